// The cascade for HTML. It collects the declarations of an element or a pseudo-element in order of priority, resolves
// var(), and computes its style.

import type { PixelSize } from "../../../css/calc.js";
import type { RuleMatch } from "../../../css/rule-index.js";
import type { SheetRule, StyleSheetSet } from "../../../css/sheets.js";
import { expandFont } from "../../../css/shorthands.js";
import { type Declaration, parseDeclarations, split } from "../../../css/syntax.js";
import { CustomProperties, hasVariable } from "../../../css/variables.js";
import type { MarkupElement } from "../tree.js";
import type { InterpolatedValues } from "../values.js";
import { type CascadedValues, CSS_WIDE, findCascadedValues, mayAffectVisibility } from "./cascaded-values.js";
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
  readonly reportIgnored: (element: MarkupElement, feature: string) => void;
}

export type RuleMatches = readonly RuleMatch<SheetRule>[];

/** Expands the shorthand `font`. Any other declaration is returned as it is. */
function expandFontDeclaration(declaration: Declaration): Declaration[] {
  const { name, value, important } = declaration;
  const parts = name === "font" && expandFont(value, isFontSize);
  if (!parts) return [declaration];
  const height = /\/\s*(\S+)/.exec(value)?.[1];
  return [...parts, ...(height ? [["line-height", height]] : [])].map(([name = "", value = ""]) => ({
    name,
    value,
    important,
  }));
}

/**
 * All declarations that apply, from the weakest to the strongest. For `!important`, the order of layers is reversed.
 */
function collectDeclarations(element: MarkupElement | undefined, matches: RuleMatches): Declaration[] {
  const byLayer = (direction: number) =>
    matches
      .toSorted((a, b) => direction * (a.rule.layer.rank - b.rule.layer.rank))
      .flatMap(({ rule }) => rule.declarations);
  const hints = (element ? presentationalHintsOf(element) : []).flatMap(([name, value]) =>
    value ? { name, value: value.trim(), important: false } : [],
  );
  const inline = parseDeclarations(element?.attributes.style ?? "");
  return [
    ...parseDeclarations(element ? defaultStyleOf(element) : ""),
    ...hints,
    ...[...byLayer(1), ...inline].filter(({ important }) => !important),
    ...[...byLayer(-1), ...inline].filter(({ important }) => important),
  ];
}

/** The declarations of an element that no style sheet applies to. */
export const declarationsWithoutSheets = (element: MarkupElement) =>
  collectDeclarations(element, []).flatMap(expandFontDeclaration);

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
  private applies(
    { rule, isUncertain, feature, pseudoElement }: RuleMatch<SheetRule>,
    element: MarkupElement,
  ): boolean {
    // ::first-line and ::first-letter style a part of the text, and only layout could find that part.
    const isPartial = pseudoElement.startsWith("first-");
    const uncertainty = isUncertain || isPartial ? feature : rule.uncertainty;
    if (uncertainty === undefined) return true;
    const shown = rule.declarations.filter(({ name }) => !name.startsWith("--"));
    if (shown.length > 0) this.context.reportIgnored(element, uncertainty);
    return rule.declarations.some(({ name }) => mayAffectVisibility(name)) && this.assume(uncertainty);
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
      const last = this.context.sheets.lastKeyframes.get(word);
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
    const declared = collectDeclarations(isPseudo ? undefined : element, matches);
    const variables = (parent.variables ?? new CustomProperties(sheets.registered, spend)).forChild(declared);
    const resolve = (all: readonly Declaration[]) =>
      all
        .filter(({ name }) => !name.startsWith("--"))
        .map((each) =>
          hasVariable(each.value) ? { ...each, value: variables.substitute(each.value) || "unset" } : each,
        )
        .flatMap(expandFontDeclaration);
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
