/** Zoom and scroll. The browser scrolls an empty box of the label's size, and the canvas stays put above it. */
import type { Box } from '../../label/geometry.js';
import { type Point, RULER } from './draw.js';

/** Device pixels for a dot. From 1 up they are whole, so every dot is the same size. */
const SCALES = [0.05, 0.1, 0.15, 0.25, 0.35, 0.5, 0.75, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64];
/** Around a fitted label, in CSS pixels. */
const MARGIN = 20;
/** How much of a zoomed label cannot be scrolled out of sight. */
const ALWAYS_SHOWN = 60;

export class Viewport {
  private label = { width: 1, height: 1 };
  /** Undefined while the label is fitted to the space. */
  private chosen: number | undefined;
  /** The place on the label that the last zoom kept still. */
  private held: Point = { x: 0, y: 0 };

  constructor(
    private readonly scroller: HTMLElement,
    private readonly extent: HTMLElement,
  ) {}

  get fitted(): boolean {
    return this.chosen === undefined;
  }

  get scale(): number {
    if (this.chosen) return this.chosen;
    const room = (side: number) => Math.max(1, side - RULER - 2 * MARGIN) * devicePixelRatio;
    const { offsetWidth, offsetHeight } = this.scroller;
    const fit = Math.min(room(offsetWidth) / this.label.width, room(offsetHeight) / this.label.height);
    return fit < 1 ? fit : Math.floor(fit);
  }

  /** The label's corner, in device pixels from the viewport's. */
  get origin(): Point {
    const { scrollLeft, scrollTop } = this.scroller;
    const place = (margin: number, scrolled: number) => Math.round((RULER + margin - scrolled) * devicePixelRatio);
    return { x: place(this.margins.x, scrollLeft), y: place(this.margins.y, scrollTop) };
  }

  /** The place on the label, in dots, of a point in the viewport. */
  dotsAt({ x, y }: Point): Point {
    const { origin, scale } = this;
    return { x: (x * devicePixelRatio - origin.x) / scale, y: (y * devicePixelRatio - origin.y) / scale };
  }

  /** A label of another size is fitted anew. */
  show({ width, height }: Pick<Box, 'width' | 'height'>): void {
    if (width !== this.label.width || height !== this.label.height) this.chosen = undefined;
    this.label = { width, height };
    this.layOut();
  }

  layOut(): void {
    const { label } = this;
    const side = (dots: number, margin: number) => (this.fitted ? '0' : `${this.pixels(dots) + RULER + 2 * margin}px`);
    const { x, y } = this.margins;
    Object.assign(this.extent.style, { width: side(label.width, x), height: side(label.height, y) });
  }

  /** What is at `anchor` stays there. With no scale, the label is fitted. */
  zoomTo(scale: number | undefined, anchor = this.centre): void {
    const there = this.dotsAt(anchor);
    // Scrolling rounds to a pixel, and each further step would magnify that.
    const drift = this.pixels(Math.hypot(there.x - this.held.x, there.y - this.held.y));
    if (drift > 2) this.held = there;
    this.chosen = scale;
    this.layOut();
    this.bring(this.held, anchor);
  }

  zoomBy(direction: 1 | -1, anchor?: Point): void {
    const { scale } = this;
    const next = direction > 0 ? SCALES.find((s) => s > scale * 1.05) : SCALES.findLast((s) => s < scale / 1.05);
    if (next) this.zoomTo(next, anchor);
  }

  /** Scrolls to a box, if none of it is in sight. */
  reveal({ x, y, width, height }: Box): void {
    const first = this.dotsAt({ x: RULER, y: RULER });
    const last = this.dotsAt({ x: this.scroller.clientWidth, y: this.scroller.clientHeight });
    if (x > last.x || y > last.y || x + width < first.x || y + height < first.y) this.bring({ x, y }, this.centre);
  }

  /** A fitted label is centred. A zoomed one has room around it, so that any of its dots can stay under the pointer. */
  private get margins(): Point {
    const margin = (side: number, dots: number) =>
      this.fitted ? (side - RULER - this.pixels(dots)) / 2 : Math.max(MARGIN, side - RULER - ALWAYS_SHOWN);
    const { offsetWidth, offsetHeight } = this.scroller;
    return { x: margin(offsetWidth, this.label.width), y: margin(offsetHeight, this.label.height) };
  }

  private get centre(): Point {
    return { x: (this.scroller.clientWidth + RULER) / 2, y: (this.scroller.clientHeight + RULER) / 2 };
  }

  private bring(dots: Point, to: Point): void {
    const there = this.dotsAt(to);
    this.scroller.scrollBy(this.pixels(dots.x - there.x), this.pixels(dots.y - there.y));
  }

  private pixels(dots: number): number {
    return (dots * this.scale) / devicePixelRatio;
  }
}
