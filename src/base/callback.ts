import { OctavoError } from "./error.js";
import type { Path } from "./path.js";
import { segmentsOf, startsWithSegments } from "./path.js";

export function messageOf(thrown: unknown): string {
  try {
    return String(thrown instanceof Error ? thrown.message : thrown);
  } catch {
    return "a value that has no text";
  }
}

/** What a user's callback threw, kept as the cause of an error that says where the callback stands. */
export function callbackError(path: Path, cause: unknown): OctavoError {
  if (!(cause instanceof OctavoError)) {
    const hint = "see this error's cause for the stack inside the callback.";
    return new OctavoError("invalid_input", `A callback threw: ${messageOf(cause)}`, { path, hint, cause });
  }
  const start = segmentsOf(path);
  if (cause.rooted || startsWithSegments(cause.segments, start)) return cause;
  return cause.with({ path: [...start, ...cause.segments], cause });
}

export function callBack<T>(path: Path, callback: () => T): T {
  try {
    return callback();
  } catch (cause) {
    throw callbackError(path, cause);
  }
}
