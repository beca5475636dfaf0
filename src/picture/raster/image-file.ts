// Makes a PNG or JPEG file of a bitmap that has none of its own, for the SVG writer.

import { concatBytes } from "../../base/bytes.js";
import { loadFflate } from "../../base/lazy.js";
import type { FilteredRows, IccProfile, ImageFile, JpegStream, Raster } from "../../frame/raster.js";
import { fromLatin1 } from "./bytes.js";
import { writeExif } from "./exif.js";
import { jpegFile, PROFILE_PREFIX } from "./jpeg.js";
import { MARKER, writeSegment } from "./jpeg-structure.js";
import { compressRows, unpackRows } from "./planes.js";
import { PNG_SIGNATURE, writeChunk } from "./png-chunks.js";
import { makePlane, refilter, sampleAt, strideOf } from "./png-pixels.js";

const PROFILE_BYTES_PER_SEGMENT = 65_000;
/** PNG's colour types, by the number of channels. */
const COLOR_TYPES = [0, 0, 4, 2, 6];
const INDEXED = 3;

function profileSegments({ deflated }: IccProfile): Uint8Array[] {
  const profile = loadFflate().unzlibSync(deflated);
  const count = Math.ceil(profile.length / PROFILE_BYTES_PER_SEGMENT);
  return Array.from({ length: count }, (_, index) => {
    const part = profile.subarray(index * PROFILE_BYTES_PER_SEGMENT, (index + 1) * PROFILE_BYTES_PER_SEGMENT);
    return writeSegment(
      MARKER.profile,
      concatBytes([fromLatin1(PROFILE_PREFIX), Uint8Array.of(index + 1, count), part]),
    );
  });
}

/** Joins the colours and the alpha into one plane of 8-bit samples. */
function withAlpha(raster: Raster, samples: FilteredRows, alphaRows: FilteredRows): FilteredRows {
  const { columns, rows, palette } = raster;
  const [color, alpha] = [unpackRows(raster, samples), unpackRows(raster, alphaRows)];
  const channels = palette ? 3 : color.channels;
  const joined = makePlane({ columns, rows, channels: channels + 1, depth: 8 });
  const toByte = (sample: number, depth: number) => Math.round((255 * sample) / ((1 << depth) - 1));
  for (let y = 0, to = 1; y < rows; y++, to++) {
    const [colorRow, alphaRow] = [y * strideOf(color), y * strideOf(alpha)];
    for (let x = 0; x < columns; x++) {
      for (let channel = 0; channel < channels; channel++)
        joined.bytes[to++] = palette
          ? (palette[3 * sampleAt(color, colorRow, x) + channel] ?? 0)
          : toByte(sampleAt(color, colorRow, x * channels + channel), color.depth);
      joined.bytes[to++] = toByte(sampleAt(alpha, alphaRow, x), alpha.depth);
    }
  }
  return compressRows(refilter(joined));
}

function pngFile(raster: Raster, samples: FilteredRows): ImageFile {
  const { columns, rows, alpha, orientation, profile } = raster;
  const { data, channels, depth } = alpha ? withAlpha(raster, samples, alpha) : samples;
  const palette = alpha ? undefined : raster.palette;
  const size = [columns, rows].flatMap((side) => [side >>> 24, side >> 16, side >> 8, side]);
  const parts = [
    fromLatin1(PNG_SIGNATURE),
    writeChunk("IHDR", Uint8Array.of(...size, depth, palette ? INDEXED : (COLOR_TYPES[channels] ?? 0), 0, 0, 0)),
    ...(orientation === 1 ? [] : [writeChunk("eXIf", writeExif(orientation))]),
    ...(profile ? [writeChunk("iCCP", concatBytes([fromLatin1("ICC\0\0"), profile.deflated]))] : []),
    ...(palette ? [writeChunk("PLTE", palette)] : []),
    writeChunk("IDAT", data),
    writeChunk("IEND"),
  ];
  return { mediaType: "image/png", parts };
}

export function imageFileOf(raster: Raster, samples: FilteredRows | JpegStream): ImageFile {
  if (samples.coding === "rows") return pngFile(raster, samples);
  return jpegFile(samples, raster.orientation, raster.profile ? profileSegments(raster.profile) : []);
}
