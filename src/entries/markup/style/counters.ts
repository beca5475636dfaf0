// CSS counters, and the styles in which their numbers are written.
import { splitWords } from "../../../css/syntax.js";
import { NUMBERINGS, type Numbering, numberMarker } from "../../../document/list-marker.js";
import type { MarkupElement } from "../tree.js";
import type { Winners } from "./winners.js";

const TYPES = new Map<unknown, Numbering>(
  Object.entries({ 1: "decimal", a: "lower-alpha", A: "upper-alpha", i: "lower-roman", I: "upper-roman" } as const),
);

/** Of the attribute `type` of a list or an item. */
export const numberingOfType = (type: string | undefined) => TYPES.get(type);

export const parseInteger = (text: string | undefined) =>
  /^\s*-?\d{1,9}\s*$/.test(text ?? "") ? Number(text) : undefined;

const BULLETS = new Map(
  Object.entries({ none: "", disc: "•", circle: "•", square: "•", "disclosure-open": "•", "disclosure-closed": "•" }),
);
const GREEK = "αβγδεζηθικλμνξοπρστυφχψω";

export const isBullet = (style: string) => BULLETS.has(style.toLowerCase());

const greek = (number: number): string =>
  number === 0 ? "" : greek(Math.floor((number - 1) / GREEK.length)) + GREEK.charAt((number - 1) % GREEK.length);

/** Undefined for a style that we do not have. */
export function writeCounter(number: number, written: string): string | undefined {
  const style = written.toLowerCase().replace("latin", "alpha");
  const numbering = NUMBERINGS.find((each) => each === style);
  if (numbering) return numberMarker(number, 0, numbering).slice(0, -1);
  if (style === "decimal-leading-zero") return String(number).padStart(2, "0");
  if (style === "lower-greek") return number > 0 ? greek(number) : String(number);
  return BULLETS.get(style);
}

interface Counter {
  value: number;
  /** The counter lasts until this element ends. */
  readonly scope: MarkupElement | undefined;
  /** What each list item adds. */
  readonly step: number;
  /** Whether a style, and not only the list's attributes, has changed it. */
  isStyled: boolean;
}

/** The names and numbers in a value such as "chapter section 2". */
function changesIn(value: string | undefined, usual: number): Map<string, number> {
  const words = splitWords(value?.toLowerCase() === "none" ? "" : (value ?? ""));
  return new Map(
    words.flatMap((word, index) =>
      parseInteger(word) === undefined ? [[word, parseInteger(words[index + 1]) ?? usual]] : [],
    ),
  );
}

export const LIST_ITEM = "list-item";

/** CSS Lists 3, section 4. Elements must come in the order of the text. */
export class Counters {
  /** By name, the outermost first. */
  private readonly open = new Map<string, Counter[]>();
  private readonly byScope = new Map<MarkupElement | undefined, Counter[][]>();

  private create(name: string, counter: Counter): Counter {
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
  innermost(name: string, scope: MarkupElement | undefined): Counter {
    return this.open.get(name)?.at(-1) ?? this.create(name, { value: 0, scope, step: 1, isStyled: false });
  }

  values(name: string, scope: MarkupElement | undefined): number[] {
    this.innermost(name, scope);
    return (this.open.get(name) ?? []).map(({ value }) => value);
  }

  enter(element: MarkupElement, winners: Winners, isItem: boolean): void {
    const { name, attributes, content, parent } = element;
    if (/^(?:ol|ul|menu)$/.test(name)) {
      const step = attributes.reversed === undefined ? 1 : -1;
      const first =
        parseInteger(attributes.start) ?? (step > 0 ? 1 : content.filter((item) => typeof item !== "string").length);
      this.create(LIST_ITEM, { value: first - step, scope: element, step, isStyled: false });
    }
    if (winners.size === 0 && !isItem) return;
    for (const [each, value] of changesIn(winners.get("counter-reset"), 0)) {
      // Inside another counter of its name, it does not reach its siblings.
      const outer = this.open.get(each)?.at(-1);
      const scope = outer && outer.scope !== parent ? element : parent;
      this.create(each, { value, scope, step: 1, isStyled: true });
    }
    const increments = changesIn(winners.get("counter-increment"), 1);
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
    for (const [each, amount] of changesIn(winners.get("counter-set"), 0)) change(each, () => amount);
  }

  leave(element: MarkupElement): void {
    for (const nested of this.byScope.get(element) ?? []) nested.pop();
    this.byScope.delete(element);
  }
}
