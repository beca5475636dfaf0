// Reads `clip` and the basic shapes of `clip-path` (CSS Shapes 1, section 3.1). Each keeps its text beside its shape.

import { distance } from "../../../../base/trigonometry.js";
import { type ComputedLength, resolvePercent } from "../../../../base/units.js";
import { toFourSides } from "../../../../css/shorthands.js";
import { split, splitWords } from "../../../../css/syntax.js";
import type { ClipPathSpec } from "../../../../document/nodes.js";
import { MAX_CLIP_POINTS } from "../../../../document/transform.js";
import { type Corners, type EllipticalRadius, insetRect, mapCorners } from "../../../../frame/corners.js";
import { either, keyword, length, lengthOrPercentage, longhand, type ValueContext } from "../values.js";
import { CENTER, type CssPoint, cornerRadius, cornerTexts, functionCall, point, readAll } from "./geometry.js";

export interface CssClip {
  readonly text: string;
  readonly shape: ClipPathSpec | undefined;
}

export const toEllipticalRadius = (corners: Corners<CssPoint>): EllipticalRadius => ({
  across: mapCorners(corners, ({ x }) => x),
  down: mapCorners(corners, ({ y }) => y),
});

function inset(text: string, context: ValueContext): ClipPathSpec | undefined {
  const [offsets = "", corners = "0"] = text.split(" round ");
  const lengths = readAll(splitWords(offsets), (word) => lengthOrPercentage(word, context));
  const [a, b, c, d] = readAll(cornerTexts(corners) ?? [], (each) => cornerRadius(each, context)) ?? [];
  if (!lengths || !a || !b || !c || !d) return undefined;
  const { top, right, bottom, left } = toFourSides<ComputedLength>(lengths, 0);
  return (width, height) => ({
    rect: insetRect(
      { x: 0, y: 0, width, height },
      {
        top: resolvePercent(top, height),
        right: resolvePercent(right, width),
        bottom: resolvePercent(bottom, height),
        left: resolvePercent(left, width),
      },
    ),
    radius: toEllipticalRadius([a, b, c, d]),
  });
}

const shapeRadius = either(keyword("closest-side", "farthest-side"), lengthOrPercentage);

function ellipse(text: string, isCircle: boolean, context: ValueContext): ClipPathSpec | undefined {
  const [sizes = "", place] = text.split(/(?:^| )at /);
  const center = place === undefined ? CENTER : point(place, context);
  const radii = readAll(splitWords(sizes), (word) => shapeRadius(word, context));
  if (!center || !radii) return undefined;
  return (width, height) => {
    const [x, y] = [resolvePercent(center.x, width), resolvePercent(center.y, height)];
    const radiusOf = (stated: (typeof radii)[number] | undefined, size: number, sides: readonly number[]) =>
      stated === undefined || typeof stated === "string"
        ? Math[stated === "farthest-side" ? "max" : "min"](...sides.map(Math.abs))
        : Math.max(0, resolvePercent(stated, size));
    const across = isCircle
      ? radiusOf(radii[0], distance(width, height) / Math.sqrt(2), [x, width - x, y, height - y])
      : radiusOf(radii[0], width, [x, width - x]);
    const down = isCircle ? across : radiusOf(radii[1], height, [y, height - y]);
    const rect = { x: x - across, y: y - down, width: 2 * across, height: 2 * down };
    return { rect, radius: toEllipticalRadius([CENTER, CENTER, CENTER, CENTER]) };
  };
}

function polygon(args: readonly string[], context: ValueContext): ClipPathSpec | undefined {
  const points = readAll(args[0] === "nonzero" ? args.slice(1) : args, (each) => point(each, context));
  if (!points || points.length === 0 || points.length > MAX_CLIP_POINTS) return undefined;
  return (width, height) => ({
    polygon: points.map(({ x, y }) => [resolvePercent(x, width), resolvePercent(y, height)]),
  });
}

function basicShape(value: string, context: ValueContext): ClipPathSpec | undefined {
  const { name, args = [] } = functionCall(value.replace(/ ?border-box ?/, "")) ?? {};
  const [text = ""] = args;
  if (name === "polygon") return polygon(args, context);
  if (name === "circle" || name === "ellipse") return ellipse(text, name === "circle", context);
  return name === "inset" ? inset(text, context) : undefined;
}

function clipRectangle(value: string, context: ValueContext): ClipPathSpec | undefined {
  const { name, args = [] } = functionCall(value) ?? {};
  const edges = readAll(split(args.join(" "), " "), (word) => (word === "auto" ? word : length(word, context)));
  if (name !== "rect" || edges?.length !== 4) return undefined;
  const [y = 0, right, bottom, x = 0] = edges.map((edge) => (edge === "auto" ? undefined : edge));
  return (width, height) => ({
    rect: { x, y, width: Math.max(0, (right ?? width) - x), height: Math.max(0, (bottom ?? height) - y) },
  });
}

const shapeProperty = (none: string, read: typeof basicShape) =>
  longhand<CssClip>({ text: none, shape: undefined }, (text, context) => {
    const shape = read(text, context);
    return shape || text === none ? { text, shape } : undefined;
  });

export const clipProperty = shapeProperty("auto", clipRectangle);
export const clipPathProperty = shapeProperty("none", basicShape);
