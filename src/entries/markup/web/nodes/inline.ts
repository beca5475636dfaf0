// Turns a block container's content into nodes that stand one below the other.
//
// Each run of text and inline elements becomes a paragraph. A block inside an inline element ends the paragraph, and the
// element goes on in the next one. A float or a positioned box inside a run goes before that run's paragraph.

import { block, text } from "octavo";
import { isInline } from "../../../../document/content.js";
import { depthAbove } from "../../../../document/nesting.js";
import { BRAND, type FlowNode, type InlineBoxNode, type InlineItem } from "../../../../document/nodes.js";
import { makeSpan } from "../../../../document/text.js";
import type { StyleChange } from "../../../../document/text-style.js";
import { convertFormula, readEditorFormula } from "../../convert/extensions.js";
import { InlineText, type TextProcessing } from "../../convert/inline-text.js";
import { resolveLink } from "../../convert/links.js";
import { type ConvertedItem, isPendingId } from "../../convert/stack.js";
import { perStyle, type WebStyle } from "../style.js";
import { displayOf, isOutOfFlow, isStyledElement, type StyledChild, type StyledElement } from "../styled-element.js";
import { isReplaced, listVisibleContent } from "../styled-tree.js";
import { borderOf, paddingOf } from "./box.js";
import type { WebConversion } from "./conversion.js";
import { backgroundColorOf, radiusOf } from "./paint.js";
import { paragraphStyleOf, spanStyleOf } from "./text-style.js";

const processingOf = perStyle(
  ({ whiteSpace, textTransform }): TextProcessing => ({
    preservedWhiteSpace: whiteSpace === "pre-line" ? "lines" : /normal|nowrap/.test(whiteSpace) ? "none" : "all",
    textTransform,
  }),
);

const inlineStyleOf = perStyle((style): StyleChange => {
  const [background, border, stated] = [backgroundColorOf(style), borderOf(style), paddingOf(style)];
  if (!background && !border && !stated) return spanStyleOf(style);
  const side = (length: unknown) => (typeof length === "number" ? length : 0);
  const { top, right, bottom, left } = stated ?? {};
  const padding = { top: side(top), right: side(right), bottom: side(bottom), left: side(left) };
  return { ...spanStyleOf(style), spanBox: { background, border, padding, radius: radiusOf(style) } };
});

/** The target of a link. A link with nothing to show has none, or its address would be in the file all the same. */
export function linkOf(styled: StyledElement, conversion: WebConversion): string | undefined {
  const { element } = styled;
  if (element.name !== "a" || element.attributes.href === undefined) return undefined;
  const [firstVisible] = listVisibleContent(styled);
  return firstVisible && resolveLink(element.attributes.href, element, conversion);
}

/** An inline element whose end has not come yet, with what it holds in the current paragraph. */
interface OpenSpan {
  readonly style: WebStyle;
  readonly link: string | undefined;
  items: InlineItem[];
}

/** A node that the caller interpolated follows Octavo's own rules, as it would anywhere else. */
const OWN_CONVENTIONS = { text: { conventions: "default" } } as const;

class FlowBuilder {
  readonly blocks: FlowNode[] = [];
  private readonly inlineText: InlineText;
  private readonly paragraph: OpenSpan;
  private readonly spans: OpenSpan[] = [];
  private hasContent = false;

  constructor(
    style: WebStyle,
    private readonly conversion: WebConversion,
  ) {
    this.inlineText = new InlineText(conversion.values);
    this.paragraph = { style, link: undefined, items: [] };
  }

  private get current(): OpenSpan {
    return this.spans.at(-1) ?? this.paragraph;
  }

  private closeSpan(span: OpenSpan, parent: OpenSpan): void {
    if (span.items.length > 0) parent.items.push(makeSpan(span.items, inlineStyleOf(span.style), span.link));
    span.items = [];
  }

  endParagraph(): void {
    const { spans, paragraph } = this;
    for (const [index, span] of [...spans.entries()].reverse()) this.closeSpan(span, spans[index - 1] ?? paragraph);
    const { items } = paragraph;
    // A paragraph of one string takes the engine's fast path.
    const content = items.every((item) => typeof item === "string") ? items.join("") : items;
    if (this.hasContent)
      this.blocks.push(this.conversion.withPendingIds({ ...text(content), style: paragraphStyleOf(paragraph.style) }));
    paragraph.items = [];
    this.hasContent = false;
    this.inlineText.startLine();
  }

  private addItems(items: readonly ConvertedItem[]): void {
    for (const item of items) {
      if (isPendingId(item)) continue;
      if (typeof item === "string" || isInline(item)) this.current.items.push(item);
      else if (item.kind === "picture") this.current.items.push(inlineBoxOf(block(item, OWN_CONVENTIONS)));
      else {
        this.endParagraph();
        this.blocks.push(block(item, OWN_CONVENTIONS));
        continue;
      }
      this.hasContent = true;
    }
  }

  private addElement(styled: StyledElement): void {
    const { conversion, inlineText } = this;
    const { element, style, children } = styled;
    const display = displayOf(style);
    const formula = readEditorFormula(element);
    if (formula?.kind === "formula") {
      for (const item of convertFormula(formula, element, conversion)) this.addChild(item, style);
    } else if (element.name === "br") {
      this.addItems(["\n"]);
      inlineText.startLine();
    } else if (element.name === "wbr") this.current.items.push("\u200b");
    else if (display === "contents" || (display === "inline" && !isReplaced(element))) {
      conversion.addPendingId(styled);
      const span = { style, link: linkOf(styled, conversion), items: [] };
      this.spans.push(span);
      this.addChildren(children, style);
      this.spans.pop();
      this.closeSpan(span, this.current);
    } else if (display.startsWith("inline")) this.addChild(inlineBoxOf(conversion.nodeOf(styled)), style);
    else {
      if (!isOutOfFlow(style)) this.endParagraph();
      const node = conversion.nodeOf(styled);
      const link = this.spans.findLast((span) => span.link)?.link;
      this.blocks.push(link && !node.box.link ? { ...node, box: { ...node.box, link } } : node);
    }
  }

  private addChild(child: ConvertedItem, style: WebStyle): void {
    const items: ConvertedItem[] = [];
    if (typeof child === "string") this.inlineText.addText(child, processingOf(style), items);
    else this.inlineText.addItem(child, processingOf(style), items);
    this.addItems(items);
  }

  addChildren(children: readonly StyledChild[], style: WebStyle): void {
    for (const child of children) {
      if (isStyledElement(child)) this.addElement(child);
      else this.addChild(child, style);
    }
  }
}

function inlineBoxOf(node: FlowNode): InlineBoxNode {
  return { brand: BRAND, kind: "inlineBox", depth: depthAbove(node.depth, "content"), node, drop: 0, index: 0 };
}

export function blocksIn({ style, children }: StyledElement, conversion: WebConversion): FlowNode[] {
  const builder = new FlowBuilder(style, conversion);
  builder.addChildren(children, style);
  builder.endParagraph();
  return builder.blocks;
}
