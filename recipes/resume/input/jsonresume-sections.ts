// Maps the items of each JSON Resume section to the kind of entry that suits them.

import * as v from "valibot";
import type { CvEntry, DataPath, EntryKind } from "../cv.js";
import { parseMarkup } from "../text/markup/parse.js";
import { joinTexts, type RichText, richTextOf, visibleLink } from "../text/rich-text.js";
import type { ResumeLabels } from "../types.js";
import { text, texts } from "./fields.js";
import { highlights, splitTrailingList } from "./highlights.js";
import { readLeniently } from "./jsonresume-fields.js";
import { readEntryDate, readPeriod } from "./period.js";
import type { InputProblems } from "./problems.js";

const PERIOD_FIELDS = { startDate: text, endDate: text };
const COMMON_FIELDS = v.object({ ...PERIOD_FIELDS, date: text, releaseDate: text, summary: text, description: text });

export interface JsonSectionReader {
  readonly kind: EntryKind;
  readonly schema: v.GenericSchema;
  read(item: unknown, path: DataPath, labels: ResumeLabels, problems: InputProblems): CvEntry;
}

/** Makes the reader of one section. An item that is only a string counts as the value of the first field. */
function sectionReader<Entries extends v.ObjectEntries>(
  kind: EntryKind,
  entries: Entries,
  toEntry: (
    fields: v.InferOutput<v.ObjectSchema<Entries, undefined>>,
    labels: ResumeLabels,
  ) => Pick<CvEntry, "fields" | "highlights">,
): JsonSectionReader {
  const schema = v.object(entries);
  const [firstField = ""] = Object.keys(entries);
  return {
    kind,
    schema,
    read(item, path, labels, problems) {
      const { fields, pathOf } = readLeniently(
        schema,
        typeof item === "string" ? { [firstField]: item } : item,
        path,
        problems,
      );
      const common = v.parse(COMMON_FIELDS, fields);
      const dateField = (name: keyof typeof common) => ({ text: common[name], path: pathOf(name) });
      const start = readEntryDate(dateField("releaseDate" in entries ? "releaseDate" : "date"), problems);
      const period =
        start === undefined ? readPeriod(dateField("startDate"), dateField("endDate"), problems) : { start };
      if (!("highlights" in entries)) return { path, period, ...toEntry(fields, labels) };
      const proseField = "summary" in entries ? "summary" : "description";
      const [prose, bullets] = splitTrailingList(common[proseField]);
      const entry = toEntry({ ...fields, [proseField]: prose }, labels);
      return { path, period, fields: entry.fields, highlights: [...bullets, ...(entry.highlights ?? [])] };
    },
  };
}

const joinInline = (...texts: RichText[]) => joinTexts(texts, " · ");
const joinLines = (...texts: RichText[]) => joinTexts(texts, "\n");
const textWithLink = (value: string | null | undefined, url: string | null | undefined) =>
  joinTexts([parseMarkup(value), visibleLink(url)], " ");
const italic = (value: string | null | undefined) => richTextOf(value, { italic: true });
const commaList = (items: readonly string[] | null | undefined) => items?.join(", ");
const withLabel = (label: string, value: string | null | undefined) => richTextOf(value && `${label}: ${value}`);

/** If there are no details, the template drops the colon after the label. */
const oneLine = (label: string | null | undefined, details: string | null | undefined) => ({
  fields: { LABEL: richTextOf(label), DETAILS: richTextOf(details) },
});

/** The sections, in the order in which they are printed. */
export const JSON_SECTIONS = {
  work: sectionReader(
    "experience",
    {
      name: text,
      position: text,
      location: text,
      description: text,
      url: text,
      summary: text,
      keywords: texts,
      highlights,
      ...PERIOD_FIELDS,
    },
    ({ name, position, location, description, url, summary, keywords, highlights }) => {
      // `description` is meant for the company, but many files describe the job there.
      const isJobSummary = !summary && (description?.length ?? 0) > 100;
      const prose =
        description && !isJobSummary
          ? joinLines(joinInline(italic(description), visibleLink(url)), parseMarkup(summary))
          : textWithLink(summary || description, url);
      const SUMMARY = joinLines(prose, italic(commaList(keywords)));
      return {
        fields: { COMPANY: richTextOf(name), POSITION: richTextOf(position), LOCATION: richTextOf(location), SUMMARY },
        highlights,
      };
    },
  ),
  education: sectionReader(
    "education",
    {
      institution: text,
      area: text,
      studyType: text,
      location: text,
      url: text,
      score: text,
      summary: text,
      courses: texts,
      highlights,
      ...PERIOD_FIELDS,
    },
    ({ institution, area, studyType, location, url, score, summary, courses, highlights }, labels) => ({
      fields: {
        INSTITUTION: richTextOf(institution),
        AREA: richTextOf(area),
        DEGREE: richTextOf(studyType),
        LOCATION: richTextOf(location),
        SUMMARY: joinLines(
          joinInline(withLabel(labels.score, score), visibleLink(url)),
          parseMarkup(summary),
          withLabel(labels.courses, commaList(courses)),
        ),
      },
      highlights,
    }),
  ),
  projects: sectionReader(
    "normal",
    {
      name: text,
      description: text,
      url: text,
      roles: texts,
      entity: text,
      type: text,
      keywords: texts,
      highlights,
      ...PERIOD_FIELDS,
    },
    ({ name, description, url, roles, entity, type, keywords, highlights }) => {
      const facts = joinInline(italic(commaList(roles)), italic(entity), italic(type), visibleLink(url));
      return {
        fields: {
          NAME: richTextOf(name),
          SUMMARY: joinLines(facts, parseMarkup(description), italic(commaList(keywords))),
        },
        highlights,
      };
    },
  ),
  volunteer: sectionReader(
    "experience",
    { organization: text, position: text, location: text, url: text, summary: text, highlights, ...PERIOD_FIELDS },
    ({ organization, position, location, url, summary, highlights }) => ({
      fields: {
        COMPANY: richTextOf(organization),
        POSITION: richTextOf(position),
        LOCATION: richTextOf(location),
        SUMMARY: textWithLink(summary, url),
      },
      highlights,
    }),
  ),
  publications: sectionReader(
    "publication",
    { name: text, authors: texts, publisher: text, releaseDate: text, url: text, summary: text },
    ({ name, authors, publisher, url, summary }) => ({
      fields: {
        TITLE: richTextOf(name),
        AUTHORS: richTextOf(commaList(authors)),
        JOURNAL: richTextOf(publisher),
        URL: visibleLink(url),
        SUMMARY: parseMarkup(summary),
      },
    }),
  ),
  awards: sectionReader(
    "normal",
    { title: text, awarder: text, date: text, url: text, summary: text },
    ({ title, awarder, url, summary }) => ({
      fields: {
        NAME: richTextOf(title),
        SUMMARY: joinLines(joinInline(italic(awarder), visibleLink(url)), parseMarkup(summary)),
      },
    }),
  ),
  certificates: sectionReader(
    "normal",
    { name: text, issuer: text, date: text, url: text },
    ({ name, issuer, url }) => ({
      fields: { NAME: richTextOf(name), SUMMARY: joinInline(italic(issuer), visibleLink(url)) },
    }),
  ),
  skills: sectionReader("one_line", { name: text, level: text, keywords: texts }, ({ name, level, keywords }) =>
    keywords?.length
      ? oneLine(name && level ? `${name} (${level})` : name || level, commaList(keywords))
      : oneLine(name, level),
  ),
  languages: sectionReader("one_line", { language: text, fluency: text }, ({ language, fluency }) =>
    oneLine(language, fluency),
  ),
  interests: sectionReader("one_line", { name: text, keywords: texts }, ({ name, keywords }) =>
    oneLine(name, commaList(keywords)),
  ),
  references: sectionReader("normal", { name: text, reference: text }, ({ name, reference }) => ({
    fields: { NAME: richTextOf(name), SUMMARY: parseMarkup(reference) },
  })),
} satisfies Partial<Record<keyof ResumeLabels, JsonSectionReader>>;
