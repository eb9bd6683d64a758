import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

const RECORD = 'generated/wasm.json';

function hashOfInputs() {
  const sources = readdirSync('assembly', { recursive: true }).filter((file) => file.endsWith('.ts'));
  const inputs = [
    ...sources.map((file) => `assembly/${file}`),
    'asconfig.json',
    'scripts/build/wasm.mjs',
    'node_modules/assemblyscript/package.json',
  ];
  return inputs
    .reduce((hash, file) => hash.update(file).update(readFileSync(file)), createHash('sha256'))
    .digest('hex');
}

/** Compiling takes longer than all the rest of the build, so it is done only when something that it reads has changed. */
export async function freshWasm() {
  const hash = hashOfInputs();
  const last = existsSync(RECORD) && JSON.parse(readFileSync(RECORD, 'utf8'));
  if (last.hash === hash && Object.values(last.files).every(existsSync)) return last.files;
  rmSync(RECORD, { force: true });
  const { compileWasm } = await import('./wasm.mjs');
  const files = await compileWasm();
  writeFileSync(RECORD, JSON.stringify({ hash, files }));
  return files;
}
