// Clipping, opacity, shadows, line styles and image backgrounds. box-looks.system.test.ts judges their pixels.
import {
  block,
  cell,
  columns,
  currentHeading,
  divider,
  flow,
  footnote,
  heading,
  image,
  layout,
  link,
  list,
  measure,
  pageCount,
  pageOf,
  rect,
  render,
  renderSvg,
  span,
  table,
  text,
  toc,
} from "octavo";
import { describe, expect, test } from "vitest";
import { PHOTO } from "../support/generated.js";
import { failure, lines, linesOf, names, paginate, small, within } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";

const GRADIENT = { gradient: "linear", stops: ["white", "navy"] };
const wordsIn = async (doc) => (await readPdf(render(doc))).text.split(/\s+/).filter(Boolean);
const count = (bytes, pattern) => Buffer.from(bytes).toString("latin1").split(pattern).length - 1;

describe("clip", () => {
  test("content that is too tall is cut off, and lines that are wholly hidden are in neither file", async () => {
    const doc = small({}, block(lines("a", 9), { height: 25, clip: true }), "after");
    expect(await wordsIn(doc)).toEqual(["a1", "a2", "a3", "after"]);
    expect(layout(doc).diagnostics).toEqual([]);
    expect(renderSvg(doc)[0]).toContain("a3");
    expect(renderSvg(doc)[0]).not.toContain(">a4");
  });

  test.each([
    ["plain text", "one two three four five six", {}, ["one", "two"]],
    ["styled text", ["one ", span("two three", { weight: "bold" }), " four five"], {}, ["one", "two"]],
    ["text that is cut at its start", "one two three four five six", { x: -40 }, ["three", "four"]],
  ])(
    "of %s that is too wide, only the words that show are kept, in their places",
    async (_name, words, place, kept) => {
      const line = text(words, { width: 180, ...place });
      const doc = small({}, block(line, { x: 50, width: 28, clip: true }));
      expect(await wordsIn(doc)).toEqual(kept);
      const [{ runs }] = linesOf(layout(doc).pages[0]);
      const before = "one two three".split(kept[0])[0];
      const widthOf = (start) => measure(text(start, { size: 8 })).width;
      const [whole] = linesOf(layout(small({}, block(line, { x: 50, width: 28, overflow: "visible" }))).pages[0]);
      expect(runs[0].x - whole.x).toBeCloseTo(widthOf(before + kept[0]) - widthOf(kept[0]), 1);
    },
  );

  test("a line is left out if only the space above its letters shows", () => {
    expect(paginate({}, block(lines("a", 3), { height: 11, clip: true }))).toEqual([["a1"]]);
  });

  test("a word in the cut-off part of a round corner is left out", () => {
    const options = { width: 100, height: 100, radius: 50, clip: true };
    expect(paginate({ linesPerPage: 10 }, block(lines("a", 10), options))).toEqual([names("a", 6, 3)]);
  });

  test("hidden links and footnotes are left out, and a link to a hidden box leads to the clip", async () => {
    const hidden = text([link("https://example.com/hidden", "b"), footnote("note"), pageCount()], { id: "b" });
    const doc = small({}, block(["a", hidden], { height: 10, clip: true }), text(link("#b", pageOf("b"))));
    const { pages } = await readPdf(render(doc));
    expect(await wordsIn(doc)).toEqual(["a", "1"]);
    expect(pages[0].links).toEqual([{ rect: expect.anything(), page: 1 }]);
  });

  test("without a height, it splits over pages and loses nothing", () => {
    expect(paginate({}, block(lines("a", 7), { clip: true, radius: 2 })).flat()).toEqual(names("a", 7));
  });
});

describe("opacity", () => {
  test("at 0 a box keeps its room, but its text, links and pictures are not in the file", async () => {
    const content = [text(link("https://example.com/", "secret")), image(PHOTO, { height: 10 })];
    const doc = small({}, block(content, { opacity: 0, shadow: { blur: 3 }, link: "https://example.com/" }), "after");
    const { pages } = await readPdf(render(doc));
    expect(pages[0]).toMatchObject({ text: "after", links: [] });
    expect(count(render(doc), "/Image")).toBe(0);
    expect(linesOf(layout(doc).pages[0])[0].y).toBe(linesOf(layout(small({}, lines("a", 3))).pages[0])[2].y);
    expect(renderSvg(doc)[0]).not.toContain("secret");
  });

  test.each([{ opacity: 0 }, { height: 0, clip: true }])(
    "a heading that %j hides has no bookmark, and is in no header",
    async (options) => {
      const doc = flow([block(heading(1, "secret"), options), "shown"], { header: text(["In ", currentHeading()]) });
      const { pages, outline } = await readPdf(render(doc));
      expect([pages[0].text.replace(/\s+/g, " "), outline]).toEqual(["In shown", []]);
    },
  );

  test("at 0 a heading is not in the contents", () => {
    const doc = flow([toc(), block(heading(1, "secret"), { opacity: 0 }), heading(1, "shown")]);
    expect(
      linesOf(layout(doc).pages[0])
        .map((line) => line.text)
        .join(),
    ).toMatch(/^shown,[^s]*,shown$/);
  });

  test("opacities multiply, and what they make invisible is neither in the file nor in the contents", async () => {
    const faint = block([heading(1, "secret"), "hidden"], { opacity: 0.05 });
    const { pages } = await readPdf(render(flow([toc(), block([faint, "faded"], { opacity: 0.05 })])));
    expect(pages[0].text.trim()).toBe("faded");
  });

  test("a faded box splits, and its page count is filled in", async () => {
    const doc = small({}, block([text(["of ", pageCount()]), lines("a", 6)], { opacity: 0.5 }));
    const { pages } = await readPdf(render(doc));
    expect(pages.flatMap(({ items }) => items.map((item) => item.text))).toEqual(["of 2", ...names("a", 6)]);
  });
});

test.each([{ shadow: { blur: 9 } }, { background: GRADIENT }, { opacity: 0.5 }, { clip: true }])(
  "%j moves nothing, not even a list's marker",
  (options) => {
    const placesWith = (more) =>
      layout(flow(list([block(text("a", { size: 30 }), { padding: 4, ...more })])))
        .pages.flatMap(within)
        .map(({ type, x, y, width, height }) => [type, x, y, width, height]);
    expect(placesWith(options)).toEqual(placesWith({}));
  },
);

test("equal cards share one shadow, one gradient and one border", () => {
  const options = { padding: 4, shadow: { y: 2, blur: 6 }, background: GRADIENT, border: { style: "dashed" } };
  const bytes = render(flow(names("card", 200).map((name) => block(name, options))));
  expect(count(bytes, /\/Subtype ?\/Form/)).toBe(3);
  // The shadow's colour, and its opacity.
  expect(count(bytes, /\/Subtype ?\/Image/)).toBe(2);
});

test.each([
  ["a divider", divider({ style: "dashed" })],
  ["a heading", heading(1, "a", { border: { bottom: { width: "0.1em", style: "dotted" } } })],
  ["a table's inner lines", table([["a"], ["b"]], { border: { horizontal: { style: "dotted" } } })],
  ["a cell", table([[cell("a", { border: { style: "dashed" } })]])],
  ["the rule between columns", columns(lines("a", 4), { count: 2, rule: { style: "dashed" } })],
])("%s takes a line style", (_name, node) => {
  expect(renderSvg(flow(node))[0]).toContain("stroke-dasharray");
});

describe("hidden text is an error", () => {
  const over = (options) => small({}, "under", block([], { y: 0, height: 10, ...options }));
  test.each([
    ["a gradient", over({ background: GRADIENT })],
    ["a picture", over({ background: { picture: image(PHOTO) } })],
    ["a repeated picture", over({ background: { picture: rect({ width: 4, fill: "red" }), fit: "repeat" } })],
    ["a shadow", small({}, "under", block("box", { shadow: { y: -10, color: "black" } }))],
  ])("under %s", (_name, doc) => {
    expect(failure(() => layout(doc))).toMatchObject({ code: "content_lost", details: { type: "overlap" } });
  });

  test.each([
    ["a pale gradient", over({ background: { gradient: "linear", stops: ["#0002", "transparent"] } })],
    ["a faded box", over({ background: "black", opacity: 0.3 })],
    ["a soft shadow", over({ y: 10, shadow: { blur: 20, color: "black" } })],
  ])("but not under %s", (_name, doc) => {
    expect(layout(doc).diagnostics).toEqual([]);
  });
});

test.each([
  [{ opacity: 50 }, "opacity"],
  [{ rotate: "90deg" }, "rotate"],
  [{ radius: [1, 2, 3, 4] }, "radius"],
  [{ radius: { top: 3 } }, "radius.top"],
  [{ border: { style: "wavy" } }, "border.style"],
  [{ shadow: "0 1px 2px black" }, "shadow"],
  [{ shadow: [{ blur: -1 }] }, "shadow[0].blur"],
  [{ background: "linear-gradient(red, blue)" }, "background"],
  [{ background: { gradient: "linear", stops: ["red"] } }, "background.stops"],
  [{ background: { gradient: "linear", stops: ["red", { at: 4 }] } }, "background.stops[1].color"],
  [{ background: { gradient: "radial", angle: 9, stops: ["red", "blue"] } }, "background.angle"],
  [{ background: { stops: ["red", "blue"] } }, "background.gradient"],
  [{ background: { picture: "a.png" } }, "background.picture"],
])("%j is refused at %s", (options, path) => {
  expect(failure(() => block("a", options))).toMatchObject({ code: "invalid_input", path });
});
