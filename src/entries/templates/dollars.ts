// What speaks against US dollars in a document whose `money` names no currency, besides the filter's own locale.
import { Document } from "octavo";
import { BESIDE_IBAN, readCurrency } from "../../../recipes/shared/currency.js";
import { mentionsIban } from "../../../recipes/shared/iban.js";
import { impliesUsd } from "../../../recipes/shared/locale.js";
import { describe } from "../../base/check.js";
import { InterpolatedValues } from "../markup/values.js";
import type { LiquidFault } from "./liquid/fault.js";
import { needsCurrency } from "./liquid/filters.js";
import type { Filled } from "./liquid/script.js";

/** A picture's random letters may spell an IBAN. */
const DATA_URL = /;base64,[\w+/=]+/g;
/** Markup that may stand around an IBAN or between its groups. */
const SEPARATORS = /(?:&#?\w+;|<\/?\w+>|[\s*_])+/g;

function hasIban({ text, values }: Filled): boolean {
  return mentionsIban(new InterpolatedValues(values).fillStrings(text).replace(DATA_URL, "").replace(SEPARATORS, " "));
}

export function objectionInData(data: object): LiquidFault | undefined {
  const currency = ("currency" in data && data.currency) || "";
  const read = typeof currency === "string" ? readCurrency(currency.trim() || "USD") : undefined;
  if (read?.code === "USD") return undefined;
  return needsCurrency(`, since the data's currency is ${describe(currency)}`, read?.code && "currency");
}

export function objectionInText(parts: readonly Filled[]): LiquidFault | undefined {
  return parts.some(hasIban) ? needsCurrency(` ${BESIDE_IBAN}`) : undefined;
}

/** The language that front matter or `<html lang>` states. "es" does not contradict the locale "es-US". */
export function objectionInLanguage(document: Document, locale: string): LiquidFault | undefined {
  const { lang } = Document.specOf(document).metadata;
  if (!lang || impliesUsd(lang) || `${locale}-`.toLowerCase().startsWith(`${lang}-`.toLowerCase())) return undefined;
  return needsCurrency(`, since the document's language is ${describe(lang)}, which does not imply US dollars`);
}
