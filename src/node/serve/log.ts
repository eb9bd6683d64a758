import { visible } from '../../label/visible.js';

const REPEAT_MILLISECONDS = 10_000;

export interface Log {
  note(text: string): void;
  warn(text: string): void;
}

/** A warning that comes again and again is shown now and then. */
export function terminalLog(): Log {
  let last = { text: '', time: 0 };
  // The printer outlives whatever reads its log.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  return {
    note: (text) => process.stdout.write(`${visible(text)}\n`),
    warn(text) {
      if (text === last.text && performance.now() - last.time < REPEAT_MILLISECONDS) return;
      last = { text, time: performance.now() };
      process.stderr.write(`pcl-label: ${visible(text)}\n`);
    },
  };
}
