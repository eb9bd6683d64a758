import { concat, fromLatin1 } from '../label/bytes.js';

type Field = readonly [bytes: 2 | 4 | 8, value: number];

const MOST_PLAIN_ENTRIES = 0xfffe;
const VERSION = 10;
const ZIP64_VERSION = 45;
/** 1 January 1980, the format's first day: the same job gives the same archive at any time. */
const DATE = 0x21;

/** A record: its signature, little-endian fields, and a name. */
function record(kind: string, fields: readonly Field[], name = ''): Uint8Array {
  const bytes = [...fromLatin1(`PK${kind}`)];
  for (const [size, value] of fields) {
    for (let byte = 0; byte < size; byte++) bytes.push(Math.floor(value / 256 ** byte) % 256);
  }
  return concat([Uint8Array.from(bytes), fromLatin1(name)]);
}

/** Writes a ZIP archive of less than 4 GiB. Files are stored as they are, since PNGs are deflated already. */
export class ZipWriter {
  private readonly directory: Uint8Array[] = [];
  private length = 0;

  constructor(private readonly write: (bytes: Uint8Array) => void) {}

  /** `name` is ASCII. */
  add(name: string, data: Uint8Array, crc: number): void {
    // Version needed, flags, method, time, date, CRC, stored and true sizes, lengths of the name and extra field.
    // prettier-ignore
    const file: Field[] = [
      [2, VERSION], [2, 0], [2, 0], [2, 0], [2, DATE], [4, crc], [4, data.length], [4, data.length], [2, name.length], [2, 0],
    ];
    // Version that made it; then the comment's length, disk, two kinds of attributes, and the file's place.
    // prettier-ignore
    this.directory.push(record('\x01\x02', [[2, VERSION], ...file, [2, 0], [2, 0], [2, 0], [4, 0], [4, this.length]], name));
    this.put(record('\x03\x04', file, name));
    this.put(data);
  }

  // prettier-ignore
  end(): void {
    const start = this.length;
    const count = this.directory.length;
    this.put(concat(this.directory));
    const size = this.length - start;
    if (count > MOST_PLAIN_ENTRIES) {
      // APPNOTE 4.3.14 and 4.3.15: the ZIP64 end record, and its locator.
      const versions: Field[] = [[2, ZIP64_VERSION], [2, ZIP64_VERSION]];
      this.put(record('\x06\x06', [[8, 44], ...versions, [4, 0], [4, 0], [8, count], [8, count], [8, size], [8, start]]));
      this.put(record('\x06\x07', [[4, 0], [8, start + size], [4, 1]]));
    }
    const listed = Math.min(count, MOST_PLAIN_ENTRIES + 1);
    this.put(record('\x05\x06', [[2, 0], [2, 0], [2, listed], [2, listed], [4, size], [4, start], [2, 0]]));
  }

  private put(bytes: Uint8Array): void {
    this.length += bytes.length;
    this.write(bytes);
  }
}
