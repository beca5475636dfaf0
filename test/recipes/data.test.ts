import Ajv from "ajv";
import { Document, render } from "octavo";
import { BrandedInvoice, Certificate, Invoice, Payslip, Receipt, Recipes, Statement, Ticket } from "octavo/recipes";
import { describe, expect, test } from "vitest";
import { certificate, invoice, payslip, receipt, statement, ticket } from "../../docs/examples/samples.mjs";
import { failure } from "../support/pages.js";

const item = (more) => ({ items: [invoice.items[0], { name: "x", qty: 1, price: 1, ...more }] });
const same = (a, b) => Buffer.compare(render(a), render(b)) === 0;

describe.each([
  ["invoice", Invoice, invoice],
  ["brandedInvoice", BrandedInvoice, invoice],
  ["statement", Statement, statement],
  ["receipt", Receipt, receipt],
  ["certificate", Certificate, certificate],
  ["payslip", Payslip, payslip],
  ["ticket", Ticket, ticket],
])("%s", (name, recipe, data) => {
  test("its three tiers make the same document, and the data is left as it was", () => {
    const before = structuredClone(data);
    const options = { name: "mine", size: "Letter", locale: "de", brand: { color: "teal" } };
    const byHand = Document.create()
      .addTemplate(recipe.pageTemplate(options))
      .setTemplate("mine")
      .addSection(recipe.sections(data, options))
      .pipe(recipe.setup(data, options));
    expect([
      same(byHand, recipe.document(data, options)),
      same(Recipes[name](data), recipe.document(data)),
      data,
    ]).toEqual([true, true, before]);
  });

  test("a validator of JSON Schema accepts and refuses what the recipe does", () => {
    const isValid = new Ajv().compile(recipe.schema);
    const [first] = Object.keys(data);
    const cases = [
      data,
      { ...data, $schema: "schema.json" },
      { ...data, unknown: 1 },
      { ...data, [first]: [true] },
      {},
    ];
    expect(cases.map((each) => isValid(each))).toEqual([true, true, false, false, false]);
    for (const bad of cases.slice(2)) expect(failure(() => recipe.document(bad)).code).toBe("invalid_input");
  });

  test.each([undefined, null, "text", []])("%j is not its data", (bad) => {
    expect(failure(() => recipe.document(bad)).code).toBe("invalid_input");
  });
});

test.each([
  [item({ price: Number.NaN }), "items[1].price", "a number"],
  [item({ qty: "1,234" }), "items[1].qty", "thousands or decimals"],
  [item({ qty: undefined }), "items[1].qty", "required"],
  [item({ per: 0 }), "items[1].per", "above 0, but got 0"],
  [item({ taxRate: 190 }), "items[1].taxRate", "from 0 to 100"],
  [item({ taxRate: 19, taxCategory: "AE" }), "items[1].taxRate", "bears no tax"],
  [item({ taxCategory: "S" }), "items[1].taxRate", "required"],
  [item({ tax_rate: 19 }), "items[1].tax_rate", 'did you mean "taxRate"?'],
  [item({ quantity: 1 }), "items[1].quantity", 'did you mean "qty"?'],
  [{ date: "2026-02-30" }, "date", "a real date"],
  [{ id: null }, "id", "required"],
  [{ itmes: [] }, "itmes", 'did you mean "items"?'],
  [{ currency: "EUROPE" }, "currency", "ISO 4217"],
  [{ currency: "ABC" }, "currency", "ISO 4217"],
  [{ payment: { iban: "DE37000000000000000000" } }, "payment.iban", "check digits"],
  [{ payment: { iban: "DE3600000000000000000" } }, "payment.iban", "length"],
  [{ payment: { bic: "XXX" } }, "payment.bic", "BIC"],
])("bad data is located: %o", (change, path, words) => {
  expect(failure(() => Invoice.document({ ...invoice, ...change }))).toMatchObject({
    code: "invalid_input",
    path,
    message: expect.stringContaining(words),
  });
});

test.each([
  [{ locale: "xx" }, "options.locale"],
  [{ size: "80mm" }, "options.size"],
  [{ labels: { totl: "a" } }, "options.labels.totl"],
])("the option %j is located", (options, path) => {
  expect(failure(() => Invoice.document(invoice, options)).path).toBe(path);
});

test("all faults are listed at once", () => {
  const { details, message } = failure(() =>
    Invoice.document({ id: "", date: "soon", items: [{ name: "x", qty: 1, price: "$5" }], dueDat: 1, note: 2 }),
  );
  expect(details.faults.map((fault) => fault.path)).toEqual(["id", "date", "items[0].price", "dueDat", "note"]);
  expect(message).toContain('note: there is no such field; did you mean "notes"?');
});

test("null in an optional field is absent", () => {
  const nulls = (fields) => Object.fromEntries(fields.split(" ").map((field) => [field, null]));
  const bare = { id: 1, date: "2026-03-31", seller: { name: "S" }, items: [{ name: "x", qty: 1, price: 1 }] };
  const padded = {
    ...bare,
    ...nulls("kind dueDate currency reference notes buyer discounts charges paid"),
    seller: {
      name: "S",
      ...nulls("taxId email phone"),
      address: { lines: [null], ...nulls("postalCode city region country") },
    },
    payment: nulls("iban bic reference terms"),
    items: [{ ...bare.items[0], ...nulls("description unit per discount charge taxRate taxCategory exemptionReason") }],
  };
  expect(same(Invoice.document(padded, nulls("name size locale labels brand rounding")), Invoice.document(bare))).toBe(
    true,
  );
  expect(new Ajv().validate(Invoice.schema, padded)).toBe(true);
});

test.each([
  [{ taxRate: "10%" }, /only a discount or a charge takes one/],
  [{ discount: "7,5%" }, /with a point/],
  [{ 90: null }, /decimal comma/],
])("the hint for %j names the likely cause", (change, hint) => {
  expect(failure(() => Invoice.document({ ...invoice, ...item(change) })).hint).toMatch(hint);
});
