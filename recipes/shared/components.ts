// The building blocks that invoices, receipts and statements share: captions, headers, footers and table styles.
import {
  block,
  type Column,
  type Content,
  cell,
  type InlineContent,
  pageCount,
  pageNumber,
  type Role,
  row,
  type SectionOptions,
  span,
  strong,
  type TableBorder,
  type TextStyle,
  tableRow,
  text,
} from "octavo";
import { CAPTION_STYLE, fillLabel, NUMBER_STYLE, type RecipeContext } from "./context.js";
import { MUTED_COLOR, RULE_COLOR } from "./palette.js";

/** Content with a small label above it. */
export function withCaption(caption: string, content: Content, style: TextStyle = CAPTION_STYLE, role?: Role): Content {
  return [block(text(caption, style), { spaceAfter: 2, keepWithNext: "prefer", role }), content];
}

/** Like `withCaption`, but the caption is tagged as a heading, so that a screen reader can jump to it. */
export function withHeading(caption: string, content: Content, style?: TextStyle): Content {
  return withCaption(caption, content, style, "h2");
}

export const asTitle = (title: Content): Content => block(title, { role: "h1" });

export const asRowHeader = (content: Content) => cell(content, { scope: "row" });

/**
 * The first page's header: the title and subtitle on one side, and the logo, or else the sender's name, on the other.
 */
export function titleHeader(
  title: string,
  subtitle: InlineContent,
  sender: string | undefined,
  context: RecipeContext,
): Content {
  const { size } = context.bodyStyle;
  const heading = [
    asTitle(
      context.paragraph(title, {
        size: 2.7 * size,
        weight: "bold",
        lineHeight: 1.15,
        color: context.accent,
        shrinkTo: { height: 6.5 * size },
      }),
    ),
    block(subtitle && text(subtitle, { size: 1.15 * size, color: MUTED_COLOR }), { spaceBefore: 2 }),
  ];
  const name =
    sender &&
    block(
      context.paragraph(sender, { size: 1.25 * size, weight: "bold", align: "end", shrinkTo: { height: 6 * size } }),
      {
        padding: { top: size },
      },
    );
  const logoOrName = context.logo({ width: 16 * size, height: 4.2 * size, align: "end" }, sender) || name;
  return row([heading, logoOrName || null], { text: context.bodyStyle, spaceAfter: 1.5 * size });
}

/** A tinted band of facts side by side, which ends with the most important value in large type. */
export function summaryBand(
  facts: readonly Content[],
  caption: string,
  value: string,
  context: RecipeContext,
  secondRow: readonly Content[] = [],
): Content {
  const { size } = context.bodyStyle;
  const mainValue = withCaption(
    caption,
    text(value, { ...NUMBER_STYLE, size: 1.6 * size, weight: "bold", lineHeight: 1.15, color: context.accent }),
  );
  const count = Math.max(facts.length, secondRow.length);
  const inColumns = (items: readonly Content[]) => Array.from({ length: count }, (_, index) => items[index] ?? "");
  const factColumns =
    secondRow.length > 0
      ? [[row(inColumns(facts), { spaceAfter: size }), row(inColumns(secondRow))]]
      : facts.filter(Boolean);
  return row([...factColumns, block(mainValue, { align: "end" })], {
    columns: [...factColumns.map(() => ({ share: 1 })), factColumns.length > 0 ? { auto: true } : { share: 1 }],
    background: context.tint,
    radius: 6,
    padding: { top: 1.15 * size, bottom: 1.15 * size, left: 1.5 * size, right: 1.5 * size },
    spaceAfter: 2 * size,
  });
}

/**
 * The sections of a document: the first page's header, a short header for the other pages, the body, and a footer with
 * page numbers.
 */
export function pageSections(
  parts: { title: string; id: string; sender: string | undefined; header: Content; body: Content },
  context: RecipeContext,
): SectionOptions[] {
  const { title, id, sender } = parts;
  const twoLines = { shrinkTo: { height: 4.4 * context.bodyStyle.size } };
  const runningHeader = text([strong(title), " ", span(context.inlineId(id), { color: MUTED_COLOR })], twoLines);
  const pages = text(fillLabel(context.labels.page, { page: pageNumber(), pages: pageCount() }), { align: "end" });
  const footerText = text(
    [sender ? context.inlineText(sender) : title, id && (sender ? " · " : " "), context.inlineId(id)],
    twoLines,
  );
  const footer = row([footerText, pages], {
    columns: [{ share: 1 }, { auto: true }],
    text: CAPTION_STYLE,
    valign: "bottom",
  });
  return [
    { name: "masthead", region: "header", pages: "first", content: parts.header },
    {
      name: "running head",
      region: "header",
      pages: "rest",
      content: block(runningHeader, { text: context.bodyStyle, spaceAfter: 4 }),
    },
    { name: "body", region: "body", content: block(parts.body, { text: context.bodyStyle }) },
    { name: "footer", region: "footer", content: block(footer, { text: context.bodyStyle, spaceBefore: 4 }) },
  ];
}

export const HAIRLINE = { width: 0.5, color: RULE_COLOR };

export function tableBorders({ accent }: RecipeContext): TableBorder {
  return { horizontal: HAIRLINE, header: { width: 0.75, color: accent }, footer: { width: 0.75, color: accent } };
}

/** In ems. */
const MAX_DIGIT_WIDTH = 0.66;

/**
 * A column of numbers. They are right-aligned in both text directions, so that their digits line up. `minDigits`
 * reserves width for numbers in rows that the table does not measure.
 */
export function numberColumn(context: RecipeContext, minDigits = 0): Column {
  return {
    auto: true,
    align: "right",
    text: NUMBER_STYLE,
    min: minDigits && (2 + minDigits * MAX_DIGIT_WIDTH) * context.bodyStyle.size,
  };
}

/** The length of the longest value after the first 1,000, which are the only rows that a table measures. */
export function longestUnmeasured(values: readonly string[]): number {
  return values.slice(1000).reduce((longest, value) => Math.max(longest, value.length), 0);
}

/** A "carried forward" or "brought forward" row, for a table that breaks across pages. */
export function carryRow(label: string, value: string, columns: number) {
  return tableRow([cell(label, { colSpan: columns - 1, text: { weight: "normal", color: MUTED_COLOR } }), value]);
}
