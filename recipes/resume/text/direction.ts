// On a right-to-left page, punctuation at the edge of Latin text would move to its other end: "C++" would show as
// "++C".

import { type RichText, runOf, textOf } from "./rich-text.js";

export const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const LATIN = /[a-z]/i;
const [LEFT_TO_RIGHT_ISOLATE, POP_ISOLATE, LEFT_TO_RIGHT_MARK] = ["\u2066", "\u2069", "\u200e"];

const isLatin = (text: string) => LATIN.test(text) && !RIGHT_TO_LEFT.test(text);
/** Spaces at the edges stay outside, or they would move to the other end too. */
const isolateLines = (text: string) => text.replace(/\S(?:[^\n]*\S)?/g, `${LEFT_TO_RIGHT_ISOLATE}$&${POP_ISOLATE}`);

/** Isolates Latin text with Unicode's direction marks, which are invisible and are not copied out of the PDF. */
export function isolateLatin(richText: RichText): RichText {
  const whole = textOf(richText);
  if (isLatin(whole) && !whole.includes("\n")) return [runOf(LEFT_TO_RIGHT_ISOLATE), ...richText, runOf(POP_ISOLATE)];
  // Within a sentence, punctuation is known to belong to a Latin word only in names such as "C++" and ".NET".
  const protectPunctuation = (text: string) =>
    text
      .replace(/(?<=[a-z])[+#]+/gi, `$&${LEFT_TO_RIGHT_MARK}`)
      .replace(/(?<!\S)\.(?=[a-z])/gi, `${LEFT_TO_RIGHT_MARK}.`);
  return richText.map((run) => runOf(isLatin(run.text) ? isolateLines(run.text) : protectPunctuation(run.text), run));
}
