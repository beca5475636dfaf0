// Crops and resamples a bitmap, and compresses it again. What was stored without loss stays so, and what was lossy becomes
// a JPEG. A JPEG that keeps its scale is cut without loss. The colour model, the profile and the orientation stay as they are.

import type { FilteredRows, JpegStream, Raster } from "../../frame/raster.js";
import { cropJpeg } from "./jpeg-crop.js";
import { decodeJpeg } from "./jpeg-decode.js";
import { type ComponentSamples, encodeJpeg } from "./jpeg-encode.js";
import { readFrame, toSegment } from "./jpeg-structure.js";
import { isDrawnByProgram, isInkOnPaper } from "./line-art.js";
import { cropPlane, type PixelRect, packPlanes, unpackRows } from "./planes.js";
import { makePlane, type Plane, strideOf } from "./png-pixels.js";
import { isWhole, type RasterPixels, type Recoded, type Reduction, storedBytes, withScale } from "./reduction.js";
import { resample, type SampleCounts, type SampledChannel } from "./resample.js";
import type { ScratchMemory } from "./scratch.js";
import { decodeVp8, type Vp8Picture, vp8ToRgb } from "./webp/vp8.js";

/** Factors on JPEG's example quantization steps. They are the qualities 88 and 92 of most programs. */
const COARSENESS = { resampled: 0.24, fine: 0.16 };

const keepsScale = ({ scaleX, scaleY }: Reduction) => scaleX === 1 && scaleY === 1;

function sizeOf({ crop, scaleX, scaleY }: Reduction): SampleCounts {
  return [Math.max(1, Math.round(crop.columns * scaleX)), Math.max(1, Math.round(crop.rows * scaleY))];
}

/** A scan of text gets twice the resolution of a photograph. */
const forInk = ({ crop, scaleX, scaleY, isExact }: Reduction) => withScale({ crop, isExact }, 2 * scaleX, 2 * scaleY);

/** Of a 16-bit sample, the view has the high byte. */
function channelOf(plane: Plane, index: number): SampledChannel {
  const size = plane.depth / 8;
  return {
    samples: plane.bytes,
    start: 1 + index * size,
    step: plane.channels * size,
    stride: strideOf(plane),
    scaleX: 1,
    scaleY: 1,
  };
}

function resamplePlane(plane: Plane, crop: PixelRect, [columns, rows]: SampleCounts, alpha?: Plane): Plane {
  const { channels } = plane;
  const result = makePlane({ columns, rows, channels, depth: 8 });
  for (let channel = 0; channel < channels; channel++) {
    const samples = resample(channelOf(plane, channel), crop, [columns, rows], { alpha: alpha && channelOf(alpha, 0) });
    for (let at = 0, to = 1 + channel; at < samples.length; to++)
      for (const end = at + columns; at < end; to += channels) result.bytes[to] = samples[at++] ?? 0;
  }
  return result;
}

/** The reduction that suits the picture's content. */
function suitedTo(color: Plane, reduction: Reduction): Reduction {
  if (keepsScale(reduction)) return reduction;
  if (isDrawnByProgram(color)) return withScale(reduction, 1, 1);
  const size = sizeOf(reduction);
  const greenOrGray = resample(channelOf(color, color.channels >> 1), reduction.crop, size);
  return isInkOnPaper(greenOrGray, size[0]) ? forInk(reduction) : reduction;
}

function recodeRows(raster: Raster, samples: FilteredRows, wanted: Reduction): RasterPixels | undefined {
  const color = unpackRows(raster, samples);
  const reduction = suitedTo(color, wanted);
  if (isWhole(raster, reduction) && keepsScale(reduction)) return undefined;
  const { crop } = reduction;
  const alpha = raster.alpha && unpackRows(raster, raster.alpha);
  if (keepsScale(reduction))
    return packPlanes({
      color: cropPlane(color, crop),
      alpha: alpha && cropPlane(alpha, crop),
      palette: raster.palette,
    });
  const size = sizeOf(reduction);
  return packPlanes({
    color: resamplePlane(color, crop, size, alpha),
    alpha: alpha && resamplePlane(alpha, crop, size),
  });
}

/** A lossy picture, which can be decoded at several scales. */
interface LossySource extends Pick<JpegStream, "transformed" | "inverted"> {
  readonly scratch: ScratchMemory;
  decode(scaleOf: (index: number) => readonly [number, number]): readonly SampledChannel[];
}

function jpegSource({ parts, transformed, inverted }: JpegStream, scratch: ScratchMemory): LossySource {
  const segments = parts.slice(1, -1).map(toSegment);
  const frame = readFrame(segments);
  return { transformed, inverted, scratch, decode: (scaleOf) => decodeJpeg(segments, frame, scaleOf, scratch) };
}

/** VP8 has the same components as JPEG, but in a smaller range of values. */
function vp8Source(picture: Vp8Picture, scratch: ScratchMemory): LossySource {
  const channels = picture.channels.map(({ samples, start, stride }, index): SampledChannel => {
    const toFullRange = Uint8ClampedArray.from({ length: 256 }, (_, value) =>
      index === 0 ? ((value - 16) * 255) / 219 : 128 + ((value - 128) * 255) / 224,
    );
    for (let at = 0; at < samples.length; at++) samples[at] = toFullRange[samples[at] ?? 0] ?? 0;
    const scale = index === 0 ? 1 : 0.5;
    return { samples, start, step: 1, stride, scaleX: scale, scaleY: scale };
  });
  return { transformed: true, inverted: false, scratch, decode: () => channels };
}

function resampleLossy(source: LossySource, reduction: Reduction) {
  // Only a VP8 frame comes here at its own scale. At half the size or less, it has a colour for every new pixel.
  const halvesChroma = keepsScale(reduction);
  const [columns, rows] = sizeOf(reduction);
  const isChroma = (index: number) => source.transformed && (index === 1 || index === 2);
  const shareOf = (index: number) => (halvesChroma && isChroma(index) ? 0.5 : 1);
  const channels = source.decode((index) => [reduction.scaleX * shareOf(index), reduction.scaleY * shareOf(index)]);
  const components = channels.map((channel, index): ComponentSamples => {
    const size = [columns * shareOf(index), rows * shareOf(index)] as const;
    const samples = resample(channel, reduction.crop, size, {
      allocate: (length) => source.scratch.take(`resampled ${index}`, length),
    });
    return { samples, columns: Math.ceil(size[0]), rows: Math.ceil(size[1]), isChroma: isChroma(index) };
  });
  return { columns, rows, components, halvesChroma, coarseness: COARSENESS.fine };
}

/** Returns undefined for a JPEG that must keep its scale. */
function recodeLossy(raster: Raster, source: LossySource, reduction: Reduction): RasterPixels | undefined {
  let result = resampleLossy(source, reduction);
  if (!keepsScale(reduction)) {
    const [first] = result.components;
    const sharper = forInk(reduction);
    if (!first || !isInkOnPaper(first.samples, first.columns)) result.coarseness = COARSENESS.resampled;
    else if (keepsScale(sharper) && raster.samples.coding === "jpeg") return undefined;
    else result = resampleLossy(source, sharper);
  }
  const { columns, rows, components, ...quality } = result;
  return {
    columns,
    rows,
    palette: undefined,
    alpha: undefined,
    samples: encodeJpeg(components, { ...source, ...quality }),
  };
}

function recodeJpeg(
  raster: Raster,
  stream: JpegStream,
  reduction: Reduction,
  scratch: ScratchMemory,
): Recoded | undefined {
  const { crop } = reduction;
  const resampled = keepsScale(reduction) ? undefined : recodeLossy(raster, jpegSource(stream, scratch), reduction);
  // Fewer pixels can take more bytes, if the source is heavily compressed.
  const share = (crop.columns * crop.rows) / (raster.columns * raster.rows);
  if (resampled && storedBytes(resampled) < share * storedBytes(raster)) return resampled;
  if (isWhole(raster, reduction)) return undefined;
  const { samples, stored } = cropJpeg(stream, crop, scratch);
  const cut = { columns: stored.columns, rows: stored.rows, palette: undefined, alpha: undefined, samples, stored };
  return resampled && storedBytes(resampled) < storedBytes(cut) ? resampled : cut;
}

/** Returns undefined if the picture is best left as it is. That is never so for a crop, or for a VP8 frame. */
export function recode(raster: Raster, reduction: Reduction, scratch: ScratchMemory): Recoded | undefined {
  const { samples } = raster;
  if (samples.coding === "vp8") {
    const picture = decodeVp8(samples.data);
    return reduction.isExact
      ? packPlanes({ color: cropPlane(vp8ToRgb(picture), reduction.crop), alpha: undefined })
      : recodeLossy(raster, vp8Source(picture, scratch), reduction);
  }
  if (samples.coding === "jpeg") return recodeJpeg(raster, samples, reduction, scratch);
  const pixels = recodeRows(raster, samples, reduction);
  return pixels && isWhole(raster, reduction) && storedBytes(pixels) >= storedBytes(raster) ? undefined : pixels;
}
