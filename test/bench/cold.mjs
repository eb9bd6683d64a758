import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, inFolder, race, run, verdict } from './support.mjs';
import { WORKLOADS } from './workloads.mjs';

const RUNS = 11;
const TARGET = 100;
const ROWS = [
  ['Plain label', WORKLOADS.plain],
  ['`--native` label', WORKLOADS.native],
  ['`--native --qr` label', WORKLOADS.qr],
];

export const measure = () =>
  inFolder(async (folder) => {
    const renders = ROWS.map(([, { job }], index) => {
      const path = join(folder, `${index}.pcl`);
      writeFileSync(path, job(1));
      return () => run(process.execPath, CLI, 'render', path, '-o', folder);
    });
    const runs = await race(RUNS, [() => run(process.execPath, '-e', '0'), ...renders]);
    const [empty, ...times] = runs.map((each) => Math.min(...each));
    return [
      ['Cold CLI, to its exit after one PNG', 'Over `node -e 0`', 'Target', '', '`node -e 0`'],
      ...times.map((time, index) => [
        ROWS[index][0],
        `${(time - empty).toFixed(0)} ms`,
        `${TARGET} ms`,
        verdict(time - empty <= TARGET),
        `${empty.toFixed(0)} ms`,
      ]),
    ];
  });
