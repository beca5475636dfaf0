// Turns a web page's styled elements into ordinary nodes. Each element with a box becomes one node, of the kind that its
// `display` asks for. The other files in this folder each map one topic of CSS to that node's settings.

import { OctavoError } from "octavo";
import { type BoxSettings, flowNodeBase } from "../../../../document/box.js";
import { childrenOf } from "../../../../document/content.js";
import type { FlowNode } from "../../../../document/nodes.js";
import type { BlockRole } from "../../../../frame/frame.js";
import { pointsAtCallerInput } from "../../caller-input.js";
import type { MarkupContext } from "../../context.js";
import { readEditorFormula } from "../../convert/extensions.js";
import type { WebCascade } from "../cascade.js";
import { hidesText, hidingSettingsOf } from "../hiding.js";
import type { WebStyle } from "../style.js";
import { displayOf, isStyledElement, isWhiteSpace, type StyledChild, type StyledElement } from "../styled-element.js";
import { isReplaced } from "../styled-tree.js";
import { boxModelOf } from "./box.js";
import { breakSettingsOf, withKeepsBefore } from "./breaks.js";
import { columnSpanSettingsOf, hasColumns, makeColumns } from "./columns.js";
import type { WebConversion } from "./conversion.js";
import { itemSettingsOf, makeFlexOrGrid, orderOf } from "./flex-grid.js";
import { blocksIn, languageOf, linkOf } from "./inline.js";
import { listItemWith } from "./marker.js";
import { paintSettingsOf } from "./paint.js";
import { positionSettingsOf } from "./position.js";
import { makeReplaced } from "./replaced.js";
import { makeTable } from "./tables.js";
import { turnedIfVertical, verticalSettingsOf } from "./vertical-text.js";

const ROLES = new Map<string, BlockRole>([
  ...(["h1", "h2", "h3", "h4", "h5", "h6", "section", "article"] as const).map((name) => [name, name] as const),
  ["blockquote", "quote"],
  ["pre", "code"],
]);

const hasHiddenText = ({ style, children }: StyledElement): boolean =>
  hidesText(style) || children.some((child) => isStyledElement(child) && hasHiddenText(child));

/** What the element is to a screen reader. A heading of one paragraph also gets a bookmark. */
function meaningOf(styled: StyledElement, blocks: readonly FlowNode[]): BoxSettings {
  const { name } = styled.element;
  if (/^h[1-6]$/.test(name) && blocks.length === 1 && blocks[0]?.kind === "text" && !hasHiddenText(styled)) {
    const level = Number(name[1]);
    return {
      role: "heading",
      semantics: { is: "heading", level, numbered: false, numbering: undefined, listed: true },
    };
  }
  const isList = blocks.length > 0 && blocks.every(({ kind }) => kind === "item");
  return { role: isList ? "list" : ROLES.get(name) };
}

const hasOnlyText = (styled: StyledElement): boolean =>
  styled.children.every(
    (child) => !isStyledElement(child) || (child.style.display === "contents" && hasOnlyText(child)),
  );

/** The children, with each that has `display: contents` replaced by its own. Their text keeps its style. */
function boxChildrenOf(styled: StyledElement, isContents = false): StyledChild[] {
  return styled.children.flatMap((child) => {
    if (!isStyledElement(child))
      return isContents && !isWhiteSpace(child) ? [{ ...styled, children: [child] }] : [child];
    return child.style.display === "contents" && !hasOnlyText(child) ? boxChildrenOf(child, true) : [child];
  });
}

/** The settings of an element's box. They are the same for all elements that have its style. */
export function boxSettingsOf(styled: StyledElement, conversion: WebConversion): BoxSettings {
  const { style } = styled;
  const all = {
    ...boxModelOf(style),
    ...columnSpanSettingsOf(style),
    ...itemSettingsOf(style),
    ...positionSettingsOf(style),
    ...paintSettingsOf(styled, conversion),
    ...breakSettingsOf(style),
    ...hidingSettingsOf(style),
    text: style.direction === (style.parent?.direction ?? "ltr") ? undefined : { direction: style.direction },
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

/** The settings that are the same in every document. Those with a background image depend on a document's own files. */
const sharedSettings = new WeakMap<WebStyle, BoxSettings>();

class WebConverter {
  readonly conversion: WebConversion;
  private readonly settingsWithImages = new Map<WebStyle, BoxSettings>();
  private pendingIds: string[] = [];

  constructor(context: MarkupContext, cascade: WebCascade) {
    this.conversion = {
      ...context,
      cascade,
      nodeOf: (styled) => this.nodeOf(styled),
      blocksIn: (styled) => turnedIfVertical(styled, blocksIn(styled, this.conversion), this.conversion),
      withPendingIds: (node) =>
        this.pendingIds.length > 0 ? context.ids.assign(node, this.pendingIds.splice(0)) : node,
      addPendingId: (styled) => void this.pendingIds.push(...this.namesOf(styled)),
    };
  }

  private namesOf({ element: { name, attributes } }: StyledElement): string[] {
    const id = attributes.id ?? (name === "a" ? attributes.name : undefined);
    return id ? [this.conversion.values.fill(id)] : [];
  }

  private settingsOf(styled: StyledElement): BoxSettings {
    const { style } = styled;
    const known = sharedSettings.get(style) ?? this.settingsWithImages.get(style);
    if (known) return known;
    const stated = boxSettingsOf(styled, this.conversion);
    const hasImage = style.backgroundImage.some((image) => image !== "none");
    (hasImage ? this.settingsWithImages : sharedSettings).set(style, stated);
    return stated;
  }

  /** The items of a flex container or a grid, in the order that `order` gives. Each run of text is an item too. */
  private itemsIn(styled: StyledElement): FlowNode[] {
    const items: { readonly node: FlowNode; readonly order: number }[] = [];
    let run: StyledChild[] = [];
    const endRun = () => {
      const blocks = run.every(isWhiteSpace) ? [] : this.conversion.blocksIn({ ...styled, children: run });
      for (const node of blocks) items.push({ node, order: 0 });
      run = [];
    };
    for (const child of boxChildrenOf(styled)) {
      if (!isStyledElement(child) || child.element.name === "br" || child.style.display === "contents") run.push(child);
      else {
        endRun();
        items.push({ node: this.nodeOf(child), order: orderOf(child.style) });
      }
    }
    endRun();
    return items.sort((a, b) => a.order - b.order).map(({ node }) => node);
  }

  private partsOf(blocks: readonly FlowNode[], settings: BoxSettings) {
    return { ...flowNodeBase(childrenOf("content", blocks), settings), style: settings.text };
  }

  private readonly makeContainer = (styled: StyledElement, settings: BoxSettings): FlowNode => {
    const { style, marker } = styled;
    const display = displayOf(style);
    if (/flex|grid/.test(display) && !readEditorFormula(styled.element, this.conversion)) {
      const role = ROLES.get(styled.element.name) ?? (display.endsWith("grid") ? "grid" : "flex");
      return makeFlexOrGrid(style, this.partsOf(this.itemsIn(styled), { ...settings, role }));
    }
    const item = marker && listItemWith(marker, this.conversion);
    const blocks = withKeepsBefore(this.conversion.blocksIn(styled));
    if (hasColumns(style)) return makeColumns(style, blocks, settings);
    if (!item) return { ...this.partsOf(blocks, { ...settings, ...meaningOf(styled, blocks) }), kind: "block", gap: 0 };
    return { ...item, ...this.partsOf(blocks, settings) };
  };

  private nodeOf(styled: StyledElement): FlowNode {
    if (styled.makeNode) return styled.makeNode();
    const { conversion } = this;
    const { element, style } = styled;
    const { source, ids } = conversion;
    try {
      const shared = this.settingsOf(styled);
      const lang = languageOf(styled, conversion);
      const settings = {
        ...shared,
        ...verticalSettingsOf(styled, conversion),
        ...(lang && { text: { ...shared.text, lang } }),
        link: linkOf(styled, conversion),
        source: { line: source.positionAt(element.offset).line },
      };
      let node: FlowNode;
      if (isReplaced(element)) node = makeReplaced(styled, settings, this.makeContainer, conversion);
      else if (/^(?:inline-)?table$/.test(displayOf(style))) node = makeTable(styled, settings, conversion);
      else node = this.makeContainer(styled, settings);
      const names = this.namesOf(styled);
      if (names.length === 0) return node;
      // A box with nothing in it is on no page, so a link to it leads to what follows.
      const isEmpty = node.kind === "block" && !hasVisibleSize(node);
      if (isEmpty) this.pendingIds.push(...names);
      return isEmpty ? node : ids.assign(node, names);
    } catch (error) {
      if (!(error instanceof OctavoError) || pointsAtCallerInput(error)) throw error;
      throw source.relocate(error, element.offset);
    }
  }
}

function hasVisibleSize(node: FlowNode): boolean {
  if (node.kind !== "block" || node.box.border || typeof node.box.height === "number") return node.box.height !== 0;
  return node.children.some((child) => typeof child.node !== "string" && hasVisibleSize(child.node));
}

export const makeWebConversion = (context: MarkupContext, cascade: WebCascade): WebConversion =>
  new WebConverter(context, cascade).conversion;
