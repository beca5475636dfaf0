// A text that a user wrote, and errors that point into it.
import { OctavoError } from "octavo";
import { mismatch } from "../base/check.js";
import { isArrayBuffer, isUint8Array } from "../base/cross-realm.js";
import { decodeText } from "../base/decode.js";
import type { ErrorCode } from "../base/error.js";
import type { Hint } from "../base/hint.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import { childPath, type Path } from "../base/path.js";
import { LineIndex, normalizeText } from "./lines.js";

/** A string, or the bytes of a file. The bytes are UTF-8, or UTF-16 that starts with a byte order mark. */
export type SourceText = string | Uint8Array | ArrayBuffer;

function decodeOrThrow(bytes: Uint8Array | ArrayBuffer, path: Path): string {
  const { text, problem } = decodeText(isArrayBuffer(bytes) ? new Uint8Array(bytes) : bytes);
  if (!problem) return text;
  const { position, message, hint } = problem;
  throw new OctavoError("invalid_input", message, { path: childPath(path, position), hint, details: position });
}

function readText(input: unknown, path: Path): string {
  const isBytes = isUint8Array(input) || isArrayBuffer(input);
  if (typeof input !== "string" && !isBytes) throw mismatch(path, "a string", input, "pass the text itself.");
  const text = typeof input === "string" ? input : decodeOrThrow(input, path);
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
    super(readText(input, path));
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
