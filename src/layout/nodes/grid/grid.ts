// Plans the places of a grid's items, by CSS Grid. `items/container.ts` puts them on pages.
//
// First each item gets its cells (`lines.ts`, `placement.ts`). Then the columns are sized by the items' widths, and the rows by
// the heights that the items have in those columns (`track-sizing.ts`). Last, each item is stretched or aligned in its cells.

import type { Path } from "../../../base/path.js";
import { isPercentage, type LengthValue, resolveIfFixed, resolveLength, TOLERANCE } from "../../../base/units.js";
import type { BoxLayout, SelfAlignment } from "../../../document/box-layout.js";
import type { Child, FlowItem, FlowNode } from "../../../document/nodes.js";
import type { ComputedStyle } from "../../../text/style.js";
import type { WidthRange } from "../../../text/width-range.js";
import { isMirrored } from "../../core/align.js";
import { clamp } from "../../core/box-size.js";
import type { Constraints } from "../../core/constraints.js";
import type { LayoutContext, StatedSize } from "../../core/context.js";
import type { BreakToken, LayoutResult } from "../../core/fragment.js";
import type { StaticPosition } from "../items/absolute.js";
import { distribute, offsetFor, totalOf } from "../items/alignment.js";
import {
  type ItemPlan,
  isOutOfFlow,
  layoutItems,
  mayOverflow,
  type PlannedItem,
  type PlanRequest,
} from "../items/container.js";
import { type ItemAxis, type ItemContainer, measuringContainer, SizedItem } from "../items/item.js";
import type { GridAxis, GridNode } from "./builder.js";
import { type ListedTracks, linesOf, listTracks } from "./lines.js";
import { type ItemCells, type LineRange, placeItems } from "./placement.js";
import { AUTO_TRACK, type TrackSize } from "./track-list.js";
import { type SizingRoom, sizeTracks, type TrackItem, type TrackRule } from "./track-sizing.js";

const UNLIMITED = Number.POSITIVE_INFINITY;

/** The columns or the rows of one grid: the listed ones, and any before and after them that items are in. */
class GridTrackSet {
  readonly sizes: TrackSize[] = [];
  /** For each line from the first, how many tracks that take room are before it. */
  private readonly indices: number[] = [0];
  private readonly firstLine: number;
  private starts: readonly number[] = [];
  private lengths: readonly number[] = [];

  constructor(
    private readonly axis: GridAxis,
    listed: ListedTracks,
    ranges: readonly LineRange[],
    private readonly fontSize: number,
  ) {
    this.firstLine = ranges.reduce((first, [start]) => Math.min(first, start), 0);
    const lastLine = ranges.reduce((last, [, end]) => Math.max(last, end), listed.count);
    const empty = new Set(listed.collapsible);
    if (empty.size > 0)
      for (const [start, end] of ranges) for (let line = start; line < end; line++) empty.delete(line);
    for (let line = this.firstLine; line < lastLine; line++) {
      const turn = (line < 0 ? line : line - listed.sizes.length) % axis.autoTracks.length;
      if (!empty.has(line)) this.sizes.push(listed.sizes[line] ?? axis.autoTracks.at(turn) ?? AUTO_TRACK);
      this.indices.push(this.sizes.length);
    }
  }

  get dependsOnPercentages(): boolean {
    const lengths = this.sizes.flatMap(({ min, max }) => [min, max]);
    return isPercentage(this.axis.gap) || lengths.some((each) => typeof each === "object" && "percent" in each);
  }

  indexOf(line: number): number {
    return this.indices[line - this.firstLine] ?? 0;
  }

  gapIn(room: number | undefined): number {
    return resolveLength(this.axis.gap, room ?? 0, this.fontSize);
  }

  /** A percentage of room that is not known counts as "auto". */
  private rulesIn(room: number | undefined): TrackRule[] {
    const resolve = (length: LengthValue) =>
      room === undefined ? resolveIfFixed(length, this.fontSize) : resolveLength(length, room, this.fontSize);
    const orAuto = (size: TrackSize["min"]) => (typeof size === "string" ? size : (resolve(size) ?? "auto"));
    return this.sizes.map(({ min, max, limit }) => ({
      min: orAuto(min),
      max: typeof max === "object" && "fr" in max ? max : orAuto(max),
      limit: limit === undefined ? undefined : resolve(limit),
    }));
  }

  /** Sizes the tracks, and returns the room that they take with their gaps. */
  size(items: readonly TrackItem[], available: SizingRoom["available"], min = 0, max = UNLIMITED): number {
    const room = typeof available === "number" ? available : undefined;
    const stretches = this.axis.contentAlignment === "normal" || this.axis.contentAlignment === "stretch";
    this.lengths = sizeTracks(this.rulesIn(room), items, { available, min, max, gap: this.gapIn(room), stretches });
    return totalOf(this.lengths, this.gapIn(room));
  }

  /** Takes `excess` off the tracks whose size came from their content, so that a long word is cut and does not push the grid out. */
  squeeze(excess: number): void {
    const isSoft = this.sizes.map(({ min }) => typeof min === "string");
    const soft = this.lengths.reduce((sum, length, index) => sum + (isSoft[index] ? length : 0), 0);
    if (soft > excess)
      this.lengths = this.lengths.map((length, index) => (isSoft[index] ? length * (1 - excess / soft) : length));
  }

  /** Makes each track that is too small for an item larger. Returns how much they have grown in all. */
  growToHold(items: readonly TrackItem[], room: number | undefined): number {
    const lengths = [...this.lengths];
    let grown = 0;
    for (const { start, end, minimum } of items) {
      const lacking = minimum(true, UNLIMITED) - totalOf(lengths.slice(start, end), this.gapIn(room));
      if (lacking <= TOLERANCE) continue;
      lengths[end - 1] = (lengths[end - 1] ?? 0) + lacking;
      grown += lacking;
    }
    this.lengths = lengths;
    return grown;
  }

  alignIn(room: number): void {
    this.starts = distribute(this.lengths, this.gapIn(room), room, this.axis.contentAlignment);
  }

  /** Where the tracks between two lines start and end. */
  extentOf([start, end]: LineRange): readonly [number, number] {
    return [this.edgeAt(start, "start") ?? 0, this.edgeAt(end, "end") ?? 0];
  }

  /** Where an area starts or ends at this line, which has a gap beside it. Undefined if there is no such line. */
  edgeAt(line: number | undefined, side: "start" | "end"): number | undefined {
    const index = line === undefined ? undefined : this.indices[line - this.firstLine];
    if (index === undefined) return undefined;
    const before = index > 0 ? (this.starts[index - 1] ?? 0) + (this.lengths[index - 1] ?? 0) : undefined;
    return side === "start" ? (this.starts[index] ?? before ?? 0) : (before ?? this.starts[0] ?? 0);
  }
}

const optionsOf = (node: FlowItem): BoxLayout => (typeof node === "string" ? undefined : node.box.layout) ?? {};

/** What an item needs of its tracks. `extra` is the room that aligning its baseline takes. */
function toTrackItem(
  item: SizedItem,
  axis: ItemAxis,
  [start, end]: LineRange,
  sizeOf: (end: "min" | "max") => number,
  extra = 0,
): TrackItem {
  const outer = (size: number) => size + axis.margins + extra;
  return {
    start,
    end,
    minContent: () => outer(sizeOf("min")),
    maxContent: () => outer(sizeOf("max")),
    minimum(isAutomatic, cap) {
      if (axis.stated !== undefined) return outer(sizeOf("min"));
      const followsContent = isAutomatic && axis.min === undefined && !item.node.box.clip;
      return Math.max(outer(axis.clamp(0)), followsContent ? Math.min(cap, outer(sizeOf("min"))) : 0);
    },
  };
}

interface GridEntry extends ItemCells {
  readonly child: Child<FlowItem>;
}

class GridPlanner {
  private readonly entries: readonly GridEntry[];
  private readonly listed: Readonly<Record<"columns" | "rows", ListedTracks>>;
  private readonly columns: GridTrackSet;
  private readonly rows: GridTrackSet;

  constructor(
    private readonly node: GridNode,
    private readonly request: ItemContainer & Pick<PlanRequest, "children" | "minHeight" | "maxHeight">,
  ) {
    const { children, context, constraints, width, height, minHeight, maxHeight } = request;
    const fontSize = constraints.style.size;
    const list = (axis: GridAxis, size: number | undefined, isMinimum: boolean) => {
      const resolve = (length: LengthValue) => resolveLength(length, size ?? 0, fontSize);
      return listTracks(axis, axis.areaTrackCount, { size, isMinimum, gap: resolve(axis.gap), resolve });
    };
    const knownHeight = height ?? (Number.isFinite(maxHeight) ? maxHeight : undefined);
    const listed = {
      columns: list(node.columns, width, false),
      rows: list(node.rows, knownHeight ?? minHeight, knownHeight === undefined),
    };
    const fillsRows = node.autoFlow.startsWith("row");
    const inFlowOrder = <T>(column: T, row: T) => (fillsRows ? { column, row } : { column: row, row: column });
    const named = children.map(({ node: child }) =>
      inFlowOrder(
        linesOf(optionsOf(child), "gridColumn", listed.columns),
        linesOf(optionsOf(child), "gridRow", listed.rows),
      ),
    );
    const cells = placeItems(
      named,
      (fillsRows ? listed.columns : listed.rows).count,
      node.autoFlow.endsWith("dense"),
      context.tick,
    );
    this.entries = cells.flatMap(({ column, row }, index) => {
      const child = children[index];
      return child ? { child, ...inFlowOrder(column, row) } : [];
    });
    this.listed = listed;
    this.columns = new GridTrackSet(
      node.columns,
      listed.columns,
      this.entries.map(({ column }) => column),
      fontSize,
    );
    this.rows = new GridTrackSet(
      node.rows,
      listed.rows,
      this.entries.map(({ row }) => row),
      fontSize,
    );
  }

  /** The item in cells of this size, which its percentages are of. */
  private itemOf({ child }: GridEntry, width?: number, height?: number): SizedItem {
    const { constraints, context } = this.request;
    return new SizedItem(child, { constraints, context, width, height });
  }

  columnItems(): TrackItem[] {
    const { columns } = this;
    return this.entries.map((entry) => {
      const item = this.itemOf(entry);
      const widthAt = (end: "min" | "max") => item.definiteWidth() ?? item.clampWidth(item.contentWidths[end]);
      return toTrackItem(item, item.x, [columns.indexOf(entry.column[0]), columns.indexOf(entry.column[1])], widthAt);
    });
  }

  sizeColumns(items: readonly TrackItem[], available: SizingRoom["available"]): number {
    return this.columns.size(items, available);
  }

  private widthOf(item: SizedItem, room: number, stretchedHeight?: number): number {
    const { x, options } = item;
    const alignment = options.justifySelf ?? this.node.columns.itemAlignment;
    const byHeight = item.definiteWidth(item.y.stated ?? stretchedHeight);
    if (byHeight !== undefined && alignment !== "stretch") return byHeight;
    if (item.stretchesOn(x, alignment)) return item.clampWidth(room - x.margins);
    return mayOverflow(this.node, this.request) ? item.widthIn(room) : item.widthWithin(room);
  }

  /** The items as their rows see them, and how far each that is aligned by its baseline moves down. */
  private measureRows(): { items: TrackItem[]; shifts: number[] } {
    const { columns, rows } = this;
    const measured = this.entries.map((entry) => {
      const [left, right] = columns.extentOf(entry.column);
      const item = this.itemOf(entry, right - left);
      const width = this.widthOf(item, right - left);
      const isOnBaseline =
        (item.options.alignSelf ?? this.node.rows.itemAlignment) === "baseline" && !item.y.hasAutoMargin;
      return { entry, item, width, baseline: isOnBaseline ? item.baselineAt(width, item.heightAt(width)) : undefined };
    });
    const baselines = new Map<number, number>();
    for (const { entry, baseline } of measured)
      if (baseline !== undefined)
        baselines.set(entry.row[0], Math.max(baseline, baselines.get(entry.row[0]) ?? baseline));
    const shifts = measured.map(({ entry, baseline }) =>
      baseline === undefined ? 0 : (baselines.get(entry.row[0]) ?? 0) - baseline,
    );
    const items = measured.map(({ entry: { row }, item, width }, index) =>
      toTrackItem(
        item,
        item.y,
        [rows.indexOf(row[0]), rows.indexOf(row[1])],
        () => item.heightAt(width),
        shifts[index],
      ),
    );
    return { items, shifts };
  }

  private place(entry: GridEntry, shift: number): PlannedItem {
    const [left, right] = this.columns.extentOf(entry.column);
    const slot = this.rows.extentOf(entry.row);
    const [roomAcross, roomDown] = [right - left, slot[1] - slot[0]];
    const item = this.itemOf(entry, roomAcross, roomDown);
    const { x, y, options } = item;
    const { justifySelf = this.node.columns.itemAlignment, alignSelf = this.node.rows.itemAlignment } = options;
    // An item with an aspect ratio takes its height from its width, unless it asks to be stretched.
    const stretches = item.stretchesOn(y, alignSelf) && (!item.ratio || alignSelf === "stretch");
    const stretched = stretches ? y.clamp(roomDown - y.margins) : undefined;
    const width = this.widthOf(item, roomAcross, stretched);
    const height = stretched ?? item.heightAt(width);
    const offsetOn = (axis: ItemAxis, alignment: SelfAlignment, free: number, isOpposed = false) =>
      axis.marginStart + (axis.hasAutoMargin ? axis.autoOffset(free) : offsetFor(alignment, free, { isOpposed }));
    return {
      item,
      x: left + offsetOn(x, justifySelf, roomAcross - width - x.margins, item.isOpposed),
      y: slot[0] + shift + offsetOn(y, alignSelf, roomDown - height - y.margins),
      width,
      height,
      slot,
      stretches,
      isDefinite: stretches,
      room: roomAcross - x.margins,
      cellStart: left + x.marginStart,
    };
  }

  /** A child that is out of the flow is placed in the lines that it names, and where it names none, in the grid's whole box. */
  private staticPositionOf(child: FlowNode, left: number, top: number, width: number): StaticPosition {
    const { columns, rows, listed, node } = this;
    const options = optionsOf(child);
    const [across, down] = [linesOf(options, "gridColumn", listed.columns), linesOf(options, "gridRow", listed.rows)];
    const isRtl = isMirrored(this.request.constraints.style);
    const xOf = (edge: number | undefined) =>
      edge === undefined ? undefined : Math.round(left + (isRtl ? width - edge : edge));
    const yOf = (edge: number | undefined) => (edge === undefined ? undefined : Math.round(top + edge));
    const sides = [xOf(columns.edgeAt(across.start, "start")), xOf(columns.edgeAt(across.end, "end"))];
    if (isRtl) sides.reverse();
    return {
      edges: {
        left: sides[0],
        right: sides[1],
        top: yOf(rows.edgeAt(down.start, "start")),
        bottom: yOf(rows.edgeAt(down.end, "end")),
      },
      justify: options.justifySelf ?? node.columns.itemAlignment,
      align: options.alignSelf ?? node.rows.itemAlignment,
    };
  }

  plan(width: number): ItemPlan {
    const { columns, rows } = this;
    const { height: definite, minHeight, maxHeight } = this.request;
    const excess = this.sizeColumns(this.columnItems(), width) - width;
    if (excess > TOLERANCE && !mayOverflow(this.node, this.request)) columns.squeeze(excess);
    columns.alignIn(width);

    const { items, shifts } = this.measureRows();
    const natural = rows.size(items, definite ?? "max", minHeight, maxHeight);
    let height = definite ?? clamp(natural, minHeight, maxHeight);
    if (definite === undefined && rows.dependsOnPercentages) rows.size(items, height);
    // Where CSS would let an item spill onto the row below, its row grows.
    const grown = mayOverflow(this.node, this.request) ? 0 : rows.growToHold(items, height);
    if (definite === undefined && grown > 0) height = clamp(height + grown, minHeight, maxHeight);
    rows.alignIn(height);
    return {
      items: this.entries.map((entry, index) => this.place(entry, shifts[index] ?? 0)),
      height,
      staticPositionOf: (child, left, top) => this.staticPositionOf(child, left, top, width),
    };
  }
}

export function layoutGrid(
  node: GridNode,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
  stated: StatedSize,
): LayoutResult {
  return layoutItems(node, constraints, token, context, stated, (request) =>
    new GridPlanner(node, request).plan(request.width),
  );
}

export function measureGrid(node: GridNode, style: ComputedStyle, path: Path, context: LayoutContext): WidthRange {
  const children = node.children.filter((child) => !isOutOfFlow(child.node));
  const planner = new GridPlanner(node, {
    ...measuringContainer(style, path, context),
    children,
    minHeight: 0,
    maxHeight: UNLIMITED,
  });
  const items = planner.columnItems();
  return { min: Math.ceil(planner.sizeColumns(items, "min")), max: Math.ceil(planner.sizeColumns(items, "max")) };
}
