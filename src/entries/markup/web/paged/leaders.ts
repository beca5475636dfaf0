// Turns each line that has a `leader()` into the node that a table of contents uses for its lines.

import { flowNodeBase } from "../../../../document/box.js";
import { childrenOf } from "../../../../document/content.js";
import type { FlowNode, LeaderNode } from "../../../../document/nodes.js";
import { parseCssString, parseFunction } from "../../style/generated-content.js";
import { standInFor } from "../generated.js";
import { hidesText } from "../hiding.js";
import type { WebConversion } from "../nodes/conversion.js";
import { anonymousStyle } from "../style.js";
import { displayOf, isOutOfFlow, isStyledElement, type StyledChild, type StyledElement } from "../styled-element.js";

export const isLeader = ({ lateItem }: StyledElement): boolean => /^leader\(/i.test(lateItem ?? "");

export const isInlineSpan = ({ style }: StyledElement): boolean => /^(?:inline|contents)$/.test(displayOf(style));

const endsLine = ({ element, style }: StyledElement) =>
  element.name === "br" || !(isOutOfFlow(style) || /^(?:inline|contents)/.test(displayOf(style)));

/** Inline content, and the leader, line break or block that follows it. */
interface InlineRun {
  readonly content: StyledChild[];
  end?: StyledElement | undefined;
}

/** Cuts inline content into runs. An inline element that is cut has a copy in each run. */
function cutIntoRuns(children: readonly StyledChild[]): InlineRun[] {
  let run: InlineRun = { content: [] };
  const runs = [run];
  const endRun = (end: StyledElement) => {
    run.end = end;
    run = { content: [] };
    runs.push(run);
  };
  for (const child of children) {
    if (isStyledElement(child) && (isLeader(child) || endsLine(child))) endRun(child);
    else if (!isStyledElement(child) || !isInlineSpan(child) || child.children.length === 0) run.content.push(child);
    else
      for (const { content, end } of cutIntoRuns(child.children)) {
        if (content.length > 0) run.content.push({ ...child, children: content });
        if (end) endRun(end);
      }
  }
  return runs;
}

/** Leaders are drawn, and not set as text, so that they are not copied or read aloud. Undefined for "space". */
function patternOf({ lateItem = "", element }: StyledElement, { diagnostics }: WebConversion): LeaderNode["pattern"] {
  const text = parseCssString(parseFunction(lateItem)?.[1] ?? "").trim();
  if (text === "" || text === "space") return undefined;
  if (/^(?:solid|[_ ]+)$/.test(text)) return "solid";
  if (/^[-–— ]+$/.test(text)) return "dashed";
  if (!/^(?:dotted|[.·… ]+)$/.test(text))
    diagnostics.add(element, "warning", "unsupported_style", `The ${lateItem.slice(0, 40)} is drawn as dots.`);
  return "dotted";
}

function leaderLine(
  container: StyledElement,
  before: readonly StyledChild[],
  leader: StyledElement,
  after: readonly StyledChild[],
  conversion: WebConversion,
): StyledElement {
  /** The dots need a line of text at each end. */
  const blocksOf = (children: readonly StyledChild[]) => {
    const blocks = conversion.blocksIn({ ...container, children });
    const hasLine = blocks.at(-1)?.kind === "text";
    return hasLine ? blocks : [...blocks, ...conversion.blocksIn({ ...container, children: ["\u00a0"] })];
  };
  const makeNode = (): FlowNode => {
    const [title, rest] = [blocksOf(before), blocksOf(after)];
    const page = rest.pop();
    const base = flowNodeBase(childrenOf("content", [...rest, ...title]));
    if (page?.kind !== "text") return { ...base, kind: "block", gap: 0 };
    const pattern = patternOf(leader, conversion);
    return {
      ...base,
      kind: "leader",
      style: { size: page.style?.size, direction: container.style.direction },
      page: { ...page, style: { ...page.style, align: "end", indent: 0 } },
      dots: pattern && !hidesText(leader.style) ? leader.style.color : undefined,
      pattern: pattern ?? "dotted",
    };
  };
  const style = anonymousStyle(container.style, "block");
  return { element: standInFor(container.element, "div"), style, children: [...before, ...after], makeNode };
}

/** The children of a block container, with a block for each line that has a leader. */
export function withLeaderLines(container: StyledElement, conversion: WebConversion): StyledChild[] {
  const children: StyledChild[] = [];
  let before: StyledChild[] = [];
  let leader: StyledElement | undefined;
  for (const { content, end } of cutIntoRuns(container.children)) {
    if (end && isLeader(end)) {
      const message = "A line has several leaders. All but the last are printed as a space.";
      if (leader) conversion.diagnostics.add(leader.element, "warning", "unsupported_style", message);
      for (const child of leader ? [" ", ...content] : content) before.push(child);
      leader = end;
      continue;
    }
    for (const child of leader ? [leaderLine(container, before, leader, content, conversion)] : content)
      children.push(child);
    if (end && !(leader && end.element.name === "br")) children.push(end);
    [before, leader] = [[], undefined];
  }
  return children;
}
