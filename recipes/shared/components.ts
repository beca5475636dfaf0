// The building blocks that business documents share: captions, the band of facts, and a status.
import { block, type Content, cell, type Role, row, span, type TextStyle, text } from "octavo";
import { NUMBER_STYLE, type RecipeContext } from "./context.js";

export type Fact = readonly [label: string, value: Content];

function withLabel(label: string, content: Content, style: TextStyle, context: RecipeContext, role?: Role): Content {
  return [block(context.paragraph(label, style), { spaceAfter: 2, keepWithNext: "prefer", role }), content];
}

/** Content with a small label above it. */
export function withCaption(caption: string, content: Content, context: RecipeContext): Content {
  return withLabel(caption, content, context.captionStyle, context);
}

/** Like `withCaption`, but the caption is tagged as a heading, so that a screen reader can jump to it. */
export function withHeading(caption: string, content: Content, context: RecipeContext): Content {
  return withLabel(caption, content, context.captionStyle, context, context.headingRole);
}

/** Like `withHeading`, for what follows the totals. It never has the accent colour, which would draw the eye from those. */
export function withMinorHeading(caption: string, content: Content, context: RecipeContext): Content {
  const style = context.theme.captions === "accent" ? context.smallStyle : context.captionStyle;
  return withLabel(caption, content, style, context, context.headingRole);
}

export const asTitle = (title: Content): Content => block(title, { role: "h1" });

export const asRowHeader = (content: Content) => cell(content, { scope: "row" });

/** A word such as "Paid", in a rounded box. */
export function statusBadge(status: string, context: RecipeContext): Content {
  const { accent, tint, theme } = context;
  const box = { background: tint, border: { width: 0.5, color: accent }, radius: theme.radius };
  const padding = { top: 1, bottom: 1, left: 0.6 * theme.size, right: 0.6 * theme.size };
  return text(span(context.inlineText(status), { ...box, padding, color: accent, weight: "bold" }), {
    lineHeight: 1.9,
  });
}

export const FACTS_IN_A_ROW = 3;

export function inRowsOfFacts(facts: readonly Fact[], context: RecipeContext): Content[][] {
  return Array.from({ length: Math.ceil(facts.length / FACTS_IN_A_ROW) }, (_, index) =>
    facts
      .slice(index * FACTS_IN_A_ROW, (index + 1) * FACTS_IN_A_ROW)
      .map(([label, value]) => withCaption(label, value, context)),
  );
}

/** The facts of a document, such as its dates. `moreFacts` start a new row. */
export interface DocumentFacts {
  readonly facts: readonly Fact[];
  readonly moreFacts?: readonly Fact[];
  /** The value that the reader looks for, such as the amount due. */
  readonly highlight?: readonly [label: string, value: string] | undefined;
}

function bandBox(context: RecipeContext) {
  const { theme, hairline } = context;
  const padding = { top: context.space(1.15), bottom: context.space(1.15) };
  const inset = theme.band === "outline" ? context.tableInset || theme.size : 1.5 * theme.size;
  const enclosed = { radius: theme.radius, padding: { ...padding, left: inset, right: inset } };
  switch (theme.band) {
    case "tint":
      return { ...enclosed, background: context.tint };
    case "outline":
      return { ...enclosed, border: hairline };
    case "lines":
      return { padding, border: { top: hairline, bottom: hairline } };
    case "plain":
      return {};
  }
}

/** A band of facts side by side, which ends with the highlight in large type. */
export function summaryBand({ facts, moreFacts = [], highlight }: DocumentFacts, context: RecipeContext): Content {
  const { size } = context.bodyStyle;
  const rows = [...inRowsOfFacts(facts, context), ...inRowsOfFacts(moreFacts, context)];
  const count = rows.reduce((most, { length }) => Math.max(most, length), 0);
  const inColumns = (items: readonly Content[], index: number) =>
    row(
      Array.from({ length: count }, (_, column) => items[column] ?? ""),
      { spaceAfter: index < rows.length - 1 ? context.space(1) : 0 },
    );
  const columns: Content[] = rows.length > 1 ? [rows.map(inColumns)] : (rows[0] ?? []);
  const widths = columns.map(() => ({ share: 1 }));
  const box = { ...bandBox(context), spaceAfter: context.space(2) };
  if (!highlight) return columns.length > 0 && row(columns, { ...box, columns: widths });
  const style = { ...NUMBER_STYLE, size: 1.6 * size, weight: "bold", lineHeight: 1.15, color: context.accent } as const;
  const mainValue = block(withCaption(highlight[0], text(highlight[1], style), context), { align: "end" });
  return row([...columns, mainValue], {
    ...box,
    columns: [...widths, columns.length > 0 ? { auto: true } : { share: 1 }],
  });
}
