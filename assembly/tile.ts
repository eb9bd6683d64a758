// Makes a pattern's cell from its tile. It goes dot by dot, since a tile is small and its cell is kept.
import { dotAt, setDot, VECTOR_DOTS } from './bits';

/** The first of the `size` dots that falls to dot `at` of `scaled`: they are shared out by their centres. */
function firstSource(at: i32, size: i32, scaled: i32): i32 {
  if (scaled >= size) return <i32>(((2 * <i64>at + 1) * size) / (2 * <i64>scaled));
  return <i32>((2 * <i64>at * size + scaled - 1) / (2 * <i64>scaled));
}

function endOfSource(at: i32, size: i32, scaled: i32): i32 {
  return scaled >= size ? firstSource(at, size, scaled) + 1 : firstSource(at + 1, size, scaled);
}

/**
 * Scales a tile, and writes `columns` by `rows` of it, from (startX, startY) and wrapping round, to a blank cell.
 * Where several dots become one, what is rounded off is carried to the next, so a shade keeps its tone.
 */
export function sampleTile(
  tile: usize,
  tileStride: i32,
  width: i32,
  height: i32,
  scaledWidth: i32,
  scaledHeight: i32,
  startX: i32,
  startY: i32,
  cell: usize,
  cellStride: i32,
  columns: i32,
  rows: i32,
): void {
  let carried: f64 = 0;
  for (let row = 0; row < rows; row++) {
    const y = (startY + row) % scaledHeight;
    const top = firstSource(y, height, scaledHeight);
    const bottom = endOfSource(y, height, scaledHeight);
    const out = cell + row * cellStride;
    for (let column = 0; column < columns; column++) {
      const x = (startX + column) % scaledWidth;
      const left = firstSource(x, width, scaledWidth);
      const right = endOfSource(x, width, scaledWidth);
      let black = 0;
      for (let v = top; v < bottom; v++) for (let u = left; u < right; u++) black += dotAt(tile + v * tileStride, u);
      carried += <f64>black / ((bottom - top) * (right - left));
      if (carried < 0.5) continue;
      setDot(out, column);
      carried -= 1;
    }
    for (let x = 0; x < VECTOR_DOTS; x++) if (dotAt(out, x)) setDot(out, columns + x);
  }
}
