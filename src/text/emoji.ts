// Tells emoji from text, by Unicode Technical Standard 51. Many symbols, such as ❤ and ☎, can be either.

const TEXT_SELECTOR = "\ufe0e";

/** What is an emoji unless the text says otherwise: the property Emoji_Presentation, and all later pictures but letters such as 🅰. */
const EMOJI_BY_DEFAULT =
  /[\u231a\u231b\u23e9-\u23ec\u23f0\u23f3\u25fd\u25fe\u2614\u2615\u2648-\u2653\u267f\u2693\u26a1\u26aa\u26ab\u26bd\u26be\u26c4\u26c5\u26ce\u26d4\u26ea\u26f2\u26f3\u26f5\u26fa\u26fd\u2705\u270a\u270b\u2728\u274c\u274e\u2753-\u2755\u2757\u2795-\u2797\u27b0\u27bf\u2b1b\u2b1c\u2b50\u2b55\u{1f000}-\u{1f16f}\u{1f180}-\u{1faff}]/u;

/** A symbol with the emoji selector, a keycap such as 1️⃣, or symbols with a joiner between them. */
const EMOJI_SEQUENCE = /[^\0-\xa8]\ufe0f|\u20e3|\u200d[\u2194-\u2b55]/;

/** Whether a cluster should be drawn in colour, if the emoji font has it. */
export function wantsEmoji(cluster: string): boolean {
  return !cluster.includes(TEXT_SELECTOR) && (EMOJI_BY_DEFAULT.test(cluster) || EMOJI_SEQUENCE.test(cluster));
}

const isPictograph = (code: number) => (code >= 0x2194 && code <= 0x2b55) || (code >= 0x1f000 && code <= 0x1faff);

/** Whether a character continues the emoji before it, as the laptop does in woman + joiner + laptop. */
export function continuesEmoji(cluster: string, code: number): boolean {
  return cluster.endsWith("\u200d") && isPictograph(code) && isPictograph(cluster.codePointAt(0) ?? 0);
}
