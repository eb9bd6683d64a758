// A QR Code's modules: function patterns, data placement and masking (ISO/IEC 18004, 7.7 to 7.10).
// Grids have one byte for each module and a border, so that masks are applied and judged 16 modules at a time.
import { CODEWORDS, OUTPUT } from './buffers';

const BORDER = 4;
const STRIDE = 208;
const GRID_SIZE = (BORDER + 177 + 12) * STRIDE;
const FIRST = BORDER * STRIDE + BORDER;

// The flags of a module.
const DARK: u8 = 1;
const OUTSIDE: u8 = 2;
const DATA: u8 = 4;

const PLAIN = memory.data(GRID_SIZE, 16) + FIRST;
const MASKED = memory.data(GRID_SIZE, 16) + FIRST;

/** Every mask repeats within 12 rows, and within 48 columns, which is 3 vectors. */
const TILE_ROWS = 12;
const TILE_COLUMNS = 48;
const TILES = memory.data(8 * TILE_ROWS * TILE_COLUMNS, 16);

let size = 0;

function inverts(mask: i32, x: i32, y: i32): bool {
  if (mask == 0) return (x + y) % 2 == 0;
  if (mask == 1) return y % 2 == 0;
  if (mask == 2) return x % 3 == 0;
  if (mask == 3) return (x + y) % 3 == 0;
  if (mask == 4) return (y / 2 + x / 3) % 2 == 0;
  if (mask == 5) return (x * y) % 6 == 0;
  return ((mask == 6 ? x * y : x + y) + ((x * y) % 3)) % 2 == 0;
}

for (let at = 0; at < 8 * TILE_ROWS * TILE_COLUMNS; at++) {
  const row = at / TILE_COLUMNS;
  store<u8>(TILES + at, inverts(row / TILE_ROWS, at % TILE_COLUMNS, row % TILE_ROWS));
}

function set(x: i32, y: i32, dark: i32): void {
  store<u8>(PLAIN + y * STRIDE + x, dark & 1);
}

/** Concentric squares; bit n of `rings` is set if the nth from the centre is dark. */
function drawRings(centreX: i32, centreY: i32, radius: i32, rings: i32): void {
  for (let y = max(0, centreY - radius); y <= min(size - 1, centreY + radius); y++) {
    for (let x = max(0, centreX - radius); x <= min(size - 1, centreX + radius); x++) {
      set(x, y, rings >> max(abs(x - centreX), abs(y - centreY)));
    }
  }
}

/** Alignment patterns along one side. */
export function alignmentCount(version: i32): i32 {
  return version == 1 ? 0 : version / 7 + 2;
}

function drawAlignments(version: i32): void {
  const last = alignmentCount(version) - 1;
  // Evenly spaced from the far edge by an even step; the first gap takes up the difference.
  const step = version == 32 ? 26 : 2 * ((size - 13 + 2 * last - 1) / (2 * last));
  for (let row = 0; row <= last; row++) {
    for (let column = 0; column <= last; column++) {
      if (min(row, column) == 0 && max(row, column) % last == 0) continue;
      drawRings(column ? size - 7 - (last - column) * step : 6, row ? size - 7 - (last - row) * step : 6, 2, 0b101);
    }
  }
}

/** A value followed by its BCH check bits. */
function withChecks(value: i32, generator: i32): i32 {
  const bits = 31 - clz(generator);
  let remainder = value << bits;
  while (remainder >> bits) remainder ^= generator << (clz(generator) - clz(remainder));
  return (value << bits) | remainder;
}

function drawVersion(version: i32): void {
  const bits = withChecks(version, 0x1f25);
  for (let bit = 0; bit < 18; bit++) {
    set(size - 11 + (bit % 3), bit / 3, bits >> bit);
    set(bit / 3, size - 11 + (bit % 3), bits >> bit);
  }
}

function drawFormat(level: i32, mask: i32): void {
  const bits = withChecks(((level ^ 1) << 3) | mask, 0x537) ^ 0x5412;
  for (let bit = 0; bit < 15; bit++) {
    set(8, bit < 6 ? bit : bit < 8 ? bit + 1 : size - 15 + bit, bits >> bit);
    set(bit < 8 ? size - 1 - bit : bit == 8 ? 7 : 14 - bit, 8, bits >> bit);
  }
}

function drawFunctionPatterns(version: i32): void {
  memory.fill(PLAIN - FIRST, OUTSIDE, (BORDER + size + 12) * STRIDE);
  memory.fill(MASKED - FIRST, OUTSIDE, (BORDER + size + 12) * STRIDE);
  for (let y = 0; y < size; y++) memory.fill(PLAIN + y * STRIDE, DATA, size);
  for (let at = 0; at < size; at++) {
    set(at, 6, ~at);
    set(6, at, ~at);
  }
  drawRings(3, 3, 4, 0b01011);
  drawRings(size - 4, 3, 4, 0b01011);
  drawRings(3, size - 4, 4, 0b01011);
  if (version > 1) drawAlignments(version);
  if (version > 6) drawVersion(version);
  drawFormat(0, 0);
  set(8, size - 8, 1);
}

/** Fills pairs of columns from the right, up and down by turns. */
function placeCodewords(count: i32): void {
  let bit = 0;
  for (let right = size - 1, upward = true; right > 0; right -= right == 8 ? 3 : 2, upward = !upward) {
    for (let step = 0; step < 2 * size && bit < count * 8; step++) {
      const y = upward ? size - 1 - (step >> 1) : step >> 1;
      const module = PLAIN + y * STRIDE + right - (step & 1);
      if (load<u8>(module) != DATA) continue;
      store<u8>(module, DATA | (((<i32>load<u8>(CODEWORDS + (bit >> 3))) >> (~bit & 7)) & 1));
      bit++;
    }
  }
}

function applyMask(level: i32, mask: i32): void {
  drawFormat(level, mask);
  for (let y = 0; y < size; y++) {
    const tile = TILES + (mask * TILE_ROWS + (y % TILE_ROWS)) * TILE_COLUMNS;
    for (let x = 0; x < size; x += 16) {
      const modules = v128.load(PLAIN + y * STRIDE + x);
      const flips = v128.and(v128.load(tile + (x % TILE_COLUMNS)), i8x16.shr_u(modules, 2));
      v128.store(MASKED + y * STRIDE + x, v128.and(v128.xor(modules, flips), i8x16.splat(DARK | OUTSIDE)));
    }
  }
}

/** Bit n is set where lane n of a vector has the flag DARK. */
function darkLanes(modules: v128): i32 {
  return i8x16.bitmask(i16x8.shl(modules, 7));
}

function sameLanes(a: v128, b: v128): i32 {
  return i8x16.bitmask(i8x16.eq(a, b));
}

function anyOfFour(at: usize, step: i32): v128 {
  const firstTwo = v128.or(v128.load(at), v128.load(at + step));
  return v128.or(firstTwo, v128.or(v128.load(at + 2 * step), v128.load(at + 3 * step)));
}

/** The penalty for long runs and for look-alikes of the finder pattern that start at 16 modules and go one way. */
function linePenalty(at: usize, step: i32, inside: i32): i32 {
  const m0 = v128.load(at);
  const m1 = v128.load(at + step);
  const m2 = v128.load(at + 2 * step);
  const m3 = v128.load(at + 3 * step);
  const m4 = v128.load(at + 4 * step);
  const fives =
    inside &
    sameLanes(
      v128.or(v128.or(m0, m1), v128.or(v128.or(m2, m3), m4)),
      v128.and(v128.and(m0, m1), v128.and(v128.and(m2, m3), m4)),
    );
  const runs = fives & ~sameLanes(m0, v128.load(at - step));
  const darks = v128.and(v128.and(m0, m2), v128.and(v128.and(m3, m4), v128.load(at + 6 * step)));
  let finders = darkLanes(v128.andnot(darks, v128.or(m1, v128.load(at + 5 * step))));
  if (finders) finders &= ~darkLanes(v128.and(anyOfFour(at - 4 * step, step), anyOfFour(at + 7 * step, step)));
  return popcnt(fives) + 2 * popcnt(runs) + 40 * popcnt(finders);
}

function penalty(): i32 {
  let points = 0;
  let dark = 0;
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x += 16) {
      const at = MASKED + y * STRIDE + x;
      const modules = v128.load(at);
      const inside = ~sameLanes(modules, i8x16.splat(OUTSIDE));
      const pairs = sameLanes(modules, v128.load(at + 1)) & sameLanes(modules, v128.load(at + STRIDE));
      points += 3 * popcnt(inside & pairs & sameLanes(modules, v128.load(at + STRIDE + 1)));
      points += inline.always(linePenalty(at, 1, inside)) + inline.always(linePenalty(at, STRIDE, inside));
      dark += popcnt(darkLanes(modules));
    }
  }
  const area = size * size;
  return points + 10 * (abs(20 * dark - 10 * area) / area);
}

/** Draws `count` interleaved codewords to OUTPUT under the mask with the least penalty. Returns the symbol's size. */
export function drawQr(version: i32, level: i32, count: i32): i32 {
  size = 17 + 4 * version;
  drawFunctionPatterns(version);
  placeCodewords(count);
  let best = 0;
  let least = i32.MAX_VALUE;
  for (let mask = 0; mask < 8; mask++) {
    applyMask(level, mask);
    const points = penalty();
    if (points < least) best = mask;
    least = min(least, points);
  }
  applyMask(level, best);
  for (let y = 0; y < size; y++) memory.copy(OUTPUT + y * size, MASKED + y * STRIDE, size);
  return size;
}
