// Sample data for each recipe. Every name, address and number in it is made up.
export const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 196 40">
  <rect width="40" height="40" rx="10" fill="#0f766e"/>
  <path d="M8 17q6-7 12 0t12 0M8 26q6-7 12 0t12 0" fill="none" stroke="#fff" stroke-width="3" stroke-linecap="round"/>
  <text x="50" y="27" font-size="19" font-weight="700" fill="#134e4a">Musterwerft</text></svg>`;

const seller = {
  name: "Musterwerft GmbH",
  address: { lines: ["Beispielkai 12"], postalCode: "20000", city: "Musterstadt", country: "DE" },
  email: "billing@werft.example",
  taxId: "DE000000000",
};
const buyer = {
  name: "Fictional Ferries Ltd",
  address: { lines: ["400 Imaginary Quay"], postalCode: "X00 0000", city: "Port Placeholder", country: "IE" },
  taxId: "IE0000000X",
};

export const invoice = {
  id: "2026-0142",
  date: "2026-03-31",
  dueDate: "2026-04-30",
  reference: "PO 7731",
  currency: "EUR",
  seller,
  buyer,
  items: [
    {
      name: "Hull survey",
      description: "MV Example, in dry dock, with a written report",
      qty: 14.5,
      unit: "HUR",
      price: 120,
      taxRate: 19,
    },
    { name: "Antifouling paint", qty: 180, unit: "LTR", price: "32.40", discount: "291.60", taxRate: 19 },
    { name: "Stainless rivets", qty: 2500, price: "8.125", per: 100, taxRate: 19 },
    { name: "Maintenance handbook", qty: 3, price: 48, taxRate: 7 },
  ],
  discounts: [{ name: "Loyalty discount", amount: 150, taxRate: 19 }],
  charges: [{ name: "Delivery", amount: 45, taxRate: 19 }],
  paid: 2000,
  payment: { iban: "DE36 0000 0000 0000 0000 00", bic: "XXXXDEXX", terms: "Within 30 days, by bank transfer." },
  notes: "Thank you for your order. The paint is guaranteed for two seasons.",
};

const MOVES = [
  ["Season tickets", 1840],
  ["Harbour dues", -312.5],
  ["Freight, Sample Isle", 675.2],
  ["Electricity", -1204.18],
  ["Café takings", 96.4],
  ["Wages", -930],
];

export const statement = {
  account: { name: "Fictional Ferries Ltd", number: "0000 1234 5678" },
  issuer: {
    name: "Example Savings Bank",
    address: { lines: ["1 Sample Square"], city: "Exampleton", postalCode: "EX1 2MP" },
  },
  period: { from: "2026-03-01", to: "2026-03-31" },
  currency: "GBP",
  openingBalance: "12480.55",
  lines: Array.from({ length: 44 }, (_, index) => {
    const [description, amount] = MOVES[(index * 5) % 6];
    return {
      date: `2026-03-${String(1 + Math.floor(index * 0.7)).padStart(2, "0")}`,
      description,
      amount: amount + ((index * 7) % 23),
    };
  }),
};

export const receipt = {
  id: "R-20418",
  date: "2026-03-31",
  currency: "EUR",
  seller: {
    name: "Quayside Café",
    address: { lines: ["3 Imaginary Quay"], city: "Port Placeholder" },
    taxId: "IE0000000X",
  },
  customer: { name: "Sample Customer" },
  lines: [
    { description: "2 × Flat white", amount: 7.6, taxRate: 13.5 },
    { description: "Smoked salmon on soda bread, with pickled cucumber", amount: 11.5, taxRate: 13.5 },
    { description: "Sparkling water", amount: 2.8, taxRate: 23 },
    { description: "Tide tables 2026", amount: 6, taxRate: 0 },
  ],
  notes: "Thank you, and a calm crossing.",
};

export const certificate = {
  title: "Certificate of Seamanship",
  recipient: "Alexandra Q. Sample",
  date: "2026-06-19",
  body: "for completing two hundred hours of training in navigation, safety at sea and the handling of passenger vessels",
  sealLine: "Example Maritime Academy",
};

export const payslip = {
  employer: {
    name: "Fictional Ferries Ltd",
    address: { lines: ["400 Imaginary Quay"], city: "Port Placeholder", postalCode: "EX4 0QY" },
    email: "payroll@ferries.example",
  },
  employee: {
    name: "Alexandra Q. Sample",
    address: { lines: ["7 Placeholder Lane"], city: "Exampleton", postalCode: "EX1 2MP" },
    id: "0042",
    jobTitle: "Second officer",
    socialSecurityId: "QQ 12 34 56 C",
  },
  period: { from: "2026-06-01", to: "2026-06-30" },
  payDate: "2026-06-30",
  currency: "GBP",
  earnings: [
    { description: "Salary", amount: "3400.00", ytd: "10200.00" },
    { description: "Overtime", qty: 12.5, unit: "h", rate: "29.42", ytd: "720.79" },
    { description: "Spring bonus", ytd: "500.00" },
  ],
  deductions: [
    { description: "Income tax", amount: "506.20", ytd: "1546.20" },
    { description: "National Insurance", amount: "217.58", ytd: "662.14" },
    { description: "Pension", base: "3767.75", rate: "5%", ytd: "546.04" },
  ],
  employerContributions: [{ description: "Pension", base: "3767.75", rate: "3%", ytd: "327.62" }],
  payments: [{ method: "Bank transfer", account: "Account ending in 5678" }],
  fields: [
    { label: "Tax code", value: "1257L" },
    { label: "Leave left", value: "17 days" },
  ],
};

export const ticket = {
  issuer: { name: "Example Concerts" },
  title: "Harbour Lights",
  subtitle: "The Fictional Philharmonic plays music of the sea",
  date: "2026-06-19",
  time: "19:30",
  venue: { name: "Sample Hall", address: { lines: ["3 Imaginary Quay"], city: "Port Placeholder" } },
  currency: "GBP",
  price: "48.00",
  gate: "B",
  section: "Stalls",
  row: "H",
  tickets: [
    { id: "HL-0619-0214", holder: "Alexandra Sample", category: "Adult", seat: 14 },
    { id: "HL-0619-0215", holder: "Sam Sample", category: "Child", seat: 15, price: "24.00" },
  ],
  terms: "Admits one person, once. No refunds, unless the concert is cancelled.",
};

export const journey = {
  issuer: { name: "Fictional Ferries" },
  id: "FF-7Q2K9X",
  title: "Sailing FF 204",
  date: "2026-07-04",
  from: { name: "Port Placeholder", code: "PPL", time: "08:15" },
  to: { name: "Example Island", code: "EXI", time: "11:40" },
  holder: "Alexandra Sample",
  category: "Foot passenger",
  placement: [
    { label: "Pier", value: 3 },
    { label: "Deck", value: "Upper" },
  ],
  seat: "22A",
  currency: "GBP",
  price: "31.50",
  terms: "Boarding closes 20 minutes before departure.",
};
