// The builder `barcode()`: its options, its size on the page, and the refusal of a code that is too small to scan.

import { boolean, type Check, fields, integerFrom, invalid, mismatch, oneOf } from "../../base/check.js";
import { BLACK } from "../../base/paint.js";
import { childPath } from "../../base/path.js";
import { POINT } from "../../base/units.js";
import { type Color, color } from "../../document/color.js";
import { type Length, positiveLength } from "../../document/length.js";
import type { PictureNode } from "../../document/nodes.js";
import { makePicture, PICTURE_BOX_OPTIONS, type PictureOptions } from "../../document/picture.js";
import type { DrawContext } from "../../document/picture-source.js";
import type { Drawing } from "../../frame/drawing.js";
import { EncoderRefusal } from "./bwip.js";
import { linearArtist, matrixArtist } from "./draw.js";
import { type BarcodeType, SYMBOLOGIES, type Symbology } from "./symbologies.js";

/** The text to encode. GS1 data is written as `"(01)09521234543213(10)LOT7"`, or as pairs: `[["10", "LOT7"]]`. */
export type BarcodeData = string | readonly (readonly [identifier: string, value: string])[];

export interface BarcodeOptions extends Omit<PictureOptions, "width" | "height" | "fit" | "objectPosition" | "shrink"> {
  readonly type: BarcodeType;
  /** The width, including the quiet zones. With neither this nor `moduleSize`, the code shrinks to fit. */
  readonly width?: Length;
  /** The height, including the text. A 2D code keeps its proportions. */
  readonly height?: Length;
  /** The width of the narrowest bar, or the side of the smallest square, such as "0.5mm". It sets the code's width. */
  readonly moduleSize?: Length;
  /** The blank margin that scanners need, in modules. The default is at least what the type's standard asks for. */
  readonly quietZone?: number;
  /** Whether a linear code has its data printed under the bars, as it has by default. The option `text` styles that. */
  readonly showText?: boolean;
  /** Adds the optional check character of "code39" or "itf". The other types always have theirs. */
  readonly checkDigit?: boolean;
  /** For "pdf417": the columns of data, from 1 to 30. More columns make the code wider and lower. */
  readonly columns?: number;
  /** The colour of the bars and the text. The default is black. */
  readonly color?: Color;
  /** The colour of the spaces and the quiet zones. The default is white, so that the code scans on any background. */
  readonly background?: Color;
}

const MILLIMETRE = (72 * POINT) / 25.4;
/** Lower bars are hard to aim at. In millimetres. */
const MIN_BAR_HEIGHT = 2.5;

const isType = (value: string): value is BarcodeType => Object.hasOwn(SYMBOLOGIES, value);
const TYPES = Object.keys(SYMBOLOGIES).filter(isType);

const barcodeType: Check<BarcodeType> = (value, path) => {
  const plain = typeof value === "string" ? value.toLowerCase().replace(/[^a-z\d]/g, "") : "";
  if (/^qr(code)?$/.test(plain))
    throw invalid(path, "barcode() does not draw QR codes.", 'use qrCode(), from "octavo".');
  if (plain !== value && isType(plain)) throw mismatch(path, "a type of barcode", value, `did you mean "${plain}"?`);
  return oneOf(...TYPES)(value, path);
};

const absoluteLength: Check<number> = (value, path) => {
  const length = positiveLength(value, path);
  if (typeof length !== "number") throw mismatch(path, 'a length such as "0.5mm"', value);
  return length;
};

const barcodeOptions = fields("barcode()", {
  ...PICTURE_BOX_OPTIONS,
  type: barcodeType,
  moduleSize: absoluteLength,
  quietZone: integerFrom(0, 100),
  showText: boolean,
  checkDigit: boolean,
  columns: integerFrom(1, 30),
  color,
  background: color,
} satisfies Record<keyof BarcodeOptions, unknown>);

function encode(symbology: Symbology, data: unknown, options: Parameters<Symbology["encode"]>[2]) {
  const { name } = symbology;
  for (const option of ["checkDigit", "columns"] as const)
    if (options[option] !== undefined && symbology.option !== option)
      throw invalid(option, `"${option}" is not an option of ${name}.`, "remove it.");
  try {
    return symbology.encode(name, data, options);
  } catch (cause) {
    // The data has been checked, so only its length is left for the library to refuse.
    if (!(cause instanceof EncoderRefusal)) throw cause;
    if (options.columns === undefined)
      throw invalid("data", `The data does not fit in one ${name} code.`, "shorten it.");
    throw invalid(
      "columns",
      `The data does not fit in ${options.columns} columns.`,
      "change the number, or remove it.",
    );
  }
}

const inMillimetres = (units: number, round: (value: number) => number) =>
  `${round((100 * units) / MILLIMETRE) / 100} mm`;

/** A code that nobody can scan has lost its content, so by default the render fails. */
function reportIfTooSmall(
  drawing: Drawing,
  code: { name: string; minWidth: number; isLinear: boolean },
  context: DrawContext,
): void {
  const { name, minWidth, isLinear } = code;
  const [, top = 0, , bottom = 0] = drawing.scanArea ?? [];
  const report = (side: string, has: number, needs: number, hint: string) =>
    context.report({
      level: "warning",
      type: "barcode_too_small",
      message: `This ${name} code is too small to scan: its ${side} is ${inMillimetres(has, Math.floor)}, but it needs ${inMillimetres(needs, Math.ceil)}.`,
      hint,
      losesContent: true,
    });
  const barHeight = ((bottom - top) * context.height) / drawing.height;
  if (context.width < minWidth) report("width", context.width, minWidth, "give it more room, or shorten the data.");
  else if (isLinear && barHeight < MIN_BAR_HEIGHT * MILLIMETRE)
    report("bars' height", barHeight, MIN_BAR_HEIGHT * MILLIMETRE, "make it higher.");
}

/** A barcode of `data`, as a vector picture. Its `alt` is the data by default. */
export function barcode(data: BarcodeData, options: BarcodeOptions): PictureNode {
  const { type, moduleSize, quietZone, showText, checkDigit, columns, ...rest } = barcodeOptions(options, "");
  const { color: dark = BLACK, background = color("white", "background"), ...box } = rest;
  const symbology = SYMBOLOGIES[type ?? barcodeType(type, "type")];
  const symbol = encode(symbology, data, { checkDigit, columns });
  const isLinear = "bars" in symbol;
  if (showText && !isLinear)
    throw invalid("showText", `${symbology.name} has no line of text.`, "put a text() under the code.");
  if (typeof box.text?.size === "object")
    throw invalid(childPath("text", "size"), "A barcode's text takes no relative size.", "pass points, such as 8.");
  const clash = box.width !== undefined ? "width" : !isLinear && box.height !== undefined && "height";
  if (moduleSize !== undefined && clash)
    throw invalid("moduleSize", `"moduleSize" and "${clash}" both set the code's size.`, "remove one of them.");

  const appearance = {
    color: dark,
    background,
    quietZone: quietZone === undefined ? symbology.quietZone : ([quietZone, quietZone] as const),
    textStyle: showText === false ? undefined : (box.text ?? {}),
  };
  const artist = isLinear
    ? linearArtist(symbol, appearance, symbol.barHeight / symbology.moduleSize)
    : matrixArtist(symbol, appearance);
  const unit = moduleSize ?? Math.round(symbology.moduleSize * MILLIMETRE);
  const size = { width: Math.round(artist.width * unit), height: Math.round(artist.height * unit) };
  const minWidth = Math.floor(artist.width * Math.floor(symbology.minModuleSize * MILLIMETRE));
  const draw = (context: DrawContext) => {
    const drawing = artist.draw(context);
    reportIfTooSmall(drawing, { minWidth, isLinear, name: symbology.name }, context);
    return drawing;
  };
  // A linear code's two sides are independent, and it is drawn anew for each size, so its text is never stretched.
  const sizing = isLinear
    ? ({ fit: "fill", defaultSize: size, shrink: moduleSize === undefined && box.width === undefined } as const)
    : { defaultSize: moduleSize === undefined ? undefined : size };
  return makePicture({ ...size, minWidth, draw }, { alt: symbol.text, ...box, ...sizing });
}
