// What CSS says of one element, in the engine's terms.

import type { Length, TextStyle } from "octavo";
import type { BoxSide } from "../../../css/shorthands.js";

export interface CssBorder {
  width?: number;
  isDrawn?: boolean;
  color?: string;
}

export interface ElementStyle {
  /** The size of its text in points, as far as that can be known before layout. */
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
  float?: "left" | "right";
  breakBefore?: boolean;
  breakAfter?: boolean;
  keepTogether?: boolean;
  keepWithNext?: boolean;
  display?: "block" | "inline";
  /** Of a flex box or a grid. */
  isFlexOrGrid?: boolean;
  /** A colour or a background of it, or one that may lie under it, is not drawn. */
  hasUndrawnColor?: boolean;
  /** Whether its lines may wrap. */
  wraps?: boolean;
  /** What of its white space stays. */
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

/** CSS hangs a first line out into the padding and margin. The engine sets the other lines in, so those give way. */
export function makeRoomToHang({ text, padding, margin }: ElementStyle): void {
  const side = text.direction === "rtl" ? "right" : "left";
  let hang = typeof text.indent === "number" ? -text.indent : 0;
  for (const sides of [padding, margin]) {
    const room = sides[side];
    if (hang <= 0 || typeof room !== "number") continue;
    sides[side] = Math.max(0, room - hang);
    hang -= room;
  }
}

/** Undefined for an edge that CSS says nothing of. */
export function strokeOf(edge: CssBorder | undefined, color: TextStyle["color"]) {
  return edge && { width: edge.isDrawn ? (edge.width ?? 2.25) : 0, color: edge.color ?? color ?? "#000000" };
}
