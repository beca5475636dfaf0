import type { SectionOptions } from "octavo";
import { BESIDE_IBAN, withCurrency } from "../shared/currency.js";
import { mentionsIban } from "../shared/iban.js";
import { parse } from "../shared/parse.js";
import { businessPage, defineRecipe } from "../shared/recipe.js";
import {
  type CheckedInvoice,
  type CheckedInvoiceOptions,
  invoiceData,
  invoiceOptions,
  type ParsedInvoice,
} from "./data.js";
import { facturXml } from "./facturx/index.js";
import { titleOf } from "./model.js";
import { calculateForPage, toPublicTotals } from "./totals.js";
import type { InvoiceData, InvoiceOptions, InvoiceRecipe } from "./types.js";

function complete(invoice: ParsedInvoice, { locale, facturX }: CheckedInvoiceOptions): CheckedInvoice {
  const { payment, notes } = invoice;
  const hasIban = () => Boolean(payment?.iban) || [payment?.terms, notes].some(mentionsIban);
  return withCurrency(invoice, locale, () => (facturX ? "in an e-invoice" : hasIban() && BESIDE_IBAN));
}

/** An invoice recipe in the design that `sections` draws. */
export function invoiceRecipe(
  name: string,
  sections: (invoice: CheckedInvoice, options: CheckedInvoiceOptions) => SectionOptions[],
): InvoiceRecipe {
  const recipe = defineRecipe<InvoiceData, InvoiceOptions, ParsedInvoice, CheckedInvoice, CheckedInvoiceOptions>({
    name,
    data: invoiceData,
    options: invoiceOptions,
    complete,
    dates: [
      ["date"],
      ["dueDate"],
      ["delivery", "date"],
      ["period", "from"],
      ["period", "to"],
      ["precedingInvoice", "date"],
    ],
    page: businessPage,
    sections,
    metadata: (invoice, options) => ({
      title: `${titleOf(invoice, options)} ${invoice.id}`,
      author: invoice.seller?.name,
      created: invoice.date,
    }),
    attachment(invoice, options) {
      const { facturX } = options;
      if (!facturX) return undefined;
      return { name: "factur-x.xml", data: facturXml(invoice, options), facturX };
    },
  });
  const check = (data: unknown, options: unknown, overrides?: Pick<CheckedInvoiceOptions, "facturX">) => {
    const [invoice, checked] = [parse(invoiceData, data, []), parse(invoiceOptions, options ?? {}, "options")];
    return [complete(invoice, { ...checked, ...overrides }), checked] as const;
  };
  const totals: InvoiceRecipe["totals"] = (data, options) => toPublicTotals(calculateForPage(...check(data, options)));
  const xml: InvoiceRecipe["xml"] = (data, options) => facturXml(...check(data, options, { facturX: "EN16931" }));
  return Object.freeze(Object.assign(recipe, { totals, xml }));
}
