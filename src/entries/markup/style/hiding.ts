// Detects the ways in which CSS hides a box without `display: none`: by opacity, clipping, scaling, or moving it off
// the page. This runs before layout, so sizes are estimates. Where a test cannot be certain, it asks `assume`.

import { calculate, type LengthContext } from "../../../css/calc.js";
import { toFourSides } from "../../../css/shorthands.js";
import { split, splitWords } from "../../../css/syntax.js";
import type { CascadedValues } from "./cascaded-values.js";

/**
 * Answers a question that we cannot decide, such as whether a rule applies. prune.ts goes through the tree with each
 * answer, and reports a loss if the content differs. `uncertainty` describes the cause, as in 'the style "clip: …"'.
 */
export type Assume = (uncertainty: string) => boolean;

/** What the tests in this file need to know of an element. */
export interface VisibilityBox {
  readonly cssValues: CascadedValues;
  readonly parent: CascadedValues;
  readonly lengthContext: Omit<LengthContext, "percentBase">;
  /** Whether the box's offsets count from the page, and not from a positioned ancestor. */
  readonly isPlacedOnPage: boolean;
  readonly assume: Assume;
}

/** In pixels. Nothing can be read through a gap this small. */
const MAX_UNREADABLE_GAP = 2;
/** In pixels. Content that is moved this far is meant to be hidden, as with `left: -999px`. */
const FAR_OFFSET = 990;

/** Asks `assume` whether the box's values of these properties hide it. */
const assumeHiddenBy = ({ cssValues, assume }: VisibilityBox, ...names: string[]) => {
  const styles = names.flatMap((name) => (cssValues.has(name) ? `${name}: ${cssValues.get(name)}` : []));
  return assume(`the style ${JSON.stringify(styles.join("; ").slice(0, 80))}`);
};

const toPixels = (value: string | undefined, { lengthContext }: VisibilityBox, percentBase: number) =>
  value === undefined ? undefined : calculate(value, { ...lengthContext, percentBase });

/** A property's value in pixels. A percentage is taken of the page, which is the largest that it is likely to be. */
export function pixelsOf(box: VisibilityBox, name: string): number | undefined {
  const { width, height } = box.lengthContext.page;
  return toPixels(box.cssValues.get(name), box, /height|^top|^bottom/.test(name) ? height : width);
}

/** Splits a value such as "scale(0) rotate(2deg)" into its functions, each with its arguments. */
function parseFunctions(value = ""): { name: string; values: string[] }[] {
  return splitWords(value.replace(/\)(?=[a-z])/g, ") ")).map((call) => {
    const open = call.indexOf("(");
    return { name: call.slice(0, Math.max(0, open)), values: split(call.slice(open + 1, -1), ", \t\n") };
  });
}

export const isOutOfFlow = (cssValues: CascadedValues) => /absolute|fixed/.test(cssValues.get("position") ?? "");

/** Whether a number is about 0. For a function that cannot be evaluated, `assume` decides. */
function isNearZero(value: string | undefined, box: VisibilityBox, name: string): boolean {
  const amount = toPixels(value, box, 1);
  if (amount === undefined) return Boolean(value?.includes("(")) && assumeHiddenBy(box, name);
  return (name === "opacity" ? amount : Math.abs(amount)) <= 0.01;
}

export function isTransparent(box: VisibilityBox): boolean {
  if (isNearZero(box.cssValues.get("opacity"), box, "opacity")) return true;
  return parseFunctions(box.cssValues.get("filter")).some(({ name, values: [value] }) => {
    if (name === "blur") return (toPixels(value, box, 0) ?? 0) >= MAX_UNREADABLE_GAP && assumeHiddenBy(box, "filter");
    return name === "opacity" && isNearZero(value, box, "filter");
  });
}

export const clipsOverflow = (cssValues: CascadedValues) =>
  /paint|strict|content/.test(cssValues.get("contain") ?? "") ||
  [cssValues.get("overflow-x"), cssValues.get("overflow-y")].some(
    (value) => value !== undefined && value !== "visible",
  );

/** Whether a box that clips its content is too small to show any. Padding counts, since content shows through it. */
export function hasNoRoom(box: VisibilityBox): boolean {
  const { cssValues, parent } = box;
  const inFlex = /flex/.test(parent.get("display") ?? "");
  const mainSize = parent.get("flex-direction")?.startsWith("column") ? "height" : "width";
  const isTooSmall = (size: "width" | "height", end: string) => {
    const isFlexed = inFlex && size === mainSize;
    const sizeProperty = isFlexed && pixelsOf(box, "flex-basis") !== undefined ? "flex-basis" : size;
    const names = isFlexed && (pixelsOf(box, "flex-grow") ?? 0) > 0 ? [`max-${size}`] : [sizeProperty, `max-${size}`];
    if ([`min-${size}`, `padding-${end}`].some((name) => (pixelsOf(box, name) ?? 0) > 2 * MAX_UNREADABLE_GAP))
      return false;
    return names.some((name) => {
      const length = pixelsOf(box, name);
      // "100% - 800px" depends on a width that is not known yet.
      const isUncertain =
        cssValues.get(name)?.includes("(") && (length === undefined || cssValues.get(name)?.includes("%"));
      return isUncertain
        ? (length ?? 0) <= MAX_UNREADABLE_GAP && assumeHiddenBy(box, name)
        : length !== undefined && length <= MAX_UNREADABLE_GAP;
    });
  };
  const isInZeroHeightRow =
    /grid/.test(parent.get("display") ?? "") && /^0(?:fr|px)?$/.test(parent.get("grid-template-rows") ?? "");
  // Such a row has no height on a screen, but Chromium expands it in print.
  return (
    isTooSmall("height", "bottom") ||
    isTooSmall("width", "right") ||
    (isInZeroHeightRow && box.assume("a grid row of no height"))
  );
}

/** `max-height: 0` is only ever meant to hide. Without `overflow`, a browser prints the content over what follows. */
export const maySpillUnseen = (box: VisibilityBox) =>
  pixelsOf(box, "max-height") === 0 && assumeHiddenBy(box, "max-height");

function isClippedByRect(box: VisibilityBox): boolean {
  const [{ name = "", values = [] } = {}] = parseFunctions(box.cssValues.get("clip"));
  if (name !== "rect" || !isOutOfFlow(box.cssValues)) return false;
  const [top = 0, right = Infinity, bottom = Infinity, left = 0] = values.map((value) => toPixels(value, box, 0));
  return bottom - top <= MAX_UNREADABLE_GAP || right - left <= MAX_UNREADABLE_GAP || assumeHiddenBy(box, "clip");
}

function isClippedByPath(box: VisibilityBox): boolean {
  const { name = "", values = [] } = parseFunctions(box.cssValues.get("clip-path")).find((each) => each.name) ?? {};
  // The box is taken to be 100 pixels square, so that percentages stay as they are.
  const amounts = values
    .slice(0, values.includes("round") ? values.indexOf("round") : undefined)
    .map((value) => toPixels(value, box, 100));
  if (name === "circle" || name === "ellipse")
    return amounts.slice(0, name === "circle" ? 1 : 2).includes(0) && values[0] !== "at";
  if (name === "polygon") {
    const points = amounts.filter((amount) => amount !== undefined);
    return [0, 1].some((axis) => new Set(points.filter((_, index) => index % 2 === axis)).size === 1);
  }
  if (name !== "inset") return /^(?:rect|xywh|path)$/.test(name) && assumeHiddenBy(box, "clip-path");
  const { top, right, bottom, left } = toFourSides(amounts, 0);
  const cut = Math.max(top + bottom, left + right);
  return (
    (cut >= 100 && values.every((value) => /^0|%$/.test(value))) || (cut >= 40 && assumeHiddenBy(box, "clip-path"))
  );
}

export const isClippedAway = (box: VisibilityBox) => isClippedByRect(box) || isClippedByPath(box);

export function isScaledAway(box: VisibilityBox): boolean {
  const { cssValues } = box;
  if (
    split(cssValues.get("scale") ?? "", " ")
      .slice(0, 2)
      .some((value) => isNearZero(value, box, "scale"))
  )
    return true;
  return parseFunctions(cssValues.get("transform")).some(({ name, values }) => {
    if (/^scale(?:x|y|3d)?$/.test(name)) return values.slice(0, 2).some((value) => isNearZero(value, box, "transform"));
    if (/^rotate[xy]$/.test(name) && /^-?(?:90|270)deg$/.test(values[0] ?? "")) return true;
    if (/^rotate(?:x|y|3d)$|^matrix3d$/.test(name))
      return (
        (name === "matrix3d" || cssValues.get("backface-visibility") === "hidden") && assumeHiddenBy(box, "transform")
      );
    const [a = 1, b = 0, c = 0, d = 1] = name === "matrix" ? values.map(Number) : [];
    return a * d === b * c;
  });
}

/** The distances by which transforms move the box along an axis: 0 is x, and 1 is y. */
function translationsOf({ cssValues }: VisibilityBox, axis: 0 | 1): string[] {
  const moves = parseFunctions(cssValues.get("transform")).map(({ name, values }) => {
    if (name === "matrix") return values[4 + axis];
    return /^translate(?:3d)?$/.test(name) ? values[axis] : name === `translate${"xy"[axis]}` ? values[0] : undefined;
  });
  return [...moves, split(cssValues.get("translate") ?? "", " ")[axis]].filter((move) => move !== undefined);
}

/** Whether offsets, margins or transforms move the box off the page. `isTransformable` is false for an inline box. */
export function isOffPage(box: VisibilityBox, isTransformable: boolean): boolean {
  const { cssValues, lengthContext, isPlacedOnPage } = box;
  const isPositioned = isOutOfFlow(cssValues) || cssValues.get("position") === "relative";
  const movesOf = (axis: 0 | 1) => (isTransformable ? translationsOf(box, axis) : []);
  const shiftOf = (axis: 0 | 1, start: string, end: string) => {
    const offset = isPositioned ? (pixelsOf(box, start) ?? -(pixelsOf(box, end) ?? 0)) : 0;
    // Columns are laid out with margins of -100%, which hide nothing.
    const margin = axis === 0 || isTransformable ? (toPixels(cssValues.get(`margin-${start}`), box, 0) ?? 0) : 0;
    return movesOf(axis).reduce((sum, move) => sum + (toPixels(move, box, 0) ?? 0), offset + margin);
  };
  const [shiftX, shiftY] = [shiftOf(0, "left", "right"), shiftOf(1, "top", "bottom")];
  const { width } = lengthContext.page;
  const isFromCorner = (start: string) =>
    isPlacedOnPage && isOutOfFlow(cssValues) && pixelsOf(box, start) !== undefined;
  if (
    shiftX <= -Math.max(FAR_OFFSET, width) ||
    shiftX >= 3 * width ||
    shiftY <= (isFromCorner("top") ? -FAR_OFFSET : -5 * FAR_OFFSET)
  )
    return true;
  const slidesOut = (axis: 0 | 1) => movesOf(axis).some((move) => Math.abs(toPixels(move, box, 1e6) ?? 0) >= 1e6);
  const mayBeOff =
    shiftX <= (isFromCorner("left") ? -4 * lengthContext.em : -0.75 * width) ||
    shiftX > width ||
    shiftY <= (isFromCorner("top") ? -1.5 * lengthContext.em : -FAR_OFFSET) ||
    (isPlacedOnPage && (slidesOut(0) || (isOutOfFlow(cssValues) && slidesOut(1))));
  return (
    mayBeOff &&
    assumeHiddenBy(box, "left", "right", "top", "bottom", "margin-left", "margin-top", "transform", "translate")
  );
}

/** Whether `text-indent` pushes a first line out of sight. */
export function isIndentedAway(box: VisibilityBox): boolean {
  const { cssValues, lengthContext } = box;
  const indent = pixelsOf(box, "text-indent") ?? 0;
  if (
    indent <= -FAR_OFFSET ||
    (clipsOverflow(cssValues) && indent >= lengthContext.page.width && cssValues.get("white-space") === "nowrap")
  )
    return true;
  const leftSpacing = (pixelsOf(box, "padding-left") ?? 0) + (pixelsOf(box, "margin-left") ?? 0);
  return (
    (indent + leftSpacing <= -lengthContext.page.width / 3 || indent >= lengthContext.page.width) &&
    assumeHiddenBy(box, "text-indent")
  );
}

/** A low estimate of the size of some content. */
export interface ContentEstimate {
  /** The width of the longest line in pixels, if no line wraps. */
  readonly width: number;
  readonly lines: number;
}

/** In ems. A line that has less height than this cannot be read. */
const MIN_LINE_HEIGHT = 0.5;

/** Whether the box's `line-height` is too small for a line to be read. */
export function hasFlatLines(box: VisibilityBox): boolean {
  const value = box.cssValues.get("line-height");
  const { em } = box.lengthContext;
  const height = Number.isNaN(Number(value)) ? toPixels(value, box, em) : Number(value) * em;
  return height !== undefined && height <= MIN_LINE_HEIGHT * em;
}

/**
 * Whether a box that clips its content seems too small for all of it. A box that scrolls is printed whole. `isFlat`
 * says whether the content's lines have no height.
 */
export function mayCutOff(
  box: VisibilityBox,
  content: ContentEstimate,
  wraps: boolean,
  isFlat: () => boolean,
): boolean {
  const { cssValues, lengthContext } = box;
  if (
    ![cssValues.get("overflow-x"), cssValues.get("overflow-y")].some((value) => value === "hidden" || value === "clip")
  )
    return false;
  const usedSize = (size: string) =>
    Math.max(
      pixelsOf(box, `min-${size}`) ?? 0,
      Math.min(pixelsOf(box, size) || Infinity, pixelsOf(box, `max-${size}`) ?? Infinity),
    );
  const width = Math.min(usedSize("width"), lengthContext.page.width);
  const lines = Math.max(content.lines, wraps ? Math.ceil(content.width / width) : 1);
  const isCollapsed = pixelsOf(box, "height") === undefined && isFlat();
  const inner = isCollapsed
    ? (pixelsOf(box, "min-height") ?? 0) + (pixelsOf(box, "padding-top") ?? 0)
    : usedSize("height");
  const height = cssValues.get("height")?.includes("%") ? Infinity : inner + (pixelsOf(box, "padding-bottom") ?? 0);
  const needed = (lines > 1 ? lines - 1 : MIN_LINE_HEIGHT) * lengthContext.em;
  const isCut =
    (content.lines > 0 && needed >= height) ||
    lines > Number(cssValues.get("line-clamp")) ||
    (!wraps && content.width > width);
  if (isCut && isCollapsed) return assumeHiddenBy(box, "overflow-y", "line-height");
  return (
    isCut &&
    assumeHiddenBy(box, "overflow-y", "height", "max-height", "width", "max-width", "line-clamp", "white-space")
  );
}
