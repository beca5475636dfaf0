// Decides how an invoice asks to be paid: with which QR code, and whether with its link.
import type { RecipeContext } from "../../shared/context.js";
import { type Decimal, decimalsOf, toDigits } from "../../shared/decimal.js";
import { createFault, invalidInput } from "../../shared/faults.js";
import type { RecipeDiagnostic } from "../../shared/warnings.js";
import type { CheckedInvoice } from "../data.js";
import { kindOf, statusLabelOf } from "../kinds.js";
import { epcCode, isSepaIban } from "./epc.js";
import { qrBillOf } from "./qr-bill/data.js";
import { isQrIban, isSwissIban } from "./references.js";
import { type CodeRefusal, type PaymentCode, refusal } from "./types.js";

export interface PaymentPlan {
  readonly code?: PaymentCode | undefined;
  /** The link to print. */
  readonly url?: string | undefined;
  /** Why the code that the data suggests is left out. */
  readonly warning?: RecipeDiagnostic;
}

type CodeType = PaymentCode["type"];

const NAMES: Readonly<Record<CodeType, string>> = {
  epc: "EPC code",
  "qr-bill": "QR-bill",
  link: "QR code for the link",
};

/** With more, the squares of the code would be too small to scan from paper. */
const MAX_LINK_BYTES = 330;

function automaticType({ currency, payment }: CheckedInvoice): CodeType | "none" {
  const iban = payment?.iban ?? "";
  if (isQrIban(iban) || (isSwissIban(iban) && currency === "CHF")) return "qr-bill";
  if (currency === "EUR" && isSepaIban(iban)) return "epc";
  return payment?.url ? "link" : "none";
}

function linkCode(url: string | null | undefined): PaymentCode | CodeRefusal {
  if (!url) return refusal(["payment", "url"], "there is no link", "add payment.url.");
  if (new TextEncoder().encode(url).length <= MAX_LINK_BYTES) return { type: "link", text: url };
  const reason = `a link of over ${MAX_LINK_BYTES} bytes would not scan from paper`;
  return refusal(["payment", "url"], reason, "give a shorter link.");
}

function makeCode(
  type: CodeType,
  invoice: CheckedInvoice,
  due: Decimal,
  context: RecipeContext,
): PaymentCode | CodeRefusal {
  const { iban, url } = invoice.payment ?? {};
  if (type === "link") return linkCode(url);
  if (!iban) return refusal(["payment", "iban"], "it needs an IBAN", "add payment.iban.");
  if (due.gte(1e9)) {
    const reason = `it holds no amount of a billion ${invoice.currency === "EUR" ? "euros " : ""}or more`;
    return refusal("items", reason, "divide it into several invoices.");
  }
  if (decimalsOf(due) > 2)
    return refusal(["options", "decimals"], "it holds no amount with more than two decimals", "leave out decimals.");
  const amount = toDigits(due, 2);
  return type === "epc" ? epcCode(invoice, iban, amount) : qrBillOf(invoice, iban, amount, context);
}

/** Throws if the data asks for a code that cannot be made. */
export function planPayment(invoice: CheckedInvoice, due: Decimal, context: RecipeContext): PaymentPlan {
  const { payment } = invoice;
  const kind = kindOf(invoice);
  if (!payment || statusLabelOf(invoice) === "void" || due.lte(0)) return {};
  const url = payment.url || undefined;
  // On a quote or an order, a link may be for a deposit. On a credit note it would invite a payment that is not owed.
  if (!kind.asksForPayment) return kind.isSettled ? {} : { url };
  const type = payment.code ?? automaticType(invoice);
  if (type === "none") return { url };
  const code = makeCode(type, invoice, due, context);
  if (code.type !== "refusal") return { code, url };
  const { path, reason, hint } = code;
  if (payment.code)
    throw invalidInput([createFault({ path, message: `the ${NAMES[type]} cannot be made, since ${reason}`, hint })]);
  const link = linkCode(url);
  const fallback = link.type === "refusal" ? undefined : link;
  const message = `There is no ${fallback || type === "qr-bill" ? NAMES[type] : "QR code for payment"}, since ${reason}.`;
  return { code: fallback, url, warning: { level: "warning", type: "no_payment_code", path, message, hint } };
}
