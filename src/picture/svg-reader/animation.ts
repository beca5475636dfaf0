// A page cannot move, so an animation is drawn as it ends. This finds the declarations that it leaves in force.
import { type Declaration, parseDeclarations, removeComments, split, splitWords } from "../../css/syntax.js";
import type { Ledger } from "./diagnostics.js";
import { isProperty } from "./properties.js";
import { sheetTextOf } from "./style-sheets.js";
import type { Element, Tree } from "./xml.js";

export const REMOVE_ANIMATION = "export the SVG without animation.";

interface Keyframes {
  readonly first: readonly Declaration[];
  readonly last: readonly Declaration[];
  readonly properties: readonly string[];
}

export interface AnimationEnd {
  readonly declarations: readonly Declaration[];
  /** The properties that change only for a while, or for ever, and so keep the value that they start with. */
  readonly passing: readonly string[];
}

/** The elements whose attributes we change as an animation does. */
const DRAWN = /^(g|a|svg|use|text|image|path|line|polyline|polygon|rect|circle|ellipse)$/;

const isAnimation = ({ name }: Element) => name === "set" || name.startsWith("animate");

/** The rules of a style sheet, each as what is before its brace and what is after it. */
const blocksOf = (text: string) =>
  split(text, ";}").flatMap((rule) => {
    const brace = rule.indexOf("{");
    return brace < 0 ? [] : { prelude: rule.slice(0, brace).trim(), body: rule.slice(brace + 1) };
  });

function readKeyframes(body: string): Keyframes {
  const frames = blocksOf(body).map((frame) => ({
    offsets: split(frame.prelude.toLowerCase(), ","),
    declarations: parseDeclarations(frame.body),
  }));
  const at = (word: string, percent: number) =>
    frames
      .filter(({ offsets }) => offsets.some((offset) => offset === word || Number.parseFloat(offset) === percent))
      .flatMap(({ declarations }) => declarations);
  const properties = frames.flatMap(({ declarations }) => declarations.map(({ name }) => name));
  return { first: at("from", 0), last: at("to", 100), properties: [...new Set(properties)] };
}

export class Animations {
  private readonly keyframes = new Map<string, Keyframes>();
  /** The elements such as <animate> and <set>, by the element that they change. */
  private readonly byTarget = new Map<Element, Element[]>();

  constructor(
    { elements, ids }: Tree,
    private readonly ledger: Ledger,
  ) {
    for (const sheet of elements) if (sheet.name === "style") this.addSheet(removeComments(sheetTextOf(sheet)));
    for (const animation of elements.filter(isAnimation)) {
      ledger.ignore(animation, "an animation");
      const target = animation.href ? ids.get(animation.href.slice(1)) : animation.parent;
      const known = target && this.byTarget.get(target);
      if (known) known.push(animation);
      else if (target) this.byTarget.set(target, [animation]);
    }
  }

  private addSheet(text: string, depth = 0): void {
    if (depth > 4 || !/keyframes/i.test(text)) return;
    for (const { prelude, body } of blocksOf(text)) {
      const name = /^@(?:-webkit-)?keyframes\s+["']?([^"']*)/i.exec(prelude)?.[1];
      if (name) this.keyframes.set(name, readKeyframes(body));
      else if (prelude.startsWith("@")) this.addSheet(body, depth + 1);
    }
  }

  /** `words` are the values of one CSS animation, from its shorthand and its longhands. */
  private endOfCss(words: readonly string[]): AnimationEnd {
    const lastOf = (pattern: RegExp) => words.findLast((word) => pattern.test(word));
    const keyframes = this.keyframes.get(words.findLast((word) => this.keyframes.has(word)) ?? "");
    if (!keyframes) return { declarations: [], passing: [] };
    this.ledger.spend(4 * (keyframes.properties.length + keyframes.first.length + keyframes.last.length));
    const count = Number(lastOf(/^(infinite|[\d.]+)$/) ?? 1);
    const stays = /forwards|both/.test(lastOf(/^(forwards|backwards|both)$/) ?? "");
    if (!stays || Number.isNaN(count)) return { declarations: [], passing: keyframes.properties };
    const direction = lastOf(/^(reverse|alternate|alternate-reverse)$/) ?? "";
    const endsBackwards = direction.endsWith("reverse") !== (direction.startsWith("alternate") && count % 2 === 0);
    return { declarations: endsBackwards ? keyframes.first : keyframes.last, passing: [] };
  }

  private endOfElement(animation: Element, target: Element): AnimationEnd {
    const { attributeName: name = "", begin = "0", dur, repeatCount, repeatDur, ...rest } = animation.attributes;
    this.ledger.spend(20 + begin.length + (rest.values ?? "").length);
    // It starts at a time or with another animation, and not on an event such as a click.
    const starts = begin.split(";").some((start) => /^\s*([-+]?[\d.]|[\w-]+\.(begin|end)\b)/.test(start));
    if (!starts) return { declarations: [], passing: [] };
    const isEndless = [dur ?? "indefinite", repeatCount, repeatDur].includes("indefinite");
    const stays = isEndless ? animation.name === "set" : rest.fill === "freeze";
    if (!stays) return { declarations: [], passing: [name] };
    const last = (rest.values === undefined ? rest.to : split(rest.values, ";").at(-1))?.trim();
    const isAdded = rest.additive === "sum";
    const isTransform = animation.name === "animateTransform";
    const isApplied = isProperty(name) || (DRAWN.test(target.name) && target.parent && !/href$|^class$/.test(name));
    if (last === undefined || !isApplied || animation.name === "animateMotion" || (isAdded && !isTransform)) {
      this.ledger.misdraw(animation, "an animation", REMOVE_ANIMATION);
      return { declarations: [], passing: [] };
    }
    const before = (isAdded && target.attributes[name]) || "";
    const value = isTransform ? `${before} ${rest.type ?? "translate"}(${last})`.trim() : last;
    return { declarations: [{ name, value, important: false }], passing: [] };
  }

  /** `declared` are the element's other declarations, from the weakest to the strongest. */
  endOf(element: Element, declared: readonly Declaration[]): AnimationEnd | undefined {
    const animations = this.byTarget.get(element);
    const settings = declared.filter(({ name }) => name.startsWith("animation"));
    if (!animations && settings.length === 0) return undefined;
    const shorthand = settings.findLastIndex(({ name }) => name === "animation");
    const lists = settings.slice(Math.max(0, shorthand)).map(({ value }) => split(value, ","));
    const count = lists.reduce((most, list) => Math.max(most, list.length), 0);
    this.ledger.spend(20 * count * lists.length);
    const layers = Array.from({ length: count }, (_, index) =>
      lists.flatMap((list) => splitWords(list[index % list.length] ?? "")),
    );
    if (layers.some((words) => words.some((word) => this.keyframes.has(word))))
      this.ledger.ignore(element, "an animation");
    const ends = [
      ...(animations ?? []).map((animation) => this.endOfElement(animation, element)),
      ...layers.map((words) => this.endOfCss(words)),
    ];
    return { declarations: ends.flatMap((end) => end.declarations), passing: ends.flatMap((end) => end.passing) };
  }
}
