// What a team meets when it brings its templates over from a browser.
import { layout, render } from "octavo";
import { htmlDocument } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { failure, linesOf } from "../support/pages.js";

const page = (body, options?) => htmlDocument(`<!doctype html>${body}`, options);
const runsOf = (document) => layout(document).pages.flatMap((each) => linesOf(each).flatMap(({ runs }) => runs));
const wordsOf = (document) => runsOf(document).flatMap(({ text }) => text.match(/\S+/g) ?? []);
const typesOf = (document) => layout(document).diagnostics.map(({ type }) => type);
const words = (count, prefix = "w") => Array.from({ length: count }, (_, index) => `${prefix}${index}`);

describe("a box that scrolls", () => {
  const rows = (count) => words(count, "r").map((row) => words(14, `${row}-amount-`));
  const table = (count) =>
    `<table>${rows(count)
      .map((row) => `<tr><td nowrap>${row.join("<td nowrap>")}`)
      .join("")}</table>`;

  test.each([1, 150])("is reduced to show all the columns of %i rows, and what follows keeps its size", (count) => {
    const document = page(`<div style="overflow-x:auto">${table(count)}</div><p>after`);
    expect(wordsOf(document)).toEqual([...rows(count).flat(), "after"]);
    expect(new Set(typesOf(document))).toEqual(new Set(["text_shrunk"]));
    expect(render(document).length).toBeGreaterThan(0);
    expect(runsOf(document).at(-1).size).toBe(12);
  });

  test.each([
    ["a flex item", "display:flex", ""],
    ["a grid item", "display:grid", ""],
    ["a flex container", "", "display:flex"],
    ["a float", "", "float:left;width:300pt"],
    ["an inline block", "", "display:inline-block;width:300pt"],
    ["a positioned box", "", "position:absolute;width:300pt"],
  ])("is reduced as %s too", (_, outer, own) => {
    const document = page(`<div style="${outer}"><div style="overflow:auto;${own}">${table(1)}</div></div>`);
    expect(wordsOf(document)).toEqual(rows(1).flat());
  });

  test("a table that scrolls itself, as GitHub's styles make it, is reduced", () =>
    expect(wordsOf(page(`<style>table{display:block;overflow:auto}</style>${table(1)}`))).toEqual(rows(1).flat()));

  test("the height of a screen does not cut a long text off in silence", () => {
    const shell = `<body style="margin:0;display:flex;height:100vh"><main style="overflow:auto">${words(99).join("<br>")}`;
    expect(failure(() => render(page(shell))).code).toBe("content_lost");
  });

  test.each(["max-height:40px", "height:40px;float:left", "height:40px;display:flex"])(
    "in a fragment, with %s, it grows",
    (style) => {
      const fragment = htmlDocument(`<div style="overflow:auto;${style}"><p>${words(20).join("<br>")}</div>`);
      expect(wordsOf(fragment)).toEqual(words(20));
    },
  );

  test("changes nothing if its content fits", () => {
    const withOverflow = (value) => render(page(`<div style="overflow:${value};height:50px">Short</div>`));
    expect(withOverflow("auto")).toEqual(withOverflow("hidden"));
  });

  test.each([
    ["height:40px;overflow-y:auto", words(9).join("<br>")],
    ["width:50px;overflow:scroll;white-space:nowrap", words(40).join(" ")],
  ])("with %s, its text that is out of view is a loss", (style, text) => {
    const html = `<div style="${style}">${text}</div>`;
    expect(failure(() => render(page(html)))).toMatchObject({ code: "content_lost", details: { type: "left_out" } });
    expect(wordsOf(page(html, { allow: ["left_out"] }))).toContain("w0");
    expect(typesOf(page(html.replace(/auto|scroll/, "hidden")))).toEqual([]);
  });
});

test("vh is that of the first page, also if that has a name", () => {
  const cover = (selector, name) =>
    `<style>@page{margin:20mm}@page ${selector}{margin:0}body{margin:0}</style>
    <div style="${name};height:100vh;display:flex;align-items:end">Foot</div>`;
  const footOf = (html) => linesOf(layout(page(html)).pages[0])[0].y;
  expect(footOf(cover("cover", "page:cover"))).toBe(footOf(cover(":first", "")));
});

test("a registered length of 0 is a length in calc(), as minified Tailwind needs", () => {
  const rule = '@property --x{syntax:"<length>";inherits:false;initial-value:0}';
  const indented = (value) => render(page(`<style>${rule}</style><p style="margin-left:${value}">Text`));
  expect(indented("calc(30px + var(--x))")).toEqual(indented("30px"));
});

test("an attribute of an inline SVG takes the page's variables", () => {
  const chart = (color) =>
    render(page(`<style>:root{--c:red}</style><svg><path d="M0 0L90 90" stroke="${color}"/></svg>`));
  expect(chart("var(--c)")).toEqual(chart("red"));
});

test("a checkbox that draws its own tick gets no other", () => {
  const style = "appearance:none;width:20px;height:20px;background:linear-gradient(red,blue)";
  const box = (state) => render(page(`<input type=checkbox style="${style}" ${state}>`));
  expect(box("checked")).toEqual(box(""));
});

test.each([
  ['<script>document.getElementById("total").textContent = "12.00"</script>', ["left_out"]],
  ["<script>window.dataLayer = []</script>", []],
  ['<script type="application/json">".innerHTML = 1"</script>', []],
])("a script that writes to the page gives a warning: %s", (script, types) =>
  expect(typesOf(page(`<p id="total">Total</p>${script}`))).toEqual(types),
);

test("the name of a file in place of its CSS is an error", () => {
  const error = failure(() => page('<link rel="stylesheet" href="a.css">', { files: { "a.css": "./styles/a.css" } }));
  expect(error).toMatchObject({ code: "invalid_input", path: 'files["a.css"]' });
});

test("an option of Puppeteer's gets ours as a hint", () =>
  expect(failure(() => page("", { format: "A4" })).hint).toBe('use { page: { size: "A4" } }.'));
