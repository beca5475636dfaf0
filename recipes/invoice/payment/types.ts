import type { FieldPath } from "../../shared/faults.js";

/** Why a code cannot be made. */
export interface CodeRefusal {
  readonly type: "refusal";
  readonly path: FieldPath;
  /** It completes a sentence that ends in "since". */
  readonly reason: string;
  readonly hint: string;
}

export const refusal = (path: FieldPath, reason: string, hint: string): CodeRefusal => ({
  type: "refusal",
  path,
  reason,
  hint,
});

/** A QR code that stands beside the payment's details. */
export interface SmallCode {
  readonly type: "epc" | "link";
  readonly text: string;
}

/** A party with a structured address, in the characters that a QR-bill allows. */
export interface QrBillParty {
  readonly name: string;
  readonly street: string;
  readonly houseNumber: string;
  readonly postalCode: string;
  readonly city: string;
  readonly country: string;
}

export interface QrBill {
  readonly type: "qr-bill";
  /** The text of its QR code. */
  readonly text: string;
  readonly iban: string;
  readonly creditor: QrBillParty;
  readonly debtor: QrBillParty | undefined;
  readonly currency: string;
  /** With two decimal places. */
  readonly amount: string;
  /** The QR reference or the creditor reference in its printed groups, or "". */
  readonly reference: string;
  readonly message: string;
}

export type PaymentCode = SmallCode | QrBill;
