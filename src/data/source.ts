// A text that a user wrote, and places in it.
import { OctavoError } from "octavo";
import { mismatch } from "../base/check.js";
import { isArrayBuffer, isUint8Array } from "../base/cross-realm.js";
import type { ErrorCode } from "../base/error.js";
import type { Hint } from "../base/hint.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import { childPath, type Path } from "../base/path.js";
import { encodingOf, LineIndex, normalizeText } from "./lines.js";

/** A string, or the bytes of a file in UTF-8 or UTF-16. */
export type SourceText = string | Uint8Array | ArrayBuffer;

function decoded(bytes: Uint8Array | ArrayBuffer, path: Path): string {
  try {
    return new TextDecoder(encodingOf(new Uint8Array(bytes.slice(0, 2))), { fatal: true }).decode(bytes);
  } catch {
    throw new OctavoError("invalid_input", "The bytes are not UTF-8.", { path, hint: "save the file as UTF-8." });
  }
}

function textOf(given: unknown, path: Path): string {
  const isBytes = isUint8Array(given) || isArrayBuffer(given);
  if (typeof given !== "string" && !isBytes) throw mismatch(path, "a string", given, "pass the text itself.");
  const text = typeof given === "string" ? given : decoded(given, path);
  if (text.length > LIMITS.markupLength) throw limitExceeded("markupLength", "The text's length", path, "split it.");
  return normalizeText(text);
}

/** A text that the caller wrote, such as a Markdown file. It makes paths and errors that point into that text. */
export class Source extends LineIndex {
  /** `path` names the argument or the file that the text came in. */
  constructor(
    input: unknown,
    readonly path: Path = "source",
  ) {
    super(textOf(input, path));
  }

  /** The path of a place in this text, which prints as `source(line 3, column 7)`. */
  pathAt(offset: number): Path {
    return childPath(this.path, this.positionAt(offset));
  }

  /** A new error at a place in this text. */
  errorAt(offset: number, summary: string, hint: Hint, code: ErrorCode = "invalid_input"): OctavoError {
    return new OctavoError(code, summary, { path: this.pathAt(offset), hint, details: this.positionAt(offset) });
  }

  /** A copy of the error whose path is a place in this text. */
  relocate(error: OctavoError, offset: number, summary = error.summary): OctavoError {
    const details = { ...error.details, ...this.positionAt(offset) };
    return error.with({ summary, path: this.pathAt(offset), details, rooted: false });
  }
}
