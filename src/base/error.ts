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

export interface ErrorContext {
  /** Where in the caller's input the fault lies: `["items", 0, "qty"]`, or a string, which counts as one segment. */
  readonly path: Path | readonly PathSegment[];
  /** What to do about it. */
  readonly hint: Hint;
  readonly details?: Readonly<Record<string, unknown>>;
  readonly cause?: unknown;
  /** Whether the path starts at the caller's own data. If not, and a callback throws this, it gains the callback's path. */
  readonly rooted?: boolean;
  /** Other places that the summary names, such as the text that this text overprints. */
  readonly mentions?: readonly (readonly PathSegment[])[] | undefined;
}

/** Every failure that Octavo reports. Its message ends with the path and the hint, so that a log line is enough. */
export class OctavoError extends Error {
  readonly code: ErrorCode;
  /** What went wrong, without the path and the hint. */
  readonly summary: string;
  /** Where in the caller's input the fault lies, such as pathOf("sections", 0, "content", 2, "rows", 1). */
  readonly path: string;
  /** The path as data: `["sections", 0, "content", 2, "rows", 1]`. */
  readonly segments: readonly PathSegment[];
  readonly hint: string;
  /** The hint as data: each of the ways that it offers to put the fault right. */
  readonly remedies: readonly Remedy[];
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
