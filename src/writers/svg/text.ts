// Text is drawn as glyph outlines, so that no font needs to be installed. An invisible `<text>` lies over each line,
// for selecting, searching and reading aloud.

import { EM, toPoints } from "../../base/units.js";
import {
  type FrameFont,
  type GlyphOutline,
  type GlyphRun,
  isRightToLeft,
  type PlacedWord,
  SYNTHETIC,
} from "../../frame/glyphs.js";
import { type PlacedGlyph, placeGlyphs } from "../../frame/place-glyphs.js";
import { paintAttributes } from "./color.js";
import type { SvgDefinitions } from "./definitions.js";
import { element, escapeXml, matrix, type SvgAttributes } from "./xml.js";

const VERBS = { moveTo: "M", lineTo: "L", quadraticCurveTo: "Q", bezierCurveTo: "C", closePath: "Z" };

/**
 * The SVG path data of a glyph. `place` converts each coordinate from thousandths of an em. Its axis is 0 for x and 1
 * for y.
 */
function pathData({ commands, unitsPerEm }: GlyphOutline, place: (value: number, axis: number) => number): string {
  const coordinate = (units: number, index: number) => place(((index % 2 ? -EM : EM) * units) / unitsPerEm, index % 2);
  return commands.map(({ command, args }) => VERBS[command] + args.map(coordinate).join(" ")).join("");
}

/** A run as one path, in points. A stroke or a gradient needs that, since each `use` has a space of its own. */
export function runPathData(run: GlyphRun): string {
  const inPoints =
    ([, x, y]: PlacedGlyph) =>
    (value: number, axis: number) =>
      toPoints(Math.round((axis ? run.baseline : run.x) + ((value + (axis ? y : x)) * run.size) / EM));
  return placeGlyphs(run)
    .map((glyph) => pathData(run.font.outline(glyph[0]), inPoints(glyph)))
    .join("");
}

/** The glyphs of one page, each defined once. */
export class GlyphWriter {
  /** The reference to each glyph's definition. It is empty for a glyph with no outline, such as a space. */
  private readonly references = new Map<FrameFont, Map<number, string>>();

  constructor(private readonly definitions: SvgDefinitions) {}

  private define(font: FrameFont, id: number): string {
    const dataOf = (outline: GlyphOutline) => pathData(outline, (value) => Math.round(10 * value) / 10);
    if (!font.colorLayers) {
      const d = dataOf(font.outline(id));
      return d && this.definitions.add("path", { d });
    }
    const layers = font
      .colorLayers(id)
      .map(({ outline, paint }) =>
        element("path", { d: dataOf(outline), ...(paint && paintAttributes("fill", paint)) }),
      );
    return this.definitions.add("g", { stroke: "none" }, layers.join(""));
  }

  private referenceTo(font: FrameFont, id: number): string {
    const known = this.references.get(font) ?? new Map<number, string>();
    let reference = known.get(id);
    if (reference === undefined) {
      reference = this.define(font, id);
      this.references.set(font, known.set(id, reference));
    }
    return reference;
  }

  draw(run: GlyphRun, fill: SvgAttributes): string {
    let uses = "";
    for (const [id, x, y] of placeGlyphs(run)) {
      const reference = this.referenceTo(run.font, id);
      if (reference) uses += `<use href="${reference}"${x ? ` x="${x}"` : ""}${y ? ` y="${y}"` : ""}/>`;
    }
    const scale = toPoints(run.size) / EM;
    const { isBold, isSlanted } = run.font.synthetic ?? {};
    const stroke = isBold && { ...paintAttributes("stroke", run.paint), "stroke-width": SYNTHETIC.stroke };
    const transform = matrix([
      scale,
      0,
      isSlanted ? (-scale * SYNTHETIC.slant) / EM : 0,
      scale,
      toPoints(run.x),
      toPoints(run.baseline),
    ]);
    return uses && element("g", { transform, ...fill, ...stroke }, uses);
  }
}

/**
 * Makes one element for a whole line, since browsers find no phrase that spans two elements. `words` are in the order
 * typed.
 */
export function invisibleText(runs: readonly GlyphRun[], words: readonly PlacedWord[]): string {
  const [first, last] = [runs[0], runs.at(-1)];
  const text = words.map(({ word }) => word.text).join("");
  if (!first || !last || !text.trim()) return "";
  const largest = runs.reduce((largestSoFar, run) => (run.size > largestSoFar.size ? run : largestSoFar));
  const width = last.x + last.width - first.x;
  const attributes = {
    x: toPoints(first.x),
    y: toPoints(largest.baseline),
    "font-size": toPoints(largest.size),
    // This stretches the text over the outlines, whatever font the viewer uses for it.
    textLength: width > 0 ? toPoints(width) : undefined,
    lengthAdjust: "spacingAndGlyphs",
    "fill-opacity": 0,
    "xml:space": "preserve",
    ...(words[0] && isRightToLeft(words[0].word) && { direction: "rtl", "text-anchor": "end" }),
  };
  return element("text", attributes, escapeXml(text));
}
