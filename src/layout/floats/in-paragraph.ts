// Places the floats and the positioned boxes that stand in the middle of a paragraph that follows CSS.
//
// A float starts at the top of its line if it fits beside the text before it, and else under that line. The paragraph is then
// broken into lines again, round the float. That never changes the lines above it, so the floats are placed one by one.

import { childPath } from "../../base/path.js";
import { TOLERANCE } from "../../base/units.js";
import { EMPTY_BOX } from "../../document/box.js";
import { boxFrame, FLAG, type Frame, type Rect } from "../../frame/frame.js";
import type { OutOfLineBox } from "../../text/context.js";
import { fontMeasure } from "../../text/line-metrics.js";
import type { LineSource, TextPlace } from "../../text/line-source.js";
import { isMirrored } from "../core/align.js";
import { type Constraints, constrain, startOf, VIOLATION } from "../core/constraints.js";
import type { LayoutContext } from "../core/context.js";
import { type LayoutResult, lacksWidth, type PlacedFloat, type Refusal } from "../core/fragment.js";
import { awaitsParent, enclosingGroup, placeholderFor } from "../core/positioned.js";
import { withFloats } from "./beside-floats.js";
import { layoutFloating } from "./side-floats.js";

/** A paragraph's lines. Those from `first` on are for this page. */
export interface PageLines {
  readonly source: LineSource;
  readonly first: number;
}

export interface PlacedOutOfLine {
  /** The number of this page's lines that come before its own. */
  readonly linesBefore: number;
  readonly frame: Frame;
  readonly floats: readonly PlacedFloat[];
}

export interface LinesWithBoxes extends PageLines {
  readonly boxes?: readonly PlacedOutOfLine[];
  /** Where the lines must end, if the next one has a float for which the page has no room. */
  readonly bottom?: number;
}

/** Returns a function for the top of a line. It adds each height once. */
function lineTopsOf({ source, first }: PageLines, constraints: Constraints): (place: TextPlace) => number {
  const ends = [startOf(constraints)];
  return ({ index, line }) => {
    while (ends.length <= index - first) {
      const above = source.lines[first + ends.length - 1];
      ends.push((ends.at(-1) ?? 0) + (above ? above.slot.clearance + above.height : 0));
    }
    return (ends[index - first] ?? 0) + line.slot.clearance;
  };
}

/** The padding box of the span that an absolute box is placed in. `own` is the place of that box. */
function rectOfSpan(
  { start, end, style }: NonNullable<OutOfLineBox["container"]>,
  own: TextPlace,
  { source, first }: PageLines,
  left: number,
  topOf: (place: TextPlace) => number,
): Rect {
  const [from, to] = [source.placeOf(start, first) ?? own, source.placeOf(end, first) ?? own];
  const { rise, spanBox, parentSpan, offset = { x: 0, y: 0 } } = style;
  const { insets, margins, border } = (spanBox !== parentSpan?.spanBox && spanBox) || {};
  const padding = (side: "top" | "right" | "bottom") => (insets?.[side] ?? 0) - (border?.[side].width ?? 0);
  const x = Math.min(from.x, to.x) + (margins?.left ?? 0) + (border?.left.width ?? 0);
  const y = topOf(from) + from.baseline - rise - fontMeasure("ascent", style) - padding("top");
  const bottom = topOf(to) + to.baseline - rise + fontMeasure("descent", style) + padding("bottom");
  const width = Math.max(0, Math.max(from.x, to.x) + padding("right") - x);
  return { x: left + x + offset.x, y: y + offset.y, width, height: bottom - y };
}

function placeholderOf(
  { item, style, container }: OutOfLineBox,
  place: TextPlace,
  lines: PageLines,
  topOf: (place: TextPlace) => number,
  constraints: Constraints,
  context: LayoutContext,
): readonly Frame[] {
  const { node, startsLine } = item;
  const { x, width, path } = constraints;
  const rest = isMirrored(style) ? { width: place.x } : { x: x + place.x, width: width - place.x };
  const below = startsLine && place.used > 0 ? place.line.height : 0;
  const area = constrain(constraints, { y: topOf(place) + below, ...(!startsLine && rest) });
  const { frames } = placeholderFor(node, area, context);
  if (!container) return frames;
  const span = { node: { ...node, box: { ...EMPTY_BOX, layout: { position: "relative" as const } } }, style, context };
  const rect = rectOfSpan(container, place, lines, x, topOf);
  return [enclosingGroup(frames, { item: span, path, rect, resumes: false, continues: false })];
}

function layoutFloat(
  { item }: OutOfLineBox,
  { line, used }: TextPlace,
  constraints: Constraints,
  isFirstLine: boolean,
  context: LayoutContext,
): LayoutResult {
  const beside = layoutFloating(item.node, constraints, undefined, context);
  const [area] = (beside.fits && beside.floats) || [];
  if (!area || area.y > constraints.y || used + area.width <= line.slot.width + TOLERANCE || used === 0) return beside;
  const under = layoutFloating(
    item.node,
    constrain(constraints, { y: constraints.y + line.height }),
    undefined,
    context,
  );
  // A float that needs a whole page goes before its line.
  return !under.fits && isFirstLine && constraints.maxViolation > VIOLATION.none ? beside : under;
}

/** `breakLines` breaks the paragraph into lines again, in constraints that have more exclusions. */
export function placeOutOfLine(
  unobstructed: PageLines,
  paragraph: Constraints,
  context: LayoutContext,
  breakLines: (constraints: Constraints) => PageLines | Refusal,
): LinesWithBoxes | Refusal {
  let lines = unobstructed;
  let constraints = paragraph;
  let topOf = lineTopsOf(lines, paragraph);
  const boxes: PlacedOutOfLine[] = [];
  for (const box of unobstructed.source.state?.outOfLine ?? []) {
    context.tick();
    const place = lines.source.placeOf(box.at, lines.first);
    if (!place) continue;
    const y = topOf(place);
    if (y > paragraph.bottom) break;
    const linesBefore = place.index - lines.first;
    const path = childPath(paragraph.path, ["inline", box.item.index]);
    const maxViolation = linesBefore === 0 ? paragraph.maxViolation : VIOLATION.none;
    const own = constrain(constraints, {
      path,
      y,
      spaceAbove: 0,
      negativeSpace: 0,
      maxViolation,
      mustBreakInside: false,
    });
    const wrap = (frames: readonly Frame[]) =>
      boxFrame("inline", path, { x: own.x, y, width: 0, height: 0 }, frames, { flags: FLAG.outOfFlow });
    if (awaitsParent(box.item.node)) {
      boxes.push({ linesBefore, frame: wrap(placeholderOf(box, place, lines, topOf, own, context)), floats: [] });
      continue;
    }
    const float = layoutFloat(box, place, own, linesBefore === 0, context);
    if (!float.fits) return lacksWidth(float) || linesBefore === 0 ? float : { ...lines, boxes, bottom: y };
    const { frames, floats = [] } = float;
    boxes.push({ linesBefore, frame: wrap(frames), floats });
    constraints = constrain(constraints, { exclusions: withFloats(constraints.exclusions, floats, paragraph.y) });
    const again = breakLines(constraints);
    if ("fits" in again) return again;
    lines = again;
    topOf = lineTopsOf(lines, paragraph);
  }
  return { ...lines, boxes };
}
