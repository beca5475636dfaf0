// Whether a selector matches an element. css-what parses selectors. Matching is done here because it has a third
// answer, "unknown", and because positions among siblings are indexed, which keeps :nth-child() linear in a long table.
import type { AttributeSelector, PseudoSelector, Selector as Token } from "css-what";
import { loadSelectorParser } from "../base/lazy.js";
import { every, not, some, type Truth } from "./truth.js";

export interface Styled {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent: Styled | undefined;
  readonly content: readonly (Styled | string)[];
}

export interface Dialect {
  /** HTML's tag names ignore case, and XML's do not. */
  readonly isHtml?: boolean;
  /** Without a doctype, a browser may ignore the case of classes and ids. */
  readonly mayIgnoreCase?: boolean;
  /** Puts interpolated values into a text. */
  readonly fill?: (text: string) => string;
}

/** Among the elements of its parent that are counted. `index` starts at 0. */
interface Position {
  readonly index: number;
  readonly siblings: readonly Styled[];
}

/** States that nothing on paper is in. */
const NEVER =
  /^(?:hover|active|focus(?:-visible|-within)?|visited|target|fullscreen|modal|popover-open|(?:-webkit-)?autofill|user-(?:in)?valid|host(?:-context)?)$/;
const CONTROL = ":is(button,input,select,textarea,optgroup,option,fieldset)";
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
const OTHERS = /^(?:is|where|not|has|root|empty|lang|nth-(?:last-)?(?:child|of-type))$/;
/** Browsers have these, but they depend on more than the markup says. */
const UNDECIDED = /^(?:(?:in)?valid|indeterminate|default|defined|dir|read-(?:only|write)|(?:in|out-of)-range)$/;
const CASELESS_VALUES = /^(?:type|align|valign|dir|lang|rel|target|method|media|scope|checked|disabled|selected)$/;

export const isKnownPseudoClass = (name: string) =>
  ALIASES.has(name) || [NEVER, OTHERS, UNDECIDED].some((names) => names.test(name));

/** Whether the markup alone says if a selector matches. */
export const isDecidable = (tokens: readonly Token[]): boolean =>
  tokens.every((token) => {
    if (token.type !== "pseudo") return true;
    const hasDecidableArguments = !Array.isArray(token.data) || token.data.every(isDecidable);
    return isKnownPseudoClass(token.name) && !UNDECIDED.test(token.name) && hasDecidableArguments;
  });

export const isCombinator = ({ type }: Token) => /^(?:descendant|child|adjacent|sibling)$/.test(type);

/** Undefined if it cannot be parsed. */
export function parseSelectors(text: string): Token[][] | undefined {
  const { parse } = loadSelectorParser();
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}

/** The two parts of the argument in `:nth-child(2n of .row)`. */
export function nthParts(argument: string): [formula: string, filter: string | undefined] {
  const at = argument.search(/\sof\s/i);
  return at < 0 ? [argument, undefined] : [argument.slice(0, at), argument.slice(at + 4)];
}

function isNth(written: string, place: number): Truth {
  const formula = written.toLowerCase().replace(/\s/g, "").replace("odd", "2n+1").replace("even", "2n");
  const [whole, factor, sum] = /^(?:([+-]?\d*)n)?([+-]?\d+)?$/.exec(formula) ?? [];
  if (!whole) return undefined;
  const step = factor === undefined ? 0 : Number(/\d/.test(factor) ? factor : `${factor}1`);
  const distance = place - Number(sum ?? 0);
  return step === 0 ? distance === 0 : distance % step === 0 && distance / step >= 0;
}

function compare(action: string, given: string, value: string): boolean {
  if (action === "equals") return given === value;
  if (action === "hyphen") return given === value || given.startsWith(`${value}-`);
  if (value === "" || !given.includes(value)) return false;
  if (action === "element") return given.split(/\s+/).includes(value);
  return action === "start" ? given.startsWith(value) : action === "end" ? given.endsWith(value) : action === "any";
}

const childrenOf = ({ content }: Styled) => content.filter((each) => typeof each !== "string");

export class Matcher {
  private readonly parsed = new Map<string, Token[][] | undefined>();
  /** By what is counted: all siblings, those of one name, or those that match a selector. */
  private readonly positions = new Map<string, Map<Styled, Position | undefined>>();
  /** For the left side of each "~": whether it matches an element or any before it. */
  private readonly earlier = new Map<Token, Map<Styled, Truth>>();
  private readonly fill: (text: string) => string;

  constructor(
    private readonly spend: (work: number) => void,
    private readonly dialect: Dialect,
  ) {
    this.fill = dialect.fill ?? ((text) => text);
  }

  private matchesText(text: string, element: Styled): Truth {
    if (!this.parsed.has(text)) this.parsed.set(text, parseSelectors(text));
    const list = this.parsed.get(text);
    return list && some(list, (tokens) => this.matches(tokens, element));
  }

  /** Undefined if it is unknown which siblings count. */
  private positionOf(element: Styled, kind = "", counts = (_: Styled): Truth => true): Position | undefined {
    const known = this.positions.get(kind) ?? new Map<Styled, Position | undefined>();
    if (!known.has(element)) {
      const all = element.parent ? childrenOf(element.parent) : [element];
      this.spend(all.length);
      const siblings = all.filter((each) => counts(each) !== false);
      const isSure = siblings.every(counts);
      for (const [index, each] of siblings.entries()) known.set(each, isSure ? { index, siblings } : undefined);
      this.positions.set(kind, known);
    }
    return known.get(element);
  }

  private matchesNth(name: string, argument: string, element: Styled): Truth {
    const [formula, filter] = nthParts(argument);
    if (filter && this.matchesText(filter, element) === false) return false;
    const position = name.endsWith("type")
      ? this.positionOf(element, `<${element.name}`, (each) => each.name === element.name)
      : this.positionOf(element, filter, filter ? (each) => this.matchesText(filter, each) : undefined);
    if (!position) return undefined;
    return isNth(formula, name.includes("last") ? position.siblings.length - position.index : position.index + 1);
  }

  private matchesAttribute({ name, action, value: written, ignoreCase }: AttributeSelector, element: Styled): Truth {
    const { isHtml, mayIgnoreCase } = this.dialect;
    const typed = element.attributes[name] ?? (isHtml ? element.attributes[name.toLowerCase()] : undefined);
    if (typeof typed !== "string" || action === "exists") return typeof typed === "string";
    const [given, value] = [this.fill(typed), this.fill(written)];
    this.spend(given.length >> 4);
    if (compare(action, given, value)) return true;
    const isCaseless = ignoreCase === true || (ignoreCase === null && isHtml && CASELESS_VALUES.test(name));
    if (!isCaseless && !(ignoreCase === "quirks" && mayIgnoreCase)) return false;
    return compare(action, given.toLowerCase(), value.toLowerCase()) && (isCaseless || undefined);
  }

  /** Matches the argument of `:has()` from left to right, starting at `from`. */
  private leadsFrom(tokens: readonly Token[], from: Styled): Truth {
    const [first] = tokens;
    if (!first) return true;
    const combinator: string = isCombinator(first) ? first.type : "descendant";
    const rest = isCombinator(first) ? tokens.slice(1) : tokens;
    const end = rest.findIndex(isCombinator);
    const [compound, after] = end < 0 ? [rest, []] : [rest.slice(0, end), rest.slice(end)];
    const holds = (each: Styled): Truth => {
      const own = this.matches(compound, each);
      return own === false ? false : every([own, this.leadsFrom(after, each)], (truth) => truth);
    };
    const holdsBelow = (each: Styled): Truth =>
      some(childrenOf(each), (child) => some([holds, holdsBelow], (test) => test(child)));
    if (combinator === "descendant") return holdsBelow(from);
    if (combinator === "child") return some(childrenOf(from), holds);
    const { index = 0, siblings = [] } = this.positionOf(from) ?? {};
    const later = siblings.slice(index + 1, combinator === "adjacent" ? index + 2 : undefined);
    this.spend(later.length >> 4);
    return some(later, holds);
  }

  private matchesLanguage(ranges: string, element: Styled): boolean {
    let holder: Styled | undefined = element;
    while (holder && holder.attributes.lang === undefined) holder = holder.parent;
    const lang = this.fill(holder?.attributes.lang ?? "").toLowerCase();
    return (ranges.toLowerCase().match(/[\w-]+/g) ?? []).some((range) => compare("hyphen", lang, range));
  }

  private matchesPseudoClass({ name, data }: PseudoSelector, element: Styled): Truth {
    if (NEVER.test(name)) return false;
    if (Array.isArray(data)) {
      if (name === "has") return some(data, (tokens) => this.leadsFrom(tokens, element));
      const any = some(data, (tokens) => this.matches(tokens, element));
      return name === "not" ? not(any) : name === "is" || name === "where" ? any : undefined;
    }
    if (name === "root") return !element.parent;
    if (name === "empty") return element.content.every((item) => typeof item === "string" && this.fill(item) === "");
    if (name === "lang") return this.matchesLanguage(data ?? "", element);
    if (name.startsWith("nth-") && OTHERS.test(name)) return this.matchesNth(name, data ?? "", element);
    const alias = ALIASES.get(name);
    return alias === undefined ? undefined : this.matchesText(alias, element);
  }

  private matchesToken(token: Token, element: Styled): Truth {
    if (token.type === "attribute") return this.matchesAttribute(token, element);
    if (token.type === "pseudo") return this.matchesPseudoClass(token, element);
    if (token.type !== "tag") return token.type === "universal";
    return token.name === element.name || (this.dialect.isHtml === true && token.name.toLowerCase() === element.name);
  }

  private matchesEarlier(tokens: readonly Token[], at: number, combinator: Token, element: Styled): Truth {
    const { index = 0, siblings = [] } = this.positionOf(element) ?? {};
    const before = siblings[index - 1];
    if (!before) return false;
    if (combinator.type === "adjacent") return this.matches(tokens, before, at);
    const known = this.earlier.get(combinator) ?? new Map<Styled, Truth>();
    this.earlier.set(combinator, known);
    if (!known.has(before)) {
      let found: Truth = false;
      for (const each of siblings) {
        found = found || some([found, this.matches(tokens, each, at)], (truth): Truth => truth);
        known.set(each, found);
      }
    }
    return known.get(before);
  }

  /** Whether the tokens before the combinator at `at` match an ancestor or an earlier sibling. */
  private matchesOuter(tokens: readonly Token[], at: number, combinator: Token, element: Styled): Truth {
    if (combinator.type === "adjacent" || combinator.type === "sibling")
      return this.matchesEarlier(tokens, at, combinator, element);
    let found: Truth = false;
    for (let above = element.parent; above; above = combinator.type === "child" ? undefined : above.parent) {
      const truth = this.matches(tokens, above, at);
      if (truth) return true;
      if (truth === undefined) found = undefined;
    }
    return found;
  }

  /** Matches the tokens before `end`, from right to left. */
  matches(tokens: readonly Token[], element: Styled, end = tokens.length): Truth {
    let result: Truth = true;
    for (let at = end - 1, token = tokens[at]; token; token = tokens[--at]) {
      this.spend(3);
      const isLast = token.type !== "attribute" && token.type !== "tag" && isCombinator(token);
      const truth = isLast ? this.matchesOuter(tokens, at, token, element) : this.matchesToken(token, element);
      if (truth === false) return false;
      if (truth === undefined) result = undefined;
      if (isLast) break;
    }
    return result;
  }
}
