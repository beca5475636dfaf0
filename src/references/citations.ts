// Matches citations with bibliographies.
//
// A citation's text, such as "[3]", depends on everything else that is cited. So the pass over the document only collects
// citations and bibliographies, and leaves a field in each citation's place. `resolve` then assigns each citation to the
// first bibliography after it that has all its works, or else to the nearest such one before it. Each bibliography
// formats its entries and the text of its citations.

import { invalid } from "../base/check.js";
import type { Path } from "../base/path.js";
import { didYouMean } from "../base/suggest.js";
import { makeField } from "../document/field.js";
import type { BibliographySource, Child, Citation, FieldNode, FlowItem, InlineItem } from "../document/nodes.js";

interface PendingCitation {
  readonly citation: Citation;
  readonly path: Path;
  readonly bibliographiesBefore: number;
  /** The citation's text, once it is resolved. */
  items: readonly InlineItem[];
}

interface PendingBibliography {
  readonly works: BibliographySource;
  readonly citations: PendingCitation[];
  /** Adds the entries to the bibliography's block. */
  fill(entries: readonly Child<FlowItem>[]): void;
}

const LAZY_ROWS_HINT = "pass the rows as an array.";

export class CitationResolver {
  private readonly citations: PendingCitation[] = [];
  private readonly bibliographies: PendingBibliography[] = [];
  private isResolved = false;

  /** Returns what stands in the citation's place. */
  addCitation(citation: Citation, path: Path): FieldNode | string {
    if (this.isResolved) {
      if (this.bibliographies.length === 0 && citation.fallbackText !== undefined) return citation.fallbackText;
      throw invalid(path, "A citation cannot stand in rows that come from a function.", LAZY_ROWS_HINT);
    }
    const pending: PendingCitation = { citation, path, bibliographiesBefore: this.bibliographies.length, items: [] };
    this.citations.push(pending);
    return makeField({ field: "cited", items: () => pending.items });
  }

  addBibliography(works: BibliographySource, path: Path, fill: PendingBibliography["fill"]): void {
    if (this.isResolved)
      throw invalid(path, "A bibliography cannot stand in rows that come from a function.", LAZY_ROWS_HINT);
    this.bibliographies.push({ works, citations: [], fill });
  }

  private unknownWorkError({ citation, path }: PendingCitation): Error {
    const known = [...new Set(this.bibliographies.flatMap(({ works }) => [...works.keys]))];
    const keys = citation.works.map(({ key }) => key);
    const key = keys.find((each) => !known.includes(each));
    const suggestion = didYouMean(key ?? "", known.slice(0, 5000));
    const error =
      key === undefined
        ? invalid(path, `No one bibliography has all of ${keys.join(", ")}.`, "cite them one by one.")
        : this.bibliographies.length === 0
          ? invalid(
              path,
              `"${key}" is cited, but there is no bibliography.`,
              "add bibliography(source) to the content.",
            )
          : invalid(path, `The bibliography has no work "${key}".`, suggestion ?? "check the key.");
    return citation.locate?.(error, key ?? keys[0] ?? "") ?? error;
  }

  private findBibliography({ citation, bibliographiesBefore }: PendingCitation): PendingBibliography | undefined {
    const hasAllWorks = (index: number) =>
      citation.works.every(({ key }) => this.bibliographies[index]?.works.keys.has(key));
    for (let index = bibliographiesBefore; index < this.bibliographies.length; index++)
      if (hasAllWorks(index)) return this.bibliographies[index];
    for (let index = bibliographiesBefore - 1; index >= 0; index--)
      if (hasAllWorks(index)) return this.bibliographies[index];
    return undefined;
  }

  /** Call it once, when the whole document has been visited. */
  resolve(): void {
    this.isResolved = true;
    for (const pending of this.citations) {
      const { fallbackText } = pending.citation;
      const bibliography = this.findBibliography(pending);
      if (bibliography) bibliography.citations.push(pending);
      else if (this.bibliographies.length === 0 && fallbackText !== undefined) pending.items = [fallbackText];
      else throw this.unknownWorkError(pending);
    }
    this.bibliographies.forEach(({ works, citations, fill }, index) => {
      const cited = new Set(citations.flatMap(({ citation }) => citation.works.map(({ key }) => key)));
      const formatted = works.format([...cited], (key) => `bibliography ${index + 1}: ${key}`);
      for (const pending of citations) pending.items = formatted.formatCitation(pending.citation);
      fill(formatted.entries);
    });
  }
}
