// The ways in which CSS hides a box without taking it out of the layout. There is no layout yet, so each test either
// is sure, or asks `assume`.

import { type Basis, calculate } from "../../../css/calc.js";
import { toFourSides } from "../../../css/shorthands.js";
import { split, splitWords } from "../../../css/syntax.js";
import type { Winners } from "./winners.js";

/**
 * Answers a question that we cannot decide, such as whether a rule applies. The text is read once for each answer, and
 * is refused if its content differs. `doubt` names the cause, as in "the style X".
 */
export type Assume = (doubt: string) => boolean;

export interface Box {
  readonly winners: Winners;
  readonly parent: Winners;
  readonly basis: Omit<Basis, "whole">;
  /** Whether its offsets count from the page, and not from a positioned ancestor. */
  readonly isPlacedOnPage: boolean;
  readonly assume: Assume;
}

/** In pixels. Nothing can be read through a gap this small. */
const SLIT = 2;
/** No design moves content this many pixels and means it to be seen. */
const FAR = 990;

const doubt = ({ winners, assume }: Box, ...names: string[]) => {
  const styles = names.flatMap((name) => (winners.has(name) ? `${name}: ${winners.get(name)}` : []));
  return assume(`the style ${JSON.stringify(styles.join("; ").slice(0, 80))}`);
};

const amountOf = (value: string | undefined, { basis }: Box, whole: number) =>
  value === undefined ? undefined : calculate(value, { ...basis, whole });

/** In pixels. A percentage counts from the page, as the largest that it is likely to be. */
export function lengthOf(box: Box, name: string): number | undefined {
  const { width, height } = box.basis.page;
  return amountOf(box.winners.get(name), box, /height|^top|^bottom/.test(name) ? height : width);
}

/** Each function in a value such as "scale(0) rotate(2deg)", with its arguments. */
function functionsOf(value = ""): { name: string; values: string[] }[] {
  return splitWords(value.replace(/\)(?=[a-z])/g, ") ")).map((call) => {
    const open = call.indexOf("(");
    return { name: call.slice(0, Math.max(0, open)), values: split(call.slice(open + 1, -1), ", \t\n") };
  });
}

export const isOutOfFlow = (winners: Winners) => /absolute|fixed/.test(winners.get("position") ?? "");

/** Whether a number is near 0. If it has a function that we cannot calculate, it may be. */
function isNil(value: string | undefined, box: Box, name: string): boolean {
  const amount = amountOf(value, box, 1);
  if (amount === undefined) return Boolean(value?.includes("(")) && doubt(box, name);
  return (name === "opacity" ? amount : Math.abs(amount)) <= 0.01;
}

export function isTransparent(box: Box): boolean {
  if (isNil(box.winners.get("opacity"), box, "opacity")) return true;
  return functionsOf(box.winners.get("filter")).some(({ name, values: [value] }) => {
    if (name === "blur") return (amountOf(value, box, 0) ?? 0) >= SLIT && doubt(box, "filter");
    return name === "opacity" && isNil(value, box, "filter");
  });
}

export const clipsOverflow = (winners: Winners) =>
  /paint|strict|content/.test(winners.get("contain") ?? "") ||
  [winners.get("overflow-x"), winners.get("overflow-y")].some((value) => value !== undefined && value !== "visible");

/** Whether a box that clips its content has no room for any. Padding counts, since content shows through it. */
export function hasNoRoom(box: Box): boolean {
  const { winners, parent } = box;
  const inFlex = /flex/.test(parent.get("display") ?? "");
  const mainSize = parent.get("flex-direction")?.startsWith("column") ? "height" : "width";
  const isShut = (size: "width" | "height", end: string) => {
    const isFlexed = inFlex && size === mainSize;
    const stated = isFlexed && lengthOf(box, "flex-basis") !== undefined ? "flex-basis" : size;
    const names = isFlexed && (lengthOf(box, "flex-grow") ?? 0) > 0 ? [`max-${size}`] : [stated, `max-${size}`];
    if ([`min-${size}`, `padding-${end}`].some((name) => (lengthOf(box, name) ?? 0) > 2 * SLIT)) return false;
    return names.some((name) => {
      const length = lengthOf(box, name);
      // "100% - 800px" depends on a width that is not known yet.
      const isUnsure = winners.get(name)?.includes("(") && (length === undefined || winners.get(name)?.includes("%"));
      return isUnsure ? (length ?? 0) <= SLIT && doubt(box, name) : length !== undefined && length <= SLIT;
    });
  };
  const isInShutRow =
    /grid/.test(parent.get("display") ?? "") && /^0(?:fr|px)?$/.test(parent.get("grid-template-rows") ?? "");
  // Such a row is shut on a screen, but Chromium opens it in print.
  return (
    isShut("height", "bottom") || isShut("width", "right") || (isInShutRow && box.assume("a grid row of no height"))
  );
}

/** `max-height: 0` is only ever meant to hide. Without `overflow`, a browser prints the content over what follows. */
export const maySpillUnseen = (box: Box) => lengthOf(box, "max-height") === 0 && doubt(box, "max-height");

function isClippedByRect(box: Box): boolean {
  const [{ name = "", values = [] } = {}] = functionsOf(box.winners.get("clip"));
  if (name !== "rect" || !isOutOfFlow(box.winners)) return false;
  const [top = 0, right = Infinity, bottom = Infinity, left = 0] = values.map((value) => amountOf(value, box, 0));
  return bottom - top <= SLIT || right - left <= SLIT || doubt(box, "clip");
}

function isClippedByPath(box: Box): boolean {
  const { name = "", values = [] } = functionsOf(box.winners.get("clip-path")).find((each) => each.name) ?? {};
  // The box is taken to be 100 pixels square, so that percentages stay as they are.
  const amounts = values
    .slice(0, values.includes("round") ? values.indexOf("round") : undefined)
    .map((value) => amountOf(value, box, 100));
  if (name === "circle" || name === "ellipse")
    return amounts.slice(0, name === "circle" ? 1 : 2).includes(0) && values[0] !== "at";
  if (name === "polygon") {
    const points = amounts.filter((amount) => amount !== undefined);
    return [0, 1].some((axis) => new Set(points.filter((_, index) => index % 2 === axis)).size === 1);
  }
  if (name !== "inset") return /^(?:rect|xywh|path)$/.test(name) && doubt(box, "clip-path");
  const { top, right, bottom, left } = toFourSides(amounts, 0);
  const cut = Math.max(top + bottom, left + right);
  return (cut >= 100 && values.every((value) => /^0|%$/.test(value))) || (cut >= 40 && doubt(box, "clip-path"));
}

export const isClippedAway = (box: Box) => isClippedByRect(box) || isClippedByPath(box);

export function isScaledAway(box: Box): boolean {
  const { winners } = box;
  if (
    split(winners.get("scale") ?? "", " ")
      .slice(0, 2)
      .some((value) => isNil(value, box, "scale"))
  )
    return true;
  return functionsOf(winners.get("transform")).some(({ name, values }) => {
    if (/^scale(?:x|y|3d)?$/.test(name)) return values.slice(0, 2).some((value) => isNil(value, box, "transform"));
    if (/^rotate[xy]$/.test(name) && /^-?(?:90|270)deg$/.test(values[0] ?? "")) return true;
    if (/^rotate(?:x|y|3d)$|^matrix3d$/.test(name))
      return (name === "matrix3d" || winners.get("backface-visibility") === "hidden") && doubt(box, "transform");
    const [a = 1, b = 0, c = 0, d = 1] = name === "matrix" ? values.map(Number) : [];
    return a * d === b * c;
  });
}

/** How far transforms move it along an axis, where 0 is across. */
function translationsOf({ winners }: Box, axis: 0 | 1): string[] {
  const moves = functionsOf(winners.get("transform")).map(({ name, values }) => {
    if (name === "matrix") return values[4 + axis];
    return /^translate(?:3d)?$/.test(name) ? values[axis] : name === `translate${"xy"[axis]}` ? values[0] : undefined;
  });
  return [...moves, split(winners.get("translate") ?? "", " ")[axis]].filter((move) => move !== undefined);
}

/** `isTransformable` is false for a box that lies within a line. */
export function isOffPage(box: Box, isTransformable: boolean): boolean {
  const { winners, basis, isPlacedOnPage } = box;
  const isPositioned = isOutOfFlow(winners) || winners.get("position") === "relative";
  const movesOf = (axis: 0 | 1) => (isTransformable ? translationsOf(box, axis) : []);
  const shiftOf = (axis: 0 | 1, start: string, end: string) => {
    const offset = isPositioned ? (lengthOf(box, start) ?? -(lengthOf(box, end) ?? 0)) : 0;
    // Columns are laid out with margins of -100%, which hide nothing.
    const margin = axis === 0 || isTransformable ? (amountOf(winners.get(`margin-${start}`), box, 0) ?? 0) : 0;
    return movesOf(axis).reduce((sum, move) => sum + (amountOf(move, box, 0) ?? 0), offset + margin);
  };
  const [across, down] = [shiftOf(0, "left", "right"), shiftOf(1, "top", "bottom")];
  const { width } = basis.page;
  const isFromCorner = (start: string) => isPlacedOnPage && isOutOfFlow(winners) && lengthOf(box, start) !== undefined;
  if (across <= -Math.max(FAR, width) || across >= 3 * width || down <= (isFromCorner("top") ? -FAR : -5 * FAR))
    return true;
  const slidesOut = (axis: 0 | 1) => movesOf(axis).some((move) => Math.abs(amountOf(move, box, 1e6) ?? 0) >= 1e6);
  const mayBeOff =
    across <= (isFromCorner("left") ? -4 * basis.em : -0.75 * width) ||
    across > width ||
    down <= (isFromCorner("top") ? -1.5 * basis.em : -FAR) ||
    (isPlacedOnPage && (slidesOut(0) || (isOutOfFlow(winners) && slidesOut(1))));
  return (
    mayBeOff && doubt(box, "left", "right", "top", "bottom", "margin-left", "margin-top", "transform", "translate")
  );
}

/** Whether `text-indent` pushes a first line out of sight. */
export function isIndentedAway(box: Box): boolean {
  const { winners, basis } = box;
  const indent = lengthOf(box, "text-indent") ?? 0;
  if (
    indent <= -FAR ||
    (clipsOverflow(winners) && indent >= basis.page.width && winners.get("white-space") === "nowrap")
  )
    return true;
  const hangs = (lengthOf(box, "padding-left") ?? 0) + (lengthOf(box, "margin-left") ?? 0);
  return (indent + hangs <= -basis.page.width / 3 || indent >= basis.page.width) && doubt(box, "text-indent");
}

/** The least room that some content takes. It is a low estimate, in pixels. */
export interface Extent {
  /** Of its longest line, if none wraps. */
  readonly width: number;
  readonly lines: number;
}

/** In ems. A line that has less height than this cannot be read. */
const LEAST_LINE = 0.5;

/** Whether its `line-height` leaves a line no room to be read in. */
export function hasFlatLines(box: Box): boolean {
  const value = box.winners.get("line-height");
  const { em } = box.basis;
  const height = Number.isNaN(Number(value)) ? amountOf(value, box, em) : Number(value) * em;
  return height !== undefined && height <= LEAST_LINE * em;
}

/**
 * Whether a box that clips its content seems too small for all of it. One that scrolls is printed whole. `isFlat` says
 * whether the content gives it no height.
 */
export function mayCutOff(box: Box, content: Extent, wraps: boolean, isFlat: () => boolean): boolean {
  const { winners, basis } = box;
  if (![winners.get("overflow-x"), winners.get("overflow-y")].some((value) => value === "hidden" || value === "clip"))
    return false;
  const least = (size: string) =>
    Math.max(
      lengthOf(box, `min-${size}`) ?? 0,
      Math.min(lengthOf(box, size) || Infinity, lengthOf(box, `max-${size}`) ?? Infinity),
    );
  const width = Math.min(least("width"), basis.page.width);
  const lines = Math.max(content.lines, wraps ? Math.ceil(content.width / width) : 1);
  const isCollapsed = lengthOf(box, "height") === undefined && isFlat();
  const inner = isCollapsed
    ? (lengthOf(box, "min-height") ?? 0) + (lengthOf(box, "padding-top") ?? 0)
    : least("height");
  const height = winners.get("height")?.includes("%") ? Infinity : inner + (lengthOf(box, "padding-bottom") ?? 0);
  const needed = (lines > 1 ? lines - 1 : LEAST_LINE) * basis.em;
  const isCut =
    (content.lines > 0 && needed >= height) ||
    lines > Number(winners.get("line-clamp")) ||
    (!wraps && content.width > width);
  if (isCut && isCollapsed) return doubt(box, "overflow-y", "line-height");
  return isCut && doubt(box, "overflow-y", "height", "max-height", "width", "max-width", "line-clamp", "white-space");
}
