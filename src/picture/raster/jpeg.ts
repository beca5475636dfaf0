// Reads a JPEG file (ITU T.81). PDF readers decode JPEG themselves, so the compressed data is copied as it is. This
// file reads the metadata, and removes what must not go into the PDF.

import { concatBytesIfSeveral } from "../../base/bytes.js";
import { LIMITS, limitExceeded } from "../../base/limits.js";
import type { Path } from "../../base/path.js";
import type { ColorModel, IccProfile, ImageFile, JpegStream, Orientation } from "../../frame/raster.js";
import {
  type Bitmap,
  checkPixels,
  type Resolution,
  resolutionOf,
  truncatedError,
  UnusableImageError,
} from "./bitmap.js";
import { fromLatin1, hasAt, u8, u16 } from "./bytes.js";
import { EXIF_PREFIX, readExif, writeExif } from "./exif.js";
import { TYPICAL_HUFFMAN_TABLES } from "./jpeg-huffman.js";
import { lengthOfLastScan } from "./jpeg-scans.js";
import {
  checkScans,
  type JpegFrame,
  type JpegSegment,
  MARKER,
  readFrame,
  readSegments,
  segmentsOfPixels,
  writeSegment,
} from "./jpeg-structure.js";
import { readProfile } from "./profile.js";

export const PROFILE_PREFIX = "ICC_PROFILE\0";
const ADOBE_TRANSFORM = 11;
const JFIF_THUMBNAIL = 12;
/** By the code of JFIF's unit: none, the inch or the centimetre. With none, the densities are only an aspect ratio. */
const UNITS_PER_INCH = [0, 1, 2.54];

const isMetadata = ({ marker }: JpegSegment) =>
  marker === MARKER.comment || (marker >= MARKER.jfif && marker <= MARKER.lastApplication);

function findSegments(segments: readonly JpegSegment[], marker: number, prefix: string): JpegSegment[] {
  return segments.filter((segment) => segment.marker === marker && hasAt(segment.data, 0, prefix));
}

/** Joins the segments of an ICC profile. Each starts with its number, counted from 1, and the number of segments. */
function embeddedProfile(segments: readonly JpegSegment[], model: ColorModel): IccProfile | undefined {
  const parts = segments.map(({ data }) => data.subarray(PROFILE_PREFIX.length)).sort((a, b) => u8(a, 0) - u8(b, 0));
  if (!parts.every((part, index) => part[0] === index + 1)) return undefined;
  return readProfile(concatBytesIfSeveral(parts.map((part) => part.subarray(2))), model);
}

function statedResolution({ data }: JpegSegment): Resolution | undefined {
  return resolutionOf(u16(data, 8), u16(data, 10), UNITS_PER_INCH[u8(data, 7)] ?? 0);
}

/** JFIF's segment ends with the size of a thumbnail, and its pixels. */
function withoutThumbnail({ data, whole }: JpegSegment): Uint8Array {
  return data.length > JFIF_THUMBNAIL + 2
    ? writeSegment(MARKER.jfif, [...data.subarray(0, JFIF_THUMBNAIL), 0, 0])
    : whole;
}

/**
 * Whether the samples are YCbCr or YCCK. Adobe's segment states that. Without one, three components are YCbCr unless
 * they are named R, G and B.
 */
function isTransformed(
  { components }: JpegFrame,
  adobe: JpegSegment | undefined,
  jfif: JpegSegment | undefined,
): boolean {
  if (adobe) return components.length > 1 && adobe.data[ADOBE_TRANSFORM] !== 0;
  const names = String.fromCharCode(...components.map(({ id }) => id));
  return components.length === 3 && (jfif !== undefined || names !== "RGB");
}

/** The file for browsers, which need the orientation and the profile that a PDF keeps elsewhere. */
export function jpegFile(
  { parts }: JpegStream,
  orientation: Orientation,
  profileSegments: readonly Uint8Array[],
): ImageFile {
  const exif =
    orientation === 1 ? [] : [writeSegment(MARKER.exif, [...fromLatin1(EXIF_PREFIX), ...writeExif(orientation)])];
  return { mediaType: "image/jpeg", parts: [...parts.slice(0, 1), ...exif, ...profileSegments, ...parts.slice(1)] };
}

/** A frame of Motion JPEG, as webcams save, leaves out its Huffman tables. Not every PDF reader knows them. */
function withHuffmanTables(segments: JpegSegment[]): JpegSegment[] {
  const firstScan = segments.findIndex(({ marker }) => marker === MARKER.scan);
  if (firstScan < 0 || segments.some(({ marker }) => marker === MARKER.huffmanTables)) return segments;
  const [marker, data] = [MARKER.huffmanTables, TYPICAL_HUFFMAN_TABLES];
  return [
    ...segments.slice(0, firstScan),
    { marker, data, whole: writeSegment(marker, data) },
    ...segments.slice(firstScan),
  ];
}

interface JpegStructure {
  readonly segments: readonly JpegSegment[];
  readonly frame: JpegFrame;
}

function checkStructure(found: JpegSegment[], path: Path): JpegStructure {
  const segments = withHuffmanTables(found);
  const frame = readFrame(segments);
  checkPixels(frame.columns, frame.rows, path);
  if (segments.filter(({ marker }) => marker === MARKER.scan).length > LIMITS.jpegScans)
    throw limitExceeded(
      "jpegScans",
      "The number of scans in the JPEG file",
      path,
      "save it again as an ordinary JPEG.",
    );
  checkScans(
    segments.filter((segment) => !isMetadata(segment)),
    frame,
  );
  return { segments, frame };
}

/**
 * Some cameras put data of their own where the end marker belongs. Only decoding tells such a file from one that is cut
 * off, and finds where the picture ends. What follows may hold a preview, and is left out.
 */
function readWithoutEndMarker(file: Uint8Array, path: Path): JpegStructure {
  const { segments, frame } = checkStructure(segmentsOfPixels(file), path);
  const length = lengthOfLastScan(segments, frame);
  const last = segments.at(-1);
  if (length === undefined || !last) throw truncatedError("JPEG");
  return { segments: [...segments.slice(0, -1), { ...last, whole: last.whole.subarray(0, length) }], frame };
}

function readStructure(file: Uint8Array, path: Path): JpegStructure {
  let firstError: UnusableImageError | undefined;
  for (const read of [() => checkStructure(readSegments(file), path), () => readWithoutEndMarker(file, path)])
    try {
      return read();
    } catch (error) {
      if (!(error instanceof UnusableImageError)) throw error;
      firstError ??= error;
    }
  throw firstError;
}

export function readJpeg(file: Uint8Array, path: Path): Bitmap {
  const { segments, frame } = readStructure(file, path);
  const { columns, rows, components } = frame;
  const model = components.length === 1 ? "gray" : components.length === 3 ? "rgb" : "cmyk";
  const [jfif] = findSegments(segments, MARKER.jfif, "JFIF\0");
  const adobe = findSegments(segments, MARKER.adobe, "Adobe").find(({ data }) => data.length > ADOBE_TRANSFORM);
  const exif = readExif(findSegments(segments, MARKER.exif, EXIF_PREFIX)[0]?.data.subarray(EXIF_PREFIX.length));
  // All other metadata is removed. A PDF reader that obeyed EXIF would rotate the picture twice, the profile would be
  // stored twice, and a photograph's GPS position and thumbnail must not leak into the PDF.
  const kept = segments.flatMap((segment) => {
    if (segment === jfif) return withoutThumbnail(segment);
    return segment === adobe || !isMetadata(segment) ? segment.whole : [];
  });
  const samples: JpegStream = {
    coding: "jpeg",
    parts: [file.subarray(0, 2), ...kept, Uint8Array.of(0xff, MARKER.end)],
    transformed: isTransformed(frame, adobe, jfif),
    inverted: model === "cmyk" && adobe !== undefined,
  };
  const profileSegments = findSegments(segments, MARKER.profile, PROFILE_PREFIX);
  const profile = embeddedProfile(profileSegments, model);
  return {
    file: jpegFile(samples, exif.orientation, profile ? profileSegments.map(({ whole }) => whole) : []),
    columns,
    rows,
    orientation: exif.orientation,
    resolution: (jfif && statedResolution(jfif)) ?? exif.resolution,
    model,
    profile,
    losesProfile: profileSegments.length > 0 && !profile,
    palette: undefined,
    samples,
    alpha: undefined,
  };
}
