import type { InlineContent } from "octavo";
import { type Check, fields, invalid, isRecord, name, oneOf, oneOrMany, required } from "../../../base/check.js";
import { childPath } from "../../../base/path.js";
import type { CitedWork } from "../../../document/citation.js";
import { inlineContent } from "../../../document/content.js";
import { makeField } from "../../../document/field.js";
import type { FieldNode, InlineItem } from "../../../document/nodes.js";

export interface CiteOptions {
  /** After the last work, as "p. 7". */
  readonly supplement?: InlineContent;
  /** Before the first work, as "see". */
  readonly prefix?: InlineContent;
  /** "prose" makes the authors part of the sentence, as "Knuth (1984)". "year" leaves them out, as "(1984)". */
  readonly form?: "normal" | "prose" | "year";
}

type Key = string | ({ readonly key: string } & Pick<CiteOptions, "prefix" | "supplement">);

/** A mark is made after the walk that numbers notes and checks ids, so it can hold neither. */
function isText(item: InlineItem): boolean {
  if (typeof item === "string" || item.kind === "inlinePicture") return true;
  return item.kind === "span" && !item.link?.startsWith("#") && item.children.every(isText);
}

const affix: Check<InlineItem[]> = (value, path) => {
  const items = inlineContent(value, path).filter((item) => item !== "");
  if (items.every(isText)) return items;
  throw invalid(
    path,
    "A citation cannot hold a footnote, a reference or another citation.",
    "put it after the citation.",
  );
};

const AFFIXES = { prefix: affix, supplement: affix };
const citeOptions = fields("cite()", { ...AFFIXES, form: oneOf("normal", "prose", "year") });
const workOptions = fields("a cited work", { key: name, ...AFFIXES });

const citedWorks = oneOrMany<CitedWork>((value, path) => {
  if (!isRecord(value)) return { key: name(value, path), prefix: [], supplement: [] };
  const { key, prefix = [], supplement = [] } = workOptions(value, path);
  return { key: required(key, childPath(path, "key")), prefix, supplement };
});

const both = (first: readonly InlineItem[], separator: string, second: readonly InlineItem[]) =>
  first.length > 0 && second.length > 0 ? [...first, separator, ...second] : [...first, ...second];

/** A mark, such as "[1]" or "(Knuth, 1984)", that links to works in the document's `bibliography`. */
export function cite(key: Key | readonly Key[], options?: CiteOptions): FieldNode {
  const given = citedWorks(key, "key");
  if (given.length === 0) throw invalid("key", "A citation needs a work.", "pass at least one key.");
  const { prefix = [], supplement = [], form = "normal" } = citeOptions(options, "");
  const works = given.map((work, index) => ({
    key: work.key,
    prefix: both(index === 0 ? prefix : [], " ", work.prefix),
    supplement: both(work.supplement, ", ", index === given.length - 1 ? supplement : []),
  }));
  return makeField({ field: "citation", citation: { works, form, asTyped: undefined, locate: undefined } });
}
