// All that a recipe's design draws with: the locale's words and formats, the brand's colours, and the text's styles.
import { type Color, type Content, type InlineContent, type Insets, span, type TextStyle, text } from "octavo";
import { type LogoBox, logoOf } from "./brand.js";
import { inTypedOrder, mayReorder } from "./direction.js";
import { formatsFor } from "./format.js";
import { labelsFor } from "./labels/index.js";
import type { Labels } from "./labels/names.js";
import { findLocale } from "./locale.js";
import type { CheckedRecipeOptions } from "./options.js";
import { INK, MUTED, type Palette, paletteOf } from "./palette.js";

/** Inter's digits have one width only with "tnum". A figure that has no room shrinks, and never wraps. */
export const FIGURE = { features: ["tnum"], shrinkTo: { lines: 1 } } as const satisfies TextStyle;
export const CAPTION = { size: "85%", color: MUTED, weight: "normal" } as const satisfies TextStyle;

interface Sides {
  readonly top?: number;
  readonly bottom?: number;
  readonly start?: number;
  readonly end?: number;
}

export interface Kit extends ReturnType<typeof formatsFor>, Palette {
  readonly labels: Labels;
  readonly region: string;
  readonly rtl: boolean;
  /** Whether the paper is A5, on which everything is a little smaller. */
  readonly isSmall: boolean;
  readonly body: TextStyle & { readonly size: number };
  /** Its alt names its `owner`. */
  logo(box: Omit<LogoBox, "alt">, owner?: string): Content;
  /** Padding whose sides follow the direction. */
  sides(sides: Sides): Insets;
  /** The caller's text. On a right-to-left page, each line of it keeps its own direction. */
  own(words: string): InlineContent;
  /** The same, as a paragraph. */
  says(words: string | null | undefined, style?: TextStyle): Content;
  /** An id, a phone number or a line of an address, whose groups of digits stay in the order typed. */
  id(words: string): InlineContent;
  /** The same, as a paragraph, after its `label` if it has one. */
  saysId(words: string | null | undefined, style?: TextStyle, label?: string): Content;
}

/** A label with its "{names}" filled in. */
export function filled(label: string, values: Readonly<Record<string, InlineContent>>): InlineContent {
  return label
    .split(/(\{\w+\})/)
    .map((part) =>
      /^\{\w+\}$/.test(part) && Object.hasOwn(values, part.slice(1, -1)) ? values[part.slice(1, -1)] : part,
    );
}

function byLine(words: string, shown: (line: string) => InlineContent): InlineContent {
  return words.split(/\r\n|[\r\n]/).map((line, index) => [index > 0 && "\n", shown(line)]);
}

export function kitFor(
  { locale: lang, labels, brand, size }: CheckedRecipeOptions,
  currency: string,
  usualColor: Color = INK,
): Kit {
  const locale = findLocale(lang);
  if (!locale) throw new Error("The options' check lets only known locales through.");
  const { rtl, region } = locale;
  const all = labelsFor(lang, labels);
  const own = (words: string) => (rtl ? byLine(words, (line) => span(line, { direction: "auto" })) : words);
  const says: Kit["says"] = (words, style) => words && (rtl || style ? text(own(words), style) : words);
  const id = (words: string) => (rtl || mayReorder(words) ? byLine(words, inTypedOrder) : words);
  const isSmall = size === "A5";
  return {
    ...formatsFor(locale, currency),
    ...paletteOf(brand?.color ?? usualColor),
    labels: all,
    region,
    rtl,
    isSmall,
    body: { size: isSmall ? 8 : 9.5, lineHeight: 1.4, color: INK, lang, direction: rtl ? "rtl" : "auto" },
    logo: (box, owner) => logoOf(brand?.logo, { ...box, alt: [all.logo, owner].filter(Boolean).join(": ") }),
    sides: ({ top, bottom, start, end }) => ({ top, bottom, left: rtl ? end : start, right: rtl ? start : end }),
    own,
    says,
    id,
    saysId(words, style, label) {
      if (!words) return null;
      const whole = label ? `${label} ${words}` : words;
      return rtl || mayReorder(whole)
        ? text([label && [own(label), " "], byLine(words, inTypedOrder)], style)
        : says(whole, style);
    },
  };
}
