import type { Face } from '../text/face.js';
import type { FontLibrary } from '../text/library.js';
import { symbolSetCode } from '../text/symbol-sets.js';

/** The PCL that selects a face, with `escape` for ESC. Nothing selects a font that has no typeface number. */
export function selectionOf(face: Face, escape: string, points: string, pitch: string): string {
  const { symbolSet, proportional, style, weight, typeface } = face;
  if (typeface < 0) return '';
  const set = symbolSet === undefined ? '' : `${escape}(${symbolSetCode(symbolSet)}`;
  return `${set}${escape}(s${proportional ? `1p${points}v` : `0p${pitch}h`}${style}s${weight}b${typeface}T`;
}

const SHORT_WORDS: Record<string, string> = { Bold: 'Bd', Medium: 'Md', Italic: 'It' };

/** "CG Times Bold Italic" is "CG Times BdIt". */
const shorten = (name: string) =>
  name.replace(/\b(Bold|Medium|Italic)\b/g, (word) => SHORT_WORDS[word]).replace(/(Bd|Md) It$/, '$1It');

/** Every font in the order of its number, named as the printer names it. */
export const fontList = ({ residentFaces, installed }: FontLibrary): { name: string; face: Face }[] => [
  ...residentFaces.map((face) => ({ name: shorten(face.name), face })),
  ...installed.map((face) => ({ name: face.name, face })),
];
