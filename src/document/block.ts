import {
  boolean,
  type Check,
  fields,
  invalid,
  listOf,
  name,
  oneOf,
  reportedHint,
  reportedPath,
  required,
  string,
} from "../base/check.js";
import type { DiagnosticInit } from "../base/diagnostic.js";
import { childPath, SAME_PATH } from "../base/path.js";
import { ROLES, type Role } from "../frame/frame.js";
import { type Color, color } from "./color.js";
import { type Content, childrenOf, depthOfParent } from "./content.js";
import { type Border, border, type Insets, padding } from "./edges.js";
import { absolute, extent, type Length, positiveExtent, spacing } from "./length.js";
import { anchorId, linkTarget } from "./link-target.js";
import { type BlockNode, BRAND, type Child, type FlowItem } from "./nodes.js";
import { boxAlign, type TextStyle, textStyle } from "./text-style.js";

export interface BlockOptions {
  /** `true` never splits the block over pages. `"prefer"` splits it only if no page can hold it. */
  readonly keepTogether?: boolean | "prefer";
  /** Keeps the whole block on the page where the next one starts. `"prefer"` gives way if no page can hold both. */
  readonly keepWithNext?: boolean | "prefer";
  readonly breakBefore?: boolean;
  readonly breakAfter?: boolean;
  /** With padding and border. By default, all that the parent has. */
  readonly width?: Length;
  /** It is no wider than this, whatever its `width`. */
  readonly maxWidth?: Length;
  /** With padding and border. A block with a height does not split. */
  readonly height?: Length;
  /** From the parent's left edge. */
  readonly x?: Length;
  /** From the parent's top edge. A block with `y` leaves the flow: what follows does not move down for it. */
  readonly y?: Length;
  /** Where a block with a `width` and no `x` stands in its parent. Without a width, it aligns the text inside. */
  readonly align?: "start" | "end" | "left" | "right" | "center";
  /** Where its content stands in a block with a `height`. */
  readonly valign?: "top" | "middle" | "bottom";
  /** Between two blocks, the larger of the spaces applies. Both vanish at a page's edge. */
  readonly spaceBefore?: Length;
  readonly spaceAfter?: Length;
  readonly padding?: Insets;
  readonly border?: Border;
  readonly radius?: Length;
  readonly background?: Color;
  /** The style that text inside the block inherits. */
  readonly text?: TextStyle;
  /** The name that `link("#id")` and `pageOf` find it by. */
  readonly id?: string;
  /** Makes all of the block a link: a URL, or "#id". */
  readonly link?: string;
  /** What it is to a screen reader, under PDF/UA. "decoration" hides it from one. It changes nothing on the page. */
  readonly role?: Role;
  /** With the role "figure" or "formula": what it shows, which is read in place of its content. */
  readonly alt?: string;
  /** Numbers it among the blocks with the same counter, such as "theorem". `numberOf` shows the number. */
  readonly counter?: string;
  /** What whoever built it has to say. A render reports them with its own, whether or not the block shows anything. */
  readonly diagnostics?: readonly Pick<
    DiagnosticInit,
    "level" | "type" | "message" | "path" | "losesContent" | "hint"
  >[];
}

const diagnosticOptions = fields("a diagnostic", {
  level: oneOf("info", "warning"),
  type: name,
  message: name,
  path: reportedPath,
  losesContent: boolean,
  hint: reportedHint,
});

const diagnostic: Check<DiagnosticInit> = (value, at) => {
  const { level = "warning", type, message, path = "", ...more } = diagnosticOptions(value, at);
  return {
    level,
    type: required(type, childPath(at, "type")),
    message: required(message, childPath(at, "message")),
    path,
    ...more,
  };
};

const keep = oneOf<boolean | "prefer">(true, false, "prefer");

/** Every node that is a block with something more, such as a list, takes these too. */
export const BLOCK_OPTIONS = {
  keepTogether: keep,
  keepWithNext: keep,
  breakBefore: boolean,
  breakAfter: boolean,
  width: positiveExtent,
  maxWidth: positiveExtent,
  height: extent,
  x: extent,
  y: extent,
  align: boxAlign,
  valign: oneOf("top", "middle", "bottom"),
  spaceBefore: spacing,
  spaceAfter: spacing,
  padding,
  border,
  radius: absolute(extent),
  background: color,
  text: textStyle,
  id: anchorId,
  link: linkTarget,
  role: oneOf(...ROLES),
  alt: string,
  counter: name,
  diagnostics: listOf(diagnostic),
} satisfies Record<keyof BlockOptions, unknown>;

const blockOptions = fields("block()", { ...BLOCK_OPTIONS, gap: spacing });

export type BlockSettings = Partial<Omit<BlockNode, "brand" | "kind" | "depth" | "children" | "style">> & {
  readonly text?: BlockNode["style"];
  readonly counter?: string;
};

/** A block from settings that are checked already. */
export function makeBlock(
  children: readonly Child<FlowItem>[],
  given: BlockSettings,
  source = given.source,
): BlockNode {
  if (given.alt !== undefined && given.role !== "figure" && given.role !== "formula")
    throw invalid("alt", "Only a figure or a formula has an alt.", 'add { role: "figure" }.');
  return Object.freeze({
    brand: BRAND,
    kind: "block",
    role: given.role ?? "block",
    duty:
      given.duty ?? (given.counter === undefined ? undefined : ({ is: "counted", counter: given.counter } as const)),
    depth: depthOfParent(children),
    children,
    keepTogether: given.keepTogether ?? false,
    keepWithNext: given.keepWithNext ?? false,
    breakBefore: given.breakBefore ?? false,
    breakAfter: given.breakAfter ?? false,
    width: given.width,
    maxWidth: given.maxWidth,
    height: given.height,
    x: given.x,
    y: given.y,
    align: given.align,
    valign: given.valign,
    spaceBefore: given.spaceBefore ?? 0,
    spaceAfter: given.spaceAfter ?? 0,
    padding: given.padding,
    border: given.border,
    mirrors: given.mirrors ?? false,
    radius: given.radius ?? 0,
    background: given.background,
    style:
      given.align && (given.width ?? given.maxWidth) === undefined ? { align: given.align, ...given.text } : given.text,
    id: given.id,
    anchor: given.anchor,
    link: given.link,
    alt: given.alt,
    source,
    diagnostics: given.diagnostics,
  });
}

/** A block round one node, which has the block's path. */
export function wrap(node: FlowItem, given: BlockSettings): BlockNode {
  return makeBlock([{ node, steps: SAME_PATH }], given);
}

/** A box round some content, with rules for where pages may break. */
export function block(
  content: Content,
  options?: BlockOptions & { /** The least space between its paragraphs and other children. */ readonly gap?: Length },
): BlockNode {
  const given = blockOptions(options, "");
  const children = childrenOf("content", content);
  const { gap: spaceBefore } = given;
  const spaced = (child: Child<FlowItem>, index: number) =>
    index === 0 ? child : { node: wrap(child.node, { spaceBefore }), steps: child.steps };
  return makeBlock(spaceBefore ? children.map(spaced) : children, given);
}
