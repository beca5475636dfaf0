// Snapshots for Vitest and Jest. The declarations here add the matcher to a runner's types if that runner is installed.
// If it is not, TypeScript ignores them.
/// <reference path="./vitest-types.mts" preserve="true" />
import { type Check, fields, invalid, mismatch } from "../../base/check.js";
import { countSnapshot, isNegated, runnerUpdateMode, snapshotFile } from "./runner.js";
import { matchSnapshot, SNAPSHOT_OPTIONS, type SnapshotOptions, updateMode } from "./snapshot.js";
import { failTestIfUnawaited } from "./unawaited.js";

export interface MatcherOptions extends SnapshotOptions {
  /** The file's name in `__snapshots__`. The default is made from the names of the test and its file. */
  readonly name?: string;
}

export interface PdfMatchers {
  /**
   * Compares a `Document`, or a PDF's bytes, with a PDF in the folder `__snapshots__` beside the test. If you do not
   * await the result, the test still waits for it before it ends.
   */
  toMatchPdfSnapshot(options?: MatcherOptions): Promise<void>;
}

// @ts-expect-error This is where "@jest/globals" has its types, and Octavo does not depend on it.
declare module "expect" {
  interface Matchers<R, T> extends PdfMatchers {}
}

declare global {
  namespace jest {
    interface Matchers<R, T> extends PdfMatchers {}
  }
}

const fileName: Check<string> = (value, path) => {
  if (typeof value === "string" && /^[^\\/:*?"<>|\p{Cc}]{1,120}$/u.test(value) && !/\.new(\.pdf)?$/i.test(value))
    return value;
  throw mismatch(path, "a file's name", value, 'pass one such as "invoice", with no folder and no ".new" at its end.');
};

const matcherOptions = fields("toMatchPdfSnapshot()", {
  name: fileName,
  ...SNAPSHOT_OPTIONS,
} satisfies Record<keyof MatcherOptions, unknown>);

export interface MatcherResult {
  pass: boolean;
  message: () => string;
}

async function match(context: unknown, received: unknown, options: unknown): Promise<MatcherResult> {
  if (isNegated(context))
    throw invalid("not", "A snapshot cannot be used with .not.", "compare two PDFs with diffPdf(before, after).");
  const { name, ...rest } = matcherOptions(options, "");
  const file = snapshotFile(context, name);
  const snapshot = { ...rest, file, update: updateMode(runnerUpdateMode(context)), howToUpdate: "with -u" };
  const outcome = await matchSnapshot(received, snapshot);
  if (outcome.status === "failed") return { pass: false, message: () => outcome.message };
  countSnapshot(context, outcome.status);
  return { pass: true, message: () => "" };
}

/** The matchers for Vitest and Jest. Register them with `expect.extend(pdfMatchers)`. */
export const pdfMatchers = {
  toMatchPdfSnapshot(this: unknown, received: unknown, options?: MatcherOptions): Promise<MatcherResult> {
    return failTestIfUnawaited(this, () => match(this, received, options));
  },
};
