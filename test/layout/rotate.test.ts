import { block, flex, flow, footnote, grid, layout, link, rect, render, row, table, text } from "octavo";
import { describe, expect, test } from "vitest";
import { BARE, failure, lines, linesOf, paginate, small, within } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";

const boxesOf = (doc) => layout(doc).pages.flatMap(within);
const named = (doc, id) => boxesOf(doc).find((box) => box.name === id);
const sizeOf = ({ width, height }) => [width, height];
const tall = (...content) => small({ linesPerPage: 30 }, ...content);

describe("rotate", () => {
  test.each([
    [90, [20, 60]],
    [-90, [20, 60]],
    [180, [60, 20]],
    [30, [61.962, 47.321]],
  ])("a box at %d degrees takes the room of its outline", (rotate, size) => {
    const doc = tall(block("a", { id: "a", width: 60, height: 20, rotate }), block("b", { id: "b" }));
    const [a, b] = [named(doc, "a"), named(doc, "b")];
    expect(a.width).toBeCloseTo(size[0], 1);
    expect(a.height).toBeCloseTo(size[1], 1);
    expect(b.y - a.y).toBeCloseTo(size[1], 1);
  });

  test("with no width it is as wide as its content, and reads upwards at 90 degrees", () => {
    const [level] = linesOf(layout(tall("first second")).pages[0]);
    expect(sizeOf(named(tall(block("first second", { id: "a", rotate: 90 })), "a"))).toEqual([10, level.width]);
    const [one, two] = linesOf(layout(tall(block(["long line", "a"], { rotate: 90 }))).pages[0]);
    expect(two.x).toBe(one.x + 10);
    expect(two.y + two.height).toBeCloseTo(one.y + one.height, 2);
  });

  test.each([90, 45, 5, 180])("long text at %d degrees wraps to fit the page", (rotate) => {
    const box = named(tall(text("word ".repeat(60), { id: "a", rotate })), "a");
    expect(box.width).toBeLessThanOrEqual(200.02);
    expect(box.height).toBeLessThanOrEqual(300.02);
    expect(linesOf(box).flatMap((line) => line.text.trim().split(" "))).toHaveLength(60);
  });

  test("it moves to the next page whole", () => {
    const pages = paginate({ linesPerPage: 5 }, lines("a", 3), block(lines("b", 3), { rotate: 180 }));
    expect(pages).toEqual([
      ["a1", "a2", "a3"],
      ["b1", "b2", "b3"],
    ]);
  });

  test("an auto column and a row's column are as wide as the outline", () => {
    const header = block("A long header", { rotate: 90 });
    const columns = [{ auto: true }, { share: 1 }];
    const cell = boxesOf(tall(table([[header, "b"]], { ...BARE, columns }))).find(({ type }) => type === "cell");
    expect(cell.width).toBe(10);
    const doc = tall(row([rect({ id: "a", width: 80, height: 15, rotate: 90 }), block("b", { id: "b" })], { gap: 0 }));
    expect(named(doc, "b").x - named(doc, "a").x).toBe(15);
  });

  test.each([
    ["flex", (children) => flex(children)],
    ["grid", (children) => grid(children, { columns: [{ auto: true }, { share: 1 }] })],
  ])("in a %s it takes the room of its outline", (_name, container) => {
    const doc = tall(container([block("a", { id: "a", width: 80, height: 15, rotate: 90 }), block("b", { id: "b" })]));
    expect(sizeOf(named(doc, "a"))).toEqual([15, 80]);
    expect(named(doc, "b").x - named(doc, "a").x).toBe(15);
  });

  test("text that is longer than the page wraps in an auto column", () => {
    const rows = [[block("word ".repeat(60), { rotate: 90 }), "b"]];
    const pages = paginate(
      { linesPerPage: 30 },
      table(rows, { header: ["h", "i"], columns: [{ auto: true }, { share: 1 }] }),
    );
    expect(pages).toHaveLength(1);
    expect(pages[0].join(" ").match(/word/g)).toHaveLength(60);
  });

  test("an outline that is too large is an error, or shrinks if overflow is relaxed", () => {
    const wide = block("a", { id: "a", width: 40, height: 400, rotate: 90 });
    expect(failure(() => layout(tall(wide)))).toMatchObject({ code: "region_overflow" });
    const doc = small({ overflow: "relax" }, wide);
    expect(sizeOf(named(doc, "a"))).toEqual([200, 20]);
    expect(layout(doc).diagnostics.map(({ type }) => type)).toEqual(["overflow_relaxed"]);
  });

  test("boxes that are rotated inside one another do not multiply the work", () => {
    let node = block("deep");
    for (let depth = 0; depth < 40; depth++) node = block(node, { rotate: 90 });
    expect(paginate({}, node)).toEqual([["deep"]]);
  });

  test("an outline that is a hair too wide is scaled into its parent, with no warning", () => {
    const turned = text("Word", { id: "turned", size: 7, border: 1, width: "100%", rotate: -3 });
    const doc = flow(block(turned, { id: "parent", width: 392 }));
    expect(named(doc, "turned").width).toBeLessThanOrEqual(392.002);
    expect(layout(doc).diagnostics).toEqual([]);
  });

  test("its text copies out, its link turns with it, and its footnote is printed", async () => {
    const doc = flow(text([link("https://example.com/", "Turned words"), footnote("The note")], { rotate: 90 }));
    const [line] = linesOf(layout(doc).pages[0]);
    expect(line.links[0].height).toBeGreaterThan(3 * line.links[0].width);
    const { pages } = await readPdf(render(doc));
    expect(pages[0].text).toMatch(/Turned words.*The note/s);
  });
});
