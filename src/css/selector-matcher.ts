// Tests whether a selector matches an element. css-what parses the selector into tokens, which are matched from right
// to left, as in a browser.
//
// No library does the matching, for two reasons. We need a third answer, "unknown", for selectors such as `:invalid`.
// And each element's position among its siblings is cached, which keeps `:nth-child()` linear in a long table.

import type { AttributeSelector, PseudoSelector, Selector as Token } from "css-what";
import { loadSelectorParser } from "../base/lazy.js";
import { every, not, some, type Truth } from "./truth.js";

/** What the matcher needs of an HTML or SVG element. */
export interface MatchableElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent: MatchableElement | undefined;
  readonly content: readonly (MatchableElement | string)[];
}

export interface MatchOptions {
  /** HTML's tag names ignore case, and XML's do not. */
  readonly isHtml?: boolean;
  /** True for HTML without a doctype, where a browser may ignore the case of classes and ids (quirks mode). */
  readonly mayIgnoreCase?: boolean;
  /** Replaces the placeholders of interpolated values in a text. */
  readonly fill?: (text: string) => string;
}

/** An element's position among the siblings that a selector counts. `index` starts at 0. */
interface SiblingPosition {
  readonly index: number;
  readonly siblings: readonly MatchableElement[];
}

/** Pseudo-classes for states that a printed element is never in. */
const NEVER_IN_PRINT =
  /^(?:hover|active|focus(?:-visible|-within)?|visited|target|fullscreen|modal|popover-open|(?:-webkit-)?autofill|user-(?:in)?valid|host(?:-context)?)$/;
const CONTROL = ":is(button,input,select,textarea,optgroup,option,fieldset)";
/** Pseudo-classes that can be written as another selector. */
const ALIASES = new Map(
  Object.entries({
    link: "a[href],a[xlink\\:href]",
    "any-link": ":link",
    checked: "input[checked]:is([type=checkbox],[type=radio]),option[selected]",
    disabled: `${CONTROL}:is([disabled],fieldset[disabled] *)`,
    enabled: `${CONTROL}:not(:disabled)`,
    required: ":is(input,select,textarea)[required]",
    optional: ":is(input,select,textarea):not([required])",
    "placeholder-shown": 'input[placeholder]:is(:not([value]),[value=""]),textarea[placeholder]:empty',
    open: ":is(details,dialog)[open]",
    scope: ":root",
    "first-child": ":nth-child(1)",
    "last-child": ":nth-last-child(1)",
    "only-child": ":first-child:last-child",
    "first-of-type": ":nth-of-type(1)",
    "last-of-type": ":nth-last-of-type(1)",
    "only-of-type": ":first-of-type:last-of-type",
  }),
);
/** Pseudo-classes that `matchesPseudoClass` implements directly. */
const IMPLEMENTED = /^(?:is|where|not|has|root|empty|lang|nth-(?:last-)?(?:child|of-type))$/;
/** Pseudo-classes that browsers have, but that depend on more than the markup. They give "unknown". */
const UNDECIDABLE = /^(?:(?:in)?valid|indeterminate|default|defined|dir|read-(?:only|write)|(?:in|out-of)-range)$/;
/** HTML attributes whose values are compared without regard to case. */
const CASELESS_VALUES = /^(?:type|align|valign|dir|lang|rel|target|method|media|scope|checked|disabled|selected)$/;

export const isKnownPseudoClass = (name: string) =>
  ALIASES.has(name) || [NEVER_IN_PRINT, IMPLEMENTED, UNDECIDABLE].some((names) => names.test(name));

/** Whether the markup alone decides if this selector matches. */
export const isDecidable = (tokens: readonly Token[]): boolean =>
  tokens.every((token) => {
    if (token.type !== "pseudo") return true;
    const hasDecidableArguments = !Array.isArray(token.data) || token.data.every(isDecidable);
    return isKnownPseudoClass(token.name) && !UNDECIDABLE.test(token.name) && hasDecidableArguments;
  });

export const isCombinator = ({ type }: Token) => /^(?:descendant|child|adjacent|sibling)$/.test(type);

/** Parses a comma-separated list of selectors. Returns undefined if it is malformed. */
export function parseSelectors(text: string): Token[][] | undefined {
  const { parse } = loadSelectorParser();
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}

/** Splits the argument of `:nth-child(2n of .row)` into "2n" and ".row". */
export function splitNthArgument(argument: string): [formula: string, filter: string | undefined] {
  const at = argument.search(/\sof\s/i);
  return at < 0 ? [argument, undefined] : [argument.slice(0, at), argument.slice(at + 4)];
}

/** Whether a position, counted from 1, satisfies a formula such as "2n+1" or "even". */
function matchesFormula(source: string, position: number): Truth {
  const formula = source.toLowerCase().replace(/\s/g, "").replace("odd", "2n+1").replace("even", "2n");
  const [whole, factor, sum] = /^(?:([+-]?\d*)n)?([+-]?\d+)?$/.exec(formula) ?? [];
  if (!whole) return undefined;
  const step = factor === undefined ? 0 : Number(/\d/.test(factor) ? factor : `${factor}1`);
  const distance = position - Number(sum ?? 0);
  return step === 0 ? distance === 0 : distance % step === 0 && distance / step >= 0;
}

/** Applies the operator of an attribute selector. `action` is css-what's name for it, such as "start" for `^=`. */
function compare(action: string, actual: string, value: string): boolean {
  if (action === "equals") return actual === value;
  if (action === "hyphen") return actual === value || actual.startsWith(`${value}-`);
  if (value === "" || !actual.includes(value)) return false;
  if (action === "element") return actual.split(/\s+/).includes(value);
  return action === "start" ? actual.startsWith(value) : action === "end" ? actual.endsWith(value) : action === "any";
}

const childrenOf = ({ content }: MatchableElement) => content.filter((each) => typeof each !== "string");

export class SelectorMatcher {
  private readonly parsed = new Map<string, Token[][] | undefined>();
  /**
   * A cache of positions. Its key says which siblings count: all, those of one tag name, or those that match a
   * selector.
   */
  private readonly positions = new Map<string, Map<MatchableElement, SiblingPosition | undefined>>();
  /** A cache for each `~` combinator: whether its left side matches an element or any earlier sibling of it. */
  private readonly earlierSiblingMatches = new Map<Token, Map<MatchableElement, Truth>>();
  private readonly fill: (text: string) => string;

  constructor(
    private readonly spend: (work: number) => void,
    private readonly options: MatchOptions,
  ) {
    this.fill = options.fill ?? ((text) => text);
  }

  private matchesSelectorList(text: string, element: MatchableElement): Truth {
    if (!this.parsed.has(text)) this.parsed.set(text, parseSelectors(text));
    const list = this.parsed.get(text);
    return list && some(list, (tokens) => this.matches(tokens, element));
  }

  /**
   * Finds the positions of all the element's siblings at once. Returns undefined if it is unknown which of them count.
   */
  private positionOf(
    element: MatchableElement,
    kind = "",
    counts = (_: MatchableElement): Truth => true,
  ): SiblingPosition | undefined {
    const cache = this.positions.get(kind) ?? new Map<MatchableElement, SiblingPosition | undefined>();
    if (!cache.has(element)) {
      const all = element.parent ? childrenOf(element.parent) : [element];
      this.spend(all.length);
      const siblings = all.filter((each) => counts(each) !== false);
      const isCertain = siblings.every(counts);
      for (const [index, each] of siblings.entries()) cache.set(each, isCertain ? { index, siblings } : undefined);
      this.positions.set(kind, cache);
    }
    return cache.get(element);
  }

  private matchesNth(name: string, argument: string, element: MatchableElement): Truth {
    const [formula, filter] = splitNthArgument(argument);
    if (filter && this.matchesSelectorList(filter, element) === false) return false;
    const position = name.endsWith("type")
      ? this.positionOf(element, `<${element.name}`, (each) => each.name === element.name)
      : this.positionOf(element, filter, filter ? (each) => this.matchesSelectorList(filter, each) : undefined);
    if (!position) return undefined;
    return matchesFormula(
      formula,
      name.includes("last") ? position.siblings.length - position.index : position.index + 1,
    );
  }

  private matchesAttribute(
    { name, action, value: source, ignoreCase }: AttributeSelector,
    element: MatchableElement,
  ): Truth {
    const { isHtml, mayIgnoreCase } = this.options;
    const attribute = element.attributes[name] ?? (isHtml ? element.attributes[name.toLowerCase()] : undefined);
    if (typeof attribute !== "string" || action === "exists") return typeof attribute === "string";
    const [actual, value] = [this.fill(attribute), this.fill(source)];
    this.spend(actual.length >> 4);
    if (compare(action, actual, value)) return true;
    const isCaseless = ignoreCase === true || (ignoreCase === null && isHtml && CASELESS_VALUES.test(name));
    if (!isCaseless && !(ignoreCase === "quirks" && mayIgnoreCase)) return false;
    return compare(action, actual.toLowerCase(), value.toLowerCase()) && (isCaseless || undefined);
  }

  /**
   * Matches the argument of `:has()`. That is a relative selector, so it is matched from left to right, starting at
   * `from`.
   */
  private matchesRelative(tokens: readonly Token[], from: MatchableElement): Truth {
    const [first] = tokens;
    if (!first) return true;
    const combinator: string = isCombinator(first) ? first.type : "descendant";
    const rest = isCombinator(first) ? tokens.slice(1) : tokens;
    const end = rest.findIndex(isCombinator);
    const [compound, after] = end < 0 ? [rest, []] : [rest.slice(0, end), rest.slice(end)];
    const matchesAt = (each: MatchableElement): Truth => {
      const matchesCompound = this.matches(compound, each);
      return matchesCompound === false
        ? false
        : every([matchesCompound, this.matchesRelative(after, each)], (truth) => truth);
    };
    const matchesBelow = (each: MatchableElement): Truth =>
      some(childrenOf(each), (child) => some([matchesAt, matchesBelow], (test) => test(child)));
    if (combinator === "descendant") return matchesBelow(from);
    if (combinator === "child") return some(childrenOf(from), matchesAt);
    const { index = 0, siblings = [] } = this.positionOf(from) ?? {};
    const later = siblings.slice(index + 1, combinator === "adjacent" ? index + 2 : undefined);
    this.spend(later.length >> 4);
    return some(later, matchesAt);
  }

  private matchesLanguage(ranges: string, element: MatchableElement): boolean {
    let ancestor: MatchableElement | undefined = element;
    while (ancestor && ancestor.attributes.lang === undefined) ancestor = ancestor.parent;
    const lang = this.fill(ancestor?.attributes.lang ?? "").toLowerCase();
    return (ranges.toLowerCase().match(/[\w-]+/g) ?? []).some((range) => compare("hyphen", lang, range));
  }

  private matchesPseudoClass({ name, data }: PseudoSelector, element: MatchableElement): Truth {
    if (NEVER_IN_PRINT.test(name)) return false;
    if (Array.isArray(data)) {
      if (name === "has") return some(data, (tokens) => this.matchesRelative(tokens, element));
      const any = some(data, (tokens) => this.matches(tokens, element));
      return name === "not" ? not(any) : name === "is" || name === "where" ? any : undefined;
    }
    if (name === "root") return !element.parent;
    if (name === "empty") return element.content.every((item) => typeof item === "string" && this.fill(item) === "");
    if (name === "lang") return this.matchesLanguage(data ?? "", element);
    if (name.startsWith("nth-") && IMPLEMENTED.test(name)) return this.matchesNth(name, data ?? "", element);
    const alias = ALIASES.get(name);
    return alias === undefined ? undefined : this.matchesSelectorList(alias, element);
  }

  private matchesToken(token: Token, element: MatchableElement): Truth {
    if (token.type === "attribute") return this.matchesAttribute(token, element);
    if (token.type === "pseudo") return this.matchesPseudoClass(token, element);
    if (token.type !== "tag") return token.type === "universal";
    return token.name === element.name || (this.options.isHtml === true && token.name.toLowerCase() === element.name);
  }

  private matchesEarlierSibling(
    tokens: readonly Token[],
    at: number,
    combinator: Token,
    element: MatchableElement,
  ): Truth {
    const { index = 0, siblings = [] } = this.positionOf(element) ?? {};
    const before = siblings[index - 1];
    if (!before) return false;
    if (combinator.type === "adjacent") return this.matches(tokens, before, at);
    const cache = this.earlierSiblingMatches.get(combinator) ?? new Map<MatchableElement, Truth>();
    this.earlierSiblingMatches.set(combinator, cache);
    if (!cache.has(before)) {
      let found: Truth = false;
      for (const each of siblings) {
        found = found || some([found, this.matches(tokens, each, at)], (truth): Truth => truth);
        cache.set(each, found);
      }
    }
    return cache.get(before);
  }

  /** Whether the tokens before the combinator at `at` match an ancestor or an earlier sibling. */
  private matchesAcrossCombinator(
    tokens: readonly Token[],
    at: number,
    combinator: Token,
    element: MatchableElement,
  ): Truth {
    if (combinator.type === "adjacent" || combinator.type === "sibling")
      return this.matchesEarlierSibling(tokens, at, combinator, element);
    let found: Truth = false;
    for (let above = element.parent; above; above = combinator.type === "child" ? undefined : above.parent) {
      const truth = this.matches(tokens, above, at);
      if (truth) return true;
      if (truth === undefined) found = undefined;
    }
    return found;
  }

  /** Matches the tokens before `end`, from right to left. */
  matches(tokens: readonly Token[], element: MatchableElement, end = tokens.length): Truth {
    let result: Truth = true;
    for (let at = end - 1, token = tokens[at]; token; token = tokens[--at]) {
      this.spend(3);
      const isLast = token.type !== "attribute" && token.type !== "tag" && isCombinator(token);
      const truth = isLast
        ? this.matchesAcrossCombinator(tokens, at, token, element)
        : this.matchesToken(token, element);
      if (truth === false) return false;
      if (truth === undefined) result = undefined;
      if (isLast) break;
    }
    return result;
  }
}
