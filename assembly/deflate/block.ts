// Writes tokens as one deflate block with a Huffman code of its own (RFC 1951, 3.2.5 and 3.2.7).
import { addTo, buildCode, codeAt, joined, plainBits, word } from './huffman';
import {
  BYTES_BACK,
  LENGTH,
  LONGEST_MATCH,
  PHRASE_COUNTS,
  PHRASES,
  ROWS_BACK,
  SHORTEST_MATCH,
  TOKEN,
  ZEROS,
} from './phrases';

const END_OF_BLOCK: i32 = 256;
const LITERALS_AND_LENGTHS: i32 = 286;
const DISTANCES: i32 = 30;
/** The two alphabets, one after the other, as the header lists them. */
const SYMBOLS: i32 = LITERALS_AND_LENGTHS + DISTANCES;
// With these limits the longest token takes 48 bits, so one store writes it.
const LITERAL_BITS: i32 = 12;
const DISTANCE_BITS: i32 = 7;

const HEADER_SYMBOLS: i32 = 19;
const HEADER_BITS: i32 = 7;
const HEADER_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);

const COUNTS = memory.data(SYMBOLS * 4, 16);
const CODES = memory.data(SYMBOLS * 8, 16);
const HEADER_COUNTS = memory.data(HEADER_SYMBOLS * 4, 16);
const HEADER_CODES = memory.data(HEADER_SYMBOLS * 8, 16);
const PHRASE_CODES = memory.data(PHRASES * 8, 16);

let out: usize = 0;
/** The bits of the byte at `out`. */
let held: u64 = 0;
let heldBits: u64 = 0;
let scanlineBytes: i32 = 0;

export function beginStream(at: usize, scanline: i32): void {
  out = at;
  held = heldBits = 0;
  scanlineBytes = scanline;
  memory.fill(PHRASE_COUNTS, 0, PHRASES * 4);
}

/** The address after the last byte written. */
export function streamEnd(): usize {
  return out + usize(heldBits != 0);
}

function write(code: u64): void {
  held |= (code >> 8) << heldBits;
  heldBits += code & 255;
  store<u64>(out, held);
  out += <usize>(heldBits >> 3);
  held >>= heldBits & 56;
  heldBits &= 7;
}

// Each of the functions that spell something runs twice: to count its symbols, `uses` times each, and once the code is
// built, with `uses` 0, for its bits.

function spell(symbol: i32, uses: i32): u64 {
  addTo(COUNTS, symbol, uses);
  return codeAt(CODES, symbol);
}

/** Lengths and distances both go in groups of symbols, and each group has one more extra bit than the last. */
function spellRange(base: i32, value: i32, groupBits: i32, uses: i32): u64 {
  const extra = max(31 - clz(value) - groupBits, 0);
  const code = spell(base + (extra << groupBits) + (value >> extra), uses);
  return joined(code, plainBits(value & ((1 << extra) - 1), extra));
}

function spellLength(length: i32, uses: i32): u64 {
  if (length == LONGEST_MATCH) return spell(LITERALS_AND_LENGTHS - 1, uses);
  return spellRange(END_OF_BLOCK + 1, length - SHORTEST_MATCH, 2, uses);
}

function spellDistance(distance: i32, uses: i32): u64 {
  return spellRange(LITERALS_AND_LENGTHS, distance - 1, 1, uses);
}

function spellZeros(count: i32, uses: i32): u64 {
  if (count > SHORTEST_MATCH)
    return joined(joined(spell(0, uses), spellLength(count - 1, uses)), spellDistance(1, uses));
  let code: u64 = 0;
  for (; count; count--) code = joined(code, spell(0, uses));
  return code;
}

function spellPhrase(phrase: i32, uses: i32): u64 {
  if (phrase < ZEROS) return spell(phrase, uses);
  if (phrase < LENGTH) return spellZeros(phrase - ZEROS, uses);
  if (phrase <= BYTES_BACK) return spellLength(phrase - LENGTH, uses);
  return spellDistance(phrase <= ROWS_BACK ? phrase - BYTES_BACK : (phrase - ROWS_BACK) * scanlineBytes, uses);
}

function spellPhrases(counting: bool): void {
  for (let phrase = 0; phrase < PHRASES; phrase++) {
    const uses = word(PHRASE_COUNTS, phrase);
    if (uses) store<u64>(phrase << 3, spellPhrase(phrase, counting ? uses : 0), PHRASE_CODES);
  }
}

function putHeaderSymbol(symbol: i32, extra: u64, counting: bool): void {
  if (counting) addTo(HEADER_COUNTS, symbol, 1);
  else write(joined(codeAt(HEADER_CODES, symbol), extra));
}

function putCodeLengths(counting: bool): void {
  for (let symbol = 0, before = -1; symbol < SYMBOLS;) {
    const length = (<i32>codeAt(CODES, symbol)) & 255;
    const most = min(length ? (length == before ? 6 : 1) : 138, SYMBOLS - symbol);
    let run = 1;
    while (run < most && ((<i32>codeAt(CODES, symbol + run)) & 255) == length) run++;
    if (run < 3) putHeaderSymbol(length, 0, counting);
    else if (length) putHeaderSymbol(16, plainBits(run - 3, 2), counting);
    else if (run < 11) putHeaderSymbol(17, plainBits(run - 3, 3), counting);
    else putHeaderSymbol(18, plainBits(run - 11, 7), counting);
    symbol += run < 3 ? 1 : run;
    before = length;
  }
}

function writeHeader(last: bool): void {
  memory.fill(HEADER_COUNTS, 0, HEADER_SYMBOLS * 4);
  putCodeLengths(true);
  buildCode(HEADER_COUNTS, HEADER_SYMBOLS, HEADER_BITS, HEADER_CODES);
  write(plainBits(i32(last) | (2 << 1), 3));
  write(plainBits((LITERALS_AND_LENGTHS - 257) | ((DISTANCES - 1) << 5) | ((HEADER_SYMBOLS - 4) << 10), 14));
  for (let at = 0; at < HEADER_SYMBOLS; at++) {
    write(plainBits((<i32>codeAt(HEADER_CODES, load<u8>(at, HEADER_ORDER))) & 255, 3));
  }
  putCodeLengths(false);
}

/** As `write`, with its state in registers and no branch but the loop's. */
function writeTokens(from: usize, to: usize): void {
  let at = out;
  let bits = held;
  let count = heldBits;
  for (; from < to; from += TOKEN) {
    const first = load<u64>((<usize>load<u16>(from)) << 3, PHRASE_CODES);
    const second = load<u64>((<usize>load<u16>(from, 2)) << 3, PHRASE_CODES);
    bits |= ((first >> 8) | ((second >> 8) << first)) << count;
    count += (first + second) & 255;
    store<u64>(at, bits);
    at += <usize>(count >> 3);
    bits >>= count & 56;
    count &= 7;
  }
  out = at;
  held = bits;
  heldBits = count;
}

export function writeBlock(from: usize, to: usize, last: bool): void {
  memory.fill(COUNTS, 0, SYMBOLS * 4);
  spellPhrases(true);
  // Each alphabet needs two symbols, used or not.
  spell(0, 1);
  spell(END_OF_BLOCK, 1);
  spellDistance(1, 1);
  spellDistance(2, 1);
  buildCode(COUNTS, LITERALS_AND_LENGTHS, LITERAL_BITS, CODES);
  buildCode(COUNTS + LITERALS_AND_LENGTHS * 4, DISTANCES, DISTANCE_BITS, CODES + LITERALS_AND_LENGTHS * 8);
  spellPhrases(false);
  writeHeader(last);
  writeTokens(from, to);
  write(spell(END_OF_BLOCK, 0));
  memory.fill(PHRASE_COUNTS, 0, PHRASES * 4);
}
