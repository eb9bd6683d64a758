// The symbologies that zxing does not read: their bars on the bitmap are those that zint makes.
import { expect, it } from 'vitest';
import { print } from '../support/jobs.js';
import { at, barcode, onLabel, rowsOf, runsOf } from './samples.js';
import { patterns } from './zint-patterns.json';

const POSTAL = [1500, 1510, 1530];

const bitsOf = (hex) => [...hex].map((digit) => parseInt(digit, 16).toString(2).padStart(4, '0')).join('');

it.each(patterns)('draws $id of $data as zint does, in all four directions', async ({ id, data, rows }) => {
  const expected = rows.split('\n').map(bitsOf);
  const modules = Math.max(...expected.map((row) => row.lastIndexOf('1'))) + 1;
  for (const degrees of [0, 90, 180, 270]) {
    // At 150 dpi the longest of them fits across a label: postal bars are 3 dots wide, 7 apart.
    const narrow = POSTAL.includes(id) ? 3 : 1;
    const pcl = `<ESC>&u150D<ESC>&a${degrees}P${at(5, 5)}${barcode(id, data, `3o${narrow}n30j`)}`;
    // Except the longest postal symbols, which only fit along it.
    if (POSTAL.includes(id) && modules > 380 && degrees % 180 === 0) continue;
    const { labels } = await print(onLabel(6141, 7200, pcl), { dpi: 150 });
    const drawn = rowsOf(labels[0]);
    expected.forEach((row, band) => {
      const dots = drawn[Math.floor(((band + 0.5) * drawn.length) / expected.length)];
      const bars = row.padEnd(modules, '0').slice(0, modules);
      // zint draws Codabar at 2:1, and the printer at 3:1.
      if (id === 1080) return expect(runsOf(dots)).toEqual(runsOf(bars).map((width) => 2 * width - 1));
      if (!POSTAL.includes(id)) return expect(runsOf(dots)).toEqual(runsOf(bars));
      expect(dots).toBe([...bars].map((bit, module) => bit.repeat(module % 2 ? 4 : 3)).join(''));
    });
  }
});
