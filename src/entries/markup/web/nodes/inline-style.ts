// Turns an inline element's style into that of a span: its characters, its box, and its place in the line.

import type { ComputedLength } from "../../../../base/units.js";
import type { InlineAlignSpec } from "../../../../document/inline-align.js";
import { depthAbove } from "../../../../document/nesting.js";
import { BRAND, type FlowNode, type InlineBoxNode } from "../../../../document/nodes.js";
import type { SpanBoxOptions } from "../../../../document/span-box.js";
import type { StyleChange } from "../../../../document/text-style.js";
import type { LonghandKey } from "../properties/all.js";
import { perStyle, type WebStyle } from "../style.js";
import { borderOf } from "./box.js";
import { radiusOf, spanBackgroundOf } from "./paint.js";
import { faded, inlineOpacityOf, spanStyleOf } from "./text-style.js";

const fixed = (length: ComputedLength | "auto") => (typeof length === "number" ? length : 0);

/** The style's box, even if nothing of it shows. */
function spanBoxOf(style: WebStyle): SpanBoxOptions {
  const [background, border, opacity] = [spanBackgroundOf(style), borderOf(style), inlineOpacityOf(style)];
  const side = (name: "top" | "right" | "bottom" | "left", sides: NonNullable<typeof border>) => ({
    ...sides[name],
    paint: faded(sides[name].paint, opacity),
  });
  return {
    background: background && faded(background, opacity),
    border: border && {
      top: side("top", border),
      right: side("right", border),
      bottom: side("bottom", border),
      left: side("left", border),
    },
    padding: {
      top: fixed(style.paddingTop),
      right: fixed(style.paddingRight),
      bottom: fixed(style.paddingBottom),
      left: fixed(style.paddingLeft),
    },
    radius: radiusOf(style),
    marginLeft: fixed(style.marginLeft),
    marginRight: fixed(style.marginRight),
  };
}

/** Whether an inline element takes some of its line's width even if it is empty. */
export const hasWidthOfItsOwn = perStyle((style): boolean => {
  const { left, right } = borderOf(style) ?? {};
  const lengths = [style.paddingLeft, style.paddingRight, style.marginLeft, style.marginRight];
  return style.display !== "contents" && (lengths.some(fixed) || Boolean(left?.width || right?.width));
});

function offsetOf({ position, left, right, top, bottom }: WebStyle): StyleChange["offset"] {
  const x = left === "auto" ? -fixed(right) : fixed(left);
  const y = top === "auto" ? -fixed(bottom) : fixed(top);
  return position === "relative" ? { x: x || 0, y: y || 0 } : undefined;
}

export const inlineStyleOf = perStyle((style): StyleChange => {
  const { verticalAlign, unicodeBidi } = style;
  if (style.display === "contents") return spanStyleOf(style);
  const hasBox = hasWidthOfItsOwn(style) || spanBackgroundOf(style) || borderOf(style);
  return {
    ...spanStyleOf(style),
    spanBox: hasBox ? spanBoxOf(style) : undefined,
    verticalAlign: verticalAlign === "baseline" ? undefined : verticalAlign,
    offset: offsetOf(style),
    direction: unicodeBidi === "normal" ? undefined : unicodeBidi === "plaintext" ? "auto" : style.direction,
  };
});

/** The style of an inline element with no content, or undefined if it has no effect. Its box gives it a place in the line. */
export const emptyInlineStyleOf = perStyle((style): StyleChange | undefined => {
  const { parent, display, fontSize, fontFamily, lineHeight, verticalAlign } = style;
  const isLikeParent =
    fontSize === parent?.fontSize && fontFamily === parent.fontFamily && lineHeight === parent.lineHeight;
  if (display === "contents" || (isLikeParent && verticalAlign === "baseline" && !hasWidthOfItsOwn(style)))
    return undefined;
  return { ...inlineStyleOf(style), spanBox: spanBoxOf(style), direction: undefined };
});

const SPAN_LENGTHS = ["paddingLeft", "paddingRight", "marginLeft", "marginRight"] as const;

/** The properties of an inline element that would show, but that a span cannot draw. */
export const undrawnOnInline = perStyle((style): LonghandKey[] => {
  if (style.display === "contents") return [];
  const keys: LonghandKey[] = SPAN_LENGTHS.filter((key) => typeof style[key] === "object");
  if (style.backgroundImage.some((image) => image !== "none"))
    keys.push(style.backgroundClip.includes("text") ? "backgroundClip" : "backgroundImage");
  if (style.boxShadow.length > 0) keys.push("boxShadow");
  if (style.outlineStyle !== "none" && style.outlineWidth > 0) keys.push("outlineStyle");
  if (style.clipPath.shape) keys.push("clipPath");
  return keys;
});

export function inlineBoxOf(node: FlowNode, verticalAlign?: InlineAlignSpec): InlineBoxNode {
  const depth = depthAbove(node.depth, "content");
  return { brand: BRAND, kind: "inlineBox", depth, node, drop: 0, verticalAlign, index: 0 };
}
