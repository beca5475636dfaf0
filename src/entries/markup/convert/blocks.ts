// Converts block elements: paragraphs, headings, quotations, code, dividers and plain containers.

import { type BlockOptions, block, blockquote, divider, heading, type InlineContent } from "octavo";
import type { FlowNode } from "../../../document/nodes.js";
import { emptyElementStyle } from "../style/element-style.js";
import { DEFAULT_THEME, mergeOptions, themeOptionsOf } from "../theme.js";
import { hasClass, isElement, type MarkupElement, textOf } from "../tree.js";
import { boxOptions, minHeightOf, sourceLineOf } from "./box.js";
import { blockWithCachedOptions } from "./cached-options.js";
import { type Conversion, callTheme, type ElementConverter, type StyledMarkup } from "./conversion.js";
import { type ConvertedItem, isBlockLevel, isInlineLevel, isPendingId, stackBlocks, trimOuterSpace } from "./stack.js";

/**
 * Returns one block around the items, and then any ids that found no block. An empty block is kept only for its border.
 */
export function wrapInBlock(
  items: ConvertedItem[],
  options: BlockOptions,
  conversion: Conversion,
  make = block,
): ConvertedItem[] {
  const { blocks, unusedIds } = stackBlocks(items, conversion);
  if (blocks.length === 0) return options.border && make === block ? [block([], options), ...unusedIds] : unusedIds;
  return [
    make(options.padding || options.border || options.background ? trimOuterSpace(blocks) : blocks, options),
    ...unusedIds,
  ];
}

const convertChildren = ({ element, inherited }: StyledMarkup, conversion: Conversion) =>
  conversion.convertContent(element.content, inherited);

/** In points. */
const MAX_EMPTY_HEIGHT = 200;

const ROLES = new Map<string, BlockOptions["role"]>([
  ["section", "section"],
  ["article", "article"],
]);

export const convertContainer: ElementConverter = (styled, conversion) => {
  const role = ROLES.get(styled.element.name);
  const items = convertChildren(styled, conversion);
  // An empty element with a height is a coloured bar or a spacer.
  const height = styled.css?.height;
  if (height && items.every(isPendingId))
    return [
      block([], { ...boxOptions({}, styled.css), padding: undefined, height: Math.min(height, MAX_EMPTY_HEIGHT) }),
      ...items,
    ];
  if (styled.css || role)
    return wrapInBlock(items, boxOptions({ role, ...minHeightOf(styled.css) }, styled.css), conversion);
  const { blocks, unusedIds } = stackBlocks(items, conversion);
  return [...blocks, ...unusedIds];
};

/** Makes a converter for an inline element, such as <a>, that CSS displays as a block. */
export const asBlock =
  (convertInline: ElementConverter): ElementConverter =>
  ({ css, ...styled }, conversion) => {
    const inner = css && { ...emptyElementStyle(css.fontSize), text: { ...css.text, size: undefined } };
    return wrapInBlock(
      convertInline({ ...styled, css: inner }, conversion),
      boxOptions(minHeightOf(css), css),
      conversion,
    );
  };

/**
 * <html> and <body> lose their margins, and their padding unless they have a background. The page has its own margins.
 */
export const convertBody: ElementConverter = ({ css, ...styled }, conversion) => {
  if (css) Object.assign(css, { margin: {}, padding: css.background ? css.padding : {} });
  return convertContainer({ ...styled, css }, conversion);
};

function themedBox(
  name: "paragraph" | "blockquote",
  items: ConvertedItem[],
  { css }: StyledMarkup,
  conversion: Conversion,
  make = block,
) {
  const themeEntry = conversion.theme[name];
  if (typeof themeEntry !== "function")
    return wrapInBlock(
      items,
      boxOptions({ ...mergeOptions<BlockOptions>(DEFAULT_THEME[name], themeEntry), ...minHeightOf(css) }, css),
      conversion,
      make,
    );
  const { blocks, unusedIds } = stackBlocks(items, conversion);
  const themed = blocks.length > 0 ? callTheme(name, () => themeEntry(trimOuterSpace(blocks), undefined)) : [];
  return [...wrapInBlock(themed, boxOptions(minHeightOf(css), css), conversion), ...unusedIds];
}

/** A paragraph that ends in a colon, or that is all bold like a title, is kept on the page of what follows it. */
function introducesNext({ content }: MarkupElement): boolean {
  const last = content.at(-1);
  return isElement(last) ? content.length === 1 && last.name === "strong" : (last?.endsWith(":") ?? false);
}

export const convertParagraph: ElementConverter = (input, conversion) => {
  const styled = introducesNext(input.element)
    ? { ...input, css: { keepWithNext: true, ...(input.css ?? emptyElementStyle(input.inherited.fontSize)) } }
    : input;
  // An interpolated array of strings that is alone in a paragraph makes one paragraph for each string.
  const [only, more] = styled.element.content;
  const lines = typeof only === "string" && more === undefined ? conversion.values.stringListIn(only) : undefined;
  if (!styled.css && !conversion.theme.paragraph && !lines) {
    const { blocks, unusedIds } = stackBlocks(convertChildren(styled, conversion), conversion);
    return blocks.length === 0
      ? unusedIds
      : [
          blockWithCachedOptions(blocks, DEFAULT_THEME.paragraph, sourceLineOf(styled.element, conversion)),
          ...unusedIds,
        ];
  }
  const paragraphs = lines?.map((line) => [line]) ?? [convertChildren(styled, conversion)];
  return paragraphs.flatMap((items) => themedBox("paragraph", items, styled, conversion));
};

export const convertBlockquote: ElementConverter = (styled, conversion) =>
  themedBox("blockquote", convertChildren(styled, conversion), styled, conversion, blockquote);

export const convertDivider: ElementConverter = ({ css }, { theme }) => {
  const themeEntry = theme.divider;
  if (typeof themeEntry === "function") return callTheme("divider", () => themeEntry(undefined, undefined));
  const edge = [css?.border.top, css?.border.bottom].find((each) => each?.isDrawn);
  const { spaceBefore, spaceAfter, ...options } = mergeOptions<NonNullable<typeof themeEntry>>(
    DEFAULT_THEME.divider,
    themeEntry,
  );
  const spaced = boxOptions({ spaceBefore, spaceAfter }, css);
  const color = edge?.color ?? css?.background ?? options.color;
  const thickness = edge?.width || options.thickness;
  return [divider({ ...options, spaceBefore: spaced.spaceBefore, spaceAfter: spaced.spaceAfter, color, thickness })];
};

const LEVELS = ["h1", "h2", "h3", "h4", "h5", "h6"] as const;
/** The font size of each heading level, relative to the surrounding text. */
const HEADING_SCALES = [1.9, 1.45, 1.2, 1, 0.92, 0.85];

export const convertHeading: ElementConverter = ({ element, css, inherited }, conversion) => {
  const { theme, ids, values } = conversion;
  const name = LEVELS.find((each) => each === element.name) ?? "h1";
  const level = LEVELS.indexOf(name) + 1;
  const fontSize =
    css?.text.size === undefined ? inherited.fontSize * (HEADING_SCALES[level - 1] ?? 1) : inherited.fontSize;
  const items = conversion.convertContent(element.content, { ...inherited, fontSize, blocksAreLines: true });
  // The text of an interpolated `text()` node is part of the heading. Any other interpolated block goes after it.
  const content = items.flatMap((item): InlineContent[] =>
    isBlockLevel(item) && item.kind === "text" ? [...item.items] : isInlineLevel(item) ? [item] : [],
  );
  const followingBlocks = items.filter((item): item is FlowNode => isBlockLevel(item) && item.kind !== "text");
  if (content.length === 0) return items;
  const pendingIds: ConvertedItem[] = [
    ...items.filter(isPendingId),
    { kind: "id", name: ids.slugOf(values.toSingleLine(element.typedText ?? textOf(element)) ?? "") },
  ];
  const themeEntry = theme[name] ?? theme.heading;
  if (typeof themeEntry === "function") {
    const themed = stackBlocks(
      callTheme(name, () => themeEntry(content, { level })),
      conversion,
    ).blocks;
    return [...pendingIds, block(themed, { keepWithNext: "prefer" }), ...followingBlocks];
  }
  const { text: style, spaceBefore, spaceAfter, padding, border, background } = boxOptions<BlockOptions>({}, css);
  const cssOptions = Object.entries({ ...style, spaceBefore, spaceAfter, padding, border, background });
  const options = {
    ...DEFAULT_THEME[name],
    ...themeOptionsOf(theme.heading),
    ...themeEntry,
    ...(hasClass(element, "unnumbered") && { numbered: false }),
    ...Object.fromEntries(cssOptions.filter(([, value]) => value !== undefined)),
  };
  return [...pendingIds, heading(level, content, options), ...followingBlocks];
};

/** A block element inside a heading or a code block becomes a line of its own. */
export const convertAsLine: ElementConverter = (styled, conversion) => {
  const { inlineText } = conversion;
  return [...inlineText.endLine(), ...convertChildren(styled, conversion), ...inlineText.endLine()];
};
