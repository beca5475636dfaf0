// Chooses the rows of a table that go on one page. This is where a row moves to the next.

import type { DiagnosticInit } from "../../../base/diagnostic.js";
import { once } from "../../../base/lazy.js";
import type { Stroke } from "../../../base/paint.js";
import type { Path } from "../../../base/path.js";
import { mustSplit } from "../../core/must-split.js";
import {
  BREAK,
  type Cause,
  type Context,
  NOTHING_KEPT,
  RANK,
  type Refusal,
  refuse,
  refuseForced,
  type Space,
} from "../../core/protocol.js";
import { keepOverruled, keepRelaxed, rowSplit } from "../../core/warnings.js";
import { addRow, carriedRows } from "./carry.js";
import type { GridRow } from "./grid.js";
import { cutSpans, type LaidRow, layGroup, layRow, type OpenCell, type Sheet, spanEndsNext, splitRow } from "./rows.js";

/** Where a table's body stands between two pages. */
export interface Position {
  /** Undefined when only the footer is left. */
  readonly row: GridRow | undefined;
  readonly open: readonly OpenCell[];
  /** What `carry` has added up, over the rows before. */
  readonly sum: unknown;
}

export interface PageRows {
  readonly fits: true;
  /** The body's rows, and then the footer or the sum carried forward. */
  readonly rows: readonly LaidRow[];
  readonly rest: Position | undefined;
  readonly cause: Cause | undefined;
  readonly note?: DiagnosticInit | undefined;
}

/** The room for a table's body on one page. */
export interface Bed {
  readonly sheet: Sheet;
  readonly space: Space;
  readonly footer: GridRow | undefined;
  /** Under the header. */
  readonly y: number;
  readonly limit: number;
  /** The line above the first row. */
  readonly rule: Stroke;
  /** What the header and the table's outer lines take of each page. */
  readonly overhead: number;
  readonly resumed: boolean;
}

const UNLIMITED = Number.POSITIVE_INFINITY;

export class RowChooser {
  private readonly laid: LaidRow[] = [];
  /** The carried sum after each row of `laid`. */
  private readonly sums: unknown[] = [];
  private readonly open: readonly OpenCell[];

  constructor(
    private readonly start: Position,
    private readonly bed: Bed,
  ) {
    this.open = start.open.map((open) => ({ ...open, top: bed.y + bed.rule.width }));
  }

  /** Lays out the row that follows `above`, or else the first of the page. */
  private layAfter(above: LaidRow | undefined, row: GridRow, limit: number): LaidRow | undefined {
    const { sheet, y, rule } = this.bed;
    const line = above ? sheet.node.rules.horizontal : rule;
    return layRow(row, "body", above?.open ?? this.open, above?.bottom ?? y, line, limit, sheet);
  }

  /** Whether the row began on an earlier page. */
  private hasSplit(row: GridRow | undefined): boolean {
    return this.open.some((open) => open.row === row);
  }

  private add(sum: unknown, row: GridRow): unknown {
    const { carry } = this.bed.sheet.node;
    // A row that splits is counted on the page where it starts, which is where its figures are.
    if (this.hasSplit(row)) return sum;
    return carry && addRow(carry, sum, row, this.bed.space.path);
  }

  private forward(sum: unknown, y: number): LaidRow[] {
    const { sheet, space } = this.bed;
    const { carry, rules } = sheet.node;
    return layGroup(
      carry && carriedRows(carry, "forward", sum, space.path, sheet.edges.length - 1),
      y,
      rules.footer,
      sheet,
    );
  }

  private forwardHeight(sum: unknown): number {
    return this.forward(sum, 0).at(-1)?.bottom ?? 0;
  }

  private footer(y: number): LaidRow[] {
    const { sheet, footer, rule } = this.bed;
    return layGroup(footer, y, this.laid.length > 0 ? sheet.node.rules.footer : rule, sheet);
  }

  private fits(rows: readonly LaidRow[]): boolean {
    return (rows.at(-1)?.bottom ?? this.bed.y) <= this.bed.limit;
  }

  /** Whether the rows that spans join to the last laid one would fit on a page of their own. */
  private bandFitsAPage(): boolean {
    const first = this.laid.findLastIndex((laid) => !laid.row.joined) + 1;
    if (first === 0 && this.open.length > 0) return false;
    const limit = (this.laid[first]?.top ?? 0) + this.bed.space.room + this.bed.space.moreRoom() - this.bed.overhead;
    let last = this.laid.at(-1);
    while (last?.row.joined && last.row.next) last = this.layAfter(last, last.row.next, limit);
    return last !== undefined;
  }

  /** Ends the page after `count` rows, if the sum carried forward has room under them. */
  private endAfter(count: number, cause: Cause, note?: DiagnosticInit): PageRows | undefined {
    const laid = this.laid[count - 1];
    const sum = this.sums[count - 1];
    const forward = laid ? this.forward(sum, laid.bottom) : [];
    if (!laid || !this.fits(forward)) return undefined;
    const { sheet, space, limit } = this.bed;
    const mayGrow = count === this.laid.length && cause.reason === "full" && spanEndsNext(laid);
    const spare = mayGrow ? limit - (forward.at(-1)?.bottom ?? laid.bottom) : 0;
    const { last, rest } = cutSpans(
      laid,
      laid.bottom + spare,
      space.fresh === BREAK.page ? this.laid[0]?.top : undefined,
      sheet,
    );
    const rows = [
      ...this.laid.slice(0, count - 1),
      last,
      ...(last.bottom > laid.bottom ? this.forward(sum, last.bottom) : forward),
    ];
    return { fits: true, rows, rest: { row: laid.row.next, open: rest, sum }, cause, note };
  }

  /** Ends the page at the last break that violates nothing graver than `give`. */
  private retreat(give: number, stopped: Path): PageRows | undefined {
    let inCutBand = true;
    const bandMayBreak = this.laid.at(-1)?.row.joined === true && !this.bandFitsAPage();
    let cause: Cause = { reason: "full", path: stopped };
    for (let count = this.laid.length, row = this.laid.at(-1)?.row; row; row = this.laid[--count - 1]?.row) {
      inCutBand &&= row.joined;
      // The last row is kept with the footer, and after that there is no break to take.
      const kept = row.node.keepWithNext || !row.next;
      const rank = kept ? RANK.lastResort : row.joined && !(inCutBand && bandMayBreak) ? RANK.preferred : RANK.clean;
      const hasRest = row.next !== undefined || this.bed.footer !== undefined;
      const note = kept ? keepRelaxed("keepWithNext", row.path) : undefined;
      const ending = rank <= give && hasRest ? this.endAfter(count, cause, note) : undefined;
      if (ending) return ending;
      if (rank > RANK.clean) cause = { reason: kept ? "keepWithNext" : "keepTogether", path: row.path };
    }
    return undefined;
  }

  /** The height of the rows that must stay under a row: the footer, or the next row if it is kept with that. */
  private keptUnder(row: GridRow): number {
    const { sheet, footer } = this.bed;
    const { horizontal, footer: line } = sheet.node.rules;
    if (!row.next) return layGroup(footer, 0, line, sheet).at(-1)?.bottom ?? 0;
    const isKept = row.node.keepWithNext && !row.joined;
    return (isKept && layRow(row.next, "body", [], 0, horizontal, UNLIMITED, sheet)?.bottom) || 0;
  }

  private split(row: GridRow): PageRows | undefined {
    const { y, rule, limit, sheet, space } = this.bed;
    const sum = this.add(this.start.sum, row);
    const reserved = this.forwardHeight(sum);
    const upTo = (bottom: number) => splitRow(row, this.open, y, rule, bottom, RANK.lastResort, sheet);
    const whole = upTo(limit - reserved);
    // If all of it fits, it is what must follow that does not. Then its end goes on with that.
    const shorter = ({ bottom }: LaidRow) => {
      const under = this.keptUnder(row);
      if (under > 0) return upTo(limit - Math.max(reserved, under));
      return space.holdBack && !row.next ? upTo(bottom - 1) : undefined;
    };
    const part = (whole?.finished && shorter(whole.last)) || whole;
    if (!part) return undefined;
    const { last, finished, rest: open } = part;
    const rest = { row: finished ? row.next : row, open, sum };
    if (!rest.row && !this.bed.footer) return { fits: true, rows: [last], rest: undefined, cause: undefined };
    const rows = [last, ...this.forward(rest.sum, last.bottom)];
    return { fits: true, rows, rest, cause: { reason: "full", path: row.path }, note: rowSplit(row.path) };
  }

  /** Where the rows that are kept with the one after the last laid row start, or the content above them if all are. */
  private keptFrom(): number {
    const { laid, bed } = this;
    const first = laid.findLastIndex(({ row }) => !row.node.keepWithNext) + 1;
    const top = laid[first]?.top ?? NOTHING_KEPT;
    return first > 0 ? top : Math.min(top, bed.space.keptFrom + bed.overhead);
  }

  /** Starts a row that had no room, if it must split anyway. */
  private startSplit(row: GridRow, sumBefore: unknown): PageRows | undefined {
    const { sheet, space, limit, overhead } = this.bed;
    if (this.hasSplit(row)) return undefined;
    const above = this.laid.at(-1);
    const y = above?.bottom ?? this.bed.y;
    const rule = above ? sheet.node.rules.horizontal : this.bed.rule;
    // Most rows may not split, and need neither of these.
    const sum = once(() => this.add(sumBefore, row));
    const carriedHeight = once(() => this.forwardHeight(sum()));
    const fitsIn = (height: number, context: Context) => {
      const bottom = y + height - overhead - Math.max(row.next ? carriedHeight() : 0, this.keptUnder(row));
      return layRow(row, "body", above?.open ?? this.open, y, rule, bottom, { ...sheet, context }) !== undefined;
    };
    const rank = row.node.maySplit ? RANK.preferred : RANK.lastResort;
    if (!mustSplit({ rank, keptAbove: y - this.keptFrom(), fitsIn }, space, sheet.context)) return undefined;

    const part = splitRow(row, above?.open ?? this.open, y, rule, limit - carriedHeight(), RANK.clean, sheet);
    // All of the row's cells start on one page, or a name could be a page away from its amount.
    if (!part || part.finished || part.last.cells.some((cell) => cell.open.row === row && !cell.content))
      return undefined;
    const rows = [...this.laid, part.last, ...this.forward(sum(), part.last.bottom)];
    const cause = { reason: "full", path: row.path } as const;
    return { fits: true, rows, rest: { row, open: part.rest, sum: sum() }, cause, note: rowSplit(row.path) };
  }

  /** Why not even one row can go on the page. `blocked` is the row that had no room, if it was not the footer. */
  private refusal(blocked: GridRow | undefined): Refusal {
    const { y, overhead, footer, space } = this.bed;
    // A first row that nothing is kept with has failed for want of room for the sum that is carried under it.
    const [first] = this.laid;
    if (first?.row.next && !first.row.node.keepWithNext && !first.row.joined) {
      const needs = () => (this.forward(this.sums[0], first.bottom).at(-1)?.bottom ?? first.bottom) - y + overhead;
      return { ...refuse("row", first.row.path, needs), header: overhead };
    }
    const last = this.laid.at(-1);
    const heightFrom = (top: number) => () => {
      const rows = blocked ? [this.layAfter(last, blocked, UNLIMITED)] : this.footer(last?.bottom ?? y);
      const bottom = rows.at(-1)?.bottom ?? last?.bottom ?? y;
      return ((blocked && this.forward(this.start.sum, bottom).at(-1)?.bottom) || bottom) - top + overhead;
    };
    const path = (blocked ?? footer)?.path ?? space.path;
    const own: Refusal = { ...refuse("row", path, heightFrom(last?.bottom ?? y)), header: overhead };
    return last ? { ...refuse("keepWithNext", this.laid[0]?.row.path ?? path, heightFrom(y)), inner: own } : own;
  }

  choose(): PageRows | Refusal {
    const { space, limit, resumed } = this.bed;
    const { laid } = this;
    let { row, sum } = this.start;
    let last: LaidRow | undefined;
    for (; row; row = row.next) {
      if (row.node.breakBefore && space.obeys === BREAK.page && (last || !(resumed || space.fresh === BREAK.page))) {
        if (!last) return refuseForced({ path: row.path, ends: BREAK.page });
        const note = last.row.node.keepWithNext ? keepOverruled("keepWithNext", last.row.path) : undefined;
        const ending = this.endAfter(laid.length, { reason: "forced", path: row.path, ends: BREAK.page }, note);
        if (ending) return ending;
        break;
      }
      const next = this.layAfter(last, row, limit);
      if (!next) {
        const started = this.startSplit(row, sum);
        if (started) return started;
        break;
      }
      last = next;
      sum = this.add(sum, row);
      laid.push(next);
      this.sums.push(sum);
    }
    if (!row && !space.holdBack) {
      const rows = laid.concat(this.footer(last?.bottom ?? this.bed.y));
      const cause = last?.row.node.keepWithNext
        ? ({ reason: "keepWithNext", path: last.row.path, from: last.top } as const)
        : undefined;
      if (this.fits(rows)) return { fits: true, rows, rest: undefined, cause };
    }
    for (const give of [RANK.clean, RANK.preferred, RANK.lastResort]) {
      const ending = give <= space.give ? this.retreat(give, row?.path ?? space.path) : undefined;
      if (ending) return ending;
    }
    const first = this.start.row;
    const maySplit = space.give >= (first?.node.maySplit || this.hasSplit(first) ? RANK.preferred : RANK.lastResort);
    return (first && maySplit && this.split(first)) || this.refusal(row);
  }
}
