// The kernel's exports. It allocates nothing: src/paint/memory.ts hands it every address past `heapBase`.

export { addSpan, blit, fillSpans, setLine, setOperation, setPattern } from './blit';
export { crc32 } from './crc';
export { beginDeflate, deflateRows, deflateWorkSize, endDeflate } from './deflate/index';
export { fillGrid } from './grid';
export { beginOutline, closePath, cubicTo, lineTo, moveTo, outlineBound, outlineFits, quadraticTo } from './outline';
export { beginRaster, endRaster, rasterRecords, rasterRows } from './raster';
export { countInk, expand } from './read';
export { scanColumns, scanRows } from './scan';
export { stamp } from './stamp';
export { setClip, setTarget } from './target';
export { sampleTile } from './tile';
export { turn } from './turn';

export function heapBase(): usize {
  return __heap_base;
}
