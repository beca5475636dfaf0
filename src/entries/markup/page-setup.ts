// The page template, header, footer and metadata that `markdownDocument` and `htmlDocument` share.

import {
  block,
  type Content,
  type InlineContent,
  type Metadata,
  type PageTemplateOptions,
  pageTemplate,
  row,
  type Section,
  section,
  text,
} from "octavo";
import { anything, isRecord } from "../../base/check.js";
import { language } from "../../document/text-style.js";

/** Defaults for a whole document. What the text itself states, in front matter or in HTML and CSS, comes first. */
export interface PagesOptions {
  /** The size and margins of the paper. */
  readonly page?: PageTemplateOptions;
  /** The language of the text, such as "de". */
  readonly lang?: string;
  readonly header?: Content;
  readonly footer?: Content;
  readonly metadata?: Metadata;
}

export const PAGES_OPTIONS = {
  page: anything,
  lang: language,
  header: anything,
  footer: anything,
  metadata: anything,
} satisfies Record<keyof PagesOptions, unknown>;

const A4_MARGINS = { top: "22mm", right: "25mm", bottom: "20mm", left: "25mm" };
export const DEFAULT_TEXT_STYLE = { size: 10.5, color: "#18181b" };
export const MUTED_COLOR = "#52525b";

/** What the text states overrides the caller's options. A margin that neither states has a default. */
export function makePageTemplate(fromOptions: PageTemplateOptions | undefined, fromText: PageTemplateOptions) {
  const { size, width, height, ...rest } = fromOptions ?? {};
  const options = { ...rest, ...(fromText.size || fromText.width ? {} : { size, width, height }), ...fromText };
  const paper = pageTemplate({ ...options, margin: 0 });
  // The default margins suit A4, which is 595.28 points wide. They shrink with smaller paper.
  const scale = Math.min(1, paper.width / 595_280);
  const margin = Object.fromEntries(
    Object.entries(A4_MARGINS).map(([side, length]) => [side, `${(Number.parseFloat(length) * scale).toFixed(2)}mm`]),
  );
  const statedMargin = options.margin ?? {};
  return pageTemplate({ ...options, margin: isRecord(statedMargin) ? { ...margin, ...statedMargin } : statedMargin });
}

export type LeftCenterRight<T> = { readonly [Align in "left" | "center" | "right"]?: T | undefined };

/** One line of a header or footer, with content on the left, in the centre and on the right. */
export function leftCenterRightLine(parts: LeftCenterRight<InlineContent>): Content {
  const cells = (["left", "center", "right"] as const).map((align) =>
    parts[align] ? text(parts[align], { align }) : "",
  );
  const [first, second] = cells.filter((cell) => cell !== "");
  return second ? row(parts.center ? cells : [cells[0], cells[2]], { text: { direction: "ltr" } }) : first;
}

/** The section for a header or footer, or none if there is no content. */
export function headerFooterSections(
  region: "header" | "footer",
  content: Content,
  pages: "all" | "first" | "rest" = "all",
): Section[] {
  const padding = region === "header" ? { bottom: 10 } : { top: 10 };
  return content
    ? [section({ region, pages, content: block(content, { text: { size: "82%", color: MUTED_COLOR }, padding }) })]
    : [];
}

/** Each field comes from the first source that has it. */
export function mergeMetadata(...sources: (Metadata | undefined)[]): Metadata {
  return Object.fromEntries(
    sources.reverse().flatMap((each) => Object.entries(each ?? {}).filter(([, value]) => value !== undefined)),
  );
}
