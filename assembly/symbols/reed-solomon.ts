// Reed-Solomon codes over GF(256).

const MOST_CHECKS = 68;
/** A remainder is handled 16 bytes at a time, and reads one byte past itself. */
const ROW = 96;

/** For each low nibble and then each high one, its product with the generator's coefficients. */
const PRODUCTS = memory.data(32 * ROW, 16);
const REMAINDER = memory.data(ROW, 16);
const GENERATOR = memory.data(MOST_CHECKS + 1);

let polynomial = 0;
let checks = 0;

function multiply(a: i32, b: i32): i32 {
  let product = 0;
  for (; b; b >>= 1) {
    product ^= a & -(b & 1);
    a = (a << 1) ^ (polynomial & -(a >> 7));
  }
  return product;
}

/** Prepares for `count` check codewords in a field. A run of like symbols prepares only once. */
export function selectCode(fieldPolynomial: i32, firstRoot: i32, count: i32): void {
  if (fieldPolynomial == polynomial && count == checks) return;
  polynomial = fieldPolynomial;
  checks = count;
  memory.fill(GENERATOR, 0, count + 1);
  store<u8>(GENERATOR, 1);
  for (let degree = 1, root = firstRoot; degree <= count; degree++, root = multiply(root, 2)) {
    for (let at = degree; at > 0; at--) {
      store<u8>(GENERATOR + at, load<u8>(GENERATOR + at) ^ multiply(load<u8>(GENERATOR + at - 1), root));
    }
  }
  memory.fill(PRODUCTS, 0, 32 * ROW);
  for (let row = 0; row < 32; row++) {
    const factor = row < 16 ? row : (row - 16) << 4;
    for (let at = 0; at < count; at++)
      store<u8>(PRODUCTS + row * ROW + at, multiply(load<u8>(GENERATOR + at + 1), factor));
  }
}

/** Writes the check codewords of one block. Blocks are interleaved, so both sides have a step between their bytes. */
export function addChecks(data: usize, count: i32, dataStep: i32, target: usize, targetStep: i32): void {
  memory.fill(REMAINDER, 0, ROW);
  for (let index = 0; index < count; index++) {
    const factor = <i32>(load<u8>(data + index * dataStep) ^ load<u8>(REMAINDER));
    const low = PRODUCTS + (factor & 15) * ROW;
    const high = PRODUCTS + (16 + (factor >> 4)) * ROW;
    for (let at = 0; at < checks; at += 16) {
      const product = v128.xor(v128.load(low + at), v128.load(high + at));
      v128.store(REMAINDER + at, v128.xor(v128.load(REMAINDER + at, 1), product));
    }
  }
  for (let at = 0; at < checks; at++) store<u8>(target + at * targetStep, load<u8>(REMAINDER + at));
}
