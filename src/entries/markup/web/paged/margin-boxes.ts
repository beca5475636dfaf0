// The 16 boxes in a page's margins: what each holds, and where it stands (CSS Paged Media 3, section 5).
//
// Each corner has one box. Each edge has three, which share its length by the sizes of their content. Across the edge, a
// box fills the margin unless it has a size of its own.

import type { Sides } from "../../../../base/paint.js";
import { resolvePercent } from "../../../../base/units.js";
import type { Declaration } from "../../../../css/syntax.js";
import { flowNodeBase, withBox } from "../../../../document/box.js";
import { childrenOf } from "../../../../document/content.js";
import type { FlowNode } from "../../../../document/nodes.js";
import type { FurnitureLayout } from "../../../../document/page-styler.js";
import type { Frame, Rect } from "../../../../frame/frame.js";
import { lowestEdge } from "../../../../frame/search.js";
import { CounterStyles } from "../../style/counter-styles.js";
import { parseFunction, splitContentItems } from "../../style/generated-content.js";
import { GeneratedContent, hasContent, standInFor } from "../generated.js";
import { checkPaleText } from "../losses.js";
import { borderBoxSize } from "../nodes/box.js";
import type { WebConversion } from "../nodes/conversion.js";
import type { WebStyle } from "../style.js";
import type { StyledElement } from "../styled-element.js";
import type { PageValues } from "./marks.js";
import { insideOf, type PageGeometry } from "./page-geometry.js";
import type { PagedTree } from "./paged-tree.js";

type Edge = keyof Sides<number>;
type Dimension = "width" | "height";

/** The path of what goes wrong in a margin box or a backdrop. */
export const PAGE_PATH = "page";

const EDGES: readonly Edge[] = ["top", "bottom", "left", "right"];
const isAcross = (edge: Edge) => edge === "top" || edge === "bottom";
const namesOn = (edge: Edge) =>
  (isAcross(edge) ? ["left", "center", "right"] : ["top", "middle", "bottom"]).map((place) => `${edge}-${place}`);
const CORNERS = ["top-left-corner", "top-right-corner", "bottom-left-corner", "bottom-right-corner"];

export const MARGIN_BOX_NAMES: readonly string[] = [...CORNERS, ...EDGES.flatMap(namesOn)];

export interface MarginBoxDesign {
  readonly style: WebStyle;
  /** The box with no size and no margins. */
  readonly node: FlowNode;
  /** The arguments of each `element()` in its content. */
  readonly elements: readonly (readonly string[])[];
}

/** The browser's own declarations: text leans towards the page area. */
function defaultsOf(name: string): string {
  const [edge, place, corner] = name.split("-");
  if (edge === "left" || edge === "right") return `text-align:center;vertical-align:${place}`;
  return `text-align:${corner ? (place === "left" ? "right" : "left") : place};vertical-align:middle`;
}

const WITHOUT_PLACE: readonly Declaration[] = Object.entries({
  ...{ width: "auto", height: "auto", "min-width": "0", "min-height": "0", "max-width": "none", "max-height": "none" },
  ...{ margin: "0", display: "flow-root", position: "static", float: "none", "vertical-align": "baseline" },
}).map(([name, value]) => ({ name, value, important: true }));

interface MarginBoxPlace {
  readonly root: StyledElement;
  /** The style of the page. */
  readonly page: WebStyle;
  readonly margin: Sides<number>;
  readonly ordinaryMargin: Sides<number>;
  readonly tree: PagedTree;
}

/** What is outside the body does not inherit the conventions from the block round it. */
const withCssConventions = (node: FlowNode): FlowNode => ({ ...node, style: { ...node.style, conventions: "css" } });

/** Returns undefined if the box is not generated. */
export function makeMarginBox(
  name: string,
  declarations: readonly Declaration[],
  { root, page, margin, ordinaryMargin, tree }: MarginBoxPlace,
  conversion: WebConversion,
): MarginBoxDesign | undefined {
  if (declarations.length === 0) return undefined;
  const { cascade, diagnostics } = conversion;
  const style = cascade.compute(defaultsOf(name), declarations, page);
  if (!hasContent(style)) return undefined;
  const items = splitContentItems(style.content);
  const isElement = (item: string) => /^element\(/i.test(item);
  const elements = items.filter(isElement).map((item) => parseFunction(item)?.slice(1) ?? []);
  const warn = (type: string, message: string) => diagnostics.add(root.element, "warning", type, message);

  // A margin of 0 is how a cover page hides the boxes. If no page has that margin, a running element makes room for itself.
  const missing = EDGES.find(
    (edge) => margin[edge] === 0 && (CORNERS.includes(name) ? name.includes(edge) : name.startsWith(edge)),
  );
  if (missing && ordinaryMargin[missing] > 0) return undefined;
  if (missing && (elements.length === 0 || CORNERS.includes(name) || !isAcross(missing))) {
    const message = `The content of @${name} in @page is left out, because the page has no ${missing} margin.`;
    if (elements.length > 0) diagnostics.addLoss(root.element, "left_out", message, "give the page that margin.");
    else if (!/^(?:""|'')$/.test(style.content)) warn("left_out", message);
    return undefined;
  }

  const reportLoss = (what: string) => {
    diagnostics.addLoss(
      root.element,
      "unsupported_style",
      `In @${name} of @page, ${what} cannot be worked out.`,
      "remove it.",
    );
    return false;
  };
  const generated = new GeneratedContent(
    reportLoss,
    (_, feature) => warn("unsupported_style", `There is no support for ${feature}.`),
    new CounterStyles(cascade.sheets.counterStyles),
    cascade.fonts,
    true,
  );
  const bare = cascade.compute(defaultsOf(name), [...declarations, ...WITHOUT_PLACE], page);
  const children = generated.childrenOf(items.filter((item) => !isElement(item)).join(" "), bare, root.element);
  const styled = tree.forMargin({ element: standInFor(root.element, "div"), style: bare, children });
  checkPaleText(styled, styled, conversion);
  const node = conversion.nodeOf(styled);
  return { style, node: withCssConventions(node), elements };
}

/** A box's lengths along one axis. Its sizes include its padding and border, and "auto" is undefined. */
function lengthsOf(style: WebStyle, axis: Dimension, available: number) {
  const sizeOf = (size: WebStyle["width" | "maxWidth"]) => {
    const length = borderBoxSize(size, axis, style);
    return length === undefined ? undefined : resolvePercent(length, available);
  };
  const isWidth = axis === "width";
  const margins = isWidth ? [style.marginLeft, style.marginRight] : [style.marginTop, style.marginBottom];
  const [before, after] = margins.map((each) => (each === "auto" ? undefined : resolvePercent(each, available)));
  const [min = 0, max = Number.POSITIVE_INFINITY] = (
    isWidth ? [style.minWidth, style.maxWidth] : [style.minHeight, style.maxHeight]
  ).map(sizeOf);
  const clamp = (size: number) => Math.max(min, Math.min(max, size), 0);
  return { size: sizeOf(style[axis]), before, after, margins: (before ?? 0) + (after ?? 0), clamp };
}

/** The offset and the size of a box across a margin. If they do not add up, the margin at the paper's edge gives way. */
function placeAcross(style: WebStyle, axis: Dimension, available: number, edgeIsAtStart: boolean): [number, number] {
  const { size: stated, before, after, margins, clamp } = lengthsOf(style, axis, available);
  const size = clamp(stated ?? available - margins);
  const rest = available - size - margins;
  if (rest >= 0 && before === undefined) return [after === undefined ? Math.round(rest / 2) : rest, size];
  return [(before ?? 0) + (edgeIsAtStart && (rest < 0 || after !== undefined) ? rest : 0), size];
}

/** The sizes that a box can take along its edge, with its margins. */
interface OuterRange {
  readonly min: number;
  readonly max: number;
  readonly isAuto: boolean;
}

/** The size of `a`, when it shares an edge with `b`. */
function shareOf(a: OuterRange, b: OuterRange, available: number): number {
  if (!a.isAuto || !b.isAuto) return a.isAuto ? available - b.max : a.max;
  const flex = (base: "min" | "max", own: number, other: number) =>
    a[base] + Math.round((available - a[base] - b[base]) * (own + other === 0 ? 0.5 : own / (own + other)));
  if (a.max + b.max < available) return flex("max", a.max, b.max);
  return a.min + b.min < available ? flex("min", a.max - a.min, b.max - b.min) : flex("min", a.min, b.min);
}

const NO_BOX: OuterRange = { min: 0, max: 0, isAuto: true };

/** The outer sizes of an edge's boxes. The middle one is centred, so it reckons with twice the larger of the others. */
function shareEdge(
  [start = NO_BOX, middle, end = NO_BOX]: readonly (OuterRange | undefined)[],
  available: number,
): number[] {
  if (!middle) return [shareOf(start, end, available), 0, shareOf(end, start, available)];
  const both = { min: 2 * Math.max(start.min, end.min), max: 2 * Math.max(start.max, end.max) };
  const isFixed = (side: OuterRange) => !side.isAuto && 2 * side.max === both.max;
  const size = shareOf(middle, { ...both, isAuto: !isFixed(start) && !isFixed(end) }, available);
  const sideOf = (side: OuterRange) => (side.isAuto ? Math.floor((available - size) / 2) : side.max);
  return [sideOf(start), size, sideOf(end)];
}

export interface PlacedMarginBox {
  /** "top" or "bottom" if the box lies wholly in that margin, so that only its content can reach out of it. */
  readonly edge: "top" | "bottom" | undefined;
  readonly frames: readonly Frame[];
}

/** Lays out the margin boxes of one page. */
export class MarginBoxLayout {
  private readonly nodes = new Map<string, FlowNode>();

  constructor(
    private readonly boxes: ReadonlyMap<string, MarginBoxDesign>,
    private readonly geometry: PageGeometry,
    values: PageValues,
    private readonly furniture: FurnitureLayout,
  ) {
    for (const [name, { node, elements }] of boxes) {
      const running = elements.flatMap(([each = "", which = "first"]) => values.element(each, which) ?? []);
      const children = childrenOf("content", [...node.children.map((child) => child.node), ...running]);
      const isOrdinary = running.length === 0 || node.kind !== "block";
      this.nodes.set(name, isOrdinary ? node : { ...node, children, depth: flowNodeBase(children).depth });
    }
  }

  private place(name: string, rect: Rect, margin: Rect): PlacedMarginBox[] {
    const [box, node] = [this.boxes.get(name), this.nodes.get(name)];
    if (!box || !node) return [];
    const { verticalAlign } = box.style;
    const valign = verticalAlign === "middle" || verticalAlign === "bottom" ? verticalAlign : "top";
    const area = { ...rect, width: Math.max(1, rect.width) };
    const frames = this.furniture.layout(withBox(node, { height: Math.max(1, rect.height), valign }), PAGE_PATH, area);
    const isInside = rect.y >= margin.y && rect.y + rect.height <= margin.y + margin.height;
    return [
      { edge: isInside ? (["top", "bottom"] as const).find((edge) => name.startsWith(edge)) : undefined, frames },
    ];
  }

  /** The margin on one side of the paper, between the corners. */
  private marginAt(edge: Edge): Rect {
    const { width, height, margin } = this.geometry;
    const inside = insideOf(this.geometry, margin);
    return isAcross(edge)
      ? { ...inside, y: edge === "top" ? 0 : height - margin.bottom, height: margin[edge] }
      : { ...inside, x: edge === "left" ? 0 : width - margin.right, width: margin[edge] };
  }

  private corner(name: string): PlacedMarginBox[] {
    const style = this.boxes.get(name)?.style;
    if (!style) return [];
    const [isTop, isLeft] = [name.startsWith("top"), name.includes("left")];
    const [row, column] = [this.marginAt(isTop ? "top" : "bottom"), this.marginAt(isLeft ? "left" : "right")];
    const [dx, width] = placeAcross(style, "width", column.width, isLeft);
    const [dy, height] = placeAcross(style, "height", row.height, isTop);
    return this.place(name, { x: column.x + dx, y: row.y + dy, width, height }, row);
  }

  private edge(edge: Edge): PlacedMarginBox[] {
    const margin = this.marginAt(edge);
    const [along, across] = isAcross(edge) ? (["width", "height"] as const) : (["height", "width"] as const);
    const available = margin[along];
    const boxes = namesOn(edge).map((name) => {
      const [style, node] = [this.boxes.get(name)?.style, this.nodes.get(name)];
      if (!style || !node) return undefined;
      const [offset, thickness] = placeAcross(style, across, margin[across], edge === "top" || edge === "left");
      const lengths = lengthsOf(style, along, available);
      const fixed = (size: number) => ({ min: size + lengths.margins, max: size + lengths.margins, isAuto: false });
      const { min, max } = lengths.size === undefined ? this.contentRange(node, along, thickness) : NO_BOX;
      const auto = { min: min + lengths.margins, max: max + lengths.margins, isAuto: true };
      return {
        name,
        offset,
        thickness,
        lengths,
        fixed,
        range: lengths.size === undefined ? auto : fixed(lengths.clamp(lengths.size)),
      };
    });
    // A box that is outside its limits takes the limit for its size, and the edge is shared again.
    const tentative = shareEdge(
      boxes.map((box) => box?.range),
      available,
    );
    const ranges = boxes.map((box, index) => {
      const size = (tentative[index] ?? 0) - (box?.lengths.margins ?? 0);
      return box && (box.lengths.clamp(size) === size ? box.range : box.fixed(box.lengths.clamp(size)));
    });
    const sizes = shareEdge(ranges, available);
    return boxes.flatMap((box, index) => {
      if (!box) return [];
      const { name, offset, thickness, lengths } = box;
      const outer = sizes[index] ?? 0;
      const [start, size] = [
        Math.round((index * (available - outer)) / 2) + (lengths.before ?? 0),
        outer - lengths.margins,
      ];
      const rect = isAcross(edge)
        ? { x: margin.x + start, y: margin.y + offset, width: size, height: thickness }
        : { x: margin.x + offset, y: margin.y + start, width: thickness, height: size };
      return this.place(name, rect, margin);
    });
  }

  private contentRange(node: FlowNode, axis: Dimension, thickness: number): { min: number; max: number } {
    if (axis === "width") return this.furniture.measure(node, PAGE_PATH);
    const area = { x: 0, y: 0, width: Math.max(1, thickness), height: this.geometry.height };
    const height = lowestEdge(this.furniture.layout(node, PAGE_PATH, area), 0);
    return { min: height, max: height };
  }

  layout(): PlacedMarginBox[] {
    return [...CORNERS.flatMap((name) => this.corner(name)), ...EDGES.flatMap((edge) => this.edge(edge))];
  }
}
