// Reports the styles and elements that we do not draw, and without which a page would say something else than it does in a browser.

import { lightOf, OPAQUE, type Paint } from "../../../base/paint.js";
import { LAID_OUT_MATHML, reportMathMl } from "../convert/controls.js";
import { readEditorFormula } from "../convert/extensions.js";
import { concealmentOf, hidesBox, hidesText } from "./hiding.js";
import type { WebConversion } from "./nodes/conversion.js";
import { openBackground } from "./nodes/paint.js";
import { textColorOf, type WebStyle } from "./style.js";
import {
  displayOf,
  isPositionedOutOfFlow,
  isStyledElement,
  type StyledChild,
  type StyledElement,
} from "./styled-element.js";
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

/** Styles that we do not draw, and that may be all that sets pale text off from the paper. */
const SETS_TEXT_OFF =
  /^(?:background|text-shadow|(?:-webkit-)?(?:text-stroke|(?:backdrop-)?filter)|border-image|mix-blend-mode)/;

const isColumnWithImage = (child: StyledChild): boolean =>
  isStyledElement(child) &&
  child.style.display.startsWith("table-column") &&
  (child.style.backgroundImage.some((image) => image !== "none") || child.children.some(isColumnWithImage));

/** What pale text may need, and the element does not get, to complete "… without". */
function missingContrastOf(styled: StyledElement, conversion: WebConversion): string | undefined {
  const { style, children } = styled;
  const unknown = style.unknown.find(({ name }) => SETS_TEXT_OFF.test(name));
  if (unknown) return `the style ${JSON.stringify(unknown.name.slice(0, 40))}, which is not drawn`;
  if (style.boxShadow.length > 0 && displayOf(style) === "inline" && style.boxShadow.some(({ inset }) => inset))
    return "its shadow, which an inline element cannot have";
  if (style.display.endsWith("table") && children.some(isColumnWithImage))
    return "the background image of its column, which is not drawn";
  for (const image of style.backgroundImage) {
    if (image === "none" || !("url" in image)) continue;
    if (displayOf(style) === "inline") return "its background picture, which an inline element cannot have";
    if (!openBackground(image.url, styled, conversion))
      return "its background picture, which is missing or cannot be read";
  }
  return undefined;
}

/** Letters with no fill show only by their outline. */
const hasHollowText = ({ style, children }: StyledElement): boolean =>
  children.some((child) =>
    isStyledElement(child)
      ? hasHollowText(child)
      : textColorOf(style).alpha === 0 && !hidesBox(style) && String(child).trim() !== "",
  );

/** `around` holds the text that the element lies under, if it is a page or a positioned box with no text of its own. */
export function checkPaleText(styled: StyledElement, around: StyledElement, conversion: WebConversion): void {
  const { style, element } = styled;
  const missing = missingContrastOf(styled, conversion);
  if (!missing) return;
  const isBackdrop = around.element === element || (isPositionedOutOfFlow(style) && !hasVisibleContent(styled));
  const isOutlined = style.unknown.some(({ name }) => name.includes("text-stroke")) && hasHollowText(styled);
  if (!isOutlined && (isOnDarkBackground(style) || !needsBackground(isBackdrop ? around : styled))) return;
  const message = `The text here is too pale to be read without ${missing}.`;
  conversion.diagnostics.addLoss(
    element,
    "unsupported_style",
    message,
    "give it a dark color, or a dark background-color.",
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
  if (
    style.content !== "normal" &&
    !styled.pseudoElement &&
    /url\(/i.test(style.content) &&
    hasVisibleContent(styled)
  ) {
    const message = "A browser shows the picture in the style content, and not what is in this element.";
    diagnostics.addLoss(element, "unsupported_style", message, "use an <img> of that picture.");
  }
  if (!hidesBox(style)) checkPaleText(styled, parent, conversion);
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
