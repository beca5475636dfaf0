// A page that is as tall as its content, as on a till roll. It is composed on the longest paper, and then again on paper
// that is shorter by the height that was left over.

import { POINT } from "../../base/units.js";
import type { PageTemplate } from "../../document/template.js";
import { FLAG } from "../../frame/frame.js";
import type { ComposedPage } from "./compose.js";

/** The least height of a page that readers accept. */
const MIN_PAGE_HEIGHT = 3 * POINT;

export function cutToLength(template: PageTemplate, { regions, fragments }: ComposedPage): PageTemplate {
  const spareInFlows = [...regions.flowAreas].map(([region, { y, height }]) => {
    const boxes = fragments.get(region)?.frames.flatMap((frame) => (frame.kind === "box" ? frame : [])) ?? [];
    // Notes and floats stand at the page's foot, wherever that is.
    const atFoot = boxes.filter((frame) => frame.role === "footnotes" || frame.flags & FLAG.outOfFlow);
    const end = boxes.reduce(
      (lowest, frame) => (atFoot.includes(frame) ? lowest : Math.max(lowest, frame.y + frame.height)),
      y,
    );
    return y + height - end - atFoot.reduce((sum, frame) => sum + frame.height, 0);
  });
  // A region at a place of its own stays there, so the page must still reach below it.
  const spareUnderFixed = [...regions.staticFrames].flatMap(([region, { y, height }]) =>
    template.regions.includes(region) && (region.anchor === "fixed" || region.y !== undefined)
      ? template.height - y - height
      : [],
  );
  const spare = Math.max(0, Math.min(...spareInFlows, ...spareUnderFixed, template.height - MIN_PAGE_HEIGHT));
  return { ...template, height: template.height - spare, bottom: template.bottom - spare };
}
