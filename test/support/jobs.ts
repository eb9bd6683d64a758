import { readFileSync } from 'node:fs';
import { render } from '../../src/index.js';

export const ESC = '\x1b';
export const UEL = `${ESC}%-12345X`;
export const NOW = () => new Date('2025-03-01T09:30:00Z');

/** A job's bytes from text, one for each character, with `<ESC>` for the escape byte. */
export const bytes = (text) => new Uint8Array(Buffer.from(text.replaceAll('<ESC>', ESC), 'latin1'));

/** PJL lines, each without its `@PJL`, after a UEL. */
export const pjl = (...lines) => UEL + lines.map((line) => `@PJL ${line}\r\n`).join('');

export const fixture = (name) => new Uint8Array(readFileSync(new URL(`../fixtures/${name}`, import.meta.url)));

/** Renders text or bytes on a stopped clock. */
export const print = (job, options = {}) =>
  render(typeof job === 'string' ? bytes(job) : job, { now: NOW, ...options });

export const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

export const texts = (label) => label.fields.map(({ text }) => text);

export const dotAt = ({ stride, data }, x, y) => (data[y * stride + (x >> 3)] >> (7 - (x & 7))) & 1;

/** The smallest box around a bitmap's black dots, with their count; null if there are none. */
export function inkBox(bitmap) {
  let [left, top, right, bottom, dots] = [Infinity, Infinity, -1, -1, 0];
  bitmap.data.forEach((byte, at) => {
    for (let bit = 0; byte && bit < 8; bit++) {
      if (!(byte & (128 >> bit))) continue;
      const [x, y] = [(at % bitmap.stride) * 8 + bit, Math.floor(at / bitmap.stride)];
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
      dots++;
    }
  });
  return dots ? { x: left, y: top, width: right - left + 1, height: bottom - top + 1, dots } : null;
}

/** The first image of a binary PBM, as a bitmap. */
export function readPbm(file) {
  const [header, width, height] = /^P4\s+(?:#.*\n)*(\d+)\s+(\d+)\s/.exec(
    Buffer.from(file.subarray(0, 200)).toString('latin1'),
  );
  const stride = Math.ceil(width / 8);
  const data = new Uint8Array(file.subarray(header.length, header.length + stride * height));
  return { width: Number(width), height: Number(height), stride, data };
}

/** Whether two byte arrays are equal: far quicker than `toEqual` on a bitmap. */
export const same = (a, b) => Buffer.compare(a, b) === 0;
