// Content that cannot break and is taller than a page: a picture, or a line with a tall inline box in it.
//
// A browser cuts it into slices, through whatever is at the cut. Here a line is sliced too, but the lines and pictures inside it
// stay whole: one that the cut would cross goes to the next slice. Where one of those is too tall itself, all is drawn smaller.
//
// A box that starts a page is sliced in the same way, if a negative margin lifts its content above the top of that page.

import type { Path } from "../../base/path.js";
import { type BoxFrame, boxFrame, type Frame, type Rect } from "../../frame/frame.js";
import { group, isTranslation, translate } from "../../frame/group.js";
import { lowestEdge } from "../../frame/search.js";
import { BREAK, type Constraints, constrain, NO_EXCLUSIONS, startOf, VIOLATION } from "../core/constraints.js";
import {
  type BreakToken,
  changeFragment,
  endBefore,
  type Fragment,
  type HeightRefusal,
  type LayoutResult,
  lacksWidth,
  makeFragment,
  refuse,
} from "../core/fragment.js";

/** Lays out the picture, the paragraph or the box. */
type LayoutNode = (constraints: Constraints, token: BreakToken | undefined) => LayoutResult;

/** It takes the rest of the page only if that is at least this share of a whole one. */
const MIN_SHARE_OF_PAGE = 1 / 4;
/** How far a slice's clip reaches to each side. */
const FAR = 100_000_000;

type Span = readonly [top: number, bottom: number];

/** Where a sliced line goes on. Places are those of `whole`. */
interface SliceToken extends BreakToken {
  readonly whole: Fragment;
  readonly x: number;
  /** Where the next slice starts. */
  readonly start: number;
  /** What ends above this is in an earlier slice. */
  readonly shownUpTo: number;
}

const isSliceToken = (token: BreakToken): token is SliceToken => "whole" in token;

/** The extent of a frame that must stay whole. Undefined for one that may be cut. */
function spanOf(frame: Frame): Span | undefined {
  if (frame.kind === "pending") return [frame.y, frame.baseline];
  if (frame.kind === "rule" || (frame.kind === "picture" && frame.isBackground)) return undefined;
  if (frame.kind === "box") return "standsFor" in frame ? [frame.y, frame.y] : undefined;
  // The parts of the line that holds the tall box are as tall as it is, but their letters are not.
  if (frame.kind === "line" && !frame.pictures) {
    const size = frame.runs.reduce((largest, run) => Math.max(largest, run.size), 0);
    return [Math.max(frame.y, frame.baseline - 2 * size), Math.min(frame.y + frame.height, frame.baseline + size)];
  }
  if (frame.kind !== "group") return [frame.y, frame.y + frame.height];
  const [first] = frame.children;
  return isTranslation(frame.matrix) ? undefined : [first && "y" in first ? first.y : 0, lowestEdge([frame], 0)];
}

function spansIn(frames: readonly Frame[], dy = 0): Span[] {
  return frames.flatMap((frame): Span[] => {
    const span = spanOf(frame);
    if (span) return [[span[0] + dy, span[1] + dy]];
    return "children" in frame ? spansIn(frame.children, dy + (frame.kind === "group" ? frame.matrix[5] : 0)) : [];
  });
}

/** The frames without those that stay whole and do not end between `from` and `to`. */
function sliceOf(frames: readonly Frame[], from: number, to: number): Frame[] {
  return frames.flatMap((frame): Frame[] => {
    const span = spanOf(frame);
    if (span) return span[1] > from && span[1] <= to ? [frame] : [];
    if (frame.kind === "group")
      return [{ ...frame, children: sliceOf(frame.children, from - frame.matrix[5], to - frame.matrix[5]) }];
    if (frame.kind !== "box") return [frame];
    const children = sliceOf(frame.children, from, to);
    const starts = frame.y > from && frame.y <= to;
    if (!starts && children.length === 0 && (frame.y > to || !frame.decoration)) return [];
    const navigation = frame.navigation && { ...frame.navigation, anchor: undefined };
    return [starts ? { ...frame, children } : { ...frame, children, navigation, diagnostics: undefined }];
  });
}

const wrapper = (path: Path, rect: Rect, content: Frame, diagnostics?: BoxFrame["diagnostics"]) =>
  boxFrame("wrapper", path, rect, [content], { diagnostics });

function layoutSlice(token: SliceToken, constraints: Constraints, top: number, layout: LayoutNode): LayoutResult {
  const { path, x, width, bottom } = constraints;
  const { whole, start, shownUpTo } = token;
  const cut = start + bottom - top;
  const spans = spansIn(whole.frames);
  const end = spans.reduce((lowest, span) => Math.max(lowest, span[1]), whole.lowest);
  const isLast = end <= cut;
  const nextStart = spans.reduce((highest, span) => (span[1] > cut ? Math.min(highest, span[0]) : highest), cut);
  if (isLast ? constraints.mustBreakInside : nextStart <= start)
    return refuse("full", path, () => whole.lowest - start);

  const height = Math.max(0, Math.min(cut, whole.lowest) - start);
  const clip = { x: -FAR, y: start, width: 2 * FAR, height: cut - start };
  const slice = group(sliceOf(whole.frames, shownUpTo, cut), { clip });
  const moved = group(translate([slice], x - token.x, top - start), {});
  const frames = [wrapper(path, { x, y: top, width, height }, moved)];
  const part = changeFragment(whole, { frames, top, bottom: top + height });
  if (!isLast) {
    const next: SliceToken = { ...token, start: nextStart, shownUpTo: cut };
    return changeFragment(part, { next, end: { reason: "full", path } });
  }
  if (!whole.next || whole.end?.reason === "forced") return part;
  const below = constrain(constraints, { y: part.bottom, atEdge: true, maxViolation: VIOLATION.widowsAndOrphans });
  const rest = layout(below, whole.next);
  if (lacksWidth(rest)) return rest;
  return rest.fits
    ? changeFragment(rest, { frames: [...frames, ...rest.frames], top })
    : changeFragment(part, { end: endBefore(rest) });
}

function scaled(whole: Fragment, frame: BoxFrame, { path, bottom }: Constraints): Fragment {
  const { top, lowest } = whole;
  const scale = (bottom - top) / (lowest - top);
  const content = group(whole.frames, { matrix: [scale, 0, 0, scale, 0, 0], origin: [frame.x, top] });
  const rect = { x: frame.x, y: top, width: Math.round(frame.width * scale), height: bottom - top };
  const message = `Content that cannot break is taller than the page, so it is drawn at ${Math.round(100 * scale)}% of its size.`;
  const diagnostic = { level: "warning", type: "overflow_relaxed", message, path, reason: "region_overflow" } as const;
  return changeFragment(whole, { frames: [wrapper(path, rect, content, [diagnostic])], bottom });
}

/** Lays out the next slice of a line. Undefined if the token is not that of one. */
export function resumeTooTall(
  constraints: Constraints,
  token: BreakToken,
  layout: LayoutNode,
): LayoutResult | undefined {
  return isSliceToken(token) ? layoutSlice(token, constraints, startOf(constraints), layout) : undefined;
}

/** Lays out a picture or a paragraph that has refused an otherwise empty page. */
export function layoutTooTall(
  refusal: HeightRefusal,
  constraints: Constraints,
  token: BreakToken | undefined,
  layout: LayoutNode,
): LayoutResult {
  const { x, bottom, regionHeight } = constraints;
  let whole: LayoutResult = refusal;
  // What it says that it needs lacks its margins, and may lack its padding.
  for (let extra = 0; !whole.fits && extra <= regionHeight; extra += Math.ceil(regionHeight / 8) + 1) {
    const taller = { bottom: startOf(constraints) + refusal.needs() + extra, maxViolation: VIOLATION.widowsAndOrphans };
    whole = layout(constrain(constraints, taller), token);
  }
  const [frame] = whole.fits ? whole.frames : [];
  if (!whole.fits || frame?.kind !== "box") return refusal;
  const { top, lowest } = whole;
  if (bottom - top < MIN_SHARE_OF_PAGE * regionHeight || lowest <= bottom) return refusal;
  const tallest = spansIn(whole.frames).reduce((most, span) => Math.max(most, span[1] - span[0]), 0);
  if (tallest >= bottom - top || frame.role === "picture") return scaled(whole, frame, constraints);
  const first = { index: 0, whole, x, start: top, shownUpTo: Number.NEGATIVE_INFINITY };
  return layoutSlice(first, constraints, top, layout);
}

/**
 * For a box that moves to the next page, with content that is lifted above its top edge. A browser joins its pages end to end,
 * so that content shows at the foot of this page. A line that the cut would cross goes to the page that has most of it.
 */
export function layoutLifted(refusal: HeightRefusal, constraints: Constraints, layout: LayoutNode): LayoutResult {
  const { path, x, y, width, bottom: cut, regionHeight } = constraints;
  const onNextPage = constrain(constraints, {
    y: cut,
    parentTop: cut,
    bottom: cut + regionHeight + constraints.extraHeightOnNextPage(),
    atEdge: true,
    exclusions: NO_EXCLUSIONS,
    emptyUpTo: BREAK.page,
    maxViolation: VIOLATION.preferredKeep,
  });
  const whole = layout(onNextPage, undefined);
  if (!whole.fits || whole.floats || whole.next?.isOverflow) return refusal;
  const spans = spansIn(whole.frames);
  const lifted = spans.filter(([top]) => top < cut);
  if (lifted.length === 0 || lifted.some(([top]) => top < cut - regionHeight)) return refusal;
  const shownUpTo = lifted.reduce((end, [top, bottom]) => (top + bottom < 2 * cut ? Math.max(end, bottom) : end), cut);
  const start = spans.reduce((highest, [top, bottom]) => (bottom > shownUpTo ? Math.min(highest, top) : highest), cut);
  const clip = { x: -FAR, y: shownUpTo - regionHeight, width: 2 * FAR, height: regionHeight };
  const slice = group(sliceOf(whole.frames, Number.NEGATIVE_INFINITY, shownUpTo), { clip });
  const moved = group(translate([slice], 0, cut - shownUpTo), {});
  const next: SliceToken = { index: 0, whole, x, start, shownUpTo };
  const frames = [wrapper(path, { x, y, width, height: cut - y }, moved)];
  return makeFragment({ frames, top: y, bottom: cut, next, end: { reason: "full", path } });
}
