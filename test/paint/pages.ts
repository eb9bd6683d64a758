// Builds pages for the painter's tests, by hand and at random.
import fc from 'fast-check';
import { BLACK } from '../../src/label/ink.js';

export const page = (width, height, items = [], dpi = 300) => ({ width, height, dpi, copies: 1, cuts: [], items });

export const rule = (x, y, width, height, ink = BLACK) => ({ kind: 'rule', x, y, width, height, ink });

export const text = (shape, originX, originY, turn = 0, ink = BLACK) => ({
  kind: 'text',
  glyphs: [{ text: 'x', advance: 0, shape }],
  offsets: [0],
  originX,
  originY,
  turn,
  ink,
});

/** A row record takes its bytes, and any other its count. */
export function record(type, content) {
  const [count, data] = typeof content === 'number' ? [content, []] : [content.length, content];
  return [type, count & 255, (count >> 8) & 255, count >> 16, ...data];
}

export const raster = (columns, records, rest = {}) => ({
  kind: 'raster',
  ...{ x: 0, y: 0, width: 1e6, height: 1e6, originX: 0, originY: 0, turn: 0, resolution: 300, ink: BLACK },
  columns,
  records: Uint8Array.from(records.flat()),
  ...rest,
});

/** Covers a page with rows of whole bytes. */
export function pageOf(width, height, data) {
  const stride = Math.ceil(width / 8);
  const rows = Array.from({ length: height }, (_, y) => record(0, data.subarray(y * stride, (y + 1) * stride)));
  return page(width, height, [raster(width, rows)]);
}

export function noise(length, seed = 1) {
  return Uint8Array.from({ length }, () => {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    return (seed ^ (seed << 11)) >>> 24;
  });
}

/** Checks a property with a fixed seed. */
export function check(arbitrary, numRuns, predicate) {
  fc.assert(fc.property(arbitrary, predicate), { seed: 1115, numRuns, endOnFailure: true });
}

export const between = (min, max) => fc.noBias(fc.integer({ min, max }));
export const anyTurn = between(0, 3);

export const anyDots = (mostWidth, mostHeight) =>
  fc.tuple(between(1, mostWidth), between(1, mostHeight), fc.integer()).map(([width, height, seed]) => ({
    width,
    height,
    data: noise(Math.ceil(width / 8) * height, seed),
  }));
