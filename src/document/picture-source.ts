// What layout needs of a picture, and what a picture may ask of layout. src/picture makes the sources.
import type { DiagnosticInit } from "../base/diagnostic.js";
import type { Bounds } from "../base/geometry.js";
import type { Paint } from "../base/paint.js";
import type { Artwork } from "../frame/frame.js";
import type { GlyphRun } from "../frame/glyphs.js";
import type { StyleChange } from "./text-style.js";

/** One line of text from left to right, in layout units. It starts at x = 0, on the baseline y = 0. */
export interface ShapedText {
  readonly runs: readonly GlyphRun[];
  readonly width: number;
}

/** A stretch of one of a line's texts that has one direction. `index` says which of the texts it is from. */
export interface DirectedText {
  readonly index: number;
  readonly text: string;
  /** Its bidirectional level. An odd level reads from right to left. */
  readonly level: number;
}

/** What a picture may ask of the render that it is in. */
export interface DrawContext {
  /** The size of the box that it is drawn in, in layout units. */
  readonly width: number;
  readonly height: number;
  /** The part of that box that `fit: "cover"` leaves visible, as shares of its sides. Undefined if all of it shows. */
  readonly crop: Bounds | undefined;
  /** The colour of the text round it. */
  readonly color: Paint;
  hasFamily(family: string): boolean;
  /** Shapes text in the document's base style, with these changes. */
  setText(text: string, style: StyleChange): ShapedText;
  /** The index of each character before which a line may break. */
  findBreaks(text: string): readonly number[];
  /** Splits the texts of one line by direction, and orders them from the left. Undefined if all read from the left. */
  reorder(texts: readonly string[], direction: "ltr" | "rtl"): readonly DirectedText[] | undefined;
  report(diagnostic: Omit<DiagnosticInit, "path">): void;
}

export interface PictureSource {
  /** Its natural size, in layout units. */
  readonly width: number;
  readonly height: number;
  /** For a bitmap: how many pixels it has across and down, when it stands upright. */
  readonly pixels?: { readonly width: number; readonly height: number };
  /** How far a table's column or a row may shrink it. The default is an eighth of its width. */
  readonly minWidth?: number;
  /** Must be pure, since layout keeps the result for as long as the size, the crop and the colour stay the same. */
  draw(context: DrawContext): Artwork;
  /** Only a shape with lengths in ems has this. It returns the shape for the font size of the text round it. */
  readonly atFontSize?: (fontSize: number) => PictureSource;
}
