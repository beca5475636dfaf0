// Reads a PNG file (ISO 15948). PDF supports PNG's compression and filters, so the file's own pixel data is used where
// possible. It is compressed again only to undo interlacing or to separate the alpha channel.

import type { Path } from "../../base/path.js";
import type { ColorModel, IccProfile, Orientation } from "../../frame/raster.js";
import { type Bitmap, checkPixels, damagedError, resolutionOf, truncatedError } from "./bitmap.js";
import { fromLatin1, u32 } from "./bytes.js";
import { readExif, writeExif } from "./exif.js";
import { compressRows } from "./planes.js";
import { PNG_SIGNATURE, type PngChunks, readChunks, writeChunk } from "./png-chunks.js";
import {
  checkFilters,
  deinterlace,
  extractChannels,
  interlacedSize,
  isOpaque,
  keyedAlpha,
  makePlane,
  maxSample,
  type Plane,
  paletteAlpha,
  planeSize,
  refilter,
  unfilter,
} from "./png-pixels.js";
import { MAX_PROFILE_BYTES, readProfile } from "./profile.js";
import { inflate, inflateStart } from "./zlib.js";

const METRES_PER_INCH = 0.0254;

/**
 * Returns the picture's filtered rows. Unless the file is interlaced, it also returns the zlib stream that holds them.
 */
function decompressRows({ header, stream, isCutOff }: PngChunks): { plane: Plane; stream?: Uint8Array } {
  const size = header.interlaced ? interlacedSize(header) : planeSize(header);
  const whole = inflate(stream, size);
  // Viewers stop when they have all the rows, so a stream may have too much data, or a wrong or missing end. Its rows are
  // then compressed again, since PDF readers are less forgiving.
  const inflated = typeof whole === "object" ? whole : { data: inflateStart(stream, size), stream: undefined };
  if (inflated.data.length < size && isCutOff) throw truncatedError("PNG");
  if (inflated.data.length < size)
    throw damagedError(
      "PNG",
      whole === "damaged"
        ? "its pixel data does not unpack"
        : `it has too little data for ${header.columns} × ${header.rows} pixels`,
    );
  if (header.interlaced) {
    const plane = deinterlace(header, inflated.data);
    // Palette indices and samples of under 8 bits do not change smoothly, so filtering would make them compress worse.
    return { plane: header.type === "indexed" || header.depth < 8 ? plane : refilter(plane) };
  }
  const plane = makePlane(header, inflated.data);
  checkFilters(plane);
  return { plane, stream: inflated.stream };
}

function readPalette({ header, metadata }: PngChunks): Uint8Array | undefined {
  // In a picture of any other type, a palette is only a suggestion.
  if (header.type !== "indexed") return undefined;
  const palette = metadata.get("PLTE");
  if (!palette?.length || palette.length % 3 !== 0) throw damagedError("PNG", "its palette is missing or incomplete");
  return palette.subarray(0, 3 << header.depth);
}

/** The alpha from a tRNS chunk. It unfilters `plane` in place. */
function transparencyAlpha(
  plane: Plane,
  palette: Uint8Array | undefined,
  transparency: Uint8Array | undefined,
): Plane | undefined {
  if (!transparency) return undefined;
  if (palette) return paletteAlpha(unfilter(plane), transparency);
  return transparency.length === 2 * plane.channels ? keyedAlpha(unfilter(plane), transparency) : undefined;
}

/** As in viewers, an index past the end of the palette is black. It unfilters `plane` in place. */
function coveringPalette(palette: Uint8Array, plane: Plane): Uint8Array {
  if (palette.length === 3 << plane.depth) return palette;
  const covering = new Uint8Array(Math.max(palette.length, 3 * (1 + maxSample(unfilter(plane)))));
  covering.set(palette);
  return covering;
}

function readPixels(chunks: PngChunks): Pick<Bitmap, "palette" | "samples" | "alpha"> {
  const { header, metadata } = chunks;
  const palette = readPalette(chunks);
  const { plane, stream } = decompressRows(chunks);
  const last = header.channels - 1;
  const samples = header.hasAlpha ? compressRows(extractChannels(plane, 0, last)) : compressRows(plane, stream);
  const alpha = header.hasAlpha
    ? extractChannels(plane, last, 1)
    : transparencyAlpha(plane, palette, metadata.get("tRNS"));
  return {
    palette: palette && coveringPalette(palette, plane),
    samples,
    alpha: alpha && !isOpaque(alpha) ? compressRows(alpha) : undefined,
  };
}

/** An iCCP chunk holds a name, a zero, the number of the one compression method, and the stream. */
function embeddedProfile(chunk: Uint8Array | undefined, model: ColorModel): IccProfile | undefined {
  const inflated = chunk && inflate(chunk.subarray(chunk.indexOf(0) + 2), MAX_PROFILE_BYTES);
  return typeof inflated === "object" ? readProfile(inflated.data, model) : undefined;
}

/** The file as it is embedded in SVG output, without animation or gamma, so that a browser shows what the PDF does. */
function withoutMetadata(
  { rawChunks }: PngChunks,
  orientation: Orientation,
  profile: IccProfile | undefined,
): Uint8Array[] {
  const only = (...types: string[]) => rawChunks.filter(({ type }) => types.includes(type)).map(({ bytes }) => bytes);
  return [
    fromLatin1(PNG_SIGNATURE),
    ...only("IHDR"),
    ...(orientation === 1 ? [] : [writeChunk("eXIf", writeExif(orientation))]),
    ...(profile ? only("iCCP") : []),
    ...only("PLTE", "tRNS", "IDAT"),
    writeChunk("IEND"),
  ];
}

export function readPng(file: Uint8Array, path: Path): Bitmap {
  const chunks = readChunks(file);
  const { columns, rows, type } = chunks.header;
  checkPixels(columns, rows, path);
  const model = type === "gray" ? "gray" : "rgb";
  const exif = readExif(chunks.metadata.get("eXIf"));
  const density = chunks.metadata.get("pHYs");
  // With any unit but the metre, the numbers are only a ratio.
  const resolution = density?.[8] === 1 ? resolutionOf(u32(density, 0), u32(density, 4), METRES_PER_INCH) : undefined;
  const profile = embeddedProfile(chunks.metadata.get("iCCP"), model);
  return {
    file: { mediaType: "image/png", parts: withoutMetadata(chunks, exif.orientation, profile) },
    columns,
    rows,
    orientation: exif.orientation,
    resolution: resolution ?? exif.resolution,
    model,
    profile,
    losesProfile: chunks.metadata.has("iCCP") && !profile,
    ...readPixels(chunks),
  };
}
