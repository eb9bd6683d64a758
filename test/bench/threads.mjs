import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import { createPool } from '../../dist/node.js';
import { CLI, inFolder, race, run, verdict } from './support.mjs';
import { WORKLOADS } from './workloads.mjs';

const TARGET = 1.5;
const POOL_LABELS = 2000;
const CLI_LABELS = 20_000;
const LABELS_IN_A_FILE = 5;

/** Work that shares nothing, waits for nothing and fits in a core's own cache. */
const COMPUTE = `
const { parentPort } = require('node:worker_threads');
const scanlines = Uint8Array.from({ length: 1 << 18 }, (_, at) => (at * at) >> 19);
parentPort.on('message', (count) => {
  while (count-- > 0) require('node:zlib').deflateSync(scanlines, { level: 1 });
  parentPort.postMessage(0);
});`;

async function computeAlone() {
  const workers = [0, 1].map(() => new Worker(COMPUTE, { eval: true }));
  const share = (among) => () =>
    Promise.all(among.map((worker) => (worker.postMessage(100 / among.length), once(worker, 'message'))));
  const times = await race(5, [share(workers.slice(1)), share(workers)]);
  await Promise.all(workers.map((worker) => worker.terminate()));
  return times;
}

/** The `--reset` job, cut between its PJL jobs into pieces of `labels` labels. */
function smallJobs(count, labels) {
  const job = WORKLOADS.reset.job(count * labels).toString('latin1');
  const pieces = job.split(/(?=\x1b%-12345X@PJL)/);
  const piece = (index) => pieces.slice(index * labels, (index + 1) * labels).join('');
  return Array.from({ length: count }, (_, index) => Buffer.from(piece(index), 'latin1'));
}

async function onPools(jobs) {
  const pools = [await createPool({ threads: 1 }), await createPool({ threads: 2 })];
  const print = (pool) => async () => {
    let labels = 0;
    for await (const { type } of pool.print(jobs)) if (type === 'label') labels++;
    if (labels !== POOL_LABELS) throw new Error(`The pool gave ${labels} labels.`);
  };
  const times = await race(5, pools.map(print));
  await Promise.all(pools.map((pool) => pool.close()));
  return times;
}

const onTheCli = (jobs) =>
  inFolder((folder) => {
    mkdirSync(join(folder, 'jobs'));
    jobs.forEach((job, index) => writeFileSync(join(folder, 'jobs', `${index}.pcl`), job));
    const render = (threads) => (round) =>
      run(
        process.execPath,
        CLI,
        'render',
        join(folder, 'jobs'),
        '--threads',
        threads,
        '-o',
        join(folder, threads + round),
      );
    return race(3, ['1', '2'].map(render));
  });

/** This very work, with nothing shared and nothing to hand over. */
const asTwoProcesses = () =>
  inFolder((folder) => {
    const render = (parts) => {
      const job = join(folder, `${parts.length}.pcl`);
      writeFileSync(job, WORKLOADS.plain.job(CLI_LABELS / parts.length));
      const start = (out) => promisify(execFile)(process.execPath, [CLI, 'render', job, '--threads', '1', '-o', out]);
      return (round) => Promise.all(parts.map((part) => start(join(folder, part + round))));
    };
    return race(3, [render(['whole']), render(['left', 'right'])]);
  });

const ROWS = [
  ['Pure computation (zlib)', computeAlone],
  ['Two CLI processes, half the labels each', asTwoProcesses],
  ['Pool, one long job', () => onPools([WORKLOADS.plain.job(POOL_LABELS)]), POOL_LABELS],
  ['Pool, jobs of one label', () => onPools(smallJobs(POOL_LABELS, 1)), POOL_LABELS],
  ['CLI, one long job to files', () => onTheCli([WORKLOADS.plain.job(CLI_LABELS)]), CLI_LABELS],
  [
    `CLI, jobs of ${LABELS_IN_A_FILE} labels to files`,
    () => onTheCli(smallJobs(CLI_LABELS / LABELS_IN_A_FILE, LABELS_IN_A_FILE)),
    CLI_LABELS,
  ],
];

export async function measure() {
  const rows = [['Two threads against one', 'Speed', 'Target', '', 'PNGs a second on two']];
  for (const [name, time, labels] of ROWS) {
    const [one, two] = (await time()).map((times) => Math.min(...times));
    const judged = labels ? [`${TARGET} times`, verdict(one / two >= TARGET), ((1000 * labels) / two).toFixed(0)] : [];
    rows.push([name, `${(one / two).toFixed(2)} times`, ...judged]);
  }
  return rows;
}
