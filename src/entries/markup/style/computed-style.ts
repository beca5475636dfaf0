// Computes an element's style from its cascaded values and its parent's style. It computes only what decides whether
// content is visible. How visible content is drawn is read by text-properties.ts and box-properties.ts.

import { calculate, type PixelSize } from "../../../css/calc.js";
import type { Declaration } from "../../../css/syntax.js";
import { INITIAL_FONT_PIXELS } from "../../../css/units.js";
import type { CustomProperties } from "../../../css/variables.js";
import type { CascadedValues } from "./cascaded-values.js";
import { isBlack, isSameColor } from "./contrast.js";
import { numberingOfType } from "./counters.js";
import {
  type Assume,
  clipsOverflow,
  hasFlatLines,
  hasNoRoom,
  isClippedAway,
  isIndentedAway,
  isOffPage,
  isOutOfFlow,
  isScaledAway,
  isTransparent,
  maySpillUnseen,
  pixelsOf,
  type VisibilityBox,
} from "./hiding.js";
import { parseCssColor } from "./units.js";

/** The part of a computed style that an element's children depend on. */
export interface InheritedStyle {
  readonly cssValues: CascadedValues;
  readonly variables: CustomProperties | undefined;
  /** In pixels. */
  readonly fontSize: number;
  readonly rootFontSize: number | undefined;
  /** Nothing inside the element can be visible, whatever its own style is. An example is `opacity: 0`. */
  readonly isConcealed: boolean;
  /** The element is inside a box that clips its content and has no size. */
  readonly isClipped: boolean;
  /** Like `isClipped`, for content with `position: absolute`, which is clipped only by positioned ancestors. */
  readonly clipsAbsolute: boolean;
  readonly hasPositionedAncestor: boolean;
  /** `visibility` is not `visible`. */
  readonly isInvisible: boolean;
  /** `text-indent` moves the first line out of sight. */
  readonly isIndentedAway: boolean;
  readonly wraps: boolean;
  /** `line-height` is too small for a line to be read. */
  readonly hasFlatLines: boolean;
  /** Undefined if the author has set no colour. */
  readonly color: string | undefined;
  readonly fillColor: string | undefined;
  /** A shadow, an outline or a background draws the letters, whatever their own colour. */
  readonly hasPaintedLetters: boolean;
  /** `text-security` replaces the text with dots. */
  readonly isMasked: boolean;
  /** The plain colour behind the text, if it is known. */
  readonly background: string | undefined;
  /** Whether something else, such as an image, may lie between that colour and the text. */
  readonly mayBeLayered: boolean;
  readonly quotes: string | undefined;
  readonly listStyle: string;
}

export interface HtmlComputedStyle extends InheritedStyle {
  /** The element's declarations from the weakest to the strongest, with var() resolved. */
  readonly declarations: readonly Declaration[];
  readonly box: VisibilityBox;
  readonly display: string;
  /** The element is an inline box, so it has no size of its own. */
  readonly isInline: boolean;
  /** None of the element's own text, pictures, border or background is visible. */
  readonly hidesBox: boolean;
  readonly hidesText: boolean;
}

/** What `computeStyle` needs of an element. A pseudo-element is passed as a "span". */
interface StyledBox {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  /** The element's `display` if no style sets one. */
  readonly display: string;
}

/** The style that the root element inherits. `paper` is the colour of the page, if it is known. */
export const initialStyle = (paper: string | undefined): InheritedStyle => ({
  cssValues: new Map(),
  variables: undefined,
  fontSize: INITIAL_FONT_PIXELS,
  rootFontSize: undefined,
  isConcealed: false,
  isClipped: false,
  clipsAbsolute: false,
  hasPositionedAncestor: false,
  isInvisible: false,
  isIndentedAway: false,
  wraps: true,
  hasFlatLines: false,
  color: undefined,
  fillColor: undefined,
  hasPaintedLetters: false,
  isMasked: false,
  background: paper,
  // The caller may still put a background under the finished document.
  mayBeLayered: true,
  quotes: undefined,
  listStyle: "disc",
});

/** In pixels. Text that is smaller than this is meant to be hidden. */
const MIN_VISIBLE_FONT_SIZE = 1.5;
/** Elements to which a browser gives a colour and a background of their own. */
const HAS_DEFAULT_COLORS = /^(?:mark|button|input|select|textarea|dialog)$/;

const LINK_COLOR = "#0000ee";

/** Whether a colour is fully transparent. It also understands notations that we cannot draw, such as oklch(). */
export const isTransparentColor = (value: string) =>
  /^#[\da-f]{6}00$/.test(parseCssColor(value) ?? "") ||
  /\/\s*(?:0*\.?0+%?|none)\s*\)$|\s0%,\s*transparent\)$/.test(value);

function fontSizeOf(cssValues: CascadedValues, parent: InheritedStyle, page: PixelSize, assume: Assume): number {
  const value = cssValues.get("font-size");
  const em = parent.fontSize;
  if (value === undefined || /^(?:smaller|larger)$/.test(value)) return em;
  const size = calculate(value, { page, em, rem: parent.rootFontSize ?? INITIAL_FONT_PIXELS, percentBase: em });
  if (size !== undefined) return size < 0 && !value.includes("(") ? em : size;
  if (value.includes("("))
    return assume(`the style ${JSON.stringify(`font-size: ${value.slice(0, 60)}`)}`) ? 0 : INITIAL_FONT_PIXELS;
  return /small|medium|large|\d/.test(value) ? INITIAL_FONT_PIXELS : em;
}

/** Computes the colour of the text, and what is known of the colour behind it. */
function colorsOf({ name, attributes }: StyledBox, box: VisibilityBox, parent: InheritedStyle) {
  const { cssValues } = box;
  const isSet = (property: string) => !/^(?:none|normal|auto|static|0|0px)$/.test(cssValues.get(property) ?? "none");
  const declared = cssValues.get("color");
  const isLink = name === "a" && attributes.href !== undefined;
  const fallback = isLink ? LINK_COLOR : HAS_DEFAULT_COLORS.test(name) ? undefined : parent.color;
  const color = declared === "currentcolor" ? parent.color : (declared ?? fallback);
  const fill = cssValues.get("text-fill-color") ?? parent.fillColor;
  const declaredBackground = cssValues.get("background-color") ?? "transparent";
  const ownBackground = declaredBackground === "currentcolor" ? (color ?? "#000") : declaredBackground;
  const hasImage = isSet("background-image") || attributes.background !== undefined;
  const isSeeThrough = isTransparentColor(ownBackground) && !HAS_DEFAULT_COLORS.test(name);
  const isMoved =
    ["position", "transform", "grid-area", "grid-row", "float"].some(isSet) ||
    (pixelsOf(box, "margin-top") ?? 0) < 0 ||
    name === "table";
  return {
    color,
    fillColor: fill === "currentcolor" ? undefined : fill,
    hasPaintedLetters:
      cssValues.get("background-clip") === "text" ||
      ["text-shadow", "text-stroke", "text-stroke-width"].some(isSet) ||
      (parent.hasPaintedLetters && !cssValues.has("text-shadow")),
    background: hasImage ? undefined : isSeeThrough ? parent.background : parseCssColor(ownBackground),
    mayBeLayered:
      (isSeeThrough && (parent.mayBeLayered || isMoved)) ||
      ["position", "box-shadow", "filter", "mix-blend-mode"].some(isSet),
  };
}

function isTextHidden(style: InheritedStyle, assume: Assume): boolean {
  const color = style.fillColor ?? style.color;
  if (style.fontSize < MIN_VISIBLE_FONT_SIZE || style.isMasked) return true;
  if (style.hasPaintedLetters) return false;
  // In a browser, text with no colour is black, and so is invisible on black. But a theme or the document may make it
  // light, so this is uncertain. If the caller allows the loss, the text is left out.
  if (color === undefined)
    return isBlack(style.background) && !assume("a black background under text that has no colour of its own");
  if (isTransparentColor(color)) return true;
  if (!isSameColor(parseCssColor(color), style.background)) return false;
  return !style.mayBeLayered || assume(`the text colour ${JSON.stringify(color)}, which is that of its background`);
}

function listStyleOf({ name, attributes }: StyledBox, cssValues: CascadedValues, parent: InheritedStyle): string {
  const byType = /^(?:ol|li)$/.test(name) ? numberingOfType(attributes.type) : undefined;
  const fallback = name === "ol" ? "decimal" : /^(?:ul|menu|dir)$/.test(name) ? "disc" : parent.listStyle;
  return cssValues.get("list-style-type") ?? byType ?? fallback;
}

export function computeStyle(
  element: StyledBox,
  cascaded: Pick<HtmlComputedStyle, "declarations" | "cssValues" | "variables">,
  parent: InheritedStyle,
  page: PixelSize,
  assume: Assume,
): HtmlComputedStyle {
  const { name } = element;
  const { cssValues } = cascaded;
  const display = cssValues.get("display") ?? element.display;
  const fontSize = fontSizeOf(cssValues, parent, page, assume);
  const rootFontSize = parent.rootFontSize ?? fontSize;
  const hasBox = display !== "none" && display !== "contents";
  const position = hasBox ? (cssValues.get("position") ?? "static") : "static";
  const isPlacedOnPage = position === "fixed" || !parent.hasPositionedAncestor;
  const box = {
    cssValues,
    parent: parent.cssValues,
    lengthContext: { page, em: fontSize, rem: rootFontSize },
    isPlacedOnPage,
    assume,
  };

  const isBlockified =
    isOutOfFlow(cssValues) ||
    /left|right/.test(cssValues.get("float") ?? "") ||
    /flex|grid/.test(parent.cssValues.get("display") ?? "");
  const isInline = !hasBox || (display === "inline" && !isBlockified);
  // A table's parts grow to hold their content, and the root's overflow belongs to the page.
  const canClip = !isInline && !/table/.test(display) && name !== "html" && name !== "body";
  const isPicture = name === "img" || name === "svg";
  const hasZeroSize = isPicture
    ? ["width", "height", "max-width", "max-height"].some((size) => pixelsOf(box, size) === 0)
    : canClip && (clipsOverflow(cssValues) ? hasNoRoom(box) : maySpillUnseen(box));
  const isConcealed =
    parent.isConcealed ||
    (hasBox && (isTransparent(box) || isClippedAway(box) || isOffPage(box, !isInline))) ||
    (!isInline &&
      (isScaledAway(box) || (cssValues.get("content-visibility") === "hidden" && !/^table(?!-cell)/.test(display))));
  const isClipped =
    hasZeroSize || (position === "fixed" ? false : position === "absolute" ? parent.clipsAbsolute : parent.isClipped);
  const isContainer = position !== "static" || (cssValues.get("transform") ?? "none") !== "none";
  const testOrInherit = (property: string, test: (value: string) => boolean, inherited: boolean) => {
    const value = cssValues.get(property);
    return value === undefined ? inherited : test(value);
  };

  const style = {
    ...cascaded,
    ...colorsOf(element, box, parent),
    fontSize,
    rootFontSize,
    isConcealed,
    isClipped,
    clipsAbsolute: isContainer ? isClipped : parent.clipsAbsolute,
    hasPositionedAncestor: isContainer || parent.hasPositionedAncestor,
    isInvisible: testOrInherit("visibility", (value) => value !== "visible", parent.isInvisible),
    isIndentedAway: testOrInherit("text-indent", () => isIndentedAway(box), parent.isIndentedAway),
    isMasked: testOrInherit("text-security", (value) => value !== "none", parent.isMasked),
    wraps: testOrInherit("white-space", (value) => value !== "nowrap" && value !== "pre", parent.wraps),
    hasFlatLines: testOrInherit("line-height", () => hasFlatLines(box), parent.hasFlatLines),
    quotes: cssValues.get("quotes") ?? parent.quotes,
    listStyle: listStyleOf(element, cssValues, parent),
  };
  const hidesBox = isConcealed || isClipped || style.isInvisible;
  return { ...style, box, display, isInline, hidesBox, hidesText: hidesBox || isTextHidden(style, assume) };
}
