// What CSS adds to a web page: the content of ::before and ::after, and the markers of list items.

import { splitWords } from "../../../css/syntax.js";
import type { CounterStyles } from "../style/counter-styles.js";
import { LIST_ITEM } from "../style/counters.js";
import { ContentGenerator, parseCssString } from "../style/generated-content.js";
import type { Assume } from "../style/hiding.js";
import { type MarkupElement, makeElement } from "../tree.js";
import type { WebFonts } from "./fonts.js";
import { anonymousStyle, perStyle, type WebStyle } from "./style.js";
import type { StyledChild, StyledElement } from "./styled-element.js";

/** The items of `content` that paged/late-content.ts evaluates. In a margin box, those are all the counters too. */
const LATE_ITEM = /^(?:counters?\(\s*pages?\s*[,)]|(?:target-(?:counters?|text)|leader|string|element)\()/i;
const COUNTER = /^counters?\(/i;

export const counterChangesOf = perStyle(({ counterReset, counterIncrement, counterSet }) => {
  const all = { "counter-reset": counterReset, "counter-increment": counterIncrement, "counter-set": counterSet };
  return new Map(Object.entries(all).filter(([, value]) => value !== "none"));
});

export const hasContent = ({ content }: WebStyle): boolean => !/^(?:none|normal)$/i.test(content);

/** An element for something that the source does not have, at the place of the element that it belongs to. */
export const standInFor = (owner: MarkupElement, name = "span", attributes = {}): MarkupElement =>
  Object.assign(makeElement(name, attributes, owner.offset), { parent: owner });

/** Keeps the counters and the depth of quotations, so it must see the elements in document order. */
export class GeneratedContent {
  private readonly generator: ContentGenerator;

  constructor(
    private readonly assume: Assume,
    reportIgnored: (element: MarkupElement, feature: string) => void,
    styles: CounterStyles,
    private readonly fonts: WebFonts,
    private readonly isMarginBox = false,
  ) {
    this.generator = new ContentGenerator(assume, reportIgnored, styles);
  }

  /** Returns the counters that are then in scope, if the element may be asked for them. */
  enter(element: MarkupElement, style: WebStyle): StyledElement["counters"] {
    const { counters } = this.generator;
    const changes = counterChangesOf(style);
    counters.enter(element, changes, style.display === "list-item");
    if (style.float === "footnote" && !/\bfootnote\b/.test(style.counterIncrement))
      counters.innermost("footnote", undefined).value++;
    const isAsked =
      changes.size > 0 ||
      element.attributes.id ||
      element.name === "a" ||
      style.stringSet !== "none" ||
      style.declared.has("bookmarkLabel");
    return isAsked ? counters.snapshot() : undefined;
  }

  leave(element: MarkupElement): void {
    this.generator.counters.leave(element);
  }

  /** Evaluates a value of `content` for a pseudo-element of `owner`. `style` is that of the pseudo-element. */
  childrenOf(content: string, style: WebStyle, owner: MarkupElement): StyledChild[] {
    const { counters } = this.generator;
    const defer = (lateItem: string): StyledElement | undefined => {
      if (!LATE_ITEM.test(lateItem) && !(this.isMarginBox && COUNTER.test(lateItem))) return undefined;
      const standIn = { element: standInFor(owner), style: anonymousStyle(style, "inline"), children: [] };
      // The counter that a target has may be one that a snapshot leaves out.
      if (!counters.isSnapshotComplete && this.assume("so many counters")) return { ...standIn, children: ["?"] };
      return { ...standIn, lateItem, counters: counters.snapshot() };
    };
    return this.generator
      .contentPieces(content, style, owner, defer, (icon) => this.fonts.use(icon, style))
      .map((piece) =>
        typeof piece === "string" || "element" in piece
          ? piece
          : { element: standInFor(owner, "img", piece), style: anonymousStyle(style, "inline"), children: [] },
      );
  }

  /** The ::before or ::after of `owner`. */
  pseudoElement(name: "before" | "after", content: string, style: WebStyle, owner: MarkupElement): StyledElement {
    const element = standInFor(owner);
    const counters = this.enter(element, style);
    const children = this.childrenOf(content, style, owner);
    this.leave(element);
    return { element, style, children, counters, pseudoElement: name };
  }

  /** The ::footnote-call and the ::footnote-marker of an element with `float: footnote`. */
  footnoteParts(owner: MarkupElement, styleOf: (pseudoElement: string) => WebStyle): StyledElement["footnote"] {
    const part = (style: WebStyle): StyledElement =>
      style.display === "none" || !hasContent(style)
        ? { element: standInFor(owner), style: anonymousStyle(style, "inline"), children: [] }
        : { element: standInFor(owner), style, children: this.childrenOf(style.content, style, owner) };
    return { call: part(styleOf("footnote-call")), marker: part(styleOf("footnote-marker")) };
  }

  private markerText(type: string, item: MarkupElement): string {
    if (/^["']/.test(type)) return parseCssString(type);
    const { value } = this.generator.counters.innermost(LIST_ITEM, item.parent);
    return this.generator.checkStyle(type) ? this.generator.styles.marker(value, type) : "?";
  }

  /** The marker of a list item, or undefined if it has none. `style` is that of its ::marker. */
  marker(style: WebStyle, item: MarkupElement): StyledElement | undefined {
    const [image = ""] = splitWords(style.listStyleImage);
    let children: StyledChild[];
    if (style.content !== "normal") children = this.childrenOf(style.content, style, item);
    else if (/^url\(/i.test(image)) children = [...this.childrenOf(image, style, item), " "];
    else children = [this.markerText(style.listStyleType, item)].filter((text) => text !== "");
    return children.length > 0 ? { element: standInFor(item), style, children, pseudoElement: "marker" } : undefined;
  }
}
