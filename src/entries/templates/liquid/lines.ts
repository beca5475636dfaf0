// In Markdown a blank line ends a table or loosens a list. So a line that holds only tags leaves no line behind.
import { type TopLevelToken, TypeGuards } from "liquidjs";

const LONGEST = 2000;
const ONLY_TAGS = /^[ \t]*(?:\{%(?:(?!%\}).)*%\}[ \t]*)*$/;

export function dropTagLines(tokens: readonly TopLevelToken[], source: string): void {
  tokens.forEach((token, index) => {
    if (!TypeGuards.isTagToken(token) || token.name === "echo" || token.name === "cycle") return;
    const before =
      source
        .slice(Math.max(0, token.begin - LONGEST), token.begin)
        .split("\n")
        .at(-1) ?? "";
    const [after = ""] = source.slice(token.end, token.end + LONGEST).split("\n", 1);
    if (!ONLY_TAGS.test(before) || !ONLY_TAGS.test(after) || /\{%-?\s*(?:echo|cycle)\b/.test(before + after)) return;
    const [previous, next] = [tokens[index - 1], tokens[index + 1]];
    if (previous && TypeGuards.isHTMLToken(previous))
      previous.trimRight = Math.max(previous.trimRight, Math.min(before.length, previous.end - previous.begin));
    if (next && TypeGuards.isHTMLToken(next))
      next.trimLeft = Math.max(next.trimLeft, Math.min(after.length + 1, next.end - next.begin));
  });
}
