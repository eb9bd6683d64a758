import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const THREADS = 'src/node/threads';

/** What runs on any host. */
const PORTABLE = { index: 'src/index.ts', http: 'src/http/handler.ts' };

/** The source of each file that package.json exports. */
export const LIBRARIES = Object.fromEntries(
  Object.entries({ ...PORTABLE, view: 'src/preview/view.ts', node: 'src/node/index.ts' }).filter(([, path]) =>
    existsSync(path),
  ),
);

/** Not minified, so that stack traces can be read. */
const COMMON = { bundle: true, splitting: true, format: 'esm', target: 'es2023', logLevel: 'warning' };

/** Fonts, WASM and encoders stay as they were generated, in one folder that both builds share. */
const shareAssets = (folder) => ({
  name: 'share-assets',
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/assets\// }, ({ path, importer }) =>
      /generated[/\\][^/\\]+$/.test(importer) ? { path: path.replace('./assets', folder), external: true } : undefined,
    );
    onResolve({ filter: /^#bwipp\// }, ({ path }) => ({ path: `${folder}/${path.slice(1)}.js`, external: true }));
  },
});

/** An entry point `program:FILE` is that file, reading its assets from the disk. */
const programs = {
  name: 'programs',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^program:/ }, ({ path }) => ({ path: path.slice('program:'.length), namespace: 'program' }));
    onLoad({ filter: /./, namespace: 'program' }, ({ path }) => ({
      contents: `import './generated/read-from-disk.js'; import './${path}';`,
      resolveDir: '.',
    }));
  },
};

/** Everything lands side by side in dist/, so a thread's script is `./NAME.js` from any chunk. */
async function bundleMain() {
  const threads = (existsSync(THREADS) ? readdirSync(THREADS) : []).map((file) => [
    file.replace(/\.ts$/, ''),
    `program:${THREADS}/${file}`,
  ]);
  await build({
    ...COMMON,
    entryPoints: { ...LIBRARIES, cli: 'program:src/node/cli/main.ts', ...Object.fromEntries(threads) },
    outdir: 'dist',
    platform: 'node',
    external: ['sharp', 'bullmq', 'ioredis'],
    plugins: [shareAssets('./assets'), programs],
  });
  writeFileSync('dist/cli.js', `#!/usr/bin/env node\n${readFileSync('dist/cli.js', 'utf8')}`);
  chmodSync('dist/cli.js', 0o755);
}

const bundleWorkerd = () =>
  build({
    ...COMMON,
    entryPoints: PORTABLE,
    outdir: 'dist/workerd',
    platform: 'neutral',
    alias: { '#wasm': './generated/wasm.workerd.js' },
    plugins: [shareAssets('../assets')],
  });

export async function bundle() {
  rmSync('dist', { recursive: true, force: true });
  cpSync('generated/assets', 'dist/assets', { recursive: true });
  cpSync('generated/bwipp', 'dist/assets/bwipp', { recursive: true });
  await Promise.all([bundleMain(), bundleWorkerd()]);
}
