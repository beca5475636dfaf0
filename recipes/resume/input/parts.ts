// Reads the parts of a file that are not content: `design`, `locale` and `settings`, of any version of RenderCV.
//
// A part that fits today's schema is taken whole. Any other is read key by key, so that one bad key costs only itself.
// An old key becomes today's (earlier-keys.ts), which may be in another part. A key that is unknown, and a design's
// value that cannot be honoured, give a warning at the place where they were typed.

import * as v from "valibot";
import type { RecipeFault } from "../../shared/faults.js";
import { strictObject } from "../../shared/fields.js";
import { parseOrCollectFaults } from "../../shared/parse.js";
import type { DataPath } from "../cv.js";
import { designSchema } from "../design/schema.js";
import type { ResumeDesign } from "../design/themes.js";
import { localeSchema } from "../text/locale.js";
import { UPGRADES } from "./earlier-keys.js";
import { flag, oneOf, optionalObject, text, texts } from "./fields.js";
import { deepMerge, isPlainObject } from "./merge.js";
import { parseDate } from "./period.js";
import { type InputProblems, isEmpty } from "./problems.js";

const FORMATS = ["typst", "pdf", "markdown", "html", "png"];
const EXPECTED_DATE = 'a date such as 2026-03-31, or "today"';

export const entryOrder = oneOf(["none", "chronological", "reverse-chronological"]);

export const settingsSchema = strictObject({
  current_date: v.pipe(
    text,
    v.check((input) => !input || input === "today" || parseDate(input) !== undefined, EXPECTED_DATE),
  ),
  bold_keywords: texts,
  pdf_title: text,
  sort_entries: entryOrder,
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

const partsSchema = v.object({
  design: v.optional(designSchema),
  locale: v.optional(localeSchema),
  settings: v.optional(settingsSchema),
});

export type ResumeParts = v.InferOutput<typeof partsSchema>;

/** One part as it was typed, and where. */
export interface TypedPart {
  readonly name: keyof ResumeParts;
  readonly value: unknown;
  readonly path: DataPath;
}

/** No key of any version is deeper. The limit also stops the walk in circular data. */
const MAX_DEPTH = 3;

function leavesOf(value: unknown, keys: readonly string[] = []): [keys: readonly string[], value: unknown][] {
  if (!isPlainObject(value) || keys.length === MAX_DEPTH) return [[keys, value]];
  return Object.entries(value).flatMap(([key, each]) => leavesOf(each, [...keys, key]));
}

/** Whether the part has a key that only RenderCV 2.3 or earlier had. */
export const hasEarlierKey = ({ name, value, path }: TypedPart) =>
  path.at(-1) !== name ||
  leavesOf(value).some(([keys]) => UPGRADES[name].has(keys.join(".")) && keys.join(".") !== "section_titles.type");

const nested = (keys: readonly string[], value: unknown) => keys.reduceRight((inner, key) => ({ [key]: inner }), value);

export function readPart({ name, value, path }: TypedPart, theme: ResumeDesign, problems: InputProblems): ResumeParts {
  if (!isPlainObject(value)) {
    problems.parseValidFields<unknown>(partsSchema.entries[name].wrapped, value, path);
    return {};
  }
  const whole = v.safeParse(partsSchema, { [name]: value });
  if (whole.success) return whole.output;

  const sibling = (key: string) => key.split(".").reduce<unknown>((inner, step) => Object(inner)[step], value);
  const warned = new Set<string>();
  const warn = (keys: readonly string[], message: string) => {
    if (!warned.has(keys.join())) problems.addDiagnostic("unsupported_option", [...path, ...keys], message);
    warned.add(keys.join());
  };
  const report = (keys: readonly string[], isUpgraded: boolean, { kind, segments, message, hint }: RecipeFault) => {
    // An unknown key is reported once, however many keys it holds.
    const typedKeys = isUpgraded ? keys : keys.slice(0, segments.length - 1);
    if (kind === "unknown_field")
      warn(typedKeys, `It is ignored, since there is no such option${hint.endsWith("?") ? `: ${hint}` : "."}`);
    else if (segments[0] === "design") warn(typedKeys, `It is ignored: ${message}.`);
    else problems.addFault([...path, ...typedKeys], message, hint);
  };

  // Where a file has both an old key and today's, today's wins.
  let [upgraded, current]: [ResumeParts, ResumeParts] = [{}, {}];
  for (const [keys, leaf] of leavesOf(value)) {
    const upgrade = UPGRADES[name].get(keys.join("."));
    const changes = upgrade?.(leaf, { theme, sibling });
    if (upgrade && !changes) warn(keys, "It is ignored, since this value cannot be honoured.");
    const inputs = upgrade
      ? Object.entries(changes ?? {}).map(([key, each]) => nested(key.split("."), each))
      : [nested([name, ...keys], leaf)];
    for (const input of inputs) {
      const faults: RecipeFault[] = [];
      const parts = parseOrCollectFaults(partsSchema, input, [], faults);
      if (faults[0] && !isEmpty(leaf)) report(keys, upgrade !== undefined, faults[0]);
      if (upgrade) upgraded = deepMerge(upgraded, parts);
      else current = deepMerge(current, parts);
    }
  }
  return deepMerge(upgraded, current);
}
