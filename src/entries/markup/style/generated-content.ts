// Generated content: the text of `content` in ::before, ::after and ::marker, and the markers of list items.

import { decodeEscapes, split, unquote } from "../../../css/syntax.js";
import type { MarkupElement } from "../tree.js";
import type { HtmlComputedStyle } from "./computed-style.js";
import { CounterStyles } from "./counter-styles.js";
import { CounterScopes, isBullet, LIST_ITEM } from "./counters.js";
import type { Assume } from "./hiding.js";

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"?|'[^'\\]*(?:\\.[^'\\]*)*'?/gs;
const STRING_OR_BRACKET = new RegExp(`${STRING.source}|\\)`, "gs");
/** By language: the opening and closing quotation marks, and then the marks of a nested quotation. */
const QUOTES = new Map(Object.entries({ de: "„“‚‘", fr: "«»«»", es: "«»“”", it: "«»“”", ru: "«»„“", pl: "„”«»" }));
/** Icon fonts keep their pictures at these code points. */
const PRIVATE_USE = /[\ue000-\uf8ff\u{f0000}-\u{10ffff}]/gu;
/** A placeholder for text that cannot be worked out. It makes the content differ, so that prune.ts reports a loss. */
const UNKNOWN = "?";

export const parseCssString = (literal: string) => decodeEscapes(unquote(literal));

/** Splits a value of `content` into its strings, keywords and functions. */
export const splitContentItems = (content: string): string[] =>
  split(
    content.replace(STRING_OR_BRACKET, (found) => (found === ")" ? ") " : ` ${found} `)),
    " \t\n",
  );

/** A function's name in lower case, and then its arguments. Undefined for any other item. */
export function parseFunction(item: string): [name: string, ...values: string[]] | undefined {
  const open = item.indexOf("(");
  if (open < 0 || /^["']/.test(item)) return undefined;
  return [item.slice(0, open).toLowerCase(), ...split(item.slice(open + 1, -1), ",").map((each) => each.trim())];
}

type QuoteStyle = Pick<HtmlComputedStyle, "quotes">;

/** Text, or the attributes of a picture. */
type ContentPiece = string | { readonly src: string; readonly alt: string };

/** Keeps the counters and the depth of quotations, so it must see elements in document order. */
export class ContentGenerator {
  readonly counters = new CounterScopes();
  private quoteDepth = 0;

  /** `reportIgnored` is called for decoration that is left out. */
  constructor(
    private readonly assume: Assume,
    private readonly reportIgnored: (element: MarkupElement, feature: string) => void,
    readonly styles = new CounterStyles(),
  ) {}

  /** Whether digits may stand in for a counter style that is not known. */
  checkStyle(style: string): boolean {
    return this.styles.has(style) || !this.assume(`the counter style ${JSON.stringify(style.slice(0, 40))}`);
  }

  private formatNumber(style: string, number: number): string {
    return this.checkStyle(style) ? this.styles.format(number, style) : UNKNOWN;
  }

  private quotationMark(item: string, { quotes = "auto" }: QuoteStyle, element: MarkupElement): string {
    const opens = item.includes("open");
    if (!opens && this.quoteDepth === 0) return "";
    const depth = opens ? this.quoteDepth++ : --this.quoteDepth;
    // The marks follow the language of the text round the quotation, and not that of the quotation itself.
    let ancestor = element.parent;
    while (ancestor && ancestor.attributes.lang === undefined) ancestor = ancestor.parent;
    const defaultMarks = QUOTES.get(ancestor?.attributes.lang?.slice(0, 2).toLowerCase() ?? "") ?? "“”‘’";
    const marks =
      quotes.toLowerCase() === "auto" ? [...defaultMarks] : (quotes.match(STRING) ?? []).map(parseCssString);
    return item.startsWith("no-") ? "" : (marks[Math.min(2 * depth, marks.length - 2) + Number(!opens)] ?? "");
  }

  /** The text of one item of `content`. Returns undefined if the item is invalid. */
  private itemText(item: string, style: QuoteStyle, element: MarkupElement): string | undefined {
    if (/^["']/.test(item)) return parseCssString(item);
    if (/^(?:no-)?(?:open|close)-quote$/i.test(item)) return this.quotationMark(item.toLowerCase(), style, element);
    const [name, first = "", second, third] = parseFunction(item) ?? [];
    if (name === undefined) return undefined;
    if (name === "attr" && !first.includes(" "))
      return element.attributes[first.toLowerCase()] ?? parseCssString(second ?? "");
    // The counters `page` and `pages` have a value only in the margin boxes of @page.
    if (/^counters?$/.test(name) && !/^pages?$/.test(first)) {
      const values = this.counters.values(first, element);
      if (name === "counter") return this.formatNumber(second ?? "decimal", values.at(-1) ?? 0);
      return values.map((value) => this.formatNumber(third ?? "decimal", value)).join(parseCssString(second ?? ""));
    }
    if (!/gradient$|image|^leader$/.test(name))
      return this.assume(`the generated content ${JSON.stringify(item.slice(0, 40))}`) ? UNKNOWN : "";
    this.reportIgnored(element, `${name}() in generated content`);
    return "";
  }

  /**
   * Evaluates `content` for a pseudo-element of `element`. `style` is the style of the pseudo-element. An item for which `defer`
   * returns something has that for its piece. The characters of icon fonts are left out, unless `hasFont` finds their font.
   */
  contentPieces<Deferred extends object = never>(
    content: string,
    style: QuoteStyle,
    element: MarkupElement,
    defer?: (item: string) => Deferred | undefined,
    hasFont?: (icon: string) => boolean,
  ): (ContentPiece | NoInfer<Deferred>)[] {
    const items = splitContentItems(content);
    // What follows a slash is for screen readers.
    const visible = items.includes("/") ? items.slice(0, items.indexOf("/")) : items;
    const alt = parseCssString(items.slice(visible.length + 1).find((item) => /^["']/.test(item)) ?? "");
    const pieces: (ContentPiece | Deferred)[] = [];
    for (const item of visible) {
      if (/^url\(/i.test(item)) {
        pieces.push({ src: parseCssString(item.slice("url(".length, -1).trim()), alt });
        continue;
      }
      const deferred = defer?.(item);
      if (deferred) {
        pieces.push(deferred);
        continue;
      }
      const text = this.itemText(item, style, element);
      if (text === undefined) return [];
      const words = text.replace(PRIVATE_USE, (icon) => (hasFont?.(icon) ? icon : ""));
      if (words !== text) this.reportIgnored(element, "the characters of icon fonts in generated content");
      pieces.push(typeof pieces.at(-1) === "string" ? `${pieces.pop()}${words}` : words);
    }
    return pieces;
  }

  /** A list item's marker. Returns undefined if the converter gives the right one from the list's attributes alone. */
  markerText({ listStyle }: HtmlComputedStyle, item: MarkupElement): string | undefined {
    if (/^["']/.test(listStyle)) return parseCssString(listStyle).trim();
    if (isBullet(listStyle)) return listStyle.toLowerCase() === "none" ? "" : undefined;
    const { value, isStyled } = this.counters.innermost(LIST_ITEM, item.parent);
    const isPlain =
      listStyle === "decimal" && item.name === "li" && item.parent?.name === "ol" && item.attributes.type === undefined;
    return isPlain && !isStyled ? undefined : `${this.formatNumber(listStyle, value)}.`;
  }
}
