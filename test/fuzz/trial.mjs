// What must hold for any job at all.
import assert from 'node:assert/strict';

// Tight, so that no case takes long; the limits' own tests try the defaults.
const LIMITS = { labels: 50, labelDots: 40_000_000, milliseconds: 5000 };
const NOW = () => new Date(0);
const MOST_PAINTED = 2;

// It sets all that an earlier job may have left as a default, and must be the same after any of them.
const NEXT_JOB =
  '\x1b%-12345X@PJL SET RESOLUTION=300\n@PJL SET PAPERWIDTH=720\n@PJL SET PAPERLENGTH=360\n@PJL ENTER LANGUAGE=PCL\n' +
  '\x1b*c0F\x1b(10U\x1b(s1p12v0s0b16602T\x1b*p5x50YNext\x1b*c20a9b20g2P\x1b*r1A\x1b*b1W\xa5\x1b*p5x140Y\x1b$b1030c40j2n2W42';

/** Takes the library, so that it can be the source or the build. */
export function trials({ createPrinter, LimitError }) {
  async function run(printer, job) {
    const pictures = [];
    try {
      for await (const { label, diagnostic } of printer.print(job)) {
        if (diagnostic) checkDiagnostic(diagnostic, job);
        if (label && pictures.length < MOST_PAINTED) pictures.push(checkLabel(label));
      }
    } catch (error) {
      if (!(error instanceof LimitError) || error.limit === 'milliseconds') throw error;
    }
    return pictures;
  }

  const expected = new Map();

  return async function trial(job, options = {}) {
    const create = () => createPrinter({ ...options, now: NOW, limits: LIMITS });
    const key = JSON.stringify(options);
    if (!expected.has(key)) expected.set(key, await run(await create(), NEXT_JOB));
    const printer = await create();
    await run(printer, job);
    // A job may rightly pause the printer or change its defaults; the kernel and the caches are still shared.
    const next = /DEFAULT|STOP|CONFIG|FSDOWNLOAD/i.test(job.toString('latin1')) ? await create() : printer;
    assert.deepEqual(await run(next, NEXT_JOB), expected.get(key), 'The next job came out wrong.');
  };
}

function checkDiagnostic({ message, offset, length }, job) {
  assert.doesNotMatch(message, /[\x00-\x1f\x7f-\x9f]/);
  assert.ok(
    Number.isInteger(offset + length) && offset >= 0 && length >= 0 && offset + length <= job.length,
    `"${message}" is placed at ${offset}+${length}.`,
  );
}

function checkLabel(label) {
  for (const { box } of label.fields)
    assert.ok(Object.values(box).every(Number.isInteger), `A field is at ${JSON.stringify(box)}.`);
  return label.png();
}
