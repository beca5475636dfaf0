// Forms and media, which paper cannot have. What they show is printed.
import { inline, link, span, svg } from "octavo";
import { once } from "../../../base/lazy.js";
import type { Source } from "../../../data/source.js";
import type { InlinePictureNode } from "../../../document/nodes.js";
import { DEFAULT_THEME } from "../theme.js";
import { forEachElement, hasClass, type MarkupElement, textOf } from "../tree.js";
import type { Conversion, Maker, Part, Styled } from "./conversion.js";
import { phrase } from "./inline.js";
import { targetOf } from "./links.js";
import { isPhrase } from "./stack.js";
import type { Words } from "./words.js";

const BOX = '<rect x="1" y="1" width="14" height="14" rx="3" fill="none" stroke="currentColor" stroke-width="1.3"/>';
const TICK =
  '<path d="M4.4 8.3l2.5 2.5 4.7-5.4" fill="none" stroke="currentColor" stroke-width="1.7" stroke-linecap="round" stroke-linejoin="round"/>';

/** A screen reader names these two characters in its user's own language. */
const boxOf = (marks: string, alt: string) =>
  once(() => inline(svg(`<svg viewBox="0 0 16 16">${marks}</svg>`, { alt }), { height: "0.92em", drop: "0.1em" }));
const [ticked, empty] = [boxOf(BOX + TICK, "☑"), boxOf(BOX, "☐")];

export const checkbox = (isChecked: boolean): InlinePictureNode => (isChecked ? ticked() : empty());

export const isCheckbox = ({ name, attributes }: MarkupElement) =>
  name === "input" && /^(checkbox|radio)$/i.test(attributes.type ?? "");

/** A control has a frame in a browser, which keeps its text apart from its neighbours'. */
function setApart(words: Words, make: () => Part[]): Part[] {
  words.leaveGap();
  const parts = make();
  words.leaveGap();
  return parts;
}

const BUTTON_LABELS = new Map(Object.entries({ submit: "Submit", reset: "Reset" }));

/** An empty field shows its placeholder, in grey so that it is not taken for a value. */
function field(value: string, { element, within }: Styled, { words, values }: Conversion): Part[] {
  const isEmpty = values
    .split(value)
    .every((part) => (typeof part === "string" ? part === "" : values.itemsOf(part).every((item) => item === "")));
  return setApart(words, () => {
    const parts: Part[] = [];
    words.read(isEmpty ? (element.attributes.placeholder ?? "") : value, within, parts);
    return isEmpty && parts.length > 0 ? [span(parts.filter(isPhrase), { color: "#a1a1aa" })] : parts;
  });
}

export const input: Maker = (styled, conversion) => {
  const { element, within } = styled;
  const { checked, value, alt } = element.attributes;
  const type = element.attributes.type?.toLowerCase() ?? "";
  const parts: Part[] = [];
  if (isCheckbox(element)) conversion.words.place(checkbox(checked !== undefined), within, parts);
  if (isCheckbox(element) || /^(?:hidden|password|file)$/.test(type)) return parts;
  return field((type === "image" ? alt : undefined) ?? value ?? BUTTON_LABELS.get(type) ?? "", styled, conversion);
};

export const textArea: Maker = (styled, conversion) => field(textOf(styled.element), styled, conversion);

export const button: Maker = (styled, conversion) => setApart(conversion.words, () => phrase(styled, conversion));

export const gauge: Maker = ({ element, within }, { words }) => {
  const { value, max = "1" } = element.attributes;
  const parts: Part[] = [];
  words.read(value === undefined ? "" : `${value} / ${max}`, within, parts);
  return parts;
};

/** A menu shows its chosen option. A list box shows them all, each with a box that says whether it is chosen. */
export const choice: Maker = ({ element, within }, { words }) => {
  const options: MarkupElement[] = [];
  forEachElement(element, (each) => each.name === "option" && options.push(each));
  const has = (name: string) => (each: MarkupElement) => each.attributes[name] !== undefined;
  const isListBox = has("multiple")(element) || Number(element.attributes.size) > 1;
  const chosen = options.findLast(has("selected")) ?? options.find((each) => !has("disabled")(each));
  return setApart(words, () => {
    const parts: Part[] = [];
    for (const option of options.filter((each) => (isListBox ? !has("hidden")(each) : each === chosen))) {
      if (isListBox) words.place(checkbox(has("selected")(option)), within, parts);
      const label = option.attributes.label || textOf(option).trim();
      words.read(isListBox ? ` ${label} ` : label, within, parts);
    }
    return parts;
  });
};

const PLAYERS =
  /^https?:\/\/(?:[\w-]+\.)*(?:youtube(?:-nocookie)?\.com|youtu\.be|vimeo\.com|dailymotion\.com|spotify\.com|soundcloud\.com|loom\.com)\//i;

const scripted = new WeakMap<Source, boolean>();

function hasScript(source: Source): boolean {
  const found = scripted.get(source) ?? /<script/i.test(source.text);
  scripted.set(source, found);
  return found;
}

/** Whether a browser would print content for it. A player has none to print, and a canvas is blank with no script. */
function showsContent(element: MarkupElement, address: string | undefined, { source }: Conversion): boolean {
  const { name, attributes } = element;
  if (name === "canvas") return hasScript(source);
  if (/^(?:video|audio|oembed)$/.test(name) || hasClass(element, "ql-video")) return false;
  return Boolean(attributes.srcdoc) || !(/^(?:about:blank)?$/.test(address ?? "") || PLAYERS.test(address ?? ""));
}

export const embedded: Maker = ({ element, within }, conversion) => {
  const { diagnostics, values, words } = conversion;
  let address: string | undefined;
  forEachElement(element, ({ attributes: { src, url, data } }) => (address ??= src ?? url ?? data));
  const target = targetOf(address, element, conversion);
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
  if (!target) return element.name === "iframe" ? [] : conversion.partsOf(element.content, within);
  words.last = "word";
  return [link(target, target, DEFAULT_THEME.link)];
};

/** MathML whose meaning lies in where its parts stand. */
export const mathLayout: Maker = (styled, conversion) => {
  const message = "MathML is not laid out, so a fraction, a root or a power would read as plain text.";
  conversion.diagnostics.addLoss(styled.element, "unsupported_element", message, [
    { text: 'write it in TeX, as in <span data-latex="x^2"></span>, and pass { math }', option: "math" },
  ]);
  return phrase(styled, conversion);
};
