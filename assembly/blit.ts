// Puts dots on the target through the ink. Work goes down one vector-wide column at a time, so that masks, shifts and
// a repeated source row are worked out once for each column.
import { clear, leading, loadDots, setDots, VECTOR, VECTOR_DOTS } from './bits';
import { clipBottom, clipLeft, clipRight, clipTop, stride, target } from './target';

const SOURCE_OR_LABEL: i32 = 0b11101110;

let operation: i32 = SOURCE_OR_LABEL;
/** Whether the ink only adds the source's black dots. */
export let inkAdds: bool = true;

let pattern: usize = 0;
let patternStride: i32 = 0;
let patternWidth: i32 = 1;
let patternHeight: i32 = 1;
let patternX: i32 = 0;
let patternY: i32 = 0;

/** One row as wide as any target, in which spans gather. */
let line: usize = 0;
let spansLeft: i32 = i32.MAX_VALUE;
let spansRight: i32 = 0;

/** Takes a truth table, as `Ink.operation` is, and makes the pattern solid. */
export function setOperation(table: i32): void {
  operation = table;
  inkAdds = table >> 4 == SOURCE_OR_LABEL >> 4;
  pattern = 0;
}

/** Each row of the cell goes on for a vector past its width. Its dot (x, y) falls on the target's first dot. */
export function setPattern(cell: usize, rowBytes: i32, width: i32, height: i32, x: i32, y: i32): void {
  inkAdds = operation == SOURCE_OR_LABEL;
  pattern = cell;
  patternStride = rowBytes;
  patternWidth = width;
  patternHeight = height;
  patternX = x;
  patternY = y;
}

function outcome(bit: i32): v128 {
  return i32x4.splat(-((operation >> bit) & 1));
}

/** Looks 128 dots up in the four bits of the truth table that start at `bit`. */
function lookUp(bit: i32, source: v128, label: v128): v128 {
  const black = v128.bitselect(outcome(bit + 3), outcome(bit + 2), label);
  return v128.bitselect(black, v128.bitselect(outcome(bit + 1), outcome(bit), label), source);
}

function combineColumn(from: usize, fromStride: i32, skip: i32, mask: v128, x: i32, top: i32, bottom: i32): void {
  const phase = (x + patternX) % patternWidth;
  let patternRow = (top + patternY) % patternHeight;
  let at = target + top * stride + (x >> 3);
  for (let y = top; y < bottom; y++) {
    const source = inline.always(loadDots(from, skip));
    const label = v128.load(at);
    let result = inline.always(lookUp(4, source, label));
    if (pattern) {
      const dots = inline.always(loadDots(pattern + patternRow * patternStride + (phase >> 3), phase & 7));
      result = v128.bitselect(result, inline.always(lookUp(0, source, label)), dots);
      if (++patternRow == patternHeight) patternRow = 0;
    }
    v128.store(at, v128.bitselect(result, label, mask));
    at += stride;
    from += fromStride;
  }
}

function addColumn(from: usize, fromStride: i32, skip: i32, mask: v128, at: usize, rows: i32): void {
  const step = stride;
  if (fromStride == 0) {
    const dots = v128.and(inline.always(loadDots(from, skip)), mask);
    do {
      v128.store(at, v128.or(v128.load(at), dots));
      at += step;
    } while (--rows);
    return;
  }
  do {
    v128.store(at, v128.or(v128.load(at), v128.and(inline.always(loadDots(from, skip)), mask)));
    at += step;
    from += fromStride;
  } while (--rows);
}

function blitBetween(source: usize, sourceStride: i32, x: i32, y: i32, height: i32, left: i32, right: i32): void {
  const top = max(y, clipTop);
  const bottom = min(y + height, clipBottom);
  if (left >= right || top >= bottom) return;
  const start = left & ~7;
  const skip = (start - x) & 7;
  let from = source + (top - y) * sourceStride + ((start - x) >> 3);
  let at = target + top * stride + (start >> 3);
  let mask = v128.not(inline.always(leading(left - start)));
  for (let column = start; column < right; column += VECTOR_DOTS) {
    if (right - column < VECTOR_DOTS) mask = v128.and(mask, inline.always(leading(right - column)));
    if (inkAdds) inline.always(addColumn(from, sourceStride, skip, mask, at, bottom - top));
    else combineColumn(from, sourceStride, skip, mask, column, top, bottom);
    mask = i32x4.splat(-1);
    from += VECTOR;
    at += VECTOR;
  }
}

/** Paints a bitmap with its corner at (x, y). A stride of 0 repeats one row. */
export function blit(source: usize, sourceStride: i32, x: i32, y: i32, width: i32, height: i32): void {
  blitBetween(source, sourceStride, x, y, height, max(x, clipLeft), min(x + width, clipRight));
}

/** The row must be blank. */
export function setLine(at: usize): void {
  line = at;
  spansLeft = i32.MAX_VALUE;
  spansRight = 0;
}

/** Adds black dots to the row that `fillSpans` will paint. */
export function addSpan(from: i32, to: i32): void {
  from = max(from, clipLeft);
  to = min(to, clipRight);
  if (from >= to) return;
  inline.always(setDots(line, from, to));
  spansLeft = min(spansLeft, from);
  spansRight = max(spansRight, to);
}

/** Makes the source cover these dots too, white where no span is. */
export function coverSpan(from: i32, to: i32): void {
  spansLeft = min(spansLeft, max(from, clipLeft));
  spansRight = max(spansRight, min(to, clipRight));
}

/** Paints the spans on every row from `top` up to `bottom`, and forgets them. */
export function fillSpans(top: i32, bottom: i32): void {
  if (spansLeft < spansRight) {
    blitBetween(line, 0, 0, top, bottom - top, spansLeft, spansRight);
    clear(line + (spansLeft >> 3), line + ((spansRight + 7) >> 3));
  }
  setLine(line);
}
