// The text that `content` generates, and the markers of list items.
import { split, unescaped, unquoted } from "../../../css/syntax.js";
import type { MarkupElement } from "../tree.js";
import type { Computed } from "./computed.js";
import { Counters, isBullet, LIST_ITEM, writeCounter } from "./counters.js";
import type { Assume } from "./hiding.js";

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"?|'[^'\\]*(?:\\.[^'\\]*)*'?/gs;
const STRING_OR_BRACKET = new RegExp(`${STRING.source}|\\)`, "gs");
/** Opening and closing marks, and then those of a quotation inside. */
const QUOTES = new Map(Object.entries({ de: "„“‚‘", fr: "«»«»", es: "«»“”", it: "«»“”", ru: "«»„“", pl: "„”«»" }));
/** Icon fonts keep their pictures at these code points. */
const PRIVATE_USE = /[\ue000-\uf8ff\u{f0000}-\u{10ffff}]/gu;
/** Stands for text that cannot be worked out, so that the content differs from that without it. */
const UNKNOWN = "?";

export const stringOf = (literal: string) => unescaped(unquoted(literal));

/** The strings, keywords and functions in a value of `content`. */
export const itemsIn = (content: string): string[] =>
  split(
    content.replace(STRING_OR_BRACKET, (found) => (found === ")" ? ") " : ` ${found} `)),
    " \t\n",
  );

/** Text, or the attributes of a picture. */
type Piece = string | { readonly src: string; readonly alt: string };

export class GeneratedText {
  readonly counters = new Counters();
  private quoteDepth = 0;

  /** `ignore` hears of decoration that is left out. */
  constructor(
    private readonly assume: Assume,
    private readonly ignore: (element: MarkupElement, feature: string) => void,
  ) {}

  private numberIn(style: string, number: number): string {
    const written = writeCounter(number, style);
    return (
      written ?? (this.assume(`the counter style ${JSON.stringify(style.slice(0, 40))}`) ? UNKNOWN : String(number))
    );
  }

  private quote(item: string, { quotes = "auto" }: Computed, element: MarkupElement): string {
    const opens = item.includes("open");
    if (!opens && this.quoteDepth === 0) return "";
    const depth = opens ? this.quoteDepth++ : --this.quoteDepth;
    // The marks are those of the language round the quotation.
    let holder = element.parent;
    while (holder && holder.attributes.lang === undefined) holder = holder.parent;
    const usual = QUOTES.get(holder?.attributes.lang?.slice(0, 2).toLowerCase() ?? "") ?? "“”‘’";
    const marks = quotes.toLowerCase() === "auto" ? [...usual] : (quotes.match(STRING) ?? []).map(stringOf);
    return item.startsWith("no-") ? "" : (marks[Math.min(2 * depth, marks.length - 2) + Number(!opens)] ?? "");
  }

  /** Undefined if the item is invalid. */
  private itemText(item: string, style: Computed, element: MarkupElement): string | undefined {
    if (/^["']/.test(item)) return stringOf(item);
    if (/^(?:no-)?(?:open|close)-quote$/i.test(item)) return this.quote(item.toLowerCase(), style, element);
    const open = item.indexOf("(");
    if (open < 0) return undefined;
    const name = item.slice(0, open).toLowerCase();
    const [first = "", second, third] = split(item.slice(open + 1, -1), ",");
    if (name === "attr" && !first.includes(" "))
      return element.attributes[first.toLowerCase()] ?? stringOf(second ?? "");
    // The page's counters have a value only in its margins, which have no place among the elements.
    if (/^counters?$/.test(name) && !/^pages?$/.test(first)) {
      const values = this.counters.values(first, element);
      if (name === "counter") return this.numberIn(second ?? "decimal", values.at(-1) ?? 0);
      return values.map((value) => this.numberIn(third ?? "decimal", value)).join(stringOf(second ?? ""));
    }
    if (!/gradient$|image|^leader$/.test(name))
      return this.assume(`the generated content ${JSON.stringify(item.slice(0, 40))}`) ? UNKNOWN : "";
    this.ignore(element, `${name}() in generated content`);
    return "";
  }

  /** Of a pseudo-element of `element`, which has this style. */
  contentPieces(content: string, style: Computed, element: MarkupElement): Piece[] {
    const items = itemsIn(content);
    // What follows a slash is for screen readers.
    const shown = items.includes("/") ? items.slice(0, items.indexOf("/")) : items;
    const alt = stringOf(items.slice(shown.length + 1).find((item) => /^["']/.test(item)) ?? "");
    const pieces: Piece[] = [];
    for (const item of shown) {
      if (/^url\(/i.test(item)) {
        pieces.push({ src: stringOf(item.slice("url(".length, -1).trim()), alt });
        continue;
      }
      const text = this.itemText(item, style, element);
      if (text === undefined) return [];
      const words = text.replace(PRIVATE_USE, "");
      if (words !== text) this.ignore(element, "the characters of icon fonts in generated content");
      pieces.push(typeof pieces.at(-1) === "string" ? `${pieces.pop()}${words}` : words);
    }
    return pieces;
  }

  /** A list item's marker. Undefined if its list's attributes and usual style give the right one. */
  markerText({ listStyle }: Computed, item: MarkupElement): string | undefined {
    if (/^["']/.test(listStyle)) return stringOf(listStyle).trim();
    if (isBullet(listStyle)) return listStyle.toLowerCase() === "none" ? "" : undefined;
    const { value, isStyled } = this.counters.innermost(LIST_ITEM, item.parent);
    const isPlain =
      listStyle === "decimal" && item.name === "li" && item.parent?.name === "ol" && item.attributes.type === undefined;
    return isPlain && !isStyled ? undefined : `${this.numberIn(listStyle, value)}.`;
  }
}
