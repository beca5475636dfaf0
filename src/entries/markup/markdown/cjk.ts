// Chinese and Japanese have no spaces between words. So a newline in the source is no space, and punctuation ends a web
// address. markdown-it-cjk-friendly does the same for emphasis, as in "**注意：**本文", and for Korean too.

import type { MarkdownIt, Token } from "markdown-it";
import type { InterpolatedValues } from "../values.js";

/** Whether the text may have Chinese, Japanese or Korean characters. */
export const mayHaveCjk = (text: string) =>
  /[\u1100-\u11ff\u2e80-\ud7ff\uf900-\ufaff\ufe30-\ufe6f\uff00-\uffef]|[\ud840-\ud8bf]/.test(text);

/** Han, kana, bopomofo and full-width forms. A variation selector stands for the Han character before it. */
const UNSPACED =
  /[\u2e80-\u312f\u3190-\u31ff\u3220-\u325f\u3280-\u9fff\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff9f\u{20000}-\u{3ffff}]|[\u{e0100}-\u{e01ef}]/u;
const HANGUL = /[\u1100-\u11ff\u3130-\u318f\uac00-\ud7ff]/;
/** These marks have white space in their own shape. */
const FULL_WIDTH_PUNCTUATION = /[、。〈-】〔-〛！（），．：；？［］｛｝]/;
/** Western text has these marks too. */
const SHARED_PUNCTUATION = /[·—―‘’“”…]/;

function needsNoSpace(one: string, other: string): boolean {
  if (FULL_WIDTH_PUNCTUATION.test(one)) return !HANGUL.test(other);
  return UNSPACED.test(one) && (UNSPACED.test(other) || SHARED_PUNCTUATION.test(other));
}

/** The nearest character before (`step` -1) or after (1) a token on its line, across the marks of emphasis and links. */
function characterBeside(tokens: readonly Token[], index: number, step: 1 | -1, values: InterpolatedValues): string {
  for (let at = index + step; ; at += step) {
    const token = tokens[at];
    if (!token || token.type === "image" || token.type.endsWith("break")) return "";
    const text = token.type === "html_inline" ? "" : values.fillStrings(token.content);
    if (text !== "") return (step === 1 ? [...text.slice(0, 2)][0] : [...text.slice(-2)].at(-1)) ?? "";
  }
}

/** The tokens of a paragraph, without the newlines that stand for no space. Korean has spaces, so it keeps them. */
export function joinUnspacedLines(tokens: readonly Token[], values: InterpolatedValues): Token[] {
  return tokens.filter(({ type }, index) => {
    if (type !== "softbreak") return true;
    const [before, after] = [characterBeside(tokens, index, -1, values), characterBeside(tokens, index, 1, values)];
    return !needsNoSpace(before, after) && !needsNoSpace(after, before);
  });
}

/** Japanese or Korean, if the text's Han characters stand among enough kana or Hangul. Its start decides. */
export function hanLanguageOf(text: string): "ja" | "ko" | undefined {
  const sample = text.slice(0, 20_000);
  const count = (pattern: RegExp) => sample.match(pattern)?.length ?? 0;
  const han = count(/[\u4e00-\u9fff]/g);
  if (han === 0) return undefined;
  return count(/[\uac00-\ud7a3]/g) > han ? "ko" : 3 * count(/[\u3041-\u30fa]/g) > han ? "ja" : undefined;
}

const ADDRESS = /^[^\s、。〈-】！（），：；？]*/;

/** A markdown-it plug-in. */
export function cjkRules(parser: MarkdownIt): void {
  parser.use(require("#lazy/markdown-cjk").default);
  const matchAtStart = parser.linkify.matchAtStart.bind(parser.linkify);
  parser.linkify.matchAtStart = (text) => matchAtStart(ADDRESS.exec(text)?.[0] ?? "");
}
