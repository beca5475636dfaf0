// Hayagriva, the YAML of Typst: each work under its key, with what it is part of as its `parent`.
import { isRecord } from "../../../base/check.js";
import { type Names, runsOf, type Work, yearOf } from "./work.js";
import type { Value } from "./yaml-value.js";

const PERIODICALS = ["periodical", "newspaper", "blog", "web"];

/** Braces only keep the case of what is in them. */
const textOf = (value: Value) => value.text.replace(/\\([{}$])|[{}]/g, "$1");

function namesOf(people: readonly Value[]): Names {
  const names = people.map((person) => {
    const parts = isRecord(person.value)
      ? [`${person.get("prefix").text} ${person.text}`, person.get("given-name").text, person.get("suffix").text]
      : person.text.split(",");
    const [family = "", given = "", ...suffix] = parts.map((part) => part.trim());
    return { family, given, suffix: suffix.join(", ") };
  });
  return { names: names.filter(({ family, given }) => family + given !== ""), hasOthers: false };
}

export function hayagrivaWork(work: Value): Work {
  const parent = work.get("parent").items[0] ?? work.get("parent");
  const above = parent.get("parent").items[0] ?? parent.get("parent");
  const inherited = (name: string) =>
    [work, parent, above].map((each) => each.get(name)).find(({ isGiven }) => isGiven) ?? work.get(name);
  const typeOf = (each: Value) => each.get("type").text.toLowerCase();
  const [type, serial, publisher, url] = [
    typeOf(work),
    work.get("serial-number"),
    inherited("publisher"),
    inherited("url"),
  ];
  const titles = [parent, above].map((each) => textOf(each.get("title"))).filter(Boolean);
  const translators = work
    .get("affiliated")
    .items.filter((group) => group.get("role").text.toLowerCase() === "translator");
  return {
    authors: namesOf(inherited("author").items),
    editors: namesOf(inherited("editor").items),
    translators: namesOf(translators.flatMap((group) => group.get("names").items)),
    title: runsOf(textOf(work.get("title"))),
    container: runsOf(titles[0] ?? ""),
    isInPeriodical: typeOf(parent) === "" ? type === "article" : PERIODICALS.includes(typeOf(parent)),
    kind: type === "thesis" || type === "report" ? type : undefined,
    genre: textOf(work.get("genre")),
    series: titles[1] ?? "",
    edition: inherited("edition").text,
    volume: inherited("volume").text,
    number: inherited("issue").text || (isRecord(serial.value) ? serial.get("serial") : serial).text,
    chapter: work.get("chapter").text,
    pages: work.get("page-range").text,
    publisher: textOf(publisher) || textOf(inherited("organization")),
    place: textOf(publisher.get("location")) || textOf(inherited("location")),
    year: yearOf(inherited("date").text),
    notes: [runsOf(textOf(work.get("note")))],
    doi: serial.get("doi").text || work.get("doi").text,
    arxiv: serial.get("arxiv").text,
    url: url.text,
    accessed: url.get("date").text,
    diagnostics: [],
  };
}
