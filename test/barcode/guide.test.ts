// Every barcode sample in the programmer's guide, and the example job.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { generate } from '../fixtures/shipping-job.mjs';
import { codes, fixture, print } from '../support/jobs.js';
import { readBarcodes } from '../support/scan.js';
import { at, rowsOf, runsOf, SAMPLES } from './samples.js';

const TEST = 'This is a test, this is only a test.';

async function printSample(pcl) {
  const { labels, diagnostics } = await print(at(100, 500) + pcl);
  expect(diagnostics).toEqual([]);
  return { box: labels[0].fields[0].box, rows: rowsOf(labels[0]), results: await readBarcodes(labels[0]) };
}

it('prints the Code 39 sample', async () => {
  const { box, results } = await printSample('<ESC>$b1000c300j4n10WABCD123456');
  expect(results).toMatchObject([{ format: 'Code39', text: 'ABCD123456' }]);
  expect(box).toEqual({ x: 100, y: 200, width: (12 * 16 - 1) * 4, height: 300 });
});

it('prints the sample called UPC E, which is UPC-A', async () => {
  const { box, rows, results } = await printSample('<ESC>$b1010c1a3n200j11W12345678901');
  expect(results).toMatchObject([{ text: '0123456789012' }]);
  expect([box.height, runsOf(rows[0].replace(/^0+|0+$/g, '')).reduce((a, b) => a + b)]).toEqual([200, 95 * 3]);
});

it('prints the QR Code sample', async () => {
  const { box, results } = await printSample(`<ESC>$b2000c2e10j0o36W${TEST}`);
  expect(results).toMatchObject([{ text: TEST, ecLevel: 'M', version: '10' }]);
  expect(box).toEqual({ x: 100, y: 500 - 57 * 4, width: 57 * 4, height: 57 * 4 });
});

it('refuses the MaxiCode sample, which is too long, and prints it without its street name', async () => {
  const fields = '1Z93400914|UPSN|654321|123|SHIPPERNUM30|1/1|1|N|12345 MAIN STREET ANYTOWN|FL\x1e\x04'.replaceAll(
    '|',
    '\x1d',
  );
  const header = '[)>\x1e01\x1d96';
  const { diagnostics } = await print(`${at(100, 500)}<ESC>$b2040c3o2e102W328081234840016${header}${fields}`);
  expect(diagnostics).toMatchObject([
    { code: 'barcode-data', message: expect.stringMatching(/^MaxiCode mode 2 .* of these 102 bytes/) },
  ]);

  const shorter = fields.replace('STREET', '');
  const { results } = await printSample(`<ESC>$b2040c3o2e96W328081234840016${header}${shorter}`);
  expect(results).toMatchObject([{ data: `${header}328081234\x1d840\x1d016\x1d${shorter}`, ecLevel: '2' }]);
});

it('prints Table 4, and Table 5, which sends the same commands one by one', async () => {
  const table5 =
    '<ESC>&a2160H<ESC>&a720V<ESC>&a270P<ESC>$b1030C<ESC>$b360H<ESC>$b2A<ESC>$b10W9876543210' +
    '<ESC>&a0P<ESC>&a720H<ESC>&a540V<ESC>$b1061C<ESC>$b360H<ESC>$b0A<ESC>$b10W0123456789';
  for (const [job, digits] of [
    [fixture('manual/table-4.pcl'), '012345678905'],
    [table5, '001234567895'],
  ]) {
    const { labels, diagnostics } = await print(job);
    expect(diagnostics).toEqual([]);
    expect(await readBarcodes(labels[0])).toMatchObject([
      { format: 'ITF', text: digits, orientation: 0 },
      { format: 'Code128', text: '9876543210', orientation: 90 },
    ]);
  }
});

it('prints Figure 1-4', async () => {
  const result = await print(fixture('manual/figure-1-4.pcl'));
  const read = await Promise.all(
    result.labels.map(async (label) => (await readBarcodes(label)).map(({ text }) => text)),
  );
  expect(read).toEqual(['00', '03', '06', '09', '12', '15', '18'].map((count) => [`11014-A000${count}END`]));
  expect(codes(result).filter((code) => code.startsWith('barcode'))).toEqual([]);
});

it('prints the Aztec symbol of the hex transfer sample', async () => {
  const result = await print(fixture('manual/hex-transfer.txt'));
  expect(await readBarcodes(result.labels[0])).toMatchObject([{ format: 'Aztec', text: TEST }]);
  expect(result.diagnostics.filter(({ severity }) => severity !== 'info')).toEqual([]);
});

it.each(['qr', 'datamatrix'])("reads back the benchmark's label with --native --%s", async (symbol) => {
  const result = await print(generate(1, { native: true, [symbol]: true }));
  const sent = result.labels[0].fields.filter(({ type }) => type === 'barcode').map(({ text }) => text);
  expect((await readBarcodes(result.labels[0])).map(({ text }) => text).sort()).toEqual(sent.sort());
  // The frame leaves the first Code 128 only 46 of its 50 dots.
  expect([sent.length, codes(result)]).toEqual([4, ['barcode-quiet-zone-tight']]);
});

it('prints all 44 in examples/barcodes.pcl, with nothing to report', async () => {
  const { labels, diagnostics } = await print(readFileSync(new URL('../../examples/barcodes.pcl', import.meta.url)));
  const barcodes = labels[0].fields.filter(({ type }) => type === 'barcode');
  expect(diagnostics).toEqual([]);
  expect(barcodes.map(({ id }) => id).sort()).toEqual(SAMPLES.map(({ id }) => id));
  for (const { id, box } of barcodes.filter(({ id }) => SAMPLES.find((sample) => sample.id === id).reads)) {
    expect(await readBarcodes(labels[0], { box }), String(id)).not.toEqual([]);
  }
});
