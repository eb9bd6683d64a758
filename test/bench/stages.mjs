import { paint, timeInZ } from './support.mjs';
import { WORKLOADS } from './workloads.mjs';

/** Each goes one stage further than the last. */
const STAGES = [() => {}, paint, (label) => label.png()];

const ROWS = [
  ['Plain job', WORKLOADS.plain],
  ['Driver raster', WORKLOADS.raster],
  ['`--native --qr`', WORKLOADS.qr],
];

export async function measure() {
  const rows = [['Where the time goes', 'Interpret', 'Paint', 'Deflate']];
  for (const [name, workload] of ROWS) {
    const totals = [];
    for (const stage of STAGES) totals.push((await timeInZ({ ...workload, slice: 50 }, stage)).ratio);
    rows.push([name, ...totals.map((total, index) => `${(total - (totals[index - 1] ?? 0)).toFixed(2)} Z`)]);
  }
  return rows;
}
