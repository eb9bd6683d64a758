import { setImmediate as turn } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { inOrder } from '../../../src/node/batch/in-order.js';

it('keeps the order of starting, and starts no more than its capacity allows', async () => {
  const finishers = [];
  async function* source() {
    for (;;) yield { result: new Promise((resolve) => finishers.push(resolve)), weight: 10 };
  }
  const results = inOrder(source(), () => 30);
  const first = results.next();
  await turn();
  expect(finishers).toHaveLength(4);
  for (const index of [3, 1, 2, 0]) finishers[index](index);
  expect([(await first).value, (await results.next()).value]).toEqual([0, 1]);
  await turn();
  expect(finishers).toHaveLength(5);
});

it("gives what came before the source's failure, and then throws it", async () => {
  async function* source() {
    yield { result: turn('late'), weight: 1 };
    throw new Error('broken');
  }
  const results = inOrder(source(), () => 5);
  expect((await results.next()).value).toBe('late');
  await expect(results.next()).rejects.toThrow('broken');
});

it('closes the source when the reader leaves', async () => {
  let isClosed = false;
  async function* source() {
    try {
      for (;;) yield { result: 1, weight: 1 };
    } finally {
      isClosed = true;
    }
  }
  const results = inOrder(source(), () => 5);
  await results.next();
  await results.return();
  await turn();
  expect(isClosed).toBe(true);
});
