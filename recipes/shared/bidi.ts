// Keeps an id in the order in which it was typed. After a right-to-left word, Unicode's bidirectional algorithm sets
// groups of digits from right to left, so "711 722 733" would read "733 722 711".
import { type InlineContent, span } from "octavo";

const ARABIC_DIGITS = /([\u0660-\u0669\u06f0-\u06f9]+)/;
const RTL_LETTER = "\\u0590-\\u065f\\u066a-\\u06ef\\u06fa-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc";
export const HAS_RTL_LETTER = new RegExp(`[${RTL_LETTER}]`);
const DIGIT_OR_LATIN = "\\dA-Za-z\\u0660-\\u0669\\u06f0-\\u06f9";
/** Matches from a digit or Latin letter to the last one before the next right-to-left letter. */
const LTR_RUN = new RegExp(`(\\+?[${DIGIT_OR_LATIN}](?:[^${RTL_LETTER}]*[${DIGIT_OR_LATIN}])?)`);

/** Whether the text can change its order even on a left-to-right page. */
export const mayReorder = (text: string): boolean => HAS_RTL_LETTER.test(text) || ARABIC_DIGITS.test(text);

const isolateLtr = (content: InlineContent) => span(content, { direction: "ltr" });

/** Groups of Arabic digits run from right to left even in left-to-right text, so each group is isolated too. */
const keepLeftToRight = (text: string) =>
  isolateLtr(text.split(ARABIC_DIGITS).map((part, index) => (index % 2 === 1 ? isolateLtr(part) : part)));

/**
 * One line of an id or an address, with its digits and Latin words in typed order. Right-to-left words keep their
 * direction.
 */
export function inTypedOrder(line: string): InlineContent {
  if (!HAS_RTL_LETTER.test(line)) return keepLeftToRight(line);
  const parts = line.split(LTR_RUN).map((part, index) => (index % 2 === 1 ? keepLeftToRight(part) : part));
  return span(parts, { direction: /^[^A-Za-z]*$/.test(line.slice(0, line.search(HAS_RTL_LETTER))) ? "rtl" : "ltr" });
}
