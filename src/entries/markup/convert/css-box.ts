// Makes the box of an element in a fragment by CSS's own layout, as on a web page: a flex container, a grid, a float, a
// positioned box and the like. What is inside the box keeps the theme's look. style/css-boxes.ts chooses these elements.

import { block, inline } from "octavo";
import type { PixelSize } from "../../../css/calc.js";
import type { Declaration } from "../../../css/syntax.js";
import { type BoxSettings, flowNodeBase } from "../../../document/box.js";
import { childrenOf } from "../../../document/content.js";
import type { FlowNode } from "../../../document/nodes.js";
import { textStyle } from "../../../document/text-style.js";
import { defaultDisplayOf } from "../style/defaults.js";
import { type ElementStyle, emptyElementStyle } from "../style/element-style.js";
import { DEFAULT_FONT_SIZE } from "../style/units.js";
import { isBlank, isElement, type MarkupElement, makeElement } from "../tree.js";
import { WebCascade } from "../web/cascade.js";
import { hasColumns, makeColumns } from "../web/nodes/columns.js";
import type { WebConversion } from "../web/nodes/conversion.js";
import { boxSettingsOf, makeWebConversion } from "../web/nodes/convert.js";
import { makeFlexOrGrid, orderOf } from "../web/nodes/flex-grid.js";
import type { WebStyle } from "../web/style.js";
import { displayOf, isFlexOrGrid, isOutOfFlow } from "../web/styled-element.js";
import { sourceLineOf } from "./box.js";
import type { Conversion, StyledMarkup } from "./conversion.js";
import { type ConvertedItem, PARAGRAPH_BREAK, stackBlocks, trimOuterSpace } from "./stack.js";

const fontSize = (points: number): Declaration => ({ name: "font-size", value: `${points}pt`, important: false });

const isCssBox = (node: FlowNode) => node.style?.conventions === "css";

/** Content with the theme's look follows Octavo's own rules. */
const themed = (blocks: readonly FlowNode[]) => block(blocks, { text: { conventions: "default" } });

const isPicture = ({ name }: MarkupElement) => name === "img" || name === "svg";

/** The style with which the theme converts the element. The box round it has its box properties, and its text style. */
function styleInside({ element }: StyledMarkup, css: ElementStyle): ElementStyle {
  const { fontSize, width, height, objectFit, listStyle, text } = css;
  const fillsBox = isPicture(element) && { width: width === undefined ? undefined : "100%", height, objectFit };
  // A heading has a size, a weight and a colour of its own, which its CSS must override.
  const own = /^h[1-6]$/.test(element.name) && { text: { ...text, ...(text.size !== undefined && { size: "100%" }) } };
  return Object.assign(emptyElementStyle(fontSize), { listStyle }, fillsBox, own);
}

export class CssBoxes {
  private readonly web: WebConversion;
  private readonly body: WebStyle;
  private readonly styles = new Map<MarkupElement | undefined, WebStyle>();

  constructor(
    private readonly conversion: Conversion,
    page: PixelSize,
  ) {
    // The fragment's own cascade has applied its style sheets already, so this one gets none.
    const cascade = new WebCascade(makeElement("html", {}, 0), { page, isQuirksMode: true }, conversion);
    this.web = makeWebConversion(conversion, cascade);
    this.body = cascade.compute("display:block", [], cascade.compute("", [fontSize(DEFAULT_FONT_SIZE)], undefined));
  }

  private styleOf({ element, inherited }: StyledMarkup, declarations: readonly Declaration[]): WebStyle {
    const { cascade } = this.web;
    const parent = this.styles.get(element.parent) ?? this.body;
    const own = [...declarations, fontSize(inherited.fontSize)];
    const style = cascade.compute(`display:${defaultDisplayOf(element)}`, own, parent);
    for (const declaration of style.unknown) cascade.reportUndrawn(declaration, element);
    this.styles.set(element, style);
    return style;
  }

  /** Each child element is an item, and so is each run of text. */
  private itemsOf({ element, inherited }: StyledMarkup): FlowNode[] {
    const { conversion } = this;
    const runs: MarkupElement["content"][] = [];
    for (const child of element.content) {
      const last = runs.at(-1);
      const isText = (item: MarkupElement | string | undefined) => !isElement(item) || item.name === "br";
      if (last && isText(child) && isText(last[0])) last.push(child);
      else runs.push([child]);
    }
    const items = runs.flatMap((run) => {
      conversion.inlineText.startLine();
      const { blocks } = stackBlocks(run.every(isBlank) ? [] : conversion.convertContent(run, inherited), conversion);
      const style = isElement(run[0]) ? this.styles.get(run[0]) : undefined;
      const [first] = blocks;
      if (!first) return [];
      return {
        node: style && isCssBox(first) ? first : themed(trimOuterSpace(blocks)),
        order: style ? orderOf(style) : 0,
      };
    });
    return items.sort((a, b) => a.order - b.order).map(({ node }) => node);
  }

  private settingsOf(styled: StyledMarkup, css: ElementStyle, style: WebStyle): BoxSettings {
    const { element } = styled;
    const settings = boxSettingsOf({ element, style, children: [] }, this.web);
    // A picture at a side keeps its text at a distance, as in an editor.
    const keepsDistance = /^(?:img|figure)$/.test(element.name) && !style.marginLeft && !style.marginRight;
    // Paper does not scroll, so a box that would grows instead.
    const grows = settings.scrolls === "y" || settings.scrolls === "both";
    return {
      ...settings,
      ...(grows && { minHeight: settings.minHeight ?? settings.height, height: undefined, maxHeight: undefined }),
      ...(keepsDistance && { marginLeft: undefined, marginRight: undefined }),
      ...(isPicture(element) && { height: undefined, clip: settings.clip || Boolean(settings.radius) }),
      maxWidth: settings.maxWidth ?? (isOutOfFlow(style) && !settings.float ? undefined : { percent: 100 }),
      align: undefined,
      text: { ...textStyle(css.text, ""), conventions: "css" },
      source: sourceLineOf(element, this.conversion),
    };
  }

  /** `convertInside` converts the element as the theme does, with the style that it is given. */
  convert(
    styled: StyledMarkup,
    css: ElementStyle,
    convertInside: (css: ElementStyle) => ConvertedItem[],
  ): ConvertedItem[] {
    const { conversion } = this;
    const { inlineText } = conversion;
    const style = this.styleOf(styled, css.cssBox ?? []);
    const settings = this.settingsOf(styled, css, style);
    const partsOf = (blocks: readonly FlowNode[], own: BoxSettings) => ({
      ...flowNodeBase(childrenOf("content", blocks), own),
      style: own.text,
    });
    const { lineEnd } = inlineText;
    inlineText.startLine();
    let node: FlowNode;
    let ids: ConvertedItem[] = [];
    if (isFlexOrGrid(style) && styled.element.name !== "table") {
      const role = style.display.endsWith("grid") ? "grid" : "flex";
      node = makeFlexOrGrid(style, partsOf(this.itemsOf(styled), { ...settings, role }));
    } else {
      const { blocks, unusedIds } = stackBlocks(convertInside(styleInside(styled, css)), conversion);
      const hasEdge =
        settings.display ||
        settings.padding ||
        settings.border ||
        settings.background ||
        style.declared.has("marginTop");
      const content = blocks.every(isCssBox) ? blocks : [themed(hasEdge ? trimOuterSpace(blocks) : blocks)];
      node = hasColumns(style)
        ? makeColumns(style, content, settings)
        : { ...partsOf(content, settings), kind: "block", gap: 0 };
      ids = unusedIds;
    }
    const isInline = displayOf(style).startsWith("inline");
    inlineText.lineEnd = isInline ? "word" : isOutOfFlow(style) ? lineEnd : "nothing";
    if (isInline) return [inline(node), ...ids];
    return isOutOfFlow(style) ? [node, ...ids] : [PARAGRAPH_BREAK, node, ...ids];
  }
}
