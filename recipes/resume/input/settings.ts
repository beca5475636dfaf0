// Reads everything but the content: the file's `design`, `locale` and `settings`, with the caller's options over them.

import * as v from "valibot";
import { isBytes } from "../../shared/brand.js";
import { day, optionalString, strictObject } from "../../shared/fields.js";
import { COMMON_OPTIONS } from "../../shared/options.js";
import type { CalendarDate, DataPath } from "../cv.js";
import { chooseFamilies, type FontFamilies } from "../design/fonts.js";
import { theme } from "../design/schema.js";
import { type ResumeDesign, themeOf } from "../design/themes.js";
import { findBuiltIn, LABEL_NAMES, type ResumeLocale, resolveLocale } from "../text/locale.js";
import { KEYS_OF_PART } from "./earlier-keys.js";
import { checkedLater } from "./fields.js";
import { deepMerge, isPlainObject } from "./merge.js";
import { hasEarlierKey, type ResumeParts, readPart, type TypedPart } from "./parts.js";
import { parseDate } from "./period.js";
import type { InputProblems } from "./problems.js";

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
  maxDpi: COMMON_OPTIONS.maxDpi,
});

export interface ResumeSettings extends v.InferOutput<typeof optionsSchema> {
  readonly design: ResumeDesign;
  readonly locale: ResumeLocale;
  readonly families: FontFamilies;
  readonly today: CalendarDate | undefined;
  readonly keywords: readonly string[];
  readonly title: string;
  /** Whether the file or the options name a language. */
  readonly hasLanguage: boolean;
  /** Whether the file is known to be for RenderCV 2.3 or earlier, which set titles and lines by other rules. */
  readonly isEarlierVersion: boolean;
  readonly entryOrder: string | null | undefined;
}

const PART_NAMES = ["design", "locale", "settings"] as const;

/** The part under each key that it has had. A locale may be just a language's name. */
const findUnder = (name: TypedPart["name"], parent: Readonly<Record<string, unknown>>, path: DataPath): TypedPart[] =>
  KEYS_OF_PART[name].flatMap((key) => {
    const value = name === "locale" && typeof parent[key] === "string" ? { language: parent[key] } : parent[key];
    return value === undefined || value === null ? [] : [{ name, value, path: [...path, key] }];
  });

/** A part that is indented under `cv` by mistake is read too. */
function findInFile(name: TypedPart["name"], data: Readonly<Record<string, unknown>>, problems: InputProblems) {
  const indented = isPlainObject(data.cv) ? findUnder(name, data.cv, ["cv"]) : [];
  for (const { path } of indented)
    problems.addDiagnostic("unsupported_option", path, "It is read here, but it belongs beside cv, with no indent.");
  return [...indented, ...findUnder(name, data, [])];
}

/** An option is the part itself, or a whole file such as `{ design: { … } }`. */
function findInOption(name: TypedPart["name"], option: unknown): TypedPart[] {
  const inFile = isPlainObject(option) ? findUnder(name, option, ["options", name]) : [];
  return inFile.length > 0 ? inFile : findUnder(name, { [name]: option }, ["options"]);
}

/** Some JSON Resumes name their language in `meta`. One that is not built in is ignored, as the rest of `meta` is. */
function languageInMeta(meta: unknown): { language?: string } {
  const language = isPlainObject(meta) && (meta.language ?? meta.locale ?? meta.lang);
  return typeof language === "string" && findBuiltIn(language) ? { language } : {};
}

export function readSettings(
  data: Readonly<Record<string, unknown>>,
  input: unknown,
  problems: InputProblems,
): ResumeSettings {
  const options = problems.parseValidFields(optionsSchema, input, ["options"]);
  const typedParts = PART_NAMES.flatMap((name) => findInFile(name, data, problems))
    // If the option names a language, the file's `locale` is ignored, since its words are in the file's language.
    .filter(({ name }) => name !== "locale" || typeof options.locale !== "string")
    .concat(PART_NAMES.flatMap((name) => findInOption(name, options[name])));
  const themeNames = typedParts.map(({ name, value }) => name === "design" && isPlainObject(value) && value.theme);
  const themeDesign = themeOf(options.theme, ...themeNames.toReversed(), isPlainObject(data.meta) && data.meta.theme);
  const parts = typedParts.reduce<ResumeParts>(
    (all, part) => deepMerge(all, readPart(part, themeDesign, problems)),
    {},
  );
  const { design: designChanges, settings = {} } = parts;
  const localePath = typedParts.findLast(({ name }) => name === "locale")?.path ?? ["locale"];
  const languagePath = typeof options.locale === "string" ? localePath : [...localePath, "language"];
  const localeInput = deepMerge<NonNullable<ResumeParts["locale"]>>(languageInMeta(data.meta), parts.locale);
  const locale = deepMerge(resolveLocale(localeInput, languagePath, problems), {
    labels: options.labels,
  });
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
      [...(typedParts.find(({ name }) => name === "settings")?.path ?? []), "render_command"],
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
    hasLanguage: Boolean(localeInput.language),
    isEarlierVersion: typedParts.some(hasEarlierKey),
    entryOrder: settings.sort_entries,
  };
}
