import { readFileSync } from "node:fs";
import { Document } from "octavo";
import { BrandedInvoice, Invoice, Receipt, Statement } from "octavo/recipes";
import { expect, test } from "vitest";
import { paginate } from "../../src/render/driver.js";

const fonts = [{ family: "Arabic", data: readFileSync("test/support/files/Arabic.otf") }];
const WORD = "سلام";

/** Each line as it was typed, and as its words stand from left to right. */
function seenIn(doc) {
  const lines = [];
  for (const page of paginate(Document.specOf(doc), () => {})) collect(page.regions, lines);
  return lines;
}

function collect(frames, lines) {
  for (const frame of frames) {
    if (frame.kind === "box" || frame.kind === "group") collect(frame.children, lines);
    const line = frame.kind === "late" ? frame.settle() : frame;
    if (line?.kind === "line")
      lines.push({
        typed: line.words.map(({ word }) => word.text).join(""),
        seen: line.words
          .toSorted((a, b) => a.x - b.x)
          .map(({ word }) => word.text.replaceAll(" ", ""))
          .join(""),
      });
  }
}

const party = {
  name: WORD,
  address: { city: WORD, postalCode: "123 45" },
  taxId: "711 722 733",
  taxNumber: "12-345/678",
  legalId: `${WORD} 40-50 60`,
  phone: "+971 4 000 1111",
};
const IDS = ["123 45", "711 722 733", "12-345/678", "40-50 60", "+971 4 000 1111", "2026-0142"];
const [id, date, currency] = [`${WORD} 2026-0142`, "2026-03-31", "AED"];
const invoice = { id, date, currency, seller: party, items: [] };
const statement = {
  account: { name: WORD, number: id },
  period: { from: date, to: date },
  openingBalance: 0,
  lines: [],
};

test.each([
  ["Invoice", Invoice, invoice, {}],
  ["BrandedInvoice", BrandedInvoice, invoice, {}],
  ["an English page", Invoice, invoice, { locale: "en" }],
  ["Statement", Statement, { ...statement, currency, issuer: party }, {}],
  ["a till roll", Receipt, { id, date, currency, seller: party, lines: [] }, { size: "80mm" }],
])("ids keep their order beside Arabic words: %s", (_, recipe, data, options) => {
  const lines = seenIn(recipe.document(data, { locale: "ar-AE", fonts, missingGlyph: "replace", ...options }));
  for (const each of IDS) {
    const having = lines.filter(({ typed }) => typed.includes(each));
    expect(having, each).not.toEqual([]);
    for (const { seen } of having) expect(seen).toContain(each.replaceAll(" ", ""));
  }
});
