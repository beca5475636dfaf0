// Highlights, underlines and strokes through text, as rules, and the areas of links.
import type { LinkArea, RuleFrame } from "../../frame/frame.js";
import type { ComputedStyle } from "../style.js";
import { advanceOf, type Piece } from "./piece.js";

/** Each stretch of pieces, in their order from the left, whose styles share something. */
function stretches<T>(pieces: readonly Piece[], left: number, of: (style: ComputedStyle) => T | undefined) {
  const found: { shared: T; x: number; width: number }[] = [];
  let x = left;
  let start = left;
  pieces.forEach((piece, index) => {
    const shared = of(piece.style);
    const next = pieces[index + 1];
    const end = x + piece.width;
    x += advanceOf(piece);
    if (shared && next && shared === of(next.style)) return;
    if (shared) found.push({ shared, x: start, width: end - start });
    start = x;
  });
  return found;
}

export function bandsOf(
  pieces: readonly Piece[],
  kind: "highlight" | "underline" | "strike",
  left: number,
  baseline: number,
): RuleFrame[] {
  return stretches(pieces, left, (style) => style.bands?.[kind]).map(
    ({ shared: { top, height, paint }, x, width }) => ({
      kind: "rule",
      x,
      y: baseline - top,
      width,
      height,
      paint,
    }),
  );
}

export function linksOf(pieces: readonly Piece[], left: number, y: number, height: number): LinkArea[] {
  return stretches(pieces, left, (style) => style.link).map(({ shared: target, x, width }) => ({
    x,
    y,
    width,
    height,
    target,
  }));
}
