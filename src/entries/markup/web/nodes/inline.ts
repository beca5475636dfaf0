// Turns a block container's content into nodes that stand one below the other.
//
// Each run of text and inline elements becomes a paragraph. A block inside an inline element ends the paragraph, and the
// element goes on in the next one. A float or a positioned box stays in the run if its place depends on the text before it.
// Otherwise it goes before the run's paragraph.

import { block } from "octavo";
import { isInline, makeText } from "../../../../document/content.js";
import type { FlowNode, InlineItem } from "../../../../document/nodes.js";
import { makeSpan } from "../../../../document/text.js";
import { convertFormula, readEditorFormula } from "../../convert/extensions.js";
import { InlineText } from "../../convert/inline-text.js";
import { resolveLink } from "../../convert/links.js";
import { type ConvertedItem, isPendingId } from "../../convert/stack.js";
import { validLanguageTag } from "../../language-tag.js";
import { hidesText } from "../hiding.js";
import { wouldShow } from "../properties/undrawn.js";
import { textColorOf, type WebStyle } from "../style.js";
import {
  displayOf,
  isOutOfFlow,
  isPositionedOutOfFlow,
  isStyledElement,
  type StyledElement,
} from "../styled-element.js";
import { isReplaced, listVisibleContent } from "../styled-tree.js";
import { bidiOverrideOf, END_OF_OVERRIDE, processingOf } from "./characters.js";
import type { WebConversion } from "./conversion.js";
import { emptyInlineStyleOf, hasWidthOfItsOwn, inlineBoxOf, inlineStyleOf, undrawnOnInline } from "./inline-style.js";
import { bulletOf } from "./marker.js";
import { inlineOpacityOf, laterParagraphStyleOf, paragraphStyleOf } from "./text-style.js";

/** The target of a link. A link with nothing to show has none, or its address would be in the file all the same. */
export function linkOf(styled: StyledElement, conversion: WebConversion): string | undefined {
  const { element } = styled;
  if (element.name !== "a" || element.attributes.href === undefined) return undefined;
  const [firstVisible] = listVisibleContent(styled);
  return firstVisible && resolveLink(element.attributes.href, element, conversion);
}

/** The part of an inline element that is in one paragraph. It becomes a span when the paragraph ends. */
interface SpanDraft {
  readonly kind: "draft";
  readonly style: WebStyle;
  readonly link: string | undefined;
  readonly lang: string | undefined;
  readonly items: DraftItem[];
}

type DraftItem = InlineItem | SpanDraft;

/** Joins neighbouring strings, since a paragraph of one string takes the engine's fast path. */
function finishItems(drafts: readonly DraftItem[], style: WebStyle): InlineItem[] {
  const items: InlineItem[] = [];
  for (const draft of drafts) {
    const item = typeof draft !== "string" && draft.kind === "draft" ? finishSpan(draft) : draft;
    if (typeof item === "string" && typeof items.at(-1) === "string") items.push(`${items.pop()}${item}`);
    else if (item) items.push(item);
  }
  const override = items.length > 0 && bidiOverrideOf(style);
  return override ? [override, ...items, END_OF_OVERRIDE] : items;
}

function finishSpan({ style, link, lang, items: drafts }: SpanDraft): InlineItem | undefined {
  const items = finishItems(drafts, style);
  const change = items.length > 0 ? inlineStyleOf(style) : emptyInlineStyleOf(style);
  return change && makeSpan(items, lang ? { ...change, lang } : change, link);
}

/** A node that the caller interpolated follows Octavo's own rules, as it would anywhere else. */
const OWN_CONVENTIONS = { text: { conventions: "default" } } as const;

const CLEARED_SIDES = {
  left: "left",
  right: "right",
  both: "both",
  "inline-start": "start",
  "inline-end": "end",
} as const;

/** The paragraph is broken into lines again for each float in it, so it ends after this many. */
const MAX_FLOATS_IN_PARAGRAPH = 16;

/** Text that draws nothing, such as the zero-width joiner that emails use as a spacer. */
const NOTHING_DRAWN = /^(?:[ \u200b-\u200f\u2060\ufeff]|\u034f)*$/;

class FlowBuilder {
  readonly blocks: FlowNode[] = [];
  private readonly inlineText: InlineText;
  private paragraphItems: DraftItem[] = [];
  /** The inline elements whose end has not come yet. */
  private spans: SpanDraft[] = [];
  private hasContent = false;
  /** What follows the paragraph's last line break. */
  private lastLine: "empty" | "undrawn" | "drawn" = "empty";
  /** The floats and positioned boxes that are in the paragraph. */
  private outOfLine: FlowNode[] = [];
  /** Whether a paragraph or a block in the flow has come before. */
  private hasFirstLine = false;
  /** Where the space is that the line ends in so far, if it is one that collapses. */
  private trailingSpace: { readonly items: DraftItem[]; readonly index: number; readonly wraps: boolean } | undefined;

  constructor(
    private readonly style: WebStyle,
    private readonly conversion: WebConversion,
  ) {
    this.inlineText = new InlineText(conversion.values);
  }

  private get items(): DraftItem[] {
    return this.spans.at(-1)?.items ?? this.paragraphItems;
  }

  private dropTrailingSpace(): void {
    const { items, index = 0 } = this.trailingSpace ?? {};
    const text = items?.[index];
    if (items && typeof text === "string") items[index] = text.slice(0, -1);
    this.trailingSpace = undefined;
  }

  private openSpan(span: SpanDraft): void {
    this.items.push(span);
    this.spans.push(span);
  }

  endParagraph(): void {
    const { spans, style } = this;
    this.dropTrailingSpace();
    // A last line that draws nothing takes room only if a line break ends it.
    if (this.lastLine === "undrawn") this.items.push("\n");
    this.lastLine = "empty";
    if (this.hasContent) {
      this.conversion.cascade.fonts.use(style.textOverflow === "ellipsis" ? "…" : "", style);
      const change = this.hasFirstLine ? laterParagraphStyleOf(style) : paragraphStyleOf(style);
      this.blocks.push(this.conversion.withPendingIds(makeText(finishItems(this.paragraphItems, style), change)));
      this.hasFirstLine = true;
    } else for (const node of this.outOfLine) this.blocks.push(node);
    this.outOfLine = [];
    this.paragraphItems = [];
    this.spans = [];
    for (const span of spans) this.openSpan({ ...span, items: [] });
    this.hasContent = false;
    this.inlineText.startLine();
  }

  private noteInLastLine(item: ConvertedItem): void {
    const start = typeof item === "string" ? item.lastIndexOf("\n") + 1 : 0;
    if (start > 0) this.lastLine = "empty";
    if (this.lastLine === "drawn") return;
    if (typeof item !== "string" || !NOTHING_DRAWN.test(item.slice(start))) this.lastLine = "drawn";
    else if (/[^ ]/.test(item.slice(start))) this.lastLine = "undrawn";
  }

  private addItems(items: readonly ConvertedItem[], wraps = true): void {
    for (const item of items) {
      if (isPendingId(item)) continue;
      if (typeof item === "string" && item.startsWith("\n")) this.dropTrailingSpace();
      this.trailingSpace = undefined;
      if (typeof item === "string" || isInline(item)) this.items.push(item);
      else if (item.kind === "picture") this.items.push(inlineBoxOf(block(item, OWN_CONVENTIONS)));
      else {
        this.endParagraph();
        this.blocks.push(block(item, OWN_CONVENTIONS));
        continue;
      }
      this.hasContent = true;
      this.noteInLastLine(item);
    }
    if (items.length > 0 && this.inlineText.lineEnd === "space")
      this.trailingSpace = { items: this.items, index: this.items.length - 1, wraps };
  }

  private addLineBreak({ clear }: WebStyle): void {
    this.inlineText.startLine();
    this.addItems(["\n"]);
    if (clear === "none") return;
    this.endParagraph();
    this.blocks.push(block([], { clear: CLEARED_SIDES[clear] }));
  }

  private addSpan(styled: StyledElement): void {
    const { conversion } = this;
    const { element, style } = styled;
    conversion.addPendingId(styled);
    reportUndrawnOnText(styled, conversion);
    for (const key of undrawnOnInline(style)) {
      const declaration = style.declared.get(key);
      if (declaration) conversion.cascade.reportUndrawn(declaration, element);
    }
    const [link, lang] = [linkOf(styled, conversion), languageOf(styled, conversion)];
    this.openSpan({ kind: "draft", style, link, lang, items: [] });
    // Each of its two edges makes a line, even if a block stands between them.
    this.hasContent ||= hasWidthOfItsOwn(style);
    this.addContentOf(styled);
    this.spans.pop();
    this.hasContent ||= hasWidthOfItsOwn(style);
  }

  /** The node of a box, faded by the inline elements that it is in. */
  private nodeOf(styled: StyledElement): FlowNode {
    const node = this.conversion.nodeOf(styled);
    const opacity = inlineOpacityOf(styled.style.parent);
    return opacity === 1 ? node : { ...node, box: { ...node.box, opacity: node.box.opacity * opacity } };
  }

  /** Whether the place of a float or a positioned box depends on the line that it is in. */
  private dependsOnLine(style: WebStyle): boolean {
    const { position, left, right, top, bottom } = style;
    if (!isPositionedOutOfFlow(style)) return this.hasContent && style.float !== "footnote";
    if (position === "absolute" && this.spans.some((span) => inlineStyleOf(span.style).offset)) return true;
    const hasNoSide = left === "auto" && right === "auto";
    return (
      (this.hasContent && top === "auto" && bottom === "auto") || (hasNoSide && style.display.startsWith("inline"))
    );
  }

  private addBlock(styled: StyledElement): void {
    const { style } = styled;
    const floats = style.float !== "none" && !isPositionedOutOfFlow(style);
    const followsBreak = this.hasContent && this.inlineText.lineEnd === "nothing";
    if (!isOutOfFlow(style) || (floats && (followsBreak || this.outOfLine.length >= MAX_FLOATS_IN_PARAGRAPH)))
      this.endParagraph();
    this.hasFirstLine ||= !isOutOfFlow(style);
    const unlinked = this.nodeOf(styled);
    const link = this.spans.findLast((span) => span.link)?.link;
    const node = link && !unlinked.box.link ? { ...unlinked, box: { ...unlinked.box, link } } : unlinked;
    if (isOutOfFlow(style) && this.dependsOnLine(style)) {
      this.items.push({ ...inlineBoxOf(node), startsLine: !style.display.startsWith("inline") });
      this.outOfLine.push(node);
    } else this.blocks.push(node);
  }

  private addElement(styled: StyledElement): void {
    const { element, style } = styled;
    const display = displayOf(style);
    const bullet = styled.pseudoElement === "marker" ? bulletOf(style) : undefined;
    if (bullet) {
      this.addItems([bullet]);
      this.inlineText.lineEnd = "space";
    } else if (element.name === "br") this.addLineBreak(style);
    else if (element.name === "wbr") this.items.push("\u200b");
    else if (display === "contents" || (display === "inline" && !isReplaced(element))) this.addSpan(styled);
    else if (display.startsWith("inline")) {
      const keepsBaseline = style.overflowY === "clip" || style.overflowY === "visible" || element.name === "button";
      this.addChild({ ...inlineBoxOf(this.nodeOf(styled), style.verticalAlign), keepsBaseline }, style);
    } else this.addBlock(styled);
  }

  private addChild(child: ConvertedItem, style: WebStyle): void {
    const items: ConvertedItem[] = [];
    const wraps = style.textWrapMode === "wrap";
    // Of two spaces that collapse, the one at which the line may wrap is kept.
    if (wraps && this.trailingSpace?.wraps === false && typeof child === "string" && /^[ \t\n]/.test(child)) {
      this.dropTrailingSpace();
      this.inlineText.lineEnd = "word";
    }
    if (typeof child === "string") this.inlineText.addText(child, processingOf(style), items);
    else this.inlineText.addItem(child, processingOf(style), items);
    // A node may be a page number.
    for (const item of items) this.conversion.cascade.fonts.use(typeof item === "string" ? item : "0123456789", style);
    this.addItems(items, wraps);
  }

  addContentOf(styled: StyledElement): void {
    const { element, style, children } = styled;
    const formula = readEditorFormula(element, this.conversion);
    if (formula?.kind === "formula") {
      const items = hidesText(style) ? [] : convertFormula(formula, element, this.conversion);
      for (const item of items) this.addChild(item, style);
      return;
    }
    for (const child of children) {
      if (isStyledElement(child)) this.addElement(child);
      else this.addChild(child, style);
    }
    if (style.whiteSpaceCollapse === "break-spaces") reportBreakSpaces(styled, this.conversion);
  }
}

/** `break-spaces` is drawn as `pre-wrap`. The two differ where a line ends in several spaces. */
function reportBreakSpaces({ element, style, children }: StyledElement, { cascade }: WebConversion): void {
  if (!children.some((child) => typeof child === "string" && /\S[ \t]{2}/.test(child))) return;
  let owner: WebStyle | undefined = style;
  while (owner && !owner.declared.has("whiteSpaceCollapse")) owner = owner.parent;
  const declaration = owner?.declared.get("whiteSpaceCollapse");
  if (declaration) cascade.reportUndrawn(declaration, element);
}

/** A wavy line is drawn straight, and transparent text is left out with its shadow. */
function reportUndrawnOnText({ element, style }: StyledElement, { cascade }: WebConversion): void {
  const isWavy = style.textDecorationStyle === "wavy" && style.textDecorationLine !== "none";
  const declaration = isWavy && style.declared.get("textDecorationStyle");
  if (declaration) cascade.reportUndrawn(declaration, element);
  const shadow = textColorOf(style).alpha === 0 && style.declared.get("textShadow");
  if (shadow && wouldShow(shadow)) cascade.reportUndrawn(shadow, element);
}

/** A browser counts the lines of all the box's paragraphs together, and we count only those of its own text. */
function checkLineClamp(styled: StyledElement, blocks: readonly FlowNode[], { diagnostics }: WebConversion): void {
  const [first, second] = blocks;
  if (styled.style.display !== "flow-root" || (first?.kind === "text" && !second)) return;
  if (listVisibleContent(styled)[Symbol.iterator]().next().done) return;
  const message = "With line-clamp on a box that holds blocks, more text may show than in a browser.";
  diagnostics.addLoss(styled.element, "unsupported_style", message, "put line-clamp on the paragraph itself.");
}

/** The element's own `lang`, if that is valid. */
export function languageOf({ element }: StyledElement, { values }: WebConversion): string | undefined {
  const lang = element.attributes.lang && values.fill(element.attributes.lang);
  return validLanguageTag(lang)?.replaceAll("_", "-");
}

export function blocksIn(styled: StyledElement, conversion: WebConversion): FlowNode[] {
  reportUndrawnOnText(styled, conversion);
  const builder = new FlowBuilder(styled.style, conversion);
  builder.addContentOf(styled);
  builder.endParagraph();
  if (styled.style.lineClamp !== "none") checkLineClamp(styled, builder.blocks, conversion);
  return builder.blocks;
}
