// Styled text in a form that the pages, the HTML and the Markdown can all be made from.

export interface RichTextRun {
  readonly text: string;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly code?: boolean;
  readonly underline?: boolean;
  readonly strike?: boolean;
  readonly smallCaps?: boolean;
  readonly baseline?: "super" | "sub";
  /** As "#rrggbb". */
  readonly color?: string;
  readonly url?: string | undefined;
  /** The name of a LaTeX or Typst command around the text that was not honoured, for a warning. */
  readonly ignoredCommand?: string;
  /** Set if the run stands for the page number or the page count, which are not known yet. */
  readonly field?: "page" | "pages";
}

export type RichText = readonly RichTextRun[];

export type RichTextStyle = Omit<RichTextRun, "text">;

const UNSTYLED: RichTextStyle = {};

/**
 * Makes a run that combines both styles. Runs are made here so that they share one object shape, which V8 reads
 * fastest.
 */
export function runOf(text: string, style = UNSTYLED, outerStyle = UNSTYLED): RichTextRun {
  return {
    text,
    bold: style.bold || outerStyle.bold,
    italic: style.italic || outerStyle.italic,
    code: style.code || outerStyle.code,
    underline: style.underline || outerStyle.underline,
    strike: style.strike || outerStyle.strike,
    smallCaps: style.smallCaps || outerStyle.smallCaps,
    baseline: style.baseline ?? outerStyle.baseline,
    color: style.color ?? outerStyle.color,
    url: outerStyle.url ?? style.url,
    ignoredCommand: style.ignoredCommand ?? outerStyle.ignoredCommand,
    field: style.field,
  };
}

/** Whether the run has a style that Markdown has no signs for. */
export const hasRareStyle = ({ underline, strike, smallCaps, baseline, color }: RichTextStyle) =>
  Boolean(underline || strike || smallCaps || baseline || color);

export const isStyled = (run: RichTextStyle) =>
  Boolean(run.bold || run.italic || run.code || run.url) || hasRareStyle(run);

/** The HTML tags, with their attributes, for the styles that Markdown has no signs for. */
export const rareStyleTags = ({ underline, strike, smallCaps, baseline, color }: RichTextStyle): string[] =>
  [
    underline && "u",
    strike && "s",
    baseline && (baseline === "super" ? "sup" : "sub"),
    smallCaps && 'span style="font-variant: small-caps"',
    color && `span style="color: ${color}"`,
  ].flatMap((tag) => tag || []);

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
