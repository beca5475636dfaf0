// Raster pictures.

import { fields, mismatch } from "../base/check.js";
import { isArrayBuffer, isPromise } from "../base/cross-realm.js";
import { makePicture, PICTURE_OPTIONS, type PictureNode, type PictureOptions } from "../document/picture.js";
import { openRaster } from "./raster/open.js";

const checkOptions = fields("image()", PICTURE_OPTIONS);

/** What to do, for the things that are often passed in place of a file's bytes. */
function hintFor(value: unknown): string {
  if (isPromise(value)) return "await it first.";
  if (typeof value !== "string") return "pass a Uint8Array, such as readFileSync(path) gives.";
  if (/^\s*(<|data:image\/svg)/i.test(value)) return "for an SVG, pass its source to svg().";
  if (/^data:/i.test(value)) return 'decode the URL first: Buffer.from(url.split(",")[1], "base64").';
  if (/^(iVBORw0KGg|\/9j\/)/.test(value)) return 'decode it first: Buffer.from(text, "base64").';
  if (/^https?:/i.test(value)) return "Octavo fetches nothing: pass await (await fetch(url)).arrayBuffer().";
  return "Octavo reads no files: pass readFileSync(path).";
}

/**
 * A PNG or JPEG. With no `width` or `height`, its size follows from the resolution that the file states, or else from
 * 96 pixels to the inch. The bytes are checked and copied at once, and a repeated picture is stored once.
 */
export function image(bytes: Uint8Array | ArrayBuffer, options?: PictureOptions): PictureNode {
  if (!ArrayBuffer.isView(bytes) && !isArrayBuffer(bytes))
    throw mismatch("bytes", "the bytes of a PNG or JPEG file", bytes, hintFor(bytes));
  const given = checkOptions(options, "");
  return makePicture(openRaster(bytes, "bytes").source, given);
}
