/** QR Code and Data Matrix, by the encoders in assembly/symbols. */
import { wasm } from '#wasm';
import { Library } from './library.js';
import { overflow } from './matrix.js';
import type { Encoder, MatrixSymbol } from './symbol.js';

interface Exports {
  memory: WebAssembly.Memory;
  INPUT: WebAssembly.Global<'i32'>;
  OUTPUT: WebAssembly.Global<'i32'>;
  INPUT_SIZE: WebAssembly.Global<'i32'>;
  /** Each returns the symbol's rows times 256 plus its columns, or 0 if the data does not fit. */
  encodeQr(length: number, level: number, leastVersion: number): number;
  encodeDataMatrix(length: number, size: number): number;
}

export const SYMBOLS = new Library(async () => {
  const exports = (await WebAssembly.instantiate(await wasm.symbols())).exports as unknown as Exports;
  // The module's memory never grows, so these views stay valid.
  const { buffer } = exports.memory;
  const input = new Uint8Array(buffer, exports.INPUT.value, exports.INPUT_SIZE.value);
  return { exports, input, output: new Uint8Array(buffer, exports.OUTPUT.value) };
});

function run(data: string, encode: (exports: Exports) => number): MatrixSymbol | undefined {
  const { exports, input, output } = SYMBOLS.code;
  if (data.length > input.length) return undefined;
  for (let at = 0; at < data.length; at++) input[at] = data.charCodeAt(at);
  const shape = encode(exports);
  const rows = shape >> 8;
  const columns = shape & 255;
  return shape ? { kind: 'matrix', columns, rows, rowHeight: 1, modules: output.slice(0, rows * columns) } : undefined;
}

export const qrCode: Encoder = (data, { level = 2, size }) =>
  run(data, (exports) => exports.encodeQr(data.length, level - 1, Math.max(size, 1))) ?? overflow(data, 0, level);

export const dataMatrix: Encoder = (data, { size }) =>
  run(data, (exports) => exports.encodeDataMatrix(data.length, size)) ?? overflow(data, size);
