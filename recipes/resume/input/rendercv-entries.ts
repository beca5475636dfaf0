// Reads the sections of a RenderCV file. An entry does not state which of the nine types it has. Its fields decide: one
// with `company` and `position` is an experience entry, for example. All entries of a section must have one type.

import * as v from "valibot";
import { parseOrCollectFaults } from "../../shared/parse.js";
import type { CvEntry, CvSection, DataPath, EntryKind } from "../cv.js";
import { parseMarkup } from "../text/markup/parse.js";
import { joinTexts, type RichText, richTextOf, textOf, visibleLink } from "../text/rich-text.js";
import type { ResumeLabels } from "../types.js";
import { PART_KEYS } from "./earlier-keys.js";
import { QUOTE_HINT, scalar, text, texts } from "./fields.js";
import { highlights } from "./highlights.js";
import { isPlainObject } from "./merge.js";
import { readEntryDate, readPeriod } from "./period.js";
import { findMisspeltName, type InputProblems } from "./problems.js";

const FIELDS = v.object({
  company: text,
  position: text,
  institution: text,
  area: text,
  degree: text,
  name: text,
  label: text,
  details: text,
  title: text,
  authors: texts,
  doi: text,
  url: text,
  journal: text,
  bullet: text,
  number: text,
  reversed_number: text,
  date: text,
  start_date: text,
  end_date: text,
  location: text,
  summary: text,
  highlights,
});

type EntryFieldName = keyof typeof FIELDS.entries;

const COMMON_FIELDS = ["date", "start_date", "end_date", "location", "summary", "highlights"] as const;

const NON_MARKDOWN_FIELDS: readonly EntryFieldName[] = [
  "authors",
  "doi",
  "url",
  "date",
  "start_date",
  "end_date",
  "highlights",
];

/** Each type with its description for messages, its required fields and its optional fields. */
const ENTRY_TYPES: readonly (readonly [
  kind: EntryKind,
  description: string,
  required: readonly EntryFieldName[],
  optional: readonly EntryFieldName[],
])[] = [
  ["experience", "an experience", ["company", "position"], COMMON_FIELDS],
  ["education", "an education", ["institution", "area"], ["degree", ...COMMON_FIELDS]],
  ["publication", "a publication", ["title", "authors"], ["doi", "url", "journal", ...COMMON_FIELDS]],
  ["one_line", "a one-line", ["label", "details"], []],
  ["normal", "a normal", ["name"], COMMON_FIELDS],
  ["bullet", "a bullet", ["bullet"], []],
  ["number", "a numbered", ["number"], []],
  ["reversed_number", "a reversed numbered", ["reversed_number"], []],
];

/** Used only to make the JSON Schema. */
export const entrySchema = v.union([
  scalar,
  ...ENTRY_TYPES.map(([, , required, optional]) =>
    v.looseObject({
      ...Object.fromEntries(required.map((name) => [name, v.nonNullish(FIELDS.entries[name])])),
      ...Object.fromEntries(optional.map((name) => [name, FIELDS.entries[name]])),
    }),
  ),
]);

const describeKind = (kind: EntryKind) => ENTRY_TYPES.find(([each]) => each === kind)?.[1] ?? "a text";

const placeholderOf = (key: string) => key.toUpperCase().replace(/[- ]/g, "_");

/**
 * The first type that has all its required fields. Failing that, one that has some of them, or a misspelling of one.
 */
function detectType(input: Readonly<Record<string, unknown>>) {
  const has = (name: string) => input[name] !== undefined && input[name] !== null;
  return (
    ENTRY_TYPES.find(([, , required]) => required.every(has)) ??
    ENTRY_TYPES.find(([, , required]) => required.some((name) => name in input)) ??
    ENTRY_TYPES.find(([, , required]) => Object.keys(input).some((key) => findMisspeltName(key, required)))
  );
}

function readDates(
  readText: (name: EntryFieldName) => string | null | undefined,
  path: DataPath,
  problems: InputProblems,
): Pick<CvEntry, "period" | "date"> {
  const dateField = (name: EntryFieldName) => ({ text: readText(name), path: [...path, name] });
  const date = readEntryDate(dateField("date"), problems);
  const period = readPeriod(dateField("start_date"), dateField("end_date"), problems, date === undefined);
  return period || date === undefined ? { period, date } : { period: { start: date } };
}

/** A key that the user added may hold anything, but only text and lists of text can be shown. */
function customFieldText(value: unknown): RichText | undefined {
  const { success, output } = v.safeParse(texts, value);
  return success ? joinTexts(output?.map((each) => parseMarkup(each)) ?? [], ", ") : undefined;
}

export interface EntryContext {
  /** The placeholders that occur in the design's templates. */
  readonly used: ReadonlySet<string>;
  readonly labels: ResumeLabels;
  readonly isEarlierVersion: boolean;
  readonly problems: InputProblems;
}

/** Other keys for a one-line entry: those before RenderCV 1.4, and JSON Resume's for a language. */
const ONE_LINE_KEYS = [
  ["name", "details"],
  ["language", "fluency"],
] as const;

function withTodaysKeys(input: unknown): unknown {
  if (!isPlainObject(input) || input.label !== undefined) return input;
  const keys = ONE_LINE_KEYS.find((pair) => pair.every((key) => input[key]));
  if (!keys || COMMON_FIELDS.some((field) => input[field])) return input;
  const { [keys[0]]: label, [keys[1]]: details, ...rest } = input;
  return { ...rest, label, details };
}

/** A line break within a paragraph, which LaTeX and Typst set as a space. */
const SOFT_BREAK = /(?<=[^\s\\]) {0,9}\n(?![\s•*-]|\d+\. )/g;

function readEntry(typed: unknown, path: DataPath, context: EntryContext): [EntryKind, CvEntry] | undefined {
  const { used, labels, problems } = context;
  const input = withTodaysKeys(typed);
  if (!isPlainObject(input)) {
    const { success, output } = v.safeParse(scalar, input);
    if (success)
      return [
        "text",
        { path, fields: { TEXT: parseMarkup(context.isEarlierVersion ? output.replace(SOFT_BREAK, " ") : output) } },
      ];
    return void problems.addFault(
      path,
      "an entry is text or fields, but this is not",
      "start each entry with one dash.",
    );
  }
  const type = detectType(input);
  if (!type) {
    const listOfTypes = `give it the fields of one: ${ENTRY_TYPES.map(([, , required]) => required.join(" and ")).join("; ")}.`;
    return void problems.addFault(
      path,
      "its fields are those of no type of entry",
      Object.keys(input).length === 1 ? QUOTE_HINT : listOfTypes,
    );
  }
  const [kind, description, required, optional] = type;
  const names = [...required, ...optional];
  const customKeys = problems.findCustomKeys(input, names, path, (key) => used.has(placeholderOf(key)));
  for (const name of required) {
    const isMisspelt = () => Object.keys(input).some((key) => key !== name && findMisspeltName(key, [name]));
    if ((input[name] ?? null) === null && !isMisspelt())
      problems.addFault([...path, name], `${description} entry needs it`, `add ${name}, which may be "".`);
  }
  const readField = <Output>(name: EntryFieldName, schema: v.GenericSchema<unknown, Output>) =>
    input[name] === undefined || !names.includes(name)
      ? undefined
      : parseOrCollectFaults(schema, input[name], [...path, name], problems.faults);
  const readText = (name: EntryFieldName) => readField(name, text);
  const fields: Record<string, RichText> = {};
  for (const name of names)
    if (!NON_MARKDOWN_FIELDS.includes(name))
      fields[names.length === 1 ? "TEXT" : placeholderOf(name)] = parseMarkup(readText(name));
  const [authors, doi, url] = [readField("authors", texts), readText("doi"), readText("url")];
  if (authors)
    fields.AUTHORS = joinTexts(
      authors.map((author) => parseMarkup(author)),
      ", ",
    );
  if (doi)
    fields.DOI = richTextOf(doi, {
      url: `https://doi.org/${doi.replace(/^(https?:\/\/(dx\.)?doi\.org\/|doi: ?)/i, "")}`,
    });
  if (doi || url) fields.URL = joinTexts([fields.DOI, visibleLink(url)], ", ");
  for (const key of customKeys) {
    const richText = fields[placeholderOf(key)]?.length ? undefined : customFieldText(input[key]);
    if (richText) fields[placeholderOf(key)] = richText;
    else
      problems.addDiagnostic(
        "left_out",
        [...path, key],
        "It is left out, since it is not text or another field has its placeholder.",
      );
  }
  // RenderCV 2.3 had the field `grade`, which no template of ours has.
  if (kind === "education" && fields.GRADE?.length && !used.has("GRADE")) {
    fields.SUMMARY = joinTexts([joinTexts([richTextOf(labels.score), fields.GRADE], ": "), fields.SUMMARY], "\n");
    fields.GRADE = [];
  }
  return [
    kind,
    { path, fields, highlights: readField("highlights", highlights), ...readDates(readText, path, problems) },
  ];
}

const SMALL_WORDS = new Set(
  "a an and as at but by for from if in into nor of on or the to via with und et y e de en".split(" "),
);

/** "work_history" becomes "Work History". Since RenderCV 2.4, a key that has a capital or a space is kept as it is. */
function titleOf(key: string, isEarlierVersion: boolean): string {
  if (!isEarlierVersion && (key !== key.toLowerCase() || key.includes(" "))) return key;
  const capitalize = (word: string) =>
    word === word.toLowerCase() ? word.replace(/^./u, (first) => first.toUpperCase()) : word;
  return key
    .split(/[_ ]/)
    .map((word, index) => (index > 0 && SMALL_WORDS.has(word) ? word : capitalize(word)))
    .join(" ");
}

export function readSection(key: string, input: unknown, path: DataPath, context: EntryContext): CvSection {
  const { problems } = context;
  const items: unknown[] = Array.isArray(input) ? input : [];
  if (!Array.isArray(input) && input !== null && input !== undefined) {
    const hint = PART_KEYS.includes(key)
      ? `move ${key} to the start of its line, beside cv.`
      : 'start each entry with "- ".';
    problems.addFault(path, "a section is a list of entries", hint);
  }
  const entries = items.flatMap((item, index) => {
    const entry = item === null || item === undefined ? undefined : readEntry(item, [...path, index], context);
    return entry ? [entry] : [];
  });
  const counts = new Map<EntryKind, number>();
  for (const [each] of entries) counts.set(each, (counts.get(each) ?? 0) + 1);
  const [kind = "text"] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  for (const [otherKind, entry] of entries.filter(([each]) => each !== kind)) {
    const message = `this is ${describeKind(otherKind)} entry, in a section that has ${describeKind(kind)} entry`;
    problems.addFault(entry.path, message, "a section holds entries of one type, so move this to another.");
  }
  return {
    key,
    titlePath: path,
    title: textOf(parseMarkup(titleOf(key, context.isEarlierVersion))).trim(),
    kind,
    entries: entries.map(([, entry]) => entry),
  };
}
