import { SAME_PATH } from "../../base/path.js";
import { inPoints, SLACK } from "../../base/units.js";
import type { SectionEntry } from "../../document/document.js";
import type { PageTemplate } from "../../document/template.js";
import { type BoxFrame, boxFrame } from "../../frame/frame.js";
import type { ComputedStyle } from "../../text/style.js";
import { overflowError } from "../core/overflow.js";
import { type Context, inside } from "../core/protocol.js";
import { placeSections } from "./sections.js";

/** The blocks of a `fixed` page, on the whole of it. They cannot move to another page, so nothing can give way. */
export function laySheet(
  sheet: SectionEntry,
  { width, height }: PageTemplate,
  style: ComputedStyle,
  context: Context,
): BoxFrame {
  const content = placeSections(
    [{ node: sheet, steps: SAME_PATH }],
    inside("", style, 0, 0, width, height),
    undefined,
    context,
  );
  const frames = content.fits ? content.frames : [];
  for (const block of frames.flatMap((frame) => (frame.kind === "box" ? frame.children : []))) {
    const needs = block.kind === "box" ? block.y + block.height : 0;
    if (block.kind !== "box" || needs <= height + SLACK) continue;
    const summary = `The block reaches ${inPoints(needs)} down, but the page is ${inPoints(height)} tall.`;
    throw overflowError({
      summary,
      path: block.path,
      hint: "move it up or shorten it, or use flow().",
      needs,
      has: height,
    });
  }
  return boxFrame("region", sheet.path, { x: 0, y: 0, width, height }, frames, { name: "page" });
}
