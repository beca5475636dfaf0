// Reads CSS's linear and radial gradients (CSS Images 4, section 3).

import type { ComputedLength } from "../../../../base/units.js";
import { split, splitWords } from "../../../../css/syntax.js";
import { MAX_STOPS } from "../../../../document/background.js";
import type { ColorStopSpec, GradientSpec } from "../../../../document/nodes.js";
import { keyword, lengthOrPercentage, parseColorValue, type ValueContext } from "../values.js";
import { angle, point } from "./geometry.js";

const ANGLES = new Map(Object.entries({ top: 0, right: 90, bottom: 180, left: 270 }));
const extent = keyword("closest-side", "closest-corner", "farthest-side", "farthest-corner");

function stopsOf(parts: readonly string[], context: ValueContext) {
  const stops: ColorStopSpec[] = [];
  let hint: ComputedLength | undefined;
  for (const part of parts) {
    const words = splitWords(part);
    const paint = words.map((word) => parseColorValue(word, context)).find(Boolean);
    const places = words.flatMap((word) => lengthOrPercentage(word, context) ?? []);
    if (places.length + Number(paint !== undefined) !== words.length || places.length > 2) return undefined;
    const previous = stops.at(-1)?.paint;
    if (!paint) {
      if (!previous || hint !== undefined || places.length !== 1) return undefined;
      [hint] = places;
      continue;
    }
    stops.push({ paint, at: places[0], hint });
    if (places.length > 1) stops.push({ paint, at: places[1] });
    hint = undefined;
  }
  if (hint !== undefined || stops.length > MAX_STOPS || stops.length === 0) return undefined;
  return stops.length === 1 ? [...stops, ...stops] : stops;
}

type GradientShape = Omit<GradientSpec, "stops">;

/** The old syntax with a prefix names the side where a gradient starts, and counts its angle anticlockwise from the right. */
function linearShape(words: readonly string[], isPrefixed: boolean, context: ValueContext): GradientShape | undefined {
  const common = { kind: "linear", center: {} } as const;
  const [first, ...rest] = words;
  if (first === undefined) return { ...common, angle: 180 };
  const stated = rest.length === 0 ? angle(first, context) : undefined;
  if (stated !== undefined) return { ...common, angle: isPrefixed ? 90 - stated : stated };
  const [one, other, more] = (isPrefixed ? words : first === "to" ? rest : []).map(
    (word) => ANGLES.get(word) ?? Number.NaN,
  );
  if (one === undefined || more !== undefined || Number.isNaN(one + (other ?? 0))) return undefined;
  const turn = isPrefixed ? 180 : 0;
  if (other === undefined) return { ...common, angle: one + turn };
  if ((one - other) % 180 === 0) return undefined;
  return { ...common, angle: (Math.abs(one - other) > 90 ? 315 : (one + other) / 2) + turn, toCorner: true };
}

function radialShape(words: readonly string[], context: ValueContext): GradientShape | undefined {
  const at = words.includes("at") ? words.indexOf("at") : words.length;
  const center = at < words.length ? point(words.slice(at + 1).join(" "), context) : {};
  const before = words.slice(0, at);
  const shape = before.map(keyword("circle", "ellipse")).find(Boolean);
  const named = before.map(extent).find(Boolean);
  const lengths = before.flatMap((word) => lengthOrPercentage(word, context) ?? []);
  if (!center || lengths.length + Number(Boolean(shape)) + Number(Boolean(named)) !== before.length) return undefined;
  const [x, y = x] = lengths;
  return { kind: shape ?? "ellipse", angle: 0, center, size: x === undefined || y === undefined ? named : { x, y } };
}

/** `value` is in lower case. */
export function gradient(value: string, context: ValueContext): GradientSpec | undefined {
  const [, prefix, repeating, kind, inside] =
    /^(-webkit-)?(repeating-)?(linear|radial)-gradient\((.*)\)$/s.exec(value) ?? [];
  if (inside === undefined) return undefined;
  const parts = split(inside, ",").map((part) => part.trim());
  const [first = ""] = parts;
  const hasHead = !splitWords(first).some((word) => parseColorValue(word, context));
  // Chromium prints every gradient in sRGB, whatever colour space it names.
  const [space = ""] = (hasHead && /\bin\s+[a-z\d-]+(?:\s+[a-z]+\s+hue)?/.exec(first)) || [];
  const words = hasHead ? splitWords(first.replace(space, "")) : [];
  const shape = kind === "linear" ? linearShape(words, prefix !== undefined, context) : radialShape(words, context);
  const stops = stopsOf(parts.slice(Number(hasHead)), context);
  return shape && stops && { ...shape, stops, repeats: repeating !== undefined };
}
