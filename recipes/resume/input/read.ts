// Detects whether the data is RenderCV or JSON Resume, and reads it with its settings.

import * as v from "valibot";
import { errorFromFaults, type RecipeFault } from "../../shared/faults.js";
import { strictObject } from "../../shared/fields.js";
import { jsonSchemaOf } from "../../shared/json-schema.js";
import type { Cv } from "../cv.js";
import { geometryOf } from "../design/geometry.js";
import { designSchema, toPoints } from "../design/schema.js";
import { localeSchema } from "../text/locale.js";
import { textOf } from "../text/rich-text.js";
import { PART_KEYS } from "./earlier-keys.js";
import { checkedLater } from "./fields.js";
import { JSON_RESUME_FIELDS, JSON_RESUME_KEYS, readJsonResume } from "./jsonresume.js";
import { isPlainObject } from "./merge.js";
import { sortEntries } from "./order.js";
import { settingsSchema } from "./parts.js";
import { InputProblems } from "./problems.js";
import { cvSchema, readRenderCv } from "./rendercv.js";
import { type ResumeSettings, readSettings } from "./settings.js";

const renderCvFile = strictObject({
  cv: checkedLater,
  ...Object.fromEntries(PART_KEYS.map((key) => [key, checkedLater])),
  $schema: checkedLater,
});

/** The smallest width and height of the area inside the margins, in points. */
const MIN_BODY_SIZE = 100;

export interface ResumeInput {
  readonly cv: Cv;
  readonly settings: ResumeSettings;
  readonly problems: InputProblems;
}

/** Faults are collected and not thrown. With `allowsNoCv`, the data may hold only a design, a locale or settings. */
export function readResume(input: unknown, options: unknown, allowsNoCv = false): ResumeInput {
  const problems = new InputProblems();
  const data = isPlainObject(input) ? input : {};
  const isJson = !isPlainObject(data.cv) && JSON_RESUME_KEYS.some((name) => name in data);
  if (!isJson) problems.parseValidFields(renderCvFile, data, []);
  if (!isJson && !data.cv && !(allowsNoCv && PART_KEYS.some((key) => data[key])) && problems.faults.length === 0) {
    const hint =
      typeof input === "string"
        ? "read the text with Resume.parse first."
        : 'start with "cv" for RenderCV, or "basics" for JSON Resume.';
    problems.addFault([], "there is no résumé here", hint);
  }
  const settings = readSettings(data, options, problems);
  checkSpaceForText(settings, problems);
  const cv = isJson ? readJsonResume(data, settings, problems) : readRenderCv(data.cv, settings, problems);
  return {
    cv: { ...cv, sections: sortEntries(cv.sections, settings.entryOrder) },
    settings: withLanguageOfText(settings, cv),
    problems,
  };
}

/** Scripts that only one language uses, which has its own forms of the Han characters. */
const SCRIPTS = [
  ["ja", /[\u3041-\u30fa]/g],
  ["ko", /[\uac00-\ud7a3]/g],
] as const;

/**
 * If no language is named, text that is largely kana or Hangul sets the document's. Otherwise a line of Han characters
 * alone, such as a name, would get Chinese forms. The recipe's own words stay English.
 */
function withLanguageOfText(settings: ResumeSettings, { sections }: Cv): ResumeSettings {
  if (settings.hasLanguage) return settings;
  const text = sections
    .flatMap(({ entries }) => entries.flatMap(({ fields }) => Object.values(fields).map((each) => textOf(each ?? []))))
    .join("");
  const [tag] = SCRIPTS.find(([, letters]) => (text.match(letters)?.length ?? 0) > text.length / 10) ?? [];
  return tag ? { ...settings, locale: { ...settings.locale, tag } } : settings;
}

function checkSpaceForText(settings: ResumeSettings, problems: InputProblems): void {
  const { body, height, margin, em } = geometryOf(settings);
  const { date_and_location_width: dates, side_space: side, space_between_columns: gap } = settings.design.entries;
  if (body.width < MIN_BODY_SIZE || height - margin.top - margin.bottom < MIN_BODY_SIZE)
    problems.addFault(["design", "page"], "its margins leave no room for text", "narrow them.");
  else if (body.width - toPoints(dates, em) - 2 * toPoints(side, em) - toPoints(gap, em) < MIN_BODY_SIZE / 2)
    problems.addFault(
      ["design", "entries", "date_and_location_width"],
      "it leaves no room for an entry's text",
      "narrow it, or the spaces beside it.",
    );
}

export function throwIfFaults(faults: readonly RecipeFault[]): void {
  if (faults.length > 0)
    throw errorFromFaults("invalid_input", faults, `There are ${faults.length} faults in the résumé`);
}

export function resumeSchema(): Record<string, unknown> {
  const settingsFields = {
    design: v.nullish(designSchema),
    locale: v.nullish(v.union([localeSchema, v.string()])),
    settings: v.nullish(settingsSchema),
  };
  return jsonSchemaOf("resume", v.object({ cv: v.optional(cvSchema), ...settingsFields, ...JSON_RESUME_FIELDS }));
}
