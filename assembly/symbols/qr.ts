// QR Code (ISO/IEC 18004): the choice of version, and error correction. Levels 0 to 3 are L, M, Q and H.
import { CODEWORDS, shape } from './buffers';
import { alignmentCount, drawQr } from './qr-grid';
import { planSegments, versionClass, writeSegments } from './qr-segments';
import { addChecks, selectCode } from './reed-solomon';

const VERSIONS = 40;

// Table 9, by level and version.
// prettier-ignore
const CHECKS_PER_BLOCK = memory.data<u8>([
   7, 10, 15, 20, 26, 18, 20, 24, 30, 18, 20, 24, 26, 30, 22, 24, 28, 30, 28, 28,
  28, 28, 30, 30, 26, 28, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30,
  10, 16, 26, 18, 24, 16, 18, 22, 22, 26, 30, 22, 22, 24, 24, 28, 28, 26, 26, 26,
  26, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28,
  13, 22, 18, 26, 18, 24, 18, 22, 20, 24, 28, 26, 24, 20, 30, 24, 28, 28, 26, 30,
  28, 30, 30, 30, 30, 28, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30,
  17, 28, 22, 16, 22, 28, 26, 26, 24, 28, 24, 28, 22, 24, 24, 30, 28, 28, 26, 28,
  30, 24, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30,
]);
// prettier-ignore
const BLOCKS = memory.data<u8>([
   1,  1,  1,  1,  1,  2,  2,  2,  2,  4,  4,  4,  4,  4,  6,  6,  6,  6,  7,  8,
   8,  9,  9, 10, 12, 12, 12, 13, 14, 15, 16, 17, 18, 19, 19, 20, 21, 22, 24, 25,
   1,  1,  1,  2,  2,  4,  4,  4,  5,  5,  5,  8,  9,  9, 10, 10, 11, 13, 14, 16,
  17, 17, 18, 20, 21, 23, 25, 26, 28, 29, 31, 33, 35, 37, 38, 40, 43, 45, 47, 49,
   1,  1,  2,  2,  4,  4,  6,  6,  8,  8,  8, 10, 12, 16, 12, 17, 16, 18, 21, 20,
  23, 23, 25, 27, 29, 34, 34, 35, 38, 40, 43, 45, 48, 51, 53, 56, 59, 62, 65, 68,
   1,  1,  2,  4,  4,  4,  5,  6,  8,  8, 11, 11, 16, 16, 18, 16, 19, 21, 25, 25,
  25, 34, 30, 32, 35, 37, 40, 42, 45, 48, 51, 54, 57, 60, 63, 66, 70, 74, 77, 81,
]);

/** The data codewords before they are interleaved. */
const STREAM = memory.data(2956 + 2);

function lookUp(table: usize, version: i32, level: i32): i32 {
  return load<u8>(table + level * VERSIONS + version - 1);
}

/** What the function patterns leave room for. */
function allCodewords(version: i32): i32 {
  const size = 17 + 4 * version;
  const across = alignmentCount(version);
  const findersAndFormat = 3 * 64 + 31;
  const timing = 2 * (size - 16);
  const alignments = across ? 25 * (across * across - 3) - 10 * (across - 2) : 0;
  return (size * size - findersAndFormat - timing - alignments - (version > 6 ? 36 : 0)) >> 3;
}

function capacity(version: i32, level: i32): i32 {
  return allCodewords(version) - lookUp(BLOCKS, version, level) * lookUp(CHECKS_PER_BLOCK, version, level);
}

/** Deals the stream out to CODEWORDS. The last blocks are one codeword longer if it does not divide evenly. */
function interleave(version: i32, level: i32): void {
  const blocks = lookUp(BLOCKS, version, level);
  const count = capacity(version, level);
  const shortLength = count / blocks;
  const shortBlocks = blocks - (count % blocks);
  selectCode(0x11d, 1, lookUp(CHECKS_PER_BLOCK, version, level));
  for (let block = 0, from = 0; block < blocks; block++) {
    const length = shortLength + <i32>(block >= shortBlocks);
    for (let at = 0; at < length; at++) {
      const place = at * blocks + block - (at == shortLength ? shortBlocks : 0);
      store<u8>(CODEWORDS + place, load<u8>(STREAM + from + at));
    }
    addChecks(STREAM + from, length, 1, CODEWORDS + count + block, blocks);
    from += length;
  }
}

/** Encodes in the smallest version from `leastVersion` on. Returns the symbol's shape, or 0 if none is large enough. */
export function encodeQr(length: i32, level: i32, leastVersion: i32): i32 {
  let bits = 0;
  for (let version = leastVersion; version <= VERSIONS; version++) {
    const sizeClass = versionClass(version);
    if (version == leastVersion || sizeClass != versionClass(version - 1)) bits = planSegments(length, sizeClass);
    if (bits > 8 * capacity(version, level)) continue;
    writeSegments(length, sizeClass, STREAM, capacity(version, level));
    interleave(version, level);
    const size = drawQr(version, level, allCodewords(version));
    return shape(size, size);
  }
  return 0;
}
