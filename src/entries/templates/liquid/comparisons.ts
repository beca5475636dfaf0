// Compares and sorts amounts by value, whether they are numbers or strings of digits: "9000.00" is less than
// "10000.00".
import {
  CaseTag,
  type Context,
  Drop,
  defaultOperators,
  type Emitter,
  Expression,
  evalToken,
  type Operators,
  toValue,
} from "liquidjs";
import { describe } from "../../../base/check.js";
import { FILTER_CONTEXT, type FilterSettings } from "./filters.js";
import { checkTime } from "./guards.js";
import { fieldOf, refusePageNumbers, tryDecimal } from "./numbers.js";

/**
 * The result of comparing an undefined variable. It throws only when it is read, so that `a and a > 0` works without
 * `a`.
 */
class UndefinedComparison extends Drop {
  constructor(private readonly other: unknown) {
    super();
  }

  override valueOf(): never {
    throw new Error(`an undefined variable is compared with ${describe(toValue(this.other))}`);
  }
}

const defaultOperator = (name: string, ...operands: [unknown, unknown, Context]): ReturnType<Operators[string]> =>
  Reflect.apply<undefined, unknown[], boolean>(Object(defaultOperators[name]), undefined, operands);

const ORDER_TESTS = {
  "==": (order: number) => order === 0,
  "!=": (order: number) => order !== 0,
  "<": (order: number) => order < 0,
  "<=": (order: number) => order <= 0,
  ">": (order: number) => order > 0,
  ">=": (order: number) => order >= 0,
};

function comparison(name: string, test: (order: number) => boolean) {
  const isEquality = name === "==" || name === "!=";
  return (left: unknown, right: unknown, context: Context) => {
    checkTime(context);
    // Two strings are equal only if they are the same text, because "007" is not the account "7".
    const [a, b] = isEquality && typeof left === typeof right ? [] : [tryDecimal(left), tryDecimal(right)];
    if (a && b) return test(a.cmp(b));
    refusePageNumbers(left, right);
    if (!isEquality && (left === undefined || right === undefined))
      return context.strictVariables && Object(new UndefinedComparison(left ?? right));
    return defaultOperator(name, left, right, context);
  };
}

const alwaysFalse = () => false;

/**
 * Wraps a value that LiquidJS will search for, so that it finds what `==` would: 19 also finds "19.00". LiquidJS lets
 * any object that has these five methods make the comparison.
 */
export function toSearchValue(value: unknown, context: Context): unknown {
  const amount = context.getRegister<FilterSettings>(FILTER_CONTEXT).dialect > 1 && tryDecimal(value);
  if (!amount) return value;
  const equals = (other: unknown) =>
    typeof other === typeof value ? other === value : tryDecimal(other)?.eq(amount) === true;
  return { equals, gt: alwaysFalse, geq: alwaysFalse, lt: alwaysFalse, leq: alwaysFalse };
}

/** A `case` whose `when` matches what `==` would. */
export class AmountCaseTag extends CaseTag {
  override *render(context: Context, emitter: Emitter): Generator<unknown, void, unknown> {
    const target = toSearchValue(toValue(yield this.value.value(context, true)), context);
    let hasMatched = false;
    for (const { values, templates } of this.branches) {
      for (const token of values) {
        if (!(yield defaultOperator("==", target, yield evalToken(token, context, true), context))) continue;
        yield this.liquid.renderer.renderTemplates(templates, context, emitter);
        hasMatched = true;
        break;
      }
    }
    if (!hasMatched) yield this.liquid.renderer.renderTemplates(this.elseTemplates, context, emitter);
  }
}

/**
 * Inside an `if`, LiquidJS evaluates a missing variable to `null`. This makes it `undefined`, so that it differs from a
 * real `null`.
 */
export function patchUndefinedInConditions(): void {
  const step = Reflect.get(Expression.prototype, "step");
  const patched = function (this: Expression, token: unknown, operands: unknown[], context: Context, lenient: boolean) {
    const value = step.call(this, token, operands, context, lenient);
    try {
      return value === null && lenient ? step.call(this, token, operands, context, false) : value;
    } catch {
      return undefined;
    }
  };
  Reflect.set(Expression.prototype, "step", patched);
}

export const OPERATORS: Operators = {
  ...defaultOperators,
  contains(left: unknown, right: unknown, context: Context) {
    checkTime(context);
    return defaultOperator("contains", left, Array.isArray(left) ? toSearchValue(right, context) : right, context);
  },
  ...Object.fromEntries(Object.entries(ORDER_TESTS).map(([name, test]) => [name, comparison(name, test)])),
};

/** Sorts by value. Returns `undefined` unless every item, or its field `key`, is an amount. */
export function sortAmounts(items: unknown, key: unknown): unknown[] | undefined {
  if (!Array.isArray(items)) return undefined;
  const keyed = items.flatMap((item) => {
    const amount = tryDecimal(fieldOf(item, key));
    return amount ? [{ item, amount }] : [];
  });
  return keyed.length < items.length ? undefined : keyed.sort((a, b) => a.amount.cmp(b.amount)).map(({ item }) => item);
}
