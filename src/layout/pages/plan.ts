// Sorts a document's sections before the first page: those of the body into runs of pages, and the others by region.
// The names of templates and regions are resolved here.

import { invalid } from "../../base/check.js";
import { OctavoError } from "../../base/error.js";
import { childPath, type Path, SAME_PATH } from "../../base/path.js";
import { suggest } from "../../base/suggest.js";
import type { DocumentSpec, SectionEntry } from "../../document/document.js";
import type { Child } from "../../document/nodes.js";
import { makeSection } from "../../document/section.js";
import { DEFAULT_TEMPLATE, type PageRegion, type PageTemplate } from "../../document/template.js";

/** The sections that one region shows, in order. */
export type RegionSections = readonly Child<SectionEntry>[];

/** Body sections that follow one another on pages of one template, with one header and footer. */
export interface PageRun {
  readonly template: PageTemplate;
  readonly sections: Child<SectionEntry>[];
  /** A page of `fixed` has this in place of sections. */
  readonly fixedPage: SectionEntry | undefined;
  /** Whether it starts a group of pages that is numbered on its own. */
  readonly restartsNumbering: boolean;
  readonly startOn: "odd" | "even" | undefined;
  /** A section's own header and footer, which replace the document's sections in those regions. */
  readonly overrides: ReadonlyMap<PageRegion, RegionSections>;
}

export interface PagePlan {
  readonly template: PageTemplate;
  /** There is at least one. */
  readonly runs: readonly PageRun[];
  /** The sections of every region but the body. Regions that have the same sections share one list. */
  readonly otherRegions: ReadonlyMap<PageRegion, RegionSections>;
}

const asChild = (node: SectionEntry): Child<SectionEntry> => ({ node, steps: SAME_PATH });

/** The region of that name. A template may also name its header, body or footer freely, and they are then found by role. */
function findRegion({ regions, layers }: PageTemplate, name: string): PageRegion | undefined {
  return (
    [...regions, ...layers].find((region) => region.name === name) ?? regions.find((region) => region.role === name)
  );
}

/** The region that the body flows through. */
export function bodyOf(template: PageTemplate): PageRegion | undefined {
  const flows = template.regions.filter((region) => region.anchor === "flow");
  return flows.find((region) => region.name === "body") ?? flows.find((region) => region.role === "body");
}

export function emptyRun(template: PageTemplate): PageRun {
  return {
    template,
    sections: [],
    fixedPage: undefined,
    restartsNumbering: false,
    startOn: undefined,
    overrides: new Map(),
  };
}

function findTemplate({ templates }: DocumentSpec, wanted: PageTemplate | string, path: Path): PageTemplate {
  const found = typeof wanted === "string" ? templates.find((each) => each.name === wanted) : wanted;
  if (found) return found;
  const known = templates.map((each) => each.name);
  const hint =
    known.length > 0 ? suggest(String(wanted), known) : "add it with doc.addTemplate(pageTemplate({ name })).";
  throw new OctavoError("unknown_template", `There is no page template "${wanted}".`, {
    path,
    hint,
    details: { known },
  });
}

/** The template that `setTemplate` names, or else the first that was not added just for some section. */
function mainTemplate(spec: DocumentSpec): PageTemplate {
  if (spec.active !== undefined) return findTemplate(spec, spec.active, "template");
  const named = new Set(spec.sections.map(({ section }) => section.pageTemplate));
  return spec.templates.find((each) => !named.has(each) && !named.has(each.name)) ?? DEFAULT_TEMPLATE;
}

/** Resolves the ems of templates. Each is resolved once, since runs and regions are told apart by their identity. */
function emResolver(fontSize: number): (template: PageTemplate) => PageTemplate {
  const resolved = new Map<PageTemplate, PageTemplate>();
  return (template) => {
    const result = resolved.get(template) ?? template.atFontSize?.(fontSize) ?? template;
    resolved.set(template, result);
    return result;
  };
}

function unknownRegion(name: string, template: PageTemplate, path: Path): OctavoError {
  const known = template.regions.map((region) => region.name);
  return new OctavoError("unknown_region", `The page template "${template.name}" has no region "${name}".`, {
    path,
    hint: known.length > 0 ? suggest(name, known) : "give the template a region of that name.",
    details: { region: name, known },
  });
}

const regionPath = ({ path, contentPath }: SectionEntry) => (path === "" ? contentPath : childPath(path, "region"));
const BODY_OPTIONS = ["pageTemplate", "restartNumbering", "startOn", "header", "footer"] as const;

function checkOptions({ section, path }: SectionEntry, isInBody: boolean, flows: boolean): void {
  if (flows && section.pages !== "all") {
    const summary = `"pages" has no meaning in region "${section.region}", whose content flows.`;
    throw invalid(childPath(path, "pages"), summary, "use it in a header, a footer or a fixed region.");
  }
  const misplaced = isInBody ? undefined : BODY_OPTIONS.find((option) => section[option]);
  if (misplaced) {
    const summary = `"${misplaced}" has no meaning in region "${section.region}".`;
    throw invalid(childPath(path, misplaced), summary, "put it on a section of the body.");
  }
}

/** The header and footer of a section, or else those of the section that began its group of pages. */
function overridesOf(
  template: PageTemplate,
  entry: SectionEntry,
  groupStart: SectionEntry | undefined,
): PageRun["overrides"] {
  const overrides = new Map<PageRegion, RegionSections>();
  for (const role of ["header", "footer"] as const) {
    const owner = entry.section[role] ? entry : groupStart;
    const content = owner?.section[role];
    if (!owner || !content) continue;
    const path = childPath(owner.path, role);
    const region = findRegion(template, role);
    const section = makeSection({ region: role, content });
    if (region) overrides.set(region, [asChild({ section, path, contentPath: path, isFixedPage: false })]);
    else if (owner === entry && content.length > 0) throw unknownRegion(role, template, path);
  }
  return overrides;
}

function sortByRegion(entries: readonly SectionEntry[], templates: readonly PageTemplate[]): PagePlan["otherRegions"] {
  // A region may be asked for by its name and by its role.
  const namesByRegion = new Map<PageRegion, Set<string>>();
  for (const entry of entries) {
    const name = entry.section.region;
    const regions = templates.flatMap((each) => findRegion(each, name) ?? []);
    if (regions.length === 0) throw unknownRegion(name, templates[0] ?? DEFAULT_TEMPLATE, regionPath(entry));
    checkOptions(
      entry,
      false,
      regions.some((region) => region.anchor === "flow"),
    );
    for (const region of regions) namesByRegion.set(region, (namesByRegion.get(region) ?? new Set<string>()).add(name));
  }

  const sharedLists = new Map<string, RegionSections>();
  const flowsByName = new Map<string, RegionSections>();
  const byRegion = new Map<PageRegion, RegionSections>();
  for (const [region, names] of namesByRegion) {
    const key = JSON.stringify([region.anchor === "flow", ...[...names].sort()]);
    const own = entries.filter(({ section }) => names.has(section.region));
    const list = sharedLists.get(key) ?? own.map(asChild);
    sharedLists.set(key, list);
    byRegion.set(region, list);
    for (const entry of region.anchor === "flow" ? own : []) {
      const name = entry.section.region;
      // One section in two different flows would be printed twice.
      if ((flowsByName.get(name) ?? list) !== list) {
        const hint = "give the region one name on all templates, and use that name in every section.";
        throw invalid(regionPath(entry), `"${name}" names different flows on different templates.`, hint);
      }
      flowsByName.set(name, list);
    }
  }
  return byRegion;
}

/** `fontSize` is the document's base font size, which a template's ems refer to. */
export function planPages(spec: DocumentSpec, fontSize: number): PagePlan {
  const resolveEms = emResolver(fontSize);
  const main = resolveEms(mainTemplate(spec));
  const runs: PageRun[] = [];
  const outsideBody: SectionEntry[] = [];
  let groupStart: SectionEntry | undefined;
  let current: PageRun | undefined;
  for (const entry of spec.sections) {
    const { section, path, isFixedPage } = entry;
    const template = section.pageTemplate
      ? resolveEms(findTemplate(spec, section.pageTemplate, childPath(path, "pageTemplate")))
      : main;
    const region = findRegion(template, section.region);
    if (!region || region !== bodyOf(template)) {
      if (!region && section.pageTemplate) throw unknownRegion(section.region, template, regionPath(entry));
      outsideBody.push(entry);
      continue;
    }
    checkOptions(entry, true, true);
    const { restartNumbering: restartsNumbering, startOn } = section;
    const hasOverrides = section.header !== undefined || section.footer !== undefined;
    if (restartsNumbering) groupStart = entry;
    if (!current || current.template !== template || restartsNumbering || startOn || hasOverrides || isFixedPage) {
      const overrides = overridesOf(template, entry, groupStart);
      current = {
        template,
        sections: [],
        fixedPage: isFixedPage ? entry : undefined,
        restartsNumbering,
        startOn,
        overrides,
      };
      runs.push(current);
    }
    if (!isFixedPage) current.sections.push(asChild(entry));
    // A section's own header ends with it, unless the section starts a group of pages.
    if (isFixedPage || (hasOverrides && !restartsNumbering)) current = undefined;
  }
  if (runs.length === 0) runs.push(emptyRun(main));
  return {
    template: main,
    runs,
    otherRegions: sortByRegion(outsideBody, [...new Set(runs.map((run) => run.template))]),
  };
}
