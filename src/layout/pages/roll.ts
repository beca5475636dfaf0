// A page that is as tall as its content. It is composed on the longest paper, and again on what that shows it to need.

import { POINT } from "../../base/units.js";
import type { PageTemplate } from "../../document/template.js";
import type { Composition } from "./compose.js";

/** The least height of a page that readers accept. */
const SHORTEST = 3 * POINT;

export function cutToLength(template: PageTemplate, { furniture, placed }: Composition): PageTemplate {
  const spares = [...furniture.flows].map(([region, { y, height }]) => {
    const boxes = placed.get(region)?.frames.flatMap((frame) => (frame.kind === "box" ? frame : [])) ?? [];
    const notes = boxes.find((frame) => frame.role === "footnotes");
    const end = boxes.reduce((most, frame) => (frame === notes ? most : Math.max(most, frame.y + frame.height)), y);
    return y + height - end - (notes?.height ?? 0);
  });
  const fixed = [...furniture.boxes].flatMap(([region, { y, height }]) =>
    template.regions.includes(region) && (region.anchor === "fixed" || region.y !== undefined)
      ? template.height - y - height
      : [],
  );
  const spare = Math.max(0, Math.min(...spares, ...fixed, template.height - SHORTEST));
  return { ...template, height: template.height - spare, bottom: template.bottom - spare };
}
