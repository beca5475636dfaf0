// A fault has its path, its kind and its hint as data, so that no program needs to read them from its wording.
import { formatPath, render } from "octavo";
import { Invoice, Statement } from "octavo/recipes";
import { expect, test } from "vitest";
import { copyFault, createFault } from "../../recipes/shared/faults.js";
import { failure } from "../support/pages.js";

const item = { name: "Rope", qty: 1, price: "5.00" };
const invoice = { id: "1", date: "2026-03-31", currency: "EUR", items: [item] };
const errorFor = (change, options) => failure(() => Invoice.document({ ...invoice, ...change }, options));
const faultFor = (change, options) => errorFor(change, options).details.faults[0];

test.each([
  ["unknown_field", ["items", 0, "quantity"], { items: [{ ...item, quantity: 1 }] }],
  ["unknown_field", ["items", 0, "a.b"], { items: [{ ...item, "a.b": 1 }] }],
  ["missing", ["items", 0, "qty"], { items: [{ ...item, qty: null }] }],
  ["missing", ["currency"], { currency: null }, { locale: "de" }],
  ["wrong_value", ["notes"], { notes: 12 }],
  ["wrong_value", ["options", "size"], {}, { size: "A9" }],
  ["other", ["date"], { date: "03/04/2026" }],
  ["other", ["seller"], {}, { facturX: "EN16931" }],
])("a fault of the kind %s at %j", (kind, segments, change, options) => {
  const error = errorFor(change, options);
  const [fault] = error.details.faults;
  expect(fault.kind).toBe(kind);
  expect(fault.segments).toEqual(segments);
  expect(fault.path).toBe(formatPath(segments));
  expect(error.segments).toEqual(segments);
  expect(error.hint).toBe(fault.hint);
  expect(error.remedies).toEqual(fault.remedies);
});

test("a wrong value says what was expected and what came, in properties that JSON skips", () => {
  const fault = faultFor({ notes: 12 });
  expect(fault).toMatchObject({ expected: "a string", received: "12", hintRepeatsExpected: true });
  expect(JSON.parse(JSON.stringify(fault))).toEqual({
    path: "notes",
    message: "expected a string, but got 12",
    hint: "pass a string.",
  });
});

test("a schema may give a hint of its own", () => {
  const fault = faultFor({ id: 2 ** 60 });
  expect(fault).toMatchObject({ hint: "write it as a string, in quotes.", hintRepeatsExpected: false });
});

test("a remedy has other words for someone who typed the data in a file", () => {
  expect(faultFor({ date: 5 }).remedies).toEqual([
    { text: 'pass a real date, as "YYYY-MM-DD" or a Date', textForFile: 'give a real date, as "YYYY-MM-DD"' },
  ]);
});

test("the data itself has no segments, and a key with a dot is one", () => {
  const [whole] = failure(() => Invoice.document("text")).details.faults;
  expect(whole).toMatchObject({ path: "data", segments: [] });
  const error = errorFor({ "buyer.name": "Ada" });
  expect(error.path).toBe('["buyer.name"]');
  expect(error.details.faults[0].segments).toEqual(["buyer.name"]);
});

test.each([
  ["due_date", 'did you mean "dueDate"?'],
  ["customer", 'did you mean "buyer"?'],
  ["no", "use one of"],
])("the hint for the unknown field %s", (key, hint) => expect(faultFor({ [key]: 1 }).hint).toContain(hint));

test("a copy keeps the data of a fault", () => {
  const fault = createFault({ path: ["items", 2], message: "it is required", hint: "add it." }, { kind: "missing" });
  const copy = copyFault(fault, { line: 3, hint: "write it." });
  expect(copy).toEqual({ path: "items[2]", message: "it is required", hint: "write it.", line: 3 });
  expect(copy).toMatchObject({ kind: "missing", segments: ["items", 2], remedies: [{ text: "write it" }] });
});

test("a render's error has the segments of the field, and names the options that would help", () => {
  const lines = () => [{ date: "2026-03-31", description: "Tea ᚠ", amount: 1 }];
  const period = { from: "2026-03-01", to: "2026-03-31" };
  const error = failure(() => render(Statement.document({ account: { name: "A" }, period, openingBalance: 0, lines })));
  expect(error.segments).toEqual(["lines", 0, "description"]);
  expect(error.remedies.map(({ option }) => option)).toEqual(["fonts", "missingGlyph"]);
});
