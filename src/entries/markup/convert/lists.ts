// Converts lists, with their numbers and the checkboxes of tasks.

import { block, type InlineContent, type ListOptions, list } from "octavo";
import { NUMBERINGS, numberMarker } from "../../../document/list-marker.js";
import { numberingOfType, parseInteger } from "../style/counters.js";
import { DEFAULT_THEME, mergeOptions, themeOptionsOf } from "../theme.js";
import { isBlank, isElement, type MarkupElement } from "../tree.js";
import { boxOptions } from "./box.js";
import { checkbox, isCheckbox } from "./controls.js";
import { type Conversion, callTheme, type ElementConverter, type StyledMarkup } from "./conversion.js";
import { type ConvertedItem, stackBlocks, tightenListItem } from "./stack.js";

interface ConvertedListItem {
  readonly items: ConvertedItem[];
  /** Undefined for a bullet. */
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

function markerOf(
  item: StyledMarkup,
  parentList: StyledMarkup,
  number: number,
  defaults: ListOptions,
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
  return attributes["data-marker"] ?? numberMarker(number, 0, numbering ?? defaults.numbering);
}

function convertListItems(
  parentList: StyledMarkup,
  defaults: ListOptions,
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
    const marker = markerOf(item, parentList, number, defaults, conversion);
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
  const listItems = convertListItems(styled, defaults, conversion);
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
  const marker = (number: number) => listItems[number - 1]?.marker;
  const markerStyle = { size: listItems[0]?.css?.text.size, ...defaults.markerStyle };
  const options = {
    ...boxOptions({ ...defaults, ...spacing }, withoutIndent),
    marker,
    markerStyle,
    ordered: false,
    start: undefined,
    numbering: undefined,
  };
  if (typeof themeEntry !== "function") return [list(contents, options)];
  return callTheme("list", () => themeEntry(contents, { ...options, ordered: element.name === "ol" }));
};
