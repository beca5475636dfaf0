// What every filter is held to. The library looks at the time only between tags, and counts a list by its length alone.
import { type Context, Drop } from "liquidjs";
import { isRecord } from "../../../base/check.js";
import { refuseLate } from "./numbers.js";

/** The key, among the globals, of the most that one list may weigh. No template can name it. */
export const HEAVIEST = Symbol("heaviest");

export const checkTime = (context: Context) => context.renderLimit.check(performance.now());

const weights = new WeakMap<object, number>();

/** With all that it holds. A list that is pushed onto itself doubles in weight, and takes no more memory until it is read. */
function weightOf(value: unknown): number {
  if (typeof value !== "object" || value === null) return typeof value === "string" ? 1 + value.length / 16 : 1;
  const known = weights.get(value) ?? Object.values(value).reduce((sum: number, item) => sum + weightOf(item), 1);
  weights.set(value, known);
  return known;
}

const TAKES_OBJECTS = /^(default|json|size|first|last|push|concat|map|(where|reject|find|has|group_by)(_exp)?)$/;
const JOINS = /^(join|array_to_sentence_string)$/;

export function guarded(name: string, filter: unknown) {
  const [takesObjects, joins, grows] = [
    TAKES_OBJECTS.test(name),
    JOINS.test(name),
    /^(push|concat|group_by.*|map)$/.test(name),
  ];
  const handler = Object(Object(filter).handler ?? filter);
  return function* (this: { readonly context: Context }, ...given: unknown[]): Generator<unknown, unknown> {
    checkTime(this.context);
    for (const value of takesObjects ? [] : joins ? given.flat(2) : given) {
      refuseLate(value);
      if (isRecord(value) && !(value instanceof Drop))
        throw new Error(`${name} takes no object, only one of its fields`);
    }
    const result: unknown = yield Reflect.apply(handler, this, given);
    if (grows && weightOf(result) > Number(Object(this.context.globals)[HEAVIEST]))
      throw new Error("output limit exceeded");
    return result;
  };
}
