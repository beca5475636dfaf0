import { createRequire } from "node:module";
import { render } from "octavo";
import { Invoice, Receipt, Statement } from "octavo/recipes";
import { describe, expect, test } from "vitest";
import { receipt, statement } from "../../docs/examples/samples.mjs";
import { pagesOf } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";

const base = { id: "1", date: "2026-03-31", currency: "EUR", items: [{ name: "Tea", qty: 1, price: 5 }] };
const PLACE = { lines: ["Street"], postalCode: "999", city: "City", region: "Region" };

function printed(address, options?, more?) {
  const [lines] = pagesOf(
    Invoice.document({ ...base, buyer: { name: "Buyer", address, email: "end" }, ...more }, options),
  );
  return lines.slice(lines.indexOf("Buyer") + 1, lines.indexOf("end")).join(" / ");
}

describe("addresses", () => {
  test.each([
    ["US", "Street / City, Region 999 / United States"],
    ["deu", "Street / 999 City, Region / Germany"],
    [" uk ", "Street / City / Region / 999 / United Kingdom"],
    ["CH", "Street / 999 City, Region / Switzerland"],
    ["BR", "Street / City-Region / 999 / Brazil"],
    ["JP", "Street / City, Region 999 / Japan"],
    ["U.S.A.", "Street / City, Region 999 / U.S.A."],
    ["Brasil", "Street / City-Region / 999 / Brasil"],
    ["scotland", "Street / City / Region / 999 / scotland"],
    ["Atlantis", "Street / 999 City, Region / Atlantis"],
    ["ZZ", "Street / 999 City, Region / ZZ"],
  ])("the country %j", (country, lines) => expect(printed({ ...PLACE, country })).toBe(lines));

  test.each([
    ["de", "Vereinigte Staaten"],
    ["fr-CA", "États-Unis"],
    ["uk", "Сполучені Штати"],
    ["zh-CN", "美国"],
    ["zh-TW", "美國"],
  ])("a country's name in %s", (locale, name) => expect(printed({ country: "US" }, { locale })).toBe(name));

  test("a name in the invoice's language chooses the order", () => {
    expect(printed({ ...PLACE, country: "Kanada" }, { locale: "de" })).toBe("Street / City Region 999 / Kanada");
  });

  test("with no country, the order is the seller's, or else the locale's", () => {
    const seller = { name: "Seller", address: { country: "AT" } };
    expect(printed(PLACE, {}, { seller })).toBe("Street / 999 City, Region");
    expect(printed(PLACE)).toBe("Street / City, Region 999");
    expect(printed(PLACE, { locale: "en-GB" })).toBe("Street / City / Region / 999");
  });

  test("Japanese script starts with the largest place, in any locale", () => {
    const address = { lines: ["見本1-2"], postalCode: "100-0001", city: "千代田区", region: "東京都", country: "JP" };
    expect(printed(address)).toBe("Japan / 〒100-0001 / 東京都千代田区 / 見本1-2");
  });

  test("an absent field leaves no separator", () => {
    expect(printed({ city: "City", postalCode: 999, country: "US" })).toBe("City 999 / United States");
    expect(printed({ region: "Region", country: "TR" })).toBe("Region / Türkiye");
  });

  test("every country's format prints each field once", () => {
    const { codes, formats } = createRequire(import.meta.url)("../../dist/lazy/countries.cjs");
    const examples = new Map(formats.split(";").map((format, index) => [format, codes.split(" ")[index]]));
    expect(codes.split(" ")).toHaveLength(250);
    for (const country of examples.values())
      expect(
        printed({ ...PLACE, country })
          .match(/Street|999|City|Region/g)
          .sort(),
        country,
      ).toEqual(["999", "City", "Region", "Street"]);
  });

  test("a window names the country only for a letter abroad, or if nothing else does", () => {
    const countries = (from, to) => {
      const party = (country) => ({ name: "Name", address: { city: "City", country } });
      const doc = Invoice.document({ ...base, seller: party(from), buyer: party(to) }, { theme: "din5008" });
      return pagesOf(doc)[0]
        .join()
        .match(/Germany|France/g);
    };
    expect(countries("DE", "de")).toEqual(["Germany"]);
    expect(countries("DE", "FR")).toEqual(["Germany", "France", "Germany"]);
    expect(countries(null, "DE")).toEqual(["Germany"]);
  });
});

describe("links in notes", () => {
  const urlsOf = async (doc) => [
    ...new Set((await readPdf(render(doc))).pages.flatMap(({ links }) => links.map(({ url }) => url))),
  ];

  test.each([
    ["See https://example.com/a?b=1.", ["https://example.com/a?b=1"]],
    ["(at www.example.com/a_(b)), or <http://example.org>!", ["https://www.example.com/a_(b)", "http://example.org"]],
    ["Ask 'o'neil+x@mail.example.com'.", ["mailto:o'neil+x@mail.example.com"]],
    ["jürg@example.com", ["mailto:j%C3%BCrg@example.com"]],
    ["زوروا https://example.com/a، شكرا", ["https://example.com/a"]],
    ["詳細はhttps://example.com/aをご覧ください。", ["https://example.com/a"]],
    ["javascript:alert(1) file:///a ftp://www.example.com ftp://me@example.com tel:1", []],
    ["https://bank.example@example.org https:// www. 3@4.50 me@host", []],
  ])("%s", async (notes, urls) => {
    const doc = Invoice.document({ ...base, notes });
    expect(await urlsOf(doc)).toEqual(urls);
    expect([...pagesOf(doc)[0].join("").matchAll(/[!-~]/g)].join("")).toContain(notes.match(/[!-~]/g).join(""));
  });

  test("terms, receipts and statements have them too", async () => {
    const notes = "www.example.com";
    for (const doc of [
      Invoice.document({ ...base, payment: { terms: notes } }),
      Receipt.document({ ...receipt, notes }),
      Receipt.document({ ...receipt, notes }, { size: "80mm" }),
      Statement.document({ ...statement, notes }),
    ])
      expect(await urlsOf(doc)).toEqual(["https://www.example.com"]);
  });
});
