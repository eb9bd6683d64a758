import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';

/**
 * The path of a program that some tests need. If it is missing they skip and say so; under CI, which installs it,
 * that is a failure.
 */
export function findProgram(name, neededFor) {
  const places = isAbsolute(name)
    ? [name]
    : (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));
  const path = places.find((place) => existsSync(place));
  if (path) return path;
  if (process.env.CI) throw new Error(`${name} is not installed, and CI may not skip ${neededFor}.`);
  process.stderr.write(`Skipping ${neededFor}: ${name} is not installed.\n`);
  return undefined;
}
