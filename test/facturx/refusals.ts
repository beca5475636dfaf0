// Data that breaks a rule of the Schematron: the rule, the field at fault, the data, and any options.
import { changed, full, ordinary, UNREGISTERED } from "./invoices.js";

const item = { name: "Rope", qty: 1, price: 1000 };
const fee = { name: "Fee", amount: 5 };
const only = (tax) => ({ ...full, items: [{ ...item, ...tax }], discounts: null, charges: null });
const without = (data, ...paths) => changed(data, ...paths.map((path) => [path, null]));
const set = (rule, path, value, data = full) => [rule, path.replace(/\.(\d+)/, "[$1]"), changed(data, [path, value])];
const noSellerIds = (tax) => without(only(tax), "seller.taxId", "seller.taxNumber");
const outside = { ...only({ taxCategory: "O" }), ...UNREGISTERED };

const under = (options, refusals) => refusals.map((refusal) => [...refusal, options]);
const [german, french, belgian, dutch, danish, swedish] = ["DE", "FR", "BE", "NL", "DK", "SE"].map((country) =>
  ordinary(country),
);
const creditNote = (data) => ({ ...data, kind: "credit-note" });
const withScheme = (scheme) => changed(belgian, ["buyer.endpoint.scheme", scheme]);
const delivered = { ...german, delivery: { address: german.buyer.address } };

const germanRules = (nameOf) => [
  set(nameOf(2), "seller.contact", null, german),
  set(nameOf(3), "seller.address.city", null, german),
  set(nameOf(4), "seller.address.postalCode", null, german),
  set(nameOf(5), "seller.contact.name", null, german),
  set(nameOf(6), "seller.contact.phone", null, german),
  set(nameOf(7), "seller.contact.email", null, german),
  set(nameOf(8), "buyer.address.city", null, german),
  set(nameOf(9), "buyer.address.postalCode", null, german),
  set(nameOf(10), "delivery.address.city", null, delivered),
  set(nameOf(11), "delivery.address.postalCode", null, delivered),
  set(nameOf(15), "reference", null, { ...german, purchaseOrder: "7" }),
  set(nameOf(18), "payment.terms", "#1: pay soon", german),
  set(nameOf(27), "seller.contact.phone", "none", german),
  set(nameOf(28), "seller.contact.email", "alex at example.com", german),
  set("PEPPOL-EN16931-R010", "buyer.endpoint", null, without(german, "buyer.contact")),
  set("PEPPOL-EN16931-R055", "taxCurrency.amount", -1, { ...german, taxCurrency: { currency: "SEK" } }),
];

const XRECHNUNG = germanRules((number) => `BR-DE-${number}`);

const PEPPOL = [
  ...germanRules((number) => `DE-R-${String(number).padStart(3, "0")}`),
  set("PEPPOL-EN16931-R003", "reference", null, belgian),
  set("PEPPOL-EN16931-R020", "seller.endpoint", null, belgian),
  set("PEPPOL-EN16931-CL007", "currency", "XCG", belgian),
  set("PEPPOL-EN16931-CL008", "buyer.endpoint.scheme", "EM", belgian),
  ...Object.entries({
    40: "0088",
    41: "0192",
    42: "0184",
    43: "0208",
    44: "0201",
    45: "0210",
    49: "0007",
    50: "0151",
  }).map(([number, scheme]) => set(`PEPPOL-COMMON-R0${number}`, "buyer.endpoint.id", "0000000098", withScheme(scheme))),
  set("PEPPOL-COMMON-R047", "buyer.endpoint.id", "IT00000000019", withScheme("0211")),
  set("DK-R-002", "seller.legalId", null, danish),
  set("DK-R-014", "seller.legalId", "1", danish),
  ["DK-R-006", "payment.bic", { ...danish, currency: "DKK" }],
  set("DK-R-016", "items", [{ ...item, qty: -1, taxRate: 25 }], creditNote(danish)),
  ["GR-R-004-1", "seller", changed(belgian, ["seller.taxId", "EL000000000"], ["seller.address.country", "GR"])],
  set("IS-R-002", "seller.legalId", null, ordinary("IS")),
  set("IS-R-005", "buyer.address.lines", [], ordinary("IS")),
  set("IT-R-001", "seller.taxNumber", "1", ordinary("IT")),
  set("IT-R-003", "seller.address.city", null, ordinary("IT")),
  ["NL-R-001", "precedingInvoice", creditNote(dutch)],
  set("NL-R-002", "seller.address.lines", null, dutch),
  set("NL-R-005", "buyer.legalId", "1", dutch),
  set("NL-R-007", "payment.iban", null, dutch),
  set("NO-R-001", "seller.taxId", "NO999999999", ordinary("NO")),
  set("SE-R-001", "seller.taxId", "SE1", swedish),
  set("SE-R-005", "seller.taxNumber", "1", swedish),
  set("SE-R-006", "items.0.taxRate", 20, swedish),
  set("SE-R-013", "seller.legalId", "000000-001", swedish),
];

const FRANCE = [
  set("BR-FR-01", "id", "1".repeat(36), french),
  set("BR-FR-02", "id", "F 2026.1", french),
  set("BR-FR-03", "delivery.date", "1999-12-31", french),
  set("BR-FR-10", "seller.legalId", "HRB 00000", german),
  set("BR-FR-12", "buyer.endpoint", null, without(ordinary("FR", "DE"), "buyer.contact")),
  set("BR-FR-16", "items.0.taxRate", 19, french),
  set("BR-FR-23", "buyer.endpoint.id", "a b", french),
  set("BR-FR-25", "buyer.endpoint.id", "1".repeat(126), french),
  set("BR-FR-32", "buyer.legalId", "1", changed(french, ["buyer.legalIdScheme", "0002"])),
  ["BR-FR-CO-05", "precedingInvoice", creditNote(french)],
  set("BR-FR-CO-07", "dueDate", "2026-03-01", french),
  ["BR-FR-CO-12", "taxCurrency", { ...french, currency: "CHF" }],
  set("BR-FR-DEC-02", "items.0.qty", "0.00001", french),
];

export const REFUSALS = [
  set("BR-06", "seller", null),
  set("BR-07", "buyer", null),
  set("BR-08", "seller.address", null),
  set("BR-09", "seller.address.country", " "),
  set("BR-10", "buyer.address", null),
  set("BR-11", "buyer.address.country", null),
  set("BR-57", "delivery.address.country", null),
  set("BR-CL-14", "buyer.address.country", "Ireland"),
  set("BR-CO-09", "seller.taxId", "123456789"),
  set("BR-CL-11", "buyer.legalIdScheme", "SIREN"),
  set("BR-CO-26", "seller.legalId", null, without(full, "seller.taxId")),
  set("BR-CL-04", "currency", "ANG"),
  set("BR-DEC-14", "currency", "KWD"),
  set("BR-16", "items", []),
  set("BR-DEC-24", "items.1.discount", "0.005"),
  set("BR-DEC-27", "items.1.charge", "0.005"),
  set("BR-CO-04", "items.2.taxRate", null),
  set("BR-37", "charges.0.taxRate", null),
  set("BR-CO-17", "items.0.taxRate", "0.19"),
  set("BR-S-05", "items.0.taxRate", 0, only({ taxCategory: "S" })),
  set("BR-S-10", "items.0.exemptionReason", "Article 0"),
  set("BR-Z-10", "items.0.exemptionReason", "Article 0", only({ taxRate: 0 })),
  ["BR-S-02", "seller.taxId", noSellerIds({ taxRate: 19 })],
  ["BR-Z-02", "seller.taxId", noSellerIds({ taxRate: 0 })],
  ["BR-E-02", "seller.taxId", noSellerIds({ taxCategory: "E" })],
  ["BR-AE-02", "buyer.taxId", without(only({ taxCategory: "AE" }), "buyer.taxId", "buyer.legalId")],
  set("BR-G-02", "seller.taxId", null, only({ taxCategory: "G" })),
  set("BR-G-03", "seller.taxId", null, { ...full, discounts: [{ ...fee, taxCategory: "G" }] }),
  set("BR-IC-02", "buyer.taxId", null, only({ taxCategory: "K" })),
  set("BR-IC-04", "buyer.taxId", null, { ...full, charges: [{ ...fee, taxCategory: "K" }] }),
  ["BR-IC-11", "delivery.date", without(only({ taxCategory: "K" }), "delivery.date", "period")],
  ["BR-IC-12", "delivery.address.country", without(only({ taxCategory: "K" }), "delivery.address")],
  set("BR-O-02", "buyer.taxId", "IE0000000X", outside),
  ["BR-O-12", "items[1].taxCategory", changed(outside, ["items.1", { ...item, taxRate: 19 }])],
  ["BR-O-14", "charges[0].taxCategory", { ...outside, charges: [{ ...fee, taxRate: 19 }] }],
  [
    "BR-S-09",
    "options.rounding",
    { ...full, items: Array(300).fill({ ...item, price: "0.02", taxRate: 19 }) },
    { rounding: "line" },
  ],
  set("BR-CL-25", "buyer.endpoint.scheme", "GLN", ordinary("DE")),
  ["BR-CL-05", "taxCurrency.currency", { ...full, taxCurrency: { currency: "ANG", amount: 1 } }],
  ["BR-DEC-15", "taxCurrency", { ...full, taxCurrency: { currency: "KWD", amount: "1.005" } }],
  ["BR-DEC-14", "options.decimals", full, { decimals: 3 }],
  ["BR-CO-16", "withholding", { ...full, withholding: [{ name: "IRPF", rate: 15 }] }],
  ...["cii", "ubl"].flatMap((syntax) => under({ profile: "xrechnung", syntax }, XRECHNUNG)),
  ...under({ profile: "peppol" }, PEPPOL),
  ...under({ profile: "fr" }, FRANCE),
];
