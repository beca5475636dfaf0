// Turns the properties that paint a box into a node's settings.

import type { Paint } from "../../../../base/paint.js";
import type { ComputedLength } from "../../../../base/units.js";
import type { BoxSettings } from "../../../../document/box.js";
import type { RadiusSpec } from "../../../../document/decoration.js";
import { hidesBox } from "../hiding.js";
import type { WebStyle } from "../style.js";
import type { StyledElement } from "../styled-element.js";
import type { WebConversion } from "./conversion.js";

/** Undefined if nothing of it shows. */
export function backgroundColorOf(style: WebStyle): Paint | undefined {
  const paint = style.backgroundColor === "currentcolor" ? style.color : style.backgroundColor;
  return paint.alpha === 0 || hidesBox(style) ? undefined : paint;
}

/** Larger than any box, which makes a corner as round as it can be. */
const FULL_RADIUS = 10_000_000;

export function radiusOf(style: WebStyle): RadiusSpec {
  const corner = (radius: ComputedLength) => (typeof radius === "number" ? Math.min(radius, FULL_RADIUS) : FULL_RADIUS);
  const radii = [
    corner(style.borderTopLeftRadius),
    corner(style.borderTopRightRadius),
    corner(style.borderBottomRightRadius),
    corner(style.borderBottomLeftRadius),
  ] as const;
  return radii.every((each) => each === radii[0]) ? radii[0] : radii;
}

/** Its result must depend only on the style, since it is kept for the other elements that have that style. */
export function paintSettingsOf({ style, element }: StyledElement, { cascade }: WebConversion): BoxSettings {
  const image = style.backgroundImage === "none" ? undefined : style.declared.get("backgroundImage");
  if (image) cascade.reportUndrawn(image, element);
  return { background: backgroundColorOf(style), radius: radiusOf(style), opacity: style.opacity };
}
