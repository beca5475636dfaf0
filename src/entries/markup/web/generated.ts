// What CSS adds to a web page: the content of ::before and ::after, and the markers of list items.

import { splitWords } from "../../../css/syntax.js";
import { formatCounter, isBullet, LIST_ITEM } from "../style/counters.js";
import { ContentGenerator, parseCssString } from "../style/generated-content.js";
import type { Assume } from "../style/hiding.js";
import { type MarkupElement, makeElement } from "../tree.js";
import { anonymousStyle, perStyle, type WebStyle } from "./style.js";
import type { StyledChild, StyledElement } from "./styled-element.js";

const BULLETS = new Map(
  Object.entries({ disc: "•", circle: "◦", square: "▪", "disclosure-open": "▾", "disclosure-closed": "▸" }),
);

const counterChangesOf = perStyle(({ counterReset, counterIncrement, counterSet }) => {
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
  ) {
    this.generator = new ContentGenerator(assume, reportIgnored);
  }

  enter(element: MarkupElement, style: WebStyle): void {
    this.generator.counters.enter(element, counterChangesOf(style), style.display === "list-item");
  }

  leave(element: MarkupElement): void {
    this.generator.counters.leave(element);
  }

  /** Evaluates a value of `content` for a pseudo-element of `owner`. `style` is that of the pseudo-element. */
  childrenOf(content: string, style: WebStyle, owner: MarkupElement): StyledChild[] {
    return this.generator
      .contentPieces(content, style, owner)
      .map((piece) =>
        typeof piece === "string"
          ? piece
          : { element: standInFor(owner, "img", piece), style: anonymousStyle(style, "inline"), children: [] },
      );
  }

  /** The ::before or ::after of `owner`. */
  pseudoElement(content: string, style: WebStyle, owner: MarkupElement): StyledElement {
    const element = standInFor(owner);
    this.enter(element, style);
    const children = this.childrenOf(content, style, owner);
    this.leave(element);
    return { element, style, children };
  }

  private markerText(type: string, item: MarkupElement): string {
    if (/^["']/.test(type)) return parseCssString(type);
    if (isBullet(type)) return BULLETS.get(type.toLowerCase())?.concat(" ") ?? "";
    const { value } = this.generator.counters.innermost(LIST_ITEM, item.parent);
    const isUnknown = () => this.assume(`the counter style ${JSON.stringify(type.slice(0, 40))}`);
    return `${formatCounter(value, type) ?? (isUnknown() ? "?" : value)}. `;
  }

  /** The marker of a list item, or undefined if it has none. `style` is that of its ::marker. */
  marker(style: WebStyle, item: MarkupElement): StyledElement | undefined {
    const [image = ""] = splitWords(style.listStyleImage);
    let children: StyledChild[];
    if (style.content !== "normal") children = this.childrenOf(style.content, style, item);
    else if (/^url\(/i.test(image)) children = [...this.childrenOf(image, style, item), " "];
    else children = [this.markerText(style.listStyleType, item)].filter((text) => text !== "");
    return children.length > 0 ? { element: standInFor(item), style, children } : undefined;
  }
}
