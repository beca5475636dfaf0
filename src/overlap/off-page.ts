// Finds text and pictures that reach beyond the page's edge, where nobody can see them. Only negative spacing, a `position` or
// `overflow: "visible"` can put them there.

import type { DiagnosticInit } from "../base/diagnostic.js";
import type { Path } from "../base/path.js";
import { POINT } from "../base/units.js";
import { FLAG, type Frame, type Rect } from "../frame/frame.js";
import { enterGroup, NO_TRANSFORM, type PageTransform, visibleRect } from "../frame/group.js";

/** A line's box is a little larger than its letters. */
const TOLERANCE = POINT;
const HINT = 'move it onto the page, or cut it off on purpose with { clip: true } or { role: "decoration" }.';

export function findOffPage(frames: readonly Frame[], page: Pick<Rect, "width" | "height">): DiagnosticInit[] {
  const found: DiagnosticInit[] = [];
  const isOff = (rect: Rect, transform: PageTransform) => {
    const { x, y, width, height } = visibleRect(rect, transform);
    const reach = Math.max(-x, -y, x + width - page.width, y + height - page.height);
    return width > 0 && height > 0 && reach > TOLERANCE;
  };
  const visit = (children: readonly Frame[], path: Path, transform: PageTransform): void => {
    for (const child of children) {
      const frame = child.kind === "pending" ? child.resolve(1) : child;
      if (frame?.kind === "group") visit(frame.children, path, enterGroup(transform, frame));
      else if (frame?.kind === "box") {
        if (frame.role !== "decoration" && frame.role !== "watermark") visit(frame.children, frame.path, transform);
      } else if (
        frame &&
        frame.kind !== "rule" &&
        isOff((frame.kind === "picture" && frame.clip) || frame, transform)
      ) {
        const message = `The ${frame.kind === "line" ? "text" : "picture"} reaches beyond the page's edge.`;
        found.push({ level: "warning", type: "off_page", message, path, losesContent: true, hint: HINT });
        return;
      }
    }
  };
  for (const region of frames)
    if (region.kind === "box" && region.flags & FLAG.mayLeavePage) visit([region], region.path, NO_TRANSFORM);
  return found;
}
