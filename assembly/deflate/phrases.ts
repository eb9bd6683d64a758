// A phrase is a short string of deflate symbols that has one number, and in each block one precomputed code. A token
// is two phrases, 16 bits each: zeros and then a literal, or a match's length and then its distance.

export const SHORTEST_MATCH: i32 = 3;
export const LONGEST_MATCH: i32 = 258;
export const WINDOW: i32 = 32768;
/** One as a literal, and the rest as a match with it. */
export const MOST_ZEROS: i32 = LONGEST_MATCH + 1;
export const MOST_ROWS_BACK: i32 = 255;
export const MOST_BYTES_BACK: i32 = 2;

// A literal's phrase is its byte. Each of these is the base to which a count is added.
export const ZEROS: i32 = 256;
export const LENGTH: i32 = ZEROS + MOST_ZEROS + 1;
export const BYTES_BACK: i32 = LENGTH + LONGEST_MATCH;
export const ROWS_BACK: i32 = BYTES_BACK + MOST_BYTES_BACK;
export const PHRASES: i32 = ROWS_BACK + MOST_ROWS_BACK + 1;

export const TOKEN: i32 = 4;

/** How often the block in hand uses each phrase. */
export const PHRASE_COUNTS = memory.data(PHRASES * 4, 16);

/** Writes a token, and returns where the next goes. */
export function putToken(at: usize, first: i32, second: i32): usize {
  store<u16>(at, first);
  store<u16>(at, second, 2);
  store<i32>(first << 2, load<i32>(first << 2, PHRASE_COUNTS) + 1, PHRASE_COUNTS);
  store<i32>(second << 2, load<i32>(second << 2, PHRASE_COUNTS) + 1, PHRASE_COUNTS);
  return at + TOKEN;
}
