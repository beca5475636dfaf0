import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createTransport } from "nodemailer";
import { flow, layout, render } from "octavo";
import { Invoice } from "octavo/recipes";
import { SMTPServer } from "smtp-server";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { renderAudited } from "../../docs/examples/audit.mjs";
import { mailInvoice } from "../../docs/examples/mail.mjs";
import { PackingSlip } from "../../docs/examples/packing-slip.mjs";
import { report } from "../../docs/examples/report/document.mjs";
import { invoice } from "../../docs/examples/samples.mjs";
import { failure, pagesOf } from "../support/pages.js";
import { readPdf } from "../support/read-pdf.js";
import { scratch } from "../support/system.js";

const runExample = (name, ...args) => execFileSync(process.execPath, [`docs/examples/${name}.mjs`, ...args]);

test("the report has about twenty pages, and no rule gives way", () => {
  const { pages, diagnostics } = layout(report());
  expect([pages.length, diagnostics]).toEqual([19, []]);
});

test("in the mail merge each letter starts on an odd page, and is numbered on its own", async () => {
  const path = join(scratch(), "letters.pdf");
  runExample("letters", path, "3");
  const { pages } = await readPdf(new Uint8Array(readFileSync(path)));
  expect(pages.map(({ text }) => /A-\d+ Page.*/.exec(text)?.[0])).toEqual([
    "A-10001 Page 1 of 1",
    undefined,
    "A-10002 Page 1 of 2",
    "A-10002 Page 2 of 2",
    "A-10003 Page 1 of 1",
  ]);
});

test("a mail server receives the invoice's bytes", async () => {
  let message = "";
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    onData: (stream, _, done) => stream.on("data", (chunk) => (message += chunk)).on("end", done),
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  const data = { ...invoice, buyer: { ...invoice.buyer, email: "ap@ferries.example" } };
  const { accepted } = await mailInvoice(
    createTransport({ host: "127.0.0.1", port: server.server.address().port }),
    data,
  );
  expect(accepted).toEqual(["ap@ferries.example"]);
  expect(message.replaceAll("\r\n", "")).toContain(Buffer.from(render(Invoice.document(data))).toString("base64"));
});

test("the audit record has the file's hash, pages and time, or the failure", () => {
  const records = [];
  const pdf = renderAudited(Invoice.document(invoice), "a", (record) => records.push(record));
  failure(() => renderAudited(flow("ᚠ"), "b", (record) => records.push(record)));
  expect(records).toMatchObject([
    {
      reference: "a",
      sha256: createHash("sha256").update(pdf).digest("hex"),
      pages: 1,
      bytes: pdf.length,
      duration: expect.any(Number),
    },
    { reference: "b", sha256: undefined, error: "missing_glyph" },
  ]);
});

test("a user's own recipe renders", () => {
  const doc = PackingSlip.document({ order: "A-17", shipTo: ["Sample Customer"], items: [{ name: "Rope", qty: 2 }] });
  expect(pagesOf(doc)).toEqual([
    ["Packing slip", "Order A-17", "Sample Customer", "Item", "Qty", "Rope", "2", "1 / 1"],
  ]);
});

test("sixty labels take three sheets", async () => {
  const path = join(scratch(), "labels.pdf");
  runExample("labels", path);
  const { pages } = await readPdf(new Uint8Array(readFileSync(path)));
  expect(pages.map(({ text }) => text.match(/Customer/g).length)).toEqual([24, 24, 12]);
});

const COUNTRY_ROW = /^\| \[`(\w+\.yaml)`\].*\| +([\d.]+) \| +([\d.]+) \|$/gm;
const countries = Array.from(readFileSync("docs/invoices.md", "utf8").matchAll(COUNTRY_ROW), (match) => match.slice(1));

test("the manual lists the invoice of each country", () => {
  expect(countries.map(([file]) => file).sort()).toEqual(readdirSync("docs/examples/invoices").sort());
});

test.each(countries)("%s has the manual's total of %s, on one page and with no warning", (file, total, due) => {
  const { options, ...data } = parse(readFileSync(`docs/examples/invoices/${file}`, "utf8"));
  expect(Invoice.totals(data, options)).toMatchObject({ total, due });
  const { pages, diagnostics } = layout(Invoice.document(data, options));
  expect({ pages: pages.length, diagnostics }).toEqual({ pages: 1, diagnostics: [] });
});
