// What the fields of BibTeX and BibLaTeX mean.

import type { DiagnosticInit } from "../../../base/diagnostic.js";
import type { Source } from "../../../data/source.js";
import { BibtexParser, type Entry } from "./bibtex-parser.js";
import { fromLatex, verbatim } from "./latex.js";
import { bibtexNames } from "./names.js";
import { type Listed, plain, type Runs, runsOf, type Work, yearOf } from "./work.js";

/** Entry types, and the values of `type` that BibLaTeX translates. */
const KINDS = new Map<string, Work["kind"]>([
  ["phdthesis", "phdThesis"],
  ["mastersthesis", "mastersThesis"],
  ["mathesis", "mastersThesis"],
  ["thesis", "thesis"],
  ["techreport", "report"],
  ["report", "report"],
]);

/** These name the parent itself, and not what is in it. */
const NOT_INHERITED = new Set(["title", "subtitle", "doi", "url", "urldate", "eprint", "note"]);

/** A chapter, its book and the set of volumes are three. It also ends a circle of crossrefs. */
const GENERATIONS = 4;

class Fields {
  private readonly warnings = new Map<string, DiagnosticInit>();
  private readonly line: Entry[] = [];

  constructor(entry: Entry, find: (key: string) => Entry | undefined) {
    let next: Entry | undefined = entry;
    while (next && !this.line.includes(next) && this.line.length < GENERATIONS) {
      this.line.push(next);
      const { source, fields }: Entry = next;
      const crossref = fields.get("crossref");
      next = crossref && find(crossref.value.trim());
      if (crossref && !next)
        this.warn(
          source,
          crossref.offset,
          `The crossref "${crossref.value}" names no entry.`,
          "add that entry, or correct the key.",
        );
    }
  }

  get diagnostics(): DiagnosticInit[] {
    return [...this.warnings.values()];
  }

  /** With a `hint`, the entry loses words. */
  private warn(source: Source, offset: number, message: string, hint?: string): void {
    const path = source.pathAt(offset);
    this.warnings.set(message, {
      level: "warning",
      type: "bibtex_unknown",
      message,
      path,
      ...(hint && { losesContent: true, hint }),
    });
  }

  /** Reads the first of these fields that has a value. "^title" is the parent's title. */
  private read<T>(names: readonly string[], convert: (value: string, runs: (latex: string) => Runs) => T): T {
    for (const [generation, { fields, source }] of this.line.entries()) {
      for (const name of names) {
        if (generation === 0 ? name.startsWith("^") : NOT_INHERITED.has(name)) continue;
        const field = fields.get(name.replace("^", ""));
        const value = field?.value.replace(/[ \t\n]+/g, " ").trim();
        if (!field || !value) continue;
        const warn = (message: string, hint?: string) => this.warn(source, field.offset, message, hint);
        if (field.isRepeated)
          warn(`The entry has the field "${name}" twice, and the second is left out.`, "join the two.");
        const unknown = (command: string, isLoss: boolean) =>
          warn(
            `The command ${command} is not known${isLoss ? ", and its arguments alone mean something else" : ""}.`,
            isLoss ? "write it as plain text." : undefined,
          );
        if (field.undefinedName) warn(`No @string defines "${field.undefinedName}", so it is shown as typed.`);
        return convert(value, (latex) => fromLatex(latex, unknown));
      }
    }
    return convert("", () => []);
  }

  runs = (...names: string[]) => this.read(names, (value, runs) => runs(value));
  text = (...names: string[]) => plain(this.runs(...names)).trim();
  address = (...names: string[]) => this.read(names, verbatim);
  names = (name: string) => this.read([name], (value, runs) => bibtexNames(value, (word) => plain(runs(word))));
}

const withSubtitle = (title: Runs, subtitle: Runs): Runs =>
  title.length > 0 && subtitle.length > 0
    ? [...title, ...runsOf(/[?!:]$/.test(plain(title)) ? " " : ": "), ...subtitle]
    : [...title, ...subtitle];

function workOf(entry: Entry, fields: Fields): Work {
  const { runs, text, address, names } = fields;
  const journal = runs("journal", "journaltitle");
  const isInPeriodical = journal.length > 0 || entry.type === "article";
  const book = () => withSubtitle(runs("booktitle", "^title"), runs("booksubtitle", "^subtitle"));
  const type = text("type");
  const [eprint, archive] = [address("eprint"), text("archiveprefix", "eprinttype")];
  const isArxiv = archive === "" ? /^\d{4}\.\d{4,5}(v\d+)?$/.test(eprint) : archive.toLowerCase() === "arxiv";
  const isAddress = /^https?:\S+$/.test(address("howpublished")) && address("url") === "";
  const bodies = new Set([text("school", "institution"), text("organization"), text("publisher")]);
  return {
    authors: names("author"),
    editors: names("editor"),
    translators: names("translator"),
    title: withSubtitle(runs("title"), runs("subtitle")),
    container: journal.length > 0 ? journal : book(),
    isInPeriodical,
    kind: KINDS.get(type) ?? KINDS.get(entry.type),
    genre: KINDS.has(type) || isInPeriodical ? "" : type,
    series: text("series"),
    edition: text("edition") || text("version").replace(/^(?=\d)/, "v"),
    volume: text("volume"),
    number: text("number", "issue"),
    chapter: text("chapter"),
    pages: text("pages", "eid"),
    publisher: [...bodies].filter(Boolean).join(", "),
    place: text("address", "location"),
    year: yearOf(text("year", "date", "pubstate")),
    notes: [isAddress ? [] : runs("howpublished"), runs("note"), runs("addendum")],
    doi: address("doi"),
    arxiv: isArxiv ? eprint : "",
    url: address(isAddress ? "howpublished" : "url"),
    accessed: text("urldate"),
    diagnostics: fields.diagnostics,
  };
}

/** Reads the files of one bibliography, which share their @strings and may refer to each other's entries. */
export function bibtexReader(): (source: Source) => Listed[] {
  const strings = new Map<string, string>();
  const entries = new Map<string, Entry>();
  const find = (key: string) => entries.get(key.toLowerCase());
  return (source) =>
    new BibtexParser(source, strings).entries().map((entry) => {
      entries.set(entry.key.toLowerCase(), entry);
      return { key: entry.key, source, offset: () => entry.offset, read: () => workOf(entry, new Fields(entry, find)) };
    });
}
