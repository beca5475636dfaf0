// Several taxes, percentages, withholding, rounding and payments.
import fc from "fast-check";
import { layout } from "octavo";
import { Invoice, Receipt } from "octavo/recipes";
import { describe, expect, test } from "vitest";
import { SEED } from "../support/generated.js";
import { failure, pagesOf } from "../support/pages.js";

const invoice = (items, more?) => ({
  id: 1,
  date: "2026-03-31",
  items: items.map((item) => ({ name: "x", qty: 1, ...item })),
  ...more,
});
const linesOf = (data, options?) =>
  pagesOf(Invoice.document(data, options))
    .flat()
    .map((line) => line.replace(/\s/g, " "));
/** The lines from `label` on, which in the totals are labels and amounts in turn. */
const from = (label, count, lines) => lines.slice(lines.lastIndexOf(label), lines.lastIndexOf(label) + count);
const taxesOf = (data, options?) =>
  Invoice.totals(data, options).taxes.map(({ name, rate, base, amount }) => `${name} ${rate}% of ${base}: ${amount}`);
const faultsOf = (run) => failure(run).details.faults.map(({ path, message }) => `${path}: ${message}`);

const GST = { name: "GST", rate: 5 };
const QST = { name: "QST", rate: "9.975" };

describe("named taxes", () => {
  test("each is rounded on its own, and has its own line", () => {
    const data = invoice([{ qty: 2, price: "5.05", taxes: [GST, QST] }]);
    expect(taxesOf(data)).toEqual(["GST 5% of 10.10: 0.51", "QST 9.975% of 10.10: 1.01"]);
    expect(from("Subtotal", 8, linesOf(data))).toEqual(
      ["Subtotal", "$10.10", "GST 5%", "$0.51", "QST 9.975%", "$1.01", "Total", "$11.62"], // 14.975% at once gives 11.61.
    );
  });

  test("a compound tax is also charged on those before it", () => {
    const data = invoice([{ price: 100, taxes: [GST, { name: "PST", rate: 10, compound: true }] }]);
    expect(taxesOf(data)).toEqual(["GST 5% of 100.00: 5.00", "PST 10% of 105.00: 10.50"]);
    expect(from("PST 10%", 3, linesOf(data).slice(0, linesOf(data).indexOf("Subtotal")))).toEqual([
      "PST 10%",
      "$105.00",
      "$10.50",
    ]);
    expect(taxesOf(invoice([{ ...data.items[0], price: "115.50" }]), { pricesIncludeTax: true })).toEqual(
      taxesOf(data),
    );
  });

  test("a tax that stands beside different others is still rounded once", () => {
    const data = invoice([
      { price: "0.10", taxes: [GST] },
      { price: "0.10", taxes: [GST, QST] },
    ]);
    expect(taxesOf(data)[0]).toBe("GST 5% of 0.20: 0.01");
    expect(taxesOf(data, { rounding: "line" })[0]).toBe("GST 5% of 0.20: 0.02");
  });

  test("equal rates in a gross price give equal amounts", () => {
    const taxes = ["CGST", "SGST"].map((name) => ({ name, rate: 9 }));
    expect(taxesOf(invoice([{ price: 100, taxes }]), { pricesIncludeTax: true })).toEqual([
      "CGST 9% of 84.74: 7.63",
      "SGST 9% of 84.74: 7.63",
    ]);
  });

  test("with many rates, the totals have a line for each name, and a table has the rates", () => {
    const items = [2.5, 6, 9].map((rate) => ({ price: 100, taxes: ["CGST", "SGST"].map((name) => ({ name, rate })) }));
    const lines = linesOf(invoice(items));
    expect(from("Subtotal", 6, lines)).toEqual(["Subtotal", "$300.00", "CGST", "$17.50", "SGST", "$17.50"]);
    expect(from("SGST 9%", 3, lines)).toEqual(["SGST 9%", "$100.00", "$9.00"]);
  });

  test("a discount with no tax lowers each of them", () => {
    const items = [{ price: 300, taxes: [GST, QST] }, { price: 100, taxes: [GST] }, { price: 100 }];
    expect(taxesOf(invoice(items, { discounts: [{ name: "Off", amount: 50 }] }))).toEqual([
      "GST 5% of 360.00: 18.00",
      "QST 9.975% of 270.00: 26.93",
    ]);
  });

  test("a charge must say whether it is taxed, and an empty list says no", () => {
    const withCharge = (tax) =>
      invoice([{ price: 100, taxes: [GST] }], { charges: [{ name: "Post", amount: 10, ...tax }] });
    expect(failure(() => Invoice.totals(withCharge({}))).path).toBe("charges[0].taxes");
    expect(Invoice.totals(withCharge({ taxes: [] })).total).toBe("115.00");
  });

  test("a receipt takes them too", () => {
    const lines = pagesOf(
      Receipt.document({ date: "2026-03-31", lines: [{ description: "x", amount: "10.10", taxes: [GST, QST] }] }),
    );
    expect(from("GST 5%", 6, lines.flat())).toEqual(["GST 5%", "$0.51", "QST 9.975%", "$1.01", "Total", "$11.62"]);
  });

  test.each([
    [{ taxRate: 5, taxes: [GST] }, "items[0].taxRate: the line also has taxes"],
    [{ taxes: [GST, GST] }, "items[0].taxes[1]: the line has this tax twice"],
    [{ taxes: [{ rate: 5 }] }, "items[0].taxes[0].name: it is required"],
    [
      { taxes: [GST], taxCategory: "E" },
      "items[0].taxes[0].rate: expected 0 in the category E, which bears no tax, but got 5",
    ],
  ])("%j is refused", (tax, fault) => {
    expect(faultsOf(() => Invoice.totals(invoice([{ price: 1, ...tax }])))).toEqual([fault]);
  });
});

describe("percentages", () => {
  test.each([
    [{ qty: 2, price: "5.05", discount: "10%" }, "9.09"],
    [{ price: "0.125", discount: "100%" }, "0.00"],
    [{ price: 200, discount: "2.5 %", charge: "150%" }, "495.00"],
    [{ qty: -1, price: 100, discount: "10%" }, "-90.00"],
    [{ qty: 250, price: 8, per: 100, discount: "50%", charge: 1 }, "11.00"],
  ])("the line %j comes to %s", (item, total) => {
    expect(Invoice.totals(invoice([item])).total).toBe(total);
  });

  const items = [
    { price: 1000, taxRate: 19 },
    { price: 500, taxRate: 7 },
  ];

  test("on the invoice they are of the subtotal, and the page shows the rate", () => {
    const data = invoice(items, {
      discounts: [{ name: "Loyalty", amount: "10%" }],
      charges: [{ name: "Fuel", amount: "2%", taxRate: 19 }],
    });
    expect(taxesOf(data)).toEqual(["Tax 19% of 930.00: 176.70", "Tax 7% of 450.00: 31.50"]);
    expect(from("Loyalty 10%", 4, linesOf(data))).toEqual(["Loyalty 10%", "-$150.00", "Fuel 2%", "$30.00"]);
  });

  test("a discount that states a tax is of the items with that tax", () => {
    const at = (taxRate) => invoice(items, { discounts: [{ name: "Books", amount: "10%", taxRate }] });
    expect(taxesOf(at(7))).toEqual(["Tax 19% of 1000.00: 190.00", "Tax 7% of 450.00: 31.50"]);
    expect(failure(() => Invoice.totals(at(5))).path).toBe("discounts[0].taxRate");
  });

  test.each(["101%", "-5%", "%", "ten%"])("the discount %s is refused", (discount) => {
    expect(failure(() => Invoice.totals(invoice([{ price: 1, discount }]))).path).toBe("items[0].discount");
  });
});

describe("what is due", () => {
  const items = [{ price: 1000, taxRate: 21 }];

  test("withholding is of the net amount, and lowers what is due but not the total", () => {
    const data = invoice(items, {
      discounts: [{ name: "Off", amount: 100 }],
      withholding: [{ name: "IRPF", rate: 15 }],
    });
    expect(Invoice.totals(data)).toMatchObject({ total: "1089.00", withholding: "135.00", due: "954.00" });
    expect(from("Total", 6, linesOf(data))).toEqual([
      "Total",
      "$1,089.00",
      "IRPF 15%",
      "-$135.00",
      "Amount due",
      "$954.00",
    ]);
    const gross = { ...data, items: [{ ...data.items[0], price: 1210 }], discounts: null };
    expect(Invoice.totals(gross, { pricesIncludeTax: true }).withholding).toBe("150.00");
  });

  test.each([
    ["10.02", "-0.02", "10.00"],
    ["10.03", "0.02", "10.05"],
    ["10.05", "0.00", "10.05"],
    ["-10.03", "-0.02", "-10.05"],
  ])("cash rounding takes %s by %s to %s", (price, rounding, due) => {
    expect(Invoice.totals(invoice([{ price }]), { cashRounding: "0.05" })).toMatchObject({
      total: price,
      rounding,
      due,
    });
  });

  test("cash rounding has a line, on a receipt too, and cannot have more decimals than the amounts", () => {
    const options = { cashRounding: 0.05 };
    expect(from("Total", 6, linesOf(invoice([{ price: "10.03" }]), options))).toEqual([
      "Total",
      "$10.03",
      "Rounding",
      "$0.02",
      "Amount due",
      "$10.05",
    ]);
    const receipt = Receipt.document({ date: "2026-03-31", lines: [{ description: "x", amount: "10.03" }] }, options);
    expect(from("Rounding", 4, pagesOf(receipt).flat())).toEqual(["Rounding", "$0.02", "Paid", "$10.05"]);
    expect(failure(() => Invoice.totals(invoice(items), { cashRounding: "0.025" })).path).toBe("options.cashRounding");
  });

  test("with no decimals, every amount is whole", () => {
    const data = invoice([{ qty: 3, price: "15000.50", taxRate: 11 }], { currency: "IDR" });
    expect(Invoice.totals(data, { decimals: 0 })).toMatchObject({ subtotal: "45002", tax: "4950", due: "49952" });
    expect(linesOf(data, { decimals: 0 })).toEqual(
      expect.arrayContaining(["IDR 15,000.50", "IDR 45,002", "IDR 49,952"]),
    );
  });

  test("each payment has a line, and many have a table", () => {
    const payments = [
      { amount: 200, date: "2026-03-02" },
      { amount: 10, name: "Card" },
    ];
    expect(from("Total", 8, linesOf(invoice(items, { payments })))).toEqual([
      "Total",
      "$1,210.00",
      "Paid Mar 2, 2026",
      "-$200.00",
      "Card",
      "-$10.00",
      "Amount due",
      "$1,000.00",
    ]);
    const many = Array.from({ length: 7 }, (_, index) => ({ amount: 1, name: `Part ${index}` }));
    expect(linesOf(invoice(items, { payments: many }))).toEqual(expect.arrayContaining(["-$7.00", "Part 0", "Part 6"]));
    expect(failure(() => Invoice.totals(invoice(items, { payments, paid: 200 }))).path).toBe("paid");
  });

  test('the status "paid" leaves nothing due, and is doubted if the payments say otherwise', () => {
    const data = invoice([{ price: "10.03" }], { status: "Paid" });
    expect(Invoice.totals(data, { cashRounding: "0.05" })).toMatchObject({ rounding: "0.02", due: "0.00" });
    expect(layout(Invoice.document({ ...data, paid: 5 })).diagnostics).toMatchObject([
      { type: "doubtful_data", path: "status" },
    ]);
  });

  test("the tax is also stated in a second currency", () => {
    const data = invoice(items, { taxCurrency: { currency: "jpy", exchangeRate: "151.237" } });
    expect(Invoice.totals(data).taxCurrency).toEqual({ currency: "JPY", amount: "31760" });
    expect(linesOf(data).join(" ")).toContain("Tax in JPY (1 USD = 151.237 JPY) ¥31,760");
    const stated = { ...data, taxCurrency: { currency: "GBP", amount: "160.10" } };
    expect(Invoice.totals(stated).taxCurrency.amount).toBe("160.10");
    expect(failure(() => Invoice.totals({ ...data, taxCurrency: { currency: "GBP" } })).path).toBe(
      "taxCurrency.exchangeRate",
    );
  });
});

describe("what people mix up", () => {
  const taxed = [
    { price: 100, taxRate: 19 },
    { price: 100, taxRate: 7 },
  ];
  const off = (amount, tax?) => ({ name: "Off", amount, ...tax });

  test.each([
    [{ status: "paid" }, "0.50"],
    [{ paid: 101 }, "0.50"],
    [{ paid: "100.50" }, "0.00"],
  ])("100.50 in whole coins is settled by %j", (more, rounding) => {
    expect(Invoice.totals(invoice([{ price: "100.50" }], more), { cashRounding: 1 })).toMatchObject({
      rounding,
      due: "0.00",
    });
  });

  test("whole amounts need no rounding to a smaller coin", () => {
    expect(Invoice.totals(invoice([{ price: "10.40" }]), { cashRounding: "0.05", decimals: 0 }).due).toBe("10");
  });

  test("the order of taxes that are not compound does not matter", () => {
    const data = invoice([{ price: 100, taxes: [GST, QST] }], { discounts: [off("10%", { taxes: [QST, GST] })] });
    expect(taxesOf(data)[0]).toBe("GST 5% of 90.00: 4.50");
  });

  test("withholding may have a base of its own", () => {
    expect(Invoice.totals(invoice(taxed, { withholding: [{ name: "W", rate: 20, base: 100 }] })).withholding).toBe(
      "20.00",
    );
  });

  test.each([
    [{ discounts: [off(50, { taxes: [] })] }, "discounts[0].taxes"],
    [{ discounts: [off(100, { taxRate: 19 }), off("10%")] }, "discounts[1].taxRate"],
    [{ discounts: Array(10_001).fill(off("0.01")) }, "discounts"],
    [{ withholding: [{ name: "W", amount: -15 }] }, "withholding[0].amount"],
    [{ dueDate: "" }, "dueDate"],
  ])("case %# is refused", (more, path) => {
    expect(failure(() => Invoice.totals(invoice(taxed, more))).path).toBe(path);
  });

  test.each([
    [[{ price: 100, discount: -10 }], {}, "items[0].discount"],
    [taxed, { discounts: [off(-10)] }, "discounts[0].amount"],
    [taxed, { payments: [{ amount: -10 }] }, "payments"],
    [[{ qty: -1, price: 100 }], { kind: "credit-note" }, "items"],
    [taxed, { withholding: [{ name: "W", rate: 0.15 }] }, "withholding[0].rate"],
    [[{ price: "15.000" }], { currency: "IDR" }, "items[0].price"],
  ])("%j with %j is doubted at %s", (items, more, path) => {
    expect(layout(Invoice.document(invoice(items, more))).diagnostics).toMatchObject([{ type: "doubtful_data", path }]);
  });

  test("a bank's code is never given three decimals", () => {
    const more = { currency: "EUR", seller: { name: "S" }, payment: { iban: "DE36000000000000000000" } };
    const doc = Invoice.document(invoice([{ price: "10.123" }], more), { decimals: 3 });
    expect(layout(doc).diagnostics).toMatchObject([{ type: "no_payment_code", path: "options.decimals" }]);
  });
});

describe("endless decimals", () => {
  test("a discount and an exchange rate are cut too", () => {
    const taxCurrency = { currency: "EUR", exchangeRate: 1 / 0.93 };
    const text = linesOf(invoice([{ price: 100, discount: 10 / 3, taxRate: 20 }], { taxCurrency })).join(" ");
    expect(text).toMatch(/Discount -\$3\.33 .*1 USD = 1\.07527 EUR/);
  });

  const figuresOf = (item) => from("x", 4, linesOf(invoice([item]))).slice(1);

  test.each([
    [{ qty: 1 / 3, price: 100 }, ["0.3333", "$100.00", "$33.33"]],
    [{ qty: 5 / 60, price: "99.90" }, ["0.0834", "$99.90", "$8.33"]],
    [{ qty: 3, price: 100 / 3 }, ["3", "$33.333", "$100.00"]],
    [{ qty: 100 / 60, price: 90 }, ["1.6667", "$90.00", "$150.00"]],
    [{ qty: 1, price: "84.03361344537815126050" }, ["1", "$84.03", "$84.03"]],
    [{ qty: 1_000_000, price: "0.00000125" }, ["1,000,000", "$0.00000125", "$1.25"]],
    [{ qty: "1.23456789", price: 1 }, ["1.23456789", "$1.00", "$1.23"]],
  ])("%j prints as %j", (item, figures) => {
    expect(figuresOf(item)).toEqual(figures);
  });

  test("the printed figures multiply out to the amount of the exact ones", () => {
    const fraction = fc
      .tuple(fc.integer({ min: 1, max: 99_999 }), fc.constantFrom(1, 3, 7, 60, 119, 365))
      .map(([a, b]) => a / b);
    fc.assert(
      fc.property(fraction, fraction, (qty, price) => {
        const [printedQty, printedPrice, amount] = figuresOf({ qty, price }).map((text) => text.replace(/[$,]/g, ""));
        expect(Invoice.totals(invoice([{ qty, price }])).total).toBe(amount);
        expect(cents(printedQty, printedPrice)).toBe(BigInt(amount.replace(".", "")));
      }),
      { seed: SEED, numRuns: 150 },
    );
  });
});

/** The product of two decimal strings in cents, with halves rounded up. */
function cents(...factors) {
  const scale = 10n ** BigInt(factors.reduce((sum, text) => sum + (text.split(".")[1]?.length ?? 0), 0));
  const product = factors.reduce((all, text) => all * BigInt(text.replace(".", "")), 100n);
  return (2n * product + scale) / (2n * scale);
}

test("for any invoice, the totals on the page add up, and each tax is its rate of its base", () => {
  const money = fc.integer({ min: 0, max: 500_000 }).map((amount) => (amount / 100).toFixed(2));
  const percent = fc.integer({ min: 0, max: 300 }).map((tenths) => `${tenths / 10}%`);
  const taxes = fc.subarray([GST, QST, { name: "PST", rate: 7, compound: true }]);
  const item = fc.record({ qty: fc.integer({ min: 1, max: 9 }), price: money, discount: fc.option(percent), taxes });
  const data = fc.record({
    items: fc.array(item, { minLength: 1, maxLength: 4 }),
    discounts: fc.array(fc.record({ name: fc.constant("Off"), amount: percent }), { maxLength: 2 }),
    charges: fc.array(fc.record({ name: fc.constant("Fee"), amount: fc.oneof(money, percent), taxes }), {
      maxLength: 1,
    }),
    withholding: fc.subarray([{ name: "Held", rate: 15 }]),
    payments: fc.array(fc.record({ amount: money }), { maxLength: 2 }),
  });
  fc.assert(
    fc.property(data, fc.constantFrom(null, "0.05"), ({ items, ...rest }, cashRounding) => {
      const given = invoice(items, rest);
      const totals = Invoice.totals(given, { cashRounding });
      for (const { base, rate, amount } of totals.taxes) expect(cents(base, rate, "0.01")).toBe(cents(amount));
      const lines = linesOf(given, { cashRounding });
      const start = lines.includes("Subtotal") ? lines.indexOf("Subtotal") : lines.indexOf("Total");
      let sum = 0n;
      for (let at = start; /^-?\$/.test(lines[at + 1] ?? ""); at += 2) {
        const amount = BigInt(lines[at + 1].replace(/[$,.]/g, ""));
        if (at > start && ["Total", "Amount due"].includes(lines[at])) expect(amount, lines[at]).toBe(sum);
        else sum += amount;
      }
      expect(sum).toBe(BigInt(totals.due.replace(".", "")));
    }),
    { seed: SEED, numRuns: 80 },
  );
});
