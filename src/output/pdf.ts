/** A PDF that is written as its labels come. It remembers only where each object starts, and which are pages. */
import { ByteBuffer, concat, fromLatin1 } from '../label/bytes.js';
import { POINTS_PER_INCH } from '../label/geometry.js';
import { type Binder, encoded, type EncodedLabel } from './format.js';
import type { PrintedLabel } from './label.js';
import { blocksIn, fontResource, textLayer, unicodeMap } from './pdf-text.js';

const HEADER = '%PDF-1.5\n%\xe2\xe3\xcf\xd3\n';
// Every page names the last two, which can only be written at the end.
const CATALOG = 1;
const PAGE_TREE = 2;
const FONTS = 3;
/** A row of the cross-reference stream is a type byte and an offset. The older table stops at 10 GB. */
const OFFSET_BYTES = 6;
const ROW_BYTES = 1 + OFFSET_BYTES;

/** Rounded down, or a viewer at the label's own dpi would add a row of pixels for the remainder. */
const points = (dots: number, dpi: number): number => Math.floor((dots * POINTS_PER_INCH * 1e5) / dpi) / 1e5;

/** The image is the PNG's own zlib stream. */
export function encodePdf(label: PrintedLabel): EncodedLabel {
  const image = label.encode((painter, page, checkTime) => painter.deflate(page, checkTime).slice());
  return encoded(label, image, textLayer(label.page));
}

class PdfBinder implements Binder {
  private readonly references = new ByteBuffer();
  private readonly pages: number[] = [];
  private readonly blocks = new Set<number>();
  private readonly pieces: Uint8Array[] = [];
  /** What follows the pieces, and is not yet one. */
  private text = HEADER;
  private offset = 0;

  constructor() {
    this.references.extend((FONTS + 1) * ROW_BYTES);
  }

  add({ width, height, dpi, copies, bytes, text = '' }: EncodedLabel): Uint8Array[] {
    const [across, down, dot] = [points(width, dpi), points(height, dpi), points(1, dpi)];
    const image = this.putStream(
      `/Subtype/Image/Width ${width}/Height ${height}/ColorSpace/DeviceGray/BitsPerComponent 1` +
        `/Filter/FlateDecode/DecodeParms<</Predictor 15/BitsPerComponent 1/Columns ${width}>>`,
      bytes,
    );
    const contents = this.putStream(
      '',
      fromLatin1(`q ${across} 0 0 ${down} 0 0 cm/Label Do Q\nq ${dot} 0 0 ${-dot} 0 ${down} cm\n${text}Q`),
    );
    const page =
      `<</Type/Page/Parent ${PAGE_TREE} 0 R/MediaBox[0 0 ${across} ${down}]/Contents ${contents} 0 R` +
      `/Resources<</XObject<</Label ${image} 0 R>>/Font ${FONTS} 0 R>>>>`;
    for (let copy = 0; copy < copies; copy++) this.pages.push(this.put(page));
    for (const block of blocksIn(text)) this.blocks.add(block);
    return this.take();
  }

  end(): Uint8Array {
    const { pages, references } = this;
    const fonts = [...this.blocks].map((block) =>
      fontResource(block, this.putStream('', fromLatin1(unicodeMap(block)))),
    );
    this.put(`<<${fonts.join('\n')}>>`, FONTS);
    this.put(
      `<</Type/Pages/Count ${pages.length}/Kids[${pages.join(' 0 R\n')}${pages.length ? ' 0 R' : ''}]>>`,
      PAGE_TREE,
    );
    this.put(`<</Type/Catalog/Pages ${PAGE_TREE} 0 R/ViewerPreferences<</PrintScaling/None>>>>`, CATALOG);
    const start = this.offset + this.text.length;
    const last = this.begin();
    this.putData(`/Type/XRef/Size ${last + 1}/W[1 ${OFFSET_BYTES} 0]/Root ${CATALOG} 0 R`, references.take());
    this.text += `startxref\n${start}\n%%EOF\n`;
    return concat(this.take());
  }

  /** Starts an object, by default under the next number, and returns that number. */
  private begin(number = this.references.extend(ROW_BYTES) / ROW_BYTES): number {
    const { bytes } = this.references;
    const row = number * ROW_BYTES;
    bytes[row] = 1;
    let offset = this.offset + this.text.length;
    for (let byte = OFFSET_BYTES; byte > 0; byte--, offset = Math.floor(offset / 256)) bytes[row + byte] = offset % 256;
    this.text += `${number} 0 obj\n`;
    return number;
  }

  private put(body: string, reserved?: number): number {
    const number = this.begin(reserved);
    this.text += `${body}\nendobj\n`;
    return number;
  }

  private putStream(entries: string, data: Uint8Array): number {
    const number = this.begin();
    this.putData(entries, data);
    return number;
  }

  private putData(entries: string, data: Uint8Array): void {
    this.text += `<<${entries}/Length ${data.length}>>\nstream\n`;
    this.flushText();
    this.pieces.push(data);
    this.offset += data.length;
    this.text = '\nendstream\nendobj\n';
  }

  private flushText(): void {
    this.pieces.push(fromLatin1(this.text));
    this.offset += this.text.length;
    this.text = '';
  }

  private take(): Uint8Array[] {
    this.flushText();
    return this.pieces.splice(0);
  }
}

export const bindPdf = (): Binder => new PdfBinder();
