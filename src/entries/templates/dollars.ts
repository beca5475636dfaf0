// Looks for signs that a document is not in US dollars, although its `money` filter names no currency and so assumes
// them. Each function returns the error for one kind of sign. The filter checks its own locale itself.
import { Document } from "octavo";
import { BESIDE_IBAN, readCurrency } from "../../../recipes/shared/currency.js";
import { mentionsIban } from "../../../recipes/shared/iban.js";
import { impliesUsd } from "../../../recipes/shared/locale.js";
import { describe } from "../../base/check.js";
import { InterpolatedValues } from "../markup/values.js";
import type { LiquidFault } from "./liquid/errors.js";
import { needsCurrency } from "./liquid/filters.js";
import type { FilledPart } from "./liquid/script.js";

/** The base64 text of a picture may look like an IBAN by chance. */
const DATA_URL = /;base64,[\w+/=]+/g;
/** Markup that may stand around an IBAN or between its groups. */
const SEPARATORS = /(?:&#?\w+;|<\/?\w+>|[\s*_])+/g;

function hasIban({ text, values }: FilledPart): boolean {
  return mentionsIban(new InterpolatedValues(values).fillStrings(text).replace(DATA_URL, "").replace(SEPARATORS, " "));
}

export function conflictInData(data: object): LiquidFault | undefined {
  const currency = ("currency" in data && data.currency) || "";
  const read = typeof currency === "string" ? readCurrency(currency.trim() || "USD") : undefined;
  if (read?.code === "USD") return undefined;
  return needsCurrency(`, since the data's currency is ${describe(currency)}`, read?.code && "currency");
}

export function conflictInText(parts: readonly FilledPart[]): LiquidFault | undefined {
  return parts.some(hasIban) ? needsCurrency(` ${BESIDE_IBAN}`) : undefined;
}

/**
 * Checks the language that front matter or `<html lang>` states. The language "es" does not contradict the locale
 * "es-US".
 */
export function conflictInLanguage(document: Document, locale: string): LiquidFault | undefined {
  const { lang } = Document.specOf(document).metadata;
  if (!lang || impliesUsd(lang) || `${locale}-`.toLowerCase().startsWith(`${lang}-`.toLowerCase())) return undefined;
  return needsCurrency(`, since the document's language is ${describe(lang)}, which does not imply US dollars`);
}
