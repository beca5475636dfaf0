// What `octavo new` prints. Every name, address and number is made up.
import type { CertificateData, InvoiceData, PayslipData, ReceiptData, StatementData, TicketData } from "octavo/recipes";
import resume from "./resume-starter.json";

const seller = {
  name: "Example Studio LLC",
  address: { lines: ["12 Sample Street"], city: "Exampleton", region: "OR", postalCode: "97000" },
  email: "billing@studio.example",
};

const invoice: InvoiceData = {
  id: "INV-0001",
  date: "2026-03-31",
  dueDate: "2026-04-30",
  currency: "USD",
  seller,
  buyer: {
    name: "Fictional Ferries Inc.",
    address: { lines: ["400 Imaginary Quay"], city: "Port Placeholder", region: "WA", postalCode: "98000" },
  },
  items: [
    { name: "Interface design", description: "Booking flow and account pages", qty: 12, price: "115.00", taxRate: 8 },
    { name: "Managed hosting, March", qty: 1, price: "420.00", taxRate: 8 },
  ],
  payment: { terms: "Within 30 days, by bank transfer." },
  notes: "Thank you for your business.",
};

const statement: StatementData = {
  account: { name: "Fictional Ferries Inc.", number: "0000 1234 5678" },
  issuer: { name: "Example Savings Bank" },
  period: { from: "2026-03-01", to: "2026-03-31" },
  currency: "USD",
  openingBalance: "12480.55",
  lines: [
    { date: "2026-03-02", description: "Season tickets", amount: "1840.00" },
    { date: "2026-03-09", description: "Harbour dues", amount: "-312.50" },
    { date: "2026-03-27", description: "Café takings", amount: "96.40" },
  ],
};

const receipt: ReceiptData = {
  id: "R-0001",
  date: "2026-03-31",
  currency: "USD",
  seller,
  customer: { name: "Sample Customer" },
  lines: [
    { description: "Poster, framed", amount: "48.00", taxRate: 8 },
    { description: "Postcards, set of 12", amount: "9.50", taxRate: 8 },
  ],
};

const certificate: CertificateData = {
  title: "Certificate of Completion",
  recipient: "Alexandra Q. Sample",
  date: "2026-06-19",
  body: "for completing forty hours of training in navigation and safety at sea",
  sealLine: "Example Maritime Academy",
};

const payslip: PayslipData = {
  employer: { name: seller.name, address: seller.address },
  employee: {
    name: "Alexandra Q. Sample",
    address: { lines: ["7 Placeholder Lane"], city: "Exampleton", region: "OR", postalCode: "97000" },
    id: "0042",
    jobTitle: "Designer",
  },
  period: { from: "2026-03-01", to: "2026-03-31" },
  payDate: "2026-03-31",
  currency: "USD",
  earnings: [
    { description: "Salary", amount: "5200.00", ytd: "15600.00" },
    { description: "Overtime", qty: 6.5, unit: "h", rate: "45.00", ytd: "517.50" },
  ],
  deductions: [
    { description: "Income tax", amount: "612.40", ytd: "1788.15" },
    { description: "Social Security", base: "5492.50", rate: "6.2%", ytd: "999.29" },
  ],
  employerContributions: [{ description: "Retirement plan", amount: "156.00", ytd: "468.00" }],
  payments: [{ method: "Direct deposit", account: "Account ending in 5678" }],
};

const ticket: TicketData = {
  issuer: { name: "Example Concerts" },
  title: "Harbour Lights",
  subtitle: "The Fictional Philharmonic",
  date: "2026-06-19",
  time: "7:30 pm",
  venue: { name: "Sample Hall", address: { lines: ["400 Imaginary Quay"], city: "Port Placeholder" } },
  currency: "USD",
  price: "48.00",
  section: "Stalls",
  row: "H",
  tickets: [
    { id: "HL-0001", holder: "Alexandra Q. Sample", seat: 14 },
    { id: "HL-0002", holder: "Sam Sample", seat: 15, category: "Child", price: "24.00" },
  ],
  terms: "Each ticket admits one person, once. No refunds, unless the concert is cancelled.",
};

export const STARTERS: Readonly<Record<string, object>> = {
  invoice,
  "branded-invoice": { options: { brand: { color: "#0f766e" } }, ...invoice },
  statement,
  receipt,
  certificate,
  payslip,
  ticket,
  resume,
};
