/** A JSON array with one label on each line. */
import { type Binder, encoded, type EncodedLabel, NOTHING } from './format.js';
import type { PrintedLabel } from './label.js';

/** JSON leaves these as they are, and a terminal would obey them. */
const CONTROLS = /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

const escaped = (control: string): string => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`;

export function encodeJson(label: PrintedLabel): EncodedLabel {
  const members = `"cuts":${JSON.stringify(label.cuts)},"fields":${JSON.stringify(label.fields)}`;
  return encoded(label, NOTHING, members.replace(CONTROLS, escaped));
}

export function bindJson(): Binder {
  const utf8 = new TextEncoder();
  let count = 0;
  return {
    add: ({ width, height, dpi, copies, text }) => [
      utf8.encode(
        `${count++ ? ',' : '['}\n{"width":${width},"height":${height},"dpi":${dpi},"copies":${copies},${text}}`,
      ),
    ],
    end: () => utf8.encode(count ? '\n]\n' : '[]\n'),
  };
}
