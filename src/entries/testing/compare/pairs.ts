// Finds each mark's partner in the other file, by ever looser likeness.
import type { Mark } from "../read/marks.js";
import { type Change, cameOrWent, withoutDigits } from "./change.js";
import { comparePartners } from "./partners.js";
import { compareWording } from "./wording.js";

/** Marks with the same key are partners. One with no key sits the round out. */
type Likeness = (mark: Mark) => string | false;

const IN_PLACE: Likeness = ({ page, x, y, content, style }) => `${page} ${x} ${y} ${content} ${style}`;
const RESTYLED: Likeness = ({ page, x, y, content }) => `${page} ${x} ${y} ${content}`;
const ON_ITS_PAGE: Likeness = ({ page, content, style }) => `${page} ${content} ${style}`;
const ANYWHERE: Likeness = ({ content }) => content;
/** Lines that differ only in their numbers, such as a total. */
const RENUMBERED: Likeness = ({ content }) => withoutDigits(content);
const RESIZED: Likeness = ({ page, x, y }) => `${page} ${x} ${y}`;
const IN_ITS_STYLE: Likeness = ({ page, style }) => `${page} ${style}`;

/** The last of each list is the first on the pages. */
function byKey(marks: Iterable<Mark>, likeness: Likeness): Map<string, Mark[]> {
  const groups = new Map<string, Mark[]>();
  for (const mark of [...marks].reverse()) {
    const like = likeness(mark);
    const key = `${mark.subject} ${like}`;
    if (like !== false && !groups.get(key)?.push(mark)) groups.set(key, [mark]);
  }
  return groups;
}

class Pairing {
  readonly gone: Set<Mark>;
  readonly come: Set<Mark>;
  private readonly changes: Change[] = [];

  constructor(before: readonly Mark[], after: readonly Mark[]) {
    this.gone = new Set(before);
    this.come = new Set(after);
  }

  /** With "sole", a key that several marks of one file share pairs none. */
  pair(likeness: Likeness, which: "all" | "sole" = "all"): void {
    const waiting = byKey(this.gone, likeness);
    for (const [key, marks] of byKey(this.come, likeness)) {
      const olds = waiting.get(key) ?? [];
      if (which === "sole" && (olds.length > 1 || marks.length > 1)) continue;
      for (let old = olds.pop(), mark = marks.pop(); old && mark; old = olds.pop(), mark = marks.pop()) {
        this.gone.delete(old);
        this.come.delete(mark);
        this.changes.push(...comparePartners(old, mark));
      }
    }
  }

  /** The lines that have no partner yet, compared word by word. */
  inOrder(): Change[] | undefined {
    return compareWording([...this.gone], [...this.come]);
  }

  /** `rest` tells of the marks that have no partner. Without it, they came or went. */
  finish(rest?: readonly Change[]): Change[] {
    if (rest) return [...this.changes, ...rest];
    const removed = Array.from(this.gone, (mark) => cameOrWent("removed", mark));
    return [...this.changes, ...removed, ...Array.from(this.come, (mark) => cameOrWent("added", mark))];
  }
}

const causesIn = (changes: readonly Change[]) => changes.filter(({ type }) => type !== "moved").length;

/** Headers and footers: lines that most pages of a file have at one height, numbers aside. */
function furnitureOf(...files: (readonly Mark[])[]): Likeness {
  const slot = ({ y, content }: Mark) => `${y} ${withoutDigits(content)}`;
  const repeated = new Set<string>();
  for (const lines of files) {
    const pages = lines.at(-1)?.page ?? 0;
    for (const alike of byKey(lines, RENUMBERED).values()) {
      // A table's rows are at the same heights on every page too, but there are many to a page.
      if (alike.length > 2 * pages) continue;
      for (const [first, ...others] of byKey(alike, slot).values())
        if (first && others.length + 1 > Math.max(1, pages / 2)) repeated.add(slot(first));
    }
  }
  return (line) => repeated.has(slot(line)) && `${line.page} ${slot(line)}`;
}

/** A line that occurs several times could be paired with the wrong one, so those are left to their order. */
function compareLines(before: readonly Mark[], after: readonly Mark[]): Change[] {
  const lines = new Pairing(before, after);
  const furniture = furnitureOf(before, after);
  lines.pair(ANYWHERE, "sole");
  lines.pair(furniture);
  lines.pair(RENUMBERED, "sole");
  const changes = lines.inOrder();
  if (!changes) {
    for (const likeness of [RESTYLED, ON_ITS_PAGE, ANYWHERE, RENUMBERED]) lines.pair(likeness);
    return lines.finish(lines.inOrder());
  }
  if (causesIn(changes) < 2) return lines.finish(changes);

  // In text that repeats itself, even a sole line may match by chance, and so tear its paragraph apart.
  const plain = new Pairing(before, after);
  const kept = new Set(after.map((line) => line.content));
  const shared = new Set(before.map((line) => line.content).filter((content) => kept.has(content)));
  plain.pair(furniture);
  plain.pair((line) => !shared.has(line.content) && RENUMBERED(line), "sole");
  const [first, second] = [lines.finish(changes), plain.finish(plain.inOrder())];
  return causesIn(second) < causesIn(first) ? second : first;
}

export function compareMarks(before: readonly Mark[], after: readonly Mark[]): Change[] {
  const linesOf = (marks: readonly Mark[]) => marks.filter(({ subject }) => subject === "text");
  const othersOf = (marks: readonly Mark[]) => marks.filter(({ subject }) => subject !== "text");
  const others = new Pairing(othersOf(before), othersOf(after));
  for (const likeness of [IN_PLACE, RESTYLED, ON_ITS_PAGE, ANYWHERE, RESIZED, IN_ITS_STYLE]) others.pair(likeness);
  return [...compareLines(linesOf(before), linesOf(after)), ...others.finish()];
}
