// The Typst that files of RenderCV 2 hold, such as #underline[…] and #link("…")[…]. No code is run: a call is read only
// for its name, a few of its arguments, and its body.

import { type RichTextStyle, richTextOf, urlOf } from "../rich-text.js";
import { type CommandReader, colorStyle } from "./command.js";
import { symbolOf } from "./latex.js";

const STYLES = new Map<string, RichTextStyle>([
  ["strong", { bold: true }],
  ["emph", { italic: true }],
  ["underline", { underline: true }],
  ["strike", { strike: true }],
  ["smallcaps", { smallCaps: true }],
  ["super", { baseline: "super" }],
  ["sub", { baseline: "sub" }],
  ["raw", { code: true }],
  ["box", {}],
  ["block", {}],
  ["par", {}],
]);

/** Functions for space and breaks, with what they print. The design decides spaces. */
const LAYOUT_FUNCTIONS = new Map(
  Object.entries({ linebreak: "\n", parbreak: "\n", h: " ", v: "", pagebreak: "", colbreak: "", hide: "" }),
);

const NAME = /#([a-z][a-z-]{0,30})(?=[[(])/y;
const SYMBOL = /#sym\.([a-zA-Z]+(?:\.[a-z]+)*);?/y;
const MAX_ARGUMENTS_LENGTH = 2000;

/** The style of #text(…). Its size and font are the design's. */
function textStyle(args: string): RichTextStyle {
  const [, hex, color] = /(?:^|fill:)\s*(?:rgb\("#?(\w+)"\)|(rgb\([^()]*\)|[a-z]+(?=\s*(?:,|$))))/.exec(args) ?? [];
  return {
    ...((hex ?? color) !== undefined && colorStyle(color ?? `#${hex}`, "#text")),
    bold: /weight:\s*("(semi|extra)?bold"|"black"|[6-9]00)/.test(args),
    italic: /style:\s*"(italic|oblique)"/.test(args),
  };
}

export const readTypst: CommandReader = (source, at) => {
  const [symbolCall, symbolName] = source.match(SYMBOL, at) ?? [];
  const symbol = symbolName && symbolOf(symbolName);
  if (symbolCall && symbol) return { end: at + symbolCall.length, runs: richTextOf(symbol) };

  const [start, name] = source.match(NAME, at) ?? [];
  if (!start || !name) return undefined;
  const afterName = at + start.length;
  const argsEnd = source.closingOf("(", afterName);
  if (argsEnd !== undefined && argsEnd - afterName > MAX_ARGUMENTS_LENGTH) return undefined;
  const args = argsEnd === undefined ? "" : source.text.slice(afterName + 1, argsEnd);
  const afterArgs = argsEnd === undefined ? afterName : argsEnd + 1;
  const bodyEnd = source.closingOf("[", afterArgs);
  const end = bodyEnd === undefined ? afterArgs : bodyEnd + 1;
  if (end === afterName) return undefined;
  const layoutText = LAYOUT_FUNCTIONS.get(name);
  if (layoutText !== undefined)
    return { end: layoutText && source.text[end] === " " ? end + 1 : end, runs: richTextOf(layoutText) };

  const [, string] = /(?:^|,)\s*"([^"]*)"\s*(?:,|$)/.exec(args) ?? [];
  const style = name === "link" ? { url: urlOf(string) } : name === "text" ? textStyle(args) : STYLES.get(name);
  if (bodyEnd !== undefined)
    return { end, body: [afterArgs + 1, bodyEnd], style: style ?? { ignoredCommand: `#${name}` } };
  // The body may also be the last argument, as in #strong("a") and #strong([a]).
  const inner = args.indexOf("[") + afterName + 1;
  if (style && source.closingOf("[", inner) === end - 2) return { end, body: [inner + 1, end - 2], style };
  return style && string !== undefined ? { end, runs: richTextOf(string, style) } : undefined;
};
