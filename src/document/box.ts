// The options that every flow node takes, and the part of a node that holds them.

import {
  boolean,
  type Check,
  fields,
  integerFrom,
  invalid,
  listOf,
  name,
  numberFrom,
  oneOf,
  reportedHint,
  reportedPath,
  required,
} from "../base/check.js";
import { shownText } from "../base/debris.js";
import type { DiagnosticInit } from "../base/diagnostic.js";
import { childPath } from "../base/path.js";
import type { LengthValue } from "../base/units.js";
import { ROLES, type Role } from "../frame/frame.js";
import { type Background, background } from "./background.js";
import { BOX_LAYOUT_OPTIONS, type BoxLayout, type BoxLayoutOptions, boxLayoutOf, margin } from "./box-layout.js";
import { type BoxOutline, outline, type Radius, radius, type Shadow, shadows } from "./decoration.js";
import { type Border, border, type Insets, padding } from "./edges.js";
import {
  keywordOf,
  keywordWidth,
  type Length,
  length,
  lengthOrKeyword,
  positiveLength,
  signedLength,
} from "./length.js";
import { anchorId, linkTarget } from "./link-target.js";
import { depthOfParent } from "./nesting.js";
import {
  type BoxAlign,
  type BoxProperties,
  BRAND,
  type Child,
  type FlowItem,
  type FlowNode,
  type FlowNodeBase,
} from "./nodes.js";
import { boxAlign, type StyleChange, type TextStyle, textStyle } from "./text-style.js";
import { type BoxPoint, clipPath, type Transform, transform } from "./transform.js";

/** The options of everything that takes room in the flow. A length in ems is a multiple of the node's own font size. */
export interface BoxOptions extends BoxLayoutOptions {
  /** `true` never splits it over pages. `"prefer"` splits it only if no page can hold it. */
  readonly keepTogether?: boolean | "prefer";
  /** Keeps all of it on the page where the next node starts. `"prefer"` does so only if a page can hold both. */
  readonly keepWithNext?: boolean | "prefer";
  /** Starts a new page before it. */
  readonly breakBefore?: boolean;
  /** Starts a new page after it. */
  readonly breakAfter?: boolean;
  /**
   * Includes padding and border. By default it is as wide as its parent. As in CSS, it may also be "min-content",
   * "max-content", "fit-content" or "stretch".
   */
  readonly width?: Length;
  /** It is no wider than this, whatever its `width`. */
  readonly maxWidth?: Length;
  /** Includes padding and border. A node with a height does not split. */
  readonly height?: Length;
  /** The distance from the parent's left edge. */
  readonly x?: Length;
  /**
   * The distance from the parent's top edge. A node with `y` leaves the flow: what follows does not move down for it.
   */
  readonly y?: Length;
  /** Where it stands in its parent, if it is narrower and has no `x`. In a block with no width, it aligns the text. */
  readonly align?: BoxAlign;
  /** Where its content stands, if it has a `height`. */
  readonly valign?: "top" | "middle" | "bottom";
  /** Between two nodes, the larger of `spaceAfter` and `spaceBefore` applies. A negative one is added, and both vanish at a page's edge. */
  readonly spaceBefore?: Length;
  readonly spaceAfter?: Length;
  readonly padding?: Insets;
  readonly border?: Border;
  /** The radius of its corners. */
  readonly radius?: Radius;
  /** A colour, a gradient or a picture. */
  readonly background?: Background;
  /** Of several shadows, the first lies on top. */
  readonly shadow?: Shadow | readonly Shadow[];
  /** From 0 to 1. The box fades as a whole. At 0 it keeps its room, but its content is not in the file. */
  readonly opacity?: number;
  /** Cuts off content that is too large for the box, which is then no error. What is wholly cut off is not in the file. */
  readonly clip?: boolean;
  /** Degrees anticlockwise. The box takes the room of its rotated outline, and does not split. */
  readonly rotate?: number;
  /** Moves, rotates, scales or slants the box where it is drawn. It takes the same room as without. */
  readonly transform?: Transform;
  /** Of boxes that overlap, the one with the greatest lies on top. A negative one lies under the flow, and any other over it. */
  readonly zIndex?: number;
  readonly outline?: BoxOutline;
  /** The corners of a polygon. Nothing of the box is drawn outside it. */
  readonly clipPath?: readonly BoxPoint[];
  /** The style that the text inside it inherits. */
  readonly text?: TextStyle;
  /** The name that `link("#id")` and `pageOf` find it by. */
  readonly id?: string;
  /** Makes all of it a link: a URL, or "#id". */
  readonly link?: string;
  /** What it is to a screen reader, under PDF/UA. "decoration" hides it from one. It changes nothing on the page. */
  readonly role?: Role;
  /** With the role "figure" or "formula": what it shows, which a screen reader reads in place of its content. */
  readonly alt?: string;
  /** Numbers it among the nodes with the same counter, such as "theorem". `numberOf` shows the number. */
  readonly counter?: string;
  /** Diagnostics of your own. A render reports them with its own, whether or not the node shows anything. */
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
  const { level = "warning", type, message, path = "", ...rest } = diagnosticOptions(value, at);
  return {
    level,
    type: required(type, childPath(at, "type")),
    message: required(message, childPath(at, "message")),
    path,
    ...rest,
  };
};

const keep = oneOf<boolean | "prefer">(true, false, "prefer");

/** The checks of the box options, without `text`. A paragraph and a heading take their text style directly. */
export const BOX_OPTIONS_OF_TEXT = {
  keepTogether: keep,
  keepWithNext: keep,
  breakBefore: boolean,
  breakAfter: boolean,
  width: lengthOrKeyword,
  maxWidth: positiveLength,
  height: length,
  x: signedLength,
  y: signedLength,
  valign: oneOf("top", "middle", "bottom"),
  spaceBefore: margin,
  spaceAfter: margin,
  padding,
  border,
  radius,
  background,
  shadow: shadows,
  opacity: numberFrom(0, 1),
  clip: boolean,
  rotate: numberFrom(-360, 360),
  transform,
  zIndex: integerFrom(-0x8000_0000, 0x7fff_ffff),
  outline,
  clipPath,
  id: anchorId,
  link: linkTarget,
  role: oneOf(...ROLES),
  alt: shownText,
  counter: name,
  diagnostics: listOf(diagnostic),
  ...BOX_LAYOUT_OPTIONS,
} satisfies Record<Exclude<keyof BoxOptions, "text" | "align">, unknown>;

/** The checks of the box options. A builder spreads them into its own. */
export const BOX_OPTIONS = { ...BOX_OPTIONS_OF_TEXT, align: boxAlign, text: textStyle };

/** Box options that have been checked, and any of the properties that only our own builders set. */
export type BoxSettings = Partial<BoxProperties> & BoxLayout & { readonly text?: StyleChange | undefined };

/** Every box is made here, so that all have one shape in memory, which keeps layout fast. */
export function makeBox(
  settings: Partial<BoxProperties> & BoxLayout,
  source = settings.source,
  layout = boxLayoutOf(settings),
): BoxProperties {
  const { role, alt } = settings;
  if (alt !== undefined && role !== "figure" && role !== "formula")
    throw invalid("alt", "Only a figure or a formula has an alt.", 'add { role: "figure" }.');
  return {
    keepTogether: settings.keepTogether ?? false,
    keepWithNext: settings.keepWithNext ?? false,
    breakBefore: settings.breakBefore ?? false,
    breakAfter: settings.breakAfter ?? false,
    width: settings.width,
    maxWidth: settings.maxWidth,
    height: settings.height,
    x: settings.x,
    y: settings.y,
    layout,
    align: settings.align,
    valign: settings.valign,
    spaceBefore: settings.spaceBefore ?? 0,
    spaceAfter: settings.spaceAfter ?? 0,
    padding: settings.padding,
    border: settings.border,
    mirrors: settings.mirrors ?? false,
    radius: settings.radius ?? 0,
    background: settings.background,
    shadow: settings.shadow,
    opacity: settings.opacity ?? 1,
    clip: settings.clip ?? false,
    rotate: (settings.rotate ?? 0) % 360,
    transform: settings.transform,
    zIndex: settings.zIndex,
    outline: settings.outline,
    clipPath: settings.clipPath,
    id: settings.id,
    anchor: settings.anchor,
    link: settings.link,
    role,
    alt,
    counter: settings.counter,
    semantics: settings.semantics,
    source,
    diagnostics: settings.diagnostics,
  };
}

/** The box of a node that was given no box option. Layout recognises it, and goes straight to the content. */
export const EMPTY_BOX: BoxProperties = makeBox({});

/** As CSS's `width: stretch`: all of the parent's width that the node's `x` leaves. */
export const STRETCH_WIDTH = keywordWidth("stretch");

export const isStretchWidth = (width: LengthValue | undefined): boolean => keywordOf(width) === "stretch";

export const NO_CHILDREN: readonly Child<FlowItem>[] = [];

/** The text style of a container. With no width there is no room to align the box in, so `align` aligns its text. */
export function containerStyle({ align, width, maxWidth, text }: BoxSettings): StyleChange | undefined {
  return align && (width ?? maxWidth) === undefined ? { align, ...text } : text;
}

/** The fields that every flow node has. A builder spreads them, and adds its `kind` and its own fields. */
export function flowNodeBase(children: readonly Child<FlowItem>[], settings?: BoxSettings): Omit<FlowNodeBase, "kind"> {
  const box = settings && makeBox(settings);
  return {
    brand: BRAND,
    depth: depthOfParent(children, settings),
    box: box ?? EMPTY_BOX,
    style: settings && containerStyle(settings),
    children,
  };
}

/** A copy of the node with some of its box properties changed. */
export function withBox<Node extends FlowNode>(node: Node, change: Partial<BoxProperties>): Node {
  // A plain copy of a box is several times as fast as a literal with two spreads.
  const settings = Object.assign({ ...node.box }, change);
  return { ...node, box: makeBox(settings, settings.source, settings.layout) };
}
