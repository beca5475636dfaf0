import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { OctavoError, render } from "octavo";
import { BrandedInvoice, Invoice } from "octavo/recipes";
import { expect, test } from "vitest";
import { invoiceData, invoiceOptions } from "../../recipes/invoice/data.js";
import * as lists from "../../recipes/invoice/e-invoice/code-lists.js";
import { isRegisterScheme } from "../../recipes/invoice/e-invoice/codes.js";
import { formatOf } from "../../recipes/invoice/e-invoice/format.js";
import { draftEInvoice } from "../../recipes/invoice/e-invoice/index.js";
import { parse } from "../../recipes/shared/parse.js";
import { SEED } from "../support/generated.js";
import { run, saved } from "../support/system.js";
import {
  COMPANIES,
  changed,
  doubtfulInvoices,
  FORMATS,
  full,
  ordinary,
  soundInvoices,
  UNREGISTERED,
} from "./invoices.js";
import { judge, PUBLISHED, RULE_SETS, RULES } from "./judges.js";
import { leavesOf, totalsIn } from "./read-xml.js";
import { REFUSALS } from "./refusals.js";

/** How many sound invoices are generated for each profile, and how many doubtful ones. */
const RUNS = Number(process.env.RUNS ?? 120);

const INVOICES = JSON.parse(readFileSync(join(PUBLISHED, "totals.json"), "utf8")).map(
  ({ file, expected, ...fields }) => {
    const { seller, buyer } = fields.items[0].taxCategory === "O" ? UNREGISTERED : full;
    return { file, expected, data: { id: file, date: "2026-01-01", seller, buyer, ...fields } };
  },
);
const byValue = (figures) => Object.entries(figures).map(([name, figure]) => [name, Number(figure)]);

const written = (data, options?) => ({ xml: Invoice.xml(data, options), options });

/** The XML of data that may be refused, with our reasons to refuse it. Data that is no invoice at all gives nothing. */
function drafted(data, options?) {
  try {
    const checked = parse(invoiceOptions, options ?? {}, "options");
    const { faults, write } = draftEInvoice(parse(invoiceData, data, []), checked, formatOf(checked));
    return [{ xml: write(), options, ours: faults.map(({ rule }) => rule) }];
  } catch (error) {
    if (error instanceof OctavoError && error.code === "invalid_input") return [];
    throw error;
  }
}

function generated(invoices) {
  const sample = (profile, index) => {
    const formats = FORMATS.filter((format) => format.profile === profile);
    return fc.sample(fc.oneof(...formats.map(invoices)), { seed: SEED + index, numRuns: RUNS });
  };
  return ["en16931", "xrechnung", "peppol", "fr"].flatMap(sample);
}

function fixedCases() {
  const precedingInvoice = { id: "2026-0098", date: "2026-02-27" };
  const smallBusiness = changed(
    ordinary("DE"),
    ["seller.taxId", null],
    ["seller.legalId", null],
    ["seller.taxNumber", "00/000"],
  );
  const bothKinds = (data, format) => [
    written(data, format),
    written({ ...data, kind: "credit-note", precedingInvoice }, format),
  ];
  return [
    written(full),
    written({ ...ordinary("DE"), delivery: null }),
    written({ ...ordinary("FR"), status: "paid" }, { profile: "fr" }),
    ...["cii", "ubl"].map((syntax) => written(smallBusiness, { profile: "xrechnung", syntax })),
    ...FORMATS.flatMap((format) => bothKinds(ordinary(format.profile === "fr" ? "FR" : "DE"), format)),
    ...Object.keys(COMPANIES).flatMap((country) => bothKinds(ordinary(country), { profile: "peppol" })),
    ...INVOICES.flatMap(({ data }) => [written(data), written(data, { syntax: "ubl" })]),
  ];
}

/** Valid XML with one change, and the rule that this breaks. */
function spoiledCases() {
  const spoil = (rule, options, pattern, text) => ({
    rule,
    options,
    xml: Invoice.xml(full, options).replace(pattern, text),
  });
  return [
    spoil("XSD", {}, /(<ram:ID>2026-0142<\/ram:ID>)(\s*<ram:TypeCode>380<\/ram:TypeCode>)/, "$2$1"),
    spoil("XSD", { syntax: "ubl" }, /(<cbc:IssueDate>.*)(\s*<cbc:DueDate>.*)/, "$2$1"),
    spoil("BR-CO-16", { syntax: "ubl" }, /(?<=<cbc:PayableAmount currencyID="EUR">)/, "1"),
    spoil("BR-CL-23", {}, 'unitCode="HUR"', 'unitCode="hours"'),
    spoil("PEPPOL-EN16931-R008", {}, "<ram:ShipToTradeParty>", "$&<ram:ID/>"),
  ];
}

/** These are refused although XML could say them, since validators would read them wrong or not at all. */
const BEYOND_VALIDATORS = ["XML", "XSD"];

// It is one test, because Saxon is run once for each rule set, on all the files.
test("the published rules accept whatever we accept, and refuse nearly all that we refuse", {
  timeout: 1_200_000,
}, () => {
  const doubtful = generated(doubtfulInvoices).flatMap((each) => drafted(...each));
  const valid = [
    ...fixedCases(),
    ...generated(soundInvoices).map((each) => written(...each)),
    ...doubtful.filter(({ ours }) => ours.length === 0),
  ];
  const refused = doubtful.filter(
    ({ ours }) => ours.length > 0 && !ours.some((rule) => BEYOND_VALIDATORS.includes(rule)),
  );
  const named = REFUSALS.map(([rule, , data, options]) => ({ rule, ...drafted(data, options)[0] }));
  const invalid = [...named, ...spoiledCases()];
  const files = [...valid, ...refused, ...invalid];
  const verdicts = new Map(judge(files).map((rules, index) => [files[index], rules]));

  const rejected = valid.filter((file) => verdicts.get(file).length > 0);
  expect.soft(rejected.map((file) => ({ rules: verdicts.get(file), ...file }))).toEqual([]);

  // France adds the term to a rule's number, as in "BR-FR-01_BT-1".
  const isFound = (file) => verdicts.get(file).some((rule) => rule.replace(/(_BT-.*|-LEGALID)$/, "") === file.rule);
  expect.soft(invalid.filter((file) => !isFound(file)).map((file) => [file.rule, verdicts.get(file)])).toEqual([]);

  const judged = refused.filter(({ options }) => options.profile !== "fr" || options.syntax === "cii");
  const needless = judged.filter((file) => verdicts.get(file).length === 0).map(({ ours }) => ours.join(" "));
  console.log(`${valid.length} accepted; ${needless.length} of ${judged.length} refused needlessly: ${needless}`);
  expect(judged.length).toBeGreaterThan(RUNS / 2);
  expect(needless.length / judged.length).toBeLessThan(0.1);
});

test.each(INVOICES)("the XML of $file has its published totals", ({ data, expected }) => {
  expect(byValue(totalsIn(Invoice.xml(data)))).toEqual(byValue(expected));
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

test("every code that we let through is in the lists of the rules", () => {
  const split = (codes) => codes.trim().split(/\s+/);
  const registers = Array.from({ length: 10_000 }, (_, code) => String(code).padStart(4, "0")).filter(isRegisterScheme);
  const [countries, currencies, peppolSchemes] = [lists.COUNTRIES, lists.CURRENCIES, lists.PEPPOL_SCHEMES].map(split);
  const codesByRule = {
    "BR-CL-14": countries,
    "BR-CO-09": countries,
    "BR-CL-04": currencies,
    "BR-CL-05": currencies,
    "BR-CL-23": split(lists.UNITS),
    "BR-CL-11": registers,
    "BR-CL-25": [...peppolSchemes, ...split(lists.OTHER_ENDPOINT_SCHEMES)],
  };
  const unlisted = (codes, list) => codes.filter((code) => !list.includes(code));
  const facturX = readFileSync(join(RULES, "FACTUR-X_EN16931_codedb.xml"), "utf8")
    .split("</cl>")
    .map((list) => Array.from(list.matchAll(/value="(\w+)"/g), ([, code]) => code));
  for (const [rule, codes] of Object.entries(codesByRule)) {
    for (const path of [RULE_SETS.cii, RULE_SETS.ubl]) {
      const [before] = readFileSync(path, "utf8").split(`>${rule}<`);
      const [, list] = /contains\(\s*'( \w[^']+ )'/.exec(before.slice(before.lastIndexOf("<svrl:failed-assert")));
      expect(unlisted([...codes, "none"], split(list)), `${rule} in ${path}`).toEqual(["none"]);
    }
    expect(
      facturX.map((list) => unlisted(codes, list).length),
      `${rule} in Factur-X`,
    ).toContain(0);
  }
  const peppol = (name) =>
    split(new RegExp(`"${name}" value="tokenize\\('([^']+)`).exec(readFileSync(RULE_SETS.peppol, "utf8"))[1]);
  expect(peppolSchemes).toEqual(peppol("eaid").sort());
  expect(unlisted(countries, peppol("ISO3166"))).toEqual([]);
  expect(unlisted(currencies, peppol("ISO4217"))).toEqual(["XCG"]);
});

test.each([
  [Invoice, full, { facturX: "EN16931" }, "factur-x.xml", "1.0", "EN 16931"],
  [
    BrandedInvoice,
    { ...ordinary("FR"), france: { supply: "goods" } },
    { profile: "fr" },
    "factur-x.xml",
    "1.0",
    "EN 16931",
  ],
  [Invoice, ordinary("DE"), { profile: "xrechnung" }, "xrechnung.xml", "3.0", "XRECHNUNG"],
])(
  "a reader takes the same XML out of the file, which declares it (%#)",
  (recipe, data, options, name, version, level) => {
    const pdf = saved(render(recipe.document(data, options)));
    expect(run("qpdf", [`--show-attachment=${name}`, pdf])).toBe(recipe.xml(data, options));
    const metadata = run("pdfinfo", ["-meta", pdf]);
    const textOf = (key) => new RegExp(`<${key}>(.*?)<`).exec(metadata)?.[1];
    const keys = ["pdfaid:part", "fx:DocumentFileName", "fx:Version", "fx:ConformanceLevel"];
    expect(keys.map(textOf)).toEqual(["3", name, version, level]);
  },
);
