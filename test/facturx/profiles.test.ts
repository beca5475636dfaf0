import fc from "fast-check";
import { render } from "octavo";
import { Invoice } from "octavo/recipes";
import { describe, expect, test } from "vitest";
import { SEED } from "../support/generated.js";
import { failure, pagesOf } from "../support/pages.js";
import { changed, FORMATS, ordinary, soundInvoices } from "./invoices.js";
import { reader } from "./read-xml.js";

const [german, french, belgian] = ["DE", "FR", "BE"].map((country) => ordinary(country));
const [rope] = german.items;
const [ubl, peppol, fr] = [{ syntax: "ubl" }, { profile: "peppol" }, { profile: "fr" }];
const read = (data, options?) => reader(Invoice.xml(data, options));
const withItems = (...items) => ({ ...french, items: items.map((item) => ({ ...rope, ...item })) });
const printed = (data, options?) => pagesOf(Invoice.document(data, options)).flat().join(" ").replace(/\s+/g, " ");

function warningsOf(data, options) {
  const paths = [];
  render(Invoice.document(data, options), {
    onDiagnostic: ({ level, path }) => level === "warning" && paths.push(path),
  });
  return paths;
}

/** Each text is its own path, so that one which is missing from the XML says which field was dropped. */
const EVERY_TEXT = [
  ...["seller", "buyer"].flatMap((role) =>
    [
      "name",
      "email",
      "taxNumber",
      "contact.name",
      "address.city",
      "address.region",
      "address.postalCode",
      "address.lines.0",
    ].map((field) => `${role}.${field}`),
  ),
  ...["name", "description", "sku", "hsn", "group", "taxes.0.name"].map((field) => `items.0.${field}`),
  ...["reference", "terms", "bank.0.label", "bank.0.value"].map((field) => `payment.${field}`),
  ...["latePayment", "recoveryCosts", "earlyPayment"].map((field) => `france.${field}`),
  ..."status reference purchaseOrder notes delivery.name fields.0.label fields.0.value payments.0.name".split(" "),
  ...["discounts.0.name", "charges.0.name"],
];

test.each(FORMATS)("$profile in $syntax has every field but extra", (format) => {
  const skeleton = {
    ...withItems({ taxRate: null, taxes: [{ rate: 20 }], extra: "private\uffff" }),
    kind: "credit-note",
    precedingInvoice: { id: "earlier", date: "2026-01-01" },
    validUntil: "2031-01-01",
    fields: [{}],
    payments: [{ amount: "1.23", date: "2032-01-01" }],
    taxCurrency: { currency: "SEK", exchangeRate: "11.2233" },
    discounts: [{ amount: 1 }],
    charges: [{ amount: 1, taxRate: 20 }],
    payment: { bank: [{}], bic: "XXXXDEXX", url: "https://pay.example" },
    france: {},
    extra: { note: "private" },
  };
  const data = changed(skeleton, ...EVERY_TEXT.map((path) => [path, path]), ["buyer.phone", "+11 111"]);
  const xml = Invoice.xml(data, format);
  const others = [
    "2031-01-01",
    "2032-01-01",
    "1.23",
    "11.2233",
    "XXXXDEXX",
    "+11 111",
    "earlier",
    "https://pay.example",
  ];
  expect([...EVERY_TEXT, ...others].filter((text) => !xml.includes(text))).toEqual([]);
  expect(xml).not.toContain("private");
});

test.each([
  ["kind", { kind: "quote" }],
  ["kind", { kind: "proforma" }],
  ["kind", { kind: "order" }],
  ["kind", { kind: "delivery-note", items: [{ name: "Rope", qty: 1 }] }],
  ["status", { status: "Draft" }],
  ["status", { status: "void" }],
  ["status", { status: "paid", paid: 1 }],
  ["withholding", { withholding: [{ name: "IRPF", rate: 15 }] }],
  ["items[0].taxes", withItems({ taxRate: null, taxes: [5, 10].map((rate) => ({ name: "Tax", rate })) })],
])("what an e-invoice cannot say is refused at %s (%#)", (path, change) => {
  const { code, details } = failure(() => Invoice.xml({ ...french, ...change }));
  expect([code, details.faults.map((fault) => fault.path)]).toEqual(["standard_violation", [path]]);
});

test.each([
  [Invoice.xml, { profile: "peppol", syntax: "cii" }, "options.syntax"],
  [Invoice.xml, { profile: "zugferd" }, "options.profile"],
  [Invoice.document, peppol, "options.profile"],
  [Invoice.document, { facturX: "EN16931", syntax: "ubl" }, "options.syntax"],
])("a format that does not exist is bad input (%#)", (make, options, path) => {
  expect(failure(() => make(belgian, options))).toMatchObject({ code: "invalid_input", path });
});

test("UBL has the page's figures", () => {
  fc.assert(
    fc.property(soundInvoices(peppol), ([data, options]) => {
      const [at, page] = [read(data, options), Invoice.totals(data, options)];
      const figures = ["/TaxTotal/TaxAmount", "/TaxInclusiveAmount", "/PayableRoundingAmount", "/PayableAmount"];
      expect(figures.map((path) => Number(at(path)[0] ?? 0))).toEqual(
        [page.tax, page.total, page.rounding, page.due].map(Number),
      );
      expect(at("/TaxTotal/TaxAmount")[1]).toBe(page.taxCurrency?.amount);
    }),
    { seed: SEED, numRuns: 30 },
  );
});

describe("amounts", () => {
  test.each([
    [{}, ["50.00", "5.00"]],
    [{ pricesIncludeTax: true }, ["41.6667", "4.1667"]],
  ])("a negative price moves its sign to the quantity, with the options %j", (options, prices) => {
    const at = read(withItems({}, { price: -5 }), { ...ubl, ...options });
    expect([at("/InvoicedQuantity"), at("/PriceAmount")]).toEqual([["2", "-2"], prices]);
  });

  test("a percentage has its base, which is net, and a discount has one for each rate", () => {
    const data = {
      ...withItems({ price: 120, discount: "50%" }, { price: 110, taxRate: 10 }),
      discounts: [{ name: "Off", amount: "10%" }],
    };
    const at = read(data, { ...ubl, pricesIncludeTax: true });
    expect(["MultiplierFactorNumeric", "BaseAmount", "Amount"].map((name) => at(`AllowanceCharge/${name}`))).toEqual([
      ["10", "10", "50"],
      ["100.00", "200.00", "200.00"],
      ["10.00", "20.00", "100.00"],
    ]);
  });

  test("in whole units, a line states its rounding, and a percentage that does not multiply out is in the reason", () => {
    const data = { ...belgian, items: [{ ...rope, qty: 1, price: "104.60", discount: "10%" }] };
    const at = read(data, { ...peppol, decimals: 0 });
    expect([at("/AllowanceChargeReason"), at("AllowanceCharge/Amount"), at("Line/LineExtensionAmount")]).toEqual([
      ["Discount (10%)", "Rounding"],
      ["11.00", "0.40"],
      ["94.00"],
    ]);
  });

  test("one rate under two names is one entry of the breakdown", () => {
    const at = read(withItems({}, { taxRate: null, taxes: [{ name: "TVA", rate: 20 }] }), ubl);
    expect([at("/TaxableAmount"), at("TaxSubtotal/TaxAmount")]).toEqual([["200.00"], ["40.00"]]);
  });

  test('the status "paid" leaves nothing due', () => {
    const at = read({ ...german, status: "paid" }, ubl);
    expect([at("/PrepaidAmount"), at("/PayableAmount"), at("/Note")]).toEqual([["120.00"], ["0.00"], []]);
  });
});

describe("Germany", () => {
  test("XRechnung takes a party's email for its address, and the seller's phone and email for its contact's", () => {
    const seller = {
      ...german.seller,
      endpoint: null,
      email: "a@example.com",
      phone: "000",
      contact: { name: "Sales" },
    };
    const at = read({ ...german, seller }, { profile: "xrechnung", ...ubl });
    const paths = ["EndpointID", "EndpointID@schemeID", "Contact/Telephone", "Contact/ElectronicMail"];
    expect(paths.map((path) => at(`SupplierParty/Party/${path}`)[0])).toEqual([
      "a@example.com",
      "EM",
      "000",
      "a@example.com",
    ]);
  });

  test("a delivery date is never made up: the delivery has the country alone, and the document a warning", () => {
    const undated = { ...german, delivery: null };
    const at = read(undated);
    expect([at("OccurrenceDateTime/DateTimeString"), at("ShipToTradeParty/PostalTradeAddress/CountryID")]).toEqual([
      [],
      ["DE"],
    ]);
    const options = { facturX: "EN16931" };
    expect([undated, german].map((data) => warningsOf(data, options))).toEqual([["delivery.date"], []]);
  });
});

test("Peppol takes a scheme that YAML read as a number, and an id as people write it", () => {
  const at = read(changed(belgian, ["buyer.endpoint.scheme", 208]), peppol);
  expect([at("/EndpointID@schemeID"), at("/EndpointID")]).toEqual([
    ["0208", "0208"],
    ["0000000097", "0000000097"],
  ]);
});

describe("France", () => {
  test.each([
    ["123 456 789", "123456789", []],
    ["RCS Exemple B 123 456 789", "123456789", []],
    ["123 456 789 00001", "123456789", ["12345678900001"]],
    [null, "000000000", []],
  ])("the legalId %s gives the SIREN %s, which is the default address", (legalId, siren, sirets) => {
    const at = read(changed(french, ["seller.legalId", legalId], ["seller.endpoint", null]), fr);
    const paths = ["SpecifiedLegalOrganization/ID", "URIUniversalCommunication/URIID", "GlobalID"];
    expect(paths.map((path) => at(`SellerTradeParty/${path}`))).toEqual([[siren], [siren], sirets]);
  });

  test.each([
    ["B1", [], { france: { supply: "goods" } }],
    ["S1", [], withItems({ unit: "heures" })],
    ["S2", [], { ...withItems({ unit: "DAY" }), status: "paid" }],
    ["M1", ["france.supply"], {}],
  ])("the billing mode is %s, with the warnings %j", (mode, warnings, change) => {
    const data = { ...french, ...change };
    expect(read(data, fr)("BusinessProcessSpecifiedDocumentContextParameter/ID")).toEqual([mode]);
    expect(warningsOf(data, fr)).toEqual(warnings);
  });

  test.each([
    [{}, "Pas d’escompte pour paiement anticipé."],
    [{ france: { earlyPayment: "Escompte de 1 %." } }, "Escompte de 1 %."],
    [{ notes: "Merci. Escompte de 2 % sous huit jours." }, "Escompte de 2 % sous huit jours."],
  ])("each legal note is on the page once, and the caller's words replace the law's (%#)", (change, discount) => {
    const data = { ...french, ...change };
    const [at, page] = [read(data, fr), printed(data, fr)];
    const notes = at("IncludedNote/Content").slice(-4);
    expect([at("/SubjectCode"), notes.at(-1)]).toEqual([["PMD", "PMT", "AAB"], discount]);
    expect(notes.map((note) => page.split(note.replace(/\s/g, " ")).length - 1)).toEqual([1, 1, 1, 1]);
    expect(read(data, { ...fr, ...ubl })("Invoice/Note").at(-1)).toBe(`#AAB#${discount}`);
  });

  test("a plain PDF has the legal notes only if its data has france, and they outlast a dropped part", () => {
    const hasNotes = (data, options?) => printed(data, options).includes("frais de recouvrement");
    expect(hasNotes(french)).toBe(false);
    expect(hasNotes({ ...french, france: {} })).toBe(true);
    expect(
      hasNotes({ ...french, notes: "Aucuns frais de recouvrement." }, { ...fr, parts: { notes: () => null } }),
    ).toBe(true);
  });

  test("a price with over six decimals is stated for more units", () => {
    const at = read(withItems({ qty: 1e6, price: "0.00000125" }), fr);
    expect([at("/ChargeAmount"), at("/BasisQuantity")]).toEqual([["0.000125"], ["100"]]);
  });
});
