// An element's look, as the options of its block and of those round it.
import { type BlockOptions, block, type Insets, type Length, pageBreak } from "octavo";
import { isRecord } from "../../../base/check.js";
import { SIDES } from "../../../css/shorthands.js";
import type { FlowNode } from "../../../document/nodes.js";
import { type ElementStyle, strokeOf } from "../style/element-style.js";
import { isPositive } from "../style/units.js";
import { mergeOptions } from "../theme.js";
import type { MarkupElement } from "../tree.js";
import { longestWordIn } from "./column-widths.js";
import type { Conversion, Part, Styled } from "./conversion.js";
import { isFlow, isPhrase, stacked } from "./stack.js";

const hasKeys = (object: object) => Object.keys(object).length > 0;
const unlessAuto = (length: Length | undefined) => (length === "auto" ? undefined : length);

export function paddingOf(usual: Insets | undefined, look: ElementStyle | undefined): Insets | undefined {
  if (!look || !hasKeys(look.padding)) return usual;
  return { ...(isRecord(usual) ? usual : Object.fromEntries(SIDES.map((side) => [side, usual]))), ...look.padding };
}

function bordersOf({ border, text }: ElementStyle) {
  return Object.fromEntries(SIDES.map((side) => [side, strokeOf(border[side], text.color)]));
}

export function boxOptions<Options extends BlockOptions>(usual: Options, look: ElementStyle | undefined): Options {
  if (!look) return usual;
  const { text, margin, background, radius, keepTogether, keepWithNext } = look;
  const isBordered = SIDES.some((side) => look.border[side]?.isDrawn);
  const own: BlockOptions = {
    text: hasKeys(text) ? text : undefined,
    spaceBefore: unlessAuto(margin.top),
    spaceAfter: unlessAuto(margin.bottom),
    padding: paddingOf(usual.padding, look),
    border: isBordered ? bordersOf(look) : undefined,
    background,
    radius,
    keepTogether: keepTogether && "prefer",
    keepWithNext: keepWithNext && "prefer",
  };
  return mergeOptions(usual, {
    ...usual,
    ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)),
  });
}

function widthOf({ width, maxWidth }: ElementStyle): Length | undefined {
  if (typeof width === "number" && typeof maxWidth === "number") return Math.min(width, maxWidth);
  const least = width === "100%" ? maxWidth : (width ?? maxWidth);
  return least === "100%" ? undefined : least;
}

/** In points. A wider box holds any ordinary word. */
const NARROW = 200;

/** An estimate of the width inside a box, in points, where there is `outer` for it. */
export function roomIn(look: ElementStyle | undefined, outer: number): number {
  if (!look) return outer;
  const points = (length: Length | undefined) =>
    typeof length === "number" ? length : (outer * Number.parseFloat(length ?? "")) / 100 || 0;
  const width = Math.min(outer - points(look.margin.left) - points(look.margin.right), points(widthOf(look)) || outer);
  return width - points(look.padding.left) - points(look.padding.right);
}

/** Narrows a block to its width and side margins, never past the room that it has. */
function narrowed(node: FlowNode, look: ElementStyle, width: Length | undefined, { parent }: MarkupElement): FlowNode {
  const { left, right } = look.margin;
  // Unlike text-align, the old attribute centres blocks too. E-mails are built on that.
  const usual = parent?.name === "center" || parent?.attributes.align === "center" ? "center" : "start";
  const align = look.float ?? (left !== "auto" ? usual : right === "auto" ? "center" : "right");
  const sized = width === undefined ? node : block(node, { width, maxWidth: "100%", align });
  if (!isPositive(left) && !isPositive(right)) return sized;
  return block(sized, { padding: { left: unlessAuto(left), right: unlessAuto(right) } });
}

export const lineOf = ({ offset: at }: MarkupElement, { source }: Conversion) => ({ line: source.positionAt(at).line });

/** A block with the line of its element, for the paths of faults. */
export function located(part: Part, element: MarkupElement, conversion: Conversion): Part {
  return isFlow(part) && part.kind === "block" && !part.source
    ? { ...part, source: lineOf(element, conversion) }
    : part;
}

/** What an element of block level made, with its line, its margins and the breaks round it. */
export function placed(parts: Part[], { element, look, within }: Styled, conversion: Conversion): Part[] {
  const stated = look && widthOf(look);
  // In a browser, a word runs out of a box that is too narrow for it.
  const isTooNarrow =
    stated !== undefined &&
    element.name !== "table" &&
    within.room < NARROW &&
    longestWordIn(element, within.size, conversion) > within.room;
  // Floats that share a row are stacked here, so each can have all of it.
  const isColumn = element.name === "div" && look?.float === "left" && typeof stated === "string";
  const width = isTooNarrow || isColumn ? undefined : stated;
  const { blocks, rest } = parts.some(isPhrase) ? stacked(parts, conversion) : { blocks: parts, rest: [] };
  const all = [...blocks, ...rest].map((part) =>
    located(look && isFlow(part) ? narrowed(part, look, width, element) : part, element, conversion),
  );
  return [...(look?.breakBefore ? [pageBreak()] : []), ...all, ...(look?.breakAfter ? [pageBreak()] : [])];
}
