// The content that front matter adds to a Markdown document: the title block, and the text of the header and footer.

import { block, type Content, currentHeading, type InlineContent, pageCount, pageNumber, text } from "octavo";
import type { FrontMatterValues, HeaderFooterText } from "./front-matter.js";
import { type LeftCenterRight, leftCenterRightLine, MUTED_COLOR } from "./page-setup.js";
import type { InterpolatedValues } from "./values.js";

/** Replaces each field in a line such as "Page {page} of {pages}". */
function fillFields(
  line: string,
  { title, author, date }: FrontMatterValues,
  values: InterpolatedValues,
): InlineContent {
  const fields = new Map<string, InlineContent>(
    Object.entries({
      page: pageNumber(),
      pages: pageCount(),
      heading: currentHeading({ level: 2 }),
      title,
      author: author?.join(", "),
      date,
    }),
  );
  return line.split(/\{(\w+)\}/).map((part, index) => (index % 2 === 0 ? values.fill(part) : fields.get(part)));
}

export function headerFooterLine(
  option: Exclude<HeaderFooterText, false>,
  matter: FrontMatterValues,
  values: InterpolatedValues,
): Content {
  const { left, center, right }: LeftCenterRight<string> = typeof option === "string" ? { center: option } : option;
  const fill = (line: string | undefined) => line && fillFields(line, matter, values);
  return leftCenterRightLine({ left: fill(left), center: fill(center), right: fill(right) });
}

/** Whether a header has words besides its fields. Spaces and punctuation do not count. */
export const hasLiteralText = (option: HeaderFooterText | undefined) =>
  (typeof option === "object" ? Object.values(option) : [option || ""]).some((line) =>
    /[^\s!-/:-@[-`{-~·•–—]/.test(line?.replace(/\{\w+\}/g, "") ?? ""),
  );

export const TITLE_STYLE = {
  size: "250%",
  weight: "bold",
  lineHeight: 1.12,
  letterSpacing: "-2%",
  align: "start",
  hyphenate: false,
} as const;

export const titleText = (title: string) => text(title, TITLE_STYLE);

/** The title with the subtitle, authors, date and abstract, over a rule. */
export function titleBlock({ subtitle, author = [], date, abstract }: FrontMatterValues, title: Content): Content {
  const summary =
    abstract &&
    block(abstract.trim().replace(/(?<!\n)\n(?!\n)/g, " "), { text: { lineHeight: 1.45 }, spaceBefore: "1.3em" });
  const byline = [author.join(", "), date].filter(Boolean).join("  ·  ");
  if (!title && !subtitle && !byline) return summary;
  return block(
    [
      title,
      subtitle &&
        block(subtitle, {
          text: { size: "135%", color: MUTED_COLOR, align: "start", lineHeight: 1.2 },
          spaceBefore: "0.5em",
        }),
      byline && block(byline, { text: { color: MUTED_COLOR, lineHeight: 1.2 }, spaceBefore: "1.1em" }),
      summary,
    ],
    { padding: { bottom: "1.3em" }, border: { bottom: { width: 0.75, color: "#3f3f46" } }, spaceAfter: "1.8em" },
  );
}
