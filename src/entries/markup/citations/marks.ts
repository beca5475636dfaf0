// What the styles share: a work as it is cited, and the pieces of a citation's mark.
import type { Citation, CitedWork } from "../../../document/citation.js";
import type { InlineItem } from "../../../document/nodes.js";
import { makeSpan } from "../../../document/text.js";
import { creatorsOf, inlineOf, titleOf } from "./entry.js";
import type { Labels } from "./labels.js";
import { shortNames } from "./names.js";
import { type Runs, runsOf, type Work } from "./work.js";

export type Items = readonly InlineItem[];

export interface Reference {
  readonly key: string;
  /** Of its entry. */
  readonly id: string;
  readonly work: Work;
}

/** `tag` tells it from the others: its number, or its year with any letter. */
export interface Tagged extends Reference {
  readonly tag: string;
}

export type Cited = Tagged & CitedWork;

export interface Style {
  /** From the order of first citation to that of the list. */
  arrange(references: readonly Reference[], labels: Labels): Tagged[];
  mark(cited: readonly Cited[], form: Citation["form"], labels: Labels): Items;
}

/** What a sentence calls it: its authors, or else its title. */
export function nameOf({ key, work }: Reference, labels: Labels): Runs {
  const names = shortNames(creatorsOf(work), labels);
  return names === "" && work.title.length > 0 ? titleOf(work) : runsOf(names || key);
}

export const linked = ({ id }: Reference, items: Items): InlineItem => makeSpan(items, {}, `#${id}`);

export const separated = (separator: string, parts: readonly Items[]): Items =>
  parts.flatMap((part, index) => (index === 0 ? part : [separator, ...part]));

export const before = ({ prefix }: Cited): Items => (prefix.length > 0 ? [...prefix, " "] : []);

export const after = ({ supplement }: Cited): Items => (supplement.length > 0 ? [", ", ...supplement] : []);

/** "Knuth (1984, p. 7)" or "Knuth [1, p. 7]". */
export function inProse(cited: readonly Cited[], open: string, close: string, labels: Labels): Items {
  const one = (each: Cited) => [
    ...before(each),
    ...inlineOf(nameOf(each, labels)),
    open,
    linked(each, [each.tag]),
    ...after(each),
    close,
  ];
  return separated("; ", cited.map(one));
}
