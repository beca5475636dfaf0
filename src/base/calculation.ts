// Compiles a number or a length, with calc(), min(), max() and clamp(), by recursive descent (CSS Values, section 10).

/** A value that may depend on the length that is 100%. */
export interface Calculation {
  /** 1 for a length, and 0 for a number. */
  readonly power: number;
  readonly valueIn: (whole: number) => number;
}

const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)([a-z]*|%)$/;
const MAX_TEXT_LENGTH = 500;
const INVALID: Calculation = { power: Number.NaN, valueIn: () => Number.NaN };
const CONSTANTS = new Map(Object.entries({ infinity: Infinity, "-infinity": -Infinity, pi: Math.PI }));

/** The least and the most arguments of each function, and what it does with them. */
const FUNCTIONS = new Map<string, readonly [number, number, (...values: number[]) => number]>([
  ["(", [1, 1, Number]],
  ["calc(", [1, 1, Number]],
  ["min(", [1, MAX_TEXT_LENGTH, Math.min]],
  ["max(", [1, MAX_TEXT_LENGTH, Math.max]],
  ["clamp(", [3, 3, (min = 0, wanted = 0, max = 0) => Math.max(min, Math.min(wanted, max))]],
  ["abs(", [1, 1, Math.abs]],
  ["round(", [1, 2, (value = 0, step = 1) => Math.round(value / step) * step]],
]);

function applyFunction(name: string, operands: readonly Calculation[]): Calculation {
  const [least = 1, most = 0, apply] = FUNCTIONS.get(name) ?? [];
  const power = operands[0]?.power ?? 0;
  if (!apply || operands.length < least || operands.length > most || operands.some((each) => each.power !== power))
    return INVALID;
  return { power, valueIn: (whole) => apply(...operands.map(({ valueIn }) => valueIn(whole))) };
}

function applyOperator(operator: string | undefined, left: Calculation, right: Calculation): Calculation {
  const [a, b] = [left.valueIn, right.valueIn];
  if (operator === "*") return { power: left.power + right.power, valueIn: (whole) => a(whole) * b(whole) };
  if (operator === "/") return { power: left.power - right.power, valueIn: (whole) => a(whole) / b(whole) };
  const sign = operator === "+" ? 1 : -1;
  return left.power === right.power ? { power: left.power, valueIn: (whole) => a(whole) + sign * b(whole) } : INVALID;
}

/** `text` is in lower case. `sizeOf` gives the size of a unit, or undefined for an unknown one. Undefined if the text is not valid. */
export function compileCalculation(
  text: string,
  sizeOf: (unit: string) => number | undefined,
): Calculation | undefined {
  if (text.length > MAX_TEXT_LENGTH) return undefined;
  const tokens = text.match(/[a-z-]*\(|[*/,)]|[^\s*/,()]+/g) ?? [];
  let at = 0;
  const operand = (): Calculation => {
    const token = tokens[at++] ?? "";
    if (token.endsWith("(")) {
      const operands = [sum()];
      while (tokens[at++] === ",") operands.push(sum());
      return (tokens[at - 1] ?? ")") === ")" ? applyFunction(token.replace("-webkit-", ""), operands) : INVALID;
    }
    const [, digits = at > 1 ? CONSTANTS.get(token) : undefined, unit = ""] = NUMBER.exec(token) ?? [];
    const amount = Number(digits);
    if (unit === "%") return { power: 1, valueIn: (whole) => amount * (whole / 100) };
    const value = amount * (unit === "" ? 1 : (sizeOf(unit) ?? Number.NaN));
    return Number.isNaN(value) ? INVALID : { power: Number(unit !== ""), valueIn: () => value };
  };
  const chain = (operators: string, next: () => Calculation) => (): Calculation => {
    let result = next();
    while (operators.includes(tokens[at] ?? " ")) result = applyOperator(tokens[at++], result, next());
    return result;
  };
  const sum = chain("+-", chain("*/", operand));
  const result = operand();
  return (result.power === 0 || result.power === 1) && at >= tokens.length ? result : undefined;
}
