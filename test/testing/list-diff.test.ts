import fc from "fast-check";
import { expect, test } from "vitest";
import { diffLists } from "../../src/entries/testing/compare/list-diff.js";

function longestCommon(a, b) {
  let row = Array(b.length + 1).fill(0);
  for (const item of a) {
    const next = [0];
    for (const [at, other] of b.entries()) next.push(item === other ? row[at] + 1 : Math.max(next[at], row[at + 1]));
    row = next;
  }
  return row.at(-1);
}

test("the edits turn one list into the other, and keep all that can be kept", () => {
  const list = fc.array(fc.constantFrom("a", "b", "c"), { maxLength: 12 });
  const property = fc.property(list, list, (before, after) => {
    const edits = diffLists(before, after);
    const made = edits.reduceRight(
      (items, { from, to, start, end }) => items.toSpliced(from, to - from, ...after.slice(start, end)),
      before,
    );
    expect(made).toEqual(after);
    expect(edits.reduce((kept, { from, to }) => kept - (to - from), before.length)).toBe(longestCommon(before, after));
  });
  fc.assert(property, { seed: 7, numRuns: 1000 });
});
