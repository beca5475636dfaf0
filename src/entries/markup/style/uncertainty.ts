// Finds out whether the styles that we cannot evaluate would change what a page says.

import type { MarkupDiagnostics } from "../diagnostics.js";
import type { MarkupElement } from "../tree.js";
import type { Assume } from "./hiding.js";

/** Each piece of content in order, with the element that holds it. */
type ContentList = readonly (readonly [MarkupElement, string])[];

/** Each uncertain style costs one more pass over the tree. Any beyond this number are only tried all together. */
const MAX_UNCERTAINTIES = 16;

/** The first element whose content differs. */
function firstDifference(ours: ContentList, theirs: ContentList): MarkupElement | undefined {
  for (let index = 0; index < Math.max(ours.length, theirs.length); index++) {
    const [one, other] = [ours[index], theirs[index]];
    if (one?.[1] !== other?.[1] || one?.[0].offset !== other?.[0].offset)
      return (ours.length >= theirs.length ? (one ?? other) : other)?.[0];
  }
  return undefined;
}

/**
 * Returns what `build` gives if no uncertain style applies. It is then called again for each of those, as if that one did.
 * Where the content differs, a loss is reported.
 */
export function reportUncertainContent<Tree>(
  build: (assume: Assume, isFirst: boolean) => Tree,
  listContent: (tree: Tree) => Iterable<ContentList[number]>,
  diagnostics: MarkupDiagnostics,
): Tree {
  const uncertainties = new Set<string>();
  const recordAndAssumeFalse = (uncertainty: string) => {
    uncertainties.add(uncertainty);
    return false;
  };
  const tree = build(recordAndAssumeFalse, true);
  if (uncertainties.size === 0) return tree;

  const content = [...listContent(tree)];
  const reportIfDifferent = (cause: string, assume: Assume) => {
    const place = firstDifference(content, [...listContent(build(assume, false))]);
    const message = `What shows here depends on ${cause}, whose effect cannot be worked out.`;
    const hint = "remove that style, or hide the content with display: none.";
    if (place) diagnostics.addLoss(place, "unsupported_style", message, hint);
    return place !== undefined;
  };
  const triedAlone = [...uncertainties].slice(0, MAX_UNCERTAINTIES);
  const found = triedAlone.filter((uncertainty) => reportIfDifferent(uncertainty, (asked) => asked === uncertainty));
  if (found.length === 0) reportIfDifferent(`${triedAlone[0]} and others`, () => true);
  return tree;
}
