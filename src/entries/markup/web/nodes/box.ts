// Turns the CSS box model into a node's box settings: sizes, margins, padding, borders and floats.

import { NO_STROKE, type Sides, type Stroke } from "../../../../base/paint.js";
import type { ComputedLength, LengthValue } from "../../../../base/units.js";
import type { BoxSettings } from "../../../../document/box.js";
import { margin } from "../../../../document/box-layout.js";
import { fromBytes } from "../../../../document/color.js";
import { keywordWidth } from "../../../../document/length.js";
import { shadeOf } from "../../../../document/shade.js";
import { hidesBox } from "../hiding.js";
import type { CssSize } from "../properties/box.js";
import { perStyle, type WebStyle } from "../style.js";
import { displayOf, isPositionedOutOfFlow, parentBoxOf } from "../styled-element.js";
import { addLengths, TRANSPARENT } from "../values.js";

const AUTO_MARGIN = margin("auto", "");

const LIGHT_GREY = fromBytes([238, 238, 238]);

function strokeOf(style: WebStyle, side: "Top" | "Right" | "Bottom" | "Left"): Stroke {
  const [width, pattern, color] = [
    style[`border${side}Width`],
    style[`border${side}Style`],
    style[`border${side}Color`],
  ];
  if (width === 0 || pattern === "none" || pattern === "hidden") return NO_STROKE;
  const paint = hidesBox(style) ? TRANSPARENT : color === "currentcolor" ? style.color : color;
  if (pattern === "solid") return { width, paint, style: undefined };
  const isFlat = pattern === "dashed" || pattern === "dotted" || pattern === "double";
  // A browser shades a border that has no colour of its own from a light grey.
  const base = color === "currentcolor" && !isFlat && paint.alpha > 0 ? LIGHT_GREY : paint;
  if (pattern !== "inset" && pattern !== "outset") return { width, paint: base, style: pattern };
  return {
    width,
    paint: shadeOf(base, (pattern === "inset") === (side === "Top" || side === "Left")),
    style: undefined,
  };
}

/** Undefined if no side has a border. */
export const borderOf = perStyle((style): Sides<Stroke> | undefined => {
  const [top, right] = [strokeOf(style, "Top"), strokeOf(style, "Right")];
  const [bottom, left] = [strokeOf(style, "Bottom"), strokeOf(style, "Left")];
  return top.width + right.width + bottom.width + left.width > 0 ? { top, right, bottom, left } : undefined;
});

/** Undefined if no side has any. */
export function paddingOf(style: WebStyle): Sides<ComputedLength> | undefined {
  const { paddingTop: top, paddingRight: right, paddingBottom: bottom, paddingLeft: left } = style;
  return top || right || bottom || left ? { top, right, bottom, left } : undefined;
}

/** Such padding is a share of the parent's width, so only layout can add it to a height. */
const hasPaddingInPercent = ({ boxSizing, paddingTop, paddingBottom }: WebStyle) =>
  boxSizing === "content-box" && (typeof paddingTop === "object" || typeof paddingBottom === "object");

/** A size with the padding and border on its axis, as nodes take it. Undefined if it is automatic. */
export function borderBoxSize(size: CssSize, axis: "width" | "height", style: WebStyle): ComputedLength | undefined {
  if (typeof size === "string") return size === "auto" || axis === "height" ? undefined : keywordWidth(size);
  if (axis === "height" && hasPaddingInPercent(style)) return size;
  if (style.boxSizing === "border-box") return size;
  const border = borderOf(style);
  const insets =
    axis === "width"
      ? [style.paddingLeft, style.paddingRight, border?.left.width ?? 0, border?.right.width ?? 0]
      : [style.paddingTop, style.paddingBottom, border?.top.width ?? 0, border?.bottom.width ?? 0];
  return insets.reduce(addLengths, size);
}

const marginOf = (value: ComputedLength | "auto"): LengthValue => (value === "auto" ? AUTO_MARGIN : value);

const SIDE_NAMES = { left: "left", right: "right", "inline-start": "start", "inline-end": "end" } as const;

/** The root's overflow is that of the page, and so is the body's. */
export function clipsContent(style: WebStyle): boolean {
  const belongsToPage = !style.parent?.parent && (!style.parent || style.parent.overflowX === "visible");
  return !belongsToPage && (style.overflowX !== "visible" || style.overflowY !== "visible");
}

/** An axis with `visible` scrolls if the other one does. */
function scrollingAxesOf({ overflowX, overflowY }: WebStyle): BoxSettings["scrolls"] {
  const scrolls = (own: string, other: string) => /auto|scroll/.test(own === "visible" ? other : own);
  const [x, y] = [scrolls(overflowX, overflowY), scrolls(overflowY, overflowX)];
  return x && y ? "both" : x ? "x" : y ? "y" : undefined;
}

/** `<center>` and the attribute `align` also align the blocks inside. */
function legacyAlignmentOf(style: WebStyle): BoxSettings["align"] {
  const align = parentBoxOf(style)?.textAlign;
  if (align === "-webkit-center") return "center";
  return align === "-webkit-right" ? "right" : align === "-webkit-left" ? "left" : "start";
}

/** In a block, `align-content` moves all of the content. */
function verticalAlignmentOf(alignContent: string): BoxSettings["valign"] {
  if (alignContent === "normal") return undefined;
  return /center|around|evenly/.test(alignContent) ? "middle" : alignContent.endsWith("end") ? "bottom" : "top";
}

export function boxModelOf(style: WebStyle): BoxSettings {
  const { float, clear, aspectRatio } = style;
  const display = displayOf(style);
  const clip = clipsContent(style);
  const floats = float !== "none" && float !== "footnote" && !isPositionedOutOfFlow(style);
  return {
    width: borderBoxSize(style.width, "width", style),
    minWidth: borderBoxSize(style.minWidth, "width", style),
    maxWidth: borderBoxSize(style.maxWidth, "width", style),
    height: borderBoxSize(style.height, "height", style),
    minHeight: borderBoxSize(style.minHeight, "height", style),
    maxHeight: borderBoxSize(style.maxHeight, "height", style),
    aspectRatio: aspectRatio === "auto" ? undefined : aspectRatio,
    spaceBefore: marginOf(style.marginTop),
    spaceAfter: marginOf(style.marginBottom),
    marginLeft: marginOf(style.marginLeft),
    marginRight: marginOf(style.marginRight),
    align: legacyAlignmentOf(style),
    valign: /flex|grid|table/.test(display) ? undefined : verticalAlignmentOf(style.alignContent),
    padding: paddingOf(style),
    border: borderOf(style),
    float: floats ? SIDE_NAMES[float] : undefined,
    clear: clear === "none" ? undefined : clear === "both" ? clear : SIDE_NAMES[clear],
    overflow: "visible",
    clip,
    scrolls: clip && style.textOverflow !== "ellipsis" ? scrollingAxesOf(style) : undefined,
    // Only a plain block shares its floats and its children's margins with the boxes round it.
    display: display === "block" || display === "list-item" ? undefined : "flow-root",
    boxDecorationBreak: style.boxDecorationBreak === "clone" ? "clone" : undefined,
    passesPercentHeight:
      (style.environment.isQuirksMode && !/flex|grid|table/.test(display) && !isPositionedOutOfFlow(style)) ||
      undefined,
    heightsExcludeInsets: hasPaddingInPercent(style) || undefined,
  };
}
