// The ink of text: outlines, so that no font need be installed.

import { EM, toPoints } from "../../base/units.js";
import type { FrameFont, GlyphRun } from "../../frame/glyphs.js";
import { type PlacedGlyph, placeGlyphs } from "../../frame/place-glyphs.js";
import type { Definitions } from "./definitions.js";
import { type Attributes, element, matrix } from "./xml.js";

const VERBS = { moveTo: "M", lineTo: "L", quadraticCurveTo: "Q", bezierCurveTo: "C", closePath: "Z" };

/** `place` takes each coordinate in thousandths of an em, with 0 for an x and 1 for a y. */
function pathData(font: FrameFont, id: number, place: (value: number, axis: number) => number): string {
  const { commands, unitsPerEm } = font.outline(id);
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
    .map((glyph) => pathData(run.font, glyph[0], inPoints(glyph)))
    .join("");
}

/** The glyphs of one page, each defined once. */
export class Glyphs {
  /** A glyph with no ink has an empty reference. */
  private readonly references = new Map<FrameFont, Map<number, string>>();

  constructor(private readonly definitions: Definitions) {}

  private referenceTo(font: FrameFont, id: number): string {
    const known = this.references.get(font) ?? new Map<number, string>();
    let reference = known.get(id);
    if (reference === undefined) {
      const d = pathData(font, id, (value) => Math.round(10 * value) / 10);
      reference = d && this.definitions.add("path", { d });
      this.references.set(font, known.set(id, reference));
    }
    return reference;
  }

  draw(run: GlyphRun, fill: Attributes): string {
    let uses = "";
    for (const [id, x, y] of placeGlyphs(run)) {
      const reference = this.referenceTo(run.font, id);
      if (reference) uses += `<use href="${reference}"${x ? ` x="${x}"` : ""}${y ? ` y="${y}"` : ""}/>`;
    }
    const scale = toPoints(run.size) / EM;
    const transform = matrix([scale, 0, 0, scale, toPoints(run.x), toPoints(run.baseline)]);
    return uses && element("g", { transform, ...fill }, uses);
  }
}
