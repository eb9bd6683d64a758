// Records what GhostPCL draws for each probe: GPCL6=/path/to/gpcl6 node test/pcl/ghostpcl/record.mjs
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { PROBES } from './probes.mjs';
import { summary } from './summary.mjs';

function ghostPages(job) {
  const flags = ['-q', '-dNOPAUSE', '-sDEVICE=pbmraw', '-r300', '-o', '-', '-'];
  const pages = [];
  for (let rest = execFileSync(process.env.GPCL6, flags, { input: job, maxBuffer: 1 << 30 }); rest.length > 0;) {
    const [header, width, height] = /^P4\s+(?:#.*\n)*(\d+) (\d+)\n/.exec(rest.toString('latin1', 0, 200));
    const stride = Math.ceil(width / 8);
    const end = header.length + stride * height;
    pages.push({ width: Number(width), height: Number(height), stride, data: rest.subarray(header.length, end) });
    rest = rest.subarray(end);
  }
  return pages;
}

const pagesOf = (job) => ghostPages(Buffer.from(`\x1bE${job}`, 'latin1')).map(summary);
const recorded = Object.fromEntries(Object.entries(PROBES).map(([name, job]) => [name, pagesOf(job)]));
writeFileSync(new URL('recorded.json', import.meta.url), `${JSON.stringify(recorded, null, 2)}\n`);
