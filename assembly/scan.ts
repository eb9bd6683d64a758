// Scan conversion. A dot is black if its centre is inside the outline, by the non-zero rule. A stroke that passes
// between two centres, across or down, blackens the nearer dot unless one of the two is black already.
//
// Nothing is sorted. Each gap between two centres of a scan line has a cell of four bytes: how near crossings come to
// the gap's end, how near to its start, and the sum of their directions in 16 bits. The first and last cells of a line
// take all that lies outside the window.
import { dotAt, setDot, setDots } from './bits';
import { EDGE, edges, edgesEnd } from './outline';
import { stride, target } from './target';

const CELL: i32 = 4;
const NEAREST: i32 = 255;

/** Crosses the edges with `lines` scan lines of `length` dots. `along` is the offset in a point of their own axis. */
function cross(cells: usize, along: i32, origin: i32, length: i32, firstLine: i32, lines: i32): void {
  const across = along ^ 4;
  memory.fill(cells, 0, lines * (length + 3) * CELL);
  for (let edge = edges; edge < edgesEnd; edge += EDGE) {
    const v0 = <f64>load<f32>(edge + across) - firstLine - 0.5;
    const v1 = <f64>load<f32>(edge + across, 8) - firstLine - 0.5;
    const from = max(<i32>ceil(min(v0, v1)), 0);
    const to = min(<i32>ceil(max(v0, v1)), lines);
    if (from >= to) continue;
    const u0 = <f64>load<f32>(edge + along);
    const slope = (<f64>load<f32>(edge + along, 8) - u0) / (v1 - v0);
    const direction = v1 > v0 ? 1 : -1;
    for (let line = from; line < to; line++) {
      const u = min(max(u0 + (line - v0) * slope - origin + 0.5, -0.5), length + 1.5);
      const gap = ceil(u);
      const cell = cells + (line * (length + 3) + <i32>gap) * CELL;
      const fromEnd = <i32>((gap - u) * NEAREST);
      store<u8>(cell, max<i32>(load<u8>(cell), NEAREST - fromEnd));
      store<u8>(cell, max<i32>(load<u8>(cell, 1), fromEnd), 1);
      store<i16>(cell, load<i16>(cell, 2) + direction, 2);
    }
  }
}

function isBlack(upright: bool, line: i32, at: i32): i32 {
  return upright ? dotAt(target + line * stride, at) : dotAt(target + at * stride, line);
}

/** The stroke lies between the centres of dots `after - 1` and `after`. */
function keepStroke(cell: i32, upright: bool, line: i32, after: i32, length: i32): void {
  const nearEnd = cell & 255;
  const nearStart = (cell >> 8) & 255;
  const hasWidth = nearEnd + nearStart > NEAREST;
  const at = nearEnd > nearStart ? after : after - 1;
  if (!hasWidth || at < 0 || at >= length) return;
  if (after > 0 && isBlack(upright, line, after - 1)) return;
  if (after < length && isBlack(upright, line, after)) return;
  if (upright) setDot(target + line * stride, at);
  else setDot(target + at * stride, line);
}

function sweep(cells: usize, upright: bool, line: i32, length: i32): void {
  let winding = 0;
  let start = 0;
  for (let gap = 0; gap < length + 3; gap++) {
    const cell = load<i32>(cells + gap * CELL);
    if (!cell) {
      while (gap + 4 < length && !v128.any_true(v128.load(cells + gap * CELL, CELL))) gap += 4;
      continue;
    }
    const before = winding;
    winding += cell >> 16;
    const after = min(max(gap - 1, 0), length);
    if (!before && !winding) keepStroke(cell, upright, line, gap - 1, length);
    else if (!before) start = after;
    else if (!winding && upright && start < after) setDots(target + line * stride, start, after);
  }
}

/** Fills `rows` rows of the target from `row` on. Its first dot is (x, y) of the outline. */
export function scanRows(cells: usize, x: i32, y: i32, width: i32, row: i32, rows: i32): void {
  cross(cells, 0, x, width, y + row, rows);
  for (let line = 0; line < rows; line++) sweep(cells + line * (width + 3) * CELL, true, row + line, width);
}

/** Once every row is filled, keeps the strokes that fell between rows. */
export function scanColumns(cells: usize, x: i32, y: i32, height: i32, column: i32, columns: i32): void {
  cross(cells, 4, y, height, x + column, columns);
  for (let line = 0; line < columns; line++) sweep(cells + line * (height + 3) * CELL, false, column + line, height);
}
