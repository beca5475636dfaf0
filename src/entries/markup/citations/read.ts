// Finds the works in a bibliography's sources. The format of each source is detected from its text.

import { isRecord } from "../../../base/check.js";
import { segmentsOf } from "../../../base/path.js";
import type { Source } from "../../../data/source.js";
import { readYaml } from "../../../data/yaml.js";
import { makeBibtexReader } from "./bibtex.js";
import { readCslWork } from "./csl.js";
import { readHayagrivaWork } from "./hayagriva.js";
import type { LazyWork, Work } from "./work.js";
import { YamlValue } from "./yaml-value.js";

/**
 * A source is BibTeX if a line starts an entry, such as `@book{`. An indented entry after YAML's "|" or ">" does not
 * count, since it is only quoted in a string. A source of nothing but "%" comments is BibTeX with no entries yet.
 */
function isBibtex(text: string): boolean {
  const first = text.search(/^[ \t]*@[ \t]*[a-z]+\s*[{(]/im);
  if (first < 0) return !/^[ \t]*[^%\s]/m.test(text) || text.trimStart().startsWith("@");
  return text[first] === "@" || !/: [|>][+-]?$/m.test(text.slice(0, first));
}

function lazyWork(key: string, item: YamlValue, readWork: (item: YamlValue) => Work): LazyWork {
  if (!isRecord(item.value))
    throw item.mismatch("the fields of a work", 'give it fields such as "title" and "author".');
  return { key, source: item.source, offset: () => item.offset("key"), read: () => readWork(item) };
}

/** These fields are printed as typed, so a "#" in them may be text rather than a comment. */
const PROSE_FIELDS =
  /^(?:(?:.*-)?title|value|note|genre|publisher|organization|edition|volume|issue|number|serial(?:-number)?)$/;

/** CSL is a list of items, perhaps under "references". Hayagriva is an object of works by their keys. */
function readYamlWorks(source: Source): LazyWork[] {
  const yaml = readYaml(source, (keys) => PROSE_FIELDS.test(keys.at(-1) ?? ""));
  const [problem] = yaml.problems;
  if (problem) throw source.errorAt(problem.offset, problem.message, problem.hint);
  const root = new YamlValue(source, yaml, yaml.value);
  const items = [root, root.get("references")].find(({ value }) => Array.isArray(value))?.items;
  if (items) {
    return items.map((item) => {
      const work = lazyWork(item.get("citation-key", "id").text, item, readCslWork);
      if (work.key === "") throw source.errorAt(item.offset(), "This work has no key.", 'give it an "id".');
      return work;
    });
  }
  if (isRecord(root.value))
    return Object.keys(root.value).map((key) => lazyWork(key, root.get(key), readHayagrivaWork));
  if (!root.isPresent) return [];
  throw root.mismatch("BibTeX or YAML", "pass the text or the bytes of the file, and not its name.");
}

/** The works by their keys, in the order of the sources. */
export function readWorks(sources: readonly Source[]): ReadonlyMap<string, LazyWork> {
  const readBibtexWorks = makeBibtexReader();
  const works = new Map<string, LazyWork>();
  for (const source of sources) {
    for (const work of isBibtex(source.text) ? readBibtexWorks(source) : readYamlWorks(source)) {
      const first = works.get(work.key);
      if (first) {
        const place = first.source.pathAt(first.offset());
        const summary = `The key "${work.key}" is used twice: here, and at ${place}.`;
        const error = source.errorAt(work.offset(), summary, "remove one of the two, or give it another key.");
        throw error.with({ mentions: [segmentsOf(place)] });
      }
      works.set(work.key, work);
    }
  }
  return works;
}
