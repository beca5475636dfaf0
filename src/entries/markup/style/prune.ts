// Rewrites a tree to what a browser would print. Hidden content is gone before any node is made, so that it cannot
// reach the file by any way: as text, a tag, a bookmark, a title, alt text or a link.
import type { MarkupDiagnostics } from "../diagnostics.js";
import { append, type MarkupElement } from "../tree.js";
import { type Computed, outermost } from "./computed.js";
import { isNeverRendered } from "./defaults.js";
import type { Assume } from "./hiding.js";
import { Printer, piecesOf, type Shown } from "./shown.js";
import type { StyleContext } from "./styles.js";

export interface Pruned {
  /** Undefined for an element that only keeps a place. */
  readonly styles: ReadonlyMap<MarkupElement, Computed | undefined>;
  /** The labels of footnotes whose marks are hidden. */
  readonly hiddenNotes: ReadonlySet<string>;
  /** The elements that a browser draws over a picture or a colour, which is not behind them on our page. */
  readonly overLayers: ReadonlySet<MarkupElement>;
}

export interface Medium {
  /** The colour behind the text, if it is known. */
  readonly paper: string | undefined;
  readonly opensDetails: boolean;
}

/** Each doubt costs one more reading of the tree. Past this many, the rest are only tried all at once. */
const MOST_DOUBTS = 16;

function firstDifference(first: readonly Shown[], second: readonly Shown[]): MarkupElement | undefined {
  const [ours = [], theirs = []] = [first, second].map((roots) => roots.flatMap((root) => [...piecesOf(root)]));
  for (let index = 0; index < Math.max(ours.length, theirs.length); index++) {
    const [one, other] = [ours[index], theirs[index]];
    if (one?.[1] !== other?.[1] || one?.[0].offset !== other?.[0].offset)
      return (ours.length >= theirs.length ? (one ?? other) : other)?.[0];
  }
  return undefined;
}

function rewrite(
  { element, style, content, marker }: Shown,
  styles: Map<MarkupElement, Computed | undefined>,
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
  medium: Medium,
  remarks: MarkupDiagnostics,
): Pruned {
  const print = (assume: Assume, ignore: StyleContext["ignore"] = () => {}) => {
    const printer = new Printer({ ...context, ignore }, assume, medium.opensDetails);
    const shown = roots.map((element): Shown => {
      const own = printer.print(element, outermost(medium.paper));
      const isKept = typeof own === "object" && own.element === element;
      return isKept
        ? own
        : { element, style: undefined, content: [], hasContent: false, extent: { width: 0, lines: 0 } };
    });
    return { printer, shown };
  };
  const doubts = new Set<string>();
  const { printer, shown } = print((doubt) => !doubts.add(doubt), context.ignore);

  const reportIfDifferent = (cause: string, assume: Assume) => {
    const place = firstDifference(shown, print(assume).shown);
    const message = `What shows here depends on ${cause}, whose effect cannot be worked out.`;
    if (place)
      remarks.addLoss(
        place,
        "unsupported_style",
        message,
        "remove that style, or hide the content with display: none.",
      );
    return place !== undefined;
  };
  const named = [...doubts].slice(0, MOST_DOUBTS);
  const found = named.filter((doubt) => reportIfDifferent(doubt, (asked) => asked === doubt));
  if (named.length > 0 && found.length === 0) reportIfDifferent(`${named[0]} and others`, () => true);

  const message = "A <details> is closed, so only its summary is printed. The attribute open prints all of it.";
  for (const details of printer.closed) remarks.add(details, "warning", "left_out", message);
  const styles = new Map<MarkupElement, Computed | undefined>();
  for (const root of shown) rewrite(root, styles);
  return { styles, hiddenNotes: printer.hiddenNotes, overLayers: printer.overLayers };
}
