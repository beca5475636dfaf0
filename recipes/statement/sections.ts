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
import type { Decimal } from "../shared/decimal.js";
import { CAPTION, FIGURE, type Kit, kitFor } from "../shared/kit.js";
import { decimalPlacesOf } from "../shared/locale.js";
import type { CommonOptions } from "../shared/options.js";
import { MUTED } from "../shared/palette.js";
import {
  captioned,
  carriedRow,
  figureColumn,
  headed,
  masthead,
  pageSections,
  ruled,
  summaryBand,
} from "../shared/parts.js";
import { partyLines } from "../shared/party.js";
import { Account } from "./account.js";
import type { CheckedStatement } from "./data.js";
import { balanceCells, Ledger } from "./ledger.js";

const COLUMNS = 4;

function summary({ opening, moneyIn, moneyOut, balance }: Account, kit: Kit): Content {
  const { labels } = kit;
  const fact = (label: string, amount: Decimal) => captioned(label, text(kit.money(amount), FIGURE));
  const facts = [fact(labels.openingBalance, opening), fact(labels.moneyIn, moneyIn), fact(labels.moneyOut, moneyOut)];
  return summaryBand(facts, labels.closingBalance, kit.money(balance), kit);
}

export function statementSections(statement: CheckedStatement, options: CommonOptions): SectionOptions[] {
  const { account: holder, period, issuer, lines, notes, currency } = statement;
  const kit = kitFor(options, currency);
  const { labels } = kit;
  const { size } = kit.body;
  const open = () => new Account(statement.openingBalance, decimalPlacesOf(currency));
  const whole = open();
  const closingLine = ({ balance }: Account) =>
    tableRow(balanceCells(period.to, labels.closingBalance, balance, kit), { data: balance });
  const closingBand = (account: Account) =>
    tableRow(
      [
        cell(block(summary(account, kit), { text: kit.body }), {
          colSpan: COLUMNS,
          padding: { top: 1.5 * size },
          text: { shrinkTo: {} },
        }),
      ],
      { data: account.balance },
    );
  const ledgerOf = (account: Account, closing: (account: Account) => TableRowNode) =>
    new Ledger(account, closing, period, kit);
  const rows =
    typeof lines === "function"
      ? () => ledgerOf(open(), closingBand).rowsFrom(lines())
      : [...ledgerOf(whole, closingLine).rows(lines)];

  // Lines that the table cannot measure get room for millions, and shrink if they are larger still.
  const digits =
    Array.isArray(lines) && lines.length < 999 ? 0 : kit.money(whole.opening.abs().plus(9_000_000).times(-1)).length;
  const down = { top: 0.5 * size, bottom: 0.5 * size };
  const carried = (label: string) => (balance: Decimal) => carriedRow(label, kit.money(balance), COLUMNS);
  const ledger = table(rows, {
    header: tableRow([labels.date, labels.description, labels.amount, labels.balance], { text: CAPTION }),
    columns: [
      { auto: true, padding: down, text: { ...FIGURE, color: MUTED } },
      { share: 1, min: "20%" },
      figureColumn(kit, digits),
      figureColumn(kit, digits),
    ],
    padding: kit.sides({ ...down, start: 1.8 * size }),
    border: ruled(kit),
    carry: {
      initial: whole.opening,
      add: (_, last): Decimal => last.data,
      forward: carried(labels.carriedForward),
      brought: carried(labels.broughtForward),
    },
  });

  const parties = [
    headed(
      labels.account,
      withOrigin([kit.says(holder.name, { weight: "bold" }), kit.saysId(holder.number)], "account"),
    ),
    issuer && headed(labels.seller, partyLines(issuer, "issuer", kit)),
  ];
  const dates = `${kit.day(period.from)} – ${kit.day(period.to)}`;
  const body = [
    row(parties, { spaceAfter: 2.3 * size }),
    Array.isArray(lines) && summary(whole, kit),
    withOrigin(ledger, "lines"),
    notes && block(headed(labels.notes, kit.says(notes)), { spaceBefore: 2.2 * size, width: "75%" }),
  ];
  const head = masthead(labels.statement, kit.own(dates), issuer?.name, kit);
  return pageSections(
    { title: labels.statement, id: holder.number ?? holder.name, sender: issuer?.name, head, body },
    kit,
  );
}
