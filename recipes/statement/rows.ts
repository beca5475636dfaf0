// Turns a statement's lines into the rows of its table, one at a time, so that a million lines need not be in memory.
//
// The first row is the opening balance, and the last is the closing balance. Each row's `data` is the balance after it,
// which the table prints where it breaks across pages.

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
import { asRowHeader } from "../shared/components.js";
import type { RecipeContext } from "../shared/context.js";
import { isPromise } from "../shared/cross-realm.js";
import { type Decimal, roundAmount, ZERO } from "../shared/decimal.js";
import { parse } from "../shared/parse.js";
import type { ParsedDay } from "../shared/read-date.js";
import { doubtfulData, type RecipeDiagnostic, reportDiagnostics, timeZoneWarnings } from "../shared/warnings.js";
import { type CheckedLine, statementLine } from "./data.js";

/**
 * An account's running totals, as its lines are posted. Each amount is rounded first, so that the printed ones add up.
 */
export class AccountBalance {
  readonly opening: Decimal;
  balance: Decimal;
  moneyIn = ZERO;
  moneyOut = ZERO;

  constructor(
    opening: Decimal,
    private readonly places: number,
  ) {
    this.opening = roundAmount(opening, places);
    this.balance = this.opening;
  }

  /** Adds an amount to the balance, and returns it rounded. */
  post(unrounded: Decimal): Decimal {
    const amount = roundAmount(unrounded, this.places);
    if (amount.lt(0)) this.moneyOut = this.moneyOut.plus(amount);
    else this.moneyIn = this.moneyIn.plus(amount);
    this.balance = this.balance.plus(amount);
    return amount;
  }
}

export function balanceCells(
  day: string,
  label: string,
  balance: Decimal,
  context: RecipeContext,
): (Content | CellNode)[] {
  return [context.shortDay(day), asRowHeader(strong(label)), "", strong(context.money(balance))];
}

/**
 * The field that a cell shows. Row 0 is the opening balance. Only a line's description (cell 1) has the caller's own
 * text, so a missing character in another cell comes from the locale.
 */
export function statementRowPath({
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

/**
 * The limit for each kind of warning. A wrong period would otherwise fill the memory with a warning for each of a
 * million lines.
 */
const MAX_WARNINGS = 100;

export class StatementRows {
  /**
   * The cells of the latest row. It is held back until the next line comes, because the last one needs `keepWithNext`
   * to stay with the closing row.
   */
  private pendingCells: (Content | CellNode)[];
  /** The index of the next line. */
  private lineIndex = 0;
  private readonly warningCounts = { period: 0, timeZone: 0 };

  constructor(
    private readonly account: AccountBalance,
    private readonly createClosingRow: (account: AccountBalance) => TableRowNode,
    private readonly period: { readonly from: string; readonly to: string },
    private readonly context: RecipeContext,
  ) {
    this.pendingCells = balanceCells(period.from, context.labels.openingBalance, account.balance, context);
  }

  private pendingRow(keepWithNext: boolean): TableRowNode {
    return tableRow(this.pendingCells, { data: this.account.balance, keepTogether: "prefer", keepWithNext });
  }

  private limitWarnings(
    kind: keyof typeof this.warningCounts,
    warnings: readonly RecipeDiagnostic[],
  ): RecipeDiagnostic[] {
    return warnings.flatMap((warning) => {
      const count = ++this.warningCounts[kind];
      if (count === MAX_WARNINGS)
        return { ...warning, message: `${warning.message} Any more such lines are not reported.` };
      return count < MAX_WARNINGS ? warning : [];
    });
  }

  private dateWarningsOf(date: ParsedDay): Content {
    const { from, to } = this.period;
    const isOutside = date.day < from || date.day > to;
    if (!isOutside && date.localDay === undefined) return null;
    const path = ["lines", this.lineIndex, "date"];
    const message = `The line's date, ${date.day}, is outside the period from ${from} to ${to}. It counts towards the balance.`;
    const outside = isOutside
      ? [doubtfulData(path, message, "leave the line out, or correct its date or the period.")]
      : [];
    return reportDiagnostics([
      ...this.limitWarnings("period", outside),
      ...this.limitWarnings("timeZone", timeZoneWarnings(date, path)),
    ]);
  }

  /** Posts a line, and returns the row before it. */
  private post({ date, description, amount }: CheckedLine): TableRowNode {
    const { account, context } = this;
    const row = this.pendingRow(false);
    const warnings = this.dateWarningsOf(date);
    this.lineIndex++;
    this.pendingCells = [
      warnings ? [context.shortDay(date.day), warnings] : context.shortDay(date.day),
      context.paragraph(description),
      context.money(account.post(amount)),
      context.money(account.balance),
    ];
    return row;
  }

  private parseLine(line: unknown): CheckedLine {
    return parse(statementLine, line, ["lines", this.lineIndex]);
  }

  private lastRows(): TableRowNode[] {
    return [this.pendingRow(true), this.createClosingRow(this.account)];
  }

  *rows(lines: Iterable<CheckedLine>): Generator<TableRowNode> {
    for (const line of lines) yield this.post(line);
    yield* this.lastRows();
  }

  private *parseLines(lines: Iterable<unknown>): Generator<CheckedLine> {
    for (const line of lines) yield this.parseLine(line);
  }

  private async *asyncRows(source: unknown): AsyncGenerator<TableRowNode> {
    const lines = await source;
    if (!isIterable(lines) && !isAsyncIterable(lines)) throw notIterableError();
    markAsUsed(lines);
    for await (const line of lines) yield this.post(this.parseLine(line));
    yield* this.lastRows();
  }

  /** The rows for `source`, which is what the caller's `lines` function returned. */
  rowsFrom(source: unknown): Iterable<TableRowNode> | AsyncIterable<TableRowNode> {
    if (isIterable(source)) return this.rows(this.parseLines(markAsUsed(source)));
    if (isAsyncIterable(source) || isPromise(source)) return this.asyncRows(source);
    throw notIterableError();
  }
}

const usedIterators = new WeakSet<object>();

/**
 * Throws if an iterator is returned twice. It yields its lines only once, so a second render would silently show none.
 */
function markAsUsed<Lines extends object>(lines: Lines): Lines {
  if (usedIterators.has(lines)) {
    const hint = "start a new generator in each call.";
    throw new OctavoError("invalid_input", "The function returned lines that were read before.", {
      path: "lines",
      hint,
      rooted: true,
    });
  }
  if ("next" in lines) usedIterators.add(lines);
  return lines;
}

function notIterableError(): OctavoError {
  const hint = "return an array, or a generator.";
  return new OctavoError("invalid_input", "The function did not return an iterable of lines.", {
    path: "lines",
    hint,
    rooted: true,
  });
}
