import { readFileSync } from "node:fs";
import { block, Document, layout, section } from "octavo";
import { BrandedInvoice, Certificate, Invoice, Receipt, Statement } from "octavo/recipes";
import { Resume } from "octavo/resume";
import { describe, expect, test } from "vitest";
import { certificate, invoice, receipt, statement } from "../../docs/examples/samples.mjs";
import { impliesUsd } from "../../recipes/shared/locale.js";
import { shipped } from "../support/fonts.js";
import { failure, find } from "../support/pages.js";

const RUNES = "ᚠᚢ";
const fonts = [{ family: "Runic", data: readFileSync("test/support/files/Runic.ttf") }];
const fontOf = (doc, words) =>
  find(doc, "line")
    .flatMap(({ runs }) => runs)
    .find(({ text }) => text.includes(words)).font;

describe.each([
  ["Invoice", Invoice, { ...invoice, notes: `Thanks ${RUNES}` }],
  ["BrandedInvoice", BrandedInvoice, { ...invoice, notes: `Thanks ${RUNES}` }],
  ["Statement", Statement, { ...statement, notes: `Thanks ${RUNES}` }],
  ["Receipt", Receipt, { ...receipt, notes: `Thanks ${RUNES}` }],
  ["Certificate", Certificate, { ...certificate, body: `Thanks ${RUNES}` }],
  ["Resume", Resume, { cv: { name: "Ada", headline: `Thanks ${RUNES}` } }],
])("%s", (_, recipe, data) => {
  test("fonts supply what the main font lacks", () => {
    expect(failure(() => layout(recipe.document(data))).code).toBe("missing_glyph");
    const doc = recipe.document(data, { fonts });
    expect(fontOf(doc, RUNES)).toMatch(/Runic/);
    expect(fontOf(doc, "Thanks")).not.toMatch(/Runic/);
  });

  test("missingGlyph and allow reach a document of your own through setup", () => {
    const loss = block([], { diagnostics: [{ type: "mine", message: "It is lost.", losesContent: true }] });
    const own = (options) =>
      Document.create()
        .addTemplate(recipe.pageTemplate())
        .addSection([section({ content: loss }), ...recipe.sections(data)])
        .pipe(recipe.setup(data, options));
    expect(failure(() => layout(own({ missingGlyph: "replace" }))).code).toBe("content_lost");
    const { diagnostics } = layout(own({ missingGlyph: "replace", allow: ["mine"] }));
    expect(diagnostics.map(({ type }) => type)).toEqual(expect.arrayContaining(["mine", "missing_glyph"]));
  });

  test.each([
    [{ fonts: [{ family: "No data" }] }, "options.fonts[0]"],
    [{ fonts: [fonts[0].data] }, "options.fonts[0]"],
    [{ missingGlyph: "skip" }, "options.missingGlyph"],
    [{ allow: "overlap" }, "options.allow"],
  ])("bad option %# is located", (options, path) => {
    expect(failure(() => recipe.document(data, options)).path).toBe(path);
  });
});

test("the brand's font stays the main one beside fonts", () => {
  const brand = { font: shipped("JetBrainsMono-Regular") };
  const doc = Invoice.document({ ...invoice, notes: `Thanks ${RUNES}` }, { brand, fonts });
  expect(fontOf(doc, "Thanks")).toMatch(/JetBrains/);
  expect(fontOf(doc, RUNES)).toMatch(/Runic/);
});

test("only a locale that uses US dollars implies them", () => {
  const tags = "en en-US en-us-u-ca-gregory es-US es-EC en-CA en-AU en-GB en-001 es es-MX de-DE zh-Hant-TW";
  expect(tags.split(" ").filter(impliesUsd)).toEqual(["en", "en-US", "en-us-u-ca-gregory", "es-US", "es-EC"]);
});
