/** The line under the label: where the pointer is, or else the label's size, in every unit. */
import { counted } from '../../label/words.js';
import { byId, h } from '../dom.js';
import type { Picture, Thing } from '../worker/protocol.js';
import type { Point } from './draw.js';
import { measure, UNITS } from './units.js';

function captionOf({ dpi, copies }: Picture, thing: Thing | undefined): string {
  if (thing) return `${thing.caption} · ${thing.width} × ${thing.height} dots at ${thing.x}, ${thing.y}`;
  return `${dpi} dpi · ${counted(copies, 'copy', 'copies')}`;
}

function figuresOf({ width, height, dpi }: Picture, dot: Point | undefined): HTMLElement[] {
  return UNITS.map((unit) => {
    const figures = dot
      ? [dot.x, dot.y].map((dots) => measure(dots, dpi, unit)).join(', ')
      : [width, height].map((dots) => +measure(dots, dpi, unit)).join(' × ');
    return h('span', {}, `${figures} `, h('abbr', { title: unit.name }, unit.symbol));
  });
}

export function showReadout(picture: Picture | undefined, dot: Point | undefined, thing: Thing | undefined): void {
  byId('readout').replaceChildren(...(picture ? figuresOf(picture, dot) : []));
  const caption = picture ? captionOf(picture, thing) : '';
  // It is a live region, which is read out each time that it is written.
  if (byId('caption').textContent !== caption) byId('caption').textContent = caption;
}
