// The state in which an element is drawn, and the functions that read its attributes and follow its references in that
// state.

import { describe } from "../../base/check.js";
import { type Bounds, NOWHERE, type Point } from "../../base/geometry.js";
import { compose, type Matrix } from "../../base/matrix.js";
import { distance } from "../../base/trigonometry.js";
import { decodePercentEscapes } from "../../css/syntax.js";
import type { DrawContext } from "../../document/picture-source.js";
import type { Graphic, PaintStyle } from "../../frame/drawing.js";
import type { TracedOutline } from "../outline.js";
import type { OpenRaster } from "../raster/open.js";
import type { SvgChecks } from "./budget.js";
import type { SvgCascade, SvgStyle } from "./cascade.js";
import { unreadableValue } from "./unsupported-style.js";
import { px, readLength, resolveLength, type SvgLength } from "./values.js";
import type { SvgElement, SvgTree } from "./xml.js";

/** The result of drawing an element. */
export interface DrawnElement {
  readonly graphics: readonly Graphic[];
  /** The bounds of the geometry without strokes, in the user space of the scope that it was drawn in. */
  readonly bounds: Bounds;
}

export const NOTHING_DRAWN: DrawnElement = { graphics: [], bounds: NOWHERE };

export type SvgTypesetter = Pick<DrawContext, "hasFamily" | "setText" | "findBreaks" | "reorder">;

/** The state that all elements share during one pass over an SVG. */
export interface SvgContext extends SvgChecks {
  readonly tree: SvgTree;
  readonly cascade: SvgCascade;
  readonly typesetter: SvgTypesetter;
  /** The picture's width and height. */
  readonly size: Point;
  /** The elements whose references are being followed now. Meeting one of them again means a cycle. */
  readonly activeReferences: Set<SvgElement>;
  /** Caches of what is slow to parse, for elements that are drawn more than once. */
  readonly outlines: Map<SvgElement, ShapeGeometry | undefined>;
  readonly images: Map<SvgElement, OpenRaster | undefined>;
  /** The bounds of the text and images that have been drawn so far, in the drawing's space. */
  readonly contentBounds: Bounds[];
  /** What was left out because a filter blurs it. */
  readonly filteredOut: {
    readonly element: SvgElement;
    readonly graphics: readonly Graphic[];
    /** Draws it as a shadow after all, if it turns out to be a copy of text that is drawn sharp. */
    readonly drawAsShadow: (() => void) | undefined;
  }[];
  /** The number of shadows and other patches that filters have added so far. */
  patchCount: number;
  /** The elements in masks whose filters must not be applied, since they only say which kind of mask it is. */
  readonly maskFilters: Set<SvgElement>;
  /** Whether any element so far has a blend mode. */
  hasBlendModes: boolean;
  /**
   * The function from elements.ts. Masks, markers and patterns call it through here, since importing it would be a
   * cycle.
   */
  drawChildren(element: SvgElement, scope: SvgScope): DrawnElement;
}

export interface ShapeGeometry {
  readonly outline: TracedOutline;
  readonly bounds: Bounds;
}

/** The state for one element. Each element derives its own from its parent's. */
export interface SvgScope {
  readonly context: SvgContext;
  readonly style: SvgStyle;
  /** From user space to the drawing's. */
  readonly transform: Matrix;
  /** The size that percentages refer to. */
  readonly viewport: Point;
  readonly depth: number;
  /** What the graphics are for. In a clip path only geometry counts, and in a luminance mask only brightness. */
  readonly purpose: "paint" | "clip" | "luminance";
  /** Inside a marker, the fill and the stroke of the shape that the marker is on. */
  readonly contextPaint: Readonly<Record<"context-fill" | "context-stroke", PaintStyle | undefined>> | undefined;
}

/** A transform that scales or moves by more than this cannot be written in a PDF's numbers. */
const MAX_TRANSFORM_VALUE = 1e12;

export function withTransform(scope: SvgScope, matrix: Matrix, at: SvgElement): SvgScope {
  const transform = compose(scope.transform, matrix);
  if (!transform.every((value) => Math.abs(value) <= MAX_TRANSFORM_VALUE))
    throw scope.context.diagnostics.errorAt(at, "a transform is too large", "check its numbers, and those round it.");
  return { ...scope, transform };
}

/**
 * Parses an attribute. Returns undefined if it is absent, empty or "auto", or if it cannot be parsed, which is
 * reported.
 */
export function readAttribute<T>(
  element: SvgElement,
  name: string,
  { budget, diagnostics }: SvgChecks,
  read: (text: string) => T | undefined,
) {
  const untrimmed = element.attributes[name];
  if (untrimmed === undefined) return undefined;
  budget.spend(untrimmed.length);
  const text = untrimmed.trim();
  if (text === "" || text === "auto") return undefined;
  const value = read(text);
  if (value !== undefined) return value;
  diagnostics.checkNumbers(element, name, text);
  const { feature, remedy } = unreadableValue(name, text);
  if (remedy) diagnostics.reportMisdrawn(element, feature, remedy);
  else diagnostics.reportIgnored(element, feature);
  return undefined;
}

/** The length that 100% stands for in an attribute or a property. */
function percentBaseOf(name: string, [width, height]: Point): number {
  if (/^([cdfr]?x[12]?|refX|width|markerWidth)$/.test(name)) return width;
  return /^([cdfr]?y[12]?|refY|height|markerHeight)$/.test(name) ? height : distance(width, height) / Math.sqrt(2);
}

export function toUserUnits(length: SvgLength, name: string, { viewport, style }: SvgScope): number {
  return length.unit === "px"
    ? length.amount
    : resolveLength(length, percentBaseOf(name, viewport), style["font-size"]);
}

export function readLengthAttribute(scope: SvgScope, element: SvgElement, name: string, fallback = px(0)): number {
  return toUserUnits(readAttribute(element, name, scope.context, readLength) ?? fallback, name, scope);
}

/** The element that a reference such as "#id" names. If `kinds` are given, its tag name must be one of them. */
export function findReferenced(
  { tree, budget }: SvgContext,
  reference: string,
  ...kinds: string[]
): SvgElement | undefined {
  budget.spend(reference.length);
  const element = reference.startsWith("#")
    ? (tree.ids.get(reference.slice(1)) ?? tree.ids.get(decodePercentEscapes(reference.slice(1))))
    : undefined;
  return element && (kinds.length === 0 || kinds.includes(element.name)) ? element : undefined;
}

export function describeBrokenReference(reference: string): string {
  return `a reference to ${describe(reference)}${reference.startsWith("#") ? " that leads nowhere" : " outside it"}`;
}

/** A browser also ignores a missing id, but it would fetch a definition from another file. */
export function reportBrokenReference({ diagnostics }: SvgContext, element: SvgElement, reference: string): void {
  if (reference.startsWith("#")) diagnostics.reportIgnored(element, describeBrokenReference(reference));
  else
    diagnostics.reportMisdrawn(
      element,
      describeBrokenReference(reference),
      'copy it into the SVG, and refer to it as "#id".',
    );
}

/** Runs `draw` while a reference to or through `element` is followed. Throws if that leads back to the same element. */
export function followReference<T>(
  { activeReferences, budget, diagnostics }: SvgContext,
  element: SvgElement,
  draw: () => T,
): T {
  if (activeReferences.has(element))
    throw diagnostics.errorAt(element, `a <${element.name}> refers to itself`, "break the cycle.");
  budget.countElement();
  activeReferences.add(element);
  const drawn = draw();
  activeReferences.delete(element);
  return drawn;
}

/**
 * The scope for the content of a definition, such as a mask. It has the definition's style, and the referrer's user
 * space.
 */
export function scopeOfDefinition(definition: SvgElement, scope: SvgScope): SvgScope {
  // Following a reference takes several nested calls, so it counts as two levels of nesting.
  return { ...scope, style: scope.context.cascade.styleAtDefinition(definition), depth: scope.depth + 2 };
}
