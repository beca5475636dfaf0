// Everything that a recipe's design needs from the options: the locale's labels and formats, the theme's styles, the
// logo, and text that follows the page's direction.
import { type Content, type InlineContent, type Insets, span, type TextStyle, text } from "octavo";
import { HAS_RTL_LETTER, inTypedOrder, mayReorder } from "./bidi.js";
import { type LogoBox, logoOf } from "./brand.js";
import type { CheckedAddress } from "./fields.js";
import { formatsFor } from "./format.js";
import { labelsFor } from "./labels/index.js";
import type { Labels } from "./labels/names.js";
import { findLocale, regionOf } from "./locale.js";
import type { CheckedRecipeOptions } from "./options.js";
import { stylesOf, type ThemeStyles } from "./theme/styles.js";
import type { RecipeTheme } from "./theme/types.js";

/** The font feature "tnum" gives all digits one width. A number that does not fit shrinks, and never wraps. */
export const NUMBER_STYLE = { features: ["tnum"], shrinkTo: { lines: 1 } } as const satisfies TextStyle;

interface LogicalInsets {
  readonly top?: number;
  readonly bottom?: number;
  readonly start?: number;
  readonly end?: number;
}

export interface RecipeContext extends ReturnType<typeof formatsFor>, ThemeStyles {
  readonly labels: Labels;
  /** The country that the locale names, or most likely means. */
  readonly region: string;
  /** The name of the locale's list of countries. */
  readonly countryNames: string;
  /** The address of whoever issues the document. An address with no country is taken to be in the same one. */
  readonly senderAddress: CheckedAddress | null | undefined;
  readonly rtl: boolean;
  /** Whether the paper is A5, on which everything is a little smaller. */
  readonly isSmallPage: boolean;
  readonly isA4: boolean;
  /** The tag of the headings under the title. PDF/UA needs an "h1" first, and a title of the caller's may have none. */
  readonly headingRole: "h1" | "h2";
  /** The brand's logo, if there is one. Its alternative text names `owner`. */
  logo(box: Omit<LogoBox, "alt">, owner?: string): Content;
  /** Turns `start` and `end` into left and right, by the page's direction. */
  insets(insets: LogicalInsets): Insets;
  /** The caller's text. Each line of it keeps its own direction, but is aligned by the page's. */
  inlineText(value: string): InlineContent;
  /** `inlineText` as a paragraph. It is empty if there is no text. */
  paragraph(value: string | null | undefined, style?: TextStyle): Content;
  /** An id, a phone number or a line of an address, whose groups of digits stay in the order typed. */
  inlineId(value: string): InlineContent;
  /** `inlineId` as a paragraph, after `label` if there is one. It is empty if there is no text. */
  idParagraph(value: string | null | undefined, style?: TextStyle, label?: string): Content;
}

/** Fills in a label's placeholders, such as "{page}" and "{pages}" in "Page {page} of {pages}". */
export function fillLabel(label: string, values: Readonly<Record<string, InlineContent>>): InlineContent {
  return label
    .split(/(\{\w+\})/)
    .map((part) =>
      /^\{\w+\}$/.test(part) && Object.hasOwn(values, part.slice(1, -1)) ? values[part.slice(1, -1)] : part,
    );
}

function mapLines(value: string, toContent: (line: string) => InlineContent): InlineContent {
  return value.split(/\r\n|[\r\n]/).map((line, index) => [index > 0 && "\n", toContent(line)]);
}

export function createContext(
  { locale: lang, labels, brand, size, decimals, parts }: CheckedRecipeOptions,
  currency: string,
  theme: RecipeTheme,
  senderAddress?: CheckedAddress | null,
): RecipeContext {
  const locale = findLocale(lang);
  if (!locale) throw new Error("The options' check lets only known locales through.");
  const { rtl, region, countryNames } = locale;
  const allLabels = labelsFor(lang, labels);
  const mayOppose = (value: string) => rtl || HAS_RTL_LETTER.test(value);
  const inlineText = (value: string) =>
    mayOppose(value) ? mapLines(value, (line) => span(line, { direction: "auto" })) : value;
  const paragraph: RecipeContext["paragraph"] = (value, style) =>
    value && (mayOppose(value) || style ? text(inlineText(value), style) : value);
  const inlineId = (value: string) => (rtl || mayReorder(value) ? mapLines(value, inTypedOrder) : value);
  return {
    ...formatsFor(locale, currency, decimals),
    ...stylesOf(theme, lang, rtl),
    labels: allLabels,
    region: regionOf(lang) ?? region,
    countryNames,
    senderAddress,
    rtl,
    isSmallPage: size === "A5",
    isA4: (size ?? "A4") === "A4",
    headingRole: parts?.title === undefined || parts.title === null ? "h2" : "h1",
    logo: (box, owner) => logoOf(brand?.logo, { ...box, alt: [allLabels.logo, owner].filter(Boolean).join(": ") }),
    insets: ({ top, bottom, start, end }) => ({ top, bottom, left: rtl ? end : start, right: rtl ? start : end }),
    inlineText,
    paragraph,
    inlineId,
    idParagraph(value, style, label) {
      if (!value) return null;
      const withLabel = label ? `${label} ${value}` : value;
      return rtl || mayReorder(withLabel)
        ? text([label && [inlineText(label), " "], mapLines(value, inTypedOrder)], style)
        : paragraph(withLabel, style);
    },
  };
}
