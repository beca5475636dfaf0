// The adapter for css-tree's tokenizer, which decides where each string, comment, url() and escape ends.
//
// css-tree's own parser is not used. It reads a nested rule only if that starts with "&", recovers from errors at other
// places than a browser, and builds a tree for every rule, though most of a framework's rules are never used.

import { loadCssTokenizer } from "../base/lazy.js";

/** css-tree's numbers for the types of token. */
export const TOKEN = {
  end: 0,
  ident: 1,
  function: 2,
  atKeyword: 3,
  hash: 4,
  string: 5,
  badString: 6,
  badUrl: 8,
  delimiter: 9,
  number: 10,
  percentage: 11,
  dimension: 12,
  space: 13,
  htmlCommentStart: 14,
  htmlCommentEnd: 15,
  colon: 16,
  semicolon: 17,
  comma: 18,
  openSquare: 19,
  closeSquare: 20,
  openRound: 21,
  closeRound: 22,
  openCurly: 23,
  closeCurly: 24,
  comment: 25,
} as const;

/** The type of token that closes a block, by the type that opens it. */
const CLOSERS: readonly (number | undefined)[] = Object.assign([], {
  [TOKEN.function]: TOKEN.closeRound,
  [TOKEN.openRound]: TOKEN.closeRound,
  [TOKEN.openSquare]: TOKEN.closeSquare,
  [TOKEN.openCurly]: TOKEN.closeCurly,
});

/** The tokens of a text. Each is known by its index. */
export class CssTokens {
  private readonly types: number[] = [];
  private readonly starts: number[] = [];
  /** For a token that opens a block, the one that closes it. For any other token, itself. */
  private readonly lasts: number[] = [];

  /** `countToken` is called for each token, and can throw if there are too many. */
  constructor(
    readonly text: string,
    countToken?: (offset: number) => void,
  ) {
    const { types, starts, lasts } = this;
    const open: number[] = [];
    let awaited: number | undefined;
    loadCssTokenizer().tokenize(text, (type, start) => {
      countToken?.(start);
      const index = types.length;
      types.push(type);
      starts.push(start);
      lasts.push(index);
      if (type === awaited) lasts[open.pop() ?? 0] = index;
      else if (CLOSERS[type]) open.push(index);
      else return;
      awaited = open.length > 0 ? CLOSERS[this.typeAt(open.at(-1) ?? 0)] : undefined;
    });
    // The end of the text closes whatever is still open.
    for (const index of open) lasts[index] = types.length;
  }

  get count(): number {
    return this.types.length;
  }

  typeAt(index: number): number {
    return this.types[index] ?? TOKEN.end;
  }

  startOf(index: number): number {
    return this.starts[index] ?? this.text.length;
  }

  textAt(index: number): string {
    return this.text.slice(this.startOf(index), this.startOf(index + 1));
  }

  /** The token that closes the block which `index` opens, or else `index` itself. */
  lastOf(index: number): number {
    return this.lasts[index] ?? index;
  }

  isBlank(index: number): boolean {
    const type = this.types[index];
    return type === TOKEN.space || type === TOKEN.comment;
  }

  /** The first token from `index` on that is not white space or a comment. */
  skipBlanks(index: number): number {
    let at = index;
    while (this.isBlank(at)) at++;
    return at;
  }

  /** The text of the tokens from `from` until before `to`, without blanks at its ends. Each comment becomes `filler`. */
  textBetween(from: number, to: number, filler = " "): string {
    let end = to;
    while (end > from && this.isBlank(end - 1)) end--;
    let [text, first] = ["", Math.min(this.skipBlanks(from), end)];
    for (let at = first; at < end; at++) {
      if (this.types[at] !== TOKEN.comment) continue;
      text += this.text.slice(this.startOf(first), this.startOf(at)) + filler;
      first = at + 1;
    }
    return text + this.text.slice(this.startOf(first), this.startOf(end));
  }

  /** Splits a range at its commas that are outside brackets. */
  splitAtCommas(from: number, to: number): [from: number, to: number][] {
    const ranges: [number, number][] = [];
    let first = from;
    for (let at = from; at < to; at = this.lastOf(at) + 1) {
      if (this.types[at] !== TOKEN.comma) continue;
      ranges.push([first, at]);
      first = at + 1;
    }
    ranges.push([first, to]);
    return ranges;
  }
}
