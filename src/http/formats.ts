import type { PrintedLabel } from '../output/label.js';
import { ZipWriter } from '../output/zip.js';
import type { Outcome } from './run.js';

/** One answer in the making. */
interface Answer {
  label(label: PrintedLabel, number: number): void;
  reply?(bytes: Uint8Array): void;
  end?(outcome: Outcome): void;
}

interface Format {
  readonly type: string;
  readonly meaning: string;
  /** Whether it holds just one label. */
  readonly single?: boolean;
  readonly begin: (write: (bytes: Uint8Array) => void) => Answer;
}

function beginZip(write: (bytes: Uint8Array) => void): Answer {
  const zip = new ZipWriter(write);
  let files = 0;
  return {
    label(label) {
      const png = label.png();
      const crc = label.encode((painter) => painter.crc32(png));
      for (let copy = 0; copy < label.copies; copy++)
        zip.add(`label-${String(++files).padStart(4, '0')}.png`, png, crc);
    },
    end: () => zip.end(),
  };
}

const TABLE = {
  png: {
    type: 'image/png',
    meaning: 'One label.',
    single: true,
    begin: (write) => ({ label: (label) => write(label.png()) }),
  },
  zip: { type: 'application/zip', meaning: 'A PNG for each label and copy.', begin: beginZip },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof TABLE;

/** The first is the default. */
export const FORMATS: Readonly<Record<FormatName, Format>> = TABLE;
