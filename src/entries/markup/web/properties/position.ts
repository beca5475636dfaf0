// The properties that move a box from its place in the flow, order it among others, transform it or cut it to a shape.

import { IDENTITY, type Matrix, rotation, scaling } from "../../../../base/matrix.js";
import { cosine, sine } from "../../../../base/trigonometry.js";
import type { ComputedLength } from "../../../../base/units.js";
import { PIXEL } from "../../../../base/units.js";
import { splitWords } from "../../../../css/syntax.js";
import type { TransformSpec } from "../../../../document/nodes.js";
import { skewing } from "../../../../document/transform.js";
import {
  either,
  inherited,
  integer,
  keyword,
  keywordProperty,
  lengthOrPercentage,
  longhand,
  number,
  type Shorthand,
  type ValueContext,
} from "../values.js";
import { clipPathProperty, clipProperty } from "./clip-shapes.js";
import { angle, CENTER, type CssPoint, functionCall, point, readAll } from "./geometry.js";
import { factor } from "./paint.js";
import { fourSides } from "./shorthands.js";

type TransformStep = TransformSpec["steps"][number];

/** What a function does to the plane of the page. With no perspective, depth changes nothing. */
function stepsOf(name: string, args: readonly string[], context: ValueContext): TransformStep[] | undefined {
  const [, kind, axis = ""] = /^(translate|scale|rotate|skew|matrix)(x|y|z|3d)?$/.exec(name) ?? [];
  const read = <Value>(reader: (value: string, context: ValueContext) => Value | undefined) =>
    (args.length > 0 && readAll(args, (each) => reader(each, context))) || [];
  /** Puts the one value of a function such as `scaleY()` on its axis. */
  const onAxes = <Value>(
    [first, second]: readonly Value[],
    none: Value,
    missing = none,
  ): [Value, Value] | undefined => {
    if (first === undefined || args.length > (axis === "3d" ? 3 : axis ? 1 : 2)) return undefined;
    if (axis === "x" || axis === "y" || axis === "z") return [axis === "x" ? first : none, axis === "y" ? first : none];
    return [first, second ?? missing];
  };
  const single = (step: TransformStep | undefined) => step && [step];
  switch (kind) {
    case "translate": {
      const both = onAxes(read(lengthOrPercentage), 0);
      return single(both && { x: both[0], y: both[1] });
    }
    case "scale": {
      const factors = read(factor);
      const both = onAxes(factors, 1, factors[0]);
      return single(both && scaling(...both));
    }
    case "skew": {
      const both = onAxes(read(angle), 0);
      return single(both && skewing(...both));
    }
    case "rotate": {
      const degrees = angle(args.at(-1) ?? "", context);
      const direction = axis === "3d" ? args.slice(0, -1) : [axis === "x", axis === "y", axis === "z" || !axis];
      const [x, y, z, more] = direction.map(Number);
      if (degrees === undefined || x === undefined || y === undefined || z === undefined || more !== undefined)
        return undefined;
      return single(args.length === (axis === "3d" ? 4 : 1) ? turning(x, y, z, degrees) : undefined);
    }
    case "matrix": {
      const all = read(number);
      const flat = axis === "3d" && all.length === 16 ? [0, 1, 4, 5, 12, 13].map((at) => all[at] ?? 0) : all;
      const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = flat;
      return flat.length === 6
        ? [{ x: Math.round(e * PIXEL), y: Math.round(f * PIXEL) }, [a, b, c, d, 0, 0]]
        : undefined;
    }
    default:
      return undefined;
  }
}

/** A rotation about an axis in space, as it is seen from the front. */
function turning(x: number, y: number, z: number, degrees: number): Matrix | undefined {
  const length = Math.sqrt(x * x + y * y + z * z);
  if (!(length > 0)) return length === 0 ? IDENTITY : undefined;
  if (x === 0 && y === 0) return rotation(Math.sign(z) * degrees);
  const [u, v, cos, sin] = [x / length, y / length, cosine(degrees), (sine(degrees) * z) / length];
  return [cos + u * u * (1 - cos), u * v * (1 - cos) + sin, u * v * (1 - cos) - sin, cos + v * v * (1 - cos), 0, 0];
}

const MAX_TRANSFORM_FUNCTIONS = 64;

function transformList(value: string, context: ValueContext): TransformStep[] | undefined {
  // Minifiers leave out the spaces between functions.
  const calls = splitWords(value.replace(/\)(?=[a-z])/g, ") "));
  if (calls.length > MAX_TRANSFORM_FUNCTIONS) return undefined;
  return readAll(calls, (text) => {
    const call = functionCall(text);
    return call && stepsOf(call.name, call.args, context);
  })?.flat();
}

/** "none" is no steps, and any other value has at least one. */
const transformProperty = (read: (value: string, context: ValueContext) => TransformStep[] | undefined) =>
  longhand<readonly TransformStep[]>([], (value, context) => (value === "none" ? [] : read(value, context)));

/** `translate` and `scale` take the arguments of the functions of those names. */
const asFunction = (name: string) =>
  transformProperty((value, context) => {
    const args = splitWords(value);
    return stepsOf(args.length === 3 ? `${name}3d` : name, args, context);
  });

const rotate = transformProperty((value, context) => {
  const args = splitWords(value);
  if (args.length === 2) return stepsOf(`rotate${args[0]}`, args.slice(1), context);
  return stepsOf(args.length === 4 ? "rotate3d" : "rotate", args, context);
});

const [MIN_ZOOM, MAX_ZOOM] = [0.01, 100];

function zoom(value: string, context: ValueContext, ofParent: number): number | undefined {
  const own = value === "normal" ? 1 : factor(value, context);
  return own === undefined || own < 0 ? undefined : Math.max(MIN_ZOOM, Math.min(MAX_ZOOM, ofParent * (own || 1)));
}

type WritingMode = "horizontal-tb" | "vertical-rl" | "vertical-lr" | "sideways-lr";

const WRITING_MODES = new Map<string, WritingMode>([
  ...["horizontal-tb", "lr", "lr-tb", "rl", "rl-tb"].map((name) => [name, "horizontal-tb"] as const),
  ...["vertical-rl", "sideways-rl", "tb", "tb-rl"].map((name) => [name, "vertical-rl"] as const),
  ["vertical-lr", "vertical-lr"],
  ["sideways-lr", "sideways-lr"],
]);

const offset = longhand<ComputedLength | "auto">("auto", either(keyword("auto"), lengthOrPercentage));

export const POSITION_LONGHANDS = {
  position: keywordProperty("static", "relative", "absolute", "fixed", "sticky"),
  top: offset,
  right: offset,
  bottom: offset,
  left: offset,
  zIndex: longhand<number | "auto">("auto", either(keyword("auto"), integer)),
  isolation: keywordProperty("auto", "isolate"),
  transform: transformProperty(transformList),
  translate: asFunction("translate"),
  rotate,
  scale: asFunction("scale"),
  transformOrigin: longhand<CssPoint>(CENTER, (value, context) =>
    point(splitWords(value).slice(0, 2).join(" "), context),
  ),
  /** The product of its own and those of its ancestors. ../zoom.ts applies it. */
  zoom: inherited(longhand<number>(1, zoom)),
  /** Unlike in CSS it is not inherited, since all that is in a box turns with it. */
  writingMode: longhand<WritingMode>("horizontal-tb", (value) => WRITING_MODES.get(value)),
  clip: clipProperty,
  clipPath: clipPathProperty,
};

export const POSITION_SHORTHANDS: Record<string, Shorthand> = { inset: fourSides("*") };
