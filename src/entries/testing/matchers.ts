// Snapshots for Vitest and Jest. The types join a runner's where it is installed, and are passed over where it is not.
/// <reference path="./vitest-types.mts" preserve="true" />
import { type Check, fields, invalid, mismatch } from "../../base/check.js";
import { isNegated, runnersUpdate, snapshotFile, tally } from "./runner.js";
import { matchSnapshot, SNAPSHOT_OPTIONS, type SnapshotOptions, updateMode } from "./snapshot.js";
import { failingIfUnawaited } from "./unawaited.js";

export interface MatcherOptions extends SnapshotOptions {
  /** The file's name in `__snapshots__`. The default is made from the names of the test and its file. */
  readonly name?: string;
}

export interface PdfMatchers {
  /**
   * Holds a `Document` or a PDF's bytes to a PDF in `__snapshots__`, beside the test. If it is not awaited, the end of
   * the test waits for it.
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

interface MatcherResult {
  pass: boolean;
  message: () => string;
}

async function match(context: unknown, received: unknown, options: unknown): Promise<MatcherResult> {
  if (isNegated(context))
    throw invalid("not", "A snapshot cannot be used with .not.", "compare two PDFs with diffPdf(before, after).");
  const { name, ...rest } = matcherOptions(options, "");
  const file = snapshotFile(context, name);
  const snapshot = { ...rest, file, update: updateMode(runnersUpdate(context)), howToUpdate: "with -u" };
  const outcome = await matchSnapshot(received, snapshot);
  if (outcome.is === "failed") return { pass: false, message: () => outcome.message };
  tally(context, outcome.is);
  return { pass: true, message: () => "" };
}

/** For `expect.extend`. */
export const pdfMatchers = {
  toMatchPdfSnapshot(this: unknown, received: unknown, options?: MatcherOptions): Promise<MatcherResult> {
    return failingIfUnawaited(this, () => match(this, received, options));
  },
};
