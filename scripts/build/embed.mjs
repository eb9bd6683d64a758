// Writes the modules behind `#wasm` and `#font-files`, in a variant for each way of getting at a binary file.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { parse } from 'node:path';

const DECODE = `export function decode(base64) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(base64);
  if (globalThis.Buffer) return new Uint8Array(globalThis.Buffer.from(base64, 'base64'));
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}
`;

const IMPORT_DECODE = "import { decode } from './decode.js';";
const IMPORT_FS = "import { readFileSync } from 'node:fs';";

const moduleOf = (file) => `./assets/${file.replaceAll('.', '-')}.js`;
const imported = (file) => `decode((await import('${moduleOf(file)}')).default)`;
const place = (path) => `new URL('${path}', import.meta.url)`;

/** `valueOf` gives the expression that loads a file. */
function writeLoaders(module, imports, name, keys, valueOf) {
  const rows = keys.map((key) => `  '${key}': async () => ${valueOf(key)},\n`).join('');
  writeFileSync(`generated/${module}`, `${imports.join('\n')}\n\nexport const ${name} = {\n${rows}};\n`);
}

/** Every bundler follows a module with no set-up. Base64 gzips as well as a character for each byte, and loads sooner. */
function writeModule(file, path) {
  writeFileSync(`generated/${moduleOf(file)}`, `export default "${readFileSync(path, 'base64')}";\n`);
}

function embedWasm(files) {
  const names = Object.keys(files);
  for (const name of names) {
    writeModule(`${name}.wasm`, files[name]);
    copyFileSync(files[name], `generated/assets/${name}.wasm`);
  }
  writeLoaders('wasm.js', [IMPORT_DECODE], 'wasm', names, (name) => `WebAssembly.compile(${imported(`${name}.wasm`)})`);
  // The CLI always runs from dist/, where no bundler has moved the files.
  writeLoaders(
    'wasm.disk.js',
    [IMPORT_FS],
    'wasm',
    names,
    (name) => `new WebAssembly.Module(readFileSync(${place(`./assets/${name}.wasm`)}))`,
  );
  // workerd compiles no WASM at run time: it takes only modules that are imported as files.
  const imports = names.map((name) => `import ${name} from './assets/${name}.wasm';`);
  writeLoaders('wasm.workerd.js', imports, 'wasm', names, (name) => name);
}

function embedFonts() {
  const files = readdirSync('fonts').filter((file) => ['.ttf', '.otf'].includes(parse(file).ext));
  for (const file of files) writeModule(file, `fonts/${file}`);
  writeLoaders('font-files.js', [IMPORT_DECODE], 'fontFiles', files, imported);
  const read = (file) => `decode(readFileSync(${place(moduleOf(file))}, 'latin1').split('"')[1])`;
  writeLoaders('font-files.disk.js', [IMPORT_FS, IMPORT_DECODE], 'fontFiles', files, read);
}

export function embedAssets(wasmFiles) {
  rmSync('generated/assets', { recursive: true, force: true });
  mkdirSync('generated/assets', { recursive: true });
  writeFileSync('generated/decode.js', DECODE);
  embedWasm(wasmFiles);
  embedFonts();
}
