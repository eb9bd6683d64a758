/**
 * Starts the CLI or one of its threads. They are all in one script, which the build also leaves compiled: for a
 * single label, parsing and compiling would take longer than the work.
 */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

type Programs = (
  name: string,
  hostRequire: NodeJS.Require,
  hostImport: (path: string) => Promise<unknown>,
  hostUrl: string,
) => Promise<void>;

const SOURCE = join(__dirname, 'programs.js');
/** V8's code cache suits only the Node that made it. Any other compiles the source as usual. */
const CACHE = join(__dirname, `programs-${process.version}-${process.platform}-${process.arch}.cache`);

const script = new Script(readFileSync(SOURCE, 'latin1'), {
  filename: SOURCE,
  cachedData: existsSync(CACHE) ? readFileSync(CACHE) : undefined,
});

export function launch(name: string): Promise<void> {
  return (script.runInThisContext() as Programs)(name, require, (path) => import(path), pathToFileURL(SOURCE).href);
}

/** Keeps all that has been compiled so far. Only the build calls it. */
export function saveCodeCache(): void {
  writeFileSync(CACHE, script.createCachedData());
}
