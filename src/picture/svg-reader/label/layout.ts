// Lays out a label's boxes as CSS does: blocks whose margins collapse, boxes that shrink to fit their content, a table
// of one cell, and a flex container of one line.

import { resolveLength } from "../values.js";
import type { LabelBox, LabelParagraph } from "./boxes.js";
import {
  breakLines,
  type LabelContent,
  type LineItem,
  type PlacedLabelBox,
  type PlacedLabelPart,
  placeLines,
  widthOfLine,
  wordItem,
} from "./lines.js";

type LabelChild = LabelBox | LabelParagraph;

/** The content area of the box that holds a box. Its height is undefined if that depends on the content. */
interface ContainingBlock {
  readonly width: number;
  readonly height: number | undefined;
}

interface FlowContent extends LabelContent {
  /** The margins of the first and the last child, where they reach out through the box's edge. */
  readonly margins?: readonly [top: number, bottom: number];
}

const displayOf = (child: LabelChild) => (child.kind === "box" ? child.scope.style.display : "block");
const insetOf = ({ style: { inset } }: LabelBox, axis: "width" | "height") =>
  axis === "width" ? inset.left + inset.right : inset.top + inset.bottom;
const marginsOf = ({ style: { margin } }: LabelBox) => margin.left + margin.right;
const collapse = (first: number, second: number) => Math.max(first, second, 0) + Math.min(first, second, 0);
const isRow = (box: LabelBox) =>
  displayOf(box).endsWith("flex") && !box.style.keyword("flex-direction").includes("col");
const moved = (parts: readonly PlacedLabelPart[], x: number, y: number) =>
  parts.map((part) => ({ ...part, x: part.x + x, y: part.y + y }));
/** The share of the free space that an alignment such as "unsafe center" puts first. */
const shareOf = (align: string) => (/center|middle|around|evenly/.test(align) ? 0.5 : Number(/end|bottom/.test(align)));

/** A stated size of the box's content area. `base` is what a percentage refers to. */
function statedSize(box: LabelBox, limit: "" | "min-" | "max-", axis: "width" | "height", base: number | undefined) {
  const length = box.style.sizes[`${limit}${axis}`];
  if (!length || (length.unit === "%" && base === undefined)) return undefined;
  return Math.max(0, resolveLength(length, base ?? 0, 0) - (box.style.isBorderBox ? insetOf(box, axis) : 0));
}

function withinLimits(size: number, box: LabelBox, axis: "width" | "height", base: number | undefined): number {
  const [min = 0, max = Infinity] = [statedSize(box, "min-", axis, base), statedSize(box, "max-", axis, base)];
  return Math.max(min, Math.min(max, size));
}

export class LabelLayout {
  private readonly contentWidths = new Map<LabelChild, readonly [min: number, max: number]>();

  /** All text is `narrowing` times as wide as its font makes it. */
  constructor(private readonly narrowing: number) {}

  /** The width of the content if lines break wherever they may, and if they break only where they must. */
  private contentWidthsOf(child: LabelChild): readonly [min: number, max: number] {
    const known = this.contentWidths.get(child);
    if (known) return known;
    const measure = (side: 0 | 1): number => {
      if (child.kind === "box") {
        const widths = child.children.map((each) => this.outerWidthOf(each, side));
        return widths.reduce((all, width) => (isRow(child) ? all + width : Math.max(all, width)), 0);
      }
      const items = child.items.map((item) =>
        item.kind === "word"
          ? wordItem(item, this.narrowing)
          : { item, width: this.outerWidthOf(item, side), hangs: 0 },
      );
      const lines = breakLines(items, child.strut, side === 0 ? 0 : Infinity);
      return lines.reduce((widest, line) => Math.max(widest, widthOfLine(line)), 0);
    };
    const widths = [measure(0), measure(1)] as const;
    this.contentWidths.set(child, widths);
    return widths;
  }

  /** The least (0) or the greatest (1) width of a child, with its margins. */
  private outerWidthOf(child: LabelChild, side: 0 | 1): number {
    if (child.kind === "paragraph") return this.contentWidthsOf(child)[side];
    const width = statedSize(child, "", "width", undefined) ?? this.contentWidthsOf(child)[side];
    return withinLimits(width, child, "width", undefined) + insetOf(child, "width") + marginsOf(child);
  }

  private shrinkToFit(child: LabelChild, available: number): number {
    const [min, max] = this.contentWidthsOf(child);
    const splitsWords = child.kind === "box" && /anywhere|break-/.test(child.scope.style["word-break"]);
    return Math.min(max, Math.max(splitsWords ? 0 : min, available));
  }

  private layoutParagraph(paragraph: LabelParagraph, container: ContainingBlock): LabelContent {
    const items = paragraph.items.map((item): LineItem => {
      if (item.kind === "word") return wordItem(item, this.narrowing);
      const placed = this.layoutBox(item, container, "shrink");
      return { item, width: placed.width + marginsOf(item), hangs: 0, placed };
    });
    const lines = breakLines(items, paragraph.strut, container.width, this.narrowing);
    return placeLines(lines, paragraph, container.width, this.narrowing);
  }

  /** Stacks the children. The first one's margin reaches out if `opensTop`, and the last one's if `opensBottom`. */
  private layoutFlow(box: LabelBox, container: ContainingBlock, opensTop: boolean, opensBottom: boolean): FlowContent {
    const parts: PlacedLabelPart[][] = [];
    const baselines: (readonly number[])[] = [];
    let [height, margin, topMargin, isFirst] = [0, 0, 0, true];
    const passMargin = () => {
      if (isFirst && opensTop) topMargin = margin;
      else height += margin;
      [margin, isFirst] = [0, false];
    };
    for (const child of box.children) {
      let content: LabelContent;
      let marginBelow = 0;
      if (child.kind === "paragraph") content = this.layoutParagraph(child, container);
      else {
        const isCell = displayOf(box) === "table" && displayOf(child) === "table-cell";
        const shrinks = child.style.fitsContent || (displayOf(child).startsWith("table") && !isCell);
        const placed = this.layoutBox(child, container, shrinks ? "shrink" : "fill", isCell ? container.height : 0);
        const free = Math.max(0, container.width - placed.width - marginsOf(child));
        const share = child.style.autoMarginShare || Number(box.scope.style.direction === "rtl");
        content = { ...placed, parts: [{ ...placed, x: child.style.margin.left + share * free }] };
        margin = collapse(margin, placed.marginTop);
        marginBelow = placed.marginBottom;
      }
      if (content.height > 0) passMargin();
      parts.push(moved(content.parts, 0, height + margin));
      baselines.push(content.baselines.map((baseline) => height + baseline));
      height += content.height;
      margin = collapse(margin, marginBelow);
    }
    const all = baselines.flat();
    return {
      parts: parts.flat(),
      height: opensBottom ? height : height + margin,
      baselines: [...all.slice(0, 1), ...all.slice(-1)],
      margins: [topMargin, opensBottom ? margin : 0],
    };
  }

  /** An item of a flex container, placed with its margins. It takes at most `available`, unless its content needs more. */
  private layoutFlexItem(child: LabelChild, container: ContainingBlock, available: number, stretches: boolean) {
    if (child.kind === "paragraph") {
      const width = stretches ? available : this.shrinkToFit(child, available);
      return { ...this.layoutParagraph(child, { width, height: undefined }), width };
    }
    const placed = this.layoutBox(child, container, stretches ? "fill" : "shrink", 0, available);
    return {
      parts: moved([placed], child.style.margin.left, placed.marginTop),
      width: placed.width + marginsOf(child),
      height: placed.marginTop + placed.height + placed.marginBottom,
      baselines: placed.baselines.map((baseline) => baseline + placed.marginTop),
    };
  }

  private layoutFlex(box: LabelBox, container: ContainingBlock): FlowContent {
    const { children, style } = box;
    const [justify, align, inRow] = [style.keyword("justify-content"), style.keyword("align-items"), isRow(box)];
    const gap = Number.parseFloat(style.keyword("gap")) || 0;
    const gaps = gap * (children.length - 1);
    const shrinkage = (container.width - gaps) / (this.contentWidthsOf(box)[1] || 1);
    const items = children.map((child) => {
      const available = inRow && children.length > 1 ? this.outerWidthOf(child, 1) * shrinkage : container.width;
      return this.layoutFlexItem(child, container, available, !inRow && /^(|normal|stretch)$/.test(align));
    });
    const used = items.reduce((sum, item) => sum + (inRow ? item.width : item.height), gaps);
    const height = inRow ? items.reduce((tallest, item) => Math.max(tallest, item.height), 0) : used;
    const free = (inRow ? container.width : (container.height ?? height)) - used;
    const between = justify.startsWith("space") && items.length > 1 ? Math.max(0, free) / (items.length - 1) : 0;
    let along = between > 0 ? 0 : shareOf(justify) * free;
    const baselines: number[] = [];
    const parts = items.flatMap((item) => {
      const across =
        shareOf(align) * (inRow ? (container.height ?? height) - item.height : container.width - item.width);
      const [x, y] = inRow ? [along, across] : [across, along];
      along += (inRow ? item.width : item.height) + gap + between;
      if (baselines.length === 0) baselines.push(...item.baselines.map((baseline) => baseline + y));
      return moved(item.parts, x, y);
    });
    return { parts, height, baselines };
  }

  /**
   * A box without a stated width fills what is `available`, or shrinks to fit its content. It is at least `minHeight`
   * high, as a cell is in its table.
   */
  layoutBox(
    box: LabelBox,
    container: ContainingBlock,
    sizing: "fill" | "shrink",
    minHeight = 0,
    available = container.width,
  ): PlacedLabelBox {
    const { style, marker } = box;
    const { inset, margin } = style;
    const display = displayOf(box);
    const room = available - marginsOf(box) - insetOf(box, "width");
    const wanted =
      statedSize(box, "", "width", container.width) ?? (sizing === "fill" ? room : this.shrinkToFit(box, room));
    const needed = display === "table" ? this.contentWidthsOf(box)[0] : 0;
    const width = Math.max(needed, withinLimits(wanted, box, "width", container.width));
    const stated = statedSize(box, "", "height", container.height);
    const inner = { width, height: stated && withinLimits(stated, box, "height", container.height) };
    const isOpen = sizing === "fill" && /^(block|list-item)$/.test(display) && box.scope.style.overflow === "visible";
    const content = display.endsWith("flex")
      ? this.layoutFlex(box, inner)
      : this.layoutFlow(box, inner, isOpen && inset.top === 0, isOpen && inset.bottom === 0 && stated === undefined);
    const height = display.startsWith("table")
      ? Math.max(content.height, inner.height ?? 0, minHeight - insetOf(box, "height"))
      : withinLimits(inner.height ?? content.height, box, "height", container.height);
    const share = display === "table-cell" ? shareOf(style.keyword("vertical-align")) : 0;
    const top = inset.top + share * (height - content.height);
    const children = moved(content.parts, inset.left, top);
    if (marker) {
      const { span, text } = marker;
      const markerWidth = marker.width * this.narrowing;
      const x = box.scope.style.direction === "rtl" ? inset.left + width : inset.left - markerWidth;
      children.unshift({
        kind: "text",
        span,
        text,
        x,
        y: top + (content.baselines[0] ?? span.above),
        width: markerWidth,
      });
    }
    return {
      kind: "box",
      box,
      x: 0,
      y: 0,
      width: width + insetOf(box, "width"),
      height: height + insetOf(box, "height"),
      marginTop: collapse(margin.top, content.margins?.[0] ?? 0),
      marginBottom: collapse(margin.bottom, content.margins?.[1] ?? 0),
      baselines: content.baselines.map((baseline) => baseline + top),
      children,
    };
  }
}
