import { fromLatin1 } from '../label/bytes.js';
import { OptionError } from './errors.js';

/** A string is one byte for each character, or UTF-8 if it holds any character past U+00FF. */
type Chunk = Uint8Array | ArrayBuffer | string;

/** A job's bytes, whole or in chunks of any size. */
export type Job = Chunk | Iterable<Chunk> | AsyncIterable<Chunk> | ReadableStream<Uint8Array>;

const notAJob = (): OptionError =>
  new OptionError('job', 'A job must be bytes or a string, or a stream or iterable of them.');

const isChunk = (value: unknown): value is Chunk =>
  typeof value === 'string' || value instanceof ArrayBuffer || ArrayBuffer.isView(value);

/** Always a plain Uint8Array: a Node Buffer's `slice` does not copy, and a second kind of array slows the scanner. */
function bytesOf(chunk: unknown): Uint8Array {
  if (!isChunk(chunk)) throw notAJob();
  if (typeof chunk === 'string')
    return /[^\x00-\xff]/.test(chunk) ? new TextEncoder().encode(chunk) : fromLatin1(chunk);
  return chunk instanceof ArrayBuffer
    ? new Uint8Array(chunk)
    : new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
}

/** Not every browser can iterate over a stream. */
async function* read(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.releaseLock();
  }
}

export async function* chunksOf(job: Job): AsyncGenerator<Uint8Array> {
  if (isChunk(job)) {
    yield bytesOf(job);
    return;
  }
  if (typeof job !== 'object' || job === null) throw notAJob();
  const chunks = 'getReader' in job ? read(job) : job;
  if (!(Symbol.iterator in chunks || Symbol.asyncIterator in chunks)) throw notAJob();
  for await (const chunk of chunks) yield bytesOf(chunk);
}
