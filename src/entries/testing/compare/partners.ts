// How a mark differs from its partner in the other file.
import type { Mark } from "../read/marks.js";
import { type Change, changeOf, clipped, contrasted, nameOf, points } from "./change.js";

export function restyled(old: Mark, mark: Mark): Change | undefined {
  const only = (a: Mark, b: Mark) => a.style.filter((part) => !b.style.includes(part)).join(", ");
  const [lost, gained] = [only(old, mark), only(mark, old)];
  if (!lost && !gained) return undefined;
  const how = lost && gained ? `${lost} → ${gained}` : lost ? `no longer ${lost}` : `now also ${gained}`;
  // The digits matter here: one colour's change is not like another's.
  return { ...changeOf("changed", mark, `${nameOf(mark)}: ${clipped(how, 100)}`), kind: `${mark.subject} ${how}` };
}

export function reworded(old: Mark, line: Mark): Change {
  return changeOf("changed", line, contrasted(`"${old.content}"`, `"${line.content}"`));
}

function moved(old: Mark, mark: Mark): Change | undefined {
  const along = (by: number, less: string, more: string) =>
    by ? `${points(Math.abs(by))} pt ${by < 0 ? less : more}` : [];
  let how = [along(mark.y - old.y, "up", "down"), along(mark.x - old.x, "left", "right")].flat().join(" and ");
  if (old.page !== mark.page) how = `from page ${old.page}`;
  else if (!how && `${old.stops}` !== `${mark.stops}`) how = "within its line";
  return how ? changeOf("moved", mark, `${nameOf(mark)} ${how}`, how) : undefined;
}

function reshaped(old: Mark, mark: Mark): Change | undefined {
  const { subject, content, width, height } = mark;
  if (subject === "text") return old.content === content ? undefined : reworded(old, mark);
  if (subject === "link")
    return old.content === content
      ? undefined
      : changeOf("changed", mark, `link to ${contrasted(old.content, content)}`);
  if (old.width !== width || old.height !== height)
    return changeOf("changed", mark, `${nameOf(old)} is now ${points(width)} × ${points(height)} pt`);
  if (old.content === content) return undefined;
  return changeOf("changed", mark, `${nameOf(mark)} ${subject === "image" ? "has other pixels" : "is different"}`);
}

/** A move is told only of a thing that is otherwise the same. */
export function comparePartners(old: Mark, mark: Mark): Change[] {
  const own = [reshaped(old, mark) ?? [], restyled(old, mark) ?? []].flat();
  return own.length > 0 ? own : [moved(old, mark) ?? []].flat();
}
