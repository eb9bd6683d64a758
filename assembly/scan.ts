// Scan conversion. A dot is black if its centre is inside the outline, by the non-zero rule. A stroke that passes
// between two centres, across or down, blackens the nearer dot unless one of the two is black already or it is only
// the point of a sharp corner.
//
// Nothing is sorted. Each gap between two centres of a scan line has a cell of four bytes: how near crossings come to
// the gap's end, how near to its start, and the sum of their directions in 16 bits. The first and last cells of a line
// take all that lies outside the window, and a band of lines has one more on each side, to tell corners by.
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

/** A cell and the two beside it, ORed together. */
function around(cell: usize): i32 {
  return load<i32>(cell - CELL) | load<i32>(cell) | load<i32>(cell + CELL);
}

/** If the outline ends before the next scan line on one side and is solid by the next on the other: that side, or 0. */
function solidSide(cell: usize, lineBytes: i32): i32 {
  const before = around(cell - lineBytes);
  const after = around(cell + lineBytes);
  return i32(!before && after >> 16 != 0) - i32(!after && before >> 16 != 0);
}

/** The stroke lies between the centres of dots `after - 1` and `after`. */
function keepStroke(cell: usize, upright: bool, line: i32, after: i32, length: i32): void {
  const nearEnd = <i32>load<u8>(cell);
  const nearStart = <i32>load<u8>(cell, 1);
  const width = nearEnd + nearStart - NEAREST;
  let at = nearEnd > nearStart ? after : after - 1;
  if (width <= 0 || at < 0 || at >= length) return;
  const other = min(max(2 * after - 1 - at, 0), length - 1);
  if (isBlack(upright, line, at) || isBlack(upright, line, other)) return;
  const side = solidSide(cell, (length + 3) * CELL);
  if (side && width < NEAREST / 2) return;
  // A short serif stays level with its stem.
  if (side && !upright && isBlack(false, line + side, other) > isBlack(false, line + side, at)) at = other;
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
    if (!before && !winding) keepStroke(cells + gap * CELL, upright, line, gap - 1, length);
    else if (!before) start = after;
    else if (!winding && upright && start < after) setDots(target + line * stride, start, after);
  }
}

/** Fills `rows` rows of the target from `row` on. Its first dot is (x, y) of the outline. */
export function scanRows(cells: usize, x: i32, y: i32, width: i32, row: i32, rows: i32): void {
  cross(cells, 0, x, width, y + row - 1, rows + 2);
  for (let line = 0; line < rows; line++) sweep(cells + (line + 1) * (width + 3) * CELL, true, row + line, width);
}

/** Once every row is filled, keeps the strokes that fell between rows. */
export function scanColumns(cells: usize, x: i32, y: i32, height: i32, column: i32, columns: i32): void {
  cross(cells, 4, y, height, x + column - 1, columns + 2);
  for (let line = 0; line < columns; line++)
    sweep(cells + (line + 1) * (height + 3) * CELL, false, column + line, height);
}
