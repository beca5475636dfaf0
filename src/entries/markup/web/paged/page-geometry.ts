// Works out a page's size, margins and page area from its style and the caller's option `page`, and makes its template.

import { type PageTemplate, type PageTemplateOptions, pageTemplate } from "octavo";
import { invalid, isRecord } from "../../../../base/check.js";
import type { Sides } from "../../../../base/paint.js";
import { type ComputedLength, inPoints, PIXEL, POINT, resolvePercent } from "../../../../base/units.js";
import { allSides } from "../../../../document/edges.js";
import type { Rect } from "../../../../frame/frame.js";
import { borderOf } from "../nodes/box.js";
import type { WebStyle } from "../style.js";

/** What a browser's print dialog starts with: 1 cm. */
const DEFAULT_MARGIN = 28_346;
const SIDES = { top: "Top", right: "Right", bottom: "Bottom", left: "Left" } as const;

const bySide = <T>(of: (side: keyof typeof SIDES) => T): Sides<T> => ({
  top: of("top"),
  right: of("right"),
  bottom: of("bottom"),
  left: of("left"),
});

/** The caller's option `page`, in layout units. */
export interface CallersPaper {
  readonly options: PageTemplateOptions;
  readonly width: number;
  readonly height: number;
  readonly isRoll: boolean;
  /** Undefined for a side that the caller left out. */
  readonly margin: Sides<number | undefined>;
}

/** Puppeteer's options are often in pixels, as in "20px". Anything else is left for `pageTemplate` to check. */
function withoutPixels<Lengths extends object>(lengths: Lengths): Lengths {
  const inPixels = Object.entries(lengths).filter(([, each]) => typeof each === "string" && /^\d*\.?\d+px$/.test(each));
  return {
    ...lengths,
    ...Object.fromEntries(inPixels.map(([key, each]) => [key, (Number.parseFloat(each) * PIXEL) / POINT])),
  };
}

export function callersPaper(options: PageTemplateOptions | undefined): CallersPaper {
  const isChecked = options === undefined || options === null || isRecord(options);
  const { margin, regions, ...rest } = options ?? {};
  const stated = withoutPixels(isRecord(margin) ? margin : allSides(margin ?? undefined));
  const template = pageTemplate(
    isChecked
      ? { ...withoutPixels(rest), margin: { ...stated, ...bySide((side) => Reflect.get(stated, side) ?? 0) } }
      : options,
  );
  const { width, height, isRoll, top, bottom } = template;
  const { x = 0, width: inner = width } = template.regions[0] ?? {};
  const lengths = { top, right: width - x - inner, bottom: height - bottom, left: x };
  const isStated = (side: string) => (Reflect.get(stated, side) ?? undefined) !== undefined;
  return {
    options: options ?? {},
    width,
    height,
    isRoll,
    margin: bySide((side) => (isStated(side) ? lengths[side] : undefined)),
  };
}

export interface PageGeometry {
  readonly width: number;
  readonly height: number;
  readonly isRoll: boolean;
  /** Whether the size is the caller's, and not one that `@page` states. */
  readonly isCallersSize: boolean;
  readonly margin: Sides<number>;
  /** From the paper's edges to the page area: the margin, the border and the padding. */
  readonly insets: Sides<number>;
}

function paperSizeOf({ size: { paper, orientation } }: WebStyle, caller: CallersPaper) {
  const [width, height] = paper ?? [caller.width, caller.height];
  const isRoll = caller.isRoll && !paper;
  const swapsSides = !isRoll && orientation === (width > height ? "portrait" : "landscape");
  return { ...(swapsSides ? { width: height, height: width } : { width, height }), isRoll, isCallersSize: !paper };
}

/** `style` is that of the page's `@page` rules. A percentage is of the paper's side that it lies along. */
export function geometryOf(style: WebStyle, caller: CallersPaper, defaultMargin = DEFAULT_MARGIN): PageGeometry {
  const paper = paperSizeOf(style, caller);
  const rightMargin = style.declared.has("marginRight") ? style.marginRight : (caller.margin.right ?? defaultMargin);
  const size =
    paper.isCallersSize && rightMargin === 0 ? { ...paper, width: paper.width + roundingOf(paper.width) } : paper;
  const border = borderOf(style);
  const axisOf = (side: keyof typeof SIDES) => (side === "top" || side === "bottom" ? "height" : "width");
  const resolve = (length: ComputedLength, side: keyof typeof SIDES) => resolvePercent(length, size[axisOf(side)]);
  const inner = bySide((side) => resolve(style[`padding${SIDES[side]}`], side) + (border?.[side].width ?? 0));
  const stated = bySide((side) => {
    const key = `margin${SIDES[side]}` as const;
    const length = style.declared.has(key) ? style[key] : (caller.margin[side] ?? defaultMargin);
    return length === "auto" ? undefined : Math.max(0, resolve(length, side));
  });
  // Where the page area has a size of its own, the margins take the rest.
  const margin = bySide((side) => {
    const length = style[axisOf(side)];
    if (typeof length === "string") return stated[side] ?? 0;
    const opposite = ({ top: "bottom", right: "left", bottom: "top", left: "right" } as const)[side];
    const rest = Math.max(0, size[axisOf(side)] - resolve(length, side) - inner[side] - inner[opposite]);
    const [own, other] = [stated[side], stated[opposite]];
    if (own === undefined) return Math.max(0, other === undefined ? Math.round(rest / 2) : rest - other);
    return other !== undefined && (side === "right" || side === "bottom") ? Math.max(0, rest - other) : own;
  });
  const geometry = { ...size, margin, insets: bySide((side) => margin[side] + inner[side]) };
  const { width, height } = insideOf(geometry, geometry.insets);
  // A small label has no room for the default margins.
  return defaultMargin > 0 && Math.min(width, height) < DEFAULT_MARGIN ? geometryOf(style, caller, 0) : geometry;
}

export function insideOf(
  { width, height }: Pick<Rect, "width" | "height">,
  { top, right, bottom, left }: Sides<number>,
): Rect {
  return { x: left, y: top, width: width - left - right, height: height - top - bottom };
}

/**
 * What Chromium adds to a side of the caller's paper, which it rounds up to whole points. A4 is then 795 pixels wide, and not 794.
 * Lines must break where they did, so the page area gets that too. The paper does only if it has no margin to take it from.
 */
const roundingOf = (side: number): number => POINT * Math.ceil(side / POINT - 0.01) - side;

/** As in Chromium, the page area starts at a whole pixel, and its size is rounded up to whole pixels. */
export function templateOf(
  geometry: PageGeometry,
  insets: Sides<number>,
  caller: CallersPaper,
  name: string,
): PageTemplate {
  const { width, height, isRoll } = geometry;
  const area = insideOf(geometry, insets);
  if (area.width < PIXEL || area.height < PIXEL) {
    const summary = `The margins, with what stands in them, leave no room on a page of ${inPoints(width)} by ${inPoints(height)}.`;
    throw invalid("page", summary, "make them smaller.");
  }
  const template = pageTemplate({
    name: name || caller.options.name,
    regions: caller.options.regions,
    background: caller.options.background,
    width: width / POINT,
    height: isRoll ? "auto" : height / POINT,
    margin: bySide((side) => insets[side] / POINT),
  });
  const nearest = (length: number) => PIXEL * Math.round(length / PIXEL);
  // Lengths in millimetres are rounded already, and that must not add a pixel.
  const above = (length: number) => Math.max(length, PIXEL * Math.ceil(length / PIXEL - 0.02));
  const top = nearest(area.y);
  const added = (side: number) => (geometry.isCallersSize ? roundingOf(side) : 0);
  return {
    ...template,
    top,
    bottom: isRoll ? template.bottom : top + above(area.height + added(height)),
    regions: template.regions.map((region) =>
      region.x === area.x && region.width === area.width
        ? { ...region, x: nearest(area.x), width: above(area.width + added(width)) }
        : region,
    ),
  };
}
