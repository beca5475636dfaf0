// Draws an encoded symbol. Bars and modules are each one path, so no reader shows a seam between them.

import type { Paint } from "../../base/paint.js";
import { POINT } from "../../base/units.js";
import type { DrawContext } from "../../document/picture-source.js";
import type { StyleChange } from "../../document/text-style.js";
import type { Drawing, PathGraphic, TextGraphic } from "../../frame/drawing.js";
import { drawingKey, makePathGraphic, solidPaintStyle } from "../../picture/graphics.js";
import { OutlineBuilder, rectOutline } from "../../picture/outline.js";
import { traceModules } from "../../picture/trace-modules.js";
import type { LinearSymbol, MatrixSymbol } from "./symbologies.js";

export interface BarcodeAppearance {
  readonly color: Paint;
  readonly background: Paint;
  /** In modules. */
  readonly quietZone: readonly [left: number, right: number];
  /** Undefined if no text is shown. */
  readonly textStyle: StyleChange | undefined;
}

/** A symbol that can be drawn at any size. Its width and its default height are in modules, with the quiet zones. */
export interface SymbolArtist {
  readonly width: number;
  readonly height: number;
  draw(context: DrawContext): Drawing;
}

/** The size of the text in modules, at which a digit fits the seven modules that it has in an EAN. */
const TEXT_SIZE = 9.5;
/** In ems: the height of the text's line, and its baseline's distance from the bars. */
const LINE_HEIGHT = 1.3;
const BASELINE = 1;
/** In ems: how far guard bars reach below the others. */
const GUARD_DEPTH = 0.6;
/** The most of a code's height that its text takes, unless the text has a stated size. */
const MAX_TEXT_SHARE = 0.35;

export function matrixArtist({ modules }: MatrixSymbol, appearance: BarcodeAppearance): SymbolArtist {
  const { color, background } = appearance;
  const [margin] = appearance.quietZone;
  const [width, height] = [(modules[0]?.length ?? 0) + 2 * margin, modules.length + 2 * margin];
  const drawing: Drawing = {
    kind: "drawing",
    key: drawingKey("matrix", modules.map((row) => row.map(Number).join("")).join(), margin, color, background),
    width,
    height,
    bleed: 0,
    scanArea: [margin, margin, width - margin, height - margin],
    graphics: [
      makePathGraphic(rectOutline(0, 0, width, height), background),
      { ...makePathGraphic(traceModules(modules), color), transform: [1, 0, 0, 1, margin, margin] },
    ],
  };
  return { width, height, draw: () => drawing };
}

function barsGraphic(symbol: LinearSymbol, color: Paint, place: BarsPlace): PathGraphic {
  const { left, width, bottom, guardBottom } = place;
  const builder = new OutlineBuilder();
  const addRect = (x0: number, y0: number, x1: number, y1: number) => {
    builder.move(x0, y0);
    builder.line(x1, y0);
    builder.line(x1, y1);
    builder.line(x0, y1);
    builder.close();
  };
  let x = 0;
  for (const [index, bar] of symbol.bars.entries()) {
    const isGuard = symbol.retail?.guards.some(([from, to]) => x >= from && x < to);
    if (index % 2 === 0) addRect(left + x, 0, left + x + bar, isGuard ? guardBottom : bottom);
    x += bar;
  }
  if (symbol.bearer) {
    addRect(0, 0, width, symbol.bearer);
    addRect(0, bottom - symbol.bearer, width, bottom);
  }
  return makePathGraphic(builder.finish(), color);
}

/** In modules. */
interface BarsPlace {
  /** Where the first bar starts. */
  readonly left: number;
  readonly width: number;
  readonly bottom: number;
  readonly guardBottom: number;
}

/** Sets `text` about `center`, at `size` or as much smaller as fits `maxWidth`. All lengths are in modules. */
function textGraphic(
  text: string,
  { color, textStyle }: BarcodeAppearance,
  place: { readonly center: number; readonly baseline: number; readonly size: number; readonly maxWidth: number },
  context: DrawContext,
): TextGraphic {
  const shapingSize = 10;
  const { runs, width } = context.setText(text, {
    letterSpacing: 0,
    smallCaps: false,
    // Without this, Inter would join "->" into an arrow.
    features: { calt: 0, liga: 0 },
    ...textStyle,
    size: shapingSize * POINT,
    direction: "ltr",
  });
  const scale = Math.min(place.size / shapingSize, (place.maxWidth * POINT) / Math.max(1, width));
  return {
    kind: "text",
    runs,
    transform: [scale, 0, 0, scale, place.center - (scale * width) / POINT / 2, place.baseline],
    fill: solidPaintStyle(textStyle?.color ?? color),
    stroke: undefined,
    isStrokeOnly: false,
  };
}

/** `barHeight` is the default height of the bars, in modules. */
export function linearArtist(symbol: LinearSymbol, appearance: BarcodeAppearance, barHeight: number): SymbolArtist {
  const { color, background, quietZone, textStyle } = appearance;
  const { text, bars, retail, bearer = 0 } = symbol;
  const length = bars.reduce((sum, bar) => sum + bar, 0);
  // Digits that stand beside the bars need their room, however narrow the quiet zones are.
  const centers = (textStyle && retail?.digitCenters) ?? [];
  const left = Math.max(quietZone[0], ...centers.map((center) => Math.ceil(3 - center)));
  const width = left + Math.max(length + quietZone[1], ...centers.map((center) => Math.ceil(center + 3)));

  function draw(context: DrawContext): Drawing {
    const moduleSize = context.width / width;
    const height = context.height / moduleSize;
    const stated = typeof textStyle?.size === "number" ? textStyle.size / moduleSize : undefined;
    const wanted = textStyle ? (stated ?? Math.min(TEXT_SIZE, (MAX_TEXT_SHARE * height) / LINE_HEIGHT)) : 0;
    const size = retail ? Math.min(wanted, TEXT_SIZE) : wanted;
    const bottom = Math.max(0, height - LINE_HEIGHT * size);
    const baseline = bottom + BASELINE * size;
    const pieces = retail
      ? centers.map((center, at) => ({ text: text.charAt(at), center: left + center, maxWidth: 6.5 }))
      : [{ text: text.replace(/[^ -~]/g, " "), center: left + length / 2, maxWidth: width }];
    const texts = textStyle
      ? pieces.map((piece) => textGraphic(piece.text, appearance, { ...piece, baseline, size }, context))
      : [];
    const fonts = texts.flatMap(({ runs }) => runs.map((run) => [run.font.postScriptName, run.width]));
    return {
      kind: "drawing",
      key: drawingKey("bars", symbol, appearance, height, size, fonts),
      width,
      height,
      bleed: 0,
      scanArea: [0, Math.min(bearer, bottom / 2), width, Math.max(bottom - bearer, bottom / 2)],
      graphics: [
        makePathGraphic(rectOutline(0, 0, width, height), background),
        barsGraphic(symbol, color, { left, width, bottom, guardBottom: bottom + GUARD_DEPTH * size }),
        ...texts,
      ],
    };
  }
  return { width, height: barHeight + 2 * bearer + (textStyle ? LINE_HEIGHT * TEXT_SIZE : 0), draw };
}
