// Checks the argument of `svg()`, which is a string or the bytes of a file, and gives its text.

import { mismatch } from "../../base/check.js";
import { isArrayBuffer, isUint8Array } from "../../base/cross-realm.js";
import { type DecodedText, decodeText } from "../../base/decode.js";
import { LIMITS, limitExceeded } from "../../base/limits.js";
import { toByteView } from "../../document/intern-bytes.js";
import { SOURCE_PATH, svgError } from "./diagnostics.js";

/** UTF-8 takes at most three bytes for one UTF-16 code unit. */
const MAX_BYTES_PER_UNIT = 3;

function decodeSvg(bytes: Uint8Array): string {
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  if (isGzip) throw svgError("The SVG is compressed.", "unpack it with gunzip first.");
  let decoded: DecodedText;
  try {
    decoded = decodeText(bytes, "xml");
  } catch (error) {
    // The WHATWG's standard names a few encodings, such as ISO-2022-KR, only to forbid them.
    if (!(error instanceof RangeError)) throw error;
    throw svgError("The SVG declares an encoding that cannot be read.", "save the file as UTF-8.");
  }
  if (!decoded.problem) return decoded.text;
  const { position, message, hint } = decoded.problem;
  throw svgError(`Line ${position.line} of the SVG cannot be read. ${message}`, hint, { line: position.line });
}

function checkLength(length: number, limit: number): void {
  if (length > limit)
    throw limitExceeded("svgLength", "The SVG's length", SOURCE_PATH, "simplify it, or draw it as a bitmap.");
}

/** Mermaid returns its labels as HTML, where <br> has no end and "&nbsp;" is known. XML allows neither. */
function repairHtml(text: string): string {
  if (!text.includes("<foreignObject")) return text;
  return text.replace(/<!\[CDATA\[.*?(?:\]\]>|$)|&nbsp;|<(br|hr|img)\b[^<>]*(?<!\/)>(?!\s*<\/\1>)/gs, (found, tag) => {
    if (tag) return `${found.slice(0, -1)}/>`;
    return found === "&nbsp;" ? "\xa0" : found;
  });
}

export function readSource(source: unknown): string {
  const input = isArrayBuffer(source) || isUint8Array(source) ? toByteView(source) : source;
  if (typeof input !== "string" && !isUint8Array(input))
    throw mismatch(SOURCE_PATH, "an SVG as a string or as bytes", source);
  checkLength(input.length, LIMITS.svgLength * MAX_BYTES_PER_UNIT);
  const text = typeof input === "string" ? input : decodeSvg(input);
  checkLength(text.length, LIMITS.svgLength);
  // The parser takes quadratic time over carriage returns.
  return repairHtml(text.replace(/\r\n?/g, "\n"));
}
