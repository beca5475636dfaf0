import fc from "fast-check";
import { getScript, isMark } from "unicode-properties";
import { expect, test } from "vitest";
import { textOfGlyphs } from "../../src/font/clusters.js";
import { NEUTRAL, NOT_SIMPLE, simpleScriptOf } from "../../src/font/simple-script.js";
import { compareShapers, shipped } from "../support/fonts.js";
import { SEED } from "../support/generated.js";

test.each([
  ["Inter-Regular", {}],
  ["Inter-Bold", { tnum: 1 }],
  ["Inter-Italic", { kern: 0, zero: 1, ss01: 1 }],
  ["Inter-BoldItalic", { case: 1, frac: 1 }],
])("in %s with %o, the simple shaper gives what fontkit gives", (name, features) => {
  expect(compareShapers(shipped(name), features, 600)).toBeGreaterThan(0.6);
});

test("the simple scripts' ranges agree with Unicode", () => {
  for (let code = 0; code < 0x2600; code++) {
    const script = simpleScriptOf(String.fromCharCode(code));
    if (script === NOT_SIMPLE) continue;
    expect([code, getScript(code), isMark(code)]).toEqual([
      code,
      script === NEUTRAL ? "Common" : ["Latin", "Greek", "Cyrillic"][script],
      false,
    ]);
  }
});

test("whatever a shaper did to the characters, the glyphs' texts join up to what was typed", () => {
  const code = fc.integer({ min: 97, max: 101 });
  fc.assert(
    fc.property(fc.array(code), fc.array(fc.array(code, { maxLength: 3 }), { minLength: 1 }), (typed, glyphs) => {
      const text = String.fromCodePoint(...typed);
      const texts = textOfGlyphs(text, glyphs);
      expect([texts.length, texts.join("")]).toEqual([glyphs.length, text]);
    }),
    { seed: SEED, numRuns: 2000 },
  );
});
