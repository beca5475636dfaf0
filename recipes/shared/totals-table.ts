// The totals below the lines of an invoice or a receipt, and the breakdown of tax by rate.
import { block, type Color, type Content, type InlineContent, span, table, tableRow, text } from "octavo";
import { asRowHeader, HAIRLINE, numberColumn } from "./components.js";
import { CAPTION_STYLE, type RecipeContext } from "./context.js";
import type { Decimal } from "./decimal.js";
import { MUTED_COLOR } from "./palette.js";
import { categoryName, type TaxGroup } from "./tax.js";

export interface TotalsLine {
  readonly label: InlineContent;
  readonly amount: Decimal;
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
  return (
    groups.length <= MAX_TOTALS_LINES && estimateTextLength(groups.flatMap((group) => group.reasons)) <= MAX_SHORT_TEXT
  );
}

/** Whether the tax breakdown fits beside the totals, in half the page's width. */
export function isNarrowBreakdown(groups: readonly TaxGroup[], context: RecipeContext): boolean {
  const isNarrow = ({ category, reasons, base }: TaxGroup) =>
    reasons.length === 0 &&
    (categoryName(category, context.labels) ?? "").length <= 16 &&
    context.money(base).length <= 14;
  return !context.isSmallPage && groups.every(isNarrow);
}

export function taxTotalsLines(
  groups: readonly TaxGroup[],
  tax: Decimal,
  isTaxIncluded: boolean,
  context: RecipeContext,
): TotalsLine[] {
  const label = isTaxIncluded ? context.labels.taxIncluded : context.labels.tax;
  const emphasis = isTaxIncluded ? "muted" : undefined;
  const taxed = groups.filter(({ rate }) => rate.gt(0));
  if (taxed.length === 0 || taxed.length > MAX_TOTALS_LINES)
    return groups.length > 0 ? [{ label, amount: tax, emphasis }] : [];
  return taxed.map(({ rate, amount }) => ({
    label: [label, " ", span(context.percent(rate), { color: MUTED_COLOR })],
    amount,
    emphasis,
  }));
}

/** With `highlight`, the primary line has that background colour. `inset` is the padding at the left and right. */
export function totalsTable(
  lines: readonly TotalsLine[],
  context: RecipeContext,
  inset = 0,
  highlight?: { fill: Color; onFill: Color },
): Content {
  const { size } = context.bodyStyle;
  // Each line is a table of its own. On a right-to-left page the amounts are at the left, where their digits line up
  // only if every table's column has the same width.
  const longestLength = context.rtl ? Math.max(...lines.map(({ amount }) => context.money(amount).length)) : 0;
  const columns = [{ share: 1 }, numberColumn(context, 0.8 * longestLength)];
  return lines.map(({ label, amount, emphasis }, index) => {
    const isPrimary = emphasis === "primary";
    const style = isPrimary
      ? ({ size: 1.2 * size, weight: "bold", color: highlight?.onFill } as const)
      : emphasis === "total"
        ? ({ weight: "bold" } as const)
        : emphasis && { color: MUTED_COLOR };
    const lineTable = table(
      [[asRowHeader(block(text(label), { padding: context.insets({ end: size }) })), context.money(amount)]],
      {
        columns,
        padding: 0,
        border: 0,
        text: style,
      },
    );
    const verticalPadding = (isPrimary ? 0.65 : 0.25) * size;
    const hasTopBorder = isPrimary && !highlight && index > 0;
    return block(lineTable, {
      padding: {
        top: hasTopBorder || highlight ? verticalPadding : 0.25 * size,
        bottom: highlight ? verticalPadding : 0.25 * size,
        left: inset,
        right: inset,
      },
      border: hasTopBorder ? { top: HAIRLINE } : undefined,
      background: isPrimary ? highlight?.fill : undefined,
      radius: isPrimary && highlight ? 5 : undefined,
      spaceBefore: isPrimary && index > 0 ? 0.4 * size : 0,
      spaceAfter: isPrimary && highlight ? 0.3 * size : 0,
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
      header: tableRow(header, { text: { color: MUTED_COLOR, weight: "normal" } }),
      columns: header.map((_, index) =>
        index === 0 ? { share: 1, min: "30%", padding: verticalPadding } : numberColumn(context),
      ),
      padding: context.insets({ ...verticalPadding, start: 1.6 * context.bodyStyle.size }),
      border: { horizontal: HAIRLINE, bottom: HAIRLINE },
      text: { size: CAPTION_STYLE.size },
    },
  );
}

/**
 * A table of each tax rate with its taxable amount. It is left out if it would only repeat the totals: when there is
 * one standard rate, on the whole `subtotal`.
 */
export function taxBreakdown(groups: readonly TaxGroup[], subtotal: Decimal, context: RecipeContext): Content {
  const [first] = groups;
  const { labels } = context;
  if (
    !first ||
    (groups.length === 1 && first.category === "S" && first.reasons.length === 0 && first.base.eq(subtotal))
  )
    return null;
  const rows = groups.map(({ category, rate, base, amount, reasons }) => {
    const name = [category !== "O" && context.percent(rate), categoryName(category, labels)]
      .filter(Boolean)
      .join(" · ");
    return [
      [name, reasons.map((reason) => context.paragraph(reason, { color: MUTED_COLOR }))],
      context.money(base),
      context.money(amount),
    ];
  });
  return detailTable([labels.taxRate, labels.taxBase, labels.tax], rows, context);
}
