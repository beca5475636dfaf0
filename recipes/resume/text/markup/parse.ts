// Reads the markup in a value: Markdown's emphasis, code and links, and the LaTeX, Typst and HTML that real files hold.

import type MarkdownIt from "markdown-it";
import { type RichText, type RichTextRun, type RichTextStyle, richTextOf, runOf, urlOf } from "../rich-text.js";
import { type CommandReader, type MarkupCommand, MarkupSource } from "./command.js";
import { htmlBlocksToLines, readHtml } from "./html.js";
import { readFormula, readLatex } from "./latex.js";
import { readTypst } from "./typst.js";

type Parser = InstanceType<typeof MarkdownIt>;
type InlineState = Parameters<Parser["inline"]["tokenize"]>[0];

const DASHES = /(?<=\s)--(?=\s)|(?<=\d)--(?=\d)|(?<=[^-])---(?=[^-])/y;
const QUOTED = /``(?=\S)[^`]{1,300}?''(?![^`]{0,300}``(?!\w))/y;

/** LaTeX and Typst both make dashes of "--" and "---". An option such as --help keeps its hyphens. */
const readDashes: CommandReader = (source, at) => {
  const [dashes] = source.match(DASHES, at) ?? [];
  return dashes ? { end: at + dashes.length, runs: richTextOf(dashes === "--" ? "–" : "—") } : undefined;
};

/** LaTeX's ``quotes''. */
const readQuotes: CommandReader = (source, at) => {
  const [quoted] = source.match(QUOTED, at) ?? [];
  return quoted ? { end: at + quoted.length, runs: parseMarkup(`“${quoted.slice(2, -2)}”`) } : undefined;
};

/** The readers, by the character that their commands start with. */
const READERS = new Map(
  Object.entries({
    "\\": readLatex,
    "{": readLatex,
    $: readFormula,
    "#": readTypst,
    "<": readHtml,
    "-": readDashes,
    "`": readQuotes,
  }),
);

/** The parser drops text that is nested deeper than it allows, so a command that deep is left as it was typed. */
const MAX_NESTING = 12;

const sources = new WeakMap<InlineState, MarkupSource>();
const commandsByToken = new WeakMap<object, MarkupCommand>();

function commandRule(state: InlineState, isSilent: boolean): boolean {
  const read = READERS.get(state.src.charAt(state.pos));
  if (!read || state.level > MAX_NESTING) return false;
  const source = sources.get(state) ?? new MarkupSource(state.src);
  sources.set(state, source);
  const command = read(source, state.pos);
  const { posMax } = state;
  if (!command || command.end > posMax) return false;
  if (!isSilent) commandsByToken.set(state.push("command", "", command.body ? 1 : 0), command);
  if (!isSilent && command.body) {
    [state.pos, state.posMax] = command.body;
    state.md.inline.tokenize(state);
    state.push("command", "", -1);
  }
  [state.pos, state.posMax] = [command.end, posMax];
  return true;
}

const CJK = /[\u3000-\u9fff\uac00-\ud7a3\uff00-\uffef]/;
const parsers = new Map<boolean, Parser>();

/** In CommonMark, "**注意：**本文" is not bold. The plug-in that mends this is loaded only for such scripts. */
function makeParser(isCjk: boolean): Parser {
  const markdownIt: Parser = new (require("#lazy/markdown").MarkdownIt)("zero");
  if (isCjk) markdownIt.use(require("#lazy/markdown-cjk").default);
  // URLs are escaped later, and a URL in a template still has placeholders.
  markdownIt.normalizeLink = (url) => url;
  markdownIt.inline.ruler.after("text", "command", commandRule);
  return markdownIt.enable(["escape", "backticks", "emphasis", "link", "autolink", "entity"]);
}

const MAY_HAVE_MARKUP = /[*_`[\\<]|--|\$[^$]*\$|#[a-z]|&#?\w+;/;

/** `resolve` makes a Markdown link's target from what was typed. */
export function parseMarkup(value: string | null | undefined, resolve: typeof urlOf = urlOf): RichText {
  if (!value || !MAY_HAVE_MARKUP.test(value)) return richTextOf(value);
  const isCjk = CJK.test(value);
  const parser = parsers.get(isCjk) ?? makeParser(isCjk);
  parsers.set(isCjk, parser);
  // A link with no valid target stays as it was typed, and so does a product such as 2*3*4.
  parser.validateLink = (target) => resolve(target) !== undefined;
  const lines = htmlBlocksToLines(value);
  const source = lines.includes("`") ? lines : lines.replace(/(?<=\d)\*(?=\d)/g, "\\*");
  const runs: RichTextRun[] = [];
  const styles: RichTextStyle[] = [];
  for (const token of parser.parseInline(source, {})[0]?.children ?? []) {
    const { type, nesting, content: text } = token;
    const command = commandsByToken.get(token);
    const style = styles.at(-1);
    if (nesting < 0) styles.pop();
    else if (nesting > 0) {
      const url = type === "link_open" ? resolve(String(token.attrGet("href"))) : undefined;
      styles.push(
        runOf("", command?.style ?? { bold: type === "strong_open", italic: type === "em_open", url }, style),
      );
    } else
      for (const run of command?.runs ?? richTextOf(text, { code: type === "code_inline" }))
        runs.push(runOf(run.text, run, style));
  }
  return runs;
}
