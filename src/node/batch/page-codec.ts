/**
 * Carries pages to another thread. Cloning a page whole costs more than painting it, and would give the painter new
 * glyphs each time, which it could not cache. So rules and text go as numbers, and what pages share is sent once.
 */
import type { Turn } from '../../label/geometry.js';
import type { Glyph } from '../../label/glyph.js';
import { BLACK, type Ink, type Tile } from '../../label/ink.js';
import type { Barcode, GlyphRun, Item, Mark, Page, Raster } from '../../label/page.js';

/** Both ends forget what they share once it comes to this many bytes. */
const MOST_SHARED_BYTES = 16 << 20;
const BYTES_OF_AN_ENTRY = 256;
const KINDS = ['rule', 'text', 'raster', 'barcode'] as const;
const NONE = -1;

/** Something that pages share. An outline glyph comes without its file, which is an earlier entry. */
interface Entry {
  readonly value: unknown;
  readonly file?: number;
}

export interface PackedPages {
  readonly startsAfresh: boolean;
  readonly entries: Entry[];
  readonly numbers: Float64Array<ArrayBuffer>;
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
  private objects: unknown[] = [];
  private numbers = new Float64Array(1 << 14);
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
    const { startsAfresh, entries, objects } = this;
    const numbers = this.numbers.slice(0, this.length);
    [this.entries, this.objects, this.length] = [[], [], 0];
    this.startsAfresh = this.sharedBytes > MOST_SHARED_BYTES;
    if (this.startsAfresh) {
      this.ids.clear();
      this.sharedBytes = 0;
    }
    return { startsAfresh, entries, numbers, objects };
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
      const larger = new Float64Array(2 * this.length);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    this.numbers[this.length++] = value;
  }
}

export class PageUnpacker {
  private shared: unknown[] = [];
  private objects: Iterator<unknown> = [].values();
  private numbers = new Float64Array(0);
  private at = 0;

  load({ startsAfresh, entries, numbers, objects }: PackedPages): void {
    if (startsAfresh) this.shared = [];
    for (const { value, file } of entries) {
      if (file !== undefined) Object.assign((value as Glyph).shape!, { file: this.shared[file] });
      this.shared.push(value);
    }
    [this.numbers, this.objects, this.at] = [numbers, objects.values(), 0];
  }

  nextPage(): Page {
    const sheet = this.objects.next().value as Omit<Page, 'items'>;
    const items: Item[] = [];
    for (let count = this.whole(); count > 0; count--) items.push(this.item());
    return { ...sheet, items };
  }

  private item(): Item {
    const kind = KINDS[this.whole()];
    if (kind === 'barcode') return this.barcode();
    const ink = this.ink();
    if (kind === 'raster') return Object.assign(this.objects.next().value as Raster, { ink });
    const x = this.next();
    const y = this.next();
    const width = this.next();
    const height = this.next();
    const start = this.next();
    const end = this.next();
    if (kind === 'rule') return { kind, x, y, width, height, start, end, ink };
    const originX = this.next();
    const originY = this.next();
    const turn = this.whole() as Turn;
    const points = this.next();
    const font = this.shared[this.whole()] as string;
    const { glyphs, offsets } = this.run();
    return { kind, x, y, width, height, start, end, originX, originY, turn, glyphs, offsets, font, points, ink };
  }

  private barcode(): Barcode {
    const barcode = this.objects.next().value as Barcode;
    for (const mark of barcode.marks) {
      if (mark.kind === 'lettering') Object.assign(mark, this.run());
      if (mark.kind !== 'bars') continue;
      const widths: number[] = (mark.widths = []);
      for (let count = this.whole(); count > 0; count--) widths.push(this.next());
    }
    return barcode;
  }

  private ink(): Ink {
    const operation = this.whole();
    if (operation === NONE) return BLACK;
    const id = this.whole();
    if (id === NONE) return { operation };
    const tile = this.shared[id] as Tile;
    return { operation, pattern: { tile, x: this.next(), y: this.next(), turn: this.whole() as Turn } };
  }

  private run(): GlyphRun {
    const run: GlyphRun = { glyphs: [], offsets: [] };
    for (let count = this.whole(); count > 0; count--) {
      run.glyphs.push(this.shared[this.whole()] as Glyph);
      run.offsets.push(this.next());
    }
    return run;
  }

  private whole(): number {
    return this.numbers[this.at++] | 0;
  }

  /** Whole numbers come back as small integers, which objects hold without a box. */
  private next(): number {
    const value = this.numbers[this.at++];
    return (value | 0) === value ? value | 0 : value;
  }
}
