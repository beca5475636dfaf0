// Lists, with their numbers and tasks.

import { block, type InlineContent, type ListOptions, list } from "octavo";
import { NUMBERINGS, numberMarker } from "../../../document/list-marker.js";
import { numberingOfType, parseInteger } from "../style/counters.js";
import { DEFAULT_THEME, mergeOptions, themeOptionsOf } from "../theme.js";
import { isBlank, isElement, type MarkupElement } from "../tree.js";
import { boxOptions } from "./box.js";
import { checkbox, isCheckbox } from "./controls.js";
import { type Conversion, type Maker, type Part, replaced, type Styled } from "./conversion.js";
import { stacked, tightened } from "./stack.js";

interface Item {
  readonly parts: Part[];
  /** Undefined for a bullet. */
  readonly marker: InlineContent;
  readonly look: Styled["look"];
}

/** Takes away a checkbox that comes before all text, and says whether it is ticked. */
function takeCheckbox(element: MarkupElement): boolean | undefined {
  const first = element.content.find((item) => !isBlank(item));
  if (!isElement(first) || /^[uo]l$/.test(first.name)) return undefined;
  if (!isCheckbox(first)) return takeCheckbox(first);
  element.content = element.content.filter((item) => item !== first);
  return first.attributes.checked !== undefined;
}

function markerOf(
  item: Styled,
  owner: Styled,
  number: number,
  usual: ListOptions,
  conversion: Conversion,
): InlineContent {
  const { attributes } = item.element;
  const isTicked = takeCheckbox(item.element) ?? (attributes["data-checked"] && attributes["data-checked"] !== "false");
  if (typeof isTicked === "boolean") return checkbox(isTicked);
  const { marker } = item.element;
  if (marker !== undefined) return marker && (attributes["data-marker"] ?? conversion.values.fill(marker));
  const style = item.look?.listStyle ?? owner.look?.listStyle ?? numberingOfType(owner.element.attributes.type);
  const numbering = NUMBERINGS.find((each) => each === style);
  if (!numbering && (style !== undefined || owner.element.name !== "ol"))
    return typeof usual.marker === "function" ? usual.marker(number) : usual.marker;
  return attributes["data-marker"] ?? numberMarker(number, 0, numbering ?? usual.numbering);
}

function itemsOf(owner: Styled, usual: ListOptions, conversion: Conversion): Item[] {
  const { content, attributes } = owner.element;
  const within = { ...owner.within, inList: true };
  const step = attributes.reversed === undefined ? 1 : -1;
  let number =
    parseInteger(attributes.start) ??
    (step > 0 ? 1 : content.filter((item) => isElement(item) && item.name === "li").length);
  const items: Item[] = [];
  for (const child of content) {
    conversion.words.last = "nothing";
    if (!isElement(child) || child.name !== "li") {
      // A list or some text between the items belongs to the one before.
      const parts = isBlank(child) ? [] : conversion.partsOf([child], within);
      const { blocks, rest } = stacked(parts, conversion);
      if (items.length === 0 && blocks.length > 0) items.push({ parts: [], marker: "", look: undefined });
      for (const part of [...blocks, ...rest]) items.at(-1)?.parts.push(part);
      continue;
    }
    const item = conversion.enter(child, within);
    number = parseInteger(child.attributes.value) ?? number;
    const marker = markerOf(item, owner, number, usual, conversion);
    const { id } = child.attributes;
    const anchors: Part[] = id ? [{ kind: "anchor", name: conversion.values.fill(id) }] : [];
    // A hidden item keeps its number, so that the others keep theirs.
    if (marker !== "" || child.content.length > 0 || id)
      items.push({ parts: [...anchors, ...conversion.partsOf(child.content, item.within)], marker, look: item.look });
    number += step;
  }
  return items;
}

export const items: Maker = (styled, conversion) => {
  const { look, within, element } = styled;
  const given = conversion.theme.list;
  const usual = mergeOptions<ListOptions>(DEFAULT_THEME.list, themeOptionsOf(given));
  const found = itemsOf(styled, usual, conversion);
  if (found.length === 0) return [];
  const isLoose = element.attributes["data-loose"] !== undefined;
  const contents = found.map(({ parts, look }) => {
    const stack = stacked(parts, conversion).blocks;
    // An editor wraps even a short item in a paragraph, whose spacing would set it far from the next.
    const blocks = isLoose ? stack : tightened(stack);
    return look && blocks.length > 0 ? [block(blocks, boxOptions({}, look))] : blocks;
  });
  const spacing = within.inList ? { spaceBefore: usual.gap, spaceAfter: usual.gap } : {};
  // The padding that a style sheet gives a list is the room for its markers, which the list has already.
  const own = look && { ...look, padding: { ...look.padding, left: 0 } };
  const marker = (number: number) => found[number - 1]?.marker;
  const markerStyle = { size: found[0]?.look?.text.size, ...usual.markerStyle };
  const options = {
    ...boxOptions({ ...usual, ...spacing }, own),
    marker,
    markerStyle,
    ordered: false,
    start: undefined,
    numbering: undefined,
  };
  if (typeof given !== "function") return [list(contents, options)];
  return replaced("list", () => given(contents, { ...options, ordered: element.name === "ol" }));
};
