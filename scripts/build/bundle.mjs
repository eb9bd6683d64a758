import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const THREADS = 'src/node/threads';

/** Everything lands side by side in dist/, so a thread's script is `./NAME.js` from any chunk. */
export async function bundle() {
  rmSync('dist', { recursive: true, force: true });
  const threads = existsSync(THREADS) ? readdirSync(THREADS) : [];
  await build({
    entryPoints: {
      index: 'src/index.ts',
      cli: 'src/node/cli/main.ts',
      http: 'src/http/handler.ts',
      ...(existsSync('src/node/index.ts') && { node: 'src/node/index.ts' }),
      ...Object.fromEntries(threads.map((file) => [file.replace(/\.ts$/, ''), `${THREADS}/${file}`])),
    },
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    charset: 'utf8',
    external: ['sharp', 'bullmq', 'ioredis'],
    logLevel: 'warning',
  });
  writeFileSync('dist/cli.js', `#!/usr/bin/env node\n${readFileSync('dist/cli.js', 'utf8')}`);
  chmodSync('dist/cli.js', 0o755);
}
