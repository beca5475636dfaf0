import { loadFontkit } from "../base/lazy.js";

/** The Unicode script of a character, or undefined for one that takes the script of its neighbours. */
export function scriptOf(code: number): string | undefined {
  const script = loadFontkit().getScript(code);
  // For a private or unassigned code point, the library gives "null".
  return !script || ["Common", "Inherited", "Unknown", "null"].includes(script) ? undefined : script;
}

/** An open font that is likely to have a character that no built-in font has. */
export function suggestedFont(code: number): string | undefined {
  const script = scriptOf(code);
  if (script === "Han") return "Plangothic";
  return script && !["Latin", "Greek", "Cyrillic"].includes(script)
    ? `Noto Sans ${script.replaceAll("_", " ")}`
    : undefined;
}
