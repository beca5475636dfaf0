// Paint servers: gradients and patterns.

import { type Bounds, type Point, scaleOf } from "../../base/geometry.js";
import { IDENTITY, scaling, translation } from "../../base/matrix.js";
import { OPAQUE, type Paint } from "../../base/paint.js";
import { distance } from "../../base/trigonometry.js";
import { fromBytes } from "../../document/color.js";
import type { Ink, Stop } from "../../frame/drawing.js";
import type { Style } from "./cascade.js";
import type { Tint } from "./properties.js";
import {
  attribute,
  following,
  lengthIn,
  reportBrokenReference,
  type Scope,
  scopeOf,
  target,
  transformed,
} from "./scope.js";
import { percent, px, readShare, readTransform } from "./values.js";
import { hasArea, rectIn, unitsOf, viewBoxOf, viewOf } from "./viewport.js";
import type { Element } from "./xml.js";

type Source = Ink["source"];

export const GRADIENTS = ["linearGradient", "radialGradient"];

/** In red, green and blue from 0 to 255. Only the caller's `color` can be in inks. */
function bytesOf({ channels }: Paint): number[] {
  const black = channels[3];
  const shares = channels.slice(0, 3).map((channel) => channel / OPAQUE);
  return shares.map((share) => 255 * (black === undefined ? share : (1 - share) * (1 - black / OPAQUE)));
}

/** PDF weighs the colours of a mask differently from SVG, so they are turned to grey here. */
export function colorOf(tint: Tint, style: Style, { purpose }: Scope): Paint {
  const paint = tint === "currentcolor" ? style.color : tint;
  if (purpose !== "luminance") return paint;
  const [red = 0, green = 0, blue = 0] = bytesOf(paint);
  const grey = 0.2125 * red + 0.7154 * green + 0.0721 * blue;
  return fromBytes([grey, grey, grey, (paint.alpha * 255) / OPAQUE].map(Math.round));
}

/** A server, and then those that it takes what it lacks from. */
function lineageOf(server: Element, { reading }: Scope): Element[] {
  const kinds = server.name === "pattern" ? ["pattern"] : GRADIENTS;
  const lineage = [server];
  for (let last = server; last.href; ) {
    const next = target(reading, last.href, ...kinds);
    if (!next) {
      reportBrokenReference(reading, last, last.href);
      break;
    }
    if (lineage.includes(next))
      throw reading.ledger.fault(next, `a <${next.name}> refers to itself`, "break the cycle.");
    reading.ledger.checkDepth(next, lineage.push(next));
    reading.ledger.spend(50);
    last = next;
  }
  return lineage;
}

type Holder = (name: string) => Element;

function stopsOf(owner: Element, scope: Scope): Stop[] {
  const { cascade, ledger } = scope.reading;
  // Each use of a gradient may write all its stops.
  ledger.spend(40 * owner.children.length);
  let offset = 0;
  return owner.children
    .filter((child) => child.name === "stop")
    .map((stop) => {
      const style = cascade.styleInPlace(stop);
      const paint = colorOf(style["stop-color"], style, scope);
      const alpha = (paint.alpha * style["stop-opacity"] * 255) / OPAQUE;
      // Offsets that differ must still differ when they are printed.
      offset = Math.max(offset, Math.round((attribute(stop, "offset", ledger, readShare) ?? 0) * 1e5) / 1e5);
      return { offset, paint: fromBytes([...bytesOf(paint), alpha].map(Math.round)) };
    });
}

function circlesOf(holder: Holder, space: Scope) {
  const read = (name: string, usual = percent(50)) => lengthIn(space, holder(name), name, usual);
  const [x, y, radius] = [read("cx"), read("cy"), read("r")];
  const from: Point = [read("fx", px(x)), read("fy", px(y))];
  const to: Point = [x, y];
  const radii = [Math.max(0, read("fr", px(0))), radius] as const;
  return radius > 0 && radius !== radii[0] ? { from, to, radii } : undefined;
}

function axisOf(holder: Holder, space: Scope) {
  const read = (name: string, usual = px(0)) => lengthIn(space, holder(name), name, usual);
  const from: Point = [read("x1"), read("y1")];
  const to: Point = [read("x2", percent(100)), read("y2")];
  return distance(to[0] - from[0], to[1] - from[1]) > 1e-9 ? { from, to, radii: undefined } : undefined;
}

function gradient(server: Element, owner: Element, holder: Holder, scope: Scope, bounds: Bounds): Source | undefined {
  const { ledger } = scope.reading;
  const given = stopsOf(owner, scope);
  const [first, last] = [given[0], given.at(-1)];
  if (!first || !last) return undefined;
  const units = unitsOf(scope, holder("gradientUnits"), "gradientUnits", "object", bounds);
  if (!units) return undefined;
  const matrix = attribute(holder("gradientTransform"), "gradientTransform", ledger, readTransform);
  const { transform } = transformed(units, matrix ?? IDENTITY, server);
  const course = server.name === "radialGradient" ? circlesOf(holder, units) : axisOf(holder, units);
  if (!course || first === last || scaleOf(transform) < 1e-9) return { kind: "color", paint: last.paint };
  const method = holder("spreadMethod").attributes.spreadMethod;
  const spread = method === "repeat" || method === "reflect" ? method : "pad";
  if (spread !== "pad") ledger.spend(2000);
  const stops = [...(first.offset > 0 ? [{ ...first, offset: 0 }] : []), ...given];
  if (last.offset < 1) stops.push({ ...last, offset: 1 });
  return { kind: "gradient", ...course, stops, spread, transform };
}

/** A finer tile than this, in the drawing's units, is beyond what readers can draw in good time. */
const SMALLEST_TILE = 0.01;

function pattern(server: Element, owner: Element, holder: Holder, scope: Scope, bounds: Bounds): Source | undefined {
  const { reading } = scope;
  const { ledger } = reading;
  const user = { ...scopeOf(owner, scope), transform: IDENTITY };
  const units = unitsOf(user, holder("patternUnits"), "patternUnits", "object", bounds);
  const content = unitsOf(user, holder("patternContentUnits"), "patternContentUnits", "user", bounds);
  if (!units || !content) return undefined;
  const [wide, , , tall, left, top] = units.transform;
  const given = rectIn(units, holder, px(0), px(0));
  const box = { x: 0, y: 0, width: given.width * wide, height: given.height * tall };
  if (!hasArea(box)) return undefined;

  const matrix = attribute(holder("patternTransform"), "patternTransform", ledger, readTransform) ?? IDENTITY;
  const placed = transformed(
    transformed(scope, matrix, server),
    translation(left + given.x * wide, top + given.y * tall),
    server,
  );
  // The tile's space has the drawing's scale, so that its marks are written as finely as all others.
  const scale = scaleOf(placed.transform);
  const [width, height] = [box.width * scale, box.height * scale];
  if (Math.min(width, height) < SMALLEST_TILE) {
    ledger.lose(server, "a pattern with too small a tile", "enlarge it");
    return undefined;
  }
  const inner = viewBoxOf(holder("viewBox"), ledger)
    ? viewOf(holder("viewBox"), box, ledger).matrix
    : scaling(content.transform[0], content.transform[3]);
  const tile = transformed({ ...user, transform: scaling(scale) }, inner, server);
  const { marks } = following(reading, owner, () => reading.drawChildren(owner, tile));
  const { transform } = transformed(placed, scaling(1 / scale), server);
  return marks.length > 0 ? { kind: "tile", width, height, marks, transform } : undefined;
}

/** Undefined if it paints nothing on an object with these bounds. */
export function serve(server: Element, scope: Scope, bounds: Bounds): Source | undefined {
  const lineage = lineageOf(server, scope);
  const holder: Holder = (name) => lineage.find((each) => each.attributes[name] !== undefined) ?? server;
  const isContent = ({ name }: Element) =>
    server.name === "pattern" ? !/^(title|desc|metadata)$/.test(name) : name === "stop";
  const owner = lineage.find((each) => each.children.some(isContent)) ?? server;
  // A pattern's content may inherit that very pattern as its fill.
  if (scope.reading.open.has(owner)) return undefined;
  return (server.name === "pattern" ? pattern : gradient)(server, owner, holder, scope, bounds);
}
