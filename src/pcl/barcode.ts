import type { CommandRow } from './command.js';

/** Loads every encoder, unless that has been done. */
export function prepareEveryBarcode(): Promise<void> | undefined {
  return undefined;
}

export const BARCODE_COMMANDS: readonly CommandRow[] = [
  { code: '$bD', name: 'Barcode delimiter', run: ({ env }, { value }) => (env.delimiter = value) },
];
