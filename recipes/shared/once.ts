/** Returns a function that calls `make` the first time, and returns the same value ever after. */
export function once<T extends object>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
