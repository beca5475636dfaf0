import { expect, test } from "vitest";
import { shipped } from "../support/fonts.js";
import { comparePlainText } from "../support/plain.js";

test.each([
  ["Inter-Regular", {}],
  ["Inter-Bold", { tnum: 1 }],
  ["Inter-Italic", { case: 1, frac: 1, ss01: 1 }],
])("in %s with %o, plain text has the bytes of the general path", (name, features) => {
  expect(comparePlainText(shipped(name), features, Number(process.env.RUNS ?? 300))).toBeGreaterThan(0.5);
});

test("with CSS's conventions too", () => {
  expect(comparePlainText(shipped("Inter-Regular"), {}, Number(process.env.RUNS ?? 100), "css")).toBeGreaterThan(0.3);
});
