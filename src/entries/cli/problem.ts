// The errors and warnings that the command line reports. They are plain data, because they are also sent from the
// watcher's child process, and to the preview's page.
import { type Diagnostic, OctavoError } from "octavo";
import { messageOf } from "../../base/callback.js";
import { hintForModule } from "./hints.js";

export interface FileLocation {
  readonly file: string;
  /** Both count from 1. */
  readonly line?: number;
  readonly column?: number;
  /** The text of that line. */
  readonly excerpt?: string;
}

export interface CliProblem extends Partial<FileLocation> {
  /** "usage" means that the mistake is in the command's arguments, and not in a file. */
  readonly level: "usage" | "error" | Diagnostic["level"];
  readonly message: string;
  /** The path in the document, such as `content[2].rows[1]`. */
  readonly path?: string;
  readonly hint?: string;
}

/** An error that is ready to be printed. It stops the work on one document, or on all of them. */
export class CliError extends Error {
  constructor(readonly problems: readonly CliProblem[]) {
    super(problems[0]?.message);
  }
}

/** A mistake in a file, which gives exit status 1. */
export const inputError = (location: Partial<FileLocation>, message: string, hint: string) =>
  new CliError([{ level: "error", ...location, message, hint }]);

/** A mistake in the command's arguments, which gives exit status 2. */
export const usageError = (message: string, hint: string) => new CliError([{ level: "usage", message, hint }]);

export const codeOf = (error: unknown) => (error instanceof Error && "code" in error ? error.code : undefined);

export function problemsOf(error: unknown, location?: FileLocation): readonly CliProblem[] {
  if (error instanceof CliError) return error.problems;
  if (!(error instanceof OctavoError)) return [{ level: "error", ...location, message: messageOf(error) }];
  return [
    { level: "error", ...location, message: error.summary, path: error.path, hint: hintForModule(error.remedies) },
  ];
}

/** The exit status that these problems call for. */
export function exitStatusOf(problems: readonly CliProblem[]): number {
  if (problems.some(({ level }) => level === "usage")) return 2;
  return problems.some(({ level }) => level === "error") ? 1 : 0;
}
