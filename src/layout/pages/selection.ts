// Which sections a page shows, by their option `pages`.
import type { DiagnosticInit } from "../../base/diagnostic.js";
import type { SectionEntry } from "../../document/document.js";
import type { PageSelector } from "../../document/section.js";
import type { PageRegion } from "../../document/template.js";
import type { PagePlan, PageRun, RegionSections } from "./plan.js";

/** A page's place in its group of pages, which is all that `pages` selects by. */
export interface PagePosition {
  readonly number: number;
  readonly isLast: boolean;
}

export function selects(pages: PageSelector, { number, isLast }: PagePosition): boolean {
  if (pages === "first" || pages === "rest") return (number === 1) === (pages === "first");
  if (pages === "last" || pages === "not-last") return isLast === (pages === "last");
  return pages === "all" || (number % 2 === 1) === (pages === "odd");
}

/** The sections of a region other than the body, on all the pages of a run. */
export function sectionsIn(region: PageRegion, run: PageRun, plan: PagePlan): RegionSections {
  return run.overrides.get(region) ?? plan.otherRegions.get(region) ?? [];
}

/** The run's regions, with the background and the foreground. */
export const allRegionsOf = ({ template }: PageRun) => [...template.regions, ...template.layers];

/** Whether the run's last page can differ from the others. */
export function hasLastPageSections(run: PageRun, plan: PagePlan): boolean {
  const dependsOnLast = ({ section: { pages } }: SectionEntry) => pages === "last" || pages === "not-last";
  return allRegionsOf(run).some(
    (region) => region.anchor !== "flow" && sectionsIn(region, run, plan).some(({ node }) => dependsOnLast(node)),
  );
}

/** Finds the sections for the first or the last page that such a page had no region for. */
export class SkippedSections {
  private readonly candidates: readonly SectionEntry[];
  private readonly shown = new Set<SectionEntry>();
  /** For each, the first page that left it out, and whether that page's run began a group of pages. */
  private readonly skipped = new Map<SectionEntry, { pageIndex: number; isInGroup: boolean }>();

  constructor(private readonly plan: PagePlan) {
    const all = new Set([...plan.otherRegions.values()].flat().map(({ node }) => node));
    this.candidates = [...all].filter(
      ({ section: { pages, children } }) => (pages === "first" || pages === "last") && children.length > 0,
    );
  }

  addPage(run: PageRun, page: PagePosition, pageIndex: number): void {
    for (const entry of this.candidates) {
      if (!selects(entry.section.pages, page)) continue;
      const hasRegion = allRegionsOf(run).some((region) =>
        sectionsIn(region, run, this.plan).some(({ node }) => node === entry),
      );
      if (hasRegion) this.shown.add(entry);
      else if (!this.skipped.has(entry)) this.skipped.set(entry, { pageIndex, isInGroup: run.restartsNumbering });
    }
  }

  /** Call this after the last page. A section that no page shows is lost. A group of pages may replace one on purpose. */
  diagnostics(): DiagnosticInit[] {
    const message = "The section is not shown: its page has no such region, or has a header or footer of its own.";
    const hint = "put its content in that page's own header or footer, or give the page's template the region.";
    return [...this.skipped].flatMap(([entry, { pageIndex, isInGroup }]) => {
      const losesContent = !this.shown.has(entry);
      if (isInGroup && !losesContent) return [];
      return { level: "warning", type: "section_skipped", message, path: entry.path, pageIndex, losesContent, hint };
    });
  }
}
