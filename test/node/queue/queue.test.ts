import { existsSync, readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { workspace } from '../../support/cli.js';
import { print, same } from '../../support/jobs.js';
import { findProgram } from '../../support/programs.js';
import { startRedis } from '../../support/redis.js';
import { serialJob } from '../batch/jobs.js';

const redisServer = findProgram('redis-server', 'the queue tests');
const eventually = (check) => vi.waitFor(check, { timeout: 90_000, interval: 5 });

/** A workspace with a Redis server of its own. */
async function withRedis(files, ...settings) {
  const space = workspace(files);
  const { port, server } = await startRedis(space, ...settings);
  const redis = ['--redis', `redis://127.0.0.1:${port}`];
  function openQueue() {
    const queue = new Queue('pcl-label', { connection: { host: '127.0.0.1', port } });
    onTestFinished(() => queue.close());
    return queue;
  }
  return {
    ...space,
    port,
    server,
    openQueue,
    enqueue: (...args) => space.run('enqueue', ...redis, ...args),
    worker: (...args) => space.start('worker', ...redis, '-o', 'out', ...args),
    arrived: () => space.list('out').filter((name) => !name.startsWith('.')),
  };
}

describe.skipIf(!redisServer)('a queue', () => {
  it('delivers every label once, with the same dates, when one of two workers is killed mid-job', async () => {
    const LABELS = 4000;
    const space = await withRedis({ long: serialJob(LABELS), 'in/a': serialJob(2), 'in/b': serialJob(3) });
    const { enqueue, worker, path, list, read, arrived } = space;
    expect((await enqueue('long')).stdout.toString()).toBe('1\tlong\n');
    const queue = space.openQueue();
    const { timestamp } = await queue.getJob('1');
    // A worker's own clock must show another second.
    await sleep(1000);

    const doomed = worker('--lock', '2', '--threads', '1');
    const drafts = () => (existsSync(path('out')) ? readdirSync(path('out'), { recursive: true }) : []);
    const draft = await eventually(
      () => drafts().find((name) => name.endsWith('long-0001.png')) ?? expect.unreachable(),
    );
    doomed.child.kill('SIGSTOP');
    const firstTry = read(`out/${draft}`);
    const survivor = worker('--lock', '2');
    await eventually(() => expect(survivor.stderr()).toContain('Rendering the queue'));
    doomed.child.kill('SIGKILL');
    expect(draft).toMatch(/^\.unfinished/);

    expect((await enqueue('in', '--wait')).status).toBe(0);
    await eventually(async () => expect(await queue.getCompletedCount()).toBe(3));
    expect(arrived().map((folder) => list(`out/${folder}`).length)).toEqual([2, 3, LABELS]);
    expect(list('out/.unfinished')).toEqual([]);
    const folder = `out/long-${timestamp}-1`;
    const { labels } = await print(serialJob(LABELS), { now: () => new Date(timestamp) });
    expect(labels[0].fields[1].text).toBe(new Date(timestamp).toISOString().slice(0, 19).replace('T', ' '));
    expect(list(folder).filter((name, index) => !same(read(`${folder}/${name}`), labels[index].png()))).toEqual([]);
    expect(same(read(`${folder}/long-0001.png`), firstTry)).toBe(true);

    survivor.child.kill('SIGTERM');
    expect((await survivor.done).status).toBe(0);
  });

  it('carries options to the worker, and diagnostics back', async () => {
    const form = '\x1b&f1y0X\x1b*p50x200YForm\x1b&f1x10X';
    const { enqueue, worker, read, arrived } = await withRedis({ form, job: '\x1b&f1y3X\x1b$b1022c3WABC\f' });
    worker();
    const { status, stderr } = await enqueue(
      'job',
      'gone',
      '--wait',
      '-f',
      'json',
      '--dpi',
      '203',
      '--preload',
      'form',
    );
    expect(stderr).toMatch(/^gone: error: Cannot read it.*\njob:\d+: error: .*\njob: 1 label in job-\d+-1\n$/);
    expect(status).toBe(2);
    expect(JSON.parse(read(`out/${arrived()[0]}/job.json`))).toMatchObject([{ dpi: 203, fields: [{ text: 'Form' }] }]);
  });

  it("takes other programs' jobs, but not their paths or limits, and outlives bad ones", async () => {
    const { openQueue, worker, arrived, list } = await withRedis();
    const queue = openQueue();
    const bad = await queue.add('bad', { job: 7 }, { attempts: 3 });
    const options = { limits: { labels: 9 } };
    await queue.add('../../up', { job: btoa('a\fb\f'), options }, { jobId: '../x', timestamp: 5 });
    worker('--limit', 'labels=1');
    await eventually(async () => expect(await queue.getCompletedCount()).toBe(1));
    expect(await queue.getJob(bad.id)).toMatchObject({ attemptsMade: 1, failedReason: 'job must be bytes in base64.' });
    expect([list(), arrived()]).toEqual([['out'], ['______up-5-_2e__2e__2f_x']]);
    const { returnvalue } = await queue.getJob('../x');
    expect(returnvalue).toMatchObject({ labels: 1, failures: [expect.stringContaining('the limit "labels"')] });
  });

  it('says why Redis cannot be used, and keeps the password to itself', async () => {
    const { run, port, server } = await withRedis({ job: 'x' }, '--requirepass', 'right');
    const enqueue = () => run('enqueue', 'job', '--redis', `redis://:mistaken@127.0.0.1:${port}`);
    const refused = await enqueue();
    expect(refused.stderr).toMatch(/^pcl-label: Cannot use Redis at 127.0.0.1:\d+: WRONGPASS.*\n$/);
    expect([refused.status, refused.stderr.includes('mistaken')]).toEqual([2, false]);
    server.child.kill();
    await server.done;
    expect(await enqueue()).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^pcl-label: .*ECONNREFUSED.*\n$/),
    });
  });

  it('lets a worker stop while Redis is away', async () => {
    const { worker, server } = await withRedis();
    const { child, done, stderr } = worker();
    await eventually(() => expect(stderr()).toContain('Rendering the queue'));
    server.child.kill();
    await eventually(() => expect(stderr()).toContain('Redis at'));
    child.kill('SIGTERM');
    expect((await done).status).toBe(0);
  });
});

it.each([['worker'], ['enqueue', 'job']])('%s assumes no server', async (...args) => {
  const stderr = expect.stringContaining('Name the Redis server');
  expect(await workspace({ job: 'x' }).run(...args)).toMatchObject({ status: 2, stderr });
});
