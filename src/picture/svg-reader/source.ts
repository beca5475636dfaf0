// What the caller passed, as text.

import { mismatch } from "../../base/check.js";
import { isArrayBuffer, isUint8Array } from "../../base/cross-realm.js";
import { LIMITS, limitExceeded } from "../../base/limits.js";
import { viewOf } from "../../document/intern-bytes.js";
import { PATH, svgError } from "./ledger.js";

/** Not every runtime's TextDecoder knows more than UTF-8. */
function fromUnits(count: number, unitAt: (index: number) => number): string {
  let text = "";
  for (let from = 0; from < count; from += 4096) {
    const length = Math.min(4096, count - from);
    text += String.fromCharCode(...Array.from({ length }, (_, index) => unitAt(from + index)));
  }
  return text;
}

/** The characters of Windows-1252 from 0x80, which browsers read in files that say they are ISO 8859-1 too. */
const WINDOWS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function decode(bytes: Uint8Array): string {
  const at = (index: number) => bytes[index] ?? 0;
  if (at(0) === 0x1f && at(1) === 0x8b) throw svgError("The SVG is compressed.", "unpack it with gunzip first.");
  const high = at(0) === 0xfe || at(0) === 0 ? 0 : at(1) === 0xfe || at(1) === 0 ? 1 : undefined;
  if (high !== undefined) return fromUnits(bytes.length >> 1, (n) => (at(2 * n + high) << 8) | at(2 * n + 1 - high));
  if (/^<\?xml[^>]*encoding\s*=\s*["'](iso-8859-1|latin1|windows-1252)["']/i.test(fromUnits(200, at)))
    return fromUnits(bytes.length, (n) => WINDOWS.charCodeAt(at(n) - 0x80) || at(n));
  return new TextDecoder().decode(bytes);
}

function checkLength(length: number, unitsInCharacter: number): void {
  if (length > LIMITS.svgLength * unitsInCharacter)
    throw limitExceeded("svgLength", "The SVG's length", PATH, "simplify it, or draw it as a bitmap.");
}

export function readSource(source: unknown): string {
  const given = isArrayBuffer(source) || isUint8Array(source) ? viewOf(source) : source;
  if (typeof given !== "string" && !isUint8Array(given)) throw mismatch(PATH, "an SVG as a string or as bytes", source);
  checkLength(given.length, 3);
  const text = typeof given === "string" ? given : decode(given);
  checkLength(text.length, 1);
  // The parser takes quadratic time over carriage returns.
  return text.replace(/\r\n?/g, "\n");
}
