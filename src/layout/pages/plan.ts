// Sorts a document's sections by region, and its body into runs of pages. Names are resolved here.

import { OctavoError } from "../../base/error.js";
import type { Path } from "../../base/path.js";
import { childPath, SAME_PATH } from "../../base/path.js";
import { suggest } from "../../base/suggest.js";
import type { DocumentSpec, SectionEntry } from "../../document/document.js";
import type { Child } from "../../document/nodes.js";
import { makeSection } from "../../document/section.js";
import { DEFAULT_TEMPLATE, type PageRegion, type PageTemplate } from "../../document/template.js";

export type Sections = readonly Child<SectionEntry>[];

/** Body sections that follow one another on pages of one template. */
export interface Run {
  readonly template: PageTemplate;
  readonly sections: Child<SectionEntry>[];
  /** A page of `fixed`, which has this in place of sections. */
  readonly sheet: SectionEntry | undefined;
  /** Whether it starts a group of pages that is numbered on its own. */
  readonly restart: boolean;
  readonly startOn: "odd" | "even" | undefined;
  /** What takes the place of the document's sections in a region. */
  readonly own: ReadonlyMap<PageRegion, Sections>;
}

export interface Plan {
  readonly template: PageTemplate;
  /** At least one. */
  readonly runs: readonly Run[];
  /** The sections of every region but the body, by region. Regions that have the same sections share one list. */
  readonly others: ReadonlyMap<PageRegion, Sections>;
}

/** The region of that name. A template may also name its header, body or footer freely, and be found by the role. */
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

export function emptyRun(template: PageTemplate): Run {
  return { template, sections: [], sheet: undefined, restart: false, startOn: undefined, own: new Map() };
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

function checkOptions({ section, path }: SectionEntry, inBody: boolean, flows: boolean): void {
  if (flows && section.pages !== "all") {
    throw new OctavoError(
      "invalid_input",
      `"pages" has no meaning in region "${section.region}", whose content flows.`,
      {
        path: childPath(path, "pages"),
        hint: "use it in a header, a footer or a fixed region.",
      },
    );
  }
  const misplaced = inBody ? undefined : BODY_OPTIONS.find((option) => section[option]);
  if (misplaced) {
    throw new OctavoError("invalid_input", `"${misplaced}" has no meaning in region "${section.region}".`, {
      path: childPath(path, misplaced),
      hint: "put it on a section of the body.",
    });
  }
}

/** The header and footer of a section, or else of the one that began its group. */
function ownFurniture(template: PageTemplate, placed: SectionEntry, leader: SectionEntry | undefined): Run["own"] {
  const own = new Map<PageRegion, Sections>();
  for (const role of ["header", "footer"] as const) {
    const owner = placed.section[role] ? placed : leader;
    const content = owner?.section[role];
    if (!owner || !content) continue;
    const path = childPath(owner.path, role);
    const region = findRegion(template, role);
    const section = makeSection({ region: role, content });
    if (region) own.set(region, [{ node: { section, path, contentPath: path, isFixedPage: false }, steps: SAME_PATH }]);
    else if (owner === placed && content.length > 0) throw unknownRegion(role, template, path);
  }
  return own;
}

/** Unless one is set, the first template that was not added just for some section. */
function mainTemplate(spec: DocumentSpec): PageTemplate {
  if (spec.active !== undefined) return findTemplate(spec, spec.active, "template");
  const named = new Set(spec.sections.map(({ section }) => section.pageTemplate));
  return spec.templates.find((each) => !named.has(each) && !named.has(each.name)) ?? DEFAULT_TEMPLATE;
}

function sortByRegion(sections: readonly SectionEntry[], templates: readonly PageTemplate[]): Plan["others"] {
  const lists = new Map<string, Child<SectionEntry>[]>();
  const others = new Map<PageRegion, Child<SectionEntry>[]>();
  const names = new Map<PageRegion, Set<string>>();
  for (const placed of sections) {
    const name = placed.section.region;
    const regions = templates.flatMap((each) => findRegion(each, name) ?? []);
    if (regions.length === 0) throw unknownRegion(name, templates[0] ?? DEFAULT_TEMPLATE, regionPath(placed));
    checkOptions(
      placed,
      false,
      regions.some((region) => region.anchor === "flow"),
    );
    for (const region of regions) names.set(region, (names.get(region) ?? new Set<string>()).add(name));
  }
  const flowing = new Map<string, Sections>();
  for (const [region, asked] of names) {
    const key = JSON.stringify([region.anchor === "flow", ...[...asked].sort()]);
    const own = sections.filter(({ section }) => asked.has(section.region));
    const list = lists.get(key) ?? own.map((node) => ({ node, steps: SAME_PATH }));
    lists.set(key, list);
    others.set(region, list);
    for (const placed of region.anchor === "flow" ? own : []) {
      // One section in two different flows would be printed twice.
      if ((flowing.get(placed.section.region) ?? list) !== list) {
        throw new OctavoError(
          "invalid_input",
          `"${placed.section.region}" names different flows on different templates.`,
          {
            path: regionPath(placed),
            hint: "give the region one name on all templates, and use that name in every section.",
          },
        );
      }
      flowing.set(placed.section.region, list);
    }
  }
  return others;
}

export function planPages(spec: DocumentSpec): Plan {
  const template = mainTemplate(spec);
  const runs: Run[] = [];
  const elsewhere: SectionEntry[] = [];
  let leader: SectionEntry | undefined;
  let current: Run | undefined;
  for (const placed of spec.sections) {
    const { section, path } = placed;
    const own = section.pageTemplate
      ? findTemplate(spec, section.pageTemplate, childPath(path, "pageTemplate"))
      : template;
    const region = findRegion(own, section.region);
    if (!region || region !== bodyOf(own)) {
      if (!region && section.pageTemplate) throw unknownRegion(section.region, own, regionPath(placed));
      elsewhere.push(placed);
      continue;
    }
    checkOptions(placed, true, true);
    const { restartNumbering: restart, startOn } = section;
    const hasFurniture = section.header !== undefined || section.footer !== undefined;
    if (restart) leader = placed;
    if (!current || current.template !== own || restart || startOn || hasFurniture || placed.isFixedPage) {
      const sheet = placed.isFixedPage ? placed : undefined;
      current = { template: own, sections: [], sheet, restart, startOn, own: ownFurniture(own, placed, leader) };
      runs.push(current);
    }
    if (!placed.isFixedPage) current.sections.push({ node: placed, steps: SAME_PATH });
    // A header of its own ends with the section, unless it leads a group.
    if (placed.isFixedPage || (hasFurniture && !restart)) current = undefined;
  }
  if (runs.length === 0) runs.push(emptyRun(template));

  return { template, runs, others: sortByRegion(elsewhere, [...new Set(runs.map((run) => run.template))]) };
}
