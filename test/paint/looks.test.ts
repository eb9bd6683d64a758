// What the scaling and fitting rules are for, stated apart from the rules themselves.
import { describe, expect, it } from 'vitest';
import { loadPainter } from '../../src/paint/painter.js';
import { print } from '../support/jobs.js';
import { pack, picture, unpack } from './model.js';
import { page, pageOf, rule } from './pages.js';

const painter = await loadPainter();
const tone = ({ dots }) => dots.reduce((sum, dot) => sum + dot, 0) / dots.length;
const widthsOf = (row) =>
  row
    .join('')
    .match(/1+/g)
    .map((run) => run.length);

/** A picture of 300 dpi, as a raster on another head. */
function reduced(size, dpi, dotAt) {
  const side = Math.round((size * dpi) / 300);
  return unpack(
    painter.paint({ ...pageOf(size, size, pack(picture(size, size, dotAt))), width: side, height: side, dpi }),
  );
}

describe.each([150, 203])('at %i dpi', (dpi) => {
  it('a line of one dot survives wherever it lies', () => {
    for (const size of [20, 22, 24]) {
      for (let at = 0; at < size; at++) {
        const across = reduced(size, dpi, (_, y) => +(y === at));
        const down = reduced(size, dpi, (x) => +(x === at));
        expect(Math.round(tone(across) * across.width)).toBe(1);
        expect(Math.round(tone(down) * down.width)).toBe(1);
      }
    }
  });

  it('bars grow no fatter than spaces', () => {
    expect(Math.abs(tone(reduced(297, dpi, (x) => +(x % 11 < 4))) - 4 / 11)).toBeLessThan(0.015);
  });

  it('a halftone keeps its tone', () => {
    expect(tone(reduced(300, dpi, (x, y) => +((x + 2 * y) % 5 === 0)))).toBeCloseTo(0.2, 1);
  });

  it.each([
    [1 / 64, [0x80, 0, 0, 0, 0, 0, 0, 0]],
    [1 / 2, [0xaa, 0x55, 0xaa, 0x55, 0xaa, 0x55, 0xaa, 0x55]],
    [7 / 8, [0x77, 0xff, 0xdd, 0xff, 0x77, 0xff, 0xdd, 0xff]],
  ])('a pattern keeps its tone of %f', (expected, rows) => {
    const data = Uint8Array.from([...rows, ...rows].flatMap((row) => [row, row]));
    const pattern = { tile: { width: 16, height: 16, dpi: 300, data }, x: 3, y: 5, turn: 0 };
    const label = page(88, 88, [rule(0, 0, 88, 88, { operation: 0b11000000, pattern })], dpi);
    expect(Math.abs(tone(unpack(painter.paint(label))) - expected)).toBeLessThan(0.01);
  });
});

it.each([203, 300])('the two stems of an H are equally wide at every small size, at %i dpi', async (dpi) => {
  for (let points = 6; points <= 12; points += 0.25) {
    const { labels } = await print(`<ESC>(s1p${points}v0s0b16602T<ESC>*p10x100YH`, { dpi, size: '1x1in' });
    const { width, dots } = unpack(labels[0].bitmap());
    const lastRow = Math.floor(dots.lastIndexOf(1) / width);
    const [left, right] = widthsOf(dots.subarray(lastRow * width));
    expect({ points, right }).toEqual({ points, right: left });
  }
});
