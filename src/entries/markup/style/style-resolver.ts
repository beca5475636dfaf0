// Computes the style of an element or a pseudo-element in a fragment of HTML.

import type { PixelSize } from "../../../css/calc.js";
import { cascade, resolveVariables } from "../../../css/cascade.js";
import { describeSelector, type RuleMatch } from "../../../css/rule-index.js";
import type { StyleSheetSet } from "../../../css/sheets.js";
import { expandFont } from "../../../css/shorthands.js";
import { parseDeclarations } from "../../../css/statements.js";
import { CSS_WIDE, type Declaration, split } from "../../../css/syntax.js";
import { CustomProperties } from "../../../css/variables.js";
import type { MarkupElement } from "../tree.js";
import type { InterpolatedValues } from "../values.js";
import { type CascadedValues, findCascadedValues, mayAffectVisibility } from "./cascaded-values.js";
import { computeStyle, type HtmlComputedStyle, type InheritedStyle, isTransparentColor } from "./computed-style.js";
import { defaultDisplayOf, defaultStyleOf, presentationalHintsOf, STYLING_ATTRIBUTES } from "./defaults.js";
import type { Assume } from "./hiding.js";
import { isFontSize } from "./text-properties.js";

/** The style sheets of one text, and what is needed to apply them. */
export interface StyleContext {
  readonly sheets: StyleSheetSet;
  readonly matchesFor: (element: MarkupElement) => RuleMatches;
  readonly page: PixelSize;
  readonly values: InterpolatedValues;
  readonly spend: (work: number) => void;
  /** Called for a style that is not drawn. */
  readonly reportIgnored: (element: MarkupElement, feature: string, declaration?: Declaration) => void;
}

export type RuleMatches = readonly RuleMatch[];

/** Expands the shorthand `font`. Any other declaration is returned as it is. */
function expandFontDeclaration(declaration: Declaration): Declaration[] {
  const { name, value } = declaration;
  const parts = name === "font" && expandFont(value, isFontSize);
  if (!parts) return [declaration];
  const height = /\/\s*(\S+)/.exec(value)?.[1];
  return [...parts, ...(height ? [["line-height", height]] : [])].map(([name = "", value = ""]) => ({
    ...declaration,
    name,
    value,
  }));
}

/** All declarations that apply, from the weakest to the strongest. A pseudo-element has no `element`. */
function collectDeclarations(
  element: MarkupElement | undefined,
  matches: RuleMatches,
  spend: StyleContext["spend"],
): Declaration[] {
  if (!element) return cascade({ defaults: [], matches }, spend);
  const hints = presentationalHintsOf(element).flatMap(([name, value]) =>
    value ? { name, value: value.trim(), important: false } : [],
  );
  const defaults = parseDeclarations(defaultStyleOf(element));
  return cascade({ defaults, hints, matches, inline: parseDeclarations(element.attributes.style ?? "", 0) }, spend);
}

/** The declarations of an element that no style sheet applies to. It has no `revert`, so there is no work to count. */
export const declarationsWithoutSheets = (element: MarkupElement) =>
  collectDeclarations(element, [], () => {}).flatMap(expandFontDeclaration);

/**
 * The declarations that decide how an element is drawn. It leaves out those that a later `inherit` or `unset` undoes,
 * and those that only hide content or paint the letters of transparent text.
 */
export function drawnDeclarations(style: HtmlComputedStyle): readonly Declaration[] {
  const { declarations, cssValues, hidesBox, isIndentedAway } = style;
  const hasNoBackground = hidesBox || cssValues.get("background-clip") === "text";
  const undone = new Set<string>();
  return declarations
    .toReversed()
    .filter(({ name, value }) => {
      if (undone.has(name) || undone.has("all") || (hasNoBackground && name.startsWith("background"))) return false;
      if (CSS_WIDE.test(value) || (name === "color" && isTransparentColor(value.toLowerCase()))) undone.add(name);
      return !undone.has(name) && !(name === "text-indent" && isIndentedAway);
    })
    .reverse();
}

/** Computes styles with one set of answers from `assume`. */
export class HtmlStyleResolver {
  /**
   * A cache by the parent's style. Most siblings and cousins have the same style, and a table has thousands of them.
   */
  private readonly cache = new Map<InheritedStyle, Map<string, HtmlComputedStyle>>();

  constructor(
    private readonly context: StyleContext,
    private readonly assume: Assume,
  ) {}

  /** Whether a matched rule applies. If that is uncertain, the rule is reported, and `assume` decides. */
  private applies(match: RuleMatch, element: MarkupElement): boolean {
    const { declarations, pseudoElement, selector } = match;
    // ::first-line and ::first-letter style a part of the text, and only layout could find that part.
    const uncertainty = pseudoElement.startsWith("first-") ? describeSelector(selector) : match.uncertainty;
    if (uncertainty === undefined) return true;
    const shown = declarations.find(({ name }) => !name.startsWith("--"));
    if (shown) this.context.reportIgnored(element, uncertainty, shown);
    return declarations.some(({ name }) => mayAffectVisibility(name)) && this.assume(uncertainty);
  }

  /**
   * The last keyframes of animations that stay at their end. A browser may or may not have got there when it prints.
   */
  private finalKeyframes(cssValues: CascadedValues): Declaration[] {
    const words = ["animation", "animation-name", "animation-fill-mode"].flatMap((name) =>
      split(cssValues.get(name) ?? "", " ,"),
    );
    if (!words.includes("forwards") && !words.includes("both")) return [];
    return words.flatMap((word) => {
      const frames = this.context.sheets.keyframes.get(word)?.();
      this.context.spend(frames?.length ?? 0);
      const last = frames?.filter(({ offsets }) => offsets.includes(100)).flatMap(({ declarations }) => declarations);
      return last && this.assume(`the animation ${JSON.stringify(word.slice(0, 40))}`) ? last : [];
    });
  }

  private compute(
    element: MarkupElement,
    isPseudo: boolean,
    matches: RuleMatches,
    parent: InheritedStyle,
  ): HtmlComputedStyle {
    const { sheets, values, page, spend } = this.context;
    const declared = collectDeclarations(isPseudo ? undefined : element, matches, spend);
    const variables = (parent.variables ?? new CustomProperties(sheets.registered)).forChild(declared);
    const resolve = (all: readonly Declaration[]) =>
      resolveVariables(all, variables, spend).flatMap(expandFontDeclaration);
    const fill = (text: string) => values.fill(text);
    const declarations = resolve(declared);
    const withoutAnimation = findCascadedValues(declarations, parent.cssValues, fill);
    const animated = resolve(this.finalKeyframes(withoutAnimation));
    const cssValues =
      animated.length > 0
        ? findCascadedValues([...declarations, ...animated], parent.cssValues, fill)
        : withoutAnimation;
    const subject = isPseudo
      ? { name: "span", attributes: {}, display: "inline" }
      : { ...element, display: defaultDisplayOf(element) };
    return computeStyle(subject, { declarations, cssValues, variables }, parent, page, this.assume);
  }

  /** `all` holds the element's matches. For a `pseudoElement` such as "before", `parent` is the element's own style. */
  styleOf(element: MarkupElement, all: RuleMatches, parent: InheritedStyle, pseudoElement = ""): HtmlComputedStyle {
    const matches = all.filter(
      (match) =>
        match.pseudoElement.replace(/^first-(?:line|letter)$/, "") === pseudoElement && this.applies(match, element),
    );
    let key = `${pseudoElement || element.name} ${matches.map(({ order }) => order).join()}`;
    for (const name in pseudoElement ? {} : element.attributes) {
      const value = element.attributes[name];
      if (STYLING_ATTRIBUTES.has(name) && value !== undefined) key += `\0${name}=${name === "href" ? "" : value}`;
    }
    const cache = this.cache.get(parent) ?? new Map<string, HtmlComputedStyle>();
    const style = cache.get(key) ?? this.compute(element, pseudoElement !== "", matches, parent);
    this.cache.set(parent, cache.set(key, style));
    return style;
  }
}
