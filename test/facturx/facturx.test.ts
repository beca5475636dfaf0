import Ajv from "ajv";
import Big from "big.js";
import fc from "fast-check";
import { Document, render } from "octavo";
import { BrandedInvoice, Invoice } from "octavo/recipes";
import { describe, expect, test } from "vitest";
import { UNITS } from "../../recipes/invoice/e-invoice/code-lists.js";
import { UNIT_WORD_CODES, unitCodeOf } from "../../recipes/invoice/e-invoice/codes.js";
import { UNIT_SYMBOLS } from "../../recipes/invoice/units.js";
import { SEED } from "../support/generated.js";
import { failure, pagesOf } from "../support/pages.js";
import { changed, full, soundInvoices } from "./invoices.js";
import { reader, totalsIn } from "./read-xml.js";
import { REFUSALS } from "./refusals.js";

const facturX = "EN16931";
const only = (...items) => ({ ...full, items, discounts: null, charges: null, paid: null });
const rope = { name: "Rope", qty: 1, price: 10, taxRate: 19 };

describe.each([
  ["Invoice", Invoice],
  ["BrandedInvoice", BrandedInvoice],
])("%s", (_, recipe) => {
  test("facturX attaches the XML, also through setup, and leaves the page as it is", () => {
    const plain = recipe.document(full);
    const byHand = plain.attach({ name: "factur-x.xml", data: recipe.xml(full), facturX });
    const inTiers = Document.create()
      .addTemplate(recipe.pageTemplate())
      .addSection(recipe.sections(full))
      .pipe(recipe.setup(full, { facturX }));
    const made = recipe.document(full, { facturX });
    const isSame = (other) => Buffer.compare(render(made), render(other)) === 0;
    expect([isSame(byHand), isSame(inTiers), isSame(plain)]).toEqual([true, true, false]);
    expect(pagesOf(made)).toEqual(pagesOf(plain));
  });

  test("the page shows the supply, the earlier invoice and the parties' ids", () => {
    const page = pagesOf(recipe.document(full))[0].join(" ").replace(/\s+/g, " ");
    for (const words of [
      "Delivered to MV Example, berth 4 1 Sample Dock 00000 Exempleville France",
      "Date of delivery March 27, 2026",
      "Billing period Mar 1, 2026 – Mar 27, 2026",
      "Preceding invoice 2026-0098 (Feb 27, 2026)",
      "Tax number 00/000/00000 Registration no. HRB 00000",
    ])
      expect(page).toContain(words);
  });

  test("data that is no e-invoice fails only with facturX", () => {
    const data = { ...full, buyer: null };
    expect(pagesOf(recipe.document(data))[0]).toContain("2026-0142");
    for (const tier of [recipe.document, recipe.setup])
      expect(failure(() => tier(data, { facturX }))).toMatchObject({ code: "standard_violation", path: "buyer" });
  });
});

test("the JSON Schema has the fields of an e-invoice", () => {
  const isValid = new Ajv().compile(Invoice.schema);
  expect([isValid(full), isValid({ ...full, precedingInvoice: {} })]).toEqual([true, false]);
});

test.each([
  ["ExchangedDocument/TypeCode", ["381"]],
  ["IssueDateTime/DateTimeString", ["20260331"]],
  ["BuyerReference", ["PO 7731"]],
  ["SellerTradeParty/SpecifiedTaxRegistration/ID", ["DE000000000", "00/000/00000"]],
  ["SpecifiedLegalOrganization/ID", ["HRB 00000", "000000000"]],
  ["BuyerTradeParty/SpecifiedLegalOrganization/ID@schemeID", ["0002"]],
  ["CountryID", ["DE", "IE", "FR"]],
  ["OccurrenceDateTime/DateTimeString", ["20260327"]],
  ["StartDateTime/DateTimeString", ["20260301"]],
  ["DueDateDateTime/DateTimeString", ["20260430"]],
  ["InvoiceReferencedDocument/IssuerAssignedID", ["2026-0098"]],
  ["BilledQuantity@unitCode", ["HUR", "LTR", "C62", "C62"]],
  ["BasisQuantity", ["100"]],
  ["ChargeAmount", ["120.00", "32.40", "8.125", "48.00"]],
  ["ActualAmount", ["291.60", "150.00", "45.00"]],
  ["Indicator", ["false", "false", "true"]],
  ["TotalPrepaidAmount", ["2000.00"]],
  ["IBANID", ["DE36000000000000000000"]],
  ["BICID", ["XXXXDEXX"]],
  ["PaymentReference", ["RF18 5390 0754 7034"]],
])("a credit note's %s is %j", (path, texts) => {
  expect(reader(Invoice.xml({ ...full, kind: "credit-note" }))(`/${path}`)).toEqual(texts);
});

test("a unit may be a code, a symbol or an English word", () => {
  const items = ["XBX", "h", "m²", "Days", "pcs", ""].map((unit) => ({ ...rope, unit }));
  expect(reader(Invoice.xml(only(...items)))("@unitCode")).toEqual(["XBX", "HUR", "MTK", "DAY", "H87", "C62"]);
});

test("an exemption's reason is the data's, or else what the page calls the category", () => {
  const free = { ...rope, taxRate: null };
  const data = only(
    { ...free, exemptionReason: "A" },
    { ...free, exemptionReason: "B" },
    { ...free, taxCategory: "AE" },
  );
  const at = reader(Invoice.xml(data, { labels: { reverseCharge: "Autoliquidation" } }));
  expect([at("/ExemptionReason"), at("/ExemptionReasonCode")]).toEqual([["A; B", "Autoliquidation"], ["VATEX-EU-AE"]]);
});

test("an address keeps the lines past its third", () => {
  const at = reader(Invoice.xml(changed(full, ["buyer.address.lines", ["a", null, "b", "c", "d"]])));
  expect([at("/LineTwo"), at("/LineThree")]).toEqual([["b"], ["c, d"]]);
});

test("text stays text", () => {
  const notes = '</ram:Content><x a="1"/> ]]> &amp; &#0; <!-- 😀\r\n\tend';
  expect(reader(Invoice.xml({ ...full, notes }))("/IncludedNote/Content")).toEqual([notes]);
});

test("prices that include tax become net ones, whose lines add up to the page's base", () => {
  const at = reader(Invoice.xml(only(rope, rope, rope), { pricesIncludeTax: true }));
  expect([at("/ChargeAmount"), at("/LineTotalAmount"), at("/BasisAmount"), at("/GrandTotalAmount")]).toEqual([
    ["8.4034", "8.41", "8.4034"],
    ["8.40", "8.41", "8.40", "25.21"],
    ["25.21"],
    ["30.00"],
  ]);
});

test("the XML has the page's figures, and each line multiplies out", () => {
  const numbers = (...figures) => figures.map(Number);
  fc.assert(
    fc.property(soundInvoices({ profile: "en16931" }), ([data, options]) => {
      const xml = Invoice.xml(data, options);
      const [ours, page] = [totalsIn(xml), Invoice.totals(data, options)];
      expect(numbers(ours.tax, ours.total, ours.due)).toEqual(numbers(page.tax, page.total, page.due));
      if (!options.pricesIncludeTax) expect(Number(ours.subtotal)).toBe(Number(page.subtotal));
      const sum = (amounts) => Number(amounts.reduce((total, amount) => total.plus(amount), Big(0)));
      expect(sum(reader(xml)("TradeTax/BasisAmount"))).toBe(sum(page.taxes.map(({ base }) => base)));
      for (const [line] of xml.matchAll(/<ram:IncludedSupplyChainTradeLineItem>.*?LineItem>/gs)) {
        const at = reader(line);
        const goods = Big(at("/ChargeAmount")[0])
          .times(at("/BilledQuantity")[0])
          .div(at("/BasisQuantity")[0] ?? 1);
        const signed = at("/ActualAmount").map((amount, index) =>
          at("/Indicator")[index] === "true" ? amount : -amount,
        );
        const off = signed
          .reduce((sum, amount) => sum.plus(amount), goods)
          .minus(at("/LineTotalAmount")[0])
          .abs();
        // With nothing to multiply, no price can make up for the rounding of a line's share of the tax.
        const most =
          data.currency === "JPY" ? 0.5 : options.pricesIncludeTax && goods.lt(0.02) && goods.gt(-0.02) ? 0.02 : 0.005;
        expect(Number(off)).toBeLessThanOrEqual(most);
      }
    }),
    { seed: SEED, numRuns: Number(process.env.RUNS ?? 60) },
  );
});

const refusal = (data, options?) => failure(() => Invoice.xml(data, options));

test.each([
  ...REFUSALS,
  ["BR-61", "payment.iban", { ...full, payment: { bic: "XXXXDEXX" } }],
  ["BR-CL-23", "items[0].unit", only({ ...rope, unit: "bundles" })],
  ["BR-CO-14", "items", only({ ...rope, price: 1e12 })],
  ["BR-CO-16", "paid", { ...full, paid: "1000000000000" }],
  ["XSD", "items[0].qty", only({ ...rope, qty: "3".repeat(19), price: 0 })],
  ["XML", "buyer.address.lines[0]", changed(full, ["buyer.address.lines", ["a\uffff"]])],
  ["XML", "items[0].name", only({ ...rope, name: "half \ud83d" })],
  ["XML", "options.labels.discount", full, { labels: { discount: "\uffff" } }],
])("%s is broken at %s", (rule, path, data, options) => {
  const { code, message, details } = refusal(data, options);
  expect(code).toBe("standard_violation");
  expect(details.faults).toEqual([{ rule, path, message: expect.any(String), hint: expect.any(String) }]);
  expect(message).toContain(`(${rule})`);
});

test("pasted debris is cleaned for the XML as it is for the page", () => {
  const xml = Invoice.xml(only({ ...rope, name: "\x1b[1mRope\x1b[0m\x00 \x93fine\x94\vlong" }));
  expect(xml).toContain("<ram:Name>Rope “fine”\nlong</ram:Name>");
});

test("every cause is listed at once", () => {
  const { details } = refusal({
    id: 1,
    date: "2026-03-31",
    currency: "EUR",
    items: [{ name: "\ufffe", qty: 1, price: -1, unit: "bag" }],
  });
  expect(details.faults.map(({ rule }) => rule)).toEqual(["XML", "BR-06", "BR-07", "BR-CO-04", "BR-CL-23"]);
});

test.each([
  [{}, { facturX: "BASIC" }, "options.facturX"],
  [{ period: { from: "2026-03-02", to: "2026-03-01" } }, {}, "period.to"],
])("%j with the options %j is bad input", (change, options, path) => {
  expect(refusal({ ...full, ...change }, options)).toMatchObject({ code: "invalid_input", path });
});

test("an amount that is due with no date and no terms is due as agreed", () => {
  const isAsAgreed = (change) => Invoice.xml({ ...full, payment: null, ...change }).includes(">As agreed<");
  expect([{ dueDate: null }, {}, { dueDate: null, payment: { terms: "Net 30" } }].map(isAsAgreed)).toEqual([
    true,
    false,
    false,
  ]);
});

test.each([
  ["hours", "HUR"],
  ["Std.", "HUR"],
  ["Stück", "H87"],
  ["mois", "MON"],
])("the unit %s is %s", (unit, code) => {
  expect(Invoice.xml(only({ ...rope, unit }))).toContain(`unitCode="${code}"`);
});

describe("with prices that include tax", () => {
  const netsOf = (data, rounding) =>
    reader(Invoice.xml(data, { pricesIncludeTax: true, rounding }))("LineMonetarySummation/LineTotalAmount");

  test("each line gives up its own tax when that is rounded by the line, and else its share", () => {
    const data = only(...Array(3).fill({ ...rope, price: "0.10" }));
    expect([netsOf(data, "line"), netsOf(data, "rate")]).toEqual([
      ["0.08", "0.08", "0.08"],
      ["0.08", "0.09", "0.08"],
    ]);
  });

  test("a line of no quantity is not divided by it", () => {
    const lines = [
      { ...rope, price: "0.10" },
      { ...rope, qty: 0, charge: "0.10" },
    ];
    expect(netsOf(only(...lines), "rate")).toEqual(["0.08", "0.09"]);
  });
});

test("an everyday unit wins over a code that is spelled like it", () => {
  const codes = {
    GB: "E34",
    KB: "2P",
    STK: "H87",
    KG: "KGM",
    l: "LTR",
    m2: "MTK",
    KGS: "KGM",
    KW: "KWT",
    CTN: "XCT",
    PAL: "XPX",
    HA: "H18",
    "sq. ft": "FTK",
  };
  const items = Object.keys(codes).map((unit) => ({ ...rope, unit }));
  expect(reader(Invoice.xml(only(...items)))("@unitCode")).toEqual(Object.values(codes));
});

test("each word's code is in the list, and each code that the page knows keeps its meaning as a code and a symbol", () => {
  expect(UNIT_WORD_CODES.filter((code) => unitCodeOf(code) !== code || !UNITS.split(/\s+/).includes(code))).toEqual([]);
  for (const [code, symbol] of UNIT_SYMBOLS)
    expect([unitCodeOf(code), unitCodeOf(symbol || code)]).toEqual([code, code]);
});

test.each([
  ["Gb", "en"],
  ["ml", "fr-FR"],
])("the unit %s is ambiguous in %s", (unit, locale) => {
  expect(refusal(only({ ...rope, unit }), { locale }).path).toBe("items[0].unit");
});

test("a discount that states no tax is an allowance for each rate", () => {
  const items = [
    { ...rope, price: 1000 },
    { ...rope, price: 500, taxRate: 7 },
  ];
  const at = reader(Invoice.xml({ ...only(...items), discounts: [{ name: "Off", amount: 150 }] }));
  expect(at("/ActualAmount")).toEqual(["100.00", "50.00"]);
  expect(at("/CategoryTradeTax/RateApplicablePercent")).toEqual(["19", "7"]);
  expect([at("/AllowanceTotalAmount"), at("/GrandTotalAmount")]).toEqual([["150.00"], ["1552.50"]]);
});
