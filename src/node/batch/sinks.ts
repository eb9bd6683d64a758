/** Places that take one stream of bytes. */
import { createWriteStream, mkdirSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Writable } from 'node:stream';
import { statOf } from '../job-files.js';
import { WholeFile, WriteError } from '../whole-file.js';

export const STANDARD_OUTPUT = '-';

export interface Sink {
  /** Resolves once the sink can take more. */
  write(bytes: Uint8Array): void | Promise<void>;
  finish(): void;
  /** Takes back what can be taken back. It does nothing to a finished sink. */
  discard(): void;
}

/** A pipe or a device, such as a printer's port, which is to be written to and never replaced. */
export function isStream(path: string): boolean {
  if (path === STANDARD_OUTPUT) return true;
  const stats = statOf(path);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw new WriteError(path, error);
  }
}

function streamSink(stream: Writable, place: string, close = (): void => {}): Sink {
  let failure: Error | undefined;
  stream.on('error', (error) => (failure ??= error));
  const write = (bytes: Uint8Array): Promise<void> =>
    new Promise((resolve, reject) => {
      stream.write(bytes, (error) => (error ? reject(new WriteError(place, failure ?? error)) : resolve()));
    });
  return { write, finish: close, discard: close };
}

export function openSink(path: string): Sink {
  if (path === STANDARD_OUTPUT) return streamSink(process.stdout, 'standard output');
  if (isStream(path)) {
    const stream = createWriteStream(path);
    return streamSink(stream, path, () => stream.destroy());
  }
  makeFolder(dirname(path));
  // A link stays a link.
  return new WholeFile(statOf(path) ? realpathSync(path) : path);
}
