// How far the body and the other flow regions have come, and which run of pages is next.
import type { PageRegion, PageTemplate } from "../../document/template.js";
import type { Rect } from "../../frame/frame.js";
import type { ComputedStyle } from "../../text/style.js";
import {
  BREAK,
  type BreakToken,
  type Context,
  inside,
  isNothing,
  type Placed,
  type Space,
  shut,
} from "../core/protocol.js";
import { bodyOf, emptyRun, type Plan, type Run, type Sections } from "./plan.js";
import { placeSections } from "./sections.js";

/** Content that flows from page to page, and how far it has come. */
export interface Flow {
  readonly sections: Sections;
  readonly token: BreakToken | undefined;
}

export function regionSpace({ x, y, width, height }: Rect, style: ComputedStyle): Space {
  return { ...inside("", style, x, y, width, height, y + height), edge: true, obeys: BREAK.page };
}

export class Flows {
  run: Run;
  /** The next run with something to show, if any. */
  following: Run | undefined;
  /** Whether numbering restarts before `following`, or there is none. */
  endsGroup = true;
  private unread = 0;
  /** The unfinished flows. Those beside the body go on from one run into the next, if it has a region for them. */
  private readonly unfinished = new Map<Sections, Flow>();
  /** For each flow beside the body, a template that has a region for it. */
  private readonly homes = new Map<Sections, PageTemplate>();

  constructor(
    private readonly plan: Plan,
    private readonly style: ComputedStyle,
    private readonly context: Context,
  ) {
    for (const template of new Set(plan.runs.map((run) => run.template))) {
      for (const region of template.regions) {
        const sections = region.anchor === "flow" ? plan.others.get(region) : undefined;
        if (!sections || this.isEmpty(sections, region, template)) continue;
        this.unfinished.set(sections, { sections, token: undefined });
        this.homes.set(sections, template);
      }
    }
    this.run = this.read().run ?? plan.runs[0] ?? emptyRun(plan.template);
    this.enter(this.run);
  }

  private isEmpty(sections: Sections, region: PageRegion | undefined, { height }: PageTemplate): boolean {
    const space = region && regionSpace({ x: region.x, y: 0, width: region.width, height }, this.style);
    return !space || isNothing(placeSections(sections, shut(space), undefined, this.context));
  }

  /** The next run with something to show, since an empty section makes no page, and whether a restart comes first. */
  private read(): { run: Run | undefined; restarts: boolean } {
    const { runs } = this.plan;
    let index = this.unread;
    const isEmpty = (run: Run | undefined) =>
      run && !run.sheet && this.isEmpty(run.sections, bodyOf(run.template), run.template);
    while (isEmpty(runs[index])) index++;
    const restarts = runs.slice(this.unread, index + 1).some((run) => run.restart);
    this.unread = index + 1;
    return { run: runs[index], restarts };
  }

  private hasRegionFor(sections: Sections, run: Run | undefined): boolean {
    return run?.template.regions.some((region) => this.plan.others.get(region) === sections) ?? false;
  }

  /** Pages for a flow whose template had only empty sections. */
  private forStranded(): Run | undefined {
    const stranded = [...this.homes].find(
      ([sections]) => this.unfinished.has(sections) && !this.hasRegionFor(sections, this.run),
    );
    return stranded && emptyRun(stranded[1]);
  }

  enter(run: Run): void {
    const { run: following, restarts } = this.read();
    this.run = run;
    if (bodyOf(run.template)) this.unfinished.set(run.sections, { sections: run.sections, token: undefined });
    this.following = following ?? this.forStranded();
    this.endsGroup = restarts || this.following === undefined;
  }

  private sectionsIn(region: PageRegion): Sections | undefined {
    return region === bodyOf(this.run.template) ? this.run.sections : this.plan.others.get(region);
  }

  /** The unfinished flows that the run's template has a region for. */
  current(): Map<PageRegion, Flow> {
    const flows = new Map<PageRegion, Flow>();
    for (const region of this.run.template.regions) {
      const sections = this.sectionsIn(region);
      const flow = sections && this.unfinished.get(sections);
      if (flow) flows.set(region, flow);
    }
    return flows;
  }

  /** The regions whose flows must end before the run can: the body, and any that the next run has no place for. */
  deciding(): PageRegion[] {
    return [...this.current()].flatMap(([region, { sections }]) =>
      this.hasRegionFor(sections, this.following) ? [] : region,
    );
  }

  advance(placed: ReadonlyMap<PageRegion, Placed>): void {
    for (const [region, { next: token }] of placed) {
      const sections = this.sectionsIn(region) ?? [];
      for (let each = token; each; each = each.child) each.letGo?.();
      if (token) this.unfinished.set(sections, { sections, token });
      else this.unfinished.delete(sections);
    }
  }
}
