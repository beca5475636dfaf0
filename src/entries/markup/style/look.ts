// What CSS says of one element, in the engine's terms.
import type { Length, TextStyle } from "octavo";

export type Side = "top" | "right" | "bottom" | "left";
export const SIDES: readonly Side[] = ["top", "right", "bottom", "left"];

export interface Edge {
  width?: number;
  isDrawn?: boolean;
  color?: string;
}

export interface Look {
  /** The size of its text in points, as far as that can be known before layout. */
  size: number;
  text: { -readonly [Key in keyof TextStyle]: TextStyle[Key] };
  margin: { [S in Side]?: Length };
  padding: { [S in Side]?: Length };
  border: { [S in Side]?: Edge };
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
  stacks?: boolean;
  /** A colour or a background of it, or one that may lie under it, is not drawn. */
  hasUndrawnColor?: boolean;
  /** Whether its lines may wrap. */
  wraps?: boolean;
  /** What of its white space stays. */
  keeps?: "none" | "lines" | "all";
  transform?: string;
  valign?: "top" | "middle" | "bottom";
  listStyle?: string;
}

export const blankLook = (size: number): Look => ({ size, text: {}, margin: {}, padding: {}, border: {} });

/** CSS hangs a first line out into the padding and margin. The engine sets the other lines in, so those give way. */
export function makeRoomToHang({ text, padding, margin }: Look): void {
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
export function strokeOf(edge: Edge | undefined, color: TextStyle["color"]) {
  return edge && { width: edge.isDrawn ? (edge.width ?? 2.25) : 0, color: edge.color ?? color ?? "#000000" };
}
