// Calls the kernel directly, on a bitmap with guard bytes around it, and with arguments that overshoot every edge.
import { wasm } from '#wasm';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Memory } from '../../src/paint/memory.js';
import { picture, unpack, upright } from '../paint/model.js';
import { anyDots, between, check, noise, record } from '../paint/pages.js';

const { exports: kernel } = await WebAssembly.instantiate(await wasm.kernel());
const memory = new Memory(kernel);
const { top: base } = memory;
const GUARD = 2048;

/** Runs `write` on a copy of `data` that lies in noise, and returns what it made of the copy. */
function guarded(data, write) {
  memory.top = base;
  const around = noise(data.length + 2 * GUARD, 7);
  around.set(data, GUARD);
  const start = memory.takeCopy(around);
  write(start + GUARD);
  const after = Buffer.from(memory.bytes.subarray(start, start + around.length));
  expect(after.subarray(0, GUARD).equals(around.subarray(0, GUARD))).toBe(true);
  expect(after.subarray(-GUARD).equals(around.subarray(-GUARD))).toBe(true);
  return after.subarray(GUARD, -GUARD);
}

const far = fc.oneof(between(-140, 320), between(-12, 30), fc.constantFrom(-(2 ** 29), 2 ** 29));
const row = fc.tuple(between(0, 3), fc.array(between(0, 255), { maxLength: 60 }));
const rows = fc.tuple(between(4, 6), fc.constantFrom(0, 1, 9, 0xffffff));

/** Each takes a position and returns a function that paints there. */
const OPERATIONS = {
  spans: fc.tuple(far, far).map(([width, height]) => (x, y) => {
    kernel.addSpan(x, x + width);
    kernel.fillSpans(y, y + height);
  }),
  blit: anyDots(300, 20).map(({ width, height, data }) => (x, y) => {
    kernel.blit(memory.takeCopy(data), Math.ceil(width / 8), x, y, width, height);
  }),
  stamp: between(1, 9).map((height) => (x, y) => {
    const dots = Array.from({ length: height * 8 }, (_, at) => (at % 8 < 2 ? 255 : 0));
    const header = new Uint8Array(Int32Array.of(0, 0, 16, height, 8, 0, 0, 0).buffer);
    kernel.stamp(memory.takeCopy(Uint8Array.of(...header, ...dots), 32 + 8 * (height + 1)), x, y);
  }),
  grid: between(1, 9).map((size) => (x, y) => {
    kernel.fillGrid(memory.takeCopy(noise(40 * 9)), 1, 40, 40, 9, x, y, size, size);
  }),
  raster: fc
    .tuple(fc.array(fc.oneof(row, row, rows)), fc.constantFrom(75, 200, 203, 300, 600), between(1, 600))
    .map(([records, resolution, columns]) => (x, y) => {
      const bytes = Uint8Array.from(records.flatMap(([type, rest]) => record(type, rest)));
      const at = memory.takeCopy(bytes);
      kernel.setScale(resolution, 203, 0, true);
      kernel.beginRaster(memory.takeBlank(kernel.rasterWorkSize(columns)), 0, columns, x, y);
      kernel.rasterRecords(at, at + bytes.length);
      kernel.endRaster();
    }),
};

describe('the kernel changes nothing outside the clip', () => {
  it.each(Object.keys(OPERATIONS))('with %s', (name) => {
    const insets = fc.array(fc.oneof(fc.constant(0), between(0, 9)), { minLength: 4, maxLength: 4 });
    const operation = fc.oneof(fc.constant(0b11101110), between(0, 255));
    let changed = 0;
    const cases = fc.tuple(anyDots(280, 24), insets, operation, OPERATIONS[name], far, far);
    check(cases, 500, ([{ width, height, data }, [left, top, right, bottom], operation, paint, x, y]) => {
      const stride = Math.ceil(width / 8);
      const painted = guarded(data, (at) => {
        kernel.setLine(memory.takeBlank(stride));
        kernel.setTarget(at, stride);
        kernel.setClip(left, top, width - left - right, height - top - bottom);
        kernel.setOperation(operation);
        paint(x, y);
      });
      // The padding counts as outside.
      const [before, after] = [data, painted].map((data) => unpack({ width: stride * 8, height, data }).dots);
      const inClip = picture(
        stride * 8,
        height,
        (x, y) => +(x >= left && y >= top && x < width - right && y < height - bottom),
      );
      expect(after.findIndex((dot, at) => dot !== before[at] && !inClip.dots[at])).toBe(-1);
      if (!painted.equals(data)) changed++;
    });
    expect(changed).toBeGreaterThan(5);
  });
});

it('turns a bitmap as the model does, within the new bitmap', () => {
  check(fc.tuple(fc.oneof(anyDots(280, 40), anyDots(20, 150)), between(1, 3)), 300, ([source, turn]) => {
    const [width, height] = turn % 2 ? [source.height, source.width] : [source.width, source.height];
    const stride = Math.ceil(width / 16) * 2;
    const data = guarded(new Uint8Array(stride * height), (at) => {
      kernel.turn(
        memory.takeCopy(source.data),
        Math.ceil(source.width / 8),
        source.width,
        source.height,
        turn,
        at,
        stride,
      );
    });
    const { dots } = unpack(source);
    const frame = { originX: turn >= 2 ? width : 0, originY: turn <= 2 ? height : 0, turn };
    const expected = picture(stride * 8, height, (x, y) => {
      const [u, v] = upright(x, y, frame);
      return x < width ? dots[v * source.width + u] : 0;
    });
    expect(unpack({ width: stride * 8, height, data }).dots.join('')).toBe(expected.dots.join(''));
  });
});

it('scans any outline within the target, and keeps its edges within their room', () => {
  const point = fc.oneof(fc.float({ min: -30, max: 90 }), fc.float());
  const curves = fc.array(fc.array(point, { minLength: 6, maxLength: 6 }), { maxLength: 12, size: 'max' });
  check(fc.tuple(between(1, 70), between(1, 40), curves), 300, ([width, height, curves]) => {
    const draw = (edges, bytes) => {
      kernel.beginOutline(edges, bytes, 16, 1, -1, 0, 0, 0);
      for (const points of curves) kernel.cubicTo(0, 0, 0, ...points, 0);
      kernel.closePath(0, 0, 0, 0);
    };
    guarded(new Uint8Array(64), (at) => draw(at, 64));
    const stride = Math.ceil(width / 8);
    guarded(new Uint8Array(stride * height), (at) => {
      draw(memory.take(4096), 4096);
      kernel.evenStems();
      const cells = memory.take(4 * 80 * 80);
      kernel.setTarget(at, stride);
      kernel.scanRows(cells, 0, 0, width, 0, height);
      kernel.scanColumns(cells, 0, 0, height, 0, width);
    });
  });
});

it('deflates within the work area that it asks for', () => {
  for (const [stride, height] of [
    [1, 70_000],
    [150, 1000],
    [9000, 20],
  ]) {
    // Noise makes the most tokens, and noise of two values the most matches.
    for (const mask of [255, 1]) {
      guarded(new Uint8Array(kernel.deflateWorkSize(stride)), (work) => {
        const bitmap = memory.takeCopy(noise(stride * height).map((byte) => byte & mask));
        const out = memory.take(2 * (stride + 1) * height);
        kernel.beginDeflate(bitmap, stride, work, out);
        kernel.deflateRows(0, height);
        expect(kernel.endDeflate() - out).toBeLessThan(1.1 * (stride + 1) * height);
      });
    }
  }
});
