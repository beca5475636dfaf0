// Runs a function when the current test ends, in Vitest, Jest and node:test. No runner gives a matcher a way to ask for
// that, so each is reached through what it leaves on the global object, and every field is checked.
import { setImmediate } from "node:timers";
import { isRecord } from "../../base/check.js";
import { called, field } from "./runner.js";

/** Rejects to fail the test. `isOwnTest` is false if the test that has ended may be another, concurrent one. */
export type Verify = (isOwnTest: boolean) => Promise<void>;

const globalNamed = (key: string): unknown => Reflect.get(globalThis, Symbol.for(key));
const jestState = () => field(globalNamed("$$jest-matchers-object"), "state");

function inVitest(task: unknown, isOwnTest: boolean, verify: Verify): boolean {
  // A test's context is a function with fields.
  const onTestFinished: unknown = Reflect.get(Object(field(task, "context")), "onTestFinished");
  const hasEnded = field(task, "result", "duration") !== undefined;
  if (typeof onTestFinished !== "function" || hasEnded) return false;
  try {
    onTestFinished(() => verify(isOwnTest));
    return true;
  } catch {
    // Vitest takes no more of these hooks once it has begun to run them.
    return false;
  }
}

/** By Jest's own object for the test, where Jest says which one is running. */
const waitingInJest = new Map<Verify, unknown>();
let jestWillVerify = false;

/** Gives the errors of the waiting functions whose test is selected. */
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
  const [name, ended] = [field(event, "name"), field(event, "test")];
  // The first comes while a check may still load fonts, and the second after the afterEach hooks, which may start one.
  if (name !== "test_fn_success" && name !== "test_done" && name !== "run_finish") return;
  const errors = ended ? field(ended, "errors") : field(state, "unhandledErrors");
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
  // The first handler marks the test as done.
  handlers.unshift(onJestEvent);
  jestWillVerify = true;
}

/** An older Jest has only its hooks, which can be added at the top of a test file and never from a test. */
function addJestHooks(): void {
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === "JEST_STATE_SYMBOL");
  const state: unknown = key && Reflect.get(globalThis, key);
  const [afterEach, afterAll] = [field(globalThis, "afterEach"), field(globalThis, "afterAll")];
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
 * Has Vitest or Jest call `verify` when the current test ends, and says whether it will. `context` is a matcher's `this`.
 */
export function atTestEnd(context: unknown, verify: Verify): boolean {
  if (jestWillVerify) {
    const identity = globalNamed("EVENT_HANDLERS") ? "currentTestIdentity" : "currentConcurrentTestName";
    waitingInJest.set(verify, called(jestState(), identity));
    return true;
  }
  const own = field(context, "task");
  const task = own ?? field(globalThis, "__vitest_worker__", "current");
  return inVitest(task, own !== undefined || field(task, "concurrent") !== true, verify);
}

/** Taken now, since a test may replace the timers. */
const realSetImmediate = setImmediate;

/** Resolves when Node has reported the unhandled rejections so far, so that they count for the test that is running. */
export const afterRejections = () => new Promise((resolve) => realSetImmediate(resolve));

/** node:test fails a test for an unhandled rejection by itself, if the test is still running when that is reported. */
export function keepNodeTestOpen(until: Promise<unknown>): void {
  // In a program that has not loaded the runner, a hook would start it.
  const loaded = field(process, "moduleLoadList");
  if (!Array.isArray(loaded) || !loaded.includes("NativeModule test")) return;
  const { after }: typeof import("node:test") = require("node:test");
  after(() => until.then(afterRejections));
}
