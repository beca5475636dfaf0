// A PNG's three kinds of transparency, each as a plane of its own: a PDF keeps alpha apart from colour.
import { damaged } from "./bitmap.js";
import { u16 } from "./bytes.js";
import { makePlane, type Plane, pixelBytes, sampleAt, strideOf, unfilter } from "./png-rows.js";

const OPAQUE = 0xff;

/** Some of the channels. A filter predicts each channel from itself alone, so the rows can stay filtered. */
export function channelsOf(plane: Plane, first: number, channels: number): Plane {
  const part = makePlane({ ...plane, channels });
  const [source, target] = [plane.bytes, part.bytes];
  const [stride, step, size] = [strideOf(plane), pixelBytes(plane), pixelBytes(part)];
  const offset = 1 + (first * plane.depth) / 8;
  let to = 0;
  for (let row = 0; row < source.length; row += stride) {
    target[to++] = source[row] ?? 0;
    for (let from = row + offset; from < row + stride; from += step)
      for (let byte = 0; byte < size; byte++) target[to++] = source[from + byte] ?? 0;
  }
  return part;
}

export function isOpaque(alpha: Plane): boolean {
  const { bytes } = unfilter(makePlane(alpha, alpha.bytes.slice()));
  for (let row = 0, stride = strideOf(alpha); row < bytes.length; row += stride)
    for (let at = row + 1; at < row + stride; at++) if (bytes[at] !== OPAQUE) return false;
  return true;
}

function mapPixels(plane: Plane, alphaAt: (row: number, x: number) => number): Plane {
  const alpha = makePlane({ ...plane, channels: 1, depth: 8 });
  let to = 0;
  for (let row = 0, stride = strideOf(plane); row < plane.bytes.length; row += stride) {
    to++;
    for (let x = 0; x < plane.columns; x++) alpha.bytes[to++] = alphaAt(row, x);
  }
  return alpha;
}

/** The alpha of each pixel's palette entry, from an unfiltered plane. Every index must be below `entries`. */
export function paletteAlpha(plane: Plane, entries: number, alphas: Uint8Array = new Uint8Array()): Plane {
  return mapPixels(plane, (row, x) => {
    const index = sampleAt(plane, row, x);
    if (index >= entries) throw damaged("PNG", `a pixel has the index ${index}, in a palette of ${entries} colours`);
    return index < alphas.length ? (alphas[index] ?? OPAQUE) : OPAQUE;
  });
}

/**
 * Clear where an unfiltered plane has one colour. A PDF can name such a colour too, but readers compare only 8 of
 * its 16 bits, and let it bleed when they scale.
 */
export function keyedAlpha(plane: Plane, color: Uint8Array): Plane {
  const { channels, depth } = plane;
  const key = Array.from({ length: channels }, (_, channel) => u16(color, 2 * channel) & ((1 << depth) - 1));
  return mapPixels(plane, (row, x) => {
    for (let channel = 0; channel < channels; channel++)
      if (sampleAt(plane, row, x * channels + channel) !== key[channel]) return OPAQUE;
    return 0;
  });
}
