import { parsePjlLine } from '../scan/pjl-line.js';
import { findCommand } from './commands/index.js';

/** A few words on what a PJL line does. They hold none of the line's control codes. */
export function describePjl(text: string): string {
  const line = parsePjlLine(text);
  if (line.error) return 'PJL line with a syntax error';
  const command = findCommand(line.command.name);
  if (!command) return line.command.name ? 'Unknown PJL command' : 'Empty PJL line';
  const words = command.describe?.(line) || command.about;
  return words[0].toUpperCase() + words.slice(1);
}
