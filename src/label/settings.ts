import type { Turn } from './geometry.js';
import type { Stock } from './model.js';

/** PJL's current values, as far as they move dots. PCL starts from them at each reset. */
export interface JobSettings extends Stock {
  /** RESOLUTION; the `dpi` option wins over it. */
  readonly resolution: number;
  /** HORIZONTALOFFSET and VERTICALOFFSET, in decipoints. */
  readonly offsetX: number;
  readonly offsetY: number;
  /** HORIZONTALADJ and VERTICALADJ, in dots at RESOLUTION. */
  readonly adjustX: number;
  readonly adjustY: number;
  readonly orientation: Turn;
  readonly copies: number;
  readonly opaqueRasters: boolean;
  readonly fontNumber: number;
  readonly pitch: number;
  readonly points: number;
  /** As PCL numbers it: 10U is 10 * 32 + 21. */
  readonly symbolSet: number;
}
