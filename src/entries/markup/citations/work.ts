// A work, whichever format it was read from.
import type { SpanStyle } from "octavo";
import type { DiagnosticInit } from "../../../base/diagnostic.js";
import type { Source } from "../../../data/source.js";

export interface Run {
  readonly text: string;
  readonly style: SpanStyle;
}

export type Runs = readonly Run[];

export interface Name {
  /** With its particles, as "van der Meer". An organisation has only this. */
  readonly family: string;
  readonly given: string;
  readonly suffix: string;
}

export interface Names {
  readonly names: readonly Name[];
  readonly hasOthers: boolean;
}

/** What a work lacks is empty. */
export interface Work {
  readonly authors: Names;
  readonly editors: Names;
  readonly translators: Names;
  readonly title: Runs;
  /** The journal, book or site that it is part of. */
  readonly container: Runs;
  readonly isInPeriodical: boolean;
  /** What it is called if it has no `genre`. */
  readonly kind: "phdThesis" | "mastersThesis" | "thesis" | "report" | undefined;
  readonly genre: string;
  readonly series: string;
  readonly edition: string;
  readonly volume: string;
  /** Of an issue, of a report, or in a series. */
  readonly number: string;
  readonly chapter: string;
  readonly pages: string;
  readonly publisher: string;
  readonly place: string;
  readonly year: string;
  readonly notes: readonly Runs[];
  readonly doi: string;
  readonly arxiv: string;
  readonly url: string;
  readonly accessed: string;
  readonly diagnostics: readonly DiagnosticInit[];
}

/** A work that is read only if it is listed, since most of a large file is never cited. */
export interface Listed {
  readonly key: string;
  readonly source: Source;
  offset(): number;
  read(): Work;
}

export const runsOf = (text: string): Runs => (text === "" ? [] : [{ text, style: {} }]);

export const plain = (runs: Runs): string => runs.map(({ text }) => text).join("");

/** Of a date such as "1984-05-01". Words such as "in press" stay as they are. */
export const yearOf = (date: string): string => /^(-?\d{1,4})(?:[-/]\d\d?(?!\d)|$)/.exec(date)?.[1] ?? date;
