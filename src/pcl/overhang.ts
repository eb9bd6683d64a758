/** Notices marks that miss the label, and says what size would hold them. */
import type { Span } from '../label/diagnostic.js';
import { UNITS_PER_INCH } from '../label/geometry.js';
import type { Pcl } from './context.js';
import type { Axes } from './sheet.js';

export interface Overhang {
  /** The first mark that missed. */
  readonly span: Span;
  /** How much wider and longer the label would have to be, in 1/7200 in. */
  wider: number;
  longer: number;
}

/** Drivers' rounding puts a mark this far out. */
const TOLERANCE = UNITS_PER_INCH / 300;

/** Notes a mark that reaches from `top` to `bottom`, and as far as `right`, where the job meant it to be. */
export function noteExtent(pcl: Pcl, axes: Axes, top: number, right: number, bottom: number, span: Span): void {
  const pastRight = right - axes.width;
  const pastBottom = bottom - axes.height;
  if (pastRight <= TOLERANCE && pastBottom <= TOLERANCE && top >= -TOLERANCE) return;
  const overhang = (pcl.overhang ??= { span: { start: span.start, end: span.end }, wider: 0, longer: 0 });
  const [wider, longer] = axes.turn & 1 ? [pastBottom, pastRight] : [pastRight, pastBottom];
  if (wider > TOLERANCE) overhang.wider = Math.max(overhang.wider, wider);
  if (longer > TOLERANCE) overhang.longer = Math.max(overhang.longer, longer);
}

const inches = (units: number): number => Number((units / UNITS_PER_INCH).toFixed(2));

/** Stock comes in quarters of an inch. */
const fitting = (size: number, more: number): number =>
  more > 0 ? Math.ceil(((size + more) * 4) / UNITS_PER_INCH) / 4 : inches(size);

export function reportOverhang(pcl: Pcl): void {
  if (!pcl.overhang) return;
  const { span, wider, longer } = pcl.overhang;
  const { width, length } = pcl.sheet.paper;
  const label = `${inches(width)}x${inches(length)}in label`;
  const message =
    wider || longer
      ? `Content runs off the ${label}, starting here. It would fit with --size ${fitting(width, wider)}x${fitting(length, longer)}in, or that PAPERWIDTH and PAPERLENGTH in the job.`
      : `Content starts above the top of the ${label}, and is cut off. Text stands on the cursor: move the cursor down by the text's height.`;
  pcl.report('warning', 'off-label', message, span);
}
