// Reads the text of a style sheet into an index of its rules. The result depends on nothing but the text, so it is made
// once and serves every document that has the sheet. Conditions and layers are left for sheets.ts to work out.

import { BoundedCache } from "../base/cache.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import { pathOf } from "../base/path.js";
import { SelectorList, type SheetSelector } from "./selector-list.js";
import { type CssStatement, DeclarationBlock, statementsIn } from "./statements.js";
import { type CssSource, decodeEscapes, split } from "./syntax.js";
import { CssTokens, TOKEN } from "./tokens.js";

/** An at-rule that holds other rules: @media, @supports, @layer, @container or @scope. */
export interface RuleGroup {
  readonly name: string;
  readonly prelude: string;
  readonly parent: RuleGroup | undefined;
}

/** The declarations of a style rule. A rule that has rules between its declarations gives several of these. */
export interface ParsedStyleRule {
  readonly selectors: SelectorList;
  readonly block: DeclarationBlock;
  readonly group: RuleGroup | undefined;
}

export interface IndexedSelector {
  readonly selector: SheetSelector;
  readonly rule: ParsedStyleRule;
  /** Its position among all the selectors of the sheet. */
  readonly order: number;
}

/** An at-rule that counts whether or not an element uses it, such as @import or @page. Also a rule inside one. */
export interface ParsedAtRule {
  /** It is empty for a keyframe. */
  readonly name: string;
  readonly prelude: string;
  readonly offset: number;
  readonly group: RuleGroup | undefined;
  readonly block: DeclarationBlock;
  /** Keyframes, or the margin boxes of a page. */
  readonly children: readonly ParsedAtRule[];
}

const GROUPS = /^(?:media|supports|layer|container|scope)$/;
const DEFINITIONS = /^(?:page|font-face|property|counter-style|(?:-webkit-)?keyframes)$/;

interface BlockContext {
  /** Those of the enclosing style rule. */
  readonly selectors: SelectorList | undefined;
  readonly group: RuleGroup | undefined;
  readonly depth: number;
}

export interface ParsedSheet {
  /** No other parsed sheet has the same. */
  readonly id: number;
  /** The selectors, by a key that an element must have to match them. See `SheetSelector.key`. */
  readonly index: ReadonlyMap<string, readonly IndexedSelector[]>;
  readonly atRules: readonly ParsedAtRule[];
  readonly selectorCount: number;
  readonly tokenCount: number;
}

export const tooManyTokensError = (source: CssSource, offset: number) =>
  limitExceeded(
    "styleTokens",
    "The size of the style sheets",
    pathOf(...source.pathAt(offset)),
    "remove unused rules.",
  );

export const tooDeepError = (source: CssSource, offset: number) =>
  limitExceeded("styleNesting", "The nesting of rules and imports", pathOf(...source.pathAt(offset)), "flatten them.");

class SheetReader {
  readonly index = new Map<string, IndexedSelector[]>();
  readonly atRules: ParsedAtRule[] = [];
  selectorCount = 0;
  private allowsImport = true;

  constructor(
    private readonly tokens: CssTokens,
    private readonly source: CssSource,
  ) {}

  private blockBetween(from: number, to: number): DeclarationBlock {
    const { tokens } = this;
    return new DeclarationBlock(tokens.text, tokens.startOf(from), tokens.startOf(to));
  }

  private addStyleRule(from: number, to: number, { selectors, group }: BlockContext): void {
    if (!selectors) return;
    const rule = { selectors, group, block: this.blockBetween(from, to) };
    for (const selector of selectors.selectors) {
      // Each run of declarations repeats the selectors of its rule, so there can be more of them than tokens.
      if (this.selectorCount >= LIMITS.styleTokens) throw tooManyTokensError(this.source, this.tokens.startOf(from));
      const entry = { selector, rule, order: this.selectorCount++ };
      const entries = this.index.get(selector.key);
      if (entries) entries.push(entry);
      else this.index.set(selector.key, [entry]);
    }
  }

  /** The name of an at-rule, or "" for any other statement. */
  private nameOf({ first }: CssStatement): string {
    const isAtRule = this.tokens.typeAt(first) === TOKEN.atKeyword;
    return isAtRule ? decodeEscapes(this.tokens.textAt(first).slice(1)).toLowerCase() : "";
  }

  private describe(statement: CssStatement, group: RuleGroup | undefined, hasChildren = false): ParsedAtRule {
    const { tokens } = this;
    const { first, end } = statement;
    const name = this.nameOf(statement);
    const [from, to] = statement.hasBlock ? [end + 1, tokens.lastOf(end)] : [end, end];
    const inside = hasChildren ? statementsIn(tokens, from, to, "block").filter(({ hasBlock }) => hasBlock) : [];
    return {
      name: name.replace(/^-webkit-/, ""),
      prelude: tokens.textBetween(name ? first + 1 : first, end),
      offset: tokens.startOf(first),
      group,
      block: this.blockBetween(from, to),
      children: inside.map((child) => this.describe(child, group)),
    };
  }

  private readGroup(statement: CssStatement, context: BlockContext): void {
    const { tokens } = this;
    const rule = this.describe(statement, context.group);
    const { name, prelude } = rule;
    if (name === "layer" && split(prelude, ",").length > 1) return;
    const group = { name, prelude, parent: context.group };
    // The layers' order is that in which they first appear, even with no rule in them that is used.
    if (name === "layer") this.atRules.push({ ...rule, prelude: "", group });
    const start = tokens.skipBlanks(statement.first + 1);
    const isScoped = name === "scope" && tokens.typeAt(start) === TOKEN.openRound;
    const selectors = isScoped
      ? new SelectorList(tokens, start + 1, tokens.lastOf(start), context.selectors, true)
      : context.selectors;
    this.read(statement.end + 1, tokens.lastOf(statement.end), { selectors, group, depth: context.depth + 1 });
  }

  private readAtRule(name: string, statement: CssStatement, context: BlockContext): void {
    const { hasBlock } = statement;
    if (hasBlock && GROUPS.test(name)) this.readGroup(statement, context);
    else if (hasBlock && DEFINITIONS.test(name) && !context.selectors)
      this.atRules.push(this.describe(statement, context.group, true));
    else {
      if (!hasBlock && (name === "layer" || (name === "import" && this.allowsImport && context.depth === 0)))
        this.atRules.push(this.describe(statement, context.group));
      return;
    }
    this.allowsImport = false;
  }

  read(from: number, to: number, context: BlockContext): void {
    const { tokens } = this;
    if (context.depth > LIMITS.styleNesting) throw tooDeepError(this.source, tokens.startOf(from));
    let firstDeclaration: number | undefined;
    for (const statement of statementsIn(tokens, from, to, context.selectors ? "block" : "sheet")) {
      const { first, end, hasBlock } = statement;
      const name = this.nameOf(statement);
      if (!name && !hasBlock) {
        firstDeclaration ??= first;
        continue;
      }
      // Declarations after a nested rule come after it in the cascade too.
      if (firstDeclaration !== undefined) this.addStyleRule(firstDeclaration, first, context);
      firstDeclaration = undefined;
      if (name) this.readAtRule(name, statement, context);
      else {
        const selectors = new SelectorList(tokens, first, end, context.selectors);
        this.allowsImport &&= !selectors.isWellFormed;
        this.read(end + 1, tokens.lastOf(end), { selectors, group: context.group, depth: context.depth + 1 });
      }
    }
    if (firstDeclaration !== undefined) this.addStyleRule(firstDeclaration, to, context);
  }
}

/** The weight of a sheet is the length of its text, and some more for what even an empty one takes. */
const parsedSheets = new BoundedCache<string, ParsedSheet>(5_000_000);

let parsedCount = 0;

/** `source` serves only to locate an error. */
export function parseSheet(text: string, source: CssSource): ParsedSheet {
  const cached = parsedSheets.get(text);
  if (cached) return cached;
  // A part of a string keeps all of that string in memory, so the cache gets a copy.
  const copy = ` ${text}`.slice(1);
  let tokenCount = 0;
  const tokens = new CssTokens(copy, (offset) => {
    if (++tokenCount > LIMITS.styleTokens) throw tooManyTokensError(source, offset);
  });
  const reader = new SheetReader(tokens, source);
  reader.read(0, tokens.count, { selectors: undefined, group: undefined, depth: 0 });
  const { index, atRules, selectorCount } = reader;
  return parsedSheets.set(copy, { id: parsedCount++, index, atRules, selectorCount, tokenCount }, copy.length + 1000);
}
