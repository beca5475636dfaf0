// Word and Quill write a nested list as a flat run of items, each with its level. These become lists within lists.
import { append, forEachElement, isBlank, isElement, type MarkupElement, makeElement, textOf } from "../tree.js";

interface Item {
  readonly element: MarkupElement;
  /** From 0. */
  readonly level: number;
  readonly name: "ul" | "ol";
  /** Items of another list start a new one. */
  readonly list: string;
  /** Its number, as the editor wrote it. */
  readonly marker: string | undefined;
}

const DEEPEST_LEVEL = 9;
const QUILL_NUMBERINGS = ["1", "a", "i"];

function quillItem(element: MarkupElement): Item | undefined {
  const { class: classes = "", "data-list": kind } = element.attributes;
  const indent = /\bql-indent-(\d)\b/.exec(classes)?.[1];
  if (element.name !== "li") return undefined;
  element.attributes.class = classes.replace(/\bql-indent-\d\b/, "");
  if (kind === "checked" || kind === "unchecked") element.attributes["data-checked"] = String(kind === "checked");
  const name = kind === "ordered" || (kind === undefined && element.parent?.name === "ol") ? "ol" : "ul";
  return { element, level: Number(indent ?? 0), name, list: name, marker: undefined };
}

function wordItem(element: MarkupElement): Item | undefined {
  const { style = "" } = element.attributes;
  const [, list = "", level] = /mso-list:\s*(l\d+)\s+level(\d+)/.exec(style) ?? [];
  if (element.name !== "p" || !level) return undefined;
  let marker = "";
  forEachElement(element, (each) => {
    if (!/mso-list:\s*Ignore/.test(each.attributes.style ?? "")) return;
    marker = textOf(each).trim();
    // The spans round it go too, since they name fonts that no text is left in.
    let outer = each;
    while (outer.parent && outer.parent !== element && outer.parent.content.length === 1) outer = outer.parent;
    outer.content = [];
    outer.attributes.style = undefined;
  });
  // Its bullets are letters of symbol fonts, such as "o" and "§".
  const name = /\d|[.)]$/.test(marker) ? "ol" : "ul";
  const item = makeElement(
    "li",
    { ...element.attributes, style: `${style};margin-left:0;margin-right:0;text-indent:0` },
    element.offset,
  );
  for (const child of element.content) append(item, child);
  return { element: item, level: Math.min(DEEPEST_LEVEL, Number(level) - 1), name, list: list + name, marker };
}

function nest(
  parent: MarkupElement,
  itemOf: (element: MarkupElement) => Item | undefined,
  content: MarkupElement["content"],
): MarkupElement {
  const made = makeElement("div", {}, parent.offset);
  let open: { readonly element: MarkupElement; readonly item: Item }[] = [];
  for (const child of content) {
    const item = isElement(child) ? itemOf(child) : undefined;
    if (!item) {
      if (!isBlank(child)) open = [];
      if (open.length === 0) append(made, child);
      continue;
    }
    open = open.filter(
      ({ item: { level, list } }) => level < item.level || (level === item.level && list === item.list),
    );
    if (open.at(-1)?.item.level !== item.level) {
      const type = item.marker === undefined ? QUILL_NUMBERINGS[item.level % 3] : undefined;
      const holder = open.at(-1)?.element.content.findLast(isElement) ?? made;
      open.push({
        element: append(holder, makeElement(item.name, item.name === "ol" ? { type } : {}, item.element.offset)),
        item,
      });
    }
    if (item.name === "ol") item.element.attributes["data-marker"] = item.marker;
    append(open.at(-1)?.element ?? made, item.element);
  }
  return made;
}

const isQuillItem = (item: MarkupElement | string) =>
  isElement(item) &&
  item.name === "li" &&
  ("data-list" in item.attributes || /\bql-indent-/.test(item.attributes.class ?? ""));
const isWordItem = (item: MarkupElement | string) =>
  isElement(item) && item.name === "p" && /mso-list:\s*l\d/.test(item.attributes.style ?? "");

export function mendLists(element: MarkupElement): void {
  for (const child of element.content) if (isElement(child)) mendLists(child);
  const { content } = element;
  const isQuill = content.some(isQuillItem);
  if (!isQuill && !content.some(isWordItem)) return;
  const made = nest(element, isQuill ? quillItem : wordItem, content);
  if (isQuill) element.name = "div";
  element.content = [];
  for (const child of made.content) append(element, child);
}
