// Parses every colour of CSS Color Levels 4 and 5, for HTML and SVG alike. The result is in sRGB. A colour outside that gamut
// has each channel clipped, as it has when Chromium prints it.

import { BoundedCache } from "../base/cache.js";
import { colorNames } from "../base/color-names.js";
import { lightOf, OPAQUE, type Paint } from "../base/paint.js";
import { calculate } from "./calc.js";
import {
  type ColorSpace,
  convertColor,
  FUNCTION_SPACES,
  mapTriple,
  NAMED_SPACES,
  normalizeHue,
  RGB,
  type Triple,
} from "./color-spaces.js";
import { split, splitWords } from "./syntax.js";

/** A channel or an alpha that is NaN is missing, as `none` is. In a mix, it takes the other colour's value. */
interface SpacedColor {
  readonly space: ColorSpace;
  readonly channels: Triple;
  readonly alpha: number;
}

const MAX_LENGTH = 2000;
/** Each level of brackets reads its text again. */
const MAX_BRACKETS = 32;

/** Chromium's system colours for a light page, with the deprecated ones. */
const SYSTEM_COLORS: readonly (readonly [names: RegExp, digits: string])[] = [
  [
    /^(?:(?:canvas|field|button|mark|caption|info|menu|window)text|(?:button|active|inactive)border|windowframe|threed(?:(?:dark|light)?shadow|highlight))$/,
    "000",
  ],
  [
    /^(?:canvas|field|(?:accentcolor|highlight|selecteditem)text|(?:in)?activecaption|appworkspace|(?:info)?background|menu|scrollbar|window)$/,
    "fff",
  ],
  [/^(?:button(?:face|highlight|shadow)|threedface)$/, "efefef"],
  [/^(?:gray|inactivecaption)text$/, "808080"],
  [/^(?:linktext|-webkit-link)$/, "00e"],
  [/^visitedtext$/, "551a8b"],
  [/^activetext$/, "f00"],
  [/^mark$/, "ff0"],
  [/^accentcolor$/, "0075ff"],
  [/^selecteditem$/, "1967d2"],
  [/^highlight$/, "0041c6cc"],
];

const clamp = (value: number, min: number, max: number) => Math.max(min, Math.min(max, value));
const orZero = (value: number) => value || 0;

function fromHex(digits: string): SpacedColor | undefined {
  if (!/^(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(digits)) return undefined;
  const pairs = digits.length <= 4 ? Array.from(digits, (digit) => digit + digit) : (digits.match(/../g) ?? []);
  const [red = 0, green = 0, blue = 0, alpha = 255] = pairs.map((pair) => Number.parseInt(pair, 16));
  return { space: RGB, channels: [red, green, blue], alpha: alpha / 255 };
}

const channelsIn = (space: ColorSpace, color: SpacedColor) =>
  convertColor(mapTriple(color.channels, orZero), color.space, space);

const DEGREES = new Map(Object.entries({ deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }));
const NO_LENGTHS = { page: { width: Number.NaN, height: Number.NaN }, em: Number.NaN, rem: Number.NaN };

/** `range` is the value of 100%, or 0 for a hue. `named` has the channels of a relative colour's origin. */
function readChannel(text: string, range: number, named?: ReadonlyMap<string, number>): number | undefined {
  if (text === "none") return Number.NaN;
  let isValid = true;
  const formula = text.replace(
    /((?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)([a-z]*)|[a-z]+\(?/g,
    (word, amount?: string, unit = "") => {
      if (word.endsWith("(") || (amount && !unit)) return word;
      const value = amount ? Number(amount) * ((range === 0 && DEGREES.get(unit)) || Number.NaN) : named?.get(word);
      isValid &&= Number.isFinite(value);
      return String(value);
    },
  );
  return isValid ? calculate(formula, { ...NO_LENGTHS, percentBase: range || Number.NaN }) : undefined;
}

/** The channels and the alpha of `rgb(1, 2, 3)` or `hsl(1, 2%, 3%)`, which may not mix numbers and percentages freely. */
function legacyArguments(list: string, { letters }: ColorSpace): string[] {
  const parts = split(list, ",");
  const percentages = parts.slice(0, 3).filter((part) => part.includes("%")).length;
  const isValid = letters === "rgb" ? percentages % 3 === 0 : letters === "hsl" && percentages === 2;
  return isValid && !parts.includes("none") ? parts : [];
}

function readFunction(name: string, list: string, current: SpacedColor | undefined): SpacedColor | undefined {
  const [before = "", ...after] = split(list, "/");
  // A minifier leaves out the space after a percentage, a bracket or before a point: "oklch(62%.2 25)".
  const words = splitWords(before.replace(/([%)])(?=[\w.#])/g, "$1 "));
  const isRelative = words[0] === "from";
  const origin = isRelative ? readColor(words.splice(0, 2)[1] ?? "", current) : undefined;
  const space = name === "color" ? NAMED_SPACES.get(words.shift() ?? "") : FUNCTION_SPACES.get(name);
  if (!space || (isRelative && !origin)) return undefined;
  const isLegacy = name !== "color" && split(list, ",").length > 1;
  const parts = isLegacy ? legacyArguments(list, space) : words.length === 3 ? [...words, ...after] : [];
  if (parts.length < 3 || parts.length > 4) return undefined;
  const { letters, ranges } = space;
  const named = origin && new Map(channelsIn(space, origin).map((value, at) => [letters.charAt(at), value]));
  named?.set("alpha", orZero(origin?.alpha ?? 1));
  const [a, b, c, alpha] = [0, 1, 2, 3].map((at) =>
    readChannel(parts[at] ?? (origin ? "alpha" : "1"), ranges[at] ?? 1, named),
  );
  if (a === undefined || b === undefined || c === undefined || alpha === undefined) return undefined;
  const channels = mapTriple([a, b, c], (value, at) => {
    const letter = letters.charAt(at);
    const isBounded = letters.startsWith("l") ? at === 0 : name !== "color" && !origin;
    if (letter === "h") return normalizeHue(value);
    return isBounded ? clamp(value, 0, ranges[at]) : letter === "c" ? Math.max(0, value) : value;
  });
  return { space, channels, alpha: clamp(alpha, 0, 1) };
}

/** The channels in the space of a mix. The hue of a grey is missing there, and so is a channel that was missing before. */
function channelsForMixing(space: ColorSpace, color: SpacedColor): Triple {
  if (color.space === space) return color.channels;
  const channels = channelsIn(space, color);
  const { letters, ranges } = space;
  const isGrey = letters === "hwb" ? channels[1] + channels[2] > 99.999 : channels[1] < ranges[1] / 10_000;
  return mapTriple(channels, (value, at) => {
    const letter = letters.charAt(at);
    const isAlike = "hl".includes(letter) || color.space.letters === letters;
    const wasMissing = isAlike && Number.isNaN(color.channels[color.space.letters.indexOf(letter)]);
    return wasMissing || (letter === "h" && isGrey) ? Number.NaN : value;
  });
}

/** How far to turn from one hue to another, in degrees. */
function turnBetween(from: number, to: number, method: string): number {
  const increasing = normalizeHue(to - from);
  if (method === "increasing" || method === "decreasing")
    return method === "increasing" || increasing === 0 ? increasing : increasing - 360;
  const shorter = increasing > 180 || (increasing === 180 && to < from) ? increasing - 360 : increasing;
  if (method === "shorter" || Math.abs(shorter) === 180) return shorter;
  return shorter > 0 ? shorter - 360 : shorter + 360;
}

/** One colour of `color-mix()`, with its percentage from 0 to 1. */
function readMixed(text: string, current: SpacedColor | undefined) {
  const words = splitWords(text.replace(/\)(?=[\w.#])/g, ") "));
  const at = words.findIndex((word) => word.endsWith("%") || /^(?:calc|min|max|clamp)\(/.test(word));
  const share = at < 0 ? undefined : (readChannel(words.splice(at, 1)[0] ?? "", 1) ?? -1);
  const color = words.length === 1 ? readColor(words[0] ?? "", current) : undefined;
  return color && (share === undefined || (share >= 0 && share <= 1)) ? { color, share } : undefined;
}

function readMix(list: string, current: SpacedColor | undefined): SpacedColor | undefined {
  const parts = split(list, ",");
  const method = parts.length === 2 ? "in oklab" : (parts.shift() ?? "");
  const [, name = "", way = "shorter"] =
    /^in\s+(\S+)(?:\s+(shorter|longer|(?:in|de)creasing)\s+hue)?$/.exec(method) ?? [];
  const space = NAMED_SPACES.get(name) ?? (/^(?:rgb|hsla)/.test(name) ? undefined : FUNCTION_SPACES.get(name));
  const [first, second] = parts.length === 2 ? parts.map((part) => readMixed(part, current)) : [];
  if (!space || !first || !second) return undefined;
  const firstShare = first.share ?? 1 - (second.share ?? 0.5);
  const total = firstShare + (second.share ?? 1 - firstShare);
  const progress = total === 0 ? 0.5 : 1 - firstShare / total;
  const present = (a: number, b: number) => [Number.isNaN(a) ? b : a, Number.isNaN(b) ? a : b] as const;
  const between = (a: number, b: number) => a + (b - a) * progress;
  const [fromAlpha, toAlpha] = present(first.color.alpha, second.color.alpha);
  const alpha = between(fromAlpha, toAlpha);
  const others = channelsForMixing(space, second.color);
  const channels = mapTriple(channelsForMixing(space, first.color), (value, at) => {
    const [from, to] = present(value, others[at]);
    if (space.letters[at] === "h") return normalizeHue(from + turnBetween(from, to, way) * progress);
    // Channels are weighted by their alpha, so that mixing with `transparent` does not darken a colour.
    return alpha > 0 ? between(from * fromAlpha, to * toAlpha) / alpha : between(from, to);
  });
  return { space, channels, alpha: alpha * Math.min(1, total) };
}

function readColor(text: string, current: SpacedColor | undefined): SpacedColor | undefined {
  if (text === "currentcolor") return current;
  if (text.startsWith("#")) return fromHex(text.slice(1));
  const [, name, list = ""] = /^([a-z-]+)\((.*)\)$/s.exec(text) ?? [];
  if (name === undefined)
    return fromHex(colorNames().get(text) ?? SYSTEM_COLORS.find(([names]) => names.test(text))?.[1] ?? "");
  if (name === "color-mix") return readMix(list, current);
  if (name !== "light-dark") return readFunction(name, list, current);
  // Paper is light.
  const [light, dark, more] = split(list, ",").map((each) => readColor(each, current));
  return dark && !more ? light : undefined;
}

const parsed = new BoundedCache<string, readonly number[] | null>(100_000);

/**
 * Returns red, green, blue and alpha, each from 0 to 255, or undefined if the text is not a colour. Without `currentColor`,
 * a colour that uses that keyword cannot be read.
 */
export function parseColorChannels(input: string, currentColor?: Paint): readonly number[] | undefined {
  if (input.length > MAX_LENGTH) return undefined;
  const text = input.trim().toLowerCase();
  const paint = text.includes("currentcolor") ? currentColor : undefined;
  const key = `${paint?.name ?? ""};${text}`;
  const cached = parsed.get(key);
  if (cached !== undefined) return cached ?? undefined;
  const current = paint && {
    space: RGB,
    channels: mapTriple([0, 1, 2], (at) => Math.round((255 * lightOf(paint, at)) / OPAQUE)),
    alpha: paint.alpha / OPAQUE,
  };
  const color = text.split("(").length > MAX_BRACKETS ? undefined : readColor(text, current);
  const values = color && [...channelsIn(RGB, color), 255 * color.alpha];
  const bytes = values?.map((each) => Math.round(clamp(orZero(each), 0, 255)));
  parsed.set(key, bytes ?? null, 20 + key.length);
  return bytes;
}
