// The option `background`: a colour, a gradient, a picture, or layers of them.

import {
  boolean,
  type Check,
  fields,
  invalid,
  isRecord,
  listOf,
  mismatch,
  numberFrom,
  oneOf,
  required,
} from "../base/check.js";
import type { Paint } from "../base/paint.js";
import { childPath } from "../base/path.js";
import { type Color, color } from "./color.js";
import { type Length, length, signedLength } from "./length.js";
import {
  type BackgroundBox,
  type BackgroundImage,
  type BackgroundLayerSpec,
  type BackgroundRepeat,
  BRAND,
  type ColorStopSpec,
  type GradientSpec,
  type PictureNode,
} from "./nodes.js";
import { type BoxPoint, boxPoint } from "./transform.js";

/** A colour, or a colour and its place along the gradient. Colours with no place are spread evenly. */
export type ColorStop = Color | { readonly color: Color; readonly at?: Length };

/** As CSS's `linear-gradient()`. */
export interface LinearGradient {
  readonly gradient: "linear";
  readonly stops: readonly ColorStop[];
  /** Its direction as in CSS, in degrees clockwise from upwards. So 90 runs to the right, and the default of 180 down. */
  readonly angle?: number;
  /** Repeats the colours from the first stop to the last. */
  readonly repeat?: boolean;
}

/** As CSS's `radial-gradient()`. It reaches the farthest corner. */
export interface RadialGradient {
  readonly gradient: "radial";
  readonly stops: readonly ColorStop[];
  /** The default is "ellipse". */
  readonly shape?: "ellipse" | "circle";
  /** From the box's top left corner. Each is "50%" by default. */
  readonly center?: { readonly x?: Length; readonly y?: Length };
  /** Repeats the colours from the first stop to the last. */
  readonly repeat?: boolean;
}

export interface PictureBackground {
  /** An `image()`, an `svg()` or a shape. */
  readonly picture: PictureNode;
  /** The default is "cover". "repeat" tiles the picture at its own `width` or `height`, from the top left corner. */
  readonly fit?: "cover" | "contain" | "fill" | "repeat";
  /** The colour under the picture. */
  readonly color?: Color;
}

/** One of several backgrounds. Its options are CSS's `background-size` and so on, with the same defaults. */
export interface BackgroundLayer {
  readonly image: Color | LinearGradient | RadialGradient | PictureNode;
  /** With only one of `x` and `y`, a picture keeps its proportions. */
  readonly size?: "cover" | "contain" | BoxPoint;
  /** A percentage is of the room that the image leaves, so "100%" is at the right or the bottom. */
  readonly position?: BoxPoint;
  readonly repeat?: BackgroundRepeat | "repeat-x" | "repeat-y";
  /** The area that `size` and `position` refer to ("padding-box"). */
  readonly origin?: BackgroundBox;
  /** The area that it is drawn in ("border-box"). */
  readonly clip?: BackgroundBox;
}

export interface LayeredBackground {
  /** The first lies on top. */
  readonly layers: readonly BackgroundLayer[];
  /** The colour under them. */
  readonly color?: Color;
}

export type Background = Color | LinearGradient | RadialGradient | PictureBackground | LayeredBackground;

export const MAX_LAYERS = 32;
export const MAX_STOPS = 256;
const stopOptions = fields("a colour stop", { color, at: length });

const stop: Check<ColorStopSpec> = (value, path) => {
  if (!isRecord(value) || "cmyk" in value) return { paint: color(value, path), at: undefined };
  const { color: paint, at } = stopOptions(value, path);
  return { paint: required(paint, childPath(path, "color")), at };
};

const stops: Check<ColorStopSpec[]> = (value, path) => {
  if (!Array.isArray(value) || value.length < 2 || value.length > MAX_STOPS)
    throw mismatch(path, `a list of 2 to ${MAX_STOPS} colours`, value, 'pass colours such as ["white", "navy"].');
  return listOf(stop)(value, path);
};

const isPicture = (value: unknown): value is PictureNode =>
  isRecord(value) && value.brand === BRAND && value.kind === "picture";

const picture: Check<PictureNode> = (value, path) => {
  if (!isPicture(value)) throw mismatch(path, "a picture", value, "pass image(bytes) or svg(source).");
  return value;
};

const gradient = oneOf("linear", "radial");
const linearOptions = fields("a linear gradient", { gradient, stops, angle: numberFrom(-360, 360), repeat: boolean });
const radialOptions = fields("a radial gradient", {
  gradient,
  stops,
  shape: oneOf("ellipse", "circle"),
  repeat: boolean,
  center: fields("a center", { x: signedLength, y: signedLength }),
});
const pictureOptions = fields("a background", { picture, fit: oneOf("cover", "contain", "fill", "repeat"), color });

const colorOrGradient: Check<Paint | GradientSpec> = (value, path) => {
  if (!isRecord(value) || !("gradient" in value || "stops" in value)) return color(value, path);
  const isLinear = gradient(value.gradient, childPath(path, "gradient")) === "linear";
  const checked: Partial<ReturnType<typeof linearOptions> & ReturnType<typeof radialOptions>> = isLinear
    ? linearOptions(value, path)
    : radialOptions(value, path);
  const { angle = 180, center = {}, shape = "ellipse", repeat: repeats } = checked;
  return {
    kind: isLinear ? "linear" : shape,
    stops: required(checked.stops, childPath(path, "stops")),
    angle,
    center,
    repeats,
  };
};

const edge = oneOf("border-box", "padding-box", "content-box");
const layerOptions = fields("a layer", {
  image: (value, path) => (isPicture(value) ? value : colorOrGradient(value, path)),
  size: (value, path) => (isRecord(value) ? boxPoint(value, path) : oneOf("cover", "contain")(value, path)),
  position: boxPoint,
  repeat: oneOf("repeat", "no-repeat", "round", "space", "repeat-x", "repeat-y"),
  origin: edge,
  clip: edge,
});

export function repeatsOf(repeat: NonNullable<BackgroundLayer["repeat"]>): BackgroundLayerSpec["repeat"] {
  if (repeat === "repeat-x") return { x: "repeat", y: "no-repeat" };
  return repeat === "repeat-y" ? { x: "no-repeat", y: "repeat" } : { x: repeat, y: repeat };
}

const layer: Check<BackgroundLayerSpec> = (value, path) => {
  const {
    image,
    size = {},
    position,
    repeat = "repeat",
    origin = "padding-box",
    clip = "border-box",
  } = layerOptions(value, path);
  const place = { x: position?.x ?? 0, y: position?.y ?? 0 };
  return {
    image: required(image, childPath(path, "image")),
    size,
    position: place,
    repeat: repeatsOf(repeat),
    origin,
    clip,
  };
};

const layeredOptions = fields("a background", { layers: listOf(layer), color });

export const background: Check<Paint | BackgroundImage> = (value, path) => {
  if (typeof value === "string" && value.includes("gradient("))
    throw mismatch(path, "a colour", value, 'pass { gradient: "linear", angle, stops }.');
  if (!isRecord(value) || "cmyk" in value) return color(value, path);
  if (isPicture(value)) throw invalid(path, "A picture is not a background by itself.", "pass { picture }.");
  if ("picture" in value) {
    const checked = pictureOptions(value, path);
    const node = required(checked.picture, childPath(path, "picture"));
    return { kind: checked.fit ?? "cover", picture: node, color: checked.color };
  }
  if (!("layers" in value)) return colorOrGradient(value, path);
  const { layers = [], color: under } = layeredOptions(value, path);
  if (layers.length > MAX_LAYERS) throw mismatch(childPath(path, "layers"), `at most ${MAX_LAYERS} layers`, layers);
  return { kind: "layers", layers, color: under };
};

export const isBackgroundImage = (value: Paint | BackgroundImage | undefined): value is BackgroundImage =>
  value !== undefined && "kind" in value;
