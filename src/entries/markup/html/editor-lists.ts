// Word and Quill save a nested list as a flat run of items, each with its level: Word as paragraphs with an `mso-list`
// style, and Quill as <li> elements with a `ql-indent-N` class. This file turns such runs into lists within lists.

import { append, forEachElement, isBlank, isElement, type MarkupElement, makeElement, textOf } from "../tree.js";

interface FlatListItem {
  readonly element: MarkupElement;
  /** The outermost level is 0. */
  readonly level: number;
  readonly name: "ul" | "ol";
  /** An item whose id differs from the one before it starts a new list. */
  readonly listId: string;
  /** The item's number or bullet, as the editor wrote it. */
  readonly marker: string | undefined;
}

const MAX_LEVEL = 9;
const QUILL_NUMBERINGS = ["1", "a", "i"];

function readQuillItem(element: MarkupElement): FlatListItem | undefined {
  const { class: classes = "", "data-list": kind } = element.attributes;
  const indent = /\bql-indent-(\d)\b/.exec(classes)?.[1];
  if (element.name !== "li") return undefined;
  element.attributes.class = classes.replace(/\bql-indent-\d\b/, "");
  if (kind === "checked" || kind === "unchecked") element.attributes["data-checked"] = String(kind === "checked");
  const name = kind === "ordered" || (kind === undefined && element.parent?.name === "ol") ? "ol" : "ul";
  return { element, level: Number(indent ?? 0), name, listId: name, marker: undefined };
}

function readWordItem(element: MarkupElement): FlatListItem | undefined {
  const { style = "" } = element.attributes;
  const [, listId = "", level] = /mso-list:\s*(l\d+)\s+level(\d+)/.exec(style) ?? [];
  if (element.name !== "p" || !level) return undefined;
  let marker = "";
  forEachElement(element, (each) => {
    // Word writes the marker as text, in a span with this style.
    if (!/mso-list:\s*Ignore/.test(each.attributes.style ?? "")) return;
    marker = textOf(each).trim();
    // The spans around the marker are emptied too, since they name fonts that no text would use.
    let outer = each;
    while (outer.parent && outer.parent !== element && outer.parent.content.length === 1) outer = outer.parent;
    outer.content = [];
    outer.attributes.style = undefined;
  });
  // Word's bullets are letters in symbol fonts, such as "o" and "§", so a letter alone is no sign of a numbered list.
  const name = /\d|[.)]$/.test(marker) ? "ol" : "ul";
  const item = makeElement(
    "li",
    { ...element.attributes, style: `${style};margin-left:0;margin-right:0;text-indent:0` },
    element.offset,
  );
  for (const child of element.content) append(item, child);
  return { element: item, level: Math.min(MAX_LEVEL, Number(level) - 1), name, listId: listId + name, marker };
}

/** Returns an element that holds `content` with its items nested. `openLists` has the current list of each level. */
function nestItems(
  parent: MarkupElement,
  readItem: (element: MarkupElement) => FlatListItem | undefined,
  content: MarkupElement["content"],
): MarkupElement {
  const result = makeElement("div", {}, parent.offset);
  let openLists: { readonly element: MarkupElement; readonly item: FlatListItem }[] = [];
  for (const child of content) {
    const item = isElement(child) ? readItem(child) : undefined;
    if (!item) {
      if (!isBlank(child)) openLists = [];
      if (openLists.length === 0) append(result, child);
      continue;
    }
    openLists = openLists.filter(
      ({ item: { level, listId } }) => level < item.level || (level === item.level && listId === item.listId),
    );
    if (openLists.at(-1)?.item.level !== item.level) {
      const type = item.marker === undefined ? QUILL_NUMBERINGS[item.level % 3] : undefined;
      const parentItem = openLists.at(-1)?.element.content.findLast(isElement) ?? result;
      openLists.push({
        element: append(parentItem, makeElement(item.name, item.name === "ol" ? { type } : {}, item.element.offset)),
        item,
      });
    }
    if (item.name === "ol") item.element.attributes["data-marker"] = item.marker;
    append(openLists.at(-1)?.element ?? result, item.element);
  }
  return result;
}

const isQuillItem = (item: MarkupElement | string) =>
  isElement(item) &&
  item.name === "li" &&
  ("data-list" in item.attributes || /\bql-indent-/.test(item.attributes.class ?? ""));
const isWordItem = (item: MarkupElement | string) =>
  isElement(item) && item.name === "p" && /mso-list:\s*l\d/.test(item.attributes.style ?? "");

export function nestEditorLists(element: MarkupElement): void {
  for (const child of element.content) if (isElement(child)) nestEditorLists(child);
  const { content } = element;
  const isQuill = content.some(isQuillItem);
  if (!isQuill && !content.some(isWordItem)) return;
  const result = nestItems(element, isQuill ? readQuillItem : readWordItem, content);
  if (isQuill) element.name = "div";
  element.content = [];
  for (const child of result.content) append(element, child);
}
