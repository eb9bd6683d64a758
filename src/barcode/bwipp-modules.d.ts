// Written to generated/bwipp by scripts/build/bwipp.mjs.
declare module '#bwipp/*' {
  /** Runs one of the group's encoders and returns what it would have drawn. Throws on data that it cannot encode. */
  export function encode(name: string, text: string, options: object): Map<string, unknown>;
}
