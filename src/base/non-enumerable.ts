/**
 * Adds properties that a program can read, but that logs, JSON, spread syntax and deep comparisons skip. Errors and
 * diagnostics carry their path and their hint as data in this way, since that only repeats what their text says.
 */
export function withNonEnumerable<Target extends object, Added extends object>(target: Target, added: Added) {
  const result = Object.assign(target, added);
  for (const key of Object.keys(added)) Object.defineProperty(result, key, { enumerable: false });
  return result;
}
