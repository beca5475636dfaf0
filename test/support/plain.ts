import fc from "fast-check";
import { block, flow, layout, render, span, table, text } from "octavo";
import { expect } from "vitest";
import { FontLibrary } from "../../src/font/library.js";
import { Rectangle } from "../../src/text/line-shape.js";
import { plainLines } from "../../src/text/plain/lines.js";
import { StyleResolver } from "../../src/text/style.js";
import { SEED } from "./generated.js";
import { linesOf } from "./pages.js";

const unit = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(..."ffilltAVTYoaejrx") },
  { weight: 3, arbitrary: fc.constantFrom(..."    1470.,-") },
  { weight: 1, arbitrary: fc.constantFrom(..."\n\n/:()!?'\"<>=%$*éßÆ\u00a0–—’“”…€łğųȚħжΩ\u202f") },
);
const cases = fc.record({
  texts: fc.array(fc.oneof(fc.string({ unit, maxLength: 12 }), fc.string({ unit, maxLength: 90, size: "max" })), {
    minLength: 1,
    maxLength: 4,
  }),
  size: fc.constantFrom(9, 9.37, 11, 14.005),
  align: fc.constantFrom("start", "right", "center"),
  width: fc.integer({ min: 60, max: 200 }),
});

/**
 * Checks that the plain line breaker gives the same bytes as the general one, which any text in a span takes. Returns
 * the fraction of the texts that the plain one accepted.
 */
export function comparePlainText(data, features, numRuns, conventions = "default") {
  const styles = new StyleResolver(
    new FontLibrary([{ family: "Own", data: new Uint8Array(data), weight: 400, italic: false }]),
  );
  const style = styles.derive(styles.initial, { font: ["Own"], features, conventions }, "");
  let taken = 0;
  fc.assert(
    fc.property(cases, ({ texts, size, align, width }) => {
      if (plainLines(texts[0], style, new Rectangle(width * 1000), { tick() {} })) taken++;
      const [plain, general] = [(each) => each, (each) => each && text(span(each, {}))].map((wrap) =>
        flow([block(texts.map(wrap), { width }), table([texts.map((each) => (each ? wrap(each) : "."))])], {
          options: {
            text: { font: "Own", features, size, align, conventions },
            allow: conventions === "css" ? ["overlap", "off_page"] : [],
          },
        }).addFont({ family: "Own", data, weight: 400, style: "normal" }),
      );
      const lines = (doc) => layout(doc).pages.flatMap(linesOf);
      expect(lines(plain)).toEqual(lines(general));
      expect(Buffer.compare(render(plain), render(general))).toBe(0);
    }),
    { seed: SEED, numRuns },
  );
  return taken / numRuns;
}
