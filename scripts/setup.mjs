// Installs and builds whatever is missing or out of date, so that a fresh clone needs no other step.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// Written last, and only by a whole build.
const BUILT = 'dist/types/index.d.ts';
const SOURCES = ['assembly', 'examples', 'fonts', 'scripts', 'src', 'asconfig.json', 'package.json'];

function lastChange(path) {
  const stats = statSync(path);
  const inside = stats.isDirectory() ? readdirSync(path).map((name) => lastChange(join(path, name))) : [];
  return Math.max(stats.mtimeMs, ...inside);
}

const run = (command) => execSync(command, { stdio: 'inherit' });

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
if (!existsSync('node_modules/.bin/asc')) run('npm ci --include=dev --no-audit --no-fund');
if (!existsSync(BUILT) || SOURCES.some((path) => lastChange(path) > lastChange(BUILT))) run('npm run build');
