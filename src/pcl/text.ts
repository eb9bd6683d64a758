import { HT, LF, SPACE } from '../label/ascii.js';
import { fromLatin1 } from '../label/bytes.js';
import { type Command, dataSpan } from '../scan/command.js';
import type { Font } from '../text/font.js';
import { READERS } from './characters.js';
import type { CommandRow } from './command.js';
import type { Pcl } from './context.js';
import { CONTROL_CODES } from './control-codes.js';
import { checkUtf8 } from './damage.js';
import type { TextParsing } from './environment.js';
import { reportSoftFaults } from './soft-font.js';
import { Typesetter } from './typesetter.js';

const hex = (code: number, digits: number): string => code.toString(16).toUpperCase().padStart(digits, '0');

/** Prints a command's data. In transparent data, control codes are characters too. */
export function printText(pcl: Pcl, command: Command, transparent = false): void {
  const { bytes, to } = command;
  const { textParsing } = pcl.env;
  const read = textParsing === 'one-byte' ? undefined : READERS[textParsing];
  let from = command.from;
  for (let at = from; at < to && !transparent;) {
    const character = read?.(bytes, at, to);
    const code = character ? character.code : bytes[at];
    const next = at + (character ? character.length : 1);
    const control = code >= 0 && code < SPACE ? CONTROL_CODES[code] : undefined;
    if (control) {
      printCharacters(pcl, command, from, at, false);
      control(pcl);
      from = next;
    }
    at = next;
  }
  printCharacters(pcl, command, from, to, transparent);
}

function printCharacters(pcl: Pcl, command: Command, from: number, to: number, transparent: boolean): void {
  if (from === to) return;
  const setter = new Typesetter(pcl, command);
  const { textParsing } = pcl.env;
  if (textParsing === 'one-byte') setBytes(pcl, command, setter, from, to, transparent);
  else setWideCharacters(pcl, command, setter, from, to, READERS[textParsing]);
  if (setter.font.faults) reportSoftFaults(pcl, setter.font, dataSpan(command, from - command.from, to - command.from));
  setter.finish();
}

function setBytes(
  pcl: Pcl,
  command: Command,
  setter: Typesetter,
  from: number,
  to: number,
  transparent: boolean,
): void {
  const { font } = setter;
  const { bytes } = command;
  for (let at = from; at < to; at++) {
    const byte = bytes[at];
    const index = at - command.from;
    if (!transparent && !font.prints(byte)) {
      if (byte > SPACE) reportMissing(pcl, font, undefined, command, index, 1);
      continue;
    }
    const glyph = font.byteGlyph(byte);
    if (!glyph && byte > SPACE) reportMissing(pcl, font, font.codePoint(byte), command, index, 1);
    setter.character(glyph, byte === SPACE, index, index + 1);
  }
}

function setWideCharacters(
  pcl: Pcl,
  command: Command,
  setter: Typesetter,
  from: number,
  to: number,
  read: (typeof READERS)['utf-8'],
): void {
  const { font } = setter;
  let unshaped = '';
  for (let at = from; at < to;) {
    const { code, length } = read(command.bytes, at, to);
    const index = at - command.from;
    at += length;
    if (code >= 0 && code < SPACE) continue;
    const glyph = code < 0 ? undefined : font.wideGlyph(code);
    if (code < 0) reportInvalid(pcl, command, index);
    else if (!glyph && code > SPACE) reportMissing(pcl, font, code, command, index, length);
    if (font.shape) unshaped += String.fromCodePoint(code < 0 ? SPACE : code);
    else setter.character(glyph, code === SPACE, index, index + length);
  }
  for (const glyph of font.shape?.(unshaped) ?? []) {
    setter.place(glyph, glyph.advance, from - command.from, to - command.from);
  }
}

function reportMissing(
  pcl: Pcl,
  font: Font,
  code: number | undefined,
  command: Command,
  index: number,
  length: number,
): void {
  if (font.faults && code !== undefined) return;
  const message =
    code === undefined
      ? `Byte 0x${hex(command.bytes[command.from + index], 2)} is no character of ${font.name} in this symbol set, so it does not print. Select the symbol set that the text is in.`
      : `No font has U+${hex(code, 4)}, so it prints as a space. Supply a font that has it, with --font.`;
  pcl.reportOnce('warning', 'glyph-missing', message, dataSpan(command, index, index + length));
}

function reportInvalid(pcl: Pcl, command: Command, index: number): void {
  const message = `Byte 0x${hex(command.bytes[command.from + index], 2)} is not valid UTF-8, so it prints as a space. Encode the text as UTF-8, or turn that off with <ESC>&t0P.`;
  pcl.reportOnce('warning', 'utf8-invalid', message, dataSpan(command, index, index + 1));
}

/** The value of an INCREMENT or DATETIME variable as the data of the command that asks for it. */
export function withVariable(pcl: Pcl, command: Command): Command | undefined {
  const text = pcl.host.readVariable(command.value);
  if (text !== undefined) {
    const bytes = fromLatin1(text);
    return { ...command, start: command.sequenceStart, bytes, from: 0, to: bytes.length, dataStart: -1 };
  }
  const message = `There is no variable ${command.value}, so nothing prints here. Define it first with @PJL INCREMENT or @PJL DATETIME.`;
  pcl.report('error', 'variable-undefined', message);
  return undefined;
}

/** A date's `%n` starts a new line and its `%t` is a tab; no other control code in a value acts. */
function printVariable(pcl: Pcl, command: Command): void {
  const value = withVariable(pcl, command);
  if (!value) return;
  const { env } = pcl;
  const { textParsing } = env;
  const startX = pcl.x;
  if (textParsing !== 'utf-8') {
    env.textParsing = 'one-byte';
    checkUtf8(pcl, value);
  }
  for (let from = 0, at = 0; at <= value.to; at++) {
    const byte = value.bytes[at];
    if (at < value.to && byte !== HT && byte !== LF) continue;
    printCharacters(pcl, value, from, at, false);
    if (byte === LF) pcl.x = startX;
    CONTROL_CODES[byte]?.(pcl);
    from = at + 1;
  }
  env.textParsing = textParsing;
}

const TEXT_PARSING: Readonly<Record<number, TextParsing>> = {
  0: 'one-byte',
  1: 'one-byte',
  2: 'two-byte',
  21: 'seven-bit',
  31: 'shift-jis',
  38: 'eight-bit',
  83: 'utf-8',
  1008: 'utf-8',
};

export const TEXT_COMMANDS: readonly CommandRow[] = [
  {
    code: '&pX',
    name: 'Transparent data',
    unit: 'bytes',
    run: (pcl, command) => printText(pcl, command, true),
    takesPartialData: true,
  },
  { code: '$iI', name: 'Print a variable as text', run: printVariable },
  {
    code: '&tP',
    name: 'Text parsing',
    values: TEXT_PARSING,
    run: ({ env }, { value }) => (env.textParsing = TEXT_PARSING[value]),
  },
  { code: '&dD', name: 'Underline on', run: ({ env }) => (env.underline = true) },
  { code: '&d@', name: 'Underline off', run: ({ env }) => (env.underline = false) },
  { code: '&sC', name: 'Wrap', values: { 0: 'on', 1: 'off' }, run: ({ env }, { value }) => (env.wrap = value === 0) },
  {
    code: '&kG',
    name: 'Line termination',
    values: { 0: 'as sent', 1: 'CR feeds a line', 2: 'LF and FF return the carriage', 3: 'both' },
    run: ({ env }, { value }) => (env.lineTermination = value),
  },
];
