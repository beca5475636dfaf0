// Payslips and tickets of many lengths, through the public `sweep`.
import { Payslip, Ticket } from "octavo/recipes";
import { sweep } from "octavo/testing";
import { expect } from "vitest";
import { payslip, ticket } from "../../docs/examples/samples.mjs";
import { names, textsOf } from "./pages.js";

const LABELS = { netPay: "NET", grossPay: "GROSS", totalDeductions: "DEDUCTED" };
const withoutMarks = (text) => text.replace(/\p{Cf}/gu, "");
const pageTexts = ({ layout }) => layout.pages.map((page) => textsOf(page).map(withoutMarks));

/** Two in three lines are earnings, and the others are deductions. */
export function sweepPayslips(options, from, to) {
  const make = (count) => {
    const lines = names("Line", count).map((description) => ({ description, qty: 2, rate: "12.5", ytd: 75 }));
    const split = Math.ceil((2 * count) / 3);
    const data = { ...payslip, earnings: lines.slice(0, split), deductions: lines.slice(split) };
    return Payslip.document(data, { ...options, labels: LABELS });
  };
  const check = (result, count) => {
    const pages = pageTexts(result);
    const lines = names("Line", count);
    expect(pages.flat().filter((text) => text.startsWith("Line"))).toEqual(lines);
    expect(pages.findLast((texts) => texts.includes("NET"))).toContain(lines.at(-1) ?? "GROSS");
  };
  sweep(make, { from, to, check });
}

export function sweepTickets(options, from, to) {
  const make = (count) =>
    Ticket.document({ ...ticket, tickets: names("No", count).map((id, seat) => ({ id, seat })) }, options);
  const check = (result, count) => {
    const pages = pageTexts(result);
    // A ticket has its number on its main part and on its stub, and those are on one page.
    const numbers = pages.map((texts) => texts.filter((text) => /^No\d/.test(text)));
    expect(numbers.flat()).toEqual(names("No", count).flatMap((id) => [id, id]));
    expect(numbers.filter(({ length }) => length % 2 === 1)).toEqual([]);
    expect(pages).toHaveLength(Math.max(1, options.size === "ticket" ? count : Math.ceil(count / 3)));
  };
  sweep(make, { from, to, check });
}
