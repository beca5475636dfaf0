// Reads what Vitest and Jest pass to a matcher about the current test. Neither runner has types for all of it, so each
// field is checked.
import { basename, dirname, join } from "node:path";
import { invalid, isRecord } from "../../base/check.js";
import { hash } from "./read/object-hash.js";

const MAX_SLUG_LENGTH = 80;

/** One call of the matcher that gave no name. */
interface SnapshotUse {
  readonly test: unknown;
  /** Identifies the retry or repeat of the test that made the call. */
  attempt: string;
}

/** The unnamed snapshots so far, by file name, for each run of a test file. */
const uses = new WeakMap<object, Map<string, SnapshotUse[]>>();

export function readField(from: unknown, ...keys: string[]): unknown {
  return keys.reduce((value, key) => (isRecord(value) ? value[key] : undefined), from);
}

export function callMethod(context: unknown, name: string): unknown {
  const method = readField(context, name);
  return typeof method === "function" ? method.call(context) : undefined;
}

/**
 * Turns a test's title into a name that every file system accepts. If that loses more than case and spaces, a hash is
 * added, so that two titles do not get the same name.
 */
function slugOf(title: string): string {
  const lowerCase = title.replaceAll(" > ", " ").toLowerCase();
  const words = lowerCase.match(/[a-z\d]+/g) ?? [];
  const slug = words.join("-").slice(0, MAX_SLUG_LENGTH);
  return slug === lowerCase.replaceAll(" ", "-") ? slug : `${slug}-${hash(lowerCase).slice(0, 6)}`;
}

/** Numbers a test's unnamed snapshots from 1. A test that is retried gets the same numbers again. */
function nextNumber(context: unknown, stem: string): number {
  const state = readField(context, "snapshotState");
  const test =
    readField(context, "task") ??
    callMethod(context, "currentTestIdentity") ??
    readField(globalThis, "__vitest_worker__", "current");
  // An older Jest does not say which test it is, but makes its counters anew for each retry.
  const owner = test === undefined ? (readField(state, "_counters") ?? state) : state;
  const run = isRecord(owner) ? owner : uses;
  const known = uses.get(run) ?? new Map<string, SnapshotUse[]>();
  uses.set(run, known);
  const attempt = `${[readField(test, "result", "retryCount"), readField(test, "result", "repeatCount"), readField(test, "invocations")]}`;
  const taken = known.get(stem) ?? [];
  known.set(stem, taken);
  const earlierAttempt = taken.find((use) => use.test === test && use.attempt !== attempt);
  if (!earlierAttempt) return taken.push({ test, attempt });
  earlierAttempt.attempt = attempt;
  return taken.indexOf(earlierAttempt) + 1;
}

/** The path of the snapshot. `context` is the matcher's `this`. */
export function snapshotFile(context: unknown, name: string | undefined): string {
  const testPath = readField(context, "testPath");
  const title =
    name ??
    readField(context, "task", "fullTestName") ??
    callMethod(context, "currentConcurrentTestName") ??
    readField(context, "currentTestName");
  if (typeof testPath !== "string" || typeof title !== "string")
    throw invalid(
      "toMatchPdfSnapshot",
      "No test is running.",
      "call it in a test, or use assertPdfSnapshot(pdf, path).",
    );
  const folder = join(dirname(testPath), "__snapshots__");
  if (name) return join(folder, `${name.replace(/\.pdf$/i, "")}.pdf`);
  const stem = `${basename(testPath).replace(/\.\w+$/, "")}-${slugOf(title)}`;
  return join(folder, `${stem}-${nextNumber(context, stem)}.pdf`);
}

export const isNegated = (context: unknown) => readField(context, "isNot") === true;

export const runnerUpdateMode = (context: unknown) =>
  readField(context, "snapshotState", "snapshotUpdateState") ?? readField(context, "snapshotState", "_updateSnapshot");

/** Adds to the runner's closing count of snapshots, which is a number in Jest and a map in Vitest. */
export function countSnapshot(context: unknown, outcome: "added" | "updated" | "matched"): void {
  const state = readField(context, "snapshotState");
  const count = readField(state, outcome);
  if (isRecord(state) && typeof count === "number") Object.assign(state, { [outcome]: count + 1 });
  else if (isRecord(count) && typeof count.increment === "function") count.increment(readField(context, "task", "id"));
}
