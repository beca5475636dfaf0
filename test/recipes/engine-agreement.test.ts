// Recipes import only the public API, so they have their own copies of two rules of src/base. These tests keep them in step.
import { runInNewContext } from "node:vm";
import { Invoice } from "octavo/recipes";
import { expect, test } from "vitest";
import * as recipes from "../../recipes/shared/cross-realm.js";
import * as engine from "../../src/base/cross-realm.js";
import { mayHaveLostDigits } from "../../src/base/exact-number.js";

const VALUES = "[new Date(0), Promise.resolve(), new ArrayBuffer(1), new Uint8Array(1), { then() {} }, null, '']";

const engineChecks = new Map(Object.entries(engine));

test.each(Object.entries(recipes))("%s agrees with the engine's on values from another realm", (name, check) => {
  const values = [...runInNewContext(VALUES)];
  const accepted = values.filter(check);
  expect(accepted).toHaveLength(1);
  expect(accepted).toEqual(values.filter(engineChecks.get(name)));
});

function isRefusedAsAmount(price) {
  try {
    Invoice.totals({ id: 1, date: "2026-03-31", items: [{ name: "Rope", qty: 1, price }] });
    return false;
  } catch (error) {
    if (error.path !== "items[0].price") throw error;
    return true;
  }
}

/** Whole numbers, cents and longer fractions, of each size from 10^from to 10^to and of both signs. */
function numbersBetween(from, to) {
  const numbers = [];
  for (let exponent = from; exponent < to; exponent++)
    for (const leading of [1, 1.23456789, 9.1])
      for (const fraction of [0, 0.5, 0.25, 0.01, 0.123]) numbers.push(Math.round(leading * 10 ** exponent) + fraction);
  return numbers.flatMap((number) => [number, -number]);
}

test.each([
  [0, 12],
  [13, 21],
])("from 1e%i to 1e%i, a recipe refuses just the amounts that the engine would not print", (from, to) => {
  const numbers = numbersBetween(from, to);
  expect(numbers.filter(isRefusedAsAmount)).toEqual(numbers.filter(mayHaveLostDigits));
});

test.each([
  ["a third decimal, which some currencies have", 1234567890123.456],
  ["a number that prints with an exponent", 6.022e23],
])("only a recipe refuses %s", (_, number) => {
  expect(mayHaveLostDigits(number)).toBe(false);
  expect(isRefusedAsAmount(number)).toBe(true);
});
