/** Box-drawing and block characters, made to fill their cell so that they join in every face. */
import { POINTS_PER_INCH } from '../label/geometry.js';
import { PathVerb } from '../label/glyph.js';
import type { Drawing } from './glyphs.js';

type Rectangle = [left: number, bottom: number, right: number, top: number];

// In ems. The cell is taller than the em, so lines spaced by the point size overlap a little.
const TOP = 0.76;
const BOTTOM = -0.26;
const MIDDLE = (TOP + BOTTOM) / 2;
const STROKE = 0.06;
/** From the middle of a double line to the middle of each of its strokes. */
const APART = 0.08;
/** An advance may be rounded up by half of this, so a cell reaches this far into the next. */
const OVERLAP_INCHES = 1 / 300;

/** Each character with the number of strokes in its arms: left, right, up and down. */
const ARMS = new Map(
  (
    '─1100 │0011 ┌0101 ┐1001 └0110 ┘1010 ├0111 ┤1011 ┬1101 ┴1110 ┼1111 ═2200 ║0022 ╒0201 ╓0102 ╔0202 ╕2001 ╖1002 ' +
    '╗2002 ╘0210 ╙0120 ╚0220 ╛2010 ╜1020 ╝2020 ╞0211 ╟0122 ╠0222 ╡2011 ╢1022 ╣2022 ╤2201 ╥1102 ╦2202 ╧2210 ╨1120 ' +
    '╩2220 ╪2211 ╫1122 ╬2222 ╴1000 ╵0010 ╶0100 ╷0001 ⎯1100 ⏐0011'
  )
    .split(' ')
    .map((row) => [row[0], row.slice(1)]),
);

/** The side and the end that each round corner leads to. */
const CORNERS: Partial<Record<string, [x: number, y: number]>> = {
  '╭': [1, -1],
  '╮': [-1, -1],
  '╯': [-1, 1],
  '╰': [1, 1],
};

/** As fractions of the cell. */
const BLOCKS: Partial<Record<string, Rectangle>> = {
  '▀': [0, 0.5, 1, 1],
  '▄': [0, 0, 1, 0.5],
  '█': [0, 0, 1, 1],
  '▌': [0, 0, 0.5, 1],
  '▐': [0.5, 0, 1, 1],
};

/** Which squares of a grid each shade fills. */
const SHADES: Partial<Record<string, (column: number, row: number) => boolean>> = {
  '░': (column, row) => row % 2 === 0 && (column + row / 2) % 2 === 0,
  '▒': (column, row) => (column + row) % 2 === 0,
  '▓': (column, row) => row % 2 === 1 || (column + row / 2) % 2 === 1,
};
const SHADE_COLUMNS = 6;
const SHADE_ROWS = 12;

/**
 * The strokes of one arm, each as its offset sideways and where it starts, measured outwards from the cell's middle.
 * `before` and `after` count the strokes of the arms on its negative and positive sides.
 */
function strokes(own: number, opposite: number, before: number, after: number): [offset: number, start: number][] {
  const across = Math.max(before, after) === 2 ? APART : 0;
  if (own === 1) return [[0, before && after && !opposite ? across : -across]];
  const start = (side: number): number => (side === 2 ? APART : -across);
  return own === 2
    ? [
        [-APART, start(before)],
        [APART, start(after)],
      ]
    : [];
}

function lines(arms: string, width: number, reach: number): Rectangle[] {
  const [left, right, up, down] = [...arms].map(Number);
  const [x, y, half] = [width / 2, MIDDLE, STROKE / 2];
  return [
    ...strokes(left, right, down, up).map(([dy, dx]): Rectangle => [0, y + dy - half, x - dx + half, y + dy + half]),
    ...strokes(right, left, down, up).map(([dy, dx]): Rectangle => [
      x + dx - half,
      y + dy - half,
      reach,
      y + dy + half,
    ]),
    ...strokes(up, down, left, right).map(([dx, dy]): Rectangle => [x + dx - half, y + dy - half, x + dx + half, TOP]),
    ...strokes(down, up, left, right).map(([dx, dy]): Rectangle => [
      x + dx - half,
      BOTTOM,
      x + dx + half,
      y - dy + half,
    ]),
  ];
}

const { move, line, quadratic } = PathVerb;

function roundCorner([side, end]: [number, number], width: number, reach: number): number[] {
  const [x, y, dx, dy] = [width / 2, MIDDLE, (side * STROKE) / 2, (end * STROKE) / 2];
  const [edgeX, edgeY] = [side > 0 ? reach : 0, end > 0 ? TOP : BOTTOM];
  const [bendX, bendY] = [x + side * x, y + end * x];
  return [
    [move, edgeX, y + dy, line, bendX, y + dy, quadratic, x + dx, y + dy, x + dx, bendY, line, x + dx, edgeY],
    [line, x - dx, edgeY, line, x - dx, bendY, quadratic, x - dx, y - dy, bendX, y - dy, line, edgeX, y - dy],
  ].flat();
}

function squares(filled: (column: number, row: number) => boolean): Rectangle[] {
  const found: Rectangle[] = [];
  for (let row = 0; row < SHADE_ROWS; row++) {
    for (let column = 0; column < SHADE_COLUMNS; column++) {
      if (!filled(column, row)) continue;
      found.push([column / SHADE_COLUMNS, row / SHADE_ROWS, (column + 1) / SHADE_COLUMNS, (row + 1) / SHADE_ROWS]);
    }
  }
  return found;
}

const contours = (rectangles: Rectangle[]): number[] =>
  rectangles.flatMap(([x0, y0, x1, y1]) => [move, x0, y0, line, x1, y0, line, x1, y1, line, x0, y1]);

function pathOf(text: string, width: number, reach: number): number[] | undefined {
  const [arms, corner, block, shade] = [ARMS.get(text), CORNERS[text], BLOCKS[text], SHADES[text]];
  if (arms) return contours(lines(arms, width, reach));
  if (corner) return roundCorner(corner, width, reach);
  const up = (part: number): number => BOTTOM + part * (TOP - BOTTOM);
  const fill = (parts: Rectangle[], across: number): number[] =>
    contours(parts.map(([x0, y0, x1, y1]) => [x0 * across, up(y0), x1 * across, up(y1)]));
  return block ? fill([block], reach) : shade && fill(squares(shade), width);
}

export const mayBeLines = (code: number): boolean => code >= 0x23af && code <= 0x2593;

/** A line-drawing character in a cell `width` ems wide, or nothing for any other character. */
export function drawLines(code: number, width: number, points: number): Drawing | undefined {
  const text = String.fromCharCode(code);
  const path = pathOf(text, width, width + (OVERLAP_INCHES * POINTS_PER_INCH) / points);
  const placement = { scaleX: 1, scaleY: 1, shear: 0, shiftX: 0, shiftY: 0 };
  return path && { text, advance: width, shape: { kind: 'path', path, ...placement } };
}
