// What a filter does to an element. PDF has no filters, so we only work out which kind of result each step gives: that
// tells a drop shadow, which leaves the element as it is, from a blur, which makes it unreadable.

import type { Bounds } from "../../base/geometry.js";
import { splitWords } from "../../css/syntax.js";
import { parseNumbers } from "../path-data.js";
import { type Scope, target } from "./scope.js";
import { readMeasure, readNumber, readUrl, resolve } from "./values.js";
import type { Element } from "./xml.js";

/** From the nearest to the element itself to the furthest from it. */
const KINDS = [
  /** The element itself, perhaps with a shadow, a glow or a slight tint. */
  "source",
  /** Its shape in one colour. */
  "silhouette",
  /** A silhouette that is moved, blurred or spread. */
  "shadow",
  "recolored",
  "blurred",
  /** Paint of the filter's own, such as a flood or noise. */
  "fill",
  "distorted",
  "empty",
] as const;

export type ResultKind = (typeof KINDS)[number];

export interface FilterEffect {
  readonly kind: ResultKind;
  /** The standard deviation of its widest blur, in user units. */
  readonly blur: number;
  /** Its <filter> elements, each of which crops the result. */
  readonly definitions: readonly Element[];
}

const furthest = (kinds: readonly ResultKind[]) => KINDS.findLast((kind) => kinds.includes(kind));

const numbersOf = ({ attributes }: Element, ...names: string[]) =>
  names.flatMap((name) => parseNumbers(attributes[name] ?? "") ?? []);

/** Results that are laid over one another. */
function layered(layers: readonly ResultKind[]): ResultKind {
  const painted = layers.filter((kind) => kind !== "empty");
  // Text may need the fill behind it to be read.
  if (painted.includes("source")) return painted.includes("fill") ? "recolored" : "source";
  return furthest(painted) ?? "empty";
}

function composited(operator: string, top: ResultKind, bottom: ResultKind): ResultKind {
  if (!/^(in|out|atop|xor)$/.test(operator)) return layered([top, bottom]);
  const isElement = bottom === "source" || bottom === "silhouette";
  if (operator === "in" && bottom === "empty") return "empty";
  if (operator === "atop" && (top === "source" || bottom === "source")) return "source";
  if (top === "source") return operator === "in" && isElement ? "source" : "distorted";
  if (top !== "fill" || bottom === "fill") return top;
  return isElement && operator === "in" ? "silhouette" : "shadow";
}

/** A matrix keeps things readable if greys stay about as bright as they were, and about as opaque. */
function recoloredByMatrix(step: Element): ResultKind {
  const { type = "matrix" } = step.attributes;
  const values = numbersOf(step, "values");
  if (type === "luminanceToAlpha") return "recolored";
  if (type !== "matrix" || values.length !== 20) return "source";
  const rows = [0, 5, 10, 15].map((start) => values.slice(start, start + 5));
  const keepsLevels = rows.every(([red = 0, green = 0, blue = 0, alpha = 0, offset = 0], row) => {
    const [slope, rest] = row < 3 ? [red + green + blue, alpha + offset] : [alpha, red + green + blue + offset];
    return slope >= 0.5 && slope <= 2 && Math.abs(rest) <= 0.25;
  });
  return keepsLevels ? "source" : "recolored";
}

function resultOf(step: Element, input: (name: string | undefined) => ResultKind, scope: Scope): ResultKind {
  const { attributes } = step;
  const first = input(attributes.in);
  const spread = (kind: ResultKind, ...amounts: string[]) => {
    if (amounts.length > 0 && numbersOf(step, ...amounts).every((amount) => amount === 0)) return first;
    if (first === "silhouette") return "shadow";
    return first === "source" || first === "recolored" || first === "blurred" ? kind : first;
  };
  switch (step.name) {
    case "feDropShadow":
      return first;
    case "feGaussianBlur":
      return spread("blurred", "stdDeviation");
    case "feOffset":
      return spread("distorted", "dx", "dy");
    case "feMorphology":
      return spread("distorted", "radius");
    case "feDisplacementMap":
      return spread("distorted", "scale");
    case "feConvolveMatrix":
    case "feTile":
      return spread("distorted");
    case "feColorMatrix":
      return first === "source" ? recoloredByMatrix(step) : first;
    case "feComponentTransfer":
      return first === "source" && step.children.some((each) => (each.attributes.type ?? "identity") !== "identity")
        ? "recolored"
        : first;
    case "feMerge":
      return layered(step.children.map((node) => input(node.attributes.in)));
    case "feBlend":
      return layered([first, input(attributes.in2)]);
    case "feComposite":
      return composited(attributes.operator ?? "over", first, input(attributes.in2));
    case "feFlood":
      return scope.reading.cascade.styleInPlace(step)["flood-opacity"] === 0 ? "empty" : "fill";
    default:
      return "fill";
  }
}

function effectOfDefinition(filter: Element, scope: Scope, [left, top, right, bottom]: Bounds): FilterEffect {
  const results = new Map<string | undefined, ResultKind>([
    ["SourceGraphic", "source"],
    ["SourceAlpha", "silhouette"],
    ["BackgroundImage", "empty"],
    ["BackgroundAlpha", "empty"],
  ]);
  const steps = filter.children.filter(({ name }) => name.startsWith("fe"));
  let last: ResultKind = "source";
  let blur = 0;
  for (const step of steps) {
    scope.reading.ledger.spend(20 + step.children.length);
    last = resultOf(step, (name) => results.get(name) ?? last, scope);
    if (step.attributes.result) results.set(step.attributes.result, last);
    if (step.name === "feGaussianBlur") blur = Math.max(blur, ...numbersOf(step, "stdDeviation").slice(0, 2));
  }
  // With no steps it gives nothing, unless it takes them from another filter, which only some programs do.
  if (steps.length === 0) last = filter.href ? "distorted" : "empty";
  const unit = filter.attributes.primitiveUnits === "objectBoundingBox" ? Math.max(right - left, bottom - top) : 1;
  return { kind: last, blur: blur * unit, definitions: [filter] };
}

function effectOfFunction(text: string, scope: Scope, bounds: Bounds): FilterEffect {
  const effect = (kind: ResultKind, blur = 0) => ({ kind, blur, definitions: [] });
  const [url] = readUrl(text) ?? [];
  if (url !== undefined) {
    const filter = target(scope.reading, url, "filter");
    // A browser too ignores an id that is missing, but it would fetch a filter from outside.
    return filter ? effectOfDefinition(filter, scope, bounds) : effect(url.startsWith("#") ? "source" : "distorted");
  }
  const [, name, argument = ""] = /^([\w-]+)\((.*)\)$/s.exec(text.toLowerCase()) ?? [];
  // What is no function at all, such as the "null" that a script left, is no filter to a browser either.
  if (!name || /^(drop-shadow|grayscale|saturate|sepia|hue-rotate)$/.test(name)) return effect("source");
  if (name === "blur") {
    const radius = readMeasure(argument.trim() || "0");
    if (!radius) return effect("distorted");
    return effect(radius.amount > 0 ? "blurred" : "source", resolve(radius, 0, scope.style["font-size"]));
  }
  const amount = readNumber(argument.trim() || "1") ?? Number.NaN;
  if (name === "invert") return effect(amount <= 0.25 ? "source" : "recolored");
  if (!/^(brightness|contrast|opacity)$/.test(name)) return effect("distorted");
  if (amount >= 0.5 && amount <= 2) return effect("source");
  return effect(name === "opacity" && amount === 0 ? "empty" : "recolored");
}

/** The effect of the `filter` property of the element that `scope` is for, whose geometry has these bounds. */
export function filterEffectOf(scope: Scope, bounds: Bounds): FilterEffect {
  const effects = splitWords(scope.style.filter).map((text) => effectOfFunction(text, scope, bounds));
  return {
    kind: furthest(effects.map(({ kind }) => kind)) ?? "source",
    blur: effects.reduce((widest, { blur }) => Math.max(widest, blur), 0),
    definitions: effects.flatMap(({ definitions }) => definitions),
  };
}
