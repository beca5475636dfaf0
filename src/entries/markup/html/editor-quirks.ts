// Rich text editors do not always save what they showed. This file undoes their known quirks, so that the page looks
// as it did to the writer.

import { append, forEachElement, hasClass, isElement, type MarkupElement, makeElement } from "../tree.js";

const TEXT_BLOCKS = /^(?:p|h[1-6]|li|td|th|blockquote)$/;
const OTHER_BLOCKS = /^(?:[uo]l|div|table|pre|figure)$/;
/** This is longer than any number, date or name that a writer would hold together with no-break spaces on purpose. */
const MAX_UNBROKEN_LENGTH = 40;

/** The element and its descendants, except those in nested blocks. */
function inlineElementsOf(element: MarkupElement, found: MarkupElement[] = []): MarkupElement[] {
  found.push(element);
  for (const item of element.content)
    if (isElement(item) && !TEXT_BLOCKS.test(item.name) && !OTHER_BLOCKS.test(item.name)) inlineElementsOf(item, found);
  return found;
}

/** Quill writes every space as &nbsp;, which would leave a paragraph nowhere to wrap. */
function restoreBreakableSpaces(block: MarkupElement): void {
  const elements = inlineElementsOf(block);
  const text = elements.flatMap(({ content }) => content.filter((item) => !isElement(item))).join("");
  if (text.length <= MAX_UNBROKEN_LENGTH || /[ \n]/.test(text)) return;
  for (const each of elements)
    each.content = each.content.map((item) => (isElement(item) ? item : item.replace(/\u00a0(?!\u00a0)/g, " ")));
}

/**
 * Tiptap and Quill save an empty line as an empty paragraph. One at the end is only where the cursor was, and stays
 * empty.
 */
function keepEmptyLines({ content }: MarkupElement, hasEndTag: (element: MarkupElement) => boolean): void {
  const isEmpty = (item: MarkupElement) => item.name === "p" && item.content.length === 0;
  const elements = content.filter(isElement);
  const last = elements.findLastIndex((item) => !isEmpty(item));
  for (const item of elements.slice(0, Math.max(0, last)))
    if (isEmpty(item) && hasEndTag(item)) append(item, makeElement("br", {}, item.offset));
}

/**
 * CKEditor and Quill draw a table's grid from their own style sheets, and save only the borders that differ from it.
 */
function restoreTableGrid(table: MarkupElement): void {
  const childElements = ({ content }: MarkupElement) => content.filter(isElement);
  const cells = childElements(table).flatMap(childElements).flatMap(childElements);
  const isQuill = cells.some(({ attributes }) => "data-row" in attributes);
  if (!isQuill && !(table.parent?.name === "figure" && hasClass(table.parent, "table"))) return;
  if (![table, ...cells].some(({ attributes }) => attributes.style?.includes("border"))) return;
  for (const { attributes } of cells)
    attributes.style = `border:1px solid ${isQuill ? "#000" : "#bfbfbf"};${attributes.style ?? ""}`;
}

/** Tiptap shows images as blocks, but saves them as bare <img> tags between the other blocks. */
function wrapBareImages(body: MarkupElement): void {
  const { content } = body;
  const isBlock = ({ name }: MarkupElement) => TEXT_BLOCKS.test(name) || OTHER_BLOCKS.test(name) || name === "hr";
  if (!content.every(isElement) || !content.some(isBlock)) return;
  if (!content.every((item) => item.name === "img" || isBlock(item))) return;
  body.content = [];
  for (const item of content)
    append(item.name === "img" ? append(body, makeElement("p", {}, item.offset)) : body, item);
}

/** Google Docs saves a task's checkbox as an image. */
function convertTaskImage(item: MarkupElement): void {
  const { role, "aria-checked": checked = "false" } = item.attributes;
  if (role !== "checkbox") return;
  item.attributes["data-checked"] = checked;
  item.content = item.content.filter((each) => !isElement(each) || each.attributes["aria-roledescription"] !== role);
}

const isFootnoteMark = (element: MarkupElement | undefined) =>
  /^Mso(?:Foot|End)noteReference$/.test(element?.attributes.class ?? "");

/** Word nests a footnote's mark inside another, which would raise it twice. */
function unnestFootnoteMark(mark: MarkupElement): void {
  for (let ancestor = mark.parent; ancestor?.name === "span"; ancestor = ancestor.parent)
    if (isFootnoteMark(ancestor)) mark.attributes.class = undefined;
}

/** `hasEndTag` tells a paragraph that is written in the text from one that the parser implied. */
export function fixEditorQuirks(root: MarkupElement, hasEndTag: (element: MarkupElement) => boolean): void {
  forEachElement(root, (element) => {
    if (TEXT_BLOCKS.test(element.name)) restoreBreakableSpaces(element);
    if (element.name === "body") wrapBareImages(element);
    if (element.name === "table") restoreTableGrid(element);
    if (element.name === "li") convertTaskImage(element);
    if (isFootnoteMark(element)) unnestFootnoteMark(element);
    keepEmptyLines(element, hasEndTag);
  });
}
