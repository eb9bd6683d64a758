import type { Span } from '../label/diagnostic.js';
import { Scanner, type Sink } from '../scan/scanner.js';

interface StoredFile {
  readonly scanner: Scanner;
  /** The line of the job that asked for it. */
  readonly span: Span;
  readonly depth: number;
}

/** The stored files and reports that a job has asked to print. They run before the rest of whatever asked. */
export class StoredFiles {
  running: StoredFile | undefined = undefined;
  /** The next to run is last. */
  private readonly waiting: StoredFile[] = [];

  constructor(private readonly sink: Sink) {}

  add(job: Uint8Array, span: Span): void {
    const { sink, running, waiting } = this;
    const depth = (running?.depth ?? 0) + 1;
    if (depth > sink.limits.macroDepth) sink.refuseAt('macroDepth', span);
    const scanner = new Scanner(sink);
    scanner.window.push(job);
    scanner.window.final = true;
    waiting.splice(running ? waiting.indexOf(running) + 1 : 0, 0, { scanner, span: running?.span ?? span, depth });
  }

  /** Goes on with the next file, calling `end` if it ends; false if there is none. */
  run(end: (span: Span) => void): boolean {
    const file = (this.running = this.waiting.at(-1));
    if (file?.scanner.run()) end(this.waiting.pop()!.span);
    return file !== undefined;
  }
}
