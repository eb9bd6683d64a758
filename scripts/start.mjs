import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';

const OUT = 'labels/shipping-label.png';

execFileSync(process.execPath, ['dist/cli.cjs', 'render', 'examples/shipping-label.pcl', '-o', OUT], {
  stdio: 'inherit',
});
console.log(
  `\nThe label is in ${resolve(OUT)}\nFor your own jobs: node dist/cli.cjs render JOB, or node dist/cli.cjs --help`,
);
