const MOST_EDITS = 2;

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(row[j] + Number(a[i] !== b[j]), row[j + 1] + 1, next[j] + 1));
    row = next;
  }
  return row[b.length];
}

/** The sentence that offers the nearest of `names`, if one is near enough to be what was meant. */
export function suggest(written: string, names: readonly string[]): string | undefined {
  let nearest: string | undefined;
  let least = Math.min(MOST_EDITS, written.length >> 1) + 1;
  for (const name of names) {
    if (Math.abs(name.length - written.length) >= least) continue;
    const distance = editDistance(written, name);
    if (distance < least) [nearest, least] = [name, distance];
  }
  return nearest && `Did you mean ${nearest}?`;
}
