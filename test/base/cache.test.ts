import { expect, test } from "vitest";
import { BoundedCache } from "../../src/base/cache.js";

test("a cache keeps what is used, and forgets the rest", () => {
  const cache = new BoundedCache<string, string>(2);
  const made: string[] = [];
  for (const key of "abcadeab") if (cache.get(key) === undefined) made.push(cache.set(key, key));
  expect(made).toEqual(["a", "b", "c", "d", "e", "b"]);
});

test("an entry that is heavier than the capacity is not kept", () => {
  const cache = new BoundedCache<string, string>(10);
  cache.set("light", "a", 10);
  cache.set("heavy", "b", 11);
  expect([cache.get("light"), cache.get("heavy")]).toEqual(["a", undefined]);
});
