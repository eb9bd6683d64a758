import { type Box, turnBox } from '../label/geometry.js';
import type { Bars, Frame, Grid, Item, Rule } from '../label/page.js';
import { BLACK } from '../label/ink.js';
import { type Canvas, isEmpty } from './canvas.js';

const clamp = (value: number, most: number): number => (value < 0 ? 0 : value > most ? most : value);

function addSpan({ kernel, page }: Canvas, x: number, width: number): void {
  kernel.addSpan(clamp(x, page.width), clamp(x + width, page.width));
}

function fillSpans(canvas: Canvas, y: number, height: number): void {
  const { page } = canvas;
  const top = clamp(y, page.height);
  const bottom = clamp(y + height, page.height);
  canvas.kernel.fillSpans(top, bottom);
  canvas.spend(page.stride * (bottom - top + 1));
}

/**
 * Paints the rule at `index`, and with it the black rules after it on the same rows: jobs draw barcodes that way, and
 * one row of them all is far cheaper to repeat. Returns the index of the last one painted.
 */
export function paintRules(canvas: Canvas, items: readonly Item[], index: number): number {
  const { x, y, width, height, ink } = items[index] as Rule;
  addSpan(canvas, x, width);
  while (ink.operation === BLACK.operation && index + 1 < items.length) {
    const next = items[index + 1];
    if (next.kind !== 'rule' || next.y !== y || next.height !== height || next.ink.operation !== ink.operation) break;
    addSpan(canvas, next.x, next.width);
    canvas.spend(next.width);
    index++;
  }
  fillSpans(canvas, y, height);
  return index;
}

export function paintBars(canvas: Canvas, { x, y, height, widths }: Bars, { originX, originY, turn }: Frame): void {
  const first = turnBox({ x, y, width: 0, height }, turn, originX, originY);
  const across = turn % 2 === 0;
  const backwards = turn === 1 || turn === 2;
  let along = 0;
  for (let bar = 0; bar < widths.length; bar += 2) {
    const width = widths[bar];
    const start = backwards ? -along - width : along;
    if (across) addSpan(canvas, first.x + start, width);
    else {
      addSpan(canvas, first.x, first.width);
      fillSpans(canvas, first.y + start, width);
    }
    if (bar + 1 < widths.length) along += width + widths[bar + 1];
  }
  if (across) fillSpans(canvas, first.y, first.height);
}

export function paintGrid(canvas: Canvas, grid: Grid, { originX, originY, turn }: Frame): void {
  const { x, y, columns, rows, moduleWidth, moduleHeight } = grid;
  const box: Box = turnBox({ x, y, width: columns * moduleWidth, height: rows * moduleHeight }, turn, originX, originY);
  const shown = canvas.visible(box);
  if (isEmpty(shown)) return;
  const { kernel, memory } = canvas;
  const { top } = memory;
  const count = columns * rows;
  const modules = memory.takeCopy(grid.modules, count);
  // For each turn: the module at the top left, and the steps from there across and down.
  const first = [0, columns - 1, count - 1, count - columns][turn];
  const steps = [1, columns, -1, -columns];
  const [wide, high] = turn % 2 ? [rows, columns] : [columns, rows];
  kernel.fillGrid(
    modules + first,
    steps[turn],
    steps[(turn + 1) % 4],
    wide,
    high,
    box.x,
    box.y,
    box.width / wide,
    box.height / high,
  );
  memory.top = top;
  canvas.spend(count * 16 + (shown.width / 8) * shown.height);
}
