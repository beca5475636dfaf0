// A copy of the data of a job that must wait, so that the caller may change or reuse its own at once.
import { types } from "node:util";

type Bytes = Uint8Array | ArrayBuffer;

/** Thousands of waiting jobs may carry one font or logo, so they share a copy for as long as the original is unchanged. */
const copies = new WeakMap<Bytes, WeakRef<Bytes>>();

const viewOf = (bytes: Bytes) => (types.isUint8Array(bytes) ? bytes : new Uint8Array(bytes));

function copyOfBytes(bytes: Bytes): Bytes {
  const known = copies.get(bytes)?.deref();
  if (known && Buffer.compare(viewOf(known), viewOf(bytes)) === 0) return known;
  // A Buffer's own slice() does not copy.
  const copy = Buffer.isBuffer(bytes) ? Buffer.from(bytes) : bytes.slice(0);
  copies.set(bytes, new WeakRef(copy));
  return copy;
}

/** Takes what `checkPortable` has passed. An object that occurs twice is copied once. */
export function detach(value: unknown, seen = new Map<object, unknown>()): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (!seen.has(value))
    seen.set(
      value,
      copyOf(value, (child) => detach(child, seen)),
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
