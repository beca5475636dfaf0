// The theme: how each kind of element looks, by default and as the caller changes it.

import {
  type BlockOptions,
  block,
  type Content,
  type DividerOptions,
  divider,
  type HeadingOptions,
  heading,
  type InlineContent,
  type ListOptions,
  list,
  type Node,
  OctavoError,
  type PictureOptions,
  type SpanStyle,
  span,
  type TableOptions,
  type TableRow,
  type TextStyle,
  table,
  text,
} from "octavo";
import { type Check, fields, isRecord, mismatch } from "../../base/check.js";
import { childPath, type Path } from "../../base/path.js";
import { PICTURE_OPTIONS } from "../../document/picture.js";
import type { SyntaxStyles } from "./syntax/colors.js";
import { TOKEN_KINDS } from "./syntax/tokens.js";

/** Options for the function that builds the element, or a function that builds it instead. */
type ThemeEntry<Options, Input, Info = undefined> = Options | ((content: Input, info: Info) => Content);
type InlineThemeEntry = ThemeEntry<SpanStyle, InlineContent>;
type HeadingThemeEntry = ThemeEntry<HeadingOptions, InlineContent, { readonly level: number }>;

/**
 * How each kind of element looks. An entry that is an object of options overrides the default options. An entry that is
 * a function gets the element's content, and its result replaces the element.
 */
export interface Theme {
  /** The style of all the text. */
  readonly text?: TextStyle;
  /** Applies to headings of every level. `h1` to `h6` override it. */
  readonly heading?: HeadingThemeEntry;
  readonly h1?: HeadingThemeEntry;
  readonly h2?: HeadingThemeEntry;
  readonly h3?: HeadingThemeEntry;
  readonly h4?: HeadingThemeEntry;
  readonly h5?: HeadingThemeEntry;
  readonly h6?: HeadingThemeEntry;
  readonly paragraph?: ThemeEntry<BlockOptions, Content>;
  readonly blockquote?: ThemeEntry<BlockOptions, Content>;
  readonly codeBlock?: ThemeEntry<BlockOptions, string, { readonly language: string | undefined }>;
  /** The style of each kind of token in a code block. `false` leaves all code plain. */
  readonly syntax?: SyntaxStyles | false;
  readonly list?: ThemeEntry<ListOptions, Content[], ListOptions>;
  readonly table?: ThemeEntry<TableOptions, TableRow[], TableOptions>;
  readonly image?: ThemeEntry<PictureOptions, Node, Readonly<Record<"src" | "alt" | "title", string | undefined>>>;
  readonly divider?: ThemeEntry<DividerOptions, undefined>;
  readonly footnote?: ThemeEntry<TextStyle, Content>;
  readonly link?: ThemeEntry<SpanStyle, InlineContent, { readonly href: string }>;
  readonly code?: InlineThemeEntry;
  readonly strong?: InlineThemeEntry;
  readonly emph?: InlineThemeEntry;
  readonly strike?: InlineThemeEntry;
  readonly highlight?: InlineThemeEntry;
}

const PARAGRAPH_GAP = "0.8em";
const RULE = { width: 0.5, color: "#d4d4d8" };
const STRONG_RULE = { width: 0.75, color: "#3f3f46" };

export const DEFAULT_THEME = {
  text: { lineHeight: 1.45 },
  heading: {},
  h1: { letterSpacing: "-1.5%", spaceBefore: "2.3em", spaceAfter: "0.9em" },
  h2: { letterSpacing: "-1%", spaceBefore: "1.9em", spaceAfter: "0.7em" },
  h3: { spaceBefore: "1.6em", spaceAfter: "0.45em" },
  h4: { spaceBefore: "1.4em", spaceAfter: "0.4em" },
  h5: { spaceBefore: "1.4em", spaceAfter: "0.4em" },
  h6: { spaceBefore: "1.4em", spaceAfter: "0.4em", color: "#52525b" },
  paragraph: { spaceBefore: PARAGRAPH_GAP, spaceAfter: PARAGRAPH_GAP },
  blockquote: { text: { color: "#3f3f46" }, padding: { top: "0.15em", bottom: "0.15em", left: "1.1em" } },
  codeBlock: {
    text: {
      font: "monospace",
      size: "82%",
      lineHeight: 1.45,
      align: "left",
      direction: "ltr",
      indent: 0,
      hyphenate: false,
      widows: 3,
      orphans: 3,
    },
    background: "#f5f5f6",
    radius: 4,
    padding: { top: "0.9em", right: "1.1em", bottom: "0.9em", left: "1.1em" },
    spaceBefore: "1.1em",
    spaceAfter: "1.1em",
  },
  list: { gap: "0.25em", indent: "1.6em", spaceBefore: PARAGRAPH_GAP, spaceAfter: PARAGRAPH_GAP },
  table: {
    width: "100%",
    tooWide: "shrink-then-split",
    keyColumns: 1,
    text: { size: "92%", lineHeight: 1.35, align: "start", indent: 0 },
    padding: { top: 5, right: 6, bottom: 5, left: 6 },
    border: { horizontal: RULE, bottom: RULE, header: STRONG_RULE, footer: STRONG_RULE },
  },
  image: {},
  divider: { spaceBefore: "1.5em", spaceAfter: "1.5em" },
  footnote: { lineHeight: 1.3 },
  link: { color: "#1d4ed8" },
  code: { font: "monospace", size: "88%", hyphenate: false, highlight: "#f1f1f3" },
  strong: { weight: "bold" },
  emph: { style: "italic" },
  strike: { strike: true },
  highlight: { highlight: "#fef08a" },
} satisfies Required<Omit<Theme, "syntax">>;

/** `{ ...base, ...override }`, except that the `text` styles of the two are merged too. */
export function mergeOptions<T extends object>(base: T, override: T | undefined): T {
  if (!override) return base;
  const bothHaveText = "text" in base && "text" in override && isRecord(base.text) && isRecord(override.text);
  return { ...base, ...override, ...(bothHaveText && { text: Object.assign({}, base.text, override.text) }) };
}

/** A theme's entry if it is an object of options, or undefined if it is a function. */
export function themeOptionsOf<Entry>(entry: Entry): Exclude<Entry, (...args: never[]) => unknown> | undefined {
  const isOptions = (value: Entry): value is Exclude<Entry, (...args: never[]) => unknown> =>
    typeof value !== "function";
  return isOptions(entry) ? entry : undefined;
}

/** Checks an entry's options by building a node with them now, so that an error has the entry's path in the theme. */
function checkByBuilding(make: (options: object) => unknown, allowsFunction = true): Check<void> {
  return (value, path) => {
    if (allowsFunction && typeof value === "function") return;
    if (!isRecord(value)) throw mismatch(path, allowsFunction ? "options or a function" : "options", value);
    try {
      make(value);
    } catch (error) {
      if (!(error instanceof OctavoError)) throw error;
      throw error.with({ path: childPath(path, error.segments) });
    }
  };
}

const checkHeading = checkByBuilding((options) => heading(1, "", options));
const checkBlock = checkByBuilding((options) => block([], options));
const checkSpan = checkByBuilding((options) => span("", options));
const pictureOptions = fields("an image", PICTURE_OPTIONS);
const checkTokenStyle = checkByBuilding((options) => span("", options), false);
const syntaxStyles = fields("syntax", Object.fromEntries(TOKEN_KINDS.map((kind) => [kind, checkTokenStyle])));

const themeOptions = fields("a theme", {
  text: checkByBuilding((options) => text("", options), false),
  ...{
    heading: checkHeading,
    h1: checkHeading,
    h2: checkHeading,
    h3: checkHeading,
    h4: checkHeading,
    h5: checkHeading,
    h6: checkHeading,
  },
  ...{ paragraph: checkBlock, blockquote: checkBlock, codeBlock: checkBlock },
  syntax: (value: unknown, path: Path) => value === false || syntaxStyles(value, path),
  list: checkByBuilding((options) => list([], options)),
  table: checkByBuilding((options) => table([], options)),
  image: checkByBuilding((options) => pictureOptions(options, "")),
  divider: checkByBuilding(divider),
  footnote: checkByBuilding((options) => text("", options)),
  ...{ link: checkSpan, code: checkSpan, strong: checkSpan, emph: checkSpan, strike: checkSpan, highlight: checkSpan },
} satisfies Record<keyof Theme, unknown>);

export const checkTheme: Check<void> = (value, path) => void themeOptions(value, path);
