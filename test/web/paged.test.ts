// CSS's paged media on a web page: `@page`, margin boxes, and what elements pass to them.
import { layout, render, section, watermark } from "octavo";
import { htmlDocument } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { lossOf } from "../markup/reading.js";
import { failure, linesOf, regionOf, textsOf } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";
import { readStructure, textIn } from "../support/structure.js";

/** Pages of 300 by 150 pt, whose area holds three lines. */
const page = (css: string, body: string, options?) =>
  htmlDocument(
    `<!doctype html><html lang="en"><title>Test</title><style>@page { size: 300pt 150pt; margin: 30pt }
    html { font: 12pt/30pt Arial } body, p, h1, h2 { margin: 0; font: inherit; orphans: 1; widows: 1 }
    ${css}</style>${body}`,
    options,
  );

const paragraphs = (count: number) => Array.from({ length: count }, (_, index) => `<p>p${index + 1}</p>`).join("");
const pagesOf = (css, body, options?) => layout(page(css, body, options)).pages;
const inRegion = (name) => (css, body) => pagesOf(css, body).map((each) => textsOf(regionOf(each, name)).join("|"));
const [bodies, margins] = [inRegion("body"), inRegion("margins")];
const sizesOf = (css, body = "a", options?) => pagesOf(css, body, options).map(({ width, height }) => [width, height]);
const lineOf = (onPage, text) => linesOf(onPage).find((line) => line.text === text);
const warningsOf = (document) => layout(document).diagnostics.map(({ type, message }) => `${type}: ${message}`);
const top = (content: string) => `@page { @top-center { content: ${content} } }`;

describe("the page", () => {
  test.each([
    ["A5", [419.53, 595.28]],
    ["landscape B5", [708.66, 498.9]],
    ["jis-b4", [728.5, 1031.81]],
    ["ledger", [792, 1224]],
    ["4in", [288, 288]],
    ["400px calc(1in + 28pt)", [300, 100]],
    ["landscape", [792, 612]],
    ["auto", [612, 792]],
  ])("has the size %s", (size, expected) => {
    expect(sizesOf(`@page { size: ${size} }`, "a", { page: { size: "Letter" } })).toEqual([expected]);
  });

  test("takes each margin from the CSS, or else from the options, or else has 1 cm", () => {
    const html = "<!doctype html><style>@page { margin-left: 60pt } body { margin: 0 }</style>a";
    const bodyOf = (margin) => regionOf(layout(htmlDocument(html, { page: { margin } })).pages[0], "body");
    expect(bodyOf({ left: 10, top: "20px" })).toMatchObject({ x: 60, y: 15 });
    expect(bodyOf(undefined)).toMatchObject({ x: 60, y: 28.5 });
  });

  test("that is too small for the default margins has none, and stated ones are an error", () => {
    const label = (css) => htmlDocument(`<!doctype html><style>@page { size: 50mm 20mm; ${css} }</style>a`);
    expect(regionOf(layout(label("")).pages[0], "body")).toMatchObject({ x: 0, y: 0 });
    expect(failure(() => label("margin: 1cm")).message).toMatch(/leave no room/);
  });

  test("has its padding and border inside its margins", () => {
    const [first] = pagesOf("@page { padding: 6pt; border: 3pt solid }", "a");
    expect(regionOf(first, "body")).toMatchObject({ x: 39, y: 39, width: 222 });
  });

  test("gives vw its own area, and media queries the caller's", () => {
    const css = "p { margin-left: 50vw } @media (max-width: 700px) { p::after { content: ' narrow' } }";
    expect(linesOf(pagesOf(css, "<p>a")[0])).toMatchObject([{ text: "a", x: 150 }]);
    expect(textsOf(pagesOf(css, "<p>a", { page: { margin: "1in" } })[0])).toEqual(["a narrow"]);
  });

  test("does not share vw with a document that has other margins", () => {
    const html = '<!doctype html><body style="margin: 0"><p style="margin-left: 10vw">a';
    const xOf = (margin) => linesOf(layout(htmlDocument(html, { page: { margin } })).pages[0])[0].x;
    expect([xOf(0), xOf(undefined)].map(Math.round)).toEqual([60, 82]);
  });

  test("can be a roll", () => {
    const html = `<!doctype html><style>p { margin: 0; line-height: 30pt } ${top('"top"')}</style><body style="margin: 0">${paragraphs(40)}`;
    const { pages } = layout(htmlDocument(html, { page: { width: 200, height: "auto", margin: 30 } }));
    expect(pages.map((each) => [each.height, textsOf(each).length])).toEqual([[1260, 41]]);
  });

  test("shows the sections that the caller adds, whatever its margins", () => {
    const doc = page("@page :first { margin-left: 90pt }", paragraphs(4)).addSection([
      watermark("DRAFT"),
      section({ region: "background", content: "under" }),
    ]);
    const added = layout(doc).pages.map((each) => textsOf(each).filter((text) => !/^p\d/.test(text)));
    expect(added).toEqual(Array(2).fill(["under", "DRAFT"]));
  });
});

describe("page selectors", () => {
  const leftEdges = (css, body) => pagesOf(css, body).map((each) => regionOf(each, "body").x);

  test("apply by specificity, and then by order", () => {
    const css =
      "@page :first { margin-left: 90pt } @page :left { margin-left: 60pt } @page :right { margin-left: 45pt }";
    expect(leftEdges(css, paragraphs(9))).toEqual([90, 60, 45]);
    expect(leftEdges(`${css} html { direction: rtl }`, paragraphs(9))).toEqual([90, 45, 60]);
    expect(leftEdges(`${css} @page { margin-left: 3pt !important }`, paragraphs(4))).toEqual([3, 3]);
  });

  test(":nth() counts the pages of the file, or those of one name", () => {
    expect(leftEdges("@page :nth(2n + 3) { margin-left: 60pt }", paragraphs(15))).toEqual([30, 30, 60, 30, 60]);
    const css = "@page :nth(1 of part) { margin-left: 60pt } div { page: part }";
    expect(leftEdges(css, `a<div>${paragraphs(4)}</div>`)).toEqual([30, 60, 30]);
  });

  test("a change of name breaks the page, at any depth", () => {
    const css = "@page wide { size: 400pt 150pt } .wide { page: wide }";
    const body = '<div>a<div><p class="wide">b</p><p class="wide">c</p></div>d</div><p>e';
    expect(bodies(css, body)).toEqual(["a", "b|c", "d|e"]);
    expect(sizesOf(css, body).map(([width]) => width)).toEqual([300, 400, 300]);
    expect(sizesOf(css, `<div><div class="wide">${paragraphs(4)}`).map(([width]) => width)).toEqual([400, 400]);
  });

  test("an empty box between two breaks takes a page, also at the end of its parent", () => {
    const body = '<div>a<div style="break-before: page"></div></div><p style="break-before: page">b';
    expect(bodies("", body)).toEqual(["a", "", "b"]);
  });

  test("a break to a side adds a blank page, which :blank selects", () => {
    const css = `${top("counter(page)")} @page :blank { @top-center { content: "blank" } } h1 { break-before: right }`;
    expect(margins(css, "<h1>a</h1><h1>b</h1>")).toEqual(["1", "blank", "3"]);
    expect(bodies(css, `<h1>a</h1>${paragraphs(3)}<h1>b</h1>`)).toEqual(["a|p1|p2", "p3", "b"]);
    expect(bodies("", '<p style="break-after: recto">a</p>b')).toEqual(["a", "", "b"]);
    expect(bodies(css, 'a<div style="page: other"><h1>b</h1></div>')).toEqual(["a", "", "b"]);
    expect(bodies(css, 'a<h1 style="page: other">b</h1>')).toEqual(["a", "", "b"]);
  });
});

describe("margin boxes", () => {
  test("inherit from the page and the root", () => {
    const css = `html { --ink: #00ff00 } @page { font-size: 9pt; @top-left { content: "a"; color: var(--ink) } }`;
    expect(lineOf(pagesOf(css, "")[0], "a").runs).toMatchObject([{ size: 9, color: "#00ff00" }]);
  });

  test.each([
    ['counter(page) "/" counter(pages)', "", ["1/3", "2/3", "3/3"]],
    ["counter(page, upper-roman) counter(pages, lower-alpha)", "", ["Ic", "IIc", "IIIc"]],
    ["counter(page)", "@page :first { counter-reset: page 7 }", ["7", "8", "9"]],
    ["counter(page)", "@page :first { counter-increment: page 0 }", ["0", "1", "2"]],
    ["counter(page)", "html { counter-reset: page 4 }", ["5", "6", "7"]],
    ["counter(page)", "p:nth-child(4) { counter-reset: page 1 }", ["1", "1", "2"]],
    ["counter(sheet)", "@page { counter-increment: sheet 2 }", ["2", "4", "6"]],
    ["counter(line)", "p { counter-increment: line }", ["1", "4", "7"]],
  ])("show %s, with %j", (content, css, expected) => {
    expect(margins(top(content) + css, paragraphs(9))).toEqual(expected);
  });

  test("give the page count only the width of its digits", () => {
    const css = '@page { @top-left { content: "a" } @top-right { content: counter(pages); text-align: left } }';
    const xOf = (sheet) => lineOf(pagesOf(sheet, paragraphs(4))[0], "2").x;
    expect(xOf(css)).toBe(xOf(css.replace("counter(pages)", '"2"')));
  });

  test("that are deeper than their margin stay on the paper, and the body gives way", () => {
    const [first] = pagesOf('@page { @top-left { content: "a\\a b"; white-space: pre } }', "body");
    const [a, b, body] = ["a", "b", "body"].map((text) => lineOf(first, text).baseline);
    expect(a).toBeGreaterThan(9);
    expect(body - b).toBeGreaterThan(12);
  });

  test("are hidden by a margin of 0, with a warning if no page has that margin", () => {
    const cover = `${top('"a"')} @page :first { margin: 0 }`;
    expect([margins(cover, paragraphs(6)), warningsOf(page(cover, paragraphs(6)))]).toEqual([["", "a"], []]);
    expect(warningsOf(page(`${top('"a"')} @page { margin: 0 }`, "b"))).toEqual([
      expect.stringMatching(/^left_out.*no top margin/),
    ]);
  });

  test("report what they cannot print at its line, on any page", () => {
    expect(lossOf(page("\n@page :left { @top-left { content: unknown(a) } }", paragraphs(4)))).toMatch(
      /^unsupported_style \(line 4,/,
    );
    expect(lossOf(page('@page { @top-middle { content: "a" } }', "b"))).toMatch(/^unsupported_style/);
    expect(warningsOf(page("@page { marks: crop }", "a"))).toEqual([expect.stringContaining("marks: crop")]);
  });

  test("number a section with restartNumbering on its own", () => {
    const doc = page(top('counter(page) "/" counter(pages)'), paragraphs(4));
    const { pages } = layout(doc.addSection(section({ restartNumbering: true, content: "more" })));
    expect(pages.map((each) => textsOf(regionOf(each, "margins")).join())).toEqual(["1/2", "2/2", "1/1"]);
  });

  test("have their errors at their own lines", () => {
    expect(failure(() => page(`\n${top("url(none.png)")}`, "a")).path).toMatch(/^source\(line 4,/);
    expect(failure(() => page("\n@page { size: 100000px }", "a")).path).toMatch(/^source\(line 4,/);
  });

  test("are no part of the tags", async () => {
    const css = `${top("element(head)")} @page { background: #eee; @bottom-left { content: counter(page) } } h2 { position: running(head) }`;
    const doc = page(css, `<h2><a href="https://example.com">Head</a></h2>${paragraphs(4)}`).putOptions({
      standards: ["PDF/UA-1"],
    });
    expect(textIn((await readStructure(render(doc))).tree).replaceAll(" ", "")).toBe("p1p2p3p4");
  });
});

describe("named strings and running elements", () => {
  const chapters = "<p>a<h1>One</h1><h1>Two</h1><p>b<p>c<p>d</p><h1>Three</h1><p>e";

  test.each([
    ["first", ["One", "Two", "Three"]],
    ["start", ["", "Two", "Three"]],
    ["last", ["Two", "Two", "Three"]],
    ["first-except", ["", "Two", ""]],
  ])("string(title, %s)", (which, expected) => {
    expect(margins(`${top(`string(title, ${which})`)} h1 { string-set: title content() }`, chapters)).toEqual(expected);
  });

  test("a string can hold text, attributes and counters, and follows text-transform", () => {
    const css = `@page { @top-left { content: string(a) "/" string(b); text-transform: uppercase } }
      h1 { counter-increment: n; string-set: a counter(n, lower-roman) ", " content(), b attr(title) content(before) }
      h1::before { content: "x" }`;
    expect(margins(css, '<h1 title="t">One <b>two</b></h1>')).toEqual(["I, ONE TWO/TX"]);
  });

  test("a running element leaves the flow, and repeats until the next takes its place", () => {
    const css = `${top("element(head)")} h2 { position: running(head) } i::after { content: counter(page) "/" counter(pages) }`;
    const body = `<h2 id="a">A <i></i></h2>${paragraphs(6)}<h2>B</h2>last`;
    expect(margins(css, body)).toEqual(["A 1/3", "A 2/3", "B"]);
    expect(bodies(css, body)).toEqual(["p1|p2|p3", "p4|p5|p6", "last"]);
  });

  test("a running element makes room for itself on pages with no margins", () => {
    const css = "@page { margin: 0; @bottom-left { content: element(foot) } } h2 { position: running(foot) }";
    expect(bodies(css, `<h2>Foot</h2>${paragraphs(5)}`)).toEqual(["p1|p2|p3|p4", "p5"]);
  });

  test("a running element that no box shows is a loss", () => {
    expect(lossOf(page("h2 { position: running(head) }", "\n<h2>Head</h2>a"))).toBe("left_out (line 4, column 1)");
  });

  test("a mark in a table's row goes with that row's page", () => {
    const css = `${top("string(row)")} td { string-set: row content(); padding: 0 } table { border-spacing: 0 }`;
    expect(margins(css, `<table>${[..."abcde"].map((each) => `<tr><td>${each}`).join("")}</table>`)).toEqual([
      "a",
      "d",
    ]);
  });
});

describe("generated content in the body", () => {
  test("counter(page) is the page's number, also in a fixed box", () => {
    const css = 'i::after { content: counter(page, lower-roman) "/" counter(pages) }';
    expect(bodies(css, `${paragraphs(3)}<p><i></i>`)).toEqual(["p1|p2|p3", "ii/2"]);
    const fixed = pagesOf(
      "i { position: fixed; right: 0; top: 0 } i::after { content: counter(page) }",
      `<i></i>${paragraphs(4)}`,
    );
    expect(
      fixed.map((each, index) => lineOf(each, `${index + 1}`)).map(({ x, width }) => Math.round(x + width)),
    ).toEqual([270, 270]);
  });

  test("a document that counts its own pages keeps its counter", () => {
    expect(bodies("p { counter-increment: page } p::after { content: ':' counter(page) }", paragraphs(2))).toEqual([
      "p1:1|p2:2",
    ]);
  });

  test("target-counter(), target-counters() and target-text() follow a link", () => {
    const css = `h1 { counter-increment: n } a::after { content: target-counters(attr(href), n, ".") " " target-text(attr(href))
      " " target-counter(attr(href url), page, upper-roman) }`;
    const body = `<a href="#b"></a><h1>One</h1>${paragraphs(4)}<h1 id="b">Two<i style="visibility: hidden">secret</i></h1>`;
    expect(bodies(css, body)[0]).toBe("2 Two III|One|p1");
    expect(lossOf(page(css, '<a href="#none">a</a>'))).toMatch(/^unsupported_style/);
  });

  test("an empty target at the end is on the last page", () => {
    const css = "a::after { content: target-counter(attr(href), page) }";
    expect(bodies(css, `<a href="#end"></a>${paragraphs(3)}<span id="end"></span>`)).toEqual(["2|p1|p2", "p3"]);
  });

  test("a page number that would move its own target from page to page is still right", () => {
    const css = `@counter-style long { system: fixed 1; symbols: "wwww" "2" }
      a::after { content: "${"w".repeat(24)} " target-counter(attr(href), page, long) }`;
    expect(bodies(css, '<p><a href="#b"></a><p>a<p id="b">b')).toEqual([`${"w".repeat(24)}|2|a`, "b"]);
  });

  test("leader() puts what follows it at the line's end", () => {
    const css = 'a::after { content: leader(".") target-counter(attr(href), page) }';
    const [first] = pagesOf(css, '<p><a href="#a">One</a><br><a href="#b">Two</a></p><p id="a">a<p id="b">b');
    expect(textsOf(first)).toEqual(["One", "1", "Two", "2", "a"]);
    const [title, number] = [lineOf(first, "Two"), lineOf(first, "2")];
    expect([number.baseline, Math.round(number.x + number.width)]).toEqual([title.baseline, 270]);
  });

  test("a footnote goes to the foot of its call's page", () => {
    const css = "span { float: footnote }";
    const body = "<p>a<span>First</span><p>b<p>c<span>Second</span>";
    expect(bodies(css, body)).toEqual(["a1|1. First", "b", "c2|2. Second"]);
    const styled = `${css} ::footnote-call { content: "[" counter(footnote, lower-alpha) "]" } ::footnote-marker { content: "* " }
      @page { @footnote { border-top: 3pt solid; padding-top: 6pt } }`;
    expect(bodies(styled, body)).toEqual(["a[a]|* First", "b", "c[b]|* Second"]);
  });

  test("bookmark-level and bookmark-label change the bookmarks", async () => {
    const css = 'h1 { bookmark-label: "Part " content() } h2 { bookmark-level: none } p { bookmark-level: 2 }';
    const { outline } = await readPdf(render(page(css, "<h1>A</h1><h2>B</h2><p>C")));
    expect(outline).toMatchObject([{ title: "Part A", items: [{ title: "C" }] }]);
  });

  test.each([
    ["", "georgian", 17, "იზ. "],
    ["", "arabic-indic", 12, "١٢. "],
    ["", "decimal-leading-zero", -3, "-3. "],
    ['system: cyclic; symbols: "a" "b"; suffix: ") "', "own", 4, "b) "],
    ["system: fixed 3; symbols: x y; fallback: upper-roman", "own", 5, "V. "],
    ['symbols: "*" "†"; suffix: " "', "own", 4, "†† "],
    ['system: extends decimal; pad: 3 "0"; prefix: "§"', "own", 7, "§007. "],
    ['system: numeric; symbols: "0" "1"; negative: "(" ")"', "own", -5, "(101). "],
    ["system: additive; additive-symbols: 5 V, 1 I; range: 1 9", "own", 7, "VII. "],
    ["system: extends own; fallback: own; range: 1 2", "own", 3, "3. "],
    ["", 'symbols(alphabetic "x" "y")', 3, "xx "],
  ])("the counter style { %s } %s writes %i as %j", (rule, name, number, marker) => {
    const css = `@counter-style own { ${rule} } ol { list-style: ${name} inside; margin: 0; padding: 0 }`;
    expect([...bodies(css, `<ol start="${number}"><li>a</ol>`)[0]].sort()).toEqual([...`${marker}a`].sort());
  });
});
