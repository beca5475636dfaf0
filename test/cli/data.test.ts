// Data files, read in this process: what they render to, and what is said of their mistakes.
import { readFileSync } from "node:fs";
import { render } from "octavo";
import { Invoice, Recipes } from "octavo/recipes";
import { expect, test } from "vitest";
import { RECIPE_NAMES } from "../../src/entries/cli/catalog.js";
import { readSingleDocument } from "../../src/entries/cli/input/kinds.js";
import { renderOutput } from "../../src/entries/cli/output/formats.js";
import { problemsOf } from "../../src/entries/cli/problem.js";
import { STARTERS } from "../../src/entries/cli/starters.js";
import { INVOICE, logo, project } from "./project.js";

const YAML = "id: A-1\ndate: 2026-03-31\nitems:\n  - name: Bolts\n    qty: 2\n    price: 4.50\n";
const PRETTY = JSON.stringify(INVOICE, null, 2);

const readDocument = (name, content, flags = {}, more = {}) =>
  readSingleDocument(project({ [name]: content, ...more }).path(name), { flags, trackFile() {} });
const rendered = async (...args) => renderOutput(await readDocument(...args), { format: "pdf" });
const pdf = async (...args) => (await rendered(...args)).files[0];
const problems = (...args) => rendered(...args).then(() => [], problemsOf);

test("every recipe has a name and a starter", () => {
  expect(RECIPE_NAMES.map((name) => name.replace("-i", "I"))).toEqual([...Object.keys(Recipes), "resume"]);
  expect(Object.keys(STARTERS)).toEqual(RECIPE_NAMES);
});

test.each([
  ["a BOM", "a.json", `\ufeff${PRETTY}`],
  ["UTF-16", "a.json", Buffer.from(`\ufeff${PRETTY}`, "utf16le")],
  ["big-endian UTF-16", "a.yaml", Buffer.from(`\ufeff${YAML}`, "utf16le").swap16()],
  ["CRLF", "a.yml", YAML.replaceAll("\n", "\r\n")],
  ["an upper-case extension", "A.JSON", PRETTY],
  ["an array in place of lines", "a.jsonl", `[\n${PRETTY}\n]`],
  ["no extension", "a", YAML],
  ["comments and a trailing comma", "a.json", `// March\n${PRETTY.replace(/\n}$/, ",\n}")}`],
  ["YAML 1.1's dates", "a.yaml", `%YAML 1.1\n---\n${YAML}`],
  ["an empty YAML document at its end", "a.yaml", `---\n${YAML}---\n`],
])("a file with %s gives the clean file's bytes", async (_, name, content) => {
  expect(await pdf(name, content)).toEqual(render(Invoice.document(INVOICE)));
});

test.each([
  ["a.yaml", "id: 007\nreference: 1e3\nitems: [{ qty: 1e3, price: 12345678901234567.890 }]"],
  ["a.json", '{ "id": "007", "reference": 1e3, "items": [{ "qty": 1e3, "price": 12345678901234567.890 }] }'],
])("%s keeps digits as typed", async (name, content) => {
  const { job } = await readDocument(name, content);
  expect(job.data).toEqual({ id: "007", reference: "1e3", items: [{ qty: "1000", price: "12345678901234567.890" }] });
});

test("a long number keeps its digits with an exponent, and inside a value of --set", async () => {
  const set = ['items[1]={"price":12345678901234567.89}'];
  const { job } = await readDocument("a.yaml", "items: [{ price: 1.2345678901234567891e19 }]", { set });
  expect(job.data.items).toEqual([{ price: "12345678901234567891" }, { price: "12345678901234567.89" }]);
});

test.each(["%YAML 1.1\n---\ndate: ", "date: !!timestamp "])("a YAML date after %j is the text typed", async (start) => {
  const { job } = await readDocument("a.yaml", `${start}2026-03-31T23:30:00-05:00\nitems: []`);
  expect(job.data.date).toBe("2026-03-31T23:30:00-05:00");
});

test("the noise of a program's sum is not a price's digits", async () => {
  const data = { ...INVOICE, items: [{ name: "Bolts", qty: 1, price: 1.1 * 3 }] };
  expect(await pdf("a.json", data)).toEqual(render(Invoice.document(data)));
});

test.each(["invoice", "statement", "receipt", "certificate", "payslip", "ticket"])(
  "a %s is known by its fields",
  async (name) => {
    expect((await readDocument("a.json", STARTERS[name])).job.recipe).toBe(name);
  },
);

test("the flag names the recipe before the key, and the key before the schema", async () => {
  const named = { $schema: "x/branded-invoice.schema.json", ...INVOICE };
  expect((await readDocument("a.json", named)).job.recipe).toBe("branded-invoice");
  expect((await readDocument("a.json", { ...named, recipe: "receipt" })).job.recipe).toBe("receipt");
  expect((await readDocument("a.json", { recipe: "receipt" }, { recipe: "statement" })).job.recipe).toBe("statement");
});

test("options come from the file, with its own paths, and flags override them", async () => {
  const font = readFileSync("fonts/JetBrainsMono-Regular.ttf");
  const options = { locale: "fr", size: "A5", brand: { logo: "art\\logo.svg", font: ["../mono.ttf"] } };
  const flags = {
    locale: "de-DE",
    color: "teal",
    label: ["invoice=Angebot"],
    set: ["items[0].qty=3", "id=007", "currency=EUR"],
  };
  const more = { "in/art/logo.svg": logo("red"), "mono.ttf": font };
  const data = { ...INVOICE, id: "007", currency: "EUR", items: [{ ...INVOICE.items[0], qty: 3 }] };
  const brand = { logo: logo("red"), font, color: "teal" };
  expect(await pdf("in/a.json", { ...INVOICE, options }, flags, more)).toEqual(
    render(Invoice.document(data, { locale: "de-DE", size: "A5", labels: { invoice: "Angebot" }, brand })),
  );
});

test("the flags for standards become a recipe's options", async () => {
  const { job } = await readDocument("a.json", INVOICE, { standard: ["PDF/A-3b"], facturX: "EN16931" });
  expect(job.options).toEqual({ standards: ["PDF/A-3b"], facturX: "EN16931" });
});

test("--set changes one use of a YAML alias, and no prototype", async () => {
  const set = ["buyer.name=B", "__proto__.polluted=1"];
  const { job } = await readDocument("a.yaml", `${YAML}seller: &us { name: A }\nbuyer: *us`, { set });
  expect(job.data).toMatchObject({ seller: { name: "A" }, buyer: { name: "B" } });
  expect({}.polluted).toBeUndefined();
});

test.each([
  ["a.json", PRETTY.replace('"A-1",', '"A-1"'), "3:3", "comma is missing"],
  ["a.json", PRETTY.replace('"A-1"', "007"), "2:10", "double quotes"],
  ["a.json", PRETTY.slice(0, -2), "10:4", '"}" is missing'],
  ["a.json", PRETTY.replace('"date"', '"id"'), "3:3", "given twice"],
  ["a.json", PRETTY.replace('"4.50"', '"4,50"'), "8:16", "no comma"],
  ["a.json", Buffer.from(PRETTY.replace("Bolts", "Bölts"), "latin1"), "6:17", "as UTF-8"],
  ["a.yaml", Buffer.from(YAML, "utf16le"), "1:2", "as UTF-8"],
  ["a.json", `\`\`\`json\n${PRETTY}\n\`\`\``, "1:1", "remove the lines"],
  ["a.json", PRETTY.replace("Bolts", "\\ud83d"), "6:15", "surrogate pair"],
  ["a.yaml", YAML.replace("date: ", "date:\u00a0"), "2:1", "no-break space"],
  ["a.json", " ", "1:1", "no data"],
  ["a.json", '{ "date": "2026-03-31" }', "1:1", "--recipe"],
  ["a.json", '{ "items": [], "recipient": "A" }', "1:1", "--recipe"],
  ["a.yaml", `${YAML}    taxrate: 5`, "7:5", 'did you mean "taxRate"'],
  ["a.yaml", `${YAML}buyer:\n  email: a@b.example`, "7:1", "buyer.name"],
  ["a.yaml", `${YAML}locale: de`, "7:1", "options.locale"],
  ["a.yaml", `${YAML}\tnotes: a`, "7:1", "spaces"],
  ["a.yaml", `${YAML}notes: *new*`, "7:8", "quotes"],
  ["a.yaml", `${YAML}notes: ᚠᚢ`, "7:8", "--font"],
  ["a.yaml", `${YAML}recipe: invoce`, "7:9", 'did you mean "invoice"'],
  ["a.yaml", `${YAML}options:\n  brand:\n    color: #0f766e`, "9:12", "comment"],
  ["a.yaml", `${YAML}options:\n  brand:\n    logo: none.png`, "9:11", "no such file"],
])("mistake %#, in %s, has its place and a hint", async (name, content, place, words) => {
  const found = await problems(name, content);
  expect(found.map(({ line, column }) => `${line}:${column}`)).toEqual([place]);
  expect(`${found[0].message} ${found[0].hint}`).toContain(words);
});

test.each([
  [{ size: "A9" }, "--size"],
  [{ label: ["invoce=a"] }, "--label"],
  [{ set: ["id"] }, "--set"],
  [{ set: ["items.5.qty=1"] }, "list of 1"],
  [{ recipe: "bill" }, "no recipe"],
])("%o is a wrong call", async (flags, words) => {
  expect(await problems("a.json", INVOICE, flags)).toMatchObject([
    { level: "usage", message: expect.stringContaining(words) },
  ]);
});
