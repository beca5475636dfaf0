// Snapshots for node:test, and for any other runner in which a thrown error fails the test.
import { AssertionError } from "node:assert";
import type { Document } from "octavo";
import { fields } from "../../base/check.js";
import { filePath } from "../node/checks.js";
import { matchSnapshot, SNAPSHOT_OPTIONS, type SnapshotOptions, updateMode } from "./snapshot.js";
import { failTestIfUnawaited } from "./unawaited.js";

const assertOptions = fields("assertPdfSnapshot()", SNAPSHOT_OPTIONS);

/**
 * Rejects if the PDF differs from the one at `path`. A missing file is written, except in CI. `UPDATE_SNAPSHOTS=1`
 * writes it again, as does Node's `--test-update-snapshots`.
 */
export function assertPdfSnapshot(
  pdf: Document | Uint8Array,
  path: string | URL,
  options?: SnapshotOptions,
): Promise<void> {
  return failTestIfUnawaited(undefined, () => assertMatch(pdf, path, options));
}

async function assertMatch(pdf: unknown, path: unknown, options: unknown): Promise<void> {
  const snapshot = {
    ...assertOptions(options, ""),
    file: filePath(path, "path"),
    update: updateMode(process.execArgv.includes("--test-update-snapshots") ? "all" : undefined),
    howToUpdate: "with UPDATE_SNAPSHOTS=1",
  };
  const outcome = await matchSnapshot(pdf, snapshot);
  if (outcome.status === "failed") throw new AssertionError({ message: outcome.message, stackStartFn: assertMatch });
}
