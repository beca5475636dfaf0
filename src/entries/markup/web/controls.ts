// What a form control shows on paper.

import { PIXEL } from "../../../base/units.js";
import { BUTTON_LABELS } from "../convert/controls.js";
import { forEachElement, type MarkupElement, textOf } from "../tree.js";
import { changeStyle, perStyle, type WebStyle } from "./style.js";
import { addLengths } from "./values.js";

/** The text of a control, and whether that is only its placeholder. */
interface ControlText {
  readonly text: string;
  readonly isPlaceholder?: boolean;
}

function selectedText(select: MarkupElement): string {
  const options: MarkupElement[] = [];
  forEachElement(select, (each) => each.name === "option" && options.push(each));
  const has = (name: string) => (each: MarkupElement) => each.attributes[name] !== undefined;
  const labelOf = (option: MarkupElement) => option.attributes.label || textOf(option).replace(/\s+/g, " ").trim();
  if (has("multiple")(select) || Number(select.attributes.size) > 1) {
    const shown = options.filter((each) => !has("hidden")(each));
    return shown.map((each) => `${has("selected")(each) ? "☑" : "☐"} ${labelOf(each)}`).join("\n");
  }
  const chosen = options.findLast(has("selected")) ?? options.find((each) => !has("disabled")(each));
  return chosen ? labelOf(chosen) : "";
}

function valueOfInput({ attributes: { type = "", value, alt } }: MarkupElement): string {
  const kind = type.toLowerCase();
  if (kind === "password") return value ? "••••••••" : "";
  return kind === "file" ? "" : ((kind === "image" ? alt : undefined) ?? value ?? BUTTON_LABELS.get(kind) ?? "");
}

/** Undefined for an element that shows its own children. `fill` puts in the interpolated values. */
export function controlTextOf(element: MarkupElement, fill: (text: string) => string): ControlText | undefined {
  const { name, attributes } = element;
  if (name === "select") return { text: selectedText(element) };
  if (name === "meter" || name === "progress")
    return { text: attributes.value === undefined ? "" : `${attributes.value} / ${attributes.max ?? 1}` };
  if (name !== "input" && name !== "textarea") return undefined;
  const text = name === "input" ? valueOfInput(element) : textOf(element);
  // An empty field is still one line tall.
  return fill(text) === "" ? { text: attributes.placeholder || " ", isPlaceholder: true } : { text };
}

/** A control whose border the page leaves alone has a thin, plain one. The room of the thicker one becomes padding. */
export const withNativeBorder = perStyle((style): WebStyle => {
  if (style.borderTopWidth !== 2 * PIXEL || style.declarations.some(({ name }) => name.startsWith("border")))
    return style;
  const sides = (["Top", "Right", "Bottom", "Left"] as const).map((side) => ({
    [`border${side}Width`]: PIXEL,
    [`border${side}Style`]: "solid",
    [`padding${side}`]: addLengths(style[`padding${side}`], PIXEL),
  }));
  return changeStyle(style, Object.assign({}, ...sides));
});
