import { mkdirSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { pbm } from '../../output/pbm.js';
import { VirtualPrinter } from '../../printer/printer.js';
import { jobChunks, jobPaths } from '../job-files.js';
import { Exit, type Flags, type Subcommand } from './command.js';
import { optionsOf, PRINTER_FLAGS, printerOptions, STRICT_FLAG } from './printer-flags.js';

const FLAGS = {
  out: { value: 'OUT', short: 'o', help: 'A folder (default: labels)' },
  format: { value: 'F', help: 'png or pbm' },
  ...PRINTER_FLAGS,
  ...STRICT_FLAG,
} as const satisfies Flags;

export const subcommand: Subcommand<typeof FLAGS> = {
  usage: 'JOB... [options]',
  description: 'Renders each JOB: a file, a folder or - for standard input.',
  flags: FLAGS,
  examples: ['pcl-label render job.pcl --size 4x6in'],
  async run(operands, given) {
    const { out = 'labels', format = 'png' } = given;
    let status: number = Exit.ok;
    mkdirSync(out, { recursive: true });
    for (const path of jobPaths(operands)) {
      const printer = await VirtualPrinter.create(optionsOf(printerOptions(given)));
      let number = 0;
      for await (const event of printer.print(jobChunks(path))) {
        if (event.type === 'diagnostic') {
          const { offset, severity, message, code } = event.diagnostic;
          process.stderr.write(`${path}:${offset}: ${severity}: ${message} [${code}]\n`);
          if (severity === 'error') status = Exit.faultyJob;
        } else if (event.type === 'label') {
          const bytes = format === 'pbm' ? event.label.encode(pbm) : event.label.png();
          for (let copy = 0; copy < event.label.copies; copy++) {
            writeFileSync(join(out, `${parse(path).name}-${String(++number).padStart(4, '0')}.${format}`), bytes);
          }
        }
      }
    }
    return status;
  },
};
