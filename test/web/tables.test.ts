import { layout, render } from "octavo";
import { htmlDocument } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { find, linesOf, names, pagesOf } from "../support/pages.js";
import { elementsOf, readStructure, textIn } from "../support/structure.js";
import { longTable, PAGE_STYLE } from "./generated-tables.mjs";

/** Pages of 300 by 150 pt with no margins, which hold ten lines. */
const page = (body: string) =>
  htmlDocument(
    `<!doctype html><html lang="en"><title>Test</title><style>
    @page { size: 300pt 150pt; margin: 0 } body, p { margin: 0; font: 10pt/15pt Arial; orphans: 1; widows: 1 }
    table { border-spacing: 0 } td, th { padding: 0 } i { display: inline-block; width: 30pt }</style>${body}`,
  );

const rows = (name: string, count: number) =>
  names(name, count)
    .map((each) => `<tr><td>${each}`)
    .join("");
const lines = (name: string, count: number) => names(name, count).join("<br>");
const widthsOf = (body: string) => find(page(body), "cell").map(({ width }) => Math.round(width));

/** The top left corner of each line, by its text. */
const placesOf = (body: string) =>
  Object.fromEntries(
    layout(page(body))
      .pages.flatMap(linesOf)
      .map(({ text, x, y }) => [text, [x, y].map(Math.round)]),
  );

describe("the widths of columns", () => {
  test.each([
    ["fit their content", "", "<td><i></i><td><i></i><i></i>", [30, 60]],
    ["stretch in proportion", "width: 100%", "<td><i></i><td><i></i><i></i>", [100, 200]],
    ["keep a stated width beside an automatic column", "width: 100%", '<td width="80"><td><i></i>', [60, 240]],
    ["widen the table for a percentage", "", '<td width="25%"><i></i><td><i></i>', [30, 90]],
    ["are never less than their content", "width: 10pt", "<td><i></i><td><i></i><i></i>", [30, 30]],
    ["ignore content in a fixed layout", "table-layout: fixed; width: 100%", "<td><i></i><td>", [150, 150]],
    ["follow a <col>", "width: 100%", '<col style="width: 10%"><td>a<td>b', [30, 270]],
    ["grow for a spanning cell", "", '<td><i></i><td><i></i><tr><td colspan="99" width="120">', [45, 45, 90]],
  ])("%s", (_, style, content, widths) => {
    expect(widthsOf(`<table style="${style}">${content}</table>`)).toEqual(widths);
  });

  test("count a row that comes after the first thousand", () => {
    const [first] = widthsOf(`<table>${"<tr><td>".repeat(1100)}<tr><td><i></i></table>`);
    expect(first).toBe(30);
  });

  test("are found for each of many nested tables", () => {
    const nested = '<table width="100%" height="20"><tr><td style="padding-left: 5pt">'.repeat(20);
    const pages = pagesOf(page(nested + lines("a", 25)));
    expect(pages).toEqual([names("a", 10), names("a", 10, 11), names("a", 5, 21)]);
  });
});

describe("the parts of a table", () => {
  test("cells with no table stand side by side", () => {
    const cell = (text: string) => `<div style="display: table-cell; width: 50pt">${text}</div>`;
    expect(placesOf(`${cell("a")} ${cell("b")}c`)).toEqual({ a: [0, 0], b: [50, 0], c: [0, 15] });
  });

  test("cells that are blocks share one cell", () => {
    expect(placesOf('<table><td style="display: block">a<td style="display: block">b')).toEqual({
      a: [0, 0],
      b: [0, 15],
    });
  });

  test("the header comes first, and a caption stands at its side", () => {
    const table =
      '<table><caption style="caption-side: bottom">c</caption><tfoot><td>f</tfoot><td>b</tbody><thead><td>h';
    expect(pagesOf(page(table))).toEqual([["h", "b", "f", "c"]]);
  });

  test("<center> places a table, but not its text", () => {
    expect(placesOf('<center><table width="200"><td>a').a).toEqual([75, 0]);
  });

  test("a collapsed row or column is left out", () => {
    const hidden = 'style="visibility: collapse"';
    expect(pagesOf(page(`<table><col><col ${hidden}><tr><td>a<td>b<tr ${hidden}><td>c<tr><td>d`))).toEqual([
      ["a", "d"],
    ]);
  });

  test("half of the wider of two collapsed borders lies in each cell, and a hidden one takes no room", () => {
    const cells =
      '<td style="border: 6pt solid; border-top: hidden; width: 30pt">a<td style="border-left: 12pt solid">b';
    expect(placesOf(`<table style="border-collapse: collapse">${cells}`)).toMatchObject({ a: [6, 0], b: [48, 2] });
  });

  test("a spanning cell and a table's height are shared among rows", () => {
    expect(placesOf(`<table><tr><td rowspan="2">${lines("s", 4)}<td valign="top">a<tr><td valign="top">b`).b[1]).toBe(
      30,
    );
    expect(placesOf('<table style="height: 90pt"><tr><td valign="top">a<tr><td valign="top">b').b[1]).toBe(45);
  });

  test("header cells are tagged, a repeated header is read once, and a link finds a row", async () => {
    const body = `<table><thead><tr><th>Name<th>Sum</thead><tr><th>Ada<td><a href="#last">1</a>${rows("r", 12)}<tr id="last"><td>z`;
    const diagnostics = [];
    const pdf = render(page(body).putOptions({ standards: ["PDF/UA-1"] }), {
      onDiagnostic: (each) => diagnostics.push(each),
    });
    const { tree: structure } = await readStructure(pdf);
    expect(elementsOf(structure, "TH").map((each) => textIn(each).trim())).toEqual(["Name", "Sum", "Ada"]);
    expect(elementsOf(structure, "Link")).toHaveLength(1);
    expect(diagnostics).toEqual([]);
  });
});

describe("a table over pages", () => {
  const ABOVE = `<p>${lines("p", 8)}</p>`;

  test.each([
    ["splits a row where the page ends", `${ABOVE}<table><td>${lines("a", 4)}`, ["a3", "a4"]],
    [
      "moves a row that avoids breaks",
      `${ABOVE}<table><tr style="break-inside: avoid"><td>${lines("a", 3)}`,
      names("a", 3),
    ],
    [
      "moves a group that avoids breaks",
      `${ABOVE}<table><tbody style="break-inside: avoid">${rows("a", 3)}`,
      names("a", 3),
    ],
    ["breaks before a row", '<table><tr><td>a<tr style="break-before: page"><td>b', ["b"]],
    ["breaks inside a cell", '<table><td><p>a<p style="break-before: page">b', ["b"]],
    ["breaks after a cell's last block", '<table><tr><td><p style="break-after: page">a<tr><td>b', ["b"]],
    ["repeats its header and footer", `<table><thead><td>h<tfoot><td>f<tbody>${rows("a", 9)}`, ["h", "a9", "f"]],
    ["does not repeat a tall header", `<table><thead><td>${lines("h", 3)}<tbody>${rows("a", 8)}`, ["a8"]],
    ["splits a header that no page holds", `<table><thead><td>${lines("h", 11)}<tbody><td>a`, ["h11", "a"]],
    ["breaks inside a span", `${ABOVE}<table><tr><td rowspan="3">s<td>a1<tr><td>a2<tr><td>a3`, ["a3"]],
    ["goes on after padding that fills a page", '<table><td style="padding: 200pt 0">a', ["a"]],
  ])("%s, with no warning", (_, body, secondPage) => {
    const diagnostics = [];
    render(page(body), { onDiagnostic: (each) => diagnostics.push(each) });
    expect(pagesOf(page(body))[1]).toEqual(secondPage);
    expect(diagnostics).toEqual([]);
  });

  test("loses no word of a generated table, on pages that are short", () => {
    for (let seed = 1; seed <= Number(process.env.RUNS ?? 12); seed++) {
      const body = longTable(seed);
      const doc = htmlDocument(
        `<!doctype html>${PAGE_STYLE}<style>@page { size: 1200px ${70 + (seed % 7) * 30}px }</style>${body}`,
      );
      const printed = new Set(
        pagesOf(doc.putOptions({ policies: { maxPages: 200 } }))
          .flat()
          .join(" ")
          .split(" "),
      );
      const lost = body.match(/m+\d+x\d+/g).filter((word) => !printed.has(word));
      expect(lost, `seed ${seed}`).toEqual([]);
    }
  });
});
