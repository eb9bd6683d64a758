// The sizes of ECC 200 (ISO/IEC 16022, Table 7), numbered from 1 as the printer's guide numbers them.

// Rows, columns, regions down, regions across, data codewords, blocks.
// prettier-ignore
const SIZES = memory.data<u16>([
   10,  10, 1, 1,    3, 1,    12,  12, 1, 1,    5, 1,    14,  14, 1, 1,    8,  1,
   16,  16, 1, 1,   12, 1,    18,  18, 1, 1,   18, 1,    20,  20, 1, 1,   22,  1,
   22,  22, 1, 1,   30, 1,    24,  24, 1, 1,   36, 1,    26,  26, 1, 1,   44,  1,
   32,  32, 2, 2,   62, 1,    36,  36, 2, 2,   86, 1,    40,  40, 2, 2,  114,  1,
   44,  44, 2, 2,  144, 1,    48,  48, 2, 2,  174, 1,    52,  52, 2, 2,  204,  2,
   64,  64, 4, 4,  280, 2,    72,  72, 4, 4,  368, 4,    80,  80, 4, 4,  456,  4,
   88,  88, 4, 4,  576, 4,    96,  96, 4, 4,  696, 4,   104, 104, 4, 4,  816,  6,
  120, 120, 6, 6, 1050, 6,   132, 132, 6, 6, 1304, 8,   144, 144, 6, 6, 1558, 10,
    8,  18, 1, 1,    5, 1,     8,  32, 1, 2,   10, 1,    12,  26, 1, 1,   16,  1,
   12,  36, 1, 2,   22, 1,    16,  36, 1, 2,   32, 1,    16,  48, 1, 2,   49,  1,
]);
const SQUARES = 24;

export const enum Field {
  Rows,
  Columns,
  RegionsDown,
  RegionsAcross,
  Capacity,
  Blocks,
}

export function lookUp(size: i32, field: Field): i32 {
  return load<u16>(SIZES + ((size - 1) * 6 + field) * 2);
}

/** The size asked for, or else the smallest square, if it holds so many codewords; 0 if it does not. */
export function sizeFor(codewords: i32, asked: i32): i32 {
  if (asked) return codewords <= lookUp(asked, Field.Capacity) ? asked : 0;
  for (let size = 1; size <= SQUARES; size++) if (codewords <= lookUp(size, Field.Capacity)) return size;
  return 0;
}
