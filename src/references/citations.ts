// Which bibliography each citation belongs to: the first after it that has its works, or else the last before it.

import { invalid } from "../base/check.js";
import type { Path } from "../base/path.js";
import { didYouMean } from "../base/suggest.js";
import { makeField } from "../document/field.js";
import type { Child, Citation, FieldNode, FlowItem, InlineItem, Works } from "../document/nodes.js";

interface Mark {
  readonly citation: Citation;
  readonly path: Path;
  /** How many bibliographies come before it. */
  readonly after: number;
  items: readonly InlineItem[];
}

interface Listing {
  readonly works: Works;
  readonly marks: Mark[];
  fill(entries: readonly Child<FlowItem>[]): void;
}

const TOO_LATE = "pass the rows as an array.";

export class Citations {
  private readonly marks: Mark[] = [];
  private readonly listings: Listing[] = [];
  private isSettled = false;

  cite(citation: Citation, path: Path): FieldNode | string {
    if (this.isSettled) {
      if (this.listings.length === 0 && citation.asTyped !== undefined) return citation.asTyped;
      throw invalid(path, "A citation cannot stand in rows that come from a function.", TOO_LATE);
    }
    const mark: Mark = { citation, path, after: this.listings.length, items: [] };
    this.marks.push(mark);
    return makeField({ field: "cited", items: () => mark.items });
  }

  list(works: Works, path: Path, fill: Listing["fill"]): void {
    if (this.isSettled) throw invalid(path, "A bibliography cannot stand in rows that come from a function.", TOO_LATE);
    this.listings.push({ works, marks: [], fill });
  }

  private unknown({ citation, path }: Mark): Error {
    const known = [...new Set(this.listings.flatMap(({ works }) => [...works.keys]))];
    const keys = citation.works.map(({ key }) => key);
    const key = keys.find((each) => !known.includes(each));
    const near = didYouMean(key ?? "", known.slice(0, 5000));
    const error =
      key === undefined
        ? invalid(path, `No one bibliography has all of ${keys.join(", ")}.`, "cite them one by one.")
        : this.listings.length === 0
          ? invalid(
              path,
              `"${key}" is cited, but there is no bibliography.`,
              "add bibliography(source) to the content.",
            )
          : invalid(path, `The bibliography has no work "${key}".`, near ?? "check the key.");
    return citation.locate?.(error, key ?? keys[0] ?? "") ?? error;
  }

  private listingOf({ citation, after }: Mark): Listing | undefined {
    const has = (index: number) => citation.works.every(({ key }) => this.listings[index]?.works.keys.has(key));
    for (let index = after; index < this.listings.length; index++) if (has(index)) return this.listings[index];
    for (let index = after - 1; index >= 0; index--) if (has(index)) return this.listings[index];
    return undefined;
  }

  settle(): void {
    this.isSettled = true;
    for (const mark of this.marks) {
      const { asTyped } = mark.citation;
      const listing = this.listingOf(mark);
      if (listing) listing.marks.push(mark);
      else if (this.listings.length === 0 && asTyped !== undefined) mark.items = [asTyped];
      else throw this.unknown(mark);
    }
    this.listings.forEach(({ works, marks, fill }, index) => {
      const cited = new Set(marks.flatMap(({ citation }) => citation.works.map(({ key }) => key)));
      const bibliography = works.settle([...cited], (key) => `bibliography ${index + 1}: ${key}`);
      for (const mark of marks) mark.items = bibliography.markOf(mark.citation);
      fill(bibliography.entries);
    });
  }
}
