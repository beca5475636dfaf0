import type { SectionEntry } from "../../document/document.js";
import { boxFrame } from "../../frame/frame.js";
import { altered, type BreakToken, type Context, lowestOf, type Outcome, type Space } from "../core/protocol.js";
import { placeStack } from "../core/stack.js";
import type { Sections } from "./plan.js";

function placeSection(placed: SectionEntry, space: Space, token: BreakToken | undefined, context: Context): Outcome {
  const { section, path, contentPath } = placed;
  const content = placeStack(section.children, altered(space, { path: contentPath }), token, context, context.place);
  if (!content.fits || content.frames.length === 0) return content;
  const rect = { x: space.x, y: content.top, width: space.width, height: lowestOf(content) - content.top };
  const frame = boxFrame("section", path || contentPath, rect, content.frames, {
    name: section.name,
    diagnostics: content.diagnostics,
  });
  return { ...content, frames: [frame], diagnostics: undefined };
}

/** The sections of a region, stacked like any blocks, so that keep rules reach from one into the next. */
export function placeSections(
  sections: Sections,
  space: Space,
  token: BreakToken | undefined,
  context: Context,
): Outcome {
  return placeStack(sections, space, token, context, placeSection);
}
