import type { Span } from '../label/diagnostic.js';
import type { Box } from '../label/geometry.js';
import type { Barcode, Page, Text } from '../label/page.js';

interface Placed {
  /** On the label, in dots. */
  box: Box;
  /** Degrees counter-clockwise. */
  rotation: number;
  /** The bytes of the job that made it. */
  source: { offset: number; length: number };
}

export interface TextField extends Placed {
  type: 'text';
  text: string;
  font: string;
  points: number;
}

export interface BarcodeField extends Placed {
  type: 'barcode';
  /** The data as it was sent, one character for each byte. */
  text: string;
  symbology: string;
  /** The value of `ESC$b#C`. */
  id: number;
}

/** Something on a label that can be read. */
export type Field = TextField | BarcodeField;

export const sourceOf = ({ start, end }: Span): Placed['source'] => ({ offset: start, length: end - start });

export const textOf = ({ glyphs }: Text): string => glyphs.map((glyph) => glyph.text).join('');

function fieldOf(item: Text | Barcode): Field {
  const { x, y, width, height } = item;
  const placed = { box: { x, y, width, height }, rotation: item.turn * 90, source: sourceOf(item) };
  return item.kind === 'text'
    ? { type: 'text', text: textOf(item), font: item.font, points: item.points, ...placed }
    : { type: 'barcode', text: item.data, symbology: item.symbology, id: item.id, ...placed };
}

export const fieldsOf = (page: Page): Field[] =>
  page.items.filter((item) => item.kind === 'text' || item.kind === 'barcode').map(fieldOf);
