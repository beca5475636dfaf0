// Writes each recipe with sample data, and the contract, dashboard and catalogue: node gallery.mjs [folder]
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { render } from "octavo";
import { BrandedInvoice, Certificate, Invoice, Payslip, Receipt, Statement, Ticket } from "octavo/recipes";
import { catalogue } from "./catalogue.mjs";
import { contract } from "./contract.mjs";
import { dashboard } from "./dashboard.mjs";
import { certificate, invoice, journey, LOGO, payslip, receipt, statement, ticket } from "./samples.mjs";

const documents = {
  "plain-invoice": Invoice.document(invoice, { locale: "en-IE" }),
  "branded-invoice": BrandedInvoice.document(invoice, { locale: "en-IE", brand: { color: "#0f766e", logo: LOGO } }),
  statement: Statement.document(statement, { locale: "en-GB" }),
  receipt: Receipt.document(receipt, { locale: "en-IE", pricesIncludeTax: true }),
  roll: Receipt.document(receipt, { locale: "en-IE", pricesIncludeTax: true, size: "80mm" }),
  certificate: Certificate.document(certificate),
  payslip: Payslip.document(payslip, { locale: "en-GB" }),
  "banner-payslip": Payslip.document(payslip, { locale: "en-GB", theme: "banner" }),
  ticket: Ticket.document(ticket, { locale: "en-GB", size: "ticket", theme: "banner" }),
  journey: Ticket.document(journey, { locale: "en-GB", size: "ticket", codeType: "code128" }),
  catalogue: catalogue(),
  contract: contract(),
  dashboard: dashboard(),
};
for (const theme of ["standard", "banner", "classic", "minimal", "ledger", "din5008"])
  documents[`${theme}-theme`] = Invoice.document({ ...invoice, paid: null }, { locale: "en-IE", theme });
for (const [name, doc] of Object.entries(documents))
  writeFileSync(join(process.argv[2] ?? ".", `${name}.pdf`), render(doc));
