// Reports the styles that we do not draw, and without which a page would say something else than it does in a browser.

import { lightOf, OPAQUE } from "../../../base/paint.js";
import type { MarkupDiagnostics } from "../diagnostics.js";
import { concealmentOf, hidesBox, hidesText } from "./hiding.js";
import type { WebStyle } from "./style.js";
import { isPositionedOutOfFlow, isStyledElement, type StyledElement } from "./styled-element.js";
import { listVisibleContent } from "./styled-tree.js";

const isPale = ({ color }: WebStyle) => [0, 1, 2].every((channel) => lightOf(color, channel) > 0.85 * OPAQUE);

const hasOwnBackground = ({ backgroundColor: color }: WebStyle) =>
  color === "currentcolor" ||
  [0, 1, 2].some((channel) => color.alpha > OPAQUE / 2 && lightOf(color, channel) < 0.7 * OPAQUE);

/** Whether the element holds pale text that has nothing dark behind it, apart from the element's background image. */
function needsBackground({ style, children }: StyledElement): boolean {
  if (hasOwnBackground(style)) return false;
  return children.some((child) =>
    isStyledElement(child) ? needsBackground(child) : isPale(style) && !hidesText(style) && String(child).trim() !== "",
  );
}

/** Call this for an element whose background is not drawn. `cause` completes "its background …". */
export function checkReadableWithoutBackground(
  styled: StyledElement,
  cause: string,
  diagnostics: MarkupDiagnostics,
): void {
  for (let above = styled.style.parent; above; above = above.parent) if (hasOwnBackground(above)) return;
  if (!needsBackground(styled)) return;
  const message = `The text here is too pale to be read, because its background ${cause}.`;
  diagnostics.addLoss(styled.element, "unsupported_style", message, "give it a dark background-color as well.");
}

export function reportLossesOfStyles(styled: StyledElement, diagnostics: MarkupDiagnostics): void {
  const { element, style, children } = styled;
  const { uncertainty } = concealmentOf(style);
  const hint = "remove that style, or hide the content with display: none.";
  if (uncertainty && !listVisibleContent(styled)[Symbol.iterator]().next().done) {
    const message = `What shows here depends on ${uncertainty}, whose effect cannot be worked out.`;
    diagnostics.addLoss(element, "unsupported_style", message, hint);
  }
  for (const { name } of hidesBox(style) ? [] : style.unknown) {
    if (name.startsWith("background")) checkReadableWithoutBackground(styled, "is not understood", diagnostics);
    // In a browser, such a box lets what is under it show through. We would cover that.
    if (/^(?:mix-blend-mode|(?:-webkit-)?mask(?:-image)?)$/.test(name) && isPositionedOutOfFlow(style))
      diagnostics.addLoss(
        element,
        "unsupported_style",
        `Without ${name}, this box may hide what is under it.`,
        "use opacity.",
      );
  }
  for (const child of children) if (isStyledElement(child)) reportLossesOfStyles(child, diagnostics);
}
