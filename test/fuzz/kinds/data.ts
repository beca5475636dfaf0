import "octavo/barcodes";
import { readdirSync, readFileSync } from "node:fs";
import { Resume } from "octavo/resume";
import { parse, stringify } from "yaml";
import { certificate, invoice, journey, payslip, receipt, statement, ticket } from "../../../docs/examples/samples.mjs";
import { parseJson, parseJsonLines, parseYaml } from "../../../src/entries/cli/input/data/parse.js";
import { createRecordLoader } from "../../../src/entries/cli/input/data/recipe-data.js";
import { decodeFile } from "../../../src/entries/cli/input/source-file.js";
import { CliError } from "../../../src/entries/cli/problem.js";
import { damageBytes, damageData, damageText, tokensOf } from "../damage.js";
import { checkMessage, checkRefusal, rendered } from "../judge.js";

const RESUMES = [
  {
    cv: {
      name: "A. Sample",
      email: "a@sample.example",
      sections: {
        work: [{ company: "B", position: "C", start_date: "2020-03", end_date: "present", highlights: ["**D**"] }],
      },
    },
    design: { theme: "classic", page: { top_margin: "2cm" }, colors: { name: "rgb(0,79,144)" } },
    settings: { current_date: "2026-03-31" },
  },
  {
    basics: { name: "A. Sample", url: "https://sample.example", location: { city: "B", countryCode: "DE" } },
    education: [{ institution: "C", area: "D", startDate: "2011-06-01", endDate: "2014" }],
    skills: [{ name: "E", keywords: ["F", "G"] }],
  },
];
const seller = { name: "A", address: { city: "B", country: "DE" } };
const COUNTRIES = readdirSync("docs/examples/invoices").map((name) =>
  parse(readFileSync(`docs/examples/invoices/${name}`, "utf8")),
);
const SAMPLES = [
  ...COUNTRIES,
  { ...invoice, seller, buyer: { name: "C" }, notes: "D", items: invoice.items.slice(1, 3) },
  { ...statement, issuer: seller, lines: statement.lines.slice(0, 2), options: { locale: "fr" } },
  { ...receipt, seller, lines: receipt.lines.slice(0, 1), options: { size: "80mm", brand: { color: "#0f766e" } } },
  { ...certificate, body: "for A" },
  { ...payslip, employer: seller, earnings: payslip.earnings.slice(1), deductions: payslip.deductions.slice(2) },
  { ...ticket, options: { theme: "ledger" } },
  { ...journey, options: { size: "ticket", codeType: "code128" } },
  ...RESUMES,
];
const WORDS = [
  ...new Set(tokensOf(JSON.stringify(SAMPLES))),
  "&a ",
  "*a",
  "<<: ",
  "!!binary ",
  "!!set ",
  "? ",
  "\n---\n",
  "//",
];
const PARSERS = { json: parseJson, jsonl: parseJsonLines, yaml: parseYaml };
const written = (format, value) => (format === "yaml" ? stringify(value) : JSON.stringify(value));
const TEXTS = new Map(SAMPLES.map((sample) => [sample, { yaml: stringify(sample), json: JSON.stringify(sample) }]));

export function make(random) {
  const sample = random.pick(SAMPLES);
  const format = random.pick(["json", "json", "jsonl", "yaml"]);
  const text = TEXTS.get(sample)[format] ?? TEXTS.get(sample).json;
  const way = random.below(10);
  let data = way < 4 ? written(format, damageData(random, sample, WORDS)) : damageText(random, text, WORDS);
  if (way === 9) data = damageBytes(random, Buffer.from(`\ufeff${text}`, random.pick(["utf8", "utf16le"])));
  return { format, data, isParsed: RESUMES.includes(sample) && random.oneIn(3) };
}

/** As the command line does, but for reading the file. */
async function renderFile({ format, data }) {
  const source = decodeFile(`test/fuzz/data.${format}`, Buffer.from(data));
  const { records } = PARSERS[format](source);
  const loadRecord = createRecordLoader(source, { flags: {}, trackFile() {} });
  for (const record of records) {
    const inputDocument = await loadRecord(record());
    try {
      rendered(inputDocument.build(), source.text);
    } catch (error) {
      if (error instanceof CliError) throw error;
      checkRefusal(error);
      throw new CliError(inputDocument.locateError(error));
    }
  }
  return records.length > 0;
}

export async function use(input) {
  if (input.isParsed) return rendered(Resume.document(Resume.parse(input.data)), String(input.data));
  try {
    return await renderFile(input);
  } catch (error) {
    if (!(error instanceof CliError)) throw error;
    for (const { message } of error.problems) checkMessage(message);
    return false;
  }
}
