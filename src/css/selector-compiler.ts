// Compiles a selector into a test of an element. This is the adapter for css-what, which parses it, and for css-select,
// which matches it. In between, the tokens are rewritten:
//
// - What only jQuery knows, such as `:contains()`, is refused, and `:is()` forgives an invalid argument.
// - Each part that searches other elements, and each pseudo-class that css-select lacks or reads differently from a
//   browser, becomes a test of our own, which css-select calls through its option `pseudos`.

import type { Options } from "css-select";
import type { AttributeSelector, PseudoSelector, SelectorType, Selector as Token } from "css-what";
import { OctavoError } from "../base/error.js";
import { loadSelectors } from "../base/lazy.js";
import type { MatchNode, NodeTest } from "./element-tree.js";
import {
  ALIASES,
  hasMismatch,
  isRightToLeft,
  NEVER_IN_PRINT,
  PRINTED_PSEUDO_ELEMENTS,
  TESTS,
  UNPRINTED_PSEUDO_ELEMENTS,
} from "./pseudo-classes.js";
import { anyChild, anyDescendant, anyInDirection, positionAmong, remembered } from "./searches.js";

/** Stands for "&", which css-what cannot parse. */
export const NESTING_PSEUDO_CLASS = "-octavo-parent";

/** How a document's selectors are read. */
export interface SelectorMode {
  /** It is the same for all modes that agree in the next three fields. */
  readonly name: string;
  /** HTML's tag names ignore case, and XML's do not. */
  readonly isHtml: boolean;
  /** Whether classes and ids ignore case, as in quirks mode. */
  readonly ignoresCase: boolean;
  /** Whether to assume that the value of an <input> does not match its `pattern`. */
  readonly failsPatterns: boolean;
  /** Replaces the placeholders of interpolated values in a text. */
  readonly fill: (text: string) => string;
  /** This document's compiled lists of selectors that have placeholders. */
  readonly filledLists: Map<object, readonly CompiledSelector[] | null>;
}

const unchanged = (text: string) => text;

/** A test keeps its mode in memory. So one that serves many documents gets a mode that holds nothing of any of them. */
export const withoutValues = (mode: SelectorMode): SelectorMode => ({
  ...mode,
  fill: unchanged,
  filledLists: new Map(),
});

export interface CompiledSelector {
  /** Undefined if it selects nothing that is printed. */
  readonly test: NodeTest | undefined;
  /** The pseudo-element that is selected, such as "before". It is empty for the element itself. */
  readonly pseudoElement: string;
  /** An id counts 1,000,000, a class 1,000, and a tag name 1. */
  readonly specificity: number;
  /** Whether it asks if a field is valid, which may depend on a `pattern`. */
  readonly checksValidity: boolean;
}

/** The selectors that "&" stands for. Those of an @scope rule add no specificity. */
interface NestingContext {
  readonly selectors: readonly CompiledSelector[];
  readonly isScope: boolean;
}

/** Tokens for css-select, and the specificity of those that they replace. */
interface RewrittenSelector {
  readonly tokens: Token[];
  readonly specificity: number;
}

const [ID, CLASS] = [1e6, 1e3];
const isCombinator = ({ type }: Token) => /^(?:descendant|child|adjacent|sibling)$/.test(type);
const highest = (list: readonly { specificity: number }[]) =>
  list.reduce((max, { specificity }) => Math.max(max, specificity), 0);
const never: NodeTest = () => false;

/** Like the libraries, this file throws for an invalid selector. `compileSelector` catches it. */
function refuse(): never {
  throw new SyntaxError("The selector is invalid.");
}

/** Returns undefined if `read` meets an invalid selector. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof OctavoError || error instanceof RangeError) throw error;
    return undefined;
  }
}

/** css-what refuses an empty `:is()`, which is valid and matches nothing. */
const parse = (text: string) => loadSelectors().parse(text.replace(/(?<!\\):(?:is|where)\(\s*\)/g, ":not(*)"));

/** What "&" means, for each list of selectors. All the rules that are nested in one share its answers. */
const nestingMeanings = new WeakMap<readonly CompiledSelector[], CompiledSelector>();
/** By the names of the mode and of the pseudo-class. */
const aliasTests = new Map<string, NodeTest>();

function combine(selectors: readonly CompiledSelector[]): CompiledSelector {
  const ofElements = selectors.filter(({ pseudoElement }) => !pseudoElement);
  const test = remembered((node) => {
    node.tree.spend(2 * ofElements.length);
    return ofElements.some((each) => each.test?.(node));
  });
  const checksValidity = ofElements.some((each) => each.checksValidity);
  const combined = { test, pseudoElement: "", specificity: highest(ofElements), checksValidity };
  nestingMeanings.set(selectors, combined);
  return combined;
}

class SelectorCompiler {
  checksValidity = false;
  private readonly pseudos: Record<string, NodeTest> = {};
  private count = 0;
  private isInsideHas = false;

  constructor(
    private readonly mode: SelectorMode,
    private readonly nesting: NestingContext | undefined,
    /** Whether the selector is one of `ALIASES`. */
    private readonly isOurs = false,
  ) {}

  compile(list: readonly RewrittenSelector[]): NodeTest {
    const { isHtml, ignoresCase } = this.mode;
    const { pseudos } = this;
    const options = { adapter: ADAPTER, pseudos, xmlMode: !isHtml, quirksMode: ignoresCase, relativeSelector: false };
    return loadSelectors().compile<MatchNode, MatchNode>(
      list.map(({ tokens }) => tokens),
      options,
    );
  }

  /** A pseudo-class that calls a test of our own. */
  private tokenFor(test: NodeTest): Token {
    const name = `test${this.count++}`;
    this.pseudos[name] = (node) => {
      node.tree.spend(2);
      return test(node);
    };
    return { type: "pseudo" as SelectorType.Pseudo, name, data: null };
  }

  private own(test: NodeTest, specificity = CLASS): RewrittenSelector {
    return { tokens: [this.tokenFor(test)], specificity };
  }

  /** An argument of `:has()` is matched from left to right, starting at the element that has the pseudo-class. */
  private compileRelative(tokens: readonly Token[]): { test: NodeTest; specificity: number } {
    let [end, specificity] = [tokens.length, 0];
    let rest: NodeTest | undefined;
    for (let at = end - 1; at >= -1 && end > 0; at--) {
      const combinator = tokens[at];
      if (combinator && !isCombinator(combinator)) continue;
      const compound = this.rewrite(tokens.slice(at + 1, end));
      if (rest) compound.tokens.unshift(this.tokenFor(rest));
      const test = this.compile([compound]);
      const type: string = combinator?.type ?? "descendant";
      if (type === "adjacent") rest = ({ next }) => next !== undefined && test(next);
      else
        rest = type === "sibling" ? anyInDirection("next", test) : (type === "child" ? anyChild : anyDescendant)(test);
      specificity += compound.specificity;
      end = at;
    }
    return { test: rest ?? refuse(), specificity };
  }

  private rewriteHas(list: readonly Token[][]): RewrittenSelector {
    if (this.isInsideHas) refuse();
    this.isInsideHas = true;
    const compiled = attempt(() => list.map((tokens) => this.compileRelative(tokens)));
    this.isInsideHas = false;
    return compiled ? this.own((node) => compiled.some(({ test }) => test(node)), highest(compiled)) : refuse();
  }

  /** `:is()`, `:where()`, `:not()` or `:has()`. */
  private rewriteLogical(token: PseudoSelector, list: readonly Token[][]): RewrittenSelector {
    const { name } = token;
    if (name === "has") return this.rewriteHas(list);
    if (name !== "is" && name !== "where" && name !== "not") refuse();
    const valid = list.flatMap((each) =>
      name === "not" ? this.rewrite(each) : (attempt(() => this.rewrite(each)) ?? []),
    );
    const specificity = name === "where" ? 0 : highest(valid);
    return { tokens: [{ ...token, data: valid.map(({ tokens }) => tokens) }], specificity };
  }

  private rewriteNth(name: string, argument: string): RewrittenSelector {
    const at = argument.search(/\sof\b/i);
    const matches = loadSelectors().nthCheck(at < 0 ? argument : argument.slice(0, at));
    const [fromEnd, isOfType] = [name.includes("last"), name.endsWith("type")];
    if (at < 0 && !isOfType)
      return this.own(({ index, siblings }) => matches(index < 0 ? 0 : fromEnd ? siblings.length - 1 - index : index));
    if (at < 0) return this.own((node) => matches((fromEnd ? positionOfTypeFromEnd : positionOfType)(node)));
    if (isOfType) refuse();
    const list = parse(argument.slice(at + " of".length)).map((tokens) => this.rewrite(tokens));
    const counts = list.length > 0 ? remembered(this.compile(list)) : refuse();
    const position = positionAmong(counts, fromEnd);
    return this.own((node) => counts(node) && matches(position(node)), CLASS + highest(list));
  }

  private rewriteNesting(): RewrittenSelector {
    const { selectors, isScope } = this.nesting ?? {};
    if (!selectors) return this.own((node) => !node.parent, 0);
    const { test = never, specificity, checksValidity } = nestingMeanings.get(selectors) ?? combine(selectors);
    this.checksValidity ||= checksValidity;
    return this.own(test, isScope ? 0 : specificity);
  }

  private rewriteAlias(name: string, text: string): RewrittenSelector {
    this.checksValidity ||= name.endsWith("valid");
    const key = `${this.mode.name} ${name}`;
    let test = aliasTests.get(key);
    if (!test) {
      const compiler = new SelectorCompiler(withoutValues(this.mode), undefined, true);
      test = compiler.compile(parse(text).map((tokens) => compiler.rewrite(tokens)));
      aliasTests.set(key, test);
    }
    return this.own(test);
  }

  private rewritePseudoClass(token: PseudoSelector): RewrittenSelector {
    const { name, data } = token;
    if (NEVER_IN_PRINT.test(name)) return this.own(never);
    if (Array.isArray(data)) return this.rewriteLogical(token, data);
    if (name === NESTING_PSEUDO_CLASS) return this.rewriteNesting();
    if (data !== null) {
      const argument = this.mode.fill(data).trim();
      if (/^nth-(?:last-)?(?:child|of-type)$/.test(name)) return this.rewriteNth(name, data);
      if (name === "lang" && argument) return { tokens: [{ ...token, data: argument }], specificity: CLASS };
      if (name === "-webkit-any") return this.own(this.compile(parse(data).map((each) => this.rewrite(each))));
      const direction = name === "dir" && argument ? argument.toLowerCase() : refuse();
      return this.own((node) => direction === (isRightToLeft(node) ? "rtl" : "ltr"));
    }
    if (name === "scope")
      return this.nesting?.isScope
        ? { ...this.rewriteNesting(), specificity: CLASS }
        : this.own((node) => !node.parent);
    if (name.startsWith("-octavo-") && !this.isOurs) refuse();
    const { failsPatterns } = this.mode;
    if (name === "-octavo-mismatch") return this.own((node) => hasMismatch(node, failsPatterns));
    const alias = ALIASES.get(name);
    return alias ? this.rewriteAlias(name, alias) : this.own(TESTS.get(name) ?? refuse());
  }

  private rewriteAttribute(token: AttributeSelector): RewrittenSelector {
    const { namespace, name, action, ignoreCase } = token;
    const value = this.mode.fill(token.value);
    const specificity = name === "id" && ignoreCase === "quirks" ? ID : CLASS;
    if (action === "not") refuse();
    if (action === "element" && value === "") return this.own(never);
    // Our trees keep an attribute's prefix in its name. The only one that selectors meet is xlink.
    const names = namespace === "*" ? [name, `xlink:${name}`] : [namespace ? `${namespace}:${name}` : name];
    const list = names.map((each) => ({ tokens: [{ ...token, name: each, value, namespace: null }], specificity }));
    return list.length === 1 && list[0] ? list[0] : this.own(this.compile(list));
  }

  private rewriteSimple(token: Token): RewrittenSelector {
    if (token.type === "pseudo") return this.rewritePseudoClass(token);
    if (token.type === "attribute") return this.rewriteAttribute(token);
    if (token.type !== "tag" && token.type !== "universal") refuse();
    return { tokens: [{ ...token, namespace: null }], specificity: Number(token.type === "tag") };
  }

  rewrite(all: readonly Token[]): RewrittenSelector {
    let tokens: Token[] = [];
    let [specificity, isAtStart] = [0, true];
    for (const token of all) {
      const type: string = token.type;
      if (isCombinator(token)) {
        if (isAtStart) refuse();
        if (type === "child" || type === "adjacent") tokens.push(token);
        else {
          const left = this.compile([{ tokens, specificity }]);
          tokens = [this.tokenFor(anyInDirection(type === "sibling" ? "previous" : "parent", left))];
        }
      } else {
        if (!isAtStart && (type === "tag" || type === "universal")) refuse();
        const simple = this.rewriteSimple(token);
        tokens.push(...simple.tokens);
        specificity += simple.specificity;
      }
      isAtStart = isCombinator(token);
    }
    return isAtStart ? refuse() : { tokens, specificity };
  }
}

const positionOfType = positionAmong(({ name }) => name, false);
const positionOfTypeFromEnd = positionAmong(({ name }) => name, true);

/** Returns undefined if the selector is invalid. */
export function compileSelector(
  text: string,
  mode: SelectorMode,
  nesting?: NestingContext,
): CompiledSelector | undefined {
  return attempt(() => {
    const [all = refuse()] = parse(text);
    const at = all.findIndex(({ type }) => type === "pseudo-element");
    const [pseudo, ...after] = at < 0 ? [] : all.slice(at);
    const pseudoElement = pseudo?.type === "pseudo-element" ? pseudo.name : "";
    const isPrinted = !pseudo || PRINTED_PSEUDO_ELEMENTS.test(pseudoElement);
    if (!isPrinted && !UNPRINTED_PSEUDO_ELEMENTS.test(pseudoElement)) refuse();
    // Only a state such as :hover, or another pseudo-element, may follow a pseudo-element.
    if (!after.every(({ type }) => type === "pseudo" || type === "pseudo-element")) refuse();
    const subject = pseudo ? all.slice(0, at) : all;
    const last = subject.at(-1);
    if (pseudo && (!last || isCombinator(last))) subject.push(...parse("*").flat());
    const compiler = new SelectorCompiler(mode, nesting);
    const rewritten = compiler.rewrite(subject);
    return {
      test: isPrinted && after.length === 0 ? compiler.compile([rewritten]) : undefined,
      pseudoElement,
      specificity: rewritten.specificity + (pseudo ? 1 : 0),
      checksValidity: compiler.checksValidity,
    };
  });
}

function visit(node: MatchNode): MatchNode {
  node.tree.spend(2);
  return node;
}

/** The methods that give lists are for searches that are slow in a long table. This file does those itself. */
const ADAPTER: NonNullable<Options<MatchNode, MatchNode>["adapter"]> = {
  isTag: (_): _ is MatchNode => true,
  getName: (node) => visit(node).name,
  getAttributeValue: (node, name) => visit(node).attribute(name),
  hasAttrib: (node, name) => visit(node).attribute(name) !== undefined,
  getParent: (node) => visit(node).parent ?? null,
  prevElementSibling: (node) => visit(node).previous ?? null,
  getChildren: (node) => [...node.children],
  getSiblings: (node) => [...node.siblings],
  getText: () => "",
  removeSubsets: (nodes) => nodes,
};
