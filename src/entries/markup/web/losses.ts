// Reports the styles and elements that we do not draw, and without which a page would say something else than it does in a browser.

import { lightOf, OPAQUE, type Paint } from "../../../base/paint.js";
import { LAID_OUT_MATHML, reportMathMl } from "../convert/controls.js";
import { readEditorFormula } from "../convert/extensions.js";
import { concealmentOf, hidesBox, hidesText } from "./hiding.js";
import type { WebConversion } from "./nodes/conversion.js";
import { openBackground } from "./nodes/paint.js";
import { textColorOf, type WebStyle } from "./style.js";
import { displayOf, isPositionedOutOfFlow, isStyledElement, type StyledElement } from "./styled-element.js";
import { listVisibleContent } from "./styled-tree.js";

const MATHML = new Set(LAID_OUT_MATHML.split(" "));

const isPale = (paint: Paint) => [0, 1, 2].every((channel) => lightOf(paint, channel) > 0.85 * OPAQUE);

const isDark = (paint: Paint) =>
  paint.alpha > OPAQUE / 4 && [0, 1, 2].some((channel) => lightOf(paint, channel) < 0.7 * OPAQUE);

const hasDarkBackground = ({ backgroundColor: color, backgroundImage }: WebStyle) =>
  color === "currentcolor" ||
  isDark(color) ||
  backgroundImage.some(
    (image) => typeof image === "object" && "stops" in image && image.stops.some(({ paint }) => isDark(paint)),
  );

/** Whether the element holds pale text that has nothing dark behind it, apart from pictures. */
function needsBackground({ style, children }: StyledElement): boolean {
  if (hasDarkBackground(style)) return false;
  return children.some((child) =>
    isStyledElement(child)
      ? needsBackground(child)
      : isPale(textColorOf(style)) && !hidesText(style) && String(child).trim() !== "",
  );
}

function isOnDarkBackground(style: WebStyle | undefined): boolean {
  if (!style || hasDarkBackground(style)) return style !== undefined;
  const { backgroundColor: color, parent } = style;
  return (color === "currentcolor" || color.alpha < OPAQUE) && isOnDarkBackground(parent);
}

/** Why the element's background is not drawn, to complete "its background …". Undefined if it is drawn. */
function whyBackgroundIsMissing(styled: StyledElement, conversion: WebConversion): string | undefined {
  const { style } = styled;
  if (style.unknown.some(({ name }) => name.startsWith("background"))) return "is not understood";
  for (const image of style.backgroundImage) {
    if (image === "none" || !("url" in image)) continue;
    if (displayOf(style) === "inline") return "is a picture, which an inline element cannot have";
    if (!openBackground(image.url, styled, conversion)) return "is a picture that is missing or cannot be read";
  }
  return undefined;
}

function checkReadableWithoutBackground(styled: StyledElement, parent: StyledElement, conversion: WebConversion): void {
  const cause = whyBackgroundIsMissing(styled, conversion);
  if (!cause || isOnDarkBackground(styled.style)) return;
  // A positioned box with no text of its own is the background of the text beside it.
  const isBackdrop = isPositionedOutOfFlow(styled.style) && !hasVisibleContent(styled);
  if (!needsBackground(isBackdrop ? parent : styled)) return;
  const message = `The text here is too pale to be read, because its background ${cause}.`;
  conversion.diagnostics.addLoss(
    styled.element,
    "unsupported_style",
    message,
    "give it a dark background-color as well.",
  );
}

const hasVisibleContent = (styled: StyledElement) => !listVisibleContent(styled)[Symbol.iterator]().next().done;

export function reportLossesOfStyles(styled: StyledElement, conversion: WebConversion, parent = styled): void {
  const { element, style, children } = styled;
  const { diagnostics } = conversion;
  const { uncertainty } = concealmentOf(style);
  const hint = "remove that style, or hide the content with display: none.";
  if (uncertainty && hasVisibleContent(styled)) {
    const message = `What shows here depends on ${uncertainty}, whose effect cannot be worked out.`;
    diagnostics.addLoss(element, "unsupported_style", message, hint);
  }
  if (MATHML.has(element.name) && hasVisibleContent(styled)) reportMathMl(element, conversion);
  if (!hidesBox(style)) checkReadableWithoutBackground(styled, parent, conversion);
  for (const { name } of hidesBox(style) ? [] : style.unknown) {
    // In a browser, such a box lets what is under it show through. We would cover that.
    if (/^(?:mix-blend-mode|(?:-webkit-)?mask(?:-image)?)$/.test(name) && isPositionedOutOfFlow(style))
      diagnostics.addLoss(
        element,
        "unsupported_style",
        `Without ${name}, this box may hide what is under it.`,
        "use opacity.",
      );
  }
  // TeX takes the place of a formula's children.
  if (readEditorFormula(element, conversion)) return;
  for (const child of children) if (isStyledElement(child)) reportLossesOfStyles(child, conversion, styled);
}
