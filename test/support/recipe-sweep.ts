// Each recipe at many lengths, with the least data and the most.
import { layout } from "octavo";
import { BrandedInvoice, Invoice, Receipt, Statement } from "octavo/recipes";
import { expect, test } from "vitest";
import { invoice, receipt, statement } from "../../docs/examples/samples.mjs";
import { linesOf, names, regionOf, textsOf } from "./pages.js";

export const THEMES = ["standard", "banner", "classic", "minimal", "ledger", "din5008"];

const words = (count) => "some rather lengthy wording ".repeat(40).slice(0, count);
const party = {
  name: words(120),
  address: { lines: [words(80), words(80)], city: words(40) },
  email: `${"a".repeat(70)}@example.com`,
};
const date = "2026-03-31";

const invoiceOf = (isLong) => (titles) =>
  isLong
    ? {
        ...invoice,
        id: "X".repeat(60),
        seller: party,
        buyer: party,
        notes: words(280),
        items: titles.map((name, index) => ({
          name,
          description: words((index * 53) % 300),
          qty: 1234.5,
          unit: "hours",
          price: "98765.4321",
          taxRate: index % 3,
        })),
      }
    : { id: 1, date, items: titles.map((name) => ({ name, qty: 1, price: 1 })) };
const linesFrom = (titles, isLong) =>
  titles.map((title, index) => ({
    description: isLong ? `${title}\n${words((index * 53) % 300)}` : title,
    amount: isLong ? "-98765432.10" : 1,
  }));
const statementOf = (isLong, isLazy) => (titles) => {
  const lines = linesFrom(titles, isLong).map((line) => ({ ...line, date }));
  return { ...statement, issuer: isLong ? party : null, lines: isLazy ? () => lines : lines };
};
const receiptOf = (isLong) => (titles) => ({
  ...(isLong && { ...receipt, seller: party, customer: party }),
  date,
  lines: linesFrom(titles, isLong),
});

const RECIPES = [false, true].flatMap((isLong) =>
  [
    ["Invoice", Invoice, invoiceOf(isLong), "Total"],
    ["BrandedInvoice", BrandedInvoice, invoiceOf(isLong), "Total"],
    ["Statement", Statement, statementOf(isLong, false), "Closing balance"],
    ["Statement from a function", Statement, statementOf(isLong, true), "Closing balance"],
    ["Receipt", Receipt, receiptOf(isLong), "Total"],
  ].flatMap(([name, ...rest]) =>
    ["A4", "Letter"].map((size) => [`${name} with ${isLong ? "long" : "short"} values on ${size}`, size, ...rest]),
  ),
);

const overlaps = (a, b) =>
  Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > 0.01 &&
  Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > 0.01;
const HEADINGS = ["Description", "Amount", "Balance", "Notes", "Payment", "Tax rate"];

export function sweepRecipes(counts) {
  test.each(RECIPES)("%s has no stranded heading, lone total or overlap", (_, size, recipe, dataOf, total) => {
    for (const count of counts) {
      const titles = names("Line ", count);
      const { pages, diagnostics } = layout(recipe.document(dataOf(titles), { size }));
      const bodies = pages.map((page) => textsOf(regionOf(page, "body")));
      // With few lines, none has the rate of the sample's discount. With many, the sum is too large for a QR code.
      const ofLayout = diagnostics.filter(({ type }) => type !== "doubtful_data" && type !== "no_payment_code");
      expect([bodies.flat().filter((line) => line.startsWith("Line ")), ofLayout]).toEqual([titles, []]);
      expect(bodies.findLast((body) => body.includes(total))).toContain(titles.at(-1));
      expect(bodies.filter((body) => HEADINGS.includes(body.at(-1)))).toEqual([]);
      for (const page of pages) {
        const lines = linesOf(page);
        expect(
          lines.filter(
            (line, index) =>
              line.x + line.width > page.width - 50 || lines.some((other, at) => at < index && overlaps(line, other)),
          ),
        ).toEqual([]);
      }
    }
  });
}
