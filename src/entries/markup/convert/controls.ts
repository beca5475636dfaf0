// Converts form controls and embedded media. Paper cannot have them, so we print what they would show.

import { inline, link, span, svg } from "octavo";
import { once } from "../../../base/lazy.js";
import type { Source } from "../../../data/source.js";
import type { InlineNode } from "../../../document/nodes.js";
import type { MarkupContext } from "../context.js";
import { DEFAULT_THEME } from "../theme.js";
import { forEachElement, hasClass, type MarkupElement, textOf } from "../tree.js";
import type { Conversion, ElementConverter, StyledMarkup } from "./conversion.js";
import { convertInline } from "./inline.js";
import type { InlineText } from "./inline-text.js";
import { resolveLink } from "./links.js";
import { type ConvertedItem, isInlineLevel } from "./stack.js";

const BOX = '<rect x="1" y="1" width="14" height="14" rx="3" fill="none" stroke="currentColor" stroke-width="1.3"/>';
const TICK =
  '<path d="M4.4 8.3l2.5 2.5 4.7-5.4" fill="none" stroke="currentColor" stroke-width="1.7" stroke-linecap="round" stroke-linejoin="round"/>';

/** The alt text is "☑" or "☐", which a screen reader names in its user's own language. */
const lazyCheckbox = (marks: string, alt: string) =>
  once(() => inline(svg(`<svg viewBox="0 0 16 16">${marks}</svg>`, { alt }), { height: "0.92em", drop: "0.1em" }));
const [ticked, empty] = [lazyCheckbox(BOX + TICK, "☑"), lazyCheckbox(BOX, "☐")];

export const checkbox = (isChecked: boolean): InlineNode => (isChecked ? ticked() : empty());

export const isCheckbox = ({ name, attributes }: MarkupElement) =>
  name === "input" && /^(checkbox|radio)$/i.test(attributes.type ?? "");

/** In a browser, the border of a control keeps its text apart from the text beside it. We use spaces for that. */
function withSpaceAround(inlineText: InlineText, make: () => ConvertedItem[]): ConvertedItem[] {
  inlineText.requestSpace();
  const items = make();
  inlineText.requestSpace();
  return items;
}

/** What a button with no `value` says, by its `type`. */
export const BUTTON_LABELS = new Map(Object.entries({ submit: "Submit", reset: "Reset" }));

/** An empty field shows its placeholder, in grey so that it is not taken for a value. */
function convertTextField(
  value: string,
  { element, inherited }: StyledMarkup,
  { inlineText, values }: Conversion,
): ConvertedItem[] {
  const isEmpty = values
    .split(value)
    .every((piece) => (typeof piece === "string" ? piece === "" : values.itemsOf(piece).every((item) => item === "")));
  return withSpaceAround(inlineText, () => {
    const items: ConvertedItem[] = [];
    inlineText.addText(isEmpty ? (element.attributes.placeholder ?? "") : value, inherited, items);
    return isEmpty && items.length > 0 ? [span(items.filter(isInlineLevel), { color: "#a1a1aa" })] : items;
  });
}

export const convertInput: ElementConverter = (styled, conversion) => {
  const { element, inherited } = styled;
  const { checked, value, alt } = element.attributes;
  const type = element.attributes.type?.toLowerCase() ?? "";
  const items: ConvertedItem[] = [];
  if (isCheckbox(element)) conversion.inlineText.addItem(checkbox(checked !== undefined), inherited, items);
  if (isCheckbox(element) || /^(?:hidden|password|file)$/.test(type)) return items;
  return convertTextField(
    (type === "image" ? alt : undefined) ?? value ?? BUTTON_LABELS.get(type) ?? "",
    styled,
    conversion,
  );
};

export const convertTextArea: ElementConverter = (styled, conversion) =>
  convertTextField(textOf(styled.element), styled, conversion);

export const convertButton: ElementConverter = (styled, conversion) =>
  withSpaceAround(conversion.inlineText, () => convertInline(styled, conversion));

export const convertMeter: ElementConverter = ({ element, inherited }, { inlineText }) => {
  const { value, max = "1" } = element.attributes;
  const items: ConvertedItem[] = [];
  inlineText.addText(value === undefined ? "" : `${value} / ${max}`, inherited, items);
  return items;
};

/** A menu shows its chosen option. A list box shows them all, each with a box that says whether it is chosen. */
export const convertSelect: ElementConverter = ({ element, inherited }, { inlineText }) => {
  const options: MarkupElement[] = [];
  forEachElement(element, (each) => each.name === "option" && options.push(each));
  const has = (name: string) => (each: MarkupElement) => each.attributes[name] !== undefined;
  const isListBox = has("multiple")(element) || Number(element.attributes.size) > 1;
  const chosen = options.findLast(has("selected")) ?? options.find((each) => !has("disabled")(each));
  return withSpaceAround(inlineText, () => {
    const items: ConvertedItem[] = [];
    for (const option of options.filter((each) => (isListBox ? !has("hidden")(each) : each === chosen))) {
      if (isListBox) inlineText.addItem(checkbox(has("selected")(option)), inherited, items);
      const label = option.attributes.label || textOf(option).trim();
      inlineText.addText(isListBox ? ` ${label} ` : label, inherited, items);
    }
    return items;
  });
};

const MEDIA_PLAYER_URL =
  /^https?:\/\/(?:[\w-]+\.)*(?:youtube(?:-nocookie)?\.com|youtu\.be|vimeo\.com|dailymotion\.com|spotify\.com|soundcloud\.com|loom\.com|bilibili\.com)\//i;

const hasScriptBySource = new WeakMap<Source, boolean>();

function hasScript(source: Source): boolean {
  const found = hasScriptBySource.get(source) ?? /<script/i.test(source.text);
  hasScriptBySource.set(source, found);
  return found;
}

/**
 * Whether a browser would print anything for the element. A media player prints nothing, nor does a canvas with no
 * script.
 */
function showsContent(element: MarkupElement, address: string | undefined, { source }: MarkupContext): boolean {
  const { name, attributes } = element;
  if (name === "canvas") return hasScript(source);
  if (/^(?:video|audio|oembed)$/.test(name) || hasClass(element, "ql-video")) return false;
  return (
    Boolean(attributes.srcdoc) || !(/^(?:about:blank)?$/.test(address ?? "") || MEDIA_PLAYER_URL.test(address ?? ""))
  );
}

/** Reports that embedded media cannot be printed. Returns its address, if a link can lead there. */
export function reportEmbedded(element: MarkupElement, conversion: MarkupContext): string | undefined {
  const { diagnostics, values } = conversion;
  let address: string | undefined;
  forEachElement(element, ({ attributes: { src, url, data } }) => (address ??= src ?? url ?? data));
  const target = resolveLink(address, element, conversion);
  const outcome = target ? "a link stands in for it" : "only its text is";
  const message = `A <${element.name}> cannot be printed, so ${outcome}.`;
  if (showsContent(element, target ?? (address && values.fill(address)), conversion))
    diagnostics.addLoss(
      element,
      "unsupported_element",
      `What the <${element.name}> shows is left out.`,
      "put its content, a picture of it or a link in its place.",
    );
  else diagnostics.add(element, "warning", "unsupported_element", message);
  return target;
}

export const convertEmbedded: ElementConverter = ({ element, inherited }, conversion) => {
  const target = reportEmbedded(element, conversion);
  if (!target) return element.name === "iframe" ? [] : conversion.convertContent(element.content, inherited);
  conversion.inlineText.lineEnd = "word";
  return [link(target, target, DEFAULT_THEME.link)];
};

/** The elements of MathML whose meaning depends on a layout that we do not do. */
export const LAID_OUT_MATHML =
  "mfrac msqrt mroot msup msub msubsup mover munder munderover mmultiscripts mtable menclose mphantom";

export function reportMathMl(element: MarkupElement, { diagnostics }: Pick<MarkupContext, "diagnostics">): void {
  const message = "MathML is not laid out, so a fraction, a root or a power would read as plain text.";
  diagnostics.addLoss(element, "unsupported_element", message, [
    { text: 'write it in TeX, as in <span data-latex="x^2"></span>, and pass { math }', option: "math" },
  ]);
}

export const convertMathMl: ElementConverter = (styled, conversion) => {
  reportMathMl(styled.element, conversion);
  return convertInline(styled, conversion);
};
