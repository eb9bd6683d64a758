import { UNITS_PER_DECIPOINT, UNITS_PER_INCH } from '../label/geometry.js';
import type { Command } from '../scan/command.js';
import type { CommandRow } from './command.js';
import type { Pcl } from './context.js';
import { eject } from './eject.js';
import { hmiOf } from './font.js';
import { convert, type Point } from './sheet.js';
import { underline } from './underline.js';

const STACK_DEPTH = 20;
const UNITS = [
  96, 100, 120, 144, 150, 160, 180, 200, 225, 240, 288, 300, 360, 400, 450, 480, 600, 720, 800, 900, 1200, 1440, 1800,
  2400, 3600, 7200,
];

/** The baseline of row 0. */
export const homeY = ({ env }: Pcl): number => env.margins.top + 0.75 * env.vmi;

export function goHome(pcl: Pcl): void {
  pcl.x = pcl.env.margins.left;
  pcl.y = Math.min(homeY(pcl), pcl.env.axes.height);
  pcl.excessX = pcl.excessY = 0;
  pcl.moved = pcl.overstrike = false;
}

/** Moves stop at the edge of the logical page. */
export function moveToX(pcl: Pcl, wanted: number): void {
  const x = Math.min(Math.max(wanted, 0), pcl.env.axes.width);
  if (pcl.env.underline) underline(pcl, pcl.x, x);
  pcl.x = x;
  pcl.excessX = Math.max(0, wanted - x);
  pcl.moved = true;
  pcl.overstrike = false;
}

export function moveToY(pcl: Pcl, wanted: number): void {
  pcl.y = Math.min(Math.max(wanted, 0), pcl.env.axes.height);
  pcl.excessY = Math.max(0, wanted - pcl.y);
  pcl.moved = true;
}

/** Puts the cursor somewhere without underlining the way there. */
export function jumpTo(pcl: Pcl, { x, y }: Point): void {
  pcl.x = Math.min(Math.max(x, 0), pcl.env.axes.width);
  pcl.excessX = Math.max(0, x - pcl.x);
  moveToY(pcl, y);
}

function moveAcross(pcl: Pcl, distance: number, relative: boolean): void {
  moveToX(pcl, relative ? pcl.x + distance : distance);
}

function moveDown(pcl: Pcl, distance: number, relative: boolean): void {
  moveToY(pcl, distance + (relative ? pcl.y : pcl.env.margins.top));
}

/** Alone among the moves, a relative one by rows may go on to the next label. */
function moveByRows(pcl: Pcl, { value, signed }: Command): void {
  const { vmi, axes } = pcl.env;
  const y = (signed ? pcl.y : homeY(pcl)) + Math.round(value * vmi);
  const ejects = signed && y > axes.height;
  if (ejects) eject(pcl);
  moveToY(pcl, ejects ? y - axes.height : y);
}

function pushOrPop(pcl: Pcl, { value }: Command): void {
  const { cursorStack, x, y, env } = pcl;
  if (value === 0 && cursorStack.length < STACK_DEPTH) cursorStack.push({ x, y, axes: env.axes });
  else if (value === 0) {
    pcl.report('warning', 'cursor-stack', `The cursor stack holds ${STACK_DEPTH} positions, so this push was ignored.`);
  } else {
    const saved = cursorStack.pop();
    if (saved) jumpTo(pcl, convert(saved, saved.axes, env.axes));
    else pcl.report('warning', 'cursor-stack', 'The cursor stack is empty, so this pop was ignored. Push first.');
  }
}

/** Any other value takes the unit that is nearest in proportion. */
function setUnit(pcl: Pcl, { value }: Command): void {
  const error = (units: number) => Math.abs(units - value) / units;
  const nearest = UNITS.reduce((best, units) => (error(units) < error(best) ? units : best), value > 0 ? 7200 : 96);
  const units = value <= UNITS[0] ? UNITS[0] : nearest;
  pcl.env.unit = UNITS_PER_INCH / units;
  if (units !== value) {
    const message = `PCL has no unit of ${value} an inch, so ${units} is used. Use one that divides 7200, from 96 up.`;
    pcl.reportOnce('warning', 'bad-value', message);
  }
}

export const CURSOR_COMMANDS: readonly CommandRow[] = [
  { code: '&uD', name: 'Unit of measure', unit: 'units an inch', run: setUnit },
  {
    code: '*pX',
    name: 'Horizontal position',
    unit: 'PCL units',
    run: (pcl, { value, signed }) => moveAcross(pcl, Math.trunc(value) * pcl.env.unit, signed),
  },
  {
    code: '*pY',
    name: 'Vertical position',
    unit: 'PCL units',
    run: (pcl, { value, signed }) => moveDown(pcl, Math.trunc(value) * pcl.env.unit, signed),
  },
  {
    code: '&aH',
    name: 'Horizontal position',
    unit: 'decipoints',
    run: (pcl, { value, signed }) => moveAcross(pcl, Math.round(value * UNITS_PER_DECIPOINT), signed),
  },
  {
    code: '&aV',
    name: 'Vertical position',
    unit: 'decipoints',
    run: (pcl, { value, signed }) => moveDown(pcl, Math.round(value * UNITS_PER_DECIPOINT), signed),
  },
  {
    code: '&aC',
    name: 'Horizontal position',
    unit: 'columns',
    run: (pcl, { value, signed }) => moveAcross(pcl, Math.round(value * hmiOf(pcl)), signed),
  },
  {
    code: '&aR',
    name: 'Vertical position',
    unit: 'rows',
    run: moveByRows,
  },
  { code: '&fS', name: 'Cursor stack', values: { 0: 'push', 1: 'pop' }, run: pushOrPop },
];
