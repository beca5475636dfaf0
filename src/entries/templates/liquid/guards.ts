// The limits that every filter is wrapped in. LiquidJS checks the time only between tags, and counts only the length of
// a list.

import { type Context, Drop } from "liquidjs";
import { isRecord } from "../../../base/check.js";
import { OutputLimitError } from "./errors.js";
import { refusePageNumbers } from "./numbers.js";

/** The key of the global that holds the maximum weight of a list. It is a symbol, so that no template can read it. */
export const MAX_LIST_WEIGHT = Symbol("heaviest");

export const checkTime = (context: Context) => context.renderLimit.check(performance.now());

const weights = new WeakMap<object, number>();

/**
 * The size of a value, including everything inside it. A list that is pushed onto itself doubles in weight, although it
 * takes no more memory until it is read.
 */
function weightOf(value: unknown): number {
  if (typeof value !== "object" || value === null) return typeof value === "string" ? 1 + value.length / 16 : 1;
  const weight = weights.get(value) ?? Object.values(value).reduce((sum: number, item) => sum + weightOf(item), 1);
  weights.set(value, weight);
  return weight;
}

const TAKES_OBJECTS = /^(default|json|size|first|last|push|concat|map|(where|reject|find|has|group_by)(_exp)?)$/;
const JOINS = /^(join|array_to_sentence_string)$/;

export function withFilterLimits(name: string, filter: unknown) {
  const [takesObjects, joins, grows] = [
    TAKES_OBJECTS.test(name),
    JOINS.test(name),
    /^(push|concat|group_by.*|map)$/.test(name),
  ];
  const handler = Object(Object(filter).handler ?? filter);
  return function* (this: { readonly context: Context }, ...args: unknown[]): Generator<unknown, unknown> {
    checkTime(this.context);
    for (const value of takesObjects ? [] : joins ? args.flat(2) : args) {
      refusePageNumbers(value);
      if (isRecord(value) && !(value instanceof Drop))
        throw new Error(`${name} takes no object, only one of its fields`);
    }
    const result: unknown = yield Reflect.apply(handler, this, args);
    if (grows && weightOf(result) > Number(Object(this.context.globals)[MAX_LIST_WEIGHT])) throw new OutputLimitError();
    return result;
  };
}
