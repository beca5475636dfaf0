import type { InlineContent } from "octavo";
import { type Check, fields, invalid, isRecord, name, oneOf, oneOrMany, required } from "../../../base/check.js";
import { childPath } from "../../../base/path.js";
import { inlineContent } from "../../../document/content.js";
import { makeField } from "../../../document/field.js";
import type { CitedWork, FieldNode, InlineItem } from "../../../document/nodes.js";

export interface CiteOptions {
  /** Text after the last work, such as "p. 7". */
  readonly supplement?: InlineContent;
  /** Text before the first work, such as "see". */
  readonly prefix?: InlineContent;
  /** "prose" makes the authors part of the sentence, as "Knuth (1984)". "year" leaves them out, as "(1984)". */
  readonly form?: "normal" | "prose" | "year";
}

export type CitedKey = string | ({ readonly key: string } & Pick<CiteOptions, "prefix" | "supplement">);

/**
 * A citation's text is made after the pass that numbers footnotes and checks ids, so it can hold no footnote or
 * reference.
 */
function isPlainContent(item: InlineItem): boolean {
  if (typeof item === "string" || item.kind === "inlinePicture") return true;
  return item.kind === "span" && !item.link?.startsWith("#") && item.children.every(isPlainContent);
}

const checkAffix: Check<InlineItem[]> = (value, path) => {
  const items = inlineContent(value, path).filter((item) => item !== "");
  if (items.every(isPlainContent)) return items;
  throw invalid(
    path,
    "A citation cannot hold a footnote, a reference or another citation.",
    "put it after the citation.",
  );
};

const AFFIXES = { prefix: checkAffix, supplement: checkAffix };
const citeOptions = fields("cite()", { ...AFFIXES, form: oneOf("normal", "prose", "year") });
const workOptions = fields("a cited work", { key: name, ...AFFIXES });

const citedWorks = oneOrMany<CitedWork>((value, path) => {
  if (!isRecord(value)) return { key: name(value, path), prefix: [], supplement: [] };
  const { key, prefix = [], supplement = [] } = workOptions(value, path);
  return { key: required(key, childPath(path, "key")), prefix, supplement };
});

const joinItems = (first: readonly InlineItem[], separator: string, second: readonly InlineItem[]) =>
  first.length > 0 && second.length > 0 ? [...first, separator, ...second] : [...first, ...second];

/** A citation, such as "[1]" or "(Knuth, 1984)", that links to works in the document's `bibliography`. */
export function cite(key: CitedKey | readonly CitedKey[], options?: CiteOptions): FieldNode {
  const cited = citedWorks(key, "key");
  if (cited.length === 0) throw invalid("key", "A citation needs a work.", "pass at least one key.");
  const { prefix = [], supplement = [], form = "normal" } = citeOptions(options, "");
  const works = cited.map((work, index) => ({
    key: work.key,
    prefix: joinItems(index === 0 ? prefix : [], " ", work.prefix),
    supplement: joinItems(work.supplement, ", ", index === cited.length - 1 ? supplement : []),
  }));
  return makeField({ field: "citation", citation: { works, form, fallbackText: undefined, locate: undefined } });
}
