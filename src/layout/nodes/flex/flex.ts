// Plans the places of a flex's items, by the algorithm of CSS Flexbox, section 9. `items/container.ts` puts them on pages.
//
// The main axis is the one that the items follow, and the cross axis is the other. Each item gets a base size, the items are
// collected into lines, and those of each line grow or shrink to fill it. Then each line is as thick as its items need, and the
// items are stretched or aligned across it.

import type { Path } from "../../../base/path.js";
import { type LengthValue, resolveIfFixed, resolveLength, TOLERANCE } from "../../../base/units.js";
import type { SelfAlignment } from "../../../document/box-layout.js";
import { keywordOf } from "../../../document/length.js";
import type { FlowNode } from "../../../document/nodes.js";
import type { ComputedStyle } from "../../../text/style.js";
import type { WidthRange } from "../../../text/width-range.js";
import { clamp } from "../../core/box-size.js";
import type { Constraints } from "../../core/constraints.js";
import type { LayoutContext, StatedSize } from "../../core/context.js";
import type { BreakToken, LayoutResult } from "../../core/fragment.js";
import type { StaticPosition } from "../items/absolute.js";
import { type ContentAlignment, distribute, offsetFor, totalOf } from "../items/alignment.js";
import {
  type ItemPlan,
  isOutOfFlow,
  layoutItems,
  mayOverflow,
  type PlannedItem,
  type PlanRequest,
} from "../items/container.js";
import { type ItemAxis, measuringContainer, SizedItem } from "../items/item.js";
import type { FlexNode } from "./builder.js";
import { type FlexibleItem, resolveFlexibleLengths, withinLimits } from "./flexible-lengths.js";

interface FlexItem extends FlexibleItem {
  readonly item: SizedItem;
  readonly main: ItemAxis;
  readonly cross: ItemAxis;
  readonly alignment: SelfAlignment;
  readonly stretches: boolean;
  mainSize: number;
  crossSize: number;
  /** From its margin's edge, if it is aligned by its baseline. */
  baseline: number | undefined;
}

interface FlexLine {
  readonly items: readonly FlexItem[];
  size: number;
  /** The most that any of its items has above its baseline, and under it. */
  above: number;
  below: number;
}

const outerBase = (item: FlexItem) => withinLimits(item, item.base) + item.margins;
const largest = (sizes: readonly number[]) => sizes.reduce((a, b) => Math.max(a, b), 0);

class FlexPlanner {
  private readonly isRow: boolean;
  private readonly isReversed: boolean;
  private readonly mainGap: number;
  private readonly crossGap: number;
  /** The container's sizes, where they do not depend on its content. */
  private readonly definiteMain: number | undefined;
  private readonly definiteCross: number | undefined;

  constructor(
    private readonly node: FlexNode,
    private readonly request: PlanRequest,
  ) {
    const { width, height, constraints } = request;
    const columnGap = resolveLength(node.columnGap, width, constraints.style.size);
    const rowGap = resolveLength(node.rowGap, height ?? 0, constraints.style.size);
    this.isRow = node.direction.startsWith("row");
    this.isReversed = node.direction.endsWith("reverse");
    [this.mainGap, this.crossGap] = this.isRow ? [columnGap, rowGap] : [rowGap, columnGap];
    [this.definiteMain, this.definiteCross] = this.isRow ? [width, height] : [height, width];
  }

  /** Words are cut rather than reach out of the container, unless it allows that. */
  private widthInColumn(item: SizedItem): number {
    const { width } = this.request;
    return mayOverflow(this.node, this.request) ? item.widthIn(width) : item.widthWithin(width);
  }

  private basisOf(item: SizedItem, basis: LengthValue): number | undefined {
    if (!keywordOf(basis)) return item.resolve(basis, this.definiteMain);
    return this.isRow ? item.widthByKeyword(basis, this.request.width - item.x.margins) : undefined;
  }

  private toFlexItem(item: SizedItem): FlexItem {
    const { isRow, node, definiteCross } = this;
    const {
      flexGrow: grow = 0,
      flexShrink: shrink = 1,
      flexBasis,
      alignSelf: alignment = node.alignItems,
    } = item.options;
    const [main, cross] = isRow ? [item.x, item.y] : [item.y, item.x];
    const { followsCss } = item.style;
    // In CSS, a flex stretches pictures too.
    const stretches = item.stretchesOn(
      cross,
      followsCss && alignment === "normal" && !item.node.box.rotate ? "stretch" : alignment,
    );
    const stretched =
      stretches && !node.wrap && definiteCross !== undefined ? definiteCross - cross.margins : undefined;
    const knownCross = cross.stated ?? stretched;
    const crossSize = knownCross === undefined ? (isRow ? 0 : this.widthInColumn(item)) : cross.clamp(knownCross);
    const byRatio = isRow && item.ratio && knownCross !== undefined ? crossSize * item.ratio : undefined;
    const contentSize = (end: keyof Pick<WidthRange, "min" | "max">) =>
      isRow
        ? Math.max(byRatio ?? 0, byRatio !== undefined && end === "max" ? 0 : item.contentWidths[end])
        : item.automaticHeight(crossSize);
    const basis = flexBasis === undefined ? main.stated : this.basisOf(item, flexBasis);
    const base = Math.max(
      main.insets,
      basis ?? (isRow && item.ratio ? item.clampWidth(contentSize("max")) : contentSize("max")),
    );
    const max = main.max ?? Number.POSITIVE_INFINITY;
    // By default an item is no smaller than its content, unless it says so by its size or by clipping.
    const isRigidPicture =
      item.node.kind === "picture" && !followsCss && !item.node.shrink && main.stated !== undefined;
    const contentMin = () => (isRigidPicture ? (main.stated ?? 0) : Math.min(contentSize("min"), main.stated ?? max));
    const min = Math.max(main.insets, main.min ?? (item.node.box.clip ? 0 : Math.min(contentMin(), max)));
    const sizes = { base, min, max, insets: main.insets, margins: main.margins, grow, shrink };
    return { ...sizes, item, main, cross, alignment, stretches, mainSize: base, crossSize, baseline: undefined };
  }

  private collectLines(items: readonly FlexItem[]): FlexLine[] {
    const room = this.node.wrap ? (this.definiteMain ?? this.request.maxHeight) : Number.POSITIVE_INFINITY;
    const lines: FlexItem[][] = [];
    let used = 0;
    for (const item of items) {
      const line = lines.at(-1);
      used += this.mainGap + outerBase(item);
      if (line && used <= room + TOLERANCE) line.push(item);
      else {
        lines.push([item]);
        used = outerBase(item);
      }
    }
    return lines.map((line) => ({ items: line, size: 0, above: 0, below: 0 }));
  }

  private sizeAlong({ items }: FlexLine, length: number): void {
    const { context } = this.request;
    const room = length - this.mainGap * (items.length - 1);
    let sizes = resolveFlexibleLengths(items, room, context.tick);
    const total = items.reduce((sum, { margins }, index) => sum + margins + (sizes[index] ?? 0), 0);
    // Where CSS would let a long word push the line out of its container, the word is cut, as it is in a block.
    if (this.isRow && !mayOverflow(this.node, this.request) && total > room + TOLERANCE) {
      const minWidths = items.map((each, index) => ({ ...each, base: sizes[index] ?? 0, min: each.main.clamp(0) }));
      sizes = resolveFlexibleLengths(minWidths, room, context.tick);
    }
    items.forEach((item, index) => {
      item.mainSize = sizes[index] ?? 0;
    });
  }

  private sizeAcross(line: FlexLine): void {
    for (const each of line.items) {
      const { item, cross, mainSize } = each;
      if (this.isRow) each.crossSize = item.heightAt(mainSize);
      else if (item.ratio && cross.stated === undefined) each.crossSize = cross.clamp(mainSize * item.ratio);
      if (this.isRow && each.alignment === "baseline" && !cross.hasAutoMargin) {
        each.baseline = item.baselineAt(mainSize, each.crossSize);
        line.above = Math.max(line.above, each.baseline);
        line.below = Math.max(line.below, each.crossSize + cross.margins - each.baseline);
      }
      line.size = Math.max(line.size, each.crossSize + cross.margins, line.above + line.below);
    }
  }

  /** Where the items' margins start along the line, with the free space given to auto margins or shared out by `justifyContent`. */
  private offsetsAlong({ items }: FlexLine, length: number): number[] {
    const sizes = items.map(({ mainSize, margins }) => mainSize + margins);
    const autoCount = items.reduce((count, { main }) => count + Number(main.hasAutoStart) + Number(main.hasAutoEnd), 0);
    const auto = autoCount > 0 ? Math.max(0, length - totalOf(sizes, this.mainGap)) / autoCount : 0;
    const withAuto = items.map(
      ({ main }, index) => (sizes[index] ?? 0) + auto * (Number(main.hasAutoStart) + Number(main.hasAutoEnd)),
    );
    const offsets = distribute(withAuto, this.mainGap, length, this.node.justifyContent, this.isReversed);
    return items.map(({ main }, index) => (offsets[index] ?? 0) + main.marginStart + auto * Number(main.hasAutoStart));
  }

  private offsetAcross({ item, cross, crossSize, alignment, baseline }: FlexItem, line: FlexLine): number {
    const isReversed = this.node.wrap === "reverse";
    const free = line.size - crossSize - cross.margins;
    if (cross.hasAutoMargin) return cross.marginStart + cross.autoOffset(free);
    if (baseline !== undefined)
      return cross.marginStart + (isReversed ? line.size - line.below : line.above) - baseline;
    return cross.marginStart + offsetFor(alignment, free, { isReversed, isOpposed: !this.isRow && item.isOpposed });
  }

  /** A child that is out of the flow stands where it would as the only item. */
  private staticPositionOf(child: FlowNode, x: number, y: number, height: number): StaticPosition {
    const { justifyContent, alignItems, wrap } = this.node;
    const physical = (keyword: SelfAlignment | ContentAlignment, isReversed: boolean): SelfAlignment => {
      const share = /around|evenly|center/.test(keyword) ? 0.5 : offsetFor(keyword, 1, { isReversed });
      const position = share === 0 ? "start" : share === 1 ? "end" : "center";
      return keyword.startsWith("safe") ? `safe ${position}` : position;
    };
    const along = physical(justifyContent, this.isReversed);
    const across = physical(child.box.layout?.alignSelf ?? alignItems, wrap === "reverse");
    const area = { x, y, width: this.request.width, height };
    return this.isRow ? { area, justify: along, align: across } : { area, justify: across, align: along };
  }

  plan(): ItemPlan {
    const { node, request, isRow, crossGap } = this;
    const clampHeight = (height: number) => clamp(height, request.minHeight, request.maxHeight);
    const lines = this.collectLines(request.children.map((child) => this.toFlexItem(new SizedItem(child, request))));
    const length =
      this.definiteMain ?? clampHeight(largest(lines.map(({ items }) => totalOf(items.map(outerBase), this.mainGap))));
    for (const line of lines) {
      this.sizeAlong(line, length);
      this.sizeAcross(line);
    }
    const needed = totalOf(
      lines.map(({ size }) => size),
      crossGap,
    );
    const thickness = this.definiteCross ?? clampHeight(needed);
    const spreads = node.alignContent === "normal" || node.alignContent === "stretch";
    for (const line of lines)
      if (!node.wrap) line.size = thickness;
      else if (spreads) line.size += Math.max(0, thickness - needed) / lines.length;
    const starts = distribute(
      lines.map(({ size }) => size),
      crossGap,
      thickness,
      node.alignContent,
      node.wrap === "reverse",
    );

    const items = lines.flatMap((line, lineIndex) => {
      const start = starts[lineIndex] ?? 0;
      const offsets = this.offsetsAlong(line, length);
      return line.items.map((each, index): PlannedItem => {
        const { item, main, cross, mainSize, stretches } = each;
        if (stretches) each.crossSize = cross.clamp(line.size - cross.margins);
        const [along, across] = [offsets[index] ?? 0, start + this.offsetAcross(each, line)];
        if (isRow)
          return {
            item,
            x: along,
            y: across,
            width: mainSize,
            height: each.crossSize,
            slot: [start, start + line.size],
            stretches,
            isDefinite: stretches,
          };
        const slot = [along - main.marginStart, along + mainSize + main.marginEnd] as const;
        // The margins of items that are one below the other vanish at a page's edge, as other spacing does.
        const own = lines.length === 1 && !item.mayReachOut ? ([along, along + mainSize] as const) : slot;
        return {
          item,
          x: across,
          y: along,
          width: each.crossSize,
          height: mainSize,
          slot: own,
          stretches: this.definiteMain !== undefined,
          isDefinite: (this.definiteMain ?? item.resolve(item.options.flexBasis, undefined)) !== undefined,
        };
      });
    });
    const height = isRow ? thickness : length;
    return {
      items,
      height,
      isStack: !isRow,
      staticPositionOf: (child, x, y) => this.staticPositionOf(child, x, y, height),
    };
  }
}

export function layoutFlex(
  node: FlexNode,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
  stated: StatedSize,
): LayoutResult {
  return layoutItems(node, constraints, token, context, stated, (request) => new FlexPlanner(node, request).plan());
}

/** The widths that an item adds to its container, with its margins. An item that cannot shrink or grow keeps its `flexBasis`. */
function contributionOf(item: SizedItem, isRow: boolean): WidthRange {
  const { flexGrow = 0, flexShrink = 1, flexBasis } = item.options;
  const definite = item.definiteWidth();
  const basis = isRow ? item.resolve(flexBasis, undefined) : undefined;
  const widthAt = (end: "min" | "max") => {
    const width = definite ?? item.contentWidths[end];
    const flexed = clamp(width, flexShrink === 0 ? basis : 0, flexGrow === 0 ? basis : undefined);
    const floor = basis === undefined || item.x.min !== undefined ? 0 : Math.min(width, item.contentWidths.min);
    return Math.ceil(item.clampWidth(Math.max(floor, flexed))) + item.x.margins;
  };
  return { min: widthAt("min"), max: widthAt("max") };
}

export function measureFlex(node: FlexNode, style: ComputedStyle, path: Path, context: LayoutContext): WidthRange {
  const isRow = node.direction.startsWith("row");
  const container = measuringContainer(style, path, context, resolveIfFixed(node.box.height, style.size));
  const children = node.children.filter((child) => !isOutOfFlow(child.node));
  const ranges = children.map((child) => contributionOf(new SizedItem(child, container), isRow));
  const [mins, maxes] = [ranges.map(({ min }) => min), ranges.map(({ max }) => max)];
  const gap = resolveIfFixed(node.columnGap, style.size) ?? 0;
  if (isRow) return { min: node.wrap ? largest(mins) : totalOf(mins, gap), max: totalOf(maxes, gap) };
  const range = { min: largest(mins), max: largest(maxes) };
  const maxHeight = container.height ?? resolveIfFixed(node.box.layout?.maxHeight, style.size);
  if (!node.wrap || maxHeight === undefined) return range;
  // Columns that wrap stand side by side, and only a plan can tell how many there are.
  const request = { ...container, width: range.max, minHeight: 0, maxHeight, children };
  const { items } = new FlexPlanner({ ...node, wrap: true, alignContent: "start" }, request).plan();
  return { min: range.min, max: Math.ceil(largest(items.map(({ item, x, width }) => x + width + item.x.marginEnd))) };
}
