// Amounts come as numbers or as their digits, and compare and sort by value either way: "9000.00" is less than "10000.00".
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
import { CUSTOM, type Custom } from "./filters.js";
import { checkTime } from "./guards.js";
import { asDecimal, fieldOf, refuseLate } from "./numbers.js";

/** It fails only if its answer is asked for, so that `a and a > 0` may ask for a variable that is not there. */
class Undecided extends Drop {
  constructor(private readonly other: unknown) {
    super();
  }

  override valueOf(): never {
    throw new Error(`an undefined variable is compared with ${describe(toValue(this.other))}`);
  }
}

const usual = (name: string, ...operands: [unknown, unknown, Context]): ReturnType<Operators[string]> =>
  Reflect.apply<undefined, unknown[], boolean>(Object(defaultOperators[name]), undefined, operands);

const TESTS = {
  "==": (order: number) => order === 0,
  "!=": (order: number) => order !== 0,
  "<": (order: number) => order < 0,
  "<=": (order: number) => order <= 0,
  ">": (order: number) => order > 0,
  ">=": (order: number) => order >= 0,
};

function comparison(name: string, holds: (order: number) => boolean) {
  const isEquality = name === "==" || name === "!=";
  return (left: unknown, right: unknown, context: Context) => {
    checkTime(context);
    // Two texts are equal only as texts, since "007" is not the account "7".
    const [a, b] = isEquality && typeof left === typeof right ? [] : [asDecimal(left), asDecimal(right)];
    if (a && b) return holds(a.cmp(b));
    refuseLate(left, right);
    if (!isEquality && (left === undefined || right === undefined))
      return context.strictVariables && Object(new Undecided(left ?? right));
    return usual(name, left, right, context);
  };
}

const never = () => false;

/**
 * What to give the library as a value to search for, so that it finds what `==` would: the amount 19 as "19.00" too.
 * It asks any object with these five methods to make the comparison.
 */
export function sought(value: unknown, context: Context): unknown {
  const amount = context.getRegister<Custom>(CUSTOM).dialect > 1 && asDecimal(value);
  if (!amount) return value;
  const equals = (other: unknown) =>
    typeof other === typeof value ? other === value : asDecimal(other)?.eq(amount) === true;
  return { equals, gt: never, geq: never, lt: never, leq: never };
}

/** A `case` whose `when` matches what `==` would. */
export class AmountCaseTag extends CaseTag {
  override *render(context: Context, emitter: Emitter): Generator<unknown, void, unknown> {
    const target = sought(toValue(yield this.value.value(context, true)), context);
    let hasMatched = false;
    for (const { values, templates } of this.branches) {
      for (const token of values) {
        if (!(yield usual("==", target, yield evalToken(token, context, true), context))) continue;
        yield this.liquid.renderer.renderTemplates(templates, context, emitter);
        hasMatched = true;
        break;
      }
    }
    if (!hasMatched) yield this.liquid.renderer.renderTemplates(this.elseTemplates, context, emitter);
  }
}

/** Within an `if`, the library gives `null` for a variable that is not there, as it does for one that is `null`. */
export function tellAbsentFromNull(): void {
  const step = Reflect.get(Expression.prototype, "step");
  const own = function (this: Expression, token: unknown, operands: unknown[], context: Context, lenient: boolean) {
    const value = step.call(this, token, operands, context, lenient);
    try {
      return value === null && lenient ? step.call(this, token, operands, context, false) : value;
    } catch {
      return undefined;
    }
  };
  Reflect.set(Expression.prototype, "step", own);
}

export const OPERATORS: Operators = {
  ...defaultOperators,
  contains(left: unknown, right: unknown, context: Context) {
    checkTime(context);
    return usual("contains", left, Array.isArray(left) ? sought(right, context) : right, context);
  },
  ...Object.fromEntries(Object.entries(TESTS).map(([name, holds]) => [name, comparison(name, holds)])),
};

/** Undefined unless every item, or its field, is an amount. */
export function sortedAmounts(items: unknown, key: unknown): unknown[] | undefined {
  if (!Array.isArray(items)) return undefined;
  const keyed = items.flatMap((item) => {
    const amount = asDecimal(fieldOf(item, key));
    return amount ? [{ item, amount }] : [];
  });
  return keyed.length < items.length ? undefined : keyed.sort((a, b) => a.amount.cmp(b.amount)).map(({ item }) => item);
}
