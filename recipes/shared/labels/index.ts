// The words that recipes print. The translations are model-written.

import { regionOf } from "../locale.js";
import en from "./en.json";
import type { Labels } from "./names.js";
import { BY_REGION } from "./regions.js";

const translations = new Map<string, Labels>();

/** The build puts the JSON text of each other language into a file that an English document never loads. */
function translationInto(language: string): Labels | undefined {
  if (language === "en") return undefined;
  const texts: Readonly<Record<string, string>> = require("#lazy/labels");
  if (!translations.has(language) && Object.hasOwn(texts, language))
    translations.set(language, JSON.parse(texts[language] ?? ""));
  return translations.get(language);
}

export const LABEL_NAMES: readonly string[] = Object.keys(en);

/** A language that has no translation gets the English labels. A region may have its own terms for tax. */
function builtInLabels(locale: string): Labels {
  const [language = "", ...rest] = locale.toLowerCase().split("-");
  const isTraditional =
    language === "zh" && !rest.includes("hans") && rest.some((part) => ["hant", "tw", "hk", "mo"].includes(part));
  const labels = translationInto(isTraditional ? "zh-hant" : language) ?? en;
  const regional = BY_REGION.get(`${labels === en ? "en" : language}-${regionOf(locale)}`);
  return regional ? { ...labels, ...regional } : labels;
}

/** The locale's labels, with the caller's overrides. */
export function labelsFor(
  locale: string,
  overrides?: Readonly<Record<string, string | null | undefined>> | null,
): Labels {
  if (!overrides) return builtInLabels(locale);
  const entries = Object.entries(overrides).filter(([, label]) => typeof label === "string");
  return { ...builtInLabels(locale), ...Object.fromEntries(entries) };
}
