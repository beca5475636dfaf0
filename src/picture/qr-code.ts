// The builder `qrCode()`. The library uqr encodes the text into modules, which are the code's small squares. They are
// then traced into one vector outline.

import { fields, integerFrom, name, oneOf } from "../base/check.js";
import { OctavoError } from "../base/error.js";
import { loadQr } from "../base/lazy.js";
import { BLACK } from "../base/paint.js";
import { isPercentage, POINT } from "../base/units.js";
import { type Color, color } from "../document/color.js";
import { type Length, positiveLength } from "../document/length.js";
import type { PictureNode } from "../document/nodes.js";
import { makePicture, PICTURE_BOX_OPTIONS, type PictureOptions } from "../document/picture.js";
import type { Drawing } from "../frame/drawing.js";
import { drawingKey, makePathGraphic } from "./graphics.js";
import { rectOutline } from "./outline.js";
import { traceModules } from "./trace-modules.js";

export interface QrCodeOptions extends Omit<PictureOptions, "width" | "height" | "fit" | "objectPosition" | "shrink"> {
  /** The length of the code's side, including the quiet zone. The default is 96 pt. */
  readonly size?: Length;
  /**
   * How much of the code may be damaged while it still scans: 7% ("L"), 15% ("M", the default), 25% ("Q") or 30% ("H").
   */
  readonly errorCorrection?: "L" | "M" | "Q" | "H";
  /** The blank margin that scanners need, in modules (the code's small squares). The default is 4. */
  readonly quietZone?: number;
  /** The colour of the dark modules. The default is black. */
  readonly color?: Color;
  /** The colour of the light modules. The default is white, so that the code scans on any background. */
  readonly background?: Color;
}

const DEFAULT_SIZE = 96 * POINT;

const { width: _width, height: _height, ...boxOptions } = PICTURE_BOX_OPTIONS;
const qrOptions = fields("qrCode()", {
  ...boxOptions,
  size: positiveLength,
  errorCorrection: oneOf("L", "M", "Q", "H"),
  quietZone: integerFrom(0, 100),
  color,
  background: color,
} satisfies Record<keyof QrCodeOptions, unknown>);

/** The bytes that the largest code holds, by level. Digits are packed tighter, but never three to a byte. */
const MAX_BYTES = { L: 2953, M: 2331, Q: 1663, H: 1273 };

function encodeModules(text: string, ecc: keyof typeof MAX_BYTES, border: number): boolean[][] {
  const bytes = new TextEncoder().encode(text);
  // `utf8` adds a marker for the character set. Payment codes name their own, and some banking apps refuse a second
  // one.
  const utf8 = bytes.length > text.length && !/^(BCD|SPC)\r?\n/.test(text);
  const options = { ecc, border, utf8 };
  try {
    // uqr packs digits and capitals only from a string, but throws on a string with half of a surrogate pair.
    if (bytes.length < 3 * MAX_BYTES[ecc])
      return loadQr().encode(bytes.length === text.length ? text : [...bytes], options).data;
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
  }
  const summary = `The text has ${bytes.length} bytes, but a QR code at level "${ecc}" holds ${MAX_BYTES[ecc] - Number(utf8)}.`;
  const lowerLevel = ecc === "L" ? [] : [{ text: 'lower "errorCorrection"', option: "errorCorrection" }];
  throw new OctavoError("invalid_input", summary, { path: "text", hint: [{ text: "shorten it" }, ...lowerLevel] });
}

/** A QR code of `text`, encoded as UTF-8, as a vector picture. Its `alt` is the text by default. */
export function qrCode(text: string, options?: QrCodeOptions): PictureNode {
  const { size = DEFAULT_SIZE, errorCorrection = "M", quietZone = 4, ...rest } = qrOptions(options, "");
  const { color: dark = BLACK, background = color("white", "background"), ...checked } = rest;
  const modules = encodeModules(name(text, "text"), errorCorrection, quietZone);
  const side = modules.length;
  const drawing: Drawing = {
    kind: "drawing",
    key: drawingKey("qr", text, errorCorrection, quietZone, dark.name, background.name),
    width: side,
    height: side,
    bleed: 0,
    scanArea: [quietZone, quietZone, side - quietZone, side - quietZone],
    allowsLogo: true,
    graphics: [
      makePathGraphic(rectOutline(0, 0, side, side), background),
      makePathGraphic(traceModules(modules), dark),
    ],
  };
  // A percentage sets only the width. The same percentage of the parent's height would be another length.
  const height = isPercentage(size) ? undefined : size;
  const natural = typeof size === "number" ? size : DEFAULT_SIZE;
  return makePicture(
    { width: natural, height: natural, draw: () => drawing },
    { alt: text, ...checked, width: size, height },
  );
}
