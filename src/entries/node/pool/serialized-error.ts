// Turns what a job throws into plain data for the main thread, and back. A structured clone of an error would keep only
// its message and its stack.
import { types } from "node:util";
import { OctavoError } from "octavo";
import { isRecord } from "../../../base/check.js";
import type { ErrorContext } from "../../../base/error.js";
import { formatHint } from "../../../base/hint.js";
import { pack, unpack } from "../packed.js";

type OctavoErrorFields = Pick<OctavoError, "code" | "summary" | "details"> & Omit<ErrorContext, "cause">;

export type SerializedError =
  /** Something was thrown that is not an error. */
  | { readonly value: unknown }
  | {
      readonly name: string;
      readonly message: string;
      readonly stack: string | undefined;
      readonly octavoFields?: OctavoErrorFields;
      /** The fields of any other error, such as a system error's `code`. */
      readonly otherFields?: Readonly<Record<string, unknown>>;
      readonly cause: SerializedError | undefined;
    };

/** An error can be its own cause. */
const MAX_CAUSES = 8;

/** Returns `undefined` for a value that cannot be sent to another thread, such as one that holds a function. */
function tryClone<T>(value: T): T | undefined {
  try {
    return structuredClone(value);
  } catch {
    return undefined;
  }
}

const cloneFields = (record: object) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, tryClone(value)]));

/** A copy of an error's details in which each of `details.faults` is packed or unpacked. */
function mapFaults(details: OctavoError["details"], change: (fault: object) => object): OctavoError["details"] {
  const { faults } = details;
  if (!Array.isArray(faults)) return details;
  return { ...details, faults: faults.map((fault) => (isRecord(fault) ? change(fault) : fault)) };
}

function fieldsOf(error: OctavoError): OctavoErrorFields {
  const { code, summary, path, segments, hint, remedies, details, rooted, mentions } = error;
  return {
    code,
    summary,
    path: tryClone(segments) ?? path,
    // Remedies are printed with a full stop, which a hint that a job's module wrote may not have.
    hint: (formatHint(remedies) === hint && tryClone(remedies)) || hint,
    details: cloneFields(mapFaults(details, pack)),
    rooted,
    mentions: tryClone(mentions),
  };
}

export function serializeError(thrown: unknown, depth = 0): SerializedError {
  if (!types.isNativeError(thrown) && !(thrown instanceof Error)) return { value: tryClone(thrown) };
  const { name, message, stack } = thrown;
  const cause =
    thrown.cause === undefined || depth === MAX_CAUSES ? undefined : serializeError(thrown.cause, depth + 1);
  const fields =
    thrown instanceof OctavoError ? { octavoFields: fieldsOf(thrown) } : { otherFields: cloneFields(thrown) };
  return { name, message, stack, cause, ...fields };
}

export function deserializeError(serialized: SerializedError): unknown {
  if ("value" in serialized) return serialized.value;
  const { name, message, stack, octavoFields: fields, otherFields } = serialized;
  const cause = serialized.cause && deserializeError(serialized.cause);
  const error = fields
    ? new OctavoError(fields.code, fields.summary, { ...fields, details: mapFaults(fields.details, unpack), cause })
    : Object.assign(new Error(message), otherFields, { name }, cause === undefined ? {} : { cause });
  error.stack = stack;
  return error;
}
