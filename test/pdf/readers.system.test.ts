import fc from "fast-check";
import { block, Document, flow, layout, pageTemplate, render, table, text } from "octavo";
import { describe, expect, test } from "vitest";
import { CORPUS } from "../support/corpus.mjs";
import { build, SEED, trees } from "../support/generated.js";
import { textsOf } from "../support/pages.js";
import { drawings, pdftotext, run, saved } from "../support/system.js";

const check = (pdf) => run("qpdf", ["--check", saved(pdf)]);

test.each(Object.keys(CORPUS))("qpdf passes %s", (name) => {
  expect(check(render(CORPUS[name]()))).toContain("No syntax or stream encoding errors");
});

test("qpdf passes an empty document, and fails a spoiled one", () => {
  const pdf = render(Document.create());
  expect(check(pdf)).toContain("No syntax");
  expect(() => check(Uint8Array.from([...pdf.subarray(0, 30), 32, 32, ...pdf.subarray(30)]))).toThrow();
});

test("qpdf passes generated documents, and poppler reads their words in order", () => {
  const documents = fc.sample(trees("blocks"), { seed: SEED, numRuns: 40 }).map((forest) =>
    flow(build(forest, " ").nodes, {
      options: { overflow: "relax", allow: ["overlap", "off_page"] },
      pageTemplate: pageTemplate({ width: 1200, height: 300 }),
    }),
  );
  // Some have no room even so, such as a table in a float of no width. And poppler skips text that is off the page.
  const hasRoom = (doc) => {
    try {
      return layout(doc).diagnostics.every(({ type }) => type !== "off_page");
    } catch (error) {
      if (error.code === "region_overflow") return false;
      throw error;
    }
  };
  const laidOut = documents.filter(hasRoom);
  expect(laidOut.length).toBeGreaterThan(35);
  for (const doc of laidOut) {
    const pdf = render(doc);
    expect(check(pdf)).toContain("No syntax");
    expect(pdftotext(pdf, "-raw").replace(/\s/g, "")).toBe(
      layout(doc).pages.flatMap(textsOf).join("").replaceAll(" ", ""),
    );
  }
});

describe.each(["poppler", "mupdf"])("%s draws", (reader) => {
  const draw = (content) =>
    drawings(render(flow(content, { pageTemplate: pageTemplate({ width: 100, height: 100, margin: 0 }) })))[reader];
  const [WHITE, RED, BLUE] = [
    [255, 255, 255],
    [255, 0, 0],
    [0, 0, 255],
  ];

  test("a background inside its border, with round corners", () => {
    const { at } = draw(block([], { height: 60, background: "red", border: { width: 6, color: "blue" }, radius: 20 }));
    expect([at(1, 1), at(50, 3), at(50, 30), at(96, 30), at(50, 70)]).toEqual([WHITE, BLUE, RED, BLUE, WHITE]);
  });

  test("a fill inside round corners, cut to them", () => {
    const { at } = draw(block(block([], { height: 60, background: "red" }), { radius: 20, border: 0 }));
    expect([at(1, 1), at(50, 1)]).toEqual([WHITE, RED]);
  });

  test("opacity, which ends with its colour", () => {
    const { at } = draw([
      block([], { height: 10, background: "#00000080" }),
      block([], { height: 10, background: "red" }),
    ]);
    expect(Math.abs(at(50, 5)[0] - 127)).toBeLessThan(3);
    expect(at(50, 15)).toEqual(RED);
  });

  test("stripes and rules", () => {
    const rows = [1, 2, 3].map(() => [block([], { height: 20 })]);
    const { at } = draw(
      table(rows, {
        columns: [{ share: 1 }],
        padding: 0,
        stripe: "red",
        border: { horizontal: { width: 4, color: "blue" } },
      }),
    );
    expect([10, 22, 34, 46, 58].map((y) => at(50, y))).toEqual([WHITE, BLUE, RED, BLUE, WHITE]);
  });

  test("text in its colour", () => {
    expect(draw(text("I", { size: 80, weight: "bold", color: "blue" })).at(11, 50)).toEqual(BLUE);
  });
});
