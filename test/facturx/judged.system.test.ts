import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { OctavoError, render } from "octavo";
import { BrandedInvoice, Invoice } from "octavo/recipes";
import { expect, test } from "vitest";
import { invoiceData } from "../../recipes/invoice/data.js";
import { crossIndustryInvoice } from "../../recipes/invoice/facturx/cii.js";
import { COUNTRIES, CURRENCIES, UNITS } from "../../recipes/invoice/facturx/code-lists.js";
import { isRegisterScheme } from "../../recipes/invoice/facturx/codes.js";
import { toXml } from "../../recipes/invoice/facturx/xml.js";
import { calculate } from "../../recipes/invoice/totals.js";
import { labelsFor } from "../../recipes/shared/labels/index.js";
import { parse } from "../../recipes/shared/parse.js";
import { SEED } from "../support/generated.js";
import { run, saved } from "../support/system.js";
import { CATEGORIES, changed, doubtfulInvoices, full, soundInvoices, UNREGISTERED } from "./invoices.js";
import { judge, PUBLISHED, STYLESHEET } from "./judges.js";
import { leavesOf, reader, totalsIn } from "./read-xml.js";
import { REFUSALS } from "./refusals.js";

const RUNS = Number(process.env.RUNS ?? 25);

function expectAccepted(xmls) {
  const rejected = judge(xmls).flatMap((rules, index) => (rules.length > 0 ? { rules, xml: xmls[index] } : []));
  expect(rejected).toEqual([]);
}

test("the judges accept an invoice with every field, and each can fail", () => {
  const xml = Invoice.xml(full);
  const verdicts = judge([
    xml,
    xml.replace(/(<ram:ID>2026-0142<\/ram:ID>)(\s*<ram:TypeCode>380<\/ram:TypeCode>)/, "$2$1"),
    xml.replace(/(?<=<ram:DuePayableAmount>)/, "1"),
    xml.replace('unitCode="HUR"', 'unitCode="hours"'),
  ]);
  expect(verdicts).toEqual([[], ["XSD"], ["BR-CO-16"], ["BR-CL-23"]]);
});

const INVOICES = JSON.parse(readFileSync(join(PUBLISHED, "totals.json"), "utf8")).map(
  ({ file, expected, ...fields }) => {
    const { seller, buyer } = fields.items[0].taxCategory === "O" ? UNREGISTERED : full;
    return { file, expected, data: { id: file, date: "2026-01-01", seller, buyer, ...fields } };
  },
);
const byValue = (figures) => Object.entries(figures).map(([name, figure]) => [name, Number(figure)]);

test.each(INVOICES)("the XML of $file has its published totals", ({ data, expected }) => {
  expect(byValue(totalsIn(Invoice.xml(data)))).toEqual(byValue(expected));
});

test("the judges accept each published invoice as we write it", () => {
  expectAccepted(INVOICES.map(({ data }) => Invoice.xml(data)));
});

/** What totals.json restates of a published file. */
const RESTATED = new RegExp(
  `(${[
    "SpecifiedTradeProduct/Name",
    "NetPriceProductTradePrice/ChargeAmount",
    "BilledQuantity",
    "InvoiceCurrencyCode",
    "ApplicableTradeTax/(TypeCode|CategoryCode|BasisAmount|CalculatedAmount)",
    "(Settlement/SpecifiedTradeAllowanceCharge/(ActualAmount|ChargeIndicator/Indicator|CategoryTradeTax/.*))",
    "LineTradeSettlement/ApplicableTradeTax/RateApplicablePercent",
    "MonetarySummation/(LineTotal|TaxBasisTotal|GrandTotal|DuePayable)Amount",
  ].join("|")})$`,
);

test.each(INVOICES.filter(({ file }) => existsSync(join(PUBLISHED, file))))(
  "our elements for $file have the published places and values",
  ({ file, data }) => {
    const restated = (xml) =>
      leavesOf(xml)
        .filter(([path]) => RESTATED.test(path))
        .map(([path, text]) => `${path} ${/^-?[\d.]+$/.test(text) ? Number(text) : text.replace(/\s+/g, " ")}`)
        .sort();
    const ours = restated(Invoice.xml(data));
    expect(ours.length).toBeGreaterThan(12);
    expect(ours).toEqual(restated(readFileSync(join(PUBLISHED, file), "utf8")));
  },
);

test("each element that we write, but for a register's code, has a place in a published invoice", () => {
  const files = INVOICES.map(({ file }) => join(PUBLISHED, file)).filter(existsSync);
  const known = new Set(files.flatMap((file) => leavesOf(readFileSync(file, "utf8")).map(([path]) => path)));
  const unknown = leavesOf(Invoice.xml(changed(full, ["buyer.legalIdScheme", null]))).filter(
    ([path]) => !known.has(path),
  );
  expect(unknown).toEqual([]);
});

test.each(CATEGORIES)("the judges accept generated invoices of the category %s", (category) => {
  const xmls = fc.sample(soundInvoices(category), { seed: SEED, numRuns: RUNS }).map((each) => Invoice.xml(...each));
  for (const xml of xmls)
    expect(reader(xml)("HeaderTradeSettlement/ApplicableTradeTax/CategoryCode")).toContain(category);
  expectAccepted(xmls);
});

test("doubtful data is either refused, or accepted by the judges", () => {
  const samples = fc.sample(doubtfulInvoices, { seed: SEED, numRuns: 25 * RUNS });
  const written = samples.flatMap((each) => {
    try {
      return Invoice.xml(...each);
    } catch (error) {
      if (error instanceof OctavoError && ["standard_violation", "invalid_input"].includes(error.code)) return [];
      throw error;
    }
  });
  expect([written.length > 0.2 * samples.length, written.length < 0.8 * samples.length]).toEqual([true, true]);
  expectAccepted(written);
});

test("the Schematron finds the rule that we name, in the XML that we refuse to write", () => {
  const unchecked = REFUSALS.map(([, , data, options = {}]) => {
    const invoice = parse(invoiceData, data, []);
    return toXml(crossIndustryInvoice(invoice, calculate(invoice, options), labelsFor("en")));
  });
  const verdicts = judge(unchecked);
  expect(REFUSALS.filter(([rule], index) => !verdicts[index].includes(rule)).map(([rule]) => rule)).toEqual([]);
});

test("every code that we let through is in the Schematron's list", () => {
  const stylesheet = readFileSync(STYLESHEET, "utf8");
  const unlisted = (rule, codes) => {
    const before = stylesheet.slice(0, stylesheet.indexOf(`>${rule}<`));
    const list = /contains\('( \w[^']+ )'/.exec(before.slice(before.lastIndexOf("<svrl:failed-assert")))[1];
    return codes.filter((code) => !list.includes(` ${code} `));
  };
  const registers = Array.from({ length: 10_000 }, (_, code) => String(code).padStart(4, "0")).filter(isRegisterScheme);
  const split = (codes) => codes.trim().split(/\s+/);
  expect([
    unlisted("BR-CL-14", [...split(COUNTRIES), "UK"]),
    unlisted("BR-CO-09", split(COUNTRIES)),
    unlisted("BR-CL-04", split(CURRENCIES)),
    unlisted("BR-CL-23", split(UNITS)),
    unlisted("BR-CL-11", registers),
  ]).toEqual([["UK"], [], [], [], []]);
});

test.each([Invoice, BrandedInvoice])(
  "a reader takes the same XML out of the file, which declares it (%#)",
  (recipe) => {
    const pdf = saved(render(recipe.document(full, { facturX: "EN16931" })));
    expect(run("qpdf", ["--show-attachment=factur-x.xml", pdf])).toBe(recipe.xml(full));
    expect(run("pdfinfo", ["-meta", pdf])).toMatch(/pdfaid:part\W+3.*ConformanceLevel\W+EN 16931/s);
  },
);
