// One difference between two PDFs, and the sentences that describe it.
import type { MarkSubject, PageMark } from "../read/marks.js";

/** One difference on a page. */
export interface PdfChange {
  readonly type: "added" | "removed" | "changed" | "moved";
  readonly subject: MarkSubject | "page";
  /** A description for people to read. Its wording may change between versions. */
  readonly description: string;
}

/** A change, with what is needed to sort it and to group it with others. */
export interface LocatedChange extends PdfChange {
  readonly page: number;
  /** The distance from the top of the page, which puts changes in reading order. */
  readonly y: number;
  /** Similar changes have the same key, so that a summary can show one of them and count the rest. */
  readonly groupKey: string;
}

const MAX_EXCERPT_LENGTH = 72;

/** Rounds a length to a hundredth of a point, or to a thousandth if it would otherwise print as 0. */
export const formatPoints = (value: number) => `${Number(value.toFixed(2)) || Number(value.toFixed(3))}`;
export const formatCount = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;
/** Replaces each number with 0, so that "Total 12.50" and "Total 1,300.00" compare as equal. */
export const maskNumbers = (text: string) => text.replace(/\d[\d.,'’]*/g, "0");

export function truncate(text: string, maxLength = MAX_EXCERPT_LENGTH): string {
  if (text.length <= maxLength) return text;
  return `${text.slice(0, maxLength - 1).replace(/[\ud800-\udbff]$/, "")}…${text.startsWith('"') && text.endsWith('"') ? '"' : ""}`;
}

/** Formats two texts as `before → after`. Long texts are cut so that their first difference stays visible. */
export function formatBeforeAfter(before: string, after: string): string {
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  const isLong = Math.max(before.length, after.length) > MAX_EXCERPT_LENGTH && same > 40;
  const space = before.indexOf(" ", same - 30) + 1;
  const start = space > 0 && space <= same ? space : same - 30;
  return [before, after]
    .map((text) => truncate(isLong ? `${text.startsWith('"') ? '"' : ""}…${text.slice(start)}` : text))
    .join(" → ");
}

export function describeMark({ subject, content, x, y, width, height }: PageMark): string {
  if (subject === "text") return `"${truncate(content)}"`;
  if (subject === "link") return `link to ${truncate(content)}`;
  const size =
    subject === "rule" ? formatPoints(Math.max(width, height)) : `${formatPoints(width)} × ${formatPoints(height)}`;
  return `${subject} of ${size} pt at (${formatPoints(x)}, ${formatPoints(y)})`;
}

export function changeOf(
  type: LocatedChange["type"],
  mark: PageMark,
  description: string,
  groupKey = description,
): LocatedChange {
  const { subject, page, y } = mark;
  return { type, subject, description, page, y, groupKey: `${type} ${subject} ${maskNumbers(groupKey)}` };
}

/** The change for a mark that is in only one of the two files. */
export function wholeMarkChange(type: "added" | "removed", mark: PageMark): LocatedChange {
  return changeOf(type, mark, describeMark(mark));
}

export function styleChange(old: PageMark, mark: PageMark): LocatedChange | undefined {
  const only = (a: PageMark, b: PageMark) => a.style.filter((part) => !b.style.includes(part)).join(", ");
  const [lost, gained] = [only(old, mark), only(mark, old)];
  if (!lost && !gained) return undefined;
  const how = lost && gained ? `${lost} → ${gained}` : lost ? `no longer ${lost}` : `now also ${gained}`;
  // Numbers stay in this key, because a change to #111111 is not similar to a change to #222222.
  return {
    ...changeOf("changed", mark, `${describeMark(mark)}: ${truncate(how, 100)}`),
    groupKey: `${mark.subject} ${how}`,
  };
}

export function textChange(old: PageMark, line: PageMark): LocatedChange {
  return changeOf("changed", line, formatBeforeAfter(`"${old.content}"`, `"${line.content}"`));
}

function positionChange(old: PageMark, mark: PageMark): LocatedChange | undefined {
  const along = (by: number, less: string, more: string) =>
    by ? `${formatPoints(Math.abs(by))} pt ${by < 0 ? less : more}` : [];
  let how = [along(mark.y - old.y, "up", "down"), along(mark.x - old.x, "left", "right")].flat().join(" and ");
  if (old.page !== mark.page) how = `from page ${old.page}`;
  else if (!how && `${old.runOffsets}` !== `${mark.runOffsets}`) how = "within its line";
  return how ? changeOf("moved", mark, `${describeMark(mark)} ${how}`, how) : undefined;
}

function contentChange(old: PageMark, mark: PageMark): LocatedChange | undefined {
  const { subject, content, width, height } = mark;
  if (subject === "text") return old.content === content ? undefined : textChange(old, mark);
  if (subject === "link")
    return old.content === content
      ? undefined
      : changeOf("changed", mark, `link to ${formatBeforeAfter(old.content, content)}`);
  if (old.width !== width || old.height !== height)
    return changeOf("changed", mark, `${describeMark(old)} is now ${formatPoints(width)} × ${formatPoints(height)} pt`);
  if (old.content === content) return undefined;
  return changeOf(
    "changed",
    mark,
    `${describeMark(mark)} ${subject === "image" ? "has other pixels" : "is different"}`,
  );
}

/** Compares a mark with its match in the other file. A move is reported only if nothing else changed. */
export function comparePair(old: PageMark, mark: PageMark): LocatedChange[] {
  const changes = [contentChange(old, mark) ?? [], styleChange(old, mark) ?? []].flat();
  return changes.length > 0 ? changes : [positionChange(old, mark) ?? []].flat();
}
