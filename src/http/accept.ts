import { type FormatName, FORMATS } from './formats.js';
import { Refusal } from './refusal.js';

function parseRange(text: string): { range: string; weight: number } {
  const [range, ...parameters] = text.split(';').map((part) => part.trim().toLowerCase());
  return { range, weight: Number(parameters.find((part) => part.startsWith('q='))?.slice(2) ?? 1) };
}

/** RFC 9110, 12.5.1: the most specific range gives a type its weight. Ties go to the more specific, then the first. */
export function acceptedFormat(accept: string | null): FormatName {
  const ranges = (accept?.trim() || '*/*').split(',').map(parseRange);
  const offers = Object.entries(FORMATS).flatMap(([name, { type }]) => {
    const places = [type, type.replace(/\/.*/, '/*'), '*/*'].map((own) =>
      ranges.findIndex(({ range }) => range === own),
    );
    const vagueness = places.findIndex((place) => place >= 0);
    const place = places[vagueness];
    return ranges[place]?.weight > 0 ? [{ name, vagueness, place, weight: ranges[place].weight }] : [];
  });
  const [best] = offers.sort((a, b) => b.weight - a.weight || a.vagueness - b.vagueness || a.place - b.place);
  if (best) return best.name as FormatName;
  const types = Object.values(FORMATS).map(({ type }) => type);
  throw new Refusal('not-acceptable', `Accept must allow one of ${types.join(', ')}.`);
}
