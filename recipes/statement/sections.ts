import { block, type Content, cell, type SectionOptions, type TableRowNode, tableRow, text } from "octavo";
import { type DocumentFacts, type Fact, summaryBand, withMinorHeading } from "../shared/components.js";
import { createContext, NUMBER_STYLE, type RecipeContext } from "../shared/context.js";
import { type Decimal, toDigits } from "../shared/decimal.js";
import { linesTable, numberColumn, sumCells } from "../shared/lines-table.js";
import { linkedParagraph } from "../shared/links.js";
import { placesOf } from "../shared/money-options.js";
import { businessSections } from "../shared/page/sections.js";
import { createPartContext, createParts } from "../shared/parts.js";
import { resolveTheme } from "../shared/theme/option.js";
import type { CheckedStatement, CheckedStatementOptions } from "./data.js";
import { AccountBalance, balanceCells, StatementRows } from "./rows.js";
import type { StatementContext, StatementData, StatementPartName } from "./types.js";

const COLUMN_COUNT = 4;

function factsOf({ opening, moneyIn, moneyOut, balance }: AccountBalance, context: RecipeContext): DocumentFacts {
  const { labels } = context;
  const fact = (label: string, amount: Decimal): Fact => [label, text(context.money(amount), NUMBER_STYLE)];
  return {
    facts: [fact(labels.openingBalance, opening), fact(labels.moneyIn, moneyIn), fact(labels.moneyOut, moneyOut)],
    highlight: [labels.closingBalance, context.money(balance)],
  };
}

/** Lines that are listed are posted to `account`. Lines from a function are posted to a new one on each render. */
function statementTable(
  statement: CheckedStatement,
  account: AccountBalance,
  places: number,
  context: RecipeContext,
): Content {
  const { period, lines } = statement;
  const { labels } = context;
  const closingLine = ({ balance }: AccountBalance) =>
    tableRow(balanceCells(period.to, labels.closingBalance, balance, context), { data: balance });
  const closingBand = (closed: AccountBalance) => {
    const band = block(summaryBand(factsOf(closed, context), context), { text: context.bodyStyle });
    const options = { colSpan: COLUMN_COUNT, padding: { top: context.space(1.5) }, text: { shrinkTo: {} } };
    return tableRow([cell(band, options)], { data: closed.balance });
  };
  const createRows = (posted: AccountBalance, createClosingRow: (closed: AccountBalance) => TableRowNode) =>
    new StatementRows(posted, createClosingRow, period, context);
  const rows =
    typeof lines === "function"
      ? () => createRows(new AccountBalance(statement.openingBalance, places), closingBand).rowsFrom(lines())
      : [...createRows(account, closingLine).rows(lines)];

  // The table measures only its first 1,000 rows. If there may be more, the columns get room for millions, and larger
  // amounts shrink.
  const minDigits =
    Array.isArray(lines) && lines.length < 999
      ? 0
      : context.money(account.opening.abs().plus(9_000_000).times(-1)).length;
  const carryRow = (label: string) => (balance: Decimal) =>
    tableRow(sumCells(label, context.money(balance), COLUMN_COUNT - 1, COLUMN_COUNT, context));
  return linesTable<TableRowNode, Decimal>(
    {
      path: "lines",
      columns: [
        { header: labels.date, auto: true, text: { ...NUMBER_STYLE, color: context.muted } },
        { header: labels.description, share: 1, min: "20%" },
        { header: labels.amount, ...numberColumn(context, minDigits) },
        { header: labels.balance, ...numberColumn(context, minDigits) },
      ],
      rows,
      padding: context.space(0.5),
      gap: 1.8 * context.theme.size,
      carry: {
        initial: account.opening,
        add: (_, last) => last.data,
        forward: carryRow(labels.carriedForward),
        brought: carryRow(labels.broughtForward),
      },
    },
    context,
  );
}

export function statementSections(
  statement: CheckedStatement,
  options: CheckedStatementOptions,
  input: StatementData,
): SectionOptions[] {
  const { account: holder, period, issuer, notes, currency } = statement;
  const context = createContext(options, currency, resolveTheme(options), issuer?.address);
  const { labels, textInset } = context;
  const places = placesOf(currency, options);
  const account = new AccountBalance(statement.openingBalance, places);
  const table = statementTable(statement, account, places, context);
  const isListed = Array.isArray(statement.lines);
  const parts = createParts<StatementPartName, StatementContext>(options.parts, context, () => {
    const sums = {
      openingBalance: toDigits(account.opening, places),
      moneyIn: toDigits(account.moneyIn, places),
      moneyOut: toDigits(account.moneyOut, places),
      closingBalance: toDigits(account.balance, places),
    };
    return createPartContext(input, isListed ? sums : undefined, context);
  });
  const notesPart = parts.apply(
    "notes",
    notes && withMinorHeading(labels.notes, linkedParagraph(notes, context), context),
  );
  const notesBox = { spaceBefore: context.space(2.2), width: "75%", padding: context.insets({ start: textInset }) };
  return businessSections(
    {
      title: labels.statement,
      id: holder.number ?? holder.name,
      subtitle: context.inlineText(`${context.day(period.from)} – ${context.day(period.to)}`),
      sender: issuer && { label: labels.seller, party: issuer, path: "issuer" },
      recipient: { label: labels.account, party: holder, path: "account", more: context.idParagraph(holder.number) },
      isRecipientFirst: true,
      ...(isListed ? factsOf(account, context) : { facts: [] }),
      body: [parts.apply("items", table), notesPart && block(notesPart, notesBox)],
      parts,
    },
    context,
  );
}
