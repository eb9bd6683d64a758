// Where the label printers differ from a LaserJet, and so from GhostPCL.
import { expect, test } from 'vitest';
import { codes, inkBox, pjl, print, texts } from '../support/jobs.js';

const RULE = '<ESC>*p10x20Y<ESC>*c30a4b0P';
const inkOf = async (job, options) => inkBox((await print(job, options)).labels[0].bitmap());

test.each([
  [{}, [], [1200, 1200, 300]],
  [{ model: 'p1725' }, [], [1800, 1200, 300]],
  [{ model: 'H-8308p' }, [], [2400, 1200, 300]],
  [{ model: 'p1115s' }, [], [2400, 2400, 600]],
  [{ model: 'laserjet' }, [], [2550, 3300, 300]],
  [{ size: '100x150mm' }, [], [1181, 1772, 300]],
  [{ size: '4x6in', dpi: 203 }, [], [812, 1218, 203]],
  [{ size: '4x6in' }, ['SET PAPERLENGTH=870'], [1200, 363, 300]],
  [{}, ['SET RESOLUTION=600'], [2400, 2400, 600]],
  [{ dpi: 150 }, ['SET RESOLUTION=600'], [600, 600, 150]],
])('%o with %j makes a label of %j', async (options, lines, expected) => {
  const [{ width, height, dpi }] = (await print(`${pjl(...lines)}\f`, options)).labels;
  expect([width, height, dpi]).toEqual(expected);
});

test.each([
  [0, { x: 10, y: 20, width: 30, height: 4 }],
  [1, { x: 20, y: 560, width: 4, height: 30 }],
  [2, { x: 1160, y: 576, width: 30, height: 4 }],
  [3, { x: 1176, y: 10, width: 4, height: 30 }],
])('orientation %i has the whole of a wide label, unturned, as its page', async (orientation, box) => {
  expect(await inkOf(`<ESC>&l${orientation}O${RULE}`, { size: '4x2in' })).toMatchObject(box);
});

test('offsets and adjustments shift the image', async () => {
  const lines = [
    'JOB SECURITY="1"',
    'SET HORIZONTALOFFSET=72',
    'SET VERTICALOFFSET=144',
    'SET HORIZONTALADJ=-3',
    'SET VERTICALADJ=5',
  ];
  expect(await inkOf(pjl(...lines) + RULE)).toMatchObject({ x: 37, y: 85 });
});

test('a rule keeps its physical size on another head', async () => {
  expect(await inkOf('<ESC>&a720h360V<ESC>*c720h3v0P', { dpi: 203 })).toMatchObject({
    x: 203,
    y: 101,
    width: 203,
    height: 1,
  });
});

test('RASTERMODE=OPAQUE makes white raster dots erase', async () => {
  const job = '<ESC>*p0x0Y<ESC>*c8a1b0P<ESC>*t300R<ESC>*r8s1A<ESC>*b1W\xf0';
  expect((await inkOf(job)).dots).toBe(8);
  expect((await inkOf(pjl('SET RASTERMODE=OPAQUE') + job)).dots).toBe(4);
});

test('page size and duplex are ignored, and paper source ejects', async () => {
  const result = await print('A<ESC>&l2a1SB<ESC>&l0HC');
  expect([codes(result), result.labels.map(texts)]).toEqual([[], [['A', 'B'], ['C']]]);
});

test('the 24th line feed leaves a 4 in label', async () => {
  expect((await print(`A${'\r\n'.repeat(23)}B`)).labels).toHaveLength(1);
  expect((await print(`A${'\r\n'.repeat(24)}B`)).labels).toHaveLength(2);
});

test('the copy count is read at the eject, and a reset restores that of PJL', async () => {
  const { labels } = await print(`${pjl('SET COPIES=2')}A<ESC>&l5X\fB<ESC>EC`);
  expect(labels.map(({ copies }) => copies)).toEqual([5, 5, 2]);
});

test('white text needs an opaque pattern, and an opaque source clears behind a glyph', async () => {
  const dots = async (commands) => (await inkOf(`<ESC>*p0x0Y<ESC>*c100a100b0P<ESC>*p10x60Y${commands}H`)).dots;
  const glyph = (await inkOf('<ESC>*p10x60YH')).dots;
  expect(await dots('<ESC>*v1T')).toBe(10_000);
  expect(await dots('<ESC>*v1t1O')).toBe(10_000 - glyph);
  expect(await dots('<ESC>*v1N')).toBeLessThan(10_000 - glyph);
});

test('two-byte text may hold an escape byte', async () => {
  const { labels } = await print('<ESC>(18N<ESC>&t2P\x04\x1b\x00A\x00\x0c<ESC>&t0PB');
  expect(labels.map(texts)).toEqual([['ЛA'], ['B']]);
});

test('a font other than the one asked for is explained', async () => {
  const { diagnostics, labels } = await print('<ESC>(s16602TA');
  expect(labels[0].fields[0].font).toBe('Courier');
  expect(diagnostics).toMatchObject([{ code: 'font-substituted', message: expect.stringContaining('Arial') }]);
});

test('a character that no face has is reported by code point', async () => {
  const { diagnostics } = await print('<ESC>(18N<ESC>&t83PA\xe6\xbc\xa2');
  expect(diagnostics).toMatchObject([
    { code: 'glyph-missing', offset: 12, length: 3, message: expect.stringContaining('U+6F22') },
  ]);
});
