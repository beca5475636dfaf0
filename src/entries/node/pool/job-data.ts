// Checks and copies the data of a job.
//
// A job goes to another thread or machine as a copy. A structured clone silently drops an object's class and a node's
// identity, and its error for a function does not say where the function is. So `checkPortable` walks the data first.

import { types } from "node:util";
import { invalid, isRecord } from "../../../base/check.js";
import { childPath, type Path, type PathSegment } from "../../../base/path.js";
import type { CheckedJob } from "./job.js";

/** The serialisers are recursive, and this depth is far from overflowing their stack. */
const MAX_DEPTH = 200;

const MODULE_HINT = "make it in a module, and pass { module, data }.";
const PLAIN_DATA_HINT = "pass plain objects, arrays, strings, numbers, bigints, dates, bytes, maps or sets.";

class UnportableValue {
  /** The path to the value. It is filled in as the recursion unwinds, so that valid data costs no paths. */
  readonly segments: PathSegment[] = [];

  constructor(
    readonly what: string,
    readonly hint: string,
  ) {}
}

/** A plain object of another realm counts too, such as one that a test makes under Jest. */
function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype || (isRecord(prototype) && isObjectPrototype(prototype));
}

const isObjectPrototype = (prototype: object) =>
  Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "valueOf");

function entriesOf(value: object): Iterable<readonly [string | number, unknown]> {
  if (types.isProxy(value)) throw new UnportableValue("a proxy", PLAIN_DATA_HINT);
  if (Array.isArray(value)) return value.entries();
  if (isRecord(value) && typeof value.brand === "symbol")
    throw new UnportableValue("a node", `pass a picture as its file's bytes, or ${MODULE_HINT}`);
  if (isPlainObject(value)) return Object.entries(value);
  if (types.isDate(value) || types.isUint8Array(value) || types.isArrayBuffer(value)) return [];
  if (types.isMap(value) || types.isSet(value)) return [...value].entries();
  throw new UnportableValue(`an instance of ${value.constructor?.name || "a class"}`, PLAIN_DATA_HINT);
}

function checkValue(value: unknown, ancestors: object[], dates: Date[]): void {
  if (typeof value === "function") throw new UnportableValue("a function", `pass what it gives, or ${MODULE_HINT}`);
  if (typeof value === "symbol") throw new UnportableValue("a symbol", PLAIN_DATA_HINT);
  if (typeof value !== "object" || value === null) return;
  if (ancestors.includes(value))
    throw new UnportableValue("a value that holds itself", "leave out the reference back.");
  if (ancestors.length === MAX_DEPTH)
    throw new UnportableValue(`data more than ${MAX_DEPTH} levels deep`, "flatten it.");
  if (types.isDate(value)) dates.push(value);
  ancestors.push(value);
  for (const [key, child] of entriesOf(value)) {
    try {
      checkValue(child, ancestors, dates);
    } catch (fault) {
      if (fault instanceof UnportableValue) fault.segments.unshift(key);
      throw fault;
    }
  }
  ancestors.pop();
}

/**
 * Throws if the job holds a value that would not reach a worker unchanged, and returns the dates that it holds. An
 * error's path is like a recipe's: `items[3].price` in the data, and `options.brand` in the options.
 */
export function checkPortable(job: CheckedJob, jobPath: Path = ""): Date[] {
  const dates: Date[] = [];
  for (const [root, value] of Object.entries(job)) {
    try {
      checkValue(value, [], dates);
    } catch (fault) {
      if (!(fault instanceof UnportableValue)) throw fault;
      const startsAtData = jobPath === "" && root === "data" && typeof fault.segments[0] === "string";
      const path = childPath(jobPath, startsAtData ? fault.segments : [root, ...fault.segments]);
      throw invalid(path, `A job cannot carry ${fault.what} to a worker.`, fault.hint);
    }
  }
  return dates;
}

type JobBytes = Uint8Array | ArrayBuffer;

/** Thousands of waiting jobs may carry one font or logo, so they share a copy for as long as the original is unchanged. */
const byteCopies = new WeakMap<JobBytes, WeakRef<JobBytes>>();

const viewOf = (bytes: JobBytes) => (types.isUint8Array(bytes) ? bytes : new Uint8Array(bytes));

function copyOfBytes(bytes: JobBytes): JobBytes {
  const earlier = byteCopies.get(bytes)?.deref();
  if (earlier && Buffer.compare(viewOf(earlier), viewOf(bytes)) === 0) return earlier;
  // A Buffer's own slice() does not copy.
  const copy = Buffer.isBuffer(bytes) ? Buffer.from(bytes) : bytes.slice(0);
  byteCopies.set(bytes, new WeakRef(copy));
  return copy;
}

/**
 * Copies a job that has to wait, so that the caller may change or reuse its data at once. The value must have passed
 * `checkPortable`. An object that occurs twice is copied once.
 */
export function copyJobData(value: unknown, seen = new Map<object, unknown>()): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (!seen.has(value))
    seen.set(
      value,
      copyOf(value, (child) => copyJobData(child, seen)),
    );
  return seen.get(value);
}

function copyOf(value: object, copy: (child: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(copy);
  if (types.isUint8Array(value) || types.isArrayBuffer(value)) return copyOfBytes(value);
  if (types.isDate(value)) return new Date(value.getTime());
  if (types.isSet(value)) return new Set(Array.from(value, copy));
  if (types.isMap(value)) return new Map(Array.from(value, ([key, item]) => [copy(key), copy(item)]));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)]));
}
