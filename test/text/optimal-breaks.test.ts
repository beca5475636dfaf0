// Optimal line breaking. bench/word-spaces.mjs compares it with Typst's.
import fc from "fast-check";
import { pageCount, span, text } from "octavo";
import { expect, test } from "vitest";
import { SEED } from "../support/generated.js";
import { find, small } from "../support/pages.js";
import { paragraphsOf } from "../support/udhr.mjs";

const linesIn = (content, options, width) => find(small({ width, linesPerPage: 60 }, text(content, options)), "line");
const textsIn = (content, options, width) => linesIn(content, options, width).map((line) => line.text);
const PROSE = paragraphsOf("eng").slice(0, 12).join(" ");
/** Each character of the monospaced font is 4.8 pt wide. */
const CHARACTER = 4.8;

test("a line gives a word to the next if that makes the two more even", () => {
  const set = (lineBreaking) => textsIn("aaa bb cc ddddd", { font: "monospace", lineBreaking }, 6.1 * CHARACTER);
  expect(set("greedy")).toEqual(["aaa bb", "cc", "ddddd"]);
  expect(set("optimal")).toEqual(["aaa", "bb cc", "ddddd"]);
  expect(set(undefined)).toEqual(set("greedy"));
});

test("justified text is optimal by default", () => {
  const set = (lineBreaking) => textsIn(PROSE, { align: "justify", lineBreaking }, 150);
  expect(set(undefined)).toEqual(set("optimal"));
  expect(set(undefined)).not.toEqual(set("greedy"));
});

test("spaces shrink by up to a third", () => {
  const set = (characters) =>
    textsIn("aa bb cc ddddd", { font: "monospace", align: "justify" }, characters * CHARACTER);
  expect(set(13.05)).toEqual(["aa bb cc ddddd"]);
  expect(set(12.95)).toHaveLength(2);
});

test("ragged breaks are the best of all that are possible", () => {
  const WIDTH = 12;
  const cost = (line: string) => (WIDTH + 0.1 - line.length) ** 2;
  const leastCost = (words: string[]): number => {
    if (words.join(" ").length <= WIDTH) return 0;
    const heads = words.map((_, index) => words.slice(0, index + 1).join(" ")).filter(({ length }) => length <= WIDTH);
    return Math.min(...heads.map((head, index) => cost(head) + leastCost(words.slice(index + 1))));
  };
  const anyWords = fc.array(
    fc.integer({ min: 1, max: 7 }).map((length) => "x".repeat(length)),
    { minLength: 4, maxLength: 12 },
  );
  fc.assert(
    fc.property(anyWords, (words) => {
      const lines = textsIn(words.join(" "), { font: "monospace", lineBreaking: "optimal" }, (WIDTH + 0.1) * CHARACTER);
      // A last line of one word has a small cost of its own.
      expect(lines.slice(0, -1).reduce((sum, line) => sum + cost(line), 0)).toBeLessThan(leastCost(words) + 2.3);
    }),
    { seed: SEED, numRuns: 100 },
  );
});

test.each([
  ["hyphenated", { hyphenate: true }],
  ["indented", { indent: 20 }],
  ["hanging", { indent: -20 }],
  ["in small capitals", { hyphenate: true, smallCaps: true, letterSpacing: 0.3 }],
])("%s lines all end at the edge, and keep their text", (_, options) => {
  const lines = linesIn(PROSE, { align: "justify", ...options }, 220);
  for (const line of lines.slice(0, -1)) expect(line.x + line.width, line.text).toBeCloseTo(220, 1);
  const letters = (value: string) => value.replace(/[ -]/g, "");
  expect(letters(lines.map((line) => line.text).join(""))).toBe(letters(PROSE));
});

test("tabs, numbers, page numbers and words that must be cut stay within the line", () => {
  const content = [
    "1.\t",
    PROSE.slice(0, 200),
    " EUR 1 234,56 ",
    pageCount(),
    " ",
    span("m".repeat(40)),
    PROSE.slice(200, 400),
  ];
  for (let width = 60; width < 120; width += 3) {
    const lines = linesIn(content, { align: "justify", hyphenate: true }, width);
    expect(lines.filter((line) => line.x + line.width > width)).toEqual([]);
    expect(lines.filter((line) => line.text.includes("1 234,56"))).toHaveLength(1);
  }
});

test("a paragraph of several batches keeps every word", () => {
  const long = Array.from({ length: 60 }, () => PROSE).join(" ");
  expect(long.length).toBeGreaterThan(100_000);
  expect(
    textsIn(long, { align: "justify" }, 300)
      .join(" ")
      .replace(/([-‐]) /g, "$1"),
  ).toBe(long);
});
