import fc from "fast-check";
import { layout, render } from "octavo";
import { Payslip } from "octavo/recipes";
import { describe, expect, test } from "vitest";
import { payslip } from "../../docs/examples/samples.mjs";
import { SEED } from "../support/generated.js";
import { failure, linesOf, textsOf } from "../support/pages.js";
import { sweepPayslips } from "../support/payslip-ticket-sweep.js";

const { employer, employee, period, payDate } = payslip;
const least = { employer, employee, period, payDate, earnings: [{ description: "Salary", amount: 1000 }] };
const withLine = (list, line) => ({ ...least, [list]: [{ description: "Line", ...line }] });
const printed = (data, options?) => layout(Payslip.document(data, options)).pages.flatMap((page) => textsOf(page));
const after = (texts, label, count) => texts.slice(texts.indexOf(label) + 1, texts.indexOf(label) + 1 + count);
const doubts = (data) => layout(Payslip.document(data)).diagnostics.map(({ type, path }) => `${type} ${path}`);

describe("sums", () => {
  test("the employer's contributions leave the net pay alone, and reimbursements raise it", () => {
    const data = { ...payslip, reimbursements: [{ description: "Travel", amount: "20.10", ytd: 50 }] };
    expect(Payslip.totals(data)).toEqual({
      gross: "3767.75",
      deductions: "912.17",
      reimbursements: "20.10",
      net: "2875.68",
      employerContributions: "113.03",
      ytd: {
        gross: "11420.79",
        deductions: "2754.38",
        reimbursements: "50.00",
        net: "8716.41",
        employerContributions: "327.62",
      },
    });
    expect(after(printed(data), "Gross pay", 2)).toEqual(["£3,767.75", "£11,420.79"]);
  });

  test("the printed lines add up to the printed totals", () => {
    const line = fc.record({ qty: fc.integer({ min: -999, max: 9999 }), rate: fc.integer({ min: 0, max: 99999 }) });
    const cents = (text) => Number(text.replace(/[$,.]/g, ""));
    const property = fc.property(fc.array(line, { minLength: 1, maxLength: 8 }), (lines) => {
      const earnings = lines.map(({ qty, rate }, index) => ({
        description: `Line ${index}`,
        qty: qty / 100,
        rate: rate / 1000,
      }));
      const texts = printed({ ...least, earnings });
      const sum = earnings.reduce((total, { description }) => total + cents(after(texts, description, 3)[2]), 0);
      expect(cents(after(texts, "Gross pay", 1)[0])).toBe(sum);
      expect(cents(Payslip.totals({ ...least, earnings }).net)).toBe(sum);
    });
    fc.assert(property, { seed: SEED, numRuns: 15 });
  });

  test("a sum for the year is left out if one of its lines has none", () => {
    const data = { ...payslip, deductions: [...payslip.deductions, { description: "Union", amount: 10 }] };
    expect(Payslip.totals(data).ytd).toEqual({ gross: "11420.79", employerContributions: "327.62" });
    const texts = printed(data);
    expect(after(texts, "Total deductions", 2)).toEqual(["£922.17", "–"]);
    expect(texts.filter((text) => text === "Year to date")).toHaveLength(3);
  });

  test("an endless quantity is shortened, and still multiplies out", () => {
    expect(after(printed(withLine("earnings", { qty: 455 / 3, rate: 20 })), "Line", 3)).toEqual([
      "151.6667",
      "$20.00",
      "$3,033.33",
    ]);
  });

  test("unpaid leave lowers the pay, and a refund raises it", () => {
    const earnings = [...least.earnings, { description: "Unpaid leave", qty: 2, rate: 50, amount: -100 }];
    const data = { ...withLine("deductions", { amount: -30, refund: true }), earnings };
    expect(Payslip.totals(data)).toMatchObject({ gross: "900.00", deductions: "-30.00", net: "930.00" });
    expect(doubts(data)).toEqual([]);
  });

  test("amounts follow the currency's decimals, or the option", () => {
    const data = withLine("deductions", { base: 1000, rate: "9.15%" });
    expect(Payslip.totals({ ...data, currency: "JPY" }).net).toBe("908");
    expect(Payslip.totals(data, { decimals: 1 }).net).toBe("908.5");
  });

  test("a payment with no amount takes the rest", () => {
    const texts = printed({ ...least, payments: [{ method: "Savings", amount: 150 }, { method: "Checking" }] });
    expect(after(texts, "Payment", 2)).toEqual(["Savings · $150.00", "Checking · $850.00"]);
  });
});

test.each([
  [withLine("deductions", { amount: -200 }), "deductions[0].amount", "would raise the net pay"],
  [withLine("deductions", { qty: -2, rate: 5 }), "deductions[0].amount", "would raise the net pay"],
  [withLine("deductions", { ytd: -200 }), "deductions[0].ytd", "would raise the net pay"],
  [withLine("deductions", { amount: 200, refund: true }), "deductions[0].amount", "minus sign"],
  [withLine("deductions", { base: 1000, rate: 9.3 }), "deductions[0].rate", "percentage"],
  [withLine("earnings", { qty: 3, ytd: 10 }), "earnings[0].amount", "required"],
  [withLine("earnings", { qty: null, rate: 45, ytd: 10 }), "earnings[0].amount", "required"],
  [withLine("earnings", { qty: 3, base: 3, amount: 1 }), "earnings[0].base", "both"],
  [withLine("earnings", { amount: "1,200" }), "earnings[0].amount", "comma"],
  [{ ...least, netPay: "999.99" }, "netPay", "the lines give 1000.00"],
  [{ ...least, payments: [{ amount: 400 }, { amount: 500 }] }, "payments", "add up to 900.00"],
  [{ ...least, payments: [{ amount: 1400 }, {}] }, "payments", "add up to 1400.00"],
  [{ ...least, payments: [{}, {}] }, "payments[1].amount", "only one"],
  [{ ...least, payments: [{ account: "DE89 3704 0044 0532 0130 00" }] }, "currency", "IBAN"],
  [
    withLine("employerContributions", { description: "\u{10a00}\u{13000}", amount: 1 }),
    "employerContributions[0].description",
    "U+",
  ],
  [{ ...least, employee: { name: "A", jobTitle: "\u{13000}" } }, "employee.jobTitle", "U+13000"],
])("bad data is refused at its field (%#)", (data, path, words) => {
  const error = failure(() => render(Payslip.document(data)));
  expect(error.path).toBe(path);
  expect(error.message).toContain(words);
});

test("a rate that does not give its amount is doubted, and so is a negative net pay", () => {
  expect(doubts(withLine("earnings", { qty: 10, rate: 20, amount: 2000 }))).toEqual([
    "doubtful_data earnings[0].amount",
  ]);
  expect(doubts(withLine("earnings", { qty: "151.67", rate: "19.78", amount: 3000 }))).toEqual([]);
  expect(doubts(withLine("deductions", { amount: 1200 }))).toEqual(["doubtful_data deductions"]);
  expect(doubts({ ...withLine("deductions", { amount: 1200 }), netPay: -200 })).toEqual([]);
});

test("an envelope's window shows the address, and no id or amount", () => {
  const [page] = layout(Payslip.document(payslip, { theme: "din5008", locale: "en-GB" })).pages;
  const mm = 72 / 25.4;
  const inWindow = linesOf(page).filter(({ x, y }) => x < 110 * mm && y > 62 * mm && y < 95 * mm);
  expect(inWindow.map(({ text }) => text)).toEqual([
    "Alexandra Q. Sample",
    "7 Placeholder Lane",
    "Exampleton",
    "EX1 2MP",
  ]);
});

test("parts are replaced, wrapped and dropped", () => {
  const parts = {
    employerContributions: false,
    payments: "Paid in cash",
    totals: (standard, { totals, money, data }) => [standard, `${data.extra} ${money(totals.net)}`],
  };
  const texts = printed({ ...payslip, extra: "Yours:" }, { parts, labels: { grossPay: "Total pay" } });
  expect(texts).toEqual(expect.arrayContaining(["Paid in cash", "Net pay", "Yours: £2,855.58", "Total pay"]));
  expect(texts).not.toContain("£113.03");
});

test("a long word as the title is not cut on a small page", () => {
  expect(printed(payslip, { locale: "de", size: "A5" })[0]).toBe("Entgeltabrechnung");
});

test("the net pay stays with the last line, wherever the page ends", () => {
  sweepPayslips({}, 0, 1);
  sweepPayslips({}, 16, 23);
});
