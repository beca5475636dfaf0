// Groups tokens into rules and declarations, and recovers from errors, by section 5 of CSS Syntax Level 3.

import { type CssSource, type Declaration, decodeEscapes } from "./syntax.js";
import { CssTokens, TOKEN } from "./tokens.js";

/** A rule or a declaration, by the indices of its tokens. */
export interface CssStatement {
  readonly first: number;
  /** The "{" of a rule with a block. Otherwise it is the ";", or whatever else ends the statement. */
  readonly end: number;
  readonly hasBlock: boolean;
}

/**
 * The statements from `from` until before `to`. A "sheet" holds only rules, a "block" holds rules and declarations, and
 * "declarations" are such as a `style` attribute holds.
 */
export function statementsIn(
  tokens: CssTokens,
  from: number,
  to: number,
  context: "sheet" | "block" | "declarations",
): CssStatement[] {
  const statements: CssStatement[] = [];
  const isSheet = context === "sheet";
  for (let first = tokens.skipBlanks(from); first < to; first = tokens.skipBlanks(first + 1)) {
    const type = tokens.typeAt(first);
    if (isSheet ? type === TOKEN.htmlCommentStart || type === TOKEN.htmlCommentEnd : type === TOKEN.semicolon) continue;
    const isAtRule = type === TOKEN.atKeyword;
    const endsAtSemicolon = isAtRule || !isSheet;
    // The value of a custom property may hold braces.
    const endsAtBlock = isAtRule || isSheet || (context === "block" && !tokens.textAt(first).startsWith("--"));
    let end = first;
    for (; end < to; end = tokens.lastOf(end) + 1) {
      const found = tokens.typeAt(end);
      if ((found === TOKEN.semicolon && endsAtSemicolon) || (found === TOKEN.openCurly && endsAtBlock)) break;
    }
    const hasBlock = end < to && tokens.typeAt(end) === TOKEN.openCurly;
    statements.push({ first, end: Math.min(end, to), hasBlock });
    first = tokens.lastOf(end);
  }
  return statements;
}

/** Values such as `1px\9` were written so that only Internet Explorer would read them. */
const EXPLORER_HACK = /\\[09]\/?$/;

/** Returns undefined if a browser would drop the declaration, whatever its property. */
function readValue(tokens: CssTokens, from: number, to: number): Pick<Declaration, "value" | "important"> | undefined {
  let end = to;
  const closers: number[] = [];
  for (let at = from; at < end; at++) {
    const type = tokens.typeAt(at);
    if (at === closers.at(-1)) closers.pop();
    else if (tokens.lastOf(at) > at) closers.push(tokens.lastOf(at));
    else if (type === TOKEN.badString || type === TOKEN.badUrl) return undefined;
    else if (type === TOKEN.closeRound || type === TOKEN.closeSquare || type === TOKEN.closeCurly) return undefined;
    else if (type === TOKEN.delimiter && closers.length === 0 && tokens.textAt(at) === "!") {
      if (decodeEscapes(tokens.textBetween(at + 1, to)).toLowerCase() !== "important") return undefined;
      end = at;
    }
  }
  // The end of the text closes functions, as in `color: rgb(0, 0, 0`.
  const unclosed = ")".repeat(closers.length);
  return { value: tokens.textBetween(from, end) + unclosed, important: end < to };
}

/** Parses the body of a rule, or a `style` attribute. `start` is the offset of the text, if it has a place to report. */
export function parseDeclarations(text: string, start?: number): Declaration[] {
  const declarations: Declaration[] = [];
  if (text === "") return declarations;
  const tokens = new CssTokens(text);
  for (const { first, end } of statementsIn(tokens, 0, tokens.count, "declarations")) {
    const colon = tokens.skipBlanks(first + 1);
    if (tokens.typeAt(first) !== TOKEN.ident || tokens.typeAt(colon) !== TOKEN.colon) continue;
    const written = tokens.textAt(first);
    const name = written.includes("\\") ? decodeEscapes(written) : written;
    const isCustom = name.startsWith("--");
    const read = readValue(tokens, colon + 1, end);
    if (!read || (!isCustom && (read.value === "" || EXPLORER_HACK.test(read.value)))) continue;
    const { value, important } = read;
    const offset = start === undefined ? undefined : start + tokens.startOf(first);
    declarations.push({ name: isCustom ? name : name.toLowerCase(), value, important, source: undefined, offset });
  }
  return declarations;
}

/** Declarations in a sheet, which are parsed only when they are first needed. */
export class DeclarationBlock {
  private parsed: readonly Declaration[] | undefined;

  constructor(
    private readonly sheetText: string,
    private readonly start: number,
    private readonly end: number,
  ) {}

  /** One parsed sheet serves many documents, and each has its own `source` for it. */
  declarationsFrom(source: CssSource): Declaration[] {
    this.parsed ??= parseDeclarations(this.sheetText.slice(this.start, this.end), this.start);
    return this.parsed.map(({ name, value, important, offset }) => ({ name, value, important, source, offset }));
  }
}
