/** Finds the code samples of the manual, and what their comments promise. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];

/** Every fenced block. `place` is its page and line. */
export const BLOCKS = PAGES.filter((page) => page.endsWith('.md')).flatMap((page) => {
  const text = readFileSync(join(ROOT, page), 'utf8');
  return [...text.matchAll(/^ *```(\w*)\n(.*?)^ *```$/gms)].map(({ 1: language, 2: code, index }) => ({
    place: `${page}:${text.slice(0, index).split('\n').length}`,
    language,
    code,
  }));
});

/** A shell sample's commands, each with its here-document and apart from its comment. */
export const commandsOf = (code) =>
  [...code.matchAll(/^.*<<'(\w+)'\n[^]*?\n\1$|^.+$/gm)].map(([text, hereDocument]) => {
    const [command, comment = ''] = hereDocument ? [text] : text.split(/ +# /);
    return { command, comment };
  });

/** The files that a command must leave: that of `-o`, and the first that its comment names. */
export const filesPromised = ({ command, comment }) =>
  [/ -o (\S+\.\w+)/.exec(command), /^(?:writes )?(\S+\.\w+)(?:,|$)/.exec(comment)].flatMap((found) => found?.[1] ?? []);

/** The lines that the comments after `console.log` show. One that runs twice shows "A, then B". */
export const linesPromised = (code) =>
  [...code.matchAll(/console\.log\(.*; \/\/ (.*)/g)].flatMap(([, shown]) => shown.split(', then '));
