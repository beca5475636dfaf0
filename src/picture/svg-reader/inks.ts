// An element's fill and stroke.

import type { Bounds } from "../../base/geometry.js";
import { fromBytes } from "../../document/color.js";
import type { Ink, Lettering, Pen, Shape } from "../../frame/drawing.js";
import { solid } from "../marks.js";
import { brokenReference, inUserUnits, type Scope, target } from "./scope.js";
import { colorOf, GRADIENTS, serve } from "./servers.js";
import type { Element } from "./xml.js";

function inkOf(element: Element, use: "fill" | "stroke", scope: Scope, bounds: Bounds): Ink | undefined {
  const { style, reading } = scope;
  const opacity = style[use === "fill" ? "fill-opacity" : "stroke-opacity"];
  let brush = style[use];
  if (opacity === 0) return undefined;
  if (typeof brush === "object" && "url" in brush) {
    const server = target(reading, brush.url, "pattern", ...GRADIENTS);
    const source = server && serve(server, scope, bounds);
    if (source) return { source, opacity };
    // A browser too paints nothing for an id that is missing, but it would fetch a server from outside.
    if (!server && !brush.fallback && !brush.url.startsWith("#"))
      reading.ledger.lose(element, brokenReference(brush.url), "copy it into the SVG");
    else if (!server) reading.ledger.ignore(element, brokenReference(brush.url));
    brush = brush.fallback ?? "none";
  }
  if (brush === "none") return undefined;
  if (brush === "context-fill" || brush === "context-stroke") {
    const ink = scope.context?.[brush];
    if (ink?.source.kind === "gradient") reading.ledger.spend(40 * ink.source.stops.length);
    return ink && { source: ink.source, opacity };
  }
  const paint = colorOf(brush, style, scope);
  return paint.alpha > 0 ? solid(paint, opacity) : undefined;
}

function penOf(element: Element, scope: Scope, bounds: Bounds): Pen | undefined {
  const { style } = scope;
  const width = inUserUnits(style["stroke-width"], "stroke-width", scope);
  const ink = width > 0 && inkOf(element, "stroke", scope, bounds);
  if (!ink) return undefined;
  scope.reading.ledger.spend(4 * style["stroke-dasharray"].length);
  return {
    ink,
    width,
    cap: style["stroke-linecap"],
    join: style["stroke-linejoin"],
    miterLimit: Math.max(1, style["stroke-miterlimit"]),
    dashes: style["stroke-dasharray"].map((dash) => inUserUnits(dash, "stroke-dasharray", scope)),
    dashOffset: inUserUnits(style["stroke-dashoffset"], "stroke-dashoffset", scope),
  };
}

export function inksOf(element: Element, scope: Scope, bounds: Bounds): Pick<Shape, "fill" | "stroke"> {
  if (scope.purpose === "clip") return { fill: solid(fromBytes([255, 255, 255])), stroke: undefined };
  return { fill: inkOf(element, "fill", scope, bounds), stroke: penOf(element, scope, bounds) };
}

/** A pen whose lengths are `by` times as long, and whose dashes `dashesBy` times. */
export function scaledPen(pen: Pen, by: number, dashesBy = by): Pen {
  const dashes = pen.dashes.map((dash) => dash * dashesBy);
  return { ...pen, width: pen.width * by, dashes, dashOffset: pen.dashOffset * dashesBy };
}

/** A mark as it is painted: not at all, at once, or its stroke first. */
export function inPaintOrder<Painted extends Shape | Lettering>(mark: Painted, { style }: Scope): Painted[] {
  if (!mark.fill || !mark.stroke) return mark.fill || mark.stroke ? [mark] : [];
  if (!/^(markers\s+)?stroke/.test(style["paint-order"])) return [mark];
  return [
    { ...mark, fill: undefined, ...(mark.kind === "text" && { echo: true }) },
    { ...mark, stroke: undefined },
  ];
}
