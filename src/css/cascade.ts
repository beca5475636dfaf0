// The cascade, for web pages, fragments of HTML and SVG. It puts an element's declarations in order, from the weakest to
// the strongest. Whoever reads the list applies each in turn and skips any with an invalid value, so that the last valid
// one wins, whether it is a shorthand or a longhand.

import { withResolvedUrls } from "./places.js";
import type { RuleMatch } from "./rule-index.js";
import type { Declaration } from "./syntax.js";
import { type CustomProperties, hasVariable } from "./variables.js";

/** All that can style an element, from the weakest to the strongest. */
export interface StyleInputs {
  /** The browser's own styles. A caller that keeps them apart gets each `revert` in the list, to apply it itself. */
  readonly defaults?: readonly Declaration[];
  /** What attributes such as `bgcolor` or `fill` stand for. */
  readonly hints?: readonly Declaration[];
  /** In the order that `RuleIndex` gives them. */
  readonly matches: readonly Pick<RuleMatch, "declarations" | "layer">[];
  /** From the `style` attribute. */
  readonly inline?: readonly Declaration[];
  /** The values that animations leave. Only `!important` is stronger. */
  readonly animated?: readonly Declaration[];
}

/** The levels that `revert` and `revert-layer` go back through. The layers of the sheets have the levels from 0 up. */
const LEVEL = { defaults: -2, hints: -1, inline: Number.MAX_SAFE_INTEGER };
const NONE: readonly never[] = [];

/** Whether a declaration of `shorthand` sets all that one of `name` does. Most longhands start with their shorthand's name. */
function covers(shorthand: string, name: string): boolean {
  if (shorthand === name || name.startsWith("--")) return shorthand === name;
  const isUnrelated = /-(?:radius|collapse|spacing|offset|wrap|direction|scheme)$/.test(name);
  return shorthand === "all" || (name.startsWith(`${shorthand}-`) && !isUnrelated);
}

/** Each `revert` or `revert-layer` takes away the declarations of its property from the levels that it goes back through. */
function applyReverts(
  ordered: readonly Declaration[],
  levels: readonly number[],
  isRevert: (declaration: Declaration) => boolean,
  spend: (work: number) => void,
): Declaration[] {
  let kept: { declaration: Declaration; level: number }[] = [];
  for (const [index, declaration] of ordered.entries()) {
    const level = levels[index] ?? 0;
    if (!isRevert(declaration)) {
      kept.push({ declaration, level });
      continue;
    }
    spend(4 * kept.length);
    const { name, value } = declaration;
    const from = value.length === "revert".length ? LEVEL.hints : level;
    kept = kept.filter((each) => each.level < from || !covers(name, each.declaration.name));
    const earlier = kept.findLast((each) => each.declaration.name === name);
    // A shorthand cannot be taken away for one of its longhands, so that longhand is set again after it.
    if (kept.some((each) => each.level >= from && covers(each.declaration.name, name)))
      kept.push(earlier ?? { declaration: { ...declaration, value: "revert" }, level });
  }
  return kept.map(({ declaration }) => declaration);
}

/** `spend` is called with the cost of work that grows faster than the number of declarations. */
export function cascade(inputs: StyleInputs, spend: (work: number) => void): Declaration[] {
  const { defaults = NONE, hints = NONE, matches, inline = NONE, animated = NONE } = inputs;
  const ordered: Declaration[] = [];
  const levels: number[] = [];
  let hasImportant = false;
  const add = (declarations: readonly Declaration[], level: number, important: boolean) => {
    for (const declaration of declarations) {
      hasImportant ||= declaration.important;
      if (declaration.important !== important) continue;
      ordered.push(declaration);
      levels.push(level);
    }
  };
  add(defaults, LEVEL.defaults, false);
  add(hints, LEVEL.hints, false);
  for (const { declarations, layer } of matches) add(declarations, layer, false);
  add(inline, LEVEL.inline, false);
  add(animated, LEVEL.inline, false);
  if (hasImportant) {
    // For `!important`, the layers and the origins are in the opposite order.
    for (const { declarations, layer } of matches.toSorted((a, b) => b.layer - a.layer)) add(declarations, layer, true);
    add(inline, LEVEL.inline, true);
    add(defaults, LEVEL.defaults, true);
  }
  const keyword = inputs.defaults ? /^revert(?:-layer)?$/i : /^revert-layer$/i;
  const isRevert = ({ value }: Declaration) => keyword.test(value);
  return ordered.some(isRevert) ? applyReverts(ordered, levels, isRevert, spend) : ordered;
}

/** A declaration whose var() have been replaced. */
export interface ResolvedDeclaration extends Declaration {
  /** The value as it was written, if it had a var(). An invalid value then means `unset`, and no earlier one wins. */
  readonly written?: string;
}

/** Drops custom properties, replaces each var(), and resolves each url(). A value with a var() that has no value becomes `unset`. */
export function resolveVariables<T extends Declaration>(
  declarations: readonly T[],
  variables: CustomProperties,
  spend: (work: number) => void,
): (T & ResolvedDeclaration)[] {
  const resolved: (T & ResolvedDeclaration)[] = [];
  for (const each of declarations) {
    const { name, value } = each;
    if (name.startsWith("--")) continue;
    resolved.push(
      withResolvedUrls(
        hasVariable(value) ? { ...each, value: variables.substitute(value, spend) || "unset", written: value } : each,
      ),
    );
  }
  return resolved;
}
