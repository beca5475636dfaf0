// Converts lists, with their numbers and the checkboxes of tasks.

import { block, type InlineContent, type ListOptions, list } from "octavo";
import { formatNumber, MAX_START, NUMBERINGS } from "../../../document/list-marker.js";
import { numberingOfType, parseInteger } from "../style/counters.js";
import { DEFAULT_THEME, mergeOptions, themeOptionsOf } from "../theme.js";
import { isBlank, isElement, type MarkupElement } from "../tree.js";
import { boxOptions } from "./box.js";
import { checkbox, isCheckbox } from "./controls.js";
import { type Conversion, callTheme, type ElementConverter, type StyledMarkup } from "./conversion.js";
import { type ConvertedItem, stackBlocks, tightenListItem } from "./stack.js";

interface ConvertedListItem {
  readonly items: ConvertedItem[];
  /** Undefined for a bullet, or for a number that the theme's patterns write. */
  readonly marker: InlineContent;
  readonly css: StyledMarkup["css"];
}

/** Removes a checkbox that comes before all text, and returns whether it is ticked. Undefined if there is none. */
function takeCheckbox(element: MarkupElement): boolean | undefined {
  const first = element.content.find((item) => !isBlank(item));
  if (!isElement(first) || /^[uo]l$/.test(first.name)) return undefined;
  if (!isCheckbox(first)) return takeCheckbox(first);
  element.content = element.content.filter((item) => item !== first);
  return first.attributes.checked !== undefined;
}

/** The theme's `numbering`, if that is a pattern and applies to this list. Patterns count up by one from the list's start. */
function patternsOf({ element, css }: StyledMarkup, { numbering }: ListOptions): ListOptions["numbering"] {
  const { type, reversed, start } = element.attributes;
  const isPlain =
    element.name === "ol" &&
    (type ?? reversed ?? css?.listStyle) === undefined &&
    (parseInteger(start) ?? 1) >= 0 &&
    !element.content.some((item) => isElement(item) && item.attributes.value !== undefined);
  return isPlain && !NUMBERINGS.some((name) => name === numbering) ? numbering : undefined;
}

function markerOf(
  item: StyledMarkup,
  parentList: StyledMarkup,
  number: number,
  defaults: ListOptions,
  hasPatterns: boolean,
  conversion: Conversion,
): InlineContent {
  const { attributes } = item.element;
  const isTicked = takeCheckbox(item.element) ?? (attributes["data-checked"] && attributes["data-checked"] !== "false");
  if (typeof isTicked === "boolean") return checkbox(isTicked);
  const { marker } = item.element;
  if (marker !== undefined) return marker && (attributes["data-marker"] ?? conversion.values.fill(marker));
  const style = item.css?.listStyle ?? parentList.css?.listStyle ?? numberingOfType(parentList.element.attributes.type);
  const numbering = NUMBERINGS.find((each) => each === style);
  if (!numbering && (style !== undefined || parentList.element.name !== "ol"))
    return typeof defaults.marker === "function" ? defaults.marker(number) : defaults.marker;
  if (hasPatterns && !numbering) return attributes["data-marker"];
  const name = numbering ?? NUMBERINGS.find((each) => each === defaults.numbering) ?? "decimal";
  return attributes["data-marker"] ?? `${formatNumber(number, name)}.`;
}

function convertListItems(
  parentList: StyledMarkup,
  defaults: ListOptions,
  hasPatterns: boolean,
  conversion: Conversion,
): ConvertedListItem[] {
  const { content, attributes } = parentList.element;
  const inherited = { ...parentList.inherited, inList: true };
  const step = attributes.reversed === undefined ? 1 : -1;
  let number =
    parseInteger(attributes.start) ??
    (step > 0 ? 1 : content.filter((item) => isElement(item) && item.name === "li").length);
  const listItems: ConvertedListItem[] = [];
  for (const child of content) {
    conversion.inlineText.startLine();
    if (!isElement(child) || child.name !== "li") {
      // A nested list or some text between two items belongs to the item before it.
      const items = isBlank(child) ? [] : conversion.convertContent([child], inherited);
      const { blocks, unusedIds } = stackBlocks(items, conversion);
      if (listItems.length === 0 && blocks.length > 0) listItems.push({ items: [], marker: "", css: undefined });
      for (const item of [...blocks, ...unusedIds]) listItems.at(-1)?.items.push(item);
      continue;
    }
    const item = conversion.styleOf(child, inherited);
    number = parseInteger(child.attributes.value) ?? number;
    const marker = markerOf(item, parentList, number, defaults, hasPatterns, conversion);
    const { id } = child.attributes;
    const pendingIds: ConvertedItem[] = id ? [{ kind: "id", name: conversion.values.fill(id) }] : [];
    // A hidden item is empty and has no marker. It still counts, so that the other items keep their numbers.
    if (marker !== "" || child.content.length > 0 || id)
      listItems.push({
        items: [...pendingIds, ...conversion.convertContent(child.content, item.inherited)],
        marker,
        css: item.css,
      });
    number += step;
  }
  return listItems;
}

export const convertList: ElementConverter = (styled, conversion) => {
  const { css, inherited, element } = styled;
  const themeEntry = conversion.theme.list;
  const defaults = mergeOptions<ListOptions>(DEFAULT_THEME.list, themeOptionsOf(themeEntry));
  const numbering = defaults.numbering && patternsOf(styled, defaults);
  const listItems = convertListItems(styled, defaults, numbering !== undefined, conversion);
  if (listItems.length === 0) return [];
  const isLoose = element.attributes["data-loose"] !== undefined;
  const contents = listItems.map(({ items, css }) => {
    const stackedBlocks = stackBlocks(items, conversion).blocks;
    // Editors wrap even a short item in a paragraph, whose spacing would put it far from the next item.
    const blocks = isLoose ? stackedBlocks : tightenListItem(stackedBlocks);
    return css && blocks.length > 0 ? [block(blocks, boxOptions({}, css))] : blocks;
  });
  const spacing = inherited.inList ? { spaceBefore: defaults.gap, spaceAfter: defaults.gap } : {};
  // In CSS, a list's left padding makes room for its markers. Our lists have that room already.
  const withoutIndent = css && { ...css, padding: { ...css.padding, left: 0 } };
  const start = numbering ? Math.min(parseInteger(element.attributes.start) ?? 1, MAX_START) : undefined;
  const marker = (number: number) => listItems[number - (start ?? 1)]?.marker;
  const markerStyle = { size: listItems[0]?.css?.text.size, ...defaults.markerStyle };
  const options = {
    ...boxOptions({ ...defaults, ...spacing }, withoutIndent),
    marker,
    markerStyle,
    ordered: numbering !== undefined,
    start,
    numbering,
  };
  if (typeof themeEntry !== "function") return [list(contents, options)];
  return callTheme("list", () => themeEntry(contents, { ...options, ordered: element.name === "ol" }));
};
