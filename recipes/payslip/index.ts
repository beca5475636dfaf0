import { BESIDE_IBAN, withCurrency } from "../shared/currency.js";
import { mentionsIban } from "../shared/iban.js";
import { labelsFor } from "../shared/labels/index.js";
import { placesOf } from "../shared/money-options.js";
import { businessPage } from "../shared/page/sections.js";
import { parse } from "../shared/parse.js";
import { defineRecipe } from "../shared/recipe.js";
import { resolveTheme } from "../shared/theme/option.js";
import { type CheckedPayslipOptions, type ParsedPayslip, payslipData, payslipOptions } from "./data.js";
import { type CheckedPayslip, payslipSections } from "./sections.js";
import { calculatePay, toPublicTotals } from "./totals.js";
import type { PayslipData, PayslipOptions, PayslipRecipe } from "./types.js";

function complete(parsed: ParsedPayslip, options: CheckedPayslipOptions): CheckedPayslip {
  const hasIban = () => (parsed.payments ?? []).some(({ account }) => mentionsIban(account));
  const payslip = withCurrency(parsed, options.locale, () => hasIban() && BESIDE_IBAN);
  return { ...payslip, pay: calculatePay(payslip, placesOf(payslip.currency, options)) };
}

const recipe = defineRecipe<PayslipData, PayslipOptions, ParsedPayslip, CheckedPayslip, CheckedPayslipOptions>({
  name: "payslip",
  get data() {
    return payslipData();
  },
  get options() {
    return payslipOptions();
  },
  complete,
  dates: [["payDate"], ["period", "from"], ["period", "to"]],
  page: (options) => businessPage(options.size, resolveTheme(options)),
  sections: payslipSections,
  metadata: ({ title, employee, employer, payDate }, { locale, labels }) => ({
    title: `${title || labelsFor(locale, labels).payslip} ${employee.name} ${payDate}`,
    author: employer.name,
    created: payDate,
  }),
});

const totals: PayslipRecipe["totals"] = (data, options) =>
  toPublicTotals(complete(parse(payslipData(), data, []), parse(payslipOptions(), options ?? {}, "options")).pay);

/** An employee's earnings and deductions for one period and for the year to date, and the net pay that they give. */
export const Payslip: PayslipRecipe = Object.freeze(Object.assign(recipe, { totals }));
