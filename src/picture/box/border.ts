// Dashed, dotted and double borders, and borders whose sides differ and meet in round corners.
//
// Each is a drawing, which equal boxes share. The lengths of dashes and gaps are close to a browser's, and the gaps
// stretch so that a side starts and ends with a whole dash.

import type { Outline } from "../../base/geometry.js";
import { NO_STROKE, OPAQUE, type Sides, type Stroke } from "../../base/paint.js";
import { toPoints } from "../../base/units.js";
import { shadeOf } from "../../document/shade.js";
import { type CornerRadius, isUniform } from "../../frame/corners.js";
import type { Graphic } from "../../frame/drawing.js";
import type { PictureFrame, Rect, RuleFrame } from "../../frame/frame.js";
import { makePathGraphic, solidPaintStyle } from "../graphics.js";
import { outlineLength } from "../outline.js";
import { between, clippedTo, decorationPicture, edgeOutline, type RoundedRect, shapeOf } from "./edge.js";

const SIDES = ["top", "right", "bottom", "left"] as const;
type BorderSide = (typeof SIDES)[number];

/** In points. A thinner line has the dashes of one this wide, and a line under `THICK_LINE` has longer ones. */
const THIN_LINE = 0.75;
const THICK_LINE = 2.25;

/** The dashes or dots along a path. A dot is a dash with no length and round caps. */
function dashedPath(outline: Outline, { width: units, paint, style }: Stroke): Graphic {
  const width = toPoints(units);
  const unit = Math.max(width, THIN_LINE);
  const isDotted = style === "dotted";
  const [dash, gap] = isDotted ? [0, 2 * unit] : width < THICK_LINE ? [3 * unit, 2 * unit] : [2 * unit, unit];
  const isClosed = outline.verbs.endsWith("Z");
  const length = outlineLength(outline) - (isClosed ? 0 : dash);
  const count = Math.round(length / (dash + gap));
  // An open path is a little longer than its dots need, or rounding would lose the last one.
  const period = (length - (isDotted && !isClosed ? 0.02 : -0.001)) / Math.max(1, count);
  const dashes = period > dash && (count > 0 || isDotted) ? [dash, period - dash] : [];
  const cap = isDotted ? "round" : "butt";
  const stroke = { paintStyle: solidPaintStyle(paint), width, cap, join: "miter", miterLimit: 4 } as const;
  return makePathGraphic(outline, undefined, { ...stroke, dashes, dashOffset: 0 });
}

class BorderShape {
  private readonly widths: Sides<number>;
  private readonly isRound: boolean;

  constructor(
    private readonly shape: RoundedRect,
    private readonly border: Sides<Stroke>,
  ) {
    const widthOf = (side: BorderSide) => toPoints(border[side].width);
    this.widths = { top: widthOf("top"), right: widthOf("right"), bottom: widthOf("bottom"), left: widthOf("left") };
    this.isRound = shape.radii.some(([radius]) => radius > 0);
  }

  /** The edge at this share of the way through the border, from the outside. */
  private edgeAt(share: number): Outline {
    const { top, right, bottom, left } = this.widths;
    return edgeOutline(this.shape, {
      top: top * share,
      right: right * share,
      bottom: bottom * share,
      left: left * share,
    });
  }

  /** The area between two edges. It leaves out sides with no width, along which some readers would draw a hairline. */
  private ring(from: number, to: number): Outline {
    const [outer, inner] = [this.edgeAt(from), this.edgeAt(to)];
    const hasWidth = (index: number) => this.widths[SIDES[index % 4] ?? "top"] > 0;
    if (inner.verbs === "" || [0, 1, 2, 3].every(hasWidth)) return between(outer, inner);
    let ring: Outline = { verbs: "", coordinates: [] };
    for (let first = 0; first < 4; first++) {
      if (!hasWidth(first) || hasWidth(first + 3)) continue;
      let count = 1;
      while (hasWidth(first + count)) count++;
      // An edge has four points for each side and the corner after it. This goes out along one, and back along the other.
      const indexes = Array.from({ length: 4 * count + 4 }, (_, step) => (4 * first + 13 + step) % 16);
      const pointsOf = ({ coordinates }: Outline) =>
        indexes.map((index) => coordinates.slice(2 * index, 2 * index + 2));
      const sides = `C${"LC".repeat(count)}`;
      const coordinates = [...pointsOf(outer), ...pointsOf(inner).reverse()].flat();
      ring = between(ring, { verbs: `M${sides}L${sides}Z`, coordinates });
    }
    return ring;
  }

  /** The part of the box that belongs to a side. It meets its neighbours' parts along the diagonals of the corners. */
  private wedgeOf(side: BorderSide, isOnlyBorder = false): Outline {
    const { width, height } = this.shape;
    const { top, right, bottom, left } = this.widths;
    const reach = Math.min(width / (left + right), height / (top + bottom));
    // The wedge starts a little outside the box, so that it does not cut the border's anti-aliased edge.
    const outside = -1 / Math.max(top, right, bottom, left);
    const cornersAt = (share: number) => [
      [left * share, top * share],
      [width - right * share, top * share],
      [width - right * share, height - bottom * share],
      [left * share, height - bottom * share],
    ];
    const [outer, inner] = isOnlyBorder
      ? [cornersAt(0), cornersAt(Math.min(1, reach))]
      : [cornersAt(outside), cornersAt(reach)];
    const from = SIDES.indexOf(side);
    const to = (from + 1) % 4;
    return { verbs: "MLLLZ", coordinates: [outer[from], outer[to], inner[to], inner[from]].flatMap((at) => at ?? []) };
  }

  /** The middle line of a side between square corners. */
  private lineOf(side: BorderSide): Outline {
    const { width, height } = this.shape;
    const half = this.widths[side] / 2;
    const isAcross = side === "top" || side === "bottom";
    const length = isAcross ? width : height;
    const end = this.border[side].style === "dotted" ? Math.min(half, length / 2) : 0;
    const at = side === "bottom" ? height - half : side === "right" ? width - half : half;
    return { verbs: "ML", coordinates: isAcross ? [end, at, length - end, at] : [at, end, at, length - end] };
  }

  /** A side's line, which may run all round the box. */
  private graphicsOf(side: BorderSide): Graphic[] {
    const stroke = this.border[side];
    const filled = (outline: Outline) => ({ ...makePathGraphic(outline, stroke.paint), evenOdd: true });
    if (stroke.style === undefined) return [filled(this.ring(0, 1))];
    if (stroke.style === "double") return [filled(between(this.ring(0, 1 / 3), this.ring(2 / 3, 1)))];
    if (stroke.style === "groove" || stroke.style === "ridge") {
      const isOuterDark = (stroke.style === "groove") === (side === "top" || side === "left");
      const half = (from: number, isDark: boolean) => ({
        ...makePathGraphic(this.ring(from, from + 1 / 2), shadeOf(stroke.paint, isDark)),
        evenOdd: true,
      });
      return [half(0, isOuterDark), half(1 / 2, !isOuterDark)];
    }
    if (!this.isRound) return [dashedPath(this.lineOf(side), stroke)];
    const middle = this.edgeAt(1 / 2);
    if (middle.verbs === "") return [filled(this.ring(0, 1))];
    const dashes = dashedPath(middle, stroke);
    const hasOneWidth = SIDES.every((other) => this.widths[other] === this.widths[side]);
    return [hasOneWidth ? dashes : clippedTo(this.ring(0, 1), [dashes])];
  }

  graphics(): Graphic[] {
    const { border } = this;
    const shown = SIDES.filter((side) => border[side].width > 0 && border[side].paint.alpha > 0);
    const [first] = shown;
    if (!first) return [];
    const { paint, style } = border[first];
    const isShaded = style === "groove" || style === "ridge";
    const isDashed = style === "dashed" || style === "dotted";
    const isAlike = ({ width, paint: other, style: otherStyle }: Stroke) =>
      width === 0 || (other.name === paint.name && otherStyle === style);
    const hasOneLook = !isShaded && SIDES.every((side) => isAlike(border[side]));
    if (hasOneLook && (!isDashed || (this.isRound && isUniform(border)))) return this.graphicsOf(first);
    // Opaque dashes of one colour may lie on each other in a square corner.
    if (hasOneLook && !this.isRound && paint.alpha === OPAQUE) return shown.flatMap((side) => this.graphicsOf(side));
    const isSolid = !this.isRound && SIDES.every((side) => border[side].style === undefined);
    return shown.map((side) =>
      isSolid
        ? makePathGraphic(this.wedgeOf(side, true), border[side].paint)
        : clippedTo(this.wedgeOf(side), this.graphicsOf(side)),
    );
  }
}

/** The border as a picture over the box. The list is empty if the box has no area. */
export function borderPictures(rect: Rect, border: Sides<Stroke>, radius: CornerRadius | undefined): PictureFrame[] {
  if (rect.width <= 0 || rect.height <= 0) return [];
  const key = [radius, SIDES.map((side) => [border[side].width, border[side].paint.name, border[side].style])];
  return [decorationPicture(rect, key, 1, new BorderShape(shapeOf(rect, radius), border).graphics())];
}

/** A rule with a `style`, which runs along its longer side. */
export function rulePictures(rule: RuleFrame): PictureFrame[] {
  const { width, height, paint, style } = rule;
  const none = { top: NO_STROKE, right: NO_STROKE, bottom: NO_STROKE, left: NO_STROKE };
  const line = { width: Math.min(width, height), paint, style };
  return borderPictures(rule, width >= height ? { ...none, top: line } : { ...none, left: line }, undefined);
}
