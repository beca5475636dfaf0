// Rewrites a tree to what a browser would print. Hidden content is removed before any node is made, so it cannot reach
// the PDF in any form: as text, a tag, a bookmark, a title, alt text or a link.
//
// Some styles cannot be evaluated without a browser. The tree is first printed (printed-tree.ts) as if none of them had
// any effect. Then it is printed again for each one, as if that one did. If the content differs, a loss is reported.

import { parseDeclarations } from "../../../css/statements.js";
import type { MarkupDiagnostics } from "../diagnostics.js";
import { append, findElement, forEachElement, isElement, type MarkupElement } from "../tree.js";
import { mayAffectVisibility } from "./cascaded-values.js";
import { type HtmlComputedStyle, initialStyle } from "./computed-style.js";
import { isNeverRendered, STYLING_ATTRIBUTES } from "./defaults.js";
import type { Assume } from "./hiding.js";
import { listContent, type PrintedElement, TreePrinter } from "./printed-tree.js";
import type { StyleContext } from "./style-resolver.js";
import { reportUncertainContent } from "./uncertainty.js";

export interface PruneResult {
  /** Each remaining element's style. It is undefined for an element that is only a placeholder for hidden content. */
  readonly styles: ReadonlyMap<MarkupElement, HtmlComputedStyle | undefined>;
  /** The labels of footnotes whose references are hidden. */
  readonly hiddenFootnotes: ReadonlySet<string>;
  /** The elements that a browser draws on top of a picture or a colour that is not behind them on our page. */
  readonly aboveBackdrops: ReadonlySet<MarkupElement>;
}

interface PrintOptions {
  /** The colour behind the text, if it is known. */
  readonly paper: string | undefined;
  /** Whether to print the content of a closed `<details>`. */
  readonly opensDetails: boolean;
}

/** Changes the element and its descendants in place to what was printed, and records their styles. */
function rewrite(
  { element, style, content, marker }: PrintedElement,
  styles: Map<MarkupElement, HtmlComputedStyle | undefined>,
): MarkupElement {
  styles.set(element, style);
  element.content = [];
  // A style sheet may show a <title>, or put text into a rule.
  if (style && (isNeverRendered(element.name) || (element.name === "hr" && content.length > 0))) element.name = "div";
  if (element.name === "li") element.marker = marker;
  else if (marker) append(element, `${marker} `);
  for (const item of content) append(element, typeof item === "string" ? item : rewrite(item, styles));
  return element;
}

export function prune(
  roots: readonly MarkupElement[],
  context: StyleContext,
  options: PrintOptions,
  diagnostics: MarkupDiagnostics,
): PruneResult {
  const print = (assume: Assume, reportIgnored: StyleContext["reportIgnored"] = () => {}) => {
    const printer = new TreePrinter({ ...context, reportIgnored }, assume, options.opensDetails);
    const printed = roots.map((element): PrintedElement => {
      const printedRoot = printer.print(element, initialStyle(options.paper));
      const isKept = typeof printedRoot === "object" && printedRoot.element === element;
      return isKept
        ? printedRoot
        : { element, style: undefined, content: [], hasContent: false, extent: { width: 0, lines: 0 } };
    });
    return { printer, printed };
  };
  const { printer, printed } = reportUncertainContent(
    (assume, isFirst) => print(assume, isFirst ? context.reportIgnored : undefined),
    (tree) => tree.printed.flatMap((root) => [...listContent(root)]),
    diagnostics,
  );

  const message = "A <details> is closed, so only its summary is printed. The attribute open prints all of it.";
  for (const details of printer.closed) diagnostics.add(details, "warning", "left_out", message);
  const styles = new Map<MarkupElement, HtmlComputedStyle | undefined>();
  for (const root of printed) rewrite(root, styles);
  return { styles, hiddenFootnotes: printer.hiddenFootnotes, aboveBackdrops: printer.aboveBackdrops };
}

/** Elements that bring a style sheet, or that hide or add content by themselves. */
const ELEMENTS_THAT_NEED_CASCADE = /^(?:style|link|script|q|details|dialog)$/;
const HARMLESS_ATTRIBUTES = /^(?:href|align|valign|dir|nowrap)$/;

const isPlainStyle = (style: string) =>
  !/var\(|inherit|initial|unset|revert|\\/i.test(style) &&
  !parseDeclarations(style).some(({ name }) => mayAffectVisibility(name));

/**
 * Whether the tree can neither hide nor add content, like most HTML from editors and in Markdown. It then needs no
 * cascade, and `removeNeverRendered` is a fast path for `prune`.
 */
export function isPlain(root: MarkupElement): boolean {
  const plainStyles = new Set<string>();
  const needsCascade = ({ name, attributes }: MarkupElement) => {
    for (const key in attributes) {
      const value = attributes[key];
      if (value === undefined || !STYLING_ATTRIBUTES.has(key) || HARMLESS_ATTRIBUTES.test(key)) continue;
      if (key !== "style" || !(plainStyles.has(value) || isPlainStyle(value))) return true;
      plainStyles.add(value);
    }
    return ELEMENTS_THAT_NEED_CASCADE.test(name);
  };
  return findElement(root, needsCascade) === undefined;
}

/** Removes elements such as <head>, which is all the pruning that a plain tree needs. An <svg> keeps its <title>. */
export function removeNeverRendered(root: MarkupElement): void {
  const isRemoved = (item: MarkupElement | string) => isElement(item) && isNeverRendered(item.name);
  forEachElement(root, (element) => {
    if (element.name !== "svg" && element.content.some(isRemoved))
      element.content = element.content.filter((item) => !isRemoved(item));
  });
}
