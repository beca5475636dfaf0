// Differences in a few lines. Causes come before effects: what was reworded, restyled, added or removed gets the
// room, and what merely moved is counted.
import { type Change, counted } from "./change.js";
import type { Differences } from "./files.js";

const MOST_FACTS = 6;
const MOST_CAUSES = 10;
const MOST_MOVES = 3;

/** Such as "pages 2–4, 7". */
export function pageList(numbers: readonly number[]): string {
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

const pagesOf = (changes: readonly Change[]) => pageList(changes.map((change) => change.page));

type Group = [first: Change, ...rest: Change[]];

/** Two changes that are alike are both shown. It takes three to make a pattern. */
function grouped(changes: readonly Change[]): Group[] {
  const groups = new Map<string, Group>();
  for (const change of changes) if (!groups.get(change.kind)?.push(change)) groups.set(change.kind, [change]);
  return [...groups.values()].flatMap((group) =>
    group.length > 2 || group[0].type === "moved" ? [group] : group.map((change): Group => [change]),
  );
}

function lineOf([first, ...rest]: Group): string {
  const where = rest.every((change) => change.page === first.page) ? "" : ` on ${pagesOf(rest)}`;
  return `  ${first.type.padEnd(8)} ${first.description}${rest.length ? ` (and ${rest.length} more like it${where})` : ""}`;
}

/** Rules and fills come and go with the text that they belong to, so they yield to it. */
const rank = ([{ subject }]: Group) => (subject === "rule" || subject === "shape" ? 1 : 0);

export function summarise({ document, changes }: Differences): string {
  const lines = document.slice(0, MOST_FACTS);
  if (document.length > MOST_FACTS) lines.push(`and ${counted(document.length - MOST_FACTS, "more such change")}`);
  const ranked = (areMoves: boolean) =>
    grouped(changes.filter(({ type }) => (type === "moved") === areMoves)).sort((a, b) => rank(a) - rank(b));
  const [causes, moves] = [ranked(false), ranked(true)];
  const telling = moves.filter((group) => rank(group) === 0).length || moves.length;
  const shown = [...causes.splice(0, MOST_CAUSES), ...moves.splice(0, Math.min(telling, MOST_MOVES))];
  let page = 0;
  for (const group of shown.sort(([a], [b]) => a.page - b.page)) {
    if (group[0].page !== page) lines.push(`page ${(page = group[0].page)}`);
    lines.push(lineOf(group));
  }
  for (const [noun, rest] of Object.entries({ "more change": causes.flat(), "more move": moves.flat() }))
    if (rest.length > 0) lines.push(`and ${counted(rest.length, noun)} on ${pagesOf(rest)}`);
  // A file's text must not drive the terminal that shows it.
  return lines.map((line) => line.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd")).join("\n");
}
