// Resolves an element's fill and stroke. Each is a colour, or a gradient or a pattern, which SVG calls paint servers.

import { type Bounds, type Point, scaleOf } from "../../base/geometry.js";
import { IDENTITY, scaling, translation } from "../../base/matrix.js";
import { OPAQUE, type Paint } from "../../base/paint.js";
import { distance } from "../../base/trigonometry.js";
import { fromBytes } from "../../document/color.js";
import type { GradientStop, PaintStyle, PathGraphic, StrokeStyle, TextGraphic } from "../../frame/drawing.js";
import { solidPaintStyle } from "../graphics.js";
import type { SvgStyle } from "./cascade.js";
import type { SvgColor } from "./properties.js";
import {
  describeBrokenReference,
  findReferenced,
  followReference,
  readAttribute,
  readLengthAttribute,
  reportBrokenReference,
  type SvgScope,
  scopeOfDefinition,
  toUserUnits,
  withTransform,
} from "./scope.js";
import { percent, px, readFraction, readTransform } from "./values.js";
import { hasArea, readRect, scopeForUnits, viewBoxOf, viewOf } from "./viewport.js";
import type { SvgElement } from "./xml.js";

type PaintSource = PaintStyle["source"];

const GRADIENTS = ["linearGradient", "radialGradient"];

/** A colour's red, green and blue, from 0 to 255. Only the caller's option `color` can be CMYK. */
function bytesOf({ channels }: Paint): number[] {
  const black = channels[3];
  const shares = channels.slice(0, 3).map((channel) => channel / OPAQUE);
  return shares.map((share) => 255 * (black === undefined ? share : (1 - share) * (1 - black / OPAQUE)));
}

/**
 * Resolves `currentColor`. In a luminance mask, colours become grey here, since PDF weighs red, green and blue
 * differently from SVG.
 */
export function resolveColor(color: SvgColor, style: SvgStyle, { purpose }: SvgScope): Paint {
  const paint = color === "currentcolor" ? style.color : color;
  if (purpose !== "luminance") return paint;
  const [red = 0, green = 0, blue = 0] = bytesOf(paint);
  const grey = 0.2125 * red + 0.7154 * green + 0.0721 * blue;
  return fromBytes([grey, grey, grey, (paint.alpha * 255) / OPAQUE].map(Math.round));
}

/** The paint server, and then the chain of those that it inherits attributes and content from through `href`. */
function hrefChainOf(server: SvgElement, { context }: SvgScope): SvgElement[] {
  const kinds = server.name === "pattern" ? ["pattern"] : GRADIENTS;
  const chain = [server];
  for (let last = server; last.href; ) {
    const next = findReferenced(context, last.href, ...kinds);
    if (!next) {
      reportBrokenReference(context, last, last.href);
      break;
    }
    if (chain.includes(next))
      throw context.diagnostics.errorAt(next, `a <${next.name}> refers to itself`, "break the cycle.");
    context.budget.checkDepth(next, chain.push(next));
    context.budget.spend(50);
    last = next;
  }
  return chain;
}

/** Finds the element in that chain that has an attribute. */
type AttributeOwner = (name: string) => SvgElement;

function stopsOf(contentElement: SvgElement, scope: SvgScope): GradientStop[] {
  const { cascade, budget } = scope.context;
  // Each use of a gradient may write all its stops to the PDF.
  budget.spend(40 * contentElement.children.length);
  let offset = 0;
  return contentElement.children
    .filter((child) => child.name === "stop")
    .map((stop) => {
      const style = cascade.styleAtDefinition(stop);
      const paint = resolveColor(style["stop-color"], style, scope);
      const alpha = (paint.alpha * style["stop-opacity"] * 255) / OPAQUE;
      // Offsets are rounded as they will be written, so that two that differ here also differ in the PDF.
      offset = Math.max(
        offset,
        Math.round((readAttribute(stop, "offset", scope.context, readFraction) ?? 0) * 1e5) / 1e5,
      );
      return { offset, paint: fromBytes([...bytesOf(paint), alpha].map(Math.round)) };
    });
}

function circlesOf(elementWith: AttributeOwner, space: SvgScope) {
  const read = (name: string, fallback = percent(50)) => readLengthAttribute(space, elementWith(name), name, fallback);
  const [x, y, radius] = [read("cx"), read("cy"), read("r")];
  const from: Point = [read("fx", px(x)), read("fy", px(y))];
  const to: Point = [x, y];
  const radii = [Math.max(0, read("fr", px(0))), radius] as const;
  return radius > 0 && radius !== radii[0] ? { from, to, radii } : undefined;
}

function axisOf(elementWith: AttributeOwner, space: SvgScope) {
  const read = (name: string, fallback = px(0)) => readLengthAttribute(space, elementWith(name), name, fallback);
  const from: Point = [read("x1"), read("y1")];
  const to: Point = [read("x2", percent(100)), read("y2")];
  return distance(to[0] - from[0], to[1] - from[1]) > 1e-9 ? { from, to, radii: undefined } : undefined;
}

/** `contentElement` is the gradient in the chain that has the stops. */
function makeGradient(
  server: SvgElement,
  contentElement: SvgElement,
  elementWith: AttributeOwner,
  scope: SvgScope,
  bounds: Bounds,
): PaintSource | undefined {
  const { context } = scope;
  const declared = stopsOf(contentElement, scope);
  const [first, last] = [declared[0], declared.at(-1)];
  if (!first || !last) return undefined;
  const units = scopeForUnits(scope, elementWith("gradientUnits"), "gradientUnits", "object", bounds);
  if (!units) return undefined;
  const matrix = readAttribute(elementWith("gradientTransform"), "gradientTransform", context, readTransform);
  const { transform } = withTransform(units, matrix ?? IDENTITY, server);
  const geometry = server.name === "radialGradient" ? circlesOf(elementWith, units) : axisOf(elementWith, units);
  if (!geometry || first === last || scaleOf(transform) < 1e-9) return { kind: "color", paint: last.paint };
  const method = elementWith("spreadMethod").attributes.spreadMethod;
  const spread = method === "repeat" || method === "reflect" ? method : "pad";
  if (spread !== "pad") context.budget.spend(2000);
  const stops = [...(first.offset > 0 ? [{ ...first, offset: 0 }] : []), ...declared];
  if (last.offset < 1) stops.push({ ...last, offset: 1 });
  return { kind: "gradient", ...geometry, stops, spread, transform };
}

/** In the drawing's units. PDF readers take too long to draw a pattern with a smaller tile. */
const MIN_TILE_SIZE = 0.01;

function makePattern(
  server: SvgElement,
  contentElement: SvgElement,
  elementWith: AttributeOwner,
  scope: SvgScope,
  bounds: Bounds,
): PaintSource | undefined {
  const { context } = scope;
  const userSpace = { ...scopeOfDefinition(contentElement, scope), transform: IDENTITY };
  const units = scopeForUnits(userSpace, elementWith("patternUnits"), "patternUnits", "object", bounds);
  const content = scopeForUnits(userSpace, elementWith("patternContentUnits"), "patternContentUnits", "user", bounds);
  if (!units || !content) return undefined;
  const [scaleX, , , scaleY, left, top] = units.transform;
  const declared = readRect(units, elementWith, px(0), px(0));
  const box = { x: 0, y: 0, width: declared.width * scaleX, height: declared.height * scaleY };
  if (!hasArea(box)) return undefined;

  const matrix = readAttribute(elementWith("patternTransform"), "patternTransform", context, readTransform) ?? IDENTITY;
  const placed = withTransform(
    withTransform(scope, matrix, server),
    translation(left + declared.x * scaleX, top + declared.y * scaleY),
    server,
  );
  // The tile's space has the drawing's scale, so that its coordinates are written as precisely as all others.
  const scale = scaleOf(placed.transform);
  const [width, height] = [box.width * scale, box.height * scale];
  if (Math.min(width, height) < MIN_TILE_SIZE) {
    context.diagnostics.throwOrSkip(server, "a pattern with too small a tile", "enlarge it");
    return undefined;
  }
  const inner = viewBoxOf(elementWith("viewBox"), context)
    ? viewOf(elementWith("viewBox"), box, context).matrix
    : scaling(content.transform[0], content.transform[3]);
  const tile = withTransform({ ...userSpace, transform: scaling(scale) }, inner, server);
  const { graphics } = followReference(context, contentElement, () => context.drawChildren(contentElement, tile));
  const { transform } = withTransform(placed, scaling(1 / scale), server);
  return graphics.length > 0 ? { kind: "tile", width, height, graphics, transform } : undefined;
}

/** Returns undefined if the paint server paints nothing on an object with these bounds. */
function resolvePaintServer(server: SvgElement, scope: SvgScope, bounds: Bounds): PaintSource | undefined {
  const chain = hrefChainOf(server, scope);
  const elementWith: AttributeOwner = (name) => chain.find((each) => each.attributes[name] !== undefined) ?? server;
  const isContent = ({ name }: SvgElement) =>
    server.name === "pattern" ? !/^(title|desc|metadata)$/.test(name) : name === "stop";
  const contentElement = chain.find((each) => each.children.some(isContent)) ?? server;
  // A pattern's content may inherit that very pattern as its fill.
  if (scope.context.activeReferences.has(contentElement)) return undefined;
  return (server.name === "pattern" ? makePattern : makeGradient)(server, contentElement, elementWith, scope, bounds);
}

function paintStyleOf(
  element: SvgElement,
  property: "fill" | "stroke",
  scope: SvgScope,
  bounds: Bounds,
): PaintStyle | undefined {
  const { style, context } = scope;
  const opacity = style[property === "fill" ? "fill-opacity" : "stroke-opacity"];
  let value = style[property];
  if (opacity === 0) return undefined;
  if (typeof value === "object" && "url" in value) {
    const server = findReferenced(context, value.url, "pattern", ...GRADIENTS);
    const source = server && resolvePaintServer(server, scope, bounds);
    if (source) return { source, opacity };
    // A browser also paints nothing for a missing id, but it would fetch a gradient or a pattern from another file.
    if (!server && !value.fallback && !value.url.startsWith("#"))
      context.diagnostics.throwOrSkip(element, describeBrokenReference(value.url), "copy it into the SVG");
    else if (!server) context.diagnostics.reportIgnored(element, describeBrokenReference(value.url));
    value = value.fallback ?? "none";
  }
  if (value === "none") return undefined;
  if (value === "context-fill" || value === "context-stroke") {
    const paintStyle = scope.contextPaint?.[value];
    if (paintStyle?.source.kind === "gradient") context.budget.spend(40 * paintStyle.source.stops.length);
    return paintStyle && { source: paintStyle.source, opacity };
  }
  const paint = resolveColor(value, style, scope);
  return paint.alpha > 0 ? solidPaintStyle(paint, opacity) : undefined;
}

function penOf(element: SvgElement, scope: SvgScope, bounds: Bounds): StrokeStyle | undefined {
  const { style } = scope;
  const width = toUserUnits(style["stroke-width"], "stroke-width", scope);
  const paintStyle = width > 0 && paintStyleOf(element, "stroke", scope, bounds);
  if (!paintStyle) return undefined;
  scope.context.budget.spend(4 * style["stroke-dasharray"].length);
  return {
    paintStyle,
    width,
    cap: style["stroke-linecap"],
    join: style["stroke-linejoin"],
    miterLimit: Math.max(1, style["stroke-miterlimit"]),
    dashes: style["stroke-dasharray"].map((dash) => toUserUnits(dash, "stroke-dasharray", scope)),
    dashOffset: toUserUnits(style["stroke-dashoffset"], "stroke-dashoffset", scope),
  };
}

/** An element's fill and stroke. In a clip path, only the shape counts, so it is filled with white. */
export function paintStylesOf(
  element: SvgElement,
  scope: SvgScope,
  bounds: Bounds,
): Pick<PathGraphic, "fill" | "stroke"> {
  if (scope.purpose === "clip") return { fill: solidPaintStyle(fromBytes([255, 255, 255])), stroke: undefined };
  return { fill: paintStyleOf(element, "fill", scope, bounds), stroke: penOf(element, scope, bounds) };
}

/** A copy of a stroke style with its width multiplied by `scale`, and its dashes by `dashScale`. */
export function scaleStroke(strokeStyle: StrokeStyle, scale: number, dashScale = scale): StrokeStyle {
  const dashes = strokeStyle.dashes.map((dash) => dash * dashScale);
  return { ...strokeStyle, width: strokeStyle.width * scale, dashes, dashOffset: strokeStyle.dashOffset * dashScale };
}

/**
 * Applies `paint-order`. A graphic whose stroke lies under its fill becomes two graphics, and one with neither becomes none.
 */
export function applyPaintOrder<Painted extends PathGraphic | TextGraphic>(
  graphic: Painted,
  { style }: SvgScope,
): Painted[] {
  if (!graphic.fill || !graphic.stroke) return graphic.fill || graphic.stroke ? [graphic] : [];
  if (!/^(markers\s+)?stroke/.test(style["paint-order"])) return [graphic];
  return [
    { ...graphic, fill: undefined, ...(graphic.kind === "text" && { isStrokeOnly: true }) },
    { ...graphic, stroke: undefined },
  ];
}
