/** Finds things on a label from a dot, and from a place in the job. */
import type { Span } from '../label/diagnostic.js';
import { overlaps } from '../label/geometry.js';
import type { Thing } from './worker/protocol.js';

const areaOf = ({ width, height }: Thing): number => width * height;

/** The smallest thing on a dot, or failing that, within `slack` dots of it. */
export function thingAt(things: readonly Thing[], x: number, y: number, slack: number): Thing | undefined {
  const within = (margin: number) => {
    const near = { x: x - margin, y: y - margin, width: 2 * margin + 1, height: 2 * margin + 1 };
    return things.filter((thing) => overlaps(thing, near)).sort((a, b) => areaOf(a) - areaOf(b))[0];
  };
  return within(0) ?? within(slack);
}

const madeBy = (things: readonly Thing[], { start, end }: Span): Thing[] =>
  things.filter((thing) => thing.start < end && start < thing.end);

/** What a selection made. A bare caret stands for the next thing on its line, or else the last. */
export function thingsOf(things: readonly Thing[], selection: Span, line: Span): Thing[] {
  const selected = selection.end > selection.start ? madeBy(things, selection) : [];
  if (selected.length > 0) return selected;
  const onLine = madeBy(things, line).sort((a, b) => a.start - b.start);
  const nearest = onLine.find((thing) => thing.end > selection.start) ?? onLine.at(-1);
  return nearest ? madeBy(onLine, nearest) : [];
}

/** Where the thing before this one in the job ends: the commands from there on led up to this one. */
export const endOfPrevious = (things: readonly Thing[], { start }: Thing): number =>
  things.reduce((latest, { end }) => (end <= start ? Math.max(latest, end) : latest), 0);
