// Boxes that content is fitted to: viewports, and the bounding boxes of objects.

import type { Area, Bounds, Point } from "../../base/geometry.js";
import type { Matrix } from "../../base/matrix.js";
import type { Mark } from "../../frame/drawing.js";
import type { Rect } from "../../frame/frame.js";
import { rectOutline } from "../outline.js";
import { parseNumbers } from "../path-data.js";
import type { Ledger } from "./diagnostics.js";
import { attribute, lengthIn, type Scope, transformed } from "./scope.js";
import { percent, px } from "./values.js";
import type { Element } from "./xml.js";

export function viewBoxOf(element: Element, ledger: Ledger): Rect | undefined {
  return attribute(element, "viewBox", ledger, (text) => {
    const [x = 0, y = 0, width = 0, height = 0, ...rest] = parseNumbers(text) ?? [];
    return width > 0 && height > 0 && rest.length === 0 ? { x, y, width, height } : undefined;
  });
}

const SHARES: Readonly<Record<string, number>> = { Min: 0, Mid: 0.5, Max: 1 };

/** Maps `view` onto `box`, as the element's preserveAspectRatio says. */
export function fitting(view: Rect, box: Rect, element: Element, ledger: Ledger): Matrix {
  const read = (text: string) =>
    /^(?:defer\s+)?(?:(none)|xM(in|id|ax)YM(in|id|ax))(?:\s+(meet|slice))?$/.exec(text) ?? undefined;
  const [, none, across = "id", down = "id", mode] = attribute(element, "preserveAspectRatio", ledger, read) ?? [];
  const [wide, tall] = [box.width / view.width, box.height / view.height];
  const even = mode === "slice" ? Math.max(wide, tall) : Math.min(wide, tall);
  const [scaleX, scaleY] = none ? [wide, tall] : [even, even];
  const x = box.x + (box.width - view.width * scaleX) * (SHARES[`M${across}`] ?? 0);
  const y = box.y + (box.height - view.height * scaleY) * (SHARES[`M${down}`] ?? 0);
  return [scaleX, 0, 0, scaleY, x - view.x * scaleX, y - view.y * scaleY];
}

/** How the content of an element that may have a viewBox lies in `box`. */
export function viewOf(element: Element, box: Rect, ledger: Ledger): { matrix: Matrix; viewport: Point } {
  const view = viewBoxOf(element, ledger) ?? { ...box, x: 0, y: 0 };
  return { matrix: fitting(view, box, element, ledger), viewport: [view.width, view.height] };
}

/** The x, y, width and height of an element. `holder` says which element has each. */
export function rectIn(scope: Scope, holder: (name: string) => Element, corner = px(0), side = percent(100)): Rect {
  const read = (name: string, usual = corner) => lengthIn(scope, holder(name), name, usual);
  return { x: read("x"), y: read("y"), width: read("width", side), height: read("height", side) };
}

export const hasArea = ({ width, height }: Rect) => width > 0 && height > 0;

export const edgesOf = ({ x, y, width, height }: Rect): Bounds => [x, y, x + width, y + height];

export function areaOf({ x, y, width, height }: Rect, { transform }: Scope): Area {
  return { outline: rectOutline(x, y, width, height), evenOdd: false, transform };
}

export function clipped(marks: readonly Mark[], clip: Area): readonly Mark[] {
  return marks.length > 0 ? [{ kind: "group", marks, opacity: 1, clip, mask: undefined }] : marks;
}

/** Clips to a viewport, unless its overflow shows. */
export function withinViewport(marks: readonly Mark[], box: Rect, scope: Scope): readonly Mark[] {
  const { overflow } = scope.style;
  return overflow === "visible" || overflow === "auto" ? marks : clipped(marks, areaOf(box, scope));
}

/** The space that an attribute such as `maskUnits` names. A flat object has none of its own. */
export function unitsOf(scope: Scope, element: Element, name: string, usual: "object" | "user", bounds: Bounds) {
  const units = element.attributes[name];
  if (units === "userSpaceOnUse" || (usual === "user" && units !== "objectBoundingBox")) return scope;
  const [left, top, right, bottom] = bounds;
  if (!(left < right && top < bottom)) return undefined;
  const viewport: Point = [1, 1];
  return { ...transformed(scope, [right - left, 0, 0, bottom - top, left, top], element), viewport };
}
