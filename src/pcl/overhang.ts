/** Notices marks that miss the label, and says what size would hold them. */
import type { Span } from '../label/diagnostic.js';
import { DECIPOINTS_PER_INCH, UNITS_PER_DECIPOINT, UNITS_PER_INCH } from '../label/geometry.js';
import { GREATEST_LENGTH } from '../label/model.js';
import type { Pcl } from './context.js';
import type { Axes } from './sheet.js';

export interface Overhang {
  /** The first mark that missed. */
  readonly span: Span;
  /** How much wider and longer the label would have to be, in 1/7200 in. */
  wider: number;
  longer: number;
  /** Whether offsets took a mark over an edge that a larger label would not move. */
  shifted: boolean;
}

/** Drivers' rounding puts a mark this far out. */
const TOLERANCE = UNITS_PER_INCH / 300;

/** Notes the edges of a mark, where the job meant it to be. */
export function noteExtent(
  pcl: Pcl,
  axes: Axes,
  left: number,
  top: number,
  right: number,
  bottom: number,
  span: Span,
): void {
  const { shown } = axes;
  const pastRight = right - shown.right;
  const pastBottom = bottom - shown.bottom;
  const startsOff = shown.left - left > TOLERANCE || shown.top - top > TOLERANCE;
  if (pastRight <= TOLERANCE && pastBottom <= TOLERANCE && !startsOff) return;
  const overhang = (pcl.overhang ??= {
    span: { start: span.start, end: span.end },
    wider: 0,
    longer: 0,
    shifted: false,
  });
  overhang.shifted ||= startsOff && top >= -TOLERANCE;
  const [wider, longer] = axes.turn & 1 ? [pastBottom, pastRight] : [pastRight, pastBottom];
  if (wider > TOLERANCE) overhang.wider = Math.max(overhang.wider, wider);
  if (longer > TOLERANCE) overhang.longer = Math.max(overhang.longer, longer);
}

const inches = (units: number): number => Number((units / UNITS_PER_INCH).toFixed(2));

/** Stock comes in quarters of an inch. */
const fitting = (units: number): number => Math.ceil((units * 4) / UNITS_PER_INCH) / 4;

function explain(pcl: Pcl, { wider, longer, shifted }: Overhang): string {
  const { width, length } = pcl.sheet.paper;
  const label = `${inches(width)}x${inches(length)}in label`;
  if (shifted) {
    return `Offsets move content off the ${label}, starting here. Check HORIZONTALOFFSET, VERTICALOFFSET, their ADJ variables, <ESC>&l#U and <ESC>&l#Z.`;
  }
  if (!wider && !longer) {
    return `Content starts above the top of the ${label}, and is cut off. Text stands on the cursor: move the cursor down by the text's height.`;
  }
  const widest = Math.floor((pcl.host.model.greatestWidth / DECIPOINTS_PER_INCH) * 100) / 100;
  const mend =
    (wider && inches(width + wider) > widest) || length + longer > GREATEST_LENGTH * UNITS_PER_DECIPOINT
      ? `It needs ${inches(width + wider)}x${inches(length + longer)}in, more than this printer takes: check its positions and line ends.`
      : `It would fit with --size ${wider ? Math.min(widest, fitting(width + wider)) : inches(width)}x${longer ? fitting(length + longer) : inches(length)}in, or with that PAPERWIDTH and PAPERLENGTH if the job sets them.`;
  return `Content runs off the ${label}, starting here. ${mend}`;
}

export function reportOverhang(pcl: Pcl): void {
  const { overhang } = pcl;
  pcl.overhang = undefined;
  if (overhang) pcl.report('warning', 'off-label', explain(pcl, overhang), overhang.span);
}
