// Makes a token of each entry, and sums the Adler-32 on the way. A token is two bytes: a count of zeros, and the byte
// that follows them. It does not depend on its place, so equal tokens are equal stretches of the stream.
import { ENTRY } from './rows';

export const TOKEN: i32 = 2;
const ADLER_MODULUS: u64 = 65521;

let adlerLow: u64 = 0;
let adlerHigh: u64 = 0;

export function beginChecksum(): void {
  adlerLow = 1;
  adlerHigh = 0;
}

export function adler32(): u32 {
  return <u32>((adlerHigh << 16) | adlerLow);
}

/** The place in the block after the byte of an entry. */
export function placeAfter(entry: usize): i32 {
  return <i32>(load<u32>(entry) >> 8) + 1;
}

function sumLanes(lanes: v128): u64 {
  return i64x2.extract_lane(lanes, 0) + i64x2.extract_lane(lanes, 1);
}

/** Takes the entries of a block of `length` bytes, and returns the zeros after the last. */
export function makeTokens(entries: usize, count: i32, length: i32, to: usize): i32 {
  const end = entries + count * ENTRY;
  // An entry just before the block, and zeros to round off the last vector.
  store<i32>(entries - ENTRY, -1 << 8);
  v128.store(end, i32x4.splat(0));
  let sums = i32x4.splat(0);
  let moments = sums;
  for (let at = entries; at < end; at += 4 * ENTRY, to += 4 * TOKEN) {
    const four = v128.load(at);
    const places = i32x4.shr_u(four, 8);
    const bytes = v128.and(four, i32x4.splat(255));
    const zeros = i32x4.add(places, v128.not(i32x4.shr_u(v128.load(at - ENTRY), 8)));
    v128.store64_lane(to, i8x16.shuffle(zeros, bytes, 0, 16, 4, 20, 8, 24, 12, 28, 0, 16, 4, 20, 8, 24, 12, 28), 0);
    const products = i32x4.mul(places, bytes);
    sums = i32x4.add(sums, bytes);
    moments = i64x2.add(moments, i64x2.add(i64x2.extend_low_i32x4_u(products), i64x2.extend_high_i32x4_u(products)));
  }
  const sum = sumLanes(i64x2.add(i64x2.extend_low_i32x4_u(sums), i64x2.extend_high_i32x4_u(sums)));
  adlerHigh = (adlerHigh + (adlerLow + sum) * length - sumLanes(moments)) % ADLER_MODULUS;
  adlerLow = (adlerLow + sum) % ADLER_MODULUS;
  return length - placeAfter(end - ENTRY);
}
