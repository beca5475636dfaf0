// A difference on a page, and the words for its parts.
import type { Mark, Subject } from "../read/marks.js";

export interface PdfChange {
  readonly type: "added" | "removed" | "changed" | "moved";
  readonly subject: Subject | "page";
  /** For people, and not a stable format. */
  readonly description: string;
}

export interface Change extends PdfChange {
  readonly page: number;
  /** From the page's top, for the order of reading. */
  readonly y: number;
  /** Changes that are alike share this, so that a summary can give one and count the rest. */
  readonly kind: string;
}

const LONGEST = 72;

/** To a hundredth, or to a thousandth where that would leave nothing. */
export const points = (value: number) => `${Number(value.toFixed(2)) || Number(value.toFixed(3))}`;
export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;
export const withoutDigits = (text: string) => text.replace(/\d[\d.,'’]*/g, "0");

export function clipped(text: string, longest = LONGEST): string {
  if (text.length <= longest) return text;
  return `${text.slice(0, longest - 1).replace(/[\ud800-\udbff]$/, "")}…${text.startsWith('"') && text.endsWith('"') ? '"' : ""}`;
}

/** Two texts, each cut so that the place where they first differ shows. */
export function contrasted(before: string, after: string): string {
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  const isLong = Math.max(before.length, after.length) > LONGEST && same > 40;
  const space = before.indexOf(" ", same - 30) + 1;
  const start = space > 0 && space <= same ? space : same - 30;
  return [before, after]
    .map((text) => clipped(isLong ? `${text.startsWith('"') ? '"' : ""}…${text.slice(start)}` : text))
    .join(" → ");
}

export function nameOf({ subject, content, x, y, width, height }: Mark): string {
  if (subject === "text") return `"${clipped(content)}"`;
  if (subject === "link") return `link to ${clipped(content)}`;
  const size = subject === "rule" ? points(Math.max(width, height)) : `${points(width)} × ${points(height)}`;
  return `${subject} of ${size} pt at (${points(x)}, ${points(y)})`;
}

export function changeOf(type: Change["type"], mark: Mark, description: string, kind = description): Change {
  const { subject, page, y } = mark;
  return { type, subject, description, page, y, kind: `${type} ${subject} ${withoutDigits(kind)}` };
}

export function cameOrWent(type: "added" | "removed", mark: Mark): Change {
  return changeOf(type, mark, nameOf(mark));
}
