// The model of a cited work, such as a book or an article. BibTeX, CSL and Hayagriva are all read into it.

import type { SpanStyle } from "octavo";
import type { DiagnosticInit } from "../../../base/diagnostic.js";
import type { Source } from "../../../data/source.js";

export interface StyledRun {
  readonly text: string;
  readonly style: SpanStyle;
}

/** A text in which parts have styles of their own, such as a title with one word in italics. */
export type StyledRuns = readonly StyledRun[];

export interface PersonName {
  /** The family name with its particles, such as "van der Meer". An organisation has only this part. */
  readonly family: string;
  readonly given: string;
  readonly suffix: string;
}

export interface NameList {
  readonly names: readonly PersonName[];
  /** Whether the list ends in "and others", which prints as "et al.". */
  readonly hasOthers: boolean;
}

/** A field that the source does not have is an empty string or an empty list. */
export interface Work {
  readonly authors: NameList;
  readonly editors: NameList;
  readonly translators: NameList;
  readonly title: StyledRuns;
  /** The journal, book or site that the work is part of. */
  readonly container: StyledRuns;
  readonly isInPeriodical: boolean;
  /** Chooses the label that describes the work, such as "PhD thesis", if it has no `genre`. */
  readonly kind: "phdThesis" | "mastersThesis" | "thesis" | "report" | undefined;
  readonly genre: string;
  readonly series: string;
  readonly edition: string;
  readonly volume: string;
  /** The number of an issue, of a report, or within a series. */
  readonly number: string;
  readonly chapter: string;
  readonly pages: string;
  readonly publisher: string;
  readonly place: string;
  readonly year: string;
  readonly notes: readonly StyledRuns[];
  readonly doi: string;
  readonly arxiv: string;
  readonly url: string;
  readonly accessed: string;
  readonly diagnostics: readonly DiagnosticInit[];
}

/** A work whose fields are read only when the bibliography lists it, since most of a large file is never cited. */
export interface LazyWork {
  readonly key: string;
  readonly source: Source;
  /** Where its key is in the source. */
  offset(): number;
  read(): Work;
}

export const fromPlainText = (text: string): StyledRuns => (text === "" ? [] : [{ text, style: {} }]);

export const toPlainText = (runs: StyledRuns): string => runs.map(({ text }) => text).join("");

/** "1984-05-01" gives "1984". Words such as "in press" stay as they are. */
export const yearOf = (date: string): string => /^(-?\d{1,4})(?:[-/]\d\d?(?!\d)|$)/.exec(date)?.[1] ?? date;
