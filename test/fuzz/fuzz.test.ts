import { expect, test } from 'vitest';
import * as library from '../../dist/index.js';
import { EXAMPLES, fuzzCase } from './cases.mjs';
import { trials } from './trial.mjs';

const trial = trials(library);

async function faultsOf(count, make) {
  const faults = [];
  for (let number = 0; number < count; number++) {
    const { job, options } = make(number);
    await trial(job, options).catch((error) => faults.push(`${number}: ${error.message}`));
  }
  return faults;
}

test.each(EXAMPLES)(
  'every truncation of %s is survived',
  async (_, job) => {
    expect(await faultsOf(job.length, (length) => ({ job: job.subarray(0, length) }))).toEqual([]);
  },
  600_000,
);

test('seeded mutations are survived', async () => {
  expect(await faultsOf(4000, fuzzCase)).toEqual([]);
}, 600_000);
