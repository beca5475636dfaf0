// A diagnostic or a fault has properties that are not enumerable, such as `segments` and `remedies`. JSON and a structured
// clone drop those. So such an object is packed before it goes to another thread or into a cache, and unpacked afterwards.
import { withNonEnumerable } from "../../base/non-enumerable.js";

export type Packed<T> = T & { nonEnumerable?: object };

export function pack<T extends object>(original: T): Packed<T> {
  const properties = Object.entries(Object.getOwnPropertyDescriptors(original));
  const entries = properties.filter(([, { enumerable }]) => !enumerable).map(([key, { value }]) => [key, value]);
  return { ...original, nonEnumerable: Object.fromEntries(entries) };
}

export function unpack<T extends object>(packed: Packed<T>): T {
  const copy = { ...packed };
  delete copy.nonEnumerable;
  return withNonEnumerable(copy, packed.nonEnumerable ?? {});
}
