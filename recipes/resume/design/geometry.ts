// The size of the page, and the position of the text on it, in points.

import type { ResumeSettings } from "../input/settings.js";
import { toPoints } from "./schema.js";

const MM = 72 / 25.4;
const PAPER_SIZES: Readonly<Record<string, readonly [width: number, height: number]>> = {
  a3: [297 * MM, 420 * MM],
  a4: [210 * MM, 297 * MM],
  a5: [148 * MM, 210 * MM],
  letter: [612, 792],
  legal: [612, 1008],
  executive: [522, 756],
};

const SIDEBAR_SHARE = 0.31;
const SIDEBAR_PADDING = 18;

/** The sidebar is on the side where lines end, so that the name is read first. */
export function geometryOf({ design, size, locale: { rtl } }: ResumeSettings) {
  const { page, typography } = design;
  const [width, height] = PAPER_SIZES[(size ?? page.size).toLowerCase().replace("us-", "")] ?? [0, 0];
  const em = toPoints(typography.font_size.body, 10);
  const [top = 0, bottom = 0, start = 0, end = 0] = [
    page.top_margin,
    page.bottom_margin,
    page.left_margin,
    page.right_margin,
  ].map((each) => Math.max(0, toPoints(each, em)));
  const bandWidth = design.theme === "sidebar" ? Math.round(SIDEBAR_SHARE * width) : 0;
  const column = (from: number, columnWidth: number) => ({
    x: rtl ? width - from - columnWidth : from,
    width: columnWidth,
  });
  return {
    width,
    height,
    em,
    margin: { top, bottom, left: rtl ? end : start, right: rtl ? start : end },
    body: column(start, width - start - (bandWidth ? bandWidth + 1.3 * SIDEBAR_PADDING : end)),
    // The sidebar's coloured background, which runs to the edge of the page.
    band: bandWidth > 0 ? column(width - bandWidth, bandWidth) : undefined,
    sidebar: column(width - bandWidth + SIDEBAR_PADDING, bandWidth - SIDEBAR_PADDING - Math.min(end, bandWidth / 3)),
  };
}
