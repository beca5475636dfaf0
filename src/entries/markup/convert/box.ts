// Applies an element's CSS box (margins, padding, borders, width and page breaks) to the blocks that it was converted
// to.

import { type BlockOptions, block, type Insets, type Length, pageBreak } from "octavo";
import { isRecord } from "../../../base/check.js";
import { SIDES } from "../../../css/shorthands.js";
import { withBox } from "../../../document/box.js";
import type { FlowNode } from "../../../document/nodes.js";
import { type ElementStyle, strokeOf } from "../style/element-style.js";
import { isPositive } from "../style/units.js";
import { mergeOptions } from "../theme.js";
import type { MarkupElement } from "../tree.js";
import { estimateLongestWord } from "./column-widths.js";
import type { Conversion, StyledMarkup } from "./conversion.js";
import { type ConvertedItem, isBlockLevel, isInlineLevel, stackBlocks } from "./stack.js";

const hasKeys = (object: object) => Object.keys(object).length > 0;
const unlessAuto = (length: Length | undefined) => (length === "auto" ? undefined : length);

/** The sides that CSS sets override those of `defaults`. */
export function paddingOf(defaults: Insets | undefined, css: ElementStyle | undefined): Insets | undefined {
  if (!css || !hasKeys(css.padding)) return defaults;
  return {
    ...(isRecord(defaults) ? defaults : Object.fromEntries(SIDES.map((side) => [side, defaults]))),
    ...css.padding,
  };
}

function bordersOf({ border, text }: ElementStyle) {
  return Object.fromEntries(SIDES.map((side) => [side, strokeOf(border[side], text.color)]));
}

/** The theme's text may need more room than the author's did, so a block's `height` is only a minimum. */
export function minHeightOf(css: ElementStyle | undefined): BlockOptions {
  if (!css?.height) return {};
  const { top, bottom } = css.padding;
  return {
    minHeight: [top, bottom].reduce((sum: number, each) => sum + (typeof each === "number" ? each : 0), css.height),
  };
}

/** The options of a block: `defaults`, overridden by what the element's CSS says. */
export function boxOptions<Options extends BlockOptions>(defaults: Options, css: ElementStyle | undefined): Options {
  if (!css) return defaults;
  const { text, margin, background, radius, keepTogether, keepWithNext } = css;
  const isBordered = SIDES.some((side) => css.border[side]?.isDrawn);
  const fromCss: BlockOptions = {
    text: hasKeys(text) ? text : undefined,
    spaceBefore: unlessAuto(margin.top),
    spaceAfter: unlessAuto(margin.bottom),
    padding: paddingOf(defaults.padding, css),
    border: isBordered ? bordersOf(css) : undefined,
    background,
    radius,
    position: css.isContainingBlock ? "relative" : undefined,
    keepTogether: keepTogether && "prefer",
    keepWithNext: keepWithNext && "prefer",
  };
  return mergeOptions(defaults, {
    ...defaults,
    ...Object.fromEntries(Object.entries(fromCss).filter(([, value]) => value !== undefined)),
  });
}

function widthOf({ width, maxWidth }: ElementStyle): Length | undefined {
  if (typeof width === "number" && typeof maxWidth === "number") return Math.min(width, maxWidth);
  const limit = width === "100%" ? maxWidth : (width ?? maxWidth);
  return limit === "100%" ? undefined : limit;
}

/** In points. A box that is at least this wide holds any ordinary word. */
const NARROW_BOX_WIDTH = 200;

/** Estimates the width inside a box, in points, from the width `outer` that is available to the box. */
export function estimateInnerWidth(css: ElementStyle | undefined, outer: number): number {
  if (!css) return outer;
  const points = (length: Length | undefined) =>
    typeof length === "number" ? length : (outer * Number.parseFloat(length ?? "")) / 100 || 0;
  const width = Math.min(outer - points(css.margin.left) - points(css.margin.right), points(widthOf(css)) || outer);
  return width - points(css.padding.left) - points(css.padding.right);
}

/** Gives a block its CSS width and side margins. It never becomes wider than the space that it has. */
function applyWidthAndMargins(
  node: FlowNode,
  css: ElementStyle,
  width: Length | undefined,
  { parent }: MarkupElement,
): FlowNode {
  const { left, right } = css.margin;
  // Unlike text-align, <center> and align="center" also centre blocks. HTML e-mails rely on that.
  const defaultAlign = parent?.name === "center" || parent?.attributes.align === "center" ? "center" : "start";
  const align = css.float ?? (left !== "auto" ? defaultAlign : right === "auto" ? "center" : "right");
  const sized = width === undefined ? node : block(node, { width, maxWidth: "100%", align });
  if (!isPositive(left) && !isPositive(right)) return sized;
  return block(sized, { padding: { left: unlessAuto(left), right: unlessAuto(right) } });
}

export const sourceLineOf = ({ offset }: MarkupElement, { source }: Conversion) => ({
  line: source.positionAt(offset).line,
});

/** Gives a block its element's line in the source, which then shows in the paths of errors. */
export function withSourceLine(item: ConvertedItem, element: MarkupElement, conversion: Conversion): ConvertedItem {
  return isBlockLevel(item) && item.kind !== "text" && !item.box.source
    ? withBox(item, { source: sourceLineOf(element, conversion) })
    : item;
}

/** Gives the blocks of a block element their source line, width and side margins, and adds page breaks around them. */
export function finishBlock(
  items: ConvertedItem[],
  { element, css, inherited }: StyledMarkup,
  conversion: Conversion,
): ConvertedItem[] {
  const statedWidth = css && widthOf(css);
  // A browser lets a word overflow a box that is too narrow for it. We would cut the word, so we ignore such a width.
  const isTooNarrow =
    statedWidth !== undefined &&
    element.name !== "table" &&
    inherited.availableWidth < NARROW_BOX_WIDTH &&
    estimateLongestWord(element, inherited.fontSize, conversion) > inherited.availableWidth;
  // Floats with percentage widths are columns in a browser. Here they are stacked, so each gets the full width.
  const isColumn = element.name === "div" && css?.float === "left" && typeof statedWidth === "string";
  const width = isTooNarrow || isColumn ? undefined : statedWidth;
  const { blocks, unusedIds } = items.some(isInlineLevel)
    ? stackBlocks(items, conversion)
    : { blocks: items, unusedIds: [] };
  const all = [...blocks, ...unusedIds].map((item) =>
    withSourceLine(
      css && isBlockLevel(item) ? applyWidthAndMargins(item, css, width, element) : item,
      element,
      conversion,
    ),
  );
  return [...(css?.breakBefore ? [pageBreak()] : []), ...all, ...(css?.breakAfter ? [pageBreak()] : [])];
}
