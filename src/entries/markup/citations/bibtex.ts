// Reads works from BibTeX and BibLaTeX entries: it follows `crossref`, decodes LaTeX, and maps the fields to a `Work`.

import { parseLatex, unescapeUrl } from "../../../../recipes/shared/latex/parse.js";
import type { DiagnosticInit } from "../../../base/diagnostic.js";
import type { Source } from "../../../data/source.js";
import { type BibtexEntry, BibtexParser } from "./bibtex-parser.js";
import { parseBibtexNames } from "./names.js";
import { fromPlainText, type LazyWork, type StyledRuns, toPlainText, type Work, yearOf } from "./work.js";

/** Entry types, and the values of `type` that BibLaTeX translates. */
const KINDS = new Map<string, Work["kind"]>([
  ["phdthesis", "phdThesis"],
  ["mastersthesis", "mastersThesis"],
  ["mathesis", "mastersThesis"],
  ["thesis", "thesis"],
  ["techreport", "report"],
  ["report", "report"],
]);

/** An entry does not inherit these fields through `crossref`, since they describe only the parent itself. */
const NOT_INHERITED = new Set(["title", "subtitle", "doi", "url", "urldate", "eprint", "note"]);

/** A chapter, its book and a set of volumes make a chain of three. */
const MAX_CROSSREF_CHAIN = 4;

/**
 * Reads the fields of one entry, or else of its `crossref` parents, and collects warnings about the fields that were
 * read.
 */
class EntryReader {
  private readonly warnings = new Map<string, DiagnosticInit>();
  /** The entry, then its parent, and so on. */
  private readonly chain: BibtexEntry[] = [];

  constructor(entry: BibtexEntry, find: (key: string) => BibtexEntry | undefined) {
    let next: BibtexEntry | undefined = entry;
    while (next && !this.chain.includes(next) && this.chain.length < MAX_CROSSREF_CHAIN) {
      this.chain.push(next);
      const { source, fields }: BibtexEntry = next;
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

  /** Pass a `hint` only if the entry loses words. The warning then counts as lost content. */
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

  /** Reads the first of these fields that has a value. A name such as "^title" means that field of a parent only. */
  private read<T>(names: readonly string[], convert: (value: string, runs: (latex: string) => StyledRuns) => T): T {
    for (const [generation, { fields, source }] of this.chain.entries()) {
      for (const name of names) {
        if (generation === 0 ? name.startsWith("^") : NOT_INHERITED.has(name)) continue;
        const field = fields.get(name.replace("^", ""));
        const value = field?.value.replace(/[ \t\n]+/g, " ").trim();
        if (!field || !value) continue;
        const warn = (message: string, hint?: string) => this.warn(source, field.offset, message, hint);
        if (field.isRepeated)
          warn(`The entry has the field "${name}" twice, and the second is left out.`, "join the two.");
        const onUnknownCommand = (command: string, isLoss: boolean) =>
          warn(
            `The command ${command} is not known${isLoss ? ", and its arguments alone mean something else" : ""}.`,
            isLoss ? "write it as plain text." : undefined,
          );
        if (field.undefinedName) warn(`No @string defines "${field.undefinedName}", so it is shown as typed.`);
        return convert(value, (latex) => parseLatex(latex, onUnknownCommand));
      }
    }
    return convert("", () => []);
  }

  runs = (...names: string[]) => this.read(names, (value, runs) => runs(value));
  text = (...names: string[]) => toPlainText(this.runs(...names)).trim();
  url = (...names: string[]) => this.read(names, unescapeUrl);
  names = (name: string) =>
    this.read([name], (value, runs) => parseBibtexNames(value, (word) => toPlainText(runs(word))));
}

const withSubtitle = (title: StyledRuns, subtitle: StyledRuns): StyledRuns =>
  title.length > 0 && subtitle.length > 0
    ? [...title, ...fromPlainText(/[?!:]$/.test(toPlainText(title)) ? " " : ": "), ...subtitle]
    : [...title, ...subtitle];

function readWork(entry: BibtexEntry, reader: EntryReader): Work {
  const { runs, text, url, names } = reader;
  const journal = runs("journal", "journaltitle");
  const isInPeriodical = journal.length > 0 || entry.type === "article";
  const book = () => withSubtitle(runs("booktitle", "^title"), runs("booksubtitle", "^subtitle"));
  const type = text("type");
  const [eprint, archive] = [url("eprint"), text("archiveprefix", "eprinttype")];
  const isArxiv = archive === "" ? /^\d{4}\.\d{4,5}(v\d+)?$/.test(eprint) : archive.toLowerCase() === "arxiv";
  const isPublishedAsUrl = /^https?:\S+$/.test(url("howpublished")) && url("url") === "";
  const organizations = new Set([text("school", "institution"), text("organization"), text("publisher")]);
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
    publisher: [...organizations].filter(Boolean).join(", "),
    place: text("address", "location"),
    year: yearOf(text("year", "date", "pubstate")),
    notes: [isPublishedAsUrl ? [] : runs("howpublished"), runs("note"), runs("addendum")],
    doi: url("doi"),
    arxiv: isArxiv ? eprint : "",
    url: url(isPublishedAsUrl ? "howpublished" : "url"),
    accessed: text("urldate"),
    diagnostics: reader.diagnostics,
  };
}

/**
 * Makes a reader for the files of one bibliography. They share their @strings, and may refer to each other's entries.
 */
export function makeBibtexReader(): (source: Source) => LazyWork[] {
  const strings = new Map<string, string>();
  const entries = new Map<string, BibtexEntry>();
  const find = (key: string) => entries.get(key.toLowerCase());
  return (source) =>
    new BibtexParser(source, strings).readEntries().map((entry) => {
      entries.set(entry.key.toLowerCase(), entry);
      return {
        key: entry.key,
        source,
        offset: () => entry.offset,
        read: () => readWork(entry, new EntryReader(entry, find)),
      };
    });
}
