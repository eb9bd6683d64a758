/** Notation to bytes, with the map between the two. */
import { ByteBuffer } from '../../label/bytes.js';
import type { Span } from '../../label/diagnostic.js';
import { CONTROL_NAMES } from '../../label/visible.js';
import { hexLength, isHex, TOKEN } from './tokens.js';

/** A range of the text. */
export interface Range {
  from: number;
  to: number;
}

/** Text that is not one byte for each character. */
interface Piece extends Range, Span {}

const PIECE = new RegExp(`${TOKEN}|\\n|[\\ud800-\\udbff][\\udc00-\\udfff]|[^\\x00-\\x7f]`, 'gi');
const utf8 = new TextEncoder();

function bytesOf(piece: string): ArrayLike<number> {
  if (piece === '\n') return [];
  if (piece[0] !== '<') return utf8.encode(piece);
  if (!isHex(piece)) return [CONTROL_NAMES.indexOf(piece.slice(1, -1).toUpperCase())];
  return Array.from({ length: hexLength(piece) }, (_, index) => parseInt(piece.substr(3 + 2 * index, 2), 16));
}

export class Notation {
  readonly bytes: Uint8Array;
  private readonly pieces: Piece[] = [{ from: 0, to: 0, start: 0, end: 0 }];

  constructor(private readonly text: string) {
    const buffer = new ByteBuffer();
    let copied = 0;
    const copyTo = (to: number) => {
      for (let at = buffer.extend(to - copied); copied < to;) buffer.bytes[at++] = text.charCodeAt(copied++);
    };
    for (const { 0: piece, index: from } of text.matchAll(PIECE)) {
      copyTo(from);
      const bytes = bytesOf(piece);
      const start = buffer.extend(bytes.length);
      buffer.bytes.set(bytes, start);
      copied += piece.length;
      this.pieces.push({ from, to: copied, start, end: buffer.length });
    }
    copyTo(text.length);
    this.bytes = buffer.take();
  }

  /** The offset of the byte at a position in the text. */
  offsetAt(position: number): number {
    const piece = this.lastPiece(({ from }) => from <= position);
    return position < piece.to ? piece.start : piece.end + position - piece.to;
  }

  /** The text of some bytes, in whole tokens and without the line breaks around it. */
  rangeOf({ start, end }: Span): Range {
    const first = this.lastPiece((piece) => piece.start <= start);
    const last = this.lastPiece((piece) => piece.start < end);
    const from = Math.min(this.text.length, start < first.end ? first.from : first.to + start - first.end);
    const to = Math.min(this.text.length, last.to + Math.max(0, end - last.end));
    return { from, to: end > start ? to : from };
  }

  private lastPiece(isEarly: (piece: Piece) => boolean): Piece {
    let low = 0;
    for (let high = this.pieces.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (isEarly(this.pieces[middle])) low = middle;
      else high = middle - 1;
    }
    return this.pieces[low];
  }
}
