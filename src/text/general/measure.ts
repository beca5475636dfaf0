// Measures a paragraph. The min-content width is that of the widest text between two break opportunities, where a
// number counts as unbreakable. The max-content width is that of the longest line when nothing wraps.

import { atSize, resolvePercent } from "../../base/units.js";
import type { ParagraphState } from "../context.js";
import { UNLIMITED_WIDTH } from "../line-shape.js";
import { NumberFinder } from "../numbers.js";
import type { WidthRange } from "../width-range.js";
import { GeneralLineBreaker } from "./line-breaker.js";
import { advanceOf, type TextSegment } from "./segment.js";
import type { StyledText } from "./styled-text.js";

/**
 * `longestWord` is in ems: a longer word counts as only that wide, because it can be cut. Numbers and pictures cannot.
 */
export function measureSegments(
  segments: TextSegment[],
  text: StyledText,
  state: ParagraphState,
  longestWord?: number,
): WidthRange {
  const { followsCss } = text.base;
  let min = 0;
  const indent = resolvePercent(text.base.indent, 0);
  const numbers = new NumberFinder(text.text, 0, followsCss);
  const otherIndent = followsCss ? 0 : Math.max(0, -indent);
  let x = indent + otherIndent;
  for (let index = 0; index < segments.length; index++) {
    const segment = segments[index];
    if (!segment) break;
    const { kind, word, style, object, start } = segment;
    const next = segments[index + 1]?.start;
    let maxWordWidth = Number.POSITIVE_INFINITY;
    if (longestWord !== undefined && !object && !segment.field) {
      const last = (next ?? text.text.length) - 1;
      if (!(numbers.cutAt(start) ?? numbers.cutAt(start + 1) ?? numbers.cutAt(last)))
        maxWordWidth = Math.round(longestWord * style.size);
    }
    const isCutAnywhere = style.overflowWrap === "anywhere" && style.wraps && !object && !segment.field;
    if (isCutAnywhere) maxWordWidth = atSize(Math.max(0, ...word.glyphs.map(({ advance }) => advance)), style.size);
    if (kind === "word") min = Math.max(min, Math.min(maxWordWidth, x + (object?.minWidth ?? segment.width)));
    if (kind === "hyphen") min = Math.max(min, Math.min(maxWordWidth, x + atSize(word.width, style.size)));
    const breaks =
      kind === "newline" || isCutAnywhere || (segment.breakAfter && next !== undefined && !numbers.cutAt(next));
    x = breaks ? otherIndent : x + (object?.minWidth ?? advanceOf(segment));
  }
  let max = 0;
  const segmentSource = {
    from: 0,
    done: true,
    addBatch: (all: TextSegment[]) => {
      for (const segment of segments) all.push(segment);
    },
  };
  for (const line of new GeneralLineBreaker(text, segmentSource, UNLIMITED_WIDTH, state).nextBatch())
    max = Math.max(max, line.indent + line.width);
  return { min: Math.min(min, max), max };
}
