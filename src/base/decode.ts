// Turns the bytes of a file into text. Every reader of text files comes here: data, Markdown, HTML, CSS and SVG.
//
// The library encoding-sniffer does all the decoding, by the WHATWG's rules, so the text is the same on every runtime.
// This file only checks the result. A file in another encoding is refused and never guessed at, because one legacy
// code page cannot be told from the others, and a wrong guess would misspell a name with no warning.

import { loadDecoder } from "./lazy.js";

/** Says where and why a file is not text in an encoding that we read. */
export interface EncodingProblem {
  /** Both count from 1. */
  readonly position: { readonly line: number; readonly column: number };
  readonly message: string;
  readonly hint: string;
}

export interface DecodedText {
  /** The text, without its byte order mark. If there is a problem, it is only good for showing the place. */
  readonly text: string;
  readonly problem: EncodingProblem | undefined;
}

const NOT_UTF8 = "The bytes are not UTF-8.";
const ZERO_BYTE = "There is a zero byte here, so this is not text, or it is UTF-16 with no byte order mark.";

/**
 * Reads UTF-8, or UTF-16 that starts with a byte order mark. An XML file may also declare its encoding, as in
 * `<?xml version="1.0" encoding="ISO-8859-1"?>`.
 */
export function decodeText(bytes: Uint8Array, format: "text" | "xml" = "text"): DecodedText {
  // This label overrides a declaration, such as a <meta charset> that a Markdown file quotes, but not a byte order mark.
  const transportLayerEncodingLabel = format === "xml" ? undefined : "utf-8";
  const text = loadDecoder().decodeBuffer(bytes, { defaultEncoding: "utf-8", transportLayerEncodingLabel });
  return { text, problem: findProblem(text, bytes) };
}

function findProblem(text: string, bytes: Uint8Array): EncodingProblem | undefined {
  const zero = text.indexOf("\0");
  if (zero >= 0) return problemAt(text, zero, ZERO_BYTE);
  // The decoder puts U+FFFD in place of bytes that it cannot read. A valid file may also contain that character.
  const replaced = text.indexOf("\ufffd");
  return replaced < 0 || isUtf8Of(text, bytes) ? undefined : problemAt(text, replaced, NOT_UTF8);
}

/** Whether encoding the text again gives the file's bytes, apart from a byte order mark. */
function isUtf8Of(text: string, bytes: Uint8Array): boolean {
  const encoded = new TextEncoder().encode(text);
  const start = bytes.length - encoded.length;
  return encoded.every((byte, index) => byte === bytes[start + index]);
}

function problemAt(text: string, offset: number, message: string): EncodingProblem {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const position = { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
  return { position, message, hint: "save the file as UTF-8." };
}
