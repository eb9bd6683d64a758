/** Work that is under way, and about how many bytes it holds until its result is taken. */
export interface Started<Result> {
  readonly result: Result | Promise<Result>;
  readonly weight: number;
}

/**
 * Gives results in the order in which their work was started. It starts more only while the weight in hand is within
 * `capacity`, so a slow reader slows the source; and a source that stalls does not hold back what is finished.
 */
export async function* inOrder<Result>(
  source: AsyncIterable<Started<Result>>,
  capacity: () => number,
): AsyncGenerator<Result, void> {
  const line: Started<Result>[] = [];
  let load = 0;
  let ended = false;
  // The filler waits only on a line that has something in it, and the reader on an empty one: never both.
  let wake = (): void => {};
  const change = (): Promise<void> => new Promise((resolve) => (wake = resolve));

  async function fill(): Promise<void> {
    try {
      for await (const started of source) {
        // A failure is thrown in its turn.
        if (started.result instanceof Promise) started.result.catch(() => {});
        line.push(started);
        load += started.weight;
        wake();
        while (!ended && load > capacity()) await change();
        if (ended) return;
      }
    } finally {
      ended = true;
      wake();
    }
  }

  const filled = fill();
  filled.catch(() => {});
  try {
    while (line.length > 0 || !ended) {
      if (line.length === 0) await change();
      else {
        yield await line[0].result;
        load -= line.shift()!.weight;
        wake();
      }
    }
    await filled;
  } finally {
    ended = true;
    wake();
  }
}
