// Turns a path in a recipe's data or options, such as `items[0].qty`, into the line of the file, or the flag, that gave
// that value. It also words the recipe's faults for someone who typed a file and did not call a function.
import { OctavoError, type Remedy } from "octavo";
import type { RecipeFault } from "../../../../../recipes/shared/faults.js";
import { isRecord } from "../../../../base/check.js";
import { formatPath, isTextPosition, type PathSegment, startsWithSegments } from "../../../../base/path.js";
import type { DataRecord } from "../../../../data/record.js";
import { OPTION_NAMES } from "../../file-schema.js";
import { hintForFile, offersOption, remediesForFile } from "../../hints.js";
import { type CliProblem, type FileLocation, problemsOf } from "../../problem.js";
import type { FlagOverride } from "../overrides.js";
import type { SourceFile } from "../source-file.js";

/** Something that is wrong with one field, in the words that the command line prints. */
interface FieldProblem {
  readonly segments: readonly PathSegment[];
  /** The field's name in the message. By default it is made from `segments`. */
  readonly path?: string;
  readonly message: string;
  readonly hint: string;
  /** Whether the mistake is the field's name, and not its value. */
  readonly isUnknownField?: boolean;
}

/** A record, with the file that it was read from. */
export interface SourcedRecord {
  readonly source: SourceFile;
  readonly record: DataRecord;
}

const BRAND_OPTION_NAMES = ["logo", "font", "color"];

/** The faults of a standard are passed here too. They have no `kind`, and are printed as they are. */
const isFault = (value: unknown): value is RecipeFault =>
  isRecord(value) &&
  typeof value.message === "string" &&
  Array.isArray(value.segments) &&
  Array.isArray(value.remedies);

function messageForFile(fault: RecipeFault): string {
  // A recipe's message may repeat its "did you mean" hint, which the command line prints on the next line.
  if (fault.kind === "unknown_field") return "there is no such field";
  const message =
    fault.kind === "wrong_value" && fault.hintRepeatsExpected ? `it cannot be ${fault.received}` : fault.message;
  return fault.rule ? `${message} (${fault.rule})` : message;
}

function hintForData(remedies: readonly Remedy[]): string {
  // The command line fills the option `files` from the disk, so a file that is not among them has a wrong path.
  if (offersOption(remedies, "files")) return "check the path, which starts at this file's folder.";
  return hintForFile(remedies.map((remedy) => ({ ...remedy, text: remedy.textForFile ?? remedy.text })));
}

function toFieldProblem(fault: RecipeFault): FieldProblem {
  const { segments, path, kind, remedies } = fault;
  const hint = hintForData(remedies);
  return { segments, path, message: messageForFile(fault), hint, isUnknownField: kind === "unknown_field" };
}

/** Whether a path leads into the data or the options, and not into the document that the recipe made of them. */
function isFieldPath([first]: readonly PathSegment[], value: unknown): boolean {
  return first === "options" || (typeof first === "string" && isRecord(value) && Object.hasOwn(value, first));
}

/** The value at a path, or undefined. */
export function valueAt(data: unknown, segments: readonly PathSegment[]): unknown {
  return segments.reduce((value, segment) => (isTextPosition(segment) ? value : Object(value)[segment]), data);
}

/** A path that a user typed has a number for each key of digits, which in an error's path is a string. */
const keysAsText = (segments: readonly PathSegment[]) =>
  segments.map((segment) => (typeof segment === "number" ? String(segment) : segment));

const isInside = (inner: readonly PathSegment[], outer: readonly PathSegment[]) =>
  startsWithSegments(keysAsText(inner), keysAsText(outer));

export const syntaxProblemsOf = (source: SourceFile, { problems }: DataRecord): CliProblem[] =>
  problems.map(({ offset, message, hint }) => ({ level: "error", ...source.locationAt(offset), message, hint }));

export class FieldLocator {
  constructor(
    private readonly source: SourceFile,
    private readonly record: DataRecord,
    private readonly overrides: readonly FlagOverride[],
    /** Other files whose values override this one's, such as a résumé's design. */
    private readonly layers: readonly SourcedRecord[] = [],
  ) {}

  /** The mistakes in the text itself, such as a missing quote. */
  get syntaxProblems(): CliProblem[] {
    return [{ source: this.source, record: this.record }, ...this.layers].flatMap(({ source, record }) =>
      syntaxProblemsOf(source, record),
    );
  }

  /** Where a field is written: in the last layer that has it, or else in the main file. */
  locate(segments: readonly PathSegment[], part: "key" | "value" = "value"): FileLocation {
    const { source = this.source, record = this.record } =
      this.layers.findLast((layer) => valueAt(layer.record.value, segments) !== undefined) ?? {};
    return source.locationAt(record.offsetOf(segments, part));
  }

  /** The line of the field that a diagnostic is about, or else the line where the record starts. */
  locateDiagnostic(segments: readonly PathSegment[], value: unknown): FileLocation {
    const { excerpt: _, ...location } = this.locate(isFieldPath(segments, value) ? segments : []);
    return location;
  }

  /** The flag that gave the value at a path, if the file did not. */
  flagAt(segments: readonly PathSegment[]): string | undefined {
    return this.overrides.findLast(({ keys }) => isInside(segments, keys))?.flag;
  }

  /**
   * A wrong value from a flag is a usage error. With `failedInRender`, the value itself was valid but the document
   * failed on it, which is an ordinary error.
   */
  toProblem(problem: FieldProblem, failedInRender = false): CliProblem {
    const { segments, path = formatPath(segments) || "data", message, hint, isUnknownField } = problem;
    // An unknown key may also be on the way to what a flag sets, as "byer" is in `--set byer.name=Ada`.
    const flag = isUnknownField
      ? this.overrides.findLast(({ keys }) => isInside(keys, segments) || isInside(segments, keys))?.flag
      : this.flagAt(segments);
    if (flag) {
      const level = failedInRender || flag.startsWith("--set") ? "error" : "usage";
      return { level, message: `${flag}: ${message}`, hint };
    }
    return {
      level: "error",
      ...this.locate(segments, isUnknownField ? "key" : "value"),
      message: `${path}: ${message}`,
      hint: (isUnknownField ? this.misplacedOptionHint(segments) : undefined) ?? hint,
    };
  }

  /** Lists an error's problems in the order of their lines. `value` is the record with its overrides. */
  locateError(error: unknown, value: unknown): readonly CliProblem[] {
    const { syntaxProblems } = this;
    // A syntax problem is the cause of whatever else is wrong on its line, so only it is reported.
    const brokenLines = new Set(syntaxProblems.map(({ file, line }) => `${file}:${line}`));
    const others = this.problemsOf(error, value).filter(({ file, line }) => !brokenLines.has(`${file}:${line}`));
    return [...syntaxProblems, ...others].sort(
      (a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0),
    );
  }

  /** A hint for an option that was written at the top of the file. A RenderCV file keeps its options elsewhere. */
  private misplacedOptionHint([key, ...rest]: readonly PathSegment[]): string | undefined {
    if (typeof key !== "string" || rest.length > 0 || valueAt(this.record.value, ["cv"])) return undefined;
    if (OPTION_NAMES.includes(key)) return `move it to options.${key}.`;
    return BRAND_OPTION_NAMES.includes(key) ? `move it to options.brand.${key}.` : undefined;
  }

  private problemsOf(error: unknown, value: unknown): readonly CliProblem[] {
    const { file, line, column } = this.locate([]);
    if (!(error instanceof OctavoError)) return problemsOf(error, { file, line, column });
    const { code, path, segments, summary: message, details } = error;
    const hint = hintForData(remediesForFile(error));
    if (code === "missing_package") return [{ level: "error", message, hint }];
    const { faults } = details;
    if (Array.isArray(faults) && faults.length > 0 && faults.every(isFault))
      return faults.map((fault) => this.toProblem(toFieldProblem(fault)));
    if (!isFieldPath(segments, value)) return [{ level: "error", file, line, column, message, path, hint }];
    return [this.toProblem({ segments, path, message, hint }, code === "content_lost" || code === "missing_glyph")];
  }
}
