// Gives each element of a web page its style, and adds what CSS generates.
//
// Some rules cannot be decided without a browser, such as those in `@container`. The tree is built as if none of them
// applied. Then it is built again for each one, as if that one did. If the visible content differs, a loss is reported.

import type { MarkupContext } from "../context.js";
import { CounterStyles } from "../style/counter-styles.js";
import type { Assume } from "../style/hiding.js";
import { reportUncertainContent } from "../style/uncertainty.js";
import { isBlank, isElement, type MarkupElement } from "../tree.js";
import { uncertaintyOf, type WebCascade, type WebRuleMatches } from "./cascade.js";
import { controlTextOf, withNativeBorder } from "./controls.js";
import { withLegendInBorder } from "./fieldset.js";
import { withFirstLetter } from "./first-letter.js";
import { FirstLineRules } from "./first-line.js";
import { GeneratedContent, hasContent, standInFor } from "./generated.js";
import { hidesBox, hidesText } from "./hiding.js";
import { withPageStyles } from "./inline-svg.js";
import { withAnnotationsAbove } from "./ruby.js";
import type { WebStyle } from "./style.js";
import { isStyledElement, type StyledChild, type StyledElement } from "./styled-element.js";

/** Elements that show something other than their children, and have no ::before or ::after. */
const REPLACED = /^(?:img|svg|iframe|frame|video|audio|embed|object|canvas)$/;

export const isReplaced = ({ name, attributes }: MarkupElement): boolean =>
  (REPLACED.test(name) && (name !== "object" || attributes.data !== undefined)) ||
  (name === "input" && /^(?:checkbox|radio)$/i.test(attributes.type ?? ""));

/** Makes one pass over the tree, in document order, with one set of answers from `assume`. */
class TreeStyler {
  private readonly generated: GeneratedContent;
  private readonly firstLines: FirstLineRules;
  /** The styles whose unknown declarations have been reported. */
  private readonly reported = new Set<WebStyle>();

  constructor(
    private readonly cascade: WebCascade,
    private readonly context: MarkupContext,
    private readonly assume: Assume,
    private readonly isReporting: boolean,
  ) {
    this.firstLines = new FirstLineRules(cascade);
    this.generated = new GeneratedContent(
      assume,
      (element, feature) => this.warn(element, feature),
      new CounterStyles(cascade.sheets.counterStyles),
      cascade.fonts,
    );
  }

  private warn(element: MarkupElement, feature: string): void {
    if (this.isReporting)
      this.context.diagnostics.add(element, "warning", "unsupported_style", `There is no support for ${feature}.`);
  }

  private styleOf(element: MarkupElement, matches: WebRuleMatches, parent?: WebStyle, pseudoElement = ""): WebStyle {
    const style = this.cascade.styleOf(element, matches, parent, pseudoElement, this.assume);
    const shows =
      style.display !== "none" && !hidesBox(style) && (!/before|after/.test(pseudoElement) || hasContent(style));
    if (this.isReporting && shows && !this.reported.has(style)) {
      this.reported.add(style);
      for (const declaration of style.unknown) this.cascade.reportUndrawn(declaration, element);
    }
    return style;
  }

  private pseudoElementOf(element: MarkupElement, matches: WebRuleMatches, outer: WebStyle, name: "before" | "after") {
    const quote = element.name === "q" ? (name === "before" ? "open-quote" : "close-quote") : undefined;
    // Frameworks give `*::before` a style, which makes no box without `content`.
    const setsContent = ({ pseudoElement, declarations }: WebRuleMatches[number]) =>
      pseudoElement === name && declarations.some((each) => each.name === "content" || each.name === "all");
    if (!quote && !matches.some(setsContent)) return [];
    const style = this.styleOf(element, matches, outer, name);
    const content = style.declared.has("content") ? style.content : (quote ?? "none");
    if (style.display === "none" || /^(?:none|normal)$/i.test(content)) return [];
    const pseudo = this.generated.pseudoElement(name, content, style, element);
    this.cascade.spend(
      5 * pseudo.children.reduce((sum, each) => sum + (typeof each === "string" ? each.length : 1), 0),
    );
    return [pseudo];
  }

  /** The element's content. A closed `<details>` has only its summary. */
  private shownContentOf(element: MarkupElement, matches: WebRuleMatches, style: WebStyle): MarkupElement["content"] {
    const { name, attributes, content } = element;
    if (style.contentVisibility === "hidden" && style.display !== "inline") return [];
    if (name !== "details" || attributes.open !== undefined) return content;
    const ofContent = this.styleOf(element, matches, style, "details-content");
    if (ofContent.declared.has("contentVisibility") && ofContent.contentVisibility !== "hidden") return content;
    const summary = content.find((item) => isElement(item) && item.name === "summary");
    const message = "A <details> is closed, so only its summary is printed. The attribute open prints all of it.";
    if (this.isReporting && !hidesBox(style) && content.some((item) => item !== summary && !isBlank(item)))
      this.context.diagnostics.add(element, "warning", "left_out", message);
    return summary ? [summary] : [];
  }

  private childrenOf(element: MarkupElement, matches: WebRuleMatches, style: WebStyle): readonly StyledChild[] {
    const control = controlTextOf(element, (text) => this.context.values.fillStrings(text));
    if (control?.isPlaceholder) {
      const own = this.cascade.styleOf(element, matches, style, "placeholder", this.assume);
      return [{ element: standInFor(element), style: own, children: [control.text] }];
    }
    if (control) return [control.text];
    if (element.name === "br") return [];
    const children: StyledChild[] = this.pseudoElementOf(element, matches, style, "before");
    for (const item of this.shownContentOf(element, matches, style)) {
      const child = isElement(item) ? this.styleElement(item, style) : item;
      if (child !== undefined) children.push(child);
    }
    children.push(...this.pseudoElementOf(element, matches, style, "after"));
    if (!matches.some(({ pseudoElement }) => pseudoElement === "first-letter")) return children;
    return withFirstLetter(
      { element, style, children },
      (parent) => this.styleOf(element, matches, parent, "first-letter"),
      () => this.warn(element, "::first-letter on an interpolated value"),
    );
  }

  /** Returns undefined if the element takes no part in the layout. */
  styleElement(element: MarkupElement, parent?: WebStyle): StyledElement | undefined {
    const matches = this.cascade.matchesFor(element);
    const style = this.styleOf(element, matches, parent);
    if (style.display === "none" || (element.name === "input" && /^hidden$/i.test(element.attributes.type ?? "")))
      return undefined;
    for (const match of matches) {
      const uncertainty = uncertaintyOf(match);
      const shown = uncertainty && match.declarations.find(({ name }) => !name.startsWith("--"));
      if (!shown || !this.isReporting) continue;
      if (match.pseudoElement !== "first-line" || this.firstLines.wouldShow(match.declarations, style))
        this.context.diagnostics.addUndrawn(shown, element, `There is no support for ${uncertainty}.`);
    }
    if (element.name === "svg")
      return { element: withPageStyles(element, style, this.cascade, this.assume), style, children: [] };
    if (isReplaced(element)) return { element, style, children: [] };
    const counters = this.generated.enter(element, style);
    const footnote =
      style.float === "footnote" &&
      this.generated.footnoteParts(element, (name) => this.styleOf(element, matches, style, name));
    const paged = (counters || footnote) && { counters, ...(footnote && { footnote }) };
    const marker =
      style.display === "list-item"
        ? this.generated.marker(this.styleOf(element, matches, style, "marker"), element)
        : undefined;
    const children = this.childrenOf(element, matches, style);
    this.generated.leave(element);
    if (marker && style.listStylePosition === "inside")
      return { element, style, children: [marker, ...children], ...paged };
    if (element.name === "ruby") return withAnnotationsAbove({ element, style, children, marker, ...paged });
    if (element.name === "fieldset") return withLegendInBorder({ element, style, children, ...paged });
    const isControl = element.name === "input" || element.name === "button";
    return { element, style: isControl ? withNativeBorder(style) : style, children, marker, ...paged };
  }
}

/** Each piece of visible content in order, with the element that holds it. */
export function* listVisibleContent(styled: StyledElement | undefined): Iterable<readonly [MarkupElement, string]> {
  if (!styled) return;
  const { element, style, marker, children } = styled;
  yield* listVisibleContent(marker);
  if (isReplaced(element) && !hidesBox(style)) yield [element, ""];
  for (const child of children) {
    if (isStyledElement(child)) yield* listVisibleContent(child);
    else if (!hidesText(style) && (typeof child !== "string" || /\S/.test(child)))
      yield [element, typeof child === "string" ? child : ""];
  }
}

/** Returns undefined if the root itself has `display: none`. */
export function styleTree(root: MarkupElement, cascade: WebCascade, context: MarkupContext): StyledElement | undefined {
  return reportUncertainContent(
    (assume, isFirst) => new TreeStyler(cascade, context, assume, isFirst).styleElement(root),
    listVisibleContent,
    context.diagnostics,
  );
}
