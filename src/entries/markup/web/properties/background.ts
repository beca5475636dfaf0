// The properties of backgrounds. All but the colour have a value for each layer.

import { BLACK, type Paint } from "../../../../base/paint.js";
import type { ComputedLength } from "../../../../base/units.js";
import { decodeEscapes, split, splitWords, unquote } from "../../../../css/syntax.js";
import { MAX_LAYERS, repeatsOf } from "../../../../document/background.js";
import type { BackgroundLayerSpec, GradientSpec } from "../../../../document/nodes.js";
import {
  colorOrCurrent,
  keepingCase,
  keyword,
  lengthOrPercentage,
  longhand,
  type Shorthand,
  TRANSPARENT,
  type ValueContext,
} from "../values.js";
import { axesOf, placeAcross, placeDown, readAll } from "./geometry.js";
import { gradient } from "./gradients.js";

export type CssImage = "none" | GradientSpec | { readonly url: string };

const layered = <Value>(initial: NoInfer<Value>, read: (value: string, context: ValueContext) => Value | undefined) =>
  longhand<readonly Value[]>([initial], (value, context) => {
    const layers = split(value, ",");
    return layers.length > 0 && layers.length <= MAX_LAYERS
      ? readAll(layers, (each) => read(each, context))
      : undefined;
  });

function image(value: string, context: ValueContext): CssImage | undefined {
  const [, name = "", inside = ""] = /^(url|(?:-webkit-)?image-set)\((.*)\)$/is.exec(value) ?? [];
  if (name.toLowerCase() === "url") return { url: decodeEscapes(unquote(inside)) };
  if (name === "") return value.toLowerCase() === "none" ? "none" : gradient(value.toLowerCase(), context);
  const [first = ""] = splitWords(split(inside, ",")[0] ?? "");
  return /^(?:url\(|["'])/i.test(first) ? image(/^["']/.test(first) ? `url(${first})` : first, context) : undefined;
}

function size(value: string, context: ValueContext): BackgroundLayerSpec["size"] | undefined {
  if (value === "cover" || value === "contain") return value;
  const lengths = readAll(splitWords(value), (word) => (word === "auto" ? word : lengthOrPercentage(word, context)));
  const [x, y] = lengths?.map((each) => (each === "auto" ? undefined : each)) ?? [];
  return lengths && lengths.length <= 2 ? { x, y } : undefined;
}

function repeat(value: string): BackgroundLayerSpec["repeat"] | undefined {
  if (value === "repeat-x" || value === "repeat-y") return repeatsOf(value);
  const [x, y = x, more] = readAll(splitWords(value), keyword("repeat", "no-repeat", "round", "space")) ?? [];
  return x && y && !more ? { x, y } : undefined;
}

const BOXES = ["border-box", "padding-box", "content-box"] as const;

export const BACKGROUND_LONGHANDS = {
  backgroundColor: longhand<Paint | "currentcolor">(TRANSPARENT, colorOrCurrent),
  backgroundImage: keepingCase(layered<CssImage>("none", image)),
  backgroundSize: layered({}, size),
  backgroundPositionX: layered<ComputedLength>(0, placeAcross),
  backgroundPositionY: layered<ComputedLength>(0, placeDown),
  backgroundRepeat: layered(repeatsOf("repeat"), repeat),
  backgroundOrigin: layered("padding-box", keyword(...BOXES)),
  backgroundClip: layered("border-box", keyword(...BOXES, "text")),
  // Paper does not scroll.
  backgroundAttachment: layered("scroll", keyword("scroll", "fixed", "local")),
};

const LAYER_DEFAULTS = {
  image: "none",
  size: "auto",
  "position-x": "0",
  "position-y": "0",
  repeat: "repeat",
  origin: "padding-box",
  clip: "border-box",
  attachment: "scroll",
};

const PLACE_WORD = /^(?:[+-]?[\d.]|(?:calc|min|max|clamp)\(|(?:left|right|top|bottom|center|auto|cover|contain)$)/;

/** One layer of the shorthand. What is none of its other parts must be its colour. */
function layerOf(text: string): (typeof LAYER_DEFAULTS & { readonly color: string }) | undefined {
  const [before = "", after, more] = split(text, "/");
  const images: string[] = [];
  const wordsOf = (part: string) =>
    splitWords(part).flatMap((word) => {
      if (!/^(?:none$|(?:url|[a-z-]*(?:gradient|image-set))\()/i.test(word)) return word.toLowerCase();
      images.push(word);
      return [];
    });
  const [first, second] = [wordsOf(before), wordsOf(after ?? "")];
  const [place, sizes] = [first, second].map((words) => words.filter((word) => PLACE_WORD.test(word)).join(" "));
  let rest = [...first, ...second].filter((word) => !PLACE_WORD.test(word));
  const take = (pattern: RegExp) => {
    const taken = rest.filter((word) => pattern.test(word));
    rest = rest.filter((word) => !pattern.test(word));
    return taken;
  };
  const [origin, clip = origin] = take(/-box$/);
  const axes = axesOf(place || "0 0");
  if (!axes || more !== undefined || images.length > 1) return undefined;
  return {
    image: images[0] ?? LAYER_DEFAULTS.image,
    size: sizes || LAYER_DEFAULTS.size,
    "position-x": axes.x,
    "position-y": axes.y,
    repeat: take(/repeat|^round$|^space$/).join(" ") || LAYER_DEFAULTS.repeat,
    origin: origin ?? LAYER_DEFAULTS.origin,
    clip: take(/^text$/)[0] ?? clip ?? LAYER_DEFAULTS.clip,
    attachment: take(/^(?:scroll|fixed|local)$/)[0] ?? LAYER_DEFAULTS.attachment,
    color: rest.join(" "),
  };
}

const background: Shorthand = {
  longhands: ["color", ...Object.keys(LAYER_DEFAULTS)].map((name) => `background-${name}`),
  keepsCase: true,
  expand(value) {
    const layers = readAll(split(value, ","), layerOf);
    if (!layers || layers.slice(0, -1).some(({ color }) => color)) return undefined;
    const lists: Record<string, string> = {};
    for (const { color: _, ...layer } of layers)
      for (const [name, each] of Object.entries(layer)) {
        const key = `background-${name}`;
        lists[key] = key in lists ? `${lists[key]}, ${each}` : each;
      }
    return { ...lists, "background-color": layers.at(-1)?.color || undefined };
  },
};

const position: Shorthand = {
  longhands: ["background-position-x", "background-position-y"],
  expand(value) {
    const layers = readAll(split(value, ","), axesOf);
    const list = (axis: "x" | "y") => layers?.map((each) => each[axis]).join(", ");
    return layers && { "background-position-x": list("x"), "background-position-y": list("y") };
  },
};

export const BACKGROUND_SHORTHANDS: Record<string, Shorthand> = { background, "background-position": position };

/** The one colour that stands for a background which is clipped to its text. Undefined if it is not. */
export function colorOfTextBackground(values: {
  readonly backgroundClip: readonly string[];
  readonly backgroundImage: readonly CssImage[];
  readonly backgroundColor: Paint | "currentcolor";
}): Paint | undefined {
  const { backgroundClip, backgroundImage, backgroundColor } = values;
  if (!backgroundClip.includes("text")) return undefined;
  const stops = backgroundImage.flatMap((each) => (typeof each === "object" && "stops" in each ? each.stops : []));
  const colors = [...stops.map(({ paint }) => paint), ...(backgroundColor === "currentcolor" ? [] : [backgroundColor])];
  return colors.find(({ alpha }) => alpha > 0) ?? (backgroundImage.some((each) => each !== "none") ? BLACK : undefined);
}
