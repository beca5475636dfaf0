// The style of one element, in the engine's terms. The converter makes nodes from it.

import type { Length, TextStyle } from "octavo";
import type { BoxSide } from "../../../css/shorthands.js";
import type { Declaration } from "../../../css/syntax.js";

export interface CssBorder {
  width?: number;
  isDrawn?: boolean;
  color?: string;
}

export interface ElementStyle {
  /** The font size in points, as far as that can be known before layout. */
  fontSize: number;
  text: { -readonly [Key in keyof TextStyle]: TextStyle[Key] };
  margin: { [S in BoxSide]?: Length };
  padding: { [S in BoxSide]?: Length };
  border: { [S in BoxSide]?: CssBorder };
  background?: string;
  radius?: number;
  width?: Length;
  maxWidth?: Length;
  height?: number;
  objectFit?: "contain" | "cover" | "fill";
  float?: "left" | "right";
  breakBefore?: boolean;
  breakAfter?: boolean;
  keepTogether?: boolean;
  keepWithNext?: boolean;
  display?: "block" | "inline";
  /** The element is a flex or grid container, whose children we stack instead. Only a table's part or a list's item is. */
  isFlexOrGrid?: boolean;
  /** Set if CSS's own layout makes the element's box, from these declarations. See css-boxes.ts. */
  cssBox?: readonly Declaration[];
  /** The theme makes the element's box, and absolutely positioned boxes inside it are placed in that. */
  isContainingBlock?: boolean;
  /** A colour or a background of the element, or one that may lie under it, is not drawn. See contrast.ts. */
  hasUndrawnColor?: boolean;
  /** Whether the element's lines may wrap. */
  wraps?: boolean;
  /** Which white space is kept: none, only line breaks, or all. */
  preservedWhiteSpace?: "none" | "lines" | "all";
  textTransform?: string;
  verticalAlign?: "top" | "middle" | "bottom";
  listStyle?: string;
}

export const emptyElementStyle = (size: number): ElementStyle => ({
  fontSize: size,
  text: {},
  margin: {},
  padding: {},
  border: {},
});

/**
 * In CSS, a negative `text-indent` moves the first line out into the padding and the margin. The engine indents the
 * other lines instead. So the padding, and then the margin, shrink by that amount.
 */
export function applyHangingIndent({ text, padding, margin }: ElementStyle): void {
  const side = text.direction === "rtl" ? "right" : "left";
  let overhang = typeof text.indent === "number" ? -text.indent : 0;
  for (const sides of [padding, margin]) {
    const room = sides[side];
    if (overhang <= 0 || typeof room !== "number") continue;
    sides[side] = Math.max(0, room - overhang);
    overhang -= room;
  }
}

/** The stroke of one side's border. Returns undefined if CSS sets no border on that side. */
export function strokeOf(border: CssBorder | undefined, color: TextStyle["color"]) {
  return border && { width: border.isDrawn ? (border.width ?? 2.25) : 0, color: border.color ?? color ?? "#000000" };
}
