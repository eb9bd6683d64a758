import { fileURLToPath } from 'node:url';
import { bundle } from './build/bundle.mjs';
import { extractEncoders } from './build/bwipp.mjs';
import { embedAssets } from './build/embed.mjs';
import { buildPreview } from './build/preview.mjs';
import { compileWasm } from './build/wasm.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
embedAssets(await compileWasm());
await extractEncoders();
await bundle();
await buildPreview();
