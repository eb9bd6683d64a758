// Reads barcodes with zxing-wasm, a program that shares nothing with the encoders under test.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { prepareZXingModule, readBarcodes as decode } from 'zxing-wasm/reader';

const wasmBinary = readFileSync(createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm'));
prepareZXingModule({ overrides: { wasmBinary } });

/** White around the picture, as the liner is around a label. */
const MARGIN = 48;

/** Decodes a picture given as a test of each dot. Each result's `data` has one character for each byte. */
export async function readDots(width, height, isBlack, options = {}) {
  const stride = width + 2 * MARGIN;
  const header = `P5 ${stride} ${height + 2 * MARGIN} 255\n`;
  const pgm = Buffer.alloc(header.length + stride * (height + 2 * MARGIN), 255);
  pgm.write(header);
  for (let y = 0; y < height; y++) {
    const row = header.length + (y + MARGIN) * stride + MARGIN;
    for (let x = 0; x < width; x++) if (isBlack(x, y)) pgm[row + x] = 0;
  }
  const results = await decode(pgm, { tryInvert: false, textMode: 'Plain', eanAddOnSymbol: 'Read', ...options });
  return results.map((result) => ({ ...result, data: Buffer.from(result.bytes).toString('latin1') }));
}

/**
 * zxing's results (`text`, `data`, `format`, `ecLevel`, `orientation`, ...) for a label or a bitmap, top to bottom.
 * Options are zxing's, and `box` reads only that part.
 */
export async function readBarcodes(label, { box, ...options } = {}) {
  const { width, height, stride, data } = label.bitmap ? label.bitmap() : label;
  const area = box ?? { x: 0, y: 0, width, height };
  const isBlack = (x, y) => data[(area.y + y) * stride + ((area.x + x) >> 3)] & (128 >> ((area.x + x) & 7));
  const results = await readDots(area.width, area.height, isBlack, options);
  return results.sort((a, b) => a.position.topLeft.y - b.position.topLeft.y);
}
