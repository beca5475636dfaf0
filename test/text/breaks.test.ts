import fc from "fast-check";
import { expect, test } from "vitest";
import { breaksOnlyAtSpaces, generalBreaks, plainBreaks } from "../../src/text/breaks.js";
import { SEED } from "../support/generated.js";

test("wherever the fast path gives breaks, they are the library's", () => {
  let taken = 0;
  const unit = fc.constantFrom(..."aab19   --\n.,:;)!?%($£€+'#&*@_éΩж/\"“‘„’”\xa0\u202f");
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 9 }), (text) => {
      const plain = plainBreaks(text);
      if (plain && ++taken) expect(plain).toEqual(generalBreaks(text));
      if (breaksOnlyAtSpaces(text)) expect(generalBreaks(text).filter((at) => text[at - 1] !== " ")).toEqual([]);
    }),
    { seed: SEED, numRuns: 100_000 },
  );
  expect(taken).toBeGreaterThan(15_000);
});

test("every character that the fast path takes for a letter behaves as one", () => {
  let letters = 0;
  for (let code = 0x80; code < 0x2100; code++) {
    const text = "X-X 1X XX.X (X) X'X".replaceAll("X", String.fromCharCode(code));
    const plain = plainBreaks(text);
    if (plain && ++letters) expect([code, plain]).toEqual([code, generalBreaks(text)]);
  }
  expect(letters).toBeGreaterThan(800);
});
