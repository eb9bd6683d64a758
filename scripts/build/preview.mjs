import { copyFileSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const OUT = 'dist/preview';
/** The page opens with this one. */
const FIRST_EXAMPLE = 'shipping-label.pcl';

/** Writes the preview page to dist/preview: a static site that works from any path. */
export async function buildPreview() {
  const others = readdirSync('examples').filter((file) => file.endsWith('.pcl') && file !== FIRST_EXAMPLE);
  const examples = [FIRST_EXAMPLE, ...others.sort()];
  rmSync(OUT, { recursive: true, force: true });
  mkdirSync(`${OUT}/examples`, { recursive: true });
  for (const file of examples) copyFileSync(`examples/${file}`, `${OUT}/examples/${file}`);
  for (const file of ['index.html', 'icon.svg']) copyFileSync(`src/preview/${file}`, `${OUT}/${file}`);
  await build({
    entryPoints: {
      main: 'src/preview/main.ts',
      worker: 'src/preview/worker/main.ts',
      view: 'src/preview/view.ts',
      style: 'src/preview/styles/index.css',
    },
    outdir: OUT,
    chunkNames: 'chunks/[name]-[hash]',
    define: { EXAMPLES: JSON.stringify(examples) },
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: ['chrome114', 'firefox125', 'safari17'],
    charset: 'utf8',
    logLevel: 'warning',
  });
}
