/** The syntax of one PJL line: `@PJL COMMAND [MODIFIER : value] [NAME [= value]]...`. Spans count from its `@`. */
import type { Span } from '../label/diagnostic.js';
import { quote } from '../label/visible.js';

export interface PjlOption extends Span {
  /** In upper case. */
  readonly name: string;
  /** As written, without its quotes. */
  readonly value?: string;
}

export interface PjlLine {
  /** A bare `@PJL` has an empty name. The value is the free text of COMMENT and ECHO. */
  command: PjlOption;
  /** Such as `LPARM : PCL`; its value is in upper case too. */
  modifier?: PjlOption;
  options: PjlOption[];
  /** The first string that a word processor's quotes enclose. */
  curlyString?: Span;
  /** A syntax error. What came before it is still given. */
  error?: Span & { message: string };
}

const PREFIX = '@PJL'.length;
const NAME = /[A-Za-z][A-Za-z0-9_]*/y;
const BARE_VALUE = /[^ \t\r"\x1b]+/y;
const CR_FOR_LINE_END = /\r(?:@PJL|\x1b)/;
const NO_LINE_END = 'This line runs on into what follows it. End each PJL line with LF or CR LF';
const STRING = /"([^"]*)"(?![^ \t\r])/y;
// Curly double quotes, in UTF-8 and in Windows-1252. An editor often curls only one of a pair.
const ANY_QUOTE = '(?:"|\xe2\x80[\x9c-\x9e]|[\x93\x94])';
const OPENING_QUOTE = new RegExp(ANY_QUOTE, 'y');
const CURLY_STRING = new RegExp(`${ANY_QUOTE}([^"]*?)${ANY_QUOTE}(?![^ \\t\\r])`, 'y');

class LineReader {
  private at = PREFIX;
  private readonly line: PjlLine = { command: { name: '', start: 0, end: PREFIX }, options: [] };

  constructor(private readonly text: string) {}

  read(): PjlLine {
    this.readCommand();
    const runsOnAt = this.text.search(CR_FOR_LINE_END);
    if (runsOnAt >= 0) this.fail(NO_LINE_END, runsOnAt);
    while (!this.line.error && this.skipSpace()) this.readOption();
    return this.line;
  }

  private readCommand(): void {
    if (!this.skipSpace()) return;
    const start = this.at;
    if (start === PREFIX) return this.fail('Put a space after @PJL');
    const word = this.match(NAME)?.toUpperCase();
    if (!word) return this.fail(`${this.found()} is not the name of a command`);
    // Some drivers leave out the space after COMMENT.
    const name = word.startsWith('COMMENT') ? 'COMMENT' : word;
    const end = start + name.length;
    if (name !== 'COMMENT' && name !== 'ECHO') {
      this.line.command = { name, start, end };
      return;
    }
    this.line.command = { name, value: this.text.slice(end).replace(/^[ \t]+/, ''), start, end };
    this.at = this.text.length;
  }

  private readOption(): void {
    const { line, text } = this;
    const start = this.at;
    if (text[start] === '\x1b') return this.fail(NO_LINE_END);
    const name = this.match(NAME)?.toUpperCase();
    if (!name) return this.fail(`Found ${this.found()} where a name should be; a value with spaces needs quotes`);
    const end = this.at;
    this.skipSpace();
    const separator = text[this.at];
    const isModifier = separator === ':' && !line.modifier && line.options.length === 0;
    if (separator === '=' || isModifier) {
      this.at++;
    } else if (!this.atQuote()) {
      // The guide writes one string with no equals sign, so a quote also starts a value.
      line.options.push({ name, value: undefined, start, end });
      return;
    }
    if (!this.skipSpace()) return this.fail(`${quote(name)} needs a value after its "${separator}"`, start);
    const value = this.atQuote() ? this.readString() : this.match(BARE_VALUE);
    if (value === undefined) return this.fail('This string needs a closing quote, with a space or the line end after');
    if (isModifier) line.modifier = { name, value: value.toUpperCase(), start, end: this.at };
    else line.options.push({ name, value, start, end: this.at });
  }

  private readString(): string | undefined {
    const start = this.at;
    const straight = this.match(STRING, 1);
    if (straight !== undefined) return straight;
    const curly = this.match(CURLY_STRING, 1);
    if (curly !== undefined) this.line.curlyString ??= { start, end: this.at };
    return curly;
  }

  private atQuote(): boolean {
    OPENING_QUOTE.lastIndex = this.at;
    return OPENING_QUOTE.test(this.text);
  }

  private match(pattern: RegExp, group = 0): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found?.[group];
  }

  /** Returns whether anything is left. */
  private skipSpace(): boolean {
    const { text } = this;
    for (; this.at < text.length; this.at++) {
      const character = text[this.at];
      if (character !== ' ' && character !== '\t' && character !== '\r') return true;
    }
    return false;
  }

  private found(): string {
    return quote(this.text.slice(this.at), 20);
  }

  private fail(message: string, start = this.at): void {
    this.line.error = { message, start, end: this.text.length };
  }
}

/** `text` runs from `@PJL` to the line end, which it leaves out, with one character for each byte. */
export const parsePjlLine = (text: string): PjlLine => new LineReader(text).read();
