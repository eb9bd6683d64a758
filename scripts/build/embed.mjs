import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

// A binary file travels as a module that exports its base64, which every bundler follows with no set-up. That gzips
// as well as one character for each byte, and loads in half the time.
const LOAD = `let read;

/** For a program that knows where the files are: reading one is far quicker than parsing it as JavaScript. */
export function readAssetsWith(reader) {
  read = reader;
}

function decode(base64) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(base64);
  if (globalThis.Buffer) return new Uint8Array(globalThis.Buffer.from(base64, 'base64'));
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export const load = async (file, importFile) => decode(read ? read(file) : (await importFile()).default);
`;

// The CLI and its threads start with this. They always run from dist/, where no bundler has moved anything.
const READ_FROM_DISK = `import { readFileSync } from 'node:fs';
import { readAssetsWith } from './load.js';

readAssetsWith((file) => readFileSync(new URL(file, import.meta.url), 'latin1').split('"')[1]);
`;

/** Writes a file as a module, and returns an expression that loads its bytes. */
function embed(name, path) {
  const module = `./assets/${name.replaceAll('.', '-')}.js`;
  writeFileSync(`generated/${module}`, `export default "${readFileSync(path, 'base64')}";\n`);
  return `load('${module}', () => import('${module}'))`;
}

function writeLoaders(file, imports, name, loaders) {
  const rows = loaders.map(([key, load]) => `  '${key}': ${load},\n`).join('');
  writeFileSync(`generated/${file}`, `${imports.join('\n')}\n\nexport const ${name} = {\n${rows}};\n`);
}

/** workerd compiles no WASM at run time: it takes only modules that are imported as files. */
function writeWasmImports(wasmFiles) {
  const names = Object.keys(wasmFiles);
  for (const name of names) copyFileSync(wasmFiles[name], `generated/assets/${name}.wasm`);
  const imports = names.map((name) => `import ${name} from './assets/${name}.wasm';`);
  const loaders = names.map((name) => [name, `async () => ${name}`]);
  writeLoaders('wasm.workerd.js', imports, 'wasm', loaders);
}

/** Writes the modules behind `#wasm` and `#font-files`. */
export function embedAssets(wasmFiles) {
  rmSync('generated/assets', { recursive: true, force: true });
  mkdirSync('generated/assets', { recursive: true });
  writeFileSync('generated/load.js', LOAD);
  writeFileSync('generated/read-from-disk.js', READ_FROM_DISK);
  const imports = ["import { load } from './load.js';"];
  const compile = ([name, path]) => [name, `async () => WebAssembly.compile(await ${embed(`${name}.wasm`, path)})`];
  writeLoaders('wasm.js', imports, 'wasm', Object.entries(wasmFiles).map(compile));
  writeWasmImports(wasmFiles);
  const fonts = readdirSync('fonts').filter((file) => /\.[ot]tf$/.test(file));
  const loaders = fonts.map((file) => [file, `() => ${embed(file, `fonts/${file}`)}`]);
  writeLoaders('font-files.js', imports, 'fontFiles', loaders);
}
