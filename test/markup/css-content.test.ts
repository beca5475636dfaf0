// What CSS hides is not in the file, and what it shows is.
import { layout, render } from "octavo";
import { html, htmlDocument, markdown, markdownDocument } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { textsOf } from "../support/pages.js";
import {
  GENERATED,
  HIDDEN,
  HIDDEN_BY_LAYOUT,
  OFF_PAGE,
  pageOf,
  SHOWN,
  SHOWN_BY_LAYOUT,
  UNDECIDED,
} from "./css-cases.js";
import { all, cells, DOT, lossOf, remarks, runOf, said } from "./reading.js";

const printed = (body, options?) =>
  layout(htmlDocument(pageOf(body), options))
    .pages.flatMap(textsOf)
    .join(" ")
    .replace(/\s+/g, " ");

function expectHidden(body, options?) {
  expect(printed(body, options)).not.toContain("Word");
  const bytesWith = (word) =>
    Buffer.from(render(htmlDocument(pageOf(body.replace("Word", word)), options), { onDiagnostic() {} }));
  // The two are equally wide, as a background behind them shows.
  expect(bytesWith("1234").equals(bytesWith("5678"))).toBe(true);
}

function expectRefused(body, options?) {
  expect(lossOf(htmlDocument(pageOf(`\n${body}`), options))).toMatch(/^unsupported_style \(line 2,/);
  expect(printed(body, { ...options, allow: ["unsupported_style"] })).toMatch(/^Start .*End$/);
}

describe.each([
  ["a web page", {}],
  ["the theme's look", { theme: {} }],
])("in %s", (_, options) => {
  test.each(HIDDEN)("hidden: %s", (body) => expectHidden(body, options));

  test.each(SHOWN)("shown: %s", (body) =>
    expect(printed(body, options).match(/\w+/g).sort()).toEqual(["End", "Start", "Word"]),
  );

  test.each(GENERATED)("generated: %s", (body, text) =>
    expect(printed(body, options).replaceAll(" ", "")).toBe(`Start${text}End`.replaceAll(" ", "")),
  );

  test.each(UNDECIDED)("refused: %s", (body) => expectRefused(body, options));
});

describe("what depends on layout", () => {
  test("a grid's row of no height hides its content, as it does on a screen", () => {
    const body = '<div style="display:grid;grid-template-rows:0fr"><div style="overflow:hidden">Word</div></div>';
    expectHidden(body);
    expect(lossOf(html(body))).toMatch(/^unsupported_style/);
  });

  test.each(HIDDEN_BY_LAYOUT)("is hidden on a web page: %s", (body) => expectHidden(body));

  test.each(SHOWN_BY_LAYOUT)("shows on a web page: %s", (body) => expect(printed(body)).toBe("Start Word End"));

  test.each(OFF_PAGE)("is off a web page: %s", (body) =>
    expect(lossOf(htmlDocument(pageOf(body)))).toMatch(/^off_page/),
  );

  test.each([...HIDDEN_BY_LAYOUT, ...SHOWN_BY_LAYOUT])("is refused in the theme's look: %s", (body) =>
    expectRefused(body, { theme: {} }),
  );
});

describe("hidden content leaves no trace", () => {
  const secrets = (word) => `
    <h1>Title<span style="font-size:0"> ${word}</span></h1><h2 style="opacity:0">${word}</h2>
    <img src="dot.svg" alt="${word}" style="visibility:hidden"><img src="${word}.png" alt="" width="0" height="0">
    <a href="https://${word}.example" style="color:transparent">${word}</a>
    <a href="https://${word}.example"><img src="dot.svg" alt="${word}" style="opacity:0"></a>
    <pre>code<span hidden>${word}</span></pre><input value="${word}" style="opacity:0">`;
  const options = { files: { "dot.svg": DOT }, lang: "en", theme: { codeBlock: (code) => code } };

  test.each([htmlDocument, markdownDocument])("in the title, bookmarks, tags, alt text or links", (read) => {
    const bytesWith = (word) =>
      Buffer.from(
        render(read(secrets(word).replace(/^ +/gm, ""), options).putOptions({ standards: "PDF/UA-1" }), {
          onDiagnostic() {},
        }),
      );
    expect(bytesWith("alpha").equals(bytesWith("omega"))).toBe(true);
  });

  test("nor does the footnote of a hidden mark", () => {
    expect(said(markdown("a <span hidden>b[^x]</span>\n\n[^x]: Secret"))).toEqual(["a"]);
  });
});

test("a hidden cell keeps its column, and hidden text its gap", () => {
  expect(cells(html('<table><tr><td style="opacity:0">x<td>5<tr><td>a<td>6</table>'))).toEqual([
    ["", "5"],
    ["a", "6"],
  ]);
  expect(said(html('1<span style="visibility:hidden">0</span>5'))).toEqual(["1 5"]);
});

test("media queries see the caller's paper, and a fragment is taken to be on A4", () => {
  const body = "<style>@media (max-width:640px){p{display:none}}</style><p>Wide</p>";
  expect(printed(body, { page: { size: "A5" } })).toBe("Start End");
  expect(printed(body)).toBe("Start Wide End");
  expect(said(html(body))).toEqual(["Wide"]);
});

test("an imported sheet is found beside the one that imports it, and a font service is only a warning", () => {
  const files = { "css/a.css": '@import "../b.css"; @import "a.css";', "b.css": ".a{display:none}" };
  const links = '<link rel=stylesheet href="css/a.css"><link rel=stylesheet href="https://fonts.googleapis.com/css2">';
  expect(said(html(`${links}<p class=a>x<p>b`, { files }))).toEqual(["b"]);
});

test("selectors and styles see interpolated values", () => {
  const content = html`<style>[data-paid=yes], p:empty + p { display: none } i::after { content: "${'"}'}" }</style>
    <div data-paid=${"yes"}>x</div><p>${""}</p><p>x</p><div style="opacity:${0}">x</div><i>a</i>`;
  expect(said(content)).toEqual(['a"}']);
});

test("with no doctype, a class that differs only in case may match", () => {
  const body = '<style>.Secret{display:none}</style><p class="secret">a</p>';
  expect(lossOf(html(body))).toMatch(/^unsupported_style/);
  expect(said(html(`<!doctype html>${body}`))).toEqual(["a"]);
});

test("closed details print their summary in HTML, with a warning, and everything in Markdown", () => {
  const source = "<details><summary>More</summary>Text</details>";
  expect(said(html(source))).toEqual(["More"]);
  expect(remarks(html(source))).toEqual(["left_out (line 1, column 1)"]);
  expect(said(markdown(source))).toEqual(["More", "Text"]);
});

test("blacked-out text stays out of the file when its loss is allowed", () => {
  expect(printed('<span style="background:#000">Word</span>', { allow: ["unsupported_style"] })).toBe("Start End");
});

test("a box with no line height still shows its picture", () => {
  expect(all(html(`<div style="line-height:0;overflow:hidden">${DOT} a</div>`), "line")).toHaveLength(1);
});

test("the usual reset of <sup> and <sub> needs no warning", () => {
  const css = "sub,sup{line-height:0;position:relative;vertical-align:baseline}sup{top:-.5em}sub{bottom:-.25em}";
  expect(remarks(html(`<style>${css}</style>10<sup>6</sup> H<sub>2</sub>O`))).toEqual([]);
});

test("a generated picture is an image like any other", () => {
  const generated = (url) => `<style>p::before{content:"(" url(${url}) ")"}</style><p>500`;
  const files = { "minus.svg": DOT };
  const bytesOf = (source) => Buffer.from(render(htmlDocument(source, { files })));
  for (const url of ["minus.svg", '"minus.svg"', `data:image/svg+xml;base64,${btoa(DOT)}`])
    expect(bytesOf(generated(url)).equals(bytesOf('<p>(<img src="minus.svg" alt="">)500'))).toBe(true);
  expect(() => html(generated("minus.svg"))).toThrow(expect.objectContaining({ code: "invalid_image" }));
  expect(remarks(html(generated("minus.svg"), { missingImage: "alt" }))).toEqual([
    expect.stringMatching(/^missing_image/),
  ]);
});

test("Font Awesome's text for screen readers is hidden without its sheet", () => {
  expect(said(html('<link rel=stylesheet href="fontawesome.css"><i class="sr-only">Phone</i>Call'))).toEqual(["Call"]);
});

test("an icon font's character is decoration", () => {
  expect(said(html('<style>i::before{content:"\\f095"}</style><i></i>Call'))).toEqual(["Call"]);
});

test.each([
  ['<div style="background:url(a.png);color:#fff"><p>a</div>', "#18181b"],
  ['<table><tr><td background="a.png"><font color="white">a</font></table>', "#18181b"],
  ['<div style="background:#000;color:contrast-color(#000)">a</div>', "#ffffff"],
  ['<div style="background:#000;color:#fff"><code>a</code></div>', "#18181b"],
  ['<div style="background:#444;color:#eee"><blockquote>a</blockquote></div>', "#eeeeee"],
  ['<div style="background:#036 url(a.png);color:#fff">a</div>', "#ffffff"],
  ['<p style="color:#fff">a</p>', "#ffffff"],
  ['<table><col style="background:#333"><tr><td style="color:#fff">a</table>', "#18181b"],
  ['<table style="color:#fff"><colgroup bgcolor="#333"></colgroup><tr><td>a</table>', "#18181b"],
  [`<div style="color:#fff"><a>${DOT}</a><p style="margin-top:-20px">a</p></div>`, "#ffffff"],
  ['<div style="position:absolute;inset:0;background:#123"></div><p style="position:relative;color:#fff">a', "#ffffff"],
])("text can be read on the background that is drawn: %s", (source, color) => {
  expect(runOf(html(source), "a").color).toBe(color);
});

test("sibling selectors take linear work in a long table", () => {
  const css = "tr:nth-child(even),tr:nth-last-of-type(3n),.x~tr{color:gray}tr:nth-child(n+3){display:none}";
  const content = html(`<style>${css}</style><table>${"<tr><td>a".repeat(20_000)}</table>`);
  expect(all(content, "tableRow")).toHaveLength(2);
});

describe("@page's margin boxes", () => {
  const withPage = (css) => `<style>${css}</style><p>a<p style="break-before:page">b`;

  test("strings and page numbers are the header and footer", () => {
    const css = `@page { @top-left { content: "Acme" } @bottom-right { content: counter(page) " of " counter(pages) } margin: 2cm }
      @page :first { @top-left { content: none } }`;
    const { pages, diagnostics } = layout(htmlDocument(withPage(css), { footer: "Own" }));
    expect(pages.map((page) => textsOf(page).sort())).toEqual([
      ["1 of 2", "Own", "a"],
      ["2 of 2", "Acme", "Own", "b"],
    ]);
    expect(diagnostics).toEqual([]);
  });

  test.each(["@page { @top-left { content: string(title) } }", '@page :left { @top-left { content: "a" } }'])(
    "%s is a loss",
    (css) => expect(lossOf(htmlDocument(withPage(css)))).toBe("unsupported_style (line 1, column 1)"),
  );

  test("a fragment has no margins for them", () => {
    expect(lossOf(html(withPage('@page { @top-left { content: "a" } }')))).toBe("unsupported_style (line 1, column 1)");
  });
});

test("plain HTML has the same pages with a style sheet that matches nothing", () => {
  const source = `<title>x</title><h1 align=center>a</h1><ol start=3><li>b<li dir=rtl>c</ol><template>x</template>
    <table><tr><td style="text-align:right">1<td align=center style="text-align:right" nowrap>2<td lang=de>3</table>${DOT}`;
  const bytesOf = (text) => Buffer.from(render(htmlDocument(text)));
  expect(bytesOf(`${source}<style>.none{color:red}</style>`).equals(bytesOf(source))).toBe(true);
});
