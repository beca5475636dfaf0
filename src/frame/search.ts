// Searches in a tree of frames. They take the groups in it into account.
import { type BoxFrame, FLAG, type Frame, type LineFrame, type PendingLineFrame } from "./frame.js";
import { clipRect, enterGroup, isTranslation, NO_TRANSFORM, type PageTransform, transformRect } from "./group.js";

export type TextLineFrame = LineFrame | PendingLineFrame;

/** Calls `visit` for every box and line, in reading order. */
export function eachFrame(
  frames: readonly Frame[],
  visit: (frame: BoxFrame | TextLineFrame, transform: PageTransform) => void,
  transform = NO_TRANSFORM,
): void {
  for (const frame of frames) {
    if (frame.kind === "rule" || frame.kind === "picture") continue;
    if (frame.kind === "group") eachFrame(frame.children, visit, enterGroup(transform, frame));
    else visit(frame, transform);
    if (frame.kind === "box") eachFrame(frame.children, visit, transform);
  }
}

/** The lowest edge of the outermost boxes among the frames, or `atLeast` if that is lower. */
export function lowestEdge(frames: readonly Frame[], atLeast: number, transform = NO_TRANSFORM): number {
  let lowest = atLeast;
  for (let index = 0; index < frames.length; index++) {
    const frame = frames[index];
    if (frame?.kind === "group") lowest = lowestEdge(frame.children, lowest, enterGroup(transform, frame));
    else if (frame?.kind === "box") {
      const rect =
        transform === NO_TRANSFORM ? frame : clipRect(transformRect(frame, transform.matrix), transform.clip);
      lowest = Math.max(lowest, rect.y + rect.height);
    }
  }
  return lowest;
}

/** The first or the last frame that is in the flow, and is not a rule or a background. */
function frameAt(edge: "first" | "last", frames: readonly Frame[]): Frame | undefined {
  const step = edge === "first" ? 1 : -1;
  for (let index = step > 0 ? 0 : frames.length - 1; index >= 0 && index < frames.length; index += step) {
    const frame = frames[index];
    if (frame?.kind === "picture" && frame.isBackground) continue;
    if (frame?.kind === "box" ? !(frame.flags & FLAG.outOfFlow) : frame?.kind !== "rule") return frame;
  }
  return undefined;
}

/** The baseline of the line that the frames start or end with. Undefined if a picture or rotated text is there. */
export function baselineAt(edge: "first" | "last", frames: readonly Frame[]): number | undefined {
  let dy = 0;
  for (let frame = frameAt(edge, frames); frame; frame = frameAt(edge, frame.children)) {
    if (frame.kind === "line" || frame.kind === "pending") return frame.baseline + dy;
    if (frame.kind === "group" && isTranslation(frame.matrix)) dy += frame.matrix[5];
    else if (frame.kind !== "box") break;
  }
  return undefined;
}

/** With no text in it, a flex or a grid has the bottom edge of its first item for a baseline. */
export function baselineOfBoxes(frames: readonly Frame[], isItem = false): number | undefined {
  for (const frame of frames) {
    if (frame.kind !== "box" || frame.flags & FLAG.outOfFlow || frame.role === "space") continue;
    const inside = baselineOfBoxes(frame.children, frame.role === "flex" || frame.role === "grid");
    if (inside !== undefined || isItem) return inside ?? frame.y + frame.height;
  }
  return undefined;
}

/** The line that the frames end with, if it is in no group. */
export function lastLine(frames: readonly Frame[]): TextLineFrame | undefined {
  const last = frameAt("last", frames);
  if (last?.kind === "box") return lastLine(last.children);
  return last?.kind === "line" || last?.kind === "pending" ? last : undefined;
}
