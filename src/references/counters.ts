// The numbers of headings, figures and footnotes, in the order of the document.
//
// Rows that come from a function are read only as pages are made, and may hold more to count. So a number is not
// worked out until it is asked for, and by then the rows before it have been read.

/** Counts one thing at `level`, from 1, and gives its number, such as "2.1". */
function step(counts: number[], level: number, top: number): string {
  while (counts.length < level) counts.push(0);
  counts.length = level;
  counts[level - 1] = (counts[level - 1] ?? 0) + 1;
  // Where no numbered heading is above level 2, those are 1 and 2, and not 0.1 and 0.2.
  return counts.slice(top - 1).join(".");
}

class Counter {
  /** The level of each thing that is known from the start. */
  readonly levels: number[] = [];
  private readonly numbers: string[] = [];
  private readonly counts: number[] = [];
  private top = Number.POSITIVE_INFINITY;

  private countUpTo(end: number): void {
    while (this.numbers.length < end)
      this.numbers.push(step(this.counts, this.levels[this.numbers.length] ?? 1, this.top));
  }

  add(level: number): () => string {
    const end = this.levels.push(level);
    this.top = Math.min(this.top, level);
    return () => {
      this.countUpTo(end);
      return this.numbers[end - 1] ?? "";
    };
  }

  /** Counts a thing that has come to light after the first `known`. */
  insert(known: number, level: number): () => string {
    this.countUpTo(known);
    this.top = Math.min(this.top, level);
    const number = step(this.counts, level, this.top);
    return () => number;
  }

  isPast(known: number): boolean {
    return this.numbers.length > known;
  }
}

/** Gives out numbers at one place in a group of pages. Each `kind` of thing is counted on its own. */
export class Counters {
  constructor(
    private readonly byKind = new Map<string, Counter>(),
    private readonly known?: ReadonlyMap<string, number>,
  ) {}

  next(kind: string, level = 1): () => string {
    const counter = this.byKind.get(kind) ?? new Counter();
    this.byKind.set(kind, counter);
    return this.known ? counter.insert(this.known.get(kind) ?? 0, level) : counter.add(level);
  }

  /** Whether a later number of this kind has been given out already, so that the next would be out of order. */
  isOvertaken(kind: string): boolean {
    return this.known !== undefined && this.byKind.get(kind)?.isPast(this.known.get(kind) ?? 0) === true;
  }

  /** The counters for rows that stand here, but are read later. */
  forLater(): Counters {
    const known = this.known ?? new Map(Array.from(this.byKind, ([kind, { levels }]) => [kind, levels.length]));
    return new Counters(this.byKind, known);
  }
}
