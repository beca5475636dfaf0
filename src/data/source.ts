// A text that a user wrote, and places in it.
import { OctavoError } from "octavo";
import { mismatch } from "../base/check.js";
import { isArrayBuffer, isUint8Array } from "../base/cross-realm.js";
import type { ErrorCode } from "../base/error.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import { encodingOf, Lines, plainLines } from "./lines.js";

/** A string, or the bytes of a file in UTF-8 or UTF-16. */
export type SourceText = string | Uint8Array | ArrayBuffer;

function decoded(bytes: Uint8Array | ArrayBuffer, path: string): string {
  try {
    return new TextDecoder(encodingOf(new Uint8Array(bytes.slice(0, 2))), { fatal: true }).decode(bytes);
  } catch {
    throw new OctavoError("invalid_input", "The bytes are not UTF-8.", { path, hint: "save the file as UTF-8." });
  }
}

function textOf(given: unknown, path: string): string {
  const isBytes = isUint8Array(given) || isArrayBuffer(given);
  if (typeof given !== "string" && !isBytes) throw mismatch(path, "a string", given, "pass the text itself.");
  const text = typeof given === "string" ? given : decoded(given, path);
  if (text.length > LIMITS.markupLength) throw limitExceeded("markupLength", "The text's length", path, "split it.");
  return plainLines(text);
}

export class Source extends Lines {
  /** `path` is the argument or file that it came in. */
  constructor(
    given: unknown,
    readonly path = "source",
  ) {
    super(textOf(given, path));
  }

  /** The end of a path that leads to this offset. */
  stepTo(offset: number): string {
    const { line, column } = this.placeOf(offset);
    return `(line ${line}, column ${column})`;
  }

  fault(offset: number, summary: string, hint: string, code: ErrorCode = "invalid_input"): OctavoError {
    return new OctavoError(code, summary, {
      path: this.path + this.stepTo(offset),
      hint,
      details: this.placeOf(offset),
    });
  }

  /** The same error, at a place in this text. */
  relocated(error: OctavoError, offset: number, summary = error.summary): OctavoError {
    const details = { ...error.details, ...this.placeOf(offset) };
    const { code, hint, cause } = error;
    return new OctavoError(code, summary, { path: this.path + this.stepTo(offset), hint, details, cause });
  }
}
