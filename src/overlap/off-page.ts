// Finds text and pictures that reach beyond the page's edge, where nobody can see them. Only negative spacing, a `position` or
// `overflow: "visible"` can put them there.

import type { DiagnosticInit } from "../base/diagnostic.js";
import type { Path } from "../base/path.js";
import { POINT } from "../base/units.js";
import { FLAG, type Frame, type LineFrame, type PictureFrame, type Rect } from "../frame/frame.js";
import { enterGroup, NO_TRANSFORM, type PageTransform, visibleRect } from "../frame/group.js";

/** A line's box is a little larger than its letters. */
const TOLERANCE = POINT;
const HINT = 'move it onto the page, or cut it off on purpose with { clip: true } or { role: "decoration" }.';
const HINT_FOR_CSS = "move it onto the page, or cut it off on purpose with overflow: hidden on a box round it.";

/** The middle of a rectangle, with half its width and height. */
const middleOf = ({ x, y, width, height }: Rect): Rect => ({
  x: x + width / 4,
  y: y + height / 4,
  width: width / 2,
  height: height / 2,
});

/** The parts of a web page's line or picture that must be on the page. A design may let a picture bleed off it. */
function essentialPartsOf(frame: LineFrame | PictureFrame): Rect[] {
  if (frame.kind === "line")
    return frame.runs.map(({ x, width, baseline, size }) => ({ x, width, y: baseline - size / 2, height: size / 2 }));
  if (frame.isBackground || !frame.alt) return [];
  return [middleOf(frame.clip ?? frame)];
}

export function findOffPage(frames: readonly Frame[], page: Pick<Rect, "width" | "height">): DiagnosticInit[] {
  const found: DiagnosticInit[] = [];
  const isOff = (rect: Rect, transform: PageTransform) => {
    const { x, y, width, height } = visibleRect(rect, transform);
    const reach = Math.max(-x, -y, x + width - page.width, y + height - page.height);
    return width > 0 && height > 0 && reach > TOLERANCE;
  };
  const visit = (children: readonly Frame[], path: Path, transform: PageTransform, followsCss: boolean): void => {
    for (const child of children) {
      const frame = child.kind === "pending" ? child.resolve(1) : child;
      if (!frame || frame.kind === "rule") continue;
      if (frame.kind === "group") visit(frame.children, path, enterGroup(transform, frame), followsCss);
      else if (frame.kind === "box") {
        const isWebPage = followsCss || (frame.flags & FLAG.isCssBox) !== 0;
        if (frame.role !== "decoration" && frame.role !== "watermark")
          visit(frame.children, frame.path, transform, isWebPage);
      } else {
        const parts = followsCss ? essentialPartsOf(frame) : [(frame.kind === "picture" && frame.clip) || frame];
        if (!parts.some((part) => isOff(part, transform))) continue;
        const message = `The ${frame.kind === "line" ? "text" : "picture"} reaches beyond the page's edge.`;
        const hint = followsCss ? HINT_FOR_CSS : HINT;
        found.push({ level: "warning", type: "off_page", message, path, losesContent: true, hint });
        return;
      }
    }
  };
  for (const region of frames)
    if (region.kind === "box" && region.flags & FLAG.mayLeavePage) visit([region], region.path, NO_TRANSFORM, false);
  return found;
}
