// The tables of a payslip's lines. Each list has its own, and their columns of numbers line up.
import { block, type Color, type Content, cell, tableRow } from "octavo";
import type { RecipeContext } from "../shared/context.js";
import { type Decimal, roundAmount, ZERO } from "../shared/decimal.js";
import { isEndless, withFewestDecimals } from "../shared/endless.js";
import { type LinesColumn, linesTable, numberColumn } from "../shared/lines-table.js";
import { estimateTextLength, MAX_SHORT_TEXT } from "../shared/totals-table.js";
import { LIST_NAMES, type ListName, type ParsedLine } from "./data.js";
import { type Pay, productOf } from "./totals.js";

/** The width of an amount's average character, in ems. */
const CHARACTER_WIDTH = 0.62;
/** A column reserves room for no more characters than this. A longer amount still widens its own table's column. */
const MAX_RESERVED = 15;
/** In ems. */
const GAP = 1.5;

/** In characters. A longer unit goes under its quantity, where it can wrap. */
const MAX_UNIT_BESIDE = 8;

/** For a line that was not paid in this period, or a sum that is not known. */
const NO_FIGURE = "–";

/** The line with its endless figures rounded, to the fewest decimals with which they still multiply out. */
function shortened(line: ParsedLine, places: number): ParsedLine {
  const { qty, base, rate } = line;
  if (![qty, base, rate?.value].some((value) => value && isEndless(value))) return line;
  const resultOf = (each: ParsedLine) => roundAmount(productOf(each) ?? ZERO, places);
  const shortLine = withFewestDecimals(2, (shorten) => {
    const figures = {
      qty: qty && shorten(qty),
      base: base && shorten(base),
      rate: rate && { ...rate, value: shorten(rate.value) },
    };
    const short = { ...line, ...figures };
    return resultOf(short).eq(resultOf(line)) ? short : undefined;
  });
  return shortLine ?? line;
}

/** The text of a line's quantity or base, and of its rate. */
function factorsOf(line: ParsedLine, places: number, context: RecipeContext) {
  const { qty, unit, base, rate } = shortened(line, places);
  const isUnitBelow = Boolean(base) || (unit ?? "").length > MAX_UNIT_BESIDE;
  return {
    quantity: base ? context.money(base) : [qty && context.number(qty), !isUnitBelow && unit].filter(Boolean).join(" "),
    unitBelow: isUnitBelow ? unit : undefined,
    rate: rate ? (rate.isPercent ? context.percent : context.money)(rate.value) : "",
  };
}

/** Returns a function that makes the table of one list. With `staysWithNext`, its end is on the page of what follows. */
export function createListTables(pay: Pay, context: RecipeContext) {
  const { labels, theme, tableInset } = context;
  const lists = LIST_NAMES.map((name) => pay[name]);
  const figure = (amount: Decimal | null | undefined) => (amount ? context.money(amount) : NO_FIGURE);
  const alignedColumn = (texts: readonly string[], color?: Color) => {
    const longest = texts.reduce((most, { length }) => Math.max(most, length), 0);
    const min = (GAP + CHARACTER_WIDTH * Math.min(longest, MAX_RESERVED)) * theme.size + tableInset;
    const column = numberColumn(context);
    return { ...column, min, text: { ...column.text, color } };
  };
  const amountColumn = alignedColumn(
    lists.flatMap(({ lines, total }) => [total, ...lines.map(({ amount }) => amount)]).map(figure),
  );
  const ytdColumn = alignedColumn(
    lists.flatMap(({ lines, ytd }) => [ytd, ...lines.map((line) => line.ytd)]).map(figure),
  );
  const hasYtd = lists.some(({ lines }) => lines.some(({ ytd }) => ytd));
  // A small page has no room to spare for lining these up, nor has one with very large amounts.
  const factors =
    context.isSmallPage || amountColumn.min + ytdColumn.min > 21 * theme.size
      ? []
      : lists.flatMap(({ lines }) => lines.map((line) => factorsOf(line, pay.places, context)));
  const quantityColumn = alignedColumn(
    factors.map(({ quantity }) => quantity),
    context.muted,
  );
  const rateColumn = alignedColumn(
    factors.map(({ rate }) => rate),
    context.muted,
  );
  const totalLabels = {
    earnings: labels.grossPay,
    deductions: labels.totalDeductions,
    reimbursements: labels.total,
    employerContributions: labels.total,
  };

  return (name: ListName, staysWithNext: boolean): Content => {
    const { lines, total, ytd } = pay[name];
    const quantityHeader = [
      lines.some(({ qty, unit }) => qty || unit) && labels.qty,
      lines.some(({ base }) => base) && labels.base,
    ]
      .filter(Boolean)
      .join(" / ");
    const isShown = [true, quantityHeader !== "", lines.some(({ rate }) => rate), true, hasYtd];
    const shown = <T>(...all: T[]) => all.filter((_, index) => isShown[index]);
    const hasTotal = name === "earnings" || lines.length > 1;
    const rows = lines.map((line, index) => {
      const { description } = line;
      const { quantity, unitBelow, rate } = factorsOf(line, pay.places, context);
      const unit =
        unitBelow &&
        block(context.paragraph(unitBelow, { size: "85%", shrinkTo: {} }), { maxWidth: "6em", marginLeft: "auto" });
      const quantityCell = line.unit ? [context.paragraph(quantity), unit] : quantity;
      const cells = shown(context.paragraph(description), quantityCell, rate, figure(line.amount), figure(line.ytd));
      const isKept =
        index === lines.length - 1 &&
        (hasTotal || staysWithNext) &&
        estimateTextLength([description]) <= MAX_SHORT_TEXT;
      return tableRow(cells, isKept ? { keepWithNext: true } : { keepTogether: "prefer" });
    });
    const border = theme.rules === "none" ? { top: context.hairline } : undefined;
    const totalCells = shown(totalLabels[name], "", "", figure(total), figure(lines.length > 0 ? ytd : undefined)).map(
      (content, index) => cell(content, { border, scope: index === 0 ? "row" : undefined }),
    );
    const totalRow = tableRow(totalCells, { text: { weight: "bold" }, keepWithNext: staysWithNext });
    const columns = shown<LinesColumn>(
      { header: labels[name], share: 1, min: "22%" },
      { header: quantityHeader, ...quantityColumn },
      { header: labels.rate, ...rateColumn },
      { header: labels.amount, ...amountColumn },
      { header: labels.yearToDate, ...ytdColumn },
    );
    const table = {
      path: name,
      columns,
      rows: hasTotal ? [...rows, totalRow] : rows,
      padding: context.space(0.3),
      gap: GAP * theme.size,
    };
    return linesTable(table, context);
  };
}
