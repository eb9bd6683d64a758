/** The names of output files. */
import { parse } from 'node:path';
import { STANDARD_INPUT } from '../job-files.js';

/** File systems take 255 bytes; the rest is for a number and an extension. */
const LONGEST_STEM_BYTES = 200;

export function stemOf(path: string): string {
  const characters = [...(path === STANDARD_INPUT ? 'label' : parse(path).name)];
  while (Buffer.byteLength(characters.join('')) > LONGEST_STEM_BYTES) characters.pop();
  return characters.join('');
}

/** Some file systems see no difference of case or of Unicode form. */
const folded = (stem: string): string => stem.normalize().toLowerCase();

/** A stem for each path, no two alike: the second `job` becomes `job_2`, unless an input has that name of its own. */
export function distinctStems(paths: readonly string[]): string[] {
  const stems = paths.map(stemOf);
  const own = new Set(stems.map(folded));
  const counts = new Map<string, number>();
  return stems.map((stem) => {
    let count = (counts.get(folded(stem)) ?? 0) + 1;
    while (count > 1 && own.has(folded(`${stem}_${count}`))) count++;
    counts.set(folded(stem), count);
    return count > 1 ? `${stem}_${count}` : stem;
  });
}
