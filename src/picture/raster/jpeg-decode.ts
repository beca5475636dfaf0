// Decodes a JPEG file into its components, at the smallest scale that has enough pixels. The lowest frequencies of a
// block give that block at a half, a quarter or an eighth of its size, so most of the work of decoding is never done.
// Colours are not converted, since the components go into another JPEG file.

import { type BlockSize, CoefficientReader, type ComponentCoefficients } from "./jpeg-scans.js";
import { componentsOfScan, type JpegFrame, type JpegSegment, MARKER, maxSampling } from "./jpeg-structure.js";
import { cosineBasis } from "./jpeg-tables.js";
import type { SampledChannel } from "./resample.js";
import type { ScratchMemory } from "./scratch.js";

/** The inverse DCT (ITU T.81, A.3.3), first along the rows and then down the columns. It skips what is zero. */
function toSamples(
  { across, down, size, values, slots, steps = [] }: ComponentCoefficients,
  memory: ArrayBuffer,
): Uint8ClampedArray {
  const [width, height] = size;
  const [basisX, basisY] = [cosineBasis(width), cosineBasis(height)];
  const stepOfSlot = Float64Array.from({ length: width * height }, (_, slot) => steps[slots.indexOf(slot)] ?? 0);
  const samples = new Uint8ClampedArray(memory, 0, values.length);
  const [rows, block] = [new Float64Array(8), new Float64Array(64)];
  const stride = across * width;
  for (let index = 0, from = 0; index < across * down; index++) {
    for (let at = 0; at < width * height; at++) block[at] = 128;
    for (let v = 0; v < height; v++) {
      let isEmpty = true;
      for (let u = 0; u < width; u++, from++) {
        if (values[from] === 0) continue;
        const value = (values[from] ?? 0) * (stepOfSlot[v * width + u] ?? 0);
        for (let x = 0; x < width; x++) rows[x] = (isEmpty ? 0 : (rows[x] ?? 0)) + value * (basisX[8 * u + x] ?? 0);
        isEmpty = false;
      }
      for (let y = 0, at = 0; y < height && !isEmpty; y++) {
        const weight = basisY[8 * v + y] ?? 0;
        for (let x = 0; x < width; x++, at++) block[at] = (block[at] ?? 0) + weight * (rows[x] ?? 0);
      }
    }
    const corner = ((index / across) | 0) * height * stride + (index % across) * width;
    for (let y = 0, at = 0; y < height; y++)
      for (let x = 0; x < width; x++) samples[corner + y * stride + x] = block[at++] ?? 0;
  }
  return samples;
}

/** A quantization step of this size changes a sample by about a quarter of a level. */
const NEGLIGIBLE_STEP = 2;

/**
 * The last scan of a band in a progressive file adds the lowest bit to its coefficients, and is often a third of the file.
 * At a reduced scale and with fine steps, that bit changes nothing that can be seen.
 */
function isNegligible({ marker, data }: JpegSegment, frame: JpegFrame, all: readonly ComponentCoefficients[]): boolean {
  const [first, , bits] = data.subarray(-3);
  if (marker !== MARKER.scan || !frame.progressive || first === 0 || bits !== 0x10) return false;
  const [component] = componentsOfScan(data, frame);
  const { size = [8], steps, slots } = all.find((each) => each.component === component) ?? {};
  const scale = Math.max(...size) / 8;
  return scale < 1 && !!steps?.every((step, index) => slots?.[index] === -1 || step * scale <= NEGLIGIBLE_STEP);
}

/** `scaleOf` gives the samples that a component needs for each pixel of the picture, across and down. */
export function decodeJpeg(
  segments: readonly JpegSegment[],
  frame: JpegFrame,
  scaleOf: (index: number) => readonly [x: number, y: number],
  scratch: ScratchMemory,
): SampledChannel[] {
  const [widest, tallest] = [maxSampling(frame, "samplingX"), maxSampling(frame, "samplingY")];
  const enough = (scale: number) => [1, 2, 4].find((size) => size >= 8 * scale) ?? 8;
  const reader = new CoefficientReader(
    frame,
    ({ samplingX, samplingY }, index): BlockSize => {
      const [x, y] = scaleOf(index);
      return [enough((x * widest) / samplingX), enough((y * tallest) / samplingY)];
    },
    scratch,
  );
  for (const segment of segments) if (!isNegligible(segment, frame, reader.components)) reader.read(segment);
  return reader.components.map((coefficients, index): SampledChannel => {
    const { size, component, across } = coefficients;
    return {
      samples: toSamples(coefficients, scratch.take(`samples ${index}`, coefficients.values.length)),
      start: 0,
      step: 1,
      stride: across * size[0],
      scaleX: (size[0] * component.samplingX) / (8 * widest),
      scaleY: (size[1] * component.samplingY) / (8 * tallest),
    };
  });
}
