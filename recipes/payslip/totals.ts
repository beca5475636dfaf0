// A payslip's sums. Each line is rounded first, so the printed lines add up to the printed totals.
import { Decimal, percentOf, roundAmount, sumOf, toDigits, ZERO } from "../shared/decimal.js";
import { exactProduct } from "../shared/endless.js";
import { createFault, type FieldPath, invalidInput, type RecipeFault } from "../shared/faults.js";
import { doubtfulData, type RecipeDiagnostic } from "../shared/warnings.js";
import type { ListName, ParsedLine, PayslipWithCurrency } from "./data.js";
import type { PayslipTotals } from "./types.js";

export interface PayList {
  /** Their `amount` and `ytd` are rounded. Only a line from an earlier period has no amount. */
  readonly lines: readonly ParsedLine[];
  readonly total: Decimal;
  /** Undefined unless every line has its own. */
  readonly ytd: Decimal | undefined;
}

export interface Pay extends Readonly<Record<ListName, PayList>> {
  readonly places: number;
  readonly net: Decimal;
  readonly netYtd: Decimal | undefined;
  /** The amount of each of the data's payments. */
  readonly paid: readonly Decimal[];
  readonly warnings: readonly RecipeDiagnostic[];
}

/** Collects what is wrong or doubtful, so that one error lists every fault. */
class Findings {
  readonly faults: RecipeFault[] = [];
  readonly warnings: RecipeDiagnostic[] = [];

  refuse(path: FieldPath, message: string, hint: string): void {
    this.faults.push(createFault({ path, message, hint }));
  }

  throwIfFaulty(): void {
    if (this.faults.length > 0) throw invalidInput(this.faults);
  }
}

/** What the line's rate comes to, before rounding. */
export function productOf({ qty, base, rate }: ParsedLine): Decimal | null | undefined {
  if (!rate) return undefined;
  return rate.isPercent ? base && percentOf(base, rate.value) : qty && exactProduct(qty, rate.value);
}

/**
 * Whether a stated amount is the product, as far as rounding can tell. A payroll calculates with more decimals than the
 * two that it prints of a quantity or a rate, and may round the result to 0.05 or to a whole unit.
 */
function agrees(amount: Decimal, product: Decimal, { qty, base, rate }: ParsedLine): boolean {
  const factors = rate?.isPercent ? [(base ?? ZERO).times("0.01")] : [qty ?? ZERO, rate?.value ?? ZERO];
  const finalRounding = new Decimal(amount.round(0).eq(amount) ? 1 : "0.05");
  const tolerance = sumOf(factors.map((factor) => factor.abs().times("0.005"))).plus(finalRounding);
  if (product.lt(0) && amount.gt(0)) return false;
  // A line such as unpaid leave may have a positive quantity and rate, and a negative amount.
  return amount.abs().minus(product.abs()).abs().lte(tolerance);
}

/** Some systems write every deduction with a minus sign. Taken as it is, that would raise the pay. */
function checkDeductionSign(
  { amount, ytd, refund }: ParsedLine,
  path: readonly (string | number)[],
  findings: Findings,
) {
  if (refund) {
    if (amount?.gt(0))
      findings.refuse(
        [...path, "amount"],
        "a refund is a negative deduction",
        "give it a minus sign, or remove refund.",
      );
    return;
  }
  if (ytd?.lt(0) && amount?.gt(0)) {
    const message = "The deduction is positive, but its sum for the year is negative, which raises the year's net pay.";
    findings.warnings.push(doubtfulData([...path, "ytd"], message, "write it with no minus sign."));
  }
  const field = amount?.lt(0) ? "amount" : ytd?.lt(0) && !amount?.gt(0) && "ytd";
  const hint = "write what is deducted with no minus sign. If it is paid back, add refund: true to the line.";
  if (field) findings.refuse([...path, field], "a negative deduction would raise the net pay", hint);
}

function calculateLine(
  line: ParsedLine,
  path: readonly [ListName, number],
  places: number,
  findings: Findings,
): ParsedLine {
  const { qty, base, rate, ytd } = line;
  const product = productOf(line);
  const exact = line.amount ?? product;
  if (qty && base) findings.refuse([...path, "base"], "a line cannot have both qty and base", "remove one of them.");
  else if (base && rate && !rate.isPercent)
    findings.refuse([...path, "rate"], "the rate of a base is a percentage", `write it with its sign, such as "9.3%".`);
  else if (!exact && (!ytd || qty || base || rate)) {
    const hint = "add amount, or a rate with qty, or a rate in percent with base.";
    findings.faults.push(
      createFault({ path: [...path, "amount"], message: "it is required", hint }, { kind: "missing" }),
    );
  } else if (line.amount && product && !agrees(line.amount, product, line)) {
    const message = `The amount is ${toDigits(line.amount, places)}, but its rate gives ${toDigits(roundAmount(product, places), places)}.`;
    findings.warnings.push(
      doubtfulData([...path, "amount"], message, "correct it, or leave it out to have it calculated."),
    );
  }
  const rounded = { ...line, amount: exact && roundAmount(exact, places), ytd: ytd && roundAmount(ytd, places) };
  if (path[0] === "deductions") checkDeductionSign(rounded, path, findings);
  return rounded;
}

function splitNetPay({ payments }: PayslipWithCurrency, net: Decimal, places: number, findings: Findings): Decimal[] {
  const amounts = (payments ?? []).map(({ amount }) => amount && roundAmount(amount, places));
  const stated = sumOf(amounts.flatMap((amount) => amount ?? []));
  const rest = net.minus(stated);
  const [first, second] = amounts.flatMap((amount, index) => (amount ? [] : [index]));
  if (second !== undefined)
    findings.refuse(
      ["payments", second, "amount"],
      "only one payment can take the rest of the net pay",
      "add its amount.",
    );
  else if (amounts.length > 0 && (first === undefined ? !rest.eq(0) : amounts.length > 1 && rest.lt(0))) {
    const message = `they add up to ${toDigits(stated, places)}, but the net pay is ${toDigits(net, places)}`;
    findings.refuse("payments", message, "correct their amounts. One with no amount takes the rest.");
  }
  return amounts.map((amount) => amount ?? rest);
}

export function calculatePay(payslip: PayslipWithCurrency, places: number): Pay {
  const findings = new Findings();
  const listOf = (name: ListName): PayList => {
    const lines = (payslip[name] ?? []).map((line, index) => calculateLine(line, [name, index], places, findings));
    const ytds = lines.flatMap(({ ytd }) => ytd ?? []);
    const total = sumOf(lines.flatMap(({ amount }) => amount ?? []));
    return { lines, total, ytd: ytds.length === lines.length ? sumOf(ytds) : undefined };
  };
  const earnings = listOf("earnings");
  const deductions = listOf("deductions");
  const reimbursements = listOf("reimbursements");
  const employerContributions = listOf("employerContributions");
  findings.throwIfFaulty();

  const net = earnings.total.minus(deductions.total).plus(reimbursements.total);
  const hasYtd = earnings.lines.length > 0 && earnings.ytd;
  const netYtd =
    hasYtd && deductions.ytd && reimbursements.ytd ? hasYtd.minus(deductions.ytd).plus(reimbursements.ytd) : undefined;
  if (payslip.netPay && !roundAmount(payslip.netPay, places).eq(net)) {
    const message = `it is ${toDigits(payslip.netPay, places)}, but the lines give ${toDigits(net, places)}`;
    findings.refuse("netPay", message, "look for a line that is missing, or has the wrong sign.");
  }
  if (net.lt(0) && !payslip.netPay) {
    const message = `The net pay is negative: ${toDigits(net, places)}.`;
    findings.warnings.push(doubtfulData("deductions", message, "if that is right, state it as netPay."));
  }
  const paid = splitNetPay(payslip, net, places, findings);
  findings.throwIfFaulty();
  return {
    earnings,
    deductions,
    reimbursements,
    employerContributions,
    places,
    net,
    netYtd,
    paid,
    warnings: findings.warnings,
  };
}

export function toPublicTotals(pay: Pay): PayslipTotals {
  const digits = (amount: Decimal) => toDigits(amount, pay.places);
  // An empty list says nothing about earlier periods.
  const ytdOf = ({ lines, ytd }: PayList) => (lines.length > 0 ? ytd : undefined);
  const ytd = Object.entries({
    gross: ytdOf(pay.earnings),
    deductions: ytdOf(pay.deductions),
    reimbursements: ytdOf(pay.reimbursements),
    net: pay.netYtd,
    employerContributions: ytdOf(pay.employerContributions),
  });
  return {
    gross: digits(pay.earnings.total),
    deductions: digits(pay.deductions.total),
    reimbursements: digits(pay.reimbursements.total),
    net: digits(pay.net),
    employerContributions: digits(pay.employerContributions.total),
    ytd: Object.fromEntries(ytd.flatMap(([name, sum]) => (sum ? [[name, digits(sum)]] : []))),
  };
}
