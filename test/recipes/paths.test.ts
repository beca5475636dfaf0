// A render's errors and diagnostics name the caller's field, and never a place in the document.
import { readFileSync } from "node:fs";
import { Document, image, layout, pageTemplate, render, renderStream, section } from "octavo";
import { BrandedInvoice, Certificate, Invoice, Receipt, Statement } from "octavo/recipes";
import { Resume } from "octavo/resume";
import { expect, test } from "vitest";
import { certificate, invoice, receipt, statement } from "../../docs/examples/samples.mjs";
import { STARTER } from "../resume/resumes.js";
import { shipped } from "../support/fonts.js";
import { failure } from "../support/pages.js";

/** The steps to each string, in the first two items of each list. */
function* stringsIn(value, steps = []) {
  if (typeof value === "string") yield steps;
  else if (typeof value === "object" && value !== null)
    for (const [key, each] of Array.isArray(value) ? [...value.entries()].slice(0, 2) : Object.entries(value))
      yield* stringsIn(each, [...steps, key]);
}

function appended(value, [key, ...rest], words) {
  if (key === undefined) return value + words;
  const child = appended(value[key], rest, words);
  return Array.isArray(value) ? value.with(key, child) : { ...value, [key]: child };
}

const pathOf = (steps) =>
  steps
    .map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`))
    .join("")
    .slice(1);

const fullInvoice = {
  ...invoice,
  precedingInvoice: { id: "2026-0001" },
  delivery: { name: "Depot", address: { city: "Sampleton" } },
  items: [invoice.items[0], { name: "Course", qty: 1, price: 1, unit: "seat", exemptionReason: "Education" }],
};
const jsonResume = {
  basics: { name: "Ada", label: "Pilot", location: { city: "Quay" } },
  work: [{ name: "Ferries", position: "Pilot", highlights: ["Steered", "Moored"] }],
  skills: [{ name: "Knots", keywords: ["Bowline"] }],
};
const CHECKED = /(date|from|to|currency|price|discount|Balance|iban|bic|network)$/i;

test.each([
  ["Invoice", Invoice, fullInvoice, {}],
  ["BrandedInvoice", BrandedInvoice, fullInvoice, {}],
  ["Statement", Statement, { ...statement, lines: statement.lines.slice(0, 2) }, {}],
  ["Receipt", Receipt, receipt, {}],
  ["a till roll", Receipt, receipt, { size: "80mm" }],
  ["Certificate", Certificate, certificate, {}],
  ["RenderCV", Resume, { cv: STARTER.cv }, {}],
  ["JSON Resume with a sidebar", Resume, jsonResume, { theme: "sidebar" }],
])("%s names the field that has a missing character", (_, recipe, data, options) => {
  const fields = [...stringsIn(data)].filter((steps) => !CHECKED.test(pathOf(steps)));
  const errors = fields.map((steps) => failure(() => layout(recipe.document(appended(data, steps, "ᚠ"), options))));
  expect(errors.map(({ code, path }) => `${code} ${path}`)).toEqual(
    fields.map((steps) => `missing_glyph ${pathOf(steps)}`),
  );
  for (const { message } of errors) {
    expect(message).toMatch(/Noto Sans .*option fonts/);
    expect(message).not.toMatch(/sections\[|addFont|putOptions/);
  }
});

test("each of two fields with the same text has its own diagnostic", () => {
  const items = ["Rope", "ᚠ", "ᚠ"].map((name) => ({ name, qty: 1, price: 1 }));
  const data = { id: 1, date: "2026-03-31", seller: { name: "ᚠ" }, buyer: { name: "ᚠ" }, items };
  const { diagnostics } = layout(Invoice.document(data, { missingGlyph: "replace" }));
  expect(diagnostics.map(({ path }) => path).sort()).toEqual([
    "buyer.name",
    "items[1].name",
    "items[2].name",
    "seller.name",
  ]);
});

test("a résumé's section title is named", () => {
  const data = { cv: { sections: { About: ["a"], ᚠᚢ: ["b"] } } };
  expect(failure(() => layout(Resume.document(data))).path).toBe("cv.sections.ᚠᚢ");
});

test("a streamed line is named by its index", async () => {
  async function* lines() {
    for (let index = 0; index < 200; index++)
      yield { date: "2026-03-02", description: index === 150 ? "ᚠ" : "Dues", amount: 1 };
  }
  const stream = renderStream(Statement.document({ ...statement, lines }));
  await expect(new Response(stream).arrayBuffer()).rejects.toMatchObject({ path: "lines[150].description" });
});

const damagedFont = shipped("Inter-Regular").subarray(0, 2000);
const goodFont = { family: "Mono", data: shipped("JetBrainsMono-Regular") };
const photo = readFileSync("docs/examples/hills.png");

test.each([
  [{}, { labels: { total: "ᚠᚢ" } }, "missing_glyph", "options.labels.total"],
  [{}, { fonts: [goodFont, { family: "Cut", data: damagedFont }] }, "invalid_font", "options.fonts[1]"],
  [{}, { brand: { font: damagedFont }, fonts: [goodFont] }, "invalid_font", "options.brand.font"],
  [{}, { brand: { font: "Nowhere" } }, "unknown_font", "options.brand.font"],
  [{}, { brand: { logo: photo.subarray(0, 500) } }, "invalid_image", "options.brand.logo"],
  [{}, { brand: { logo: image(photo, { height: 2000 }) } }, "region_overflow", "options.brand.logo"],
  [{}, { brand: { logo: image(photo) }, standards: "PDF/UA-1" }, "standard_violation", "options.brand.logo"],
  [
    {},
    { brand: { color: { cmyk: [1, 0, 0, 0] } }, standards: "PDF/A-2b" },
    "standard_violation",
    "options.brand.color",
  ],
  [{ notes: "ᚠ" }, { missingGlyph: "replace", standards: "PDF/A-2b" }, "standard_violation", "notes"],
  [{ id: "A\uffff" }, { missingGlyph: "replace", standards: "PDF/A-2b" }, "standard_violation", "id"],
  [{ id: "line\n".repeat(200) }, {}, "region_overflow", "id"],
  [{ notes: `a${"\u0301".repeat(300)}` }, {}, "limit_exceeded", "notes"],
  [{ id: "a".repeat(20_000_001) }, {}, "limit_exceeded", "id"],
])("failure %# of an invoice is located", (change, options, code, path) => {
  const error = failure(() =>
    render(BrandedInvoice.document({ ...invoice, ...change }, options), { onDiagnostic() {} }),
  );
  expect([error.code, error.path]).toEqual([code, path]);
  expect(error.message + JSON.stringify(error.details)).not.toMatch(/sections\[|metadata\.|doc\.|putOptions/);
});

test("a résumé's font is named, though the theme's fonts come before it", () => {
  const doc = Resume.document(STARTER, { fonts: [{ family: "Cut", data: damagedFont }] });
  expect(failure(() => render(doc))).toMatchObject({ code: "invalid_font", path: "options.fonts[0]" });
});

test("in a document of your own, the recipe's sections name fields and yours keep their paths", () => {
  const own = (words, data) =>
    Document.create()
      .addTemplate(pageTemplate({ size: "Letter" }))
      .addSection([section({ content: words }), ...Invoice.sections(data)]);
  expect(failure(() => render(own("Hello", { ...invoice, buyer: { name: "ᚠ" } }))).path).toBe("buyer.name");
  expect(failure(() => render(own("ᚠ", invoice))).path).toBe("sections[0].content");
  const withFont = own("Hello", invoice).addFont({ family: "Cut", data: damagedFont });
  expect(failure(() => render(withFont)).path).toBe("fonts[0]");
});

test("a description that is longer than a page flows on", () => {
  const items = [{ name: "Report", description: "A line.\n".repeat(200), qty: 1, price: 1, taxRate: 19 }];
  const { pages, diagnostics } = layout(Invoice.document({ ...invoice, items }));
  expect(pages.length).toBeGreaterThan(3);
  expect(diagnostics.filter(({ path }) => !path.startsWith("items[0]"))).toEqual([]);
});
