// Runs the survey over a document's sections, before they are sorted into pages.

import { childPath } from "../base/path.js";
import type { DocumentSpec, SectionEntry } from "../document/document.js";
import { DEFAULT_TEMPLATE } from "../document/template.js";
import { Counters } from "./counters.js";
import type { ReferenceRegistry } from "./registry.js";
import type { Scope } from "./scope.js";
import { Survey, type SurveyHost } from "./survey.js";

/** The names and roles of the regions that flow, on any of the document's templates. */
function flowingNames({ templates, sections }: DocumentSpec): Set<string> {
  const own = sections.flatMap(({ section: { pageTemplate } }) =>
    typeof pageTemplate === "object" ? pageTemplate : [],
  );
  const regions = [...new Set([DEFAULT_TEMPLATE, ...templates, ...own])].flatMap((template) => template.regions);
  return new Set(regions.flatMap(({ anchor, name, role }) => (anchor === "flow" ? [name, role] : [])));
}

/** Each `restartNumbering` starts the numbers of headings, figures and footnotes again too. */
export function resolveReferences(spec: DocumentSpec, registry: ReferenceRegistry, host: SurveyHost): DocumentSpec {
  const survey = new Survey(registry, host);
  const flowing = flowingNames(spec);
  let counters = new Counters();
  let group = 0;
  const sections = spec.sections.map((placed): SectionEntry => {
    const { section, path, contentPath, isFixedPage: sheet } = placed;
    if (section.restartNumbering) [counters, group] = [new Counters(), group + 1];
    const scope: Scope = {
      counters,
      group,
      within: sheet ? "sheet" : flowing.has(section.region) ? "flow" : "repeats",
    };
    const [header, footer] = (["header", "footer"] as const).map(
      (key) => section[key] && survey.children(section[key], childPath(path, key), { ...scope, within: "repeats" }),
    );
    return {
      ...placed,
      section: { ...section, header, footer, children: survey.children(section.children, contentPath, scope) },
    };
  });
  survey.end();
  return { ...spec, sections };
}
