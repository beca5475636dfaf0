// The LaTeX that files of RenderCV 1 hold, such as \textbf{…}, and the formulas of every version. A file does not say
// which version it is for, so only what can hardly be plain text is read: "C:\dir" and "$5 or $6" print as typed.

import { parseLatex, unescapeUrl } from "../../../shared/latex/parse.js";
import { type RichText, type RichTextStyle, richTextOf, runOf, urlOf } from "../rich-text.js";
import { type CommandReader, colorStyle, type MarkupCommand, type MarkupSource } from "./command.js";

const byName = <Value>(rows: readonly (readonly [names: string, value: Value])[]) =>
  new Map(rows.flatMap(([names, value]) => names.split(" ").map((name) => [name, value] as const)));

const ARGUMENT_STYLES = byName<RichTextStyle>([
  ["textbf", { bold: true }],
  ["textit emph textsl", { italic: true }],
  ["texttt", { code: true }],
  ["underline uline ul", { underline: true }],
  ["sout st", { strike: true }],
  ["textsc", { smallCaps: true }],
  ["textsuperscript", { baseline: "super" }],
  ["textsubscript", { baseline: "sub" }],
  ["textnormal textrm textsf textup textmd text mbox hbox", {}],
]);

/** These style the rest of their group, as in {\bf bold}. */
const GROUP_STYLES = byName<RichTextStyle>([
  ["bf bfseries", { bold: true }],
  ["it em itshape", { italic: true }],
  ["tt ttfamily", { code: true }],
  ["sc scshape", { smallCaps: true }],
]);

/** Commands for size, space and breaks, with what they print. The design decides sizes and spaces. */
const LAYOUT_COMMANDS = byName([
  ["newline linebreak par", "\n"],
  ["hfill quad qquad enspace hspace", " "],
  ["vspace phantom hphantom vphantom newpage pagebreak clearpage noindent centering smallskip medskip bigskip", ""],
  ["tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge", ""],
]);

const COMMAND = /\\([a-zA-Z]+)\*?/y;
const GROUP_START = /\{\\([a-zA-Z]+) /y;
/** With no braces, an accent must follow a letter, and not as an escaped apostrophe does in it\'s and l\'eau. */
const LETTER_WITH_ACCENT =
  /\{\\["'`^~][a-z]\}|\\["'`^~=.uvHck]\{\\?[a-z]?\}|(?<=[a-z])(?:\\["`^~][aeioun]|(?<!\b[djl]|\bqu)\\'[aeiou])/iy;
/** Any other symbol's name, such as \pi, is read only before "{}" or in a formula. */
const TEXT_SYMBOL = /^(text[a-z]+|(La|Bib)?TeXe?|l?dots|copyright|euro|pounds|ss)$/;

/** Names that LaTeX has and `parseLatex` lacks, and Typst's names and shorthands. */
const MATH_SYMBOLS = byName(
  Object.entries({
    vert: "|",
    bullet: "•",
    diamond: "⋄",
    "Rightarrow => arrow.r.double": "⇒",
    "-> arrow arrow.r": "→",
    "<- arrow.l": "←",
    "<-> arrow.l.r": "↔",
    "uparrow arrow.t": "↑",
    "downarrow arrow.b": "↓",
    "<= lt.eq": "≤",
    ">= gt.eq": "≥",
    "!= eq.not": "≠",
    "plus.minus": "±",
    "dot dot.c dot.op": "·",
    "tilde tilde.op": "~",
    dagger: "†",
    degree: "°",
    infinity: "∞",
    in: "∈",
    nabla: "∇",
    "dash.en": "–",
    "dash.em": "—",
  }),
);

function latexRuns(latex: string): { runs: RichText; isKnown: boolean } {
  let isKnown = true;
  const runs = parseLatex(latex, () => (isKnown = false)).map(({ text, style }) =>
    runOf(text, { bold: style.weight === "bold", italic: style.style === "italic", baseline: style.baseline }),
  );
  return { runs, isKnown };
}

/** The symbol of a name such as "alpha" or "arrow.r". */
export function symbolOf(name: string): string | undefined {
  const { runs, isKnown } = latexRuns(`\\${name}`);
  return MATH_SYMBOLS.get(name) ?? (isKnown && name.length > 1 && !name.includes(".") ? runs[0]?.text : undefined);
}

const bracketed = (term: string) => (/^\\?[\w.]+$/.test(term) ? term : `(${term})`);

/** Sets a formula of LaTeX or Typst as a line of text. Undefined if it has a command that we do not know. */
function formulaRuns(formula: string): RichText | undefined {
  const isTypst = !/[\\{]/.test(formula);
  const asLatex = isTypst
    ? formula
        .replace(/([_^])\(([^()]*)\)/g, "$1{$2}")
        .replace(/([_^])(\d+|[a-z]+|"[^"]*")/gi, "$1{$2}")
        .replace(/"([^"]*)"|<->|[-=]>|<-|[<>!]=|[a-z]{2,}(?:\.[a-z]+)*/gi, (name, quoted) => {
          return quoted ?? symbolOf(name) ?? name;
        })
    : formula
        .replace(/\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}/g, (_, above, below) => `${bracketed(above)}/${bracketed(below)}`)
        .replace(/\\sqrt\{([^{}]*)\}/g, (_, term) => `√${bracketed(term)}`)
        .replace(/\^\\circ\b|\^\{\\circ\}/g, "°")
        .replace(/\\([a-z]+)/gi, (command, name) => MATH_SYMBOLS.get(name) ?? command);
  const { runs, isKnown } = latexRuns(`$${asLatex.replace(/\s+/g, " ").trim()}$`);
  return isKnown && runs.length > 0 ? runs : undefined;
}

const DOUBLE_DOLLARS = /(?<!\$)\$\$((?:\\.|[^$\\]){1,500})\$\$(?!\$)/y;
/** Between single dollars there must be a command, a power, an index, or something as short as "|" or "O(n)". */
const SINGLE_DOLLARS = [
  /\$((?=[^$]{0,200}\\[a-zA-Z]{2})(?![\d.,]+[kKMB+]* [a-z]{2}|\d[^$]{0,200}(?: \$|\$\d))(?:\\.|[^$\\]){1,200})\$/y,
  /\$((?=[^$\s]{0,20}(?:\^|_[{\d]))[^$]{1,40}(?<! ))\$(?!\d)/y,
  /\$([|<>+=~-][\d.]*)\$/y,
  /(?<!\w)\$([a-zA-Z](?:[(_=<>][^$]{0,20}[\w)])?)\$(?!\w)/y,
];

export const readFormula: CommandReader = (source, at) => {
  for (const pattern of [DOUBLE_DOLLARS, ...SINGLE_DOLLARS]) {
    const [whole, formula] = source.match(pattern, at) ?? [];
    // "$$ on hosting (AWS) and $$" is about money: it has spaces at both ends, and nothing that only a formula has.
    const runs = formula && !/^[ ,.][^\\^_=<>]* $/.test(formula) && formulaRuns(formula);
    if (whole && runs) return { end: at + whole.length, runs };
  }
  return undefined;
};

function readCommandWithArgument(source: MarkupSource, name: string, open: number, close: number): MarkupCommand {
  const argument = () => source.text.slice(open + 1, close);
  const secondClose = source.closingOf("{", close + 1);
  if (secondClose !== undefined && /^(href|hrefWithoutArrow|textcolor)$/.test(name)) {
    const style =
      name === "textcolor" ? colorStyle(argument(), "\\textcolor") : { url: urlOf(unescapeUrl(argument())) };
    return { end: secondClose + 1, body: [close + 2, secondClose], style };
  }
  const end = close + 1;
  if (name === "url")
    return { end, runs: richTextOf(unescapeUrl(argument()), { url: urlOf(unescapeUrl(argument())) }) };
  if (name === "ensuremath") return { end, runs: formulaRuns(argument()) ?? richTextOf(argument()) };
  if (/space$|phantom$/.test(name)) return { end, runs: richTextOf(LAYOUT_COMMANDS.get(name)) };
  return { end, body: [open + 1, close], style: ARGUMENT_STYLES.get(name) ?? { ignoredCommand: `\\${name}` } };
}

const LINE_BREAK = /\\\\(?:\[[\d.]+\w\w\])?(?:\s+|$)/y;
const SPACE = /(?<=[\w.])\\[ ,;](?=[\w\\])/y;

/** The start of a Windows path, such as "C:\data" or "\\server\share", up to the place that is being read. */
const IN_PATH = /(?<=(?:\b[A-Za-z]:|(?<!\S)\\\\\w+)(?:\\[^\s\\{}]{1,60}){0,20})\\\w+(?![\w{])/y;

/** Reads what starts with "\" or "{". Markdown's own rule reads escapes such as "\%". */
export const readLatex: CommandReader = (source, at) => {
  if (source.match(IN_PATH, at)) return undefined;
  const [letter] = source.match(LETTER_WITH_ACCENT, at) ?? [];
  if (letter) return { end: at + letter.length, runs: latexRuns(letter).runs };
  const [groupStart, groupCommand = ""] = source.match(GROUP_START, at) ?? [];
  const groupStyle = GROUP_STYLES.get(groupCommand) ?? (LAYOUT_COMMANDS.get(groupCommand) === "" ? {} : undefined);
  const groupClose = groupStyle && source.closingOf("{", at);
  if (groupStart && groupClose)
    return { end: groupClose + 1, body: [at + groupStart.length, groupClose], style: groupStyle };
  const [gap] = source.match(LINE_BREAK, at) ?? source.match(SPACE, at) ?? [];
  if (gap) return { end: at + gap.length, runs: richTextOf(gap[1] === "\\" ? "\n" : " ") };

  const [command, name] = source.match(COMMAND, at) ?? [];
  if (!command || !name) return undefined;
  const after = at + command.length;
  const close = source.closingOf("{", after);
  const isEmptyGroup = close === after + 1;
  if (close !== undefined && (!isEmptyGroup || ARGUMENT_STYLES.has(name)))
    return readCommandWithArgument(source, name, after, close);
  const end = isEmptyGroup ? after + 2 : at + 1 + name.length;
  const layoutText = LAYOUT_COMMANDS.get(name);
  if (layoutText !== undefined) return { end: source.text[end] === " " ? end + 1 : end, runs: richTextOf(layoutText) };
  const symbol = isEmptyGroup || TEXT_SYMBOL.test(name) ? symbolOf(name) : undefined;
  return symbol ? { end, runs: richTextOf(symbol) } : undefined;
};
