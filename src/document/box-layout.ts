// The box options that limit a box's size, move it out of its place, or tell a flex or a grid where to put it.

import { type Check, type Checked, integerFrom, mismatch, name, numberFrom, oneOf } from "../base/check.js";
import { LIMITS } from "../base/limits.js";
import type { LengthValue } from "../base/units.js";
import { type Length, length, signedLength } from "./length.js";

export const POSITIONS = ["start", "end", "center", "flex-start", "flex-end"] as const;

/** Where something stands in the room that it has. With "safe", it stands at the start if it is too large. */
export type SelfPosition = (typeof POSITIONS)[number] | "self-start" | "self-end";
export type SelfAlignment = "normal" | "stretch" | "baseline" | SelfPosition | `safe ${SelfPosition}`;

export interface BoxLayoutOptions {
  readonly minWidth?: Length;
  /** A node with only a `minHeight` can still split. */
  readonly minHeight?: Length;
  /** A node with a `maxHeight` does not split. A picture shrinks to it. */
  readonly maxHeight?: Length;
  /** Its width divided by its height. It still grows if its content is taller. */
  readonly aspectRatio?: number;
  /** Space beside it, which may be negative. "auto" takes the room that is left, so both together centre it. */
  readonly marginLeft?: Length;
  readonly marginRight?: Length;
  /** The distance from the parent's right edge. With no `width` and no `x`, the node is as wide as its content. */
  readonly right?: Length;
  /** The distance from the parent's bottom edge. Like `y`, it takes the node out of the flow. */
  readonly bottom?: Length;
  /**
   * As in CSS. "relative" moves it from its place by `x`, `y`, `right` or `bottom`. "absolute" takes it out of the flow, and
   * measures those from just inside its parent's border. "fixed" measures them from the page's body, and repeats it on every page.
   */
  readonly position?: "relative" | "absolute" | "fixed";
  /** With "visible", content that is too large reaches beyond the box, and is no error. */
  readonly overflow?: "error" | "visible";
  /** With "flow-root", it holds the floats and the spacing of its children, and stands beside the floats outside it. */
  readonly display?: "block" | "flow-root";
  /** With `conventions: "css"`: whether each part of a split box has padding and border all round ("clone") or not ("slice"). */
  readonly boxDecorationBreak?: "slice" | "clone";
  /**
   * At a side, the text after it flows round it, an em away unless it has a `marginLeft` or a `marginRight`. With "top" or
   * "bottom", it moves to that edge of this page or the next.
   */
  readonly float?: "left" | "right" | "start" | "end" | "top" | "bottom";
  /** Starts it below the floats at that side. */
  readonly clear?: "left" | "right" | "start" | "end" | "both";
  /** In a `flex`: its share of the room that is left (0). */
  readonly flexGrow?: number;
  /** In a `flex`: how readily it gives way when there is too little room (1). */
  readonly flexShrink?: number;
  /** In a `flex`: its size before it grows or shrinks. By default that is its width or height, or else its content's. */
  readonly flexBasis?: Length;
  /** In a `flex` or a `grid`: replaces the parent's `alignItems`. */
  readonly alignSelf?: SelfAlignment;
  /** In a `grid`: replaces the parent's `justifyItems`. */
  readonly justifySelf?: SelfAlignment;
  /** In a `grid`: the number of columns that it covers (1). */
  readonly colSpan?: number;
  /** In a `grid`: the number of rows that it covers (1). */
  readonly rowSpan?: number;
  /** In a `grid`: its column, from 1, or its lines as CSS writes them: `"2 / 4"`, `"1 / -1"` or `"side / span 2"`. */
  readonly gridColumn?: number | string;
  readonly gridRow?: number | string;
  /** In a `grid`: the name of one of its `areas`. */
  readonly gridArea?: string;
}

/** A margin that takes the room that is left. Where there is no such room, it counts as 0. */
const AUTO_MARGIN = { percent: 0, isAuto: true };

export const isAutoMargin = (margin: LengthValue | undefined): boolean =>
  typeof margin === "object" && "isAuto" in margin;

export const margin: Check<LengthValue> = (value, path) => (value === "auto" ? AUTO_MARGIN : signedLength(value, path));

/** Checks an alignment keyword. Those in `positions` may follow "safe". */
export function alignment<const Position extends string, const Other extends string>(
  positions: readonly Position[],
  others: readonly Other[],
): Check<Position | Other | `safe ${Position}`> {
  const keyword = oneOf<Position | Other>(...positions, ...others);
  return (value, path) => {
    const position = positions.find((each) => value === `safe ${each}`);
    return position ? `safe ${position}` : keyword(value, path);
  };
}

export const selfAlignment: Check<SelfAlignment> = alignment(
  [...POSITIONS, "self-start", "self-end"],
  ["normal", "stretch", "baseline"],
);

/** A grid reads the lines, since only it knows their names. */
const gridLines: Check<string> = (value, path) => {
  if (typeof value === "string" ? value.length < 200 : Number.isInteger(value)) return String(value);
  throw mismatch(path, "a line of a grid", value, 'pass a number from 1, or text such as "2 / 4".');
};

const flexFactor = numberFrom(0, 1_000_000);

export const BOX_LAYOUT_OPTIONS = {
  minWidth: length,
  minHeight: length,
  maxHeight: length,
  aspectRatio: numberFrom(0.001, 1000, "pass the width divided by the height, such as 16 / 9."),
  marginLeft: margin,
  marginRight: margin,
  right: signedLength,
  bottom: signedLength,
  position: oneOf("relative", "absolute", "fixed"),
  overflow: oneOf("error", "visible"),
  display: oneOf("block", "flow-root"),
  boxDecorationBreak: oneOf("slice", "clone"),
  float: oneOf("left", "right", "start", "end", "top", "bottom"),
  clear: oneOf("left", "right", "start", "end", "both"),
  flexGrow: flexFactor,
  flexShrink: flexFactor,
  flexBasis: length,
  alignSelf: selfAlignment,
  justifySelf: selfAlignment,
  colSpan: integerFrom(1, LIMITS.columns),
  rowSpan: integerFrom(1, LIMITS.gridLines),
  gridColumn: gridLines,
  gridRow: gridLines,
  gridArea: name,
} satisfies Record<keyof BoxLayoutOptions, unknown>;

/** The checked options, and what only our own code sets. */
export type BoxLayout = Checked<typeof BOX_LAYOUT_OPTIONS> & {
  /** Whether a parent such as a flex has sized the box, so that its children's spacing stays inside it. */
  readonly isItem?: boolean;
  /**
   * Set if its `height` is the one that such a parent planned for it, so that it may grow when it splits. Percentages inside
   * it are of a "definite" one only.
   */
  readonly itemHeight?: "definite" | "indefinite" | undefined;
  /** Whether the node before it is to be kept with it. A web page's converter applies this. */
  readonly avoidsBreakBefore?: boolean | undefined;
  /** Whether it reaches across the columns that it is in. A web page's converter applies this too. */
  readonly spansColumns?: boolean | undefined;
  /** Whether padding and border add to its heights. A web page needs this where the padding is a percentage. */
  readonly heightsExcludeInsets?: boolean | undefined;
  /** Whether, with no height of its own, it lets its children's percentages be of its parent's, as in a page with no doctype. */
  readonly passesPercentHeight?: boolean | undefined;
  /** The axes on which a web page's box has `overflow: auto` or `scroll`. */
  readonly scrolls?: "x" | "y" | "both" | undefined;
};

const LAYOUT_KEYS = new Set([
  ...Object.keys(BOX_LAYOUT_OPTIONS),
  "isItem",
  "avoidsBreakBefore",
  "spansColumns",
  "heightsExcludeInsets",
  "passesPercentHeight",
  "scrolls",
]);

/** Most boxes have none of these options, so a box holds them in one property, which layout tests once. */
export function boxLayoutOf(settings: BoxLayout & { readonly layout?: BoxLayout | undefined }): BoxLayout | undefined {
  let layout: BoxLayout | undefined;
  for (const key in settings)
    if (LAYOUT_KEYS.has(key)) Reflect.set((layout ??= { ...settings.layout }), key, Reflect.get(settings, key));
  return layout ?? settings.layout;
}
