import { BESIDE_IBAN, withCurrency } from "../shared/currency.js";
import { mentionsIban } from "../shared/iban.js";
import { labelsFor } from "../shared/labels/index.js";
import { businessPage } from "../shared/page/sections.js";
import { parse } from "../shared/parse.js";
import { defineRecipe } from "../shared/recipe.js";
import { resolveTheme } from "../shared/theme/option.js";
import type { ThemeName } from "../shared/theme/types.js";
import {
  type CheckedInvoice,
  type CheckedInvoiceOptions,
  invoiceData,
  invoiceJsonSchema,
  invoiceOptions,
  isEInvoice,
  type ParsedInvoice,
  pricedInvoiceData,
} from "./data.js";
import { eInvoiceAttachment, eInvoiceXml } from "./e-invoice/index.js";
import { createRowPathFinder } from "./items-table.js";
import { kindOf } from "./kinds.js";
import { createInvoiceModel, titleOf } from "./model.js";
import { withQrReference } from "./payment/references.js";
import { invoiceSections } from "./sections.js";
import { calculateForPage, toPublicTotals } from "./totals.js";
import type { DeliveryNoteData, InvoiceData, InvoiceOptions, InvoiceRecipe } from "./types.js";

function complete(invoice: ParsedInvoice, options: CheckedInvoiceOptions): CheckedInvoice {
  const { payment, notes } = invoice;
  // "XXX" is ISO 4217's code for no currency.
  if (!kindOf(invoice).hasPrices) return { ...invoice, currency: invoice.currency || "XXX" };
  const hasIban = () => Boolean(payment?.iban) || [payment?.terms, notes].some(mentionsIban);
  return withCurrency(withQrReference(invoice), options.locale, () =>
    isEInvoice(options) ? "in an e-invoice" : hasIban() && BESIDE_IBAN,
  );
}

/** An invoice recipe that has the theme `preset` by default. */
function invoiceRecipe(name: string, preset: ThemeName): InvoiceRecipe {
  const recipe = defineRecipe<
    InvoiceData | DeliveryNoteData,
    InvoiceOptions,
    ParsedInvoice,
    CheckedInvoice,
    CheckedInvoiceOptions
  >({
    name,
    data: invoiceData,
    options: invoiceOptions,
    complete,
    dates: [
      ["date"],
      ["dueDate"],
      ["validUntil"],
      ["delivery", "date"],
      ["period", "from"],
      ["period", "to"],
      ["precedingInvoice", "date"],
    ],
    page: (options) => businessPage(options.size, resolveTheme(options, { preset })),
    sections: (invoice, options, input, isOnOwnTemplate) =>
      invoiceSections(createInvoiceModel(invoice, options, input, resolveTheme(options, { preset })), isOnOwnTemplate),
    rowPath: createRowPathFinder,
    jsonSchema: () => invoiceJsonSchema(name),
    metadata: (invoice, options) => ({
      title: `${titleOf(invoice, options)} ${invoice.id}`,
      author: invoice.seller?.name,
      created: invoice.date,
    }),
    attachment: (invoice, options) => (isEInvoice(options) ? eInvoiceAttachment(invoice, options) : undefined),
  });
  const check = (schema: typeof invoiceData | typeof pricedInvoiceData, data: unknown, options: unknown) =>
    [parse(schema, data, []), parse(invoiceOptions, options ?? {}, "options")] as const;
  const totals: InvoiceRecipe["totals"] = (data, options) => {
    const [invoice, checked] = check(pricedInvoiceData, data, options);
    const calculation = calculateForPage(complete(invoice, checked), checked);
    return toPublicTotals(calculation, labelsFor(checked.locale, checked.labels));
  };
  const xml: InvoiceRecipe["xml"] = (data, options) => {
    const [invoice, checked] = check(invoiceData, data, options);
    return eInvoiceXml(complete(invoice, { ...checked, facturX: "EN16931" }), checked);
  };
  return Object.freeze(Object.assign(recipe, { totals, xml }));
}

/** An invoice, a credit note, a quote, a pro forma invoice, an order or a delivery note. */
export const Invoice: InvoiceRecipe = invoiceRecipe("invoice", "standard");

/** `Invoice` with the theme "banner" by default, which leads with the brand's logo and colour. */
export const BrandedInvoice: InvoiceRecipe = invoiceRecipe("branded-invoice", "banner");
