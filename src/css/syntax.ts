// Takes the values of declarations apart, with regard for their strings, brackets and escapes.

import type { PathSegment } from "../base/path.js";

/** A text that holds CSS, such as a file or a <style> element. It may outlive its document, so it holds nothing else of it. */
export interface CssSource {
  /** The file's name, which its url() values are relative to. It is empty for CSS that is written in the document. */
  readonly address: string;
  /** Two sources with the same text and the same id give the same addresses and paths. */
  readonly id: string;
  /** The path of a diagnostic about an offset in the text. It ends with a line and a column. */
  readonly pathAt: (offset: number) => readonly PathSegment[];
}

export interface Declaration {
  /** In lower case, unless it is a custom property. */
  readonly name: string;
  /** Without comments, `!important` and the white space round it. */
  readonly value: string;
  readonly important: boolean;
  /** The sheet that it was written in. */
  readonly source?: CssSource | undefined;
  /** Its offset in that sheet or, with no sheet, in a `style` attribute. A default style has neither. */
  readonly offset?: number | undefined;
}

/** Whether a text has the marker of an interpolated value, which is not known until a document is made. */
export const hasPlaceholder = (text: string) => text.includes("\ufdd0");

/** The keywords that every property takes. */
export const CSS_WIDE = /^(?:inherit|initial|unset|revert|revert-layer)$/i;

export const unquote = (text: string) => text.trim().replace(/^(["'])(.*)\1$/s, "$2");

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

/** Decodes a URL's escapes, such as "%20". A text with a malformed escape is returned as it is. */
export function decodePercentEscapes(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
