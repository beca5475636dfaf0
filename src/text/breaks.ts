// Where a line may break, by the Unicode line breaking algorithm (UAX #14).
import { loadLinebreak } from "../base/lazy.js";

/** Each place before which a line may break, in order. The text's end is not among them. */
export function findBreaks(text: string): number[] {
  return plainBreaks(text) ?? generalBreaks(text);
}

/** The same places one by one, each found when it is asked for, and then the text's end. */
export function eachBreak(text: string): () => number {
  const plain = plainBreaks(text);
  let index = 0;
  if (plain) return () => (index < plain.length ? (plain[index++] ?? 0) : text.length);
  const breaker = new (loadLinebreak().LineBreaker)(text);
  return () => breaker.nextBreak()?.position ?? text.length;
}

export function generalBreaks(text: string): number[] {
  const breaker = new (loadLinebreak().LineBreaker)(text);
  const breaks: number[] = [];
  for (let found = breaker.nextBreak(); found && found.position < text.length; found = breaker.nextBreak()) {
    breaks.push(found.position);
  }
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
const APOSTROPHE = 10;
/** No-break spaces. */
const GLUE = 11;

const classes = new Uint8Array(0x20ad);
for (const [first, last] of ["AZ", "az", "ÀÖ", "Øö", "øɏ", "ΑΡ", "Σω", "Ѐҁ", "Ḁỿ"]) {
  classes.fill(LETTER, first?.charCodeAt(0), (last?.charCodeAt(0) ?? 0) + 1);
}
const MEMBERS = ["", "#&*@_", "0123456789", " ", "\n", "-", ".,:;", ")!?%", "(“‘„", "$£€+", "'\"’”", "\xa0\u202f"];
MEMBERS.forEach((members, kind) => {
  for (const member of members) classes[member.charCodeAt(0)] = kind;
});

const JOIN = 1;
const BREAK = 2;
/** A hyphen before a letter: a break, unless the hyphen starts its word. */
const AFTER_HYPHEN = 3;

/** What lies between two classes, where that needs no more context. Any other pair goes the general way. */
const pairs = new Uint8Array(256);
function between(lefts: readonly number[], rights: readonly number[], verdict: number): void {
  for (const left of lefts) for (const right of rights) pairs[left * 16 + right] = verdict;
}
between([LETTER, DIGIT, SPACE, HYPHEN, SEPARATOR, CLOSER, APOSTROPHE], [SPACE, NEWLINE], JOIN);
between([LETTER, DIGIT], [LETTER, DIGIT, HYPHEN, SEPARATOR, CLOSER, APOSTROPHE], JOIN);
between([SEPARATOR, OPENER, APOSTROPHE], [LETTER, DIGIT], JOIN);
between([SEPARATOR, CLOSER, APOSTROPHE], [SEPARATOR, APOSTROPHE], JOIN);
between([LETTER, DIGIT, SIGN], [GLUE], JOIN);
between([GLUE], [LETTER, DIGIT, SIGN, SEPARATOR, CLOSER], JOIN);
between([HYPHEN, SIGN], [DIGIT], JOIN);
between([HYPHEN], [LETTER], AFTER_HYPHEN);
between([SPACE], [LETTER, DIGIT, HYPHEN, OPENER, SIGN], BREAK);
between([NEWLINE], [LETTER, DIGIT, SPACE, NEWLINE, HYPHEN, OPENER, SIGN], BREAK);

/** Whether a text surely has no place to break but after its spaces. */
export function breaksOnlyAtSpaces(text: string): boolean {
  let left = SPACE;
  for (let at = 0; at < text.length; at++) {
    const right = classes[text.charCodeAt(at)] ?? OTHER;
    if (right === OTHER || right === NEWLINE) return false;
    if (left !== SPACE && right !== SPACE && pairs[left * 16 + right] !== JOIN) return false;
    left = right;
  }
  return true;
}

/**
 * The same breaks for ordinary words, numbers and punctuation, or undefined for other text. It takes a twentieth of
 * the library's time, and a property test holds it to the library's result.
 */
export function plainBreaks(text: string): number[] | undefined {
  const breaks: number[] = [];
  let before = SPACE;
  let left = classes[text.charCodeAt(0)] ?? OTHER;
  for (let at = 1; at < text.length; at++) {
    const right = classes[text.charCodeAt(at)] ?? OTHER;
    const verdict = pairs[left * 16 + right];
    if (verdict !== JOIN) {
      if (verdict === OTHER) return undefined;
      if (verdict === BREAK || (before !== SPACE && before !== NEWLINE)) breaks.push(at);
    }
    before = left;
    left = right;
  }
  return breaks;
}
