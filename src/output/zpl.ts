/** Labels as ZPL graphic fields, in hexadecimal with ZPL's own run lengths, which every ZPL II printer reads. */
import { ByteBuffer, fromLatin1 } from '../label/bytes.js';
import { type Binder, dotsOf, encoded, type EncodedLabel, NOTHING } from './format.js';
import type { PrintedLabel } from './label.js';

/** The greatest count that ^GF takes. */
const FIELD_BYTES = 99_999;
const HEX_DIGITS = fromLatin1('0123456789ABCDEF');
/** G to Y count 1 to 19, and g to z count 20 to 400. */
const BEFORE_ONES = 'F'.charCodeAt(0);
const BEFORE_TWENTIES = 'f'.charCodeAt(0);
const LONGEST_RUN = 419;
const [WHITE_TO_THE_END, SAME_AS_ABOVE] = fromLatin1(',:');

function putRun(out: ByteBuffer, digit: number, length: number): void {
  for (; length > 0; length -= LONGEST_RUN) {
    const count = Math.min(length, LONGEST_RUN);
    if (count >= 20) out.push(BEFORE_TWENTIES + Math.floor(count / 20));
    if (count > 1 && count % 20 > 0) out.push(BEFORE_ONES + (count % 20));
    out.push(HEX_DIGITS[digit]);
  }
}

function putRow(out: ByteBuffer, data: Uint8Array, at: number, stride: number): void {
  let inked = stride;
  while (inked > 0 && data[at + inked - 1] === 0) inked--;
  let digit = 0;
  let length = 0;
  for (let half = 0; half < 2 * inked; half++) {
    const next = (data[at + (half >> 1)] >> (half & 1 ? 0 : 4)) & 15;
    if (next !== digit) {
      putRun(out, digit, length);
      digit = next;
      length = 0;
    }
    length++;
  }
  putRun(out, digit, length);
  if (inked < stride) out.push(WHITE_TO_THE_END);
}

function repeatsAbove(data: Uint8Array, at: number, stride: number): boolean {
  for (let byte = at; byte < at + stride; byte++) if (data[byte] !== data[byte - stride]) return false;
  return true;
}

export function encodeZpl(label: PrintedLabel): EncodedLabel {
  const { width, height, stride, data } = dotsOf(label);
  const out = new ByteBuffer();
  const band = Math.floor(FIELD_BYTES / stride);
  out.append(fromLatin1(`^XA\n^PW${width}\n^LL${height}\n^LH0,0\n`));
  for (let top = 0; top < height; top += band) {
    const rows = Math.min(band, height - top);
    out.append(fromLatin1(`^FO0,${top}^GFA,${rows * stride},${rows * stride},${stride},`));
    for (let row = top; row < top + rows; row++) {
      if (row > top && repeatsAbove(data, row * stride, stride)) out.push(SAME_AS_ABOVE);
      else putRow(out, data, row * stride, stride);
    }
    out.append(fromLatin1('^FS\n'));
  }
  return encoded(label, out.take());
}

export const bindZpl = (): Binder => ({
  add: ({ bytes, copies }) => [bytes, fromLatin1(`^PQ${copies}\n^XZ\n`)],
  end: () => NOTHING,
});
