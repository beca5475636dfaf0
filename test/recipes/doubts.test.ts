import { layout, renderStream } from "octavo";
import { BrandedInvoice, Invoice, Receipt, Statement } from "octavo/recipes";
import { expect, test } from "vitest";
import { failure, pagesOf } from "../support/pages.js";

const data = { id: 1, date: "2026-03-05", currency: "EUR", items: [{ name: "Bolts", qty: 1, price: 10, taxRate: 19 }] };

test.each([Invoice, BrandedInvoice])("what looks like a slip is printed, and reported", (recipe) => {
  const discounts = ["19.0", 7].map((taxRate) => ({ name: "Off", amount: 1, taxRate }));
  const { diagnostics } = layout(recipe.document({ ...data, dueDate: "2026-03-04", discounts }));
  expect(diagnostics.map(({ type, path }) => `${type} ${path}`)).toEqual([
    "doubtful_data dueDate",
    "doubtful_data discounts[1].taxRate",
  ]);
});

test.each([
  ["DE36000000000000000000", true],
  ["TR330006100519786457841326", false],
])("only a SEPA account gets a payment code: %s", (iban, hasCode) => {
  const [page] = pagesOf(Invoice.document({ ...data, currency: "EUR", seller: { name: "S" }, payment: { iban } }));
  expect(page.some((line) => line.includes("Scan"))).toBe(hasCode);
});

test.each([
  ["en-u-ca-gregory", "en"],
  ["es-u-co-trad", "es"],
  ["en-u-nu-latn", "en"],
])("the extension of %s is no region", (tag, plain) =>
  expect(pagesOf(Invoice.document(data, { locale: tag }))).toEqual(pagesOf(Invoice.document(data, { locale: plain }))),
);

test.each([
  [{ to: "Ada" }, '"buyer"'],
  [{ logo: "a.png" }, "{ brand: { logo } }"],
  [{ taxRate: 20 }, "each item"],
])("%j is led to its place", (guess, words) => expect(() => Invoice.document({ ...data, ...guess })).toThrow(words));

const warningsOf = (doc) =>
  layout(doc)
    .diagnostics.filter(({ level }) => level === "warning")
    .map(({ type, path }) => `${type} ${path}`);

test.each([
  [{ dueDate: "2026-03-04" }, "dueDate"],
  [{ items: [{ name: "Bolts", qty: 1, price: 10, taxRate: 0.19 }] }, "items[0].taxRate"],
  [{ items: [...data.items, { name: "Coupon", qty: 1, price: -2 }] }, "items[1].taxRate"],
  [{ payment: { reference: "RF19 5390 0754 7034" } }, "payment.reference"],
])("%j is a warning", (change, path) => {
  expect(warningsOf(Invoice.document({ ...data, ...change }))).toEqual([`doubtful_data ${path}`]);
});

test.each([
  ["INR", 0.1, 0],
  ["INR", "0.125", 0],
  ["INR", "0.250", 0],
  ["INR", 0.18, 1],
  ["EUR", 0.25, 1],
])("in %s, the tax rate %j gives %i warnings", (currency, taxRate, count) => {
  const items = [{ name: "Stones", qty: 1, price: 1000, taxRate }];
  const lines = [{ description: "Stones", amount: 1000, taxRate }];
  expect(warningsOf(Invoice.document({ ...data, currency, items }))).toHaveLength(count);
  expect(warningsOf(Receipt.document({ date: data.date, currency, lines }))).toHaveLength(count);
});

test("a receipt's coupon that states no tax is a warning", () => {
  const lines = [
    { description: "Tea", amount: 5, taxRate: 19 },
    { description: "Coupon", amount: -1 },
  ];
  expect(warningsOf(Receipt.document({ date: data.date, lines }))).toEqual(["doubtful_data lines[1].taxRate"]);
});

const statementOf = (lines) => ({
  account: { name: "A" },
  period: { from: "2026-03-01", to: "2026-03-31" },
  openingBalance: 0,
  lines,
});
const linesOn = (dates) => dates.map((date) => ({ date, description: "Dues", amount: 1 }));

test("a statement's line outside its period is a warning, however the lines come", async () => {
  const lines = linesOn(["2026-02-28", "2026-03-01", "2026-03-31", "2026-04-01"]);
  const expected = ["doubtful_data lines[0].date", "doubtful_data lines[3].date"];
  expect(warningsOf(Statement.document(statementOf(lines)))).toEqual(expected);
  expect(warningsOf(Statement.document(statementOf(() => lines)))).toEqual(expected);
  const heard = [];
  const onDiagnostic = ({ type, path }) => heard.push(`${type} ${path}`);
  await new Response(renderStream(Statement.document(statementOf(async () => lines)), { onDiagnostic })).arrayBuffer();
  expect(heard).toEqual(expected);
});

test("a wrong period gives a hundred warnings, and the last says that there are more", () => {
  const { diagnostics } = layout(Statement.document(statementOf(linesOn(Array(150).fill("2025-03-01")))));
  expect(diagnostics).toHaveLength(100);
  expect(diagnostics.at(-1).message).toContain("not reported");
});

const SWISS = "CH93 0076 2011 6238 5295 7";
const GERMAN = "DE36 0000 0000 0000 0000 00";
const billed = (payment, more?) => Invoice.document({ ...data, seller: { name: "S" }, payment, ...more });
const hasCode = (doc) => pagesOf(doc)[0].includes("Scan to pay");

test.each([
  [{ iban: SWISS }, {}, "payment.bic"],
  [{ iban: "GB29 NWBK 6016 1331 9268 19" }, {}, "payment.bic"],
  [{ iban: "CH44 3199 9123 0008 8901 2", bic: "XXXXCHXX" }, {}, "seller.address.postalCode"],
  [{ iban: GERMAN, reference: "x".repeat(141) }, {}, "payment.reference"],
  [{ iban: GERMAN }, { items: [{ name: "Ship", qty: 1, price: 1e9 }] }, "items"],
])("a code that a bank would reject is left out, with a warning: %j", (payment, more, path) => {
  expect(hasCode(billed(payment, more))).toBe(false);
  expect(warningsOf(billed(payment, more))).toEqual([`no_payment_code ${path}`]);
});

test.each([{ iban: SWISS, bic: "XXXXCHXX" }, { iban: "LI21 0881 0000 2324 013A A" }])("%j gets a code", (payment) => {
  expect(hasCode(billed(payment))).toBe(true);
});

/** A German IBAN with these check digits, which leaves the remainder 1 when it is divided by 97. */
function ibanWith(digits) {
  for (let account = 0; ; account++) {
    const number = String(account).padStart(18, "0");
    if (BigInt(`${number}1314${digits}`) % 97n === 1n) return `DE${digits}${number}`;
  }
}

test("the check digits 00, 01 and 99 are refused, though their remainder is right", () => {
  for (const digits of ["00", "01", "99"])
    expect(failure(() => billed({ iban: ibanWith(digits) })).path).toBe("payment.iban");
  for (const digits of ["97", "98", "02"]) expect(hasCode(billed({ iban: ibanWith(digits) }))).toBe(true);
});
