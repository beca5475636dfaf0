// The text of a line, unseen over its outlines, for selecting, searching and reading aloud.

import { toPoints } from "../../base/units.js";
import { type GlyphRun, isRightToLeft, type PlacedWord } from "../../frame/glyphs.js";
import { element, escaped } from "./xml.js";

/** One element a line, since browsers find no phrase that spans two. `words` are in the order typed. */
export function unseenText(runs: readonly GlyphRun[], words: readonly PlacedWord[]): string {
  const [first, last] = [runs[0], runs.at(-1)];
  const text = words.map(({ word }) => word.text).join("");
  if (!first || !last || !text.trim()) return "";
  const largest = runs.reduce((most, run) => (run.size > most.size ? run : most));
  const width = last.x + last.width - first.x;
  const attributes = {
    x: toPoints(first.x),
    y: toPoints(largest.baseline),
    "font-size": toPoints(largest.size),
    // Whatever font the viewer sets it in, it covers the outlines.
    textLength: width > 0 ? toPoints(width) : undefined,
    lengthAdjust: "spacingAndGlyphs",
    "fill-opacity": 0,
    "xml:space": "preserve",
    ...(words[0] && isRightToLeft(words[0].word) && { direction: "rtl", "text-anchor": "end" }),
  };
  return element("text", attributes, escaped(text));
}
