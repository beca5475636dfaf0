// From a path in a recipe's data or options to the line, or the flag, that gave it.
import { OctavoError } from "octavo";
import { isRecord } from "../../../../base/check.js";
import { type DataRecord, type KeyPath, parseKeyPath } from "../../../../data/record.js";
import { OPTION_NAMES } from "../../file-schema.js";
import { withFontFlag } from "../../hints.js";
import { type CliProblem, type FileLocation, problemsOf } from "../../problem.js";
import { type FlagOverride, startsWith } from "../overrides.js";
import type { SourceFile } from "../source-file.js";

interface Fault {
  readonly path: string;
  readonly message: string;
  readonly hint: string;
  /** Of a standard. */
  readonly rule?: unknown;
}

const isFault = (value: unknown): value is Fault =>
  isRecord(value) && [value.path, value.message, value.hint].every((field) => typeof field === "string");

/** A recipe speaks to a program, which has dates and bytes to pass, and its hint repeats what it expected. */
function forFiles({ path, message, hint }: Fault): Fault {
  const [, expected, got] = /^expected (.*?), but got (.*)$/s.exec(message) ?? [];
  return {
    path,
    message: hint === `pass ${expected}.` ? `it cannot be ${got}` : message,
    hint: hint.replace(/^pass (the bytes of )?/, "give ").replace(" or a Date", ""),
  };
}

/** Whether a path leads into the data or the options. `value` is the record with its overrides. */
function isField(path: string, value: unknown): boolean {
  const [first = ""] = parseKeyPath(path);
  return first === "options" || (isRecord(value) && Object.hasOwn(value, first));
}

export const syntaxProblemsOf = (source: SourceFile, { problems: syntaxProblems }: DataRecord): CliProblem[] =>
  syntaxProblems.map(({ offset, message, hint }) => ({ level: "error", ...source.locationAt(offset), message, hint }));

export class FieldLocator {
  constructor(
    private readonly source: SourceFile,
    private readonly record: DataRecord,
    private readonly overrides: readonly FlagOverride[],
    /** Other files, whose values stand over this one's. */
    private readonly layers: readonly { readonly source: SourceFile; readonly record: DataRecord }[] = [],
  ) {}

  /** The mistakes in the text itself. */
  get syntaxProblems(): CliProblem[] {
    return [{ source: this.source, record: this.record }, ...this.layers].flatMap(({ source, record }) =>
      syntaxProblemsOf(source, record),
    );
  }

  locate(steps: KeyPath, part: "key" | "value" = "value"): FileLocation {
    const holds = (value: unknown) => steps.reduce((each, step) => Object(each)[step], value) !== undefined;
    const { source = this.source, record = this.record } =
      this.layers.findLast((each) => holds(each.record.value)) ?? {};
    return source.locationAt(record.offsetOf(steps, part));
  }

  /** The line of the field that a diagnostic is about, or else where the record starts. */
  locateDiagnostic(path: string, value: unknown): FileLocation {
    const { excerpt: _, ...place } = this.locate(isField(path, value) ? parseKeyPath(path) : []);
    return place;
  }

  /** The flag that gave the value at a path, if the file did not. */
  flagAt(steps: KeyPath): string | undefined {
    return this.overrides.findLast((override) => startsWith(steps, override.keys))?.flag;
  }

  /** A value that a flag gave is a mistake in the call, unless `isOfRender`: then it is valid, and a document failed on it. */
  problemAt(fault: Fault, isOfRender = false): CliProblem {
    const { path, message, hint } = forFiles(fault);
    const steps = path === "data" ? [] : parseKeyPath(path);
    const isUnknown = message.startsWith("there is no such field");
    const flag = isUnknown
      ? this.overrides.findLast((each) => startsWith(each.keys, steps) || startsWith(steps, each.keys))?.flag
      : this.flagAt(steps);
    const said = isUnknown ? "there is no such field" : message + (fault.rule ? ` (${fault.rule})` : "");
    if (flag)
      return { level: isOfRender || flag.startsWith("--set") ? "error" : "usage", message: `${flag}: ${said}`, hint };
    const isOption =
      isUnknown &&
      !Object(this.record.value).cv &&
      (OPTION_NAMES.includes(path) || ["logo", "font", "color"].includes(path));
    return {
      level: "error",
      ...this.locate(steps, isUnknown ? "key" : "value"),
      message: `${path}: ${said}`,
      hint: isOption ? `move it to options.${OPTION_NAMES.includes(path) ? "" : "brand."}${path}.` : hint,
    };
  }

  /** `value` is the record with its overrides. */
  locateError(error: unknown, value: unknown): readonly CliProblem[] {
    const { syntaxProblems } = this;
    // A flaw in the text explains what else is wrong on its line.
    const flawed = new Set(syntaxProblems.map(({ file, line }) => `${file}:${line}`));
    const others = this.problemsOf(error, value).filter(({ file, line }) => !flawed.has(`${file}:${line}`));
    return [...syntaxProblems, ...others].sort(
      (a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0),
    );
  }

  private problemsOf(error: unknown, value: unknown): readonly CliProblem[] {
    const { file, line, column } = this.locate([]);
    if (!(error instanceof OctavoError)) return problemsOf(error, { file, line, column });
    const { code, path, summary: message, details } = error;
    const hint = withFontFlag(error.hint);
    if (code === "missing_package") return [{ level: "error", message, hint }];
    if (Array.isArray(details.faults)) return details.faults.filter(isFault).map((fault) => this.problemAt(fault));
    if (!isField(path, value)) return [{ level: "error", file, line, column, message, path, hint }];
    return [this.problemAt({ path, message, hint }, code === "content_lost" || code === "missing_glyph")];
  }
}
