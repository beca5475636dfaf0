import { fields, mismatch, oneOf } from "../base/check.js";
import { isBranded, makeInlinePicture } from "./content.js";
import { type Length, positiveLength, signedLength } from "./length.js";
import type { InlinePictureNode, PictureNode } from "./nodes.js";

export interface InlineOptions {
  /** In place of the picture's own size. "1em" is the size of the text round it. */
  readonly height?: Length;
  /** How far below the baseline it ends: 0 by default. A percentage is of its height. */
  readonly drop?: Length;
  /** What it is to a screen reader, which reads its `alt`: "figure" by default. */
  readonly role?: "figure" | "formula";
}

const inlineOptions = fields("inline()", {
  height: positiveLength,
  drop: signedLength,
  role: oneOf("figure", "formula"),
} satisfies Record<keyof InlineOptions, unknown>);

/** A picture that stands in a line of text, as a word does. */
export function inline(picture: PictureNode, options?: InlineOptions): InlinePictureNode {
  if (!isBranded(picture) || picture.kind !== "picture")
    throw mismatch("picture", "a picture", picture, "make one with image(), svg(), qrCode() or a shape.");
  return makeInlinePicture(picture, inlineOptions(options, ""));
}
