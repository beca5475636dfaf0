// Works out what a browser would print of a tree: its elements and text, without what CSS hides, and with what CSS
// generates. The result is a second tree. The first is not changed here, since selectors must still see all of it.

import { isElement, type MarkupElement, makeElement } from "../tree.js";
import { valueMarker } from "../values.js";
import { childrenAboveBackdrop } from "./backdrops.js";
import type { HtmlComputedStyle, InheritedStyle } from "./computed-style.js";
import { ContentGenerator } from "./generated-content.js";
import { type Assume, type ContentEstimate, isOutOfFlow, mayCutOff } from "./hiding.js";
import { HtmlStyleResolver, type RuleMatches, type StyleContext } from "./style-resolver.js";

export interface PrintedElement {
  readonly element: MarkupElement;
  /** Undefined for an element that is only a placeholder for hidden content. */
  readonly style: HtmlComputedStyle | undefined;
  readonly content: readonly (PrintedElement | string)[];
  /** The marker of a list item, if CSS decides it. */
  readonly marker?: string | undefined;
  /** Whether any text, picture or form control is visible in the element. */
  readonly hasContent: boolean;
  readonly extent: ContentEstimate;
}

const NO_EXTENT: ContentEstimate = { width: 0, lines: 0 };
/** The width of a narrow letter, in ems. */
const LETTER_WIDTH = 0.4;
/** Replaced elements, which show something other than their children, and have no ::before or ::after. */
const REPLACED =
  /^(?:img|svg|input|select|textarea|iframe|frame|video|audio|embed|object|canvas|meter|progress|oembed)$/;
const CONTROLS = /^(?:input|select|textarea)$/;
const TABLE_PARTS = /^(?:t[dhr]|thead|tbody|tfoot|col|colgroup)$/;
/** Text cannot stand directly in these parts of a table, so generated text is wrapped in the element given here. */
const TABLE_WRAPPERS = new Map(Object.entries({ table: "caption", thead: "tr", tbody: "tr", tfoot: "tr", tr: "td" }));
/** Parts of a drawing that are not drawn where they stand. */
const DEFINITIONS = /^(?:defs|symbol|clipPath|mask|pattern|marker|filter|style|title|desc|.*Gradient)$/;

const unstyled = (element: MarkupElement, content: PrintedElement["content"] = []): PrintedElement => ({
  element,
  style: undefined,
  content,
  hasContent: content.some(isVisible),
  extent: NO_EXTENT,
});
const copyUnstyled = (item: MarkupElement | string): PrintedElement | string =>
  isElement(item) ? unstyled(item, item.content.map(copyUnstyled)) : item;
const isVisible = (item: PrintedElement | string) => (typeof item === "string" ? /\S/.test(item) : item.hasContent);
/** A new, empty element at the same place in the source as another. */
const makeStandIn = (name: string, { offset, sourceText }: MarkupElement, id?: string) =>
  makeElement(name, id ? { id } : {}, offset, sourceText);

/** Estimates the size of an element's content, by which `mayCutOff` judges a box that clips. */
function extentOf(
  content: PrintedElement["content"],
  { display, cssValues, fontSize }: HtmlComputedStyle,
): ContentEstimate {
  const isSideBySide =
    /flex|grid|table-row$/.test(display) || cssValues.has("columns") || cssValues.has("column-count");
  let [width, lines, line] = [0, 0, 0];
  for (const item of content) {
    if (typeof item === "string") line += item.replace(/\s+/g, " ").trim().length * LETTER_WIDTH * fontSize;
    else if (
      !item.style ||
      isOutOfFlow(item.style.cssValues) ||
      /left|right/.test(item.style.cssValues.get("float") ?? "")
    )
      continue;
    else if (isSideBySide) lines = Math.max(lines, item.extent.lines);
    else if (item.element.name !== "br" && item.style.display.startsWith("inline")) line += item.extent.width;
    else
      [width, lines, line] = [
        Math.max(width, line, item.extent.width),
        lines + Number(line > 0) + item.extent.lines,
        0,
      ];
  }
  return { width: Math.max(width, line), lines: lines + Number(line > 0) };
}

/** Whether the content is all text whose lines have no height. */
const isFlat = (content: PrintedElement["content"], style: HtmlComputedStyle): boolean =>
  style.hasFlatLines &&
  content.every(
    (item) =>
      typeof item === "string" ||
      !item.hasContent ||
      (item.style !== undefined && !REPLACED.test(item.element.name) && isFlat(item.content, item.style)),
  );

/** Makes one pass over the tree, in document order, with one set of answers from `assume`. */
export class TreePrinter {
  /** The labels of footnotes whose references are hidden. */
  readonly hiddenFootnotes = new Set<string>();
  /** The closed `<details>` elements, whose content is left out. */
  readonly closed: MarkupElement[] = [];
  readonly aboveBackdrops = new Set<MarkupElement>();
  private readonly styles: HtmlStyleResolver;
  private readonly generator: ContentGenerator;
  /** Whether `text-indent` has pushed the current line out of sight. */
  private isLineHidden = false;

  /** `opensDetails` prints the content of a closed `<details>`. */
  constructor(
    private readonly context: StyleContext,
    assume: Assume,
    private readonly opensDetails: boolean,
  ) {
    this.styles = new HtmlStyleResolver(context, assume);
    this.generator = new ContentGenerator(assume, context.reportIgnored);
  }

  private recordHiddenFootnotes(item: MarkupElement | string): undefined {
    if (!isElement(item)) return;
    if (item.extension?.kind === "footnote") this.hiddenFootnotes.add(item.extension.label);
    for (const each of item.content) this.recordHiddenFootnotes(each);
  }

  /** The visible part of a text. Hidden text leaves a space, as it leaves a gap on a browser's page. */
  private visibleText(text: string, { hidesBox, hidesText }: HtmlComputedStyle): string {
    if (text === "" || !(hidesText || this.isLineHidden)) return text;
    if (hidesBox || this.isLineHidden) return " ";
    // An interpolated picture shows, whatever the size and colour of the text.
    const { values } = this.context;
    const isPicture = (index: number) =>
      values.itemsOf(index).every((item) => typeof item !== "string" && /picture/i.test(item.kind));
    return values
      .split(text)
      .reduce<string>(
        (kept, part) => (typeof part === "number" && isPicture(part) ? kept + valueMarker(part) : kept),
        " ",
      );
  }

  private pseudoStyle(
    element: MarkupElement,
    matches: RuleMatches,
    style: HtmlComputedStyle,
    name: string,
  ): HtmlComputedStyle | undefined {
    return matches.some(({ pseudoElement }) => pseudoElement === name)
      ? this.styles.styleOf(element, matches, style, name)
      : undefined;
  }

  private printPseudoElement(
    element: MarkupElement,
    matches: RuleMatches,
    outer: HtmlComputedStyle,
    name: "before" | "after",
  ): PrintedElement | undefined {
    const quote = element.name === "q" ? (name === "before" ? "open-quote" : "close-quote") : undefined;
    const style = quote
      ? this.styles.styleOf(element, matches, outer, name)
      : this.pseudoStyle(element, matches, outer, name);
    const content = style?.cssValues.get("content") ?? quote;
    if (!style || content === undefined || /^(?:none|normal)$/i.test(content) || style.display === "none")
      return undefined;
    const span = Object.assign(makeStandIn("span", element), { parent: element });
    this.generator.counters.enter(span, style.cssValues, false);
    const pieces = this.generator.contentPieces(content, style, element).flatMap((piece): PrintedElement["content"] => {
      if (typeof piece === "string") return [this.visibleText(piece, style)];
      const picture = makeElement("img", piece, element.offset, element.sourceText);
      return style.hidesBox || this.isLineHidden ? [] : [{ ...unstyled(picture), hasContent: true }];
    });
    const text = pieces.filter((piece) => typeof piece === "string").join("");
    this.generator.counters.leave(span);
    this.context.spend(5 * text.length);
    if (!pieces.some(isVisible) && !(text !== "" && style.isInline && !TABLE_WRAPPERS.has(element.name)))
      return undefined;
    const wrapIn = (wrapper: string | undefined): PrintedElement =>
      wrapper
        ? unstyled(makeStandIn(wrapper, element), [wrapIn(TABLE_WRAPPERS.get(wrapper))])
        : { ...unstyled(span, pieces), style, extent: extentOf(pieces, style) };
    return wrapIn(TABLE_WRAPPERS.get(element.name));
  }

  private markerOf(element: MarkupElement, matches: RuleMatches, style: HtmlComputedStyle): string | undefined {
    if (!style.display.includes("list-item")) return element.name === "li" ? "" : undefined;
    const ownStyle = this.pseudoStyle(element, matches, style, "marker");
    if ((ownStyle ?? style).hidesText) return "";
    const content = ownStyle?.cssValues.get("content");
    if (!ownStyle || content === undefined || content === "normal") return this.generator.markerText(style, element);
    const pieces = this.generator.contentPieces(content, ownStyle, element);
    const texts = pieces.filter((piece) => typeof piece === "string");
    if (texts.length < pieces.length) this.context.reportIgnored(element, "a picture as a list's marker");
    return texts.join("").trim();
  }

  /**
   * The visible content of an inline <svg>. The page's rules may hide parts of it, but its sizes and colours are left
   * to the SVG reader.
   */
  private printSvgContent(element: MarkupElement, style: HtmlComputedStyle): PrintedElement["content"] {
    return element.content.flatMap((item) => {
      if (!isElement(item)) return style.isInvisible ? [] : item;
      if (DEFINITIONS.test(item.name)) return copyUnstyled(item);
      const matches = this.context.matchesFor(item);
      const ownStyle = this.styles.styleOf(item, matches, style);
      const isHidden =
        ownStyle.display === "none" ||
        Number(ownStyle.cssValues.get("opacity")) === 0 ||
        (ownStyle.isInvisible && item.content.length === 0);
      return isHidden && (matches.length > 0 || ownStyle.isInvisible)
        ? []
        : unstyled(item, this.printSvgContent(item, ownStyle));
    });
  }

  /** The element's content. A closed `<details>` has only its summary. */
  private childrenOf(element: MarkupElement, matches: RuleMatches, style: HtmlComputedStyle): MarkupElement["content"] {
    const { name, attributes, content } = element;
    if (name !== "details" || attributes.open !== undefined || this.opensDetails) return content;
    if (this.pseudoStyle(element, matches, style, "details-content")?.cssValues.get("content-visibility") === "visible")
      return content;
    const summary = content.find((item) => isElement(item) && item.name === "summary");
    if (!style.hidesBox && content.some((item) => item !== summary && (isElement(item) || isVisible(item))))
      this.closed.push(element);
    return summary ? [summary] : [];
  }

  private contentOf(element: MarkupElement, matches: RuleMatches, style: HtmlComputedStyle): PrintedElement["content"] {
    if (element.name === "svg") return this.printSvgContent(element, style);
    if (CONTROLS.test(element.name)) return element.content.map(copyUnstyled);
    const generates =
      (matches.length > 0 || element.name === "q") && !REPLACED.test(element.name) && element.name !== "br";
    const content: (PrintedElement | string)[] = [];
    const add = (item: PrintedElement | string | undefined) => item !== undefined && content.push(item);
    if (generates) add(this.printPseudoElement(element, matches, style, "before"));
    const aboveBackdrop = childrenAboveBackdrop(element, style, (child, parent) =>
      this.styles.styleOf(child, this.context.matchesFor(child), parent),
    );
    for (const child of aboveBackdrop) this.aboveBackdrops.add(child);
    const withUnknownBackground = aboveBackdrop.length > 0 ? { ...style, background: undefined } : style;
    for (const item of this.childrenOf(element, matches, style))
      add(
        isElement(item)
          ? this.print(item, this.aboveBackdrops.has(item) ? withUnknownBackground : style)
          : this.visibleText(item, style),
      );
    if (generates) add(this.printPseudoElement(element, matches, style, "after"));
    return content;
  }

  /**
   * The placeholder for an element that is fully hidden. With it, cells keep their columns, and list items their
   * numbers.
   */
  private placeholderFor(
    element: MarkupElement,
    style: HtmlComputedStyle,
    content: PrintedElement["content"],
  ): PrintedElement | string | undefined {
    this.recordHiddenFootnotes(element);
    if (TABLE_PARTS.test(element.name))
      return unstyled(
        element,
        content.filter((item) => typeof item !== "string" && TABLE_PARTS.test(item.element.name)),
      );
    if (element.name === "li")
      return { ...unstyled(makeElement("li", { value: element.attributes.value }, element.offset)), marker: "" };
    if (isOutOfFlow(style.cssValues)) return undefined;
    return style.display.startsWith("inline") ? " " : unstyled(makeStandIn("div", element));
  }

  /** Prints an element and its descendants. Returns undefined if the element takes no part in the layout. */
  print(element: MarkupElement, parent: InheritedStyle): PrintedElement | string | undefined {
    const { name, extension: atom } = element;
    const matches = this.context.matchesFor(element);
    const style = this.styles.styleOf(element, matches, parent);
    const { display, cssValues } = style;
    if (display === "none" || (display.startsWith("table-column") && !name.startsWith("col")))
      return this.recordHiddenFootnotes(element);
    if (
      name.startsWith("col") &&
      cssValues.get("visibility") === "collapse" &&
      style.box.assume('the style "visibility: collapse" on a column')
    )
      return "?";
    this.generator.counters.enter(element, cssValues, display.includes("list-item"));
    const marker = this.markerOf(element, matches, style);

    const isInLine = display.startsWith("inline") || display === "contents";
    const wasLineHidden = this.isLineHidden && isInLine;
    if (!style.isInline) this.isLineHidden = wasLineHidden || style.isIndentedAway;
    const content = this.contentOf(element, matches, style);
    if (!style.isInline || name === "br") this.isLineHidden = wasLineHidden && name !== "br";
    this.generator.counters.leave(element);

    const isReplaced = REPLACED.test(name) || atom !== undefined;
    const isText = CONTROLS.test(name) || (atom !== undefined && atom.kind !== "pageBreak");
    const isHidden = style.hidesBox || wasLineHidden || (isText && style.hidesText);
    const hasContent = isReplaced ? !isHidden : content.some(isVisible) || (name === "li" && !style.hidesText);
    if (!hasContent && isHidden && name !== "br") return this.placeholderFor(element, style, content);
    // A link with nothing left to show would still have its address in the file.
    if (!hasContent && name === "a" && element.content.length > 0)
      return unstyled(makeStandIn("span", element, element.attributes.id ?? element.attributes.name), content);
    const extent = extentOf(content, style);
    if (
      hasContent &&
      !style.isInline &&
      cssValues.size > 0 &&
      !display.includes("table") &&
      !/^(?:html|body)$/.test(name) &&
      mayCutOff(style.box, extent, style.wraps, () => isFlat(content, style))
    )
      return this.placeholderFor(element, style, []);
    return { element, style, content, marker, hasContent, extent };
  }
}

/** Each piece of content in order, with the element that holds it. Two printed trees are compared by these lists. */
export function* listContent(printed: PrintedElement): Iterable<readonly [MarkupElement, string]> {
  const { element, marker, content } = printed;
  if (marker) yield [element, marker];
  if (REPLACED.test(element.name) || element.extension) yield [element, `<${element.name}>`];
  for (const item of content) {
    if (typeof item !== "string") yield* listContent(item);
    else if (isVisible(item)) yield [element, item];
  }
}
