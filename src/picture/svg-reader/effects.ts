// The effects that apply to an element as a whole: its filter, opacity, clip path, mask and blend mode, in that order.

import type { Bounds } from "../../base/geometry.js";
import { blends, type Graphic, type GroupGraphic, type PaintStyle, type SoftMask } from "../../frame/drawing.js";
import { parseNumbers } from "../path-data.js";
import { applyFilter, backdropBlendOf } from "./filter/filter.js";
import {
  type DrawnElement,
  findReferenced,
  followReference,
  reportBrokenReference,
  type SvgContext,
  type SvgScope,
  scopeOfDefinition,
  withTransform,
} from "./scope.js";
import { percent, readUrl } from "./values.js";
import { areaOf, clipGraphics, hasArea, readRect, scopeForUnits } from "./viewport.js";
import type { SvgElement } from "./xml.js";

/** The first three rows of a colour matrix that turns every colour white. */
const WHITE = [0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const KEEP_ALPHA = [...WHITE, 0, 0, 0, 1, 0];
const BRIGHTNESS_TO_ALPHA = [...WHITE, 0.2126, 0.7152, 0.0722, 0, 0];

const onlyChildOf = (element: SvgElement | undefined) =>
  element?.children.length === 1 ? element.children[0] : undefined;

/** The only child of `parent`, if its filter is just this colour matrix. */
function childWithMatrix(parent: SvgElement, matrix: readonly number[], context: SvgContext): SvgElement | undefined {
  const child = onlyChildOf(parent);
  const [url = ""] = readUrl(child?.attributes.filter ?? "") ?? [];
  const step = onlyChildOf(findReferenced(context, url, "filter"));
  const values = step?.name === "feColorMatrix" ? parseNumbers(step.attributes.values?.slice(0, 500) ?? "") : undefined;
  return matrix.every((value, index) => Math.abs(value - (values?.[index] ?? Infinity)) < 0.001) ? child : undefined;
}

/**
 * Recognises the masks that Cairo writes, and so pdftocairo and Inkscape's PDF import. Cairo writes an alpha mask as a
 * luminance mask whose content a filter turns white. For a real luminance mask, a second filter first turns brightness
 * into alpha.
 *
 * Returns the kind of mask that is meant, and the elements that have those filters.
 */
function recognizeCairoMask(
  mask: SvgElement,
  context: SvgContext,
): { by: SoftMask["by"]; filtered: SvgElement[] } | undefined {
  const outer = childWithMatrix(mask, KEEP_ALPHA, context);
  if (!outer) return undefined;
  const inner = childWithMatrix(outer, BRIGHTNESS_TO_ALPHA, context);
  return inner ? { by: "luminance", filtered: [outer, inner] } : { by: "alpha", filtered: [outer] };
}

export function makeGroup(
  graphics: readonly Graphic[],
  effects: Partial<Pick<GroupGraphic, "opacity" | "clip" | "mask" | "blend">>,
): readonly Graphic[] {
  if (graphics.length === 0 || effects.mask?.graphics.length === 0) return [];
  return [{ kind: "group", graphics, opacity: 1, clip: undefined, mask: undefined, ...effects }];
}

/** The <clipPath> or <mask> that the element refers to. A broken reference is reported. */
function definitionOf(element: SvgElement, { style, context }: SvgScope, property: "clip-path" | "mask") {
  const reference = style[property];
  const definition = reference
    ? findReferenced(context, reference, property === "mask" ? "mask" : "clipPath")
    : undefined;
  if (reference && !definition) reportBrokenReference(context, element, reference);
  return definition;
}

function applyClip(
  graphics: readonly Graphic[],
  element: SvgElement,
  scope: SvgScope,
  bounds: Bounds,
): readonly Graphic[] {
  const { context } = scope;
  const path = definitionOf(element, scope, "clip-path");
  if (!path) return graphics;
  return followReference(context, path, () => {
    const definitionScope = scopeOfDefinition(path, scope);
    context.budget.checkDepth(path, definitionScope.depth);
    const space = scopeForUnits(
      withTransform(definitionScope, definitionScope.style.transform, path),
      path,
      "clipPathUnits",
      "user",
      bounds,
    );
    const shapes = space ? context.drawChildren(path, { ...space, purpose: "clip" }).graphics : [];
    const [first] = shapes;
    // PDF can clip to one outline, but not to the union of several. Several shapes become a mask.
    const inside =
      first?.kind === "shape" && shapes.length === 1
        ? clipGraphics(graphics, { outline: first.outline, evenOdd: first.evenOdd, transform: first.transform })
        : makeGroup(graphics, { mask: { by: "luminance", graphics: shapes } });
    return applyClip(inside, path, definitionScope, bounds);
  });
}

function applyMask(
  graphics: readonly Graphic[],
  element: SvgElement,
  scope: SvgScope,
  bounds: Bounds,
): readonly Graphic[] {
  const { context } = scope;
  const mask = definitionOf(element, scope, "mask");
  if (!mask) return graphics;
  const definitionScope = scopeOfDefinition(mask, scope);
  const units = scopeForUnits(definitionScope, mask, "maskUnits", "object", bounds);
  const content = scopeForUnits(definitionScope, mask, "maskContentUnits", "user", bounds);
  const region = units && readRect(units, () => mask, percent(-10), percent(120));
  if (!units || !content || !region || !hasArea(region)) return [];
  const { by = definitionScope.style["mask-type"], filtered = [] } = recognizeCairoMask(mask, context) ?? {};
  for (const each of filtered) context.maskFilters.add(each);
  const drawn = followReference(context, mask, () =>
    context.drawChildren(mask, { ...content, purpose: by === "alpha" ? "paint" : by }),
  );
  return makeGroup(graphics, { clip: areaOf(region, units), mask: { by, graphics: drawn.graphics } });
}

export function applyOpacity(graphics: readonly Graphic[], opacity: number): readonly Graphic[] {
  if (opacity === 1) return graphics;
  const [only] = graphics;
  const withOpacity = (paintStyle: PaintStyle) => ({ ...paintStyle, opacity: paintStyle.opacity * opacity });
  // A transparency group is slow to draw, and a single fill or stroke needs none.
  if (graphics.length === 1 && (only?.kind === "shape" || only?.kind === "text") && !(only.fill && only.stroke)) {
    const { fill, stroke } = only;
    if ((fill ?? stroke?.paintStyle)?.source.kind !== "tile")
      return [
        {
          ...only,
          fill: fill && withOpacity(fill),
          stroke: stroke && { ...stroke, paintStyle: withOpacity(stroke.paintStyle) },
        },
      ];
  }
  return makeGroup(graphics, { opacity });
}

/** Makes the graphics blend only with one another, and not with what lies under them. */
export function isolate(graphics: readonly Graphic[], { context }: SvgScope): readonly Graphic[] {
  return context.hasBlendModes && graphics.some(blends) ? makeGroup(graphics, { blend: "normal" }) : graphics;
}

/** Whether an element has an effect other than its opacity. */
export const hasEffects = ({ style }: SvgScope): boolean =>
  Boolean(style.filter || style["clip-path"] || style.mask) ||
  style["mix-blend-mode"] !== "normal" ||
  style.isolation === "isolate";

export function applyEffects(
  { graphics, bounds }: DrawnElement,
  element: SvgElement,
  scope: SvgScope,
): readonly Graphic[] {
  const { opacity, filter } = scope.style;
  if (graphics.length === 0) return graphics;
  if (scope.purpose === "clip") return applyClip(graphics, element, scope, bounds);
  if (opacity === 0) return [];
  if (opacity === 1 && !hasEffects(scope)) return graphics;
  const filterBlend = filter ? backdropBlendOf(scope) : undefined;
  const blend = filterBlend ?? scope.style["mix-blend-mode"];
  const filtered =
    filter && !filterBlend && !scope.context.maskFilters.has(element)
      ? applyFilter({ graphics, bounds }, element, scope)
      : graphics;
  const faded = applyOpacity(isolate(filtered, scope), opacity);
  const masked = applyMask(applyClip(faded, element, scope, bounds), element, scope, bounds);
  if (blend === "normal") return masked;
  scope.context.hasBlendModes = true;
  return makeGroup(masked, { blend });
}
