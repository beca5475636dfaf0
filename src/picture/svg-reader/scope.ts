// What an element is drawn within, and how it reads its attributes and references there.

import { describe } from "../../base/check.js";
import { type Bounds, NOWHERE, type Point } from "../../base/geometry.js";
import { compose, type Matrix } from "../../base/matrix.js";
import { distance } from "../../base/trigonometry.js";
import { decodePercentEscapes } from "../../css/syntax.js";
import type { DrawContext } from "../../document/picture.js";
import type { Ink, Mark } from "../../frame/drawing.js";
import type { Traced } from "../outline.js";
import type { OpenRaster } from "../raster/open.js";
import type { Cascade, Style } from "./cascade.js";
import type { Ledger } from "./diagnostics.js";
import { unreadableValue } from "./unsupported-style.js";
import { type Measure, px, readMeasure, resolve } from "./values.js";
import type { Element, Tree } from "./xml.js";

export interface Drawn {
  readonly marks: readonly Mark[];
  /** Of its geometry without strokes, in the space of the scope that it was drawn in. */
  readonly bounds: Bounds;
}

export const NOTHING: Drawn = { marks: [], bounds: NOWHERE };

export type Typesetter = Pick<DrawContext, "hasFamily" | "setText">;

/** One reading of an SVG. */
export interface Reading {
  readonly tree: Tree;
  readonly ledger: Ledger;
  readonly cascade: Cascade;
  readonly typesetter: Typesetter;
  /** The picture's width and height. */
  readonly size: Point;
  /** The references that are being followed. */
  readonly open: Set<Element>;
  /** What is slow to read, for elements that are drawn again. */
  readonly outlines: Map<Element, Shaped | undefined>;
  readonly images: Map<Element, OpenRaster | undefined>;
  /** Where the text and images that have been drawn so far are, in the drawing's space. */
  readonly contentBounds: Bounds[];
  /** What was left out because a filter blurs it. */
  readonly filteredOut: { readonly element: Element; readonly marks: readonly Mark[] }[];
  /** The elements in masks whose filters only say which kind of mask it is. */
  readonly maskFilters: Set<Element>;
  /** Whether any element so far has a blend mode. */
  hasBlendModes: boolean;
  drawChildren(element: Element, scope: Scope): Drawn;
}

export interface Shaped {
  readonly outline: Traced;
  readonly bounds: Bounds;
}

export interface Scope {
  readonly reading: Reading;
  readonly style: Style;
  /** From user space to the drawing's. */
  readonly transform: Matrix;
  /** The size that percentages are of. */
  readonly viewport: Point;
  readonly depth: number;
  /** In a clip path only geometry counts, and in a mask by luminance only brightness. */
  readonly purpose: "paint" | "clip" | "luminance";
  /** The inks of the shape whose marker this is. */
  readonly context: Readonly<Record<"context-fill" | "context-stroke", Ink | undefined>> | undefined;
}

/** A transform that enlarges or moves by more than this would not survive as a PDF's numbers. */
const LARGEST_TRANSFORM = 1e12;

export function transformed(scope: Scope, matrix: Matrix, at: Element): Scope {
  const transform = compose(scope.transform, matrix);
  if (!transform.every((value) => Math.abs(value) <= LARGEST_TRANSFORM))
    throw scope.reading.ledger.fault(at, "a transform is too large", "check its numbers, and those round it.");
  return { ...scope, transform };
}

/** The value of an attribute, if it has one that can be read. */
export function attribute<T>(element: Element, name: string, ledger: Ledger, read: (text: string) => T | undefined) {
  const written = element.attributes[name];
  if (written === undefined) return undefined;
  ledger.spend(written.length);
  const text = written.trim();
  if (text === "" || text === "auto") return undefined;
  const value = read(text);
  if (value !== undefined) return value;
  ledger.checkNumbers(element, name, text);
  const { feature, remedy } = unreadableValue(name, text);
  if (remedy) ledger.misdraw(element, feature, remedy);
  else ledger.ignore(element, feature);
  return undefined;
}

/** What 100% is for an attribute or a property. */
function wholeOf(name: string, [width, height]: Point): number {
  if (/^([cdfr]?x[12]?|refX|width|markerWidth)$/.test(name)) return width;
  return /^([cdfr]?y[12]?|refY|height|markerHeight)$/.test(name) ? height : distance(width, height) / Math.sqrt(2);
}

export function inUserUnits(measure: Measure, name: string, { viewport, style }: Scope): number {
  return measure.unit === "px" ? measure.amount : resolve(measure, wholeOf(name, viewport), style["font-size"]);
}

export function lengthIn(scope: Scope, element: Element, name: string, usual = px(0)): number {
  return inUserUnits(attribute(element, name, scope.reading.ledger, readMeasure) ?? usual, name, scope);
}

/** The element that a reference names, if it is in this SVG and of one of the kinds given. */
export function target({ tree, ledger }: Reading, reference: string, ...kinds: string[]): Element | undefined {
  ledger.spend(reference.length);
  const element = reference.startsWith("#")
    ? (tree.ids.get(reference.slice(1)) ?? tree.ids.get(decodePercentEscapes(reference.slice(1))))
    : undefined;
  return element && (kinds.length === 0 || kinds.includes(element.name)) ? element : undefined;
}

export function brokenReference(reference: string): string {
  return `a reference to ${describe(reference)}${reference.startsWith("#") ? " that leads nowhere" : " outside it"}`;
}

/** A browser too ignores an id that is missing, but it would fetch a definition from another file. */
export function reportBrokenReference({ ledger }: Reading, element: Element, reference: string): void {
  if (reference.startsWith("#")) ledger.ignore(element, brokenReference(reference));
  else ledger.misdraw(element, brokenReference(reference), 'copy it into the SVG, and refer to it as "#id".');
}

/** Follows a reference to or through `element`, which must not come round to it again. */
export function following<T>({ open, ledger }: Reading, element: Element, draw: () => T): T {
  if (open.has(element)) throw ledger.fault(element, `a <${element.name}> refers to itself`, "break the cycle.");
  ledger.countElement();
  open.add(element);
  const drawn = draw();
  open.delete(element);
  return drawn;
}

/** The scope of a definition's content: it has the definition's own style, in the space of what refers to it. */
export function scopeOf(definition: Element, scope: Scope): Scope {
  // A reference takes several calls to follow, so it counts as several levels.
  return { ...scope, style: scope.reading.cascade.styleInPlace(definition), depth: scope.depth + 2 };
}
