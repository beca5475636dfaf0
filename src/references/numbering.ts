// Numbers headings, figures, footnotes and nodes with a `counter`, in document order.
//
// A number is a function, and is computed only when it is first shown. The reason is a table whose rows come from a
// function: its rows are read during layout, and may hold more to count. In [figure A, such a table, figure C], the pass
// before layout counts A and C. When layout reaches a figure B in the table, B is inserted after A. Nothing has asked
// for C's number yet, so C becomes 3. If something has asked, B can no longer be inserted, and that is an error.

import type { NumberingSpec } from "../document/number-pattern.js";

/** Returns a number such as "2.1". Call it no earlier than the number is needed. */
export type LazyNumber = () => string;

/** A numbered heading or list item. */
export interface OutlineNumber {
  /** The count at each level, down to its own. */
  counts(): readonly number[];
  readonly full: LazyNumber;
}

/** The numbers of one kind of item, such as headings. Levels start at 1. */
class NumberSequence {
  /** The level of each item that was found before layout. */
  readonly levels: number[] = [];
  /** The numbers of those items, as far as they have been computed. */
  private readonly numbers: string[] = [];
  /** The current count at each level: [2, 1] after heading 2.1. */
  private readonly counts: number[] = [];
  private topLevel = Number.POSITIVE_INFINITY;

  private increment(level: number): string {
    const { counts } = this;
    while (counts.length < level) counts.push(0);
    counts.length = level;
    counts[level - 1] = (counts[level - 1] ?? 0) + 1;
    // If no numbered heading is above level 2, those of level 2 are "1" and "2", and not "0.1" and "0.2".
    return counts.slice(this.topLevel - 1).join(".");
  }

  private computeFirst(count: number): void {
    while (this.numbers.length < count) this.numbers.push(this.increment(this.levels[this.numbers.length] ?? 1));
  }

  /** Counts an item that was found before layout. */
  append(level: number): LazyNumber {
    const count = this.levels.push(level);
    this.topLevel = Math.min(this.topLevel, level);
    return () => {
      this.computeFirst(count);
      return this.numbers[count - 1] ?? "";
    };
  }

  /** Counts an item that was found during layout, and that stands after the first `position` appended items. */
  insert(position: number, level: number): LazyNumber {
    this.computeFirst(position);
    this.topLevel = Math.min(this.topLevel, level);
    const number = this.increment(level);
    return () => number;
  }

  hasComputedPast(position: number): boolean {
    return this.numbers.length > position;
  }
}

/** The counters of one group of pages. Each `kind` of item, such as "heading" or "footnote", is counted separately. */
export class Counters {
  /** The last numbered heading so far, and the last patterns by level that a heading stated. */
  lastHeading: OutlineNumber | undefined;
  headingNumbering: NumberingSpec | undefined;

  constructor(
    private readonly byKind = new Map<string, NumberSequence>(),
    /** Only for rows that are read during layout: how many items of each kind stand before their table. */
    private readonly positions?: ReadonlyMap<string, number>,
  ) {}

  next(kind: string, level = 1): LazyNumber {
    const sequence = this.byKind.get(kind) ?? new NumberSequence();
    this.byKind.set(kind, sequence);
    return this.positions ? sequence.insert(this.positions.get(kind) ?? 0, level) : sequence.append(level);
  }

  /** Whether the number of a later item has been shown already, so that `next` would number out of order. */
  isTooLate(kind: string): boolean {
    const { positions } = this;
    return positions !== undefined && this.byKind.get(kind)?.hasComputedPast(positions.get(kind) ?? 0) === true;
  }

  /** The counters for rows that stand at the current position in the document, but are read during layout. */
  forLazyRows(): Counters {
    const positions = this.positions ?? new Map(Array.from(this.byKind, ([kind, { levels }]) => [kind, levels.length]));
    const { lastHeading, headingNumbering } = this;
    return Object.assign(new Counters(this.byKind, positions), { lastHeading, headingNumbering });
  }
}
