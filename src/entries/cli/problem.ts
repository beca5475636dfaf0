// What the command line has to tell its user, as plain data, since it also crosses to the preview's page.
import { type Diagnostic, OctavoError } from "octavo";
import { messageOf } from "../../base/callback.js";
import { withFlags } from "./hints.js";
import type { Draft } from "./input/types.js";

export interface Place {
  readonly file: string;
  /** Both count from 1. */
  readonly line?: number;
  readonly column?: number;
  /** The text of that line. */
  readonly excerpt?: string;
}

export interface Problem extends Partial<Place> {
  /** A "usage" problem is in the call, and not in a file. */
  readonly level: "usage" | "error" | Diagnostic["level"];
  readonly message: string;
  /** Where it is in the document. */
  readonly path?: string;
  readonly hint?: string;
}

/** Stops the work on one document, or on all. */
export class Failure extends Error {
  constructor(readonly problems: readonly Problem[]) {
    super(problems[0]?.message);
  }
}

export const badInput = (place: Partial<Place>, message: string, hint: string) =>
  new Failure([{ level: "error", ...place, message, hint }]);

export const wrongCall = (message: string, hint: string) => new Failure([{ level: "usage", message, hint }]);

export const codeOf = (error: unknown) => (error instanceof Error && "code" in error ? error.code : undefined);

export function problemsOf(error: unknown, place?: Place): readonly Problem[] {
  if (error instanceof Failure) return error.problems;
  if (!(error instanceof OctavoError)) return [{ level: "error", ...place, message: messageOf(error) }];
  return [{ level: "error", ...place, message: error.summary, path: error.path, hint: withFlags(error.hint) }];
}

function recordName({ record, name }: Draft): string | undefined {
  return record === undefined ? undefined : `record ${record}${name ? ` (${name})` : ""}`;
}

/** A draft's diagnostics, with the warnings before the notes. */
export function warningsOf(diagnostics: readonly Diagnostic[], draft: Draft): Problem[] {
  const problems = diagnostics.map(({ level, type, message, path, hint, pageIndex }): Problem => {
    const own = draft.placeOf?.(path);
    const where = [(own?.line === undefined || draft.job) && path, pageIndex !== undefined && `page ${pageIndex + 1}`];
    return {
      level,
      ...(own ?? draft.place),
      message: [recordName(draft), message].filter(Boolean).join(": "),
      path: where.filter(Boolean).join(", ") || undefined,
      // That hint is to add a font through the library, and whoever sees the warning has chosen not to.
      hint: type === "missing_glyph" ? undefined : hint,
    };
  });
  return problems.sort((first, second) => Number(first.level === "info") - Number(second.level === "info"));
}

/** The exit status that these problems call for. */
export function statusOf(problems: readonly Problem[]): number {
  if (problems.some(({ level }) => level === "usage")) return 2;
  return problems.some(({ level }) => level === "error") ? 1 : 0;
}
