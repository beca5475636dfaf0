// Styled text in a form that the pages, the HTML and the Markdown can all be made from.

import type MarkdownIt from "markdown-it";

export interface RichTextRun {
  readonly text: string;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly code?: boolean;
  readonly url?: string | undefined;
  /** Set if the run stands for the page number or the page count, which are not known yet. */
  readonly field?: "page" | "pages";
}

export type RichText = readonly RichTextRun[];

type RichTextStyle = Omit<RichTextRun, "text">;

const UNSTYLED: RichTextStyle = {};

/**
 * Makes a run that combines both styles. Runs are made here so that they share one object shape, which V8 reads
 * fastest.
 */
export function runOf(text: string, style = UNSTYLED, outerStyle = UNSTYLED): RichTextRun {
  const [bold, italic, code] = [
    style.bold || outerStyle.bold,
    style.italic || outerStyle.italic,
    style.code || outerStyle.code,
  ];
  return { text, bold, italic, code, url: outerStyle.url ?? style.url, field: style.field };
}

/** Text in one style, not parsed as Markdown. Empty or absent text gives no runs. */
export const richTextOf = (text: string | null | undefined, style?: RichTextStyle): RichText =>
  text ? [runOf(text, style)] : [];

export const textOf = (richText: RichText) => richText.reduce((all, { text }) => all + text, "");

/** Joins the texts that are not empty. */
export function joinTexts(texts: readonly (RichText | undefined)[], separator: string): RichText {
  const runs: RichTextRun[] = [];
  for (const richText of texts) {
    if (runs.length > 0 && richText?.length) runs.push(runOf(separator));
    for (const run of richText ?? []) runs.push(run);
  }
  return runs;
}

/**
 * Makes a link's target: "example.com" gives "https://example.com". Undefined unless it is a web, mailto: or tel:
 * address.
 */
export function urlOf(input: string | null | undefined): string | undefined {
  if (!input) return undefined;
  if (/^(https?:\/\/|mailto:|tel:)\S/i.test(input)) return input;
  return /^[^\s/:@.][^\s/:@]{0,250}\.[a-z]{2,63}(:\d+)?([/?#]\S*)?$/i.test(input) ? `https://${input}` : undefined;
}

export const withoutScheme = (url: string) => url.replace(/^https?:\/\//i, "").replace(/\/$/, "");

/** A link whose text is its URL, so that it can be read on paper too. */
export const visibleLink = (url: string | null | undefined) =>
  richTextOf(url && withoutScheme(url), { url: urlOf(url) });

let parser: InstanceType<typeof MarkdownIt> | undefined;

/** The parser has no rules for HTML or entities, so that "<T>" and "R&D;" print as typed. */
function makeParser(): InstanceType<typeof MarkdownIt> {
  const markdownIt: InstanceType<typeof MarkdownIt> = new (require("#lazy/markdown").MarkdownIt)("zero");
  // URLs are escaped later, and a URL in a template still has placeholders.
  markdownIt.normalizeLink = (url) => url;
  return markdownIt.enable(["escape", "backticks", "emphasis", "link"]);
}

/** Parses Markdown's emphasis, code and links. `resolve` makes a link's target from what was typed. */
export function parseInlineMarkdown(markdown: string | null | undefined, resolve: typeof urlOf = urlOf): RichText {
  if (!markdown || !/[*_`[\\]/.test(markdown)) return richTextOf(markdown);
  parser ??= makeParser();
  // A link with no valid target stays as it was typed, and so does a product such as 2*3*4.
  parser.validateLink = (target) => resolve(target) !== undefined;
  const source = markdown.includes("`") ? markdown : markdown.replace(/(?<=\d)\*(?=\d)/g, "\\*");
  const runs: RichTextRun[] = [];
  let [bold, italic] = [0, 0];
  let url: string | undefined;
  for (const token of parser.parseInline(source, {})[0]?.children ?? []) {
    const { type, nesting, content: text } = token;
    if (type.startsWith("strong_")) bold += nesting;
    else if (type.startsWith("em_")) italic += nesting;
    else if (type.startsWith("link_")) url = nesting > 0 ? resolve(String(token.attrGet("href"))) : undefined;
    else if (text !== "")
      runs.push(runOf(text, { bold: bold > 0, italic: italic > 0, code: type === "code_inline", url }));
  }
  return runs;
}

const LETTER = "[\\dA-Za-zÀ-ÖØ-öø-ɏͰ-ԯḀ-ỿ]";

/** Returns a function that makes the keywords bold wherever they occur as whole words. */
export function createKeywordBolder(keywords: readonly string[]): (richText: RichText) => RichText {
  const longestFirst = keywords.filter(Boolean).toSorted((a, b) => b.length - a.length);
  if (longestFirst.length === 0) return (richText) => richText;
  const choices = longestFirst.map((word) => word.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")).join("|");
  const pattern = new RegExp(`(?<!${LETTER})(${choices})(?!${LETTER})`);
  return (richText) =>
    richText.flatMap((run) =>
      run.text.split(pattern).flatMap((text, index) => richTextOf(text, index % 2 ? { ...run, bold: true } : run)),
    );
}
