// Opens an image file. All checking happens here, once, so that a render never meets a file that it cannot use.

import { digestOf } from "../../base/digest.js";
import type { Path } from "../../base/path.js";
import { POINT } from "../../base/units.js";
import { internBytes } from "../../document/intern-bytes.js";
import type { DrawContext, PictureSource } from "../../document/picture-source.js";
import type { Raster } from "../../frame/raster.js";
import { type Bitmap, reportingAt } from "./bitmap.js";
import { hasAt } from "./bytes.js";
import { readGif } from "./gif.js";
import { readJpeg } from "./jpeg.js";
import { otherFormatError } from "./other-formats.js";
import { readPng } from "./png.js";
import { PNG_SIGNATURE } from "./png-chunks.js";
import { readWebp } from "./webp/webp.js";

export interface OpenRaster {
  readonly raster: Raster;
  /** The size in pixels, after the EXIF orientation is applied. */
  readonly width: number;
  readonly height: number;
  readonly losesProfile: boolean;
  /** The picture at its natural size. */
  readonly source: PictureSource;
}

/** In pixels per inch, as in CSS. */
const DEFAULT_RESOLUTION = { x: 96, y: 96 };

const PROFILE_IGNORED = "The image's ICC profile is damaged or is for other colours, so the image is drawn without it.";

/**
 * A cache by the interned copy of the file, which equal files share. intern-bytes.ts bounds how many copies are kept.
 */
const opened = new WeakMap<Uint8Array, OpenRaster>();

function readBitmap(file: Uint8Array, path: Path): Bitmap {
  // These two readers are in a bundle of their own, with its own class of errors, so they locate their errors themselves.
  if (hasAt(file, 0, "RIFF") && hasAt(file, 8, "WEBP")) return readWebp(file, path);
  if (hasAt(file, 0, "GIF87a") || hasAt(file, 0, "GIF89a")) return readGif(file, path);
  return reportingAt(path, () => {
    if (hasAt(file, 0, PNG_SIGNATURE)) return readPng(file, path);
    if (hasAt(file, 0, "\xff\xd8\xff")) return readJpeg(file, path);
    throw otherFormatError(file);
  });
}

function openUncached(file: Uint8Array, path: Path): OpenRaster {
  const { resolution = DEFAULT_RESOLUTION, losesProfile, ...bitmap } = readBitmap(file, path);
  const raster: Raster = { kind: "raster", key: digestOf(file), ...bitmap };
  const orient = (x: number, y: number) => (raster.orientation < 5 ? { width: x, height: y } : { width: y, height: x });
  const length = (pixels: number, perInch: number) => Math.round((pixels * 72 * POINT) / perInch);
  const natural = orient(length(raster.columns, resolution.x), length(raster.rows, resolution.y));
  const draw = (drawContext: DrawContext) => {
    if (losesProfile) drawContext.report({ level: "warning", type: "profile_ignored", message: PROFILE_IGNORED });
    return raster;
  };
  const pixels = orient(raster.columns, raster.rows);
  return { raster, ...pixels, losesProfile, source: { ...natural, pixels, draw } };
}

/**
 * Throws `invalid_image` or `limit_exceeded` at `path`. It keeps a copy of the bytes, so the caller may change them
 * later.
 */
export function openRaster(bytes: Uint8Array | ArrayBuffer, path: Path): OpenRaster {
  const file = internBytes(bytes, path);
  const result = opened.get(file) ?? openUncached(file, path);
  opened.set(file, result);
  return result;
}
