// The words and month names for a résumé: those of RenderCV's 22 languages and traditional Chinese, or the user's own.

import * as v from "valibot";
import { strictObject } from "../../shared/fields.js";
import { findLocale } from "../../shared/locale.js";
import { suggestName } from "../../shared/parse.js";
import type { DataPath } from "../cv.js";
import { optionalObject, text } from "../input/fields.js";
import { deepMerge } from "../input/merge.js";
import type { InputProblems } from "../input/problems.js";
import type { ResumeLabels } from "../types.js";
import { RIGHT_TO_LEFT } from "./direction.js";
import LANGUAGES from "./languages.json";

const EXPECTED_MONTHS = "a list of twelve names";
const months = v.nullish(v.pipe(v.array(v.string("a name"), EXPECTED_MONTHS), v.length(12, EXPECTED_MONTHS)));

export const localeSchema = strictObject({
  language: text,
  last_updated: text,
  month: text,
  months: text,
  year: text,
  years: text,
  present: text,
  phrases: optionalObject({ degree_with_area: text }),
  month_abbreviations: months,
  month_names: months,
});

type LocaleInput = v.InferOutput<typeof localeSchema>;

export const LABEL_NAMES = Object.keys(LANGUAGES.english.labels);

export interface ResumeLocale extends Omit<typeof LANGUAGES.english, "labels"> {
  readonly month_names: string[];
  readonly labels: ResumeLabels;
  /** The template for a date, in a language that puts the year first. */
  readonly single_date?: string;
  readonly rtl: boolean;
}

const isTag = (name: string) => /^[a-z]{2,3}(-[a-z\d]{2,8}){0,4}$/i.test(name);
const normalizeName = (name: string) =>
  name
    .toLowerCase()
    .replace(/å|a\u030a/, "a")
    .replaceAll(" ", "_");

const tagOf = (language: string) => [language.replaceAll("_", "-")].find(isTag);

/** The built-in language of this name or tag. */
export function findBuiltIn(language: string) {
  if (/^zh[-_](hant|tw|hk|mo)(?![a-z])/i.test(language)) return LANGUAGES.traditional_chinese;
  const primary = tagOf(language)?.split("-")[0]?.toLowerCase().replace(/^no$/, "nb");
  return Object.entries(LANGUAGES).find(
    ([name, each]) => normalizeName(name) === normalizeName(language) || each.tag === primary,
  )?.[1];
}

/**
 * For a language that is not built in, words that `input` omits are English, and month names come from CLDR if it has
 * them.
 */
export function resolveLocale(input: LocaleInput, path: DataPath, problems: InputProblems): ResumeLocale {
  const language = input.language || "english";
  const [tag, builtIn] = [tagOf(language), findBuiltIn(language)];
  const cldr = builtIn || !tag ? undefined : findLocale(tag);
  if (!builtIn && !cldr && !input.present && !input.month_abbreviations && !input.month_names) {
    const hint = /\.(ya?ml|json)$/i.test(language)
      ? "pass a file with --locale-catalog."
      : `${suggestName(language, Object.keys(LANGUAGES))} For another language, give its words beside this.`;
    problems.addFault(path, `there is no language "${language}"`, hint);
  } else if (!builtIn && !input.present)
    problems.addDiagnostic(
      "no_translation",
      path,
      `The words for "${language}" are not built in, so English stands in for those that are not given.`,
    );
  const base = builtIn ?? LANGUAGES.english;
  const [short, long] = cldr ? [cldr.shortMonths, cldr.months] : require("#lazy/months")[base.tag];
  const defaults = {
    month_abbreviations: short,
    month_names: long,
    ...base,
    ...(cldr && { month_abbreviations: short }),
  };
  const locale = deepMerge(defaults, input);
  const rtl = cldr?.rtl ?? RIGHT_TO_LEFT.test(locale.present + locale.month_abbreviations[0]);
  return { ...locale, tag: tag ?? builtIn?.tag ?? "und", rtl };
}
