import { readFileSync } from "node:fs";
import { flow, layout, render } from "octavo";
import { html } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { pagesOf } from "../support/pages.js";
import { all, cells, DOT, remarks, runOf, said } from "./reading.js";

test.each([
  ["<p>a<p>b<ul><li>c<li>d</ul>e", ["a", "b", "•", "c", "•", "d", "e"]],
  ["  a \n <b> b </b> <i> c</i>&nbsp;&lt;d&gt;<br> e", ["a b c\u00a0<d>", "e"]],
  ["<b>a<p>b</b>c</p>", ["a", "bc"]],
  ["a<div></div>b<span style='display:block'>c</span><div style='display:inline'>d</div>e", ["a", "b", "c", "de"]],
  ["<pre>\n a\n\n  b</pre><p style='white-space:pre-line'>c\n d", [" a", "", "  b", "c", "d"]],
  ["<x-card>a</x-card> <q>b</q> <h1><div>c</div><div>d</div></h1>", ["a “b”", "c", "d"]],
  [
    "<title>x</title><script>x</script><!--x--><p hidden>x<p style='display:none'>x<p style='visibility:hidden'>x<template>x</template><p>a",
    ["a"],
  ],
  [
    "<ol start=3 type=I><li>a<li value=9>b</ol><ol reversed><li>c<li>d</ol><ul style='list-style:none'><li>e</ul>",
    ["III.", "a", "IX.", "b", "2.", "c", "1.", "d", "e"],
  ],
  [
    "<input value=a> <select><option>x<option selected>b</select> <span style='text-transform:uppercase'>c</span>",
    ["a b C"],
  ],
])("%s", (source, lines) => expect(said(html(source))).toEqual(lines));

test("the cascade goes by importance, specificity and order", () => {
  const sheet =
    "p { color: red; font-size: 20px } .a { color: blue } #b { color: green } div > p:nth-child(2n) { font-weight: bold } h1 + p { color: teal !important } @media screen { p { display: none } }";
  const content = html(
    `<style>${sheet}</style><div><p>1<p class=a>2<p class=a id=b>3<p id=c style="color:#123;font-size:2em">4</div><h1>x</h1><p style="color:red">5`,
  );
  expect([..."12345"].map((words) => runOf(content, words))).toMatchObject([
    { color: "#ff0000", size: 15, font: "Inter-Regular" },
    { color: "#0000ff", font: "Inter-Bold" },
    { color: "#008000" },
    { color: "#112233", size: 22 },
    { color: "#008080" },
  ]);
});

test("a font is used if the document has it, and is otherwise reported", () => {
  const content = html(
    `<p style="font: italic 12pt/2 'Nope', Brand">a</p><p style="font-family: Calibri">b</p><p style="font-family: Consolas">c</p><p style="font-family: Calibri, sans-serif">d</p><p style="font-family: Courier">e</p>`,
  );
  const doc = flow(content).addFont({ family: "Brand", data: readFileSync("fonts/JetBrainsMono-Italic.ttf") });
  const { pages, diagnostics } = layout(doc);
  expect(JSON.stringify(pages).match(/(?<="font":")[^"]+/g)).toEqual([
    "JetBrainsMono-Italic",
    "Inter-Regular",
    "JetBrainsMono-Regular",
    "Arimo-Regular",
    "Cousine-Regular",
  ]);
  expect(diagnostics.map(({ message }) => /"(.*)"/.exec(message)[1])).toEqual(["Calibri"]);
});

test("boxes have their margins, padding and widths, within the page", () => {
  const content = html(
    `<div style="margin-left:1in;padding:10pt;border:2pt solid">a</div><div style="width:100pt;margin:0 auto">b</div><div style="width:3000px;text-align:right">c</div>`,
  );
  const [a, b, c] = all(content, "line");
  expect([a.x, b.x, c.x + c.width].map(Math.round)).toEqual([132, 248, 547]);
});

test("what is not supported is reported once, with its place", () => {
  const content = html(
    `<p style="color:red">a</p>\n <p style="text-emphasis:dot;mso-x:1;cursor:help">b<p style="text-emphasis:circle">c\n<p style="color:blurple">d<video src="https://a.example/v.mp4"></video>`,
  );
  expect(remarks(content)).toEqual([
    "unsupported_style (line 2, column 12)",
    "unsupported_style (line 3, column 11)",
    "unsupported_element (line 3, column 27)",
  ]);
  expect(said(content).at(-1)).toBe("dhttps://a.example/v.mp4");
});

test("page breaks are kept", () => {
  expect(
    pagesOf(flow(html('<p>a<h1 style="break-before:page">b</h1><p>c<br style="page-break-before:always">d'))),
  ).toEqual([["a"], ["b", "c"], ["d"]]);
});

test("a table's spans and rows need not add up", () => {
  const source =
    "<table><caption>T<tr><th colspan=2>h<th>i<tr><td>a<td rowspan=9>b<tr><td colspan=3>c<td>d<tr><tr><td>e<tfoot><td>f</table>";
  expect(cells(html(source))).toEqual([
    ["h", "i"],
    ["a", "b", ""],
    ["c", "d"],
    ["", ""],
    ["e", ""],
    ["f", ""],
  ]);
  expect(said(html(source))[0]).toBe("T");
});

test("its widths are proportions that fit the page", () => {
  const widths = (source) => all(html(`<table>${source}</table>`), "cell").map(({ width }) => Math.round(width));
  expect(widths("<col width=1000><col width=3000><td>a<td>b")).toEqual([125, 374]);
  expect(widths("<td width=100>a<td style='width:150pt'>b")).toEqual([75, 150]);
  expect(widths("<td width=20%>a<td>b")).toEqual([100, 399]);
});

test("an SVG may be written in place", () => {
  const content = html(`<p>${DOT.replace(/xmlns="[^"]*"/, 'aria-label="A bar"')}`);
  expect(all(content, "picture")).toMatchObject([{ name: "A bar", width: 30 }]);
  expect(render(flow(content)).length).toBeGreaterThan(500);
});

test("blocks that CSS makes stand apart, and an empty one with a height is a bar", () => {
  expect(
    said(
      html(
        '<b style="display:block">a</b>b<div style="display:flex"><span>1</span><i>2</i></div><progress value=3 max=10></progress>',
      ),
    ),
  ).toEqual(["a", "b", "1", "2", "3 / 10"]);
  expect(all(html('<div style="height:8px;width:40pt;background:teal"></div>'), "block").at(-1)).toMatchObject({
    width: 40,
    height: 6,
  });
  expect(all(html("<center><table width=200><td>a</table></center>"), "table")[0].x).toBeCloseTo(222.64);
});

test("a sheet may be among the files and have variables and generated content", () => {
  const files = { "s.css": ":root { --ink: teal } p { color: var(--ink) } .neg::before { content: '-' }" };
  const content = html('<link rel="stylesheet" href="s.css"><p class=neg>4', { files });
  expect([runOf(content, "-4").color, remarks(content)]).toEqual(["#008080", []]);
});

describe("a cell's width is a wish", () => {
  const LONG = "Assembly and delivery of the shelves, with all fittings. ".repeat(3);

  test.each([
    ['width="90%"', 'width="10%"', "1,234,567.89"],
    ["", 'width="1%" nowrap', "1,234.56"],
    ["", 'width="1%" nowrap', "Net 30 days from receipt"],
    ['width="100%"', 'style="white-space:nowrap"', "Due on 31 March"],
    ['width="99%"', 'width="1%"', "Outstanding"],
    ['width="600"', 'width="1"', "Outstanding"],
  ])("beside <td %s>, <td %s> holds %s on one line", (first, second, text) => {
    const content = html(`<table><tr><td ${first}>${LONG}<td ${second}>${text}</table>`);
    const [, cell] = all(content, "cell");
    const line = all(content, "line").find((each) => each.text === text);
    expect(cell.width - line.width).toBeCloseTo(12, 0);
    expect(remarks(content)).toEqual([]);
  });

  test.each([
    '<table width="20"><tr><td>Outstanding<td>1,234.56</table>',
    '<table><tr><td width="1">Outstanding<td width="1"><td width="1">1,234.56</table>',
    '<table><tr><td width="100%">Outstanding<td width="100%"><td>1,234.56</table>',
  ])("%s is not refused", (source) => expect(said(html(source))).toEqual(["Outstanding", "1,234.56"]));
});
