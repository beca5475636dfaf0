// Reads a filter as a stack of layers, each of which is the element itself or a patch of one colour. That covers
// <feDropShadow>, `drop-shadow()`, and the chains of primitives that editors write for shadows, glows and outlines.

import { type Bounds, intersectBounds, transformBounds } from "../../../base/geometry.js";
import { compose, invert } from "../../../base/matrix.js";
import { OPAQUE } from "../../../base/paint.js";
import { fromLinear, toLinear } from "../../../css/color-spaces.js";
import { splitWords } from "../../../css/syntax.js";
import { BLEND_MODES, type BlendMode } from "../../../frame/drawing.js";
import { parseNumbers } from "../../path-data.js";
import { clampToUnit, rgbOf } from "../color-space.js";
import { readSvgColor, type SvgColor } from "../properties.js";
import { findReferenced, type SvgScope } from "../scope.js";
import { percent, readLength, readUrl, resolveLength } from "../values.js";
import { boundsOfRect, readRect, scopeForUnits } from "../viewport.js";
import type { SvgElement } from "../xml.js";
import {
  type AlphaStep,
  blurred,
  combined,
  flood,
  isFlood,
  moved,
  SOURCE_ALPHA,
  scaled,
  type Weights,
  widened,
} from "./alpha-steps.js";

/** Red, green and blue in sRGB, from 0 to 1. */
type Rgb = readonly number[];

export interface FilterLayer {
  /** Undefined for the element itself. */
  readonly patch: { readonly rgb: Rgb; readonly alpha: AlphaStep } | undefined;
  readonly blend: BlendMode;
}

/** What is known of the element that a filter applies to. */
export interface FilterSource {
  /** Its colour, if it has only one. */
  readonly rgb: Rgb | undefined;
  /** Whether each of its points is either opaque or wholly transparent. */
  readonly isSolid: boolean;
  readonly bounds: Bounds;
}

/** The result of a primitive. */
interface FilterImage {
  readonly alpha: AlphaStep;
  /** Its colour, if it has only one. */
  readonly rgb: Rgb | undefined;
  /** From the bottom up. Undefined if it is no stack of layers, such as a blurred photograph. Its alpha is still of use. */
  readonly layers: readonly FilterLayer[] | undefined;
  /** Set if this is `whole` with the element's shape cut out of it. */
  readonly whole?: FilterImage;
}

/** A longer filter is no shadow. Figma writes seven primitives for each of an element's shadows. */
const MAX_PRIMITIVES = 64;
const MAX_LAYERS = 12;
const MAX_STEPS = 64;
const UNKNOWN_INPUT = /^(Background(Image|Alpha)|(Fill|Stroke)Paint)$/;
const BLACK_RGB = [0, 0, 0];

const OVER: Weights = [-1, 1, 1, 0];
const INSIDE: Weights = [1, 0, 0, 0];
const OUTSIDE: Weights = [-1, 1, 0, 0];

function patchOf(rgb: Rgb | undefined, alpha: AlphaStep): FilterImage {
  if (alpha.peak === 0) return { alpha: flood(0), rgb: BLACK_RGB, layers: [] };
  return { alpha, rgb, layers: rgb && [{ patch: { rgb, alpha }, blend: "normal" }] };
}

const commonColor = ({ rgb }: FilterImage, other: FilterImage) => (rgb?.join() === other.rgb?.join() ? rgb : undefined);

export const numbersOf = ({ attributes }: SvgElement, ...names: string[]) =>
  names.flatMap((name) => parseNumbers(attributes[name] ?? "") ?? []);

class LayerReader {
  constructor(
    private readonly source: FilterSource,
    private readonly scope: SvgScope,
  ) {}

  private stack(top: FilterImage, bottom: FilterImage, blend: BlendMode = "normal"): FilterImage {
    this.scope.context.budget.spend(10);
    if (bottom.layers?.length === 0) return top;
    if (top.layers?.length === 0) return bottom;
    // A solid element hides the hole that was cut for it. Without the hole, no light seam can show along its edge.
    const hidesHole = this.source.isSolid && blend === "normal" && top.layers?.some(({ patch }) => !patch);
    const under = (hidesHole && bottom.whole) || bottom;
    const isStack =
      top.layers?.every((layer) => layer.blend === "normal") && (blend === "normal" || top.layers.length === 1);
    const layers = isStack && under.layers?.concat(top.layers?.map((layer) => ({ ...layer, blend })) ?? []);
    return {
      alpha: combined(top.alpha, under.alpha, OVER),
      rgb: blend === "normal" ? commonColor(top, under) : undefined,
      layers: layers && layers.length <= MAX_LAYERS ? layers : undefined,
      ...((top.whole ?? under.whole) && { whole: this.stack(top.whole ?? top, under.whole ?? under, blend) }),
    };
  }

  private withAlpha(input: FilterImage, alpha: AlphaStep): FilterImage {
    return alpha === input.alpha ? input : patchOf(input.rgb, alpha);
  }

  private patchIn(color: SvgColor, opacity: number, alpha: AlphaStep, { color: current } = this.scope.style) {
    const paint = color === "currentcolor" ? current : color;
    return patchOf(rgbOf(paint), scaled(alpha, (opacity * paint.alpha) / OPAQUE));
  }

  private composite(primitive: SvgElement, top: FilterImage, bottom: FilterImage): FilterImage | undefined {
    const { operator = "over" } = primitive.attributes;
    const weighted = (weights: Weights, rgb = top.rgb) => patchOf(rgb, combined(top.alpha, bottom.alpha, weights));
    if (operator === "over") return this.stack(top, bottom);
    if (operator === "in") return weighted(INSIDE);
    if (operator === "out") return { ...weighted(OUTSIDE), ...(bottom.alpha === SOURCE_ALPHA && { whole: top }) };
    if (operator === "atop") return { ...this.stack(weighted(INSIDE), bottom), alpha: bottom.alpha };
    if (operator !== "arithmetic") return undefined;
    const weight = (name: string) => numbersOf(primitive, name)[0] ?? 0;
    const alpha = combined(top.alpha, bottom.alpha, [weight("k1"), weight("k2"), weight("k3"), weight("k4")]);
    return patchOf(weight("k1") === 0 && weight("k4") === 0 ? commonColor(top, bottom) : undefined, alpha);
  }

  private colorMatrix(primitive: SvgElement, input: FilterImage): FilterImage | undefined {
    const values = numbersOf(primitive, "values");
    if ((primitive.attributes.type ?? "matrix") !== "matrix" || values.length !== 20) return undefined;
    const isLinear = /^linear/.test(
      this.scope.context.cascade.styleAtDefinition(primitive)["color-interpolation-filters"],
    );
    const known = input.rgb?.map((channel) => (isLinear ? toLinear(channel) : channel));
    // A row's result without the part that comes from alpha. It is NaN if that depends on a colour that is not known.
    const [red = 0, green = 0, blue = 0, intercept = 0] = [0, 5, 10, 15].map((row) =>
      values
        .slice(row, row + 3)
        .reduce((sum, weight, at) => sum + (weight && weight * (known?.[at] ?? Number.NaN)), values[row + 4] ?? 0),
    );
    if (Number.isNaN(intercept)) return undefined;
    const isOneColor = !Number.isNaN(red + green + blue) && [3, 8, 13].every((at) => values[at] === 0);
    const rgb = isOneColor
      ? [red, green, blue].map(clampToUnit).map((each) => (isLinear ? fromLinear(each) : each))
      : undefined;
    const slope = values[18] ?? 1;
    // Figma multiplies the opacity by 127, which changes nothing in a solid element.
    const staysSolid = this.source.isSolid && input.alpha === SOURCE_ALPHA && slope > 1 && intercept === 0;
    const image = patchOf(rgb, staysSolid ? input.alpha : scaled(input.alpha, slope, intercept));
    const whole = input.whole && intercept === 0 && this.colorMatrix(primitive, input.whole);
    return whole ? { ...image, whole } : image;
  }

  private componentTransfer({ children }: SvgElement, input: FilterImage): FilterImage | undefined {
    const [only, second] = children.filter(({ attributes: { type = "identity" } }) => type !== "identity");
    if (!only) return input;
    if (second || only.name !== "feFuncA") return undefined;
    const [from = 0, to, third] = numbersOf(only, "tableValues");
    if (only.attributes.type === "table" && to !== undefined && third === undefined)
      return this.withAlpha(input, scaled(input.alpha, to - from, from));
    const [[slope = 1], [intercept = 0]] = [numbersOf(only, "slope"), numbersOf(only, "intercept")];
    return only.attributes.type === "linear" ? this.withAlpha(input, scaled(input.alpha, slope, intercept)) : undefined;
  }

  /** `unit` is the size of the primitive's lengths in user units, across and down. */
  private primitive(
    primitive: SvgElement,
    imageOf: (name: string | undefined) => FilterImage,
    unit: readonly [number, number],
  ): FilterImage | undefined {
    const { name, attributes, children } = primitive;
    const input = imageOf(attributes.in);
    const inUnits = (x: number, y: number) => [x * unit[0], y * unit[1]] as const;
    const pair = (attribute: string, fallback = 0) => {
      const [x = fallback, y = x] = numbersOf(primitive, attribute);
      return inUnits(x, y);
    };
    const offset = (fallback: number) =>
      inUnits(numbersOf(primitive, "dx")[0] ?? fallback, numbersOf(primitive, "dy")[0] ?? fallback);
    const flooded = (alpha: AlphaStep) => {
      const style = this.scope.context.cascade.styleAtDefinition(primitive);
      return this.patchIn(style["flood-color"], style["flood-opacity"], alpha, style);
    };
    switch (name) {
      case "feDropShadow":
        return this.stack(input, flooded(moved(blurred(input.alpha, ...pair("stdDeviation", 2)), ...offset(2))));
      case "feFlood":
        return flooded(flood(1));
      case "feGaussianBlur":
        return this.withAlpha(input, blurred(input.alpha, ...pair("stdDeviation")));
      case "feOffset":
        return this.withAlpha(input, moved(input.alpha, ...offset(0)));
      case "feMorphology": {
        const [[x, y], sign] = [pair("radius"), attributes.operator === "dilate" ? 1 : -1];
        return Math.min(x, y) < 0 ? input : this.withAlpha(input, widened(input.alpha, sign * x, sign * y));
      }
      case "feColorMatrix":
        return this.colorMatrix(primitive, input);
      case "feComponentTransfer":
        return this.componentTransfer(primitive, input);
      case "feComposite":
        return this.composite(primitive, input, imageOf(attributes.in2));
      case "feBlend":
        return this.stack(input, imageOf(attributes.in2), blendModeOf(primitive));
      case "feMerge":
        if (children.length > MAX_LAYERS) return undefined;
        return children.reduce(
          (all, node) => this.stack(imageOf(node.attributes.in), all),
          patchOf(undefined, flood(0)),
        );
      default:
        return undefined;
    }
  }

  definition(filter: SvgElement, input: FilterImage): FilterImage | undefined {
    const [left, top, right, bottom] = this.source.bounds;
    const isRelative = filter.attributes.primitiveUnits === "objectBoundingBox";
    const unit = isRelative ? ([right - left, bottom - top] as const) : ([1, 1] as const);
    const primitives = filter.children.filter(({ name }) => name.startsWith("fe"));
    if (primitives.length === 0 || primitives.length > MAX_PRIMITIVES) return undefined;
    const images = new Map<string | undefined, FilterImage>([
      ["SourceGraphic", input],
      ["SourceAlpha", patchOf(BLACK_RGB, input.alpha)],
    ]);
    let last = input;
    for (const primitive of primitives) {
      const { attributes } = primitive;
      this.scope.context.budget.spend(20 + Object.values(attributes).join("").length);
      if ([attributes.in, attributes.in2].some((name) => UNKNOWN_INPUT.test(name ?? ""))) return undefined;
      // A primitive may have a region of its own, and the usual one is all of the filter's.
      const hasRegion = ["x", "y", "width", "height"].some((name) => !/^(0%?|100%)$/.test(attributes[name] ?? "0"));
      const previous = last;
      const image = hasRegion ? undefined : this.primitive(primitive, (name) => images.get(name) ?? previous, unit);
      if (!image) return undefined;
      last = image;
      if (attributes.result) images.set(attributes.result, image);
    }
    return last;
  }

  /** Reads `blur(3px)` or `drop-shadow(1px 2px 3px gray)`. In both, the 3px is the standard deviation. */
  cssFunction(text: string, input: FilterImage): FilterImage | undefined {
    const [, name, list = ""] = /^(blur|drop-shadow)\((.*)\)$/s.exec(text.toLowerCase()) ?? [];
    const words = splitWords(list);
    const lengths = words.flatMap((word) => readLength(word) ?? []);
    const [x, y, deviation = 0] = lengths.map((length) => resolveLength(length, 0, this.scope.style["font-size"]));
    if (name === "blur" && x !== undefined) return this.withAlpha(input, blurred(input.alpha, x, x));
    const color = readSvgColor(words.find((word) => !readLength(word)) ?? "currentcolor");
    if (x === undefined || y === undefined || !color) return undefined;
    return this.stack(input, this.patchIn(color, 1, moved(blurred(input.alpha, deviation, deviation), x, y)));
  }
}

export const blendModeOf = ({ attributes }: SvgElement) => BLEND_MODES.find((mode) => mode === attributes.mode);

/** The area in user space outside which a filter shows nothing. */
function regionOf(filter: SvgElement, scope: SvgScope, bounds: Bounds): Bounds | undefined {
  const units = scopeForUnits(scope, filter, "filterUnits", "object", bounds);
  const rect = units && readRect(units, () => filter, percent(-10), percent(120));
  return rect && transformBounds(boundsOfRect(rect), compose(invert(scope.transform), units.transform));
}

export interface LayeredFilter {
  /** From the bottom up. The element is at most one of them. */
  readonly layers: readonly FilterLayer[];
  /** In user space. A CSS function has none. */
  readonly region: Bounds | undefined;
}

/** The `filter` property in `scope` as layers, or undefined if it does anything else. */
export function readLayers(source: FilterSource, scope: SvgScope): LayeredFilter | undefined {
  const reader = new LayerReader(source, scope);
  let image: FilterImage | undefined = {
    alpha: SOURCE_ALPHA,
    rgb: source.rgb,
    layers: [{ patch: undefined, blend: "normal" }],
  };
  let region: Bounds | undefined;
  for (const text of splitWords(scope.style.filter)) {
    const filter = findReferenced(scope.context, readUrl(text)?.[0] ?? "", "filter");
    const own = filter && regionOf(filter, scope, source.bounds);
    if (own) region = intersectBounds(own, region ?? own);
    image = filter ? own && reader.definition(filter, image) : reader.cssFunction(text, image);
    if (!image?.layers) return undefined;
  }
  const { layers = [] } = image;
  const isSimple = layers.every(({ patch }) => !patch || isFlood(patch.alpha) || patch.alpha.count <= MAX_STEPS);
  return isSimple && layers.filter(({ patch }) => !patch).length <= 1 ? { layers, region } : undefined;
}
