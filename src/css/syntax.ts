// Splits CSS text into declarations, lists and words, with regard for its strings, brackets, escapes and comments.

export interface Declaration {
  readonly name: string;
  readonly value: string;
  readonly important: boolean;
}

export interface StyleRule {
  readonly selectors: readonly string[];
  readonly declarations: readonly Declaration[];
}

/** A callback for an unsupported feature, which is described as in "the CSS rule @import". */
export type ReportIgnored = (feature: string) => void;

export const unquote = (text: string) => text.trim().replace(/^(["'])(.*)\1$/s, "$2");

/** Matches strings, escapes and URLs too, so that a "/*" inside one is not taken for a comment. */
const COMMENT_OR_TEXT = /\/\*.*?(?:\*\/|$)|\\.|"(?:[^"\\\n]+|\\.)*"?|'(?:[^'\\\n]+|\\.)*'?|url\([^"')]*\)?/gs;

export const removeComments = (text: string) =>
  text.includes("/*") ? text.replace(COMMENT_OR_TEXT, (found) => (found.startsWith("/*") ? " " : found)) : text;

/** Decodes the backslash escapes in a name or in the content of a string: "n\6f ne" is "none". */
export const decodeEscapes = (text: string) =>
  text.replace(/\\(?:([\da-f]{1,6})\s?|\n|(.))/gis, (_, digits?: string, character?: string) => {
    const code = Number.parseInt(digits ?? "", 16);
    return digits ? String.fromCodePoint(code > 0 && code <= 0x10ffff ? code : 0xfffd) : (character ?? "");
  });

/**
 * Splits at each of the `separators` that is outside quotes and brackets. Parts are trimmed, and empty ones dropped.
 */
export function split(text: string, separators: string): string[] {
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
      if (depth > 0 || !separators.includes(character)) continue;
      parts.push(text.slice(from, at).trim());
      from = at + 1;
    }
  }
  return [...parts, text.slice(from).trim()].filter((part) => part !== "");
}

/** Splits at white space outside quotes and brackets: "1px solid rgb(0 0 0)" has three words. */
export const splitWords = (text: string) => split(text, " \t\n");

/**
 * Parses the body of a rule, or a `style` attribute. Names are put in lower case, except those of custom properties.
 */
export function parseDeclarations(text: string): Declaration[] {
  return split(removeComments(text), ";").flatMap((part) => {
    const colon = part.indexOf(":");
    const name = part.slice(0, colon).trim();
    const withPriority = part.slice(colon + 1);
    const value = withPriority.replace(/!\s*important$/i, "");
    if (colon < 0) return [];
    return {
      name: name.startsWith("--") ? name : name.toLowerCase(),
      value: value.trim(),
      important: value !== withPriority,
    };
  });
}

/** Decodes a URL's escapes, such as "%20". A text with a malformed escape is returned as it is. */
export function decodePercentEscapes(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
