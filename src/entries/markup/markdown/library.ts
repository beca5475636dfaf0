// markdown-it, set up to keep all that was typed.
import MarkdownIt, { type ParserBlock, type StateCore, type StateInline } from "markdown-it";
import footnotes from "markdown-it-footnote";
import { isRecord } from "../../../base/check.js";
import { once } from "../../../base/lazy.js";
import { DEEPEST } from "../tree.js";
import { hasValueMarkers } from "../values.js";
import { citationRule } from "./citations.js";
import { formulaBlockRule, formulaRule } from "./formulas.js";

const cellsOf = (line: string) =>
  line
    .replace(/^[\s>]*\|?|(?<!\\)\|\s*$/g, "")
    .split(/(?<!\\)\|/)
    .map((cell) => cell.replaceAll("\\|", "|"));

/** Joins the cells that a bar inside `code` has cut apart. */
function withWholeCode(cells: readonly string[]): string[] {
  const joined: string[] = [];
  let isOpen = false;
  for (const cell of cells) {
    joined.push(isOpen ? `${joined.pop()}|${cell}` : cell);
    if ((cell.match(/`+/g) ?? []).length % 2 === 1) isOpen = !isOpen;
  }
  return isOpen ? [...cells] : joined;
}

/**
 * The library drops a row's cells past the header's. If bars inside code made them, the row is mended. Otherwise they
 * join the last, and the row is marked.
 */
function keepExtraCells({ src, tokens }: StateCore): void {
  let lines: string[] | undefined;
  tokens.forEach((row, index) => {
    if (row.type !== "tr_open" || tokens[index + 1]?.type !== "td_open" || !row.map) return;
    lines ??= src.split("\n");
    let count = 0;
    while (tokens[index + 1 + 3 * count]?.type === "td_open") count++;
    const typed = cellsOf(lines[row.map[0]] ?? "");
    const hasExtra = (cells: readonly string[]) => cells.slice(count).some((cell) => cell.trim() !== "");
    if (!hasExtra(typed)) return;
    const cells = withWholeCode(typed);
    const isOverfull = hasExtra(cells);
    for (let column = 0; column < count; column++) {
      const end = isOverfull && column === count - 1 ? undefined : column + 1;
      const inline = tokens[index + 2 + 3 * column];
      if (inline) inline.content = cells.slice(column, end).join("|").trim();
    }
    row.meta = { isOverfull };
  });
}

/** All up to the next character at which a rule may start. */
const PLAIN = /[^\n!#$%&*+\-:<=>@[\\\]^_`{}~]+/y;

/** The library's own rule is a loop, which is slow until it has been optimised. */
function plainText(state: StateInline, isSilent: boolean): boolean {
  PLAIN.lastIndex = state.pos;
  if (!PLAIN.test(state.src)) return false;
  const end = Math.min(PLAIN.lastIndex, state.posMax);
  if (!isSilent) state.pending += state.src.slice(state.pos, end);
  state.pos = end;
  return true;
}

const MARK = /\[\^([^\s\]]{1,200})\]/y;

/** The plug-in's own rule searches to the paragraph's end for each "[^". It keeps the labels in `env`. */
function footnoteMark(state: StateInline, isSilent: boolean): boolean {
  const { footnotes } = state.env;
  if (state.src[state.pos] !== "[" || !isRecord(footnotes) || !isRecord(footnotes.refs)) return false;
  MARK.lastIndex = state.pos;
  const [typed, label] = MARK.exec(state.src) ?? [];
  if (!typed || state.pos + typed.length > state.posMax || !(`:${label}` in footnotes.refs)) return false;
  if (!isSilent) state.push("footnote_ref", "", 0).meta = { label };
  state.pos += typed.length;
  return true;
}

/** A definition that leads to an address, or one of those that people write as comments. */
const DEFINITION = /^\[(?:comment|[/_]+)\]|\]:\s*(?:$|<|[a-z]+:|\S*(?:[/#@]|\w\.[a-z]{2}))/i;

/**
 * "[Total]: 5,000" would define a link that nothing uses, and print nothing. So would "[Note]: value", since an
 * interpolated value reads as one word.
 */
function keepTextOutOfDefinitions(ruler: ParserBlock["ruler"]): void {
  const rules = [...ruler.getRules("")];
  ruler.disable("reference");
  const definition = rules.find((rule) => !ruler.getRules("").includes(rule));
  ruler.enable("reference");
  ruler.at("reference", (state, first, last, isSilent) => {
    const { src, env } = state;
    const start = (state.bMarks[first] ?? 0) + (state.tShift[first] ?? 0);
    if (src[start] !== "[") return false;
    const line = src.slice(start, state.eMarks[first]);
    const label =
      (hasValueMarkers(line) || !DEFINITION.test(line.slice(0, 2000))) &&
      /^\[[^\]]*\](?=:)/.exec(line)?.[0].toLowerCase();
    if (label) env.usedLabels ??= new Set(src.toLowerCase().match(/\[[^[\]]*\](?!:)/g));
    const isText = label && env.usedLabels instanceof Set && !env.usedLabels.has(label);
    return !isText && (definition?.(state, first, last, isSilent) ?? false);
  });
}

export const markdownParser = once(() => {
  // Past `maxNesting` it drops content without a word, so our own limit comes first.
  const parser = new MarkdownIt({ html: true, linkify: true, maxNesting: DEEPEST + 2 });
  // Links are judged when they are made. One that the library refused would print as its own syntax.
  parser.validateLink = () => true;
  parser.normalizeLink = (url) => url;
  parser.normalizeLinkText = (url) => url;
  parser.linkify.add("www.", {
    validate: (text, at, self) =>
      Math.max(0, (self.matchAtStart(`http://www.${text.slice(at, at + 2000)}`)?.lastIndex ?? 0) - 11),
    normalize: (match) => {
      match.url = `http://${match.url}`;
    },
  });
  // Its patterns take 30 ms to compile, and are slow to run.
  const mayHaveLink = parser.linkify.test.bind(parser.linkify);
  parser.linkify.test = (text) => /@|www\.|(?<!\]\(https?):\/\//i.test(text) && mayHaveLink(text);
  parser.inline.ruler.at("text", plainText);
  parser.use(footnotes).disable(["footnote_tail", "footnote_inline", "text_join"]);
  parser.inline.ruler.at("footnote_ref", footnoteMark);
  keepTextOutOfDefinitions(parser.block.ruler);
  parser.core.ruler.after("block", "extra_cells", keepExtraCells);
  parser.inline.ruler.after("escape", "formula", formulaRule);
  parser.inline.ruler.after("link", "citation", citationRule);
  parser.block.ruler.before("table", "formula", formulaBlockRule, {
    alt: ["paragraph", "reference", "blockquote", "list"],
  });
  return parser;
});
