// The two citation styles. A style orders the bibliography, gives each work a label, and formats citations:
//
//   numeric      [1], [1, p. 7] and [1–3, 5]. Works are numbered in the order in which they are first cited.
//   author-year  (Knuth, 1984, p. 7) and Knuth (1984). Works are sorted by name, year and title.

import { toSortKey } from "../../../../recipes/shared/latex/accents.js";
import type { Citation, CitedWork, InlineItem } from "../../../document/nodes.js";
import { makeSpan } from "../../../document/text.js";
import { creatorsOf, formatTitle, toInlineItems } from "./entry.js";
import type { CitationLabels } from "./labels.js";
import { formatShortNames, withParticlesLast } from "./names.js";
import { fromPlainText, type StyledRuns, toPlainText, type Work } from "./work.js";

type InlineItems = readonly InlineItem[];

/** A work that the bibliography lists. */
interface ListedReference {
  readonly key: string;
  /** The id of its entry, which citations link to. */
  readonly id: string;
  readonly work: Work;
}

export interface LabelledReference extends ListedReference {
  /** Tells the work from the others: its number, such as "3", or its year, such as "1984" or "1984b". */
  readonly label: string;
}

/** One of the works in a citation, with its prefix and supplement. */
type CitedReference = LabelledReference & CitedWork;

interface CitationStyle {
  /** Takes the works in the order of their first citation, and returns them in the order of the bibliography. */
  sortAndLabel(references: readonly ListedReference[], labels: CitationLabels): LabelledReference[];
  formatCitation(cited: readonly CitedReference[], form: Citation["form"], labels: CitationLabels): InlineItems;
}

/** How running text names a work: by its authors, or else by its title, or else by its key. */
function shortNameOf({ key, work }: ListedReference, labels: CitationLabels): StyledRuns {
  const names = formatShortNames(creatorsOf(work), labels);
  return names === "" && work.title.length > 0 ? formatTitle(work) : fromPlainText(names || key);
}

const linkToEntry = ({ id }: ListedReference, items: InlineItems): InlineItem => makeSpan(items, {}, `#${id}`);
const linkedLabel = (cited: CitedReference) => linkToEntry(cited, [cited.label]);
const prefixOf = ({ prefix }: CitedReference): InlineItems => (prefix.length > 0 ? [...prefix, " "] : []);
const supplementOf = ({ supplement }: CitedReference): InlineItems =>
  supplement.length > 0 ? [", ", ...supplement] : [];

const joinWith = (separator: string, parts: readonly InlineItems[]): InlineItems =>
  parts.flatMap((part, index) => (index === 0 ? part : [separator, ...part]));

/** The "prose" form: "Knuth (1984, p. 7)" or "Knuth [1, p. 7]". */
function formatInProse(
  cited: readonly CitedReference[],
  open: string,
  close: string,
  labels: CitationLabels,
): InlineItems {
  const parts = cited.map((each) => [
    ...prefixOf(each),
    ...toInlineItems(shortNameOf(each, labels)),
    open,
    linkedLabel(each),
    ...supplementOf(each),
    close,
  ]);
  return joinWith("; ", parts);
}

/** Sorts the numbers and writes three or more consecutive ones as a range: 5, 1, 3, 2 gives "1–3, 5". */
function formatRanges(cited: readonly CitedReference[]): InlineItems {
  const sorted = [...new Map(cited.map((each) => [each.key, each])).values()].sort((a, b) => +a.label - +b.label);
  const ranges: CitedReference[][] = [];
  for (const each of sorted) {
    const range = ranges.at(-1);
    if (range && Number(range.at(-1)?.label) + 1 === Number(each.label)) range.push(each);
    else ranges.push([each]);
  }
  const parts = ranges.map((range) => {
    const ends = range.filter((_, index) => index === 0 || index === range.length - 1).map((end) => [linkedLabel(end)]);
    return joinWith(range.length > 2 ? "–" : ", ", ends);
  });
  return joinWith(", ", parts);
}

export const NUMERIC: CitationStyle = {
  sortAndLabel: (references) => references.map((each, index) => ({ ...each, label: String(index + 1) })),

  formatCitation(cited, form, labels) {
    if (form === "prose") return formatInProse(cited, "\u00a0[", "]", labels);
    const [first] = cited;
    // Numbers can be reordered only if no text belongs to one of them. The first prefix belongs to the whole citation.
    const isOnlyNumbers = cited.every(
      (each, index) => each.supplement.length === 0 && (index === 0 || each.prefix.length === 0),
    );
    if (first && isOnlyNumbers) return ["[", ...prefixOf(first), ...formatRanges(cited), "]"];
    const parts = cited.map((each) => [...prefixOf(each), linkedLabel(each), ...supplementOf(each)]);
    return ["[", ...joinWith("; ", parts), "]"];
  },
};

/**
 * The separators are control characters, which sort first. So an author's own works come before those with co-authors.
 */
function authorYearSortKey({ key, work }: ListedReference): string {
  const { names, hasOthers } = creatorsOf(work);
  const title = toSortKey(toPlainText(work.title)).replace(/^(?:the|an?) /, "");
  const people = names.map(withParticlesLast).map(({ family, given }) => `${toSortKey(family)}\x02${toSortKey(given)}`);
  const lead = [...people, ...(hasOthers ? ["\uffff"] : [])].join("\x01") || title || toSortKey(key);
  // A work with no date comes first, and one "in press" last.
  const year = work.year.replace(/^\d+/, (digits) => digits.padStart(4, "0"));
  return [lead, year, title, key].join("\0");
}

/** 0 gives "a", 25 gives "z" and 26 gives "aa". */
const toLetters = (index: number): string =>
  (index < 26 ? "" : toLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(97 + (index % 26));

export const AUTHOR_YEAR: CitationStyle = {
  sortAndLabel(references, labels) {
    const sorted = references
      .map((reference) => ({ reference, sortKey: authorYearSortKey(reference) }))
      .sort((a, b) => (a.sortKey < b.sortKey ? -1 : 1));
    // Works whose citations would read the same get a letter after the year: "1984a" and "1984b".
    const counts = new Map<string, number>();
    const counted = sorted.map(({ reference }) => {
      const year = reference.work.year || labels.noDate;
      const nameAndYear = `${toPlainText(shortNameOf(reference, labels))}\0${year}`;
      const index = counts.get(nameAndYear) ?? 0;
      counts.set(nameAndYear, index + 1);
      return { reference, year, nameAndYear, index };
    });
    return counted.map(({ reference, year, nameAndYear, index }) => {
      const letter = counts.get(nameAndYear) === 1 ? "" : (/\d$/.test(year) ? "" : "-") + toLetters(index);
      return { ...reference, label: year + letter };
    });
  },

  formatCitation(cited, form, labels) {
    if (form === "prose") return formatInProse(cited, " (", ")", labels);
    const items = cited.flatMap((each, index) => {
      const [name, previous] = [shortNameOf(each, labels), cited[index - 1]];
      // The same authors are named only once: (Knuth, 1984, 1986).
      const repeatsAuthors =
        previous &&
        previous.supplement.length + each.prefix.length === 0 &&
        toPlainText(shortNameOf(previous, labels)) === toPlainText(name);
      const authors = repeatsAuthors || form === "year" ? [] : [...toInlineItems(name), ", "];
      return [
        ...(previous ? [repeatsAuthors ? ", " : "; "] : []),
        ...prefixOf(each),
        linkToEntry(each, [...authors, each.label]),
        ...supplementOf(each),
      ];
    });
    return ["(", ...items, ")"];
  },
};
