import { BESIDE_IBAN, withCurrency } from "../shared/currency.js";
import { mentionsIban } from "../shared/iban.js";
import { labelsFor } from "../shared/labels/index.js";
import { businessPage, recipe } from "../shared/recipe.js";
import type { Recipe } from "../shared/types.js";
import { receiptData, receiptOptions } from "./data.js";
import { ROLL, rollReceipt } from "./roll.js";
import { saleOf } from "./sale.js";
import { pageReceipt } from "./sections.js";
import type { ReceiptData, ReceiptOptions } from "./types.js";

/** What was paid for, on an ordinary page or a till roll. */
export const Receipt: Recipe<ReceiptData, ReceiptOptions> = Object.freeze(
  recipe({
    name: "receipt",
    data: receiptData,
    options: receiptOptions,
    complete: (receipt, { locale }) => withCurrency(receipt, locale, () => mentionsIban(receipt.notes) && BESIDE_IBAN),
    dates: [["date"]],
    page: ({ size }) => (size === "80mm" ? ROLL : businessPage({ size })),
    sections: (receipt, options) =>
      (options.size === "80mm" ? rollReceipt : pageReceipt)(receipt, saleOf(receipt, options)),
    metadata: ({ title, id, seller, date }, { locale, labels }) => ({
      title: [title || labelsFor(locale, labels).receipt, id].filter(Boolean).join(" "),
      author: seller?.name,
      created: date,
    }),
  }),
);
