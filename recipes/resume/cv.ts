// The model that both input formats, RenderCV and JSON Resume, are read into.

import type { PathSegment } from "octavo";
import type { RichText } from "./text/rich-text.js";

/** A place in the data or the options, such as `["cv", "sections", "education", 0]`. The empty list is the data itself. */
export type DataPath = readonly PathSegment[];

/** A date to the year, the month or the day. */
export type CalendarDate = readonly [year: number, month?: number, day?: number];

/** A date that was understood, or a string such as "Fall 2023", which is printed as it was typed. */
export type EntryDate = CalendarDate | string;

/** A range of dates. With only a start or only an end, it is a single date. An open end prints as "present". */
export interface Period {
  readonly start?: EntryDate;
  readonly end?: EntryDate | { readonly isOpen: true };
}

/** A bullet point of an entry. */
export interface Highlight {
  readonly richText: RichText;
  /** The nesting level: 0 for the outermost list, and at most one more than the previous highlight's. */
  readonly depth: number;
}

/** The kinds of entry that the design has a template for. */
export type TemplatedEntryKind = "experience" | "education" | "publication" | "normal" | "one_line";

export type EntryKind = TemplatedEntryKind | "bullet" | "number" | "reversed_number" | "text";

export interface CvEntry {
  readonly path: DataPath;
  /** The fields by their placeholders, such as COMPANY. An entry of a kind that has no template has only TEXT. */
  readonly fields: Readonly<Record<string, RichText | undefined>>;
  readonly highlights?: readonly Highlight[];
  readonly period?: Period | undefined;
  /** A `date` that the entry has in addition to a start or an end. It is printed above them. */
  readonly date?: EntryDate | undefined;
}

export interface CvSection {
  /** Where the title is in the data. A title that comes from the locale's labels has no path. */
  readonly titlePath?: DataPath;
  /** The name by which `show_time_spans_in` refers to the section. */
  readonly key: string;
  readonly title: string;
  readonly kind: EntryKind;
  readonly entries: readonly CvEntry[];
}

export interface Contact {
  /** The icon's name in Font Awesome. */
  readonly icon: string;
  readonly text: string;
  readonly url?: string | undefined;
  /** The social network's name, if only the icon shows it and the text does not. */
  readonly network?: string;
}

export interface Cv {
  readonly name: RichText;
  readonly headline: RichText;
  /** `source` is a file's name or a URL. If a required photo is missing, that is a fault and not a diagnostic. */
  readonly photo: { readonly source: string; readonly path: DataPath; readonly isRequired: boolean } | undefined;
  readonly contacts: readonly Contact[];
  readonly sections: readonly CvSection[];
}
