// Lays out the sections of a region. They are stacked like any blocks, so keep rules reach from one into the next.
import { overflowError } from "../../base/overflow.js";
import { SAME_PATH } from "../../base/path.js";
import { inPoints, TOLERANCE } from "../../base/units.js";
import type { SectionEntry } from "../../document/document.js";
import type { PageTemplate } from "../../document/template.js";
import { type BoxFrame, boxFrame, FLAG, flagsOf } from "../../frame/frame.js";
import type { ComputedStyle } from "../../text/style.js";
import { type Constraints, constrain, isolated } from "../core/constraints.js";
import type { LayoutContext } from "../core/context.js";
import { type BreakToken, changeFragment, type LayoutResult, type RegionResult } from "../core/fragment.js";
import { throwIfLacksWidth } from "../core/overflow.js";
import { holdsPositionedBox, resolveInside } from "../core/positioned.js";
import { layoutChildren, layoutStack } from "../core/stack.js";
import { withPositionedBoxes } from "../nodes/items/containing-blocks.js";
import type { RegionSections } from "./plan.js";

function layoutSection(
  { section, path, contentPath }: SectionEntry,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
): LayoutResult {
  const content = layoutChildren(section, constrain(constraints, { path: contentPath }), token, context);
  if (!content.fits || content.frames.length === 0) return content;
  const { top, lowest, frames, diagnostics } = content;
  const rect = { x: constraints.x, y: top, width: constraints.width, height: lowest - top };
  const frame = boxFrame("section", path || contentPath, rect, frames, { name: section.name, diagnostics });
  // The next section starts below this one's floats.
  const bottom = content.floats ? lowest : content.bottom;
  return changeFragment(content, { frames: [frame], bottom, diagnostics: undefined, floats: undefined });
}

function layoutFlow(
  sections: RegionSections,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
): RegionResult {
  const result = throwIfLacksWidth(layoutStack(sections, constraints, token, context, layoutSection));
  if (!result.fits || !(flagsOf(result.frames) & FLAG.hasPlaceholder)) return result;
  // A box that stands directly in a section is placed in the whole region, if that has a height.
  const { x, y, width, bottom, height = bottom - y } = constraints;
  const frames = result.frames.map((frame) =>
    frame.kind === "box" ? resolveInside(frame, Number.isFinite(height) ? { x, y, width, height } : frame) : frame,
  );
  return changeFragment(result, { frames });
}

export function layoutSections(
  sections: RegionSections,
  constraints: Constraints,
  token: BreakToken | undefined,
  context: LayoutContext,
): RegionResult {
  const isWrapped = token !== undefined && "positioned" in token;
  const flow =
    isWrapped && !token.child ? undefined : layoutFlow(sections, constraints, isWrapped ? token.child : token, context);
  if (flow && !flow.fits) return flow;
  // A box that the flow comes to later may belong on the first page.
  const looksAhead =
    !token && flow?.next && sections.some(({ node }) => node.section.children.some(holdsPositionedBox));
  if (flow && !isWrapped && !looksAhead && !(flagsOf(flow.frames) & FLAG.hasPlaceholder)) return flow;
  return withPositionedBoxes(flow, sections, constraints, token, context);
}

/** The blocks of a page of `fixed`, on the whole of it. They cannot move to another page, so one that is too low is an error. */
export function layoutFixedPage(
  entry: SectionEntry,
  { width, height }: PageTemplate,
  style: ComputedStyle,
  context: LayoutContext,
): BoxFrame {
  const constraints = constrain(isolated({ path: "", style, x: 0, y: 0, width, regionHeight: height }), { height });
  const content = layoutSections([{ node: entry, steps: SAME_PATH }], constraints, undefined, context);
  const frames = content.fits ? content.frames : [];
  for (const block of frames.flatMap((frame) => (frame.kind === "box" ? frame.children : []))) {
    const needs = block.kind === "box" ? block.y + block.height : 0;
    if (block.kind !== "box" || needs <= height + TOLERANCE) continue;
    const summary = `The block reaches ${inPoints(needs)} down, but the page is ${inPoints(height)} tall.`;
    throw overflowError({
      summary,
      path: block.path,
      hint: "move it up or shorten it, or use flow().",
      needs,
      has: height,
    });
  }
  return boxFrame("region", entry.path, { x: 0, y: 0, width, height }, frames, { name: "page" });
}
