// Errors as plain data. A structured clone would keep only an error's message and stack.
import { types } from "node:util";
import { OctavoError } from "octavo";

type Located = Pick<OctavoError, "code" | "summary" | "path" | "hint" | "details">;

export type Failure =
  | { readonly value: unknown }
  | {
      readonly name: string;
      readonly message: string;
      readonly stack: string | undefined;
      /** An `OctavoError`'s fields, or else another error's own, such as a system error's `code`. */
      readonly located?: Located;
      readonly own?: Readonly<Record<string, unknown>>;
      readonly cause: Failure | undefined;
    };

/** An error can be its own cause. */
const MOST_CAUSES = 8;

function cloned(value: unknown): unknown {
  try {
    return structuredClone(value);
  } catch {
    return undefined;
  }
}

const clonedFields = (record: object) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, cloned(value)]));

export function toFailure(thrown: unknown, depth = 0): Failure {
  if (!types.isNativeError(thrown) && !(thrown instanceof Error)) return { value: cloned(thrown) };
  const { name, message, stack } = thrown;
  const cause = thrown.cause === undefined || depth === MOST_CAUSES ? undefined : toFailure(thrown.cause, depth + 1);
  if (!(thrown instanceof OctavoError)) return { name, message, stack, cause, own: clonedFields(thrown) };
  const { code, summary, path, hint, details } = thrown;
  return { name, message, stack, cause, located: { code, summary, path, hint, details: clonedFields(details) } };
}

export function fromFailure(failure: Failure): unknown {
  if ("value" in failure) return failure.value;
  const { name, message, stack, located, own } = failure;
  const cause = failure.cause && fromFailure(failure.cause);
  const error = located
    ? new OctavoError(located.code, located.summary, { ...located, cause })
    : Object.assign(new Error(message), own, { name }, cause === undefined ? {} : { cause });
  error.stack = stack;
  return error;
}
