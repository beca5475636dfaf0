// Data for e-invoices: one with every field, and generated ones, sound and spoiled.
import fc from "fast-check";
import { invoice } from "../../docs/examples/samples.mjs";

export const full = {
  ...invoice,
  seller: { ...invoice.seller, taxNumber: "00/000/00000", legalId: "HRB 00000", phone: "+49 000 0000" },
  buyer: { ...invoice.buyer, legalId: "000000000", legalIdScheme: "0002" },
  delivery: {
    date: "2026-03-27",
    name: "MV Example, berth 4",
    address: { lines: ["1 Sample Dock"], postalCode: "00000", city: "Exempleville", country: "FR" },
  },
  period: { from: "2026-03-01", to: "2026-03-27" },
  precedingInvoice: { id: "2026-0098", date: "2026-02-27" },
  payment: { ...invoice.payment, reference: "RF18 5390 0754 7034" },
};

/** Every profile, in every syntax that it has. */
export const FORMATS = [
  { profile: "en16931", syntax: "cii" },
  { profile: "en16931", syntax: "ubl" },
  { profile: "xrechnung", syntax: "cii" },
  { profile: "xrechnung", syntax: "ubl" },
  { profile: "peppol", syntax: "ubl" },
  { profile: "fr", syntax: "cii" },
  { profile: "fr", syntax: "ubl" },
];

const company = (country, taxId, legalId, scheme, id) => ({
  name: `Example ${country}`,
  address: { lines: ["1 Sample Street"], postalCode: "0000", city: "Exampleton", country },
  taxId,
  legalId,
  endpoint: { scheme, id },
  contact: { name: "Alex Sample", phone: "+00 000 0000", email: "alex@example.com" },
});

/** A company in each country that has rules of its own. The ids are made up, with the right check digits. */
export const COMPANIES = {
  BE: company("BE", "BE0000000097", "0000.000.097", "0208", "0000.000.097"),
  DE: company("DE", "DE000000000", "HRB 00000", "9930", "DE000000000"),
  DK: company("DK", "DK00000000", "00 00 00 00", "0184", "00000000"),
  FR: company("FR", "FR12000000000", "000 000 000", "0225", "000000000"),
  IS: company("IS", "IS00000", "000000-0000", "0196", "0000000000"),
  IT: company("IT", "IT00000000018", "XX-000000", "0211", "IT00000000018"),
  NL: company("NL", "NL000000000B00", "00000000", "0106", "00000000"),
  NO: company("NO", "NO999999999MVA", "999999999", "0192", "999 999 999"),
  SE: company("SE", "SE000000001801", "000000-0018", "0007", "0000000018"),
};

/** An ordinary, complete invoice between two companies. */
export const ordinary = (from, to = from) => ({
  id: "2026-0142",
  date: "2026-03-31",
  dueDate: "2026-04-30",
  currency: "EUR",
  reference: "00000000-0000-00",
  seller: COMPANIES[from],
  buyer: { ...COMPANIES[to], name: "Sample Shop" },
  delivery: { date: "2026-03-27" },
  items: [{ name: "Rope", qty: 2, price: "50.00", taxRate: from === "SE" ? 25 : 20 }],
  payment: { iban: "DE36 0000 0000 0000 0000 00" },
});

/** For invoices outside the scope of VAT. */
export const UNREGISTERED = { seller: { ...full.seller, taxId: null }, buyer: { ...full.buyer, taxId: null } };

export const CATEGORIES = ["S", "Z", "E", "AE", "K", "G", "O"];

const decimal = (min, max, places) =>
  fc
    .integer({ min: min * 10 ** places, max: max * 10 ** places })
    .map((count) => (count / 10 ** places).toFixed(places));
const maybe = (arbitrary) => fc.option(arbitrary, { freq: 2 });
const words = fc.constantFrom("Rope", "Müller & <Söhne>", "]]> \"a\" 'b' &amp;", "two\r\nlines", "#123# x", "Ωμέγα");

const percent = fc.constantFrom("10%", "2.5%", "33.333%");

const taxIn = (categories, rates) =>
  fc
    .tuple(fc.constantFrom(...categories), fc.constantFrom(...rates), maybe(words), fc.constantFrom(0, 0, "VAT", "TVA"))
    .map(([taxCategory, taxRate, exemptionReason, name]) => {
      if (taxCategory === "S") return name ? { taxes: [{ name, rate: taxRate }] } : { taxRate };
      return taxCategory === "Z" ? { taxRate: 0 } : { taxCategory, exemptionReason };
    });

const ITEM = {
  name: words,
  description: maybe(words),
  qty: fc.oneof(decimal(-3, 20, 0), decimal(-10, 5000, 3)),
  unit: maybe(fc.constantFrom("HUR", "kg", "hours", "XBX", " ")),
  price: fc.oneof(decimal(0, 1, 4), decimal(-100, 3000, 2)),
  per: maybe(fc.constantFrom(1, 3, 100, "0.5")),
  discount: maybe(fc.oneof(decimal(0, 20, 2), percent)),
  charge: maybe(fc.oneof(decimal(0, 20, 2), percent)),
  sku: maybe(words),
  hsn: maybe(fc.constant("5607")),
  group: maybe(words),
};

const FACTS = {
  kind: fc.constantFrom("invoice", "credit-note"),
  currency: fc.constantFrom("EUR", "EUR", "CHF", "JPY"),
  status: maybe(fc.constantFrom("overdue", "Copy")),
  notes: maybe(words),
  purchaseOrder: maybe(words),
  validUntil: maybe(fc.constant("2026-12-31")),
  fields: fc.array(fc.record({ label: words, value: maybe(words) }), { maxLength: 2 }),
  taxCurrency: fc.record({ currency: fc.constant("EUR"), exchangeRate: decimal(1, 2, 4) }),
  payments: fc.array(fc.record({ amount: decimal(0, 900, 2), name: maybe(words) }), { maxLength: 2 }),
};

/** Sellers and buyers, and tax rates, that a profile takes. */
function settingsOf(profile) {
  const between = (seller, buyer, rates = [19, 7, "5.5", "2.1", 25, 100]) => ({ seller, buyer, rates });
  const { DE, FR, BE, SE } = COMPANIES;
  if (profile === "fr") return [FR, DE].map((buyer) => between(FR, buyer, [20, 10, "5.5", "2.1"]));
  if (profile === "xrechnung") return [DE, BE].map((buyer) => between(DE, buyer));
  if (profile !== "peppol") return [between(full.seller, full.buyer)];
  return Object.values(COMPANIES).flatMap((seller) =>
    [seller, BE].map((buyer) => between(seller, buyer, seller === SE ? [25, 12, 6] : undefined)),
  );
}

/** Each category but O, which must stand alone, may be mixed with the standard one. */
function soundData(category, { seller, buyer, rates }) {
  const categories = category === "O" ? ["O"] : [category, category, "S"];
  const taxed = (fields, among = categories) =>
    fc.tuple(fc.record(fields), taxIn(among, rates)).map(([part, tax]) => ({ ...part, ...tax }));
  const few = (each) => fc.array(each, { maxLength: 2 });
  const [fixed, any] = [decimal(-5, 90, 3), fc.oneof(decimal(-5, 90, 3), percent)];
  const data = fc.record({
    ...FACTS,
    items: fc.tuple(taxed(ITEM, [category]), few(taxed(ITEM))).map((items) => items.flat()),
    discounts: fc
      .tuple(few(taxed({ name: words, amount: fixed })), few(fc.record({ name: words, amount: any })))
      .map((lists) => lists.flat()),
    charges: few(taxed({ name: words, amount: any })),
  });
  const noVatId = category === "O" && { taxId: null };
  return data.map((fields) => {
    const { items, discounts, kind } = fields;
    // A discount that states no tax must not exceed what it is shared among, and a Danish credit note is never negative.
    const isLarge =
      discounts.some((each) => Object.keys(each).length === 2) || (kind === "credit-note" && seller === COMPANIES.DK);
    const parties = { seller: { ...seller, ...noVatId }, buyer: { ...buyer, ...noVatId } };
    const large = isLarge ? [{ ...items[0], qty: 1000, price: 3000, per: 1 }] : [];
    return { ...full, paid: null, ...parties, ...fields, items: [...items, ...large] };
  });
}

/** Sound data with its options, which include the format. */
export function soundInvoices(format) {
  const data = fc
    .tuple(fc.constantFrom(...CATEGORIES), fc.constantFrom(...settingsOf(format.profile)))
    .chain((choice) => soundData(...choice));
  const rounding = fc.record({
    rounding: fc.constantFrom("rate", "line"),
    pricesIncludeTax: fc.boolean(),
    cashRounding: maybe(fc.constant("0.05")),
  });
  return fc.tuple(data, rounding, fc.constantFrom("en", "de", "fr")).map(([fields, options, locale]) => {
    if (fields.currency !== "JPY") return [fields, { ...format, locale, ...options }];
    // A few roundings to a whole yen, as for each line or each name of a tax, can stray further than BR-S-09 allows.
    const unnamed = (entries) =>
      entries.map(({ taxes, ...rest }) => (taxes ? { ...rest, taxRate: taxes[0].rate } : rest));
    const [items, discounts, charges] = [fields.items, fields.discounts, fields.charges].map(unnamed);
    return [
      { ...fields, items, discounts, charges },
      { ...format, locale },
    ];
  });
}

const ABSENT = [null, "", " "];
const partyChanges = (role) => ({
  [role]: [null, { name: "N" }, { name: "N", address: { country: "FR" } }],
  [`${role}.address.country`]: [...ABSENT, "Germany", "de", "UK", "EL", "XI", "SS", ...Object.keys(COMPANIES)],
  [`${role}.address.city`]: ABSENT,
  [`${role}.address.postalCode`]: ABSENT,
  [`${role}.address.lines`]: [[" ", null, "a", "b", "c", "d"], ["\u0000"], []],
  [`${role}.taxId`]: [...ABSENT, "123456", "de 000", "EL000", "D", "FR00", "NO000000000", "SE1", "IT1"],
  [`${role}.taxNumber`]: [...ABSENT, "00/000", "Godkänd för F-skatt", "XXXXXX00X00X000X"],
  [`${role}.legalId`]: [...ABSENT, "1234", "000 000 000 00000", "RCS Exemple B 000 000 000", "00000000"],
  [`${role}.legalIdScheme`]: [...ABSENT, "0092", "0248", "0249", "SIREN", "0002", "0009", "0208", "0190"],
  [`${role}.endpoint`]: [null, { scheme: "em", id: "a@example.com" }, { scheme: 88, id: "0000000000017" }],
  [`${role}.endpoint.scheme`]: "0002 0007 0088 0151 0184 0192 0201 0208 0210 0211 0219 0225 0248 9999".split(" "),
  [`${role}.endpoint.id`]: ["1", "a b", "-", "x".repeat(126), "51824753556"],
  [`${role}.contact`]: [null, { name: "N" }],
  [`${role}.contact.phone`]: [null, "12", "n/a"],
  [`${role}.contact.email`]: [null, "a@b", "ä@example.com", "a@example.com, b@example.com"],
  [`${role}.email`]: ["office@example.com"],
});
const taxChanges = (at) => ({
  [`${at}.taxCategory`]: [null, ...CATEGORIES],
  [`${at}.taxRate`]: [null, 0, "0.19", "0.5", 21, "33.3333333333333333333333333"],
  [`${at}.taxes`]: [[], [{ name: "VAT", rate: 0 }], [{ name: "VAT", rate: 20, compound: true }]],
  [`${at}.exemptionReason`]: [...ABSENT, "Article 0"],
});
const CHANGES = Object.entries({
  ...partyChanges("seller"),
  ...partyChanges("buyer"),
  ...taxChanges("items.0"),
  ...taxChanges("discounts.0"),
  ...taxChanges("charges.0"),
  currency: ["KWD", "ANG", "BGN", "ISK", "XCG", "HUF"],
  id: ["A 1", "A.1", "x".repeat(36), "a_b/C+1"],
  date: ["1999-12-31", "2026-05-01"],
  reference: ABSENT,
  purchaseOrder: ABSENT,
  status: ["paid"],
  france: [{}, { supply: "goods", latePayment: "#1#" }],
  taxCurrency: [
    null,
    { currency: "KWD", exchangeRate: "0.3333" },
    ...[-1, 0, 1].map((amount) => ({ currency: "SEK", amount })),
  ],
  items: [[]],
  "items.0.name": ["\ud800", "\uffff", "😀", "\u0085"],
  "items.0.price": [-1, 0, "9999999.99", 1e25, "0.00000125", `0.${"3".repeat(28)}`],
  "items.0.per": ["0.00001"],
  "items.0.qty": [0, 1 / 3, 1e-25, 1e9],
  "items.0.unit": ["bundles", "hur", "m²", "A B"],
  "items.0.discount": ["0.005", "1.500", -4, "100%", `${100 / 3}%`],
  payments: [null, [{ amount: -1 }], [{ amount: 1e25 }]],
  dueDate: [null],
  payment: [null, { bic: "XXXXDEXX" }, { iban: "", terms: " " }, { reference: "R" }, { url: "https://pay.example" }],
  "payment.bic": [null],
  "payment.bank": [[{ label: "Account", value: 1 }]],
  "payment.terms": [
    "#SKONTO#TAGE=14#PROZENT=2.00#",
    "Net 30\r\n#SKONTO#TAGE=7#PROZENT=2.00#\r\nThanks",
    "#1 rule",
    "a #b# c",
    "#SKONTO#TAGE=7#PROZENT=2.00#\na #b# c",
  ],
  delivery: [null, {}, { name: "Dock" }, { address: {} }, { date: "0001-01-01" }],
  period: [null],
  precedingInvoice: [null, { id: 1 }],
}).flatMap(([path, values]) => values.map((value) => [path, value]));

/** A copy with a value at a path such as "items.0.qty", if what would hold it is there. */
export function changed(data, ...changes) {
  const copy = JSON.parse(JSON.stringify(data));
  for (const [path, value] of changes) {
    const keys = path.split(".");
    const owner = keys.slice(0, -1).reduce((each, key) => each?.[key], copy);
    if (owner) owner[keys.at(-1)] = structuredClone(value);
  }
  return copy;
}

/** Sound data with a few changes, which may or may not leave it valid. */
export const doubtfulInvoices = (format) =>
  fc
    .tuple(soundInvoices(format), fc.array(fc.constantFrom(...CHANGES), { minLength: 1, maxLength: 4 }))
    .map(([[data, options], changes]) => [changed(data, ...changes), options]);
