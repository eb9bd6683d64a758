// Paints rows of dots at another resolution: each dot of the target takes the source dot under its centre, which keeps
// the widths of bars and the tone of a halftone. A thin line that falls between centres is kept in the next dot.
// Positions are f64 until they are clipped, because a job's counts can add up to anything.
import { clear, dotAt, setDots, VECTOR } from './bits';
import { addSpan, blit, coverSpan, fillSpans } from './blit';
import { clipBottom, clipRight, clipTop } from './target';

/** Fewer dots than this, side by side in a skipped row, are taken for a halftone and not a line. */
const SHORTEST_LINE: i32 = 4;

let resolution: f64 = 1;
let dpi: f64 = 1;
let tieX: f64 = 0;
let tieY: f64 = 0;
let keepsLines: bool = false;

let originX: f64 = 0;
let originY: f64 = 0;
/** The source columns that a row holds. */
let firstColumn: i32 = 0;
let columns: i32 = 0;
let rowsDone: f64 = 0;

// For keeping lines: the source row before, the last one under a centre, and the lines of those skipped since.
let above: usize = 0;
let sampled: usize = 0;
let skipped: usize = 0;
/** The last row of the target, whose spans wait for lines that no later row can take. */
let openRow: i32 = -1;

/** A centre on the border of two source dots takes the one further right or down once they have been turned. */
export function setScale(sourceDpi: f64, targetDpi: f64, turn: i32, keepLines: bool): void {
  const earlier = 0.5 - 0.25 / sourceDpi;
  resolution = sourceDpi;
  dpi = targetDpi;
  tieX = turn == 1 || turn == 2 ? earlier : 0.5;
  tieY = turn >= 2 ? earlier : 0.5;
  keepsLines = keepLines && dpi < resolution;
}

/** The dots of the target that so many source columns make. */
export function scaledWidth(count: f64): f64 {
  return ceil((count * dpi) / resolution - tieX);
}

export function scaledHeight(count: f64): f64 {
  return ceil((count * dpi) / resolution - tieY);
}

/** `work` is three blank rows, `rowBytes` apart. */
export function beginScaling(work: usize, rowBytes: i32, from: i32, to: i32, x: f64, y: f64): void {
  above = work;
  sampled = above + rowBytes;
  skipped = sampled + rowBytes;
  firstColumn = from;
  columns = to - from;
  originX = x;
  originY = y;
  rowsDone = 0;
  openRow = -1;
}

function near(position: f64, limit: i32): i32 {
  return min(max(<i32>position, -2), limit + 2);
}

function leftOf(column: i32): i32 {
  return near(originX + inline.always(scaledWidth(firstColumn + column)), clipRight);
}

function topOf(row: f64): i32 {
  return near(originY + inline.always(scaledHeight(row)), clipBottom);
}

/** The first column from `at` on that is black, or white if `flip` is all ones. */
function seek(row: usize, at: i32, flip: u32): i32 {
  for (; at < columns; at = (at & ~7) + 32) {
    const dots = (bswap(load<u32>(row + (at >> 3))) ^ flip) << (at & 7);
    if (dots) return min(at + clz(dots), columns);
  }
  return columns;
}

/** Adds a span for each black run. One too short to reach a centre counts if it carries on from the row `before`. */
function addRuns(row: usize, before: usize): void {
  const start = leftOf(0);
  const end = leftOf(columns);
  coverSpan(start, end);
  for (let from = seek(row, 0, 0); from < columns;) {
    const to = inline.always(seek(row, from, -1));
    const left = inline.always(leftOf(from));
    const right = inline.always(leftOf(to));
    if (left < right) addSpan(left, right);
    else if (keepsLines && dotAt(before, from)) addSpan(max(min(left, end - 1), start), min(left + 1, end));
    from = inline.always(seek(row, to, 0));
  }
}

function rowEnd(): i32 {
  return (columns + 7) >> 3;
}

function copyRow(to: usize, from: usize): void {
  for (let at = 0; at < rowEnd(); at += VECTOR) v128.store(to + at, v128.load(from + at));
}

function skipRow(row: usize): void {
  const fresh = above;
  for (let at = 0; at < rowEnd(); at += VECTOR) {
    v128.store(fresh + at, v128.andnot(v128.load(row + at), v128.load(sampled + at)));
  }
  for (let from = seek(fresh, 0, 0); from < columns;) {
    const to = seek(fresh, from, -1);
    if (to - from >= SHORTEST_LINE) setDots(skipped, from, to);
    from = seek(fresh, to, 0);
  }
}

function sampleRow(row: usize, before: usize, top: i32, bottom: i32): void {
  fillSpans(openRow, openRow + 1);
  for (let at = 0; at < rowEnd(); at += VECTOR) {
    v128.store(skipped + at, v128.or(v128.load(row + at), v128.load(skipped + at)));
  }
  addRuns(skipped, before);
  openRow = bottom - 1;
  if (top < openRow) {
    fillSpans(top, top + 1);
    addRuns(row, row);
    fillSpans(top + 1, openRow);
    addRuns(row, row);
  }
  clear(skipped, skipped + rowEnd());
  copyRow(sampled, row);
}

/** Paints the next `count` source rows, which are all the same. */
export function scaleRows(row: usize, count: f64): void {
  const from = rowsDone;
  rowsDone += count;
  if (dpi == resolution) {
    const y = near(originY + from, clipBottom);
    blit(row, 0, <i32>(originX + firstColumn), y, columns, near(originY + rowsDone, clipBottom) - y);
    return;
  }
  const top = topOf(from);
  const bottom = topOf(rowsDone);
  if (bottom < clipTop - 1 || top > clipBottom + 1) return;
  if (keepsLines) {
    if (top == bottom) skipRow(row);
    else sampleRow(row, topOf(from + 1) > top ? above : row, top, bottom);
    copyRow(above, row);
  } else if (top < bottom) {
    addRuns(row, row);
    fillSpans(top, bottom);
  }
}

/** Returns the height of all the rows on the target. */
export function endScaling(): f64 {
  if (keepsLines) {
    addRuns(skipped, skipped);
    fillSpans(openRow, openRow + 1);
  }
  return scaledHeight(rowsDone);
}
