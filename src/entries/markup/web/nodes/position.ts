// Turns `position` and its offsets into a node's settings.

import type { ComputedLength } from "../../../../base/units.js";
import type { BoxSettings } from "../../../../document/box.js";
import type { WebStyle } from "../style.js";

const offsetOf = (offset: ComputedLength | "auto") => (offset === "auto" ? undefined : offset);

export function positionSettingsOf(style: WebStyle): BoxSettings {
  const { position } = style;
  if (position === "static") return {};
  // Paper does not scroll, so a sticky box stays in its place.
  if (position === "sticky") return { position: "relative" };
  return {
    position,
    x: offsetOf(style.left),
    y: offsetOf(style.top),
    right: offsetOf(style.right),
    bottom: offsetOf(style.bottom),
  };
}
