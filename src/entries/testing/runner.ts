// What Vitest and Jest tell a matcher about the test in hand. Neither types all of it, so each field is checked.
import { basename, dirname, join } from "node:path";
import { invalid, isRecord } from "../../base/check.js";
import { hash } from "./read/digest.js";

const LONGEST_NAME = 80;

interface Use {
  readonly test: unknown;
  attempt: string;
}

/** The unnamed snapshots so far, by file name, for each run of a test file. */
const uses = new WeakMap<object, Map<string, Use[]>>();

export function field(from: unknown, ...keys: string[]): unknown {
  return keys.reduce((value, key) => (isRecord(value) ? value[key] : undefined), from);
}

export function called(context: unknown, name: string): unknown {
  const method = field(context, name);
  return typeof method === "function" ? method.call(context) : undefined;
}

/** A name that any file system takes. If more than case and spaces is lost, a hash keeps it apart from others. */
function slugOf(title: string): string {
  const plain = title.replaceAll(" > ", " ").toLowerCase();
  const words = plain.match(/[a-z\d]+/g) ?? [];
  const slug = words.join("-").slice(0, LONGEST_NAME);
  return slug === plain.replaceAll(" ", "-") ? slug : `${slug}-${hash(plain).slice(0, 6)}`;
}

/** Counts from 1. A test that is tried again gets the numbers that it had. */
function nextNumber(context: unknown, stem: string): number {
  const state = field(context, "snapshotState");
  const test =
    field(context, "task") ??
    called(context, "currentTestIdentity") ??
    field(globalThis, "__vitest_worker__", "current");
  // An older Jest does not say which test it is, but makes its counters anew for each retry.
  const owner = test === undefined ? (field(state, "_counters") ?? state) : state;
  const run = isRecord(owner) ? owner : uses;
  const known = uses.get(run) ?? new Map<string, Use[]>();
  uses.set(run, known);
  const attempt = `${[field(test, "result", "retryCount"), field(test, "result", "repeatCount"), field(test, "invocations")]}`;
  const taken = known.get(stem) ?? [];
  known.set(stem, taken);
  const own = taken.find((use) => use.test === test && use.attempt !== attempt);
  if (!own) return taken.push({ test, attempt });
  own.attempt = attempt;
  return taken.indexOf(own) + 1;
}

export function snapshotFile(context: unknown, name: string | undefined): string {
  const testPath = field(context, "testPath");
  const title =
    name ??
    field(context, "task", "fullTestName") ??
    called(context, "currentConcurrentTestName") ??
    field(context, "currentTestName");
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

export const isNegated = (context: unknown) => field(context, "isNot") === true;

export const runnersUpdate = (context: unknown) =>
  field(context, "snapshotState", "snapshotUpdateState") ?? field(context, "snapshotState", "_updateSnapshot");

/** Adds to the runner's closing count of snapshots, which is a number in Jest and a map in Vitest. */
export function tally(context: unknown, outcome: "added" | "updated" | "matched"): void {
  const state = field(context, "snapshotState");
  const count = field(state, outcome);
  if (isRecord(state) && typeof count === "number") Object.assign(state, { [outcome]: count + 1 });
  else if (isRecord(count) && typeof count.increment === "function") count.increment(field(context, "task", "id"));
}
