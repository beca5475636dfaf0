export const isPlainObject = (value: unknown): value is Readonly<Record<string, unknown>> =>
  Object.prototype.toString.call(value) === "[object Object]";

/**
 * Merges `changes` over `base` at every depth, skipping null and undefined. Both must have been validated. An object
 * that has no changes is returned itself, not copied.
 */
export function deepMerge<Base extends object>(base: Base, changes: object | null | undefined): Base {
  const entries = Object.entries(changes ?? {}).filter(([, value]) => value !== undefined && value !== null);
  if (entries.length === 0) return base;
  for (const entry of entries) {
    const before = Object.getOwnPropertyDescriptor(base, entry[0])?.value;
    if (isPlainObject(before) && isPlainObject(entry[1])) entry[1] = deepMerge(before, entry[1]);
  }
  return { ...base, ...Object.fromEntries(entries) };
}
