import { addSpan, fillSpans } from './blit';

/**
 * Paints modules of one byte each, with the corner of the first at (x, y). The next one across is `across` bytes on
 * and the next one down `down` bytes on, which is how a grid is turned.
 */
export function fillGrid(
  first: usize,
  across: i32,
  down: i32,
  columns: i32,
  rows: i32,
  x: i32,
  y: i32,
  moduleWidth: i32,
  moduleHeight: i32,
): void {
  for (let row = 0; row < rows; row++) {
    // Gathering the modules as bits first spares a branch that no processor can predict.
    for (let start = 0; start < columns; start += 32) {
      let dark: u64 = 0;
      for (let column = min(columns, start + 32) - 1; column >= start; column--) {
        dark = (dark << 1) | u64(load<u8>(first + row * down + column * across) != 0);
      }
      while (dark) {
        const carried = dark + (dark & -dark);
        addSpan(x + (start + <i32>ctz(dark)) * moduleWidth, x + (start + <i32>ctz(carried)) * moduleWidth);
        dark &= carried;
      }
    }
    fillSpans(y + row * moduleHeight, y + (row + 1) * moduleHeight);
  }
}
