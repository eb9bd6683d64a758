import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PathVerb } from '../../src/label/glyph.js';
import { loadPainter } from '../../src/paint/painter.js';
import { picture, unpack, upright } from './model.js';
import { anyTurn, between, check, page, text } from './pages.js';

const painter = await loadPainter();
const { move, line, quadratic, cubic } = PathVerb;

/** At this resolution the shapes below are exactly in dots, y down. */
const DPI = 256;
const shapeOf = (path, rest = {}) => ({
  kind: 'path',
  path,
  scaleX: 1 / DPI,
  scaleY: -1 / DPI,
  shear: 0,
  shiftX: 0,
  shiftY: 0,
  ...rest,
});
const pathOf = (contours) => contours.flatMap((points) => points.flatMap((point, at) => [at ? line : move, ...point]));
const rectangle = (x, y, width, height) => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];
const paint = (size, ...items) => unpack(painter.paint(page(size, size, items, DPI)));
const count = ({ dots }) => dots.reduce((sum, dot) => sum + dot, 0);

/** Where the contours cross a horizontal line, and in which direction. */
function crossings(contours, y) {
  return contours.flatMap((points) =>
    points.flatMap(([x0, y0], at) => {
      const [x1, y1] = points[(at + 1) % points.length];
      return y0 <= y === y1 <= y ? [] : [{ x: x0 + ((y - y0) * (x1 - x0)) / (y1 - y0), direction: Math.sign(y1 - y0) }];
    }),
  );
}

const winding = (all, x) => all.reduce((sum, crossing) => sum + (crossing.x <= x ? crossing.direction : 0), 0);

/** The strokes that a line of dot centres misses, as the dots before and after and the nearer of them. */
function missedStrokes(contours, y) {
  const all = crossings(contours, y + 0.5);
  return [...new Set(all.map(({ x }) => Math.ceil(x - 0.5)))]
    .filter((after) => !winding(all, after - 0.5) && !winding(all, after + 0.5))
    .map((after) => {
      const xs = all.map(({ x }) => x).filter((x) => Math.ceil(x - 0.5) === after);
      return { after, width: Math.max(...xs) - Math.min(...xs) };
    });
}

// Odd multiples of 1/1024 keep corners off the centres of dots.
const coordinate = between(-9000, 9000).map((step) => (2 * step + 1) / 1024);
const anyContours = fc.array(fc.array(fc.tuple(coordinate, coordinate), { minLength: 3, maxLength: 7 }), {
  minLength: 1,
  maxLength: 3,
});

describe('scan conversion', () => {
  it('blackens the centres inside by the non-zero rule, a dot for each stroke of half a dot between centres, and nothing else', () => {
    check(anyContours, 300, (contours) => {
      const { dots } = paint(40, text(shapeOf(pathOf(contours)), 20, 20));
      const index = (x, y) => (y + 20) * 40 + x + 20;
      const inside = picture(40, 40, (x, y) => Number(winding(crossings(contours, y - 19.5), x - 19.5) !== 0)).dots;
      const allowed = inside.slice();
      const flipped = contours.map((points) => points.map(([x, y]) => [y, x]));
      for (let at = -19; at < 19; at++) {
        const gaps = [
          ...missedStrokes(contours, at).map(({ after, width }) => [index(after - 1, at), index(after, at), width]),
          ...missedStrokes(flipped, at).map(({ after, width }) => [index(at, after - 1), index(at, after), width]),
        ];
        for (const [before, after, width] of gaps) {
          allowed[before] = allowed[after] = 1;
          if (width > 0.505) expect(dots[before] | dots[after]).toBe(1);
        }
      }
      expect(dots.findIndex((dot, at) => dot < inside[at] || dot > allowed[at])).toBe(-1);
    });
  });

  it('turns and clips the same dots', () => {
    check(fc.tuple(anyContours, between(-15, 45), between(-15, 45), anyTurn), 200, ([contours, x, y, turn]) => {
      const shape = shapeOf(pathOf(contours));
      const { dots } = paint(40, text(shape, 20, 20));
      const item = text(shape, x, y, turn);
      const expected = picture(29, 29, (x, y) => {
        const [u, v] = upright(x, y, item).map((at) => at + 20);
        return Math.min(u, v) >= 0 && Math.max(u, v) < 40 ? dots[v * 40 + u] : 0;
      });
      expect(paint(29, item).dots.join('')).toBe(expected.dots.join(''));
    });
  });

  it.each([
    [3.6, 3],
    [3.85, 3],
    [3.95, 4],
    [4.2, 4],
  ])('keeps a hairline at %f as the line of dots %i, across and down', (at, nearest) => {
    const drawn = (contour) => paint(12, text(shapeOf(pathOf([contour])), 0, 0));
    expect(drawn(rectangle(at, 2, 0.2, 8))).toEqual(
      picture(12, 12, (x, y) => Number(x === nearest && y >= 2 && y < 10)),
    );
    expect(drawn(rectangle(2, at, 8, 0.2))).toEqual(
      picture(12, 12, (x, y) => Number(y === nearest && x >= 2 && x < 10)),
    );
  });

  it('leaves no gap in a slanted hairline', () => {
    check(fc.tuple(between(-30, 30), between(1, 99)), 100, ([lean, hundredths]) => {
      const thin = hundredths / 100;
      const stroke = [
        [35.3, 0],
        [35.3 + thin, 0],
        [35.3 + thin + lean, 40],
        [35.3 + lean, 40],
      ];
      const { dots } = paint(70, text(shapeOf(pathOf([stroke])), 0, 0));
      for (let y = 1; y < 39; y++) expect(dots.subarray(y * 70, y * 70 + 70)).toContain(1);
    });
  });

  it('puts no spike on a sharp corner', () => {
    const corner = [
      [2.3, 2.6],
      [9, 2.6],
      [9, 9],
      [4.5, 9],
    ];
    const { dots } = paint(12, text(shapeOf(pathOf([corner])), 0, 0));
    expect(dots.subarray(0, 3 * 12)).not.toContain(1);
  });

  it('draws nothing for a contour with no area', () => {
    expect(count(paint(12, text(shapeOf([move, 2.2, 1, line, 2.2, 9]), 0, 0)))).toBe(0);
  });

  it.each([
    ['quadratic', [move, 0, 0, quadratic, 100, 400, 200, 0], (x) => 4 * x - x ** 2 / 50],
    ['cubic', [move, 0, 0, cubic, 200 / 3, 0, 400 / 3, 0, 200, 200, line, 200, 0], (x) => x ** 3 / 40_000],
  ])('follows a %s curve to a tenth of a dot', (_, path, depth) => {
    const { dots } = paint(200, text(shapeOf(path), 0, 0));
    const wrong = dots.findIndex((dot, at) => {
      const [x, y] = [(at % 200) + 0.5, Math.floor(at / 200) + 0.5];
      const near = [depth(x - 0.1), depth(x + 0.1)];
      // The first row and the tip are thinner than a dot, and kept as thin strokes are.
      return dot ? y > 1 && y < 199 && y > Math.max(...near) + 0.1 : y < Math.min(...near) - 0.1;
    });
    expect(wrong).toBe(-1);
  });

  it('places a shape in inches, y up, on the rows above the baseline', () => {
    const placement = { scaleX: 2 / DPI, scaleY: 3 / DPI, shear: 1.5 / DPI, shiftX: 4 / DPI, shiftY: 1 / DPI };
    const drawn = paint(20, text(shapeOf(pathOf([rectangle(0, 0, 2, 2)]), placement), 2, 10));
    const left = (y) => 6 + (9 - (y + 0.5)) / 2;
    const inside = (x, y) => y >= 3 && y < 9 && x + 0.5 > left(y) && x + 0.5 < left(y) + 4;
    expect(drawn).toEqual(picture(20, 20, (x, y) => Number(inside(x, y))));
  });

  it('draws the part that shows of a glyph too large to keep', () => {
    const wedge = [
      [-40_000, -20_000],
      [40_000, 20_000],
      [-40_000, 20_000],
    ];
    for (const turn of [0, 1, 2, 3]) {
      const item = text(shapeOf(pathOf([wedge])), 31, 17, turn);
      const expected = picture(70, 70, (x, y) => {
        const [u, v] = upright(x, y, item);
        return Number(2 * (v + 0.5) > u + 0.5);
      });
      expect(paint(70, item)).toEqual(expected);
    }
  });
});
