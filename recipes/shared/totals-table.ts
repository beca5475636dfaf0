// The totals below the lines of an invoice or a receipt, and the breakdown of tax by rate.
import { block, type Content, type InlineContent, span, table, tableRow, text } from "octavo";
import { asRowHeader } from "./components.js";
import { fillLabel, type RecipeContext } from "./context.js";
import { type Decimal, ZERO } from "./decimal.js";
import { numberColumn } from "./lines-table.js";
import type { TaxGroup } from "./tax.js";
import { categoryName } from "./tax-fields.js";

export interface TotalsLine {
  readonly label: InlineContent;
  /** An amount, or the text of one in another currency. */
  readonly amount: Decimal | string;
  /** "primary" is what the reader looks for, such as the amount due. "total" is bold, and "muted" is grey. */
  readonly emphasis?: "primary" | "total" | "muted";
}

/**
 * If there are more tax rates, discounts or charges than this, the totals show their sum, and a table below lists them.
 */
export const MAX_TOTALS_LINES = 5;

/**
 * In characters. Shorter text is kept on one page with the totals. Longer text follows them, and may break across
 * pages.
 */
export const MAX_SHORT_TEXT = 300;

/**
 * The length of some texts in characters, as a measure of their height. A short line counts as 40, since it takes a
 * whole line.
 */
export function estimateTextLength(texts: readonly (string | null | undefined)[]): number {
  return texts.flatMap((value) => value?.split("\n") ?? []).reduce((sum, line) => sum + Math.max(40, line.length), 0);
}

export function isShortBreakdown(groups: readonly TaxGroup[]): boolean {
  const texts = groups.flatMap(({ name, reasons }) => [name, ...reasons]);
  return groups.length <= MAX_TOTALS_LINES && estimateTextLength(texts) <= MAX_SHORT_TEXT;
}

/** Whether the tax breakdown fits beside the totals, in half the page's width. */
export function isNarrowBreakdown(groups: readonly TaxGroup[], context: RecipeContext): boolean {
  const isNarrow = ({ name = "", category, reasons, base }: TaxGroup) =>
    reasons.length === 0 &&
    (name + (categoryName(category, context.labels) ?? "")).length <= 16 &&
    context.money(base).length <= 14;
  return !context.isSmallPage && groups.every(isNarrow);
}

/** A label with a rate in grey after it, as in "Discount 10%". */
export function withRate(
  label: InlineContent,
  rate: Decimal | null | undefined,
  context: RecipeContext,
): InlineContent {
  return rate ? [label, " ", span(context.percent(rate), { color: context.muted })] : label;
}

/** One line for each tax and rate. If those are too many, there is one for each name, or else one for all. */
export function taxTotalsLines(
  groups: readonly TaxGroup[],
  tax: Decimal,
  isTaxIncluded: boolean,
  context: RecipeContext,
): TotalsLine[] {
  const { labels } = context;
  const labelOf = (name: string | undefined) => {
    if (!name) return isTaxIncluded ? labels.taxIncluded : labels.tax;
    return isTaxIncluded ? fillLabel(labels.includes, { tax: context.inlineText(name) }) : context.inlineText(name);
  };
  const emphasis = isTaxIncluded ? "muted" : undefined;
  const fit = (names: readonly (string | undefined)[]) =>
    names.length > 0 && names.length <= MAX_TOTALS_LINES && estimateTextLength(names) <= MAX_SHORT_TEXT;
  const taxed = groups.filter(({ rate }) => rate.gt(0));
  if (fit(taxed.map(({ name }) => name)))
    return taxed.map(({ name, rate, amount }) => ({ label: withRate(labelOf(name), rate, context), amount, emphasis }));
  const byName = new Map<string | undefined, Decimal>();
  for (const { name, amount } of taxed) byName.set(name, amount.plus(byName.get(name) ?? ZERO));
  if (fit([...byName.keys()]))
    return Array.from(byName, ([name, amount]) => ({ label: labelOf(name), amount, emphasis }));
  return groups.length > 0 ? [{ label: labelOf(undefined), amount: tax, emphasis }] : [];
}

export function totalsTable(lines: readonly TotalsLine[], context: RecipeContext): Content {
  const { theme, tableInset } = context;
  const { size } = theme;
  const isFilled = theme.total === "fill";
  const textOf = ({ amount }: TotalsLine) => (typeof amount === "string" ? amount : context.money(amount));
  // Each line is a table of its own. On a right-to-left page the amounts are at the left, where their digits line up
  // only if every table's column has the same width.
  const longestLength = context.rtl ? Math.max(...lines.map((line) => textOf(line).length)) : 0;
  const columns = [{ share: 1 }, numberColumn(context, 0.8 * longestLength)];
  const styles = {
    primary: { size: 1.2 * size, weight: "bold", color: isFilled ? context.onFill : undefined },
    total: { weight: "bold" },
    muted: { color: context.muted },
  } as const;
  const rule =
    theme.total === "double" ? ({ width: 2.25, color: context.accent, style: "double" } as const) : context.hairline;
  return lines.map((line, index) => {
    const { label, emphasis } = line;
    const isPrimary = emphasis === "primary";
    const lineTable = table(
      [[asRowHeader(block(text(label), { padding: context.insets({ end: size }) })), textOf(line)]],
      {
        columns,
        padding: 0,
        border: 0,
        text: emphasis && styles[emphasis],
      },
    );
    const [usual, wide] = [context.space(0.25), context.space(0.65)];
    const hasFill = isPrimary && isFilled;
    const hasRule = isPrimary && !isFilled && index > 0;
    return block(lineTable, {
      padding: {
        top: hasRule || hasFill ? wide : usual,
        bottom: hasFill ? wide : usual,
        left: tableInset,
        right: tableInset,
      },
      border: hasRule ? { top: rule } : undefined,
      background: hasFill ? context.fill : undefined,
      radius: hasFill ? 0.625 * theme.radius : undefined,
      spaceBefore: isPrimary && index > 0 ? context.space(0.4) : 0,
      spaceAfter: hasFill ? context.space(0.3) : 0,
    });
  });
}

/** A table in small type: a name in the first column, and numbers in the others. */
export function detailTable(
  header: readonly string[],
  rows: readonly (readonly Content[])[],
  context: RecipeContext,
): Content {
  const verticalPadding = { top: 2.5, bottom: 2.5 };
  return table(
    rows.map(([name, ...values]) => tableRow([asRowHeader(name), ...values], { keepTogether: "prefer" })),
    {
      header: tableRow(header, { text: { color: context.muted, weight: "normal" } }),
      columns: header.map((_, index) =>
        index === 0 ? { share: 1, min: "30%", padding: verticalPadding } : numberColumn(context),
      ),
      padding: context.insets({ ...verticalPadding, start: 1.6 * context.bodyStyle.size }),
      border: { horizontal: context.hairline, bottom: context.hairline },
      text: { size: context.smallStyle.size },
    },
  );
}

/**
 * A table of each tax and rate with its taxable amount. It is left out if it would only repeat the totals: when those list
 * every tax, and each is charged on the whole `subtotal`.
 */
export function taxBreakdown(groups: readonly TaxGroup[], subtotal: Decimal, context: RecipeContext): Content {
  const { labels } = context;
  const isNamed = groups.some(({ name }) => name);
  const isEvident = ({ category, reasons, base, rate }: TaxGroup) =>
    category === "S" && reasons.length === 0 && base.eq(subtotal) && (!isNamed || rate.gt(0));
  const areAllListed = isNamed ? isShortBreakdown(groups) : groups.length <= 1;
  if (areAllListed && groups.every(isEvident)) return null;
  const rows = groups.map(({ name, category, rate, base, amount, reasons }) => {
    const kind = [category !== "O" && context.percent(rate), categoryName(category, labels)]
      .filter(Boolean)
      .join(" · ");
    return [
      [
        name ? text([context.inlineText(name), " ", kind]) : kind,
        reasons.map((reason) => context.paragraph(reason, { color: context.muted })),
      ],
      context.money(base),
      context.money(amount),
    ];
  });
  const header = isNamed
    ? [labels.tax, labels.taxableAmount, labels.amount]
    : [labels.taxRate, labels.taxBase, labels.tax];
  return detailTable(header, rows, context);
}
