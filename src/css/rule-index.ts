// Finds the rules that apply to an element. Each selector is filed under one class, id or tag name of its rightmost
// part, so an element is tested only against the selectors that could match it.

import type { Selector as Token } from "css-what";
import {
  isCombinator,
  isDecidable,
  isKnownPseudoClass,
  type MatchableElement,
  type MatchOptions,
  parseSelectors,
  SelectorMatcher,
  splitNthArgument,
} from "./selector-matcher.js";
import type { ReportIgnored, StyleRule } from "./syntax.js";

/** One selector of a rule. */
interface IndexedSelector<R> {
  readonly rule: R;
  readonly tokens: readonly Token[];
  /** The pseudo-element that is selected, such as "before". It is empty for the element itself. */
  readonly pseudoElement: string;
  readonly specificity: number;
  readonly order: number;
  /** Describes the selector for a message. */
  readonly feature: string;
  /** True if the rule may not apply: a browser might drop it, or might match it in a way that we cannot. */
  readonly isUncertain: boolean;
}

/** A rule that matches an element or, if `isUncertain`, may match it. */
export type RuleMatch<R> = Omit<IndexedSelector<R>, "tokens">;

const MAX_SELECTOR_LENGTH = 2000;
const NONE: readonly never[] = [];
/** Chromium drops a whole rule if any of its selectors has one of these pseudo-classes or pseudo-elements. */
const INVALID_IN_CHROMIUM = /^-(?:moz|ms|o)-|^(?:blank|contains|matches|local-link|target-within)$/;

/** CSS specificity as one number: an id counts 1,000,000, a class 1,000, and a tag name 1. */
function specificityOf(tokens: readonly Token[]): number {
  const highest = (list: readonly Token[][] = []) => Math.max(0, ...list.map(specificityOf));
  return tokens.reduce((sum, token) => {
    if (token.type === "attribute") return sum + (token.name === "id" && token.ignoreCase === "quirks" ? 1e6 : 1e3);
    if (token.type !== "pseudo") return sum + Number(token.type === "tag" || token.type === "pseudo-element");
    if (Array.isArray(token.data)) return sum + (token.name === "where" ? 0 : highest(token.data));
    const [, filter] = splitNthArgument(token.data ?? "");
    return sum + 1e3 + (filter ? highest(parseSelectors(filter)) : 0);
  }, 0);
}

export class RuleIndex<R extends StyleRule = StyleRule> {
  /** The selectors by their key: ".class", "#id", a tag name, or "*". */
  private readonly entries = new Map<string, IndexedSelector<R>[]>();
  private readonly matcher: SelectorMatcher;
  private count = 0;

  /** `spend` is called with the cost of matching, and throws when the total is too high. */
  constructor(
    private readonly spend: (work: number) => void,
    private readonly options: MatchOptions = {},
  ) {
    this.matcher = new SelectorMatcher(spend, options);
  }

  get isEmpty(): boolean {
    return this.count === 0;
  }

  private normalizeName(text: string): string {
    return (this.options.fill?.(text) ?? text).toLowerCase();
  }

  private keyOf(tokens: readonly Token[]): string {
    let key = "*";
    for (const token of tokens.slice(tokens.findLastIndex(isCombinator) + 1)) {
      if (token.type === "tag") key = token.name.toLowerCase();
      if (token.type === "attribute" && token.ignoreCase === "quirks")
        key = (token.name === "id" ? "#" : ".") + this.normalizeName(token.value);
    }
    return key;
  }

  /** `reportIgnored` is called if the rule has a selector that is not understood. */
  add(rule: R, reportIgnored: ReportIgnored): void {
    const parsed = rule.selectors.map((text) => {
      const tokens = text.length > MAX_SELECTOR_LENGTH ? undefined : parseSelectors(text)?.[0];
      const isUnknown = tokens?.some((token) => token.type === "pseudo" && !isKnownPseudoClass(token.name)) ?? true;
      // If css-what cannot parse it, it is invalid, unless the cause may be a pseudo-class's arguments or its length.
      const isInvalid = tokens
        ? tokens.some(
            (token) =>
              (token.type === "pseudo" || token.type === "pseudo-element") && INVALID_IN_CHROMIUM.test(token.name),
          )
        : text.length <= MAX_SELECTOR_LENGTH && !text.includes("(");
      return { tokens, isUnknown, isInvalid, feature: `the CSS selector ${JSON.stringify(text.slice(0, 40))}` };
    });
    const invalid = parsed.find(({ isInvalid }) => isInvalid);
    if (invalid && !invalid.tokens) reportIgnored(invalid.feature);
    if (invalid) return;
    const unknown = parsed.find(({ isUnknown }) => isUnknown);
    const undecided = unknown ?? parsed.find(({ tokens = [] }) => !isDecidable(tokens));
    if (undecided) reportIgnored(undecided.feature);
    for (const { tokens: all = [], feature } of parsed) {
      const at = all.findIndex(({ type }) => type === "pseudo-element");
      const pseudo = all[at];
      const tokens = pseudo ? all.slice(0, at) : all;
      // What follows a pseudo-element is a state, such as :hover.
      if (pseudo && at < all.length - 1) continue;
      const key = this.keyOf(tokens);
      const entries = this.entries.get(key) ?? [];
      entries.push({
        rule,
        tokens,
        pseudoElement: pseudo?.type === "pseudo-element" ? pseudo.name : "",
        specificity: specificityOf(all),
        order: this.count++,
        feature: unknown?.feature ?? feature,
        isUncertain: unknown !== undefined,
      });
      this.entries.set(key, entries);
    }
  }

  /** The rules that match the element or its pseudo-elements, sorted by specificity and then by source order. */
  matchesFor(element: MatchableElement): readonly RuleMatch<R>[] {
    if (this.isEmpty) return NONE;
    const { id, class: classes } = element.attributes;
    const keys = new Set(["*", element.name.toLowerCase()]);
    for (const name of (classes && this.normalizeName(classes).match(/\S+/g)) || NONE) keys.add(`.${name}`);
    if (id !== undefined) keys.add(`#${this.normalizeName(id)}`);
    const matches: RuleMatch<R>[] = [];
    for (const key of keys) {
      for (const entry of this.entries.get(key) ?? NONE) {
        const truth = this.matcher.matches(entry.tokens, element);
        if (truth === false) continue;
        this.spend(1 + 4 * entry.rule.declarations.length);
        matches.push(truth ? entry : { ...entry, isUncertain: true });
      }
    }
    return matches.sort((first, second) => first.specificity - second.specificity || first.order - second.order);
  }
}
