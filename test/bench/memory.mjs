import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLI, median, verdict } from './support.mjs';
import { WORKLOADS } from './workloads.mjs';

const LABELS = 100_000;
const SETTLED = 10_000;
const LABELS_IN_A_WRITE = 100;
const MOST_MEGABYTES = 150;
const FLAT_MEGABYTES = 10;
const STALL_MILLISECONDS = 1500;
const MOST_LABELS_IN_A_STALL = 1000;

const PROBE = `import { writeSync } from 'node:fs';
const tell = (bytes) => writeSync(3, bytes / 1e6 + '\\n');
setInterval(() => tell(process.memoryUsage.rss()), 50).unref();
process.on('exit', () => tell(process.memoryUsage.rss()));`;

/** Pipes labels through the CLI, on two threads, into one PDF whose reader stalls half way. */
export async function measure() {
  const probe = `data:text/javascript,${encodeURIComponent(PROBE)}`;
  const command = [CLI, 'render', '-', '--quiet', '--threads', '2', '--format', 'pdf', '-o', '-'];
  const child = spawn(process.execPath, ['--import', probe, ...command], {
    stdio: ['pipe', 'pipe', 'inherit', 'pipe'],
  });
  const closed = once(child, 'close');
  const readings = [];
  let sent = 0;
  createInterface(child.stdio[3]).on('line', (line) => readings.push({ sent, megabytes: Number(line) }));
  child.stdout.resume();

  async function stall() {
    const before = sent;
    child.stdout.pause();
    await sleep(STALL_MILLISECONDS);
    child.stdout.resume();
    return sent - before;
  }

  const job = WORKLOADS.plain.job(LABELS_IN_A_WRITE);
  let stalled;
  for (; sent < LABELS; sent += LABELS_IN_A_WRITE) {
    if (sent === LABELS / 2) stalled = stall();
    if (!child.stdin.write(job)) await once(child.stdin, 'drain');
  }
  child.stdin.end();
  const [status] = await closed;
  if (status !== 0) throw new Error(`The CLI ended with status ${status}.`);

  const between = (from, to) => readings.filter((at) => at.sent >= from && at.sent <= to).map((at) => at.megabytes);
  const peak = Math.max(...between(0, LABELS));
  const growth = median(between(LABELS - SETTLED, LABELS)) - median(between(SETTLED, 2 * SETTLED));
  const row = (name, value, most, unit) => [
    name,
    `${value.toFixed(0)} ${unit}`,
    `${most} ${unit}`,
    verdict(value < most),
  ];
  return [
    ['100,000 labels, from a pipe to a PDF', 'Measured', 'Under', ''],
    row('Most resident memory', peak, MOST_MEGABYTES, 'MB'),
    row('Growth from the second 10,000 to the last', growth, FLAT_MEGABYTES, 'MB'),
    row('Input taken while the reader stalls 1.5 s', await stalled, MOST_LABELS_IN_A_STALL, 'labels'),
  ];
}
