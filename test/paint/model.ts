// What a Page means, dot by dot and as plainly as it can be said. The kernel is held to this.

/** Dots as a byte each. */
export function picture(width, height, dotAt: (x: number, y: number) => number = () => 0) {
  const dots = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) dots[y * width + x] = dotAt(x, y);
  return { width, height, dots };
}

const bitAt = (bytes, x) => ((bytes[x >> 3] ?? 0) >> (7 - (x & 7))) & 1;

export function unpack({ width, height, data }, stride = Math.ceil(width / 8)) {
  return picture(width, height, (x, y) => bitAt(data, y * stride * 8 + x));
}

export function pack({ width, height, dots }, stride = Math.ceil(width / 8)) {
  const data = new Uint8Array(stride * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) data[y * stride + (x >> 3)] |= dots[y * width + x] << (7 - (x & 7));
  }
  return data;
}

/** The dot of an upright frame that lands on a dot of the page. */
export function upright(x, y, { originX, originY, turn }) {
  let [u, v] = [x + 0.5 - originX, y + 0.5 - originY];
  for (let quarter = 0; quarter < turn; quarter++) [u, v] = [-v, u];
  return [Math.floor(u), Math.floor(v)];
}

const inBox = (x, y, box) => x >= box.x && y >= box.y && x < box.x + box.width && y < box.y + box.height;
const modulo = (value, by) => ((value % by) + by) % by;

/** The source dot under the centre of each scaled dot. On a border it is the later one, unless the axis runs `back`. */
function centres(size, from, to, back) {
  const all = [];
  for (let at = 0; ; at++) {
    const centre = ((2 * at + 1) * from) / (2 * to);
    const dot = back ? Math.ceil(centre) - 1 : Math.floor(centre);
    if (dot >= size) return all;
    all.push(dot);
  }
}

/** The black runs of a row of dots, each as its first column and the one after its last. */
const runsOf = (dots) => [...dots.join('').matchAll(/1+/g)].map((run) => [run.index, run.index + run[0].length]);

/** Scaled rows, a number for each dot. */
function scaled(packed, columns, from, to, turn, keepsLines) {
  const rows = packed.map((row) => Array.from({ length: columns }, (_, x) => bitAt(row, x)));
  const blank = Array(columns).fill(0);
  const across = centres(columns, from, to, turn === 1 || turn === 2);
  const down = centres(rows.length, from, to, turn >= 2);
  if (!keepsLines || to >= from) return down.map((y) => across.map((x) => rows[y][x]));

  // Lines of four dots or more that start in the rows skipped after a sampled one.
  const withSkipped = (row, sampled = -1, next = rows.length) => {
    const dots = [...row];
    for (const skipped of rows.slice(sampled + 1, next)) {
      const fresh = skipped.map((dot, x) => dot & ~(rows[sampled] ?? blank)[x]);
      for (const [left, right] of runsOf(fresh)) if (right - left >= 4) dots.fill(1, left, right);
    }
    return dots;
  };
  // A run between centres takes the next dot if it carries on from the row above.
  const narrowed = (row, above = blank) => {
    const dots = across.map((x) => row[x]);
    for (const [left] of runsOf(row).filter(([left]) => above[left] && dots.length > 0)) {
      const next = across.findIndex((x) => x >= left);
      dots[next < 0 ? dots.length - 1 : next] = 1;
    }
    return dots;
  };
  const rest = withSkipped(blank, down.at(-1));
  return down.map((y, at) => {
    const dots = narrowed(withSkipped(rows[y], down[at - 1], y), rows[y - 1]);
    return at < down.length - 1 ? dots : narrowed(rest, rest).map((dot, x) => dot | dots[x]);
  });
}

/** Only for tiles that are not reduced. */
function patternDot({ tile, x: originX, y: originY, turn }, dpi, x, y) {
  const turned = turn % 2 ? [tile.height, tile.width] : [tile.width, tile.height];
  const [u, v] = [x - originX, y - originY].map((at, axis) => {
    const size = Math.round((turned[axis] * dpi) / tile.dpi);
    return Math.floor(((modulo(at, size) + 0.5) * turned[axis]) / size);
  });
  const [column, row] = upright(u, v, { originX: 0, originY: 0, turn });
  return bitAt(tile.data, modulo(row, tile.height) * Math.ceil(tile.width / 8) * 8 + modulo(column, tile.width));
}

const ROW_MODES = [
  (data) => [...data],
  (data) => data.flatMap((byte, at) => (at % 2 ? Array(data[at - 1] + 1).fill(byte) : [])),
  (data) => {
    const row = [];
    while (data.length > 0) {
      const control = data.shift();
      if (control < 128) row.push(...data.splice(0, control + 1));
      else if (control > 128 && data.length > 0) row.push(...Array(257 - control).fill(data.shift()));
    }
    return row;
  },
  (data, seed) => {
    const row = [...seed];
    for (let at = 0; data.length > 0;) {
      const command = data.shift();
      at += command & 31;
      for (let more = (command & 31) === 31; more && data.length > 0; more = data.shift() === 255) at += data[0];
      for (const byte of data.splice(0, (command >> 5) + 1)) row[at++] = byte;
    }
    return row;
  },
];

function decodeRecords(records) {
  const rows = [];
  let seed = [];
  for (let at = 0; at < records.length;) {
    const type = records[at];
    const count = records[at + 1] + records[at + 2] * 256 + records[at + 3] * 65536;
    at += 4;
    if (type <= 3) rows.push((seed = ROW_MODES[type]([...records.subarray(at, (at += count))], seed)));
    if (type === 4 || type === 6) seed = [];
    if (type === 4 || type === 5) rows.push(...Array(count).fill(seed));
  }
  return rows;
}

/** Each glyph's source. The model knows bitmap shapes only. */
function glyphSources({ glyphs, offsets }, left, baseline, dpi) {
  return glyphs.map(({ shape }, index) => {
    if (!shape) return () => undefined;
    const stride = Math.ceil(shape.width / 8);
    const rows = Array.from({ length: shape.height }, (_, row) => shape.data.subarray(row * stride));
    const x = left + offsets[index] + Math.round((shape.left * dpi) / shape.dpi);
    const y = baseline + Math.round((-shape.top * dpi) / shape.dpi);
    const dots = scaled(rows, shape.width, shape.dpi, dpi, 0, true);
    return (u, v) => dots[v - y]?.[u - x];
  });
}

const MARKS = {
  bars({ x, y, height, widths }) {
    const row = widths.flatMap((width, index) => Array(width).fill(1 - (index % 2)));
    return [(u, v) => (v >= y && v < y + height ? row[u - x] : 0)];
  },
  grid: ({ x, y, columns, rows, moduleWidth, moduleHeight, modules }) => [
    (u, v) => {
      const [column, row] = [Math.floor((u - x) / moduleWidth), Math.floor((v - y) / moduleHeight)];
      return Number(
        inBox(column, row, { x: 0, y: 0, width: columns, height: rows }) && modules[row * columns + column] > 0,
      );
    },
  ],
  lettering: (mark, dpi) => glyphSources(mark, mark.x, mark.y, dpi),
};

const framed = (frame) => (source) => (x, y) => source(...upright(x, y, frame));

/** An item's sources, in order: each gives a dot of the page, or nothing where it does not reach. */
const ITEMS = {
  rule: (rule) => [(x, y) => (inBox(x, y, rule) ? 1 : undefined)],
  text: (text, dpi) => glyphSources(text, 0, 0, dpi).map(framed(text)),
  barcode: (barcode, dpi) => barcode.marks.flatMap((mark) => MARKS[mark.kind](mark, dpi)).map(framed(barcode)),
  raster(raster, dpi) {
    const { records, columns, resolution, turn } = raster;
    const dots = scaled(decodeRecords(records), columns, resolution, dpi, turn, resolution !== 600 || dpi !== 300);
    const source = framed(raster)((u, v) => dots[v]?.[u]);
    return [(x, y) => (inBox(x, y, raster) ? source(x, y) : undefined)];
  },
};

export function paintModel({ width, height, dpi, items }) {
  const label = picture(width, height);
  for (const item of items) {
    const { operation, pattern } = item.ink ?? { operation: 0b11101110 };
    for (const source of ITEMS[item.kind](item, dpi)) {
      for (let at = 0; at < width * height; at++) {
        const [x, y] = [at % width, Math.floor(at / width)];
        const dot = source(x, y);
        if (dot === undefined) continue;
        const shade = pattern ? patternDot(pattern, dpi, x, y) : 1;
        label.dots[at] = (operation >> (shade * 4 + dot * 2 + label.dots[at])) & 1;
      }
    }
  }
  return label;
}
