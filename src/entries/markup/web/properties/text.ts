// The properties of text and lines.

import { BLACK, type Paint } from "../../../../base/paint.js";
import type { ComputedLength } from "../../../../base/units.js";
import { splitWords } from "../../../../css/syntax.js";
import {
  colorOrCurrent,
  either,
  inherited,
  keyword,
  keywordProperty,
  length,
  lengthOrPercentage,
  longhand,
  nonNegative,
  number,
  parseColorValue,
  positiveInteger,
  type Shorthand,
  type ValueContext,
} from "../values.js";
import { FONT_LONGHANDS, FONT_SHORTHANDS } from "./font.js";
import { alias, inAnyOrder, LENGTH_WORD } from "./shorthands.js";

const decorationLines = (value: string) =>
  /^(?:none|(?:(?:underline|overline|line-through|blink)\s*)+)$/.test(value) ? value : undefined;

const spacing = (value: string, context: ValueContext) => (value === "normal" ? 0 : length(value, context));
const TEXT_ALIGNMENTS = ["start", "end", "left", "right", "center", "justify"] as const;
/** These also align the blocks inside, as `<center>` does. */
const LEGACY_ALIGNMENTS = ["-webkit-left", "-webkit-right", "-webkit-center"] as const;
type TextAlign = (typeof TEXT_ALIGNMENTS | typeof LEGACY_ALIGNMENTS)[number];

const textAlign = (value: string, _: ValueContext, parent: TextAlign) =>
  /^(?:-webkit-)?match-parent$/.test(value) ? parent : keyword(...TEXT_ALIGNMENTS, ...LEGACY_ALIGNMENTS)(value);

const VERTICAL_ALIGNMENTS = ["baseline", "sub", "super", "top", "middle", "bottom", "text-top", "text-bottom"] as const;
const DECORATION_STYLES = ["solid", "double", "dotted", "dashed", "wavy"] as const;

const decorationLength = longhand<ComputedLength | "auto" | "from-font">(
  "auto",
  either(keyword("auto", "from-font"), lengthOrPercentage),
);

export const TEXT_LONGHANDS = {
  direction: inherited(keywordProperty("ltr", "rtl")),
  unicodeBidi: keywordProperty("normal", "embed", "isolate", "bidi-override", "isolate-override", "plaintext"),
  color: inherited(longhand<Paint>(BLACK, parseColorValue)),
  ...FONT_LONGHANDS,
  letterSpacing: inherited(longhand<number>(0, spacing)),
  wordSpacing: inherited(longhand<number>(0, spacing)),
  textAlign: inherited(longhand<TextAlign>("start", textAlign)),
  textAlignLast: inherited(keywordProperty("auto", ...TEXT_ALIGNMENTS)),
  textIndent: inherited(longhand<ComputedLength>(0, lengthOrPercentage)),
  textTransform: inherited(keywordProperty("none", "uppercase", "lowercase", "capitalize")),
  whiteSpaceCollapse: inherited(keywordProperty("collapse", "preserve", "preserve-breaks", "break-spaces")),
  textWrapMode: inherited(keywordProperty("wrap", "nowrap")),
  textWrapStyle: inherited(keywordProperty("auto", "balance", "pretty", "stable")),
  wordBreak: inherited(keywordProperty("normal", "keep-all", "break-all", "break-word")),
  overflowWrap: inherited(keywordProperty("normal", "break-word", "anywhere")),
  hyphens: inherited(keywordProperty("manual", "none", "auto")),
  tabSize: inherited(longhand<number>(8, nonNegative(number))),
  textOverflow: keywordProperty("clip", "ellipsis"),
  lineClamp: longhand<number | "none">("none", either(keyword("none"), positiveInteger)),
  widows: inherited(longhand<number>(2, positiveInteger)),
  orphans: inherited(longhand<number>(2, positiveInteger)),
  textDecorationLine: longhand<string>("none", decorationLines),
  textDecorationColor: longhand<Paint | "currentcolor">("currentcolor", colorOrCurrent),
  textDecorationStyle: keywordProperty(...DECORATION_STYLES),
  textDecorationThickness: decorationLength,
  textUnderlineOffset: inherited(decorationLength),
  verticalAlign: longhand<(typeof VERTICAL_ALIGNMENTS)[number] | ComputedLength>(
    "baseline",
    either(keyword(...VERTICAL_ALIGNMENTS), lengthOrPercentage),
  ),
};

const textDecoration: Shorthand = {
  longhands: ["line", "style", "thickness", "color"].map((name) => `text-decoration-${name}`),
  expand(value) {
    const parts: Record<string, string> = {};
    for (const word of splitWords(value)) {
      const other = LENGTH_WORD.test(word) || /^(?:auto|from-font)$/.test(word) ? "thickness" : "color";
      const name = `text-decoration-${decorationLines(word) ? "line" : keyword(...DECORATION_STYLES)(word) ? "style" : other}`;
      parts[name] = `${parts[name] ?? ""} ${word}`.trim();
    }
    return parts;
  },
};

const WHITE_SPACE_KEYWORDS = new Map(
  Object.entries({ normal: "collapse", pre: "preserve nowrap", "pre-wrap": "preserve", "pre-line": "preserve-breaks" }),
);
const whiteSpaceParts = inAnyOrder({ "text-wrap-mode": /wrap$/, "white-space-collapse": /./ });

export const TEXT_SHORTHANDS: Record<string, Shorthand> = {
  ...FONT_SHORTHANDS,
  "text-decoration": textDecoration,
  "white-space": {
    ...whiteSpaceParts,
    expand: (value) => whiteSpaceParts.expand(WHITE_SPACE_KEYWORDS.get(value) ?? value),
  },
  "text-wrap": inAnyOrder({ "text-wrap-mode": /wrap$/, "text-wrap-style": /./ }),
  "word-wrap": alias("overflow-wrap"),
};
