// Generated documents that give the standards all that they ask of a user.
import fc from "fast-check";
import { block, flow, heading, link, OctavoError, pageCount, pageNumber, pageTemplate, render, text } from "octavo";
import { build, trees } from "./generated.js";

export const conformingCases = fc.record({ forest: trees("all"), height: fc.integer({ min: 170, max: 320 }) });

/** The tree with no level of heading skipped. */
const levelled = (value) =>
  Array.isArray(value)
    ? value.map(levelled)
    : value?.constructor === Object || (value && Object.getPrototypeOf(value) === null)
      ? Object.fromEntries(
          Object.entries(value).map(([key, each]) => [
            key,
            key === "level" && value.type === "heading" ? Math.min(each, 2) : levelled(each),
          ]),
        )
      : value;

/** Undefined where nesting leaves no room on the page. */
export function renderGenerated({ forest, height }, standards) {
  const model = build(levelled(forest), " ");
  const doc = flow([heading(1, "Title"), block(model.nodes)], {
    header: link("https://example.com", "head"),
    footer: text([pageNumber(), "/", pageCount()]),
    pageTemplate: pageTemplate({ width: 1400, height, margin: { top: 8, bottom: 8, left: 8, right: 1000 } }),
    options: { overflow: "relax", allow: ["overlap", "off_page"], text: { size: 7 }, standards },
    metadata: { title: "Generated", lang: "en" },
  });
  try {
    return { model, pdf: render(doc) };
  } catch (error) {
    if (error instanceof OctavoError && error.code === "region_overflow") return undefined;
    throw error;
  }
}
