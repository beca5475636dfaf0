// A statement's lines as the rows of its table. Each row's data is the balance after it.

import {
  type CellNode,
  type Content,
  OctavoError,
  type PathSegment,
  type Problem,
  strong,
  type TableRowNode,
  tableRow,
} from "octavo";
import { isPromise } from "../shared/cross-realm.js";
import type { Decimal } from "../shared/decimal.js";
import type { Kit } from "../shared/kit.js";
import { parse } from "../shared/parse.js";
import { asRowHeader } from "../shared/parts.js";
import type { ParsedDay } from "../shared/read-date.js";
import { doubtfulData, type RecipeDiagnostic, reportDiagnostics, timeZoneWarnings } from "../shared/warnings.js";
import type { Account } from "./account.js";
import { type CheckedLine, statementLine } from "./data.js";

export function balanceCells(day: string, label: string, balance: Decimal, kit: Kit): (Content | CellNode)[] {
  return [kit.shortDay(day), asRowHeader(strong(label)), "", strong(kit.money(balance))];
}

/** The first row is the opening balance. Of a line's cells, only the description has the caller's own words. */
export function ledgerPath({
  row,
  cell = 1,
  character,
}: Problem & { readonly row: number }): PathSegment[] | undefined {
  if (row === 0 || (character !== undefined && cell !== 1)) return undefined;
  return ["lines", row - 1, ["date", "description"][cell] ?? "amount"];
}

const has = (value: unknown, key: symbol) => typeof value === "object" && value !== null && key in value;
const isIterable = (value: unknown): value is Iterable<unknown> => has(value, Symbol.iterator);
const isAsyncIterable = (value: unknown): value is AsyncIterable<unknown> => has(value, Symbol.asyncIterator);

/** Of one kind. A wrong period would otherwise fill the memory with a warning for each of a million lines. */
const MOST_WARNINGS = 100;

export class Ledger {
  /** A row waits for the next line, since the last is to be kept with the closing. */
  private waiting: (Content | CellNode)[];
  /** The index of the next line. */
  private index = 0;
  private readonly warned = { period: 0, timeZone: 0 };

  constructor(
    private readonly account: Account,
    private readonly closing: (account: Account) => TableRowNode,
    private readonly period: { readonly from: string; readonly to: string },
    private readonly kit: Kit,
  ) {
    this.waiting = balanceCells(period.from, kit.labels.openingBalance, account.balance, kit);
  }

  private release(keepWithNext: boolean): TableRowNode {
    return tableRow(this.waiting, { data: this.account.balance, keepTogether: "prefer", keepWithNext });
  }

  private limited(kind: keyof typeof this.warned, doubts: readonly RecipeDiagnostic[]): RecipeDiagnostic[] {
    return doubts.flatMap((each) => {
      const count = ++this.warned[kind];
      if (count === MOST_WARNINGS) return { ...each, message: `${each.message} Any more such lines are not reported.` };
      return count < MOST_WARNINGS ? each : [];
    });
  }

  private doubtsOf(date: ParsedDay): Content {
    const { from, to } = this.period;
    const isOutside = date.day < from || date.day > to;
    if (!isOutside && date.localDay === undefined) return null;
    const path = ["lines", this.index, "date"];
    const message = `The line's date, ${date.day}, is outside the period from ${from} to ${to}. It counts towards the balance.`;
    const outside = isOutside
      ? [doubtfulData(path, message, "leave the line out, or correct its date or the period.")]
      : [];
    return reportDiagnostics([
      ...this.limited("period", outside),
      ...this.limited("timeZone", timeZoneWarnings(date, path)),
    ]);
  }

  /** Posts a line, and gives the row before it. */
  private post({ date, description, amount }: CheckedLine): TableRowNode {
    const { account, kit } = this;
    const row = this.release(false);
    const doubts = this.doubtsOf(date);
    this.index++;
    this.waiting = [
      doubts ? [kit.shortDay(date.day), doubts] : kit.shortDay(date.day),
      kit.says(description),
      kit.money(account.post(amount)),
      kit.money(account.balance),
    ];
    return row;
  }

  private check(line: unknown): CheckedLine {
    return parse(statementLine, line, ["lines", this.index]);
  }

  private end(): TableRowNode[] {
    return [this.release(true), this.closing(this.account)];
  }

  *rows(lines: Iterable<CheckedLine>): Generator<TableRowNode> {
    for (const line of lines) yield this.post(line);
    yield* this.end();
  }

  private *checked(lines: Iterable<unknown>): Generator<CheckedLine> {
    for (const line of lines) yield this.check(line);
  }

  private async *rowsInTime(source: unknown): AsyncGenerator<TableRowNode> {
    const lines = await source;
    if (!isIterable(lines) && !isAsyncIterable(lines)) throw notLines();
    claim(lines);
    for await (const line of lines) yield this.post(this.check(line));
    yield* this.end();
  }

  /** From what the caller's function returned. */
  rowsFrom(source: unknown): Iterable<TableRowNode> | AsyncIterable<TableRowNode> {
    if (isIterable(source)) return this.rows(this.checked(claim(source)));
    if (isAsyncIterable(source) || isPromise(source)) return this.rowsInTime(source);
    throw notLines();
  }
}

const used = new WeakSet<object>();

/** A generator's lines come only once, so a second render would silently show none. */
function claim<Lines extends object>(lines: Lines): Lines {
  if (used.has(lines)) {
    const hint = "start a new generator in each call.";
    throw new OctavoError("invalid_input", "The function returned lines that were read before.", {
      path: "lines",
      hint,
      rooted: true,
    });
  }
  if ("next" in lines) used.add(lines);
  return lines;
}

function notLines(): OctavoError {
  const hint = "return an array, or a generator.";
  return new OctavoError("invalid_input", "The function did not return an iterable of lines.", {
    path: "lines",
    hint,
    rooted: true,
  });
}
