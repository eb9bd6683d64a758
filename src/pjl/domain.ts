/** The values that a variable or an option takes. */

export type Value = string | number;

export interface Domain<T> {
  /** Undefined if the text is not one of the values. */
  parse(text: string): T | undefined;
  /** For messages and the reference, such as `1 to 30`. */
  describe(): string;
}

/** A variable's values are also read back. */
export interface VariableDomain<T extends Value = Value> extends Domain<T> {
  /** As a reply writes it; a PJL line takes the same text. */
  format(value: T): string;
  /** As INFO VARIABLES lists it. */
  list(): { kind: 'RANGE' | 'ENUMERATED' | 'STRING'; values: readonly string[] };
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)$/;

export const either = (names: readonly Value[]): string =>
  names.length > 1 ? `${names.slice(0, -1).join(', ')} or ${names.at(-1)}` : names.join('');

function range(
  min: number,
  max: number,
  settle: (value: number) => number | undefined,
  format: (value: number) => string,
): VariableDomain<number> {
  return {
    parse(text) {
      const value = NUMBER.test(text) ? Number(text) : NaN;
      // Adding 0 turns -0 into 0.
      return value >= min && value <= max ? settle(value + 0) : undefined;
    },
    describe: () => `${format(min)} to ${format(max)}`,
    format,
    list: () => ({ kind: 'RANGE', values: [format(min), format(max)] }),
  };
}

const ifWhole = (value: number) => (Number.isInteger(value) ? value : undefined);
const toHundredths = (value: number) => Math.round(value * 100) / 100;

export const whole = (min: number, max: number) => range(min, max, ifWhole, String);

/** A length, which may have a fraction. */
export const measure = (min: number, max: number) =>
  range(min, max, toHundredths, (value) => String(toHundredths(value)));

/** A number that is rounded to 1/`steps` and always written with two decimals. */
export const decimal = (min: number, max: number, steps: number) =>
  range(
    min,
    max,
    (value) => Math.round(value * steps) / steps,
    (value) => value.toFixed(2),
  );

/** Upper-case words or numbers. `synonyms` are accepted and never listed. */
export function oneOf<T extends Value>(values: readonly T[], synonyms?: ReadonlyMap<string, T>): VariableDomain<T> {
  return {
    parse(text) {
      const word = text.toUpperCase();
      return values.find((value) => String(value) === word) ?? synonyms?.get(word);
    },
    describe: () => either(values),
    format: String,
    list: () => ({ kind: 'ENUMERATED', values: values.map(String) }),
  };
}

export const OFF_ON = oneOf(['OFF', 'ON']);

export const text = (longest: number): VariableDomain<string> => ({
  parse: (value) => (value.length <= longest ? value : undefined),
  describe: () => `a string of up to ${longest} characters`,
  format: (value) => `"${value}"`,
  list: () => ({ kind: 'STRING', values: [] }),
});
