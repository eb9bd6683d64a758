// Turns a bitmap by quarters, counter-clockwise.
import { leading, loadDots, VECTOR, VECTOR_DOTS } from './bits';

function reverseDots(dots: v128): v128 {
  const nibbles = i8x16(0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15);
  const bytes = i8x16.shuffle(dots, dots, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
  const low = i8x16.swizzle(nibbles, v128.and(bytes, i8x16.splat(15)));
  return v128.or(i16x8.shl(low, 4), i8x16.swizzle(nibbles, i8x16.shr_u(bytes, 4)));
}

function turnHalf(from: usize, fromStride: i32, width: i32, height: i32, to: usize, toStride: i32): void {
  for (let y = 0; y < height; y++) {
    const row = from + (height - 1 - y) * fromStride;
    let at = to + y * toStride;
    for (let left = width; left > 0; left -= VECTOR_DOTS) {
      const start = left - VECTOR_DOTS;
      const dots = reverseDots(loadDots(row + (start >> 3), start & 7));
      v128.store(at, v128.or(v128.load(at), v128.and(dots, leading(left))));
      at += VECTOR;
    }
  }
}

/** One byte from each of up to eight rows, the first row's highest. */
function gather(at: usize, step: i32, rows: i32): u64 {
  let bytes: u64 = 0;
  for (let row = 0; row < min(rows, 8); row++) bytes |= (<u64>load<u8>(at + row * step)) << (56 - 8 * row);
  return bytes;
}

/** Rows become columns: with a byte of 16 rows in each lane, a bitmask reads off 16 dots of one new row. */
function transpose(from: usize, fromStep: i32, width: i32, height: i32, to: usize, toStep: i32): void {
  for (let y = 0; y < height; y += 16) {
    for (let x = 0; x < width; x += 8) {
      const at = from + y * fromStep + (x >> 3);
      let lanes = i64x2(gather(at, fromStep, height - y), gather(at + 8 * fromStep, fromStep, height - y - 8));
      if (!v128.any_true(lanes)) continue;
      for (let column = x; column < min(x + 8, width); column++) {
        store<u16>(to + column * toStep + (y >> 3), i8x16.bitmask(lanes));
        lanes = i8x16.add(lanes, lanes);
      }
    }
  }
}

/** The new bitmap must be blank, with an even stride. */
export function turn(
  from: usize,
  fromStride: i32,
  width: i32,
  height: i32,
  quarters: i32,
  to: usize,
  toStride: i32,
): void {
  if (quarters == 1) transpose(from, fromStride, width, height, to + (width - 1) * toStride, -toStride);
  else if (quarters == 2) turnHalf(from, fromStride, width, height, to, toStride);
  else transpose(from + (height - 1) * fromStride, -fromStride, width, height, to, toStride);
}
