// The kinds of document that an invoice's data can make, and how they differ.
import type { LabelName } from "../shared/labels/names.js";
import type { InvoiceKind } from "./types.js";

interface KindOfDocument {
  readonly title: LabelName;
  /** The label above the buyer. */
  readonly buyer: LabelName;
  /** The label of what is left to pay. */
  readonly due: LabelName;
  /** Whether money changes hands because of it, so that it can be paid. */
  readonly isSettled: boolean;
  /** Whether it asks the reader to pay, with a code or a link. */
  readonly asksForPayment: boolean;
  readonly hasPrices: boolean;
}

const INVOICE = { buyer: "buyer", due: "amountDue", isSettled: true, asksForPayment: true, hasPrices: true } as const;
const OFFER = {
  buyer: "customer",
  due: "amountPayable",
  isSettled: false,
  asksForPayment: false,
  hasPrices: true,
} as const;

const KINDS: Readonly<Record<InvoiceKind, KindOfDocument>> = {
  invoice: { ...INVOICE, title: "invoice" },
  "credit-note": { ...INVOICE, title: "creditNote", due: "amountCredited", asksForPayment: false },
  proforma: { ...INVOICE, title: "proforma" },
  quote: { ...OFFER, title: "quote" },
  order: { ...OFFER, title: "order" },
  "delivery-note": { ...OFFER, title: "deliveryNote", hasPrices: false },
};

export const KIND_NAMES = ["invoice", "credit-note", "quote", "proforma", "order", "delivery-note"] as const;

export const kindOf = ({ kind }: { readonly kind?: InvoiceKind | null }): KindOfDocument => KINDS[kind ?? "invoice"];

const STATUS_LABELS = new Map<string, LabelName>([
  ["draft", "draft"],
  ["paid", "paid"],
  ["overdue", "overdue"],
  ["void", "void"],
]);

/** The label of a status that has one. Any other status prints as it is. */
export function statusLabelOf({ status }: { readonly status?: string | null }): LabelName | undefined {
  return STATUS_LABELS.get(status?.trim().toLowerCase() ?? "");
}
