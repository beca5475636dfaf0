import { block, layout, render } from "octavo";
import { htmlDocument } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { lines, linesOf, pagesOf, small, textsOf } from "../support/pages.js";
import { readStructure, textIn } from "../support/structure.js";

/** Pages of 200 by 100 pt with no margins, which hold five lines. In whole pixels they are 100.5 pt tall. */
const page = (body: string) =>
  htmlDocument(`<!doctype html><html lang="en"><title>Test</title><style>
    @page { size: 200pt 100pt; margin: 0 } body, p { margin: 0; font: 10pt/20pt Arial; orphans: 1; widows: 1 }
    .a { position: absolute } .r { position: relative }</style>${body}`);

const paragraphs = (name: string, count: number) =>
  Array.from({ length: count }, (_, index) => `<p>${name}${index + 1}</p>`).join("");

/** Each place where a text is, as its page's number and its line's top left corner. */
const placesOf = (body: string, text: string) =>
  layout(page(body)).pages.flatMap((each, index) =>
    linesOf(each)
      .filter((line) => line.text === text)
      .map(({ x, y }) => [index + 1, Math.round(x), Math.round(y)]),
  );

const MARK = '<div class="a" style="left: 100pt; top: 40pt">mark</div>';

describe("the containing block", () => {
  test.each([
    ["static blocks", `<div style="margin-left: 30pt; padding: 5pt">${MARK}</div>`],
    ["a table's cell", `<table><tr><td>cell${MARK}</table>`],
    ["an inline block", `text <span style="display: inline-block">box${MARK}</span>`],
    ["a box that clips", `<div style="overflow: hidden; width: 20pt; height: 20pt">${MARK}</div>`],
    ["a flex", `<div style="display: flex; margin-left: 30pt"><div>item${MARK}</div></div>`],
  ])("is found through %s", (_, inner) => {
    const body = `<p>above</p><div class="r" style="margin-left: 10pt; border: 3pt solid">${inner}</div>`;
    expect(placesOf(body, "mark")).toEqual([[1, 113, 63]]);
  });

  test("is the first page's area if nothing is positioned, wherever the box is in the flow", () => {
    expect(placesOf(paragraphs("a", 12) + MARK, "mark")).toEqual([[1, 100, 40]]);
    const atFoot = '<div class="a" style="left: 100pt; bottom: 0">mark</div>';
    expect(placesOf(paragraphs("a", 12) + atFoot, "mark")).toEqual([[1, 100, 81]]);
  });

  test("clips the box if it has overflow: hidden", () => {
    const body = `<div class="r" style="overflow: hidden; height: 20pt">shown${MARK}</div>`;
    expect(pagesOf(page(body))).toEqual([["shown"]]);
  });

  test("has its top on its first part and its bottom on its last", () => {
    const body = `<div class="r"><div class="a" style="left: 100pt; bottom: 0">end</div>${paragraphs("a", 12)}${MARK}</div>`;
    expect(placesOf(body, "mark")).toEqual([[1, 100, 40]]);
    expect(placesOf(body, "end")).toEqual([[3, 100, 20]]);
  });
});

test("a box with no offsets stays where the flow has come to", () => {
  const body = `${paragraphs("a", 7)}<div style="margin-left: 30pt"><div class="a">mark</div></div>`;
  expect(placesOf(body, "mark")).toEqual([[2, 30, 40]]);
});

test("auto margins centre a box between its offsets", () => {
  const body = '<div class="a" style="inset: 0; margin: auto; width: 50pt; height: 20pt">mark</div>';
  expect(placesOf(body, "mark")).toEqual([[1, 75, 40]]);
});

test.each(["", "height: 20pt"])("a long box goes on over pages (%s)", (style) => {
  const body = `<div class="a" style="top: 60pt; ${style}">${paragraphs("a", 8)}</div>`;
  expect(pagesOf(page(body))).toEqual([["a1", "a2"], ["a3", "a4", "a5", "a6", "a7"], ["a8"]]);
});

test("a box that starts below its page is on a later one", () => {
  expect(pagesOf(page('first<div class="a" style="top: 240pt">far</div>'))).toEqual([["first"], [], ["far"]]);
});

test("a box that goes on, and a fixed one, follow the margins of each page", () => {
  const body = `<style>@page :left { margin-left: 30pt }</style><div style="position: fixed; top: 0">fixed</div>
    <div class="a" style="left: 100pt; top: 80pt">${paragraphs("a", 2)}</div>`;
  expect(placesOf(body, "a2")).toEqual([[2, 130, 0]]);
  expect(placesOf(body, "fixed")).toEqual([
    [1, 0, 0],
    [2, 30, 0],
  ]);
});

describe("a fixed box", () => {
  const fixed = '<div style="position: fixed; left: 100pt; bottom: 0">mark</div>';

  test.each([fixed + paragraphs("a", 12), paragraphs("a", 12) + fixed])("is on every page (%#)", (body) => {
    expect(placesOf(body, "mark")).toEqual([1, 2, 3].map((number) => [number, 100, 81]));
  });

  test("is in the tags once", async () => {
    const doc = page(`${paragraphs("a", 6)}${fixed}${paragraphs("b", 6)}`).putOptions({ standards: ["PDF/UA-1"] });
    expect(textIn((await readStructure(render(doc))).tree).replaceAll(" ", "")).toBe("a1a2a3a4a5a6markb1b2b3b4b5b6");
  });

  test("is an option of any node", () => {
    const doc = small({ linesPerPage: 3 }, lines("a", 6), block("mark", { position: "fixed", right: 0, y: 0 }));
    expect(layout(doc).pages.map(textsOf)).toEqual([
      ["a1", "a2", "a3", "mark"],
      ["a4", "a5", "a6", "mark"],
    ]);
  });
});
