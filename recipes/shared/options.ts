// The schemas of the options that all recipes share.
import type { FontOptions, Standard } from "octavo";
import * as v from "valibot";
import { brand, isBytes } from "./brand.js";
import { optionalString, strictObject } from "./fields.js";
import { LABEL_NAMES } from "./labels/index.js";
import { findLocale } from "./locale.js";
import { themeOption } from "./theme/option.js";

export const SIZES = ["A3", "A4", "A5", "Letter", "Legal"] as const;

export function sizeOption<const Sizes extends readonly string[]>(sizes: Sizes) {
  return v.nullish(v.picklist(sizes, `one of ${sizes.join(", ")}`));
}

const EXPECTED_LOCALE = 'the tag of one of the hundred languages that CLDR covers in full, such as "de-CH"';

const EXPECTED_DIAGNOSTIC_TYPE = 'the type of a diagnostic, such as "overlap"';

const STANDARDS = ["PDF/A-2b", "PDF/A-3b", "PDF/UA-1"] as const satisfies readonly Standard[];
const standard = v.picklist(STANDARDS, `one of ${STANDARDS.join(", ")}`);
const standards = v.pipe(
  v.array(standard),
  v.check((names) => !(names.includes("PDF/A-2b") && names.includes("PDF/A-3b")), "only one part of PDF/A"),
);

const isObject = (value: unknown) => typeof value === "object" && value !== null && !Array.isArray(value);

const isDpiLimit = (value: unknown) => value === false || (typeof value === "number" && value >= 1);

/** The options that every recipe has. */
export const COMMON_OPTIONS = {
  name: optionalString,
  size: sizeOption(SIZES),
  locale: v.nullish(
    v.pipe(
      v.string(EXPECTED_LOCALE),
      v.transform((tag) => tag.replaceAll("_", "-")),
      v.check(
        (tag) => /^[a-z]{2,3}(-[a-z0-9]{1,8}){0,8}$/i.test(tag) && findLocale(tag) !== undefined,
        EXPECTED_LOCALE,
      ),
    ),
    "en-US",
  ),
  labels: v.nullish(strictObject(Object.fromEntries(LABEL_NAMES.map((name) => [name, optionalString])))),
  brand: v.nullish(brand),
  theme: themeOption,
  // `addFont` checks each one's fields.
  fonts: v.nullish(
    v.array(
      v.custom<FontOptions>((font) => isObject(font) && !isBytes(font), "{ family, data }"),
      "a list of { family, data }",
    ),
  ),
  missingGlyph: v.nullish(v.picklist(["error", "replace"], '"error" or "replace"')),
  allow: v.nullish(
    v.array(
      v.pipe(v.string(EXPECTED_DIAGNOSTIC_TYPE), v.nonEmpty(EXPECTED_DIAGNOSTIC_TYPE)),
      'a list of diagnostic types, such as ["overlap"]',
    ),
  ),
  standards: v.nullish(v.lazy((input) => (Array.isArray(input) ? standards : standard))),
  maxDpi: v.nullish(v.custom<number | false>(isDpiLimit, "at least 1 pixel to the inch, or false to keep every pixel")),
};

export const commonOptions = strictObject(COMMON_OPTIONS);

export type CommonOptions = v.InferOutput<typeof commonOptions>;

/** The checked options of any recipe. A recipe may accept more sizes than the common ones. */
export type CheckedRecipeOptions = Omit<CommonOptions, "size"> & {
  readonly size?: string | null;
  readonly decimals?: number | null;
  readonly parts?: Readonly<Record<string, unknown>> | null;
};
