/** A JSON array with one label on each line. */
import { safeJson } from '../label/visible.js';
import { type Binder, encoded, type EncodedLabel, NOTHING } from './format.js';
import type { PrintedLabel } from './label.js';

export function encodeJson(label: PrintedLabel): EncodedLabel {
  return encoded(label, NOTHING, `"cuts":${JSON.stringify(label.cuts)},"fields":${safeJson(label.fields)}`);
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
