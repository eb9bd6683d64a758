/** Resolves at SIGTERM or SIGINT. A second signal finds no listener, and so ends the process at once. */
export function untilSignal(): Promise<void> {
  const signals = ['SIGTERM', 'SIGINT'] as const;
  return new Promise((resolve) => {
    const stop = (): void => resolve(signals.forEach((signal) => process.off(signal, stop)));
    for (const signal of signals) process.on(signal, stop);
  });
}
