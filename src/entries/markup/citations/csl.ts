// CSL's items, in JSON or YAML, as Zotero and Pandoc write them.
import type { SpanStyle } from "octavo";
import { isRecord } from "../../../base/check.js";
import { bibtexNames } from "./names.js";
import { type Name, type Names, plain, type Run, type Runs, runsOf, type Work, yearOf } from "./work.js";
import type { Value } from "./yaml-value.js";

const TAGS = new Map<string, SpanStyle>([
  ["i", { style: "italic" }],
  ["b", { weight: "bold" }],
  ["sc", { smallCaps: true }],
  ["sup", { baseline: "super" }],
  ["sub", { baseline: "sub" }],
]);

/** CSL has a few tags of HTML, and Pandoc has its own way to keep a word's case. All else is text. */
function styled({ text }: Value): Runs {
  const runs: Run[] = [];
  const open: SpanStyle[] = [];
  const parts = text.replace(/\[([^[\]]*)\]\{\.nocase\}/g, "$1").split(/<(\/?(?:i|b|sc|su[bp]|span(?: [^<>]*)?))>/);
  parts.forEach((part, index) => {
    if (index % 2 === 0) {
      if (part !== "") runs.push({ text: part, style: open.at(-1) ?? {} });
    } else if (part.startsWith("/")) open.pop();
    else open.push({ ...open.at(-1), ...TAGS.get(part.includes("small-caps") ? "sc" : part) });
  });
  return runs;
}

function nameOf(person: Value): readonly Name[] {
  if (!isRecord(person.value)) return bibtexNames(person.text, (word) => word.replace(/[{}]/g, "")).names;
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

const namesOf = (people: Value): Names => ({ names: people.items.flatMap(nameOf), hasOthers: false });

function dateOf(given: Value): string {
  const date = given.items[0] ?? given;
  if (!isRecord(date.value)) return date.text;
  const parts = date.get("date-parts").items[0]?.items ?? ["year", "month", "day"].map((name) => date.get(name));
  const numbers = parts.map(({ text }) => text).filter(Boolean);
  return (
    numbers.map((part, index) => (index > 0 ? part.padStart(2, "0") : part)).join("-") ||
    date.get("literal", "raw").text
  );
}

export function cslWork(item: Value): Work {
  const text = (...names: string[]) => plain(styled(item.get(...names)));
  const type = text("type");
  return {
    authors: namesOf(item.get("author")),
    editors: namesOf(item.get("editor")),
    translators: namesOf(item.get("translator")),
    title: styled(item.get("title")),
    container: styled(item.get("container-title", "event-title")),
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
    year: yearOf(dateOf(item.get("issued"))) || text("status"),
    notes: [runsOf(text("note"))],
    doi: item.get("DOI", "doi").text,
    arxiv: "",
    url: item.get("URL", "url").text,
    accessed: dateOf(item.get("accessed")),
    diagnostics: [],
  };
}
