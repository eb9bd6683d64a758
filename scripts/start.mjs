import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';

const OUT = 'labels/shipping-label.png';

execFileSync(process.execPath, ['dist/cli.js', 'render', 'examples/shipping-label.pcl', '-o', OUT], {
  stdio: 'inherit',
});
console.log(
  `\nThe label is in ${resolve(OUT)}\nFor your own jobs: node dist/cli.js render JOB, or node dist/cli.js --help`,
);
