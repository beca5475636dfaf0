// Works out what a browser would print of a tree: its elements and text without what is hidden, and with what CSS
// generates. The tree itself is not changed here, since selectors must see all of it.
import { isElement, type MarkupElement, makeElement } from "../tree.js";
import { valueMarker } from "../values.js";
import type { Computed, Parent } from "./computed.js";
import { GeneratedText } from "./generated.js";
import { type Assume, type Extent, isOutOfFlow, mayCutOff } from "./hiding.js";
import { childrenOverLayers } from "./layers.js";
import { type Matches, type StyleContext, Styles } from "./styles.js";

export interface Shown {
  readonly element: MarkupElement;
  /** Undefined for an element that only keeps the place of something hidden. */
  readonly style: Computed | undefined;
  readonly content: readonly (Shown | string)[];
  /** Of a list item, where CSS decides it. */
  readonly marker?: string | undefined;
  /** Whether any text, picture or control shows in it. */
  readonly hasContent: boolean;
  readonly extent: Extent;
}

const NO_EXTENT: Extent = { width: 0, lines: 0 };
/** Of a narrow letter, in ems. */
const LETTER_WIDTH = 0.4;
/** These show something of their own, and have no ::before or ::after. */
const REPLACED =
  /^(?:img|svg|input|select|textarea|iframe|frame|video|audio|embed|object|canvas|meter|progress|oembed)$/;
const CONTROLS = /^(?:input|select|textarea)$/;
const TABLE_PARTS = /^(?:t[dhr]|thead|tbody|tfoot|col|colgroup)$/;
/** The element that holds text which is generated directly inside one of these. */
const HOLDERS = new Map(Object.entries({ table: "caption", thead: "tr", tbody: "tr", tfoot: "tr", tr: "td" }));
/** Parts of a drawing that are not drawn where they stand. */
const DEFINITIONS = /^(?:defs|symbol|clipPath|mask|pattern|marker|filter|style|title|desc|.*Gradient)$/;

const plain = (element: MarkupElement, content: Shown["content"] = []): Shown => ({
  element,
  style: undefined,
  content,
  hasContent: content.some(shows),
  extent: NO_EXTENT,
});
const whole = (item: MarkupElement | string): Shown | string =>
  isElement(item) ? plain(item, item.content.map(whole)) : item;
const shows = (item: Shown | string) => (typeof item === "string" ? /\S/.test(item) : item.hasContent);
const standIn = (name: string, { offset: at, sourceText: typed }: MarkupElement, id?: string) =>
  makeElement(name, id ? { id } : {}, at, typed);

function extentOf(content: Shown["content"], { display, winners, fontSize }: Computed): Extent {
  const isSideBySide = /flex|grid|table-row$/.test(display) || winners.has("columns") || winners.has("column-count");
  let [width, lines, line] = [0, 0, 0];
  for (const item of content) {
    if (typeof item === "string") line += item.replace(/\s+/g, " ").trim().length * LETTER_WIDTH * fontSize;
    else if (!item.style || isOutOfFlow(item.style.winners) || /left|right/.test(item.style.winners.get("float") ?? ""))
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

/** Whether it is all text whose lines take up no height. */
const isFlat = (content: Shown["content"], style: Computed): boolean =>
  style.hasFlatLines &&
  content.every(
    (item) =>
      typeof item === "string" ||
      !item.hasContent ||
      (item.style !== undefined && !REPLACED.test(item.element.name) && isFlat(item.content, item.style)),
  );

export class Printer {
  /** The labels of footnotes whose marks are hidden. */
  readonly hiddenNotes = new Set<string>();
  /** The `<details>` whose content is left out. */
  readonly closed: MarkupElement[] = [];
  readonly overLayers = new Set<MarkupElement>();
  private readonly styles: Styles;
  private readonly generator: GeneratedText;
  /** Whether `text-indent` has pushed the current line out of sight. */
  private isLineHidden = false;

  /** `opensDetails` prints the content of a closed `<details>`. */
  constructor(
    private readonly context: StyleContext,
    assume: Assume,
    private readonly opensDetails: boolean,
  ) {
    this.styles = new Styles(context, assume);
    this.generator = new GeneratedText(assume, context.ignore);
  }

  private forget(item: MarkupElement | string): undefined {
    if (!isElement(item)) return;
    if (item.extension?.kind === "footnote") this.hiddenNotes.add(item.extension.label);
    for (const each of item.content) this.forget(each);
  }

  /** Hidden text leaves a space, as it does on a browser's page. */
  private text(text: string, { hidesBox, hidesText }: Computed): string {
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

  private pseudoStyle(element: MarkupElement, matches: Matches, style: Computed, name: string): Computed | undefined {
    return matches.some(({ pseudoElement }) => pseudoElement === name)
      ? this.styles.styleOf(element, matches, style, name)
      : undefined;
  }

  private generated(
    element: MarkupElement,
    matches: Matches,
    outer: Computed,
    name: "before" | "after",
  ): Shown | undefined {
    const quote = element.name === "q" ? (name === "before" ? "open-quote" : "close-quote") : undefined;
    const style = quote
      ? this.styles.styleOf(element, matches, outer, name)
      : this.pseudoStyle(element, matches, outer, name);
    const content = style?.winners.get("content") ?? quote;
    if (!style || content === undefined || /^(?:none|normal)$/i.test(content) || style.display === "none")
      return undefined;
    const span = Object.assign(standIn("span", element), { parent: element });
    this.generator.counters.enter(span, style.winners, false);
    const pieces = this.generator.contentPieces(content, style, element).flatMap((piece): Shown["content"] => {
      if (typeof piece === "string") return [this.text(piece, style)];
      const picture = makeElement("img", piece, element.offset, element.sourceText);
      return style.hidesBox || this.isLineHidden ? [] : [{ ...plain(picture), hasContent: true }];
    });
    const text = pieces.filter((piece) => typeof piece === "string").join("");
    this.generator.counters.leave(span);
    this.context.spend(5 * text.length);
    if (!pieces.some(shows) && !(text !== "" && style.isInline && !HOLDERS.has(element.name))) return undefined;
    const inHolder = (holder: string | undefined): Shown =>
      holder
        ? plain(standIn(holder, element), [inHolder(HOLDERS.get(holder))])
        : { ...plain(span, pieces), style, extent: extentOf(pieces, style) };
    return inHolder(HOLDERS.get(element.name));
  }

  private markerOf(element: MarkupElement, matches: Matches, style: Computed): string | undefined {
    if (!style.display.includes("list-item")) return element.name === "li" ? "" : undefined;
    const own = this.pseudoStyle(element, matches, style, "marker");
    if ((own ?? style).hidesText) return "";
    const content = own?.winners.get("content");
    if (!own || content === undefined || content === "normal") return this.generator.markerText(style, element);
    const pieces = this.generator.contentPieces(content, own, element);
    const texts = pieces.filter((piece) => typeof piece === "string");
    if (texts.length < pieces.length) this.context.ignore(element, "a picture as a list's marker");
    return texts.join("").trim();
  }

  /** The page's rules may hide parts of a drawing. Its own sizes and colours are left to the reader of SVG. */
  private drawing(element: MarkupElement, style: Computed): Shown["content"] {
    return element.content.flatMap((item) => {
      if (!isElement(item)) return style.isInvisible ? [] : item;
      if (DEFINITIONS.test(item.name)) return whole(item);
      const matches = this.context.matchesFor(item);
      const own = this.styles.styleOf(item, matches, style);
      const isHidden =
        own.display === "none" ||
        Number(own.winners.get("opacity")) === 0 ||
        (own.isInvisible && item.content.length === 0);
      return isHidden && (matches.length > 0 || own.isInvisible) ? [] : plain(item, this.drawing(item, own));
    });
  }

  /** Its content, but for that of a closed `<details>`, which shows only its summary. */
  private childrenOf(element: MarkupElement, matches: Matches, style: Computed): MarkupElement["content"] {
    const { name, attributes, content } = element;
    if (name !== "details" || attributes.open !== undefined || this.opensDetails) return content;
    if (this.pseudoStyle(element, matches, style, "details-content")?.winners.get("content-visibility") === "visible")
      return content;
    const summary = content.find((item) => isElement(item) && item.name === "summary");
    if (!style.hidesBox && content.some((item) => item !== summary && (isElement(item) || shows(item))))
      this.closed.push(element);
    return summary ? [summary] : [];
  }

  private contentOf(element: MarkupElement, matches: Matches, style: Computed): Shown["content"] {
    if (element.name === "svg") return this.drawing(element, style);
    if (CONTROLS.test(element.name)) return element.content.map(whole);
    const generates =
      (matches.length > 0 || element.name === "q") && !REPLACED.test(element.name) && element.name !== "br";
    const content: (Shown | string)[] = [];
    const add = (item: Shown | string | undefined) => item !== undefined && content.push(item);
    if (generates) add(this.generated(element, matches, style, "before"));
    const layered = childrenOverLayers(element, style, (child, parent) =>
      this.styles.styleOf(child, this.context.matchesFor(child), parent),
    );
    for (const child of layered) this.overLayers.add(child);
    const overLayer = layered.length > 0 ? { ...style, background: undefined } : style;
    for (const item of this.childrenOf(element, matches, style))
      add(isElement(item) ? this.print(item, this.overLayers.has(item) ? overLayer : style) : this.text(item, style));
    if (generates) add(this.generated(element, matches, style, "after"));
    return content;
  }

  /** What takes the place of an element of which nothing shows. Cells keep their columns, and items their numbers. */
  private placeOf(element: MarkupElement, style: Computed, content: Shown["content"]): Shown | string | undefined {
    this.forget(element);
    if (TABLE_PARTS.test(element.name))
      return plain(
        element,
        content.filter((item) => typeof item !== "string" && TABLE_PARTS.test(item.element.name)),
      );
    if (element.name === "li")
      return { ...plain(makeElement("li", { value: element.attributes.value }, element.offset)), marker: "" };
    if (isOutOfFlow(style.winners)) return undefined;
    return style.display.startsWith("inline") ? " " : plain(standIn("div", element));
  }

  /** Undefined if it takes no part in the layout. */
  print(element: MarkupElement, parent: Parent): Shown | string | undefined {
    const { name, extension: atom } = element;
    const matches = this.context.matchesFor(element);
    const style = this.styles.styleOf(element, matches, parent);
    const { display, winners } = style;
    if (display === "none" || (display.startsWith("table-column") && !name.startsWith("col")))
      return this.forget(element);
    if (
      name.startsWith("col") &&
      winners.get("visibility") === "collapse" &&
      style.box.assume('the style "visibility: collapse" on a column')
    )
      return "?";
    this.generator.counters.enter(element, winners, display.includes("list-item"));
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
    const hasContent = isReplaced ? !isHidden : content.some(shows) || (name === "li" && !style.hidesText);
    if (!hasContent && isHidden && name !== "br") return this.placeOf(element, style, content);
    // A link with nothing left to show would still have its address in the file.
    if (!hasContent && name === "a" && element.content.length > 0)
      return plain(standIn("span", element, element.attributes.id ?? element.attributes.name), content);
    const extent = extentOf(content, style);
    if (
      hasContent &&
      !style.isInline &&
      winners.size > 0 &&
      !display.includes("table") &&
      !/^(?:html|body)$/.test(name) &&
      mayCutOff(style.box, extent, style.wraps, () => isFlat(content, style))
    )
      return this.placeOf(element, style, []);
    return { element, style, content, marker, hasContent, extent };
  }
}

/** Each piece of content in order, with the element that holds it. Two prints of a tree are compared by this. */
export function* piecesOf(shown: Shown): Iterable<readonly [MarkupElement, string]> {
  const { element, marker, content } = shown;
  if (marker) yield [element, marker];
  if (REPLACED.test(element.name) || element.extension) yield [element, `<${element.name}>`];
  for (const item of content) {
    if (typeof item !== "string") yield* piecesOf(item);
    else if (shows(item)) yield [element, item];
  }
}
