// Reads a JPEG file (ITU T.81). PDF readers decode JPEG themselves, so the compressed data is copied as it is. This
// file reads the metadata, and removes what must not go into the PDF.

import { concatBytes, concatBytesIfSeveral } from "../../base/bytes.js";
import type { Path } from "../../base/path.js";
import type { ColorModel, IccProfile, Orientation } from "../../frame/raster.js";
import { type Bitmap, checkPixels, type Resolution, resolutionOf } from "./bitmap.js";
import { fromLatin1, hasAt, u8, u16 } from "./bytes.js";
import { readExif, writeExif } from "./exif.js";
import { checkScans, type JpegFrame, type JpegSegment, MARKER, readFrame, readSegments } from "./jpeg-structure.js";
import { readProfile } from "./profile.js";

const EXIF_PREFIX = "Exif\0\0";
const PROFILE_PREFIX = "ICC_PROFILE\0";
const ADOBE_TRANSFORM = 11;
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

function orientationSegment(orientation: Orientation): Uint8Array {
  const data = concatBytes([fromLatin1(EXIF_PREFIX), writeExif(orientation)]);
  return Uint8Array.of(0xff, MARKER.exif, 0, 2 + data.length, ...data);
}

export function readJpeg(file: Uint8Array, path: Path): Bitmap {
  const segments = readSegments(file);
  const frame = readFrame(segments);
  const { columns, rows, components } = frame;
  checkPixels(columns, rows, path);
  checkScans(
    segments.filter((segment) => !isMetadata(segment)),
    frame,
  );
  const model = components.length === 1 ? "gray" : components.length === 3 ? "rgb" : "cmyk";
  const [jfif] = findSegments(segments, MARKER.jfif, "JFIF\0");
  const adobe = findSegments(segments, MARKER.adobe, "Adobe").find(({ data }) => data.length > ADOBE_TRANSFORM);
  const exif = readExif(findSegments(segments, MARKER.exif, EXIF_PREFIX)[0]?.data.subarray(EXIF_PREFIX.length));
  // All other metadata is removed. A PDF reader that obeyed EXIF would rotate the picture twice, the profile would be
  // stored twice, and a photograph's GPS position and thumbnail must not leak into the PDF.
  const kept = segments.filter((segment) => segment === jfif || segment === adobe || !isMetadata(segment));
  const data = concatBytes([file.subarray(0, 2), ...kept.map(({ whole }) => whole), Uint8Array.of(0xff, MARKER.end)]);
  const transformed = isTransformed(frame, adobe, jfif);
  const profileSegments = findSegments(segments, MARKER.profile, PROFILE_PREFIX);
  const profile = embeddedProfile(profileSegments, model);
  const forBrowsers = [
    ...(exif.orientation === 1 ? [] : [orientationSegment(exif.orientation)]),
    ...(profile ? profileSegments.map(({ whole }) => whole) : []),
  ];
  return {
    fileParts: [data.subarray(0, 2), ...forBrowsers, data.subarray(2)],
    mediaType: "image/jpeg",
    columns,
    rows,
    orientation: exif.orientation,
    resolution: (jfif && statedResolution(jfif)) ?? exif.resolution,
    model,
    profile,
    losesProfile: profileSegments.length > 0 && !profile,
    palette: undefined,
    samples: { coding: "jpeg", data, transformed, inverted: model === "cmyk" && adobe !== undefined },
    alpha: undefined,
  };
}
