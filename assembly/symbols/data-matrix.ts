// Data Matrix ECC 200 (ISO/IEC 16022): macros, error correction and the placement of Annex F.
import { CODEWORDS, INPUT, input, OUTPUT, shape } from './buffers';
import { pad, put, startCodewords } from './data-matrix-modes';
import { planRuns, putRuns } from './data-matrix-plan';
import { Field, lookUp } from './data-matrix-sizes';
import { addChecks, selectCode } from './reed-solomon';

/** One codeword stands for the ISO 15434 envelope `[)> RS 05 GS` or `[)> RS 06 GS`, and its closing `RS EOT`. */
const ENVELOPE = memory.data<u8>([91, 41, 62, 30, 48]);
const HEADER = 7;
const TRAILER = 2;
const MACRO_05 = 236;

function macroCodeword(length: i32): i32 {
  if (length < HEADER + TRAILER || memory.compare(INPUT, ENVELOPE, 5) != 0) return 0;
  const format = input(5) - 48;
  const isEnvelope = input(6) == 29 && input(length - 2) == 30 && input(length - 1) == 4;
  return isEnvelope && (format == 5 || format == 6) ? MACRO_05 + format - 5 : 0;
}

/** The data regions, joined without their borders. */
const MAPPING = memory.data(132 * 132);
const EMPTY: u8 = 2;
let rows = 0;
let columns = 0;
let placed = 0;

// Row and column of a codeword's eight modules: from its last module, or for the corners from the nearest edges.
// prettier-ignore
const UTAH = memory.data<i8>([-2, -2, -2, -1, -1, -2, -1, -1, -1, 0, 0, -2, 0, -1, 0, 0]);
// prettier-ignore
const CORNERS = memory.data<i8>([
  -1, 0, -1,  1, -1,  2, 0, -2, 0, -1, 1, -1, 2, -1, 3, -1,
  -3, 0, -2,  0, -1,  0, 0, -4, 0, -3, 0, -2, 0, -1, 1, -1,
  -3, 0, -2,  0, -1,  0, 0, -2, 0, -1, 1, -1, 2, -1, 3, -1,
  -1, 0, -1, -1,  0, -3, 0, -2, 0, -1, 1, -3, 1, -2, 1, -1,
]);

function placeBit(row: i32, column: i32, bit: i32): void {
  store<u8>(MAPPING + row * columns + column, ((<i32>load<u8>(CODEWORDS + placed)) >> (7 - bit)) & 1);
}

function placeCorner(corner: i32): void {
  for (let bit = 0; bit < 8; bit++) {
    const offsets = CORNERS + corner * 16 + bit * 2;
    placeBit((rows + load<i8>(offsets)) % rows, (columns + load<i8>(offsets, 1)) % columns, bit);
  }
  placed++;
}

/** Places a codeword if its last module is free; what falls off one edge comes back at the other. */
function placeUtah(lastRow: i32, lastColumn: i32): void {
  if (<u32>lastRow >= <u32>rows || <u32>lastColumn >= <u32>columns) return;
  if (load<u8>(MAPPING + lastRow * columns + lastColumn) != EMPTY) return;
  for (let bit = 0; bit < 8; bit++) {
    let row = lastRow + load<i8>(UTAH + bit * 2);
    let column = lastColumn + load<i8>(UTAH + bit * 2, 1);
    if (row < 0) {
      row += rows;
      column += 4 - ((rows + 4) & 7);
    }
    if (column < 0) {
      column += columns;
      row += 4 - ((columns + 4) & 7);
    }
    placeBit(row, column, bit);
  }
  placed++;
}

/** Sweeps the diagonals, up and down by turns. */
function placeCodewords(): void {
  memory.fill(MAPPING, EMPTY, rows * columns);
  placed = 0;
  for (let row = 4, column = 0; row < rows || column < columns; row += 3, column += 1) {
    if (row == rows && column == 0) placeCorner(0);
    if (row == rows - 2 && column == 0 && columns % 4 != 0) placeCorner(1);
    if (row == rows - 2 && column == 0 && columns % 8 == 4) placeCorner(2);
    if (row == rows + 4 && column == 2 && columns % 8 == 0) placeCorner(3);
    do placeUtah(row, column);
    while (min((row -= 2), columns - 1 - (column += 2)) >= 0);
    row += 1;
    column += 3;
    do placeUtah(row, column);
    while (min(rows - 1 - (row += 2), (column -= 2)) >= 0);
  }
  // Four modules may be left in the last corner: they make a chequer.
  const last = MAPPING + rows * columns - 2;
  if (load<u8>(last) != EMPTY) return;
  store<u16>(last - columns, 0x0001);
  store<u16>(last, 0x0100);
}

/** Copies each region to OUTPUT, solid to its left and below it, dotted above it and to its right. */
function drawRegions(size: i32): void {
  const width = lookUp(size, Field.Columns);
  const regionHeight = lookUp(size, Field.Rows) / lookUp(size, Field.RegionsDown);
  const regionWidth = width / lookUp(size, Field.RegionsAcross);
  let from = MAPPING;
  for (let y = 0; y < lookUp(size, Field.Rows); y++) {
    const line = OUTPUT + y * width;
    if (y % regionHeight == 0) for (let x = 0; x < width; x++) store<u8>(line + x, ~x & 1);
    else if (y % regionHeight == regionHeight - 1) memory.fill(line, 1, width);
    else {
      for (let x = 0; x < width; x += regionWidth, from += regionWidth - 2) {
        store<u8>(line + x, 1);
        memory.copy(line + x + 1, from, regionWidth - 2);
        store<u8>(line + x + regionWidth - 1, y & 1);
      }
    }
  }
}

/** Codewords are dealt to the blocks in turn, and the check codewords carry on from where the data left off. */
function addBlockChecks(capacity: i32, blocks: i32): void {
  selectCode(0x12d, 2, (((rows * columns) >> 3) - capacity) / blocks);
  for (let block = 0; block < blocks; block++) {
    const count = (capacity - block + blocks - 1) / blocks;
    addChecks(CODEWORDS + block, count, blocks, CODEWORDS + block + count * blocks, blocks);
  }
}

/** Encodes in one size, or for 0 in the smallest square. Returns the symbol's shape, or 0 if the data does not fit. */
export function encodeDataMatrix(length: i32, askedSize: i32): i32 {
  const macro = macroCodeword(length);
  const first = macro ? HEADER : 0;
  const to = macro ? length - TRAILER : length;
  const size = planRuns(first, to, macro ? 1 : 0, askedSize);
  if (!size) return 0;
  startCodewords(lookUp(size, Field.Capacity));
  if (macro) put(macro);
  putRuns(first, to);
  pad();

  rows = lookUp(size, Field.Rows) - 2 * lookUp(size, Field.RegionsDown);
  columns = lookUp(size, Field.Columns) - 2 * lookUp(size, Field.RegionsAcross);
  addBlockChecks(lookUp(size, Field.Capacity), lookUp(size, Field.Blocks));
  placeCodewords();
  drawRegions(size);
  return shape(lookUp(size, Field.Rows), lookUp(size, Field.Columns));
}
