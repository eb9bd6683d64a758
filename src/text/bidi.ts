/**
 * The Unicode bidirectional algorithm (UAX #9) for one line without explicit embeddings: rules P2, W1-W7, N0-N2, I1,
 * I2, L1 and L2. JavaScript has no Bidi_Class property, so classes are told from scripts and general categories.
 */

/** One letter for each class, so that the rules can be regular expressions. The first pattern that matches wins. */
const CLASSES: readonly [letter: string, pattern: RegExp][] = [
  ['M', /[\p{Mn}\p{Me}]|\u200c|\u200d/u], // Follows the character before it.
  ['E', /[0-9\u06f0-\u06f9]/], // European number.
  ['N', /[\u0660-\u0669\u066b\u066c]/], // Arabic number.
  ['S', /[+\-\u2212]/], // European separator.
  ['C', /[,.:/\u00a0\u060c]/], // Common separator.
  ['T', /[#%°‰\u066a\p{Sc}]/u], // European terminator.
  ['R', /[\u0590-\u05ff\u07c0-\u085f\ufb1d-\ufb4f\u200f]/],
  ['A', /[\u0600-\u07bf\u0860-\u08ff\ufb50-\ufdff\ufe70-\ufefe]/], // Arabic letter.
  ['L', /[\p{L}\p{Mc}\p{Nd}\u200e]/u],
];
const NEUTRAL = 'O';
const [OPENING, CLOSING] = ['([{', ')]}'];
const MOST_OPEN_BRACKETS = 63;

const classOf = (character: string): string => CLASSES.find(([, pattern]) => pattern.test(character))?.[0] ?? NEUTRAL;

/** Leaves L, R, E, N and O. */
function resolveWeak(classes: string, base: string): string {
  const stretches = (base + classes).replace(/([^M])M+/g, (run, first: string) => first.repeat(run.length));
  return stretches
    .replace(/A[^LRA]*/g, (run) => `R${run.slice(1).replaceAll('E', 'N')}`)
    .replace(/(?<=E)[SC](?=E)/g, 'E')
    .replace(/(?<=N)C(?=N)/g, 'N')
    .replace(/[TE]+/g, (run) => (run.includes('E') ? 'E'.repeat(run.length) : run))
    .replace(/[SCT]/g, NEUTRAL)
    .replace(/L[^LR]*/g, (run) => run.replaceAll('E', 'L'))
    .slice(1);
}

/** Where each bracket that has a partner is, with its partner, in the order in which they open. */
function bracketPairs(characters: readonly string[]): [number, number][] {
  const open: number[] = [];
  const pairs: [number, number][] = [];
  for (let at = 0; at < characters.length && open.length <= MOST_OPEN_BRACKETS; at++) {
    if (OPENING.includes(characters[at])) open.push(at);
    const partner = OPENING[CLOSING.indexOf(characters[at])];
    const depth = partner ? open.findLastIndex((start) => characters[start] === partner) : -1;
    if (depth >= 0) pairs.push([open.splice(depth)[0], at]);
  }
  return pairs.sort(([a], [b]) => a - b);
}

/** Leaves L and R, with numbers counted as R. */
function resolveNeutral(characters: readonly string[], weak: string, base: string): string {
  const sides = [...weak.replace(/[EN]/g, 'R')];
  for (const [start, end] of bracketPairs(characters)) {
    const inside = sides.slice(start + 1, end).filter((side) => side !== NEUTRAL);
    if (inside.length === 0) continue;
    let before = start - 1;
    while (sides[before] === NEUTRAL) before--;
    const side = inside.includes(base) ? base : (sides[before] ?? base);
    for (let at of [start, end]) {
      do sides[at++] = side;
      while (at < sides.length && classOf(characters[at]) === 'M');
    }
  }
  const text = base + sides.join('') + base;
  return text
    .replace(/O+/g, (run, at: number) =>
      (text[at - 1] === text[at + run.length] ? text[at - 1] : base).repeat(run.length),
    )
    .slice(1, -1);
}

/** The embedding level of each character: odd ones run from right to left. */
export function levelsOf(characters: readonly string[]): number[] {
  const classes = characters.map(classOf).join('');
  if (!/[RAN]/.test(classes)) return characters.map(() => 0);
  const base = /^[^L]*?[RA]/.test(classes) ? 'R' : 'L';
  const weak = resolveWeak(classes, base);
  const leftToRight = base === 'R' ? 2 : 0;
  return [...resolveNeutral(characters, weak, base)].map((side, at) =>
    'EN'.includes(weak[at]) ? 2 : side === 'R' ? 1 : leftToRight,
  );
}

/** Runs in the order in which they stand on the line, from the left. */
export function inVisualOrder<Run extends { readonly level: number }>(runs: readonly Run[]): Run[] {
  let order = [...runs];
  for (const level of [2, 1]) {
    const groups: Run[][] = [];
    order.forEach((run, at) => {
      if (run.level >= level && order[at - 1]?.level >= level) groups.at(-1)!.push(run);
      else groups.push([run]);
    });
    order = groups.flatMap((group) => group.reverse());
  }
  return order;
}
