// Decodes PCL's row compression modes into the seed row. Only the bytes of a row that can land on the target are kept,
// so a position counts from the first of those and starts at or below zero.
import { clear, VECTOR } from './bits';

export let seed: usize = 0;
let seedBytes: i32 = 0;
let skippedBytes: i32 = 0;

export function setSeed(at: usize, skipped: i32, bytes: i32): void {
  seed = at;
  skippedBytes = skipped;
  seedBytes = bytes;
}

export function clearSeed(): void {
  clear(seed, seed + seedBytes);
}

// These two overrun by up to a vector: what follows overwrites that, and `decodeRow` clears the rest.
function copy(at: i32, from: usize, count: i32): void {
  const end = min(at + count, seedBytes);
  for (let to = max(at, 0); to < end; to += VECTOR) v128.store(seed + to, v128.load(from + (to - at)));
}

function repeat(at: i32, from: usize, count: i32): void {
  const end = min(at + count, seedBytes);
  const bytes = v128.load8_splat(from);
  for (let to = max(at, 0); to < end; to += VECTOR) v128.store(seed + to, bytes);
}

function runLength(from: usize, end: usize): i32 {
  let at = -skippedBytes;
  for (; from + 1 < end && at < seedBytes; from += 2) {
    const count = <i32>load<u8>(from) + 1;
    inline.always(repeat(at, from + 1, count));
    at += count;
  }
  return at;
}

function packBits(from: usize, end: usize): i32 {
  let at = -skippedBytes;
  while (from + 1 < end && at < seedBytes) {
    const control = <i32>load<i8>(from++);
    if (control >= 0) {
      const count = min(control + 1, <i32>(end - from));
      inline.always(copy(at, from, count));
      from += count;
      at += count;
    } else if (control != -128) {
      inline.always(repeat(at, from++, 1 - control));
      at += 1 - control;
    }
  }
  return at;
}

function deltaRow(from: usize, end: usize): void {
  const row = seed;
  const size = seedBytes;
  let at = -skippedBytes;
  while (from < end) {
    const command = <i32>load<u8>(from++);
    at += command & 31;
    if ((command & 31) == 31) {
      for (let more = 255; more == 255 && from < end && at < size; at += more) more = load<u8>(from++);
    }
    const count = min((command >> 5) + 1, <i32>(end - from));
    if (at >= size || count == 0) return;
    // Bytes that fall before the kept part land in the slack.
    if (at > -8) {
      const kept = (<u64>-2) << (count * 8 - 1);
      store<u64>(row + at, (load<u64>(row + at) & kept) | (load<u64>(from) & ~kept));
    }
    from += count;
    at += count;
  }
}

export const DELTA_ROW: i32 = 3;

export function decodeRow(mode: i32, from: usize, length: i32): void {
  if (mode == DELTA_ROW) {
    deltaRow(from, from + length);
    return;
  }
  let end = length - skippedBytes;
  if (mode == 0) copy(-skippedBytes, from, length);
  else end = mode == 1 ? runLength(from, from + length) : packBits(from, from + length);
  clear(seed + max(end, 0), seed + seedBytes);
}
