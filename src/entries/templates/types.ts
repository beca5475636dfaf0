import type { Diagnostic, OctavoError } from "octavo";
import type { TemplateOptions } from "./definition.js";

export interface TemplateVersion {
  readonly name: string;
  /** Versions are counted from 1. */
  readonly version: number;
  readonly active: boolean;
  /** When the version was created, in ISO 8601. */
  readonly createdAt: string;
  readonly comment?: string;
}

/** One version with its source. Its `body` and `options` may be passed to `create` again. */
export interface Template extends TemplateVersion {
  readonly body: string;
  readonly format: "markdown" | "html";
  readonly required: readonly string[];
  readonly options: TemplateOptions;
}

export interface Alias {
  readonly name: string;
  readonly template: string;
  /** The version that the alias is pinned to. Without one, the alias follows the active version. */
  readonly version?: number;
}

export interface IssuedRecord {
  /** Ids sort by the time of issue. */
  readonly id: string;
  readonly template: string;
  readonly version: number;
  readonly reference?: string;
  /** The data that the PDF was rendered from, as JSON holds it. */
  readonly data: Readonly<Record<string, unknown>>;
  /** The `OUTPUT_VERSION` of the release that rendered the PDF. */
  readonly outputVersion: number;
  /** The SHA-256 of the PDF, in hexadecimal. */
  readonly sha256: string;
  /** The size of the PDF in bytes. */
  readonly bytes: number;
  /** When the PDF was issued, in ISO 8601. This time is not in the PDF. */
  readonly issuedAt: string;
}

export interface RecordQuery {
  readonly template?: string;
  readonly reference?: string;
  /** How many records a page has: 50 by default, and at most 1,000. */
  readonly limit?: number;
  /** The `next` of the previous page. */
  readonly after?: string;
}

export interface RecordPage {
  /** The records, oldest first. */
  readonly records: readonly IssuedRecord[];
  /** Pass this as `after` to get the next page. It is `undefined` on the last page. */
  readonly next: string | undefined;
}

export interface Verification {
  readonly id: string;
  readonly sha256: string;
  /** "rebuilt" if the stored PDF was damaged or missing, and has been replaced by an identical new render. */
  readonly stored: "intact" | "rebuilt";
  /** Whether this release renders the same bytes from the record's template and data. */
  readonly matches: boolean;
  /** The error, if this release cannot render the record at all. */
  readonly error?: OctavoError;
  /** The content that the fresh render loses, if any. A PDF can be intact and still lack what its template says. */
  readonly losses?: readonly Diagnostic[];
}
