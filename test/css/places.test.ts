// Declarations know where they were written, and only those that are used give warnings.
import { layout, render } from "octavo";
import { htmlDocument } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { pathOfDeclaration, resolveAddress, resolveUrl } from "../../src/css/places.js";
import { checkFiles } from "../../src/entries/markup/files.js";
import { textsOf } from "../support/pages.js";
import { matchAll } from "./matching.js";

const UNDRAWN = "-webkit-box-reflect:below;box-reflect:below";
const LINK = '<link rel="stylesheet" href="css/site.css">';

describe.each([
  ["a web page", "<!doctype html>"],
  ["a fragment", ""],
])("in %s", (_, doctype) => {
  const warnings = (text: string, files = {}) => {
    const paths = layout(htmlDocument(doctype + text, { files })).diagnostics.map(({ path }) => path);
    return [...new Set(paths.map((path) => /(?:files\[.*\])?\(line \d+/.exec(path)?.[0]))];
  };

  test("a warning has the line of its declaration", () => {
    expect(warnings(`<style>\np {\n  color: red;\n  ${UNDRAWN} }</style>\n<p>a<p>b`)).toEqual(["(line 4"]);
    expect(warnings(`\n<p title="a > b"\n style="color:red;\n${UNDRAWN}">a`)).toEqual(["(line 4"]);
    const files = { "css/site.css": '@import "../more.css";', "more.css": `/*\r\n*/\r\np{${UNDRAWN}}` };
    expect(warnings(`${LINK}<p>a`, files)).toEqual(['files["more.css"](line 3']);
  });

  test("the same styles on other lines have those lines", () => {
    for (const line of [1, 3, 2]) {
      const start = "\n".repeat(line - 1);
      expect(warnings(`${start}<style>p{${UNDRAWN}}</style><p>a`)).toEqual([`(line ${line}`]);
      expect(warnings(`${start}<p style="${UNDRAWN}">a`)).toEqual([`(line ${line}`]);
    }
  });

  test("rules that no element uses give no warning", () => {
    const sheet = `@font-face{font-family:Unused;src:url(unused.woff2)} @keyframes turn{to{rotate:1turn}} @newfangled{a{b:c}}
      @counter-style stars{system:cyclic;symbols:"*"} @container (width>1px){.unused{display:none}} p:newfangled{color:red}
      .unused{${UNDRAWN}} p:hover{${UNDRAWN}} @media screen{p{${UNDRAWN}}} p::selection{${UNDRAWN}} [hidden]{${UNDRAWN}}`;
    expect(warnings(`<style>${sheet}</style><p>a<p hidden>b`)).toEqual([]);
  });
});

test.each([
  ["css/site.css", "../logo.png", "logo.png"],
  ["css/site.css?v=1/2", "./img/a.png#b", "css/img/a.png#b"],
  ["/css/site.css", "../../a.png", "/a.png"],
  ["https://cdn.example/a/b.css", "../c.woff2", "https://cdn.example/c.woff2"],
  ["https://cdn.example/a/b.css", "/c.woff2", "https://cdn.example/c.woff2"],
  ["css/site.css", "data:image/png;base64,AA/../", "data:image/png;base64,AA/../"],
  ["css/site.css", "#pattern", "#pattern"],
])("in %s, %s is %s", (base, address, expected) => {
  expect(resolveAddress(base, address)).toBe(expected);
});

test("the sheets list their @font-face rules, and their @page rules from the weakest to the strongest", () => {
  const sheet = `@page cover:first{margin:0} @page :left,:blank{margin:1px}
    @page{@top-left{content:"a";color:red} size:A5; @footnote{float:bottom}} @page :nothing{margin:9px}
    @media screen{@page{margin:2px} @font-face{src:url(no.ttf)}}
    @font-face{src:url( "../fonts/a\\ b.ttf" )}`;
  const { pageRules, fontFaces } = matchAll(LINK, checkFiles({ "css/site.css": sheet }, "files")).sheets;
  expect(pageRules.map(({ name, pseudoClasses }) => [name, ...pseudoClasses].join(":"))).toEqual([
    "",
    ":left",
    ":blank",
    "cover:first",
  ]);
  expect(pageRules[0]).toMatchObject({
    declarations: [{ name: "size", value: "A5" }],
    boxes: [
      { name: "top-left", declarations: [{ value: '"a"' }, { value: "red" }] },
      { name: "footnote", declarations: [{ value: "bottom" }] },
    ],
  });
  const sources = fontFaces.flatMap(({ declarations }) => declarations);
  expect(sources.map((each) => resolveUrl(each.value, each))).toEqual(["fonts/a b.ttf"]);
  expect(pathOfDeclaration(sources[0])).toEqual(["files", "css/site.css", { line: 4, column: 16 }]);
});

describe("the bytes of a linked sheet", () => {
  const sheet = 'p::before {\n  content: "é";\n}';
  const pageWith = (bytes) => htmlDocument(`<!doctype html>${LINK}<p>`, { files: { "css/site.css": bytes } });

  test.each([
    ["UTF-8 with a byte order mark", Buffer.from(`\ufeff${sheet}`)],
    ["UTF-16", Buffer.from(`\ufeff@charset "utf-16";${sheet}`, "utf16le")],
    ["Latin-1 that @charset names", Buffer.from(`@charset "iso-8859-1";${sheet}`, "latin1")],
    ["UTF-8 that claims to be UTF-16", Buffer.from(`@charset "utf-16";${sheet}`)],
    ["UTF-8 with a comment in Latin-1", Buffer.concat([Buffer.from("/* © */", "latin1"), Buffer.from(sheet)])],
  ])("may be %s", (_, bytes) => {
    expect(layout(pageWith(bytes)).pages.flatMap(textsOf)).toEqual(["é"]);
  });

  test("are refused in an encoding that is not named, with their place", () => {
    expect(() => render(pageWith(Buffer.from(sheet, "latin1")))).toThrow('files["css/site.css"](line 2, column 13)');
  });
});
