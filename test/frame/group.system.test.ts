// Group frames as poppler, MuPDF and PDFium draw them, and as qpdf and veraPDF judge them.
import { PDFiumLibrary } from "@hyzyla/pdfium";
import { block, fixed, page, pageCount, text } from "octavo";
import { expect, test } from "vitest";
import { groupedPages, pointAfter, writePdf } from "../support/groups.js";
import { drawings, run, saved } from "../support/system.js";
import { judge } from "../support/verapdf.js";
import { card, EFFECTS, SIDE } from "./samples.js";

async function inPdfium(pdf) {
  const library = await PDFiumLibrary.init();
  const file = await library.loadDocument(pdf);
  const { width, data } = await file.getPage(0).render({ scale: 1, render: "bitmap" });
  file.destroy();
  library.destroy();
  return { at: (x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)] };
}

/** Checks the colour that each reader draws at some points of the block "a", which are given before its effects. */
async function expectColors(blocks, effects, colors: [point: number[], color: number[]][]) {
  const doc = fixed(
    [
      page({ width: SIDE, height: SIDE, blocks: [block(blocks, { id: "a", x: 0, y: 0, width: SIDE, height: SIDE })] }),
      page({ blocks: [] }),
    ],
    {
      options: { allow: ["overlap"] },
    },
  );
  const pdf = writePdf(groupedPages(doc, { a: effects }));
  for (const [reader, { at }] of Object.entries({ ...drawings(pdf), pdfium: await inPdfium(pdf) })) {
    for (const [point, color] of colors) {
      const drawn = at(...pointAfter(effects, point).map(Math.round));
      const difference = Math.max(...drawn.map((channel, index) => Math.abs(channel - color[index])));
      expect(difference, `${reader} draws ${drawn} at ${point}, and not ${color}`).toBeLessThanOrEqual(3);
    }
  }
}

const square = (x, y, background, content = "") => block(content, { x, y, width: 80, height: 80, background });
const SQUARES = [square(80, 80, "#ff0000"), square(120, 120, "#0000ff")];
const WHITE = [255, 255, 255];
const origin = [150, 150] as const;

test.each([0, 30])("a clip rotates with what it clips, at %i degrees", (rotate) =>
  expectColors(
    SQUARES,
    [{ move: [10, -5] }, { rotate, origin, clip: [100, 100, 80, 80] }],
    [
      [
        [104, 104],
        [255, 0, 0],
      ],
      [
        [176, 176],
        [0, 0, 255],
      ],
      [[96, 110], WHITE],
      [[110, 96], WHITE],
      [[184, 150], WHITE],
      [[150, 184], WHITE],
    ],
  ),
);

test.each([
  [[{ opacity: 0.5 }], 128],
  [[{ move: [20, 10] }, { opacity: 0.5, rotate: 40, scale: 0.7, origin }], 128],
  [
    [
      { opacity: 0.5, rotate: 40, origin },
      { move: [20, 10], opacity: 0.5 },
    ],
    191,
  ],
])("children that overlap are faded as one: %j", (effects, pale) =>
  expectColors(SQUARES, effects, [
    [
      [100, 100],
      [255, pale, pale],
    ],
    [
      [140, 140],
      [pale, pale, 255],
    ],
    [
      [180, 180],
      [pale, pale, 255],
    ],
  ]),
);

test("a pending line is faded and clipped with its group, and keeps its place in the order of drawing", () => {
  const late = block(text(["I", pageCount()], { size: 90, weight: 700, color: "#00ff00", lineHeight: 1 }), {
    x: 80,
    y: 75,
  });
  return expectColors(
    [square(80, 80, "#ff0000"), late, square(80, 130, "#0000ff")],
    [{ move: [15, 10], opacity: 0.5, clip: [0, 100, SIDE, 200] }],
    [
      [
        [92, 115],
        [128, 255, 128],
      ],
      [
        [92, 145],
        [128, 128, 255],
      ],
      [[92, 94], WHITE],
    ],
  );
});

const filesFor = (standards) =>
  Object.fromEntries(
    Object.entries(EFFECTS).map(([name, effects]) => [
      name,
      writePdf(groupedPages(card(standards), effects), standards),
    ]),
  );

test("qpdf finds no fault", () => {
  for (const [name, pdf] of [[], ["PDF/UA-1"]].flatMap((standards) => Object.entries(filesFor(standards))))
    expect(run("qpdf", ["--check", saved(pdf)]), name).toContain("No syntax or stream encoding errors");
});

test.each(["ua1", "2b"])("veraPDF accepts tagged content in every kind of group, as %s", (flavour) => {
  const verdicts = judge(flavour, filesFor(["PDF/UA-1", "PDF/A-2b"]));
  expect(verdicts).toEqual(Object.fromEntries(Object.keys(EFFECTS).map((name) => [name, []])));
});
