// Lays out the content of a box with `overflow: auto` or `scroll`.
//
// Such a box does not ask to hide anything, but paper does not scroll, and a browser prints only the part that is in view. So
// content that is too wide for it is reduced to fit, as on a page. Text that is still out of view is reported as lost.

import { POINT } from "../../base/units.js";
import type { BoxLayout } from "../../document/box-layout.js";
import type { Constraints } from "../core/constraints.js";
import { addDiagnostic } from "../core/diagnostics.js";
import { type BreakToken, changeFragment, type LayoutResult, lacksWidth } from "../core/fragment.js";
import { extentOf, isScaled, layoutScaled } from "../pages/scale.js";

/** The part of a box that is in view. */
interface ScrollView {
  readonly scrolls: NonNullable<BoxLayout["scrolls"]>;
  /** From where the content starts to the far edge of the padding. */
  readonly width: number;
  /** Undefined if the box grows with its content. */
  readonly bottom: number | undefined;
}

type LayoutContent = (constraints: Constraints, token: BreakToken | undefined) => LayoutResult;

export function layoutScrolled(
  layout: LayoutContent,
  constraints: Constraints,
  token: BreakToken | undefined,
  { scrolls, width, bottom = Number.POSITIVE_INFINITY }: ScrollView,
): LayoutResult {
  // A box with no size is closed on purpose.
  if (constraints.width <= 0 || bottom <= constraints.y) return layout(constraints, token);
  const hasHiddenText = (result: LayoutResult, axis: "x" | "y") => {
    if (!result.fits || (scrolls !== "both" && scrolls !== axis)) return false;
    const { ofContent, lastBaseline } = extentOf(result.frames, constraints);
    return axis === "x" ? ofContent > width + POINT : lastBaseline > bottom;
  };
  const unscaled = isScaled(token) ? undefined : layout(constraints, token);
  if (unscaled && (lacksWidth(unscaled) || !unscaled.fits)) return unscaled;
  const isTooWide = !unscaled || hasHiddenText(unscaled, "x");
  const result = isTooWide ? layoutScaled(layout, constraints, token, 1, unscaled, "its scrolling box") : unscaled;
  const isLost = (isTooWide && hasHiddenText(result, "x")) || (Number.isFinite(bottom) && hasHiddenText(result, "y"));
  if (!result.fits || !isLost) return result;
  const diagnostics = addDiagnostic(result.diagnostics, {
    level: "warning",
    type: "left_out",
    message: "A box has text that only scrolling would show.",
    path: constraints.path,
    hint: "give it height: auto and overflow: visible in @media print, or cut the text off on purpose with overflow: hidden.",
    losesContent: true,
  });
  return changeFragment(result, { diagnostics });
}
