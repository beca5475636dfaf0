import { BESIDE_IBAN, withCurrency } from "../shared/currency.js";
import { mentionsIban } from "../shared/iban.js";
import { labelsFor } from "../shared/labels/index.js";
import { businessPage } from "../shared/page/sections.js";
import { defineRecipe } from "../shared/recipe.js";
import { resolveTheme } from "../shared/theme/option.js";
import type { Recipe } from "../shared/types.js";
import { receiptData, receiptOptions } from "./data.js";
import { createReceiptModel } from "./model.js";
import { ROLL_PAGE, rollSections, themeForRoll } from "./roll.js";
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
    page: (options) => (options.size === "80mm" ? ROLL_PAGE : businessPage(options.size, resolveTheme(options))),
    sections(receipt, options, input: ReceiptData) {
      const theme = resolveTheme(options);
      if (options.size !== "80mm") return sheetSections(receipt, createReceiptModel(receipt, options, input, theme));
      return rollSections(receipt, createReceiptModel(receipt, options, input, themeForRoll(theme)));
    },
    metadata: ({ title, id, seller, date }, { locale, labels }) => ({
      title: [title || labelsFor(locale, labels).receipt, id].filter(Boolean).join(" "),
      author: seller?.name,
      created: date,
    }),
  }),
);
