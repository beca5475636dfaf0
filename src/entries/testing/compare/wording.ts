// Compares lines word by word, so that one new word is one change, however its paragraph wraps.
import type { Mark } from "../read/marks.js";
import { type Change, cameOrWent, changeOf, contrasted, nameOf } from "./change.js";
import { type Edit, editsOf } from "./edits.js";
import { comparePartners, restyled, reworded } from "./partners.js";

interface Word {
  readonly text: string;
  /** With the space after it. */
  readonly typed: string;
  readonly line: Mark;
}

/** The words shown on each side of a change. Edits that are this near on a line are told as one. */
const CONTEXT = 3;

/** A line may end after a hyphen, so that ends a word too. */
const wordsOf = (lines: readonly Mark[]) =>
  lines.flatMap((line) =>
    line.content.split(/(?<= |\p{L}-(?=\p{L}))/u).map((typed): Word => ({ text: typed.trim(), typed, line })),
  );
const isEdge = (words: readonly Word[], at: number) => words[at - 1]?.line !== words[at]?.line;
const textsOf = (words: readonly Word[]) => words.map((word) => word.text);

/** A new line that starts as the next one does is found a few words late. This moves it back to the line's start. */
function aligned(edit: Edit, last: Edit | undefined, before: readonly Word[], after: readonly Word[]): Edit {
  const { from, to, start, end } = edit;
  if (from < to && start < end) return edit;
  const [words, first, past] = from < to ? [before, from, to] : [after, start, end];
  for (let by = 0; by <= from - (last?.to ?? 0); by++) {
    if (isEdge(words, first - by) && isEdge(words, past - by))
      return { from: from - by, to: to - by, start: start - by, end: end - by };
    if (words[first - by - 1]?.text !== words[past - by - 1]?.text) break;
  }
  return edit;
}

function joined(edits: readonly Edit[], before: readonly Word[]): Edit[] {
  const result: Edit[] = [];
  for (const edit of edits) {
    const last = result.at(-1);
    if (last && edit.from - last.to <= CONTEXT && before[last.to - 1]?.line === before[edit.from]?.line)
      Object.assign(last, { to: edit.to, end: edit.end });
    else result.push(edit);
  }
  return result;
}

/** The lines that a stretch of words covers, if it is whole lines or nothing. */
function wholeLines(words: readonly Word[], from: number, to: number): Mark[] | undefined {
  if (from < to && !(isEdge(words, from) && isEdge(words, to))) return undefined;
  return [...new Set(words.slice(from, to).map((word) => word.line))];
}

function excerpt(words: readonly Word[], from: number, to: number, lead: number, tail: number): string {
  const [start, end] = [from - lead, to + tail];
  const shown = words.slice(start, end).map(({ typed }, at) => (isEdge(words, start + at) ? ` ${typed}` : typed));
  return `"${isEdge(words, start) ? "" : "…"}${shown.join("").trim()}${isEdge(words, end) ? "" : "…"}"`;
}

function told({ from, to, start, end }: Edit, before: readonly Word[], after: readonly Word[]): Change[] {
  const [gone, come] = [wholeLines(before, from, to), wholeLines(after, start, end)];
  if (gone && come) {
    const [old, line] = [gone[0], come[0]];
    if (old && line && gone.length === 1 && come.length === 1 && old.page === line.page) return [reworded(old, line)];
    return [...gone.map((each) => cameOrWent("removed", each)), ...come.map((each) => cameOrWent("added", each))];
  }
  // The context stays on the edit's own lines: the next word in these lists may be pages away.
  const [words, first, last] = start < end ? [after, start, end] : [before, from, to];
  const onLine = (near: readonly Word[], at: number) => near.filter((word) => word.line === words[at]?.line).length;
  const lead = Math.min(from, start, onLine(words.slice(Math.max(0, first - CONTEXT), first), first));
  const tail = onLine(words.slice(last, last + CONTEXT), last - 1);
  const line = words[first]?.line;
  const description = contrasted(excerpt(before, from, to, lead, tail), excerpt(after, start, end, lead, tail));
  return line ? [changeOf("changed", line, description)] : [];
}

function rewrapped(old: Mark, line: Mark): Change {
  // A bold word that went to the next line is no change of style.
  const cause = old.style.length === line.style.length && restyled(old, line);
  return cause || changeOf("moved", line, `${nameOf(line)} wraps differently`, "wraps differently");
}

/** Undefined if the two have too little in common. */
export function compareWording(oldLines: readonly Mark[], newLines: readonly Mark[]): Change[] | undefined {
  const [before, after] = [wordsOf(oldLines), wordsOf(newLines)];
  const found = editsOf(textsOf(before), textsOf(after));
  if (!found) return undefined;
  const edits = joined(
    found.map((edit, index) => aligned(edit, found[index - 1], before, after)),
    before,
  );
  const changes = edits.flatMap((edit) => told(edit, before, after));
  const edited = new Set(edits.flatMap(({ start, end }) => after.slice(start, end).map((word) => word.line)));
  let [from, start] = [0, 0];
  for (const edit of [...edits, { start: after.length, end: 0, to: 0 }]) {
    for (; start < edit.start; start++, from++) {
      const [old, line] = [before[from]?.line, after[start]?.line];
      if (!old || !line || edited.has(line)) continue;
      edited.add(line);
      if (old.content === line.content) changes.push(...comparePartners(old, line));
      else changes.push(rewrapped(old, line));
    }
    [from, start] = [edit.to, edit.end];
  }
  return changes;
}
