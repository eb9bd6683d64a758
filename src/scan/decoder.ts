import type { OffsetMap } from './offset-map.js';

/** Undoes one thing that was done to a job as it was typed or saved. Its faults are placed in its input. */
export interface Decoder {
  readonly map: OffsetMap;
  /** May keep bytes back until it knows what they are. `last` says that no more will come. */
  decode(chunk: Uint8Array, last: boolean): Uint8Array;
}

export const NOTHING = new Uint8Array(0);
