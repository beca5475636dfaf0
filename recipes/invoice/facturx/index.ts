// An invoice as Factur-X's XML: UN/CEFACT's Cross Industry Invoice, in the profile EN 16931.
import { errorFromFaults } from "../../shared/faults.js";
import { labelsFor } from "../../shared/labels/index.js";
import type { CheckedInvoice, CheckedInvoiceOptions } from "../data.js";
import { calculate } from "../totals.js";
import { crossIndustryInvoice } from "./cii.js";
import { toNetPrices } from "./net-prices.js";
import { findRuleFaults } from "./rules.js";
import { toXml } from "./xml.js";

export function facturXml(invoice: CheckedInvoice, options: CheckedInvoiceOptions): string {
  const totals = toNetPrices(calculate(invoice, options), options);
  const faults = findRuleFaults(invoice, totals, options);
  if (faults.length > 0)
    throw errorFromFaults(
      "standard_violation",
      faults,
      `There are ${faults.length} reasons why this is no valid e-invoice`,
    );
  return toXml(crossIndustryInvoice(invoice, totals, labelsFor(options.locale, options.labels)));
}
