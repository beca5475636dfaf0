// Reads a web page's style sheets, and finds the style of each element and pseudo-element.

import { BoundedCache } from "../../../base/cache.js";
import { cascade, resolveVariables } from "../../../css/cascade.js";
import { describeSelector, RuleIndex, type RuleMatch } from "../../../css/rule-index.js";
import type { StyleSheetSet } from "../../../css/sheets.js";
import { parseDeclarations } from "../../../css/statements.js";
import { type Declaration, hasPlaceholder } from "../../../css/syntax.js";
import type { MarkupContext } from "../context.js";
import type { Assume } from "../style/hiding.js";
import { loadSheets } from "../style/sheet-loader.js";
import type { MarkupElement } from "../tree.js";
import { finalKeyframes } from "./animations.js";
import { attributeStylesOf, browserStyleOf, browserStyleOfPseudo } from "./default-styles.js";
import { WebFonts } from "./fonts.js";
import { computeWebStyle, type PageEnvironment, type WebStyle } from "./style.js";
import { StyleCache } from "./style-cache.js";

export type WebRuleMatches = readonly RuleMatch[];

/** Why a rule may or may not apply, as in 'the CSS rule "@container (width > 20em)"'. */
export const uncertaintyOf = ({ uncertainty, selector, pseudoElement }: RuleMatch): string | undefined =>
  // ::first-line styles a part of the text, and only layout could find that part.
  pseudoElement === "first-line" ? describeSelector(selector) : uncertainty;

/** The element, as "", or the pseudo-element whose style a rule goes into. */
const targetOf = ({ pseudoElement }: RuleMatch) => (pseudoElement === "first-line" ? "" : pseudoElement);

/** The browser's own declarations, by their text. */
const parsedDefaults = new BoundedCache<string, readonly Declaration[]>(1000);

export class WebCascade {
  readonly sheets: StyleSheetSet;
  readonly fonts: WebFonts;
  /** Counts work that a style sheet causes, and throws when there is too much. */
  readonly spend: (work: number) => void;
  private readonly rules: RuleIndex;
  private cache: StyleCache;
  /** The work that has been spent on computing styles. */
  private work = 0;

  constructor(
    root: MarkupElement,
    /** Its `page` is the size that media queries see, until `setViewport` is called. */
    public environment: PageEnvironment,
    private readonly context: MarkupContext,
  ) {
    const { values } = context;
    this.sheets = loadSheets([root], environment.page, context);
    this.spend = this.sheets.spend;
    this.cache = new StyleCache(this.sheets, environment);
    this.fonts = new WebFonts(this.sheets.fontFaces, context, this.spend);
    this.rules = new RuleIndex(this.sheets, {
      isHtml: true,
      ignoresCase: environment.isQuirksMode,
      ...(!values.isEmpty && { fill: (text: string) => values.fillStrings(text) }),
    });
  }

  /** Sets the size that `vw` and `vh` refer to. Call it before any element is styled. */
  setViewport(page: PageEnvironment["page"]): void {
    this.environment = { ...this.environment, page };
    this.cache = new StyleCache(this.sheets, this.environment);
  }

  /** The rules that match the element or any of its pseudo-elements. */
  matchesFor(element: MarkupElement): WebRuleMatches {
    return this.rules.matchesFor(element);
  }

  /** The text with each var() replaced by its value in the style. Undefined if one has no value. */
  substitute(text: string, style: WebStyle): string | undefined {
    return this.cache.variablesOf(style).substitute(text, this.spend);
  }

  /** Warns that a declaration which applies to the element is not drawn. */
  reportUndrawn(declaration: Declaration, element: MarkupElement): void {
    const { name, value } = declaration;
    const message = `There is no support for the style ${JSON.stringify(`${name}: ${value.slice(0, 60)}`)}.`;
    this.context.diagnostics.addUndrawn(declaration, element, message);
  }

  private readonly spendOnStyle = (work: number): void => {
    this.work += work;
    this.spend(work);
  };

  /** The style that some declarations give a box inside `parent`. They go from the weakest to the strongest. */
  compute(defaults: string, declarations: readonly Declaration[], parent: WebStyle | undefined): WebStyle {
    const places = declarations.map(({ name, value, source, offset }) => [name, value, source?.id, offset]);
    const key = `@${defaults}${JSON.stringify(places)}`;
    return this.cache.find(parent, key) ?? this.addStyle(key, defaults, declarations, parent, this.work);
  }

  private addStyle(
    key: string,
    defaults: string,
    declarations: readonly Declaration[],
    parent: WebStyle | undefined,
    workBefore: number,
  ): WebStyle {
    const { values } = this.context;
    const variables = this.cache.variablesOf(parent).forChild(declarations);
    const resolved = resolveVariables(declarations, variables, this.spendOnStyle);
    // An interpolated value is filled in only after parsing, so that it cannot end its declaration and start another.
    const filled = resolved.map((each) =>
      !hasPlaceholder(each.value) || each.name === "content"
        ? each
        : { ...each, value: values.fill(each.value).trim() },
    );
    const parsed = parsedDefaults.get(defaults) ?? parsedDefaults.set(defaults, parseDeclarations(defaults));
    const style = computeWebStyle(parsed, filled, parent, this.environment);
    // A var() can bring in a value that no declaration has, from the initial value of an @property rule.
    const hasValues = [...declarations, ...resolved].some(({ value }) => hasPlaceholder(value));
    this.cache.add(key, style, variables, hasValues, this.work - workBefore);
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
      if (targetOf(match) !== pseudoElement) return false;
      const uncertainty = uncertaintyOf(match);
      return uncertainty === undefined || assume(uncertainty);
    });
    const inheritsAlignment = (parent?.textAlign ?? "start") !== "start";
    const defaults = pseudoElement
      ? browserStyleOfPseudo(pseudoElement)
      : browserStyleOf(element, this.environment.isQuirksMode, inheritsAlignment);
    const hints = pseudoElement ? [] : attributeStylesOf(element);
    const inlineText = (!pseudoElement && element.attributes.style) || "";
    let key = `${hints.length > 0 ? JSON.stringify(hints) : ""} ${defaults.length} ${defaults}`;
    for (const { order } of matches) key += `,${order}`;
    key += ` ${inlineText}`;
    const known = this.cache.find(parent, key);
    if (known) return known;
    const workBefore = this.work;
    const inputs = { hints, matches, inline: parseDeclarations(inlineText, 0) };
    const stated = cascade(inputs, this.spendOnStyle);
    const animated = finalKeyframes(stated, this.sheets);
    const declarations = animated.length > 0 ? cascade({ ...inputs, animated }, this.spendOnStyle) : stated;
    return this.addStyle(key, defaults, declarations, parent, workBefore);
  }
}
