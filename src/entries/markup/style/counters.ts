// CSS counters: which are in scope at each element, and their values.

import { splitWords } from "../../../css/syntax.js";
import type { Numbering } from "../../../document/list-marker.js";
import type { MarkupElement } from "../tree.js";
import type { CascadedValues } from "./cascaded-values.js";

const TYPES = new Map<unknown, Numbering>(
  Object.entries({ 1: "decimal", a: "lower-alpha", A: "upper-alpha", i: "lower-roman", I: "upper-roman" } as const),
);

/** The numbering that the attribute `type` of a list or a list item asks for. */
export const numberingOfType = (type: string | undefined) => TYPES.get(type);

export const parseInteger = (text: string | undefined) =>
  /^\s*-?\d{1,9}\s*$/.test(text ?? "") ? Number(text) : undefined;

export const isBullet = (style: string) => /^(?:none|disc|circle|square|disclosure-(?:open|closed))$/i.test(style);

interface CssCounter {
  value: number;
  /** The counter lasts until this element ends. */
  readonly scope: MarkupElement | undefined;
  /** What each list item adds: -1 in a reversed list. */
  readonly step: number;
  /** Whether CSS has changed the counter, and not only the list's attributes. */
  isStyled: boolean;
}

/** Parses the value of `counter-reset` and the like. "chapter section 2" gives chapter the default, and section 2. */
export function parseCounterChanges(value: string | undefined, defaultAmount: number): Map<string, number> {
  const words = splitWords(value?.toLowerCase() === "none" ? "" : (value ?? ""));
  return new Map(
    words.flatMap((word, index) =>
      parseInteger(word) === undefined ? [[word, parseInteger(words[index + 1]) ?? defaultAmount]] : [],
    ),
  );
}

export const LIST_ITEM = "list-item";

const MAX_NAMES_IN_SNAPSHOT = 64;

/**
 * Tracks the counters in scope (CSS Lists 3, section 4). Call `enter` and `leave` for each element in document order.
 */
export class CounterScopes {
  /** The nested counters of each name, the outermost first. */
  private readonly open = new Map<string, CssCounter[]>();
  /** For each element, the lists in `open` whose last counter ends with that element. */
  private readonly byScope = new Map<MarkupElement | undefined, CssCounter[][]>();

  private create(name: string, counter: CssCounter): CssCounter {
    const nested = this.open.get(name) ?? [];
    this.open.set(name, nested);
    if (nested.length > 0 && nested.at(-1)?.scope === counter.scope) nested.pop();
    else {
      const ending = this.byScope.get(counter.scope) ?? [];
      ending.push(nested);
      this.byScope.set(counter.scope, ending);
    }
    nested.push(counter);
    return counter;
  }

  /** The innermost counter of this name. Using one that does not exist creates it. */
  innermost(name: string, scope: MarkupElement | undefined): CssCounter {
    return this.open.get(name)?.at(-1) ?? this.create(name, { value: 0, scope, step: 1, isStyled: false });
  }

  values(name: string, scope: MarkupElement | undefined): number[] {
    this.innermost(name, scope);
    return (this.open.get(name) ?? []).map(({ value }) => value);
  }

  /** The values of the counters in scope. It holds only the first few names, so that taking one for each element stays cheap. */
  snapshot(): Map<string, number[]> {
    const all = new Map<string, number[]>();
    let count = 0;
    for (const [name, nested] of this.open) {
      if (++count > MAX_NAMES_IN_SNAPSHOT) break;
      if (nested.length > 0)
        all.set(
          name,
          nested.map(({ value }) => value),
        );
    }
    return all;
  }

  get isSnapshotComplete(): boolean {
    return this.open.size <= MAX_NAMES_IN_SNAPSHOT;
  }

  enter(element: MarkupElement, cssValues: CascadedValues, isItem: boolean): void {
    const { name, attributes, content, parent } = element;
    if (/^(?:ol|ul|menu)$/.test(name)) {
      const step = attributes.reversed === undefined ? 1 : -1;
      const first =
        parseInteger(attributes.start) ?? (step > 0 ? 1 : content.filter((item) => typeof item !== "string").length);
      this.create(LIST_ITEM, { value: first - step, scope: element, step, isStyled: false });
    }
    if (cssValues.size === 0 && !isItem) return;
    for (const [each, value] of parseCounterChanges(cssValues.get("counter-reset"), 0)) {
      // A counter lasts for its element's later siblings too, unless it is nested in another counter of the same name.
      const outer = this.open.get(each)?.at(-1);
      const scope = outer && outer.scope !== parent ? element : parent;
      this.create(each, { value, scope, step: 1, isStyled: true });
    }
    const increments = parseCounterChanges(cssValues.get("counter-increment"), 1);
    if (isItem && !increments.has(LIST_ITEM)) {
      const counter = this.innermost(LIST_ITEM, parent);
      counter.value = parseInteger(attributes.value) ?? counter.value + counter.step;
    }
    const change = (each: string, next: (value: number) => number) => {
      const counter = this.innermost(each, parent);
      counter.value = next(counter.value);
      counter.isStyled = true;
    };
    for (const [each, amount] of increments) change(each, (value) => value + amount);
    for (const [each, amount] of parseCounterChanges(cssValues.get("counter-set"), 0)) change(each, () => amount);
  }

  leave(element: MarkupElement): void {
    for (const nested of this.byScope.get(element) ?? []) nested.pop();
    this.byScope.delete(element);
  }
}
