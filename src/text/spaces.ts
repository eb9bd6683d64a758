import type { Drawing } from './glyphs.js';

/** The widths in ems of Unicode's fixed spaces, from U+2000 on. */
const FIXED_SPACES = [1 / 2, 1, 1 / 2, 1, 1 / 3, 1 / 4, 1 / 6, 0.556, 0.278, 1 / 5, 1 / 10];
const IDEOGRAPHIC_SPACE = 0x3000;
/** Joiners, direction marks, variation selectors and the byte order mark. */
const INVISIBLE = /[\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]|[\ufe00-\ufe0f]/;

/** A character that leaves no ink, in a face whose space is `space` ems wide. */
export function drawSpace(code: number, space: number): Drawing | undefined {
  const text = String.fromCodePoint(code);
  if (code === 0x20 || code === 0xa0 || code === 0x202f) return { text, advance: space };
  if (code < 0x2000) return undefined;
  const advance = code === IDEOGRAPHIC_SPACE ? 1 : INVISIBLE.test(text) ? 0 : FIXED_SPACES.at(code - 0x2000);
  return advance === undefined ? undefined : { text, advance };
}
