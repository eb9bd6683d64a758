import type { Turn } from '../label/geometry.js';
import type { Ink, Tile } from '../label/ink.js';
import { type Canvas, pictureStride } from './canvas.js';

/** The kernel reads a vector of dots from any column of a cell. */
const CELL_OVERLAP = 128;

type Pattern = NonNullable<Ink['pattern']>;

/** One axis of a tile on the page. A tile longer than the page is cut down to the part that shows. */
function fit(size: number, scale: number, origin: number, pageSize: number) {
  const scaled = Math.max(1, Math.round(size * scale));
  const offset = ((-origin % scaled) + scaled) % scaled;
  return scaled > pageSize
    ? { scaled, start: offset, size: pageSize, phase: 0 }
    : { scaled, start: 0, size: scaled, phase: offset };
}

const isSame = (a: Pattern, b: Pattern): boolean =>
  a.tile === b.tile && a.x === b.x && a.y === b.y && a.turn === b.turn;

/** Sets the kernel's ink. The last pattern is kept as a cell: its tile, turned and scaled to the page. */
export class Inks {
  private readonly cell: number;
  private kept?: { pattern: Pattern; layout: [stride: number, width: number, height: number, x: number, y: number] };

  constructor(private readonly canvas: Canvas) {
    const { width, height } = canvas.page;
    this.cell = canvas.memory.take(pictureStride(width + CELL_OVERLAP) * height);
  }

  use({ operation, pattern }: Ink): void {
    const { kernel } = this.canvas;
    kernel.setOperation(operation);
    if (!pattern) return;
    const { layout } = this.kept && isSame(this.kept.pattern, pattern) ? this.kept : this.makeCell(pattern);
    kernel.setPattern(this.cell, ...layout);
  }

  private makeCell(pattern: Pattern) {
    const { kernel, memory, page, dpi } = this.canvas;
    const { top } = memory;
    const { at, stride, width, height } = this.load(pattern.tile, pattern.turn);
    const scale = dpi / pattern.tile.dpi;
    const x = fit(width, scale, pattern.x, page.width);
    const y = fit(height, scale, pattern.y, page.height);
    const cellStride = pictureStride(x.size + CELL_OVERLAP);
    memory.bytes.fill(0, this.cell, this.cell + cellStride * y.size);
    kernel.sampleTile(
      at,
      stride,
      width,
      height,
      x.scaled,
      y.scaled,
      x.start,
      y.start,
      this.cell,
      cellStride,
      x.size,
      y.size,
    );
    memory.top = top;
    this.canvas.spend(stride * height + cellStride * y.size * 256);
    return (this.kept = { pattern, layout: [cellStride, x.size, y.size, x.phase, y.phase] });
  }

  private load({ width, height, data }: Tile, turn: Turn) {
    const stride = Math.ceil(width / 8);
    const at = this.canvas.memory.takeCopy(data, stride * height);
    return this.canvas.turned({ x: 0, y: 0, width, height, stride, at }, { originX: 0, originY: 0, turn });
  }
}
