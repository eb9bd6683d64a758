// Turns a bitmap into the zlib stream of its PNG scanlines. Under the Up filter a label is nearly all zeros, so the
// work is in proportion to the bytes that differ from the row above, and so is the Adler-32.
import { leading, VECTOR } from '../bits';
import { beginStream, streamEnd, writeBlock } from './block';
import {
  BYTES_BACK,
  LENGTH,
  LONGEST_MATCH,
  MOST_ROWS_BACK,
  MOST_ZEROS,
  putToken,
  ROWS_BACK,
  SHORTEST_MATCH,
  TOKEN,
  WINDOW,
  ZEROS,
} from './phrases';

const ZLIB_HEADER: u16 = 0x0178;
const UP_FILTER: i32 = 2;
const ADLER_MODULUS: u64 = 65521;
const BLOCK_TOKENS: i32 = 32768;
/** The bytes that one mask covers. */
const CHUNK: i32 = 64;

const HASH_BITS: i32 = 10;
/** The last row that had each hash. */
const ROW_BY_HASH = memory.data(4 << HASH_BITS, 16);
/** The two Adler sums of each recent row by itself. */
const ROW_SUMS = memory.data((MOST_ROWS_BACK + 1) * 8, 16);

let bitmap: usize = 0;
let stride: i32 = 0;
/** What lies above the first row: PNG's zeros, which are black. */
let blackRow: usize = 0;
/** The row in hand, filtered, and then zeros. */
let filtered: usize = 0;
let tokens: usize = 0;
let next: usize = 0;

let mostRowsBack: i32 = 0;
/** What has no token yet: zeros, or else bytes that repeat those of `rowsBack` rows before. */
let zeros: i32 = 0;
let matched: i32 = 0;
let rowsBack: i32 = 0;
let adlerLow: u64 = 0;
let adlerHigh: u64 = 0;

export function deflateWorkSize(rowBytes: i32): i32 {
  return 2 * (rowBytes + 2 * CHUNK) + (BLOCK_TOKENS + 2 * rowBytes + CHUNK) * TOKEN;
}

export function beginDeflate(rows: usize, rowBytes: i32, work: usize, out: usize): void {
  bitmap = rows;
  stride = rowBytes;
  blackRow = work;
  filtered = (blackRow + rowBytes + CHUNK) & ~15;
  tokens = next = (filtered + rowBytes + 2 * CHUNK) & ~15;
  memory.fill(blackRow, 0xff, rowBytes);
  memory.fill(filtered, 0, tokens - filtered);
  memory.fill(ROW_BY_HASH, 0, 4 << HASH_BITS);
  mostRowsBack = rowBytes + 1 < SHORTEST_MATCH ? 0 : min(WINDOW / (rowBytes + 1), MOST_ROWS_BACK);
  zeros = matched = rowsBack = 0;
  adlerLow = 1;
  adlerHigh = 0;
  store<u16>(out, ZLIB_HEADER);
  beginStream(out + 2, rowBytes + 1);
}

/** PNG's black is 0, so both rows are inverted, which turns the subtraction round. */
function difference(above: usize, row: usize, at: i32): v128 {
  return i8x16.sub(v128.load(above + at), v128.load(row + at));
}

/** Filters a row and returns a hash of the result, which is 0 if and only if it is all zeros. */
function filter(y: i32, tail: v128): u32 {
  const row = bitmap + y * stride;
  const above = y ? row - stride : blackRow;
  const to = filtered;
  const last = (stride - 1) & ~15;
  let any = v128.and(difference(above, row, last), tail);
  let hash = any;
  v128.store(to + last, any);
  for (let at = 0; at < last; at += VECTOR) {
    const bytes = difference(above, row, at);
    v128.store(to + at, bytes);
    any = v128.or(any, bytes);
    hash = i32x4.add(hash, any);
    hash = v128.xor(hash, bytes);
  }
  if (!v128.any_true(any)) return 0;
  const mixed = (<u64>i64x2.extract_lane(hash, 0) + rotl<u64>(i64x2.extract_lane(hash, 1), 29)) * 0x9e3779b97f4a7c15;
  return (<u32>(mixed >> 32)) | 1;
}

/** Whether an earlier row, not the first, filters to the same bytes as the row in hand. */
function repeats(y: i32, tail: v128): bool {
  const row = bitmap + y * stride;
  const last = (stride - 1) & ~15;
  let unlike = v128.xor(v128.and(difference(row - stride, row, last), tail), v128.load(filtered + last));
  for (let at = 0; at < last; at += VECTOR) {
    unlike = v128.or(unlike, v128.xor(difference(row - stride, row, at), v128.load(filtered + at)));
  }
  return !v128.any_true(unlike);
}

/** Writes the most of a run of zeros, and returns the rest, which one phrase can hold. */
function shortenZeros(count: i32): i32 {
  for (; count > MOST_ZEROS; count -= MOST_ZEROS) next = putToken(next, ZEROS + MOST_ZEROS, ZEROS);
  return count;
}

function endZeros(): void {
  const rest = shortenZeros(zeros);
  if (rest) next = putToken(next, ZEROS + rest, ZEROS);
  zeros = 0;
}

/** Writes a match until no more than `keep` bytes of it are left, and returns how many are. */
function putMatch(length: i32, distance: i32, keep: i32): i32 {
  while (length > keep) {
    const part = length <= LONGEST_MATCH ? length : min(length - SHORTEST_MATCH, LONGEST_MATCH);
    next = putToken(next, LENGTH + part, distance);
    length -= part;
  }
  return length;
}

function endMatch(): void {
  matched = putMatch(matched, ROWS_BACK + rowsBack, 0);
  rowsBack = 0;
}

function nonZero(at: usize): u64 {
  return (<u64>i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(0)))) ^ 0xffff;
}

/** How many bytes from `from` on equal those `period` before them. */
function runLength(from: i32, period: i32): i32 {
  let at = from;
  for (; at < stride; at += VECTOR) {
    const unlike = i8x16.bitmask(i8x16.ne(v128.load(filtered + at), v128.load(filtered + at - period)));
    if (unlike) return min(at + ctz(unlike), stride) - from;
  }
  return stride - from;
}

/** Writes the literal before `from` again and again, or that and the next by turns. Returns where the run ends. */
function putRun(from: i32): i32 {
  const period = load<u8>(filtered + from) == load<u8>(filtered + from - 1) ? 1 : 2;
  if (period == 2) next = putToken(next, ZEROS, load<u8>(filtered + from++));
  const length = runLength(from, period);
  if (length < SHORTEST_MATCH) return from;
  putMatch(length, BYTES_BACK + period, 0);
  return from + length;
}

/** Makes tokens of the filtered row. */
function tokenise(): void {
  const row = filtered;
  const size = stride;
  const before = shortenZeros(zeros);
  let to = putToken(next, ZEROS + before, UP_FILTER);
  let done = 0;
  for (let chunk = 0; chunk < size;) {
    const from = row + chunk;
    let mask = nonZero(from) | (nonZero(from + 16) << 16) | (nonZero(from + 32) << 32) | (nonZero(from + 48) << 48);
    let resume = chunk + CHUNK;
    for (; mask; mask &= mask - 1) {
      const at = chunk + <i32>ctz(mask);
      let gap = at - done;
      if (gap > MOST_ZEROS) {
        next = to;
        gap = shortenZeros(gap);
        to = next;
      }
      to = inline.always(putToken(to, ZEROS + gap, load<u8>(row + at)));
      done = at + 1;
      if (load<u32>(row + at) != load<u32>(row + at, 2)) continue;
      next = to;
      resume = done = putRun(done);
      to = next;
      break;
    }
    chunk = resume;
  }
  next = to;
  zeros = size - done;
}

/** Stores the Adler sums of the filtered row with its filter byte. */
function sumRow(sums: usize): void {
  let low: u64 = UP_FILTER;
  let high: u64 = UP_FILTER * (stride + 1);
  // The lanes hold a stretch of this length without overflow.
  for (let start = 0; start < stride; start += 4096) {
    const end = min(start + 4096, stride);
    let total = i32x4.splat(0);
    let weighted = total;
    let weights = i16x8.sub(i16x8.splat(<i16>(end - start)), i16x8(0, 2, 4, 6, 8, 10, 12, 14));
    let odds = total;
    for (let at = start; at < end; at += VECTOR) {
      const bytes = v128.load(filtered + at);
      const odd = i16x8.shr_u(bytes, 8);
      const pairs = i16x8.add(v128.and(bytes, i16x8.splat(255)), odd);
      total = i16x8.add(total, i16x8.sub(pairs, odd));
      odds = i16x8.add(odds, odd);
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(pairs, weights));
      weights = i16x8.sub(weights, i16x8.splat(16));
    }
    const oddSum = sumLanes(i32x4.extadd_pairwise_i16x8_u(odds));
    const sum = sumLanes(i32x4.extadd_pairwise_i16x8_u(total)) + oddSum;
    low += sum;
    high += sumLanes(weighted) - oddSum + sum * (stride - end);
  }
  store<u32>(sums, <u32>(low % ADLER_MODULUS));
  store<u32>(sums, <u32>(high % ADLER_MODULUS), 4);
}

function sumLanes(lanes: v128): u64 {
  const halves = i32x4.add(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return <u64>(<u32>i32x4.extract_lane(halves, 0) + <u32>i32x4.extract_lane(halves, 1));
}

function sumsOf(y: i32): usize {
  return ROW_SUMS + ((y & MOST_ROWS_BACK) << 3);
}

/** How many rows back the row in hand was seen, or 0. An unchanged row is cheap, so it starts only the nearest match. */
function findRow(y: i32, hash: u32, hashAbove: u32, tail: v128): i32 {
  const slot = ROW_BY_HASH + ((hash >> (32 - HASH_BITS)) << 2);
  const seen = load<i32>(slot);
  store<i32>(slot, y);
  if (!hash && !hashAbove && rowsBack <= 1) return 1;
  if (rowsBack && repeats(y - rowsBack, tail)) return rowsBack;
  if (!hash) return hashAbove ? 0 : 1;
  return seen && y - seen <= mostRowsBack && repeats(seen, tail) ? y - seen : 0;
}

let lastHash: u32 = 0;

/** Takes the rows from `from` up to `to`; they must come in order. */
export function deflateRows(from: i32, to: i32): void {
  const tail = leading((((stride - 1) & 15) + 1) * 8);
  for (let y = from; y < to; y++) {
    const hash = inline.always(filter(y, tail));
    const back = mostRowsBack ? findRow(y, hash, y > 1 ? lastHash : 1, tail) : 0;
    lastHash = hash;
    if (back != rowsBack) endMatch();
    if (back) {
      if (zeros) endZeros();
      rowsBack = back;
      matched = putMatch(matched + stride + 1, ROWS_BACK + back, LONGEST_MATCH + SHORTEST_MATCH);
      store<u64>(sumsOf(y), load<u64>(sumsOf(y - back)));
    } else {
      tokenise();
      sumRow(sumsOf(y));
    }
    adlerHigh += adlerLow * (stride + 1) + load<u32>(sumsOf(y), 4);
    adlerLow += load<u32>(sumsOf(y));
    if (next < tokens + BLOCK_TOKENS * TOKEN) continue;
    writeBlock(tokens, next, false);
    next = tokens;
  }
  adlerLow %= ADLER_MODULUS;
  adlerHigh %= ADLER_MODULUS;
}

/** Returns the address after the stream. */
export function endDeflate(): usize {
  endMatch();
  endZeros();
  writeBlock(tokens, next, true);
  store<u32>(streamEnd(), bswap(<u32>((adlerHigh << 16) | adlerLow)));
  return streamEnd() + 4;
}
