// Where a highlight, an underline, an overline and a strikethrough lie.

import type { LinePattern, Paint } from "../base/paint.js";
import { atSize, PIXEL, resolvePercent } from "../base/units.js";
import type { StyleChange } from "../document/text-style.js";
import { fontMeasure, type MeasuredStyle } from "./line-metrics.js";

/** One of them, drawn as a rectangle. `top` is its distance above the line's baseline. */
export interface TextDecoration {
  readonly top: number;
  readonly height: number;
  readonly paint: Paint;
  readonly style?: LinePattern | undefined;
}

type LineKind = "underline" | "overline" | "strike";

export type TextDecorations = Readonly<Record<"highlight" | LineKind, TextDecoration | undefined>>;

/** How far above the text's baseline a line of this thickness starts. */
function topOfLine(kind: LineKind, thickness: number, style: MeasuredStyle): number {
  const half = Math.round(thickness / 2);
  if (kind === "overline") return fontMeasure("ascent", style) + (style.followsCss ? thickness : 0);
  if (!style.followsCss) return atSize(kind === "strike" ? 290 : -150, style.size) + half;
  return kind === "strike" ? Math.round(fontMeasure("ascent", style) / 3) + half : -PIXEL * Math.ceil(half / PIXEL);
}

/**
 * A decoration keeps the size and colour of the text that asked for it, whatever styles are nested in that text. Undefined
 * if there is none.
 */
export function deriveDecorations(
  parent: TextDecorations | undefined,
  change: StyleChange,
  style: MeasuredStyle & { readonly paint: Paint; readonly rise: number },
): TextDecorations | undefined {
  const { size, paint, rise, followsCss } = style;
  const line = (kind: LineKind): TextDecoration | undefined => {
    const option = change[kind];
    if (!option) return option === false ? undefined : parent?.[kind];
    const automatic = followsCss ? PIXEL * Math.max(1, Math.floor(size / 10 / PIXEL)) : atSize(60, size);
    const thickness = option.width === undefined ? automatic : resolvePercent(option.width, size);
    const offset = kind === "underline" ? option.offset : undefined;
    return {
      top: rise + (offset === undefined ? topOfLine(kind, thickness, style) : -resolvePercent(offset, size)),
      height: option.style === "double" ? 3 * thickness : thickness,
      paint: option.color ?? paint,
      style: option.style === "solid" ? undefined : option.style,
    };
  };
  const background = change.highlight && {
    top: rise + atSize(930, size),
    height: atSize(1160, size),
    paint: change.highlight,
  };
  const highlight = (background ?? parent?.highlight) || undefined;
  const [underline, overline, strike] = [line("underline"), line("overline"), line("strike")];
  return (highlight ?? underline ?? overline ?? strike) && { highlight, underline, overline, strike };
}
