// Spans with boxes and inline boxes, nested at random in narrow lines.
import fc from "fast-check";
import { block, inline, span, text } from "octavo";
import { expect, test } from "vitest";
import { SEED } from "../support/generated.js";
import { find, small } from "../support/pages.js";

const WORDS = ["a", "office", "hyphenation", "well-known", "12.50", "שלום", "soft\u00adware", "m".repeat(20), ","];
const anyText = fc.oneof(fc.constantFrom(...WORDS), fc.constantFrom(" ", " ", " ", "  ", "\n", "\t"));
const { items: anyItems } = fc.letrec((tie) => ({
  items: fc.array(fc.oneof({ maxDepth: 3 }, anyText, anyText, anyText, tie("wrapped")), { maxLength: 8 }),
  wrapped: fc.record({ isBox: fc.constantFrom(false, false, false, true), padding: fc.nat(3), items: tie("items") }),
}));
const anyStyle = fc.record({
  align: fc.constantFrom("start", "center", "justify"),
  direction: fc.constantFrom("auto", "rtl"),
  hyphenate: fc.boolean(),
  lineBreaking: fc.constantFrom("optimal", "greedy"),
});

const build = (item) => {
  if (typeof item === "string") return item;
  const content = item.items.map(build);
  return item.isBox ? inline(block(text(content))) : span(content, { background: "#eee", padding: item.padding });
};
const typed = (item) => (typeof item === "string" ? item : item.items.map(typed).join(""));
const letters = (value: string) => value.replace(/[\s\u00ad-]/g, "");

test("all text is kept in order, inside the paragraph, and each span's box is inside its line", () => {
  fc.assert(
    fc.property(anyItems, anyStyle, fc.integer({ min: 90, max: 160 }), (items, style, width) => {
      const lines = find(small({ width, linesPerPage: 900 }, text(items.map(build), style)), "line");
      expect(letters(lines.map((line) => line.text).join(""))).toBe(letters(items.map(typed).join("")));
      for (const line of lines)
        for (const box of [line, ...(line.spanBoxes ?? [])]) {
          expect(box.x).toBeGreaterThanOrEqual(0);
          expect(box.x + box.width).toBeLessThan(width + 0.002);
          if (line.height === 0) continue;
          expect(box.y).toBeGreaterThanOrEqual(line.y);
          expect(box.y + box.height).toBeLessThan(line.y + line.height + 0.002);
        }
    }),
    { seed: SEED, numRuns: Number(process.env.RUNS ?? 200) },
  );
});
