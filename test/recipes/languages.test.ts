import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { render } from "octavo";
import { Invoice } from "octavo/recipes";
import { expect, test } from "vitest";
import { invoice } from "../../docs/examples/samples.mjs";
import { Decimal } from "../../recipes/shared/decimal.js";
import { formatsFor } from "../../recipes/shared/format.js";
import { findLocale } from "../../recipes/shared/locale.js";
import { find, pagesOf } from "../support/pages.js";

const labelsOf = (file) => JSON.parse(readFileSync(`recipes/shared/labels/${file}`, "utf8"));
const holes = (labels) => Object.entries(labels).map(([name, label]) => [name, label.match(/\{\w+\}/g)]);

test.each(readdirSync("recipes/shared/labels").filter((file) => file.endsWith(".json")))(
  "%s has every label, with its placeholders",
  (file) => {
    expect(holes(labelsOf(file))).toEqual(holes(labelsOf("en.json")));
  },
);

// "~" is a no-break space, and "_" a narrow one.
test.each([
  ["en-US", "USD", "-$1,234,567.50", "March 5, 2026"],
  ["en-US", "KWD", "-KWD~1,234,567.500", "March 5, 2026"],
  ["en-IN", "INR", "-₹12,34,567.50", "5 March 2026"],
  ["de", "EUR", "-1.234.567,50~€", "5. März 2026"],
  ["de-CH", "CHF", "CHF-1'234'567.50", "5. März 2026"],
  ["de-AT", "EUR", "-€~1.234.567,50", "5. März 2026"],
  ["fr-FR", "EUR", "-1_234_567,50~€", "5 mars 2026"],
  ["pt-BR", "BRL", "-R$~1.234.567,50", "5 de março de 2026"],
  ["nl", "EUR", "€~-1.234.567,50", "5 maart 2026"],
  ["pl", "PLN", "-1~234~567,50~zł", "5 marca 2026"],
  ["sv-SE", "SEK", "−1~234~567,50~kr", "5 mars 2026"],
  ["tr", "TRY", "-₺1.234.567,50", "5 Mart 2026"],
  ["ja-JP", "USD", "-$1,234,567.50", "2026年3月5日"],
])("%s writes %s as %s", (tag, currency, money, day) => {
  const formats = formatsFor(findLocale(tag), currency);
  expect([formats.money(new Decimal("-1234567.5")), formats.day("2026-03-05")]).toEqual([
    money.replaceAll("~", "\u00a0").replaceAll("_", "\u202f"),
    day,
  ]);
});

test("Spanish does not group four digits, and Egypt has digits of its own", () => {
  expect(["es", "ar-EG"].map((tag) => formatsFor(findLocale(tag), "EUR").number(new Decimal("1234.5")))).toEqual([
    "1234,5",
    "١٬٢٣٤٫٥",
  ]);
});

test.each(["en", "de", "fr", "es", "it", "nl", "pt", "pl", "sv", "tr", "uk"])(
  "%s needs no font but the default, in any currency",
  (locale) => {
    const [page] = pagesOf(Invoice.document(invoice, { locale }));
    expect(page).toContain(labelsOf(`${locale}.json`).amountDue);
    const signs = Object.values(findLocale(locale).currencies)
      .map(({ symbol }) => symbol)
      .join(" ");
    expect(render(Invoice.document({ ...invoice, notes: signs }, { locale })).length).toBeGreaterThan(0);
  },
);

test.each([
  ["ja", "NotoSansJP-Bold"],
  ["ar", "NotoSansArabic-Bold"],
])("%s prints with no font added", (locale, font) => {
  expect(Buffer.from(render(Invoice.document(invoice, { locale }))).includes(`+${font}`)).toBe(true);
});

test("on a left-to-right page, a name in Hebrew starts where its label does", () => {
  const lines = find(Invoice.document({ ...invoice, buyer: { name: "שרה" } }), "line");
  const [label, name] = ["Bill to", "שרה"].map((words) => lines.find(({ text }) => text === words));
  expect(name.x).toBe(label.x);
});

test("labels are replaced one by one, and a language without any has the English ones", () => {
  const [page] = pagesOf(
    Invoice.document(invoice, {
      locale: "da_DK",
      labels: { invoice: "Faktura", page: "{page}/{pages} {x}", total: null },
    }),
  );
  expect(page).toEqual(expect.arrayContaining(["Faktura", "1/1 {x}", "Total", "31. marts 2026"]));
});

test.each([
  ["fr-CA", "Nº de TPS/TVH DE000000000", /TVA/],
  ["de-CH", "MWST 19%", /USt/],
  ["de-AT", "UID-Nr. DE000000000", /IdNr/],
  ["en-AU", "GST 19%", /Tax/],
  ["en-IN", "GSTIN DE000000000", /Tax/],
  ["en-CA", "GST/HST no. DE000000000", /VAT/],
  ["es-PE", "RUC DE000000000", /IVA|NIF/],
  ["pt-BR", "CNPJ/CPF DE000000000", /IVA/],
  ["pt-PT", "NIF DE000000000", /CNPJ/],
  ["cs-GB", "VAT no. DE000000000", /Tax/],
])("%s has its own terms for tax", (locale, line, foreign) => {
  const lines = pagesOf(Invoice.document(invoice, { locale })).flat();
  expect(lines).toContain(line);
  expect(lines.join("\n")).not.toMatch(foreign);
});

test("no amount has a space at which a line may break", () => {
  const [english, others] = ["#lazy/locales-en", "#lazy/locales"].map((name) => createRequire(import.meta.url)(name));
  const [languages, { currencies }] = [{ ...english.languages, ...others.languages }, english];
  const tags = Object.values(languages).flatMap((locales) => Object.keys(JSON.parse(locales)));
  const broken = tags.flatMap((tag) => {
    const locale = findLocale(tag);
    const own = currencies
      .split(" ")
      .filter((code) => code === "IDR" || /\s/.test(JSON.stringify(locale.currencies[code] ?? "")));
    const texts = own
      .map((code) => formatsFor(locale, code))
      .flatMap(({ money, number, percent }) => [money, number, percent]);
    return texts
      .map((format) => format(new Decimal("-1234567.5")))
      .filter((text) => /[ \u2000-\u2006\u2008-\u200b]/.test(text));
  });
  expect(tags.length).toBeGreaterThan(300);
  expect(broken).toEqual([]);
});
