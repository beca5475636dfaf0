import { BoundedCache } from "../base/cache.js";
import { type Check, fields, isRecord, listOf, mismatch, numberFrom, required } from "../base/check.js";
import { colorNames } from "../base/color-names.js";
import { lightOf, OPAQUE, type Paint } from "../base/paint.js";
import type { Path } from "../base/path.js";
import { childPath } from "../base/path.js";
import { didYouMean } from "../base/suggest.js";

/**
 * `#rgb`, `#rrggbb`, `#rrggbbaa`, `rgb(…)`, `hsl(…)`, a CSS name, or four inks in percent: `{ cmyk: [0, 60, 100, 0] }`.
 */
export type Color = string | { readonly cmyk: readonly number[] };

const HINT = 'pass "#rgb", "#rrggbb", "#rrggbbaa", "rgb(…)", a CSS name or { cmyk: [c, m, y, k] }.';

export function fromBytes([red = 0, green = 0, blue = 0, alpha = 255]: readonly number[]): Paint {
  const scale = (byte: number) => Math.round((byte * OPAQUE) / 255);
  const bytes = alpha === 255 ? [red, green, blue] : [red, green, blue, alpha];
  const name = `#${bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;
  return { channels: [red, green, blue].map(scale), alpha: scale(alpha), name };
}

function fromHex(digits: string): Paint {
  const pairs = digits.length <= 4 ? Array.from(digits, (digit) => digit + digit) : (digits.match(/../g) ?? []);
  return fromBytes(pairs.map((pair) => Number.parseInt(pair, 16)));
}

function fromRgb(list: string, clamps: boolean): Paint | undefined {
  const bytes = list
    .trim()
    .split(/[\s,/]+/)
    .map((part, index) => {
      if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?%?$/.test(part)) return Number.NaN;
      const full = part.endsWith("%") ? 100 : index === 3 ? 1 : 255;
      const byte = Math.round((Number.parseFloat(part) * 255) / full);
      return clamps ? Math.max(0, Math.min(255, byte)) : byte + 0;
    });
  return (bytes.length === 3 || bytes.length === 4) && bytes.every((byte) => byte >= 0 && byte <= 255)
    ? fromBytes(bytes)
    : undefined;
}

/** Converts the arguments of `hsl(…)`, as in CSS Color 4, section 7.1. */
function fromHsl(list: string): Paint | undefined {
  const parts = list.trim().split(/[\s,/]+/);
  if (parts.length < 3 || parts.length > 4) return undefined;
  if (!parts.every((part, index) => /^-?(\d+\.?\d*|\.\d+)$/.test(part.replace(index === 0 ? /deg$/ : /%$/, ""))))
    return undefined;
  const [hue = 0, ...rest] = parts.map(Number.parseFloat);
  const [saturation = 0, lightness = 0, alpha = 1] = rest.map((value, index) =>
    Math.max(0, Math.min(1, index < 2 || parts[3]?.endsWith("%") ? value / 100 : value)),
  );
  const channel = (shift: number) => {
    const place = (((shift + hue / 30) % 12) + 12) % 12;
    const swing = Math.max(-1, Math.min(place - 3, 9 - place, 1));
    return lightness - saturation * Math.min(lightness, 1 - lightness) * swing;
  };
  return fromBytes([channel(0), channel(8), channel(4), alpha].map((share) => Math.round(share * 255)));
}

/**
 * Parses a CSS colour, or returns undefined. CSS clamps a channel that is out of range, as in `rgb(300, 0, 0)`. In a
 * caller's option that is a mistake, so pass `clamps` as false to refuse it.
 */
export function parseColor(input: string, clamps = true): Paint | undefined {
  if (input.length > 100) return undefined;
  const text = input.trim().toLowerCase();
  if (/^#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})$/.test(text)) return fromHex(text.slice(1));
  const [, model, list] = /^(rgb|hsl)a?\((.*)\)$/.exec(text) ?? [];
  if (list !== undefined) return model === "rgb" ? fromRgb(list, clamps) : fromHsl(list);
  const digits = colorNames().get(text);
  return digits === undefined ? undefined : fromHex(digits);
}

const cmykOptions = fields("a colour", { cmyk: listOf(numberFrom(0, 100)) });

function fromCmyk(value: unknown, path: Path): Paint {
  const inks = required(cmykOptions(value, path).cmyk, childPath(path, "cmyk"));
  if (inks.length !== 4) throw mismatch(childPath(path, "cmyk"), "four percentages", inks);
  // Inks of 1% or less cannot be seen, so four such numbers can only be meant as fractions.
  const scale = inks.every((ink) => ink <= 1) ? 1000 : 10;
  const channels = inks.map((ink) => Math.round(ink * scale));
  return { channels, alpha: OPAQUE, name: `cmyk(${channels.map((channel) => channel / 10).join(", ")})` };
}

// A long table may use the same few colours a million times.
const parsed = new BoundedCache<string, Paint>(256);

export const color: Check<Paint> = (value, path) => {
  if (isRecord(value)) return fromCmyk(value, path);
  if (typeof value !== "string") throw mismatch(path, "a colour", value, HINT);
  const cached = parsed.get(value);
  if (cached) return cached;
  const paint = parseColor(value, false);
  if (!paint) {
    const suggestion = didYouMean(value, [...colorNames().keys()]);
    throw mismatch(path, "a colour", value, suggestion ?? HINT);
  }
  return parsed.set(value, paint);
};

/**
 * A colour as it looks on white paper: red, green and blue, from 0 to 255. CMYK is converted without a colour profile.
 */
export function toRgb(value: Color): [red: number, green: number, blue: number] {
  const paint = color(value, "color");
  const channel = (index: number) =>
    Math.round(255 * (1 - ((1 - lightOf(paint, index) / OPAQUE) * paint.alpha) / OPAQUE));
  return [channel(0), channel(1), channel(2)];
}
