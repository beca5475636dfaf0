// Reads `@page` rules: the pages that each selects, its declarations, and the rules inside it.

import type { RulePlacement, SheetOrigin } from "./applied-sheet.js";
import type { ParsedAtRule } from "./parsed-sheet.js";
import { type Declaration, decodeEscapes, split } from "./syntax.js";

/** A rule inside `@page`: a margin box such as `@top-left`, or `@footnote`. */
export interface PageBoxRule {
  /** In lower case, without its "@". */
  readonly name: string;
  readonly declarations: readonly Declaration[];
}

/** A rule with several selectors, such as `@page :left, :right`, gives one of these for each. */
export interface PageRule extends RulePlacement, Pick<SheetOrigin, "reportLoss"> {
  /** The name that the property `page` refers to. It is empty if the rule is for pages of any name. */
  readonly name: string;
  /** In lower case and without their colons, such as "first", "left", "right", "blank" or "nth(2n+1)". */
  readonly pseudoClasses: readonly string[];
  readonly declarations: readonly Declaration[];
  readonly boxes: readonly PageBoxRule[];
}

const PSEUDO_CLASS = /^(?:first|left|right|blank|nth\(.*\))$/s;

export function readPageRules(rule: ParsedAtRule, origin: SheetOrigin, placement: RulePlacement): PageRule[] {
  const selectors = (rule.prelude ? split(rule.prelude, ",") : [""]).map((selector) => {
    const [name = "", ...rest] = selector.split(":");
    return { name: decodeEscapes(name.trim()), pseudoClasses: rest.map((each) => each.toLowerCase()) };
  });
  if (!selectors.every(({ pseudoClasses }) => pseudoClasses.every((each) => PSEUDO_CLASS.test(each)))) return [];
  const declarations = rule.block.declarationsFrom(origin.source);
  const boxes = rule.children
    .filter(({ name }) => name !== "")
    .map(({ name, block }) => ({ name, declarations: block.declarationsFrom(origin.source) }));
  return selectors.map((selector) => ({
    ...placement,
    ...selector,
    declarations,
    boxes,
    reportLoss: origin.reportLoss,
  }));
}

/** A name counts most, then `:first` and `:blank`, and then `:left` and `:right`. */
const specificityOf = ({ name, pseudoClasses }: PageRule) =>
  pseudoClasses.reduce((sum, each) => sum + (each === "left" || each === "right" ? 1 : 1e3), name ? 1e6 : 0);

/** Sorts rules that are in the order of their sheets from the weakest to the strongest. */
export const sortPageRules = (rules: readonly PageRule[]): PageRule[] =>
  rules.toSorted((a, b) => a.layer.rank - b.layer.rank || specificityOf(a) - specificityOf(b));
