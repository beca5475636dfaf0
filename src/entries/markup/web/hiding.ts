// Finds what a style hides, where that can be told before layout. Layout finds the rest: what a box clips away or covers.

import { MIN_OPACITY, OPAQUE } from "../../../base/paint.js";
import { PIXEL } from "../../../base/units.js";
import { findCascadedValues } from "../style/cascaded-values.js";
import { isClippedAway, isOffPage, isScaledAway, isTransparent, type VisibilityBox } from "../style/hiding.js";
import { perStyle, textColorOf, type WebStyle } from "./style.js";
import { displayOf } from "./styled-element.js";

/** In pixels. Text that is smaller than this is meant to be hidden. */
const MIN_VISIBLE_FONT_SIZE = 1.5;
/** Content that is moved this far is meant to be hidden, as with `left: -999px`. */
const FAR_OFFSET = 990 * PIXEL;

const isFar = (length: unknown) => typeof length === "number" && Math.abs(length) >= FAR_OFFSET;

/** A quick test, which spares most styles the slower ones. */
const mayConceal = (style: WebStyle) =>
  [style.left, style.right, style.top, style.bottom, style.marginLeft, style.marginTop].some(isFar) ||
  style.declarations.some(({ name }) =>
    /^(?:-webkit-)?(?:filter|clip|clip-path|transform|scale|translate|opacity)$/.test(name),
  );

interface Concealment {
  /** Whether the element's own style hides all that is inside it, whatever style that has. */
  readonly isCertain: boolean;
  /** Describes a style that may hide it, but whose effect cannot be worked out. */
  readonly uncertainty?: string | undefined;
}

export const concealmentOf = perStyle((style): Concealment => {
  const display = displayOf(style);
  if (display === "contents" || !mayConceal(style)) return { isCertain: false };
  let uncertainty: string | undefined;
  const box: VisibilityBox = {
    cssValues: findCascadedValues(style.declarations, new Map(), (text) => text),
    parent: new Map(),
    lengthContext: { page: style.environment.page, em: style.fontSize, rem: style.rem },
    isPlacedOnPage: false,
    assume(cause) {
      // Layout cuts a box to a shape that we could read, and leaves out what that hides.
      const isCutByLayout = /^the style "clip-path/.test(cause)
        ? style.clipPath.shape
        : /^the style "clip:/.test(cause) && style.clip.shape;
      if (!isCutByLayout || display === "inline") uncertainty ??= cause;
      return false;
    },
  };
  // Layout finds out whether a box that is not moved very far is off the page.
  const isFarAway = isOffPage({ ...box, assume: () => false }, display !== "inline");
  const isCertain =
    isFarAway || isTransparent(box) || isClippedAway(box) || (display !== "inline" && isScaledAway(box));
  return { isCertain, uncertainty: isCertain ? undefined : uncertainty };
});

const isConcealed: (style: WebStyle) => boolean = perStyle(
  (style) => concealmentOf(style).isCertain || (style.parent !== undefined && isConcealed(style.parent)),
);

/** Whether the element's own text, pictures, border and background are all hidden. It still takes its room. */
export const hidesBox = (style: WebStyle): boolean => style.visibility !== "visible" || isConcealed(style);

export const hidesText = (style: WebStyle): boolean =>
  hidesBox(style) ||
  style.fontSize < MIN_VISIBLE_FONT_SIZE ||
  style.textSecurity !== "none" ||
  textColorOf(style).alpha < MIN_OPACITY * OPAQUE;

/** The settings that make layout leave out what the style hides. */
export function hidingSettingsOf(style: WebStyle): { readonly opacity?: 0; readonly clip?: true } {
  if (concealmentOf(style).isCertain) return { opacity: 0 };
  // A first line that is pushed far away is cut off at the edge of its block.
  const isIndentedAway = typeof style.textIndent === "number" && style.textIndent <= -FAR_OFFSET;
  return isIndentedAway || /paint|strict|content/.test(style.contain) ? { clip: true } : {};
}
