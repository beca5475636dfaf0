// A vertical `writing-mode`, for a short label. The box stays as it is, and its content is one block that is turned on its side.
// So the lines of "vertical-lr" follow each other from right to left, as those of "vertical-rl" do, and that is reported.

import type { BoxSettings } from "../../../../document/box.js";
import { flowNodeBase } from "../../../../document/box.js";
import { childrenOf } from "../../../../document/content.js";
import { keywordWidth } from "../../../../document/length.js";
import type { FlowItem, FlowNode } from "../../../../document/nodes.js";
import { displayOf, isStyledElement, type StyledElement } from "../styled-element.js";
import { listVisibleContent } from "../styled-tree.js";
import { borderOf } from "./box.js";
import type { WebConversion } from "./conversion.js";

/** What is turned cannot split, so longer text stays level. */
const MAX_LABEL_LENGTH = 200;
/** Chinese, Japanese and Korean, whose characters stay upright in a vertical line. */
const UPRIGHT = /[\u1100-\u11ff\u2e80-\u9fff\uac00-\ud7af\uf900-\ufaff\uff00-\uffef]/;

function isLabel(styled: StyledElement): boolean {
  let text = "";
  for (const [, part] of listVisibleContent(styled)) {
    text += part.trim();
    if (text.length > MAX_LABEL_LENGTH) return false;
  }
  return !UPRIGHT.test(text);
}

/** The length of its lines, if the box states a height. */
function lineLengthOf({ style }: StyledElement): number | undefined {
  const { height, boxSizing, paddingTop, paddingBottom } = style;
  if (typeof height !== "number") return undefined;
  const border = borderOf(style);
  const insets = [paddingTop, paddingBottom, border?.top.width, border?.bottom.width];
  const taken = insets.reduce((sum: number, each) => sum + (typeof each === "number" ? each : 0), 0);
  return Math.max(1, boxSizing === "border-box" ? height - taken : height);
}

const hasBreak = ({ element, style, children }: StyledElement, wraps: boolean): boolean =>
  element.name === "br" ||
  children.some((child) => {
    if (typeof child !== "string") return isStyledElement(child) && hasBreak(child, wraps);
    if (style.whiteSpaceCollapse !== "collapse" && child.includes("\n")) return true;
    return wraps && style.textWrapMode === "wrap" && /\s/.test(child.trim());
  });

function mayHaveSeveralLines(styled: StyledElement, blocks: readonly FlowNode[]): boolean {
  const countOf = (node: FlowItem): number =>
    typeof node === "object" && node.kind === "block"
      ? node.children.reduce((sum, each) => sum + countOf(each.node), 0)
      : 1;
  return (
    blocks.reduce((sum, each) => sum + countOf(each), 0) > 1 || hasBreak(styled, lineLengthOf(styled) !== undefined)
  );
}

/** The blocks of an element's content, turned if its `writing-mode` asks for that. */
export function turnedIfVertical(styled: StyledElement, blocks: FlowNode[], { cascade }: WebConversion): FlowNode[] {
  const { style, element } = styled;
  const declaration = style.writingMode === "horizontal-tb" ? undefined : style.declared.get("writingMode");
  if (!declaration || blocks.length === 0) return blocks;
  if (!isLabel(styled)) {
    cascade.reportUndrawn(declaration, element);
    return blocks;
  }
  if (style.writingMode === "vertical-lr" && mayHaveSeveralLines(styled, blocks))
    cascade.reportUndrawn(declaration, element);
  const rotate = style.writingMode === "sideways-lr" ? 90 : -90;
  const settings = { rotate, width: lineLengthOf(styled), overflow: "visible", align: "left" } as const;
  return [{ ...flowNodeBase(childrenOf("content", blocks), settings), style: undefined, kind: "block", gap: 0 }];
}

/** A vertical box is as wide as its lines. A flex, a grid or a table keeps its direction, and that is reported. */
export function verticalSettingsOf(styled: StyledElement, { cascade }: WebConversion): BoxSettings | undefined {
  const { style, element, children } = styled;
  const declaration = style.writingMode === "horizontal-tb" ? undefined : style.declared.get("writingMode");
  if (!declaration) return undefined;
  const arrangesItems = /(?:flex|grid|table)$/.test(displayOf(style)) && children.some(isStyledElement);
  if (arrangesItems) cascade.reportUndrawn(declaration, element);
  return style.width === "auto" && !displayOf(style).startsWith("inline") && !arrangesItems && isLabel(styled)
    ? { width: keywordWidth("fit-content") }
    : undefined;
}
