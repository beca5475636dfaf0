// An invoice as Factur-X's XML: UN/CEFACT's Cross Industry Invoice, in the profile EN 16931.
import { createFault, errorFromFaults } from "../../shared/faults.js";
import { labelsFor } from "../../shared/labels/index.js";
import type { CheckedInvoice, CheckedInvoiceOptions } from "../data.js";
import { calculate } from "../totals.js";
import { characterFaults } from "./characters.js";
import { crossIndustryInvoice } from "./cii.js";
import { figureFaults } from "./figure-rules.js";
import { withoutTax } from "./net.js";
import { partyFaults } from "./party-rules.js";
import { taxFaults } from "./tax-rules.js";
import { toXml } from "./xml.js";

export function facturXml(invoice: CheckedInvoice, options: CheckedInvoiceOptions): string {
  const sums = withoutTax(calculate(invoice, options), options);
  const faults = [
    ...partyFaults(invoice),
    ...taxFaults(invoice, sums),
    ...figureFaults(invoice, sums, options.locale),
    ...characterFaults(invoice, []),
    ...characterFaults(options.labels, ["options", "labels"]),
  ].map((fault) => createFault(fault));
  if (faults.length > 0)
    throw errorFromFaults(
      "standard_violation",
      faults,
      `There are ${faults.length} reasons why this is no valid e-invoice`,
    );
  return toXml(crossIndustryInvoice(invoice, sums, labelsFor(options.locale, options.labels)));
}
