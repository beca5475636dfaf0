// Splits code into tokens with highlight.js. The library has these traps:
//
// - Its patterns can take quadratic time, so long code is not given to it.
// - It guesses the language of some embedded code, among those that happen to be loaded, and embeds without end. Here a
//   language embeds only those that it lists, and they embed nothing.
// - It can split a character, as after the backslash in "\😀", and it can add a newline.
// - A few grammars use the runtime's Unicode tables. The build patches those.

import { once } from "../../../base/lazy.js";
import { type GrammarMode, LANGUAGES } from "./languages.js";

/** The kinds of token that have a style of their own, each with the scopes of highlight.js that it stands for. */
const SCOPES = {
  keyword: "keyword name selector-tag template-tag variable.language",
  string: "string regexp char code link",
  constant: "number literal symbol bullet variable.constant",
  comment: "comment quote meta.prompt",
  function: "title section built_in selector-id selector-class selector-pseudo",
  type: "type title.class",
  property: "attr attribute variable template-variable selector-attr",
  meta: "meta",
  inserted: "addition",
  deleted: "deletion",
};

export type TokenKind = keyof typeof SCOPES;

export interface CodeToken {
  text: string;
  /** Undefined for code that keeps the style of its block. */
  readonly kind: TokenKind | undefined;
}

const isKind = (name: string): name is TokenKind => name in SCOPES;
export const TOKEN_KINDS = Object.keys(SCOPES).filter(isKind);
const KINDS_BY_SCOPE = new Map(TOKEN_KINDS.flatMap((kind) => SCOPES[kind].split(" ").map((scope) => [scope, kind])));

/** In characters. Code is plain if it is longer, or has a longer line, or a longer name or stretch of white space. */
const MAX_LENGTH = 10_000;
const MAX_LINE_LENGTH = 1000;
const MAX_RUN_LENGTH = 200;

const hasLonger = (code: string, pattern: RegExp, max: number) =>
  code.match(pattern)?.some(({ length }) => length > max);

const isTooLong = (code: string) =>
  code.length > MAX_LENGTH ||
  hasLonger(code, /.+/g, MAX_LINE_LENGTH) ||
  hasLonger(code, /\s+|[\w$.]+/g, MAX_RUN_LENGTH);

/** Receives the text and the nested scopes that the library finds. It takes the place of the library's HTML writer. */
class TokenEmitter {
  readonly tokens: CodeToken[] = [];
  private readonly openKinds: (TokenKind | undefined)[] = [];

  addText(text: string): void {
    if (text !== "") this.tokens.push({ text, kind: this.openKinds.at(-1) });
  }

  /** "title.class.inherited" is a kind of "title.class". A "subst" is code inside a string. */
  openNode(scope: string): void {
    const [first = "", second] = scope.split(".");
    const kind = KINDS_BY_SCOPE.get(`${first}.${second}`) ?? KINDS_BY_SCOPE.get(first) ?? this.openKinds.at(-1);
    this.openKinds.push(scope === "subst" ? undefined : kind);
  }

  closeNode(): void {
    this.openKinds.pop();
  }

  __addSublanguage({ tokens }: TokenEmitter): void {
    for (const token of tokens) this.tokens.push(token);
  }

  readonly startScope = this.openNode;
  readonly endScope = this.closeNode;
  finalize(): void {}
  toHTML(): void {}
}

/** The library's own types would bring those of the DOM into the whole project. */
interface Highlighter {
  configure(options: { __emitter: typeof TokenEmitter }): void;
  registerLanguage(name: string, define: () => GrammarMode): void;
  highlight(code: string, options: { language: string }): { _emitter: TokenEmitter };
}

const loadHighlighter = once(() => {
  const library: Highlighter = require("#lazy/highlight");
  library.configure({ __emitter: TokenEmitter });
  return library;
});

const registered = new Set<string>();

/** Registers a grammar as `name`. Its embedded code is plain, unless that code's language is among `embeds`. */
function register(name: string, language: string, embeds: readonly string[] = []): void {
  const library = loadHighlighter();
  const grammar = registered.has(name) ? undefined : LANGUAGES[language]?.load()(library);
  if (!grammar) return;
  const modes = new Set([grammar]);
  for (const mode of modes) {
    const inner = [mode.contains?.flat(), mode.variants, mode.starts].flat();
    for (const each of inner) if (typeof each === "object") modes.add(each);
    if (mode.subLanguage === undefined) continue;
    const [embedded = ""] = [mode.subLanguage].flat();
    mode.subLanguage = embeds.includes(embedded) ? `embedded ${embedded}` : "none";
  }
  // The shell's list of commands has "install" and "test", which would stand out in "npm install" and "npm test".
  if (language === "bash" && typeof grammar.keywords === "object") delete grammar.keywords.built_in;
  library.registerLanguage(name, () => grammar);
  for (const each of embeds) register(`embedded ${each}`, each);
  registered.add(name);
}

/** What may belong to the character before it: a combining mark, a joiner or a variation selector, and all after it. */
const CONTINUATION = /^(?:[\u0300-\u036f\u20d0-\u20ff]|\u200d|[\ufe00-\ufe0f])[\x80-\uffff]*/;
const NOT_ASCII = /^[\x80-\uffff]+/;

/** Joins neighbours of one kind, and moves each boundary that could lie inside a character to after it. */
function mergeTokens(tokens: readonly CodeToken[]): CodeToken[] {
  const merged: CodeToken[] = [];
  let endsInAscii = true;
  for (const { text, kind } of tokens) {
    const last = merged.at(-1);
    const attached: string = (endsInAscii ? CONTINUATION : NOT_ASCII).exec(text)?.[0] ?? "";
    const moved = !last ? "" : last.kind === kind ? text : attached;
    if (last) last.text += moved;
    if (moved !== text) merged.push({ text: text.slice(moved.length), kind });
    endsInAscii = text.charCodeAt(text.length - 1) < 0x80;
  }
  return merged;
}

/** `language` is a key of `LANGUAGES`. The tokens' texts add up to the code. Returns undefined if it is to be plain. */
export function tokenize(code: string, language: string): CodeToken[] | undefined {
  if (isTooLong(code)) return undefined;
  register(language, language, LANGUAGES[language]?.embeds);
  const tokens = mergeTokens(loadHighlighter().highlight(code, { language })._emitter.tokens);
  return tokens.map(({ text }) => text).join("") === code ? tokens : undefined;
}
