// Paints rows of dots upright, scaled by any ratio. When enlarging, each dot of the target takes the source dot under
// its centre. When reducing, it is black if any source dot with its centre inside is black, so thin lines survive.
// Positions are f64 until they are clipped, because a job's counts can add up to anything.
import { addSpan, blit, coverSpan, fillSpans } from './blit';
import { clearSeed, decodeRow, DELTA_ROW, seed, seedBytes, setSeed } from './seed';
import { clipBottom, clipRight, clipTop } from './target';

// As `RasterRecord` in src/label/page.ts.
const BLANK_ROWS: i32 = 4;
const REPEATED_ROWS: i32 = 5;
const RECORD_HEADER: i32 = 4;
const RECORDS_A_CALL: i32 = 4096;

let originX: f64 = 0;
let originY: f64 = 0;
let resolution: f64 = 1;
let dpi: f64 = 1;
/** The source columns that the seed row holds. */
let firstColumn: i32 = 0;
let columns: i32 = 0;
/** Source rows painted, and those after them that equal the seed row. */
let painted: f64 = 0;
let owed: f64 = 0;
/** When reducing, the target row whose spans are still gathering. */
let openRow: i32 = -1;

/** `from` is a multiple of 8, and `row` has room for the columns from there up to `to`. */
export function beginRaster(row: usize, from: i32, to: i32, x: f64, y: f64, sourceDpi: f64, targetDpi: f64): void {
  firstColumn = from;
  columns = to - from;
  setSeed(row, from >> 3, (columns + 7) >> 3);
  originX = x;
  originY = y;
  resolution = sourceDpi;
  dpi = targetDpi;
  painted = owed = 0;
  openRow = -1;
}

/** The first dot that source dot `at` marks. */
function scaledStart(at: f64): f64 {
  return dpi < resolution ? floor(((at + 0.5) * dpi) / resolution) : ceil((at * dpi) / resolution - 0.5);
}

/** The dot after the last that the source dots before `at` mark. */
function scaledEnd(at: f64): f64 {
  return dpi < resolution ? scaledStart(at - 1) + 1 : scaledStart(at);
}

function near(position: f64, limit: i32): i32 {
  return min(max(<i32>position, -1), limit + 1);
}

function leftOf(column: i32): i32 {
  return near(originX + inline.always(scaledStart(firstColumn + column)), clipRight);
}

function rightOf(column: i32): i32 {
  return near(originX + inline.always(scaledEnd(firstColumn + column)), clipRight);
}

/** Adds a span for each black run of the seed row. */
function addRuns(): void {
  coverSpan(leftOf(0), rightOf(columns));
  for (let start = 0; start < columns; start += 32) {
    let dots = bswap(load<u32>(seed + (start >> 3)));
    for (let at = start; dots;) {
      const white = clz(dots);
      const black = clz(~(dots << white));
      const from = at + white;
      at = from + black;
      if (from < columns) addSpan(leftOf(from), rightOf(min(at, columns)));
      dots = <u32>((<u64>dots) << (white + black));
    }
  }
}

function reduceRows(top: i32, bottom: i32): void {
  if (top != openRow) fillSpans(openRow, openRow + 1);
  addRuns();
  openRow = bottom - 1;
  if (top == openRow) return;
  fillSpans(top, top + 1);
  addRuns();
  fillSpans(top + 1, openRow);
  addRuns();
}

/** Paints the rows that are owed, all at once, before the seed row changes. */
function settle(): void {
  if (owed == 0) return;
  const from = painted;
  painted += owed;
  owed = 0;
  if (dpi == resolution) {
    const top = near(originY + from, clipBottom);
    blit(seed, 0, <i32>(originX + firstColumn), top, columns, near(originY + painted, clipBottom) - top);
    return;
  }
  const top = near(originY + scaledStart(from), clipBottom);
  const bottom = near(originY + scaledEnd(painted), clipBottom);
  if (bottom <= clipTop || top >= clipBottom) return;
  if (dpi < resolution) reduceRows(top, bottom);
  else {
    addRuns();
    fillSpans(top, bottom);
  }
}

/** Paints some of the records, and returns where to go on. */
export function rasterRecords(at: usize, end: usize): usize {
  for (let left = RECORDS_A_CALL; left; left--) {
    if (at + RECORD_HEADER > end) return end;
    const type = <i32>load<u8>(at);
    const count = <i32>(load<u32>(at) >> 8);
    at += RECORD_HEADER;
    if (type == REPEATED_ROWS) owed += count;
    else if (type == DELTA_ROW && count == 0) owed++;
    else if (type <= DELTA_ROW) {
      const length = min(count, <i32>(end - at));
      settle();
      decodeRow(type, at, length);
      at += length;
      owed = 1;
    } else {
      settle();
      clearSeed();
      if (type == BLANK_ROWS) owed = count;
    }
  }
  return at;
}

/** Paints uncompressed rows. */
export function rasterRows(at: usize, rowBytes: i32, rows: i32): void {
  for (let row = 0; row < rows; row++) {
    decodeRow(0, at + row * rowBytes, min(rowBytes, (firstColumn >> 3) + seedBytes));
    owed = 1;
    settle();
  }
}

/** Returns the raster's height on the target. */
export function endRaster(): f64 {
  settle();
  fillSpans(openRow, openRow + 1);
  return painted ? scaledEnd(painted) : 0;
}
