import { closeSync, fsyncSync, openSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const DRAFT = '.draft';

function syncAfter(path: string, mode: string, work?: (file: number) => void): void {
  const file = openSync(path, mode);
  try {
    work?.(file);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** Whenever the process or the machine dies, the file is the old one or the new one. Only one process may write. */
export function writeDurably(path: string, bytes: Uint8Array | string): void {
  syncAfter(path + DRAFT, 'w', (file) => writeFileSync(file, bytes));
  renameSync(path + DRAFT, path);
  // The rename is on the disk only once its folder is. Windows cannot open a folder.
  if (process.platform !== 'win32') syncAfter(dirname(path), 'r');
}

/** Clears up after a process that died while it was writing. */
export function removeDrafts(folder: string): void {
  for (const name of readdirSync(folder)) if (name.endsWith(DRAFT)) rmSync(join(folder, name), { force: true });
}
