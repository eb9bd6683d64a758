/** Draws the part of the label that is in sight. All is in device pixels, so that a dot is a whole number of them. */
import type { Box } from '../../label/geometry.js';
import { roundStep, type Unit } from './units.js';

/** In CSS pixels. */
export const RULER = 24;
const LEAST_BETWEEN_NUMBERS = 56;
/** From this many pixels a dot, the dots are told apart by a grid. */
const GRID_SCALE = 8;

export interface Point {
  x: number;
  y: number;
}

interface Scene {
  image: ImageBitmap;
  dpi: number;
  /** Device pixels for a dot, and for a CSS pixel. */
  scale: number;
  ratio: number;
  /** Where the label's corner is on the canvas. */
  origin: Point;
  unit: Unit;
  picked: readonly Box[];
  hovered?: Box;
  /** The dot under the pointer. */
  dot?: Point;
}

type Context = CanvasRenderingContext2D;
type Colour = (name: string) => string;

function drawLabel(context: Context, { image, scale, origin, ratio }: Scene): void {
  const { canvas } = context;
  const x = Math.max(0, Math.floor(-origin.x / scale));
  const y = Math.max(0, Math.floor(-origin.y / scale));
  const width = Math.min(image.width, Math.ceil((canvas.width - origin.x) / scale)) - x;
  const height = Math.min(image.height, Math.ceil((canvas.height - origin.y) / scale)) - y;
  const target = [origin.x + x * scale, origin.y + y * scale, width * scale, height * scale] as const;
  context.save();
  Object.assign(context, { shadowColor: '#0004', shadowBlur: 14 * ratio, shadowOffsetY: 2 * ratio, fillStyle: '#fff' });
  context.fillRect(...target);
  context.restore();
  Object.assign(context, { imageSmoothingEnabled: !Number.isInteger(scale), imageSmoothingQuality: 'high' });
  context.drawImage(image, x, y, width, height, ...target);
  if (scale < GRID_SCALE) return;
  context.fillStyle = '#8884';
  for (let column = 0; column <= width; column++) context.fillRect(target[0] + column * scale, target[1], 1, target[3]);
  for (let row = 0; row <= height; row++) context.fillRect(target[0], target[1] + row * scale, target[2], 1);
}

function drawBoxes(context: Context, { scale, origin, ratio }: Scene, boxes: readonly Box[], opacity: number): void {
  const margin = 2 * ratio;
  context.lineWidth = 1.5 * ratio;
  context.beginPath();
  for (const { x, y, width, height } of boxes) {
    const corner = [origin.x + x * scale - margin, origin.y + y * scale - margin] as const;
    context.rect(...corner, width * scale + 2 * margin, height * scale + 2 * margin);
  }
  context.stroke();
  context.globalAlpha = opacity;
  context.fill();
  context.globalAlpha = 1;
}

/** The left ruler is the top one, drawn with x and y exchanged. */
function drawRuler(context: Context, scene: Scene, axis: keyof Point, colour: Colour): void {
  const { scale, ratio, unit, dpi, dot } = scene;
  const thickness = Math.round(RULER * ratio);
  const length = axis === 'x' ? context.canvas.width : context.canvas.height;
  const origin = scene.origin[axis];
  const bar = (along: number, breadth: number, depth: number) =>
    axis === 'x'
      ? context.fillRect(along, thickness - depth, breadth, depth)
      : context.fillRect(thickness - depth, along, depth, breadth);
  context.fillStyle = colour('surface');
  bar(0, length, thickness);
  context.fillStyle = colour('line');
  bar(0, length, 1);

  const pixelsAUnit = (scale * dpi) / unit.perInch(dpi);
  const step = roundStep((LEAST_BETWEEN_NUMBERS * ratio) / pixelsAUnit);
  const finest = unit.decimals === 0 ? Math.max(1, step / 10) : step / 10;
  const last = (axis === 'x' ? scene.image.width : scene.image.height) * scale + origin;
  context.fillStyle = colour('muted');
  context.font = `${10 * ratio}px system-ui, sans-serif`;
  for (let tick = Math.max(0, Math.ceil((thickness - origin) / pixelsAUnit / finest)); ; tick++) {
    const at = Math.round(origin + tick * finest * pixelsAUnit);
    if (at > Math.min(length, last + 1)) break;
    const numbered = tick % Math.max(1, Math.round(step / finest)) === 0;
    bar(at, 1, (numbered ? 16 : 4) * ratio);
    const number = String(+(tick * finest).toFixed(4));
    if (numbered && at + 4 * ratio + context.measureText(number).width < length)
      drawNumber(context, number, at, axis, ratio);
  }
  context.fillStyle = colour('accent');
  if (dot) bar(Math.round(origin + dot[axis] * scale), Math.max(scale, 2 * ratio), 8 * ratio);
}

function drawNumber(context: Context, text: string, at: number, axis: keyof Point, ratio: number): void {
  context.save();
  if (axis === 'y') context.rotate(-Math.PI / 2);
  context.textAlign = axis === 'x' ? 'left' : 'right';
  context.fillText(text, (axis === 'x' ? 1 : -1) * (at + 4 * ratio), 14 * ratio);
  context.restore();
}

/** The canvas has just been cleared. */
export function drawScene(context: Context, scene: Scene): void {
  const style = getComputedStyle(context.canvas);
  const colour: Colour = (name) => style.getPropertyValue(`--${name}`);
  drawLabel(context, scene);
  context.fillStyle = context.strokeStyle = colour('pick');
  if (scene.hovered) drawBoxes(context, scene, [scene.hovered], 0);
  drawBoxes(context, scene, scene.picked, scene.scale < GRID_SCALE ? 0.18 : 0);
  drawRuler(context, scene, 'x', colour);
  drawRuler(context, scene, 'y', colour);
  context.fillStyle = colour('surface');
  context.fillRect(0, 0, Math.round(RULER * scene.ratio) - 1, Math.round(RULER * scene.ratio) - 1);
}
