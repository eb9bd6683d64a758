// Paints a cached glyph: five 32-bit words (x and y from the pen, width, height, stride), then from byte 32 its rows,
// blank past the width. See src/paint/glyphs.ts.
import { blit, inkAdds } from './blit';
import { clipBottom, clipLeft, clipRight, clipTop, stride, target } from './target';

const HEADER: i32 = 32;
const NARROW_STRIDE: i32 = 8;

function swapBytes(rows: v128): v128 {
  return i8x16.shuffle(rows, rows, 7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8);
}

/** Shifts two rows at a time. Each has a spare byte to shift into, and an odd height is followed by a blank row. */
function addNarrow(from: usize, x: i32, y: i32, height: i32): void {
  const step = stride;
  const shift = x & 7;
  const end = from + height * NARROW_STRIDE;
  let at = target + y * step + (x >> 3);
  do {
    const rows = swapBytes(i64x2.shr_u(swapBytes(v128.load(from)), shift));
    store<i64>(at, load<i64>(at) | i64x2.extract_lane(rows, 0));
    at += step;
    store<i64>(at, load<i64>(at) | i64x2.extract_lane(rows, 1));
    at += step;
    from += 2 * NARROW_STRIDE;
  } while (from < end);
}

/** Returns the bytes of the glyph's rows, as a measure of the work. */
export function stamp(glyph: usize, penX: i32, penY: i32): i32 {
  const x = penX + load<i32>(glyph);
  const y = penY + load<i32>(glyph, 4);
  const width = load<i32>(glyph, 8);
  const height = load<i32>(glyph, 12);
  const rowBytes = load<i32>(glyph, 16);
  const inside = x >= clipLeft && y >= clipTop && x + width <= clipRight && y + height < clipBottom;
  if (inside && inkAdds && rowBytes == NARROW_STRIDE) addNarrow(glyph + HEADER, x, y, height);
  else blit(glyph + HEADER, rowBytes, x, y, width, height);
  return rowBytes * height;
}
