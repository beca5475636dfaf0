// Writes vector pictures. They are written from their parsed graphics, so none of a caller's SVG source reaches the
// page.

import type { Area } from "../../base/geometry.js";
import { scaleOf } from "../../base/geometry.js";
import { compose, type Matrix } from "../../base/matrix.js";
import { OPAQUE } from "../../base/paint.js";
import {
  blends,
  type Drawing,
  type Gradient,
  type Graphic,
  type GroupGraphic,
  type PaintStyle,
  type PathGraphic,
  type TextGraphic,
  type TilingPattern,
} from "../../frame/drawing.js";
import type { Rect } from "../../frame/frame.js";
import { hexColor, opacityOf, paintAttributes } from "./color.js";
import type { SvgDefinitions } from "./definitions.js";
import { defineRaster } from "./raster.js";
import { type GlyphWriter, invisibleText, runPathData } from "./text.js";
import { element, matrix, real, type SvgAttributes } from "./xml.js";

/**
 * The transform of a gradient or pattern leads to the drawing's space, but SVG applies it in the space of the painted
 * element.
 */
function relativeTo(space: Matrix, transform: Matrix): string {
  const [a, b, c, d, e, f] = space;
  const determinant = a * d - b * c;
  const linearInverse: Matrix = [d / determinant, -b / determinant, -c / determinant, a / determinant, 0, 0];
  return matrix(compose(compose(linearInverse, [1, 0, 0, 1, -e, -f]), transform));
}

function pathAttributes({ outline: { verbs, coordinates }, transform }: Area): SvgAttributes {
  let [d, at] = ["", 0];
  for (const verb of verbs) {
    const count = verb === "C" ? 6 : verb === "Z" ? 0 : 2;
    d +=
      verb +
      coordinates
        .slice(at, (at += count))
        .map(real)
        .join(" ");
  }
  return { d, transform: matrix(transform) };
}

class GraphicWriter {
  constructor(
    private readonly definitions: SvgDefinitions,
    private readonly glyphs: GlyphWriter,
    /** The part of the graphics' space that can be seen. */
    private readonly view: Rect,
  ) {}

  private gradient({ from, to, radii, stops, spread, transform }: Gradient, space: Matrix): string {
    const geometry = radii
      ? { fx: from[0], fy: from[1], fr: radii[0], cx: to[0], cy: to[1], r: radii[1] }
      : { x1: from[0], y1: from[1], x2: to[0], y2: to[1] };
    const colors = stops.map(({ offset, paint }) =>
      element("stop", { offset, "stop-color": hexColor(paint), "stop-opacity": opacityOf(paint.alpha / OPAQUE) }),
    );
    const placement = { gradientUnits: "userSpaceOnUse", gradientTransform: relativeTo(space, transform) };
    const name = radii ? "radialGradient" : "linearGradient";
    return this.definitions.add(name, { ...geometry, ...placement, spreadMethod: spread }, colors.join(""));
  }

  private tile(tile: TilingPattern, space: Matrix): string {
    const { definitions } = this;
    const { width, height, graphics, transform } = tile;
    const href = definitions.defineOnce(tile, () => {
      const content = new GraphicWriter(definitions, this.glyphs, { x: 0, y: 0, width, height }).drawAll(graphics);
      return definitions.add("pattern", { width, height, patternUnits: "userSpaceOnUse" }, content);
    });
    return definitions.add("pattern", { href, patternTransform: relativeTo(space, transform) });
  }

  private paintStyle(use: "fill" | "stroke", { source, opacity }: PaintStyle, space: Matrix): SvgAttributes {
    if (source.kind === "color") return paintAttributes(use, source.paint, opacity);
    const paintServer = source.kind === "tile" ? this.tile(source, space) : this.gradient(source, space);
    return { [use]: `url(${paintServer})`, [`${use}-opacity`]: opacityOf(opacity) };
  }

  private paintStyles({ fill, stroke, transform }: PathGraphic | TextGraphic): SvgAttributes {
    const fillAttributes = fill ? this.paintStyle("fill", fill, transform) : { fill: "none" };
    if (!stroke) return fillAttributes;
    return {
      ...fillAttributes,
      ...this.paintStyle("stroke", stroke.paintStyle, transform),
      "stroke-width": stroke.width,
      "stroke-linecap": stroke.cap,
      "stroke-linejoin": stroke.join,
      "stroke-miterlimit": stroke.miterLimit,
      "stroke-dasharray": stroke.dashes.map(real).join(" ") || undefined,
      "stroke-dashoffset": stroke.dashOffset || undefined,
    };
  }

  private textGraphic(text: TextGraphic): string {
    const attributes = { transform: matrix(text.transform), ...this.paintStyles(text) };
    const needsOnePath = text.stroke !== undefined || text.fill?.source.kind !== "color";
    // An emoji keeps its own colours, whatever the text is painted with.
    const inPath = text.runs.filter(({ font }) => needsOnePath && !font.colorLayers);
    const others = text.runs.filter((run) => !inPath.includes(run)).map((run) => this.glyphs.draw(run, {}));
    const path = inPath.length > 0 ? element("path", { d: inPath.map(runPathData).join(""), ...attributes }) : "";
    return needsOnePath && others.length === 0 ? path : path + element("g", attributes, others.join(""));
  }

  /**
   * In SVG, a clip path isolates its group. So a graphic that blends with what is under the group takes the clip inside
   * itself.
   */
  private clipEach(graphics: readonly Graphic[], clip: Area): Graphic[] {
    const clipped = (inner: readonly Graphic[]): Graphic => ({
      kind: "group",
      graphics: inner,
      opacity: 1,
      clip,
      mask: undefined,
    });
    return graphics.map((graphic) =>
      graphic.kind === "group" && blends(graphic)
        ? { ...graphic, graphics: [clipped(graphic.graphics)] }
        : clipped([graphic]),
    );
  }

  private group({ graphics, opacity, clip, mask, blend }: GroupGraphic): string {
    const { definitions, view } = this;
    if (clip && opacity === 1 && !mask && !blend && graphics.some(blends))
      return this.drawAll(this.clipEach(graphics, clip));
    const clipShape =
      clip && element("path", { ...pathAttributes(clip), "clip-rule": clip.evenOdd ? "evenodd" : undefined });
    const maskReference =
      mask &&
      definitions.add(
        "mask",
        { ...view, maskUnits: "userSpaceOnUse", "mask-type": mask.by },
        this.drawAll(mask.graphics),
      );
    const effects = {
      "clip-path": clipShape && definitions.clip(clipShape),
      mask: maskReference && `url(${maskReference})`,
    };
    const style = blend && (blend === "normal" ? "isolation:isolate" : `mix-blend-mode:${blend}`);
    return element("g", { opacity: opacityOf(opacity), ...effects, style }, this.drawAll(graphics));
  }

  private graphic(graphic: Graphic): string {
    if (graphic.kind === "group") return this.group(graphic);
    if (scaleOf(graphic.transform) === 0) return "";
    if (graphic.kind === "text") return this.textGraphic(graphic);
    if (graphic.kind === "image")
      return element("use", {
        href: defineRaster(this.definitions, graphic.raster),
        transform: matrix(graphic.transform),
      });
    return element("path", {
      ...pathAttributes(graphic),
      ...this.paintStyles(graphic),
      "fill-rule": graphic.evenOdd ? "evenodd" : undefined,
    });
  }

  drawAll(graphics: readonly Graphic[]): string {
    return graphics.map((graphic) => this.graphic(graphic)).join("");
  }
}

/** Defines a drawing in its own space. */
export function defineDrawing(definitions: SvgDefinitions, glyphs: GlyphWriter, drawing: Drawing): string {
  const { key, width, height, bleed, graphics } = drawing;
  return definitions.defineOnce(`drawing ${key}`, () => {
    const view = { x: -bleed, y: -bleed, width: width + 2 * bleed, height: height + 2 * bleed };
    const content = new GraphicWriter(definitions, glyphs, view).drawAll(graphics);
    return definitions.add("g", { "clip-path": definitions.clip(element("rect", view)) }, content);
  });
}

/**
 * The selectable text of a drawing. It is not part of the drawing's definition, since text inside a `<use>` cannot be
 * selected.
 */
export function invisibleTextIn(graphics: readonly Graphic[]): string {
  const texts = graphics.map((graphic) => {
    if (graphic.kind === "group") return invisibleTextIn(graphic.graphics);
    if (graphic.kind !== "text" || graphic.isStrokeOnly) return "";
    const lines = graphic.runs.map((run) => invisibleText([run], run.words));
    return element("g", { transform: matrix(graphic.transform) }, lines.join(""));
  });
  return texts.join("");
}
