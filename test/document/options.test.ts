import * as octavo from "octavo";
import {
  block,
  cell,
  Document,
  flex,
  flow,
  layout,
  pageTemplate,
  region,
  render,
  section,
  span,
  table,
  tableRow,
  text,
} from "octavo";
import { describe, expect, test } from "vitest";
import { failure, find, pagesOf } from "../support/pages.js";

describe("bad input", () => {
  const holdsItself = [];
  holdsItself.push(holdsItself);

  test.each([
    [() => block("a", { keepTogther: true }), "keepTogther", 'did you mean "keepTogether"?'],
    [() => text("a", { fontSize: 9 }), "fontSize", 'did you mean "size"?'],
    [() => text("a", { colour: "red" }), "colour", 'did you mean "color"?'],
    [() => text("a", { color: "gren" }), "color", /did you mean "gre(en|y)"/],
    [() => text("a", { align: "centre" }), "align", 'did you mean "center"?'],
    [() => table([], { columns: [{ share: 1 }, { fixd: 5 }] }), "columns[1].fixd", 'did you mean "fixed"?'],
    [() => block("a", { border: { top: { widht: 1 } } }), "border.top.widht", 'did you mean "width"?'],
    [
      () => flow("a", { options: { policies: { maxPage: 1 } } }),
      "options.policies.maxPage",
      'did you mean "maxPages"?',
    ],
    [() => pageTemplate({ size: "a4" }), "size", 'did you mean "A4"?'],
    [() => render(flow("a"), { onevent() {} }), "onevent", 'did you mean "onEvent"?'],
    [() => block("a", { width: Number.NaN }), "width", /number of points/],
    [() => block("a", { padding: { top: Number.POSITIVE_INFINITY } }), "padding.top", /number of points/],
    [() => block("a", { minHeight: -1 }), "minHeight", /0 or more/],
    [() => block("a", { width: "12px" }), "width", /"10pt"/],
    [() => text("a", { size: 0 }), "size", /above 0/],
    [() => text(["a", 2 ** 60]), "content[1]", /string or a bigint/],
    [() => table([["a", 2 ** 60]]), "rows[0][1]", /string or a bigint/],
    [() => text(["a", [Number.NaN]]), "content[1][0]", /sum/],
    [() => table([["a", { name: "b" }]]), "rows[0][1]", /string/],
    [() => table(["a"]), "rows[0]", /array of cells/],
    [() => `${span("a")}`, "content", /array/],
    [() => text(["a", span]), "content[1]", /call it/],
    [() => block("a", { color: "red" }), "color", "{ text: { color } }"],
    [() => block("a", { padding: [4, 8] }), "padding", /top, right/],
    [() => table([], { columns: [100] }), "columns[0]", /fixed: 100/],
    [() => render(flow(table(() => ({ [Symbol.iterator]: () => ({ next() {} }) })))), "content.rows", /cause/],
    [() => block([true]), "content[0]", /string/],
    [() => text(["a", block("b")]), "content[1]", /beside/],
    [() => flow([cell("a")]), "content[0]", /table/],
    [() => flow([JSON.parse(JSON.stringify(text("a")))]), "content[0]", /string/],
    [() => block("a", text("b")), "options", /one array/],
    [() => table([], { columns: [{ fixed: 1, share: 1 }] }), "columns[0]", /keep one/],
    [() => pageTemplate({ margin: 400 }), "margin", /smaller/],
    [() => pageTemplate({ width: 100 }), "height", /both/],
    [() => pageTemplate({ regions: [region({ name: "a", y: 800, height: 100 })] }), "regions[0]", /place/],
    [() => pageTemplate({ regions: [region({ name: "a" }), region({ name: "a" })] }), "regions[1]", /name/],
    [() => Document.create().addSection({ content: "a" }), "section", /section\(/],
    [() => Document.create().putMetadata({ created: "2026-02-30" }), "metadata.created", /Date/],
    [() => Document.create().addFont({ family: "A", data: "a.ttf" }), "data", /readFileSync/],
    [() => render([text("a")]), "document", /flow/],
  ])("%s", (action, path, hint) => {
    const error = failure(action);
    expect(error).toMatchObject({ code: "invalid_input", path });
    expect(error.hint).toMatch(hint);
  });

  test.each([
    ["an array that holds itself", () => block(holdsItself)],
    ["blocks 50,000 deep", () => Array.from({ length: 50_000 }).reduce((inner) => block(inner), "a")],
    ["spans 50,000 deep", () => Array.from({ length: 50_000 }).reduce((inner) => span(inner), "a")],
    ["tables 50,000 deep", () => Array.from({ length: 50_000 }).reduce((inner) => table([[inner]]), "a")],
    ["a page a mile wide", () => pageTemplate({ width: 100_000, height: 100 })],
  ])("%s is past a limit", (_, action) => {
    expect(failure(action).code).toBe("limit_exceeded");
  });

  test("nesting up to the limit renders", () => {
    const deep = Array.from({ length: 195 }).reduce((inner) => block(inner, { keepTogether: "prefer" }), "a");
    const tables = Array.from({ length: 90 }).reduce((inner) => table([[inner]], { padding: 0 }), "b");
    expect(pagesOf(flow([deep, tables]))).toEqual([["a", "b"]]);
  });

  test("an error reads well in a log", () => {
    expect(failure(() => block("a", { widht: 1 })).stack).toMatch(
      /^OctavoError \[invalid_input\]: "widht" is not an option of block\(\)\.\n {2}at widht\n {2}hint: did you mean "width"\?\n/,
    );
  });
});

test.each([
  [72, 72],
  ["10pt", 10],
  ["1in", 72],
  ["25.4mm", 72],
  ["2.54 cm", 72],
  ["50%", 249.64],
])("the length %j", (width, points) => {
  expect(find(flow(block("a", { width })), "block")[0].width).toBe(points);
});

test.each([
  ["#f80", "#ff8800"],
  ["#FF880080", "#ff880080"],
  ["rgb(255, 136, 0)", "#ff8800"],
  ["rgba(100% 0% 0% / 0.5)", "#ff000080"],
  ["RebeccaPurple", "#663399"],
  [{ cmyk: [0, 60, 100, 0] }, "cmyk(0, 60, 100, 0)"],
  [{ cmyk: [0, 0.6, 1, 0] }, "cmyk(0, 60, 100, 0)"],
])("the colour %j", (color, name) => {
  expect(find(flow(text("a", { color })), "line")[0].runs[0].color).toBe(name);
});

describe("documents never change", () => {
  test("each method returns a new one, and two branches do not see each other", () => {
    const base = Document.create().addSection(section({ content: "base" }));
    const [left, right] = ["left", "right"].map((content) => base.pipe((doc) => doc.addSection(section({ content }))));
    expect([base, left, right].map(pagesOf)).toEqual([[["base"]], [["base", "left"]], [["base", "right"]]]);
  });

  test("what the caller passed is neither changed, frozen nor followed", () => {
    const rows = [["a", ["b"]]];
    const options = { columns: [{ share: 1 }, { fixed: 40 }], text: { font: ["Inter"], features: { tnum: true } } };
    const before = structuredClone({ rows, options });
    const doc = flow(table([...rows, tableRow(rows[0])], options));
    const pdf = render(doc);
    expect({ rows, options }).toEqual(before);
    rows[0][0] = "changed";
    rows[0][1].push("more");
    options.columns[1].fixed = 99;
    options.text.font[0] = "Other";
    options.text.features.tnum = false;
    expect(render(doc)).toEqual(pdf);
  });

  test("options merge, key by key in text and policies", () => {
    const doc = flow(block("a", { breakAfter: true }))
      .putOptions({ text: { size: 20 }, policies: { maxPages: 1 } })
      .putOptions({ text: { color: "red" }, policies: { maxBytes: 1e6 } });
    expect(find(doc, "line")[0].runs).toMatchObject([{ size: 20, color: "#ff0000" }]);
    expect(failure(() => layout(doc.addSection(section({ content: "b" })))).code).toBe("max_pages_exceeded");
  });
});

test("the entry point exports exactly these names", () => {
  expect(Object.keys(octavo).sort().join(" ")).toMatchInlineSnapshot(
    `"Document OUTPUT_VERSION OctavoError block blockquote cell cleanText closestName code columnBreak columns createElement currentHeading divider ellipse emph figure fixed flex flow footnote formatPath grid heading highlight image inline inspect layout line link list measure numberOf page pageBreak pageCount pageNumber pageOf pageTemplate path pdfResponse polygon qrCode rect region render renderStream renderSvg renderWithDiagnostics row section smallCaps space span strike strong sub sup svg table tableRow termList text toRgb toc underline watermark withOrigin"`,
  );
});

describe("the hint for an option in the wrong place", () => {
  test.each([
    [() => span("a", { spaceAfter: 4 }), "give it to the paragraph: text(content, { spaceAfter })."],
    [() => block("a", { text: { breakAfter: true } }), "give it to the paragraph: text(content, { breakAfter })."],
    [() => cell("a", { keepWithNext: true }), "give it to the row: tableRow(cells, { keepWithNext })."],
    [() => cell("a", { breakAfter: true }), "give the next row a break: tableRow(cells, { breakBefore })."],
    [() => cell("a", { spaceBefore: 4 }), "use the cell's padding."],
    [() => section({ keepTogether: true }), "put the content in a block: block(content, { keepTogether })."],
    [
      () => table([], { rowHeight: 20 }),
      "a row is as tall as its cells' content, so put a block(content, { height }) in one.",
    ],
    [() => octavo.rect(20), "pass an object of options."],
  ])("%s", (action, hint) => {
    expect(failure(action).hint).toBe(hint);
  });

  test.each([
    () => octavo.rect({ color: "red" }),
    () => octavo.ellipse({ size: 9 }),
    () => octavo.divider({ weight: 2 }),
  ])("%s is not sent to a text style, which would change nothing", (action) => {
    expect(failure(action).hint).not.toContain("text style");
  });
});

test("a paragraph keeps its origin when a footnote follows it", () => {
  const doc = flow([octavo.withOrigin(text("a", { font: "Nowhere" }), "buyer.name"), octavo.footnote("b")]);
  expect(failure(() => layout(doc)).path).toBe("buyer.name");
});

test.each([
  [() => block("a", { top: 4 }), '"y"'],
  [() => block("a", { marginTop: 4 }), '"spaceBefore"'],
  [() => block("a", { flex: 1 }), '"flexGrow"'],
  [() => block("a", { overflow: "hidden" }), "clip: true"],
  [() => flex(["a"], { direction: "rtl" }), 'text: { direction: "rtl" }'],
  [() => flex(["a"], { wrap: "wrap" }), "true, false"],
  [() => span("a", { width: 4 }), "inline(block("],
  [() => cell("1.5", { align: "decimal" }), "columns"],
  [() => table([["a"]], { columns: [{ width: 4 }] }), '"fixed"'],
])("%s, as in CSS, gets our way to write it", (action, hint) => {
  expect(failure(action).hint).toContain(hint);
});
