// Citations as Pandoc writes them: [@key], [see @key, p. 7; @other] and [-@key].
import type { StateInline } from "markdown-it";
import type { ParsedCitation } from "../tree.js";

const BRACKETS = /\[[^[\]]{2,1000}\]/y;
const WORK = /^(|.*?\s)(-?)@([\w\u00c0-\u1fff]+(?:[:.#$%&+?<>~/-][\w\u00c0-\u1fff]+)*)[\s,]*(.*)$/s;

export function readCitation(typed: string): ParsedCitation | undefined {
  const parts = typed.slice(1, -1).split(";");
  const found = parts.map((part) => WORK.exec(part.trim())).filter((match) => match !== null);
  if (found.length < parts.length) return undefined;
  const tidy = (text = "") => text.replace(/\s+/g, " ").trim();
  const works = found.map(([, prefix, , key = "", supplement]) => ({
    key,
    prefix: tidy(prefix),
    supplement: tidy(supplement),
  }));
  return { works, form: found.every((match) => match[2] === "-") ? "year" : "normal" };
}

export function citationRule(state: StateInline, isSilent: boolean): boolean {
  // While the library looks for the end of a link's text, brackets in it must stay brackets.
  if (isSilent || state.linkLevel > 0 || state.src[state.pos] !== "[") return false;
  BRACKETS.lastIndex = state.pos;
  const typed = BRACKETS.exec(state.src)?.[0];
  if (!typed?.includes("@") || state.pos + typed.length > state.posMax || !readCitation(typed)) return false;
  state.push("citation", "", 0).content = typed;
  state.pos += typed.length;
  return true;
}
