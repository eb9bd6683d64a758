/** Finds and reads the jobs that a command line names. */
import { closeSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';

export const STANDARD_INPUT = '-';
const CHUNK_BYTES = 1 << 16;

const isFolder = (path: string): boolean => {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it will fail too, and say why.
    return false;
  }
};

const withNumbersPadded = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(20, '0'));

/** The files directly in a folder, hidden ones aside, with job-2 before job-10. */
function filesIn(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => !name.startsWith('.'));
  const keyed = names.map((name) => ({ key: `${withNumbersPadded(name)}\0${name}`, path: join(folder, name) }));
  return keyed
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ path }) => path)
    .filter((path) => !isFolder(path));
}

/** Each operand is a file, a folder or `-`. */
export const jobPaths = (operands: readonly string[]): string[] =>
  operands.flatMap((operand) => (operand !== STANDARD_INPUT && isFolder(operand) ? filesIn(operand) : [operand]));

/** Every chunk is the same memory, which the printer allows. */
function* fileChunks(path: string): Generator<Uint8Array> {
  const file = openSync(path, 'r');
  try {
    const chunk = new Uint8Array(CHUNK_BYTES);
    for (let length; (length = readSync(file, chunk)) > 0;) yield chunk.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

export const jobChunks = (path: string): Iterable<Uint8Array> | AsyncIterable<Uint8Array> =>
  path === STANDARD_INPUT ? process.stdin : fileChunks(path);
