// A browser cuts a picture or a line that is taller than the page into slices. Here it is drawn smaller, and stays whole.

import { boxFrame } from "../../frame/frame.js";
import { group } from "../../frame/group.js";
import { type Constraints, constrain, startOf, VIOLATION } from "../core/constraints.js";
import { changeFragment, type HeightRefusal, type LayoutResult } from "../core/fragment.js";

/** It takes the rest of the page only if that is at least this share of a whole one. */
const MIN_SHARE_OF_PAGE = 1 / 4;

/** `layout` lays out the picture or the paragraph that refused an otherwise empty page. */
export function scaleToFit(
  refusal: HeightRefusal,
  constraints: Constraints,
  layout: (constraints: Constraints) => LayoutResult,
): LayoutResult {
  const { path, bottom, regionHeight } = constraints;
  let result: LayoutResult = refusal;
  // Its margins and its padding are not a part of what it says that it needs.
  for (
    let height = refusal.needs(), tries = 0;
    !result.fits && tries < 8;
    height += Math.ceil(regionHeight / 8), tries++
  )
    result = layout(
      constrain(constraints, { bottom: startOf(constraints) + height, maxViolation: VIOLATION.widowsAndOrphans }),
    );
  const [frame] = result.fits ? result.frames : [];
  if (!result.fits || frame?.kind !== "box") return refusal;
  const { top, lowest } = result;
  if (bottom - top < MIN_SHARE_OF_PAGE * regionHeight || lowest <= bottom) return refusal;
  const scale = (bottom - top) / (lowest - top);
  const scaled = group(result.frames, { matrix: [scale, 0, 0, scale, 0, 0], origin: [frame.x, top] });
  const rect = { x: frame.x, y: top, width: Math.round(frame.width * scale), height: bottom - top };
  const message = `Content that cannot break is taller than the page, so it is drawn at ${Math.round(100 * scale)}% of its size.`;
  const diagnostics = [
    { level: "warning", type: "overflow_relaxed", message, path, reason: "region_overflow" } as const,
  ];
  return changeFragment(result, { frames: [boxFrame("wrapper", path, rect, [scaled], { diagnostics })], bottom });
}
