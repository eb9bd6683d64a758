// Filters rows, and lists the bytes that are not zero. An entry is a byte below its place in the block.
import { leading, VECTOR } from '../bits';

export const ENTRY: i32 = 4;
const NO_FILTER: i32 = 0;
const UP_FILTER: i32 = 2;
/** The bytes that one mask covers. */
const CHUNK: i32 = 64;
/** The last of each so many bytes is listed even if zero, so that the zeros between entries can be counted in a byte. */
const STRETCH: i32 = 256;
/** A halftone differs from the row above in this many bytes on end, row after row, and is better left unfiltered. */
const DENSE_BYTES: i32 = VECTOR;
const DENSE_ROWS: i32 = 3;

let bitmap: usize = 0;
let stride: i32 = 0;
/** PNG's zeros, which are black. */
let blackRow: usize = 0;
/** The row in hand, and then zeros. */
let filtered: usize = 0;
/** The bytes of a row's last vector that are its own. */
let tail: v128 = i32x4(0, 0, 0, 0);
let denseRows: i32 = 0;
let wasBusy: bool = false;

export function rowWorkSize(rowBytes: i32): i32 {
  return 2 * ((rowBytes + 2 * CHUNK) & -CHUNK);
}

export function beginRows(rows: usize, rowBytes: i32, work: usize): void {
  const half = rowWorkSize(rowBytes) / 2;
  bitmap = rows;
  stride = rowBytes;
  blackRow = work;
  filtered = work + half;
  memory.fill(blackRow, 0xff, half);
  memory.fill(filtered, 0, half);
  tail = leading((((rowBytes - 1) % VECTOR) + 1) * 8);
  denseRows = 0;
  wasBusy = false;
}

/** Returns whether any byte is left. Both rows are the inverse of PNG's, which turns the subtraction round. */
function subtract(above: usize, row: usize): bool {
  const last = (stride - 1) & -VECTOR;
  const to = filtered;
  let any = v128.and(i8x16.sub(v128.load(above + last), v128.load(row + last)), tail);
  v128.store(to + last, any);
  for (let at = 0; at < last; at += VECTOR) {
    const bytes = i8x16.sub(v128.load(above + at), v128.load(row + at));
    v128.store(to + at, bytes);
    any = v128.or(any, bytes);
  }
  return v128.any_true(any);
}

function zeroBytes(at: usize): u32 {
  const zero = i8x16.splat(0);
  return i8x16.bitmask(i8x16.eq(v128.load(at), zero)) | (i8x16.bitmask(i8x16.eq(v128.load(at, VECTOR), zero)) << 16);
}

function listBytes(place: i32, to: usize): usize {
  for (let chunk = 0; chunk < stride; chunk += CHUNK) {
    const from = filtered + chunk;
    const base = (place + chunk) << 8;
    let mask = ~((<u64>inline.always(zeroBytes(from))) | ((<u64>inline.always(zeroBytes(from + CHUNK / 2))) << 32));
    if ((chunk + CHUNK) % STRETCH == 0 && chunk + CHUNK <= stride) mask |= (<u64>1) << 63;
    for (; mask; mask &= mask - 1) {
      const at = <i32>ctz(mask);
      store<u32>(to, base + (at << 8) + load<u8>(from + at));
      to += ENTRY;
    }
  }
  return to;
}

function isDense(): bool {
  for (let at = filtered; at + DENSE_BYTES <= filtered + stride; at += VECTOR) {
    if (i8x16.all_true(v128.load(at))) return true;
  }
  return false;
}

/** Lists a scanline that starts at `place` of the block, and returns where the list now ends. */
export function listRow(y: i32, place: i32, to: usize): usize {
  const row = bitmap + y * stride;
  const changed = inline.always(subtract(y ? row - stride : blackRow, row));
  denseRows = wasBusy && isDense() ? denseRows + 1 : 0;
  if (denseRows >= DENSE_ROWS) subtract(blackRow, row);
  store<u32>(to, (place << 8) | (denseRows >= DENSE_ROWS ? NO_FILTER : UP_FILTER));
  const end = changed || stride >= STRETCH ? listBytes(place + 1, to + ENTRY) : to + ENTRY;
  wasBusy = end - to > <usize>(DENSE_BYTES * ENTRY);
  return end;
}
