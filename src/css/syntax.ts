// Style sheets and style attributes, as rules and declarations.

export interface Declaration {
  readonly name: string;
  readonly value: string;
  readonly important: boolean;
}

export interface Rule {
  readonly selectors: readonly string[];
  readonly declarations: readonly Declaration[];
}

/** Hears of a feature that is not supported, such as "the CSS rule @import". */
export type Ignore = (feature: string) => void;

export const unquoted = (text: string) => text.trim().replace(/^(["'])(.*)\1$/s, "$2");

const COMMENT_OR_TEXT = /\/\*.*?(?:\*\/|$)|\\.|"(?:[^"\\\n]+|\\.)*"?|'(?:[^'\\\n]+|\\.)*'?|url\([^"')]*\)?/gs;

export const withoutComments = (text: string) =>
  text.includes("/*") ? text.replace(COMMENT_OR_TEXT, (found) => (found.startsWith("/*") ? " " : found)) : text;

/** A name or the inside of a string, with its backslash escapes read. */
export const unescaped = (text: string) =>
  text.replace(/\\(?:([\da-f]{1,6})\s?|\n|(.))/gis, (_, digits?: string, sign?: string) => {
    const code = Number.parseInt(digits ?? "", 16);
    return digits ? String.fromCodePoint(code > 0 && code <= 0x10ffff ? code : 0xfffd) : (sign ?? "");
  });

/** Cuts after each of the `ends` that is outside all quotes and brackets. */
export function split(text: string, ends: string): string[] {
  const parts: string[] = [];
  let [from, depth, quote] = [0, 0, ""];
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === "\\") at++;
    else if (quote) quote = character === quote || character === "\n" ? "" : quote;
    else if (character === '"' || character === "'") quote = character;
    else if ("([{".includes(character)) depth++;
    else {
      if (depth > 0 && ")]}".includes(character)) depth--;
      if (depth > 0 || !ends.includes(character)) continue;
      parts.push(text.slice(from, at).trim());
      from = at + 1;
    }
  }
  return [...parts, text.slice(from).trim()].filter((part) => part !== "");
}

/** Splits at white space outside quotes and brackets: "1px solid rgb(0 0 0)" has three words. */
export const splitWords = (text: string) => split(text, " \t\n");

export function parseDeclarations(text: string): Declaration[] {
  return split(withoutComments(text), ";").flatMap((part) => {
    const colon = part.indexOf(":");
    const name = part.slice(0, colon).trim();
    const whole = part.slice(colon + 1);
    const value = whole.replace(/!\s*important$/i, "");
    if (colon < 0) return [];
    return { name: name.startsWith("--") ? name : name.toLowerCase(), value: value.trim(), important: value !== whole };
  });
}

export function decodePercentEscapes(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
