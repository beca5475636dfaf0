// A fault is one thing that is wrong with a recipe's data or options. A recipe collects all of them and throws one
// error, which lists them in `details.faults`.
//
// `path`, `message` and `hint` are for people. Programs, such as the command line, read the same facts from `segments`,
// `kind` and `remedies`. Those are not enumerable, so JSON, spread syntax and deep comparisons skip them.
import { formatPath, OctavoError, type PathSegment, type Remedy } from "octavo";

const MAX_LISTED_FAULTS = 20;

/** A place in the data, such as `["items", 0, "qty"]`. A string is one segment. The empty list is the data itself. */
export type FieldPath = string | readonly PathSegment[];

export type RecipeHint = string | readonly Remedy[];

/** What is wrong, as data. */
export type FaultKind =
  /** The last segment of the path is a key that the recipe does not know. */
  | { readonly kind: "unknown_field" }
  /** A required field is absent or null. */
  | { readonly kind: "missing" }
  /** The value has the wrong type, or is not among those allowed. The message is "expected …, but got …". */
  | {
      readonly kind: "wrong_value";
      /** Such as `a string`. */
      readonly expected: string;
      /** Such as `12` or `Object`. */
      readonly received: string;
      /** Whether the hint says no more than "pass" and what was expected. */
      readonly hintRepeatsExpected: boolean;
    }
  /** Anything else, such as an ambiguous date or a broken rule of a standard. */
  | { readonly kind: "other" };

interface FaultDetails {
  readonly message: string;
  /** The rule of a standard that the data breaks, such as "BR-16". */
  readonly rule?: string;
  /** Where the value is written, if the data was read from a text. */
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/** Make one with `createFault`, and copy one with `copyFault`. */
export type RecipeFault = FaultDetails &
  FaultKind & {
    readonly path: string;
    readonly segments: readonly PathSegment[];
    readonly hint: string;
    readonly remedies: readonly Remedy[];
  };

/** A fault as the code that finds it writes it. */
export interface RecipeFaultInit extends FaultDetails {
  readonly path: FieldPath;
  readonly hint: RecipeHint;
}

export function toSegments(path: FieldPath): readonly PathSegment[] {
  if (typeof path !== "string") return path;
  return path === "" ? [] : [path];
}

/** A path as a fault prints it. The data itself is called "data". */
export function formatFieldPath(path: FieldPath): string {
  if (typeof path === "string") return path;
  const [key] = path;
  if (key === undefined) return "data";
  // `formatPath` never quotes a first segment, so the unknown key "buyer.name" would look like a field that exists.
  const needsQuotes = path.length === 1 && typeof key === "string" && /^$|[.[\]]/.test(key);
  return needsQuotes ? `[${JSON.stringify(key)}]` : formatPath(path);
}

/** The hint "pass `value`.", which for a data file reads "give `valueInFile`." */
export function passHint(value: string, valueInFile = value): readonly Remedy[] {
  return [{ text: `pass ${value}`, textForFile: `give ${valueInFile}` }];
}

/** A hint as a sentence and as a list, in the same way as an `OctavoError` has them. */
function hintFields(hint: RecipeHint): Pick<RecipeFault, "hint" | "remedies"> {
  if (typeof hint === "string") return { hint, remedies: [{ text: hint.replace(/\.$/, "") }] };
  const sentence = hint.map(({ text }) => text).join(", or ");
  return { hint: sentence.endsWith("?") ? sentence : `${sentence}.`, remedies: hint };
}

const NON_ENUMERABLE_KEYS = ["segments", "remedies", "kind", "expected", "received", "hintRepeatsExpected"];

function hideData(fault: RecipeFault): RecipeFault {
  for (const key of NON_ENUMERABLE_KEYS) if (key in fault) Object.defineProperty(fault, key, { enumerable: false });
  return fault;
}

export function createFault(init: RecipeFaultInit, kind: FaultKind = { kind: "other" }): RecipeFault {
  const { path, hint } = init;
  return hideData({ ...init, ...kind, path: formatFieldPath(path), segments: toSegments(path), ...hintFields(hint) });
}

function kindOfFault(fault: RecipeFault): FaultKind {
  if (fault.kind !== "wrong_value") return { kind: fault.kind };
  const { kind, expected, received, hintRepeatsExpected } = fault;
  return { kind, expected, received, hintRepeatsExpected };
}

/** A copy with another hint or a place in a file. Spread syntax would drop the properties that are not enumerable. */
export function copyFault<Change extends Partial<Omit<RecipeFaultInit, "path">>>(
  fault: RecipeFault,
  { hint, ...change }: Change,
): RecipeFault & Omit<Change, "hint"> {
  const { segments, remedies } = fault;
  const copy = { ...fault, ...kindOfFault(fault), segments, remedies, ...change, ...(hint && hintFields(hint)) };
  hideData(copy);
  return copy;
}

function formatFault({ path, message, rule, file, line, column }: RecipeFault): string {
  const parts = [line && `${file}:${line}:${column}`, path, message];
  return `${parts.filter(Boolean).join(": ")}${rule ? ` (${rule})` : ""}`;
}

/** The first fault's path for an error: its segments, unless the error would print them differently. */
function errorPathOf(fault: RecipeFault | undefined): FieldPath {
  if (!fault?.path) return "data";
  return formatPath(fault.segments) === fault.path ? fault.segments : fault.path;
}

/** An error that lists the faults, and has the path and hint of the first. `heading` is printed above two or more. */
export function errorFromFaults(
  code: OctavoError["code"],
  faults: readonly RecipeFault[],
  heading: string,
): OctavoError {
  const lines = faults.slice(0, MAX_LISTED_FAULTS).map(formatFault);
  if (faults.length > MAX_LISTED_FAULTS) lines.push(`and ${faults.length - MAX_LISTED_FAULTS} more`);
  const summary =
    faults.length === 1 ? `${lines[0]}`.replace(/([^?.])$/, "$1.") : `${heading}:\n  ${lines.join("\n  ")}`;
  const [first] = faults;
  return new OctavoError(code, summary, {
    path: errorPathOf(first),
    hint: first?.remedies ?? "correct it.",
    details: { faults },
    rooted: true,
  });
}

/** The `invalid_input` error for faults in the data, or in the part of the input that `root` names. */
export function invalidInput(faults: readonly RecipeFault[], root: FieldPath = []): OctavoError {
  return errorFromFaults("invalid_input", faults, `There are ${faults.length} faults in the ${formatFieldPath(root)}`);
}
