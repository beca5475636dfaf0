// [1], [1, p. 7] and [1–3, 5], numbered in the order of first citation.
import { after, before, type Cited, type Items, inProse, linked, type Style, separated } from "./marks.js";

const numberOf = (each: Cited) => linked(each, [each.tag]);

/** In order, with three or more in a row as a range. */
function ranges(cited: readonly Cited[]): Items {
  const sorted = [...new Map(cited.map((each) => [each.key, each])).values()].sort((a, b) => +a.tag - +b.tag);
  const rows: Cited[][] = [];
  for (const each of sorted) {
    const row = rows.at(-1);
    if (row && Number(row.at(-1)?.tag) + 1 === Number(each.tag)) row.push(each);
    else rows.push([each]);
  }
  const ends = (row: Cited[]) => row.filter((_, index) => index === 0 || index === row.length - 1);
  const rowOf = (row: Cited[]) =>
    separated(
      row.length > 2 ? "–" : ", ",
      ends(row).map((each) => [numberOf(each)]),
    );
  return separated(", ", rows.map(rowOf));
}

export const numeric: Style = {
  arrange: (references) => references.map((each, index) => ({ ...each, tag: String(index + 1) })),

  mark(cited, form, labels) {
    if (form === "prose") return inProse(cited, "\u00a0[", "]", labels);
    const [first] = cited;
    const isBare = cited.every((each, index) => each.supplement.length + (index && each.prefix.length) === 0);
    if (first && isBare) return ["[", ...before(first), ...ranges(cited), "]"];
    const parts = cited.map((each) => [...before(each), numberOf(each), ...after(each)]);
    return ["[", ...separated("; ", parts), "]"];
  },
};
