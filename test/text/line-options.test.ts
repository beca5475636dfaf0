// The options that CSS has for lines, in text that follows Octavo's own conventions.
import { block, inline, layout, span, text } from "octavo";
import { describe, expect, test } from "vitest";
import { failure, find, small } from "../support/pages.js";

const set = (content, options = {}, width = 90) => small({ width, linesPerPage: 40 }, text(content, options));
const linesIn = (...args: Parameters<typeof set>) => find(set(...args), "line");
const textIn = (...args: Parameters<typeof set>) => linesIn(...args).map((line) => line.text);
const WORDS = "one two three four five six";

describe("wrapping", () => {
  test("a span with nowrap moves to the next line whole", () => {
    expect(textIn(["one two ", span("three four five", { textWrap: "nowrap" })], {}, 70)).toEqual([
      "one two",
      "three four five",
    ]);
  });

  test.each([{ textWrap: "nowrap" }, { overflowWrap: "normal" }])(
    "text that %j makes too wide is an error",
    (options) => {
      expect(failure(() => layout(set("Incomprehensible", options, 40))).code).toBe("region_overflow");
    },
  );

  test("balance evens the lines", () => {
    expect(textIn(WORDS).at(-1)).toBe("six");
    expect(textIn(WORDS, { textWrap: "balance" })).toEqual(["one two three", "four five six"]);
  });

  test.each([{ textWrap: "nowrap", textOverflow: "ellipsis" }, { lineClamp: 1 }])(
    "%j ends in an ellipsis",
    (options) => {
      const lines = linesIn(WORDS, options, 60);
      expect(lines.map((line) => line.text)).toEqual([expect.stringMatching(/^one two.*…$/)]);
      expect(lines[0].width).toBeLessThanOrEqual(60);
    },
  );

  test("alignLast aligns only the last line", () => {
    const [first, last] = linesIn(WORDS, { alignLast: "right" });
    expect(last.x + last.width).toBeCloseTo(first.x + 90);
  });

  test("wordSpacing widens each space", () => {
    expect(linesIn("a b c", { wordSpacing: 5 })[0].width - linesIn("a b c")[0].width).toBeCloseTo(10, 1);
  });
});

describe("the place of a span", () => {
  test("verticalAlign makes its line taller, and offset does not", () => {
    const [plain] = linesIn("a");
    expect(linesIn(["a", span("b", { verticalAlign: 5 })])[0].height).toBeCloseTo(plain.height + 5);
    const [moved] = linesIn(["a", span("b", { offset: { x: 3, y: -5 } })]);
    expect(moved.height).toBe(plain.height);
    expect(moved.runs[1].x).toBeCloseTo(plain.x + plain.width + 3);
  });

  test("a margin moves it", () => {
    const [before, after] = linesIn(["a", span("b", { marginLeft: 7 })])[0].runs;
    expect(after.x).toBeCloseTo(before.x + before.width + 7);
  });

  test("a box at the top of its line leaves the text where it was", () => {
    const box = inline(block([], { width: 10, height: 50 }), { verticalAlign: "top" });
    const [line] = linesIn(["a", box]);
    expect(line.height).toBe(50);
    expect(line.baseline).toBe(linesIn("a")[0].baseline);
  });

  test("an unknown verticalAlign is refused", () => {
    expect(failure(() => span("a", { verticalAlign: "centre" })).path).toBe("verticalAlign");
  });
});
