// Turns `position` and its offsets, `z-index`, the transforms and the clips into a node's settings.

import { LIMITS } from "../../../../base/limits.js";
import { type ComputedLength, POINT } from "../../../../base/units.js";
import type { BoxSettings } from "../../../../document/box.js";
import type { ClipPathSpec } from "../../../../document/nodes.js";
import type { WebStyle } from "../style.js";
import { isFlexOrGrid, isPositionedOutOfFlow, parentBoxOf } from "../styled-element.js";
import { clipsContent } from "./box.js";

const offsetOf = (offset: ComputedLength | "auto") => (offset === "auto" ? undefined : offset);

function offsetsOf({ position, left, top, right, bottom }: WebStyle): BoxSettings {
  if (position === "static") return {};
  // Paper does not scroll, so a sticky box stays in its place.
  if (position === "sticky") return { position: "relative" };
  return { position, x: offsetOf(left), y: offsetOf(top), right: offsetOf(right), bottom: offsetOf(bottom) };
}

function zIndexOf(style: WebStyle): number | undefined {
  const { position, zIndex, isolation } = style;
  if (zIndex !== "auto" && (position !== "static" || isFlexOrGrid(parentBoxOf(style)))) return zIndex;
  return position === "fixed" || position === "sticky" || isolation === "isolate" ? 0 : undefined;
}

const FAR = (LIMITS.length * POINT) / 100;

/** Only `overflow: clip` can cut on one axis. Beside any other value, `visible` cuts too. */
function clipOnOneAxis(style: WebStyle): ClipPathSpec | undefined {
  const both = `${style.overflowX} ${style.overflowY}`;
  if (!clipsContent(style)) return undefined;
  if (both === "clip visible") return (width, height) => ({ rect: { x: 0, y: -FAR, width, height: height + 2 * FAR } });
  if (both === "visible clip") return (width, height) => ({ rect: { x: -FAR, y: 0, width: width + 2 * FAR, height } });
  return undefined;
}

export function positionSettingsOf(style: WebStyle): BoxSettings {
  const steps = [...style.translate, ...style.rotate, ...style.scale, ...style.transform];
  const shape = style.clipPath.shape ?? (isPositionedOutOfFlow(style) ? style.clip.shape : undefined);
  const onOneAxis = shape ? undefined : clipOnOneAxis(style);
  return {
    ...offsetsOf(style),
    zIndex: zIndexOf(style),
    transform: steps.length > 0 ? { steps, origin: style.transformOrigin } : undefined,
    clipPath: shape ?? onOneAxis,
    ...(onOneAxis && { clip: false }),
  };
}
