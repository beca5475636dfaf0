import { type PageTemplate, pageTemplate, region } from "octavo";
import { geometryOf } from "../design/geometry.js";
import type { ResumeSettings } from "../input/settings.js";

/** The gap that the engine leaves between the body and a header or a footer. */
const REGION_GAP = 12;
const MIN_EDGE_DISTANCE = 8;

/**
 * The top note and the footer are placed in the margins. They take space from the body only if a margin is too narrow.
 */
export function resumeTemplate(settings: ResumeSettings): PageTemplate {
  const { width, height, em, margin, body, band, sidebar } = geometryOf(settings);
  const line = 1.2 * em;
  return pageTemplate({
    name: settings.name ?? "resume",
    width,
    height,
    margin,
    regions: [
      region({ name: "header", ...body, y: Math.max(MIN_EDGE_DISTANCE, margin.top - REGION_GAP - line) }),
      region({ name: "body", ...body }),
      ...(band ? [region({ name: "sidebar", ...sidebar })] : []),
      region({ name: "footer", ...body, y: height - Math.max(MIN_EDGE_DISTANCE + line, margin.bottom - REGION_GAP) }),
    ],
  });
}
