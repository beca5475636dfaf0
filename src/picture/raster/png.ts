// PNG (ISO 15948). A PDF knows its filters, so the pixels are packed again only to undo interlacing or take out alpha.
import type { Path } from "../../base/path.js";
import type { ColorModel, FilteredRows, Orientation, Profile } from "../../frame/raster.js";
import { type Bitmap, checkPixels, damaged, resolutionOf } from "./bitmap.js";
import { fromLatin1, u32 } from "./bytes.js";
import { readExif, writeExif } from "./exif.js";
import { channelsOf, isOpaque, keyedAlpha, paletteAlpha } from "./png-alpha.js";
import { type Chunks, type Header, PNG_SIGNATURE, readChunks, writeChunk } from "./png-chunks.js";
import { deinterlace, interlacedSize } from "./png-interlace.js";
import { checkFilters, makePlane, type Plane, refilter, sizeOf, unfilter } from "./png-rows.js";
import { MOST_PROFILE_BYTES, readProfile } from "./profile.js";
import { deflate, inflate } from "./zlib.js";

const METRES_IN_AN_INCH = 0.0254;

function packed({ bytes, channels, depth }: Plane, data = deflate(bytes)): FilteredRows {
  return { coding: "rows", data, channels, depth };
}

/** The picture's filtered rows, and the file's own stream if that holds them in this order. */
function unpack(header: Header, stream: Uint8Array): { plane: Plane; stream?: Uint8Array } {
  const size = header.interlaced ? interlacedSize(header) : sizeOf(header);
  const inflated = inflate(stream, size);
  if (inflated === "damaged") throw damaged("PNG", "its pixel data does not unpack");
  if (inflated === "too long" || inflated.data.length < size) {
    const amount = inflated === "too long" ? "much" : "little";
    throw damaged("PNG", `it has too ${amount} data for ${header.columns} × ${header.rows} pixels`);
  }
  if (header.interlaced) {
    const plane = deinterlace(header, inflated.data);
    // Indices and packed samples are no smooth quantities, so predicting them would only add noise.
    return { plane: header.type === "indexed" || header.depth < 8 ? plane : refilter(plane) };
  }
  const plane = makePlane(header, inflated.data);
  checkFilters(plane);
  return { plane, stream: inflated.stream };
}

function readPalette({ header, others }: Chunks): Uint8Array | undefined {
  // In a picture of any other type, a palette is a mere suggestion.
  if (header.type !== "indexed") return undefined;
  const palette = others.get("PLTE");
  if (!palette?.length || palette.length % 3 !== 0) throw damaged("PNG", "its palette is missing or incomplete");
  return palette.subarray(0, 3 << header.depth);
}

/** The alpha that a tRNS chunk gives. It takes the filters off `plane`. */
function statedAlpha(plane: Plane, palette: Uint8Array | undefined, stated: Uint8Array | undefined): Plane | undefined {
  if (!palette) return stated?.length === 2 * plane.channels ? keyedAlpha(unfilter(plane), stated) : undefined;
  const entries = palette.length / 3;
  // A short palette needs the pass over the pixels too, which finds an index that lies past it.
  return stated || entries < 1 << plane.depth ? paletteAlpha(unfilter(plane), entries, stated) : undefined;
}

function readPixels(chunks: Chunks): Pick<Bitmap, "palette" | "samples" | "alpha"> {
  const { header, others } = chunks;
  const palette = readPalette(chunks);
  const { plane, stream } = unpack(header, chunks.stream);
  const last = header.channels - 1;
  const samples = header.hasAlpha ? packed(channelsOf(plane, 0, last)) : packed(plane, stream);
  const alpha = header.hasAlpha ? channelsOf(plane, last, 1) : statedAlpha(plane, palette, others.get("tRNS"));
  return { palette, samples, alpha: alpha && !isOpaque(alpha) ? packed(alpha) : undefined };
}

/** An iCCP chunk holds a name, a zero, the number of the one compression method, and the stream. */
function embeddedProfile(chunk: Uint8Array | undefined, model: ColorModel): Profile | undefined {
  const inflated = chunk && inflate(chunk.subarray(chunk.indexOf(0) + 2), MOST_PROFILE_BYTES);
  return typeof inflated === "object" ? readProfile(inflated.data, model) : undefined;
}

/** A browser then shows what the PDF does: no animation, and no gamma. */
function withoutMetadata({ wholes }: Chunks, orientation: Orientation, profile: Profile | undefined): Uint8Array[] {
  const only = (...types: string[]) => wholes.filter(({ type }) => types.includes(type)).map(({ bytes }) => bytes);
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
  const exif = readExif(chunks.others.get("eXIf"));
  const density = chunks.others.get("pHYs");
  // With any unit but the metre, the numbers are only a ratio.
  const stated = density?.[8] === 1 ? resolutionOf(u32(density, 0), u32(density, 4), METRES_IN_AN_INCH) : undefined;
  const profile = embeddedProfile(chunks.others.get("iCCP"), model);
  return {
    fileParts: withoutMetadata(chunks, exif.orientation, profile),
    mediaType: "image/png",
    columns,
    rows,
    orientation: exif.orientation,
    resolution: stated ?? exif.resolution,
    model,
    profile,
    losesProfile: chunks.others.has("iCCP") && !profile,
    ...readPixels(chunks),
  };
}
