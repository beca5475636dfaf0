// PDF has no filters, so this file decides what to draw for an element that has one. It works in three steps:
//
// 1. `filterEffectOf` follows the filter's primitives. It computes no pixels, but only which kind of result each
//    primitive gives. That tells a drop shadow, which leaves the element as it is, from a blur, which makes it
//    unreadable.
// 2. layers.ts reads the filter as patches of colour under and over the element, if it can. shadows.ts paints those.
// 3. `applyFilter` ignores any other filter that only decorates. It leaves out text and images that a filter blurs or
//    distorts, so that they are never readable in the PDF when they are not readable in the SVG.

import {
  type Bounds,
  contains,
  forEachSegment,
  intersects,
  NOWHERE,
  scaleOf,
  transformBounds,
  union,
} from "../../../base/geometry.js";
import type { Paint } from "../../../base/paint.js";
import { splitWords } from "../../../css/syntax.js";
import type { BlendMode, Graphic, PathGraphic } from "../../../frame/drawing.js";
import { rgbOf } from "../color-space.js";
import { charactersOf, fontSizeOf, lineBoxOf } from "../glyph-boxes.js";
import { alphasOf, hasTextOrImage, isOpaque } from "../hidden-content.js";
import { type DrawnElement, findReferenced, type SvgContext, type SvgScope } from "../scope.js";
import { percent, readLength, readNumber, readUrl, resolveLength } from "../values.js";
import { areaOf, boundsOfRect, clipGraphics, hasArea, readRect, scopeForUnits } from "../viewport.js";
import type { SvgElement } from "../xml.js";
import { blendModeOf, type FilterLayer, type FilterSource, numbersOf, readLayers } from "./layers.js";
import { type FilteredGroup, isFiltered, isShadowOnly, type PendingFilter } from "./pending.js";

/** The kinds of result that a filter primitive can give, from the most like the original element to the least. */
const RESULT_KINDS = [
  /** The element itself, perhaps with a shadow, a glow or a slight tint. */
  "source",
  /** The element's shape in one colour. */
  "silhouette",
  /** A silhouette that is moved, blurred or spread. */
  "shadow",
  "recolored",
  "blurred",
  /** Paint that the filter makes itself, such as a flood or noise. */
  "fill",
  "distorted",
  "empty",
] as const;

type FilterResultKind = (typeof RESULT_KINDS)[number];

interface FilterEffect {
  readonly kind: FilterResultKind;
  /** The standard deviation of the widest blur, in user units. */
  readonly blur: number;
  /** The <filter> elements that are used. Each of them crops the result to its region. */
  readonly definitions: readonly SvgElement[];
}

const mostAltered = (kinds: readonly FilterResultKind[]) => RESULT_KINDS.findLast((kind) => kinds.includes(kind));

/** The result of drawing several results on top of one another, as <feMerge> and <feBlend> do. */
function mergeResults(layers: readonly FilterResultKind[]): FilterResultKind {
  const painted = layers.filter((kind) => kind !== "empty");
  // Text may need the fill behind it to be read.
  if (painted.includes("source")) return painted.includes("fill") ? "recolored" : "source";
  return mostAltered(painted) ?? "empty";
}

/** The result of an <feComposite>. */
function compositeResults(operator: string, top: FilterResultKind, bottom: FilterResultKind): FilterResultKind {
  if (!/^(in|out|atop|xor)$/.test(operator)) return mergeResults([top, bottom]);
  const isElement = bottom === "source" || bottom === "silhouette";
  if (operator === "in" && bottom === "empty") return "empty";
  if (operator === "atop" && (top === "source" || bottom === "source")) return "source";
  if (top === "source") return operator === "in" && isElement ? "source" : "distorted";
  if (top !== "fill" || bottom === "fill") return top;
  return isElement && operator === "in" ? "silhouette" : "shadow";
}

/**
 * The result of an <feColorMatrix>. Content stays readable if greys stay about as bright and as opaque as they were.
 */
function resultOfColorMatrix(primitive: SvgElement): FilterResultKind {
  const { type = "matrix" } = primitive.attributes;
  const values = numbersOf(primitive, "values");
  if (type === "luminanceToAlpha") return "recolored";
  if (type !== "matrix" || values.length !== 20) return "source";
  const rows = [0, 5, 10, 15].map((start) => values.slice(start, start + 5));
  const keepsLevels = rows.every(([red = 0, green = 0, blue = 0, alpha = 0, offset = 0], row) => {
    const [slope, rest] = row < 3 ? [red + green + blue, alpha + offset] : [alpha, red + green + blue + offset];
    return slope >= 0.5 && slope <= 2 && Math.abs(rest) <= 0.25;
  });
  return keepsLevels ? "source" : "recolored";
}

/** The result of one filter primitive. `input` looks up the result that an `in` attribute names. */
function resultOf(
  primitive: SvgElement,
  input: (name: string | undefined) => FilterResultKind,
  scope: SvgScope,
): FilterResultKind {
  const { attributes } = primitive;
  const first = input(attributes.in);
  const displace = (kind: FilterResultKind, ...amounts: string[]) => {
    if (amounts.length > 0 && numbersOf(primitive, ...amounts).every((amount) => amount === 0)) return first;
    if (first === "silhouette") return "shadow";
    return first === "source" || first === "recolored" || first === "blurred" ? kind : first;
  };
  switch (primitive.name) {
    case "feDropShadow":
      return first;
    case "feGaussianBlur":
      return displace("blurred", "stdDeviation");
    case "feOffset":
      return displace("distorted", "dx", "dy");
    case "feMorphology":
      return displace("distorted", "radius");
    case "feDisplacementMap":
      return displace("distorted", "scale");
    case "feConvolveMatrix":
    case "feTile":
      return displace("distorted");
    case "feColorMatrix":
      return first === "source" ? resultOfColorMatrix(primitive) : first;
    case "feComponentTransfer":
      return first === "source" &&
        primitive.children.some((each) => (each.attributes.type ?? "identity") !== "identity")
        ? "recolored"
        : first;
    case "feMerge":
      return mergeResults(primitive.children.map((node) => input(node.attributes.in)));
    case "feBlend":
      return mergeResults([first, input(attributes.in2)]);
    case "feComposite":
      return compositeResults(attributes.operator ?? "over", first, input(attributes.in2));
    case "feFlood":
      return scope.context.cascade.styleAtDefinition(primitive)["flood-opacity"] === 0 ? "empty" : "fill";
    default:
      return "fill";
  }
}

function effectOfDefinition(filter: SvgElement, scope: SvgScope, [left, top, right, bottom]: Bounds): FilterEffect {
  const results = new Map<string | undefined, FilterResultKind>([
    ["SourceGraphic", "source"],
    ["SourceAlpha", "silhouette"],
    ["BackgroundImage", "empty"],
    ["BackgroundAlpha", "empty"],
  ]);
  const primitives = filter.children.filter(({ name }) => name.startsWith("fe"));
  let last: FilterResultKind = "source";
  let blur = 0;
  for (const primitive of primitives) {
    scope.context.budget.spend(20 + primitive.children.length);
    last = resultOf(primitive, (name) => results.get(name) ?? last, scope);
    if (primitive.attributes.result) results.set(primitive.attributes.result, last);
    if (primitive.name === "feGaussianBlur") blur = Math.max(blur, ...numbersOf(primitive, "stdDeviation").slice(0, 2));
  }
  // A filter without primitives gives nothing. It may take them from another filter by `href`, but only some programs
  // do that.
  if (primitives.length === 0) last = filter.href ? "distorted" : "empty";
  const unit = filter.attributes.primitiveUnits === "objectBoundingBox" ? Math.max(right - left, bottom - top) : 1;
  return { kind: last, blur: blur * unit, definitions: [filter] };
}

/** The effect of one item of the `filter` property: a `url()`, or a CSS function such as `blur(2px)`. */
function effectOfFunction(text: string, scope: SvgScope, bounds: Bounds): FilterEffect {
  const effect = (kind: FilterResultKind, blur = 0) => ({ kind, blur, definitions: [] });
  const [url] = readUrl(text) ?? [];
  if (url !== undefined) {
    const filter = findReferenced(scope.context, url, "filter");
    // A browser also ignores a missing id, but it would fetch a filter from another file.
    return filter ? effectOfDefinition(filter, scope, bounds) : effect(url.startsWith("#") ? "source" : "distorted");
  }
  const [, name, argument = ""] = /^([\w-]+)\((.*)\)$/s.exec(text.toLowerCase()) ?? [];
  // A browser also ignores a value that is not a function, such as a "null" that a script left behind.
  if (!name || /^(drop-shadow|grayscale|saturate|sepia|hue-rotate)$/.test(name)) return effect("source");
  if (name === "blur") {
    const radius = readLength(argument.trim() || "0");
    if (!radius) return effect("distorted");
    return effect(radius.amount > 0 ? "blurred" : "source", resolveLength(radius, 0, scope.style["font-size"]));
  }
  const amount = readNumber(argument.trim() || "1") ?? Number.NaN;
  if (name === "invert") return effect(amount <= 0.25 ? "source" : "recolored");
  if (!/^(brightness|contrast|opacity)$/.test(name)) return effect("distorted");
  if (amount >= 0.5 && amount <= 2) return effect("source");
  return effect(name === "opacity" && amount === 0 ? "empty" : "recolored");
}

/** The effect of the `filter` property in `scope`, on an element with these bounds. */
function filterEffectOf(scope: SvgScope, bounds: Bounds): FilterEffect {
  const effects = splitWords(scope.style.filter).map((text) => effectOfFunction(text, scope, bounds));
  return {
    kind: mostAltered(effects.map(({ kind }) => kind)) ?? "source",
    blur: effects.reduce((widest, { blur }) => Math.max(widest, blur), 0),
    definitions: effects.flatMap(({ definitions }) => definitions),
  };
}

const REMOVE_FILTER = "remove the filter, or export the SVG as a PNG.";

/** A detail stays readable under a blur if it is at least this many times the blur's standard deviation. */
const READABLE_SIZE_PER_BLUR = 8;

const leavesOf = (graphics: readonly Graphic[]): readonly Graphic[] =>
  graphics.flatMap((graphic) => (graphic.kind === "group" ? leavesOf(graphic.graphics) : graphic));

/** The leaves that are drawn themselves, and not only as shadows. */
const drawnLeavesOf = (graphics: readonly Graphic[]): readonly Graphic[] =>
  graphics.flatMap((graphic) => {
    if (graphic.kind !== "group") return graphic;
    return isShadowOnly(graphic) ? [] : drawnLeavesOf(graphic.graphics);
  });

const keepOnlyShapes = (graphics: readonly Graphic[]): readonly Graphic[] =>
  graphics.flatMap((graphic): Graphic | readonly Graphic[] => {
    if (graphic.kind === "group") return { ...graphic, graphics: keepOnlyShapes(graphic.graphics) };
    return graphic.kind === "shape" ? graphic : [];
  });

/** The longer side of each subpath, in the drawing's space. */
function subpathSizes({ outline, transform }: PathGraphic): number[] {
  const boxes: Bounds[] = [];
  forEachSegment(outline, (verb, xs, ys) => {
    const before = verb === "M" ? undefined : boxes.pop();
    boxes.push(union(before ?? NOWHERE, [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)]));
  });
  return boxes.map(([left, top, right, bottom]) => Math.max(right - left, bottom - top) * scaleOf(transform));
}

/** Whether a blur would make the graphics unreadable. Several small shapes may be letters that were turned into paths. */
function isObscured(leaves: readonly Graphic[], blur: number): boolean {
  let smallShapes = 0;
  for (const graphic of leaves) {
    if (graphic.kind === "image") return true;
    if (graphic.kind === "shape")
      smallShapes += subpathSizes(graphic).filter((size) => size < READABLE_SIZE_PER_BLUR * blur).length;
    // The gaps in a letter are about a quarter of an em wide.
    if (graphic.kind === "text" && fontSizeOf(graphic) / 4 < READABLE_SIZE_PER_BLUR * blur) return true;
  }
  return smallShapes > 2;
}

/** Clips the graphics to the filter's region, outside which it shows nothing. */
function cropToRegion(
  graphics: readonly Graphic[],
  filter: SvgElement,
  scope: SvgScope,
  bounds: Bounds,
): readonly Graphic[] {
  const units = scopeForUnits(scope, filter, "filterUnits", "object", bounds);
  if (!units) return graphics;
  const region = readRect(units, () => filter, percent(-10), percent(120));
  if (!hasArea(region)) return [];
  const holdsAll = contains(
    transformBounds(boundsOfRect(region), units.transform),
    transformBounds(bounds, scope.transform),
  );
  return holdsAll ? graphics : clipGraphics(graphics, areaOf(region, units));
}

function liesOverContent({ context, transform, purpose }: SvgScope, bounds: Bounds): boolean {
  const box = transformBounds(bounds, transform);
  context.budget.spend(context.contentBounds.length / 16);
  return purpose === "paint" && context.contentBounds.some((each) => intersects(each, box));
}

/** Inkscape wrote a layer's blend mode as a filter that blends the layer with its background. This finds that mode. */
export function backdropBlendOf({ style, context }: SvgScope): BlendMode | undefined {
  const [url = "", rest] = readUrl(style.filter) ?? [];
  const [only, second] = (rest === "" && findReferenced(context, url, "filter")?.children) || [];
  const { in: top = "SourceGraphic", in2: bottom } = only?.attributes ?? {};
  const blendsWithBackdrop = only?.name === "feBlend" && top === "SourceGraphic" && bottom === "BackgroundImage";
  return blendsWithBackdrop && !second ? blendModeOf(only) : undefined;
}

function describeSource({ graphics, bounds }: DrawnElement, { context }: SvgScope): FilterSource {
  const colors = new Map<string, Paint | undefined>();
  let isSolid = true;
  const visit = (graphic: Graphic): void => {
    context.budget.spend(1);
    if (graphic.kind === "group") {
      isSolid &&= graphic.opacity === 1 && !graphic.mask && !isFiltered(graphic);
      if (isFiltered(graphic) || graphic.blend) colors.set("", undefined);
      graphic.graphics.forEach(visit);
    } else if (graphic.kind === "image") {
      isSolid &&= !graphic.raster.alpha;
      colors.set("", undefined);
    } else {
      for (const paintStyle of [graphic.fill, graphic.stroke?.paintStyle]) {
        if (!paintStyle) continue;
        const paint = paintStyle.source.kind === "color" ? paintStyle.source.paint : undefined;
        isSolid &&= isOpaque(paintStyle);
        colors.set(paint?.channels.join() ?? "", paint);
      }
    }
  };
  graphics.forEach(visit);
  const [paint] = colors.size === 1 ? colors.values() : [];
  return { rgb: paint && rgbOf(paint), isSolid, bounds };
}

/** Text under paint of this opacity or more cannot be read. */
const MIN_HIDING_OPACITY = 0.9;

/** Whether a layer may hide what is under it. The element's own shape does not, and nor does a rim inside it. */
const mayHide = ({ patch, blend }: FilterLayer) =>
  patch !== undefined &&
  patch.alpha.peak >= MIN_HIDING_OPACITY &&
  patch.alpha.reach > 0 &&
  !patch.alpha.isCut &&
  (blend === "normal" || new Set(patch.rgb).size === 1);

/** Whether a shape is opaque enough to hide text, with the opacity of the element that is filtered. */
const isDense = (graphic: Graphic, { style }: SvgScope) =>
  graphic.kind === "shape" &&
  [graphic.fill, graphic.stroke?.paintStyle].some(
    (paintStyle) => paintStyle && alphasOf(paintStyle).some((alpha) => alpha * style.opacity >= MIN_HIDING_OPACITY),
  );

export function applyFilter(drawn: DrawnElement, element: SvgElement, scope: SvgScope): readonly Graphic[] {
  const { graphics, bounds } = drawn;
  const { context } = scope;
  const { budget, diagnostics, filteredOut } = context;
  const { kind, blur, definitions } = filterEffectOf(scope, bounds);
  const crop = (kept: readonly Graphic[]) =>
    definitions.reduce((all, filter) => cropToRegion(all, filter, scope, bounds), kept);
  if (kind === "empty") return [];
  const layered = readLayers(describeSource(drawn, scope), scope);
  const layers = layered?.layers ?? [];
  const paintLater = (withoutShadows: PendingFilter["withoutShadows"], isDropped = false): FilteredGroup => {
    const filter = { layers, region: layered?.region, element, scope, withoutShadows, isDropped };
    context.patchCount += layers.filter(({ patch }) => patch).length || 1;
    return { kind: "group", graphics: crop(graphics), opacity: 1, clip: undefined, mask: undefined, filter };
  };
  const elementAt = layers.findIndex(({ patch }) => !patch);
  const isCovered = elementAt >= 0 && layers.slice(elementAt).some(mayHide) && graphics.some(hasTextOrImage);
  if (elementAt >= 0 && !isCovered) return [paintLater(kind === "source" ? "element" : "misdrawn")];
  if (isCovered || kind === "distorted" || kind === "fill") {
    diagnostics.reportMisdrawn(element, "a filter that distorts or replaces content", REMOVE_FILTER);
    return crop(keepOnlyShapes(graphics));
  }
  if (kind === "source") {
    diagnostics.reportIgnored(element, "a filter");
    return crop(graphics);
  }
  if (kind === "recolored" || kind === "silhouette") {
    diagnostics.reportMisdrawn(element, "a filter that changes colours", REMOVE_FILTER);
    return crop(graphics);
  }
  const leaves = leavesOf(graphics);
  budget.spend(
    leaves.reduce((sum, graphic) => sum + (graphic.kind === "shape" ? graphic.outline.coordinates.length : 1), 0),
  );
  const hasContent = leaves.some(hasTextOrImage);
  if (kind === "shadow" ? hasContent : isObscured(leaves, blur * scaleOf(scope.transform))) {
    const group = layered && paintLater("nothing", true);
    const drawAsShadow = group && (() => (group.filter.isDropped = false));
    filteredOut.push({ element, graphics: leaves, drawAsShadow });
    return group ? [group] : [];
  }
  // What remains is a soft patch, such as a shadow or a glow. The text under an opaque one would stay in the file.
  const isFaint = layered && (!layers.some(mayHide) || !leaves.some((leaf) => isDense(leaf, scope)));
  if (!hasContent && !isFaint && liesOverContent(scope, bounds))
    diagnostics.reportMisdrawn(element, "a blurred shape over text or an image", REMOVE_FILTER);
  else if (hasContent || !layered) diagnostics.reportIgnored(element, "a filter");
  else return [paintLater(kind === "shadow" ? "nothing" : "element")];
  return kind === "shadow" ? [] : crop(graphics);
}

/**
 * Reports the content that filters removed. Text that is also drawn sharp in the same place was only a shadow, and is
 * no loss.
 */
export function reportFilteredOut({ filteredOut, budget, diagnostics }: SvgContext, drawn: readonly Graphic[]): void {
  if (filteredOut.length === 0) return;
  const places = new Map<string, Bounds[]>();
  for (const graphic of drawnLeavesOf(drawn)) {
    if (graphic.kind !== "text") continue;
    const boxes = places.get(charactersOf(graphic)) ?? [];
    boxes.push(lineBoxOf(graphic));
    places.set(charactersOf(graphic), boxes);
  }
  const isShadow = (graphic: Graphic) => {
    if (graphic.kind !== "text") return false;
    const [box, sameText = []] = [lineBoxOf(graphic), places.get(charactersOf(graphic))];
    budget.spend(sameText.length / 16);
    return sameText.some((other) => intersects(other, box));
  };
  for (const { element, graphics, drawAsShadow } of filteredOut) {
    if (!graphics.every(isShadow)) diagnostics.reportMisdrawn(element, "a filter that blurs content", REMOVE_FILTER);
    else if (drawAsShadow) drawAsShadow();
    else diagnostics.reportIgnored(element, "a filter");
  }
}
