// Records zint's patterns for the symbologies that zxing does not read:
//   node test/barcode/record-zint.mjs > test/barcode/zint-patterns.json
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';

const zint = (...args) => execFileSync('zint', args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'] }).trim();

const DIGITS = '0123456789';
const random = (alphabet, ...lengths) =>
  lengths.flatMap((length, seed) =>
    fc.sample(fc.string({ unit: fc.constantFrom(...alphabet), minLength: length, maxLength: length }), {
      seed,
      numRuns: 2,
    }),
  );
const mail = random(DIGITS, 20, 20, 25, 29, 31).map((data) => data[0] + (data[1] % 5) + data.slice(2));

const CASES = [
  [1021, ['-b', 'EANX'], random(DIGITS, 2, 2, 5, 5)],
  [1080, ['-b', 'CODABAR'], ['A0B', 'C7D', 'D$A']],
  [1090, ['-b', 'PLESSEY'], random(`${DIGITS}ABCDEF`, 1, 8, 65)],
  [1091, ['-b', 'MSI_PLESSEY', '--vers=1'], random(DIGITS, 1, 8, 55)],
  [1500, ['-b', 'POSTNET'], random(DIGITS, 1, 5, 9, 11, 38)],
  [1510, ['-b', 'PLANET'], random(DIGITS, 1, 11, 13, 38)],
  [1520, ['-b', 'FIM'], [...'ABCD']],
  [1530, ['-b', 'USPS_IMAIL'], mail, (data) => data.replace(/^(.{20})(?=.)/, '$1-')],
];

const patterns = CASES.flatMap(([id, options, samples, spell = (data) => data]) =>
  samples.map((data) => ({ id, data, rows: zint(...options, '--dump', '-d', spell(data)).replaceAll(' ', '') })),
);
console.log(JSON.stringify({ recordedFrom: zint('--version'), patterns }, null, 2));
