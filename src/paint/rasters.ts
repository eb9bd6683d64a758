import { type Box, intersect } from '../label/geometry.js';
import type { Raster } from '../label/page.js';
import { type Canvas, isEmpty, uprightBox } from './canvas.js';
import type { Inks } from './inks.js';

/** Keeps the kernel's column numbers within 32 bits. */
const MOST_COLUMNS = 2 ** 30;
/** What one call of `rasterRecords` may cost. */
const RECORDS_WORK = 1 << 20;

/** Whether a thin line is kept depends on the dots beside it, so this many more are decoded on each side. */
const MARGIN = 4;

/** Starts rows whose corner is at (x, y) of the target, keeping only the columns that can land within its `width`. */
export function beginRows(
  canvas: Canvas,
  columns: number,
  resolution: number,
  x: number,
  y: number,
  width: number,
): void {
  const { kernel, memory } = canvas;
  const scale = resolution / canvas.dpi;
  const to = Math.max(0, Math.min(columns, MOST_COLUMNS, Math.ceil((width - x + MARGIN) * scale)));
  const from = Math.min(to, Math.max(0, Math.floor((-x - MARGIN) * scale))) & ~7;
  kernel.beginRaster(memory.takeBlank(kernel.rasterWorkSize(to - from)), from, to, x, y);
}

/** Returns the height of the rows. */
function paintRecords(canvas: Canvas, { columns, resolution, records }: Raster, x: number, y: number, width: number) {
  beginRows(canvas, columns, resolution, x, y, width);
  let at = canvas.memory.takeCopy(records);
  const end = at + records.length;
  while ((at = canvas.kernel.rasterRecords(at, end)) < end) canvas.spend(RECORDS_WORK);
  return canvas.kernel.endRaster();
}

function paintTurned(canvas: Canvas, inks: Inks, raster: Raster, clip: Box): void {
  const width = canvas.kernel.scaledWidth(raster.columns);
  const window = intersect(uprightBox(clip, raster), { x: 0, y: 0, width, height: Infinity });
  if (isEmpty(window)) return;
  let height = 0;
  const upright = canvas.sketch(window, () => {
    height = paintRecords(canvas, raster, -window.x, -window.y, window.width);
  });
  upright.height = Math.min(window.height, height - window.y);
  if (isEmpty(upright)) return;
  inks.use(raster.ink);
  canvas.blit(canvas.turned(upright, raster));
}

export function paintRaster(canvas: Canvas, inks: Inks, raster: Raster): void {
  const clip = canvas.visible(raster);
  if (isEmpty(clip) || raster.columns < 1) return;
  const { top } = canvas.memory;
  // Other interpreters make this one reduction too, and keep no lines. The dots must be theirs.
  const isPlain = raster.resolution === 600 && canvas.dpi === 300;
  canvas.kernel.setScale(raster.resolution, canvas.dpi, raster.turn, !isPlain);
  if (raster.turn === 0) {
    inks.use(raster.ink);
    canvas.kernel.setClip(clip.x, clip.y, clip.width, clip.height);
    paintRecords(canvas, raster, raster.originX, raster.originY, clip.x + clip.width);
    canvas.aim(canvas.page);
  } else paintTurned(canvas, inks, raster, clip);
  canvas.memory.top = top;
  canvas.spend(raster.records.length * 16 + (clip.width / 8 + 16) * clip.height);
}
