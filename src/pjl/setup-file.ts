/** Setup and media files. The printer's own format is not published; these hold one `@PJL DEFAULT` line a variable. */
import { fromLatin1, toLatin1 } from '../label/bytes.js';
import type { Model } from '../label/model.js';
import { parsePjlLine } from '../scan/pjl-line.js';
import type { Value } from './domain.js';
import { domainOf, findVariable, Note, type Variable } from './variables.js';

/** Which variables a kind of file keeps. */
export type Keeps = (variable: Variable) => boolean;

export const MEDIA: Keeps = ({ notes }) => notes.includes(Note.media);

/** A setup can move to another printer, so it leaves out the locks and one printer's calibration. */
export const SETUP: Keeps = ({ name, notes }) =>
  !notes.includes(Note.secured) && !['PASSWORD', 'DISKLOCK', 'SETUPFILE'].includes(name);

export function writeSetup(variables: Variable[], model: Model, read: (name: string) => Value): Uint8Array {
  const lineOf = (variable: Variable) => {
    const modifier = variable.notes.includes(Note.pcl) ? 'LPARM:PCL ' : '';
    return `@PJL DEFAULT ${modifier}${variable.name}=${domainOf(variable, model).format(read(variable.name))}\r\n`;
  };
  return fromLatin1(variables.map(lineOf).join(''));
}

/** Many times the size of a file with every variable in it. */
const LARGEST = 65536;

/** The values in a file, or why it cannot be loaded. */
export function readSetup(bytes: Uint8Array, keeps: Keeps, model: Model): Map<string, Value> | string {
  if (bytes.length > LARGEST) return `it has more than ${LARGEST} bytes`;
  const values = new Map<string, Value>();
  for (const [index, text] of toLatin1(bytes).split('\n').entries()) {
    if (!text.trim()) continue;
    const { command, options, error } = parsePjlLine(text);
    const isDefault = text.startsWith('@PJL') && !error && command.name === 'DEFAULT' && options.length === 1;
    const variable = isDefault ? findVariable(options[0].name) : undefined;
    if (!variable || !keeps(variable)) {
      return `line ${index + 1} is not "@PJL DEFAULT variable=value" for a variable that such a file keeps`;
    }
    const domain = domainOf(variable, model);
    const value = options[0].value === undefined ? undefined : domain.parse(options[0].value);
    if (value === undefined) return `on line ${index + 1}, ${variable.name} takes ${domain.describe()}`;
    values.set(variable.name, value);
  }
  return values;
}
