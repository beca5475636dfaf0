// What is drawn in place of an element with a filter. A filter that only decorates is ignored. Text and images that a
// filter blurs or distorts are left out, so that they are never readable in the PDF when they are not in the SVG.

import {
  type Bounds,
  contains,
  forEachSegment,
  intersects,
  NOWHERE,
  scaleOf,
  transformBounds,
  union,
} from "../../base/geometry.js";
import type { Mark, Shape } from "../../frame/drawing.js";
import { filterEffectOf } from "./filter-graph.js";
import { charactersOf, fontSizeOf, lineBoxOf } from "./glyph-boxes.js";
import { hasTextOrImage } from "./hidden-content.js";
import type { Drawn, Reading, Scope } from "./scope.js";
import { percent } from "./values.js";
import { areaOf, clipped, edgesOf, hasArea, rectIn, unitsOf } from "./viewport.js";
import type { Element } from "./xml.js";

type Marks = readonly Mark[];

const REMEDY = "remove the filter, or export the SVG as a PNG.";

/** A blur leaves a detail readable if the detail is this many times its standard deviation. */
const READABLE = 8;

const leavesOf = (marks: Marks): Marks =>
  marks.flatMap((mark) => (mark.kind === "group" ? leavesOf(mark.marks) : mark));

const shapesOf = (marks: Marks): Marks =>
  marks.flatMap((mark): Mark | Marks => {
    if (mark.kind === "group") return { ...mark, marks: shapesOf(mark.marks) };
    return mark.kind === "shape" ? mark : [];
  });

/** The longer side of each subpath, in the drawing's space. */
function subpathSizes({ outline, transform }: Shape): number[] {
  const boxes: Bounds[] = [];
  forEachSegment(outline, (verb, xs, ys) => {
    const before = verb === "M" ? undefined : boxes.pop();
    boxes.push(union(before ?? NOWHERE, [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)]));
  });
  return boxes.map(([left, top, right, bottom]) => Math.max(right - left, bottom - top) * scaleOf(transform));
}

/** Whether a blur would make the marks unreadable. Several small shapes may be letters that were turned into paths. */
function isObscured(leaves: Marks, blur: number): boolean {
  let smallShapes = 0;
  for (const mark of leaves) {
    if (mark.kind === "image") return true;
    if (mark.kind === "shape") smallShapes += subpathSizes(mark).filter((size) => size < READABLE * blur).length;
    // The gaps in a letter are about a quarter of an em wide.
    if (mark.kind === "text" && fontSizeOf(mark) / 4 < READABLE * blur) return true;
  }
  return smallShapes > 2;
}

/** A filter shows nothing outside its region. */
function cropped(marks: Marks, filter: Element, scope: Scope, bounds: Bounds): Marks {
  const units = unitsOf(scope, filter, "filterUnits", "object", bounds);
  if (!units) return marks;
  const region = rectIn(units, () => filter, percent(-10), percent(120));
  if (!hasArea(region)) return [];
  const holdsAll = contains(
    transformBounds(edgesOf(region), units.transform),
    transformBounds(bounds, scope.transform),
  );
  return holdsAll ? marks : clipped(marks, areaOf(region, units));
}

function liesOverContent({ reading, transform, purpose }: Scope, bounds: Bounds): boolean {
  const box = transformBounds(bounds, transform);
  reading.ledger.spend(reading.contentBounds.length / 16);
  return purpose === "paint" && reading.contentBounds.some((each) => intersects(each, box));
}

export function applyFilter({ marks, bounds }: Drawn, element: Element, scope: Scope): Marks {
  const { ledger, filteredOut } = scope.reading;
  const { kind, blur, definitions } = filterEffectOf(scope, bounds);
  const within = (kept: Marks) => definitions.reduce((all, filter) => cropped(all, filter, scope, bounds), kept);
  if (kind === "empty") return [];
  if (kind === "source") {
    ledger.ignore(element, "a filter");
    return within(marks);
  }
  if (kind === "recolored" || kind === "silhouette") {
    ledger.misdraw(element, "a filter that changes colours", REMEDY);
    return within(marks);
  }
  if (kind === "distorted" || kind === "fill") {
    ledger.misdraw(element, "a filter that distorts or replaces content", REMEDY);
    return within(shapesOf(marks));
  }
  const leaves = leavesOf(marks);
  ledger.spend(leaves.reduce((sum, mark) => sum + (mark.kind === "shape" ? mark.outline.coordinates.length : 1), 0));
  const hasContent = leaves.some(hasTextOrImage);
  if (kind === "shadow" ? hasContent : isObscured(leaves, blur * scaleOf(scope.transform))) {
    filteredOut.push({ element, marks: leaves });
    return [];
  }
  // What is left is a soft patch, such as a shadow or a glow. With hard edges, it would cover other things.
  if (!hasContent && liesOverContent(scope, bounds))
    ledger.misdraw(element, "a blurred shape over text or an image", REMEDY);
  else ledger.ignore(element, "a filter");
  return kind === "shadow" ? [] : within(marks);
}

/** Reports what filters took out. Text that is also drawn sharp in the same place was only that text's shadow. */
export function reportFilteredOut({ filteredOut, ledger }: Reading, drawn: Marks): void {
  if (filteredOut.length === 0) return;
  const places = new Map<string, Bounds[]>();
  for (const mark of leavesOf(drawn)) {
    if (mark.kind !== "text") continue;
    const boxes = places.get(charactersOf(mark)) ?? [];
    boxes.push(lineBoxOf(mark));
    places.set(charactersOf(mark), boxes);
  }
  const isShadow = (mark: Mark) => {
    if (mark.kind !== "text") return false;
    const [box, twins = []] = [lineBoxOf(mark), places.get(charactersOf(mark))];
    ledger.spend(twins.length / 16);
    return twins.some((twin) => intersects(twin, box));
  };
  for (const { element, marks } of filteredOut) {
    if (marks.every(isShadow)) ledger.ignore(element, "a filter");
    else ledger.misdraw(element, "a filter that blurs content", REMEDY);
  }
}
