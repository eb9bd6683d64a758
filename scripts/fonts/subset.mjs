// Cuts a font down with hb-subset and gives it a new name, as the licences ask of a changed font.
import { readFileSync } from 'node:fs';

const module = new WebAssembly.Module(readFileSync('node_modules/harfbuzzjs/dist/harfbuzz-subset.wasm'));

const FLAGS = { noHinting: 0x1, desubroutinize: 0x4, noLayoutClosure: 0x200 };
const DROPPED_TABLES = 3;
const KEPT = ['CFF ', 'OS/2', 'cmap', 'glyf', 'head', 'hhea', 'hmtx', 'loca', 'maxp', 'post'];
const LAYOUT = ['GDEF', 'GPOS', 'GSUB'];
/** Old names, as CFF tables hold them; their replacements are as long, so no offset moves. */
const OLD_NAMES = /TeXGyre|TeX Gyre|LinBiolinum|Linux Biolinum/g;

function tablesOf(font) {
  const tables = new Map();
  for (let at = 12; at < 12 + 16 * font.readUInt16BE(4); at += 16) {
    const start = font.readUInt32BE(at + 8);
    tables.set(font.toString('latin1', at, at + 4), font.subarray(start, start + font.readUInt32BE(at + 12)));
  }
  return tables;
}

function cut(font, codes, shaped) {
  const hb = new WebAssembly.Instance(module).exports;
  hb._initialize();
  const address = hb.malloc(font.length);
  new Uint8Array(hb.memory.buffer).set(font, address);
  const face = hb.hb_face_create(hb.hb_blob_create(address, font.length, 2, 0, 0), 0);
  const input = hb.hb_subset_input_create_or_fail();
  hb.hb_subset_input_set_flags(input, FLAGS.noHinting | FLAGS.desubroutinize | (shaped ? 0 : FLAGS.noLayoutClosure));
  for (const code of codes) hb.hb_set_add(hb.hb_subset_input_unicode_set(input), code);
  for (const tag of tablesOf(font).keys()) {
    if (!KEPT.includes(tag) && !(shaped && LAYOUT.includes(tag)))
      hb.hb_set_add(hb.hb_subset_input_set(input, DROPPED_TABLES), Buffer.from(tag).readInt32BE());
  }
  const result = hb.hb_subset_or_fail(face, input);
  if (!result) throw new Error('hb-subset failed.');
  const blob = hb.hb_face_reference_blob(result);
  return Buffer.from(new Uint8Array(hb.memory.buffer, hb.hb_blob_get_data(blob, 0), hb.hb_blob_get_length(blob)));
}

const words = (...values) => Buffer.from(Uint16Array.from(values).buffer).swap16();
const longs = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();

function nameTable(names) {
  const strings = Object.values(names).map((text) => Buffer.from(text, 'utf16le').swap16());
  const records = Object.keys(names).map((id, index) =>
    words(3, 1, 0x409, +id, strings[index].length, Buffer.concat(strings.slice(0, index)).length),
  );
  return Buffer.concat([words(0, records.length, 6 + 12 * records.length), ...records, ...strings]);
}

const padded = (table) => Buffer.concat([table, Buffer.alloc(-table.length & 3)]);

function checksum(bytes) {
  let sum = 0;
  for (let at = 0; at < bytes.length; at += 4) sum = (sum + bytes.readUInt32BE(at)) >>> 0;
  return sum;
}

function assemble(version, tables) {
  tables.get('head').writeUInt32BE(0, 8);
  const tags = [...tables.keys()].sort();
  const power = Math.floor(Math.log2(tags.length));
  const bodies = tags.map((tag) => padded(tables.get(tag)));
  const offsetOf = (index) => 12 + 16 * tags.length + Buffer.concat(bodies.slice(0, index)).length;
  const records = tags.flatMap((tag, index) => [
    Buffer.from(tag),
    longs(checksum(bodies[index]), offsetOf(index), tables.get(tag).length),
  ]);
  const counts = words(tags.length, 16 << power, power, 16 * tags.length - (16 << power));
  const font = Buffer.concat([version, counts, ...records, ...bodies]);
  font.writeUInt32BE((0xb1b0afba - checksum(font)) >>> 0, offsetOf(tags.indexOf('head')) + 8);
  return font;
}

/** The font's glyphs for `codes`, without hints, as the family `name`. Only a `shaped` one keeps layout tables. */
export function subset(font, codes, { name, copyright, licence, shaped = false }) {
  const small = cut(font, codes, shaped);
  const tables = tablesOf(small);
  const cff = tables.get('CFF ');
  cff?.write(
    cff.toString('latin1').replace(OLD_NAMES, (old) => 'PclFace'.padEnd(old.length, '-')),
    'latin1',
  );
  tables.set('name', nameTable({ 0: copyright, 1: name, 2: 'Regular', 3: name, 4: name, 6: name, 13: licence }));
  return assemble(small.subarray(0, 4), tables);
}
