/** Builds soft fonts, as text of one character for each byte, by the layouts of HP's PCL 5 reference. */

const chars = (...values) => String.fromCharCode(...values.map((value) => value & 0xff));
export const words = (...values) => values.map((value) => chars(value >> 8, value)).join('');
const long = (value) => words(value >> 16, value);

/** Sizes of bitmap fonts are in quarter dots. */
function descriptor(format, { type = 2, orientation = 0, proportional = true, symbolSet = 341, ...more }) {
  const { pitch = 40, height = 200, weight = 0, typeface = 900, name = 'Test' } = more;
  return (
    words({ 0: 64, 20: 68 }[format] ?? 72) +
    chars(format, type, 0, 0) +
    words(30, 50, 50) +
    chars(orientation, +proportional) +
    words(symbolSet, pitch, height, 0) +
    chars(0, 0, weight, typeface, typeface >> 8).padEnd(26, '\0') +
    name.padEnd(16)
  );
}

function segments(format, list) {
  const size = format === 15 ? words : long;
  const body = list.map(([name, data]) => name + size(data.length) + data).join('');
  return `${body}\xff\xff${size(0)}`;
}

const withChecksum = (summed) => `${summed}\0${chars(-[...summed].reduce((sum, each) => sum + each.charCodeAt(0), 0))}`;

export function bitmapHeader({ format = 0, dpi = 300, ...fields } = {}) {
  const resolution = words(dpi, dpi);
  if (format !== 16) return descriptor(format, fields) + (format === 20 ? resolution : '');
  return descriptor(16, fields) + withChecksum(words(0, 0, 0) + chars(254, 0) + segments(16, [['BR', resolution]]));
}

/** 1000 units to the em. Glyph n advances 500 + 100 n. */
export function trueTypeHeader({ format = 15, ...fields } = {}) {
  const tables = {
    gdir: '',
    head: words(1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 0, 1000).padEnd(36, '\0') + words(0, 0, 1000, 1000, 0, 8, 2, 0, 0, 0),
    hhea: words(1, 0, 800, -200).padEnd(34, '\0') + words(4),
    hmtx: words(500, 0, 600, 0, 700, 0, 800, 0),
    maxp: words(1, 0, 4, 16, 4, 32, 8, 2, 0, 0, 0, 0, 0, 0, 4, 2),
  };
  let [directory, body] = [words(1, 0, 5, 64, 2, 16), ''];
  for (const [tag, data] of Object.entries(tables)) {
    directory += tag + long(0) + long(data ? 92 + body.length : 0) + long(data.length);
    body += data;
  }
  const rest = words(1000, 0, 0) + chars(1, 0) + segments(format, [['GT', directory + body]]);
  return descriptor(format, { pitch: 500, height: 0, ...fields }) + withChecksum(rest);
}

const plainRow = (row) =>
  chars(
    ...row.match(/.{1,8}/g).map((eight) =>
      parseInt(
        eight.padEnd(8, '.').replace(/./g, (dot) => +(dot === '#')),
        2,
      ),
    ),
  );

function compressed(rows) {
  const runs = (row) => row.match(/^\.*|#+|\.+/g) ?? [];
  const lengths = (length) => (length > 255 ? [255, 0, ...lengths(length - 255)] : [length]);
  let data = '';
  for (let at = 0, count; at < rows.length; at += count) {
    for (count = 1; rows[at + count] === rows[at];) count++;
    const all = rows[at].startsWith('#') ? ['', ...rows[at].match(/#+|\.+/g)] : runs(rows[at]);
    data += chars(count - 1, ...all.flatMap((run) => lengths(run.length)));
  }
  return data;
}

/** `rows` are strings of `#` and `.`; `advance` is in dots. */
export function bitmapCharacter(
  rows,
  { left = 0, top = rows.length, advance = 20, compress = false, orientation = 0 } = {},
) {
  const fields = words(left, top, rows[0].length, rows.length, advance * 4);
  return (
    chars(4, 0, 14, compress ? 2 : 1, orientation, 0) +
    fields +
    (compress ? compressed(rows) : rows.map(plainRow).join(''))
  );
}

/** One contour through points `[x, y, onCurve = 1]`. */
export function contour(...points) {
  const steps = (axis) => points.map((point, at) => point[axis] - (points[at - 1]?.[axis] ?? 0));
  const flags = chars(...points.map(([, , onCurve = 1]) => onCurve));
  return words(1, 0, 0, 1000, 1000, points.length - 1, 0) + flags + words(...steps(0), ...steps(1));
}

/** Parts are `[glyphId, x, y, scale = 1]`. */
export const composite = (...parts) =>
  words(-1, 0, 0, 1000, 1000) +
  parts
    .map(([id, x, y, scale = 1], at) => words(at < parts.length - 1 ? 0x2b : 0x0b, id, x, y, scale * 0x4000))
    .join('');

export const trueTypeCharacter = (glyphId, glyph) =>
  chars(15, 0, 2, 15) + withChecksum(words(glyph.length + 4, glyphId) + glyph);

export const sendHeader = (id, header) => `\x1b*c${id}D\x1b)s${header.length}W${header}`;
export const sendBlock = (block) => `\x1b(s${block.length}W${block}`;
export const sendCharacter = (code, block) => `\x1b*c${code}E${sendBlock(block)}`;
/** The same in two blocks. */
export const sendSplit = (code, block, at) =>
  sendCharacter(code, block.slice(0, at)) + sendBlock(`${block[0]}\x01${block.slice(at)}`);
