// A markdown-it rule for citations in Pandoc's syntax: [@key], [see @key, p. 7; @other] and [-@key].

import type { StateInline } from "markdown-it";
import type { ParsedCitation } from "../tree.js";

const BRACKETS = /\[[^[\]]{2,1000}\]/y;
/** The groups are the prefix, a "-" that leaves out the authors, the key, and the supplement. */
const CITED_WORK = /^(|.*?\s)(-?)@([\w\u00c0-\u1fff]+(?:[:.#$%&+?<>~/-][\w\u00c0-\u1fff]+)*)[\s,]*(.*)$/s;

export function parseCitation(text: string): ParsedCitation | undefined {
  const parts = text.slice(1, -1).split(";");
  const found = parts.map((part) => CITED_WORK.exec(part.trim())).filter((match) => match !== null);
  if (found.length < parts.length) return undefined;
  const collapseSpaces = (text = "") => text.replace(/\s+/g, " ").trim();
  const works = found.map(([, prefix, , key = "", supplement]) => ({
    key,
    prefix: collapseSpaces(prefix),
    supplement: collapseSpaces(supplement),
  }));
  return { works, form: found.every((match) => match[2] === "-") ? "year" : "normal" };
}

export function citationRule(state: StateInline, isSilent: boolean): boolean {
  // markdown-it runs rules silently to find the end of a link's text. It must then see these brackets as brackets.
  if (isSilent || state.linkLevel > 0 || state.src[state.pos] !== "[") return false;
  BRACKETS.lastIndex = state.pos;
  const text = BRACKETS.exec(state.src)?.[0];
  if (!text?.includes("@") || state.pos + text.length > state.posMax || !parseCitation(text)) return false;
  state.push("citation", "", 0).content = text;
  state.pos += text.length;
  return true;
}
