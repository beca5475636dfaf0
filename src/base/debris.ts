// Removes what comes with pasted text but is not meant to be read.

import { type Check, mismatch, string } from "./check.js";

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: These are the characters to find.
/** A terminal's codes for colours and the cursor, for links and titles, and for its character set. */
const TERMINAL_CODES = /\x1b(?:\[[0-?]*(?: q|[!-/]?[@-~])|\][^\x07\x1b\n]*(?:\x07|\x1b\\)|[()][0AB]|[78=>M])/g;
/** Control characters other than tabs and newlines, and the placeholders that editors leave for pictures and annotations. */
const CONTROLS = /[\0-\x08\x0e-\x1f\x7f-\x9f\ufff9-\ufffc]/g;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: The end of that range.

/** Text in Windows-1252 that was read as Latin-1 has these as the control characters from U+0080 on. A space is no character. */
const WINDOWS_1252 = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";

export const withoutTerminalCodes = (text: string): string => text.replace(TERMINAL_CODES, "");

/** The text as it is printed: without control characters and terminal codes, and with Windows-1252's codes as its characters. */
export function withoutDebris(text: string): string {
  if (text.search(CONTROLS) < 0) return text;
  return withoutTerminalCodes(text).replace(CONTROLS, (control) =>
    WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80).trim(),
  );
}

/** Checks text that a reader shows outside the page, such as a title. */
export const shownText: Check<string> = (value, path) => withoutDebris(string(value, path)).replace(/[\v\f]/g, "\n");

/**
 * A text as Octavo prints it: without control characters and terminal codes, and with stray Windows-1252 codes as the
 * characters that they stand for. Use it for text that also goes elsewhere, such as into XML.
 */
export function cleanText(text: string): string {
  if (typeof text !== "string") throw mismatch("text", "a string", text);
  return withoutDebris(text);
}
