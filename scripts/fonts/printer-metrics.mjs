// The LaserJet 4's advances and heights, as facts from the font descriptions of groff's lj4 device.
import { readFileSync } from 'node:fs';
import { CHARTS } from './charts.mjs';

const FOLDER = '/usr/share/groff/current/font/devlj4';
/** The descriptions give dots at 1200 dpi for a font of 1587.5 points. */
export const EM = (1587.5 / 72) * 1200;
const GLYPH = /^\S+\t(\d+)(?:,(-?\d+))?.*\(\s*(\d+[A-Z])\s+(\d+)\)$/gm;

/** By code point: `width` and `height`, in 1/EM of an em. */
export function printerMetrics(name) {
  const text = readFileSync(`${FOLDER}/${name}`, 'latin1');
  const space = { width: +/^spacewidth (\d+)/m.exec(text)[1], height: 0 };
  const glyphs = new Map([[0x20, space]]);
  for (const [, width, height = 0, symbolSet, byte] of text.matchAll(GLYPH)) {
    const code = CHARTS[symbolSet]?.[byte];
    if (code && !glyphs.has(code)) glyphs.set(code, { width: +width, height: +height });
  }
  return glyphs;
}
