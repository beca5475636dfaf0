// Reads a work in Hayagriva, Typst's YAML format. The journal or book that a work appears in is its `parent`.

import { isRecord } from "../../../base/check.js";
import { fromPlainText, type NameList, type Work, yearOf } from "./work.js";
import type { YamlValue } from "./yaml-value.js";

const PERIODICALS = ["periodical", "newspaper", "blog", "web"];

/** Removes braces, which only protect the case of the letters in them. */
const readText = (value: YamlValue) => value.text.replace(/\\([{}$])|[{}]/g, "$1");

function readNames(people: readonly YamlValue[]): NameList {
  const names = people.map((person) => {
    const parts = isRecord(person.value)
      ? [`${person.get("prefix").text} ${person.text}`, person.get("given-name").text, person.get("suffix").text]
      : person.text.split(",");
    const [family = "", given = "", ...suffix] = parts.map((part) => part.trim());
    return { family, given, suffix: suffix.join(", ") };
  });
  return { names: names.filter(({ family, given }) => family + given !== ""), hasOthers: false };
}

export function readHayagrivaWork(work: YamlValue): Work {
  const parent = work.get("parent").items[0] ?? work.get("parent");
  const grandparent = parent.get("parent").items[0] ?? parent.get("parent");
  const inherited = (name: string) =>
    [work, parent, grandparent].map((each) => each.get(name)).find(({ isPresent }) => isPresent) ?? work.get(name);
  const typeOf = (each: YamlValue) => each.get("type").text.toLowerCase();
  const [type, serial, publisher, url] = [
    typeOf(work),
    work.get("serial-number"),
    inherited("publisher"),
    inherited("url"),
  ];
  const titles = [parent, grandparent].map((each) => readText(each.get("title"))).filter(Boolean);
  const translators = work
    .get("affiliated")
    .items.filter((group) => group.get("role").text.toLowerCase() === "translator");
  return {
    authors: readNames(inherited("author").items),
    editors: readNames(inherited("editor").items),
    translators: readNames(translators.flatMap((group) => group.get("names").items)),
    title: fromPlainText(readText(work.get("title"))),
    container: fromPlainText(titles[0] ?? ""),
    isInPeriodical: typeOf(parent) === "" ? type === "article" : PERIODICALS.includes(typeOf(parent)),
    kind: type === "thesis" || type === "report" ? type : undefined,
    genre: readText(work.get("genre")),
    series: titles[1] ?? "",
    edition: inherited("edition").text,
    volume: inherited("volume").text,
    number: inherited("issue").text || (isRecord(serial.value) ? serial.get("serial") : serial).text,
    chapter: work.get("chapter").text,
    pages: work.get("page-range").text,
    publisher: readText(publisher) || readText(inherited("organization")),
    place: readText(publisher.get("location")) || readText(inherited("location")),
    year: yearOf(inherited("date").text),
    notes: [fromPlainText(readText(work.get("note")))],
    doi: serial.get("doi").text || work.get("doi").text,
    arxiv: serial.get("arxiv").text,
    url: url.text,
    accessed: url.get("date").text,
    diagnostics: [],
  };
}
