// Runs a function when the current test ends, in Vitest, Jest and node:test. No runner gives a matcher a way to ask for
// that, so each is reached through what it leaves on the global object, and every field is checked.
import { setImmediate } from "node:timers";
import { isRecord } from "../../base/check.js";
import { callMethod, readField } from "./runner.js";

/** Rejects to fail the test. `isOwnTest` is false if the test that ended may be a different, concurrent test. */
export type EndOfTestCheck = (isOwnTest: boolean) => Promise<void>;

const globalNamed = (key: string): unknown => Reflect.get(globalThis, Symbol.for(key));
const jestState = () => readField(globalNamed("$$jest-matchers-object"), "state");

function registerWithVitest(task: unknown, isOwnTest: boolean, verify: EndOfTestCheck): boolean {
  // A test's context is a function with fields.
  const onTestFinished: unknown = Reflect.get(Object(readField(task, "context")), "onTestFinished");
  const hasEnded = readField(task, "result", "duration") !== undefined;
  if (typeof onTestFinished !== "function" || hasEnded) return false;
  try {
    onTestFinished(() => verify(isOwnTest));
    return true;
  } catch {
    // Vitest takes no more of these hooks once it has begun to run them.
    return false;
  }
}

/** The checks that Jest has yet to run, each with the identity of its test, if Jest says which test is running. */
const waitingInJest = new Map<EndOfTestCheck, unknown>();
let jestWillVerify = false;

/** Runs the waiting checks of the selected tests, and returns their errors. */
async function verifyInJest(selects: (test: unknown) => boolean, isOwn: (test: unknown) => boolean) {
  const errors: unknown[] = [];
  for (const [verify, test] of waitingInJest) {
    if (!selects(test)) continue;
    waitingInJest.delete(verify);
    await verify(isOwn(test)).catch((error) => errors.push(error));
  }
  return errors;
}

const always = () => true;

async function onJestEvent(event: unknown, state: unknown): Promise<void> {
  const [name, ended] = [readField(event, "name"), readField(event, "test")];
  // "test_fn_success" comes early enough that a check can still load fonts. "test_done" comes after the afterEach
  // hooks, which may start checks of their own.
  if (name !== "test_fn_success" && name !== "test_done" && name !== "run_finish") return;
  const errors = ended ? readField(ended, "errors") : readField(state, "unhandledErrors");
  if (!Array.isArray(errors)) return;
  if (!ended) errors.push(...(await verifyInJest(always, always)));
  // Nothing limits the time of this handler, so it must not wait for the check of a test that has timed out.
  else if (errors.length > 0)
    for (const [verify, test] of waitingInJest) test === ended && waitingInJest.delete(verify);
  else errors.push(...(await verifyInJest((test) => test === ended || !test, Boolean)));
}

/** From version 30, Jest has a list of event handlers, and waits for each. */
function joinJestHandlers(): void {
  const handlers = globalNamed("EVENT_HANDLERS");
  if (!Array.isArray(handlers)) return;
  // Ours must come first, because Jest's own first handler marks the test as done.
  handlers.unshift(onJestEvent);
  jestWillVerify = true;
}

/** An older Jest has only its hooks, which can be added at the top of a test file and never from a test. */
function addJestHooks(): void {
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === "JEST_STATE_SYMBOL");
  const state: unknown = key && Reflect.get(globalThis, key);
  const [afterEach, afterAll] = [readField(globalThis, "afterEach"), readField(globalThis, "afterAll")];
  if (!isRecord(state) || state.hasStarted || state.currentDescribeBlock !== state.rootDescribeBlock) return;
  if (typeof afterEach !== "function" || typeof afterAll !== "function") return;
  const failWith = ([error]: unknown[]) => error && Promise.reject(error);
  // Jest runs no afterEach for a concurrent test.
  afterEach(() => verifyInJest((concurrentName) => !concurrentName, always).then(failWith));
  afterAll(() => {
    jestWillVerify = false;
    return verifyInJest(always, always).then(failWith);
  });
  jestWillVerify = true;
}

joinJestHandlers();
if (!jestWillVerify) addJestHooks();

/**
 * Asks Vitest or Jest to call `verify` when the current test ends. Returns false if neither will. `context` is a
 * matcher's `this`.
 */
export function atTestEnd(context: unknown, verify: EndOfTestCheck): boolean {
  if (jestWillVerify) {
    const identity = globalNamed("EVENT_HANDLERS") ? "currentTestIdentity" : "currentConcurrentTestName";
    waitingInJest.set(verify, callMethod(jestState(), identity));
    return true;
  }
  const contextTask = readField(context, "task");
  const task = contextTask ?? readField(globalThis, "__vitest_worker__", "current");
  return registerWithVitest(task, contextTask !== undefined || readField(task, "concurrent") !== true, verify);
}

/** Saved at load time, because a test may replace the timers with fake ones. */
const realSetImmediate = setImmediate;

/** Resolves when Node has reported the unhandled rejections so far, so that they count for the test that is running. */
export const afterRejections = () => new Promise((resolve) => realSetImmediate(resolve));

/**
 * Keeps the current node:test test running until a promise settles. That runner fails a test for an unhandled
 * rejection, but only if the test is still running when the rejection is reported.
 */
export function keepNodeTestOpen(until: Promise<unknown>): void {
  // In a program that has not loaded the runner, a hook would start it.
  const loaded = readField(process, "moduleLoadList");
  if (!Array.isArray(loaded) || !loaded.includes("NativeModule test")) return;
  const { after }: typeof import("node:test") = require("node:test");
  after(() => until.then(afterRejections));
}
