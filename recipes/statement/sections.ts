import {
  block,
  type Content,
  cell,
  row,
  type SectionOptions,
  type TableRowNode,
  table,
  tableRow,
  text,
  withOrigin,
} from "octavo";
import {
  carryRow,
  numberColumn,
  pageSections,
  summaryBand,
  tableBorders,
  titleHeader,
  withCaption,
  withHeading,
} from "../shared/components.js";
import { CAPTION_STYLE, createContext, NUMBER_STYLE, type RecipeContext } from "../shared/context.js";
import type { Decimal } from "../shared/decimal.js";
import { decimalPlacesOf } from "../shared/locale.js";
import type { CommonOptions } from "../shared/options.js";
import { MUTED_COLOR } from "../shared/palette.js";
import { partyLines } from "../shared/party.js";
import type { CheckedStatement } from "./data.js";
import { AccountBalance, balanceCells, StatementRows } from "./rows.js";

const COLUMN_COUNT = 4;

function summary({ opening, moneyIn, moneyOut, balance }: AccountBalance, context: RecipeContext): Content {
  const { labels } = context;
  const fact = (label: string, amount: Decimal) => withCaption(label, text(context.money(amount), NUMBER_STYLE));
  const facts = [fact(labels.openingBalance, opening), fact(labels.moneyIn, moneyIn), fact(labels.moneyOut, moneyOut)];
  return summaryBand(facts, labels.closingBalance, context.money(balance), context);
}

export function statementSections(statement: CheckedStatement, options: CommonOptions): SectionOptions[] {
  const { account: holder, period, issuer, lines, notes, currency } = statement;
  const context = createContext(options, currency);
  const { labels } = context;
  const { size } = context.bodyStyle;
  const openAccount = () => new AccountBalance(statement.openingBalance, decimalPlacesOf(currency));
  const listedAccount = openAccount();
  const closingLine = ({ balance }: AccountBalance) =>
    tableRow(balanceCells(period.to, labels.closingBalance, balance, context), { data: balance });
  const closingBand = (account: AccountBalance) =>
    tableRow(
      [
        cell(block(summary(account, context), { text: context.bodyStyle }), {
          colSpan: COLUMN_COUNT,
          padding: { top: 1.5 * size },
          text: { shrinkTo: {} },
        }),
      ],
      { data: account.balance },
    );
  const createRows = (account: AccountBalance, createClosingRow: (account: AccountBalance) => TableRowNode) =>
    new StatementRows(account, createClosingRow, period, context);
  const rows =
    typeof lines === "function"
      ? () => createRows(openAccount(), closingBand).rowsFrom(lines())
      : [...createRows(listedAccount, closingLine).rows(lines)];

  // The table measures only its first 1,000 rows. If there may be more, the columns get room for millions, and larger
  // amounts shrink.
  const minDigits =
    Array.isArray(lines) && lines.length < 999
      ? 0
      : context.money(listedAccount.opening.abs().plus(9_000_000).times(-1)).length;
  const verticalPadding = { top: 0.5 * size, bottom: 0.5 * size };
  const carryRowWith = (label: string) => (balance: Decimal) => carryRow(label, context.money(balance), COLUMN_COUNT);
  const linesTable = table(rows, {
    header: tableRow([labels.date, labels.description, labels.amount, labels.balance], { text: CAPTION_STYLE }),
    columns: [
      { auto: true, padding: verticalPadding, text: { ...NUMBER_STYLE, color: MUTED_COLOR } },
      { share: 1, min: "20%" },
      numberColumn(context, minDigits),
      numberColumn(context, minDigits),
    ],
    padding: context.insets({ ...verticalPadding, start: 1.8 * size }),
    border: tableBorders(context),
    carry: {
      initial: listedAccount.opening,
      add: (_, last): Decimal => last.data,
      forward: carryRowWith(labels.carriedForward),
      brought: carryRowWith(labels.broughtForward),
    },
  });

  const parties = [
    withHeading(
      labels.account,
      withOrigin([context.paragraph(holder.name, { weight: "bold" }), context.idParagraph(holder.number)], "account"),
    ),
    issuer && withHeading(labels.seller, partyLines(issuer, "issuer", context)),
  ];
  const dates = `${context.day(period.from)} – ${context.day(period.to)}`;
  const body = [
    row(parties, { spaceAfter: 2.3 * size }),
    Array.isArray(lines) && summary(listedAccount, context),
    withOrigin(linesTable, "lines"),
    notes && block(withHeading(labels.notes, context.paragraph(notes)), { spaceBefore: 2.2 * size, width: "75%" }),
  ];
  const header = titleHeader(labels.statement, context.inlineText(dates), issuer?.name, context);
  return pageSections(
    { title: labels.statement, id: holder.number ?? holder.name, sender: issuer?.name, header, body },
    context,
  );
}
