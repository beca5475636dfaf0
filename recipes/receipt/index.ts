import { BESIDE_IBAN, withCurrency } from "../shared/currency.js";
import { mentionsIban } from "../shared/iban.js";
import { labelsFor } from "../shared/labels/index.js";
import { businessPage, defineRecipe } from "../shared/recipe.js";
import type { Recipe } from "../shared/types.js";
import { receiptData, receiptOptions } from "./data.js";
import { createReceiptModel } from "./model.js";
import { ROLL_PAGE, rollSections } from "./roll.js";
import { sheetSections } from "./sections.js";
import type { ReceiptData, ReceiptOptions } from "./types.js";

/** A receipt, on an ordinary page or on a till roll. */
export const Receipt: Recipe<ReceiptData, ReceiptOptions> = Object.freeze(
  defineRecipe({
    name: "receipt",
    data: receiptData,
    options: receiptOptions,
    complete: (receipt, { locale }) => withCurrency(receipt, locale, () => mentionsIban(receipt.notes) && BESIDE_IBAN),
    dates: [["date"]],
    page: ({ size }) => (size === "80mm" ? ROLL_PAGE : businessPage({ size })),
    sections: (receipt, options) =>
      (options.size === "80mm" ? rollSections : sheetSections)(receipt, createReceiptModel(receipt, options)),
    metadata: ({ title, id, seller, date }, { locale, labels }) => ({
      title: [title || labelsFor(locale, labels).receipt, id].filter(Boolean).join(" "),
      author: seller?.name,
      created: date,
    }),
  }),
);
