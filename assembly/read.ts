// Reads a finished bitmap.
import { leading, VECTOR_DOTS } from './bits';

/** The black dots in a box, which must lie within the bitmap. */
export function countInk(bitmap: usize, stride: i32, x: i32, y: i32, width: i32, height: i32): f64 {
  let count: i64 = 0;
  for (let column = x & ~7; column < x + width; column += VECTOR_DOTS) {
    const mask = v128.andnot(leading(x + width - column), leading(x - column));
    for (let row = y; row < y + height; row++) {
      const dots = v128.and(v128.load(bitmap + row * stride + (column >> 3)), mask);
      count += popcnt(i64x2.extract_lane(dots, 0)) + popcnt(i64x2.extract_lane(dots, 1));
    }
  }
  return <f64>count;
}

/** Writes a byte for each dot: 0 for black and 255 for white. */
export function expand(bitmap: usize, stride: i32, width: i32, height: i32, grey: usize): void {
  const bits = i8x16(-128, 64, 32, 16, 8, 4, 2, 1, -128, 64, 32, 16, 8, 4, 2, 1);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x += 16) {
      const pair = v128.load16_splat(bitmap + y * stride + (x >> 3));
      const spread = i8x16.shuffle(pair, pair, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
      v128.store(grey + y * width + x, i8x16.eq(v128.and(spread, bits), i8x16.splat(0)));
    }
  }
}
