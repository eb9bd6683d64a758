import { crc32, deflateSync, inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { pbm } from '../../src/output/pbm.js';
import { png } from '../../src/output/png.js';
import { loadPainter } from '../../src/paint/painter.js';
import { generate } from '../fixtures/shipping-job.mjs';
import { pack, picture, unpack } from '../paint/model.js';
import { between, check, noise, page, pageOf, rule } from '../paint/pages.js';
import { fixture, print } from '../support/jobs.js';

const painter = await loadPainter();

/** pngjs checks the CRCs, and zlib the Adler-32. */
function expectDecodes(label) {
  const file = png(painter, label);
  const { width, height, data } = PNG.sync.read(Buffer.from(file));
  expect([width, height]).toEqual([label.width, label.height]);
  const { dots } = unpack(painter.paint(label));
  expect(dots.findIndex((dot, at) => data[at * 4] !== (dot ? 0 : 255))).toBe(-1);
  expect(inflateSync(painter.deflate(label))).toHaveLength((Math.ceil(width / 8) + 1) * height);
  return file;
}

/** The size of the unfiltered scanlines under zlib at level 1. */
function zlibSize(label) {
  const { stride, height, data } = painter.paint(label);
  const lines = new Uint8Array((stride + 1) * height);
  for (let y = 0; y < height; y++)
    lines.set(
      data.subarray(y * stride, (y + 1) * stride).map((byte) => ~byte),
      y * (stride + 1) + 1,
    );
  return deflateSync(lines, { level: 1 }).length;
}

/** Rows drawn from a few, each made of runs and pairs, so that every kind of match comes up. */
const anyPage = fc
  .tuple(
    fc.oneof(between(1, 40), between(1, 1300), between(2000, 6000)),
    fc.array(fc.array(fc.tuple(between(0, 3), between(1, 300), between(0, 65535))), { minLength: 1, maxLength: 5 }),
    fc.array(fc.tuple(between(0, 4), fc.oneof(fc.constant(1), between(1, 9))), {
      minLength: 1,
      maxLength: 40,
      size: 'max',
    }),
  )
  .map(([width, recipes, order]) => {
    const stride = Math.ceil(width / 8);
    const stretch = ([kind, length, seed]) =>
      [...noise(length, seed)].map((byte, at) => [0, seed & 255, (seed >> (8 * (at % 2))) & 255, byte][kind]);
    const rows = recipes.map((recipe) => [...recipe.flatMap(stretch), ...Array(stride).fill(0)].slice(0, stride));
    const lines = order.flatMap(([index, count]) => Array(count).fill(rows[index % rows.length]));
    return pageOf(width, lines.length, Uint8Array.from(lines.flat()));
  });

const lines = (count, pitch, line) =>
  Array.from({ length: count }, (_, at) => `<ESC>*p30x${60 + at * pitch}Y${line(at)}`).join('');

/** A raster of smooth tones, dithered by Floyd and Steinberg's error diffusion. */
function photograph(width, height) {
  const errors = new Float32Array(width * (height + 2));
  const { dots } = picture(width, height, (x, y) => {
    const at = y * width + x;
    const tone = 0.5 + 0.5 * Math.sin(x / 70) * Math.cos(y / 110) + errors[at];
    const dot = Number(tone > 0.5);
    for (const [step, share] of [
      [1, 7],
      [width - 1, 3],
      [width, 5],
      [width + 1, 1],
    ])
      errors[at + step] += ((tone - dot) * share) / 16;
    return dot;
  });
  const rowAt = (y) => String.fromCharCode(...pack({ width, height: 1, dots: dots.subarray(y * width) }));
  const rows = Array.from({ length: height }, (_, y) => `<ESC>*b${width / 8}W${rowAt(y)}`);
  return `<ESC>*p100x200Y<ESC>*t300R<ESC>*r1A${rows.join('')}`;
}

const LABELS = {
  'a photograph': photograph(800, 700),
  'a blank label': '\f',
  'a shipping label': generate(1),
  'one with a QR code': generate(1, { native: true, qr: true }),
  "a driver's raster": fixture('driver/cups-rastertolabel-300.pcl'),
  'a table in fixed pitch': `<ESC>(s12H${lines(34, 50, (at) => `${1000 + at * 7}-A  STEEL BOLT M8  QTY ${at % 13}  ${at * 3}.00`)}`,
  'repeated lines': `<ESC>(s1p10v4148T${lines(30, 55, (at) => `Item ${at % 9}: keep dry, and store below 25 C`)}`,
  'lines of dashes': lines(10, 150, (at) => '-=*#'[at % 4].repeat(38)),
  'turned text': `<ESC>&a90P${lines(20, 55, (at) => `Lot ${at * 7919} of flour, sugar and salt`)}`,
  shades: lines(7, 230, (at) => `<ESC>*c1000a200b${[2, 10, 20, 35, 55, 80, 99][at]}g2PShaded`),
  hatches: lines(6, 230, (at) => `<ESC>*c1000a200b${at + 1}g3P`),
};

describe('png', () => {
  it('decodes to the bitmap for rows of runs, pairs and noise', () => {
    check(anyPage, 150, (label) => void expectDecodes(label));
  });

  it('decodes for noise, white and black at every small width', () => {
    for (let width = 1; width <= 140; width++) {
      expectDecodes(pageOf(width, 5, noise(100, width)));
      expectDecodes(page(width, 1 + (width % 3) * 150));
      expectDecodes(page(width, 4, [rule(0, 0, width, 4)]));
    }
  });

  it('decodes when a row is longer than the window of deflate', () => {
    expectDecodes(page(270_001, 5, [rule(9, 1, 260_000, 3), rule(269_000, 0, 3, 5)]));
  });

  it('decodes when byte counts are so uneven that code lengths must be limited', () => {
    const counts = [1, 1];
    while (counts.length < 21) counts.push(counts.at(-1) + counts.at(-2));
    const bytes = counts.flatMap((count, value) => Array(count).fill(value + 1));
    const order = noise(bytes.length);
    const shuffled = bytes.map((byte, at) => [order[at], byte]).sort(([a], [b]) => a - b);
    expectDecodes(
      pageOf(
        bytes.length * 8,
        1,
        Uint8Array.from(shuffled, ([, byte]) => byte),
      ),
    );
  });

  it('keeps a label of noise within 1% of its raw size', () => {
    const file = expectDecodes(pageOf(1200, 1800, noise(150 * 1800)));
    expect(file.length).toBeLessThan(151 * 1800 * 1.01);
  });

  it.each(Object.keys(LABELS))('makes %s no larger than zlib does at level 1', async (name) => {
    const [label] = (await print(LABELS[name], { size: '4x6in' })).labels;
    expect(inflateSync(painter.deflate(label.page))).toHaveLength(151 * 1800);
    expect(label.png().length).toBeLessThanOrEqual(zlibSize(label.page));
  });

  it.each([
    [300, 11811],
    [203, 7992],
  ])('states %i dpi as %i dots a metre', (dpi, dots) => {
    const file = Buffer.from(png(painter, page(8, 8, [], dpi)));
    const at = file.indexOf('pHYs') + 4;
    expect([file.readUInt32BE(at), file.readUInt32BE(at + 4), file[at + 8]]).toEqual([dots, dots, 1]);
  });

  it("returns the caller's own bytes", () => {
    const file = png(painter, page(64, 64, [rule(1, 1, 9, 9)]));
    const copy = file.slice();
    png(painter, pageOf(64, 64, noise(512)));
    expect(file).toEqual(copy);
  });
});

it('writes PBM as its header and the rows', () => {
  const file = pbm(painter, page(10, 2, [rule(7, 1, 3, 1)]));
  expect(Buffer.from(file).toString('latin1')).toBe('P4\n10 2\n\0\0\x01\xc0');
});

it('computes the CRC-32 that zlib does', () => {
  expect(painter.crc32(new TextEncoder().encode('123456789'))).toBe(0xcbf43926);
  for (const length of [0, 1, 15, 16, 17, 33, 65535, 65536, 65537, 200_000]) {
    expect(painter.crc32(noise(length))).toBe(crc32(noise(length)));
  }
});
