// Reads a web page's style sheets, and finds the style of each element and pseudo-element.

import { LIMITS, limitExceeded } from "../../../base/limits.js";
import { RuleIndex, type RuleMatch } from "../../../css/rule-index.js";
import { type SheetRule, StyleSheetSet } from "../../../css/sheets.js";
import { type Declaration, parseDeclarations } from "../../../css/syntax.js";
import { CustomProperties, hasVariable } from "../../../css/variables.js";
import type { MarkupContext } from "../context.js";
import type { Assume } from "../style/hiding.js";
import { addSheetOf } from "../style/sheet-loader.js";
import { forEachElement, type MarkupElement } from "../tree.js";
import { attributeStylesOf, browserStyleOf, browserStyleOfPseudo } from "./default-styles.js";
import { computeWebStyle, type PageEnvironment, type WebStyle } from "./style.js";

export type WebRuleMatches = readonly RuleMatch<SheetRule>[];

/** What the children of an element with some style have in common. */
interface StyleScope {
  readonly variables: CustomProperties;
  /** Their styles, by all that those depend on. A table has thousands of cells, but few different styles. */
  readonly children: Map<string, WebStyle>;
}

/** Why a rule may or may not apply, as in 'the CSS rule "@container (width > 20em)"'. */
export const uncertaintyOf = ({
  rule,
  isUncertain,
  feature,
  pseudoElement,
}: RuleMatch<SheetRule>): string | undefined =>
  // ::first-line and ::first-letter style a part of the text, and only layout could find that part.
  isUncertain || pseudoElement.startsWith("first-") ? feature : rule.uncertainty;

export class WebCascade {
  readonly sheets: StyleSheetSet;
  private readonly rules: RuleIndex<SheetRule>;
  private readonly scopes = new Map<WebStyle | undefined, StyleScope>();
  private work = 0;

  constructor(
    root: MarkupElement,
    readonly environment: PageEnvironment,
    private readonly context: MarkupContext,
  ) {
    const { values, diagnostics } = context;
    this.sheets = new StyleSheetSet(environment.page, this.spend);
    forEachElement(root, (element) => addSheetOf(element, this.sheets, context, diagnostics));
    this.sheets.unlayered.assignRanks(0);
    this.rules = new RuleIndex<SheetRule>(this.spend, {
      isHtml: true,
      mayIgnoreCase: environment.isQuirksMode,
      ...(!values.isEmpty && { fill: (text: string) => values.fillStrings(text) }),
    });
    for (const rule of this.sheets.rules) this.rules.add(rule, () => {});
  }

  /** Counts work that a style sheet causes, and throws when there is too much. */
  readonly spend = (more: number): void => {
    if ((this.work += more) <= LIMITS.selectorSteps) return;
    const what = "The work of matching the style sheets";
    throw limitExceeded("selectorSteps", what, this.context.source.path, "simplify them.");
  };

  /** The rules that match the element or any of its pseudo-elements. */
  matchesFor(element: MarkupElement): WebRuleMatches {
    return this.rules.matchesFor(element);
  }

  /** Warns that a declaration which applies to the element is not drawn. */
  reportUndrawn({ name, value }: Declaration, element: MarkupElement): void {
    const message = `There is no support for the style ${JSON.stringify(`${name}: ${value.slice(0, 60)}`)}.`;
    this.context.diagnostics.add(element, "warning", "unsupported_style", message);
  }

  private scopeOf(style: WebStyle | undefined): StyleScope {
    const scope = this.scopes.get(style) ?? {
      variables: new CustomProperties(this.sheets.registered, this.spend),
      children: new Map(),
    };
    this.scopes.set(style, scope);
    return scope;
  }

  /** The style that some declarations give a box inside `parent`. They go from the weakest to the strongest. */
  compute(defaults: string, declarations: readonly Declaration[], parent: WebStyle | undefined): WebStyle {
    const { values } = this.context;
    const variables = this.scopeOf(parent).variables.forChild(declarations);
    const resolved = declarations.flatMap((each) => {
      if (each.name.startsWith("--")) return [];
      const substituted = hasVariable(each.value) ? variables.substitute(each.value) || "unset" : each.value;
      // An interpolated value is filled in only after parsing, so that it cannot end its declaration and start another.
      const value = values.isEmpty || each.name === "content" ? substituted : values.fill(substituted).trim();
      return value === each.value ? each : { ...each, value };
    });
    const style = computeWebStyle(parseDeclarations(defaults), resolved, parent, this.environment);
    this.scopes.set(style, { variables, children: new Map() });
    return style;
  }

  /**
   * `all` holds the element's matches. For a `pseudoElement` such as "before", `parent` is the element's own style. Whether a
   * rule that is uncertain applies is up to `assume`.
   */
  styleOf(
    element: MarkupElement,
    all: WebRuleMatches,
    parent: WebStyle | undefined,
    pseudoElement: string,
    assume: Assume,
  ): WebStyle {
    const matches = all.filter((match) => {
      const uncertainty = uncertaintyOf(match);
      const target = match.pseudoElement.replace(/^first-(?:line|letter)$/, "");
      return target === pseudoElement && (uncertainty === undefined || assume(uncertainty));
    });
    const inheritsAlignment = (parent?.textAlign ?? "start") !== "start";
    const defaults = pseudoElement
      ? browserStyleOfPseudo(pseudoElement)
      : browserStyleOf(element, this.environment.isQuirksMode, inheritsAlignment);
    const hints = pseudoElement ? [] : attributeStylesOf(element);
    const inlineText = (!pseudoElement && element.attributes.style) || "";
    const key = JSON.stringify([defaults, matches.map(({ order }) => order), hints, inlineText]);
    const { children } = this.scopeOf(parent);
    const known = children.get(key);
    if (known) return known;
    const byLayer = (direction: number) =>
      matches
        .toSorted((a, b) => direction * (a.rule.layer.rank - b.rule.layer.rank))
        .flatMap(({ rule }) => rule.declarations);
    const inline = parseDeclarations(inlineText);
    const declarations = [
      ...hints,
      ...[...byLayer(1), ...inline].filter(({ important }) => !important),
      ...[...byLayer(-1), ...inline].filter(({ important }) => important),
    ];
    const style = this.compute(defaults, declarations, parent);
    children.set(key, style);
    return style;
  }
}
