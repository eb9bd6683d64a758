import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createPrinter, LimitError } from '../../src/index.js';
import { bytes, codes, dotAt, fixture, inkBox, print, same, texts } from '../support/jobs.js';
import {
  bitmapCharacter,
  bitmapHeader,
  composite,
  contour,
  sendBlock,
  sendCharacter,
  sendHeader,
  sendSplit,
  trueTypeCharacter,
  trueTypeHeader,
} from '../text/soft-fonts.js';

const F = ['#########', '##.......', '##.......', '######...', '##.......', '##......#'];
const SQUARE = contour([0, 0], [0, 400], [400, 400], [400, 0]);
const AT = '<ESC>*p100x200Y';

const bitmapFont = (header = {}, character = {}, id = 1) =>
  sendHeader(id, bitmapHeader(header)) + sendCharacter(65, bitmapCharacter(F, character));
const trueTypeFont = (header = {}, glyph = SQUARE) =>
  sendHeader(1, trueTypeHeader(header)) + sendCharacter(65, trueTypeCharacter(1, glyph));

/** Where the ink of a job's first label starts, and its rows. */
async function ink(job, options?) {
  const result = await print(job, options);
  const bitmap = result.labels[0].bitmap();
  const { x, y, width, height, dots } = inkBox(bitmap);
  const row = (dy) => Array.from({ length: width }, (_, dx) => (dotAt(bitmap, x + dx, y + dy) ? '#' : '.')).join('');
  return { x, y, width, height, dots, rows: Array.from({ length: height }, (_, dy) => row(dy)), codes: codes(result) };
}

/** How far some text moves the cursor, in dots. */
async function advance(setUp, text) {
  const { labels } = await print(`${setUp}${AT}${text}<ESC>*p+100Y<ESC>*c1a1b0P`);
  const bitmap = labels[0].bitmap();
  return Array.from({ length: bitmap.width }, (_, x) => dotAt(bitmap, x, 300)).indexOf(1) - 100;
}

const fontsOf = async (job) => (await print(job)).labels[0].fields.map(({ font }) => font);

// The positions and advances are also GhostPCL's.
describe('bitmap fonts', () => {
  it.each([0, 16, 20].flatMap((format) => [false, true].map((compress) => ({ format, compress }))))(
    'prints %j dot for dot',
    async ({ format, compress }) => {
      const found = await ink(`${bitmapFont({ format }, { left: 2, top: 9, compress })}<ESC>(1X${AT}A`);
      expect(found).toMatchObject({ x: 102, y: 191, rows: F, codes: [] });
    },
  );

  it.each([false, true])('joins continuations (compressed: %s)', async (compress) => {
    const font = sendHeader(1, bitmapHeader()) + sendSplit(65, bitmapCharacter(F, { compress }), 21);
    expect(await ink(`${font}<ESC>(1X${AT}A`)).toMatchObject({ rows: F, codes: [] });
  });

  it('expands any picture, with runs past 255', async () => {
    const row = fc.array(fc.integer({ min: 0, max: 300 }), { minLength: 4, maxLength: 4 });
    const draw = (runs) =>
      `#${runs.map((run, at) => '.#'[at % 2].repeat(run)).join('')}`.padEnd(600, '.').slice(0, 600) + '#';
    await fc.assert(
      fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 5 }), async (picture) => {
        const rows = picture.map(draw);
        const font = sendHeader(1, bitmapHeader()) + sendCharacter(65, bitmapCharacter(rows, { compress: true }));
        expect((await ink(`${font}<ESC>(1X${AT}A`)).rows).toEqual(rows);
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  it('stands up the characters of a landscape font', async () => {
    const font = bitmapFont({ orientation: 1 }, { left: 2, top: 9, orientation: 1 });
    const turned = [...F[0]].map((_, x) =>
      F.map((row) => row[x])
        .toReversed()
        .join(''),
    );
    expect(await ink(`${font}<ESC>(1X${AT}A`)).toMatchObject({ x: 103, y: 202, rows: turned });
  });

  it('doubles the dots of a 300 dpi font on a 600 dpi head', async () => {
    expect(await ink(`${bitmapFont()}<ESC>(1X${AT}A`, { dpi: 600 })).toMatchObject({ width: 18, height: 12 });
  });

  it('advances by delta X if proportional, else by the pitch', async () => {
    expect(await advance(`${bitmapFont()}<ESC>(1X`, 'AA A')).toBe(70);
    expect(await advance(`${bitmapFont({ proportional: false })}<ESC>(1X`, 'AA A')).toBe(40);
  });

  it('gives a downloaded space its own width, whatever the HMI', async () => {
    const font = bitmapFont() + sendCharacter(32, bitmapCharacter(['.'], { advance: 33 }));
    expect(await advance(`${font}<ESC>(1X<ESC>&k20H`, ' ')).toBe(33);
  });

  const monobit = '../shared/jobs/public/monobit-softfont.sfp';
  it.skipIf(!existsSync(monobit))('reads a font whose descriptors misstate their size', async () => {
    const font = readFileSync(monobit, 'latin1');
    expect(await ink(`${font}<ESC>(0X${AT}H`)).toMatchObject({ rows: ['#.#', '#.#', '###', '#.#', '#.#'], codes: [] });
  });
});

describe('TrueType fonts', () => {
  // At 24 points an em is 100 dots.
  const use = `<ESC>(s24V<ESC>(1X${AT}`;

  it.each([15, 16])('scales format %i, and advances by its hmtx table', async (format) => {
    const font = trueTypeFont({ format });
    expect(await ink(`${font}${use}A`)).toMatchObject({ x: 100, y: 160, width: 40, dots: 1600, codes: [] });
    expect(await advance(font + use, 'A A')).toBe(170);
  });

  it('sizes a fixed font by pitch', async () => {
    expect(await ink(`${trueTypeFont({ proportional: false })}<ESC>(s3H<ESC>(1X${AT}A`)).toMatchObject({ width: 80 });
  });

  it('draws curves through implied points', async () => {
    const round = contour([0, 0, 0], [0, 800, 0], [800, 800, 0], [800, 0, 0]);
    // Four parabolas leave five sixths of their square.
    expect((await ink(`${trueTypeFont({}, round)}${use}A`)).dots / 6400).toBeCloseTo(5 / 6, 1);
  });

  it('builds composites from glyphs that come later and have no code', async () => {
    const font =
      trueTypeFont({}, composite([2, 0, 0], [2, 500, 500, 0.5])) + sendSplit(0xffff, trueTypeCharacter(2, SQUARE), 15);
    expect(await ink(`${font}${use}A`)).toMatchObject({ width: 70, height: 70, dots: 2000, codes: [] });
  });

  it('finds the characters of an unbound font through the symbol set', async () => {
    const font = sendHeader(1, trueTypeHeader({ type: 11 })) + sendCharacter(0x20ac, trueTypeCharacter(1, SQUARE));
    const { labels } = await print(`${font}${use}<ESC>(19U\x80<ESC>(9N\xa4<ESC>&t83P\xe2\x82\xac`);
    expect(texts(labels[0]).join('')).toBe('€€€');
    expect(inkBox(labels[0].bitmap()).dots).toBe(4800);
  });

  it('takes two-byte codes', async () => {
    const font =
      sendHeader(1, trueTypeHeader({ format: 16, type: 3 })) + sendCharacter(0x4e2d, trueTypeCharacter(1, SQUARE));
    expect(await ink(`${font}${use}<ESC>&t2P\x4e\x2d`)).toMatchObject({ dots: 1600, codes: [] });
  });

  it("sets FOP's line, with a letter at code 32, as wide as GhostPCL does", async () => {
    const result = await print(fixture('driver/fop-softfont.pcl'), { model: 'laserjet', dpi: 300 });
    const [label] = result.labels;
    const { y, height } = label.fields.find(({ font }) => font === 'DejaVu Sans').box;
    const { stride, data } = label.bitmap();
    expect(codes(result)).toEqual([]);
    expect(
      Math.abs(inkBox({ stride, data: data.subarray(y * stride, (y + height) * stride) }).width - 484),
    ).toBeLessThan(5);
  });
});

describe('selection and control', () => {
  const two = bitmapFont({ name: 'One' }) + bitmapFont({ name: 'Two' }, {}, 2);

  it('selects by attributes, before a resident font, and by the nearest height', async () => {
    const small = bitmapFont({ name: 'Small', typeface: 4148, height: 100 }, {}, 2);
    const job = `${bitmapFont({ typeface: 4148 })}${small}${AT}<ESC>(s1p12v4148TA<ESC>(s6VA<ESC>(s9VA`;
    expect(await fontsOf(job)).toEqual(['Test', 'Small', 'Univers Medium']);
  });

  it('answers the same attributes anew once a font comes or goes', async () => {
    const ask = `<ESC>(10U<ESC>(s1p12v0s0b900T${AT}A\f`;
    const { labels } = await print(`${ask}${bitmapFont()}${ask}${ask}<ESC>*c1d2F${ask}`);
    const isSoft = (label) => inkBox(label.bitmap()).height === F.length;
    expect(labels.map(isSoft)).toEqual([false, true, true, false]);
  });

  it('keeps a font selected by ID while others come and go', async () => {
    const job = `${two}<ESC>(2X${bitmapFont({}, {}, 0)}<ESC>*c2F${AT}A`;
    expect(await fontsOf(job)).toEqual(['Two']);
  });

  it.each([
    ['2d2F', 'One'],
    ['0F', 'CG Times'],
    ['2d5f1F', 'Two'],
    ['2d5f4f1F', 'CG Times'],
  ])('after control %s prints in %s', async (control, font) => {
    expect(await fontsOf(`${two}<ESC>(2X<ESC>*c${control}${AT}A`)).toEqual([font]);
  });

  it('keeps only permanent fonts for the next job', async () => {
    const printer = await createPrinter();
    const found = [];
    for (const job of [`${two}<ESC>*c5F<ESC>E`, `${AT}<ESC>(1XA<ESC>(2XA`]) {
      for await (const event of printer.print(bytes(job))) {
        found.push(...(event.label?.fields.map(({ font }) => font) ?? [event.diagnostic.code]));
      }
    }
    expect(found.slice(-3)).toEqual(['font-undefined', 'Courier', 'Two']);
  });

  it('deletes a character from a font but not from its copy', async () => {
    const job = `${bitmapFont()}<ESC>(1X<ESC>*c7d6F<ESC>*c1d65e3F${AT}A<ESC>(7XA`;
    expect(await ink(job)).toMatchObject({ x: 110, rows: F, codes: ['glyph-missing'] });
  });

  it('gives an ID to a resident font', async () => {
    expect(await fontsOf(`<ESC>(s1p3b4148T<ESC>*c7d6F<ESC>(3@<ESC>(7X${AT}A`)).toEqual(['Univers Bold']);
  });

  it('prints the new character once a code is downloaded again', async () => {
    const again = sendCharacter(65, bitmapCharacter(['#']));
    expect((await ink(`${bitmapFont()}<ESC>(1X${AT}A${again}A`)).dots).toBe(F.join('').replaceAll('.', '').length + 1);
  });
});

describe('faults', () => {
  const header = sendHeader(1, bitmapHeader());
  it.each([
    [sendHeader(1, 'short'), 'soft-font-invalid', /only 5 of 64 bytes/],
    [sendHeader(1, bitmapHeader({ format: 10 })), 'soft-font-invalid', /Intellifont/],
    [sendHeader(1, bitmapHeader({ format: 20, dpi: 0 })), 'soft-font-invalid', /0 by 0 dots/],
    [sendHeader(1, trueTypeHeader().slice(0, 120)), 'soft-font-invalid', /inside its GT segment/],
    [sendCharacter(65, bitmapCharacter(F)), 'soft-font-no-header', /Send its header first/],
    [
      header + sendCharacter(65, trueTypeCharacter(1, SQUARE)),
      'soft-character-invalid',
      /format 15, but its font takes 4/,
    ],
    [header + sendBlock('\x04\x01abc'), 'soft-character-invalid', /was not begun/],
    [`${header}<ESC>(1X${AT}B`, 'glyph-missing', /Character 66 of the soft font Test was not downloaded/],
    [`${trueTypeFont({}, composite([1, 0, 0]))}<ESC>(1X${AT}A`, 'soft-character-damaged', /part of itself/],
    [`${trueTypeFont({}, composite([3, 0, 0]))}<ESC>(1X${AT}A`, 'soft-character-damaged', /glyph 3/],
    [`${trueTypeFont({}, SQUARE.slice(0, 24))}<ESC>(1X${AT}A`, 'soft-character-damaged', /cut short/],
    ['<ESC>*c40000D', 'bad-value', /0 to 32767/],
  ])('reports fault %#', async (job, code, message) => {
    const { diagnostics } = await print(`${job}\f`);
    expect(diagnostics.filter(({ severity }) => severity !== 'info')).toMatchObject([
      { code, message: expect.stringMatching(message) },
    ]);
  });

  it('prints the rows that came of a character that is cut short', async () => {
    const job = `${header}${sendCharacter(65, bitmapCharacter(F).slice(0, 20))}<ESC>(1X${AT}A`;
    expect(await ink(job)).toMatchObject({ rows: F.slice(0, 2), codes: ['soft-character-damaged'] });
  });

  it('holds outlines, composites included, to glyphPoints', async () => {
    const job = `${trueTypeFont({}, composite([2, 0, 0], [2, 9, 9]))}${sendCharacter(66, trueTypeCharacter(2, SQUARE))}<ESC>(1X${AT}`;
    await expect(print(`${job}B`, { limits: { glyphPoints: 6 } })).resolves.toBeDefined();
    await expect(print(`${job}A`, { limits: { glyphPoints: 6 } })).rejects.toMatchObject({ limit: 'glyphPoints' });
  });

  it('counts a compressed character at its full size, and frees what is replaced', async () => {
    const limits = { storedBytes: 4000 };
    const large = sendCharacter(65, bitmapCharacter(Array(200).fill('#'.repeat(200)), { compress: true }));
    await expect(print(header + large, { limits })).rejects.toMatchObject({ limit: 'storedBytes' });
    const replaced = trueTypeFont() + sendCharacter(65, trueTypeCharacter(1, SQUARE)).repeat(100);
    expect(codes(await print(`${replaced}<ESC>(1X${AT}A`, { limits }))).toEqual([]);
  });

  const SAMPLES = [
    [bitmapHeader({ format: 20 }), bitmapCharacter(F)],
    [bitmapHeader({ format: 16 }), bitmapCharacter(F, { compress: true, orientation: 1 })],
    [trueTypeHeader(), trueTypeCharacter(1, contour([0, 0], [0, 400, 0], [400, 400, 0], [400, 0]))],
    [trueTypeHeader({ format: 16, proportional: false }), trueTypeCharacter(1, composite([2, 5, 5, 0.5]))],
  ];
  const part = sendCharacter(66, trueTypeCharacter(2, SQUARE));

  /** Renders to the end; only a limit may stop it. */
  async function survive(head, character) {
    const job = `${sendHeader(1, head)}${head[70] === '\x01' ? part : ''}${sendCharacter(65, character)}<ESC>(1X${AT}A A\f`;
    try {
      const result = await print(job, { size: '1x1in' });
      return { bitmap: result.labels[0].bitmap().data, reported: result.diagnostics.length > 0 };
    } catch (error) {
      if (error instanceof LimitError) return { reported: true };
      throw error;
    }
  }

  it.each(SAMPLES.map((_, index) => index))(
    'prints sample %i the same or says why not, wherever it is cut',
    async (index) => {
      const [head, character] = SAMPLES[index];
      const whole = await survive(head, character);
      expect(whole.reported).toBe(false);
      const cuts = (text) => [...text].map((_, length) => text.slice(0, length));
      for (const pair of [...cuts(head).map((cut) => [cut, character]), ...cuts(character).map((cut) => [head, cut])]) {
        const { bitmap, reported } = await survive(...pair);
        expect(reported || same(bitmap, whole.bitmap), `cut to ${pair.map(({ length }) => length)}`).toBe(true);
      }
    },
  );

  it('survives mutation', async () => {
    const edits = fc.array(fc.tuple(fc.nat(400), fc.constantFrom(0, 1, 0x7f, 0x80, 0xff, 0x2b)), { maxLength: 4 });
    const mutate = (text, changes) => {
      const characters = [...text];
      for (const [at, byte] of changes) characters[at % text.length] = String.fromCharCode(byte);
      return characters.join('');
    };
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...SAMPLES), edits, edits, async ([head, character], first, second) => {
        await expect(survive(mutate(head, first), mutate(character, second))).resolves.toBeDefined();
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});
