// Builds dist/. `--quick` leaves out the types and the sizes, which take most of the time and which nothing runs.
import { fileURLToPath } from 'node:url';
import { bundle, LIBRARIES } from './build/bundle.mjs';
import { extractEncoders } from './build/bwipp.mjs';
import { embedAssets } from './build/embed.mjs';
import { writeNotices } from './build/notices.mjs';
import { buildPreview } from './build/preview.mjs';
import { buildPrograms } from './build/programs.mjs';
import { printSizes } from './build/sizes.mjs';
import { freshWasm } from './build/wasm-cache.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
embedAssets(await freshWasm());
await extractEncoders();
await bundle();
await buildPrograms();
await buildPreview();
writeNotices();
if (!process.argv.includes('--quick')) {
  const { emitTypes } = await import('./build/types.mjs');
  emitTypes(Object.values(LIBRARIES));
  await printSizes();
}
