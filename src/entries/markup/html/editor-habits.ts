// What editors save is not always what they showed. These habits are undone, so that the page is what the writer saw.
import { append, forEachElement, hasClass, isElement, type MarkupElement, makeElement } from "../tree.js";

const TEXT_BLOCKS = /^(?:p|h[1-6]|li|td|th|blockquote)$/;
const OTHER_BLOCKS = /^(?:[uo]l|div|table|pre|figure)$/;
/** Longer than any number, date or name that a writer would hold together on purpose. */
const LONGEST_UNBROKEN = 40;

/** The element and those in its own lines. */
function inLinesOf(element: MarkupElement, found: MarkupElement[] = []): MarkupElement[] {
  found.push(element);
  for (const item of element.content)
    if (isElement(item) && !TEXT_BLOCKS.test(item.name) && !OTHER_BLOCKS.test(item.name)) inLinesOf(item, found);
  return found;
}

/** Quill writes every space as &nbsp;, which would leave a paragraph nowhere to wrap. */
function freeSpaces(block: MarkupElement): void {
  const elements = inLinesOf(block);
  const text = elements.flatMap(({ content }) => content.filter((item) => !isElement(item))).join("");
  if (text.length <= LONGEST_UNBROKEN || /[ \n]/.test(text)) return;
  for (const each of elements)
    each.content = each.content.map((item) => (isElement(item) ? item : item.replace(/\u00a0(?!\u00a0)/g, " ")));
}

/** Tiptap and Quill save an empty line as an empty paragraph. One at the end is only where the cursor rests. */
function keepEmptyLines({ content }: MarkupElement, isWritten: (element: MarkupElement) => boolean): void {
  const isEmpty = (item: MarkupElement) => item.name === "p" && item.content.length === 0;
  const elements = content.filter(isElement);
  const last = elements.findLastIndex((item) => !isEmpty(item));
  for (const item of elements.slice(0, Math.max(0, last)))
    if (isEmpty(item) && isWritten(item)) append(item, makeElement("br", {}, item.offset));
}

/** CKEditor and Quill save only how a table's lines differ from the grid of their own style sheets. */
function restoreGrid(table: MarkupElement): void {
  const within = ({ content }: MarkupElement) => content.filter(isElement);
  const cells = within(table).flatMap(within).flatMap(within);
  const isQuill = cells.some(({ attributes }) => "data-row" in attributes);
  if (!isQuill && !(table.parent?.name === "figure" && hasClass(table.parent, "table"))) return;
  if (![table, ...cells].some(({ attributes }) => attributes.style?.includes("border"))) return;
  for (const { attributes } of cells)
    attributes.style = `border:1px solid ${isQuill ? "#000" : "#bfbfbf"};${attributes.style ?? ""}`;
}

/** Tiptap's images are blocks, saved bare between the others. */
function setImagesApart(body: MarkupElement): void {
  const { content } = body;
  const isBlock = ({ name }: MarkupElement) => TEXT_BLOCKS.test(name) || OTHER_BLOCKS.test(name) || name === "hr";
  if (!content.every(isElement) || !content.some(isBlock)) return;
  if (!content.every((item) => item.name === "img" || isBlock(item))) return;
  body.content = [];
  for (const item of content)
    append(item.name === "img" ? append(body, makeElement("p", {}, item.offset)) : body, item);
}

/** Google Docs draws a task's box as an image. */
function markTask(item: MarkupElement): void {
  const { role, "aria-checked": checked = "false" } = item.attributes;
  if (role !== "checkbox") return;
  item.attributes["data-checked"] = checked;
  item.content = item.content.filter((each) => !isElement(each) || each.attributes["aria-roledescription"] !== role);
}

const isNoteMark = (element: MarkupElement | undefined) =>
  /^Mso(?:Foot|End)noteReference$/.test(element?.attributes.class ?? "");

/** Word nests a note's mark in another, which would raise it twice. */
function raiseOnce(mark: MarkupElement): void {
  for (let above = mark.parent; above?.name === "span"; above = above.parent)
    if (isNoteMark(above)) mark.attributes.class = undefined;
}

/** `isWritten` says whether an element has both its tags in the text, and was not implied by the parser. */
export function undoHabits(root: MarkupElement, isWritten: (element: MarkupElement) => boolean): void {
  forEachElement(root, (element) => {
    if (TEXT_BLOCKS.test(element.name)) freeSpaces(element);
    if (element.name === "body") setImagesApart(element);
    if (element.name === "table") restoreGrid(element);
    if (element.name === "li") markTask(element);
    if (isNoteMark(element)) raiseOnce(element);
    keepEmptyLines(element, isWritten);
  });
}
