// The builder `image()`, for PNG, JPEG, WebP and GIF files.

import { fields, mismatch } from "../base/check.js";
import { isArrayBuffer, isPromise } from "../base/cross-realm.js";
import { dpiLimit } from "../base/dpi-limit.js";
import type { PictureNode } from "../document/nodes.js";
import type { DocumentOptions } from "../document/options.js";
import { makePicture, PICTURE_OPTIONS, type PictureOptions } from "../document/picture.js";
import type { DrawContext } from "../document/picture-source.js";
import { openRaster } from "./raster/open.js";

export interface ImageOptions extends PictureOptions {
  /** In place of the document's `maxDpi`. */
  readonly maxDpi?: DocumentOptions["maxDpi"];
}

const checkOptions = fields("image()", { ...PICTURE_OPTIONS, maxDpi: dpiLimit } satisfies Record<
  keyof ImageOptions,
  unknown
>);

/** A hint for the values that are often passed by mistake in place of a file's bytes. */
function hintFor(value: unknown): string {
  if (isPromise(value)) return "await it first.";
  if (typeof value !== "string") return "pass a Uint8Array, such as readFileSync(path) gives.";
  if (/^\s*(<|data:image\/svg)/i.test(value)) return "for an SVG, pass its source to svg().";
  if (/^data:/i.test(value)) return 'decode the URL first: Buffer.from(url.split(",")[1], "base64").';
  if (/^(iVBORw0KGg|UklGR|R0lGOD|\/9j\/)/.test(value)) return 'decode it first: Buffer.from(text, "base64").';
  if (/^https?:/i.test(value)) return "Octavo fetches nothing: pass await (await fetch(url)).arrayBuffer().";
  return "Octavo reads no files: pass readFileSync(path).";
}

/**
 * A PNG, JPEG, WebP or GIF image, from the bytes of its file: `image(readFileSync("logo.png"), { width: 120 })`.
 *
 * With no `width` or `height`, its size follows from the resolution that the file states, or else from 96 pixels per
 * inch. The bytes are checked and copied at once. An image that is used several times is stored once in the PDF.
 */
export function image(bytes: Uint8Array | ArrayBuffer, options?: ImageOptions): PictureNode {
  if (!ArrayBuffer.isView(bytes) && !isArrayBuffer(bytes))
    throw mismatch("bytes", "the bytes of an image file", bytes, hintFor(bytes));
  const { maxDpi, ...checked } = checkOptions(options, "");
  const { source } = openRaster(bytes, "bytes");
  if (maxDpi === undefined) return makePicture(source, checked);
  return makePicture({ ...source, draw: (context: DrawContext) => ({ ...source.draw(context), maxDpi }) }, checked);
}
