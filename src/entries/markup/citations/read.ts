// The works of a bibliography's sources, each in the format that its text shows.

import { isRecord } from "../../../base/check.js";
import type { Source } from "../../../data/source.js";
import { readYaml } from "../../../data/yaml.js";
import { bibtexReader } from "./bibtex.js";
import { cslWork } from "./csl.js";
import { hayagrivaWork } from "./hayagriva.js";
import type { Listed, Work } from "./work.js";
import { Value } from "./yaml-value.js";

/** An entry that is indented under YAML's "|" is only quoted. A file of nothing but "%" lines has no entries yet. */
function isBibtex(text: string): boolean {
  const first = text.search(/^[ \t]*@[ \t]*[a-z]+\s*[{(]/im);
  if (first < 0) return !/^[ \t]*[^%\s]/m.test(text) || text.trimStart().startsWith("@");
  return text[first] === "@" || !/: [|>][+-]?$/m.test(text.slice(0, first));
}

function listed(key: string, item: Value, workOf: (item: Value) => Work): Listed {
  if (!isRecord(item.value))
    throw item.mismatch("the fields of a work", 'give it fields such as "title" and "author".');
  return { key, source: item.source, offset: () => item.offset("key"), read: () => workOf(item) };
}

const PROSE =
  /^(?:(?:.*-)?title|value|note|genre|publisher|organization|edition|volume|issue|number|serial(?:-number)?)$/;

function yamlWorks(source: Source): Listed[] {
  const yaml = readYaml(source, (keys) => PROSE.test(keys.at(-1) ?? ""));
  const [cut] = yaml.problems;
  if (cut) throw source.errorAt(cut.offset, cut.message, cut.hint);
  const root = new Value(source, yaml, yaml.value);
  const items = [root, root.get("references")].find(({ value }) => Array.isArray(value))?.items;
  if (items) {
    return items.map((item) => {
      const work = listed(item.get("citation-key", "id").text, item, cslWork);
      if (work.key === "") throw source.errorAt(item.offset(), "This work has no key.", 'give it an "id".');
      return work;
    });
  }
  if (isRecord(root.value)) return Object.keys(root.value).map((key) => listed(key, root.get(key), hayagrivaWork));
  if (!root.isGiven) return [];
  throw root.mismatch("BibTeX or YAML", "pass the text or the bytes of the file, and not its name.");
}

/** By key, in the order of the sources. */
export function readWorks(sources: readonly Source[]): ReadonlyMap<string, Listed> {
  const bibtexWorks = bibtexReader();
  const works = new Map<string, Listed>();
  for (const source of sources) {
    for (const work of isBibtex(source.text) ? bibtexWorks(source) : yamlWorks(source)) {
      const first = works.get(work.key);
      if (first) {
        const place = first.source.pathAt(first.offset());
        const summary = `The key "${work.key}" is used twice: here, and at ${place}.`;
        throw source.errorAt(work.offset(), summary, "remove one of the two, or give it another key.");
      }
      works.set(work.key, work);
    }
  }
  return works;
}
