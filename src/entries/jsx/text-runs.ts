// Joins neighbouring text among JSX children.
//
// A builder takes each item of an array as a paragraph, but `You have {n} open <Strong>invoices</Strong>` is four
// children and one sentence. So each run of strings, numbers and inline nodes becomes one item: a string, or a span with
// no style. That span is marked, so that a component can take it apart again.
import { type InlineNode, span } from "octavo";
import { mayHaveLostDigits } from "../../base/exact-number.js";
import { checkItems, LIMITS, limitExceeded } from "../../base/limits.js";
import { BRAND, type Branded, type InlineItem, isInlineKind, type SpanNode } from "../../document/nodes.js";

export const isBuilt = (value: unknown): value is Branded =>
  typeof value === "object" && value !== null && "brand" in value && value.brand === BRAND;

export const isEmptyChild = (value: unknown): boolean =>
  value === null || value === undefined || typeof value === "boolean";

export const isBlank = (value: unknown): boolean => typeof value === "string" && /^[ \t\r\n]*$/.test(value);

export const isInlineNode = (value: unknown): value is InlineNode => isBuilt(value) && isInlineKind(value.kind);

export const isJoinedRun = (value: unknown): value is SpanNode => isBuilt(value) && "isJoinedRun" in value;

export const partsOfRun = (value: unknown): readonly unknown[] => (isJoinedRun(value) ? value.children : [value]);

/** A number that cannot be printed is no text. It is left for a builder to refuse. */
function isBareText(value: unknown): value is string | number | bigint {
  if (typeof value === "number") return Number.isFinite(value) && !mayHaveLostDigits(value);
  return typeof value === "string" || typeof value === "bigint";
}

/** The values in nested arrays, in order. */
export function flattenChildren(children: unknown): unknown[] {
  const values: unknown[] = [];
  let visited = 0;
  const add = (value: unknown, depth: number): void => {
    checkItems(++visited, "children");
    if (!Array.isArray(value)) values.push(value);
    else if (depth < LIMITS.nesting) for (const each of value) add(each, depth + 1);
    else throw limitExceeded("nesting", "The depth of nesting", "children", "check whether an array holds itself.");
  };
  add(children, 0);
  return values;
}

const fitsInRun = (value: unknown) => isBareText(value) || isInlineNode(value) || isEmptyChild(value);

/** The items of one paragraph, with neighbouring strings put together. */
function itemsOfRun(run: readonly unknown[]): InlineItem[] {
  const items: InlineItem[] = [];
  for (const value of flattenChildren(run).flatMap(partsOfRun)) {
    const last = items.at(-1);
    if (isInlineNode(value)) items.push(value);
    else if (!isBareText(value)) continue;
    else if (typeof last === "string") items[items.length - 1] = last + value;
    else if (value !== "") items.push(String(value));
  }
  return items;
}

function joinRun(run: readonly unknown[]): InlineItem {
  const items = itemsOfRun(run);
  if (items.length < 2) return items[0] ?? "";
  const joined = span(items);
  return Object.freeze(Object.setPrototypeOf({ ...joined, isJoinedRun: true }, Object.getPrototypeOf(joined)));
}

/**
 * Replaces each run by one item. An array that holds only text is part of a run. With "bare-text", a run is left alone
 * unless it has a string or a number of its own, so that `<Strong /><Span />` can still be two items of a flex.
 */
export function joinRuns(children: readonly unknown[], which: "all" | "bare-text"): unknown[] {
  const result: unknown[] = [];
  let run: unknown[] = [];
  const endRun = () => {
    const joins = run.filter((each) => !isEmptyChild(each)).length > 1 && (which === "all" || run.some(isBareText));
    if (joins) result.push(joinRun(run));
    else for (const each of run) result.push(each);
    run = [];
  };
  for (const child of children) {
    if (Array.isArray(child) ? flattenChildren(child).every(fitsInRun) : fitsInRun(child)) run.push(child);
    else {
      endRun();
      result.push(child);
    }
  }
  endRun();
  return result;
}
