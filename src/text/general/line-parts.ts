// Splits a line that holds inline boxes into parts, which are the stretches of text before, between and after the boxes.
// The parts and the boxes then follow each other in the paragraph's frame, in reading order. So a line frame never holds
// other frames, and the code that draws, tags or searches a page finds an inline box as it finds any other.

import type { Frame, LineFrame } from "../../frame/frame.js";
import type { ArrangedLine, GeneralLine, LinePosition } from "./line.js";
import { advanceOf, copySegment, type TextSegment } from "./segment.js";
import type { SizedBox } from "./styled-text.js";

/** What the caller does for each part and each box. */
export interface PartSetter {
  setText(part: GeneralLine, align: "left" | "right", position: LinePosition): Frame;
  setBox(box: SizedBox, x: number, baseline: number, isLast: boolean): Frame | undefined;
}

interface SegmentPlace {
  readonly x: number;
  /** How many boxes are to its left. */
  readonly boxesBefore: number;
}

/** The line's frames. `behind` has the boxes of its spans. */
export function splitAtBoxes(
  line: GeneralLine,
  arranged: ArrangedLine,
  { y, behind }: Pick<LineFrame, "y" | "behind">,
  setter: PartSetter,
): Frame[] {
  const { words, visual, x, width } = arranged;
  const baseline = y + line.baselineOffset;
  const places = new Map<TextSegment, SegmentPlace>();
  let boxCount = 0;
  let nextX = x;
  for (const segment of visual) {
    places.set(segment, { x: nextX, boxesBefore: boxCount });
    nextX += advanceOf(segment);
    if (segment.object?.kind === "box") boxCount++;
  }
  const placeOf = (segment: TextSegment | undefined) => (segment && places.get(segment)) || { x, boxesBefore: 0 };

  // An empty line at each end gives the paragraph its baselines. The first also draws the boxes of spans, under everything.
  const emptyLine = (at: number, drawn: LineFrame["behind"]): LineFrame => {
    const rest = { words: [], runs: [], behind: drawn, inFront: undefined, links: undefined, pictures: undefined };
    return { kind: "line", x: at, y: baseline, width: 0, height: 0, baseline, ...rest };
  };
  const frames: Frame[] = [emptyLine(line.rtl ? x + width : x, behind)];
  let segments: TextSegment[] = [];
  const endPart = () => {
    if (segments.every(({ object }) => object?.kind === "edge")) {
      segments = [];
      return;
    }
    const left = segments.reduce((least, each) => Math.min(least, placeOf(each).x), x + width);
    const rightmost = segments.reduce((most, each) => (placeOf(each).x >= placeOf(most).x ? each : most));
    // A space that justifying has narrowed would reach into the box at its right.
    const trimmed =
      rightmost.kind === "space" && rightmost.gap < 0
        ? copySegment(rightmost, { width: advanceOf(rightmost), gap: 0 })
        : rightmost;
    const widthOf = (each: TextSegment) => (each === rightmost ? trimmed : each).width;
    const right = segments.reduce((most, each) => Math.max(most, placeOf(each).x + widthOf(each)), left);
    segments = segments.map((each) => (each === rightmost ? trimmed : each));
    const hasFields = segments.some(({ field }) => field);
    const flags = { hasFields, hasSpanBoxes: false, isOneRun: false, wrapped: false };
    const part = { ...line, ...flags, segments, indent: 0, width: right - left };
    // A page number takes less room than was kept for it. The text then stays at the side where the line starts.
    frames.push(setter.setText(part, line.rtl ? "right" : "left", { x: left, y, width: right - left }));
    segments = [];
  };
  const last = words.findLast(({ object }) => object?.kind !== "edge");
  for (const segment of words) {
    const { object, style } = segment;
    // Reordering may put a box between two segments that were typed one after the other.
    if (object?.kind === "box" || placeOf(segment).boxesBefore !== placeOf(segments[0]).boxesBefore) endPart();
    if (object?.kind !== "box") segments.push(segment);
    else {
      const { x: dx = 0, y: dy = 0 } = style.offset ?? {};
      const frame = setter.setBox(object, placeOf(segment).x + dx, baseline - style.rise + dy, segment === last);
      if (frame) frames.push(frame);
    }
  }
  endPart();
  if (last?.object?.kind === "box") frames.push(emptyLine(line.rtl ? x : x + width, undefined));
  return frames;
}
