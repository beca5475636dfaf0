// Reads an item of CSL (Citation Style Language) data, in JSON or YAML, as Zotero and Pandoc write it.

import type { SpanStyle } from "octavo";
import { isRecord } from "../../../base/check.js";
import { parseBibtexNames } from "./names.js";
import {
  fromPlainText,
  type NameList,
  type PersonName,
  type StyledRun,
  type StyledRuns,
  toPlainText,
  type Work,
  yearOf,
} from "./work.js";
import type { YamlValue } from "./yaml-value.js";

const TAGS = new Map<string, SpanStyle>([
  ["i", { style: "italic" }],
  ["b", { weight: "bold" }],
  ["sc", { smallCaps: true }],
  ["sup", { baseline: "super" }],
  ["sub", { baseline: "sub" }],
]);

/**
 * CSL allows a few HTML tags, such as <i>, and Pandoc writes `[Word]{.nocase}` to keep a word's case. The rest is text.
 */
function parseRichText({ text }: YamlValue): StyledRuns {
  const runs: StyledRun[] = [];
  const openStyles: SpanStyle[] = [];
  const parts = text.replace(/\[([^[\]]*)\]\{\.nocase\}/g, "$1").split(/<(\/?(?:i|b|sc|su[bp]|span(?: [^<>]*)?))>/);
  parts.forEach((part, index) => {
    if (index % 2 === 0) {
      if (part !== "") runs.push({ text: part, style: openStyles.at(-1) ?? {} });
    } else if (part.startsWith("/")) openStyles.pop();
    else openStyles.push({ ...openStyles.at(-1), ...TAGS.get(part.includes("small-caps") ? "sc" : part) });
  });
  return runs;
}

function readName(person: YamlValue): readonly PersonName[] {
  if (!isRecord(person.value)) return parseBibtexNames(person.text, (word) => word.replace(/[{}]/g, "")).names;
  const words = (...names: string[]) =>
    names
      .map((name) => person.get(name).text)
      .filter(Boolean)
      .join(" ");
  const family = words("literal") || words("non-dropping-particle", "family").replace(/(?<=['’-]) /, "");
  const given = words("given", "dropping-particle");
  if (family + given === "") throw person.mismatch("a name", 'give it "family" and "given", or "literal".');
  return [{ family: family || given, given: family && given, suffix: words("suffix") }];
}

const readNames = (people: YamlValue): NameList => ({ names: people.items.flatMap(readName), hasOthers: false });

function readDate(value: YamlValue): string {
  const date = value.items[0] ?? value;
  if (!isRecord(date.value)) return date.text;
  const parts = date.get("date-parts").items[0]?.items ?? ["year", "month", "day"].map((name) => date.get(name));
  const numbers = parts.map(({ text }) => text).filter(Boolean);
  return (
    numbers.map((part, index) => (index > 0 ? part.padStart(2, "0") : part)).join("-") ||
    date.get("literal", "raw").text
  );
}

export function readCslWork(item: YamlValue): Work {
  const text = (...names: string[]) => toPlainText(parseRichText(item.get(...names)));
  const type = text("type");
  return {
    authors: readNames(item.get("author")),
    editors: readNames(item.get("editor")),
    translators: readNames(item.get("translator")),
    title: parseRichText(item.get("title")),
    container: parseRichText(item.get("container-title", "event-title")),
    isInPeriodical: /^(?:article|post|review|webpage)/.test(type),
    kind: type === "thesis" || type === "report" ? type : undefined,
    genre: text("genre"),
    series: text("collection-title"),
    edition: text("edition"),
    volume: text("volume"),
    number: text("issue", "number", "collection-number"),
    chapter: text("chapter-number"),
    pages: text("page"),
    publisher: text("publisher"),
    place: text("publisher-place"),
    year: yearOf(readDate(item.get("issued"))) || text("status"),
    notes: [fromPlainText(text("note"))],
    doi: item.get("DOI", "doi").text,
    arxiv: "",
    url: item.get("URL", "url").text,
    accessed: readDate(item.get("accessed")),
    diagnostics: [],
  };
}
