// The types that callers write against.
import type { Diagnostic } from "octavo";
import type { Day, Optional, RecipeDocumentOptions, RecipeSize } from "../shared/types.js";

export type ResumeTheme =
  | "classic"
  | "ember"
  | "engineeringclassic"
  | "engineeringresumes"
  | "harvard"
  | "ink"
  | "moderncv"
  | "opal"
  | "sb2nov"
  | "sidebar";

/** An object of the file. `Resume.schema` describes its fields. */
type ResumeFields = Readonly<Record<string, unknown>>;

/** A RenderCV file, or one that holds only some of its parts. */
export type RenderCvData = Optional<{
  cv: ResumeFields;
  design: ResumeFields;
  locale: ResumeFields;
  settings: ResumeFields;
  /** The name of `locale` in RenderCV 1. */
  locale_catalog: ResumeFields;
  /** The name of `settings` before RenderCV 2.4. */
  rendercv_settings: ResumeFields;
}>;

type JsonSectionName =
  | "work"
  | "volunteer"
  | "education"
  | "awards"
  | "certificates"
  | "publications"
  | "skills"
  | "languages"
  | "interests"
  | "references"
  | "projects";

export type JsonResumeData = Optional<
  { basics: ResumeFields; meta: ResumeFields } & Record<JsonSectionName, readonly unknown[]>
>;

/** A résumé in RenderCV's format or in JSON Resume's. A JSON Resume may have `design`, `locale` and `settings` too. */
export type ResumeData = RenderCvData & JsonResumeData;

/** The titles of a JSON Resume's sections and of the sidebar's contacts, and the words before courses and a score. */
export type ResumeLabels = Readonly<Record<JsonSectionName | "summary" | "courses" | "score" | "contact", string>>;

/** `fonts` also supplies the families that the design's `font_family` names. */
export type ResumeOptions = RecipeDocumentOptions &
  Optional<{
    /** The theme, which overrides the file's. The default is "classic". */
    theme: ResumeTheme | (string & {});
    /** Fields that are merged over the file's `design`. */
    design: ResumeFields;
    /** Fields that are merged over the file's `settings`. */
    settings: ResumeFields;
    /**
     * One of the 23 built-in languages, by name or by a tag such as "de-CH", or fields to merge over the file's
     * `locale`.
     */
    locale: string | ResumeFields;
    /** Replacements for the words that the recipe prints, such as the titles of a JSON Resume's sections. */
    labels: Optional<ResumeLabels>;
    /** Today's date, for "last updated" and for time spans that have no end. The clock is never read. */
    currentDate: Day;
    /** The paper size, which overrides the design's. The default is US Letter. */
    size: RecipeSize;
    /** The photo's bytes, under the name by which the résumé refers to it: `{ "photo.jpg": bytes }`. */
    files: Readonly<Record<string, Uint8Array | ArrayBuffer>>;
    /** The page template's name, as in every recipe: "resume" by default. */
    name: string;
  }>;

export type ResumeTextOptions = ResumeOptions & {
  /** Called with each diagnostic, as in a render. Without it, the first warning of each type goes to `console.warn`. */
  readonly onDiagnostic?: (diagnostic: Diagnostic) => void;
};
