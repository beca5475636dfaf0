// The first phase of a <text>: its characters, in spans that each have one style and at most one place.
import { isUndisplayed } from "./cascade.js";
import { hasEffects } from "./effects.js";
import { attribute, inUserUnits, type Scope } from "./scope.js";
import { readList, readMeasure, resolve } from "./values.js";
import type { Element } from "./xml.js";

const PLACINGS = ["x", "y", "dx", "dy", "rotate"] as const;
type Placing = (typeof PLACINGS)[number];

export interface Span extends Partial<Record<Placing, number>> {
  text: string;
  readonly element: Element;
  readonly scope: Scope;
  /** How far above the baseline it stands. */
  readonly rise: number;
  readonly opacity: number;
  /** The elements in the <text> that hold it and have a filter, a mask or the like, from the innermost. */
  readonly holders: readonly { readonly element: Element; readonly scope: Scope }[];
}

/** An element's lists, which give a number to each of its characters from `first`. */
interface Lists {
  readonly first: number;
  readonly values: ReadonlyMap<Placing, readonly number[]>;
}

const keepsSpaces = ({ style }: Scope) => /^(pre|pre-wrap|break-spaces)$/.test(style["white-space"]);

function listsOf(element: Element, scope: Scope): Lists["values"] {
  const values = new Map<Placing, number[]>();
  for (const name of PLACINGS) {
    const list = attribute(element, name, scope.reading.ledger, (text) => readList(text, readMeasure));
    if (list?.length)
      values.set(
        name,
        list.map((measure) => inUserUnits(measure, name, scope)),
      );
  }
  return values;
}

class Collector {
  readonly spans: Span[] = [];
  private count = 0;
  private afterSpace = true;

  private add(written: string, base: Omit<Span, "text">, lists: readonly Lists[]): void {
    const { scope } = base;
    const { ledger } = scope.reading;
    const spaced = written.replace(/[\t\n]/g, " ");
    const collapsed = keepsSpaces(scope)
      ? spaced
      : spaced.replace(/ +/g, " ").replace(/^ /, this.afterSpace ? "" : " ");
    const change = scope.style["text-transform"];
    const text =
      change === "none" ? collapsed : change === "uppercase" ? collapsed.toUpperCase() : collapsed.toLowerCase();
    // Shaping takes far longer than reading.
    ledger.spend(written.length + text.length * (20 + lists.length));
    if (text !== "") this.afterSpace = text.endsWith(" ");
    let span: Span | undefined;
    let endsWord = false;
    for (const character of text) {
      let placed: Partial<Record<Placing, number>> | undefined;
      for (const { first, values } of lists) {
        for (const [name, list] of values) {
          const value = list[this.count - first] ?? (name === "rotate" ? list.at(-1) : undefined);
          if (value !== undefined) placed = { ...placed, [name]: value };
        }
      }
      this.count++;
      if (span && !placed && !endsWord) span.text += character;
      else {
        ledger.countElement();
        span = { ...base, ...placed, text: character };
        this.spans.push(span);
      }
      endsWord = character === " " && scope.style["word-spacing"].amount !== 0;
    }
  }

  collect(base: Omit<Span, "text">, outer: readonly Lists[]): void {
    const { element, scope } = base;
    const { cascade, ledger } = scope.reading;
    const values = listsOf(element, scope);
    const lists = values.size > 0 ? [...outer, { first: this.count, values }] : outer;
    for (const part of element.content) {
      if (typeof part === "string") {
        this.add(part, base, lists);
        continue;
      }
      ledger.countElement();
      const style = cascade.styleOf(part, scope.style);
      if (isUndisplayed(part, style)) continue;
      if (part.name === "textPath" || part.name === "tref")
        ledger.lose(part, `a <${part.name}>`, "convert the text to paths");
      if (part.name !== "tspan" && part.name !== "a") continue;
      if (part.attributes.textLength) ledger.ignore(part, '"textLength" on a <tspan>');
      const rise = base.rise + resolve(style["baseline-shift"], scope.style["font-size"], style["font-size"]);
      const own = { element: part, scope: { ...scope, style } };
      const holders = hasEffects(own.scope) ? [own, ...base.holders] : base.holders;
      this.collect({ ...own, rise, opacity: base.opacity * style.opacity, holders }, lists);
    }
  }
}

export function spansOf(element: Element, scope: Scope): Span[] {
  const collector = new Collector();
  collector.collect({ element, scope, rise: 0, opacity: 1, holders: [] }, []);
  const { spans } = collector;
  const last = spans.at(-1);
  if (last && !keepsSpaces(last.scope)) last.text = last.text.replace(/ $/, "");
  return spans.filter((span) => span.text !== "");
}
