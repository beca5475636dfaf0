// Summarises the differences in a few lines. Edits (what was reworded, restyled, added or removed) get most of the
// lines. Moves are usually just the effect of an edit, so only a few are shown, and the rest are counted.
import { formatCount, type LocatedChange } from "./change.js";
import type { Differences } from "./files.js";

const MAX_DOCUMENT_CHANGES = 6;
const MAX_EDITS_SHOWN = 10;
const MAX_MOVES_SHOWN = 3;

/** Formats page numbers as in "pages 2–4, 7". */
export function formatPageList(numbers: readonly number[]): string {
  const pages = new Set(numbers.toSorted((a, b) => a - b));
  const ranges = [...pages].flatMap((first) => {
    if (pages.has(first - 1)) return [];
    let last = first;
    while (pages.has(last + 1)) last++;
    return first === last ? `${first}` : `${first}–${last}`;
  });
  if (ranges.length > 4) return `${pages.size} pages from ${[...pages][0]} to ${[...pages].at(-1)}`;
  return `page${pages.size > 1 ? "s" : ""} ${ranges.join(", ")}`;
}

const pagesOf = (changes: readonly LocatedChange[]) => formatPageList(changes.map((change) => change.page));

type ChangeGroup = [first: LocatedChange, ...rest: LocatedChange[]];

/** Groups three or more similar changes into one line. Two similar edits are both shown. */
function groupSimilar(changes: readonly LocatedChange[]): ChangeGroup[] {
  const groups = new Map<string, ChangeGroup>();
  for (const change of changes) if (!groups.get(change.groupKey)?.push(change)) groups.set(change.groupKey, [change]);
  return [...groups.values()].flatMap((group) =>
    group.length > 2 || group[0].type === "moved" ? [group] : group.map((change): ChangeGroup => [change]),
  );
}

function formatGroup([first, ...rest]: ChangeGroup): string {
  const where = rest.every((change) => change.page === first.page) ? "" : ` on ${pagesOf(rest)}`;
  return `  ${first.type.padEnd(8)} ${first.description}${rest.length ? ` (and ${rest.length} more like it${where})` : ""}`;
}

/** Sorts rules and shapes last, because they are usually added or removed with the text that they belong to. */
const rank = ([{ subject }]: ChangeGroup) => (subject === "rule" || subject === "shape" ? 1 : 0);

export function summarise({ document, changes }: Differences): string {
  const lines = document.slice(0, MAX_DOCUMENT_CHANGES);
  if (document.length > MAX_DOCUMENT_CHANGES)
    lines.push(`and ${formatCount(document.length - MAX_DOCUMENT_CHANGES, "more such change")}`);
  const sortedGroups = (areMoves: boolean) =>
    groupSimilar(changes.filter(({ type }) => (type === "moved") === areMoves)).sort((a, b) => rank(a) - rank(b));
  const [edits, moves] = [sortedGroups(false), sortedGroups(true)];
  const importantMoves = moves.filter((group) => rank(group) === 0).length || moves.length;
  const shown = [...edits.splice(0, MAX_EDITS_SHOWN), ...moves.splice(0, Math.min(importantMoves, MAX_MOVES_SHOWN))];
  let page = 0;
  for (const group of shown.sort(([a], [b]) => a.page - b.page)) {
    if (group[0].page !== page) lines.push(`page ${(page = group[0].page)}`);
    lines.push(formatGroup(group));
  }
  for (const [noun, rest] of Object.entries({ "more change": edits.flat(), "more move": moves.flat() }))
    if (rest.length > 0) lines.push(`and ${formatCount(rest.length, noun)} on ${pagesOf(rest)}`);
  // Control characters from a PDF must not reach the terminal, where they could act as commands.
  return lines.map((line) => line.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd")).join("\n");
}
