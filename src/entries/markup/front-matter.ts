// Reads and checks the YAML at the top of a Markdown file. Each error points at its line and column.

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
import { childPath, type Path, type PathSegment } from "../../base/path.js";
import { didYouMean, isTypoOf, suggest } from "../../base/suggest.js";
import type { Source } from "../../data/source.js";
import { readYaml } from "../../data/yaml.js";
import { language } from "../../document/text-style.js";
import type { MarkupDiagnostics } from "./diagnostics.js";
import type { InterpolatedValues } from "./values.js";

const HEADER_FIELDS = ["page", "pages", "heading", "title", "author", "date"];

const headerLine: Check<string> = (value, path) => {
  const unknown = Array.from(string(value, path).matchAll(/\{(\w+)\}/g), ([, name = ""]) => name).find(
    (name) => !HEADER_FIELDS.includes(name),
  );
  if (unknown) throw invalid(path, `There is no field {${unknown}}.`, suggest(unknown, HEADER_FIELDS));
  return string(value, path);
};

const headerPositions = fields("a header or footer", { left: headerLine, center: headerLine, right: headerLine });
export type HeaderFooterText = false | string | ReturnType<typeof headerPositions>;

const headerOrFooter: Check<HeaderFooterText> = (value, path) =>
  value === false ? value : isRecord(value) ? headerPositions(value, path) : headerLine(value, path);
const person: Check<string> = (value, path) =>
  isRecord(value) ? string(value.name, childPath(path, "name")) : string(value, path);
const headingDepth = integerFrom(1, 6);
const isNumeric = (value: unknown): value is string => typeof value === "string" && /^\d+(\.\d+)?$/.test(value);

/** Our YAML reader keeps each number as the text that was typed. Lengths and levels need real numbers. */
function parseNumbers(value: unknown): unknown {
  if (isRecord(value)) return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, parseNumbers(each)]));
  return isNumeric(value) ? Number(value) : value;
}

const numeric =
  <T>(check: Check<T>): Check<T> =>
  (value, path) =>
    check(parseNumbers(value), path);
const tocOptions = fields("toc", { depth: numeric(headingDepth), title: string });
const pageOptions = fields("page", {
  size: anything,
  width: anything,
  height: anything,
  orientation: anything,
  margin: anything,
  background: anything,
});

const checkPage: Check<PageTemplateOptions> = (value, path) => {
  const checked = pageOptions(typeof value === "string" ? { size: value } : parseNumbers(value), path);
  const size =
    typeof checked.size === "string" ? checked.size.replace(/^[a-z]/, (first) => first.toUpperCase()) : checked.size;
  // `pageTemplate` checks the values.
  const options: object = { ...checked, ...(size !== undefined && { size }) };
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
  page: checkPage,
  margin: (value: unknown) => checkPage({ margin: value }, "").margin,
  header: headerOrFooter,
  footer: headerOrFooter,
  toc: (value: unknown, path: Path) =>
    typeof value === "boolean" ? value && {} : tocOptions(isRecord(value) ? value : { depth: value }, path),
  numberHeadings: (value: unknown, path: Path) =>
    typeof value === "boolean" ? 6 * Number(value) : numeric(headingDepth)(value, path),
  font: oneOrMany(string),
  bibliography: oneOrMany(string),
  bibliographyTitle: string,
  citationStyle: oneOf("numeric", "author-year"),
  breaks: boolean,
  math: boolean,
};

/** The names that other tools, such as Pandoc and Jekyll, use for our keys. */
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

/** A language's code, or the marker of an interpolated value. */
const LANGUAGE_TAG = /^(?:[a-z]{2,3}(?:[-_]|$)|\ufdd0)/i;

const checkFrontMatter = fields("the front matter", KEYS);

export type FrontMatterValues = ReturnType<typeof checkFrontMatter>;

export interface FrontMatter {
  readonly matter: FrontMatterValues;
  /** The offset at which the Markdown starts. */
  readonly end: number;
  /** Where a key's value is in the source. */
  offsetOf(key: keyof FrontMatterValues): number;
}

/** "---" may also be a horizontal rule. It opens front matter only if the next line that is not a comment has a key. */
const OPENING = /^\n*---[ \t]*\n(?=---|\s*(?:#.*\n\s*)*["']?[\w$-][\w $-]{0,40}["']?[ \t]*:)/;
/** The values of these keys are printed as typed, so a "#" in them may be text rather than a comment. */
const PROSE_KEYS =
  /^(?:title|subtitle|authors?|date|abstract|subject|description|keywords|header|footer|bibliographyTitle)$/;

const isProse = (keys: readonly string[]) =>
  PROSE_KEYS.test(keys[0] ?? "") || /^(?:(?:toc|contents)\.title|page\.background)$/.test(keys.join("."));

function fillMarkers(value: unknown, values: InterpolatedValues): unknown {
  if (Array.isArray(value)) return value.map((each) => fillMarkers(each, values));
  if (isRecord(value))
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, fillMarkers(each, values)]));
  return typeof value === "string" ? values.fill(value) : value;
}

export function readFrontMatter(
  source: Source,
  interpolated: InterpolatedValues,
  diagnostics: MarkupDiagnostics,
): FrontMatter {
  const start = OPENING.exec(source.text.slice(0, 10_000))?.[0].length;
  if (start === undefined) return { matter: {}, end: 0, offsetOf: () => 0 };
  const closing = /^(?:---|\.\.\.)[ \t]*(?:\n|$)/m.exec(source.text.slice(start));
  if (!closing) throw source.errorAt(0, "The front matter has no end.", 'close it with a line of "---".');
  const yaml = readYaml(source, isProse, start, start + closing.index);
  for (const { offset, message } of yaml.problems)
    diagnostics.addLoss(offset, "left_out", message, "put the whole value in quotes, and any comment after them.");
  // Each of our keys that is present, with the name that it was written under.
  const spellings = new Map<string, string>();
  const values: Record<string, unknown> = {};
  const known = Object.keys(KEYS);
  for (const [spelling, value] of Object.entries(isRecord(yaml.value) ? yaml.value : {})) {
    // To other tools, "language" may be a list of those that a model knows, or a programming language.
    const isOtherLanguage = spelling === "language" && !(typeof value === "string" && LANGUAGE_TAG.test(value));
    const key = isOtherLanguage ? spelling : (ALIASES.get(spelling) ?? spelling);
    const keyOffset = yaml.offsetOf([spelling], "key");
    // Other tools' keys are allowed here, so only a slip of the fingers counts as a misspelling of one of ours.
    const correction = didYouMean(
      spelling,
      known.filter((each) => isTypoOf(spelling, each)),
    );
    if (known.includes(key)) {
      const earlier = spellings.get(key);
      if (earlier && key === "author")
        diagnostics.addLoss(
          keyOffset,
          "left_out",
          `"${spelling}" takes the place of "${earlier}".`,
          "list all the names under one of them.",
        );
      spellings.set(key, spelling);
      // A header gets its interpolated values later, after its fields are found. So a value cannot act as a field.
      values[key] =
        interpolated.isEmpty || key === "header" || key === "footer" ? value : fillMarkers(value, interpolated);
    } else if (correction)
      throw source.errorAt(keyOffset, `"${spelling}" is not a key of the front matter.`, correction);
    else diagnostics.add(keyOffset, "info", "unsupported_option", `The front matter's "${spelling}" is not used.`);
  }
  // Real keys start with a small letter and have no spaces. "Amount due: 5" is more likely text between two rules.
  const proseKey = Object.keys(isRecord(yaml.value) ? yaml.value : {}).find((key) => /^[A-Z]|\s/.test(key));
  if (proseKey && spellings.size === 0)
    diagnostics.addLoss(
      yaml.offsetOf([proseKey], "key"),
      "left_out",
      'The lines between the first two "---" are read as front matter, and are left out.',
      'to print them, write "***" for both rules; otherwise remove them.',
    );
  const offsetOf = (key: string, ...segments: PathSegment[]) => yaml.offsetOf([spellings.get(key) ?? key, ...segments]);
  try {
    return { matter: checkFrontMatter(values, ""), end: start + closing.index + closing[0].length, offsetOf };
  } catch (error) {
    if (!(error instanceof OctavoError)) throw error;
    const [key = "", ...segments] = error.segments;
    throw source.relocate(error, offsetOf(String(key), ...segments), `${error.path}: ${error.summary}`);
  }
}

/** The date, if the metadata accepts it as ISO 8601. Any other date, such as "Spring 2026", is only printed. */
function creationDateOf(date: string | undefined): string | undefined {
  try {
    Document.create().putMetadata({ created: date });
    return date;
  } catch {
    return undefined;
  }
}

export function metadataOf({ title, author, subject, keywords, lang, date }: FrontMatterValues): Metadata {
  return { title, author: author?.join(", "), subject, keywords, lang, created: creationDateOf(date) };
}
