// Turns the bytes of a file into text. Every reader of text files comes here: data, Markdown, HTML, CSS and SVG.
//
// The libraries encoding-sniffer and @exodus/bytes do the decoding, by the WHATWG's rules, so the text is the same on every runtime.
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
  const { getEncoding, TextDecoder } = loadDecoder();
  const encoding = getEncoding(bytes, { defaultEncoding: "utf-8", transportLayerEncodingLabel });
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    const text = decoder.decode(bytes);
    return { text, problem: zeroByteIn(text) };
  } catch {
    // Without `fatal`, the decoder puts U+FFFD in place of bytes that it cannot read, which shows where they are.
    const text = new TextDecoder(encoding).decode(bytes);
    return { text, problem: zeroByteIn(text) ?? problemAt(text, text.indexOf("\ufffd"), NOT_UTF8) };
  }
}

function zeroByteIn(text: string): EncodingProblem | undefined {
  const offset = text.indexOf("\0");
  return offset < 0 ? undefined : problemAt(text, offset, ZERO_BYTE);
}

function problemAt(text: string, offset: number, message: string): EncodingProblem {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const position = { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
  return { position, message, hint: "save the file as UTF-8." };
}
