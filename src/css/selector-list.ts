// The selectors of a style rule. When a sheet is read, a glance at their tokens finds the keys to index them by. They are
// parsed and compiled only when an element has those keys.

import {
  type CompiledSelector,
  compileSelector,
  NESTING_PSEUDO_CLASS,
  type SelectorMode,
  withoutValues,
} from "./selector-compiler.js";
import { decodeEscapes, hasPlaceholder } from "./syntax.js";
import { type CssTokens, TOKEN } from "./tokens.js";

export interface SheetSelector {
  /** Its place in its list. */
  readonly index: number;
  /** As it was written. */
  readonly text: string;
  /** With a pseudo-class in the place of each "&", and before a nested selector that has none. */
  readonly absoluteText: string;
  /** What the element itself must have, in lower case: "#id", ".class", "[attribute", a tag name, or else "*". */
  readonly key: string;
  /** Keys that its ancestors must have. */
  readonly ancestorKeys: readonly string[];
}

/** The higher a key's rank, the fewer elements have it. */
const rankOf = (key: string) => (key === "*" ? -2 : "[.#".indexOf(key.charAt(0)));

const nameAt = (tokens: CssTokens, at: number) => decodeEscapes(tokens.textAt(at)).toLowerCase();

/** The key that the token at `at` stands for, or "*". */
function keyAt(tokens: CssTokens, at: number, previous: string): string {
  const type = tokens.typeAt(at);
  if (type === TOKEN.hash) return nameAt(tokens, at);
  const name = type === TOKEN.openSquare ? tokens.skipBlanks(at + 1) : at;
  const hasNamespace = tokens.textAt(name + 1) === "|" && tokens.textAt(name + 2) !== "=";
  if (tokens.typeAt(name) !== TOKEN.ident || previous === ":" || hasNamespace) return "*";
  return (name > at ? "[" : previous === "." ? "." : "") + nameAt(tokens, name);
}

/** `parentKey` is the key that "&" stands for. */
function findKeys(tokens: CssTokens, from: number, to: number, parentKey: string) {
  const ancestorKeys: string[] = [];
  let [key, previous, combinator] = ["*", "", ""];
  for (let at = from; at < to; at = tokens.lastOf(at) + 1) {
    const type = tokens.typeAt(at);
    if (type === TOKEN.comment) continue;
    const text = type === TOKEN.space ? " " : tokens.textAt(at);
    if (/^[ >+~]$/.test(text)) combinator = combinator.trim() || text;
    else {
      if (key !== "*" && (combinator === " " || combinator === ">")) ancestorKeys.push(key);
      if (combinator) key = "*";
      combinator = "";
      const found = text === "&" ? parentKey : keyAt(tokens, at, previous);
      if (rankOf(found) > rankOf(key) && !hasPlaceholder(found)) key = found;
    }
    previous = text;
  }
  return { key, ancestorKeys };
}

/** Whether the tokens can be a selector. css-what accepts some that a browser does not, such as `.1a` and `[a=1]`. */
function isWellFormed(tokens: CssTokens, from: number, to: number): boolean {
  for (let at = from; at < to; at++) {
    const type = tokens.typeAt(at);
    // The arguments of a pseudo-class are checked when it is compiled.
    if (type === TOKEN.function) at = tokens.lastOf(at);
    else if (type === TOKEN.hash ? /^#-?\d/.test(tokens.textAt(at)) : !SELECTOR_TOKENS.has(type)) return false;
    else if (type === TOKEN.delimiter && !".*>+~|&=^$".includes(tokens.textAt(at))) return false;
  }
  return tokens.skipBlanks(from) < to;
}

const SELECTOR_TOKENS = new Set<number>([
  ...[TOKEN.ident, TOKEN.string, TOKEN.delimiter, TOKEN.space, TOKEN.comment, TOKEN.colon],
  ...[TOKEN.openSquare, TOKEN.closeSquare],
]);

function absoluteTextOf(tokens: CssTokens, from: number, to: number, parent: SelectorList | undefined): string {
  let [text, hasNesting] = ["", false];
  for (let at = from; at < to; at++) {
    const token = tokens.typeAt(at) === TOKEN.comment ? "" : tokens.textAt(at);
    hasNesting ||= token === "&" || (token === "scope" && tokens.textAt(at - 1) === ":" && parent?.isScope === true);
    text += token === "&" ? `:${NESTING_PSEUDO_CLASS}()` : token;
  }
  const isRelative = parent && (!hasNesting || /^\s*[>+~]/.test(text));
  return isRelative ? `:${NESTING_PSEUDO_CLASS}() ${text}` : text;
}

export class SelectorList {
  /** It is empty if the list is not well formed. */
  readonly selectors: readonly SheetSelector[];
  readonly offset: number;
  /** The length of its longest selector, with those of the rules that it is nested in. */
  readonly length: number;
  /** Whether it depends on a document's interpolated values. */
  readonly hasPlaceholder: boolean;
  /** By the name of the mode. Null if the list is invalid. */
  private compiled: Map<string, readonly CompiledSelector[] | null> | undefined;

  /** `parent` belongs to the rule that this one is nested in. `isScope` is for the roots of an @scope rule. */
  constructor(
    tokens: CssTokens,
    from: number,
    to: number,
    private readonly parent: SelectorList | undefined,
    readonly isScope = false,
  ) {
    const ranges = tokens.splitAtCommas(from, to);
    const parentKey = (parent?.selectors.length === 1 && parent.selectors[0]?.key) || "*";
    const isValid = ranges.every(([first, end]) => isWellFormed(tokens, first, end));
    this.selectors = (isValid ? ranges : []).map(([first, end], index) => {
      const text = tokens.textBetween(first, end, "");
      const absoluteText = parent || text.includes("&") ? absoluteTextOf(tokens, first, end, parent) : text;
      const { key, ancestorKeys } = findKeys(tokens, first, end, parentKey);
      return { index, text, absoluteText, key, ancestorKeys };
    });
    this.offset = tokens.startOf(from);
    this.length = this.selectors.reduce((max, { text }) => Math.max(max, text.length), 0) + (parent?.length ?? 0);
    this.hasPlaceholder = parent?.hasPlaceholder || this.selectors.some(({ text }) => hasPlaceholder(text));
  }

  get isWellFormed(): boolean {
    return this.selectors.length > 0;
  }

  /** Returns undefined if any selector is invalid, since a browser then drops the whole rule. */
  compile(mode: SelectorMode): readonly CompiledSelector[] | undefined {
    // What depends on a document's values is kept with that document, and never with the sheet.
    const cached = this.hasPlaceholder ? mode.filledLists.get(this) : this.compiled?.get(mode.name);
    if (cached !== undefined) return cached ?? undefined;
    const selectors = this.parent?.compile(mode);
    const nesting = selectors && { selectors, isScope: this.parent?.isScope ?? false };
    const isPossible = this.isWellFormed && (nesting || !this.parent);
    const ownMode = this.hasPlaceholder ? mode : withoutValues(mode);
    const all = isPossible
      ? this.selectors.map(({ absoluteText }) => compileSelector(absoluteText, ownMode, nesting))
      : [];
    const result = isPossible && all.every((each) => each !== undefined) ? all : null;
    if (this.hasPlaceholder) mode.filledLists.set(this, result);
    else (this.compiled ??= new Map()).set(mode.name, result);
    return result ?? undefined;
  }
}
