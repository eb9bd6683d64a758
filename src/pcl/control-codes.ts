import type { Pcl } from './context.js';
import { homeY, moveToX, moveToY } from './cursor.js';
import { eject } from './eject.js';
import { hmiOf, shiftFont } from './font.js';

const TAB_COLUMNS = 8;
const CR_FEEDS_LINE = 1;
const FEEDS_RETURN_CARRIAGE = 2;

/** Where text stops: at the right margin, unless the cursor is beyond it already. */
export function rightEdge({ x, env }: Pcl): number {
  const margin = env.axes.width - env.margins.right;
  return x <= margin ? margin : env.axes.width;
}

export function returnCarriage(pcl: Pcl): void {
  pcl.x = pcl.env.margins.left;
  pcl.excessX = 0;
  pcl.overstrike = false;
}

/** A feed past the bottom of the text area ejects the label. */
export function feedLine(pcl: Pcl, distance = pcl.env.vmi): void {
  const { axes, margins, perforationSkip } = pcl.env;
  const y = pcl.y + distance;
  if (y <= axes.height - (perforationSkip ? margins.bottom : 0)) moveToY(pcl, y);
  else {
    eject(pcl);
    moveToY(pcl, perforationSkip ? homeY(pcl) : 0.75 * pcl.env.vmi);
  }
}

function backspace(pcl: Pcl): void {
  const { left } = pcl.env.margins;
  moveToX(pcl, Math.max(pcl.x - (pcl.lastAdvance ?? hmiOf(pcl)), pcl.x >= left ? left : 0));
  pcl.overstrike = pcl.lastAdvance !== undefined;
}

function tab(pcl: Pcl): void {
  const { left } = pcl.env.margins;
  const spacing = TAB_COLUMNS * hmiOf(pcl);
  if (spacing === 0) return;
  const stop = pcl.x < left ? left : left + (Math.floor((pcl.x - left) / spacing) + 1) * spacing;
  moveToX(pcl, Math.min(stop, rightEdge(pcl)));
}

function lineFeed(pcl: Pcl): void {
  if (pcl.env.lineTermination & FEEDS_RETURN_CARRIAGE) returnCarriage(pcl);
  feedLine(pcl);
}

function formFeed(pcl: Pcl): void {
  if (pcl.env.lineTermination & FEEDS_RETURN_CARRIAGE) returnCarriage(pcl);
  eject(pcl);
}

function carriageReturn(pcl: Pcl): void {
  returnCarriage(pcl);
  if (pcl.env.lineTermination & CR_FEEDS_LINE) feedLine(pcl);
}

const ignore = (): void => {};

/** By code. The others below 32 are characters in some symbol sets. */
export const CONTROL_CODES: readonly (((pcl: Pcl) => void) | undefined)[] = Object.assign(
  new Array<undefined>(32).fill(undefined),
  {
    0x00: ignore,
    0x07: ignore,
    0x08: backspace,
    0x09: tab,
    0x0a: lineFeed,
    0x0b: ignore,
    0x0c: formFeed,
    0x0d: carriageReturn,
    0x0e: (pcl: Pcl) => shiftFont(pcl, 'secondary'),
    0x0f: (pcl: Pcl) => shiftFont(pcl, 'primary'),
  },
);
