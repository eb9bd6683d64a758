import type { Diagnostic } from '../label/diagnostic.js';
import type { Label, PrintedLabel } from '../output/label.js';
import { LimitError } from './errors.js';
import type { Job } from './input.js';
import { limitError } from './limits.js';
import type { Options } from './options.js';
import { VirtualPrinter } from './printer.js';
import type { Tracer } from './session.js';

export interface Rendered<Printed extends Label = Label> {
  labels: Printed[];
  diagnostics: Diagnostic[];
  /** What the printer sent back, one reply each. */
  replies: Uint8Array[];
}

/** Runs one job on a fresh printer, and gathers all that comes out. */
export async function renderJob(job: Job, options?: Options, tracer?: Tracer): Promise<Rendered<PrintedLabel>> {
  const printer = await VirtualPrinter.create(options);
  const result: Rendered<PrintedLabel> = { labels: [], diagnostics: [], replies: [] };
  // A reply can be far longer than the line that asks for it.
  const { limits } = printer;
  let replyBytes = 0;
  try {
    for await (const event of printer.print(job, tracer)) {
      if (event.type === 'label') result.labels.push(event.label);
      else if (event.type === 'diagnostic') result.diagnostics.push(event.diagnostic);
      else if ((replyBytes += event.bytes.length) <= limits.storedBytes) result.replies.push(event.bytes);
      else throw limitError(limits, 'storedBytes', 0);
    }
  } catch (error) {
    throw error instanceof LimitError ? Object.assign(error, result) : error;
  }
  return result;
}
