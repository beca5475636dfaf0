// Which sections a page shows.
import type { DiagnosticInit } from "../../base/diagnostic.js";
import type { SectionEntry } from "../../document/document.js";
import type { PageSelector } from "../../document/section.js";
import type { PageRegion } from "../../document/template.js";
import type { Plan, Run, Sections } from "./plan.js";

/** What `pages` selects by. */
export interface PageKind {
  readonly number: number;
  readonly last: boolean;
}

export function selects(pages: PageSelector, { number, last }: PageKind): boolean {
  if (pages === "first" || pages === "rest") return (number === 1) === (pages === "first");
  if (pages === "last" || pages === "not-last") return last === (pages === "last");
  return pages === "all" || (number % 2 === 1) === (pages === "odd");
}

export function sectionsIn(region: PageRegion, run: Run, plan: Plan): Sections {
  return run.own.get(region) ?? plan.others.get(region) ?? [];
}

export const placesOf = ({ template }: Run) => [...template.regions, ...template.layers];

/** Whether the run's last page can differ from the others. */
export function dependsOnLast(run: Run, plan: Plan): boolean {
  return placesOf(run).some(
    (region) =>
      region.anchor !== "flow" &&
      sectionsIn(region, run, plan).some(
        ({ node }) => node.section.pages === "last" || node.section.pages === "not-last",
      ),
  );
}

/** Finds the sections for the first or the last page that such a page had no place for. */
export class SkippedSections {
  private readonly candidates: readonly SectionEntry[];
  private readonly shown = new Set<SectionEntry>();
  /** Each with the first page that left it out, and whether that page began a group. */
  private readonly skipped = new Map<SectionEntry, { pageIndex: number; inGroup: boolean }>();

  constructor(private readonly plan: Plan) {
    const all = new Set([...plan.others.values()].flat().map(({ node }) => node));
    this.candidates = [...all].filter(
      ({ section: { pages, children } }) => (pages === "first" || pages === "last") && children.length > 0,
    );
  }

  addPage(run: Run, page: PageKind, pageIndex: number): void {
    for (const placed of this.candidates) {
      if (!selects(placed.section.pages, page)) continue;
      const hasPlace = placesOf(run).some((region) =>
        sectionsIn(region, run, this.plan).some(({ node }) => node === placed),
      );
      if (hasPlace) this.shown.add(placed);
      else if (!this.skipped.has(placed)) this.skipped.set(placed, { pageIndex, inGroup: run.restart });
    }
  }

  /** Once all pages are known. A section that no page shows is lost. One that a group replaces is so by design. */
  diagnostics(): DiagnosticInit[] {
    const message = "The section is not shown: its page has no such region, or has a header or footer of its own.";
    const hint = "put its content in that page's own header or footer, or give the page's template the region.";
    return [...this.skipped].flatMap(([placed, { pageIndex, inGroup }]) => {
      const losesContent = !this.shown.has(placed);
      if (inGroup && !losesContent) return [];
      return { level: "warning", type: "section_skipped", message, path: placed.path, pageIndex, losesContent, hint };
    });
  }
}
