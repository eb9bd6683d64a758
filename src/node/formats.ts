/** Every output format: the portable ones, and those that sharp writes. */
import type { Sharp } from 'sharp';
import { bindPicture, encoded, type EncodedLabel, type Format, NOTHING, type Writer } from '../output/format.js';
import { FORMATS } from '../output/formats.js';
import type { PrintedLabel } from '../output/label.js';

const MILLIMETRES_PER_INCH = 25.4;

/** A format whose bytes may have to be waited for. */
export interface NodeFormat extends Omit<Format, 'encode' | 'open'> {
  encode(label: PrintedLabel): EncodedLabel | Promise<EncodedLabel>;
  open(): Writer<PrintedLabel, Uint8Array[] | Promise<Uint8Array[]>>;
}

export async function loadSharp(neededFor: string): Promise<(typeof import('sharp'))['default']> {
  try {
    return (await import('sharp')).default;
  } catch (cause) {
    throw new Error(`${neededFor} needs the package sharp, which did not load. Run "npm install sharp".`, { cause });
  }
}

/** `longestSide` is the most dots that the format can state. */
function sharpFormat(
  name: string,
  extension: string,
  longestSide: number,
  finish: (image: Sharp, dpi: number) => Sharp,
): NodeFormat {
  async function encode(label: PrintedLabel): Promise<EncodedLabel> {
    const { width, height, dpi } = label;
    if (Math.max(width, height) > longestSide) {
      const size = `A label of ${width}x${height} dots is too long for ${name}, which holds ${longestSide} a side.`;
      throw new RangeError(`${size} Use PNG, TIFF or PDF.`);
    }
    const sharp = await loadSharp(name);
    // libvips reads the PNG a strip at a time, where 8-bit dots would take eight times the bitmap.
    const image = sharp(label.png(), { limitInputPixels: false }).toColourspace('b-w');
    return encoded(label, await finish(image, dpi).toBuffer());
  }
  return {
    extension,
    mediaType: `image/${name.toLowerCase()}`,
    holdsMany: false,
    encode,
    bind: bindPicture,
    open: () => ({ add: async (label) => [(await encode(label)).bytes], end: () => NOTHING }),
  };
}

function groupFour(image: Sharp, dpi: number): Sharp {
  const [xres, yres] = [dpi / MILLIMETRES_PER_INCH, dpi / MILLIMETRES_PER_INCH];
  return image.tiff({ compression: 'ccittfax4', bitdepth: 1, predictor: 'none', miniswhite: true, xres, yres });
}

export const NODE_FORMATS = {
  ...FORMATS,
  tiff: sharpFormat('TIFF', 'tiff', Infinity, groupFour),
  jpeg: sharpFormat('JPEG', 'jpg', 65_500, (image, dpi) => image.withDensity(dpi).jpeg({ quality: 90 })),
  webp: sharpFormat('WebP', 'webp', 16_383, (image) => image.webp({ lossless: true, effort: 2 })),
} as const satisfies Record<string, NodeFormat>;

export type NodeFormatName = keyof typeof NODE_FORMATS;

/** A smooth grey picture that fits in a square of `side` pixels, and is never larger than the label. */
export function thumbnailFormat(side: number, type: 'png' | 'jpeg' | 'webp' = 'png'): NodeFormat {
  const shrink = (image: Sharp): Sharp => image.resize(side, side, { fit: 'inside', withoutEnlargement: true });
  const { extension, mediaType } = NODE_FORMATS[type];
  return { ...sharpFormat('A thumbnail', extension, Infinity, (image) => shrink(image).toFormat(type)), mediaType };
}
