// Custom properties and var(), for HTML and SVG alike.
//
// A var() inside a custom property is resolved on the element that declares that property, and not on the element that
// uses it. So under `svg { --a: red; --b: var(--a) }`, `--b` stays red even in a descendant that sets `--a: blue`.
import type { Declaration } from "./syntax.js";

/** An `@property` rule. */
export interface Registration {
  readonly inherits: boolean;
  readonly initial: string | undefined;
  /** Whether its `syntax` is a length. A minifier writes 0px as 0, which `calc()` would then take for a number. */
  readonly isLength: boolean;
}

/** These limits stop properties that refer to each other many times from growing exponentially. */
const MAX_VALUE_LENGTH = 10_000;
const MAX_DEPTH = 50;

/** It is called with the cost of each substitution, and throws when the total is too high. */
type Spend = (work: number) => void;

/** The state of replacing the var() in one declaration. */
interface Substitution {
  readonly spend: Spend;
  /** The greatest depth of var() that has been reached. It is infinite once a cycle is found. */
  deepest: number;
}

interface ResolvedProperty {
  readonly value: string | undefined;
  /** How many levels of var() were followed to find the value. */
  readonly levels: number;
}

const CSS_WIDE = /^(?:initial|inherit|unset|revert)$/i;

export const hasVariable = (value: string) => /var\(/i.test(value);

/** The offset of the quote that ends the string which starts at `open`. */
function closingQuote(text: string, open: number): number {
  let at = open + 1;
  while (at < text.length && text[at] !== text[open]) at += text[at] === "\\" ? 2 : 1;
  return at;
}

/** The offset of the bracket that closes the one at `open`. */
function closingBracket(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    const character = text[at];
    if (character === "\\") at++;
    else if (character === '"' || character === "'") at = closingQuote(text, at);
    else if (character === "(") depth++;
    else if (character === ")" && --depth === 0) return at;
  }
  return text.length;
}

/** Keeps the tokens of two texts apart, as in a browser: `var(--y)var(--x)` is two lengths. */
const join = (left: string, right: string) =>
  left === "" || right === "" || " \n(".includes(left.charAt(left.length - 1)) || " \n),".includes(right.charAt(0))
    ? left + right
    : `${left} ${right}`;

/** The custom properties that one element declares, with a link to those of its parent. Nothing inherited is copied. */
export class CustomProperties {
  private resolved: Map<string, ResolvedProperty> | undefined;
  /** The properties that are being resolved, from the outermost, and whether each has turned out to be in a cycle. */
  private readonly pending: { readonly name: string; isInCycle: boolean }[] = [];

  constructor(
    private readonly registered: ReadonlyMap<string, Registration>,
    private readonly parent: CustomProperties | undefined = undefined,
    private readonly declared: ReadonlyMap<string, string> = new Map(),
  ) {}

  /** The custom properties of a child with these declarations, which go from the weakest to the strongest. */
  forChild(declarations: readonly Declaration[]): CustomProperties {
    const declared = new Map<string, string>();
    for (const { name, value } of declarations) if (name.startsWith("--")) declared.set(name, value);
    // A registered property may not be inherited, so then even a child that declares nothing differs from its parent.
    if (declared.size === 0 && (this.registered.size === 0 || this.declared.size === 0)) return this;
    return new CustomProperties(this.registered, this, declared);
  }

  private valueOf(name: string, depth: number, state: Substitution): string | undefined {
    const { inherits = true, initial } = this.registered.get(name) ?? {};
    for (let element: CustomProperties | undefined = this; element; element = element.parent) {
      const value = element.declared.get(name);
      const keyword = value === undefined ? "unset" : CSS_WIDE.exec(value)?.[0].toLowerCase();
      if (value !== undefined && !keyword) return element.resolve(name, value, depth, state) ?? initial;
      if (keyword === "initial" || (keyword !== "inherit" && !inherits)) break;
      state.spend(1);
    }
    return initial;
  }

  /**
   * Resolves a property that this element declares. Documents share what is remembered here, so it must not depend on which
   * property was asked for first. A value that met a cycle or the limit of depth does, and is not remembered.
   */
  private resolve(name: string, value: string, depth: number, state: Substitution): string | undefined {
    if (!hasVariable(value)) return value;
    const known = this.resolved?.get(name);
    if (known && depth + known.levels <= MAX_DEPTH) {
      state.deepest = Math.max(state.deepest, depth + known.levels);
      return known.value;
    }
    const cycleStart = this.pending.findIndex((each) => each.name === name);
    if (cycleStart >= 0) {
      // No property in a cycle has a value, whatever fallbacks it has.
      for (const each of this.pending.slice(cycleStart)) each.isInCycle = true;
      state.deepest = Number.POSITIVE_INFINITY;
      return undefined;
    }
    const own = { name, isInCycle: false };
    const inner = { spend: state.spend, deepest: depth };
    this.pending.push(own);
    try {
      const substituted = this.replaceVariables(value, depth + 1, inner);
      state.deepest = Math.max(state.deepest, inner.deepest);
      if (inner.deepest <= MAX_DEPTH)
        (this.resolved ??= new Map()).set(name, { value: substituted, levels: inner.deepest - depth });
      return own.isInCycle ? undefined : substituted;
    } finally {
      this.pending.pop();
    }
  }

  /** Replaces each var() in a value. Returns undefined if one of them has neither a value nor a fallback. */
  substitute(value: string, spend: Spend): string | undefined {
    return this.replaceVariables(value, 0, { spend, deepest: 0 });
  }

  private replaceVariables(value: string, depth: number, state: Substitution): string | undefined {
    const { spend } = state;
    const stringOrVar = /["']|var\(/gi;
    let [result, from] = ["", 0];
    for (let found = stringOrVar.exec(value); found; found = stringOrVar.exec(value)) {
      if (found[0].length === 1) {
        stringOrVar.lastIndex = closingQuote(value, found.index) + 1;
        continue;
      }
      const end = closingBracket(value, stringOrVar.lastIndex - 1);
      const inside = value.slice(stringOrVar.lastIndex, end);
      spend(10 + inside.length);
      const comma = inside.indexOf(",");
      const name = (comma < 0 ? inside : inside.slice(0, comma)).trim();
      state.deepest = Math.max(state.deepest, depth);
      if (depth > MAX_DEPTH) return undefined;
      const own = this.valueOf(name, depth, state);
      const replacement =
        (own === "0" && this.registered.get(name)?.isLength ? "0px" : own) ??
        (comma < 0 ? undefined : this.replaceVariables(inside.slice(comma + 1), depth + 1, state));
      if (replacement === undefined || result.length > MAX_VALUE_LENGTH) return undefined;
      spend(replacement.length >> 2);
      result = join(join(result, value.slice(from, found.index)), replacement);
      from = stringOrVar.lastIndex = end + 1;
    }
    return join(result, value.slice(from)).trim();
  }
}
