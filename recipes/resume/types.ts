// The types that callers write against.
import type { DiagnosticInit } from "octavo";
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

/** `Resume.schema` has the fields. */
type Fields = Readonly<Record<string, unknown>>;

/** A RenderCV file, or one that holds only some of its parts. */
export type RenderCvData = Optional<{ cv: Fields; design: Fields; locale: Fields; settings: Fields }>;

type JsonSection =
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

export type JsonResumeData = Optional<{ basics: Fields; meta: Fields } & Record<JsonSection, readonly unknown[]>>;

/** Either format. A JSON Resume may have a `design`, a `locale` and `settings` too. */
export type ResumeData = RenderCvData & JsonResumeData;

/** The titles of a JSON Resume's sections and of the sidebar's contacts, and the words before courses and a score. */
export type ResumeLabels = Readonly<Record<JsonSection | "summary" | "courses" | "score" | "contact", string>>;

/** `fonts` also supplies the families that the design's `font_family` names. */
export type ResumeOptions = RecipeDocumentOptions &
  Optional<{
    /** In place of the file's: "classic" by default. */
    theme: ResumeTheme | (string & {});
    /** Merged over the file's own. */
    design: Fields;
    settings: Fields;
    /** One of the 22 languages, by its name or a tag such as "de-CH"; or fields to merge over the file's `locale`. */
    locale: string | Fields;
    labels: Optional<ResumeLabels>;
    /** For "last updated" and open-ended time spans. The clock is never read. */
    currentDate: Day;
    /** In place of the design's, which is US Letter by default. */
    size: RecipeSize;
    /** The photo's bytes, by the name that the file has for it. */
    files: Readonly<Record<string, Uint8Array | ArrayBuffer>>;
    /** The page template's name, as in every recipe: "resume" by default. */
    name: string;
  }>;

export type ResumeTextOptions = ResumeOptions & {
  /** Hears each diagnostic, as a render's option does. Without it, the first warning of each type goes to `console.warn`. */
  readonly onDiagnostic?: (diagnostic: DiagnosticInit) => void;
};
