import { render } from "octavo";
import { BrandedInvoice, Certificate, Invoice, Payslip, Receipt, Statement, Ticket } from "octavo/recipes";
import { getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";
import { expect, test } from "vitest";
import { certificate, invoice, journey, LOGO, payslip, receipt, statement } from "../../docs/examples/samples.mjs";
import { failure } from "../support/pages.js";

/** Each element of the structure tree as pdf.js reads it: its role, and its alt or its text. */
async function elementsOf(doc) {
  const pdf = await getDocument({ data: render(doc), verbosity: 0 }).promise;
  const elements = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const texts = new Map();
    let id: string;
    for (const item of (await page.getTextContent({ includeMarkedContent: true })).items) {
      if (item.type) id = item.id;
      else texts.set(id, (texts.get(id) ?? "") + item.str);
    }
    const textOf = (node) => node.children?.map(textOf).join("") ?? texts.get(node.id) ?? "";
    const within = (node) =>
      node.role ? [[node.role, node.alt ?? textOf(node).trim()], ...node.children.flatMap(within)] : [];
    elements.push(...within(await page.getStructTree()));
  }
  await pdf.destroy();
  return (role) => elements.filter(([each]) => each === role).map(([, words]) => words);
}

const SUMS = ["Subtotal", "Total", "Amount due", "19%", "IBAN"];
const WERFT = ["Logo: Musterwerft GmbH", "Scan to pay"];
const CAFE = ["Logo: Quayside Café"];

test.each([
  ["Invoice", Invoice, invoice, {}, ["From", "Bill to", "Payment", "Notes"], SUMS, WERFT],
  ["Invoice", BrandedInvoice, invoice, {}, ["Bill to", "From", "Payment", "Notes"], SUMS, WERFT],
  [
    "Statement",
    Statement,
    statement,
    {},
    ["Account", "From"],
    ["Opening balance", "Closing balance"],
    ["Logo: Example Savings Bank"],
  ],
  ["Receipt", Receipt, { ...receipt, notes: null }, {}, ["From", "Customer"], ["Total"], CAFE],
  ["Receipt", Receipt, receipt, { size: "80mm" }, [], ["Total"], CAFE],
  [certificate.title, Certificate, certificate, {}, [], [], ["Logo"]],
  [
    "Payslip",
    Payslip,
    payslip,
    {},
    ["Employer", "Employee", "Payment"],
    ["Gross pay", "Net pay"],
    ["Logo: Fictional Ferries Ltd"],
  ],
  [journey.title, Ticket, journey, {}, [], [], ["Logo: Fictional Ferries", "Ticket FF-7Q2K9X"]],
])("%s is tagged with no more than its data (%#)", async (title, recipe, data, options, headings, headers, figures) => {
  const of = await elementsOf(recipe.document(data, { ...options, brand: { logo: LOGO }, standards: "PDF/UA-1" }));
  expect([of("H1"), of("H2"), of("Figure")]).toEqual([[title], headings, figures]);
  expect(of("TH")).toEqual(expect.arrayContaining(headers));
});

test("the option is the document's own", () => {
  const standards = ["PDF/A-2b", "PDF/UA-1"];
  const byHand = Receipt.document(receipt).putOptions({ standards });
  expect(Buffer.compare(render(Receipt.document(receipt, { standards })), render(byHand))).toBe(0);
});

test.each([
  ["PDF/X", "options.standards"],
  [["PDF/UA-1", "PDF/A-1b"], "options.standards[1]"],
  [["PDF/A-2b", "PDF/A-3b"], "options.standards"],
])("the standards %j are refused", (standards, path) => {
  expect(failure(() => Receipt.document(receipt, { standards })).path).toBe(path);
});
