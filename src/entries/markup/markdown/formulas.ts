// markdown-it rules for TeX between dollar signs. They follow Pandoc: an inline formula has no space just inside its
// dollar signs, and no digit after it. So "from $5 to $10" is not a formula.

import type { StateBlock, StateInline } from "markdown-it";

/** A label may follow a block formula: `{#id}` numbers and names it, and `{#}` only numbers it. */
const LABEL = /^[ \t]*\{#([^\s{}]*)\}/;
const MAX_LABEL_LENGTH = 200;

function nextDollar(text: string, from: number, end: number): number {
  for (let index = from; index < end; index++) {
    if (text[index] === "$") return index;
    if (text[index] === "\\") index++;
  }
  return -1;
}

export function formulaRule(state: StateInline, isSilent: boolean): boolean {
  const { src, pos, posMax } = state;
  if (src[pos] !== "$" || !state.env.hasFormulas) return false;
  const fence = src[pos + 1] === "$" ? "$$" : "$";
  const start = pos + fence.length;
  const end = nextDollar(src, start, posMax);
  const tex = src.slice(start, end);
  if (end < 0 || tex.trim() === "" || tex.includes("`") || !src.startsWith(fence, end)) return false;
  // The marker of an interpolated value counts as a digit here, since the value may well be an amount.
  if (fence === "$" && (/^\s|\s$/.test(tex) || /[\d\ufdd0]/.test(src.charAt(end + 1)))) return false;
  const after = end + fence.length;
  const label = fence === "$$" ? LABEL.exec(src.slice(after, Math.min(posMax, after + MAX_LABEL_LENGTH))) : null;
  if (!isSilent)
    Object.assign(state.push("formula", "", 0), { content: tex, markup: fence, meta: { label: label?.[1] } });
  state.pos = after + (label?.[0].length ?? 0);
  return true;
}

/** Reads the lines from "$$" to "$$" as TeX, even if one of them looks like a list item. */
export function formulaBlockRule(state: StateBlock, first: number, limit: number, isSilent: boolean): boolean {
  const lineAt = (line: number) =>
    state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line]);
  if (!state.env.hasFormulas || (state.sCount[first] ?? 0) - state.blkIndent >= 4 || !lineAt(first).startsWith("$$"))
    return false;
  const lines: string[] = [];
  for (let line = first; line < limit && !state.isEmpty(line); line++) {
    const text = lineAt(line).slice(line === first ? 2 : 0);
    const end = text.indexOf("$$");
    lines.push(end < 0 ? text : text.slice(0, end));
    if (end < 0) continue;
    const rest = text.slice(end + 2);
    const content = lines.join("\n").trim();
    if (rest.replace(LABEL, "").trim() !== "" || content === "") return false;
    if (isSilent) return true;
    const meta = { label: LABEL.exec(rest)?.[1] };
    Object.assign(state.push("formula", "", 0), { content, markup: "$$", meta, map: [first, line + 1] });
    state.line = line + 1;
    return true;
  }
  return false;
}
