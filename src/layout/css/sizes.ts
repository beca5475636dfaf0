// The size of a box that follows CSS (CSS 2, chapter 10, and CSS Sizing). Nothing here refuses: what is too wide overflows.

import type { Sides } from "../../base/paint.js";
import type { Path } from "../../base/path.js";
import { isPercentage, type LengthValue, resolveIfFixed, resolveLength } from "../../base/units.js";
import { resolveBorder } from "../../document/edges.js";
import { keywordOf } from "../../document/length.js";
import type { PictureNode } from "../../document/nodes.js";
import type { WidthRange } from "../../text/width-range.js";
import { type BoxedNode, clamp, insetsOf, NO_STATED_SIZE, sideSpacesOf, widthByKeyword } from "../core/box-size.js";
import type { Constraints } from "../core/constraints.js";

/** A box's options on one axis, in layout units. They include its padding and border. */
export interface AxisSizes {
  readonly stated: number | undefined;
  readonly min: number;
  readonly max: number | undefined;
}

export interface UsedSize {
  readonly width: number;
  /** Whether the width is stated, and does not just fill the room. */
  readonly hasStatedWidth: boolean;
  readonly minWidth: number;
  /** `stated` is within the limits. */
  readonly heights: AxisSizes;
  /** The height that its aspect ratio gives it, unless its content needs more. */
  readonly heightByRatio: number | undefined;
}

/** What a box's percentages of height are of. Outside the outermost box that follows CSS, that is the page. */
export const percentHeightIn = ({ style, percentHeight, regionHeight }: Constraints): number | undefined =>
  style.followsCss ? percentHeight : regionHeight;

/** A percentage of a height that is not known counts as not stated. */
function heightsOf({ node: { box }, style }: BoxedNode, base: number | undefined, insets: Sides<number>): AxisSizes {
  const { top, bottom } = insets;
  const added = box.layout?.heightsExcludeInsets ? top + bottom : 0;
  const resolve = (length: LengthValue | undefined) =>
    length === undefined || (base === undefined && isPercentage(length))
      ? undefined
      : resolveLength(length, base ?? 0, style.size) + added;
  const min = Math.max(resolve(box.layout?.minHeight) ?? 0, top + bottom);
  return { stated: resolve(box.height), min, max: resolve(box.layout?.maxHeight) };
}

const within = (size: number, { min, max }: AxisSizes) => clamp(size, min, max);

const pictureOf = ({ node, kind }: BoxedNode): PictureNode | undefined =>
  node.kind === "picture" && kind.sizing === "replaced" ? node : undefined;

/** A picture keeps its proportions, unless both its sides are stated or its limits leave no such size (CSS 2, section 10.4). */
function sizeOfPicture(node: PictureNode, fontSize: number, x: AxisSizes, y: AxisSizes, insets: Sides<number>) {
  const [across, down] = [insets.left + insets.right, insets.top + insets.bottom];
  const natural = node.source.atFontSize?.(fontSize) ?? node.source;
  const ratio = node.box.layout?.aspectRatio ?? natural.width / natural.height;
  const widthFor = (height: number) => (height - down) * ratio + across;
  const heightFor = (width: number) => (width - across) / ratio + down;
  const orDefault = (stated: number | undefined, side: "width" | "height", inset: number) => {
    const size = resolveIfFixed(node.defaultSize?.[side], fontSize);
    return stated ?? (size === undefined ? undefined : size + inset);
  };
  const [statedWidth, statedHeight] = [orDefault(x.stated, "width", across), orDefault(y.stated, "height", down)];
  const byHeight =
    statedHeight === undefined
      ? clamp(natural.width + across, widthFor(y.min), y.max && widthFor(y.max))
      : widthFor(within(statedHeight, y));
  const width = within(statedWidth ?? byHeight, x);
  return { width: Math.round(width), height: Math.round(within(statedHeight ?? heightFor(width), y)) };
}

/** `resolve` gives a width in layout units, or undefined if it cannot be known. */
function widthsOf(
  { node: { box } }: BoxedNode,
  insets: number,
  resolve: (length: LengthValue) => number | undefined,
): AxisSizes {
  const { width, maxWidth, layout } = box;
  const min = Math.max(insets, (layout?.minWidth && resolve(layout.minWidth)) ?? 0);
  return { stated: width && resolve(width), min, max: maxWidth && resolve(maxWidth) };
}

/** The width that an aspect ratio makes of the box's height, or allows within the limits of its height. */
const widthByRatio = (wanted: number, ratio: number, y: AxisSizes) =>
  Math.round(ratio * within(y.stated ?? wanted / ratio, y));

export function usedSizeOf(item: BoxedNode, outer: Constraints, insets: Sides<number>): UsedSize {
  const { node, style } = item;
  const across = insets.left + insets.right;
  const [left, right] = sideSpacesOf(item, outer.width);
  const room = outer.width - left - right;
  const x = widthsOf(
    item,
    across,
    (length) =>
      widthByKeyword(item, length, outer.path, across, room) ?? resolveLength(length, outer.width, style.size),
  );
  const y = heightsOf(item, percentHeightIn(outer), insets);
  const picture = pictureOf(item);
  if (picture) {
    const { width, height } = sizeOfPicture(picture, style.size, x, y, insets);
    return {
      width,
      hasStatedWidth: true,
      minWidth: x.min,
      heights: { ...y, stated: height },
      heightByRatio: undefined,
    };
  }
  const ratio = node.box.layout?.aspectRatio;
  const width = within(x.stated ?? (ratio ? widthByRatio(room, ratio, y) : room), x);
  return {
    width,
    hasStatedWidth: x.stated !== undefined,
    minWidth: x.min,
    heights: y.stated === undefined ? y : { ...y, stated: within(y.stated, y) },
    heightByRatio: ratio && y.stated === undefined ? within(Math.round(width / ratio), y) : undefined,
  };
}

/** The widths that a box adds to its parent's, with its margins. A percentage of that parent counts as not stated. */
export function measureCssBox(item: BoxedNode, path: Path): WidthRange {
  const { node, kind, style, context } = item;
  const { box } = node;
  const insets = insetsOf(box.padding, box.border && resolveBorder(box.border, style.size), 0, style.size);
  const across = insets.left + insets.right;
  const [left, right] = sideSpacesOf(item, 0);
  const y = heightsOf(item, undefined, insets);
  const picture = pictureOf(item);
  const ratio = box.layout?.aspectRatio;
  let content: WidthRange | undefined;
  const widthAt = (end: "min" | "max") => {
    // A picture whose width is a percentage can be as narrow as its parent likes.
    const ofPercentage = picture && end === "min" ? 0 : undefined;
    const x = widthsOf(item, across, (length) =>
      keywordOf(length) === "stretch"
        ? ofPercentage
        : (widthByKeyword(item, length, path, across, end === "min" ? 0 : Number.POSITIVE_INFINITY) ??
          resolveIfFixed(length, style.size) ??
          (length === box.layout?.minWidth ? undefined : ofPercentage)),
    );
    if (picture) return sizeOfPicture(picture, style.size, x, y, insets).width;
    if (x.stated !== undefined && !kind.sizing) return within(x.stated, x);
    const stated = x.stated === undefined ? NO_STATED_SIZE : { width: within(x.stated, x) - across, height: undefined };
    content ??= kind.measure(node, style, path, context, stated);
    const wanted = content[end] + across;
    if (kind.sizing) return Math.max(content.min + across, within(wanted, x));
    return within(ratio && y.stated !== undefined ? widthByRatio(wanted, ratio, y) : wanted, x);
  };
  return { min: Math.max(0, left + right + widthAt("min")), max: Math.max(0, left + right + widthAt("max")) };
}
