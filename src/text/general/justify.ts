// Stretches or shrinks the spaces of a line, so that it fills its width.

import { EM } from "../../base/units.js";
import { advanceOf, copySegment, type TextSegment } from "./segment.js";

/** Optimal line breaking may take this share of a space's width away, as TeX does. */
export const MAX_SHRINK = 1 / 3;

/** The segments after which a line may stretch: those after its first word and its last tab. */
function stretchablePart(segments: readonly TextSegment[]): TextSegment[] {
  const firstWord = segments.findIndex((segment) => segment.kind === "word");
  return segments.slice(Math.max(0, firstWord, segments.findLastIndex((segment) => segment.kind === "tab") + 1), -1);
}

/** The width of the spaces that `justify` changes. */
export function widthOfSpaces(segments: readonly TextSegment[]): number {
  return stretchablePart(segments).reduce((sum, { kind, width }) => sum + (kind === "space" ? width : 0), 0);
}

/**
 * Distributes `extraWidth`, which may be negative, among the spaces. In text without spaces, such as Chinese, it goes to
 * the break opportunities.
 */
export function justify(segments: readonly TextSegment[], extraWidth: number): TextSegment[] {
  const inner = stretchablePart(segments);
  const spaces = inner.filter((segment) => segment.kind === "space");
  const opportunities = spaces.length > 0 ? spaces : inner.filter((segment) => segment.breakAfter);
  let remaining = extraWidth;
  let done = 0;
  return segments.map((segment) => {
    if (segment !== opportunities[done]) return segment;
    const share = Math.floor((remaining * EM) / (opportunities.length - done++) / segment.style.size);
    const changed = copySegment(segment, { gap: segment.gap + share });
    remaining -= advanceOf(changed) - advanceOf(segment);
    return changed;
  });
}
