// What an element's styles, and those that it inherits, mean for whether its content shows.
import { calculate, type Size } from "../../../css/calc.js";
import type { Declaration } from "../../../css/syntax.js";
import type { Variables } from "../../../css/variables.js";
import { isBlack, isSameColor } from "./contrast.js";
import { numberingOfType } from "./counters.js";
import {
  type Assume,
  type Box,
  clipsOverflow,
  hasFlatLines,
  hasNoRoom,
  isClippedAway,
  isIndentedAway,
  isOffPage,
  isOutOfFlow,
  isScaledAway,
  isTransparent,
  lengthOf,
  maySpillUnseen,
} from "./hiding.js";
import { colorOf } from "./units.js";
import type { Winners } from "./winners.js";

/** What an element passes on to its content. */
interface Inherited {
  readonly winners: Winners;
  readonly variables: Variables | undefined;
  /** In pixels. */
  readonly fontSize: number;
  readonly rootFontSize: number | undefined;
  /** Nothing inside can show, whatever its own styles say. */
  readonly isConcealed: boolean;
  /** It is inside a box that clips and has no room. */
  readonly isClipped: boolean;
  /** The same, for content with `position: absolute`, which escapes the boxes that are not positioned. */
  readonly clipsAbsolute: boolean;
  readonly hasPositionedAncestor: boolean;
  readonly isInvisible: boolean;
  readonly isIndentedAway: boolean;
  readonly wraps: boolean;
  readonly hasFlatLines: boolean;
  /** Undefined where the author has set none. */
  readonly color: string | undefined;
  readonly fillColor: string | undefined;
  /** A shadow, an outline or a background draws the letters, whatever their own colour. */
  readonly hasPaintedLetters: boolean;
  readonly isMasked: boolean;
  /** The plain colour behind the text, if it is known. */
  readonly background: string | undefined;
  /** Whether something else may lie between that colour and the text. */
  readonly mayBeLayered: boolean;
  readonly quotes: string | undefined;
  readonly listStyle: string;
}

export interface Computed extends Inherited {
  /** From the weakest to the strongest, with their variables replaced. */
  readonly declarations: readonly Declaration[];
  readonly box: Box;
  readonly display: string;
  /** It lies within a line, so that it has no size of its own. */
  readonly isInline: boolean;
  /** Nothing of its own shows: no text, picture, border or background. */
  readonly hidesBox: boolean;
  readonly hidesText: boolean;
}

/** What `compute` needs of an element. A pseudo-element is a "span". */
interface Subject {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  /** Its `display` if no style sets one. */
  readonly display: string;
}

/** `paper` is the colour behind the text, if it is known. */
export const outermost = (paper: string | undefined): Inherited => ({
  winners: new Map(),
  variables: undefined,
  fontSize: 16,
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

export type Parent = ReturnType<typeof outermost>;

/** In pixels. Text of this size is only there to be overlooked. */
const TINY = 1.5;
/** A browser gives these a colour and a background of their own. */
const OWN_COLORS = /^(?:mark|button|input|select|textarea|dialog)$/;

const LINK_COLOR = "#0000ee";

/** Whether a colour is wholly see-through, also in the notations that we cannot draw. */
export const isClearColor = (value: string) =>
  /^#[\da-f]{6}00$/.test(colorOf(value) ?? "") || /\/\s*(?:0*\.?0+%?|none)\s*\)$|\s0%,\s*transparent\)$/.test(value);

function fontSizeOf(winners: Winners, parent: Parent, page: Size, assume: Assume): number {
  const value = winners.get("font-size");
  const em = parent.fontSize;
  if (value === undefined || /^(?:smaller|larger)$/.test(value)) return em;
  const size = calculate(value, { page, em, rem: parent.rootFontSize ?? 16, whole: em });
  if (size !== undefined) return size < 0 && !value.includes("(") ? em : size;
  if (value.includes("(")) return assume(`the style ${JSON.stringify(`font-size: ${value.slice(0, 60)}`)}`) ? 0 : 16;
  return /small|medium|large|\d/.test(value) ? 16 : em;
}

function colorsOf({ name, attributes }: Subject, box: Box, parent: Parent) {
  const { winners } = box;
  const isSet = (property: string) => !/^(?:none|normal|auto|static|0|0px)$/.test(winners.get(property) ?? "none");
  const stated = winners.get("color");
  const isLink = name === "a" && attributes.href !== undefined;
  const usual = isLink ? LINK_COLOR : OWN_COLORS.test(name) ? undefined : parent.color;
  const color = stated === "currentcolor" ? parent.color : (stated ?? usual);
  const fill = winners.get("text-fill-color") ?? parent.fillColor;
  const written = winners.get("background-color") ?? "transparent";
  const own = written === "currentcolor" ? (color ?? "#000") : written;
  const isCovered = isSet("background-image") || attributes.background !== undefined;
  const isOpen = isClearColor(own) && !OWN_COLORS.test(name);
  const isMoved =
    ["position", "transform", "grid-area", "grid-row", "float"].some(isSet) ||
    (lengthOf(box, "margin-top") ?? 0) < 0 ||
    name === "table";
  return {
    color,
    fillColor: fill === "currentcolor" ? undefined : fill,
    hasPaintedLetters:
      winners.get("background-clip") === "text" ||
      ["text-shadow", "text-stroke", "text-stroke-width"].some(isSet) ||
      (parent.hasPaintedLetters && !winners.has("text-shadow")),
    background: isCovered ? undefined : isOpen ? parent.background : colorOf(own),
    mayBeLayered:
      (isOpen && (parent.mayBeLayered || isMoved)) ||
      ["position", "box-shadow", "filter", "mix-blend-mode"].some(isSet),
  };
}

function isTextHidden(style: Inherited, assume: Assume): boolean {
  const color = style.fillColor ?? style.color;
  if (style.fontSize < TINY || style.isMasked) return true;
  if (style.hasPaintedLetters) return false;
  // A browser blacks such text out, but a theme or the document may make it light. If the loss is allowed, it stays out.
  if (color === undefined)
    return isBlack(style.background) && !assume("a black background under text that has no colour of its own");
  if (isClearColor(color)) return true;
  if (!isSameColor(colorOf(color), style.background)) return false;
  return !style.mayBeLayered || assume(`the text colour ${JSON.stringify(color)}, which is that of its background`);
}

function listStyleOf({ name, attributes }: Subject, winners: Winners, parent: Parent): string {
  const byType = /^(?:ol|li)$/.test(name) ? numberingOfType(attributes.type) : undefined;
  const usual = name === "ol" ? "decimal" : /^(?:ul|menu|dir)$/.test(name) ? "disc" : parent.listStyle;
  return winners.get("list-style-type") ?? byType ?? usual;
}

export function compute(
  subject: Subject,
  own: Pick<Computed, "declarations" | "winners" | "variables">,
  parent: Parent,
  page: Size,
  assume: Assume,
): Computed {
  const { name } = subject;
  const { winners } = own;
  const display = winners.get("display") ?? subject.display;
  const fontSize = fontSizeOf(winners, parent, page, assume);
  const rootFontSize = parent.rootFontSize ?? fontSize;
  const hasBox = display !== "none" && display !== "contents";
  const position = hasBox ? (winners.get("position") ?? "static") : "static";
  const isPlacedOnPage = position === "fixed" || !parent.hasPositionedAncestor;
  const box = {
    winners,
    parent: parent.winners,
    basis: { page, em: fontSize, rem: rootFontSize },
    isPlacedOnPage,
    assume,
  };

  const isBlockified =
    isOutOfFlow(winners) ||
    /left|right/.test(winners.get("float") ?? "") ||
    /flex|grid/.test(parent.winners.get("display") ?? "");
  const isInline = !hasBox || (display === "inline" && !isBlockified);
  // A table's parts grow to hold their content, and the root's overflow belongs to the page.
  const canClip = !isInline && !/table/.test(display) && name !== "html" && name !== "body";
  const isPicture = name === "img" || name === "svg";
  const isShut = isPicture
    ? ["width", "height", "max-width", "max-height"].some((size) => lengthOf(box, size) === 0)
    : canClip && (clipsOverflow(winners) ? hasNoRoom(box) : maySpillUnseen(box));
  const isConcealed =
    parent.isConcealed ||
    (hasBox && (isTransparent(box) || isClippedAway(box) || isOffPage(box, !isInline))) ||
    (!isInline &&
      (isScaledAway(box) || (winners.get("content-visibility") === "hidden" && !/^table(?!-cell)/.test(display))));
  const isClipped =
    isShut || (position === "fixed" ? false : position === "absolute" ? parent.clipsAbsolute : parent.isClipped);
  const isContainer = position !== "static" || (winners.get("transform") ?? "none") !== "none";
  const stated = (property: string, test: (value: string) => boolean, inherited: boolean) => {
    const value = winners.get(property);
    return value === undefined ? inherited : test(value);
  };

  const style = {
    ...own,
    ...colorsOf(subject, box, parent),
    fontSize,
    rootFontSize,
    isConcealed,
    isClipped,
    clipsAbsolute: isContainer ? isClipped : parent.clipsAbsolute,
    hasPositionedAncestor: isContainer || parent.hasPositionedAncestor,
    isInvisible: stated("visibility", (value) => value !== "visible", parent.isInvisible),
    isIndentedAway: stated("text-indent", () => isIndentedAway(box), parent.isIndentedAway),
    isMasked: stated("text-security", (value) => value !== "none", parent.isMasked),
    wraps: stated("white-space", (value) => value !== "nowrap" && value !== "pre", parent.wraps),
    hasFlatLines: stated("line-height", () => hasFlatLines(box), parent.hasFlatLines),
    quotes: winners.get("quotes") ?? parent.quotes,
    listStyle: listStyleOf(subject, winners, parent),
  };
  const hidesBox = isConcealed || isClipped || style.isInvisible;
  return { ...style, box, display, isInline, hidesBox, hidesText: hidesBox || isTextHidden(style, assume) };
}
