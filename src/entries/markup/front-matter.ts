// The YAML at the top of a Markdown file, checked, with each fault at its line and column.

import { Document, type Metadata, OctavoError, type PageTemplateOptions, pageTemplate } from "octavo";
import {
  anything,
  boolean,
  type Check,
  fields,
  integerFrom,
  invalid,
  isRecord,
  oneOf,
  oneOrMany,
  string,
} from "../../base/check.js";
import type { Path, PathSegment } from "../../base/path.js";
import { childPath } from "../../base/path.js";
import { didYouMean, isTypoOf, suggest } from "../../base/suggest.js";
import type { Source } from "../../data/source.js";
import { readYaml } from "../../data/yaml.js";
import { language } from "../../document/text-style.js";
import type { MarkupDiagnostics } from "./diagnostics.js";
import type { InterpolatedValues } from "./values.js";

const FIELDS = ["page", "pages", "heading", "title", "author", "date"];

const line: Check<string> = (value, path) => {
  const unknown = Array.from(string(value, path).matchAll(/\{(\w+)\}/g), ([, name = ""]) => name).find(
    (name) => !FIELDS.includes(name),
  );
  if (unknown) throw invalid(path, `There is no field {${unknown}}.`, suggest(unknown, FIELDS));
  return string(value, path);
};

const PLACES = fields("a header or footer", { left: line, center: line, right: line });
export type Furniture = false | string | ReturnType<typeof PLACES>;

const furniture: Check<Furniture> = (value, path) =>
  value === false ? value : isRecord(value) ? PLACES(value, path) : line(value, path);
const person: Check<string> = (value, path) =>
  isRecord(value) ? string(value.name, childPath(path, "name")) : string(value, path);
const depth = integerFrom(1, 6);
const isNumeric = (value: unknown): value is string => typeof value === "string" && /^\d+(\.\d+)?$/.test(value);

/** YAML keeps numbers as they were typed, and a length wants them as numbers. */
function withNumbers(value: unknown): unknown {
  if (isRecord(value)) return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, withNumbers(each)]));
  return isNumeric(value) ? Number(value) : value;
}

const numeric =
  <T>(check: Check<T>): Check<T> =>
  (value, path) =>
    check(withNumbers(value), path);
const tocOptions = fields("toc", { depth: numeric(depth), title: string });
const pageOptions = fields("page", {
  size: anything,
  width: anything,
  height: anything,
  orientation: anything,
  margin: anything,
  background: anything,
});

const page: Check<PageTemplateOptions> = (value, path) => {
  const given = pageOptions(typeof value === "string" ? { size: value } : withNumbers(value), path);
  const size =
    typeof given.size === "string" ? given.size.replace(/^[a-z]/, (first) => first.toUpperCase()) : given.size;
  // It is checked by making a template of it.
  const options: object = { ...given, ...(size !== undefined && { size }) };
  try {
    pageTemplate(options);
  } catch (error) {
    throw error instanceof OctavoError ? error.with({ path: childPath(path, error.segments) }) : error;
  }
  return options;
};

const KEYS = {
  title: string,
  subtitle: string,
  author: oneOrMany(person),
  date: string,
  abstract: string,
  subject: string,
  keywords: oneOrMany(string),
  lang: language,
  direction: oneOf("ltr", "rtl"),
  page,
  margin: (value: unknown) => page({ margin: value }, "").margin,
  header: furniture,
  footer: furniture,
  toc: (value: unknown, path: Path) =>
    typeof value === "boolean" ? value && {} : tocOptions(isRecord(value) ? value : { depth: value }, path),
  numberHeadings: (value: unknown, path: Path) =>
    typeof value === "boolean" ? 6 * Number(value) : numeric(depth)(value, path),
  font: oneOrMany(string),
  bibliography: oneOrMany(string),
  bibliographyTitle: string,
  citationStyle: oneOf("numeric", "author-year"),
  breaks: boolean,
  math: boolean,
};

/** Other tools' names for the same things. */
const ALIASES = new Map(
  Object.entries({
    authors: "author",
    description: "subject",
    tags: "keywords",
    language: "lang",
    dir: "direction",
    papersize: "page",
    contents: "toc",
    numbersections: "numberHeadings",
    "number-sections": "numberHeadings",
    numberedHeadings: "numberHeadings",
  }),
);

const matterOptions = fields("the front matter", KEYS);

export type Matter = ReturnType<typeof matterOptions>;

export interface FrontMatter {
  readonly matter: Matter;
  /** Where the Markdown starts. */
  readonly end: number;
  offsetOf(key: keyof Matter): number;
}

/** Markdown may also start with a rule, so the first line after it that is no comment must be a key. */
const OPENING = /^\n*---[ \t]*\n(?=---|\s*(?:#.*\n\s*)*["']?[\w$-][\w $-]{0,40}["']?[ \t]*:)/;
const PROSE =
  /^(?:title|subtitle|authors?|date|abstract|subject|description|keywords|header|footer|bibliographyTitle)$/;

const isProse = (keys: readonly string[]) =>
  PROSE.test(keys[0] ?? "") || /^(?:(?:toc|contents)\.title|page\.background)$/.test(keys.join("."));

function filled(value: unknown, values: InterpolatedValues): unknown {
  if (Array.isArray(value)) return value.map((each) => filled(each, values));
  if (isRecord(value))
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, filled(each, values)]));
  return typeof value === "string" ? values.fill(value) : value;
}

export function readFrontMatter(source: Source, marks: InterpolatedValues, remarks: MarkupDiagnostics): FrontMatter {
  const start = OPENING.exec(source.text.slice(0, 10_000))?.[0].length;
  if (start === undefined) return { matter: {}, end: 0, offsetOf: () => 0 };
  const closing = /^(?:---|\.\.\.)[ \t]*(?:\n|$)/m.exec(source.text.slice(start));
  if (!closing) throw source.errorAt(0, "The front matter has no end.", 'close it with a line of "---".');
  const yaml = readYaml(source, isProse, start, start + closing.index);
  for (const { offset, message } of yaml.problems)
    remarks.addLoss(offset, "left_out", message, "put the whole value in quotes, and any comment after them.");
  const typed = new Map<string, string>();
  const values: Record<string, unknown> = {};
  const known = Object.keys(KEYS);
  for (const [written, value] of Object.entries(isRecord(yaml.value) ? yaml.value : {})) {
    const key = ALIASES.get(written) ?? written;
    const at = yaml.offsetOf([written], "key");
    // Other tools' keys are allowed here, so only a slip of the fingers counts as a misspelling of one of ours.
    const correction = didYouMean(
      written,
      known.filter((each) => isTypoOf(written, each)),
    );
    if (known.includes(key)) {
      const earlier = typed.get(key);
      if (earlier && key === "author")
        remarks.addLoss(
          at,
          "left_out",
          `"${written}" takes the place of "${earlier}".`,
          "list all the names under one of them.",
        );
      typed.set(key, written);
      // A header takes its values only after its fields are found.
      values[key] = marks.isEmpty || key === "header" || key === "footer" ? value : filled(value, marks);
    } else if (correction) throw source.errorAt(at, `"${written}" is not a key of the front matter.`, correction);
    else remarks.add(at, "info", "unsupported_option", `The front matter's "${written}" is not used.`);
  }
  // Other tools' keys start with a small letter and have no spaces.
  const worded = Object.keys(isRecord(yaml.value) ? yaml.value : {}).find((key) => /^[A-Z]|\s/.test(key));
  if (worded && typed.size === 0)
    remarks.addLoss(
      yaml.offsetOf([worded], "key"),
      "left_out",
      'The lines between the first two "---" are read as front matter, and are left out.',
      'to print them, write "***" for both rules; otherwise remove them.',
    );
  const offsetOf = (key: string, ...steps: PathSegment[]) => yaml.offsetOf([typed.get(key) ?? key, ...steps]);
  try {
    return { matter: matterOptions(values, ""), end: start + closing.index + closing[0].length, offsetOf };
  } catch (error) {
    if (!(error instanceof OctavoError)) throw error;
    const [key = "", ...steps] = error.segments;
    throw source.relocate(error, offsetOf(String(key), ...steps), `${error.path}: ${error.summary}`);
  }
}

/** A date that is not in ISO 8601 is only printed. */
function createdOf(date: string | undefined): string | undefined {
  try {
    Document.create().putMetadata({ created: date });
    return date;
  } catch {
    return undefined;
  }
}

export function metadataOf({ title, author, subject, keywords, lang, date }: Matter): Metadata {
  return { title, author: author?.join(", "), subject, keywords, lang, created: createdOf(date) };
}
