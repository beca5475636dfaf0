// Lays out a region's flow at another size: for the option `scale`, and for a web page that is wider than its paper.
//
// The flow gets an area that is larger by the inverse of the scale, and its frames go into a group that reduces them. A page
// that is too wide is reduced as in Chromium, by up to a third. Chromium cuts off what is then still too wide. We reduce it
// further. Pages that are finished do not change, so a reduction holds from the page that needs it on.

import type { DiagnosticInit } from "../../base/diagnostic.js";
import { scaling } from "../../base/matrix.js";
import type { Path } from "../../base/path.js";
import { POINT } from "../../base/units.js";
import { FLAG, type Frame, flagsOf, type Rect } from "../../frame/frame.js";
import { enterGroup, group, NO_TRANSFORM, type PageTransform, visibleRect } from "../../frame/group.js";
import { isMirrored } from "../core/align.js";
import { type Constraints, constrain } from "../core/constraints.js";
import { addDiagnostic } from "../core/diagnostics.js";
import {
  type BreakToken,
  changeFragment,
  type Fragment,
  type HeightRefusal,
  lacksWidth,
  type WidthRefusal,
} from "../core/fragment.js";

interface ScaledToken extends BreakToken {
  readonly scale: number;
}

export const isScaled = (token: BreakToken | undefined): token is ScaledToken =>
  token !== undefined && "scale" in token;

/** Chromium reduces a page to no less than this. */
const BROWSER_MIN_SCALE = 2 / 3;
/** Below this, ordinary text could not be read. Text that is still off the page is an error. */
const MIN_SCALE = 0.3;
/** Widths in percent grow with the page, so one reduction may not be enough. */
const MAX_REDUCTIONS = 4;

/** How far frames reach. The widths are from the edge where text starts. */
interface ContentExtent {
  ofBoxes: number;
  /** Of text, pictures and tables alone, and where the widest of those is. */
  ofContent: number;
  path: Path;
  lastBaseline: number;
}

export function extentOf(frames: readonly Frame[], { x, width, style }: Constraints): ContentExtent {
  const needed: ContentExtent = { ofBoxes: 0, ofContent: 0, path: "", lastBaseline: Number.NEGATIVE_INFINITY };
  const shownPartOf = (rect: Rect, transform: PageTransform) =>
    transform === NO_TRANSFORM ? rect : visibleRect(rect, transform);
  const reachOf = (shown: Rect) => {
    if (shown.width <= 0 || shown.height <= 0) return 0;
    return isMirrored(style) ? x + width - shown.x : shown.x + shown.width - x;
  };
  const addContent = (shown: Rect, path: Path) => {
    const reach = reachOf(shown);
    if (reach > needed.ofContent) Object.assign(needed, { ofContent: reach, path });
  };
  const addText = (shown: Rect, path: Path) => {
    addContent(shown, path);
    if (shown.height > 0) needed.lastBaseline = Math.max(needed.lastBaseline, shown.y + shown.height);
  };
  const visit = (children: readonly Frame[], path: Path, transform: PageTransform): void => {
    for (const frame of children) {
      if (frame.kind === "group") visit(frame.children, path, enterGroup(transform, frame));
      else if (frame.kind === "box") {
        // A table's widest text may be on a later page, and its columns are the same there.
        if (frame.role === "table") addContent(shownPartOf(frame, transform), frame.path);
        if (frame.role !== "wrapper") needed.ofBoxes = Math.max(needed.ofBoxes, reachOf(shownPartOf(frame, transform)));
        visit(frame.children, frame.path, transform);
      } else if (frame.kind === "picture" && !frame.isBackground)
        addContent(shownPartOf(frame.clip ?? frame, transform), path);
      else if (frame.kind === "line")
        for (const { x, width, baseline, size, paint } of frame.runs)
          if (paint.alpha > 0) addText(shownPartOf({ x, width, y: baseline - size, height: size }, transform), path);
    }
  };
  // Other content reaches beyond its region only on purpose.
  const visitCssBoxes = (children: readonly Frame[], transform: PageTransform): void => {
    for (const frame of children) {
      if (frame.kind === "group") visitCssBoxes(frame.children, enterGroup(transform, frame));
      else if (frame.kind === "box" && frame.flags & FLAG.isCssBox) visit([frame], frame.path, transform);
      else if (frame.kind === "box" && frame.flags & FLAG.followsCss) visitCssBoxes(frame.children, transform);
    }
  };
  if (style.followsCss) visit(frames, "", NO_TRANSFORM);
  else visitCssBoxes(frames, NO_TRANSFORM);
  return needed;
}

function enlarged(constraints: Constraints, scale: number): Constraints {
  const { y, width, bottom, regionHeight, extraHeightOnNextPage } = constraints;
  const enlarge = (length: number) => Math.round(length / scale);
  return constrain(constraints, {
    width: enlarge(width),
    bottom: y + enlarge(bottom - y),
    regionHeight: enlarge(regionHeight),
    extraHeightOnNextPage: () => enlarge(extraHeightOnNextPage()),
  });
}

function reduced(fragment: Fragment, { x, y }: Constraints, scale: number, note: DiagnosticInit | undefined): Fragment {
  if (scale === 1) return fragment;
  const reduce = (at: number) => y + Math.floor((at - y) * scale);
  const next: ScaledToken | undefined = fragment.next && { index: 0, child: fragment.next, scale };
  const { frames } = fragment;
  return changeFragment(fragment, {
    frames: frames.length > 0 ? [group(frames, { matrix: scaling(scale, scale), origin: [x, y] })] : frames,
    top: reduce(fragment.top),
    bottom: reduce(fragment.bottom),
    next,
    diagnostics: addDiagnostic(fragment.diagnostics, note),
  });
}

/** `statedScale` is the document's option. `unscaled` is the flow's result at a scale of 1, if the caller has it already. */
export function layoutScaled<Refusal extends HeightRefusal | WidthRefusal>(
  layoutFlow: (constraints: Constraints, token: BreakToken | undefined) => Fragment | Refusal,
  constraints: Constraints,
  token: BreakToken | undefined,
  statedScale: number,
  unscaled: Fragment | Refusal | undefined,
  container = "the page",
): Fragment | Refusal {
  const from = isScaled(token) ? token.child : token;
  let scale = isScaled(token) ? token.scale : statedScale;
  let area = enlarged(constraints, scale);
  let result = unscaled ?? layoutFlow(area, from);
  let note: DiagnosticInit | undefined;
  for (let count = 0; count < MAX_REDUCTIONS && result.fits && flagsOf(result.frames) & FLAG.followsCss; count++) {
    const { ofBoxes, ofContent, path } = extentOf(result.frames, area);
    const isFirst = scale === statedScale;
    const needs = isFirst ? Math.max(ofContent, Math.min(ofBoxes, area.width / BROWSER_MIN_SCALE)) : ofContent;
    if (needs <= area.width + POINT / 2 || scale <= MIN_SCALE) break;
    scale = Math.max(MIN_SCALE, Math.floor((10_000 * constraints.width) / needs) / 10_000);
    area = enlarged(constraints, scale);
    result = layoutFlow(area, from);
    const message = `The content is wider than ${container}, so it is set at ${Math.round(100 * scale)}% of its size.`;
    note = { level: scale < BROWSER_MIN_SCALE * statedScale ? "warning" : "info", type: "text_shrunk", message, path };
  }
  if (result.fits) return reduced(result, constraints, scale, note);
  const refusal: HeightRefusal | WidthRefusal = result;
  return lacksWidth(refusal) ? result : { ...result, needs: () => Math.round(refusal.needs() * scale) };
}
