// Paragraphs, headings, quotations, code and other boxes.

import { type BlockOptions, block, blockquote, divider, heading, type InlineContent } from "octavo";
import type { FlowNode } from "../../../document/nodes.js";
import { emptyElementStyle } from "../style/element-style.js";
import { DEFAULT_THEME, mergeOptions, themeOptionsOf } from "../theme.js";
import { hasClass, isElement, type MarkupElement, textOf } from "../tree.js";
import { boxOptions, lineOf } from "./box.js";
import { type Conversion, type Maker, type Part, replaced, type Styled } from "./conversion.js";
import { quickBlock } from "./quick.js";
import { flush, isAnchor, isFlow, isPhrase, stacked } from "./stack.js";

function boxed(parts: Part[], options: BlockOptions, conversion: Conversion, make = block): Part[] {
  const { blocks, rest } = stacked(parts, conversion);
  if (blocks.length === 0) return options.border && make === block ? [block([], options), ...rest] : rest;
  return [make(options.padding || options.border || options.background ? flush(blocks) : blocks, options), ...rest];
}

const contentOf = ({ element, within }: Styled, conversion: Conversion) => conversion.partsOf(element.content, within);

const TALLEST_BAR = 200;

const ROLES = new Map<string, BlockOptions["role"]>([
  ["section", "section"],
  ["article", "article"],
]);

export const container: Maker = (styled, conversion) => {
  const role = ROLES.get(styled.element.name);
  const parts = contentOf(styled, conversion);
  // An empty box with a height is a bar, or some space.
  const height = styled.look?.height;
  if (height && parts.every(isAnchor))
    return [
      block([], { ...boxOptions({}, styled.look), padding: undefined, height: Math.min(height, TALLEST_BAR) }),
      ...parts,
    ];
  if (styled.look || role) return boxed(parts, boxOptions({ role }, styled.look), conversion);
  const { blocks, rest } = stacked(parts, conversion);
  return [...blocks, ...rest];
};

/** An inline element that CSS makes a block. */
export const asBlock =
  (phrase: Maker): Maker =>
  ({ look, ...styled }, conversion) => {
    const inner = look && { ...emptyElementStyle(look.fontSize), text: { ...look.text, size: undefined } };
    return boxed(phrase({ ...styled, look: inner }, conversion), boxOptions({}, look), conversion);
  };

/** The page has margins of its own. */
export const body: Maker = ({ look, ...styled }, conversion) => {
  if (look) Object.assign(look, { margin: {}, padding: look.background ? look.padding : {} });
  return container({ ...styled, look }, conversion);
};

function themedBox(
  name: "paragraph" | "blockquote",
  parts: Part[],
  { look }: Styled,
  conversion: Conversion,
  make = block,
) {
  const given = conversion.theme[name];
  if (typeof given !== "function")
    return boxed(parts, boxOptions(mergeOptions<BlockOptions>(DEFAULT_THEME[name], given), look), conversion, make);
  const { blocks, rest } = stacked(parts, conversion);
  const own = blocks.length > 0 ? replaced(name, () => given(flush(blocks), undefined)) : [];
  return [...boxed(own, boxOptions({}, look), conversion), ...rest];
}

/** A paragraph that ends in a colon, or is all bold as a title is, belongs with what follows. */
function leadsIn({ content }: MarkupElement): boolean {
  const last = content.at(-1);
  return isElement(last) ? content.length === 1 && last.name === "strong" : (last?.endsWith(":") ?? false);
}

export const paragraph: Maker = (given, conversion) => {
  const styled = leadsIn(given.element)
    ? { ...given, look: { keepWithNext: true, ...(given.look ?? emptyElementStyle(given.within.size)) } }
    : given;
  const [only, more] = styled.element.content;
  const lines = typeof only === "string" && more === undefined ? conversion.values.stringListIn(only) : undefined;
  if (!styled.look && !conversion.theme.paragraph && !lines) {
    const { blocks, rest } = stacked(contentOf(styled, conversion), conversion);
    return blocks.length === 0
      ? rest
      : [quickBlock(blocks, DEFAULT_THEME.paragraph, lineOf(styled.element, conversion)), ...rest];
  }
  const each = lines?.map((line) => [line]) ?? [contentOf(styled, conversion)];
  return each.flatMap((parts) => themedBox("paragraph", parts, styled, conversion));
};

export const quotation: Maker = (styled, conversion) =>
  themedBox("blockquote", contentOf(styled, conversion), styled, conversion, blockquote);

export const codeBlock: Maker = ({ element, look, within }, conversion) => {
  const given = conversion.theme.codeBlock;
  if (typeof given === "function") {
    const inner = element.content.find(isElement);
    const named = /\blang(?:uage)?-(\S+)/.exec(`${element.attributes.class} ${inner?.attributes.class}`)?.[1];
    const language = element.attributes["data-language"] ?? inner?.attributes["data-language"] ?? named;
    const lines = element.name === "pre" ? textOf(element) : element.content.map(textOf).join("\n");
    const code = conversion.values.fill(lines).replace(/\n$/, "");
    return replaced("codeBlock", () => given(code, { language: language && conversion.values.fill(language) }));
  }
  const parts = conversion.partsOf(element.content, { ...within, keeps: "all", isFlat: true, inCode: true });
  return boxed(
    parts,
    boxOptions(mergeOptions<BlockOptions>({ ...DEFAULT_THEME.codeBlock, role: "code" }, given), look),
    conversion,
  );
};

export const rule: Maker = ({ look }, { theme }) => {
  const given = theme.divider;
  if (typeof given === "function") return replaced("divider", () => given(undefined, undefined));
  const edge = [look?.border.top, look?.border.bottom].find((each) => each?.isDrawn);
  const { spaceBefore, spaceAfter, ...options } = mergeOptions<NonNullable<typeof given>>(DEFAULT_THEME.divider, given);
  const spaced = boxOptions({ spaceBefore, spaceAfter }, look);
  const color = edge?.color ?? look?.background ?? options.color;
  const thickness = edge?.width || options.thickness;
  return [divider({ ...options, spaceBefore: spaced.spaceBefore, spaceAfter: spaced.spaceAfter, color, thickness })];
};

const LEVELS = ["h1", "h2", "h3", "h4", "h5", "h6"] as const;
/** Of each level's text, to the text round it. */
const SCALES = [1.9, 1.45, 1.2, 1, 0.92, 0.85];

export const title: Maker = ({ element, look, within }, conversion) => {
  const { theme, names, values } = conversion;
  const name = LEVELS.find((each) => each === element.name) ?? "h1";
  const level = LEVELS.indexOf(name) + 1;
  const size = look?.text.size === undefined ? within.size * (SCALES[level - 1] ?? 1) : within.size;
  const parts = conversion.partsOf(element.content, { ...within, size, isFlat: true });
  // An interpolated text() is still part of the title. Other blocks follow it.
  const content = parts.flatMap((part): InlineContent[] =>
    isFlow(part) && part.kind === "text" ? [...part.children] : isPhrase(part) ? [part] : [],
  );
  const others = parts.filter((part): part is FlowNode => isFlow(part) && part.kind !== "text");
  if (content.length === 0) return parts;
  const anchors: Part[] = [
    ...parts.filter(isAnchor),
    { kind: "anchor", name: names.slugOf(values.toSingleLine(textOf(element)) ?? "") },
  ];
  const given = theme[name] ?? theme.heading;
  if (typeof given === "function") {
    const own = stacked(
      replaced(name, () => given(content, { level })),
      conversion,
    ).blocks;
    return [...anchors, block(own, { keepWithNext: "prefer" }), ...others];
  }
  const { text: style, spaceBefore, spaceAfter, padding, border, background } = boxOptions<BlockOptions>({}, look);
  const css = Object.entries({ ...style, spaceBefore, spaceAfter, padding, border, background });
  const options = {
    ...DEFAULT_THEME[name],
    ...themeOptionsOf(theme.heading),
    ...given,
    ...(hasClass(element, "unnumbered") && { numbered: false }),
    ...Object.fromEntries(css.filter(([, value]) => value !== undefined)),
  };
  return [...anchors, heading(level, content, options), ...others];
};

/** A block in a heading or in code. */
export const line: Maker = (styled, conversion) => {
  const { words } = conversion;
  return [...words.endLine(), ...contentOf(styled, conversion), ...words.endLine()];
};
