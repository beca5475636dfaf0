// Sorts each section's entries by their dates, for the setting `sort_entries`.

import type { CvEntry, CvSection, Period } from "../cv.js";
import { isOpen } from "../text/dates.js";

const OPEN_END = 1e9;

/** A number that grows with the date. NaN for no date, and for one that is only text. */
function rankOf(date: Period["end"]): number {
  if (isOpen(date)) return OPEN_END;
  return typeof date === "object" ? date[0] * 10_000 + (date[1] ?? 1) * 100 + (date[2] ?? 1) : Number.NaN;
}

const endOf = ({ period }: CvEntry) => rankOf(period?.end ?? period?.start);
const startOf = (entry: CvEntry) => rankOf(entry.period?.start) || endOf(entry);

/** Entries are sorted by their ends, then by their starts. Those with no date come last, in the file's order. */
export function sortEntries(sections: readonly CvSection[], order: string | null | undefined): readonly CvSection[] {
  if (!order || order === "none") return sections;
  const sign = order === "chronological" ? 1 : -1;
  const sorted = (entries: readonly CvEntry[]) => [
    ...entries.filter(endOf).sort((a, b) => sign * (endOf(a) - endOf(b) || startOf(a) - startOf(b))),
    ...entries.filter((entry) => !endOf(entry)),
  ];
  return sections.map((section) => ({ ...section, entries: sorted(section.entries) }));
}
