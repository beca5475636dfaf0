// Custom properties and var(), for HTML and SVG alike.
//
// A var() inside a custom property is resolved on the element that declares that property, and not on the element that
// uses it. So under `svg { --a: red; --b: var(--a) }`, `--b` stays red even in a descendant that sets `--a: blue`.
import type { Declaration } from "./syntax.js";

/** An `@property` rule. */
export interface Registration {
  readonly inherits: boolean;
  readonly initial: string | undefined;
}

/** These limits stop properties that refer to each other many times from growing exponentially. */
const MAX_VALUE_LENGTH = 10_000;
const MAX_DEPTH = 50;

/** It is called with the cost of each substitution, and throws when the total is too high. */
type Spend = (work: number) => void;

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
  private resolved: Map<string, string | undefined> | undefined;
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

  private valueOf(name: string, depth: number, spend: Spend): string | undefined {
    const { inherits = true, initial } = this.registered.get(name) ?? {};
    for (let element: CustomProperties | undefined = this; element; element = element.parent) {
      const value = element.declared.get(name);
      const keyword = value === undefined ? "unset" : CSS_WIDE.exec(value)?.[0].toLowerCase();
      if (value !== undefined && !keyword) return element.resolve(name, value, depth, spend) ?? initial;
      if (keyword === "initial" || (keyword !== "inherit" && !inherits)) break;
      spend(1);
    }
    return initial;
  }

  /** Resolves a property that this element declares, once. */
  private resolve(name: string, value: string, depth: number, spend: Spend): string | undefined {
    if (!hasVariable(value)) return value;
    const resolved = (this.resolved ??= new Map());
    if (resolved.has(name)) return resolved.get(name);
    const cycleStart = this.pending.findIndex((each) => each.name === name);
    if (cycleStart >= 0) {
      // No property in a cycle has a value, whatever fallbacks it has.
      for (const each of this.pending.slice(cycleStart)) each.isInCycle = true;
      return undefined;
    }
    this.pending.push({ name, isInCycle: false });
    try {
      const substituted = this.substitute(value, spend, depth + 1);
      resolved.set(name, this.pending.at(-1)?.isInCycle ? undefined : substituted);
    } finally {
      this.pending.pop();
    }
    return resolved.get(name);
  }

  /** Replaces each var() in a value. Returns undefined if one of them has neither a value nor a fallback. */
  substitute(value: string, spend: Spend, depth = 0): string | undefined {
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
      if (depth > MAX_DEPTH) return undefined;
      const replacement =
        this.valueOf(name, depth, spend) ??
        (comma < 0 ? undefined : this.substitute(inside.slice(comma + 1), spend, depth + 1));
      if (replacement === undefined || result.length > MAX_VALUE_LENGTH) return undefined;
      spend(replacement.length >> 2);
      result = join(join(result, value.slice(from, found.index)), replacement);
      from = stringOrVar.lastIndex = end + 1;
    }
    return join(result, value.slice(from)).trim();
  }
}
