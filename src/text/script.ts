import { loadFontkit } from "../base/lazy.js";
import { isUndrawable } from "./characters.js";

/** The Unicode script of a character, or undefined for one that takes the script of its neighbours. */
export function scriptOf(code: number): string | undefined {
  const script = loadFontkit().getScript(code);
  return script === "Common" || script === "Inherited" || script === "Unknown" ? undefined : script;
}

/** Scripts that the one family Noto Sans CJK covers. */
const CJK_SCRIPTS = ["Han", "Hiragana", "Katakana", "Hangul", "Bopomofo"];

/** An open font that is likely to have the character. */
export function likelyFontFor(code: number): string {
  const script = scriptOf(code);
  const isCjkSymbol = (code >= 0x3000 && code <= 0x33ff) || (code >= 0xff00 && code <= 0xffef);
  if (isCjkSymbol || CJK_SCRIPTS.includes(script ?? "")) return "Noto Sans CJK";
  if (script === "Latin" || script === "Greek" || script === "Cyrillic") return "Noto Sans";
  if (script) return `Noto Sans ${script.replaceAll("_", " ")}`;
  return code >= 0x1f000 ? "Noto Emoji (the one without colour)" : "Noto Sans Symbols, Symbols 2 or Math";
}

/** A family that has the character. There is none for a control character or half of a surrogate pair. */
export function suggestedFont(codePoint: number): string | undefined {
  return isUndrawable(codePoint) ? undefined : likelyFontFor(codePoint);
}
