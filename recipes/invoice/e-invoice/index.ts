// An invoice as an e-invoice. The data is calculated, converted to the model of EN 16931, checked against the rules of a
// profile, and written in CII or UBL.
import type { AttachmentOptions } from "octavo";
import { errorFromFaults, type RecipeFault } from "../../shared/faults.js";
import type { CheckedInvoice, CheckedInvoiceOptions } from "../data.js";
import { calculate } from "../totals.js";
import { toCii } from "./cii.js";
import { toEInvoice } from "./convert.js";
import { attachedFormatOf, type EInvoiceFormat, formatOf } from "./format.js";
import { frenchNotes } from "./french.js";
import { toNetPrices } from "./net-prices.js";
import { findFaults } from "./rules/index.js";
import { toUbl } from "./ubl.js";

export { eInvoiceWarnings } from "./warnings.js";

/** Every reason why the data is no valid e-invoice, and a function that writes its XML even so. */
export function draftEInvoice(
  data: CheckedInvoice,
  options: CheckedInvoiceOptions,
  format: EInvoiceFormat,
): { faults: RecipeFault[]; write(): string } {
  const calculation = toNetPrices(calculate(data, options), options);
  const invoice = toEInvoice(data, calculation, options, format);
  return {
    faults: findFaults({ data, options, calculation, invoice, format }),
    write: () => (format.syntax === "cii" ? toCii(invoice) : toUbl(invoice)),
  };
}

export function eInvoiceXml(data: CheckedInvoice, options: CheckedInvoiceOptions, format = formatOf(options)): string {
  const { faults, write } = draftEInvoice(data, options, format);
  if (faults.length === 0) return write();
  throw errorFromFaults(
    "standard_violation",
    faults,
    `There are ${faults.length} reasons why this is no valid e-invoice`,
  );
}

/** The XML as the attachment that makes a PDF a Factur-X (ZUGFeRD) file. */
export function eInvoiceAttachment(data: CheckedInvoice, options: CheckedInvoiceOptions): AttachmentOptions {
  const format = attachedFormatOf(options);
  const xml = eInvoiceXml(data, options, format);
  return format.profile === "xrechnung"
    ? { name: "xrechnung.xml", data: xml, facturX: "XRECHNUNG" }
    : { name: "factur-x.xml", data: xml, facturX: "EN16931" };
}

/** The French legal notes that the page does not have yet, one on each line. */
export function legalNotesToPrint(data: CheckedInvoice, options: CheckedInvoiceOptions): string {
  return frenchNotes(data, options)
    .flatMap(({ text, isPrinted }) => (isPrinted ? [] : text))
    .join("\n");
}
