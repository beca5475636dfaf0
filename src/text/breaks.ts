// Finds break opportunities, the places where a line may break, by the Unicode line breaking algorithm (UAX #14).
//
// The `linebreak` library handles any text. Ordinary words, numbers and punctuation take a fast path that does not load
// it: each character has one of a few classes, and a table says whether a line may break between two classes. If the
// table has no rule for a pair, the whole text goes to the library.

import { loadLinebreak } from "../base/lazy.js";

/** The index of each character before which a line may break, in order. The end of the text is not included. */
export function findBreaks(text: string): number[] {
  return plainBreaks(text) ?? generalBreaks(text);
}

/** Returns a function that gives the next break opportunity on each call, and finally the length of the text. */
export function breakIterator(text: string): () => number {
  const plain = plainBreaks(text);
  let index = 0;
  if (plain) return () => (index < plain.length ? (plain[index++] ?? 0) : text.length);
  return libraryBreaks(text);
}

/** UAX #14 allows a break between two brackets, which would cut a clause's number such as "2.1(b)(i)" in two. */
function isInClauseNumber(text: string, index: number): boolean {
  return text[index] === "(" && /[\dA-Z](?:\(\w{1,6}\))+$/.test(text.slice(Math.max(0, index - 40), index));
}

function libraryBreaks(text: string): () => number {
  const breaker = new (loadLinebreak().LineBreaker)(text);
  return () => {
    for (;;) {
      const position = breaker.nextBreak()?.position ?? text.length;
      if (!isInClauseNumber(text, position)) return position;
    }
  };
}

export const generalBreaks = (text: string): number[] => listBreaks(text, libraryBreaks(text));

/** All that an iterator over the text's break opportunities gives. */
export function listBreaks(text: string, next: () => number): number[] {
  const breaks: number[] = [];
  for (let position = next(); position < text.length; position = next()) breaks.push(position);
  return breaks;
}

const OTHER = 0;
const LETTER = 1;
const DIGIT = 2;
const SPACE = 3;
const NEWLINE = 4;
const HYPHEN = 5;
/** . , : ; */
const SEPARATOR = 6;
/** ) ! ? % */
const CLOSER = 7;
/** ( “ ‘ „ */
const OPENER = 8;
/** $ £ € + */
const SIGN = 9;
/** ' " ’ ” */
const QUOTE = 10;
/** No-break spaces. */
const NO_BREAK_SPACE = 11;

const classes = new Uint8Array(0x20ad);
for (const [first, last] of ["AZ", "az", "ÀÖ", "Øö", "øɏ", "ΑΡ", "Σω", "Ѐҁ", "Ḁỿ"]) {
  classes.fill(LETTER, first?.charCodeAt(0), (last?.charCodeAt(0) ?? 0) + 1);
}
const CLASS_MEMBERS = [
  "",
  "#&*@_",
  "0123456789",
  " ",
  "\n",
  "-",
  ".,:;",
  ")!?%",
  "(“‘„",
  "$£€+",
  "'\"’”",
  "\xa0\u202f",
];
CLASS_MEMBERS.forEach((members, kind) => {
  for (const member of members) classes[member.charCodeAt(0)] = kind;
});

const NO_BREAK = 1;
const BREAK = 2;
/** A hyphen before a letter: a break, unless the hyphen starts its word. */
const AFTER_HYPHEN = 3;

/** The rule for each pair of classes, at `left * 16 + right`. It is 0 for a pair that needs the library. */
const pairRules = new Uint8Array(256);
function setPairRule(lefts: readonly number[], rights: readonly number[], rule: number): void {
  for (const left of lefts) for (const right of rights) pairRules[left * 16 + right] = rule;
}
setPairRule([LETTER, DIGIT, SPACE, HYPHEN, SEPARATOR, CLOSER, QUOTE], [SPACE, NEWLINE], NO_BREAK);
setPairRule([LETTER, DIGIT], [LETTER, DIGIT, HYPHEN, SEPARATOR, CLOSER, QUOTE], NO_BREAK);
setPairRule([SEPARATOR, OPENER, QUOTE], [LETTER, DIGIT], NO_BREAK);
setPairRule([SEPARATOR, CLOSER, QUOTE], [SEPARATOR, QUOTE], NO_BREAK);
setPairRule([LETTER, DIGIT, SIGN], [NO_BREAK_SPACE], NO_BREAK);
setPairRule([NO_BREAK_SPACE], [LETTER, DIGIT, SIGN, SEPARATOR, CLOSER], NO_BREAK);
setPairRule([HYPHEN, SIGN], [DIGIT], NO_BREAK);
setPairRule([HYPHEN], [LETTER], AFTER_HYPHEN);
setPairRule([SPACE], [LETTER, DIGIT, HYPHEN, OPENER, SIGN], BREAK);
setPairRule([NEWLINE], [LETTER, DIGIT, SPACE, NEWLINE, HYPHEN, OPENER, SIGN], BREAK);

const OBJECT = 0xfffc;
const isWhiteSpace = (code: number) => code === 0x20 || code === 0x09 || code === 0x0a;

/** Whether Chromium breaks between two printable ASCII characters. It does not follow UAX #14 there. */
function breaksInAscii(text: string, at: number): boolean {
  const [left, right] = [text.charAt(at - 1), text.charAt(at)];
  if (left === "-") return /\d/.test(right) ? /[^\W_]/.test(text.charAt(at - 2)) : !"!$),./:;?]}".includes(right);
  if (left === "?") return !"!\"'),./:;?]}".includes(right);
  return "(<[{".includes(right) && '!"#%&)*+,.:;=>\\]|}~'.includes(left);
}

/**
 * Like `breakIterator`, by Chromium's rules. A line may break after any white space and on both sides of a box, but not
 * after a slash. UAX #14 decides only beside a character that is not ASCII.
 */
export function browserBreakIterator(text: string): () => number {
  let at = 0;
  let nextByRule: (() => number) | undefined;
  let byRule = 0;
  return () => {
    while (++at < text.length) {
      const left = text.charCodeAt(at - 1);
      const right = text.charCodeAt(at);
      if (left === 0x0a) return at;
      if (isWhiteSpace(right)) continue;
      if (isWhiteSpace(left) || left === OBJECT || right === OBJECT) return at;
      const rule = pairRules[(classes[left] ?? OTHER) * 16 + (classes[right] ?? OTHER)];
      if (rule === NO_BREAK && left !== 0x2d) continue;
      if (left > 0x20 && left < 0x7f && right < 0x7f) {
        if (breaksInAscii(text, at)) return at;
        continue;
      }
      if (classes[left] === NO_BREAK_SPACE) continue;
      nextByRule ??= breakIterator(text);
      while (byRule < at) byRule = nextByRule();
      if (byRule === at) return at;
    }
    return text.length;
  };
}

/** True only if it is certain that the text has no break opportunities except after its spaces. */
export function breaksOnlyAtSpaces(text: string): boolean {
  let left = SPACE;
  for (let at = 0; at < text.length; at++) {
    const right = classes[text.charCodeAt(at)] ?? OTHER;
    if (right === OTHER || right === NEWLINE) return false;
    if (left !== SPACE && right !== SPACE && pairRules[left * 16 + right] !== NO_BREAK) return false;
    left = right;
  }
  return true;
}

/**
 * The fast path of `findBreaks`. Undefined unless the text is ordinary words, numbers and punctuation. It takes a
 * twentieth of the library's time, and a property test checks that the two agree.
 */
export function plainBreaks(text: string): number[] | undefined {
  const breaks: number[] = [];
  let before = SPACE;
  let left = classes[text.charCodeAt(0)] ?? OTHER;
  for (let at = 1; at < text.length; at++) {
    const right = classes[text.charCodeAt(at)] ?? OTHER;
    const rule = pairRules[left * 16 + right];
    if (rule !== NO_BREAK) {
      if (rule === OTHER) return undefined;
      if (rule === BREAK || (before !== SPACE && before !== NEWLINE)) breaks.push(at);
    }
    before = left;
    left = right;
  }
  return breaks;
}
