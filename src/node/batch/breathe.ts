const MILLISECONDS_BETWEEN_BREATHS = 3;
let last = 0;

/** Rendering never waits for anything, so now and then it must let messages, timers and signals through. */
export function breathe(): Promise<void> | undefined {
  if (performance.now() - last < MILLISECONDS_BETWEEN_BREATHS) return undefined;
  return new Promise((resolve) => {
    setImmediate(() => {
      last = performance.now();
      resolve();
    });
  });
}
