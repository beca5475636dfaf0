// Which values reach another thread or machine unchanged. A structured clone drops an object's class and a node's
// identity without a word, and says nothing of where a function stands, so the data is walked first.
import { types } from "node:util";
import { invalid, isRecord } from "../../../base/check.js";
import type { CheckedJob } from "./job.js";

/** Well within what the serialisers, which recurse, can take. */
const DEEPEST = 200;

const IN_A_MODULE = "make it in a module, and pass { module, data }.";
const PLAIN = "pass plain objects, arrays, strings, numbers, bigints, dates, bytes, maps or sets.";

class Unportable {
  /** It grows as the walk unwinds, so that sound data costs no strings. */
  steps = "";

  constructor(
    readonly what: string,
    readonly hint: string,
  ) {}
}

/** Also true of another realm's objects, such as those of a test under Jest. */
function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype || (isRecord(prototype) && isRoot(prototype));
}

const isRoot = (prototype: object) => Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "valueOf");

function entriesOf(value: object): Iterable<readonly [string | number, unknown]> {
  if (types.isProxy(value)) throw new Unportable("a proxy", PLAIN);
  if (Array.isArray(value)) return value.entries();
  if (isRecord(value) && typeof value.brand === "symbol")
    throw new Unportable("a node", `pass a picture as its file's bytes, or ${IN_A_MODULE}`);
  if (isPlain(value)) return Object.entries(value);
  if (types.isDate(value) || types.isUint8Array(value) || types.isArrayBuffer(value)) return [];
  if (types.isMap(value) || types.isSet(value)) return [...value].entries();
  throw new Unportable(`an instance of ${value.constructor?.name || "a class"}`, PLAIN);
}

function walk(value: unknown, above: object[], dates: Date[]): void {
  if (typeof value === "function") throw new Unportable("a function", `pass what it gives, or ${IN_A_MODULE}`);
  if (typeof value === "symbol") throw new Unportable("a symbol", PLAIN);
  if (typeof value !== "object" || value === null) return;
  if (above.includes(value)) throw new Unportable("a value that holds itself", "leave out the reference back.");
  if (above.length === DEEPEST) throw new Unportable(`data more than ${DEEPEST} levels deep`, "flatten it.");
  if (types.isDate(value)) dates.push(value);
  above.push(value);
  for (const [key, child] of entriesOf(value)) {
    try {
      walk(child, above, dates);
    } catch (fault) {
      if (fault instanceof Unportable) fault.steps = (typeof key === "number" ? `[${key}]` : `.${key}`) + fault.steps;
      throw fault;
    }
  }
  above.pop();
}

/**
 * Returns the dates that the job holds. An error's path is as the recipes give it: `items[3].price` in the data, and
 * `options.brand` in the options.
 */
export function checkPortable(job: CheckedJob, jobPath = ""): Date[] {
  const dates: Date[] = [];
  const prefix = jobPath === "" ? "" : `${jobPath}.`;
  for (const [root, value] of Object.entries(job)) {
    try {
      walk(value, [], dates);
    } catch (fault) {
      if (!(fault instanceof Unportable)) throw fault;
      const path = `${prefix}${root}${fault.steps}`.replace(/^data\./, "");
      throw invalid(path, `A job cannot carry ${fault.what} to a worker.`, fault.hint);
    }
  }
  return dates;
}
