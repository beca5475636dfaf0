import { readFileSync } from "node:fs";
import { layout, render, renderWithDiagnostics } from "octavo";
import { htmlDocument, markdownDocument } from "octavo/markup";
import { expect, test } from "vitest";
import { failure, pagesOf } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";

const BODY = "# One\n\n## Sub\n\na\n\n\\newpage\n\n# Two\n\nb";

test("front matter sets the metadata, page, header, footer, contents and numbers", async () => {
  const source = `---
title: 1984
author: [Ada Sample, { name: Max Muster }]
date: 2026-03-31
lang: de
page: { size: a5, orientation: landscape, margin: 30 }
header: { left: "{title}", right: "{heading}" }
footer: "Seite {page} von {pages}"
toc: 1
numberHeadings: true
---
${BODY}`;
  const doc = markdownDocument(source);
  const { info, pages } = await readPdf(render(doc));
  expect(info).toMatchObject({
    Title: "1984",
    Author: "Ada Sample, Max Muster",
    Language: "de",
    CreationDate: "D:20260331000000Z",
  });
  expect([pages[0].width, pages[0].items[0].x]).toEqual([595.28, 30]);
  expect(pagesOf(doc).map((lines) => lines.join("|"))).toEqual([
    "1984|Ada Sample, Max Muster  ·  2026-03-31|1|One|1|2|Two|2|1 One|1.1 Sub|a|Seite 1 von 2",
    "1984|2 Two|2 Two|b|Seite 2 von 2",
  ]);
  expect(render(markdownDocument(`\ufeff${source.replaceAll("\n", "\r\n")}`))).toEqual(render(doc));
});

test("with none, the first heading is the title, and later pages are numbered", async () => {
  const doc = markdownDocument(BODY);
  expect([(await readPdf(render(doc))).info.Title, pagesOf(doc)]).toEqual([
    "One",
    [
      ["One", "Sub", "a"],
      ["Two", "b", "2"],
    ],
  ]);
  expect(pagesOf(markdownDocument("---\nA rule\n\n---\n"))).toEqual([["A rule"]]);
});

test("a title is printed once, and is not numbered", () => {
  for (const more of ["", "author: Ada\n"])
    expect(
      pagesOf(markdownDocument(`---\ntitle: T\n${more}numberHeadings: 2\n---\n# T\n## A\n### B`))[0].filter(
        (line) => line !== "Ada",
      ),
    ).toEqual(["T", "1 A", "B"]);
});

test("it names a bibliography and fonts among the files", () => {
  const files = {
    "w.bib": readFileSync("docs/examples/handbook.bib"),
    "Mono-Regular.ttf": readFileSync("fonts/JetBrainsMono-Regular.ttf"),
    "bad.bib": "\n@book{a, title = {x",
  };
  const doc = markdownDocument("---\nbibliography: w.bib\nfont: Mono-Regular.ttf\n---\na [@tides2019]", { files });
  expect(pagesOf(doc)[0].slice(0, 3)).toEqual(["a [1]", "References", "[1]"]);
  expect(JSON.stringify(layout(doc))).not.toContain("Inter");
  expect(failure(() => markdownDocument("---\nbibliography: bad.bib\n---\na", { files })).path).toMatch(
    /^files\["bad.bib"\]\(line 2/,
  );
});

test.each([
  ["title: A\nauthor: a: b", "3:9"],
  ["title: A\n\ttoc: true", "3:1"],
  ["titel: A", "2:1"],
  ["title: A\nlang: German", "3:7"],
  ["page:\n  size: A4\n  margin: 3 miles", "4:11"],
  ["page: A9", "2:7"],
  ["header: { middle: x }", "2:19"],
  ["toc: 9", "2:6"],
  ["bibliography: w.bib", "2:15"],
  ["math: true", "2:7"],
  [`a: ${"[".repeat(5000)}`, "2:204"],
])("the fault in %j is at %s", (matter, place) => {
  const { details } = failure(() => markdownDocument(`---\n${matter}\n---\ntext`));
  expect(`${details.line}:${details.column}`).toBe(place);
});

test("later faults count the front matter's lines, and other tools' keys are only reported", () => {
  expect(failure(() => markdownDocument("---\ntitle: A\n---\n\n![](x.png)")).details.line).toBe(5);
  expect(failure(() => markdownDocument("---\ntitle: A\n\ntext")).summary).toContain("no end");
  expect(layout(markdownDocument("---\nlayout: post\n---\na")).diagnostics).toMatchObject([
    { level: "info", type: "unsupported_option" },
  ]);
});

test("an HTML page has its metadata and paper", async () => {
  const source =
    '<!doctype html><html lang="fr"><title> A  page </title><meta name="author" content="Ada"><style>@page { size: letter landscape; margin: 1in } body { margin: 2em }</style><p>a';
  const { info, pages } = await readPdf(render(htmlDocument(source)));
  expect([info.Title, info.Author, info.Language, pages[0].width, pages[0].items[0].x]).toEqual([
    "A page",
    "Ada",
    "fr",
    792,
    72 + 24,
  ]);
});

test("a title in the text keeps its notes and its anchor, under the front matter's byline", async () => {
  const doc = markdownDocument(
    "---\nauthor: Ada\ntoc: true\nabstract: In short.\n---\n# Mass[^1]\n\n## A\n\n[up](#mass)\n\n[^1]: Note",
  );
  expect([pagesOf(doc), layout(doc).diagnostics]).toEqual([
    [["Mass1", "Ada", "In short.", "A", "1", "A", "up", "1", "Note"]],
    [],
  ]);
});

test("what YAML takes for a comment is not lost in silence", () => {
  expect(pagesOf(markdownDocument("---\n# Heading\n---\nbody"))).toEqual([["Heading", "body"]]);
  expect(
    layout(markdownDocument("---\ntitle: Invoice #new\n---\na", { allow: ["left_out"] })).diagnostics[0].path,
  ).toContain("(line 2, column 16)");
  expect(failure(() => markdownDocument('---\nfooter: "{pgae}"\n---\na')).hint).toContain('"page"');
});

test("a fault in a work of a bibliography names the file that front matter gave", () => {
  const files = { "works.yaml": "- id: a\n  title: [1]\n" };
  const error = failure(() => render(markdownDocument("---\nbibliography: works.yaml\n---\n[@a]", { files })));
  expect(error.segments).toEqual(["files", "works.yaml", { line: 2, column: 10 }]);
});

test("a hint that offers an option names it as data", () => {
  const optionsOf = (text) => failure(() => markdownDocument(text)).remedies.map(({ option }) => option);
  expect(optionsOf("![A](a.png)")).toEqual(["files"]);
  expect(optionsOf("---\nmath: true\n---\nA")).toEqual(["math"]);
});

test("only a slip of the fingers counts as a misspelt key of the front matter", () => {
  expect(failure(() => markdownDocument("---\nsubtitel: A\n---\nB")).hint).toBe('did you mean "subtitle"?');
  const document = markdownDocument("---\ndata: A\nshort_title: B\n---\nC");
  expect(renderWithDiagnostics(document).diagnostics.map(({ message }) => message)).toEqual([
    'The front matter\'s "data" is not used.',
    'The front matter\'s "short_title" is not used.',
  ]);
});
