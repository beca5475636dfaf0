import fc from "fast-check";
import { Invoice, Receipt, Statement } from "octavo/recipes";
import { expect, test } from "vitest";
import { SEED } from "../support/generated.js";
import { failure, pagesOf } from "../support/pages.js";

const invoice = (items, more?) => ({
  id: 1,
  date: "2026-03-31",
  items: items.map((item) => ({ name: "x", qty: 1, ...item })),
  ...more,
});

test.each([
  [[{ price: 0.1 }, { price: 0.2 }], "USD", "0.30"],
  [[{ price: 1.005 }], "USD", "1.01"],
  [[{ price: "-1.005" }], "USD", "-1.01"],
  [[{ price: "-0.001" }], "USD", "0.00"],
  [[{ price: "2.5" }], "JPY", "3"],
  [[{ price: "1.0005" }], "KWD", "1.001"],
  [[{ price: "10.50" }], "huf", "10.50"],
  [[{ price: "0.01499999999999999999999999", per: 3 }], "USD", "0.00"],
  [[{ qty: 3, price: "9007199254740993.01" }], "USD", "27021597764222979.03"],
  [[{ qty: 2n, price: 5n }], "USD", "10.00"],
  [[], "USD", "0.00"],
])("sums are exact: %o in %s", (items, currency, total) => {
  expect(Invoice.totals(invoice(items, { currency })).total).toBe(total);
});

test("tax is rounded once for each rate, or for each line", () => {
  const data = invoice(new Array(3).fill({ price: "0.03", taxRate: 19 }));
  expect([Invoice.totals(data).tax, Invoice.totals(data, { rounding: "line" }).tax]).toEqual(["0.02", "0.03"]);
});

test("prices that include tax add up to the total", () => {
  expect(
    Invoice.totals(
      invoice([
        { price: "9.99", taxRate: "19.00" },
        { price: 5, taxRate: 0 },
      ]),
      { pricesIncludeTax: true },
    ),
  ).toEqual({
    subtotal: "14.99",
    tax: "1.60",
    total: "14.99",
    withholding: "0.00",
    rounding: "0.00",
    due: "14.99",
    taxes: [
      { name: "Tax", category: "S", rate: "19", base: "8.39", amount: "1.60" },
      { name: "Tax", category: "Z", rate: "0", base: "5.00", amount: "0.00" },
    ],
  });
});

const between = (min, max) => fc.bigInt({ min, max });
const divided = (a, b) => (a < 0n ? -divided(-a, b) : (2n * a + b) / (2n * b));
const sum = (values) => values.reduce((a, b) => a + b, 0n);
function decimal(value, places) {
  const digits = String(value < 0n ? -value : value).padStart(places + 1, "0");
  return `${value < 0n ? "-" : ""}${places ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits}`;
}

// Quantities are in hundredths, prices in ten-thousandths, rates in tenths of a percent, and the rest in minor units.
const rate = fc.constantFrom(0n, 55n, 70n, 190n);
const small = fc.oneof(fc.constant(0n), between(0n, 9999n));
const parts = fc.array(fc.record({ amount: small, rate }), { maxLength: 2 });
const cases = fc.record({
  money: fc.constantFrom(["USD", 2], ["JPY", 0], ["KWD", 3]),
  lines: fc.array(
    fc.record({
      qty: between(-500n, 9999n),
      price: between(-99_999n, 10n ** 8n),
      per: fc.constantFrom(1n, 1n, 3n, 100n),
      discount: small,
      charge: small,
      rate,
    }),
    { minLength: 1, maxLength: 6 },
  ),
  discounts: parts,
  charges: parts,
  paid: small,
  options: fc.record({ rounding: fc.constantFrom("rate", "line"), pricesIncludeTax: fc.boolean() }),
});

test("the totals agree with a calculation in integers, and the printed figures are those and add up", () => {
  fc.assert(
    fc.property(cases, ({ money: [currency, places], lines, discounts, charges, paid, options }) => {
      const unit = 10n ** BigInt(places);
      const amounts = lines.map(({ qty, price, per, discount, charge }) =>
        divided(qty * price * unit + (charge - discount) * per * 10n ** 6n, per * 10n ** 6n),
      );
      const all = [
        ...lines.map(({ rate }, index) => ({ rate, amount: amounts[index] })),
        ...discounts.map((each) => ({ ...each, amount: -each.amount })),
        ...charges,
      ];
      const taxes = [190n, 70n, 55n].map((each) => {
        const own = all.filter(({ rate }) => rate === each).map(({ amount }) => amount);
        const taxOn = (amount) => divided(amount * each, options.pricesIncludeTax ? 1000n + each : 1000n);
        return options.rounding === "line" ? sum(own.map(taxOn)) : taxOn(sum(own));
      });
      const total = sum(all.map(({ amount }) => amount)) + (options.pricesIncludeTax ? 0n : sum(taxes));

      const major = (value) => decimal(value, places);
      const adjusted = (list) =>
        list.map(({ amount, rate }) => ({ name: "Adjustment", amount: major(amount), taxRate: decimal(rate, 1) }));
      const items = lines.map(({ qty, price, per, discount, charge, rate }) => ({
        qty: decimal(qty, 2),
        price: decimal(price, 4),
        per,
        discount: major(discount),
        charge: major(charge),
        taxRate: decimal(rate, 1),
      }));
      const data = invoice(items, {
        currency,
        discounts: adjusted(discounts),
        charges: adjusted(charges),
        paid: major(paid),
      });
      expect(Invoice.totals(data, options)).toMatchObject({
        subtotal: major(sum(amounts)),
        tax: major(sum(taxes)),
        total: major(total),
        due: major(total - paid),
      });

      const printed = pagesOf(Invoice.document(data, { ...options, labels: { taxBase: "Base" } })).flat();
      const figureAt = (index) => BigInt(printed[index].replace(/[^-\d]/g, ""));
      const after = (label) => printed.flatMap((line, index) => (label.test(line) ? figureAt(index + 1) : []));
      const lineAmounts = printed
        .flatMap((line, index) => (/^[\d.]+%$/.test(line) ? figureAt(index + 1) : []))
        .slice(0, lines.length);
      expect(lineAmounts).toEqual(amounts);
      expect(after(/^Total$/)).toEqual([total]);
      expect(sum(lineAmounts) + sum(after(/^(Adjustment|Tax [\d.]+%)$/))).toBe(total);
      expect(after(/^Amount due$/).at(-1)).toBe(total + sum(after(/^Paid$/)));
    }),
    { seed: SEED, numRuns: Number(process.env.RUNS ?? 150) },
  );
});

test("taxes are listed from the highest rate down, and then by category", () => {
  const taxes = [
    { taxCategory: "E", exemptionReason: "Law" },
    { taxRate: 7 },
    { taxRate: 0 },
    { taxRate: 19 },
    { taxCategory: "AE" },
  ];
  const { taxes: listed } = Invoice.totals(invoice(taxes.map((tax) => ({ price: 1, ...tax }))));
  expect(listed.map(({ category, rate }) => category + rate)).toEqual(["S19", "S7", "Z0", "E0", "AE0"]);
});

const off = (...amounts) => ({ discounts: amounts.map((amount) => ({ name: "Off", amount })) });
const at = (price, taxRate?) => ({ price, taxRate });
const basesOf = ({ taxes }) => taxes.map(({ category, rate, base }) => `${category}${rate} ${base}`);

test.each([
  ["one rate", [at(1000, 19)], off(100), {}, ["S19 900.00"], "1071.00"],
  ["two rates", [at(1000, 19), at(500, 7)], off(150), {}, ["S19 900.00", "S7 450.00"], "1552.50"],
  ["an odd cent", [at(1, 7), at(1, 19), at(1, 0)], off(1), {}, ["S19 0.66", "S7 0.67", "Z0 0.67"], "2.18"],
  ["a line with no tax", [at(300, 10), at(100)], off(40), {}, ["S10 270.00"], "387.00"],
  [
    "an exempt line",
    [at(300, 10), { price: 100, taxCategory: "E" }],
    off(40),
    {},
    ["S10 270.00", "E0 90.00"],
    "387.00",
  ],
  [
    "gross prices",
    [at(119, 19), at(107, 7)],
    off("22.60"),
    { pricesIncludeTax: true },
    ["S19 90.00", "S7 90.00"],
    "203.40",
  ],
  ["a return at another rate", [at(1000, 19), at(-200, 7)], off(100), {}, ["S19 900.00", "S7 -200.00"], "857.00"],
  ["a cancellation", [at(-1000, 19), at(-500, 7)], off(-150), {}, ["S19 -900.00", "S7 -450.00"], "-1552.50"],
  [
    "discounts of the whole",
    [at(1, 19), at(1, 7), at(1, 5)],
    off(1, 1, 1),
    {},
    ["S19 0.00", "S7 0.00", "S5 0.00"],
    "0.00",
  ],
  [
    "a charge",
    [at(90, 20)],
    { ...off(50), charges: [{ name: "Post", amount: 10, taxRate: 10 }] },
    {},
    ["S20 45.00", "S10 5.00"],
    "59.50",
  ],
  ["yen", [at(100, 10), at(100, 8)], { ...off(5), currency: "JPY" }, {}, ["S10 97", "S8 98"], "213"],
  ["no tax at all", [at(100)], off(10), {}, [], "90.00"],
])("a discount that states no tax is shared: %s", (_, items, more, options, bases, total) => {
  const totals = Invoice.totals(invoice(items, more), options);
  expect([basesOf(totals), totals.total]).toEqual([bases, total]);
});

test("a shared discount is one row on the page, and its shares add up and are each within a cent", () => {
  const amounts = fc.array(between(1n, 10n ** 9n), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(amounts, between(0n, 10n ** 9n), fc.constantFrom("rate", "line"), (prices, wanted, rounding) => {
      const discount = wanted % (sum(prices) + 1n);
      const items = prices.map((price, index) => at(decimal(price, 2), 20 - index));
      const { taxes } = Invoice.totals(invoice(items, off(decimal(discount, 2))), { rounding });
      const shares = taxes.map(({ base }, index) => prices[index] - BigInt(base.replace(".", "")));
      expect(sum(shares)).toBe(discount);
      for (const [index, share] of shares.entries())
        expect([0n, 1n]).toContain(share - (discount * prices[index]) / sum(prices));
    }),
    { seed: SEED },
  );
  const printed = pagesOf(Invoice.document(invoice([at(1000, 19), at(500, 7)], off(150))))[0].join("|");
  expect(printed).toContain("Subtotal|$1,500.00|Off|-$150.00|Tax 19%|$171.00|Tax 7%|$31.50|Total|$1,552.50");
});

test("a discount needs its rate when it is more than it could be shared among", () => {
  expect(failure(() => Invoice.totals(invoice([at(50, 19)], off(80)))).path).toBe("discounts[0].taxRate");
  expect(failure(() => Invoice.totals(invoice([at(50, 19), at(50, 7)], off(80, 30)))).path).toBe(
    "discounts[1].taxRate",
  );
  expect(failure(() => Invoice.totals(invoice([at(0, 19), at(0, 7)], off(5)))).path).toBe("discounts[0].taxRate");
});

test("on a taxed invoice, a charge must state its tax", () => {
  const charged = (items, taxRate?) => invoice(items, { charges: [{ name: "Post", amount: 10, taxRate }] });
  for (const call of [Invoice.totals, Invoice.document, Invoice.sections])
    expect(failure(() => call(charged([at(100, 19)])))).toMatchObject({
      code: "invalid_input",
      path: "charges[0].taxRate",
      hint: expect.stringContaining("may be 0"),
    });
  expect(Invoice.totals(charged([at(100, 19)], 0)).total).toBe("129.00");
  expect(Invoice.totals(charged([at(100)])).total).toBe("110.00");
});

test.each(["AE", "K"])("so must a charge beside the category %s, whose tax the buyer owes", (taxCategory) => {
  const charged = (tax) => invoice([{ price: 1000, taxCategory }], { charges: [{ name: "Post", amount: 50, ...tax }] });
  for (const call of [Invoice.totals, Invoice.document])
    expect(failure(() => call(charged({})))).toMatchObject({
      path: "charges[0].taxCategory",
      hint: expect.stringContaining(`"${taxCategory}"`),
    });
  expect(Invoice.totals(charged({ taxCategory })).taxes).toMatchObject([{ base: "1050.00" }]);
  expect(Invoice.totals(charged({ taxRate: 0 })).total).toBe("1050.00");
});

const LARGE = Number("12345678901234567890");

test.each([
  [{ id: LARGE }, "id"],
  [{ precedingInvoice: { id: 2 ** 53 } }, "precedingInvoice.id"],
  [{ buyer: { name: "B", address: { postalCode: LARGE } } }, "buyer.address.postalCode"],
  [{ paid: -LARGE }, "paid"],
  [{ paid: 12345678901234.56 }, "paid"],
])("a number that has lost digits is refused: %j", (change, path) => {
  expect(failure(() => Invoice.totals(invoice([at(1)], change)))).toMatchObject({
    path,
    hint: expect.stringContaining("string"),
  });
});

test("the largest exact numbers, and larger strings and bigints, are printed whole", () => {
  const ids = [Number.MAX_SAFE_INTEGER, 12345678901234567890n, "12345678901234567890"];
  for (const id of ids) expect(pagesOf(Invoice.document(invoice([], { id })))[0]).toContain(String(id));
  expect(Invoice.totals(invoice([at(1234567890123.45), at(1.1 * 3e11)])).total).toBe("1564567890123.45");
});

const IBAN = "DE36 0000 0000 0000 0000 00";
const account = {
  account: { name: "A" },
  period: { from: "2026-03-01", to: "2026-03-31" },
  openingBalance: 1,
  lines: [],
};
const sale = { date: "2026-03-31", lines: [] };

test.each([
  [Invoice.document, invoice([]), { locale: "de-DE" }, "de-DE"],
  [Invoice.totals, invoice([]), { locale: "en-CA" }, "en-CA"],
  [Invoice.document, invoice([], { currency: " " }), { locale: "en-AU" }, "en-AU"],
  [Invoice.document, invoice([]), { facturX: "EN16931" }, "e-invoice"],
  [Invoice.xml, invoice([]), {}, "e-invoice"],
  [Invoice.document, invoice([], { payment: { iban: IBAN } }), {}, "IBAN"],
  [Invoice.document, invoice([], { notes: `Pay to ${IBAN} by Friday` }), {}, "IBAN"],
  [Statement.document, account, { locale: "fr" }, "fr"],
  [Statement.document, { ...account, account: { name: "A", number: IBAN } }, {}, "IBAN"],
  [Receipt.document, sale, { locale: "en-GB" }, "en-GB"],
])("dollars are not assumed in case %#", (call, data, options, cause) => {
  expect(failure(() => call(data, options))).toMatchObject({
    code: "invalid_input",
    path: "currency",
    summary: expect.stringContaining(cause),
  });
});

test.each([undefined, "en", "es-US"])("dollars are assumed in the locale %s", (locale) => {
  expect(pagesOf(Invoice.document(invoice([at(5)]), { locale }))[0]).toContain("$5.00");
});

test.each([
  [" eur ", "€5.00"],
  ["€", "€5.00"],
  ["Euro", "€5.00"],
  ["£", "£5.00"],
  ["US$", "$5.00"],
])("the currency %j is read as it is typed", (currency, text) => {
  expect(pagesOf(Invoice.document(invoice([at(5)], { currency })))[0]).toContain(text);
});

test.each([
  ["$", "USD or CAD or AUD"],
  ["¥", "JPY or CNY"],
  ["kr", "SEK or NOK or DKK or ISK"],
])("the currency %j is ambiguous, and the error names the candidates", (currency, candidates) => {
  expect(failure(() => Invoice.totals(invoice([at(5)], { currency })))).toMatchObject({
    path: "currency",
    summary: expect.stringContaining(candidates),
  });
});
