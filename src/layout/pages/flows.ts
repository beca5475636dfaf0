// Keeps track of how far the body and the other flow regions have come, and of which run of pages is next.
import type { PageRegion, PageTemplate } from "../../document/template.js";
import type { Rect } from "../../frame/frame.js";
import type { ComputedStyle } from "../../text/style.js";
import { BREAK, type Constraints, constrain, isolated, withNoHeight } from "../core/constraints.js";
import type { LayoutContext } from "../core/context.js";
import { type BreakToken, type Fragment, isEmpty } from "../core/fragment.js";
import { bodyOf, emptyRun, type PagePlan, type PageRun, type RegionSections } from "./plan.js";
import { layoutSections } from "./sections.js";
import { sectionsIn } from "./selection.js";

/** Content that flows from page to page, and how far it has come. */
export interface Flow {
  readonly sections: RegionSections;
  readonly token: BreakToken | undefined;
}

/** The constraints at the top of a flow region. */
export function regionConstraints({ x, y, width, height }: Rect, style: ComputedStyle): Constraints {
  const area = isolated({ path: "", style, x, y, width, regionHeight: height, bottom: y + height });
  return constrain(area, { atEdge: true, allowedBreak: BREAK.page, percentHeight: area.regionHeight });
}

export class Flows {
  run: PageRun;
  /** The next run with something to show, if any. */
  nextRun: PageRun | undefined;
  /** Whether this run is the last of its group of pages: numbering restarts before `nextRun`, or there is none. */
  endsGroup = true;
  /** The index of the first run of the plan that has not been looked at. */
  private nextIndex = 0;
  /** The unfinished flows. One beside the body goes on from one run into the next, if that has a region for it. */
  private readonly unfinished = new Map<RegionSections, Flow>();
  /** For each flow beside the body, a template that has a region for it. */
  private readonly templatesByFlow = new Map<RegionSections, PageTemplate>();

  constructor(
    private readonly plan: PagePlan,
    private readonly context: LayoutContext,
  ) {
    for (const template of new Set(plan.runs.map((run) => run.template))) {
      for (const region of template.regions) {
        const sections = region.anchor === "flow" ? plan.otherRegions.get(region) : undefined;
        if (!sections || this.showsNothing(sections, region, template)) continue;
        this.unfinished.set(sections, { sections, token: undefined });
        this.templatesByFlow.set(sections, template);
      }
    }
    this.run = this.takeRun().run ?? plan.runs[0] ?? emptyRun(plan.template);
    this.enter(this.run);
  }

  private showsNothing(sections: RegionSections, region: PageRegion | undefined, { height }: PageTemplate): boolean {
    if (!region) return true;
    const constraints = regionConstraints({ x: region.x, y: 0, width: region.width, height }, this.context.baseStyle);
    return isEmpty(layoutSections(sections, withNoHeight(constraints), undefined, this.context));
  }

  /** The next run with something to show, since an empty section makes no page, and whether numbering restarts first. */
  private takeRun(): { run: PageRun | undefined; restartsNumbering: boolean } {
    const { runs } = this.plan;
    const isEmptyRun = (run: PageRun | undefined) =>
      run && !run.fixedPage && this.showsNothing(run.sections, bodyOf(run.template), run.template);
    let index = this.nextIndex;
    while (isEmptyRun(runs[index])) index++;
    const restartsNumbering = runs.slice(this.nextIndex, index + 1).some((run) => run.restartsNumbering);
    this.nextIndex = index + 1;
    return { run: runs[index], restartsNumbering };
  }

  private hasRegionFor(sections: RegionSections, run: PageRun | undefined): boolean {
    return run?.template.regions.some((region) => this.plan.otherRegions.get(region) === sections) ?? false;
  }

  /** A run for a flow that would otherwise get no page, because every body section on its template was empty. */
  private runForLeftoverFlow(): PageRun | undefined {
    const leftover = [...this.templatesByFlow].find(
      ([sections]) => this.unfinished.has(sections) && !this.hasRegionFor(sections, this.run),
    );
    return leftover && emptyRun(leftover[1]);
  }

  enter(run: PageRun): void {
    const { run: nextRun, restartsNumbering } = this.takeRun();
    this.run = run;
    if (bodyOf(run.template)) this.unfinished.set(run.sections, { sections: run.sections, token: undefined });
    this.nextRun = nextRun ?? this.runForLeftoverFlow();
    this.endsGroup = restartsNumbering || this.nextRun === undefined;
  }

  private sectionsIn(region: PageRegion): RegionSections {
    return region === bodyOf(this.run.template) ? this.run.sections : sectionsIn(region, this.run, this.plan);
  }

  /** The unfinished flows that the run's template has a region for. */
  current(): Map<PageRegion, Flow> {
    const flows = new Map<PageRegion, Flow>();
    for (const region of this.run.template.regions) {
      const sections = this.sectionsIn(region);
      const flow = this.unfinished.get(sections);
      if (flow) flows.set(region, flow);
    }
    return flows;
  }

  /** The regions whose flows must end before the run can: the body, and any that the next run has no region for. */
  regionsToFinish(): PageRegion[] {
    return [...this.current()].flatMap(([region, { sections }]) =>
      this.hasRegionFor(sections, this.nextRun) ? [] : region,
    );
  }

  /** Moves each flow on past its fragment of a page that is final. */
  advance(fragments: ReadonlyMap<PageRegion, Fragment>): void {
    for (const [region, { next: token }] of fragments) {
      const sections = this.sectionsIn(region);
      for (let each = token; each; each = each.child) each.release?.();
      if (token) this.unfinished.set(sections, { sections, token });
      else this.unfinished.delete(sections);
    }
  }
}
