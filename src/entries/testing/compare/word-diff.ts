// Compares lines word by word, so that one new word is one change, however its paragraph wraps.
import type { PageMark } from "../read/marks.js";
import {
  changeOf,
  comparePair,
  describeMark,
  formatBeforeAfter,
  type LocatedChange,
  styleChange,
  textChange,
  wholeMarkChange,
} from "./change.js";
import { diffLists, type ListEdit } from "./list-diff.js";

interface DiffWord {
  readonly text: string;
  /** The word with the space that follows it. */
  readonly withSpace: string;
  readonly line: PageMark;
}

/** How many words are shown on each side of a change. Edits on one line that are this close are merged. */
const CONTEXT_WORDS = 3;

/** A line may end after a hyphen, so that ends a word too. */
const wordsOf = (lines: readonly PageMark[]) =>
  lines.flatMap((line) =>
    line.content
      .split(/(?<= |\p{L}-(?=\p{L}))/u)
      .map((typed): DiffWord => ({ text: typed.trim(), withSpace: typed, line })),
  );
const isLineBoundary = (words: readonly DiffWord[], at: number) => words[at - 1]?.line !== words[at]?.line;
const textsOf = (words: readonly DiffWord[]) => words.map((word) => word.text);

/**
 * If an added or removed line starts with the same words as the next line, the diff finds the edit a few words too
 * late. This moves the edit back, so that it covers whole lines.
 */
function alignToLines(
  edit: ListEdit,
  last: ListEdit | undefined,
  before: readonly DiffWord[],
  after: readonly DiffWord[],
): ListEdit {
  const { from, to, start, end } = edit;
  if (from < to && start < end) return edit;
  const [words, first, past] = from < to ? [before, from, to] : [after, start, end];
  for (let by = 0; by <= from - (last?.to ?? 0); by++) {
    if (isLineBoundary(words, first - by) && isLineBoundary(words, past - by))
      return { from: from - by, to: to - by, start: start - by, end: end - by };
    if (words[first - by - 1]?.text !== words[past - by - 1]?.text) break;
  }
  return edit;
}

function mergeNearbyEdits(edits: readonly ListEdit[], before: readonly DiffWord[]): ListEdit[] {
  const result: ListEdit[] = [];
  for (const edit of edits) {
    const last = result.at(-1);
    if (last && edit.from - last.to <= CONTEXT_WORDS && before[last.to - 1]?.line === before[edit.from]?.line)
      Object.assign(last, { to: edit.to, end: edit.end });
    else result.push(edit);
  }
  return result;
}

/** The lines that a range of words covers. Returns undefined if the range starts or ends inside a line. */
function wholeLines(words: readonly DiffWord[], from: number, to: number): PageMark[] | undefined {
  if (from < to && !(isLineBoundary(words, from) && isLineBoundary(words, to))) return undefined;
  return [...new Set(words.slice(from, to).map((word) => word.line))];
}

function excerpt(words: readonly DiffWord[], from: number, to: number, lead: number, tail: number): string {
  const [start, end] = [from - lead, to + tail];
  const shown = words
    .slice(start, end)
    .map(({ withSpace: typed }, at) => (isLineBoundary(words, start + at) ? ` ${typed}` : typed));
  return `"${isLineBoundary(words, start) ? "" : "…"}${shown.join("").trim()}${isLineBoundary(words, end) ? "" : "…"}"`;
}

function describeEdit(
  { from, to, start, end }: ListEdit,
  before: readonly DiffWord[],
  after: readonly DiffWord[],
): LocatedChange[] {
  const [removed, added] = [wholeLines(before, from, to), wholeLines(after, start, end)];
  if (removed && added) {
    const [old, line] = [removed[0], added[0]];
    if (old && line && removed.length === 1 && added.length === 1 && old.page === line.page)
      return [textChange(old, line)];
    return [
      ...removed.map((each) => wholeMarkChange("removed", each)),
      ...added.map((each) => wholeMarkChange("added", each)),
    ];
  }
  // The context comes only from the edit's own lines, because the next unmatched word may be pages away.
  const [words, first, last] = start < end ? [after, start, end] : [before, from, to];
  const onLine = (near: readonly DiffWord[], at: number) => near.filter((word) => word.line === words[at]?.line).length;
  const lead = Math.min(from, start, onLine(words.slice(Math.max(0, first - CONTEXT_WORDS), first), first));
  const tail = onLine(words.slice(last, last + CONTEXT_WORDS), last - 1);
  const line = words[first]?.line;
  const description = formatBeforeAfter(excerpt(before, from, to, lead, tail), excerpt(after, start, end, lead, tail));
  return line ? [changeOf("changed", line, description)] : [];
}

function wrapChange(old: PageMark, line: PageMark): LocatedChange {
  // If a bold word wraps to the next line, the list of styles of each line changes, but no word was restyled.
  const cause = old.style.length === line.style.length && styleChange(old, line);
  return cause || changeOf("moved", line, `${describeMark(line)} wraps differently`, "wraps differently");
}

/** Compares two lists of lines. Returns undefined if they have too little in common. */
export function diffWords(oldLines: readonly PageMark[], newLines: readonly PageMark[]): LocatedChange[] | undefined {
  const [before, after] = [wordsOf(oldLines), wordsOf(newLines)];
  const found = diffLists(textsOf(before), textsOf(after));
  if (!found) return undefined;
  const edits = mergeNearbyEdits(
    found.map((edit, index) => alignToLines(edit, found[index - 1], before, after)),
    before,
  );
  const changes = edits.flatMap((edit) => describeEdit(edit, before, after));
  // Walk over the equal words between the edits, to find the lines that only moved, wrap differently or were restyled.
  const edited = new Set(edits.flatMap(({ start, end }) => after.slice(start, end).map((word) => word.line)));
  let [from, start] = [0, 0];
  for (const edit of [...edits, { start: after.length, end: 0, to: 0 }]) {
    for (; start < edit.start; start++, from++) {
      const [old, line] = [before[from]?.line, after[start]?.line];
      if (!old || !line || edited.has(line)) continue;
      edited.add(line);
      if (old.content === line.content) changes.push(...comparePair(old, line));
      else changes.push(wrapChange(old, line));
    }
    [from, start] = [edit.to, edit.end];
  }
  return changes;
}
