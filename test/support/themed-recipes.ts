// The business recipes with data that uses most of their fields, at any length.
import { Invoice, Receipt, Statement } from "octavo/recipes";
import { sweep } from "octavo/testing";
import { expect, test } from "vitest";
import { invoice, LOGO, receipt, statement } from "../../docs/examples/samples.mjs";
import { names, regionOf, textsOf } from "./pages.js";
import { THEMES } from "./recipe-sweep.js";

const TAXES = [
  { name: "State", rate: 6 },
  { name: "County", rate: "1.25" },
];

const invoiceOf = (titles) => ({
  ...invoice,
  status: "overdue",
  purchaseOrder: "PO-7",
  fields: [{ label: "Project", value: "Harbour" }],
  delivery: { date: "2026-03-30", name: "Dock 4", address: invoice.buyer.address },
  items: titles.map((name, index) => ({
    name,
    sku: `A-${index}`,
    group: `Stage ${Math.floor(index / 7)}`,
    description: index % 4 === 0 ? "Some wording that goes on. ".repeat(index % 9) : null,
    qty: (index + 1) / 3,
    unit: "h",
    price: "120.50",
    discount: index % 5 === 0 ? "10%" : null,
    taxes: TAXES.slice(0, 1 + (index % 2)),
  })),
  discounts: [{ name: "Loyalty", amount: "2%" }],
  charges: [{ name: "Delivery", amount: 45, taxes: [] }],
  withholding: [{ name: "Retention", rate: 5 }],
  paid: null,
  payments: [{ amount: 10, date: "2026-03-02" }],
});

const linesOf = (titles) => titles.map((description, index) => ({ description, amount: 10 + index }));

/** Each recipe's document for some titles of lines, and the label that must stand on the page of the last line. */
export const THEMED_RECIPES = {
  invoice: [(titles, options) => Invoice.document(invoiceOf(titles), options), "total"],
  "delivery note": [(titles, options) => Invoice.document({ ...invoiceOf(titles), kind: "delivery-note" }, options)],
  statement: [
    (titles, options) =>
      Statement.document(
        { ...statement, lines: linesOf(titles).map((line) => ({ ...line, date: "2026-03-09" })) },
        options,
      ),
    "closingBalance",
  ],
  receipt: [
    (titles, options) =>
      Receipt.document(
        { ...receipt, lines: linesOf(titles).map((line, index) => ({ ...line, taxRate: index % 2 ? 7 : 19 })) },
        options,
      ),
    "total",
  ],
};

export const optionsFor = (theme, locale) => ({ theme, locale, brand: { logo: LOGO } });

/** `lengths` are ranges of `[from, to]`. */
export function sweepThemes(recipes, lengths) {
  const cases = recipes.flatMap((name) =>
    THEMES.flatMap((theme) => ["en-US", "ar"].map((locale) => [name, theme, locale])),
  );
  test.each(cases)(
    "the %s in %s and %s has each line once, and its total under the last",
    (name, theme, locale) => {
      const [make, total] = THEMED_RECIPES[name];
      const options = { ...optionsFor(theme, locale), labels: total && { [total]: "In all" } };
      const check = ({ layout }, count) => {
        const bodies = layout.pages.map((page) => textsOf(regionOf(page, "body")));
        expect(bodies.flat().filter((line) => line.startsWith("Line "))).toEqual(names("Line ", count));
        if (total && count > 0) expect(bodies.findLast((body) => body.includes("In all"))).toContain(`Line ${count}`);
      };
      for (const [from, to] of lengths) sweep((count) => make(names("Line ", count), options), { from, to, check });
    },
    120_000,
  );
}
