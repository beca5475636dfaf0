// Matches each mark of the old file with a mark of the new file.
//
// Matching runs in rounds. Each round gives a key to every mark that is still unmatched, and pairs the marks that have
// the same key. The first round's key is strict (the same place, content and style), and later keys are looser. Marks
// that are left at the end were added or removed. Lines of text that are left are first compared word by word.
import type { PageMark } from "../read/marks.js";
import { comparePair, type LocatedChange, maskNumbers, wholeMarkChange } from "./change.js";
import { diffWords } from "./word-diff.js";

/** Gives a mark's key for one round of matching, or false to leave the mark out of that round. */
type MatchKey = (mark: PageMark) => string | false;

const BY_EVERYTHING: MatchKey = ({ page, x, y, content, style }) => `${page} ${x} ${y} ${content} ${style}`;
const BY_POSITION_AND_CONTENT: MatchKey = ({ page, x, y, content }) => `${page} ${x} ${y} ${content}`;
const BY_PAGE_CONTENT_AND_STYLE: MatchKey = ({ page, content, style }) => `${page} ${content} ${style}`;
const BY_CONTENT: MatchKey = ({ content }) => content;
/** Matches lines that differ only in their numbers, such as a total. */
const BY_CONTENT_EXCEPT_NUMBERS: MatchKey = ({ content }) => maskNumbers(content);
const BY_POSITION: MatchKey = ({ page, x, y }) => `${page} ${x} ${y}`;
const BY_PAGE_AND_STYLE: MatchKey = ({ page, style }) => `${page} ${style}`;

/** Each group is in reverse reading order, so that `pop()` takes the earliest mark. */
function groupByKey(marks: Iterable<PageMark>, matchKey: MatchKey): Map<string, PageMark[]> {
  const groups = new Map<string, PageMark[]>();
  for (const mark of [...marks].reverse()) {
    const markKey = matchKey(mark);
    const key = `${mark.subject} ${markKey}`;
    if (markKey !== false && !groups.get(key)?.push(mark)) groups.set(key, [mark]);
  }
  return groups;
}

class MarkMatcher {
  readonly unmatchedBefore: Set<PageMark>;
  readonly unmatchedAfter: Set<PageMark>;
  private readonly changes: LocatedChange[] = [];

  constructor(before: readonly PageMark[], after: readonly PageMark[]) {
    this.unmatchedBefore = new Set(before);
    this.unmatchedAfter = new Set(after);
  }

  /** Runs one round. With "unique", it skips a key that several marks of one file share. */
  pair(matchKey: MatchKey, which: "all" | "unique" = "all"): void {
    const waiting = groupByKey(this.unmatchedBefore, matchKey);
    for (const [key, marks] of groupByKey(this.unmatchedAfter, matchKey)) {
      const olds = waiting.get(key) ?? [];
      if (which === "unique" && (olds.length > 1 || marks.length > 1)) continue;
      for (let old = olds.pop(), mark = marks.pop(); old && mark; old = olds.pop(), mark = marks.pop()) {
        this.unmatchedBefore.delete(old);
        this.unmatchedAfter.delete(mark);
        this.changes.push(...comparePair(old, mark));
      }
    }
  }

  /** Compares the unmatched lines word by word. Returns undefined if they have too little in common. */
  diffUnmatchedWords(): LocatedChange[] | undefined {
    return diffWords([...this.unmatchedBefore], [...this.unmatchedAfter]);
  }

  /** Returns all the changes. `rest` describes the unmatched marks. Without it, they count as added or removed. */
  finish(rest?: readonly LocatedChange[]): LocatedChange[] {
    if (rest) return [...this.changes, ...rest];
    const removed = Array.from(this.unmatchedBefore, (mark) => wholeMarkChange("removed", mark));
    return [...this.changes, ...removed, ...Array.from(this.unmatchedAfter, (mark) => wholeMarkChange("added", mark))];
  }
}

const countNonMoves = (changes: readonly LocatedChange[]) => changes.filter(({ type }) => type !== "moved").length;

/**
 * Makes a key that only headers and footers have. Those are the lines that most pages repeat at the same height, apart
 * from their numbers.
 */
function headerAndFooterKey(...files: (readonly PageMark[])[]): MatchKey {
  const slot = ({ y, content }: PageMark) => `${y} ${maskNumbers(content)}`;
  const repeated = new Set<string>();
  for (const lines of files) {
    const pages = lines.at(-1)?.page ?? 0;
    for (const alike of groupByKey(lines, BY_CONTENT_EXCEPT_NUMBERS).values()) {
      // A table's rows are at the same heights on every page too, but there are many to a page.
      if (alike.length > 2 * pages) continue;
      for (const [first, ...others] of groupByKey(alike, slot).values())
        if (first && others.length + 1 > Math.max(1, pages / 2)) repeated.add(slot(first));
    }
  }
  return (line) => repeated.has(slot(line)) && `${line.page} ${slot(line)}`;
}

/** A line that occurs several times could be matched with the wrong copy, so such lines are left to the word diff. */
function compareLines(before: readonly PageMark[], after: readonly PageMark[]): LocatedChange[] {
  const lines = new MarkMatcher(before, after);
  const byHeaderOrFooter = headerAndFooterKey(before, after);
  lines.pair(BY_CONTENT, "unique");
  lines.pair(byHeaderOrFooter);
  lines.pair(BY_CONTENT_EXCEPT_NUMBERS, "unique");
  const changes = lines.diffUnmatchedWords();
  if (!changes) {
    for (const matchKey of [BY_POSITION_AND_CONTENT, BY_PAGE_CONTENT_AND_STYLE, BY_CONTENT, BY_CONTENT_EXCEPT_NUMBERS])
      lines.pair(matchKey);
    return lines.finish(lines.diffUnmatchedWords());
  }
  if (countNonMoves(changes) < 2) return lines.finish(changes);

  // In repetitive text, even a unique line may match by chance, which splits its paragraph into several changes. So we
  // try again without matching equal lines first, and keep the result that has fewer changes.
  const cautious = new MarkMatcher(before, after);
  const kept = new Set(after.map((line) => line.content));
  const shared = new Set(before.map((line) => line.content).filter((content) => kept.has(content)));
  cautious.pair(byHeaderOrFooter);
  cautious.pair((line) => !shared.has(line.content) && BY_CONTENT_EXCEPT_NUMBERS(line), "unique");
  const [first, second] = [lines.finish(changes), cautious.finish(cautious.diffUnmatchedWords())];
  return countNonMoves(second) < countNonMoves(first) ? second : first;
}

export function compareMarks(before: readonly PageMark[], after: readonly PageMark[]): LocatedChange[] {
  const linesOf = (marks: readonly PageMark[]) => marks.filter(({ subject }) => subject === "text");
  const othersOf = (marks: readonly PageMark[]) => marks.filter(({ subject }) => subject !== "text");
  const others = new MarkMatcher(othersOf(before), othersOf(after));
  for (const matchKey of [
    BY_EVERYTHING,
    BY_POSITION_AND_CONTENT,
    BY_PAGE_CONTENT_AND_STYLE,
    BY_CONTENT,
    BY_POSITION,
    BY_PAGE_AND_STYLE,
  ])
    others.pair(matchKey);
  return [...compareLines(linesOf(before), linesOf(after)), ...others.finish()];
}
