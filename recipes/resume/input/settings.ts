// Reads everything but the content: the file's `design`, `locale` and `settings`, with the caller's options over them.

import * as v from "valibot";
import { isBytes } from "../../shared/brand.js";
import { day, optionalString, strictObject } from "../../shared/fields.js";
import { COMMON_OPTIONS } from "../../shared/options.js";
import type { CalendarDate } from "../cv.js";
import { chooseFamilies, type FontFamilies } from "../design/fonts.js";
import { designSchema, theme } from "../design/schema.js";
import { type ResumeDesign, themeOf } from "../design/themes.js";
import { LABEL_NAMES, localeSchema, type ResumeLocale, resolveLocale } from "../text/locale.js";
import { checkedLater, flag, optionalObject, text, texts } from "./fields.js";
import { deepMerge, isPlainObject } from "./merge.js";
import { parseDate } from "./period.js";
import type { InputProblems } from "./problems.js";

const FORMATS = ["typst", "pdf", "markdown", "html", "png"];
const EXPECTED_DATE = 'a date such as 2026-03-31, or "today"';

export const settingsSchema = strictObject({
  current_date: v.pipe(
    text,
    v.check((input) => !input || input === "today" || parseDate(input) !== undefined, EXPECTED_DATE),
  ),
  bold_keywords: texts,
  pdf_title: text,
  render_command: optionalObject({
    output_folder: text,
    design: text,
    locale: text,
    ...Object.fromEntries(
      FORMATS.flatMap((format) => [
        [`${format}_path`, text],
        [`dont_generate_${format}`, flag],
      ]),
    ),
  }),
});

const optionsSchema = strictObject({
  name: COMMON_OPTIONS.name,
  size: COMMON_OPTIONS.size,
  standards: COMMON_OPTIONS.standards,
  theme,
  currentDate: v.nullish(day),
  design: checkedLater,
  locale: checkedLater,
  settings: checkedLater,
  onDiagnostic: v.nullish(v.function("a function")),
  labels: v.nullish(strictObject(Object.fromEntries(LABEL_NAMES.map((name) => [name, optionalString])))),
  files: v.nullish(
    v.record(v.string(), v.custom<Uint8Array | ArrayBuffer>(isBytes, "a file's bytes"), "files by their names"),
  ),
  fonts: COMMON_OPTIONS.fonts,
  missingGlyph: COMMON_OPTIONS.missingGlyph,
  allow: COMMON_OPTIONS.allow,
});

export interface ResumeSettings extends v.InferOutput<typeof optionsSchema> {
  readonly design: ResumeDesign;
  readonly locale: ResumeLocale;
  readonly families: FontFamilies;
  readonly today: CalendarDate | undefined;
  readonly keywords: readonly string[];
  readonly title: string;
}

export function readSettings(
  data: Readonly<Record<string, unknown>>,
  input: unknown,
  problems: InputProblems,
): ResumeSettings {
  const options = problems.parseValidFields(optionsSchema, input, ["options"]);
  // Reads one part of the file, and merges the option of the same name over it.
  const readMerged = <Output extends object>(
    schema: v.GenericSchema<unknown, Output>,
    key: "design" | "locale" | "settings",
  ) => {
    // A locale may be just a language's name. An option may be a whole file, such as `{ design: { … } }`.
    const expandLanguage = (value: unknown) =>
      key === "locale" && typeof value === "string" ? { language: value } : value;
    const option = isPlainObject(options[key]) && key in options[key] ? options[key][key] : options[key];
    // If the option names a language, the file's `locale` is ignored, since its words are in the file's language.
    if (key === "locale" && typeof option === "string")
      return problems.parseValidFields(schema, expandLanguage(option), ["options", "locale"]);
    return deepMerge(
      problems.parseValidFields(schema, expandLanguage(data[key]), [key]),
      problems.parseValidFields(schema, expandLanguage(option), ["options", key]),
    );
  };
  const [designChanges, settings] = [readMerged(designSchema, "design"), readMerged(settingsSchema, "settings")];
  const languagePath = typeof options.locale === "string" ? ["options", "locale"] : ["locale", "language"];
  const locale = deepMerge(resolveLocale(readMerged(localeSchema, "locale"), languagePath, problems), {
    labels: options.labels,
  });
  const themeDesign = themeOf(options.theme, designChanges.theme, isPlainObject(data.meta) && data.meta.theme);
  const design = {
    ...deepMerge(deepMerge(themeDesign, { templates: { single_date: locale.single_date } }), designChanges),
    theme: themeDesign.theme,
  };
  const hasIgnoredCommand = Object.entries(settings.render_command ?? {}).some(
    ([key, value]) => value && key !== "design" && key !== "locale",
  );
  if (hasIgnoredCommand)
    problems.addDiagnostic(
      "unsupported_option",
      ["settings", "render_command"],
      "Its paths and formats are not used, since the caller says what to write, and where.",
      "info",
    );
  return {
    ...options,
    design,
    locale,
    families: chooseFamilies(design, options.fonts ?? [], problems),
    today: parseDate(options.currentDate ?? settings.current_date ?? ""),
    keywords: settings.bold_keywords ?? [],
    title: settings.pdf_title ?? "NAME - CV",
  };
}
