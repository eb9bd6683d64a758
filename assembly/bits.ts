// Rows of dots, the first in the high bit of the first byte. Vectors read and rewrite up to 16 bytes on either side
// of a row, so every buffer has that much slack around it.

export const VECTOR: i32 = 16;
export const VECTOR_DOTS: i32 = 128;

/** A vector whose first `count` dots are set; any count will do. */
export function leading(count: i32): v128 {
  const dots = i8x16.splat(<i8>min(max(count, 0), VECTOR_DOTS));
  const inByte = i8x16.sub_sat_u(dots, i8x16(0, 8, 16, 24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120));
  const masks = i8x16(0, -128, -64, -32, -16, -8, -4, -2, -1, 0, 0, 0, 0, 0, 0, 0);
  return i8x16.swizzle(masks, i8x16.min_u(inByte, i8x16.splat(8)));
}

/** The 128 dots that start `skip` dots, 0 to 7, into the byte at `at`. */
export function loadDots(at: usize, skip: i32): v128 {
  const own = i8x16.splat(<i8>(0xff << skip));
  return v128.bitselect(i16x8.shl(v128.load(at), skip), i16x8.shr_u(v128.load(at, 1), 8 - skip), own);
}

export function dotAt(row: usize, x: i32): i32 {
  return ((<i32>load<u8>(row + (x >> 3))) >> (~x & 7)) & 1;
}

export function setDot(row: usize, x: i32): void {
  const at = row + (x >> 3);
  store<u8>(at, (<i32>load<u8>(at)) | (0x80 >> (x & 7)));
}

/** Sets the dots from `from` up to `to`, which is greater. */
export function setDots(row: usize, from: i32, to: i32): void {
  let at = row + (from >> 3);
  const last = row + ((to - 1) >> 3);
  let dots = 0xff >> (from & 7);
  for (; at < last; at++) {
    store<u8>(at, (<i32>load<u8>(at)) | dots);
    dots = 0xff;
  }
  store<u8>(at, (<i32>load<u8>(at)) | (dots & (0xff80 >> ((to - 1) & 7))));
}

/** Zeroes whole vectors. For a row this beats `memory.fill`, which calls out of WASM. */
export function clear(from: usize, to: usize): void {
  for (let at = from; at < to; at += VECTOR) v128.store(at, i32x4.splat(0));
}
