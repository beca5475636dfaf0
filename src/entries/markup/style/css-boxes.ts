// Decides which elements of a fragment get their box from CSS's own layout, as on a web page. The others keep the theme's
// simpler boxes, whose widths give way to the page and whose spacing is the theme's. convert/css-box.ts makes the nodes.

import type { Declaration } from "../../../css/syntax.js";
import { type MarkupElement, textOf } from "../tree.js";
import { defaultDisplayOf } from "./defaults.js";

/** The properties of a box, as opposed to those of the text in it. */
export const BOX_PROPERTY =
  /^(?:display|float|clear|position|inset|top$|right$|bottom$|left$|z-index|margin|padding|border(?!-collapse|-spacing)|outline|background|box-(?:shadow|sizing)|opacity|(?:min-|max-)?(?:width|height|inline-size|block-size)|aspect-ratio|flex|grid|order|(?:row-)?gap|(?:align|justify|place)-|column|transform|translate|rotate|scale|clip|isolation)/;

/** The theme's converters place these themselves. */
const PLACED_BY_THEME = /^(?:html|body|br|hr|caption|col|colgroup|thead|tbody|tfoot|t[dhr])$/;

const lastValue = (declarations: readonly Declaration[], name: string) =>
  declarations.findLast((each) => each.name === name)?.value.toLowerCase();

export const isFlexOrGridContainer = (element: MarkupElement, display: string | undefined): boolean =>
  /^(?:inline-)?(?:flex|grid)$/.test(display ?? "") && !PLACED_BY_THEME.test(element.name) && element.name !== "table";

/** Styles that the theme's boxes pass over with no warning, since most texts mean nothing by them. */
const NEEDS_CSS_BOX = /^(?:clear|min-height|aspect-ratio)$/;
const NO_EFFECT = /^(?:none|auto|initial|unset|inherit|0[a-z%]*)$/i;

interface BoxFacts {
  readonly declarations: readonly Declaration[];
  /** Those of them that the theme's boxes cannot draw. */
  readonly undrawn: readonly Declaration[];
  /** Whether its parent is a flex container or a grid. */
  readonly isItem: boolean;
  /** Whether the text has a box with `position: absolute`. */
  readonly hasAbsoluteBoxes: boolean;
  /** Whether such a box is placed in this element. */
  readonly isContainingBlock: boolean;
}

export function needsCssBox(
  element: MarkupElement,
  { declarations, undrawn, isItem, hasAbsoluteBoxes, isContainingBlock }: BoxFacts,
): boolean {
  if (PLACED_BY_THEME.test(element.name) || element.extension) return false;
  if (isItem) return true;
  if (element.name === "li") return false;
  const display = lastValue(declarations, "display") ?? defaultDisplayOf(element);
  const position = lastValue(declarations, "position") ?? "static";
  if (/absolute|fixed/.test(position) || /left|right/.test(lastValue(declarations, "float") ?? "")) return true;
  if (display === "inline" && isContainingBlock) return true;
  if (display === "inline" || display === "contents" || /^table-/.test(display)) return false;
  // Editors put an inline block round a picture, which must still shrink to the page.
  const isSizedInlineBlock =
    display === "inline-block" &&
    element.name !== "svg" &&
    /\S/.test(textOf(element)) &&
    declarations.some(({ name }) => /^(?:(?:min-)?width|padding|border|margin)/.test(name));
  return (
    isSizedInlineBlock ||
    (position === "relative" && hasAbsoluteBoxes) ||
    undrawn.some(({ name }) => BOX_PROPERTY.test(name)) ||
    declarations.some(({ name, value }) => NEEDS_CSS_BOX.test(name) && !NO_EFFECT.test(value))
  );
}
