// Rules, backgrounds and borders.

import type { Point } from "../../base/geometry.js";
import type { Paint } from "../../base/paint.js";
import { toPoints } from "../../base/units.js";
import { type CornerRadius, ellipsesOf, innerRadius, isUniform } from "../../frame/corners.js";
import type { Decoration, Rect, RuleFrame } from "../../frame/frame.js";
import type { RoundedCorners } from "../../frame/group.js";
import { paintAttributes } from "./color.js";
import type { SvgDefinitions } from "./definitions.js";
import { element, rectInPoints } from "./xml.js";

export function filledRect(rect: Rect, paint: Paint): string {
  if (rect.width <= 0 || rect.height <= 0 || paint.alpha === 0) return "";
  return element("rect", { ...rectInPoints(rect), ...paintAttributes("fill", paint) });
}

/** A dotted rule is a dashed line whose dashes have no length and round caps. */
export function ruleElement(frame: RuleFrame): string {
  if (frame.dots === undefined) return filledRect(frame, frame.paint);
  const { x, y, width, height } = frame;
  return element("path", {
    d: `M${toPoints(x)} ${toPoints(y + height / 2)}h${toPoints(width)}`,
    ...paintAttributes("stroke", frame.paint),
    "stroke-width": toPoints(height),
    "stroke-linecap": "round",
    "stroke-dasharray": `0 ${toPoints(frame.dots)}`,
  });
}

export function roundedRectPath(rect: Rect, radius: CornerRadius): string {
  const { x, y, width, height } = rect;
  const [a, b, c, d] = ellipsesOf(rect, radius);
  const side = (command: string, length: number) => command + toPoints(Math.max(0, length));
  const arc = (radii: Point, signX: string, signY: string) => {
    const [across, down] = radii.map(toPoints);
    return `a${across} ${down} 0 0 1${signX}${across}${signY}${down}`;
  };
  return [
    `M${toPoints(x + a[0])} ${toPoints(y)}`,
    side("h", width - a[0] - b[0]) + arc(b, " ", " "),
    side("v", height - b[1] - c[1]) + arc(c, "-", " "),
    side("h-", width - c[0] - d[0]) + arc(d, "-", "-"),
    side("v-", height - d[1] - a[1]) + arc(a, " ", "-"),
    "Z",
  ].join("");
}

export function withinCorners(
  definitions: SvgDefinitions,
  corners: RoundedCorners | undefined,
  content: string,
): string {
  if (!corners || !content) return content;
  const clip = definitions.clip(element("path", { d: roundedRectPath(corners.rect, corners.radius) }));
  return element("g", { "clip-path": clip }, content);
}

export function backgroundElement(rect: Rect, { background: paint, radius }: Decoration): string {
  if (!paint) return "";
  return radius
    ? element("path", { d: roundedRectPath(rect, radius), ...paintAttributes("fill", paint) })
    : filledRect(rect, paint);
}

export function borderElement(definitions: SvgDefinitions, rect: Rect, { border: sides, radius }: Decoration): string {
  if (!sides) return "";
  const { top, right, bottom, left } = sides;
  const inside = {
    x: rect.x + left.width,
    y: rect.y + top.width,
    width: Math.max(0, rect.width - left.width - right.width),
    height: Math.max(0, rect.height - top.width - bottom.width),
  };
  if (radius && isUniform(sides)) {
    const d = roundedRectPath(rect, radius) + roundedRectPath(inside, innerRadius(rect, radius, top.width));
    return top.width > 0 ? element("path", { d, "fill-rule": "evenodd", ...paintAttributes("fill", top.paint) }) : "";
  }
  const strips =
    filledRect({ ...rect, height: top.width }, top.paint) +
    filledRect({ ...rect, y: rect.y + rect.height - bottom.width, height: bottom.width }, bottom.paint) +
    filledRect({ ...inside, x: rect.x, width: left.width }, left.paint) +
    filledRect({ ...inside, x: rect.x + rect.width - right.width, width: right.width }, right.paint);
  return withinCorners(definitions, radius ? { rect, radius } : undefined, strips);
}
