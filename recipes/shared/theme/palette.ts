// Derives a page's colours from the brand's colour, so that text has WCAG's contrast ratio of 4.5 or more on each.
//
// The tint is the brand's colour mixed with white. The accent is the brand's colour, darkened step by step until it is
// readable on that tint.
import { type Color, toRgb } from "octavo";

type RgbChannels = readonly number[];

const MIN_CONTRAST = 4.6;

export interface Palette {
  /** The brand's colour, for filled areas. */
  readonly fill: Color;
  /** The colour of text on `fill`: black or white. */
  readonly onFill: Color;
  /** The brand's hue, dark enough for text and lines on white or on `tint`. */
  readonly accent: Color;
  /** A pale version of the brand's colour, as a background for text. */
  readonly tint: Color;
}

/**
 * Converts an sRGB channel to linear light. That needs a power of 2.4, but `Math.pow` differs between runtimes and
 * `Math.sqrt` does not. So the power is computed from square roots, as 2 + 3/8 + 3/128 + ….
 */
function toLinear(channel: number): number {
  const share = channel / 255;
  if (share <= 0.04045) return share / 12.92;
  let root = (share + 0.055) / 1.055;
  let power = root * root;
  for (let term = 0; term < 4; term++) {
    root = Math.sqrt(Math.sqrt(root));
    power *= root * Math.sqrt(root);
    root = Math.sqrt(Math.sqrt(root));
  }
  return power;
}

/** WCAG's relative luminance plus 0.05. The contrast ratio of two colours is the quotient of these. */
const offsetLuminance = ([red = 0, green = 0, blue = 0]: RgbChannels) =>
  0.05 + 0.2126 * toLinear(red) + 0.7152 * toLinear(green) + 0.0722 * toLinear(blue);
/** `grey` is 0 for black and 255 for white. `share` is its part of the mix, from 0 to 1. */
const mixWithGrey = (rgb: RgbChannels, grey: number, share: number) =>
  rgb.map((channel) => Math.round(channel + (grey - channel) * share));
const toCssColor = (rgb: RgbChannels) => `rgb(${rgb.join()})`;

export function paletteOf(fill: Color): Palette {
  const rgb = toRgb(fill);
  const luminance = offsetLuminance(rgb);
  let accent: RgbChannels = rgb;
  const tint = mixWithGrey(luminance > 0.9 ? mixWithGrey(rgb, 0, 0.3) : rgb, 255, luminance > 0.4 ? 0.88 : 0.945);
  while (offsetLuminance(tint) / offsetLuminance(accent) < MIN_CONTRAST) accent = mixWithGrey(accent, 0, 0.06);
  // A nearly white area would be invisible on paper, so it is filled with the tint instead.
  return {
    fill: luminance > 0.98 ? toCssColor(tint) : fill,
    onFill: 1.05 / luminance >= MIN_CONTRAST - 0.05 ? "#ffffff" : "#000000",
    accent: toCssColor(accent),
    tint: toCssColor(tint),
  };
}
