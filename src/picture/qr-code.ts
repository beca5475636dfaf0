import { fields, integerFrom, invalid, name, oneOf } from "../base/check.js";
import type { Outline } from "../base/geometry.js";
import { loadQr } from "../base/lazy.js";
import { BLACK } from "../base/paint.js";
import { POINT } from "../base/units.js";
import { type Color, color } from "../document/color.js";
import { type Length, positiveExtent } from "../document/length.js";
import { makePicture, PICTURE_OPTIONS, type PictureNode, type PictureOptions } from "../document/picture.js";
import type { Drawing } from "../frame/drawing.js";
import { keyOf, shapeOf } from "./marks.js";
import { OutlineBuilder, rectOutline } from "./outline.js";

export interface QrCodeOptions extends Pick<PictureOptions, "align" | "alt"> {
  /** Its side, with the quiet zone: 96 pt by default. */
  readonly size?: Length;
  /** How much of it may be damaged: 7% ("L"), 15% ("M", the default), 25% ("Q") or 30% ("H"). */
  readonly errorCorrection?: "L" | "M" | "Q" | "H";
  /** The blank margin that scanners need, in modules: 4 by default. */
  readonly quietZone?: number;
  readonly color?: Color;
  /** White by default, so that it scans on any ground. */
  readonly background?: Color;
}

const qrOptions = fields("qrCode()", {
  size: positiveExtent,
  errorCorrection: oneOf("L", "M", "Q", "H"),
  quietZone: integerFrom(0, 100),
  color,
  background: color,
  align: PICTURE_OPTIONS.align,
  alt: PICTURE_OPTIONS.alt,
} satisfies Record<keyof QrCodeOptions, unknown>);

/** What the largest symbol holds. Digits pack tighter, but never three to a byte. */
const MOST_BYTES = { L: 2953, M: 2331, Q: 1663, H: 1273 };

function modulesOf(text: string, ecc: keyof typeof MOST_BYTES, border: number): boolean[][] {
  const bytes = new TextEncoder().encode(text);
  // Payment codes name their own character set, and some banking apps refuse a second mark.
  const utf8 = bytes.length > text.length && !/^(BCD|SPC)\r?\n/.test(text);
  const options = { ecc, border, utf8 };
  try {
    // uqr packs digits and capitals only from a string, but throws on a string with half of a surrogate pair.
    if (bytes.length < 3 * MOST_BYTES[ecc])
      return loadQr().encode(bytes.length === text.length ? text : [...bytes], options).data;
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
  }
  const summary = `The text has ${bytes.length} bytes, but a QR code at level "${ecc}" holds ${MOST_BYTES[ecc] - Number(utf8)}.`;
  throw invalid("text", summary, ecc === "L" ? "shorten it." : 'shorten it, or lower "errorCorrection".');
}

/** Follows the border of each dark region. With no edge between two dark modules, no reader can show a seam there. */
function traceModules(modules: readonly (readonly boolean[])[]): Outline {
  const isDark = (x: number, y: number) => modules[y]?.[x] === true;
  // Whether the edge that leaves a corner in this direction has a dark module on its right, and a light one on its left.
  const isBorder = (x: number, y: number, dx: number, dy: number) =>
    isDark(x + (dx - dy - 1) / 2, y + (dy + dx - 1) / 2) && !isDark(x + (dx + dy - 1) / 2, y + (dy - dx - 1) / 2);
  const side = modules.length;
  const passed = new Uint8Array(side * side);
  const tracer = new OutlineBuilder();
  for (let first = 0; first < passed.length; first++) {
    let [x, y, dx, dy] = [first % side, Math.floor(first / side), 1, 0];
    if (passed[first] || !isBorder(x, y, dx, dy)) continue;
    tracer.move(x, y);
    do {
      if (dx === 1) passed[y * side + x] = 1;
      x += dx;
      y += dy;
      const turn = isBorder(x, y, -dy, dx) ? 1 : isBorder(x, y, dx, dy) ? 0 : -1;
      if (turn === 0) continue;
      tracer.line(x, y);
      [dx, dy] = [-turn * dy, turn * dx];
    } while (dx !== 1 || y * side + x !== first);
    tracer.close();
  }
  return tracer.finish();
}

/** A QR code of the text in UTF-8. */
export function qrCode(text: string, options?: QrCodeOptions): PictureNode {
  const { size = 96 * POINT, errorCorrection = "M", quietZone = 4, ...given } = qrOptions(options, "");
  const { color: dark = BLACK, background = color("white", "background") } = given;
  const modules = modulesOf(name(text, "text"), errorCorrection, quietZone);
  const side = modules.length;
  const drawing: Drawing = {
    kind: "drawing",
    key: keyOf("qr", text, errorCorrection, quietZone, dark.name, background.name),
    width: side,
    height: side,
    bleed: 0,
    scanned: [quietZone, quietZone, side - quietZone, side - quietZone],
    marks: [shapeOf(rectOutline(0, 0, side, side), background), shapeOf(traceModules(modules), dark)],
  };
  // A share of the parent's height would not be the same length as that share of its width.
  const height = typeof size === "number" ? size : undefined;
  const natural = height ?? 96 * POINT;
  return makePicture(
    { width: natural, height: natural, draw: () => drawing },
    { alt: text, ...given, width: size, height },
  );
}
