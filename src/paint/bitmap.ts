/** One bit a dot, 1 = black, the leftmost in the high bit. Rows are `ceil(width / 8)` bytes, padded with zeros. */
export interface Bitmap {
  width: number;
  height: number;
  stride: number;
  data: Uint8Array;
}
