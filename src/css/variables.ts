// Custom properties and var(), for HTML and SVG alike.
//
// A var() inside a custom property is resolved on the element that declares that property, and not on the element that
// uses it. So under `svg { --a: red; --b: var(--a) }`, `--b` stays red even in a descendant that sets `--a: blue`.
import { type Declaration, split } from "./syntax.js";

/** An `@property` rule. */
export interface Registration {
  readonly inherits: boolean;
  readonly initial: string | undefined;
}

/** These limits stop properties that refer to each other many times from growing exponentially. */
const MAX_VALUE_LENGTH = 10_000;
const MAX_DEPTH = 50;

export const hasVariable = (value: string) => /var\(/i.test(value);

/** The offset of the bracket that closes the one at `open`. */
function closingBracket(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")" && --depth === 0) return at;
  }
  return text.length;
}

/** The custom properties that one element declares, with a link to those of its parent. Nothing inherited is copied. */
export class CustomProperties {
  private readonly resolved = new Map<string, string | undefined>();

  /** `spend` is called with the cost of each substitution, and throws when the total is too high. */
  constructor(
    private readonly registered: ReadonlyMap<string, Registration>,
    private readonly spend: (work: number) => void,
    private readonly parent: CustomProperties | undefined = undefined,
    private readonly declared: ReadonlyMap<string, string> = new Map(),
  ) {}

  /** The custom properties of a child with these declarations, which go from the weakest to the strongest. */
  forChild(declarations: readonly Declaration[]): CustomProperties {
    const custom = declarations.filter(({ name }) => name.startsWith("--"));
    // A registered property may not be inherited, so then even a child that declares nothing differs from its parent.
    if (custom.length === 0 && this.registered.size === 0) return this;
    const declared = new Map(custom.map(({ name, value }) => [name, value]));
    return new CustomProperties(this.registered, this.spend, this, declared);
  }

  private valueOf(name: string, depth: number): string | undefined {
    const { inherits = true, initial } = this.registered.get(name) ?? {};
    for (let element: CustomProperties | undefined = this; element; element = element.parent) {
      const value = element.declared.get(name) ?? "unset";
      if (value === "initial" || (value === "unset" && !inherits)) break;
      if (value !== "inherit" && value !== "unset") return element.resolve(name, value, depth) ?? initial;
      this.spend(1);
    }
    return initial;
  }

  /** Resolves a property that this element declares, once. */
  private resolve(name: string, value: string, depth: number): string | undefined {
    if (!this.resolved.has(name)) {
      // A property that refers to itself finds this entry, and so has no value.
      this.resolved.set(name, undefined);
      this.resolved.set(name, this.substitute(value, depth + 1));
    }
    return this.resolved.get(name);
  }

  /** Replaces each var() in a value. Returns undefined if one of them has neither a value nor a fallback. */
  substitute(value: string, depth = 0): string | undefined {
    const stringOrVar = /"(?:[^"\\]+|\\.)*"?|'(?:[^'\\]+|\\.)*'?|var\(/gi;
    let [result, from] = ["", 0];
    for (let found = stringOrVar.exec(value); found; found = stringOrVar.exec(value)) {
      if (/^["']/.test(found[0])) continue;
      const end = closingBracket(value, stringOrVar.lastIndex - 1);
      const inside = value.slice(stringOrVar.lastIndex, end);
      this.spend(10 + inside.length);
      const [name = ""] = split(inside, ",");
      const comma = inside.indexOf(",");
      if (depth > MAX_DEPTH) return undefined;
      const replacement =
        this.valueOf(name, depth) ?? (comma < 0 ? undefined : this.substitute(inside.slice(comma + 1), depth + 1));
      if (replacement === undefined || result.length > MAX_VALUE_LENGTH) return undefined;
      this.spend(replacement.length >> 2);
      result += value.slice(from, found.index) + replacement;
      from = stringOrVar.lastIndex = end + 1;
    }
    return (result + value.slice(from)).trim();
  }
}
