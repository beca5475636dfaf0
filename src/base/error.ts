import { formatHint, type Hint, type Remedy, remediesOf } from "./hint.js";
import { withNonEnumerable } from "./non-enumerable.js";
import { formatPath, type Path, type PathSegment, segmentsOf } from "./path.js";

export type ErrorCode =
  | "invalid_input"
  | "unknown_template"
  | "unknown_region"
  | "unknown_font"
  | "row_too_tall"
  | "keep_group_too_tall"
  | "region_overflow"
  | "content_lost"
  | "missing_glyph"
  | "invalid_font"
  | "invalid_image"
  | "invalid_pdf"
  | "sweep_failed"
  | "limit_exceeded"
  | "max_pages_exceeded"
  | "max_bytes_exceeded"
  | "timeout"
  | "standard_violation"
  | "write_failed"
  | "worker_failed"
  | "pool_closed"
  | "missing_package"
  | "not_found"
  | "missing_variables"
  | "template_error"
  | "template_in_use"
  | "conflict"
  | "archive_damaged"
  | "store_failed"
  | "newer_format";

/** What an `OctavoError` is made from, besides its code and its summary. */
export interface ErrorContext {
  /** Where in the caller's input the fault lies: `["items", 0, "qty"]`, or a string, which counts as one segment. */
  readonly path: Path | readonly PathSegment[];
  /** What to do about it. */
  readonly hint: Hint;
  readonly details?: Readonly<Record<string, unknown>>;
  readonly cause?: unknown;
  /** Set this if the path is complete. Otherwise, when a callback throws the error, the callback's path is put in front. */
  readonly rooted?: boolean;
  /** Other places that the summary names, such as the text that this text overprints. */
  readonly mentions?: readonly (readonly PathSegment[])[] | undefined;
}

/** Every failure that Octavo reports. Its message ends with the path and the hint, so that a log line is enough. */
export class OctavoError extends Error {
  readonly code: ErrorCode;
  /** What went wrong, without the path and the hint. */
  readonly summary: string;
  /** Where in the caller's input the fault lies, such as `sections[0].content[2].rows[1]`. */
  readonly path: string;
  /** The path as data: `["sections", 0, "content", 2, "rows", 1]`. */
  readonly segments: readonly PathSegment[];
  /** What to do about it. */
  readonly hint: string;
  /** The hint as data: one remedy for each fix that it offers. */
  readonly remedies: readonly Remedy[];
  /** Facts for a program to read. Which keys it has depends on the `code`. */
  readonly details: Readonly<Record<string, unknown>>;
  /** @internal */
  readonly rooted: boolean;
  /** @internal */
  readonly mentions: ErrorContext["mentions"];

  constructor(code: ErrorCode, summary: string, context: ErrorContext) {
    const { details = {}, cause, rooted = false } = context;
    const segments = segmentsOf(context.path);
    const [path, hint] = [formatPath(segments), formatHint(context.hint)];
    super(`${summary}\n  at ${path}\n  hint: ${hint}`, cause === undefined ? undefined : { cause });
    this.name = "OctavoError";
    this.code = code;
    this.summary = summary;
    this.path = path;
    this.segments = segments;
    this.hint = hint;
    this.remedies = remediesOf(context.hint);
    this.details = details;
    this.rooted = rooted;
    this.mentions = context.mentions;
    withNonEnumerable(this, { segments, remedies: this.remedies, mentions: this.mentions });
    this.stack = this.stack?.replace(/^\w*Error:/, `OctavoError [${code}]:`);
  }

  /** A copy with some parts replaced, such as the path in terms of the caller's own data. */
  with(change: Partial<ErrorContext> & { readonly code?: ErrorCode; readonly summary?: string }): OctavoError {
    const { segments, remedies, details, cause, rooted, mentions } = this;
    const context = { path: segments, hint: remedies, details, cause, rooted, mentions, ...change };
    return new OctavoError(change.code ?? this.code, change.summary ?? this.summary, context);
  }
}
