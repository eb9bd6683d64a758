import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ZipWriter } from '../../src/output/zip.js';
import { bytes } from '../support/jobs.js';
import { findProgram } from '../support/programs.js';

const unzip = findProgram('unzip', 'the ZIP tests');

/** The standard check value of CRC-32. */
const [DATA, CRC] = [bytes('123456789'), 0xcbf43926];

// 65,535 is the first count that needs ZIP64.
test.skipIf(!unzip).each([1, 65_534, 65_535, 65_537])('Info-ZIP reads and checks an archive of %i files', (count) => {
  const folder = mkdtempSync(join(tmpdir(), 'pcl-label-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const parts = [];
  const zip = new ZipWriter((part) => parts.push(part));
  for (let file = 1; file <= count; file++) zip.add(`${file}.txt`, DATA, CRC);
  zip.end();
  const path = join(folder, 'test.zip');
  writeFileSync(path, Buffer.concat(parts));
  // It exits with an error if a CRC or the count is wrong.
  expect(execFileSync(unzip, ['-p', path], { encoding: 'latin1' })).toBe('123456789'.repeat(count));
});
