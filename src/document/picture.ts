// What all pictures share: the node and its options. src/picture makes the sources.

import { boolean, oneOf } from "../base/check.js";
import { BOX_OPTIONS, type BoxOptions, type BoxSettings, makeBox, NO_CHILDREN } from "./box.js";
import { type Length, positiveLength } from "./length.js";
import { type BoxAlign, BRAND, type PictureNode } from "./nodes.js";
import type { PictureSource } from "./picture-source.js";
import { type BoxPoint, boxPoint } from "./transform.js";

export interface PictureOptions extends BoxOptions {
  /** With only one of `width` and `height`, the other keeps the proportions. With neither, it shrinks to fit. */
  readonly width?: Length;
  readonly height?: Length;
  /**
   * With both: all of it inside ("contain", the default), cropped to fill ("cover"), or stretched ("fill"). With "none" it keeps
   * its own size, and with "scale-down" it does so unless it is too large.
   */
  readonly fit?: "contain" | "cover" | "fill" | "none" | "scale-down";
  /** Where it lies in that size. A percentage is of the room that is left, so "100%" is at the right or the bottom. */
  readonly objectPosition?: BoxPoint;
  /** Lets a stated size shrink to fit, as a picture with no stated size does. */
  readonly shrink?: boolean;
  /** By default it follows the inherited text alignment. */
  readonly align?: BoxAlign;
  /** What it shows, for those who cannot see it. "" says that it is only decoration. */
  readonly alt?: string;
}

/** For a kind of picture that has no `fit`, such as a shape. */
export const PICTURE_BOX_OPTIONS = { ...BOX_OPTIONS, height: positiveLength };

export const PICTURE_OPTIONS = {
  ...PICTURE_BOX_OPTIONS,
  fit: oneOf("contain", "cover", "fill", "none", "scale-down"),
  objectPosition: boxPoint,
  shrink: boolean,
} satisfies Record<keyof PictureOptions, unknown>;

export function makePicture(
  source: PictureSource,
  options: BoxSettings & Partial<Pick<PictureNode, "fit" | "objectPosition" | "shrink" | "defaultSize">>,
): PictureNode {
  const { fit = "contain", shrink = false, defaultSize, alt, text: style, role } = options;
  const isDescribed = role === "figure" || role === "formula";
  const box = makeBox({ ...options, alt: isDescribed ? alt : undefined });
  return Object.freeze({
    brand: BRAND,
    kind: "picture",
    depth: 1,
    box,
    style,
    children: NO_CHILDREN,
    source,
    fit,
    objectPosition: options.objectPosition,
    shrink,
    defaultSize,
    alt,
  });
}
