// How each of Data Matrix's encodation modes writes a run of bytes (ISO/IEC 16022, 5.2).
import { CODEWORDS, input, isCapital, isDigit } from './buffers';

export const enum Mode {
  C40,
  Text,
  X12,
  Edifact,
  Base256,
  Ascii,
}

const LATCHES = memory.data<u8>([230, 239, 238, 240, 231]);
const PAD = 129;
const DIGIT_PAIRS = 130;
const UPPER_SHIFT = 235;
const UNLATCH = 254;
const EDIFACT_UNLATCH = 31;
/** A longer run of Base 256 takes two codewords to count. */
export const SHORT_RUN = 249;

let written = 0;
let capacity = 0;

export function startCodewords(symbolCapacity: i32): void {
  written = 0;
  capacity = symbolCapacity;
}

export function put(codeword: i32): void {
  store<u8>(CODEWORDS + written++, codeword);
}

export function pad(): void {
  if (written < capacity) put(PAD);
  while (written < capacity) put(((PAD + ((149 * (written + 1)) % 253)) % 254) + 1);
}

export function isDigitPair(at: i32, to: i32): bool {
  return at + 1 < to && isDigit(input(at)) && isDigit(input(at + 1));
}

export function isEdifact(code: i32): bool {
  return code >= 32 && code <= 94;
}

/** The one to four values of a byte in C40, Text or X12, first value lowest, under a leading 1. X12 may have none. */
export function tripleValues(mode: Mode, code: i32): u64 {
  const ONE: u64 = 1 << 8;
  const TWO: u64 = 1 << 16;
  if (code == 32) return ONE | 3;
  if (isDigit(code)) return ONE | (code - 44);
  const letter = mode == Mode.Text ? code ^ 32 : code;
  if (isCapital(letter)) return ONE | (letter - 51);
  if (mode == Mode.X12) return code == 13 ? ONE : code == 42 ? ONE | 1 : code == 62 ? ONE | 2 : 1;
  if (code > 127) return (tripleValues(mode, code - 128) << 16) | (30 << 8) | 1;
  if (code < 32) return TWO | (code << 8);
  if (code >= 96 || isCapital(code)) return TWO | ((code & 31) << 8) | 2;
  return TWO | ((code - (code < 48 ? 33 : code < 65 ? 43 : 69)) << 8) | 1;
}

export function valueCount(values: u64): i32 {
  return (63 - <i32>clz(values)) >> 3;
}

function putAscii(from: i32, to: i32): void {
  for (let at = from; at < to; at++) {
    const code = input(at);
    if (code > 127) put(UPPER_SHIFT);
    put(isDigitPair(at, to) ? DIGIT_PAIRS + (code - 48) * 10 + input(++at) - 48 : (code & 127) + 1);
  }
}

function putTriple(packed: i32): void {
  put((packed + 1) >> 8);
  put(packed + 1);
}

function putTriples(mode: Mode, from: i32, to: i32): void {
  let packed = 0;
  let count = 0;
  for (let at = from; at < to; at++) {
    for (let values = tripleValues(mode, input(at)); values > 1; values >>= 8) {
      packed = packed * 40 + <i32>(values & 255);
      if (++count < 3) continue;
      putTriple(packed);
      packed = count = 0;
    }
  }
  // Only a run that fills the symbol may be one value short; Shift 1, which is 0, makes it up.
  if (count) putTriple(packed * 40);
  // A reader takes a last single codeword as ASCII without being told.
  if (capacity - written > 1) put(UNLATCH);
}

function putEdifact(from: i32, to: i32): void {
  for (let at = from; at <= to; at += 4) {
    // A reader takes the last two codewords as ASCII without being told.
    if (capacity - written <= 2) return putAscii(at, to);
    const count = min(4, to - at + 1);
    let packed = 0;
    for (let index = 0; index < count; index++) {
      packed |= (at + index < to ? input(at + index) & 63 : EDIFACT_UNLATCH) << (18 - 6 * index);
    }
    for (let index = 0; index < min(count, 3); index++) put(packed >> (16 - 8 * index));
  }
}

function putRandomised(value: i32): void {
  put(value + ((149 * (written + 1)) % 255) + 1);
}

function putBase256(from: i32, to: i32): void {
  const length = to - from;
  if (length <= SHORT_RUN) putRandomised(length);
  // A count of 0 means "to the end of the symbol".
  else if (written + 1 + length == capacity) putRandomised(0);
  else {
    putRandomised(SHORT_RUN + length / 250);
    putRandomised(length % 250);
  }
  for (let at = from; at < to; at++) putRandomised(input(at));
}

/** Writes a run from ASCII mode and back to it. */
export function putRun(mode: Mode, from: i32, to: i32): void {
  if (mode == Mode.Ascii) return putAscii(from, to);
  put(load<u8>(LATCHES + mode));
  if (mode == Mode.Base256) putBase256(from, to);
  else if (mode == Mode.Edifact) putEdifact(from, to);
  else putTriples(mode, from, to);
}
