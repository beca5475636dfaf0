// What applies to an element as a whole: its filter, opacity, clip path, mask and blend mode.

import type { Bounds } from "../../base/geometry.js";
import type { Group, Ink, Mark } from "../../frame/drawing.js";
import { applyFilter } from "./filter.js";
import { filteredMask } from "./filtered-mask.js";
import { type Drawn, following, reportBrokenReference, type Scope, scopeOf, target, transformed } from "./scope.js";
import { percent } from "./values.js";
import { areaOf, clipped, hasArea, rectIn, unitsOf } from "./viewport.js";
import type { Element } from "./xml.js";

type Marks = readonly Mark[];

function grouped(marks: Marks, effects: Partial<Pick<Group, "opacity" | "clip" | "mask" | "blend">>): Marks {
  if (marks.length === 0 || effects.mask?.marks.length === 0) return [];
  return [{ kind: "group", marks, opacity: 1, clip: undefined, mask: undefined, ...effects }];
}

function definitionOf(element: Element, { style, reading }: Scope, property: "clip-path" | "mask") {
  const reference = style[property];
  const definition = reference ? target(reading, reference, property === "mask" ? "mask" : "clipPath") : undefined;
  if (reference && !definition) reportBrokenReference(reading, element, reference);
  return definition;
}

function applyClip(marks: Marks, element: Element, scope: Scope, bounds: Bounds): Marks {
  const { reading } = scope;
  const path = definitionOf(element, scope, "clip-path");
  if (!path) return marks;
  return following(reading, path, () => {
    const own = scopeOf(path, scope);
    reading.ledger.checkDepth(path, own.depth);
    const space = unitsOf(transformed(own, own.style.transform, path), path, "clipPathUnits", "user", bounds);
    const shapes = space ? reading.drawChildren(path, { ...space, purpose: "clip" }).marks : [];
    const [first] = shapes;
    // PDF can clip to one outline, but not to the union of several.
    const inside =
      first?.kind === "shape" && shapes.length === 1
        ? clipped(marks, { outline: first.outline, evenOdd: first.evenOdd, transform: first.transform })
        : grouped(marks, { mask: { by: "luminance", marks: shapes } });
    return applyClip(inside, path, own, bounds);
  });
}

function applyMask(marks: Marks, element: Element, scope: Scope, bounds: Bounds): Marks {
  const { reading } = scope;
  const mask = definitionOf(element, scope, "mask");
  if (!mask) return marks;
  const own = scopeOf(mask, scope);
  const units = unitsOf(own, mask, "maskUnits", "object", bounds);
  const content = unitsOf(own, mask, "maskContentUnits", "user", bounds);
  const region = units && rectIn(units, () => mask, percent(-10), percent(120));
  if (!units || !content || !region || !hasArea(region)) return [];
  const { by = own.style["mask-type"], filtered = [] } = filteredMask(mask, reading) ?? {};
  for (const each of filtered) reading.maskFilters.add(each);
  const drawn = following(reading, mask, () =>
    reading.drawChildren(mask, { ...content, purpose: by === "alpha" ? "paint" : by }),
  );
  return grouped(marks, { clip: areaOf(region, units), mask: { by, marks: drawn.marks } });
}

export function applyOpacity(marks: Marks, opacity: number): Marks {
  if (opacity === 1) return marks;
  const [only] = marks;
  const faded = (ink: Ink) => ({ ...ink, opacity: ink.opacity * opacity });
  // A group is slow to draw, and a single coat of ink needs none.
  if (marks.length === 1 && (only?.kind === "shape" || only?.kind === "text") && !(only.fill && only.stroke)) {
    const { fill, stroke } = only;
    if ((fill ?? stroke?.ink)?.source.kind !== "tile")
      return [{ ...only, fill: fill && faded(fill), stroke: stroke && { ...stroke, ink: faded(stroke.ink) } }];
  }
  return grouped(marks, { opacity });
}

/** Whether a mark blends with what lies under it, or holds one that does and does not isolate it. */
const blends = (mark: Mark): boolean =>
  mark.kind === "group" && (mark.blend === undefined ? mark.marks.some(blends) : mark.blend !== "normal");

/** Keeps the marks from blending with anything but one another. */
export function isolated(marks: Marks, { reading }: Scope): Marks {
  return reading.hasBlendModes && marks.some(blends) ? grouped(marks, { blend: "normal" }) : marks;
}

/** Whether an element has an effect other than its opacity. */
export const hasEffects = ({ style }: Scope): boolean =>
  Boolean(style.filter || style["clip-path"] || style.mask) ||
  style["mix-blend-mode"] !== "normal" ||
  style.isolation === "isolate";

export function withEffects({ marks, bounds }: Drawn, element: Element, scope: Scope): Marks {
  const { opacity, filter, "mix-blend-mode": blend } = scope.style;
  if (marks.length === 0) return marks;
  if (scope.purpose === "clip") return applyClip(marks, element, scope, bounds);
  if (opacity === 0) return [];
  if (opacity === 1 && !hasEffects(scope)) return marks;
  const filtered =
    filter && !scope.reading.maskFilters.has(element) ? applyFilter({ marks, bounds }, element, scope) : marks;
  const faded = applyOpacity(isolated(filtered, scope), opacity);
  const masked = applyMask(applyClip(faded, element, scope, bounds), element, scope, bounds);
  if (blend === "normal") return masked;
  scope.reading.hasBlendModes = true;
  return grouped(masked, { blend });
}
