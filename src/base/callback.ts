// Calls the functions that a user passes in, so that an error inside one says which callback it came from.
import { OctavoError } from "./error.js";
import type { Path } from "./path.js";
import { segmentsOf, startsWithSegments } from "./path.js";

/** The message of anything that was thrown. Even `String()` can throw, as it does for `Object.create(null)`. */
export function messageOf(thrown: unknown): string {
  try {
    return String(thrown instanceof Error ? thrown.message : thrown);
  } catch {
    return "a value that has no text";
  }
}

/**
 * Wraps what a user's callback threw in an error that has the callback's path. If it threw an `OctavoError`, such as one
 * from a builder that it called, that error keeps its code, and the callback's path is put in front of its own.
 */
export function callbackError(path: Path, cause: unknown): OctavoError {
  if (!(cause instanceof OctavoError)) {
    const hint = "see this error's cause for the stack inside the callback.";
    return new OctavoError("invalid_input", `A callback threw: ${messageOf(cause)}`, { path, hint, cause });
  }
  const start = segmentsOf(path);
  if (cause.rooted || startsWithSegments(cause.segments, start)) return cause;
  return cause.with({ path: [...start, ...cause.segments], cause });
}

/** Runs the user's callback that is at `path` in the input, and returns its result. */
export function callBack<T>(path: Path, callback: () => T): T {
  try {
    return callback();
  } catch (cause) {
    throw callbackError(path, cause);
  }
}
