// npm run fuzz -- [CASES=1000000] [FIRST=0]: seeded mutations of real jobs, on the build.
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';

const HANG_MILLISECONDS = 60_000;

if (isMainThread) {
  const [cases = 1_000_000, first = 0] = process.argv.slice(2).map(Number);
  // The cases run in a thread, so that a hang or a leak can be seen from outside.
  const current = new Int32Array(new SharedArrayBuffer(4));
  const resourceLimits = { maxOldGenerationSizeMb: 512 };
  const worker = new Worker(new URL(import.meta.url), { workerData: { cases, first, current }, resourceLimits });
  const kinds = new Map();
  const fail = (number, fault) => {
    const kind = fault.replace(/\d+/g, '#').slice(0, 120);
    kinds.set(kind, (kinds.get(kind) ?? 0) + 1);
    if (kinds.get(kind) <= 2) console.log(`Case ${number} (again: npm run fuzz -- 1 ${number})\n${fault}\n`);
    process.exitCode = 1;
  };
  let last = -1;
  const watch = setInterval(() => {
    const number = Atomics.load(current, 0);
    console.log(`${number - first} of ${cases} cases, ${Math.round(process.memoryUsage.rss() / 1e6)} MB`);
    if (number === last) void worker.terminate().then(() => fail(number, 'It hangs.'));
    last = number;
  }, HANG_MILLISECONDS);
  worker.on('message', ({ number, fault }) => fail(number, fault));
  worker.on('error', (error) => fail(Atomics.load(current, 0), error.stack));
  worker.on('exit', () => {
    clearInterval(watch);
    const faults = [...kinds.values()].reduce((sum, count) => sum + count, 0);
    console.log(
      `${Atomics.load(current, 0) + 1 - first} cases from ${first}: ${faults} faults of ${kinds.size} kinds.`,
    );
  });
} else {
  const { cases, first, current } = workerData;
  const { fuzzCase } = await import('./cases.mjs');
  const trial = (await import('./trial.mjs')).trials(await import('../../dist/index.js'));
  for (let number = first; number < first + cases; number++) {
    Atomics.store(current, 0, number);
    const { job, options } = fuzzCase(number);
    await trial(job, options).catch((error) => parentPort.postMessage({ number, fault: error.stack.slice(0, 900) }));
  }
}
