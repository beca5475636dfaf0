// Recognises a file of a format that is not read, so that the error can say what to do with it.

import { UnusableImageError } from "./bitmap.js";
import { latin1 } from "./bytes.js";

const CONVERT = "convert it to PNG or JPEG first, with a tool such as sharp or ImageMagick.";
const convertWith = (command: string, library: string) =>
  `convert it to JPEG first, as with "${command}" from ${library}, or export it as JPEG from a photo app.`;
const AS_BYTES = "keep the file as bytes all the way: read it with no encoding.";

/** Each pattern is tried on the file's start, read as Latin-1. */
const FORMATS: readonly (readonly [pattern: RegExp, name: string, hint?: string])[] = [
  [/^.{4}ftyp(.{4}){0,8}avi[fs]/s, "an AVIF image", convertWith("avifdec photo.avif photo.jpg", "libavif")],
  [
    /^.{4}ftyp(hei[cxms]|hev[cx]|m[is]f1)/s,
    "a HEIC image",
    convertWith("heif-convert photo.heic photo.jpg", "libheif"),
  ],
  [/^BM.{4}\0{4}/s, "a BMP image"],
  [/^(II[*+]\0|MM\0[*+])/, "a TIFF image"],
  [/^(\0{3}\fjP {2}|\xff\x4f\xff\x51)/, "a JPEG 2000 image"],
  [/^(\0{3}\fJXL |\xff\n)/, "a JPEG XL image"],
  [/^%PDF-/, "a PDF", "convert its page to SVG for svg(), or to PNG, with a tool such as pdftocairo."],
  [/<(!doctype html|html|head|body)[\s>]/i, "an HTML page", "check the download: the server may have sent an error."],
  [/<(!doctype )?svg[\s>]/i, "an SVG", "pass it to svg()."],
  [/^(iVBORw0KGg|UklGR|R0lGOD|\/9j\/|data:)/, "base64 text", 'decode it first: Buffer.from(text, "base64").'],
  [/^(\xef\xbf\xbd|\xc2\x89|\xfd)PNG|^\x89PNG(\n|\r\r)/, "a PNG that was mangled as text", AS_BYTES],
  [/^((\xef\xbf\xbd){3}|\xc3\xbf\xc3\x98)/, "a JPEG that was mangled as text", AS_BYTES],
  [/^RIFF.{5,12}WEBP/s, "a WebP that was mangled as text", AS_BYTES],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer", "fetch the real file with git lfs pull."],
];

export function otherFormatError(file: Uint8Array): UnusableImageError {
  if (file.length === 0)
    return new UnusableImageError("The image file is empty.", "check that it was read to the end.");
  const start = latin1(file, 0, 1024);
  const [, name, hint = CONVERT] = FORMATS.find(([pattern]) => pattern.test(start)) ?? [];
  return name
    ? new UnusableImageError(`The file is ${name}, but an image must be a PNG, JPEG, WebP or GIF.`, hint)
    : new UnusableImageError("The file is not a PNG, JPEG, WebP or GIF image.", [
        { text: "pass the bytes of a whole image file", textForFile: "give a whole image file" },
      ]);
}
