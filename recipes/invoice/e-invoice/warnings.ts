// Warnings about an e-invoice that validators accept, though the law probably asks for more.
import { doubtfulData, type RecipeDiagnostic } from "../../shared/warnings.js";
import type { CheckedInvoice, CheckedInvoiceOptions } from "../data.js";
import { knownSupplyOf } from "./french.js";
import { toAddress } from "./parties.js";

export function* eInvoiceWarnings(
  invoice: CheckedInvoice,
  { profile }: CheckedInvoiceOptions,
): Generator<RecipeDiagnostic> {
  const { seller, buyer, delivery, period } = invoice;
  const isGerman = [seller, buyer].every((party) => toAddress(party?.address)?.country === "DE");
  if ((isGerman || profile === "xrechnung") && !delivery?.date && !period) {
    const rule = profile === "xrechnung" ? "BR-DE-TMP-32" : "BR-FX-EN-04";
    const message = `A German e-invoice should say when the supply was made, even if that is its own date (${rule}).`;
    yield doubtfulData(["delivery", "date"], message, "add delivery.date, or period.");
  }
  if (profile === "fr" && !knownSupplyOf(invoice)) {
    const message =
      "The data does not say whether the invoice is for goods or for services, so it names both (BR-FR-08).";
    yield doubtfulData(["france", "supply"], message, 'add france.supply: "goods", "services" or "mixed".');
  }
}
