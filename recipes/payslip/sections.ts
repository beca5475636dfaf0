// A payslip's page: the parties and the dates, the lines that make up the net pay, and then what does not change it.
import { block, type Content, row, type SectionOptions, span, text, withOrigin } from "octavo";
import { type Fact, withMinorHeading } from "../shared/components.js";
import { createContext, type RecipeContext } from "../shared/context.js";
import { roundAmount } from "../shared/decimal.js";
import { linkedParagraph } from "../shared/links.js";
import { businessSections } from "../shared/page/sections.js";
import { createPartContext, createParts } from "../shared/parts.js";
import { resolveTheme } from "../shared/theme/option.js";
import { detailTable, type TotalsLine, totalsTable } from "../shared/totals-table.js";
import { reportDiagnostics } from "../shared/warnings.js";
import type { CheckedPayslipOptions, ListName, PayslipWithCurrency } from "./data.js";
import { createListTables } from "./tables.js";
import { type Pay, toPublicTotals } from "./totals.js";
import type { PayslipContext, PayslipData, PayslipPartName } from "./types.js";

export type CheckedPayslip = PayslipWithCurrency & { readonly pay: Pay };

function totalsOf({ earnings, deductions, reimbursements, net, netYtd }: Pay, context: RecipeContext): Content {
  const { labels } = context;
  const hasSteps = deductions.lines.length + reimbursements.lines.length > 0;
  const lines: (TotalsLine | false | undefined)[] = [
    hasSteps && { label: labels.grossPay, amount: earnings.total },
    deductions.lines.length > 0 && { label: labels.deductions, amount: deductions.total.neg() },
    reimbursements.lines.length > 0 && { label: labels.reimbursements, amount: reimbursements.total },
    { label: labels.netPay, amount: net, emphasis: "primary" },
    netYtd && { label: labels.yearToDate, amount: netYtd, emphasis: "muted" },
  ];
  return totalsTable(
    lines.flatMap((line) => line || []),
    context,
  );
}

function paymentsOf({ payments, pay }: CheckedPayslip, context: RecipeContext): Content {
  if (!payments?.length) return null;
  const entries = payments.map(({ method, account }, index) => {
    const amount = payments.length > 1 && pay.paid[index];
    const words = [
      method && context.inlineText(method),
      amount && span(context.money(amount), { weight: "bold" }),
    ].filter(Boolean);
    const lines = [
      words.length > 0 && text(words.map((each, at) => [at > 0 && " · ", each])),
      context.idParagraph(account, { color: context.muted }),
    ];
    return withOrigin(block(lines, { spaceAfter: context.space(0.4), keepTogether: "prefer" }), ["payments", index]);
  });
  return withMinorHeading(context.labels.payment, entries, context);
}

function yearToDateOf({ yearToDate, pay }: CheckedPayslip, context: RecipeContext): Content {
  if (!yearToDate?.length) return null;
  const rows = yearToDate.map(({ description, amount }) => [
    context.paragraph(description),
    context.money(roundAmount(amount, pay.places)),
  ]);
  return withOrigin(detailTable([context.labels.yearToDate, context.labels.amount], rows, context), "yearToDate");
}

/** These stand under the employee's address, and never in an envelope's window. */
function employeeDetails({ employee }: CheckedPayslip, context: RecipeContext): Content {
  const { labels } = context;
  const details = [
    context.paragraph(employee.jobTitle),
    context.idParagraph(employee.id, undefined, labels.employeeId),
    context.idParagraph(employee.taxId, undefined, labels.personalTaxId),
    context.idParagraph(employee.socialSecurityId, undefined, labels.socialSecurityId),
  ].filter(Boolean);
  return details.length > 0 && details;
}

export function payslipSections(
  payslip: CheckedPayslip,
  options: CheckedPayslipOptions,
  input: PayslipData,
): SectionOptions[] {
  const { employer, employee, period, notes, pay } = payslip;
  const context = createContext(options, payslip.currency, resolveTheme(options), employer.address);
  const { labels, textInset, theme } = context;
  const parts = createParts<PayslipPartName, PayslipContext>(options.parts, context, () =>
    createPartContext(input, toPublicTotals(pay), context),
  );
  const tableOf = createListTables(pay, context);
  const hasLines = (name: ListName) => name === "earnings" || pay[name].lines.length > 0;
  const payLists = ["earnings", "deductions", "reimbursements"] as const;
  // Nothing is known about the height of the caller's own content.
  const keptList = parts.hasAny("totals", "payments") ? undefined : payLists.findLast(hasLines);
  const spaced = (content: Content) => content && block(content, { spaceBefore: context.space(1.4) });
  const listPart = (name: ListName) => spaced(parts.apply(name, hasLines(name) && tableOf(name, name === keptList)));
  const sideBySide = (first: Content, second: Content) =>
    (first || second) &&
    row([block(first, { padding: context.insets({ start: textInset }) }), second || ""], {
      columns: [{ share: context.isSmallPage ? 0.7 : 1 }, { share: 1 }],
      gap: 3 * theme.size,
    });
  const totals = parts.apply("totals", block(totalsOf(pay, context), { keepTogether: "prefer" }));
  const notesPart = parts.apply(
    "notes",
    notes && withMinorHeading(labels.notes, withOrigin(linkedParagraph(notes, context), "notes"), context),
  );
  const yearToDate = parts.apply("yearToDate", yearToDateOf(payslip, context));
  const ending = yearToDate
    ? sideBySide(notesPart, block(yearToDate, { padding: { left: context.tableInset, right: context.tableInset } }))
    : notesPart && block(notesPart, { width: "80%", padding: context.insets({ start: textInset }) });
  const moreFacts = (payslip.fields ?? []).flatMap(({ label, value }, index): Fact[] =>
    value ? [[label, withOrigin(context.idParagraph(value), ["fields", index])]] : [],
  );
  // A banner's facts are in a narrow column, where the line would break inside the second date.
  const periodText = `${context.shortDay(period.from)} –${theme.header === "banner" ? "\n" : " "}${context.shortDay(period.to)}`;
  return businessSections(
    {
      title: payslip.title || labels.payslip,
      id: payslip.id ?? employee.name,
      subtitle: payslip.id ? undefined : "",
      sender: { label: labels.employer, party: employer, path: "employer" },
      recipient: {
        label: labels.employee,
        party: { name: employee.name, address: employee.address },
        path: "employee",
        more: employeeDetails(payslip, context),
      },
      facts: [
        [labels.payPeriod, context.paragraph(periodText)],
        [labels.payDate, context.shortDay(payslip.payDate)],
      ],
      moreFacts,
      highlight: [labels.netPay, context.money(pay.net)],
      body: [
        payLists.map(listPart),
        spaced(sideBySide(parts.apply("payments", paymentsOf(payslip, context)), totals)),
        listPart("employerContributions"),
        spaced(ending),
        reportDiagnostics(pay.warnings),
      ],
      parts,
    },
    context,
  );
}
