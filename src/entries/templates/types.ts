import type { Diagnostic, OctavoError } from "octavo";
import type { TemplateOptions } from "./definition.js";

export interface TemplateVersion {
  readonly name: string;
  /** From 1. */
  readonly version: number;
  readonly active: boolean;
  /** In ISO 8601. */
  readonly createdAt: string;
  readonly comment?: string;
}

/** All of one version. Its `body` and options may be passed to `create` again. */
export interface Template extends TemplateVersion {
  readonly body: string;
  readonly format: "markdown" | "html";
  readonly required: readonly string[];
  readonly options: TemplateOptions;
}

export interface Alias {
  readonly name: string;
  readonly template: string;
  /** Without one, it follows the active version. */
  readonly version?: number;
}

export interface IssuedRecord {
  /** Ids sort by the time of issue. */
  readonly id: string;
  readonly template: string;
  readonly version: number;
  readonly reference?: string;
  /** As JSON holds it. */
  readonly data: Readonly<Record<string, unknown>>;
  readonly outputVersion: number;
  /** Of the PDF, in hexadecimal. */
  readonly sha256: string;
  /** The PDF's length. */
  readonly bytes: number;
  /** In ISO 8601. It is not in the PDF. */
  readonly issuedAt: string;
}

export interface RecordQuery {
  readonly template?: string;
  readonly reference?: string;
  /** 50 by default, and at most 1,000. */
  readonly limit?: number;
  /** The `next` of the page before. */
  readonly after?: string;
}

export interface RecordPage {
  /** The oldest first. */
  readonly records: readonly IssuedRecord[];
  /** Undefined on the last page. */
  readonly next: string | undefined;
}

export interface Verification {
  readonly id: string;
  readonly sha256: string;
  /** "rebuilt" if the PDF was damaged or missing, and has been put right. */
  readonly stored: "intact" | "rebuilt";
  /** Whether this release renders the same bytes from the record's template and data. */
  readonly matches: boolean;
  /** Why it cannot render the record at all, if so. */
  readonly error?: OctavoError;
  /** The content that the fresh render loses, if any. A PDF can be intact and still lack what its template says. */
  readonly losses?: readonly Diagnostic[];
}
