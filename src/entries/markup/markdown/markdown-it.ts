// Sets up markdown-it. The rules here add our syntax, replace slow rules, and stop the library from dropping text.

import MarkdownIt, { type ParserBlock, type StateCore, type StateInline } from "markdown-it";
import footnotes from "markdown-it-footnote";
import { isRecord } from "../../../base/check.js";
import { once } from "../../../base/lazy.js";
import { MAX_NESTING } from "../tree.js";
import { hasValueMarkers } from "../values.js";
import { citationRule } from "./citations.js";
import { cjkRules } from "./cjk.js";
import { formulaBlockRule, formulaRule } from "./formulas.js";

const splitRow = (line: string) =>
  line
    .replace(/^[\s>]*\|?|(?<!\\)\|\s*$/g, "")
    .split(/(?<!\\)\|/)
    .map((cell) => cell.replaceAll("\\|", "|"));

/** Joins the cells that a bar inside `code` has cut apart. */
function rejoinCodeSpans(cells: readonly string[]): string[] {
  const joined: string[] = [];
  let isInCode = false;
  for (const cell of cells) {
    joined.push(isInCode ? `${joined.pop()}|${cell}` : cell);
    if ((cell.match(/`+/g) ?? []).length % 2 === 1) isInCode = !isInCode;
  }
  return isInCode ? [...cells] : joined;
}

/**
 * markdown-it drops the cells of a row that go past those of the header. If a bar inside `code` made the extra cells,
 * this rule splits the row properly. Otherwise it appends them to the last cell, and flags the row as `isOverfull`.
 */
function keepExtraCells({ src, tokens }: StateCore): void {
  let lines: string[] | undefined;
  tokens.forEach((row, index) => {
    if (row.type !== "tr_open" || tokens[index + 1]?.type !== "td_open" || !row.map) return;
    lines ??= src.split("\n");
    // Each cell is three tokens: td_open, inline and td_close.
    let count = 0;
    while (tokens[index + 1 + 3 * count]?.type === "td_open") count++;
    const rawCells = splitRow(lines[row.map[0]] ?? "");
    const hasExtra = (cells: readonly string[]) => cells.slice(count).some((cell) => cell.trim() !== "");
    if (!hasExtra(rawCells)) return;
    const cells = rejoinCodeSpans(rawCells);
    const isOverfull = hasExtra(cells);
    for (let column = 0; column < count; column++) {
      const end = isOverfull && column === count - 1 ? undefined : column + 1;
      const inline = tokens[index + 2 + 3 * column];
      if (inline) inline.content = cells.slice(column, end).join("|").trim();
    }
    row.meta = { isOverfull };
  });
}

/** Matches up to the next character at which another rule may start. */
const PLAIN_TEXT = /[^\n!#$%&*+\-:<=>@[\\\]^_`{}~]+/y;

/**
 * Replaces markdown-it's rule for text, which is a loop and so is slow until the JavaScript engine has optimised it.
 */
function plainTextRule(state: StateInline, isSilent: boolean): boolean {
  PLAIN_TEXT.lastIndex = state.pos;
  if (!PLAIN_TEXT.test(state.src)) return false;
  const end = Math.min(PLAIN_TEXT.lastIndex, state.posMax);
  if (!isSilent) state.pending += state.src.slice(state.pos, end);
  state.pos = end;
  return true;
}

const FOOTNOTE_MARK = /\[\^([^\s\]]{1,200})\]/y;

/**
 * Replaces the plug-in's rule, which searches to the paragraph's end for each "[^". The plug-in keeps the labels in
 * `env`.
 */
function footnoteMarkRule(state: StateInline, isSilent: boolean): boolean {
  const { footnotes } = state.env;
  if (state.src[state.pos] !== "[" || !isRecord(footnotes) || !isRecord(footnotes.refs)) return false;
  FOOTNOTE_MARK.lastIndex = state.pos;
  const [mark, label] = FOOTNOTE_MARK.exec(state.src) ?? [];
  if (!mark || state.pos + mark.length > state.posMax || !(`:${label}` in footnotes.refs)) return false;
  if (!isSilent) state.push("footnote_ref", "", 0).meta = { label };
  state.pos += mark.length;
  return true;
}

/** A link definition that has an address, or one that is used as a comment, such as `[//]: # (note)`. */
const REAL_DEFINITION = /^\[(?:comment|[/_]+)\]|\]:\s*(?:$|<|[a-z]+:|\S*(?:[/#@]|\w\.[a-z]{2}))/i;

/**
 * In CommonMark, "[Total]: 5,000" defines a link and prints nothing. So does "[Note]: " before an interpolated value,
 * whose marker is one word. If nothing uses the label, we treat such a line as text.
 */
function keepTextOutOfDefinitions(ruler: ParserBlock["ruler"]): void {
  // markdown-it has no way to get a rule by name, so we see which one goes missing when it is disabled.
  const rules = [...ruler.getRules("")];
  ruler.disable("reference");
  const libraryRule = rules.find((rule) => !ruler.getRules("").includes(rule));
  ruler.enable("reference");
  ruler.at("reference", (state, first, last, isSilent) => {
    const { src, env } = state;
    const start = (state.bMarks[first] ?? 0) + (state.tShift[first] ?? 0);
    if (src[start] !== "[") return false;
    const line = src.slice(start, state.eMarks[first]);
    const label =
      (hasValueMarkers(line) || !REAL_DEFINITION.test(line.slice(0, 2000))) &&
      /^\[[^\]]*\](?=:)/.exec(line)?.[0].toLowerCase();
    if (label) env.usedLabels ??= new Set(src.toLowerCase().match(/\[[^[\]]*\](?!:)/g));
    const isText = label && env.usedLabels instanceof Set && !env.usedLabels.has(label);
    return !isText && (libraryRule?.(state, first, last, isSilent) ?? false);
  });
}

function makeParser() {
  // Past `maxNesting`, markdown-it drops content silently. So it is set above our own limit, which is an error.
  const parser = new MarkdownIt({ html: true, linkify: true, maxNesting: MAX_NESTING + 2 });
  // convert/links.ts checks each link. A link that markdown-it refused would be printed as its Markdown source.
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
  // linkify's patterns take 30 ms to compile and are slow to run, so a cheap test comes first.
  const mayHaveLink = parser.linkify.test.bind(parser.linkify);
  parser.linkify.test = (text) => /@|www\.|(?<!\]\(https?):\/\//i.test(text) && mayHaveLink(text);
  parser.inline.ruler.at("text", plainTextRule);
  parser.use(footnotes).disable(["footnote_tail", "footnote_inline", "text_join"]);
  parser.inline.ruler.at("footnote_ref", footnoteMarkRule);
  keepTextOutOfDefinitions(parser.block.ruler);
  parser.core.ruler.after("block", "extra_cells", keepExtraCells);
  parser.inline.ruler.after("escape", "formula", formulaRule);
  parser.inline.ruler.after("link", "citation", citationRule);
  parser.block.ruler.before("table", "formula", formulaBlockRule, {
    alt: ["paragraph", "reference", "blockquote", "list"],
  });
  return parser;
}

export const markdownParser = once(makeParser);
export const cjkMarkdownParser = once(() => makeParser().use(cjkRules));
