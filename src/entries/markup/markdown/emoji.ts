// Replaces GitHub's emoji short codes, such as ":warning:". The table is that of markdown-it-emoji. Its rule is not
// used, since it also finds ":100:" in "1:100:5", and does not see text inside raw HTML.

import { once } from "../../../base/lazy.js";
import { isElement, type MarkupElement, textOf } from "../tree.js";

const loadEmoji = once((): ReadonlyMap<string, string> => new Map(require("#lazy/emoji")));

/**
 * Matches an address, which is kept, or else captures a run of short codes. A run does not follow a word, a path or an
 * interpolated value, and no digit, colon or value follows it. That leaves out "10:100:5", "std::x::y" and "/:id:".
 */
const SHORT_CODES = /(?::\/\/|\bwww\.)[!-~]*|(?<![\w:/\ufdd1])((?::[a-z\d_+-]{1,50}:){1,100})(?![\d:\ufdd0])/g;
const VERBATIM_ELEMENTS = /^(?:pre|code|kbd|samp|tt|textarea|style|script|svg|math)$/;

/** A quick test of a whole text. It passes over a table's ":--:" and the middle of a time. */
export const mayHaveShortCodes = (text: string) => /(?<![a-z\d]):[+-]?[a-z\d][\w+-]{0,50}:/.test(text);

const replaceRun = (match: string, run: string | undefined) =>
  run?.replace(/:([^:]+):/g, (code, name: string) => loadEmoji().get(name) ?? code) ?? match;

/** Changes the text under `element` in place. */
export function replaceShortCodes(element: MarkupElement): void {
  const { name, attributes, content } = element;
  if (VERBATIM_ELEMENTS.test(name) || (name === "a" && attributes.href === textOf(element))) return;
  // GitHub makes a heading's anchor from the short code, so "# :zap: Speed" is "#zap-speed".
  if (/^h[1-6]$/.test(name)) element.typedText = textOf(element);
  content.forEach((item, index) => {
    if (isElement(item)) replaceShortCodes(item);
    else if (item.includes(":")) content[index] = item.replace(SHORT_CODES, replaceRun);
  });
}
