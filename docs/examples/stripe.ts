// Maps a finalised Stripe invoice to Octavo's data. Use it with the options that it returns.
import type { InvoiceData, InvoiceItem, InvoiceOptions, Party } from "octavo/recipes";
import { Invoice } from "octavo/recipes";
import type Stripe from "stripe";

type Tax = Pick<InvoiceItem, "taxRate" | "taxCategory" | "exemptionReason">;
type PercentOf = (taxRateId: string) => number;

/** Stripe counts in a currency's smallest unit, except that it has two places for ISK and UGX, and none for MGA. */
const PLACES = [
  [0, "bif clp djf gnf jpy kmf krw mga pyg rwf vnd vuv xaf xof xpf"],
  [3, "bhd jod kwd omr tnd"],
] as const;

function major(minor: number | string, currency: string): number {
  const places = PLACES.find(([, codes]) => codes.includes(currency))?.[0] ?? 2;
  // Moving the decimal point is exact, and dividing is not.
  return Number(`${minor}e-${places}`);
}

const sum = (parts: readonly { amount: number }[] | null) => (parts ?? []).reduce((all, part) => all + part.amount, 0);

/** For these values of `taxability_reason` no tax is charged, whatever the rate is. */
const UNTAXED: Record<string, Tax> = {
  reverse_charge: { taxCategory: "AE" },
  zero_rated: { taxCategory: "Z" },
  customer_exempt: { taxCategory: "E", exemptionReason: "The customer is exempt from tax." },
  product_exempt: { taxCategory: "E", exemptionReason: "The product is exempt from tax." },
  product_exempt_holiday: { taxCategory: "E", exemptionReason: "The product is exempt during a tax holiday." },
  not_subject_to_tax: { taxCategory: "O" },
  not_collecting: { taxCategory: "O" },
  not_supported: { taxCategory: "O" },
};

function toTax<Each extends { amount: number; taxability_reason: string | null }>(
  taxes: readonly Each[],
  rateOf: (tax: Each) => number | null,
): Tax {
  const charged = taxes.filter(({ amount }) => amount !== 0);
  if (charged.length > 1) throw new Error("A line has several taxes. Map them to `taxes`, each with its name.");
  const tax = charged[0] ?? taxes[0];
  return tax ? (UNTAXED[tax.taxability_reason ?? ""] ?? { taxRate: rateOf(tax) }) : {};
}

function toItem(line: Stripe.InvoiceLineItem, percentOf: PercentOf): InvoiceItem {
  const { amount, currency } = line;
  // `quantity` drops the decimals. A flat fee may be billed for a quantity of 0.
  const given = String(line.quantity_decimal ?? line.quantity ?? 1);
  const qty = Number(given) === 0 && amount !== 0 ? "1" : given;
  const unit = String(line.pricing?.unit_amount_decimal ?? Math.round(amount / (Number(qty) || 1)));
  // A tiered or prorated line has no one price for each unit.
  const hasUnitPrice = Math.round(Number(unit) * Number(qty)) === amount;
  const credits = (line.pretax_credit_amounts ?? []).filter(({ type }) => type !== "discount");
  const discount = sum(line.discount_amounts) + sum(credits);
  return {
    name: line.description ?? line.id,
    qty,
    price: major(hasUnitPrice ? unit : amount, currency),
    per: hasUnitPrice || qty === "1" ? null : qty,
    discount: discount === 0 ? null : major(discount, currency),
    ...toTax(line.taxes ?? [], ({ tax_rate_details: rate }) => rate && percentOf(rate.tax_rate)),
  };
}

/** What takes the invoice from its total to the amount that is still owed. */
function settlementOf(invoice: Stripe.Invoice) {
  // An invoice that was marked as paid outside Stripe may still state an amount remaining.
  const owed = invoice.status === "paid" ? 0 : invoice.amount_remaining;
  const paid = invoice.amount_paid + invoice.amount_remaining - owed;
  const credited = invoice.pre_payment_credit_notes_amount;
  const parts = [
    { name: "Paid", amount: paid },
    { name: "Credit notes", amount: credited },
    // The rest went through the customer's balance: credit, an old debt, an overpayment or a sum too small to charge.
    { name: "Applied balance", amount: invoice.total - owed - paid - credited },
  ];
  return parts.filter(({ amount }) => amount !== 0);
}

/** `percentOf` looks up a tax rate, since an invoice's lines hold only its id. Dates are days in `timeZone`. */
export function fromStripe(
  invoice: Stripe.Invoice,
  seller: Party,
  percentOf: PercentOf,
  timeZone = "UTC",
): [InvoiceData, InvoiceOptions] {
  const { currency, status, customer_address: address, shipping_cost: shipping } = invoice;
  const id = invoice.number ?? invoice.id;
  if (status === "draft" || status === "void") throw new Error(`Invoice ${id} is ${status}, so nothing is owed on it.`);
  if (invoice.lines.has_more) throw new Error("Fetch all of the invoice's lines first, with listLineItems().");

  // Swedish writes a day as 2026-03-31.
  const day = (seconds: number) => new Date(1000 * seconds).toLocaleDateString("sv-SE", { timeZone });
  const money = (minor: number) => major(minor, currency).toLocaleString("en", { style: "currency", currency });
  const taxes = invoice.total_taxes ?? [];
  const pricesIncludeTax = taxes.some((tax) => tax.tax_behavior === "inclusive");
  const settlement = settlementOf(invoice);
  const creditedLater = invoice.post_payment_credit_notes_amount;
  const notes = [
    invoice.description,
    ...(settlement.length > 1 ? settlement.map(({ name, amount }) => `${name}: ${money(-amount)}`) : []),
    creditedLater > 0 && `Credited after payment: ${money(creditedLater)}`,
  ];
  const data: InvoiceData = {
    id,
    date: day(invoice.effective_at ?? invoice.created),
    dueDate: invoice.due_date === null ? null : day(invoice.due_date),
    currency,
    seller,
    buyer: {
      name: invoice.customer_name ?? invoice.customer_email ?? "Customer",
      email: invoice.customer_email,
      taxId: invoice.customer_tax_ids?.[0]?.value,
      address: address && {
        lines: [address.line1, address.line2],
        postalCode: address.postal_code,
        city: address.city,
        region: address.state,
        country: address.country,
      },
    },
    items: invoice.lines.data.map((line) => toItem(line, percentOf)),
    charges: shipping && [
      {
        name: "Shipping",
        amount: major(pricesIncludeTax ? shipping.amount_total : shipping.amount_subtotal, currency),
        taxRate: taxes.length > 0 ? 0 : null,
        ...toTax(shipping.taxes ?? [], ({ rate }) => rate.percentage),
      },
    ],
    paid: major(sum(settlement), currency),
    notes: notes.filter(Boolean).join("\n"),
  };

  // Mixed tax behaviours and partly taxed lines are not mapped. A page must never state other sums than were billed.
  const rounding = (["line", "rate"] as const).find((rounding) => {
    const { total, tax } = Invoice.totals(data, { rounding, pricesIncludeTax });
    return Number(total) === major(invoice.total, currency) && Number(tax) === major(sum(taxes), currency);
  });
  if (!rounding) throw new Error(`Invoice ${id} does not add up to Stripe's total and tax.`);
  const paid = settlement.length > 1 ? "Payments and credits" : settlement[0]?.name;
  return [data, { rounding, pricesIncludeTax, ...(paid && paid !== "Paid" && { labels: { paid } }) }];
}
