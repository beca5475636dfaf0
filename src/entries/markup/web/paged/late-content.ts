// Evaluates the items of `content` that depend on the pages or on other elements: `counter(page)`, `string()`,
// `target-counter()` and the like. The pass that styles the tree leaves a stand-in for each.

import { isSameColor, OPAQUE } from "../../../../base/paint.js";
import { decodePercentEscapes } from "../../../../css/syntax.js";
import { makeField } from "../../../../document/field.js";
import type { FieldNode } from "../../../../document/nodes.js";
import { CounterStyles } from "../../style/counter-styles.js";
import { parseCssString, parseFunction, splitContentItems } from "../../style/generated-content.js";
import { isBlank, type MarkupElement } from "../../tree.js";
import { hidesText } from "../hiding.js";
import type { WebConversion } from "../nodes/conversion.js";
import { backgroundColorOf } from "../nodes/paint.js";
import { textColorOf, type WebStyle } from "../style.js";
import { displayOf, isStyledElement, type StyledChild, type StyledElement } from "../styled-element.js";
import { isReplaced } from "../styled-tree.js";
import type { PageValues } from "./marks.js";

/** Where an item stands. */
export interface ContentPlace {
  /** Whether it is in a margin box or a running element, and so is laid out after the body of its page. */
  readonly isInMargin: boolean;
  /** Whether the document uses "page" as the name of an ordinary counter here. */
  readonly hasOwnPageCounter: boolean;
}

const collapse = (text: string) => text.replace(/[ \t\n\f\r]+/g, " ").replace(/^ | $/g, "");

function transformed(text: string, { textTransform }: WebStyle): string {
  if (textTransform === "capitalize") return text.replace(/(?<!\S)\S/gu, (first) => first.toUpperCase());
  return textTransform === "uppercase" ? text.toUpperCase() : textTransform === "lowercase" ? text.toLowerCase() : text;
}

/** Whether the text has the colour of the nearest background behind it. Layout leaves out such text, but only after this pass. */
function isBlackedOut(style: WebStyle): boolean {
  for (let box: WebStyle | undefined = style; box; box = box.parent) {
    const paint = backgroundColorOf(box);
    if (box.backgroundImage.some((image) => image !== "none")) return false;
    if (paint) return paint.alpha === OPAQUE && isSameColor(paint, textColorOf(style));
  }
  return false;
}

/** The text of an element, with spaces round its blocks. */
export function textIn(child: StyledChild | undefined, withHidden: boolean): string {
  if (!isStyledElement(child)) return typeof child === "string" ? child : "";
  const { element, style, children } = child;
  if (element.name === "br") return " ";
  if (style.float === "footnote") return "";
  const isShown = withHidden || !(hidesText(style) || isBlackedOut(style));
  const text = children.map((each) => (isShown || isStyledElement(each) ? textIn(each, withHidden) : "")).join("");
  return displayOf(style).startsWith("inline") ? text : ` ${text} `;
}

export class LateContent {
  /** Whether any item shows the number of a page that may not be laid out yet. */
  hasLateNumbers = false;
  /** For each "ofPage" field, by its key: what it shows on a page. */
  readonly pageTexts: ((values: PageValues) => string)[] = [];
  private readonly counterStyles: CounterStyles;
  private elementsById: Map<string, StyledElement> | undefined;
  /** The ids that no content follows. Their elements may leave no anchor. */
  private readonly idsAtEnd = new Set<string>();
  /** Many links may ask for the text of one large element. */
  private readonly targetTexts = new Map<string, string>();

  constructor(
    private readonly root: StyledElement,
    private readonly conversion: WebConversion,
  ) {
    this.counterStyles = new CounterStyles(conversion.cascade.sheets.counterStyles);
  }

  private reportLoss(element: MarkupElement, item: string, cause: string, hint: string): [] {
    const message = `The generated content ${JSON.stringify(item.slice(0, 60))} is left out, because ${cause}.`;
    this.conversion.diagnostics.addLoss(element, "unsupported_style", message, hint);
    return [];
  }

  /** The first element that has the id, or the `<a>` that has it as its name. */
  elementWithId(id: string): StyledElement | undefined {
    if (this.elementsById) return this.elementsById.get(id);
    const all = new Map<string, StyledElement>();
    const visit = (styled: StyledElement): void => {
      const { name, attributes } = styled.element;
      const own = this.conversion.values.fill(attributes.id ?? (name === "a" ? attributes.name : undefined) ?? "");
      if (own !== "" && !all.has(own)) {
        all.set(own, styled);
        this.idsAtEnd.add(own);
      }
      if (isReplaced(styled.element)) this.idsAtEnd.clear();
      for (const child of styled.children) {
        if (!isStyledElement(child)) {
          if (typeof child !== "string" || !isBlank(child)) this.idsAtEnd.clear();
        } else if (!child.style.runningName) visit(child);
      }
    };
    visit(this.root);
    this.elementsById = all;
    return all.get(id);
  }

  /** The text that `content(part)` gives. An element is often hidden just to pass its text to the margins. */
  private partOf(styled: StyledElement, part: string, withHidden: boolean): string {
    const isPseudo = (child: StyledChild, name?: string) =>
      isStyledElement(child) && child.pseudoElement !== undefined && (!name || child.pseudoElement === name);
    const { children, marker } = styled;
    const own = children.filter((child) =>
      /^(?:before|after)$/.test(part) ? isPseudo(child, part) : !isPseudo(child),
    );
    const whole = textIn(
      part === "marker" ? marker : { ...styled, children: own },
      withHidden && hidesText(styled.style),
    );
    const text = collapse(this.conversion.values.fillStrings(whole));
    this.conversion.cascade.spend(text.length);
    return part === "first-letter" ? ([...text][0] ?? "") : text;
  }

  private formatter(style: string | undefined, element: MarkupElement): (number: number) => string {
    const name = style ?? "decimal";
    if (!this.counterStyles.has(name))
      this.conversion.diagnostics.add(
        element,
        "warning",
        "unsupported_style",
        `There is no support for the counter style ${JSON.stringify(name.slice(0, 40))}, so digits are used.`,
      );
    return (number) => this.counterStyles.format(number, name);
  }

  /** Writes the values of `counter()` or `counters()`. `rest` has the arguments after the counter's name. */
  private counterWriter(isNested: boolean, rest: readonly string[], element: MarkupElement) {
    const format = this.formatter(rest[Number(isNested)], element);
    const separator = parseCssString(rest[0] ?? "");
    return (values: readonly number[] = [0]) =>
      (isNested ? values : values.slice(-1)).map((each) => format(each)).join(separator);
  }

  /** The text of a value of `string-set` or `bookmark-label`. Undefined if it has an item that cannot be worked out. */
  textOf(value: string, styled: StyledElement, withHidden: boolean): string | undefined {
    const { element, counters } = styled;
    const parts = splitContentItems(value).map((item) => {
      if (/^["']/.test(item)) return parseCssString(item);
      const [name, first = "", ...rest] = parseFunction(item) ?? [item];
      if (name === "content" || name === "contents") return this.partOf(styled, first, withHidden);
      if (name === "attr") return element.attributes[first.toLowerCase()] ?? parseCssString(rest[0] ?? "");
      if (!/^counters?$/.test(name) || /^pages?$/.test(first)) return undefined;
      return this.counterWriter(name === "counters", rest, element)(counters?.get(first));
    });
    return parts.includes(undefined) ? undefined : this.conversion.values.fillStrings(parts.join(""));
  }

  private pageText(textOn: (values: PageValues) => string, style: WebStyle): FieldNode {
    return makeField({ field: "ofPage", key: this.pageTexts.push((values) => transformed(textOn(values), style)) - 1 });
  }

  private target(name: string, [address = "", part = "", ...rest]: readonly string[], standIn: StyledElement) {
    const { element, lateItem = "" } = standIn;
    const { values, ids } = this.conversion;
    const [source, argument = ""] = parseFunction(address) ?? ["url", address];
    const attribute = argument.split(" ")[0]?.toLowerCase() ?? "";
    const url = values.fill(
      (source === "attr" ? element.parent?.attributes[attribute] : parseCssString(argument)) ?? "",
    );
    // A rule for all links also meets those to other documents, which have no page here.
    if (!url.startsWith("#") || url === "#") return [];
    const id = decodePercentEscapes(url.slice(1));
    const target = this.elementWithId(id);
    if (!target)
      return this.reportLoss(
        element,
        lateItem,
        `nothing that is printed has the id ${JSON.stringify(id.slice(0, 60))}`,
        "check the link.",
      );
    if (name === "target-text") {
      const text = this.targetTexts.get(`${part} ${id}`) ?? this.partOf(target, part, false);
      this.targetTexts.set(`${part} ${id}`, text);
      this.conversion.cascade.spend(5 * text.length);
      return [text];
    }
    const write = this.counterWriter(name === "target-counters", rest, element);
    if (part !== "page" && part !== "pages") return [write(target.counters?.get(part))];
    ids.addLink(id);
    this.hasLateNumbers = true;
    const format = (number: number) => write([number]);
    return [
      makeField(
        part === "page" && !this.idsAtEnd.has(id) ? { field: "pageOf", id, format } : { field: "pageCount", format },
      ),
    ];
  }

  /** What takes the place of a stand-in, other than a leader's. */
  evaluate(standIn: StyledElement, { isInMargin, hasOwnPageCounter }: ContentPlace): StyledChild[] {
    const { element, style, lateItem = "", counters } = standIn;
    const [name = "", ...all] = parseFunction(lateItem) ?? [];
    const [first = "", ...rest] = all;
    if (name.startsWith("target-")) return this.target(name, all, standIn);
    if (name === "string" && isInMargin)
      return [this.pageText((values) => values.string(first, rest[0] ?? "first"), style)];
    if (!name.startsWith("counter"))
      return this.reportLoss(
        element,
        lateItem,
        "it has a value only in a page's margin",
        "use it in a margin box of @page.",
      );
    const write = this.counterWriter(name === "counters", rest, element);
    if (first !== "page" && first !== "pages") return [this.pageText((values) => write(values.counters(first)), style)];
    if (first === "page" && hasOwnPageCounter) return [write(counters?.get(first))];
    this.hasLateNumbers ||= first === "pages" || !isInMargin;
    const isDecimal = (rest[Number(name === "counters")] ?? "decimal") === "decimal";
    const format = isDecimal ? undefined : (number: number) => transformed(write([number]), style);
    return [makeField({ field: first === "page" ? "pageNumber" : "pageCount", format })];
  }
}
