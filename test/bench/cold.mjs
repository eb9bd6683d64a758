import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, inFolder, median, verdict } from './support.mjs';
import { WORKLOADS } from './workloads.mjs';

const RUNS = 15;
const TARGET = 100;
const ROWS = [
  ['Plain label', WORKLOADS.plain],
  ['`--native` label', WORKLOADS.native],
  ['`--native --qr` label', WORKLOADS.qr],
];

/** Milliseconds from starting Node until a PNG is in the folder, if one comes, and until it exits. */
async function start(folder, args) {
  const times = {};
  const began = performance.now();
  const watcher = watch(folder, (_, name) => name.endsWith('.png') && (times.png ??= performance.now() - began));
  const [status] = await once(spawn(process.execPath, args, { stdio: 'ignore' }), 'exit');
  times.exit = performance.now() - began;
  watcher.close();
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed.`);
  return times;
}

export const measure = () =>
  inFolder(async (folder) => {
    const jobs = ROWS.map((_, index) => join(folder, `${index}.pcl`));
    ROWS.forEach(([, { job }], index) => writeFileSync(jobs[index], job(1)));
    const commands = [() => ['-e', '0'], ...jobs.map((job) => (out) => [CLI, 'render', job, '-o', `${out}/`])];
    const runs = commands.map(() => []);
    for (let round = 0; round < RUNS; round++) {
      for (const [index, command] of commands.entries())
        runs[index].push(await inFolder((out) => start(out, command(out))));
    }
    const [empty, ...renders] = runs;
    const base = median(empty.map(({ exit }) => exit));
    const over = (times, moment) => median(times.map((each) => each[moment])) - base;
    return [
      ['Cold CLI, over `node -e 0`', 'To the PNG', 'Target', '', 'To its exit', '`node -e 0`'],
      ...renders.map((times, index) => [
        ROWS[index][0],
        `${over(times, 'png').toFixed(0)} ms`,
        `${TARGET} ms`,
        verdict(over(times, 'png') <= TARGET),
        `${over(times, 'exit').toFixed(0)} ms`,
        `${base.toFixed(0)} ms`,
      ]),
    ];
  });
