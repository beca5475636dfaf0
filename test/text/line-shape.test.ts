// Lines in a shape that is not a rectangle, as layout makes one beside exclusions.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { POINT } from "../../src/base/units.js";
import { FontLibrary } from "../../src/font/library.js";
import { toShapedWord } from "../../src/frame/glyphs.js";
import { constrain, type Exclusion, isolated } from "../../src/layout/core/constraints.js";
import { lineShapeOf } from "../../src/layout/core/exclusions.js";
import { findBreaks } from "../../src/text/breaks.js";
import { Rectangle } from "../../src/text/line-shape.js";
import { breakIntoLines, measureText } from "../../src/text/line-source.js";
import { StyleResolver } from "../../src/text/style.js";
import { SEED } from "../support/generated.js";
import { paragraphsOf } from "../support/udhr.mjs";

const RUNS = Number(process.env.RUNS ?? 400);
const WIDTH = 160 * POINT;
const thai = new Uint8Array(readFileSync("test/support/files/Thai.otf"));
const styles = new StyleResolver(new FontLibrary([{ family: "Thai", data: thai, weight: 400, italic: false }]));
const context = { styles, relax: false, replaceMissing: false, tick() {} };

const inputOf = (content, change) => ({
  content,
  style: styles.derive(styles.initial, { size: 10 * POINT, ...change }, ""),
  path: "",
});
/** A span takes the general path, even if it changes nothing. */
const spanOf = (text, style = {}) => ({ kind: "span", children: [text], style });

function exclusion(side: Exclusion["side"], top: number, width: number, height: number): Exclusion {
  const x = side === "left" ? 0 : WIDTH - width * POINT;
  return { side, x, y: top * POINT, width: width * POINT, height: height * POINT };
}

/** Breaks a paragraph into lines, and stacks them as layout does. */
function layOut(content, exclusions: readonly Exclusion[], change = {}) {
  const input = inputOf(content, change);
  const area = isolated({ path: "", style: input.style, x: 0, y: 0, width: WIDTH });
  const source = breakIntoLines(input, lineShapeOf(constrain(area, { exclusions })), 0, context);
  source.extend(0, Number.POSITIVE_INFINITY);
  let bottom = 0;
  const lines = source.lines.map(({ start, slot, height }, index) => {
    const { x, y, width, words } = source.frameOf(index, 0, bottom + slot.clearance, context);
    bottom = y + height;
    const text = words.map(({ word }) => toShapedWord(word).text).join("");
    return { text, start, x, y, width, height, slot: { left: slot.left, width: slot.width } };
  });
  return { lines, state: source.state };
}

function expectClearOf(exclusions: readonly Exclusion[], lines: ReturnType<typeof layOut>["lines"]) {
  for (const { text, x, y, width, height, slot } of lines) {
    if (text === "") continue;
    expect(x, `the left edge of "${text}"`).toBeGreaterThanOrEqual(slot.left);
    expect(x + width, `the right edge of "${text}"`).toBeLessThanOrEqual(slot.left + slot.width);
    const touched = exclusions.filter(
      (each) => x < each.x + each.width && each.x < x + width && y < each.y + each.height && each.y < y + height,
    );
    expect(touched, `the exclusions under "${text}"`).toEqual([]);
  }
}

const between = (min: number, max: number) => fc.integer({ min, max });
const anyExclusions = fc.array(
  fc
    .tuple(fc.constantFrom("left", "right"), between(0, 70), between(5, 160), between(1, 50))
    .map((values) => exclusion(...values)),
  { minLength: 1, maxLength: 4 },
);
const anyWord = fc.string({ unit: fc.constantFrom(..."ffilltAVTYoaejrxé"), minLength: 1, maxLength: 12 });
const textOf = (word, separators: readonly string[]) =>
  fc
    .array(fc.tuple(word, fc.constantFrom(" ", " ", " ", ...separators)), { minLength: 1, maxLength: 25, size: "max" })
    .map((pairs) => pairs.flat().join(""));

test("a line is shortened beside an exclusion, and moves below one that leaves no room for its first word", () => {
  const placed = (exclusions) =>
    layOut("one two three extraordinary", exclusions).lines.map(({ text, x, y }) => [text, x / POINT, y / POINT]);
  expect(placed([exclusion("left", 0, 120, 50)])).toEqual([
    ["one two", 120, 0],
    ["three", 120, 12],
    ["extraordinary", 0, 50],
  ]);
  expect(placed([exclusion("right", 5, 160, 20)])).toEqual([["one two three extraordinary", 0, 25]]);
});

test("the plain and the general line breaker give the same lines", () => {
  const word = fc.oneof({ weight: 8, arbitrary: anyWord }, fc.constantFrom("1,470.50", "12 345 678", "EUR 5", "(a)"));
  let plainBesideExclusion = 0;
  fc.assert(
    fc.property(
      textOf(word, ["-", ", ", "  ", "\n", "\n\n", "\n ", "—", "/"]),
      anyExclusions,
      fc.constantFrom("start", "right", "center"),
      (text, exclusions, align) => {
        const plain = layOut(text, exclusions, { align });
        // Only the general path has a state.
        if (!plain.state && plain.lines.some(({ slot }) => slot.width < WIDTH)) plainBesideExclusion++;
        const general = layOut([spanOf(text)], exclusions, { align });
        expect(general.state).toBeDefined();
        expect(plain.lines).toEqual(general.lines);
        expectClearOf(exclusions, plain.lines);
      },
    ),
    { seed: SEED, numRuns: RUNS },
  );
  expect(plainBesideExclusion / RUNS).toBeGreaterThan(0.2);
});

test("no line leaves its slot, no text is lost, and no word is cut that fits the full width", () => {
  const word = fc.oneof(
    { weight: 12, arbitrary: anyWord },
    { weight: 2, arbitrary: fc.constantFrom("1,470.50", "12 345 678", "hyphenation", "น้ำ") },
    { weight: 1, arbitrary: fc.constant("m".repeat(30)) },
  );
  const spanStyle = fc.constantFrom({}, {}, { size: 16 * POINT }, { weight: 700 }, { letterSpacing: POINT });
  const paragraphStyle = fc.record({
    font: fc.constant(["Inter", "Thai"]),
    align: fc.constantFrom("start", "end", "justify"),
    direction: fc.constantFrom("auto", "auto", "rtl"),
    lineBreaking: fc.constantFrom(undefined, "optimal", "greedy"),
    lineHeight: fc.constantFrom(1, 1.2),
    indent: fc.constantFrom(0, 0, 15 * POINT, -15 * POINT),
  });
  const anySpans = fc.array(fc.tuple(textOf(word, ["-", "\t", "\n", "\u00ad"]), spanStyle), {
    minLength: 1,
    maxLength: 3,
  });
  const letters = (text: string) => text.replace(/[\s\u00ad-]/g, "");
  let withWholeWords = 0;
  fc.assert(
    fc.property(anySpans, anyExclusions, paragraphStyle, (spans, exclusions, style) => {
      const content = spans.map(([text, change]) => spanOf(text, change));
      const text = spans.map(([each]) => each).join("");
      const { lines, state } = layOut(content, exclusions, style);
      expect(state.overflow).toBeUndefined();
      expectClearOf(exclusions, lines);
      expect(letters(lines.map((line) => line.text).join(""))).toBe(letters(text));

      const opportunities = new Set([0, ...findBreaks(text)]);
      const endsInWord = lines.filter((_, index) => !opportunities.has(lines[index + 1]?.start ?? 0));
      for (const line of endsInWord) {
        expect(line.slot.width, `the slot of the cut word "${line.text}"`).toBe(WIDTH);
        expect(line.text, "a line that ends in a cut word").not.toMatch(/\S \D/);
      }
      if (measureText(inputOf(content, style), context).min > WIDTH) return;
      withWholeWords++;
      expect(endsInWord).toEqual([]);
      expect(state.shrunkNumber).toBeUndefined();
    }),
    { seed: SEED, numRuns: RUNS },
  );
  expect(withWholeWords / RUNS).toBeGreaterThan(0.2);
});

test.each(["greedy", "optimal"])(
  "a word is hyphenated beside an exclusion, and does not move below it: %s",
  (lineBreaking) => {
    const { lines } = layOut("extraordinary", [exclusion("left", 0, 120, 50)], { hyphenate: true, lineBreaking });
    expect(lines.map(({ x, y }) => [x / POINT, y / POINT])).toEqual([
      [120, 0],
      [120, 12],
    ]);
    expect(lines[0].text).toMatch(/^extra\w*-$/);
  },
);

test("a paragraph resumes at the same word after a page number in it has become known", () => {
  const input = inputOf([{ kind: "field", field: "pageOf", id: "a" }, " one\ntwo three"], {});
  const earlier = breakIntoLines(input, new Rectangle(WIDTH), 0, { ...context, fieldValue: () => undefined });
  const later = { ...context, fieldValue: () => ["123"] };
  const rest = breakIntoLines(input, new Rectangle(2 * WIDTH), earlier.lines[1].start, later, earlier);
  expect(
    rest
      .frameOf(0, 0, 0, later)
      .words.map(({ word }) => word.text)
      .join(""),
  ).toBe("two three");
});

test("a tall line further on does not narrow the lines above an exclusion", () => {
  const { lines } = layOut(["small\n", spanOf("tall", { size: 40 * POINT })], [exclusion("left", 20, 50, 20)]);
  expect(lines.map(({ x }) => x / POINT)).toEqual([0, 50]);
});

test("optimal breaks are planned for the width of each line beside an exclusion", () => {
  const exclusions = [exclusion("left", 0, 40, 70), exclusion("right", 110, 30, 60)];
  const stretchOf = (lineBreaking) => {
    const { lines } = layOut(paragraphsOf("eng").slice(0, 8).join(" "), exclusions, { lineBreaking });
    expectClearOf(exclusions, lines);
    return lines.slice(0, 15).reduce((sum, { width, slot }) => sum + (slot.width - width) ** 2, 0);
  };
  expect(stretchOf("optimal")).toBeLessThan(stretchOf("greedy"));
});

test("a line that a tall script makes higher keeps out of an exclusion just below its normal height", () => {
  const exclusions = [exclusion("left", 10, 50, 20)];
  const { lines } = layOut("ที่นี่", exclusions, { font: ["Inter", "Thai"], lineHeight: 1 });
  expect(lines[0].height).toBeGreaterThan(10 * POINT);
  expectClearOf(exclusions, lines);
});
