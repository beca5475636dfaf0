// Lets a template's `styler` set up each page: it tries the body on templates of its choice, and lays out its furniture.

import { type Path, SAME_PATH } from "../../base/path.js";
import type { FieldNode, FlowNode } from "../../document/nodes.js";
import type { FurnitureLayout, PageStyler, PageTools, StyledPage } from "../../document/page-styler.js";
import { makeSection } from "../../document/section.js";
import type { PageTemplate } from "../../document/template.js";
import type { RepeatedResolver } from "../../references/resolve.js";
import { constrain, isolated } from "../core/constraints.js";
import type { LayoutContext } from "../core/context.js";
import type { ComposedPage } from "./compose.js";
import type { Flows } from "./flows.js";
import { bodyOf, type PagePlan, type PageRun } from "./plan.js";
import { cutToLength } from "./roll.js";
import { layoutSections } from "./sections.js";
import { allRegionsOf, sectionsIn } from "./selection.js";

/** What the paginator offers. */
export interface StyledPagesHost {
  readonly plan: PagePlan;
  readonly resolveRepeated: RepeatedResolver;
  pageCount(): number | undefined;
  compose(run: PageRun, shownNumber: number): ComposedPage;
  /** The context for what repeats on a page. */
  contextFor(shownNumber: number): LayoutContext;
}

export type PagePlace = Pick<PageTools, "index" | "position" | "followsForcedBreak">;

/** The page that a styler has set up. A blank one has no `composed`. */
export interface StyledResult {
  readonly styled: StyledPage;
  readonly run: PageRun;
  readonly composed: ComposedPage | undefined;
}

/** The run on another template, whose regions show the sections of those that have the same names. */
function onTemplate(run: PageRun, template: PageTemplate, plan: PagePlan): PageRun {
  const byName = new Map(allRegionsOf(run).map((region) => [region.name, sectionsIn(region, run, plan)]));
  const regions = [...template.regions, ...template.layers];
  return { ...run, template, overrides: new Map(regions.map((region) => [region, byName.get(region.name) ?? []])) };
}

/** Returns a function that sets up the next page. It leaves the flows on the template that the styler chose. */
export function startStyledPages(styler: PageStyler, host: StyledPagesHost) {
  const setUp = styler.start();
  const resolved = new WeakMap<FlowNode, FlowNode>();
  const resolve = (node: FlowNode, path: Path) => {
    const result = resolved.get(node) ?? host.resolveRepeated(node, path, styler.ids);
    resolved.set(node, result);
    return result;
  };

  const furniture = (number: number, textOf: (key: number) => string): FurnitureLayout => {
    const ofPage = host.contextFor(number);
    const fieldValue = (field: FieldNode, path: Path) =>
      field.field === "ofPage" ? [textOf(field.key)] : ofPage.fieldValue(field, path);
    const context = { ...ofPage, fieldValue };
    const style = context.baseStyle;
    return {
      measure: (node, path) => context.measure(resolve(node, path), style, path, context),
      layout(node, path, { x, y, width, height }) {
        const section = makeSection({ content: [{ node: resolve(node, path), steps: SAME_PATH }] });
        const entry = { section, path, contentPath: path, isFixedPage: false };
        const area = constrain(isolated({ path, style, x, y, width, regionHeight: height }), { mayOverflow: true });
        const result = layoutSections([{ node: entry, steps: SAME_PATH }], area, undefined, context);
        return result.fits ? result.frames : [];
      },
    };
  };

  return (flows: Flows, place: PagePlace): StyledResult => {
    const first = flows.run;
    let [run, composed]: [PageRun, ComposedPage | undefined] = [first, undefined];
    const fill: PageTools["fill"] = (template, number) => {
      run = flows.run = onTemplate(first, template, host.plan);
      if (template.isRoll) run = { ...run, template: cutToLength(template, host.compose(run, number)) };
      composed = host.compose(run, number);
      const region = bodyOf(template);
      const body = region && composed.fragments.get(region);
      return { frames: body?.frames ?? [], isLast: !body?.next, height: run.template.height };
    };
    const styled = setUp({ ...place, fill, furniture, pageCount: host.pageCount });
    return styled.isBlank
      ? { styled, run: onTemplate(first, styled.template, host.plan), composed: undefined }
      : { styled, run, composed };
  };
}
