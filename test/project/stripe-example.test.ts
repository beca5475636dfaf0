import { Invoice } from "octavo/recipes";
import { Decimal } from "stripe";
import { describe, expect, test } from "vitest";
import { fromStripe } from "../../docs/examples/stripe.js";
import { pagesOf } from "../support/pages.js";

const tax = (amount, taxability_reason = "standard_rated", tax_behavior = "exclusive") => ({
  amount,
  taxability_reason,
  tax_behavior,
  tax_rate_details: { tax_rate: "txr_1" },
});

const line = (amount, more?) => ({ description: "Seats", quantity: 1, amount, currency: "eur", taxes: [], ...more });

/** An open invoice, of which nothing is paid. */
const stripeInvoice = (lines, total, more?) => ({
  number: "A-1",
  status: "open",
  created: 1774999800,
  due_date: null,
  currency: lines[0].currency,
  customer_name: "Sample Customer",
  lines: { has_more: false, data: lines },
  total_taxes: lines.flatMap(({ taxes }) => taxes),
  total,
  amount_paid: 0,
  amount_remaining: total,
  pre_payment_credit_notes_amount: 0,
  post_payment_credit_notes_amount: 0,
  ...more,
});

const mapped = (invoice, timeZone?) => fromStripe(invoice, { name: "Sample Seller" }, () => 19, timeZone);
const totalsOf = (invoice) => Invoice.totals(...mapped(invoice));
const textOf = (invoice) => pagesOf(Invoice.document(...mapped(invoice)))[0].join("|");
const billed = (more?) => stripeInvoice([line(10000, { taxes: [tax(1900)] })], 11900, more);

describe("the amount due is what Stripe says is owed", () => {
  test.each([
    ["a part payment", { amount_paid: 1900, amount_remaining: 10000 }, "100.00", "Paid|-€19.00"],
    ["credit on the customer's balance", { amount_remaining: 6900 }, "69.00", "Applied balance|-€50.00"],
    ["a debt on the customer's balance", { amount_remaining: 12900 }, "129.00", "Applied balance|€10.00"],
    [
      "a credit note before payment",
      { pre_payment_credit_notes_amount: 2000, amount_remaining: 9900 },
      "99.00",
      "Credit notes|-€20.00",
    ],
    [
      "a credit note after payment",
      { status: "paid", amount_paid: 11900, amount_remaining: 0, post_payment_credit_notes_amount: 500 },
      "0.00",
      "Credited after payment: €5.00",
    ],
    [
      "an overpayment",
      { status: "paid", amount_paid: 12000, amount_remaining: 0 },
      "0.00",
      "Paid: -€120.00|Applied balance: €1.00",
    ],
    ["a payment outside Stripe", { status: "paid" }, "0.00", "Paid|-€119.00"],
    ["a debt that is written off, but still owed", { status: "uncollectible" }, "119.00", "Total|€119.00"],
  ])("after %s", (_, more, due, shown) => {
    expect(totalsOf(billed(more))).toMatchObject({ total: "119.00", due });
    expect(textOf(billed(more))).toContain(shown);
  });
});

test.each([
  ["a void invoice", billed({ status: "void" }), "is void"],
  ["a draft", billed({ status: "draft" }), "is draft"],
  ["an invoice with more lines to fetch", billed({ lines: { has_more: true, data: [] } }), "Fetch all"],
  ["a total that the lines do not give", billed({ total: 12000 }), "does not add up"],
  [
    "included tax on only a part of the price",
    stripeInvoice([line(11900, { taxes: [tax(950, "portion_standard_rated", "inclusive")] })], 11900),
    "does not add up",
  ],
  ["a line with two taxes", stripeInvoice([line(100, { taxes: [tax(5), tax(2)] })], 107), "several taxes"],
])("%s is refused", (_, invoice, message) => {
  expect(() => mapped(invoice)).toThrow(message);
});

test.each([
  ["reverse_charge", "AE"],
  ["zero_rated", "Z"],
  ["customer_exempt", "E"],
  ["product_exempt", "E"],
  ["not_collecting", "O"],
])("a line that is %s has the category %s and no tax", (reason, category) => {
  const { taxes } = totalsOf(stripeInvoice([line(10000, { taxes: [tax(0, reason)] })], 10000));
  expect(taxes).toEqual([{ name: "Tax", category, rate: "0", base: "100.00", amount: "0.00" }]);
});

const priced = (quantity, unit) => ({
  quantity: Math.trunc(quantity),
  quantity_decimal: Decimal.from(quantity),
  pricing: { unit_amount_decimal: unit && Decimal.from(unit) },
});

test.each([
  ["a quantity with decimals", line(20000, priced("2.5", "8000")), "Seats|2.5|€80.00|€200.00"],
  ["a quantity below 1", line(2000, priced("0.25", "8000")), "Seats|0.25|€80.00|€20.00"],
  ["a price below a cent", line(70, priced("1000", "0.07")), "Seats|1,000|€0.0007|€0.70"],
  ["no usage", line(0, priced("0", "500")), "Seats|0|€5.00|€0.00"],
  ["a tiered price", line(1000, priced("7", null)), "€10.00"],
  ["yen", line(1200, { currency: "jpy" }), "Seats|1|¥1,200|¥1,200"],
  ["dinars", line(1250, { currency: "kwd" }), "1.250"],
  ["krónur", line(120000, { currency: "isk" }), "1,200|"],
])("a line with %s", (_, given, shown) => {
  expect(textOf(stripeInvoice([given], given.amount))).toContain(shown);
});

test("discounts and credit grants lower the taxable amount, and shipping has its own tax", () => {
  const reduced = line(10000, {
    discount_amounts: [{ amount: 1000 }],
    pretax_credit_amounts: [
      { type: "discount", amount: 1000 },
      { type: "credit_balance_transaction", amount: 2000 },
    ],
  });
  const invoice = stripeInvoice([{ ...reduced, taxes: [tax(1330)] }], 8865, {
    shipping_cost: { amount_subtotal: 500, amount_total: 535, taxes: [{ amount: 35, rate: { percentage: 7 } }] },
    total_taxes: [tax(1330), tax(35)],
  });
  expect(totalsOf(invoice).taxes).toMatchObject([
    { rate: "19", base: "70.00", amount: "13.30" },
    { rate: "7", base: "5.00", amount: "0.35" },
  ]);
});

test("tax may be included in the prices, and shipping may have none", () => {
  const invoice = stripeInvoice([line(11900, { taxes: [tax(1900, "standard_rated", "inclusive")] })], 12400, {
    shipping_cost: { amount_subtotal: 500, amount_total: 500 },
  });
  expect(totalsOf(invoice)).toMatchObject({ tax: "19.00", total: "124.00", due: "124.00" });
});

test("the date is the day in the time zone given", () => {
  expect([mapped(billed())[0].date, mapped(billed(), "Europe/Berlin")[0].date]).toEqual(["2026-03-31", "2026-04-01"]);
});
