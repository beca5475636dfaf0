// Finds what a style hides, where that can be told before layout. Layout finds the rest: what a box clips away or covers.

import { MIN_OPACITY, OPAQUE } from "../../../base/paint.js";
import { perStyle, type WebStyle } from "./style.js";

/** In pixels. Text that is smaller than this is meant to be hidden. */
const MIN_VISIBLE_FONT_SIZE = 1.5;

/** Whether nothing inside the element can be seen, whatever its own style is. */
const isConcealed: (style: WebStyle) => boolean = perStyle(
  (style) => style.opacity < 3 * MIN_OPACITY || (style.parent !== undefined && isConcealed(style.parent)),
);

/** Whether the element's own text, pictures, border and background are all hidden. It still takes its room. */
export const hidesBox = (style: WebStyle): boolean => style.visibility !== "visible" || isConcealed(style);

export const hidesText = (style: WebStyle): boolean =>
  hidesBox(style) || style.fontSize < MIN_VISIBLE_FONT_SIZE || style.color.alpha < MIN_OPACITY * OPAQUE;
