// Refuses what a page can say and an e-invoice cannot, so that it is never dropped in silence.
import type { PathSegment } from "octavo";
import { statusLabelOf } from "../../kinds.js";
import { type Faults, type RuleInput, taxedEntries } from "./rule.js";

/** Refuses a document that a receiver would book as an invoice, though it is none. */
export function* documentFaults({ data }: RuleInput): Faults {
  const { kind } = data;
  if (kind && kind !== "invoice" && kind !== "credit-note") {
    const message = `an e-invoice is an invoice or a credit note, and cannot be of the kind "${kind}"`;
    yield { rule: "BR-CL-01", path: "kind", message, hint: "send it as a plain PDF." };
  }
  const status = statusLabelOf(data);
  if (status === "draft" || status === "void") {
    const message = `an e-invoice cannot be marked as "${status}", so the receiver would book it`;
    const hint = status === "draft" ? "send a draft as a plain PDF." : "cancel the invoice with a credit note.";
    yield { rule: "BR-CL-01", path: "status", message, hint };
  }
}

/** What XML 1.0 forbids, even as an escape, and xml.ts does not replace: control characters, lone surrogates, U+FFFE and U+FFFF. */
const FORBIDDEN_IN_XML = /[^\t-\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** Checks every string in `value`, so that no field can be forgotten. Only `extra` is never written. */
function* characterFaults(value: unknown, path: readonly PathSegment[]): Faults {
  if (typeof value === "string") {
    const code = FORBIDDEN_IN_XML.exec(value)?.[0].charCodeAt(0);
    if (code === undefined) return;
    const name = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    yield {
      rule: "XML",
      path,
      message: `XML cannot hold the character ${name}`,
      hint: `remove ${name} from the text.`,
    };
  } else if (Array.isArray(value)) {
    for (const [index, child] of value.entries()) yield* characterFaults(child, [...path, index]);
  } else if (typeof value === "object" && value !== null && !("toFixed" in value)) {
    for (const [key, child] of Object.entries(value))
      if (key !== "extra") yield* characterFaults(child, [...path, key]);
  }
}

export function* inexpressibleFaults({ data, options, calculation }: RuleInput): Faults {
  for (const [{ taxes }, path] of taxedEntries(data)) {
    if (!taxes || taxes.length < 2) continue;
    const message = `an e-invoice has only one tax on a line, which is VAT, and this has ${taxes.length}`;
    const hint = "keep the VAT, and bill any other tax as an item or a charge.";
    yield { rule: "BR-CO-04", path: [...path, "taxes"], message, hint };
  }
  if (calculation.withholding.some(({ amount }) => !amount.eq(0))) {
    const message = "an e-invoice has no place for a withheld tax, so its amount due would be wrong";
    yield { rule: "BR-CO-16", path: "withholding", message, hint: "send it as a plain PDF, or leave out withholding." };
  }
  if (statusLabelOf(data) === "paid" && calculation.due.gt(0)) {
    const message = `it says "paid", but ${calculation.due} is still due`;
    yield { rule: "BR-CO-16", path: "status", message, hint: "correct it, or the amount that is paid." };
  }
  yield* characterFaults(data, []);
  yield* characterFaults(options.labels, ["options", "labels"]);
}
