// The words that recipes print. The translations are model-written.

import { regionOf } from "../locale.js";
import ar from "./ar.json";
import de from "./de.json";
import en from "./en.json";
import es from "./es.json";
import fr from "./fr.json";
import it from "./it.json";
import ja from "./ja.json";
import type { Labels } from "./names.js";
import nl from "./nl.json";
import pl from "./pl.json";
import pt from "./pt.json";
import { BY_REGION } from "./regions.js";
import sv from "./sv.json";
import tr from "./tr.json";
import uk from "./uk.json";
import zh from "./zh.json";
import zhHant from "./zh-hant.json";

const BY_LANGUAGE = new Map<string, Labels>(Object.entries({ en, de, fr, es, it, nl, pt, pl, sv, tr, uk, ja, zh, ar }));

export const LABEL_NAMES: readonly string[] = Object.keys(en);

/** A language that has no translation gets the English labels. A region may have its own terms for tax. */
function builtInLabels(locale: string): Labels {
  const [language = "", ...rest] = locale.toLowerCase().split("-");
  const isTraditional =
    language === "zh" && !rest.includes("hans") && rest.some((part) => ["hant", "tw", "hk", "mo"].includes(part));
  const labels = isTraditional ? zhHant : (BY_LANGUAGE.get(language) ?? en);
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
