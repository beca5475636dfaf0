import { layout, span, text } from "octavo";
import { expect, test } from "vitest";
import { failure, find, small } from "../support/pages.js";

const set = (content, width = 200) => find(small({ width, linesPerPage: 100 }, content), "line");
const wrap = (content, width?) => set(content, width).map((line) => line.text);
const widthOf = (content) => set(content)[0].width;

test.each([
  ["a\nb", ["a", "b"]],
  ["a\n\nb\n", ["a", "", "b"]],
  ["a\r\nb\rc\u2028d", ["a", "b", "c", "d"]],
  ["  a  b", ["  a  b"]],
])("newlines and spaces are kept: %j", (content, lines) => {
  expect(wrap(content)).toEqual(lines);
});

test("an array is paragraphs, but runs on inside text()", () => {
  expect(wrap(["a", "b", text(["c", span("d"), 1, null, [text("e")]])])).toEqual(["a", "b", "cd1e"]);
});

test("lines wrap at Unicode's opportunities, and nowhere else", () => {
  expect(wrap("well-known word", widthOf("well-know"))).toEqual(["well-", "known", "word"]);
  expect(wrap("a 10\u00a0kg", widthOf("a 10 k"))).toEqual(["a", "10\u00a0kg"]);
  expect(wrap("one—two", widthOf("one—tw"))).toEqual(["one—", "two"]);
});

test("a line that fits exactly is not wrapped", () => {
  expect(wrap("one two", widthOf("one two"))).toEqual(["one two"]);
});

test("a word wider than the line wraps by grapheme, with no hyphen", () => {
  expect(wrap("a mmmmmmm b", widthOf("mmm"))).toEqual(["a", "mmm", "mmm", "m b"]);
  expect(wrap("x\u0301\u0323".repeat(5), widthOf("xx") + 0.5)).toEqual(
    [2, 2, 1].map((count) => "x\u0301\u0323".repeat(count)),
  );
});

test("a word of a million letters is set whole", () => {
  const word = "abcdefghij".repeat(100_000);
  expect(wrap(word, 2000).join("")).toBe(word);
});

test("a letter wider than its line fails, or juts out with a diagnostic", () => {
  expect(failure(() => wrap("W", 3)).code).toBe("region_overflow");
  expect(layout(small({ width: 3, overflow: "relax" }, "W W")).diagnostics).toMatchObject([
    { type: "overflow_relaxed" },
  ]);
});

test("a letter under thousands of marks is refused", () => {
  expect(failure(() => wrap(`a${"\u0301".repeat(40_000)}`)).code).toBe("limit_exceeded");
});

test("text is kerned, unless that is turned off", () => {
  const apart = widthOf("A") + widthOf("V");
  expect(widthOf("AV")).toBeLessThan(apart - 0.3);
  expect(widthOf(text("AV", { features: { kern: false } }))).toBeCloseTo(apart);
  expect(widthOf(text(["A", span("V", { color: "red" })]))).toBeCloseTo(widthOf("AV"), 1);
});

test("tnum lines digits up", () => {
  expect(widthOf("111")).toBeLessThan(widthOf("000"));
  expect(widthOf(text("111", { features: ["tnum"] }))).toBe(widthOf(text("000", { features: ["tnum"] })));
});

test.each([
  ["start", 0],
  ["left", 0],
  ["center", 0.5],
  ["right", 1],
  ["end", 1],
])("align %s", (align, share) => {
  const [line] = set(text("word ", { align }));
  expect(line.x).toBeCloseTo((200 - widthOf("word")) * share, 2);
});

test("weight, style, size and colour reach the runs, on one baseline", () => {
  const [line] = set(
    text([
      "a",
      span("b", { weight: "bold", color: "navy" }),
      span(span("c", { weight: 700 }), { style: "italic", size: "200%" }),
    ]),
  );
  expect(line.runs.map(({ font, size, color }) => [font, size, color])).toEqual([
    ["Inter-Regular", 8, "#000000"],
    ["Inter-Bold", 8, "#000080"],
    ["Inter-BoldItalic", 16, "#000000"],
  ]);
  expect([line.height, new Set(line.runs.map((run) => run.baseline)).size]).toEqual([20, 1]);
});

test("a character that no font has is an error with its code point, or a mark with a diagnostic", () => {
  const error = failure(() => wrap(["fine", "aᚠb"]));
  expect(error).toMatchObject({
    code: "missing_glyph",
    path: "content[0][1]",
    message: expect.stringContaining("U+16A0"),
  });
  const doc = small({}, "aᚠb").putOptions({ missingGlyph: "replace" });
  expect(find(doc, "line")[0].text).toBe("a\ufffdb");
  expect(layout(doc).diagnostics).toMatchObject([{ type: "missing_glyph", path: "content[0]" }]);
});
