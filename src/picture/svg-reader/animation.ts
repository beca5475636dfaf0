// A page cannot move, so an animation is drawn in its final state. This file finds the declarations that CSS animations
// and SVG's animation elements, such as <animate>, leave in force when they end.

import type { Keyframe, StyleSheetSet } from "../../css/sheets.js";
import { type Declaration, split, splitWords } from "../../css/syntax.js";
import type { SvgChecks } from "./budget.js";
import { isProperty } from "./properties.js";
import type { SvgElement, SvgTree } from "./xml.js";

export const REMOVE_ANIMATION = "export the SVG without animation.";

interface Keyframes {
  readonly first: readonly Declaration[];
  readonly last: readonly Declaration[];
  readonly properties: readonly string[];
}

interface AnimationEnd {
  readonly declarations: readonly Declaration[];
  /** The properties whose animation never ends or leaves no lasting value. They keep the value that they start with. */
  readonly transient: readonly string[];
}

/** The elements whose attributes we can set to an animation's final value. */
const ANIMATABLE = /^(g|a|svg|use|text|image|path|line|polyline|polygon|rect|circle|ellipse)$/;

const isAnimation = ({ name }: SvgElement) => name === "set" || name.startsWith("animate");

function readKeyframes(frames: readonly Keyframe[]): Keyframes {
  const at = (percent: number) =>
    frames.filter(({ offsets }) => offsets.includes(percent)).flatMap(({ declarations }) => declarations);
  const properties = frames.flatMap(({ declarations }) => declarations.map(({ name }) => name));
  return { first: at(0), last: at(100), properties: [...new Set(properties)] };
}

export class Animations {
  private readonly keyframes = new Map<string, Keyframes>();
  /** The elements such as <animate> and <set>, by the element that they change. */
  private readonly byTarget = new Map<SvgElement, SvgElement[]>();

  constructor(
    { elements, ids }: SvgTree,
    sheets: StyleSheetSet,
    private readonly checks: SvgChecks,
  ) {
    for (const [name, frames] of sheets.keyframes) this.keyframes.set(name, readKeyframes(frames()));
    for (const animation of elements.filter(isAnimation)) {
      checks.diagnostics.reportIgnored(animation, "an animation");
      const target = animation.href ? ids.get(animation.href.slice(1)) : animation.parent;
      const known = target && this.byTarget.get(target);
      if (known) known.push(animation);
      else if (target) this.byTarget.set(target, [animation]);
    }
  }

  /** The final state of one CSS animation. `words` are the values of its shorthand and its longhands. */
  private endOfCss(words: readonly string[]): AnimationEnd {
    const lastOf = (pattern: RegExp) => words.findLast((word) => pattern.test(word));
    const keyframes = this.keyframes.get(words.findLast((word) => this.keyframes.has(word)) ?? "");
    if (!keyframes) return { declarations: [], transient: [] };
    this.checks.budget.spend(4 * (keyframes.properties.length + keyframes.first.length + keyframes.last.length));
    const count = Number(lastOf(/^(infinite|[\d.]+)$/) ?? 1);
    const stays = /forwards|both/.test(lastOf(/^(forwards|backwards|both)$/) ?? "");
    if (!stays || Number.isNaN(count)) return { declarations: [], transient: keyframes.properties };
    const direction = lastOf(/^(reverse|alternate|alternate-reverse)$/) ?? "";
    const endsBackwards = direction.endsWith("reverse") !== (direction.startsWith("alternate") && count % 2 === 0);
    return { declarations: endsBackwards ? keyframes.first : keyframes.last, transient: [] };
  }

  /** The final state that one animation element gives its target. */
  private endOfElement(animation: SvgElement, target: SvgElement): AnimationEnd {
    const { attributeName: name = "", begin = "0", dur, repeatCount, repeatDur, ...rest } = animation.attributes;
    this.checks.budget.spend(20 + begin.length + (rest.values ?? "").length);
    // The animation counts only if it starts at a time or with another animation, and not on an event such as a click.
    const starts = begin.split(";").some((start) => /^\s*([-+]?[\d.]|[\w-]+\.(begin|end)\b)/.test(start));
    if (!starts) return { declarations: [], transient: [] };
    const isEndless = [dur ?? "indefinite", repeatCount, repeatDur].includes("indefinite");
    const stays = isEndless ? animation.name === "set" : rest.fill === "freeze";
    if (!stays) return { declarations: [], transient: [name] };
    const last = (rest.values === undefined ? rest.to : split(rest.values, ";").at(-1))?.trim();
    const isAdded = rest.additive === "sum";
    const isTransform = animation.name === "animateTransform";
    const isApplied =
      isProperty(name) || (ANIMATABLE.test(target.name) && target.parent && !/href$|^class$/.test(name));
    if (last === undefined || !isApplied || animation.name === "animateMotion" || (isAdded && !isTransform)) {
      this.checks.diagnostics.reportMisdrawn(animation, "an animation", REMOVE_ANIMATION);
      return { declarations: [], transient: [] };
    }
    const before = (isAdded && target.attributes[name]) || "";
    const value = isTransform ? `${before} ${rest.type ?? "translate"}(${last})`.trim() : last;
    return { declarations: [{ name, value, important: false }], transient: [] };
  }

  /**
   * The final state of all the element's animations. `declared` are its declarations, from the weakest to the
   * strongest.
   */
  endOf(element: SvgElement, declared: readonly Declaration[]): AnimationEnd | undefined {
    const animations = this.byTarget.get(element);
    const settings = declared.filter(({ name }) => name.startsWith("animation"));
    if (!animations && settings.length === 0) return undefined;
    const shorthand = settings.findLastIndex(({ name }) => name === "animation");
    const lists = settings.slice(Math.max(0, shorthand)).map(({ value }) => split(value, ","));
    const count = lists.reduce((max, list) => Math.max(max, list.length), 0);
    this.checks.budget.spend(20 * count * lists.length);
    const cssAnimations = Array.from({ length: count }, (_, index) =>
      lists.flatMap((list) => splitWords(list[index % list.length] ?? "")),
    );
    if (cssAnimations.some((words) => words.some((word) => this.keyframes.has(word))))
      this.checks.diagnostics.reportIgnored(element, "an animation");
    const ends = [
      ...(animations ?? []).map((animation) => this.endOfElement(animation, element)),
      ...cssAnimations.map((words) => this.endOfCss(words)),
    ];
    return { declarations: ends.flatMap((end) => end.declarations), transient: ends.flatMap((end) => end.transient) };
  }
}
