/**
 * Carries pages to another thread. Cloning a page whole costs more than painting it, and would give the painter new
 * glyphs each time, which it could not cache. So rules and text go as numbers, and what pages share is sent once.
 */
import type { Glyph } from '../../label/glyph.js';
import { BLACK, type Ink } from '../../label/ink.js';
import type { GlyphRun, Mark, Page } from '../../label/page.js';

/** Both ends forget what they share once it comes to this many bytes. */
const MOST_SHARED_BYTES = 16 << 20;
const BYTES_OF_AN_ENTRY = 256;
export const KINDS = ['rule', 'text', 'raster', 'barcode'] as const;
export const NONE = -1;
/** Stands for a number that is no 32-bit integer, such as 10.5 points. It is the next of the `others`. */
export const OTHER = -(2 ** 30);

/** Something that pages share. An outline glyph comes without its file, which is an earlier entry. */
interface Entry {
  readonly value: unknown;
  readonly file?: number;
}

export interface PackedPages {
  readonly startsAfresh: boolean;
  readonly entries: Entry[];
  readonly numbers: Int32Array<ArrayBuffer>;
  readonly others: number[];
  /** What is rare or is bytes already, and is left to cloning. */
  readonly objects: unknown[];
}

/** A view is cloned with the whole of its buffer. */
const trimmed = (bytes: Uint8Array): Uint8Array => (bytes.length < bytes.buffer.byteLength ? bytes.slice() : bytes);

export class PagePacker {
  private readonly ids = new Map<unknown, number>();
  private sharedBytes = 0;
  private startsAfresh = false;
  private entries: Entry[] = [];
  private others: number[] = [];
  private objects: unknown[] = [];
  private numbers = new Int32Array(1 << 14);
  private length = 0;

  add({ items, ...sheet }: Page): void {
    this.objects.push(sheet);
    this.put(items.length);
    for (const item of items) {
      this.put(KINDS.indexOf(item.kind));
      if (item.kind === 'barcode') this.objects.push({ ...item, marks: item.marks.map((mark) => this.packMark(mark)) });
      else {
        this.putInk(item.ink);
        if (item.kind === 'raster') this.objects.push({ ...item, records: trimmed(item.records), ink: undefined });
        else this.putAll(item.x, item.y, item.width, item.height, item.start, item.end);
      }
      if (item.kind !== 'text') continue;
      this.putAll(item.originX, item.originY, item.turn, item.points, this.idOf(item.font), item.glyphs.length);
      this.putRun(item);
    }
  }

  /** The pages added since the last call. Every result must be unpacked, in order. */
  take(): PackedPages {
    const { startsAfresh, entries, others, objects } = this;
    const numbers = this.numbers.slice(0, this.length);
    [this.entries, this.others, this.objects, this.length] = [[], [], [], 0];
    this.startsAfresh = this.sharedBytes > MOST_SHARED_BYTES;
    if (this.startsAfresh) {
      this.ids.clear();
      this.sharedBytes = 0;
    }
    return { startsAfresh, entries, numbers, others, objects };
  }

  private packMark(mark: Mark): unknown {
    if (mark.kind === 'grid') return { ...mark, modules: trimmed(mark.modules) };
    if (mark.kind === 'bars') {
      this.put(mark.widths.length);
      for (const width of mark.widths) this.put(width);
      return { ...mark, widths: undefined };
    }
    this.put(mark.glyphs.length);
    this.putRun(mark);
    return { ...mark, glyphs: undefined, offsets: undefined };
  }

  private putInk(ink: Ink): void {
    this.put(ink === BLACK ? NONE : ink.operation);
    if (ink === BLACK) return;
    const { pattern } = ink;
    this.put(pattern ? this.idOf(pattern.tile, pattern.tile.data.buffer.byteLength) : NONE);
    if (pattern) for (const value of [pattern.x, pattern.y, pattern.turn]) this.put(value);
  }

  private putRun({ glyphs, offsets }: GlyphRun): void {
    for (let index = 0; index < glyphs.length; index++) {
      this.put(this.ids.get(glyphs[index]) ?? this.shareGlyph(glyphs[index]));
      this.put(offsets[index]);
    }
  }

  private shareGlyph(glyph: Glyph): number {
    const { text, advance, shape } = glyph;
    if (shape?.kind === 'outline') {
      const { name, bytes } = shape.file;
      const file = this.ids.get(shape.file) ?? this.share(shape.file, { value: { name, bytes } }, bytes?.length);
      return this.share(glyph, { value: { text, advance, shape: { ...shape, file: undefined } }, file });
    }
    if (shape?.kind !== 'bitmap')
      return this.share(glyph, { value: { text, advance, shape } }, shape && 8 * shape.path.length);
    const data = trimmed(shape.data);
    return this.share(glyph, { value: { text, advance, shape: { ...shape, data } } }, data.length);
  }

  private idOf(value: unknown, bytes?: number): number {
    return this.ids.get(value) ?? this.share(value, { value }, bytes);
  }

  private share(key: unknown, entry: Entry, bytes = 0): number {
    this.sharedBytes += BYTES_OF_AN_ENTRY + bytes;
    this.entries.push(entry);
    this.ids.set(key, this.ids.size);
    return this.ids.size - 1;
  }

  private putAll(a: number, b: number, c: number, d: number, e: number, f: number): void {
    this.put(a);
    this.put(b);
    this.put(c);
    this.put(d);
    this.put(e);
    this.put(f);
  }

  private put(value: number): void {
    if (this.length === this.numbers.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    const fits = (value | 0) === value && value !== OTHER;
    if (!fits) this.others.push(value);
    this.numbers[this.length++] = fits ? value : OTHER;
  }
}
