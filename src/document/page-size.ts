import { type Checked, invalid, oneOf } from "../base/check.js";
import { LIMITS, limitExceeded } from "../base/limits.js";
import type { Path } from "../base/path.js";
import type { FixedLength } from "../base/units.js";
import { inPoints, POINT, resolveFixed } from "../base/units.js";
import { type Length, positiveLength, withoutPercent } from "./length.js";

/** Width and height, in layout units. */
const SIZES = {
  A3: [841_890, 1_190_550],
  A4: [595_280, 841_890],
  A5: [419_530, 595_280],
  A6: [297_640, 419_530],
  Letter: [612_000, 792_000],
  Legal: [612_000, 1_008_000],
} as const;

export type PageSize = keyof typeof SIZES;

export interface PageSizeOptions {
  /** "A4" by default. */
  readonly size?: PageSize;
  /** With `height`, in place of `size`. */
  readonly width?: Length;
  /** `"auto"` makes each page as tall as its content, as on a till roll. */
  readonly height?: Length;
  readonly orientation?: "portrait" | "landscape";
}

function resolveSide(length: FixedLength, fontSize: number, path: Path): number {
  const side = resolveFixed(length, fontSize);
  if (side <= LIMITS.pageSide * POINT) return side;
  throw limitExceeded("pageSide", `A page side of ${inPoints(side)}`, path, "check the length's unit.");
}

const side = withoutPercent(positiveLength);

export const PAGE_SIZE = {
  size: oneOf<PageSize>("A3", "A4", "A5", "A6", "Letter", "Legal"),
  width: side,
  height: (value: unknown, path: Path) => (value === "auto" ? value : side(value, path)),
  orientation: oneOf("portrait", "landscape"),
};

export function resolvePageSize(
  options: Checked<typeof PAGE_SIZE>,
  fontSize: number,
): { width: number; height: number; isRoll: boolean } {
  if ((options.width === undefined) !== (options.height === undefined)) {
    const missing = options.width === undefined ? "width" : "height";
    throw invalid(missing, `The page has no ${missing}.`, 'give both "width" and "height", or "size".');
  }
  if (options.size && options.width !== undefined) {
    throw invalid("size", "The page has two sizes.", 'give "size", or else "width" and "height".');
  }
  const [defaultWidth, defaultHeight] = SIZES[options.size ?? "A4"];
  const width = resolveSide(options.width ?? defaultWidth, fontSize, "width");
  if (options.height === "auto") return { isRoll: true, width, height: LIMITS.pageSide * POINT };
  const height = resolveSide(options.height ?? defaultHeight, fontSize, "height");
  const swapsSides = options.orientation === (width > height ? "portrait" : "landscape");
  return swapsSides ? { isRoll: false, width: height, height: width } : { isRoll: false, width, height };
}
