// What all pictures share: the node, and its options. src/picture makes the sources.

import { boolean, type Checked, oneOf, string } from "../base/check.js";
import type { DiagnosticInit } from "../base/diagnostic.js";
import type { Paint } from "../base/paint.js";
import type { Extent } from "../base/units.js";
import type { Artwork } from "../frame/frame.js";
import type { GlyphRun } from "../frame/glyphs.js";
import { type Length, positiveExtent } from "./length.js";
import { type BoxAlign, BRAND, type Branded } from "./nodes.js";
import type { StyleChange } from "./text-style.js";

export interface PictureOptions {
  /** With only one of `width` and `height`, the other keeps the proportions. With neither, it shrinks to fit. */
  readonly width?: Length;
  readonly height?: Length;
  /** With both: all of it inside ("contain", the default), cropped to fill ("cover"), or stretched ("fill"). */
  readonly fit?: "contain" | "cover" | "fill";
  /** Lets a stated size shrink to fit, as a picture with none does. */
  readonly shrink?: boolean;
  /** By default it follows the inherited text alignment. */
  readonly align?: BoxAlign;
  /** What it shows, for those who cannot see it. "" says that it is only decoration. */
  readonly alt?: string;
}

export const PICTURE_OPTIONS = {
  width: positiveExtent,
  height: positiveExtent,
  fit: oneOf("contain", "cover", "fill"),
  shrink: boolean,
  align: oneOf<BoxAlign>("start", "end", "left", "right", "center"),
  alt: string,
} satisfies Record<keyof PictureOptions, unknown>;

/** One line of text from left to right, in layout units, starting at x = 0 on the baseline y = 0. */
export interface SetText {
  readonly runs: readonly GlyphRun[];
  readonly width: number;
}

/** What a picture may ask of the render that it is in. */
export interface DrawContext {
  /** The box that it is drawn in, in layout units. */
  readonly width: number;
  readonly height: number;
  /** Of the text round it. */
  readonly color: Paint;
  hasFamily(family: string): boolean;
  /** Sets text in the document's base style, with these changes. */
  setText(text: string, style: StyleChange): SetText;
  report(diagnostic: Omit<DiagnosticInit, "path">): void;
}

export interface PictureSource {
  /** Its own size, in layout units. */
  readonly width: number;
  readonly height: number;
  /** It is called at most once a render for each size and colour, and must be pure. */
  draw(studio: DrawContext): Artwork;
}

export interface PictureNode extends Branded {
  readonly kind: "picture";
  readonly depth: number;
  readonly source: PictureSource;
  readonly width: Extent | undefined;
  readonly height: Extent | undefined;
  readonly fit: "contain" | "cover" | "fill";
  readonly shrink: boolean;
  readonly align: BoxAlign | undefined;
  readonly alt: string | undefined;
}

export function makePicture(source: PictureSource, given: Checked<typeof PICTURE_OPTIONS>): PictureNode {
  const { width, height, fit = "contain", shrink = false, align, alt } = given;
  return Object.freeze({
    brand: BRAND,
    kind: "picture",
    depth: 1,
    source,
    width,
    height,
    fit,
    shrink,
    align,
    alt,
  });
}
