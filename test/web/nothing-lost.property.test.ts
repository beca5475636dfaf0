// The generated documents of the engine, under `conventions: "css"`. Content may overflow there, but none may be lost.
import fc from "fast-check";
import { block, flow, layout, OctavoError, pageTemplate } from "octavo";
import { expect, test } from "vitest";
import { build, SEED, trees } from "../support/generated.js";
import { textsOf } from "../support/pages.js";

/** Options that may hide, cover, repeat or cut words on purpose, or that place a box where it cannot split. */
const LEFT_OUT = [
  "clip",
  "background",
  "stripe",
  "highlight",
  "shadow",
  "clipPath",
  "lineClamp",
  "tooWide",
  "rotate",
  "y",
  "bottom",
  "position",
  "shrinkTo",
  "wordBreak",
  "overflowWrap",
  "hyphenate",
];

function simplified(key, value) {
  if (LEFT_OUT.includes(key)) return undefined;
  // An opaque picture would cover the words that overflow the box before it.
  if (value?.type === "image") return { ...value, options: { ...value.options, opacity: 0.5 } };
  // A table of contents repeats the words of headings.
  return value === "toc" ? "pageBreak" : value;
}
const withoutOptions = (forest) => JSON.parse(JSON.stringify(forest, simplified));

/** Undefined if the document is rightly refused, because something that cannot split is taller than a page. */
function wordsOf(nodes, height) {
  const doc = flow(block(nodes, { text: { conventions: "css" } }), {
    pageTemplate: pageTemplate({ width: 2400, height, margin: { top: 30, bottom: 30, left: 1000, right: 1000 } }),
    options: { overflow: "relax", allow: ["overlap", "off_page"], text: { size: 7 } },
  });
  try {
    const { pages } = layout(doc);
    const letters = pages.flatMap((page) => textsOf(page)).join("");
    return { words: letters.match(/w\d+z/g) ?? [], pageCount: pages.length };
  } catch (error) {
    if (error instanceof OctavoError && error.code === "region_overflow") return undefined;
    throw error;
  }
}

test("every word appears once", () => {
  const numRuns = Number(process.env.RUNS ?? 60);
  const seen = { laidOut: 0, ofSeveralPages: 0 };
  fc.assert(
    fc.property(fc.oneof(trees("blocks"), trees("all")), fc.integer({ min: 170, max: 320 }), (forest, height) => {
      const model = build(withoutOptions(forest), " ");
      const result = wordsOf(model.nodes, height);
      if (!result) return;
      expect(result.words.sort()).toEqual([...model.words, ...model.notes.flatMap((note) => note.words)].sort());
      seen.laidOut++;
      if (result.pageCount > 1) seen.ofSeveralPages++;
    }),
    { seed: SEED, numRuns },
  );
  expect(seen.laidOut).toBeGreaterThan(0.9 * numRuns);
  expect(seen.ofSeveralPages).toBeGreaterThan(0.4 * numRuns);
});

test("the search for the room of footnotes ends where content overflows its page", () => {
  const forest = [
    {
      type: "flex",
      children: [
        {
          type: "text",
          words: 23,
          wrappers: [{ type: "inline", from: 0, length: 5, options: { width: "100%", marginLeft: "5%" } }],
          options: {},
        },
        { type: "text", words: 35, options: {} },
      ],
      options: { minHeight: 400, direction: "column-reverse" },
    },
    {
      type: "row",
      parts: [
        [
          { type: "text", words: 30, notes: [{ after: 30, words: 24 }], options: { keepWithNext: "prefer" } },
          { type: "text", words: 15, options: { spaceBefore: "3.57em" } },
        ],
        [],
        [],
      ],
      options: {},
    },
    {
      type: "grid",
      children: [
        {
          type: "blockquote",
          title: { type: "text", words: 2, options: {} },
          children: [
            {
              type: "figure",
              title: { type: "text", words: 3, options: {} },
              children: [{ type: "text", words: 33, notes: [{ after: 29, words: 27 }], options: {} }],
              options: { captionSide: "top" },
            },
          ],
          options: {},
        },
        { type: "divider", options: { thickness: "0.2em" } },
      ],
      options: {},
    },
  ];
  const model = build(forest, " ");
  expect(wordsOf(model.nodes, 225).words.sort()).toEqual(
    [...model.words, ...model.notes.flatMap((note) => note.words)].sort(),
  );
});
