// Converts a tree of elements, from Markdown or HTML, into one block of ordinary document nodes.
//
// `TreeConverter` walks the tree from the top. For each element it computes the CSS, and calls the converter that
// elements.ts lists for the tag. A converter asks for its own content to be converted, and returns a flat list of
// strings, nodes and ids. The converter of a block element groups the inline items of that list into paragraphs
// (stack.ts).

import { block, type Content, OctavoError } from "octavo";
import type { Source } from "../../../data/source.js";
import { withBox } from "../../../document/box.js";
import type { BlockNode, MarkupSemantics } from "../../../document/nodes.js";
import { pointsAtCallerInput } from "../caller-input.js";
import type { MarkupDiagnostics } from "../diagnostics.js";
import type { MarkupSettings } from "../options.js";
import { HtmlCascade } from "../style/cascade.js";
import { DEFAULT_TEXT_COLORS, readableColorsIn, type TextColors } from "../style/contrast.js";
import { type ElementStyle, emptyElementStyle } from "../style/element-style.js";
import { DEFAULT_FONT_SIZE } from "../style/units.js";
import { DEFAULT_THEME } from "../theme.js";
import { hasClass, type MarkupElement, type MarkupTree, sourceOffsetOf } from "../tree.js";
import { asBlock, convertAsLine, convertContainer } from "./blocks.js";
import { estimateInnerWidth, finishBlock, withSourceLine } from "./box.js";
import { convertCodeBlock } from "./code.js";
import { ASSUMED_TEXT_WIDTH } from "./column-widths.js";
import type { Conversion, ElementConverter, InheritedState, StyledMarkup } from "./conversion.js";
import { CssBoxes } from "./css-box.js";
import { BLOCK_ELEMENTS, INLINE_ELEMENTS } from "./elements.js";
import { convertExtension, readEditorFormula } from "./extensions.js";
import { IdRegistry } from "./ids.js";
import { convertInline } from "./inline.js";
import { InlineText } from "./inline-text.js";
import { type ConvertedItem, PARAGRAPH_BREAK, stackBlocks, trimSpaceBefore } from "./stack.js";

const ROOT_STATE: InheritedState = {
  fontSize: DEFAULT_FONT_SIZE,
  preservedWhiteSpace: "none",
  textTransform: "none",
  availableWidth: ASSUMED_TEXT_WIDTH,
  wraps: true,
  colors: DEFAULT_TEXT_COLORS,
  blocksAreLines: false,
  inCode: false,
  inList: false,
  inFootnote: false,
};

const MAX_FONTS = 50;

function inheritFrom(outer: InheritedState, css: ElementStyle | undefined, colors: TextColors): InheritedState {
  const {
    fontSize = outer.fontSize,
    preservedWhiteSpace = outer.preservedWhiteSpace,
    textTransform = outer.textTransform,
    wraps = outer.wraps,
  } = css ?? {};
  return {
    ...outer,
    fontSize,
    preservedWhiteSpace,
    textTransform,
    wraps,
    colors,
    availableWidth: estimateInnerWidth(css, outer.availableWidth),
  };
}

/** In points. A reader would not take a narrower gap for a space. */
const MIN_GAP = 2.5;

/** Whether a browser would leave a visible gap on this side of an inline element. */
const hasGapBeside = (css: ElementStyle | undefined, side: "left" | "right") =>
  css !== undefined &&
  (css.float !== undefined ||
    [css.margin[side], css.padding[side], css.width].some((length) => Number.parseFloat(String(length)) >= MIN_GAP));

class TreeConverter {
  readonly conversion: Conversion;
  /** Flex and grid containers that are cells or items of a list. Their children are stacked, each as a block. */
  private readonly flexContainers = new Set<MarkupElement>();
  private cssBoxes: CssBoxes | undefined;
  /** The font families that the CSS asks for. Whether the document has them is known only when it is rendered. */
  readonly fonts = new Map<string, MarkupSemantics["fonts"][number]>();

  constructor(
    { footnotes, isMarkdown }: MarkupTree,
    source: Source,
    settings: MarkupSettings,
    diagnostics: MarkupDiagnostics,
    private readonly cascade: HtmlCascade,
  ) {
    this.conversion = {
      ...settings,
      ...{ source, diagnostics, footnotes, ids: new IdRegistry(), inlineText: new InlineText(settings.values) },
      isMarkdown,
      markedFootnotes: new Set(),
      pictures: new Map(),
      styleOf: (element, outer) => this.styleOf(element, outer),
      convertContent: (content, inherited) => this.convertContent(content, inherited),
    };
  }

  private recordFonts(element: MarkupElement, font: ElementStyle["text"]["font"]): void {
    const families = [font ?? []].flat().filter((family) => family !== "inherit");
    const [first] = families;
    if (first === undefined || this.fonts.has(first) || this.fonts.size === MAX_FONTS) return;
    const message = `The document has no font "${first}", so the text keeps the font round it.`;
    this.fonts.set(first, {
      families,
      diagnostic: this.conversion.diagnostics.create(element, "info", "unsupported_style", message),
    });
  }

  private styleOf(element: MarkupElement, outer: InheritedState): StyledMarkup {
    const declared = this.cascade.styleOf(element, outer.fontSize);
    if (!declared && outer.colors === DEFAULT_TEXT_COLORS) return { element, css: declared, inherited: outer };
    // Inside a code block, <code> has no background of its own.
    const drawnAs = outer.inCode && /^(?:code|kbd|samp|tt)$/.test(element.name) ? "span" : element.name;
    const { colors, correctedText } = readableColorsIn(drawnAs, declared, outer.colors);
    const css = correctedText
      ? { ...(declared ?? emptyElementStyle(outer.fontSize)), text: { ...declared?.text, color: correctedText } }
      : declared;
    this.recordFonts(element, css?.text.font);
    return { element, css, inherited: inheritFrom(outer, css, colors) };
  }

  private reportUnknown(element: MarkupElement): void {
    const { diagnostics, values, source } = this.conversion;
    const { name } = element;
    if (values.split(name).length > 1)
      throw source.errorAt(element.offset, "A value cannot be part of a tag's name.", "write the tag out.");
    // Word's own tags have a colon.
    if (!name.includes(":"))
      diagnostics.add(
        element,
        // A name with a hyphen is a web component. Any other may be a placeholder, such as <name>.
        name.includes("-") ? "info" : "warning",
        "unsupported_element",
        `<${name.slice(0, 40)}> is no tag of HTML text, so only what is in it is printed.`,
      );
  }

  /** The converter for an element that is displayed as a block, or undefined if it is displayed inline. */
  private blockConverterOf({ element, css }: StyledMarkup): ElementConverter | undefined {
    const isQuillCode = hasClass(element, "ql-code-block-container");
    const forBlock = isQuillCode ? convertCodeBlock : BLOCK_ELEMENTS.get(element.name);
    const forInline = INLINE_ELEMENTS.get(element.name);
    if (!forBlock && !forInline) this.reportUnknown(element);
    const display = element.parent && this.flexContainers.has(element.parent) ? "block" : css?.display;
    // An element with no behaviour of its own, such as <div> or <span>, is whatever `display` says.
    const isGeneric = forBlock ? forBlock === convertContainer : (forInline ?? convertInline) === convertInline;
    if (isGeneric && display) return display === "block" ? convertContainer : undefined;
    if (forBlock) return forBlock;
    return display === "block" && forInline && !/^(img|svg|br)$/.test(element.name) ? asBlock(forInline) : undefined;
  }

  private convertElement(styled: StyledMarkup): ConvertedItem[] {
    const { conversion } = this;
    const { element, css, inherited } = styled;
    const { inlineText } = conversion;
    const extension = element.extension ?? readEditorFormula(element, conversion);
    if (extension) {
      const items: ConvertedItem[] = [];
      for (const item of convertExtension(extension, styled, conversion))
        inlineText.addItem(withSourceLine(item, element, conversion), inherited, items);
      return items;
    }
    if (css?.cssBox && !inherited.blocksAreLines) {
      this.cssBoxes ??= new CssBoxes(conversion, this.cascade.viewport);
      return this.cssBoxes.convert(styled, css, (inside) => this.convertElement({ ...styled, css: inside }));
    }
    const convertBlock = this.blockConverterOf(styled);
    if (css?.isFlexOrGrid) this.flexContainers.add(element);
    if (!convertBlock) {
      if (hasGapBeside(css, "left")) inlineText.requestSpace();
      const items = (INLINE_ELEMENTS.get(element.name) ?? convertInline)(styled, conversion);
      if (hasGapBeside(css, "right")) inlineText.requestSpace();
      return items;
    }
    if (inherited.blocksAreLines) return convertAsLine(styled, conversion);
    inlineText.startLine();
    const items = finishBlock(convertBlock(styled, conversion), styled, conversion);
    inlineText.startLine();
    return [PARAGRAPH_BREAK, ...items];
  }

  private addElement(element: MarkupElement, outer: InheritedState, items: ConvertedItem[]): void {
    const { source, values } = this.conversion;
    const styled = this.styleOf(element, outer);
    const name = element.attributes.id ?? (element.name === "a" ? element.attributes.name : undefined);
    try {
      const converted = this.convertElement(styled);
      if (name) converted.splice(Number(converted[0] === PARAGRAPH_BREAK), 0, { kind: "id", name: values.fill(name) });
      for (const item of converted) items.push(item);
    } catch (error) {
      if (!(error instanceof OctavoError) || pointsAtCallerInput(error)) throw error;
      throw source.relocate(error, sourceOffsetOf(element, source));
    }
  }

  convertContent(content: MarkupElement["content"], inherited: InheritedState): ConvertedItem[] {
    const items: ConvertedItem[] = [];
    for (const item of content) {
      if (typeof item === "string") this.conversion.inlineText.addText(item, inherited, items);
      else this.addElement(item, inherited, items);
    }
    return items;
  }
}

/** `after` is content to append inside the block, such as a bibliography. */
export function convert(
  tree: MarkupTree,
  source: Source,
  settings: MarkupSettings,
  diagnostics: MarkupDiagnostics,
  cascade = new HtmlCascade(tree, source, settings, diagnostics),
  after?: Content,
): BlockNode {
  const treeConverter = new TreeConverter(tree, source, settings, diagnostics, cascade);
  const { conversion } = treeConverter;
  const { blocks, unusedIds } = stackBlocks(treeConverter.convertContent([tree.root], ROOT_STATE), conversion);
  // No block follows the ids at the very end, so they go to the last block.
  if (unusedIds.length > 0) blocks.push(...stackBlocks([...unusedIds, ...blocks.splice(-1)], conversion).blocks);
  const topIds = conversion.ids.linksToTop().map((name) => ({ kind: "id", name }) as const);
  if (topIds.length > 0) blocks.unshift(...stackBlocks([...topIds, ...blocks.splice(0, 1)], conversion).blocks);
  for (const [label, footnote] of tree.footnotes)
    if (!conversion.markedFootnotes.has(label) && !cascade.hidesFootnoteMark(label) && footnote.content.length > 0)
      diagnostics.addLoss(
        footnote,
        "left_out",
        `The footnote [^${label}] has no mark in the text, so it is left out.`,
        `write [^${label}] where it belongs, or delete the footnote.`,
      );
  const [first] = blocks;
  const opensWithHeading = first?.box.role === "heading";
  const root = block([...(opensWithHeading ? blocks : trimSpaceBefore(blocks)), after], {
    text: { ...DEFAULT_THEME.text, ...settings.theme.text },
    diagnostics: diagnostics.list,
  });
  const semantics = {
    is: "markup",
    ids: conversion.ids.resolveLinks(),
    fonts: [...treeConverter.fonts.values()],
  } as const;
  return Object.freeze(withBox(root, { semantics }));
}
