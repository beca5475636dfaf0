// Chooses the rows of a table that go on one page. This is where a row moves to the next page: see `choose`.
//
// Rows are laid out until one does not fit. If no page could hold that row whole, it starts here, provided that it has
// `keepTogether: "prefer"` or the document has `overflow: "relax"`. Otherwise it moves to the next page, and the page
// ends at the last allowed break before it. A break is not allowed after a row with `keepWithNext`, inside a span,
// before the footer, or where the sum carried forward has no room. A row with `keepTogether: false` splits where it stands.
// If not even one row can stay, the first row splits if `maxViolation` allows that, and else the table refuses.

import type { DiagnosticInit } from "../../../base/diagnostic.js";
import { once } from "../../../base/lazy.js";
import type { Stroke } from "../../../base/paint.js";
import type { Path } from "../../../base/path.js";
import { BREAK, constrain, NO_KEEP_GROUP, VIOLATION } from "../../core/constraints.js";
import { keepOverruled, keepRelaxed, rowSplit } from "../../core/diagnostics.js";
import { type FragmentEnd, type HeightRefusal, refuse, refuseForced } from "../../core/fragment.js";
import { mustSplit } from "../../core/must-split.js";
import { throwIfLacksWidth } from "../../core/overflow.js";
import { addToSum, carriedRows, type GridRow } from "./grid.js";
import {
  type CellLayout,
  type ColumnGeometry,
  closeSpans,
  layoutRow,
  layoutRowGroup,
  type OpenCell,
  type RowLayout,
  spanEndsInNextRow,
  splitRow,
} from "./rows.js";

/** Where a table's body stands between two pages. */
export interface BodyPosition {
  /** Undefined when only the footer is left. */
  readonly row: GridRow | undefined;
  readonly open: readonly OpenCell[];
  /** What `carry` has added up, over the rows before. */
  readonly sum: unknown;
}

export interface PageRows {
  readonly fits: true;
  /** The body's rows, and then the footer or the sum carried forward. */
  readonly rows: readonly RowLayout[];
  /** Undefined if the table is finished. */
  readonly next: BodyPosition | undefined;
  readonly end: FragmentEnd | undefined;
  readonly diagnostic?: DiagnosticInit | undefined;
}

/** The room for a table's body on one page. */
export interface BodyArea {
  readonly geometry: ColumnGeometry;
  readonly footer: GridRow | undefined;
  /** Where the body starts, under the header, and how far down it may reach. */
  readonly top: number;
  readonly limit: number;
  /** The line above the first row. */
  readonly rule: Stroke;
  /** The height that the header and the table's outer lines take of each page. */
  readonly overhead: number;
  readonly isResumed: boolean;
  /** In a table whose columns are split: the row that must wait until the other parts have caught up. */
  readonly stopAt: GridRow | undefined;
}

const UNLIMITED = Number.POSITIVE_INFINITY;

export class RowBreaker {
  /** The whole rows that fit on this page. */
  private readonly placed: RowLayout[] = [];
  /** The carried sum after each row of `placed`. */
  private readonly sums: unknown[] = [];
  /** The cells that go on from the page before. */
  private readonly open: readonly OpenCell[];

  constructor(
    private readonly start: BodyPosition,
    private readonly area: BodyArea,
  ) {
    this.open = start.open.map((open) => ({ ...open, top: area.top + area.rule.width }));
  }

  choose(): PageRows | HeightRefusal {
    const { geometry, limit, isResumed, stopAt } = this.area;
    const { constraints } = geometry;
    const { placed } = this;
    let { row, sum } = this.start;
    let last: RowLayout | undefined;
    const rowLimit = geometry.node.repeatsFooter ? limit - this.heightOfFooter() : limit;
    for (; row; row = row.next) {
      const isAtPageTop = !last && (isResumed || constraints.emptyUpTo === BREAK.page);
      if (row.node.breakBefore && constraints.allowedBreak === BREAK.page && !isAtPageTop) {
        if (!last) return refuseForced({ path: row.path, level: BREAK.page });
        const isOverruled = last.row.node.keepWithNext && !this.followsCss;
        const diagnostic = isOverruled ? keepOverruled("keepWithNext", last.row.path) : undefined;
        const page = this.breakAfter(
          placed.length,
          { reason: "forced", path: row.path, level: BREAK.page },
          diagnostic,
        );
        if (page) return page;
        break;
      }
      if (row === stopAt) {
        const page = this.breakAfter(placed.length, { reason: "full", path: row.path });
        if (page) return page;
        break;
      }
      const layout = this.layoutAfter(last, row, rowLimit);
      if (!layout) {
        // The row does not fit. Unless it must split anyway, it moves to the next page.
        const page = this.splitIfTooTall(row, sum);
        if (page) return page;
        break;
      }
      last = layout;
      sum = this.addToSum(sum, row);
      placed.push(layout);
      this.sums.push(sum);
    }

    if (!row && !constraints.mustBreakInside) {
      const rows = placed.concat(this.layoutFooter(last?.bottom ?? this.area.top));
      const end = last?.row.node.keepWithNext
        ? ({
            reason: "keepWithNext",
            path: last.row.path,
            groupTop: last.top,
            isPreferred: last.row.node.keepWithNext === "prefer",
          } as const)
        : undefined;
      if (this.fits(rows)) return { fits: true, rows, next: undefined, end };
    }
    for (const violation of [VIOLATION.none, VIOLATION.preferredKeep, VIOLATION.anyRule]) {
      const page =
        violation <= constraints.maxViolation && this.breakAtLastAllowed(violation, row?.path ?? constraints.path);
      if (page) return page;
    }
    const first = this.start.row;
    const maySplit = first?.node.keepTogether !== true || this.hasSplit(first);
    const violationOfSplit = maySplit ? VIOLATION.preferredKeep : VIOLATION.anyRule;
    return (first && constraints.maxViolation >= violationOfSplit && this.splitFirst(first)) || this.refusal(row);
  }

  /** A browser breaks inside spans, and says nothing of a row that splits or a keep that gives way. */
  private get followsCss(): boolean {
    return this.area.geometry.styles.tableStyle.followsCss;
  }

  private splitWarning({ node, path }: GridRow): DiagnosticInit | undefined {
    return node.keepTogether === false || this.followsCss ? undefined : rowSplit(path);
  }

  /** Lays out the row that follows `above`, or else the first of the page. */
  private layoutAfter(above: RowLayout | undefined, row: GridRow, limit: number): RowLayout | undefined {
    const { geometry, top, rule } = this.area;
    const line = above ? geometry.styles.rules.horizontal : rule;
    return layoutRow(row, "body", above?.open ?? this.open, above?.bottom ?? top, line, limit, geometry);
  }

  /** Whether the row began on an earlier page. */
  private hasSplit(row: GridRow | undefined): boolean {
    return this.open.some((open) => open.row === row);
  }

  private addToSum(sum: unknown, row: GridRow): unknown {
    const { node, constraints } = this.area.geometry;
    // A row that splits is counted on the page where it starts, which is where its figures are.
    if (this.hasSplit(row)) return sum;
    return node.carry && addToSum(node.carry, sum, row, constraints.path);
  }

  /** The rows that show the sum carried forward, from `y` down, and then the footer if it is repeated. */
  private layoutForward(sum: unknown, y: number): RowLayout[] {
    const { geometry } = this.area;
    const { node, constraints, edges, styles } = geometry;
    const rows = node.carry && carriedRows(node.carry, "forward", sum, constraints.path, edges.length - 1);
    const forward = layoutRowGroup(rows, y, styles.rules.footer, geometry);
    if (!node.repeatsFooter) return forward;
    return forward.concat(layoutRowGroup(this.area.footer, forward.at(-1)?.bottom ?? y, styles.rules.footer, geometry));
  }

  private forwardHeight(sum: unknown): number {
    return this.layoutForward(sum, 0).at(-1)?.bottom ?? 0;
  }

  private heightOfFooter(): number {
    const { geometry, footer } = this.area;
    return layoutRowGroup(footer, 0, geometry.styles.rules.footer, geometry).at(-1)?.bottom ?? 0;
  }

  private layoutFooter(y: number): RowLayout[] {
    const { geometry, footer, rule } = this.area;
    return layoutRowGroup(footer, y, this.placed.length > 0 ? geometry.styles.rules.footer : rule, geometry);
  }

  private fits(rows: readonly RowLayout[]): boolean {
    return (rows.at(-1)?.bottom ?? this.area.top) <= this.area.limit;
  }

  /** Whether the rows that spans join to the last placed one would fit on a page of their own. */
  private joinedRowsFitAPage(): boolean {
    const { geometry, overhead } = this.area;
    const { regionHeight, extraHeightOnNextPage } = geometry.constraints;
    const first = this.placed.findLastIndex(({ row }) => !row.isJoinedToNext) + 1;
    if (first === 0 && this.open.length > 0) return false;
    const limit = (this.placed[first]?.top ?? 0) + regionHeight + extraHeightOnNextPage() - overhead;
    let last = this.placed.at(-1);
    while (last?.row.isJoinedToNext && last.row.next) last = this.layoutAfter(last, last.row.next, limit);
    return last !== undefined;
  }

  /** Ends the page after `count` rows, if the sum carried forward has room under them. */
  private breakAfter(count: number, end: FragmentEnd, diagnostic?: DiagnosticInit): PageRows | undefined {
    const layout = this.placed[count - 1];
    const sum = this.sums[count - 1];
    const forward = layout ? this.layoutForward(sum, layout.bottom) : [];
    if (!layout || !this.fits(forward)) return undefined;
    const { geometry, limit } = this.area;
    // A cell may span this row and the next page's first. The last row then grows to the page's foot, so that more of the
    // cell's content goes here, and the next page's row need not be as tall.
    const mayGrow =
      count === this.placed.length && end.reason === "full" && (this.followsCss || spanEndsInNextRow(layout));
    const spare = mayGrow ? limit - (forward.at(-1)?.bottom ?? layout.bottom) : 0;
    const pageTop = geometry.constraints.emptyUpTo === BREAK.page ? this.placed[0]?.top : undefined;
    const { last, open } = closeSpans(layout, layout.bottom + spare, pageTop, geometry);
    const rows = [
      ...this.placed.slice(0, count - 1),
      last,
      ...(last.bottom > layout.bottom ? this.layoutForward(sum, last.bottom) : forward),
    ];
    return { fits: true, rows, next: { row: layout.row.next, open, sum }, end, diagnostic };
  }

  /** Ends the page at the last break that violates no more than `maxViolation`. `blocked` is what had no room. */
  private breakAtLastAllowed(maxViolation: number, blocked: Path): PageRows | undefined {
    const { placed } = this;
    // Rows that spans join stay together, unless they are too tall for any page.
    let spanMayBreak = placed.at(-1)?.row.isJoinedToNext === true && !this.followsCss && !this.joinedRowsFitAPage();
    let end: FragmentEnd = { reason: "full", path: blocked };
    for (let count = placed.length, row = placed.at(-1)?.row; row; row = placed[--count - 1]?.row) {
      spanMayBreak &&= row.isJoinedToNext;
      // The last row is kept with the footer. With no footer, there is no break after it to take.
      const isKept = row.node.keepWithNext || !row.next;
      const isStrict = row.node.keepWithNext === true || (!row.next && !this.followsCss);
      const isJoined = row.isJoinedToNext && !spanMayBreak && !this.followsCss;
      const violation = isStrict ? VIOLATION.anyRule : isKept || isJoined ? VIOLATION.preferredKeep : VIOLATION.none;
      const leavesSomething = row.next !== undefined || this.area.footer !== undefined;
      const diagnostic = isKept && !this.followsCss ? keepRelaxed("keepWithNext", row.path) : undefined;
      const page = violation <= maxViolation && leavesSomething ? this.breakAfter(count, end, diagnostic) : undefined;
      if (page) return page;
      if (violation > VIOLATION.none) end = { reason: isKept ? "keepWithNext" : "keepTogether", path: row.path };
    }
    return undefined;
  }

  /** The height of what must stay under a row: the footer, or the next row if it is kept with that. */
  private heightKeptUnder(row: GridRow): number {
    const { geometry } = this.area;
    const { rules } = geometry.styles;
    if (!row.next) return this.heightOfFooter();
    const isKept = row.node.keepWithNext && !row.isJoinedToNext;
    return (isKept && layoutRow(row.next, "body", [], 0, rules.horizontal, UNLIMITED, geometry)?.bottom) || 0;
  }

  /** Splits the page's first row, as the only way to place anything. */
  private splitFirst(row: GridRow): PageRows | undefined {
    const { top, rule, limit, geometry, footer } = this.area;
    const sum = this.addToSum(this.start.sum, row);
    const reserved = this.forwardHeight(sum);
    const violation = this.followsCss ? geometry.constraints.maxViolation : VIOLATION.anyRule;
    const splitAt = (bottom: number) => splitRow(row, this.open, top, rule, bottom, violation, geometry);
    // If all of the row fits, it is what must follow it that does not. The row's end then goes to the next page with that.
    const splitBeforeEnd = ({ bottom }: RowLayout) => {
      const keptUnder = this.heightKeptUnder(row);
      if (keptUnder > 0) return splitAt(limit - Math.max(reserved, keptUnder));
      // One unit less than the row needs sends its last lines to the next page.
      return geometry.constraints.mustBreakInside && !row.next ? splitAt(bottom - 1) : undefined;
    };
    const longest = splitAt(limit - reserved);
    const part = (longest?.isFinished && splitBeforeEnd(longest.last)) || longest;
    if (!part) return undefined;
    const next = { row: part.isFinished ? row.next : row, open: part.open, sum };
    if (!next.row && !footer) return { fits: true, rows: [part.last], next: undefined, end: undefined };
    const rows = [part.last, ...this.layoutForward(sum, part.last.bottom)];
    return { fits: true, rows, next, end: { reason: "full", path: row.path }, diagnostic: this.splitWarning(row) };
  }

  /** Where the rows that are kept with the next one start. If all placed rows are, what is kept above the table counts too. */
  private keepGroupTop(): number {
    const { placed, area } = this;
    const first = placed.findLastIndex(({ row }) => !row.node.keepWithNext) + 1;
    const top = placed[first]?.top ?? NO_KEEP_GROUP;
    return first > 0 ? top : Math.min(top, area.geometry.constraints.keepGroupTop + area.overhead);
  }

  /** Starts a row that had no room on this page, if it may split anywhere, or if the next page could not hold it whole either. */
  private splitIfTooTall(row: GridRow, sumBefore: unknown): PageRows | undefined {
    const { geometry, limit, overhead } = this.area;
    const { constraints, context } = geometry;
    const splitsFreely = row.node.keepTogether === false || (this.followsCss && this.hasSplit(row));
    // A browser moves a row that should stay whole to the next page, however tall it is.
    if (!splitsFreely && (this.followsCss || this.hasSplit(row))) return undefined;
    const above = this.placed.at(-1);
    const open = above?.open ?? this.open;
    const y = above?.bottom ?? this.area.top;
    const rule = above ? geometry.styles.rules.horizontal : this.area.rule;
    // The sum and its height are worked out on demand, because most rows may not split and need neither.
    const sum = once(() => this.addToSum(sumBefore, row));
    const forwardHeight = once(() => this.forwardHeight(sum()));
    const fitsIn = (height: number) => {
      const bottom = y + height - overhead - Math.max(row.next ? forwardHeight() : 0, this.heightKeptUnder(row));
      const trial = { ...geometry, constraints: constrain(constraints, { isFitTrial: true }) };
      return layoutRow(row, "body", open, y, rule, bottom, trial) !== undefined;
    };
    const violation = row.node.keepTogether === true ? VIOLATION.anyRule : VIOLATION.preferredKeep;
    if (!splitsFreely && !mustSplit({ violation, keptAbove: y - this.keepGroupTop(), fitsIn }, constraints, context))
      return undefined;

    // A browser leaves no spacing between a row that it cuts and the footer.
    const spacing = this.followsCss && this.area.footer ? geometry.styles.rules.footer.width : 0;
    const part = splitRow(row, open, y, rule, limit - forwardHeight() + spacing, VIOLATION.none, geometry);
    // All of the row's cells start on one page, or a name could be a page away from its amount.
    const isLate = ({ open, frames, next }: CellLayout) => open.row === row && !frames && next !== "done";
    if (!part || part.isFinished || part.last.cells.some(isLate)) return undefined;
    const rows = [...this.placed, part.last, ...this.layoutForward(sum(), part.last.bottom - spacing)];
    const next = { row, open: part.open, sum: sum() };
    return { fits: true, rows, next, end: { reason: "full", path: row.path }, diagnostic: this.splitWarning(row) };
  }

  /** Why not even one row can go on the page. `blocked` is the row that had no room, if that was not the footer. */
  private refusal(blocked: GridRow | undefined): HeightRefusal {
    const { top, overhead, footer, geometry } = this.area;
    // A first row that nothing is kept with has failed because the sum that is carried under it had no room.
    const [first] = this.placed;
    if (first?.row.next && !first.row.node.keepWithNext && !first.row.isJoinedToNext) {
      const needs = () =>
        (this.layoutForward(this.sums[0], first.bottom).at(-1)?.bottom ?? first.bottom) - top + overhead;
      return { ...refuse("row", first.row.path, needs), headerHeight: overhead };
    }
    const last = this.placed.at(-1);
    const heightFrom = (y: number) => () => {
      const rows = blocked ? [this.layoutAfter(last, blocked, UNLIMITED)] : this.layoutFooter(last?.bottom ?? top);
      if (geometry.findings.refusal) throwIfLacksWidth(geometry.findings.refusal);
      const bottom = rows.at(-1)?.bottom ?? last?.bottom ?? top;
      return ((blocked && this.layoutForward(this.start.sum, bottom).at(-1)?.bottom) || bottom) - y + overhead;
    };
    const path = (blocked ?? footer)?.path ?? geometry.constraints.path;
    const inner = { ...refuse("row", path, heightFrom(last?.bottom ?? top)), headerHeight: overhead };
    return first ? { ...refuse("keepWithNext", first.row.path, heightFrom(top)), inner } : inner;
  }
}
