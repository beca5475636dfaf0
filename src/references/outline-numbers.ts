// The numbers of list items and of headings with a pattern. Each has a label, which stands before it, and a full number,
// which `numberOf` shows: the item with the label "(a)" in clause 1.1 has the full number "1.1(a)".

import { invalid } from "../base/check.js";
import { once } from "../base/lazy.js";
import { childPath, type Path } from "../base/path.js";
import type { LengthValue } from "../base/units.js";
import type { ListItemNode, ListSpec } from "../document/nodes.js";
import {
  barePattern,
  defaultPattern,
  formatPattern,
  joinNumbers,
  levelsOf,
  type NumberingSpec,
  type NumberPattern,
  patternAt,
} from "../document/number-pattern.js";
import type { LazyNumber, OutlineNumber } from "./numbering.js";

/** `number` is the heading's plain number, such as "2.1". */
export function numberHeading(
  number: LazyNumber,
  numbering: NumberingSpec | undefined,
): OutlineNumber & { readonly label: LazyNumber } {
  const counts = () => number().split(".").map(Number);
  if (!numbering) return { counts, full: number, label: number };
  const patternOf = (levels: number) => patternAt(numbering.patterns, numbering.isByLevel ? levels - 1 : 0);
  const fullNumber = (own: readonly number[]): string => {
    const pattern = patternOf(own.length);
    const above = own.slice(0, -levelsOf(pattern));
    const prefix = above.length === 0 ? undefined : numbering.isByLevel ? fullNumber(above) : above.join(".");
    return joinNumbers(prefix, formatPattern(barePattern(pattern), own));
  };
  return { counts, full: () => fullNumber(counts()), label: () => formatPattern(patternOf(counts().length), counts()) };
}

/** What content inherits from the lists round it. */
export interface ListScope {
  /** How many lists those are, with or without numbers. */
  readonly depth: number;
  /** Their numbered items, from the outermost. */
  readonly items: readonly OutlineNumber[];
  /** The patterns by level that one of them stated, the level of the next list, and the indent to give it. */
  readonly inherited?: {
    readonly patterns: readonly NumberPattern[];
    readonly level: number;
    readonly indent: LengthValue;
  };
}

export const OUTSIDE_LISTS: ListScope = { depth: 0, items: [] };

/** Wide enough for "10.1" and "(iii)", so that the lists of one level line up with each other. */
const PATTERN_INDENT = { em: 2.6 };

/** A list that repeats the patterns of the list round it goes on to their next level, so all lists can share options. */
function patternsFor({ numbering, indent }: ListSpec, { inherited }: ListScope): ListScope["inherited"] {
  if (!numbering?.isByLevel || String(numbering.patterns) === String(inherited?.patterns))
    return inherited && { ...inherited, indent: indent ?? inherited.indent };
  return { patterns: numbering.patterns, level: 0, indent: indent ?? PATTERN_INDENT };
}

/** Numbers the items of one list, in one place in the document. */
export class ListNumbers {
  private readonly byLevel: ListScope["inherited"];
  /** Undefined for a list with bullets. */
  private readonly pattern: NumberPattern | undefined;
  /** The heading whose number a pattern such as "1.1" starts with, if there are too few lists round this one. */
  private readonly heading: OutlineNumber | undefined;
  private readonly labels = once(() => this.list.labels((number) => this.format(this.pattern ?? [], number)));
  private markerStyle: ListItemNode["markerStyle"];

  constructor(
    private readonly list: ListSpec,
    private readonly outer: ListScope,
    heading: OutlineNumber | undefined,
    path: Path,
  ) {
    const { ordered, numbering } = list;
    this.byLevel = ordered === false ? undefined : patternsFor(list, outer);
    const own = numbering?.isByLevel ? undefined : numbering?.patterns[0];
    if (this.byLevel) this.pattern = own ?? patternAt(this.byLevel.patterns, this.byLevel.level);
    else if (ordered) this.pattern = own ?? defaultPattern(outer.depth);
    if (!this.pattern || levelsOf(this.pattern) <= outer.items.length + 1) return;
    if (!heading) {
      const summary = `The pattern "${this.pattern.join("")}" shows the number of a level above, but there is none.`;
      const hint = "nest the list in a numbered one, or put a numbered heading before it.";
      throw invalid(childPath(path, "numbering"), summary, hint);
    }
    this.heading = heading;
  }

  private countsOf(number: number): number[] {
    const { items } = this.outer;
    const above = this.heading
      ? [...this.heading.counts(), ...items.map((item) => item.counts().at(-1) ?? 0)]
      : (items.at(-1)?.counts() ?? []);
    return [...above, number];
  }

  private format(pattern: NumberPattern, number: number): string {
    return formatPattern(pattern, this.countsOf(number));
  }

  private fullNumber(index: number, custom: string | undefined): string {
    const { pattern = [], list, outer } = this;
    if (custom === undefined) {
      const own = this.format(barePattern(pattern), list.start + index);
      return joinNumbers(outer.items.at(-levelsOf(pattern))?.full(), own);
    }
    const above = outer.items.at(-1)?.full();
    const own = custom.trim().replace(/[.:]$/, "");
    // A marker of the caller's may have the number of the level above in it already.
    return own.startsWith(`${above}.`) || own.startsWith(`${above}(`) ? own : joinNumbers(above, own);
  }

  /** The scope inside an item. A marker of the caller's counts as its number if it has a digit or a letter. */
  scopeOf(index: number): ListScope {
    const { list, outer, byLevel } = this;
    const marker = list.customMarkers[index];
    const custom = typeof marker === "string" && /[\dA-Za-z]/.test(marker) ? marker : undefined;
    const depth = outer.depth + 1;
    if (!this.pattern && custom === undefined) return { ...outer, depth };
    const item = { counts: () => this.countsOf(list.start + index), full: () => this.fullNumber(index, custom) };
    const inherited = byLevel ? { ...byLevel, level: byLevel.level + 1 } : outer.inherited;
    return { depth, items: [...outer.items, item], inherited };
  }

  /** The item with the label that its place gives it. Under patterns by level, labels start at the text of the level above. */
  withLabel(item: ListItemNode, index: number): ListItemNode {
    const { byLevel, labels, pattern } = this;
    if (!pattern || (!byLevel && levelsOf(pattern) === 1)) return item;
    const marker = () => ({ label: labels()[index] ?? "", allLabels: labels() });
    if (!byLevel) return { ...item, marker };
    this.markerStyle ??= { ...item.markerStyle, align: "start" };
    return { ...item, marker, markerStyle: this.markerStyle, indent: byLevel.indent };
  }
}
