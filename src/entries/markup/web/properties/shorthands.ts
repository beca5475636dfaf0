// The shapes that many shorthands have.

import { expandFourSides, SIDES } from "../../../../css/shorthands.js";
import { splitWords } from "../../../../css/syntax.js";
import type { Shorthand } from "../values.js";

/** Another name for one or more properties. */
export const alias = (...longhands: string[]): Shorthand => ({
  longhands,
  expand: (value) => Object.fromEntries(longhands.map((name) => [name, value])),
});

/** One value for both properties, or one for each. */
export const oneOrTwo = (first: string, second: string): Shorthand => ({
  longhands: [first, second],
  expand(value) {
    const [one, other = one, more] = splitWords(value);
    return more === undefined ? { [first]: one, [second]: other } : undefined;
  },
});

/** One to four values, clockwise from the top. The "*" in `pattern` stands for the side, as in "border-*-width". */
export const fourSides = (pattern: string): Shorthand => ({
  longhands: SIDES.map((side) => pattern.replace("*", side)),
  expand(value) {
    if (splitWords(value).length > 4) return undefined;
    const sides = Object.entries(expandFourSides(value));
    return Object.fromEntries(sides.map(([side, each]) => [pattern.replace("*", side), each]));
  },
});

/** Values in any order, as in `border: 1px solid red`. Each goes to the first free property whose pattern it matches. */
export const inAnyOrder = (patterns: Readonly<Record<string, RegExp>>): Shorthand => ({
  longhands: Object.keys(patterns),
  expand(value) {
    const parts: Record<string, string> = {};
    for (const word of splitWords(value)) {
      const name = Object.keys(patterns).find((each) => parts[each] === undefined && patterns[each]?.test(word));
      if (name === undefined) return undefined;
      parts[name] = word;
    }
    return parts;
  },
});

/** Several shorthands that all get the same value. */
export const allOf = (...shorthands: Shorthand[]): Shorthand => ({
  longhands: shorthands.flatMap(({ longhands }) => longhands),
  expand(value) {
    const parts = shorthands.map(({ expand }) => expand(value));
    return parts.includes(undefined) ? undefined : Object.assign({}, ...parts);
  },
});

/** Matches a word that starts as a length does. */
export const LENGTH_WORD = /^(?:[+-]?[\d.]|(?:calc|min|max|clamp)\()/;
