// Vector pictures. They are written from their marks, so nothing of a user's own SVG source reaches the page.

import type { Area } from "../../base/geometry.js";
import { scaleOf } from "../../base/geometry.js";
import { compose, type Matrix } from "../../base/matrix.js";
import { OPAQUE } from "../../base/paint.js";
import type {
  Drawing,
  Gradient,
  Graphic,
  GroupGraphic,
  PaintStyle,
  PathGraphic,
  TextGraphic,
  TilingPattern,
} from "../../frame/drawing.js";
import type { Rect } from "../../frame/frame.js";
import { colored, hexOf, opacityOf } from "./color.js";
import type { Definitions } from "./definitions.js";
import { type Glyphs, runPathData } from "./glyphs.js";
import { defineRaster } from "./raster.js";
import { unseenText } from "./text.js";
import { type Attributes, element, matrix, real } from "./xml.js";

/** An ink's transform leads to the drawing's space, but SVG applies it in the space of what it paints. */
function relativeTo(space: Matrix, transform: Matrix): string {
  const [a, b, c, d, e, f] = space;
  const over = (value: number) => value / (a * d - b * c);
  return matrix(compose(compose([over(d), over(-b), over(-c), over(a), 0, 0], [1, 0, 0, 1, -e, -f]), transform));
}

function pathOf({ outline: { verbs, coordinates }, transform }: Area): Attributes {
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
    private readonly definitions: Definitions,
    private readonly glyphs: Glyphs,
    /** The part of the marks' space that can be seen. */
    private readonly view: Rect,
  ) {}

  private gradient({ from, to, radii, stops, spread, transform }: Gradient, space: Matrix): string {
    const geometry = radii
      ? { fx: from[0], fy: from[1], fr: radii[0], cx: to[0], cy: to[1], r: radii[1] }
      : { x1: from[0], y1: from[1], x2: to[0], y2: to[1] };
    const colors = stops.map(({ offset, paint }) =>
      element("stop", { offset, "stop-color": hexOf(paint), "stop-opacity": opacityOf(paint.alpha / OPAQUE) }),
    );
    const placing = { gradientUnits: "userSpaceOnUse", gradientTransform: relativeTo(space, transform) };
    const name = radii ? "radialGradient" : "linearGradient";
    return this.definitions.add(name, { ...geometry, ...placing, spreadMethod: spread }, colors.join(""));
  }

  private tile(tile: TilingPattern, space: Matrix): string {
    const { definitions } = this;
    const { width, height, graphics, transform } = tile;
    const href = definitions.once(tile, () => {
      const content = new GraphicWriter(definitions, this.glyphs, { x: 0, y: 0, width, height }).all(graphics);
      return definitions.add("pattern", { width, height, patternUnits: "userSpaceOnUse" }, content);
    });
    return definitions.add("pattern", { href, patternTransform: relativeTo(space, transform) });
  }

  private paintStyle(use: "fill" | "stroke", { source, opacity }: PaintStyle, space: Matrix): Attributes {
    if (source.kind === "color") return colored(use, source.paint, opacity);
    const server = source.kind === "tile" ? this.tile(source, space) : this.gradient(source, space);
    return { [use]: `url(${server})`, [`${use}-opacity`]: opacityOf(opacity) };
  }

  private paintStyles({ fill, stroke, transform }: PathGraphic | TextGraphic): Attributes {
    const filling = fill ? this.paintStyle("fill", fill, transform) : { fill: "none" };
    if (!stroke) return filling;
    return {
      ...filling,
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
    if (text.stroke || text.fill?.source.kind !== "color")
      return element("path", { d: text.runs.map(runPathData).join(""), ...attributes });
    return element("g", attributes, text.runs.map((run) => this.glyphs.draw(run, {})).join(""));
  }

  private group({ graphics, opacity, clip, mask, blend }: GroupGraphic): string {
    const { definitions, view } = this;
    const stencil = clip && element("path", { ...pathOf(clip), "clip-rule": clip.evenOdd ? "evenodd" : undefined });
    const veil =
      mask &&
      definitions.add("mask", { ...view, maskUnits: "userSpaceOnUse", "mask-type": mask.by }, this.all(mask.graphics));
    const effects = { "clip-path": stencil && definitions.clip(stencil), mask: veil && `url(${veil})` };
    const style = blend && (blend === "normal" ? "isolation:isolate" : `mix-blend-mode:${blend}`);
    return element("g", { opacity: opacityOf(opacity), ...effects, style }, this.all(graphics));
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
      ...pathOf(graphic),
      ...this.paintStyles(graphic),
      "fill-rule": graphic.evenOdd ? "evenodd" : undefined,
    });
  }

  all(graphics: readonly Graphic[]): string {
    return graphics.map((graphic) => this.graphic(graphic)).join("");
  }
}

/** Defines a drawing in its own space. */
export function defineDrawing(definitions: Definitions, glyphs: Glyphs, drawing: Drawing): string {
  const { key, width, height, bleed, graphics } = drawing;
  return definitions.once(`drawing ${key}`, () => {
    const view = { x: -bleed, y: -bleed, width: width + 2 * bleed, height: height + 2 * bleed };
    const content = new GraphicWriter(definitions, glyphs, view).all(graphics);
    return definitions.add("g", { "clip-path": definitions.clip(element("rect", view)) }, content);
  });
}

/** The text among marks. It stays out of their definition, since what a `use` shows cannot be selected. */
export function textAmong(graphics: readonly Graphic[]): string {
  const texts = graphics.map((graphic) => {
    if (graphic.kind === "group") return textAmong(graphic.graphics);
    if (graphic.kind !== "text" || graphic.isStrokeOnly) return "";
    const lines = graphic.runs.map((run) => unseenText([run], run.words));
    return element("g", { transform: matrix(graphic.transform) }, lines.join(""));
  });
  return texts.join("");
}
