import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

// One character for each byte keeps the bytes aligned, so this gzips far better than base64.
const UNPACK = `export function unpack(text) {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}
`;

/** Writes a file as a module, and returns an expression that loads its bytes. */
function embed(name, path) {
  const module = `bytes/${name.replaceAll('.', '-')}.js`;
  writeFileSync(`generated/${module}`, `export default ${JSON.stringify(readFileSync(path, 'latin1'))};\n`);
  return `import('./${module}').then((module) => unpack(module.default))`;
}

function writeLoaders(file, name, loaders) {
  const rows = loaders.map(([key, load]) => `  ${JSON.stringify(key)}: () => ${load},\n`).join('');
  writeFileSync(`generated/${file}`, `import { unpack } from './unpack.js';\nexport const ${name} = {\n${rows}};\n`);
}

/** Writes the modules behind `#wasm` and `#font-files`. */
export function embedAssets(wasmFiles) {
  mkdirSync('generated/bytes', { recursive: true });
  writeFileSync('generated/unpack.js', UNPACK);
  const compile = (name, path) => `${embed(`${name}.wasm`, path)}.then((bytes) => WebAssembly.compile(bytes))`;
  writeLoaders(
    'wasm.js',
    'wasm',
    Object.entries(wasmFiles).map(([name, path]) => [name, compile(name, path)]),
  );
  const fonts = readdirSync('fonts').filter((file) => /\.[ot]tf$/.test(file));
  writeLoaders(
    'font-files.js',
    'fontFiles',
    fonts.map((file) => [file, embed(file, `fonts/${file}`)]),
  );
}
