import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { print, texts } from '../support/jobs.js';
import { TABLES } from './reference.js';
import { repliesOf } from './rig.js';

const PAGE = '../../docs/pjl.md';
const page = readFileSync(new URL(PAGE, import.meta.url), 'utf8');

// After changing a table, `npx vitest run test/pjl/reference -u` rewrites the page.
test('the reference has every table, as the code has it', async () => {
  const found = [];
  const current = page.replace(/(<!-- table: (\w+) -->\n<!-- prettier-ignore -->\n)(\|.*\n)*/g, (_, marker, name) => {
    found.push(name);
    return `${marker}${TABLES[name]}\n`;
  });
  expect(found.sort()).toEqual(Object.keys(TABLES).sort());
  await expect(current).toMatchFileSnapshot(PAGE);
});

test("the reference's example gives the labels and replies that it shows", async () => {
  const [job, replies] = [...page.matchAll(/```text\n(.*?)```/gs)].map((block) => block[1]);
  const result = await print(job.replaceAll('<FF>', '\f').trimEnd());
  expect([result.labels.map((label) => texts(label).join('')), result.diagnostics]).toEqual([
    ['Box 007', 'Box 008'],
    [],
  ]);
  expect(repliesOf(result)).toBe(replies.replaceAll('<FF>\n', '\f').replaceAll('\n', '\r\n'));
});
