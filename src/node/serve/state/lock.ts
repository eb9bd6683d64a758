/** Keeps two servers out of one state folder, where they would print the same serial numbers. */
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { WriteError } from '../../whole-file.js';

function readText(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

/** Where the system tells it, when a living process began: its ID alone may be a dead one's too. */
function birthOf(pid: number): string {
  const [state, ...fields] =
    readText(`/proc/${pid}/stat`)
      ?.replace(/^.*\) /s, '')
      .split(' ') ?? [];
  return state === 'Z' ? 'dead' : (fields[18] ?? 'unknown');
}

function isRunning(pid: number, birth: string): boolean {
  if (!(pid > 0) || pid === process.pid) return false;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPERM') return false;
  }
  return [birth, 'unknown'].includes(birthOf(pid));
}

/** Returns the way to unlock. A lock that a killed server left is taken over. */
export function lockFolder(folder: string): () => void {
  const path = join(folder, 'lock');
  const left = readText(path);
  const [pid, birth] = left?.trim().split(' ') ?? [];
  if (isRunning(Number(pid), birth)) {
    const mend = `Stop it or choose another --state; if that process is no pcl-label, delete ${path}.`;
    throw new Error(`The state folder ${folder} is in use by process ${Number(pid)}. ${mend}`);
  }
  try {
    mkdirSync(folder, { recursive: true });
    if (left !== undefined) rmSync(path, { force: true });
    writeFileSync(path, `${process.pid} ${birthOf(process.pid)}\n`, { flag: 'wx' });
  } catch (error) {
    throw new WriteError(path, error);
  }
  return () => rmSync(path, { force: true });
}
