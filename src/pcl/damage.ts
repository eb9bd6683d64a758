/** Names the likely cause when a job shows the marks of damage that cannot be undone. Each is told once. */
import { AMPERSAND, AT_SIGN, CR, FF, LF, PERCENT, SPACE } from '../label/ascii.js';
import { toLatin1 } from '../label/bytes.js';
import type { Severity, Span } from '../label/diagnostic.js';
import { quote } from '../label/visible.js';
import { BARCODE_DATA, type Command, dataSpan, ESC, keyOf, notationOf } from '../scan/command.js';
import { READERS } from './characters.js';
import type { Pcl } from './context.js';

const RASTER_ROW = keyOf('*bW');
const TRANSPARENT_DATA = keyOf('&pX');
const LONGEST_CHARACTER = 4;
/** Text this near the start of a job is searched for what is left of its first command. */
const OPENING_BYTES = 8;

function tell(pcl: Pcl, severity: Severity, code: string, message: string, span: Span): void {
  if (pcl.isNew(code)) pcl.report(severity, code, message, span);
}

const isGraphic = (byte: number): boolean => byte > SPACE && byte < 0x7f;

/** Where the first character of several bytes is, if all of the data is UTF-8; else -1. The last may be cut short. */
function firstUtf8Character({ bytes, from, to }: Command, mayBeCut: boolean): number {
  let first = -1;
  for (let at = from; at < to;) {
    const { code, length } = READERS['utf-8'](bytes, at, to);
    if (code < 0) return mayBeCut && to - at < LONGEST_CHARACTER && bytes[at] >= 0xc2 ? first : -1;
    if (length > 1 && first < 0) first = at - from;
    at += length;
  }
  return first;
}

function hasOnlyCrLf({ bytes, from, to, following }: Command): boolean {
  const text = toLatin1(bytes, from, to) + String.fromCharCode(following);
  return text.includes('\r\n') && !/(?<!\r)\n/.test(text);
}

/** Binary data may hold ESC, but seldom the shape of a command after it. */
const COMMAND = /\x1b(?:E(?:$|[\x1b\r\n\f])|%-1|[$&(*][a-z][\d+-]|\(\d+[A-Z])/;
const CUT_COMMAND = /\x1b(?:[$%&(*][a-z-]?)?$/;

function takesInCommand({ bytes, from, to, following }: Command): boolean {
  const data = toLatin1(bytes, from, to);
  return COMMAND.test(data) || (isGraphic(following) && CUT_COMMAND.test(data));
}

/** Code 128 and the 2D codes can encode the commands that a wrong count takes in, and then look sound. */
export function checkBarcodeData(pcl: Pcl, command: Command): void {
  if (command.key !== BARCODE_DATA || !takesInCommand(command)) return;
  const cause =
    command.value === 0
      ? `its delimiter, character ${pcl.env.delimiter}, is probably missing`
      : 'its byte count is probably too long';
  const message = `The data of ${notationOf(command)} takes in the next command, which goes into the barcode and does not run: ${cause}.`;
  pcl.report('warning', 'count-too-long', message, { start: command.start, end: dataSpan(command, 0, 0).end });
}

/** Looks at counted data that is followed by something other than an escape sequence. */
export function checkCount(pcl: Pcl, command: Command): void {
  const { key, following, bytes, from, to } = command;
  if (key === TRANSPARENT_DATA || pcl.inHpgl) return;
  const span = { start: command.start, end: command.dataStart };
  const name = notationOf(command);
  if (key === BARCODE_DATA) {
    if ((!isGraphic(following) && following < 0x80) || takesInCommand(command)) return;
    const message = `Text follows the data of ${name} with no break, and prints beside the barcode. If it is part of the data, the byte count is too short.`;
    return tell(pcl, 'warning', 'count-too-short', message, span);
  }
  // Drivers print a character straight after they download it.
  if (key !== RASTER_ROW && isGraphic(following) && firstUtf8Character(command, true) < 0) return;
  const mend = 'Send and save the job as binary.';
  if (to > from && hasOnlyCrLf(command)) {
    const message = `The data of ${name} is longer than its count, and has CR before every LF: it probably went through LF to CR LF conversion. ${mend}`;
    tell(pcl, 'error', 'data-crlf-converted', message, span);
  } else if (
    following !== FF &&
    (firstUtf8Character(command, true) >= 0 || (bytes[to - 1] >> 1 === 0x61 && following >> 6 === 2))
  ) {
    const message = `The data of ${name} is longer than its count, and reads as UTF-8: the job was probably converted as if it were text. ${mend}`;
    tell(pcl, 'error', 'data-utf8-converted', message, span);
  } else if (key === RASTER_ROW && following !== FF && following !== CR && following !== LF) {
    const isLong = bytes.subarray(Math.max(from, to - 6), to).includes(ESC) && isGraphic(following);
    const message = isLong
      ? `The data of ${name} takes in the start of the next command: its byte count is too long, or bytes were lost. ${mend}`
      : `Stray bytes follow the data of ${name}, and print as text: its byte count is probably too short.`;
    tell(pcl, 'warning', isLong ? 'count-too-long' : 'count-too-short', message, span);
  }
}

/** A UEL after anything but ESC, or a command after a spelling of ESC that is not read, such as U+241B in UTF-8. */
const LOST_ESCAPE = /^.{0,8}%-12345X|^(?:[[{]?ESC[\]}]?|\xe2\x90\x9b)(?:[$&(*][a-z]\d|E(?:[[{]?ESC|\xe2\x90\x9b))/;
const LOST_ESCAPE_BYTES = 16;

function checkLostLanguage(pcl: Pcl, command: Command): void {
  const text = toLatin1(command.bytes, command.from, Math.min(command.to, command.from + LOST_ESCAPE_BYTES));
  const [lost] = LOST_ESCAPE.exec(text) ?? [];
  if (/^@PJL/i.test(text)) {
    const message = text.startsWith('@PJL')
      ? 'This @PJL line prints as text, because PCL has already begun. Send <ESC>%-12345X just before it.'
      : 'This line prints as text, because "@PJL" must be in capitals.';
    tell(pcl, 'warning', 'pjl-as-text', message, dataSpan(command, 0, 4));
  } else if (/^&%1B/i.test(text)) {
    const message =
      'These hex pairs print as text, because hex transfer is off. Set HEXTRANSFERMODE=ON; a DEFAULT takes effect at the next UEL, JOB or RESET.';
    tell(pcl, 'warning', 'hex-as-text', message, dataSpan(command, 0, 4));
  } else if (lost) {
    const message =
      'This command prints as text, because its escape byte is missing. The job may have lost them all when it was copied; in a typed job, write each as <ESC>.';
    tell(pcl, 'warning', 'escape-missing', message, dataSpan(command, 0, lost.length));
  }
}

export function checkUtf8(pcl: Pcl, command: Command): void {
  const at = firstUtf8Character(command, false);
  if (at < 0) return;
  const { code, length } = READERS['utf-8'](command.bytes, command.from + at, command.to);
  const message = `This text looks like UTF-8, but each byte prints as a character of an 8-bit symbol set, so ${quote(String.fromCodePoint(code))} comes out as ${length} others. Send <ESC>(18N<ESC>&t83P first.`;
  tell(pcl, 'warning', 'utf8-as-bytes', message, dataSpan(command, at, at + length));
}

/** Looks at a run of text before it prints. */
export function checkText(pcl: Pcl, command: Command): void {
  const { bytes, from, to, start, end } = command;
  const { env } = pcl;
  if (from === to) return;
  const first = bytes[from];
  if (start < OPENING_BYTES || first === AT_SIGN || first === PERCENT || first === AMPERSAND)
    checkLostLanguage(pcl, command);
  let bits = 0;
  for (let at = from; at < to; at++) bits |= bytes[at];
  if (bits >= 0x80 && env.textParsing === 'one-byte') checkUtf8(pcl, command);

  if (start === pcl.bareLineFeedEnd && first >= SPACE && pcl.x > env.margins.left) {
    const message =
      'Lines end in a bare LF, so each starts where the last one ended, like stairs. End them in CR LF, or send <ESC>&k2G first.';
    tell(pcl, 'warning', 'staircase', message, { start: start - 1, end: start });
  }
  if (bytes[to - 1] === LF && (to - from > 1 ? bytes[to - 2] >= SPACE : start === pcl.bareLineFeedEnd))
    pcl.bareLineFeedEnd = end;
}

/** The job ended inside a command's data. */
export function reportCutShort(pcl: Pcl, command: Command): void {
  const message =
    command.value === 0
      ? `The job ends before the delimiter of ${notationOf(command)}, so the barcode is missing. End its data with character ${pcl.env.delimiter}.`
      : `The byte count of ${notationOf(command)} runs past the end of the job, which has only ${command.to - command.from} more. The job was cut off, or the count is too large.`;
  const { start, dataStart } = command;
  pcl.report('error', 'data-cut-short', message, { start, end: Math.max(start + 1, dataStart) });
}
