import {
  boolean,
  type Check,
  type Checked,
  fields,
  integerFrom,
  isRecord,
  mismatch,
  name,
  numberFrom,
  oneOf,
  oneOrMany,
} from "../base/check.js";
import type { Path } from "../base/path.js";
import { childPath } from "../base/path.js";
import type { FixedLength } from "../base/units.js";
import { type Color, color } from "./color.js";
import { type TextShadow, textShadows } from "./decoration.js";
import type { InlineAlignSpec } from "./inline-align.js";
import { type Length, ofFontSize, positiveLength, signedLength } from "./length.js";
import type { SpanBoxOptions } from "./span-box.js";

const WEIGHTS = {
  thin: 100,
  extralight: 200,
  light: 300,
  normal: 400,
  regular: 400,
  medium: 500,
  semibold: 600,
  bold: 700,
  extrabold: 800,
  black: 900,
} as const;

export type FontWeight = number | keyof typeof WEIGHTS;
export type FontStyle = "normal" | "italic" | "oblique";
export type Align = "start" | "end" | "left" | "right" | "center" | "justify";

export type Direction = "auto" | "ltr" | "rtl";

/** A line under or through text. By default it has the text's colour, and a width to suit its size. */
export interface TextLine {
  readonly color?: Color;
  readonly width?: Length;
  readonly style?: "solid" | "dashed" | "dotted" | "double";
  /** For an underline: from the baseline down to the line. */
  readonly offset?: Length;
}

/** The style of characters. An option that is left out is inherited. */
export interface SpanStyle {
  /**
   * A family, or a list of families to take each character from in turn. If it ends in "inherit", those that the
   * document lacks are skipped, and the inherited ones follow. With "initial", the document's own follow.
   */
  readonly font?: string | readonly string[];
  /** 11 pt by default. A percentage is of the inherited size. */
  readonly size?: Length;
  readonly weight?: FontWeight;
  readonly style?: FontStyle;
  readonly color?: Color;
  /** A multiple of the size: 1.2 by default. "normal" is the height that the font asks for. */
  readonly lineHeight?: number | "normal";
  /** A BCP 47 tag, such as "de" or "pt-BR". */
  readonly lang?: string;
  /** OpenType features: `["tnum"]` to turn some on, or `{ liga: false, salt: 2 }`. */
  readonly features?: readonly string[] | Readonly<Record<string, boolean | number>>;
  /** Added between letters. A percentage is of the size. */
  readonly letterSpacing?: Length;
  /** Added to each space. A percentage is of the size. */
  readonly wordSpacing?: Length;
  readonly smallCaps?: boolean;
  readonly overline?: boolean | TextLine;
  readonly underline?: boolean | TextLine;
  readonly strike?: boolean | TextLine;
  /** The colour behind the letters, or `false` for none. */
  readonly highlight?: Color | false;
  /** Of several shadows, the first lies on top. An empty list removes the inherited ones. */
  readonly textShadow?: TextShadow | readonly TextShadow[];
  /** Raises or lowers the text, and makes it smaller. */
  readonly baseline?: "super" | "sub";
  /**
   * By default each paragraph's own first letter decides. On a span, it also isolates the span's direction from its
   * neighbours'.
   */
  readonly direction?: Direction;
  /** Whether words may break at a line's end, by the rules of `lang`. */
  readonly hyphenate?: boolean;
  /**
   * With "keep-all", Korean, Chinese and Japanese wrap only at spaces and punctuation, as in CSS. With "break-all", any
   * text wraps between any two letters.
   */
  readonly wordBreak?: "normal" | "keep-all" | "break-all";
  /** With "nowrap", a line ends only at a newline. "balance" makes the lines of a short paragraph about equally long. */
  readonly textWrap?: "wrap" | "nowrap" | "balance";
  /**
   * Whether a word that is wider than its line is cut. "break-word", the default, cuts it. "anywhere" also lets a column
   * be narrower than the word. "normal" never cuts it, and is the default with `conventions: "css"`.
   */
  readonly overflowWrap?: "normal" | "break-word" | "anywhere";
  /** The number of spaces from one tab stop to the next: 4 by default. */
  readonly tabSize?: number;
}

/** The style of a paragraph. An option that is left out is inherited. */
export interface TextStyle extends SpanStyle {
  /** "start" by default. "start" and "end" follow the direction. */
  readonly align?: Align;
  /** Aligns the last line, and each line before a newline. With "auto", the default, `align` decides. */
  readonly alignLast?: Align | "auto";
  /** With "ellipsis", a line that is too wide ends in "…", and the rest of it is left out. */
  readonly textOverflow?: "visible" | "ellipsis";
  /** The most lines that a paragraph shows. If it has more, they are left out, and the last one ends in "…". */
  readonly lineClamp?: number | "none";
  /**
   * With `conventions: "css"`, each line is at least as tall as a line of the paragraph's own text, as if it began with an
   * invisible letter. With `false`, only what is on the line counts, as in a browser's quirks mode.
   */
  readonly strut?: boolean;
  /**
   * "optimal" chooses the breaks of the whole paragraph together, so that its lines are even. "greedy" fills each line in
   * turn. Justified text is "optimal" by default, and other text is "greedy".
   */
  readonly lineBreaking?: "optimal" | "greedy";
  /** The indent of the first line. A percentage is of the line's width. */
  readonly indent?: Length;
  /** The minimum number of lines at the top of a page: 2 by default. */
  readonly widows?: number;
  /** The minimum number of lines at the bottom of a page: 2 by default. */
  readonly orphans?: number;
  /** Makes the text smaller, down to 4 pt, until it has no more lines or height than this. */
  readonly shrinkTo?: { readonly lines?: number; readonly height?: Length };
  /**
   * With "css", this node and all inside it follow a browser wherever Octavo's own rules differ. For example, content that is
   * too large reaches beyond its box, and a long word is not cut. Web pages are laid out this way.
   */
  readonly conventions?: "default" | "css";
}

const weightNumbers = new Map<unknown, number>(Object.entries(WEIGHTS));
const weightName = oneOf(...Object.keys(WEIGHTS));
const weightNumber = numberFrom(1, 1000);

export const weight: Check<number> = (value, path) =>
  weightNumber(typeof value === "string" ? weightNumbers.get(weightName(value, path)) : value, path);

export const fontStyle = oneOf<FontStyle>("normal", "italic", "oblique");

export const ALIGNMENTS = ["start", "end", "left", "right", "center", "justify"] as const;
export const align = oneOf<Align>(...ALIGNMENTS);

export const boxAlign = oneOf("start", "end", "left", "right", "center");

export const language: Check<string> = (value, path) => {
  if (typeof value === "string" && /^[a-z]{2,3}([-_][a-z0-9]{1,8}){0,8}$/i.test(value))
    return value.replaceAll("_", "-");
  throw mismatch(path, "a language tag", value, 'pass a BCP 47 tag, such as "de" or "pt-BR".');
};

const featureTag: Check<string> = (value, path) => {
  if (typeof value === "string" && /^[A-Za-z][A-Za-z0-9]{3}$/.test(value)) return value;
  throw mismatch(path, "an OpenType feature tag", value, 'pass four letters or digits, such as "tnum" or "ss01".');
};
const featureTags = oneOrMany(featureTag);
const alternate = integerFrom(0, 255);

/** Each feature's value: 0 is off, 1 is on, and more picks an alternate. */
const features: Check<Readonly<Record<string, number>>> = (value, path) => {
  if (!isRecord(value)) return Object.fromEntries(featureTags(value, path).map((tag) => [tag, 1]));
  return Object.fromEntries(
    Object.entries(value).map(([tag, setting]) => [
      featureTag(tag, childPath(path, tag)),
      typeof setting === "boolean" ? Number(setting) : alternate(setting, childPath(path, tag)),
    ]),
  );
};

const lineHeightFactor = numberFrom(0.5, 10, "pass a multiple of the size, such as 1.4, and not a length.");
const lineCount = integerFrom(1);

const lineOptions = fields("a line", {
  color,
  width: ofFontSize(positiveLength),
  style: oneOf("solid", "dashed", "dotted", "double"),
  offset: ofFontSize(signedLength),
});
const textLine: Check<ReturnType<typeof lineOptions> | false> = (value, path) =>
  value === false ? value : lineOptions(value === true ? {} : value, path);

export const SPAN_STYLE = {
  font: oneOrMany(name),
  size: ofFontSize(positiveLength),
  weight,
  style: fontStyle,
  color,
  lineHeight: (value: unknown, path: Path) => (value === "normal" ? value : lineHeightFactor(value, path)),
  lang: language,
  features,
  letterSpacing: ofFontSize(signedLength),
  wordSpacing: ofFontSize(signedLength),
  smallCaps: boolean,
  overline: textLine,
  underline: textLine,
  strike: textLine,
  highlight: (value: unknown, path: Path) => value !== false && color(value, path),
  textShadow: textShadows,
  baseline: oneOf("super", "sub"),
  direction: oneOf<Direction>("auto", "ltr", "rtl"),
  hyphenate: boolean,
  wordBreak: oneOf("normal", "keep-all", "break-all"),
  textWrap: oneOf("wrap", "nowrap", "balance"),
  overflowWrap: oneOf("normal", "break-word", "anywhere"),
  tabSize: numberFrom(0, 1000),
} satisfies Record<keyof SpanStyle, unknown>;

export const TEXT_STYLE = {
  ...SPAN_STYLE,
  align,
  alignLast: oneOf(...ALIGNMENTS, "auto"),
  textOverflow: oneOf("visible", "ellipsis"),
  lineClamp: (value: unknown, path: Path) => (value === "none" ? value : lineCount(value, path)),
  strut: boolean,
  lineBreaking: oneOf("optimal", "greedy"),
  indent: signedLength,
  widows: integerFrom(1),
  orphans: integerFrom(1),
  shrinkTo: fields("shrinkTo", { lines: integerFrom(1), height: positiveLength }),
  conventions: oneOf("default", "css"),
} satisfies Record<keyof TextStyle, unknown>;

/** The checked options of a style: the changes that it makes to the inherited one. */
export type StyleChange = Checked<typeof TEXT_STYLE> & {
  // Only a span has these.
  readonly spanBox?: SpanBoxOptions;
  readonly verticalAlign?: InlineAlignSpec;
  readonly offset?: { readonly x?: FixedLength; readonly y?: FixedLength };
};

export const textStyle: Check<StyleChange> = fields("a text style", TEXT_STYLE);
