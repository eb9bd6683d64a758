// CRC-32 as PNG and ZIP use it, 16 bytes a step.

const POLYNOMIAL: u32 = 0xedb88320;
const SLICES: i32 = 16;
const TABLE_BYTES: i32 = 256 * 4;
/** Table n holds the CRC of a byte that n zeros follow. */
const TABLES = memory.data(SLICES * TABLE_BYTES, 16);

function step(crc: u32): u32 {
  return (crc >> 8) ^ load<u32>((crc & 255) << 2, TABLES);
}

function fillTables(): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (POLYNOMIAL & -(crc & 1));
    store<u32>(byte << 2, crc, TABLES);
  }
  for (let at = TABLE_BYTES; at < SLICES * TABLE_BYTES; at += 4) {
    store<u32>(at, step(load<u32>(at - TABLE_BYTES, TABLES)), TABLES);
  }
}

/** The CRC of four bytes, from the four tables that start at `tables`. */
function slice(word: u32, tables: usize): u32 {
  return (
    load<u32>(tables + ((word & 255) << 2), 3 * TABLE_BYTES) ^
    load<u32>(tables + ((word >> 6) & 1020), 2 * TABLE_BYTES) ^
    load<u32>(tables + ((word >> 14) & 1020), TABLE_BYTES) ^
    load<u32>(tables + ((word >> 24) << 2))
  );
}

/** Continues the CRC `before`, which is 0 at the start. */
export function crc32(before: u32, at: usize, length: i32): u32 {
  if (!load<u32>(TABLES, 4)) fillTables();
  const end = at + length;
  let crc = ~before;
  for (; at + SLICES <= end; at += SLICES) {
    const rest =
      inline.always(slice(load<u32>(at, 4), TABLES + 8 * TABLE_BYTES)) ^
      inline.always(slice(load<u32>(at, 8), TABLES + 4 * TABLE_BYTES)) ^
      inline.always(slice(load<u32>(at, 12), TABLES));
    crc = rest ^ inline.always(slice(load<u32>(at) ^ crc, TABLES + 12 * TABLE_BYTES));
  }
  for (; at < end; at++) crc = step(crc ^ load<u8>(at));
  return ~crc;
}
