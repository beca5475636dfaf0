// (Knuth, 1984, p. 7) and Knuth (1984), listed by name, year and title.
import { folded } from "./accents.js";
import { creatorsOf, inlineOf } from "./entry.js";
import { after, before, inProse, linked, nameOf, type Reference, type Style } from "./marks.js";
import { indexed } from "./names.js";
import { plain } from "./work.js";

/** Its separators are below every character, so that a work by one author comes before those with others. */
function sortKey({ key, work }: Reference): string {
  const { names, hasOthers } = creatorsOf(work);
  const title = folded(plain(work.title)).replace(/^(?:the|an?) /, "");
  const people = names.map(indexed).map(({ family, given }) => `${folded(family)}\x02${folded(given)}`);
  const lead = [...people, ...(hasOthers ? ["\uffff"] : [])].join("\x01") || title || folded(key);
  // No date comes first, and "in press" last.
  const year = work.year.replace(/^\d+/, (digits) => digits.padStart(4, "0"));
  return [lead, year, title, key].join("\0");
}

/** From 0: a, b, … z, aa. */
const letters = (index: number): string =>
  (index < 26 ? "" : letters(Math.floor(index / 26) - 1)) + String.fromCharCode(97 + (index % 26));

export const authorYear: Style = {
  arrange(references, labels) {
    const counts = new Map<string, number>();
    return references
      .map((reference) => ({ reference, order: sortKey(reference) }))
      .sort((a, b) => (a.order < b.order ? -1 : 1))
      .map(({ reference }) => {
        const year = reference.work.year || labels.noDate;
        const reads = `${plain(nameOf(reference, labels))}\0${year}`;
        const index = counts.get(reads) ?? 0;
        counts.set(reads, index + 1);
        return { reference, year, reads, index };
      })
      .map(({ reference, year, reads, index }) => {
        const letter = counts.get(reads) === 1 ? "" : (/\d$/.test(year) ? "" : "-") + letters(index);
        return { ...reference, tag: year + letter };
      });
  },

  mark(cited, form, labels) {
    if (form === "prose") return inProse(cited, " (", ")", labels);
    const items = cited.flatMap((each, index) => {
      const [name, last] = [nameOf(each, labels), cited[index - 1]];
      // The same authors are named once: (Knuth, 1984, 1986).
      const goesOn =
        last && last.supplement.length + each.prefix.length === 0 && plain(nameOf(last, labels)) === plain(name);
      const who = goesOn || form === "year" ? [] : [...inlineOf(name), ", "];
      return [
        ...(last ? [goesOn ? ", " : "; "] : []),
        ...before(each),
        linked(each, [...who, each.tag]),
        ...after(each),
      ];
    });
    return ["(", ...items, ")"];
  },
};
