// How each element looks: the options of the function that makes it, or a function in its place.

import type {
  BlockOptions,
  Content,
  DividerOptions,
  HeadingOptions,
  InlineContent,
  ListOptions,
  Node,
  PictureOptions,
  SpanStyle,
  TableOptions,
  TableRow,
  TextStyle,
} from "octavo";
import { block, divider, heading, list, OctavoError, span, table, text } from "octavo";
import { type Check, fields, isRecord, mismatch } from "../../base/check.js";
import { childPath } from "../../base/path.js";
import { PICTURE_OPTIONS } from "../../document/picture.js";

type Look<Options, Given, Info = undefined> = Options | ((content: Given, info: Info) => Content);
type Inline = Look<SpanStyle, InlineContent>;
type Heading = Look<HeadingOptions, InlineContent, { readonly level: number }>;

/** Options are laid over the usual ones. A function's result takes the element's place. */
export interface Theme {
  /** Of all the text. */
  readonly text?: TextStyle;
  /** Of every level, under each level's own. */
  readonly heading?: Heading;
  readonly h1?: Heading;
  readonly h2?: Heading;
  readonly h3?: Heading;
  readonly h4?: Heading;
  readonly h5?: Heading;
  readonly h6?: Heading;
  readonly paragraph?: Look<BlockOptions, Content>;
  readonly blockquote?: Look<BlockOptions, Content>;
  readonly codeBlock?: Look<BlockOptions, string, { readonly language: string | undefined }>;
  readonly list?: Look<ListOptions, Content[], ListOptions>;
  readonly table?: Look<TableOptions, TableRow[], TableOptions>;
  readonly image?: Look<PictureOptions, Node, Readonly<Record<"src" | "alt" | "title", string | undefined>>>;
  readonly divider?: Look<DividerOptions, undefined>;
  readonly footnote?: Look<TextStyle, Content>;
  readonly link?: Look<SpanStyle, InlineContent, { readonly href: string }>;
  readonly code?: Inline;
  readonly strong?: Inline;
  readonly emph?: Inline;
  readonly strike?: Inline;
  readonly highlight?: Inline;
}

export const GAP = "0.8em";
const RULE = { width: 0.5, color: "#d4d4d8" };
const STRONG_RULE = { width: 0.75, color: "#3f3f46" };

export const USUAL = {
  text: { lineHeight: 1.45 },
  heading: {},
  h1: { letterSpacing: "-1.5%", spaceBefore: "2.3em", spaceAfter: "0.9em" },
  h2: { letterSpacing: "-1%", spaceBefore: "1.9em", spaceAfter: "0.7em" },
  h3: { spaceBefore: "1.6em", spaceAfter: "0.45em" },
  h4: { spaceBefore: "1.4em", spaceAfter: "0.4em" },
  h5: { spaceBefore: "1.4em", spaceAfter: "0.4em" },
  h6: { spaceBefore: "1.4em", spaceAfter: "0.4em", color: "#52525b" },
  paragraph: { spaceBefore: GAP, spaceAfter: GAP },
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
  list: { gap: "0.25em", indent: "1.6em", spaceBefore: GAP, spaceAfter: GAP },
  table: {
    width: "100%",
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
} satisfies Required<Theme>;

/** `over` on top of `under`. A text style merges too. */
export function merged<T extends object>(under: T, over: T | undefined): T {
  if (!over) return under;
  const texts = "text" in under && "text" in over && isRecord(under.text) && isRecord(over.text);
  return { ...under, ...over, ...(texts && { text: Object.assign({}, under.text, over.text) }) };
}

/** Checks options now, by making something with them, so that a fault has the theme's path. */
function tried(make: (options: object) => unknown, mayReplace = true): Check<void> {
  return (value, path) => {
    if (mayReplace && typeof value === "function") return;
    if (!isRecord(value)) throw mismatch(path, mayReplace ? "options or a function" : "options", value);
    try {
      make(value);
    } catch (error) {
      if (!(error instanceof OctavoError)) throw error;
      throw error.with({ path: childPath(path, error.segments) });
    }
  };
}

const ofHeading = tried((options) => heading(1, "", options));
const ofBlock = tried((options) => block([], options));
const ofSpan = tried((options) => span("", options));
const pictureOptions = fields("an image", PICTURE_OPTIONS);

const themeOptions = fields("a theme", {
  text: tried((options) => text("", options), false),
  ...{ heading: ofHeading, h1: ofHeading, h2: ofHeading, h3: ofHeading, h4: ofHeading, h5: ofHeading, h6: ofHeading },
  ...{ paragraph: ofBlock, blockquote: ofBlock, codeBlock: ofBlock },
  list: tried((options) => list([], options)),
  table: tried((options) => table([], options)),
  image: tried((options) => pictureOptions(options, "")),
  divider: tried(divider),
  footnote: tried((options) => text("", options)),
  ...{ link: ofSpan, code: ofSpan, strong: ofSpan, emph: ofSpan, strike: ofSpan, highlight: ofSpan },
} satisfies Record<keyof Theme, unknown>);

export const checkTheme: Check<void> = (value, path) => void themeOptions(value, path);
