import type { Sides, Stroke } from "../../base/paint.js";
import { resolveSpacing, type Spacing } from "../../base/units.js";

const NO_INSETS: Sides<number> = { top: 0, right: 0, bottom: 0, left: 0 };

/** How far a box's content lies from each of its edges. A percentage is of `parentWidth`, on every side. */
export function insetsOf(
  padding: Sides<Spacing> | undefined,
  border: Sides<Stroke> | undefined,
  parentWidth: number,
  textSize = 0,
): Sides<number> {
  if (!padding && !border) return NO_INSETS;
  const side = (name: keyof Sides<number>) =>
    resolveSpacing(padding?.[name] ?? 0, parentWidth, textSize) + (border?.[name].width ?? 0);
  return { top: side("top"), right: side("right"), bottom: side("bottom"), left: side("left") };
}
