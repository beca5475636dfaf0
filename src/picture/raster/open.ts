// A file's bytes to a raster. All checking and recoding happens here, once, so that a render only copies.

import { digestOf } from "../../base/digest.js";
import { OctavoError } from "../../base/error.js";
import type { Path } from "../../base/path.js";
import { POINT } from "../../base/units.js";
import { snapshot } from "../../document/intern-bytes.js";
import type { DrawContext, PictureSource } from "../../document/picture.js";
import type { Raster } from "../../frame/raster.js";
import { type Bitmap, Unusable } from "./bitmap.js";
import { hasAt } from "./bytes.js";
import { readJpeg } from "./jpeg.js";
import { otherFormat } from "./other-formats.js";
import { readPng } from "./png.js";
import { PNG_SIGNATURE } from "./png-chunks.js";

export interface OpenRaster {
  readonly raster: Raster;
  /** In pixels, upright. */
  readonly width: number;
  readonly height: number;
  readonly losesProfile: boolean;
  /** The picture at its natural size. */
  readonly source: PictureSource;
}

/** Pixels to the inch, as in CSS. */
const USUAL_RESOLUTION = { x: 96, y: 96 };

const PROFILE_IGNORED = "The image's ICC profile is damaged or is for other colours, so the image is drawn without it.";

/** Equal files share one snapshot, and the number of those that are kept is bounded. */
const opened = new WeakMap<Uint8Array, OpenRaster>();

function read(file: Uint8Array, path: Path): Bitmap {
  try {
    if (hasAt(file, 0, PNG_SIGNATURE)) return readPng(file, path);
    if (hasAt(file, 0, "\xff\xd8\xff")) return readJpeg(file, path);
    throw otherFormat(file);
  } catch (error) {
    throw error instanceof Unusable
      ? new OctavoError("invalid_image", error.message, { path, hint: error.hint })
      : error;
  }
}

function open(file: Uint8Array, path: Path): OpenRaster {
  const { resolution = USUAL_RESOLUTION, losesProfile, ...bitmap } = read(file, path);
  const raster: Raster = { kind: "raster", key: digestOf(file), ...bitmap };
  const upright = (x: number, y: number) =>
    raster.orientation < 5 ? { width: x, height: y } : { width: y, height: x };
  const length = (pixels: number, perInch: number) => Math.round((pixels * 72 * POINT) / perInch);
  const natural = upright(length(raster.columns, resolution.x), length(raster.rows, resolution.y));
  const draw = (studio: DrawContext) => {
    if (losesProfile) studio.report({ level: "warning", type: "profile_ignored", message: PROFILE_IGNORED });
    return raster;
  };
  return { raster, ...upright(raster.columns, raster.rows), losesProfile, source: { ...natural, draw } };
}

/** Throws `invalid_image` or `limit_exceeded`, at `path`. It keeps a copy of the bytes, and never the caller's. */
export function openRaster(bytes: Uint8Array | ArrayBuffer, path: Path): OpenRaster {
  const file = snapshot(bytes, path);
  const result = opened.get(file) ?? open(file, path);
  opened.set(file, result);
  return result;
}
