// Writes vector pictures as form XObjects (ISO 32000, 8.10).
//
// A gradient becomes a shading pattern, and a tile a tiling pattern. A group with an opacity, a mask or a blend mode
// becomes a form of its own that is a transparency group (11.6).

import type { Bounds } from "../../base/geometry.js";
import { hullOf, NOWHERE, scaleOf, transformBounds, union } from "../../base/geometry.js";
import { compose, IDENTITY } from "../../base/matrix.js";
import { BLACK, OPAQUE } from "../../base/paint.js";
import { distance } from "../../base/trigonometry.js";
import { toPoints } from "../../base/units.js";
import type {
  Drawing,
  Gradient,
  Graphic,
  GroupGraphic,
  ImageGraphic,
  PaintStyle,
  PathGraphic,
  SoftMask,
  StrokeStyle,
  TextGraphic,
  TilingPattern,
} from "../../frame/drawing.js";
import { DrawingCanvas, expandBounds, intersection } from "./drawing-canvas.js";
import { type PdfDictionary, type Ref, real, realArray, realObject, reals } from "./objects.js";
import { nameRaster } from "./raster.js";
import type { Resources } from "./resources.js";
import { periodsCovering, shadingDictionary } from "./shading.js";
import { TextPainter } from "./text.js";

/** Old readers, and PDF/A, allow 28 nested saved states in a stream. A deeper group goes into a form of its own. */
const MAX_SAVED_STATES = 20;
const CAPS = { butt: 0, round: 1, square: 2 };
const JOINS = { miter: 0, round: 1, bevel: 2 };
const MASK_PAINT: PaintStyle = { source: { kind: "color", paint: BLACK }, opacity: 1 };

/** One operator that fills and strokes looks the same as two operators only if both paints are opaque colours. */
const isOpaqueColor = ({ source, opacity }: PaintStyle) =>
  source.kind === "color" && source.paint.alpha === OPAQUE && opacity === 1;

/** Sets the line width, caps, joins and dashes, with all lengths multiplied by `scale`. */
function setStrokeStyle(canvas: DrawingCanvas, strokeStyle: StrokeStyle, scale: number): void {
  canvas.set("width", `${real(strokeStyle.width * scale)} w`);
  canvas.set("ends", `${CAPS[strokeStyle.cap]} J ${JOINS[strokeStyle.join]} j ${real(strokeStyle.miterLimit)} M`);
  // Readers misplace the phase of an odd number of lengths.
  const dashes = strokeStyle.dashes.length % 2 ? [...strokeStyle.dashes, ...strokeStyle.dashes] : strokeStyle.dashes;
  const period = dashes.reduce((sum, dash) => sum + dash, 0);
  // Dashes too fine to see would keep a reader busy for ever.
  if (period * scale < (canvas.visibleBounds[2] - canvas.visibleBounds[0]) / 100_000) canvas.set("dash", "[] 0 d");
  else {
    const phase = ((strokeStyle.dashOffset % period) + period) % period;
    canvas.set("dash", `[${reals(dashes.map((dash) => dash * scale))}] ${real(phase * scale)} d`);
  }
}

function boundsWithStroke(bounds: Bounds, { stroke, transform: [a, b, c, d] }: PathGraphic | TextGraphic): Bounds {
  if (!stroke) return bounds;
  const reach = Math.max(1.5, stroke.join === "miter" ? stroke.miterLimit : 0) / 2;
  return expandBounds(bounds, reach * stroke.width * distance(distance(a, b), distance(c, d)));
}

class DrawingWriter {
  private count = 0;
  /** The name of each pattern that is written already. Graphics may share a tile, also from inside other tiles. */
  private readonly tiles = new Map<TilingPattern, string>();

  constructor(
    private readonly resources: Resources,
    private readonly key: string,
  ) {}

  /** Adds a resource that only one graphic uses, and returns its name. */
  private addResource(category: Parameters<Resources["name"]>[0], value: Ref | PdfDictionary): string {
    return this.resources.name(category, `${this.key} ${this.count++}`, () => value);
  }

  drawOnNewCanvas(visibleBounds: Bounds, graphics: readonly Graphic[]): DrawingCanvas {
    const canvas = new DrawingCanvas(this.resources, visibleBounds);
    for (const graphic of graphics) this.draw(canvas, graphic);
    return canvas;
  }

  writeForm(canvas: DrawingCanvas, bounds: Bounds, entries: PdfDictionary): Ref {
    const { file, ref } = this.resources;
    const form = { Type: "XObject", Subtype: "Form", BBox: realArray(bounds), Resources: ref, ...entries };
    return file.writeStream(form, canvas.finish());
  }

  private setMask(canvas: DrawingCanvas, content: DrawingCanvas, bounds: Bounds, by: SoftMask["by"]): void {
    const G = this.writeForm(content, bounds, { Group: { S: "Transparency", CS: "DeviceRGB", I: true } });
    const SMask = { Type: "Mask", S: by === "alpha" ? "Alpha" : "Luminosity", G };
    canvas.out.ascii(`/${this.addResource("ExtGState", { SMask })} gs\n`);
  }

  private gradientPattern(gradient: Gradient, bounds: Bounds): string {
    const { file } = this.resources;
    const periods = periodsCovering(gradient, bounds);
    return this.resources.name("Pattern", JSON.stringify([gradient, periods]), () =>
      file.write({
        PatternType: 2,
        Shading: shadingDictionary(file, gradient, periods, "color"),
        Matrix: realArray(gradient.transform),
      }),
    );
  }

  private tilePattern(tile: TilingPattern): string {
    const known = this.tiles.get(tile);
    if (known) return known;
    const { width, height, graphics, transform } = tile;
    const { file, ref } = this.resources;
    const visibleBounds: Bounds = [0, 0, width, height];
    const steps = { XStep: realObject(width), YStep: realObject(height) };
    const pattern = {
      PatternType: 1,
      PaintType: 1,
      TilingType: 1,
      BBox: realArray(visibleBounds),
      ...steps,
      Resources: ref,
    };
    const content = this.drawOnNewCanvas(visibleBounds, graphics).finish();
    const name = this.addResource("Pattern", file.writeStream({ ...pattern, Matrix: realArray(transform) }, content));
    this.tiles.set(tile, name);
    return name;
  }

  private setPaintStyle(canvas: DrawingCanvas, { source }: PaintStyle, use: "fill" | "stroke", bounds: Bounds): void {
    const operatorFor = (operator: string) => (use === "fill" ? operator : operator.toUpperCase());
    if (source.kind === "color") {
      const { channels } = source.paint;
      canvas.set(
        use,
        `${reals(channels.map((each) => each / OPAQUE))} ${operatorFor(channels.length === 4 ? "k" : "rg")}`,
      );
    } else {
      const name = source.kind === "tile" ? this.tilePattern(source) : this.gradientPattern(source, bounds);
      canvas.set(use, `/Pattern ${operatorFor("cs")}/${name} ${operatorFor("scn")}`);
    }
  }

  /**
   * Calls `draw` with the opacity of a paint. A shading has no alpha, so the opacity of a gradient's stops becomes a
   * soft mask.
   */
  private withOpacityOf(
    canvas: DrawingCanvas,
    { source, opacity }: PaintStyle,
    bounds: Bounds,
    draw: () => void,
  ): void {
    const alpha = Math.round(opacity * (source.kind === "color" ? source.paint.alpha : OPAQUE));
    if (source.kind !== "gradient" || source.stops.every(({ paint }) => paint.alpha === OPAQUE)) {
      canvas.setAlpha(alpha);
      draw();
      return;
    }
    const { file } = this.resources;
    const content = new DrawingCanvas(this.resources, bounds);
    const name = this.addResource(
      "Shading",
      file.write(shadingDictionary(file, source, periodsCovering(source, bounds), "alpha")),
    );
    // MuPDF would apply an opacity that is set beside a mask to the mask as well.
    content.setAlpha(alpha);
    canvas.setAlpha(OPAQUE);
    content.transform(source.transform);
    content.out.ascii(`/${name} sh\n`);
    canvas.withSavedState(() => {
      this.setMask(canvas, content, bounds, "luminance");
      draw();
    });
  }

  /** Sets a graphic's paints, and calls `draw` either once for fill and stroke together, or once for each. */
  private paint(
    canvas: DrawingCanvas,
    graphic: PathGraphic | TextGraphic,
    hull: Bounds,
    draw: (fills: boolean, strokeStyle?: StrokeStyle) => void,
  ): void {
    const { fill, stroke } = graphic;
    const bounds = intersection(boundsWithStroke(hull, graphic), canvas.visibleBounds);
    if (!bounds) return;
    canvas.addToBounds(bounds);
    const drawWith = (paintStyle: PaintStyle, fills: boolean, strokeStyle?: StrokeStyle) =>
      this.withOpacityOf(canvas, paintStyle, bounds, () => {
        if (fills && fill) this.setPaintStyle(canvas, fill, "fill", bounds);
        if (strokeStyle) this.setPaintStyle(canvas, strokeStyle.paintStyle, "stroke", bounds);
        draw(fills, strokeStyle);
      });
    if (fill && stroke && isOpaqueColor(fill) && isOpaqueColor(stroke.paintStyle)) drawWith(fill, true, stroke);
    else {
      if (fill) drawWith(fill, true);
      if (stroke) drawWith(stroke.paintStyle, false, stroke);
    }
  }

  private drawShape(canvas: DrawingCanvas, shape: PathGraphic): void {
    const { outline, transform, evenOdd } = shape;
    const [a, b, c, d, e, f] = transform;
    const scale = scaleOf(transform);
    const isStretched = a * a + b * b + c * c + d * d > 2.0001 * scale * scale;
    this.paint(canvas, shape, hullOf(outline, transform), (fills, strokeStyle) => {
      const operator = `${fills ? (strokeStyle ? "B" : "f") : "S"}${fills && evenOdd ? "*" : ""}\n`;
      if (strokeStyle) setStrokeStyle(canvas, strokeStyle, scale);
      // A transform that stretches the path unevenly must stretch its stroke too, which needs a `cm`.
      if (strokeStyle && isStretched)
        canvas.withSavedState(() => {
          canvas.transform([a / scale, b / scale, c / scale, d / scale, e, f]);
          canvas.writePath(outline, [scale, 0, 0, scale, 0, 0], 100);
          canvas.out.ascii(operator);
        });
      else {
        canvas.writePath(outline, transform);
        canvas.out.ascii(operator);
      }
    });
  }

  private drawGlyphs(canvas: DrawingCanvas, text: TextGraphic, hull: Bounds): void {
    this.paint(canvas, text, hull, (fills, strokeStyle) => {
      if (strokeStyle) setStrokeStyle(canvas, strokeStyle, 1);
      canvas.withSavedState(() => {
        canvas.transform(compose(text.transform, [1, 0, 0, -1, 0, 0]));
        if (strokeStyle) canvas.out.ascii(fills ? "2 Tr\n" : "1 Tr\n");
        const painter = new TextPainter(canvas);
        for (const run of text.runs) painter.draw(run);
      });
    });
  }

  /**
   * Draws the stroke of text whose fill is drawn separately. The stroke is a soft mask over a painted rectangle, so
   * that the text is copied only once: pdf.js extracts no text from a mask, and the readers that do respect its empty
   * ActualText.
   */
  private drawTextStroke(canvas: DrawingCanvas, text: TextGraphic, strokeStyle: StrokeStyle, hull: Bounds): void {
    const bounds = intersection(boundsWithStroke(hull, text), canvas.visibleBounds);
    if (!bounds) return;
    const maskCanvas = new DrawingCanvas(this.resources, canvas.visibleBounds);
    maskCanvas.out.ascii("/Span<</ActualText()>>BDC\n");
    // An emoji has no stroke, and in the mask it would be painted over.
    const runs = text.runs.filter(({ font }) => !font.colorLayers);
    this.drawGlyphs(
      maskCanvas,
      { ...text, runs, fill: undefined, stroke: { ...strokeStyle, paintStyle: MASK_PAINT } },
      hull,
    );
    maskCanvas.out.ascii("EMC\n");
    const [left, top, right, bottom] = bounds;
    const outline = { verbs: "MLLLZ", coordinates: [left, top, right, top, right, bottom, left, bottom] };
    const patch: PathGraphic = {
      kind: "shape",
      outline,
      evenOdd: false,
      transform: IDENTITY,
      fill: strokeStyle.paintStyle,
      stroke: undefined,
    };
    canvas.withSavedState(() => {
      canvas.setAlpha(OPAQUE);
      this.setMask(canvas, maskCanvas, bounds, "alpha");
      if (isOpaqueColor(strokeStyle.paintStyle)) this.drawShape(canvas, patch);
      else
        this.drawAsForm(
          canvas,
          { kind: "group", graphics: [patch], opacity: 1, clip: undefined, mask: undefined },
          true,
        );
    });
  }

  private drawText(canvas: DrawingCanvas, text: TextGraphic): void {
    const { runs, fill, stroke, transform } = text;
    const drawnBounds = runs.reduce((all, { x, width, baseline, size }) => {
      const line: Bounds = [toPoints(x), toPoints(baseline), toPoints(x + width), toPoints(baseline)];
      return union(all, expandBounds(line, 1.5 * toPoints(size)));
    }, NOWHERE);
    const hull = transformBounds(drawnBounds, transform);
    const hasSeparateStroke =
      stroke && (text.isStrokeOnly || (fill && !(isOpaqueColor(fill) && isOpaqueColor(stroke.paintStyle))));
    this.drawGlyphs(canvas, hasSeparateStroke ? { ...text, stroke: undefined } : text, hull);
    if (hasSeparateStroke) this.drawTextStroke(canvas, text, stroke, hull);
  }

  private drawImage(canvas: DrawingCanvas, { raster, transform }: ImageGraphic): void {
    const name = nameRaster(this.resources, raster);
    canvas.addToBounds(transformBounds([0, 0, 1, 1], transform));
    canvas.withSavedState(() => {
      canvas.setAlpha(OPAQUE);
      canvas.transform(compose(transform, [1, 0, 0, -1, 0, 1]));
      canvas.out.ascii(`/${name} Do\n`);
    });
  }

  private drawAsForm(
    canvas: DrawingCanvas,
    { graphics, opacity, mask, blend = "normal" }: GroupGraphic,
    isTransparencyGroup: boolean,
  ): void {
    const content = this.drawOnNewCanvas(canvas.visibleBounds, graphics);
    // The margin keeps the anti-aliased edges of the outermost graphics.
    const bounds = intersection(
      expandBounds(content.drawnBounds, (canvas.visibleBounds[2] - canvas.visibleBounds[0]) / 50),
      canvas.visibleBounds,
    );
    if (!bounds) return;
    canvas.addToBounds(content.drawnBounds);
    const form = this.writeForm(content, bounds, {
      Group: isTransparencyGroup ? { S: "Transparency", I: true } : undefined,
    });
    canvas.setAlpha(OPAQUE);
    if (mask) this.setMask(canvas, this.drawOnNewCanvas(canvas.visibleBounds, mask.graphics), bounds, mask.by);
    canvas.setAlpha(Math.round(opacity * OPAQUE));
    if (blend !== "normal") {
      const BM = blend.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
      canvas.out.ascii(`/${this.resources.name("ExtGState", `blend ${blend}`, () => ({ BM }))} gs\n`);
    }
    canvas.out.ascii(`/${this.addResource("XObject", form)} Do\n`);
  }

  private drawGroup(canvas: DrawingCanvas, group: GroupGraphic): void {
    const { clip } = group;
    if (clip && !intersection(hullOf(clip.outline, clip.transform), canvas.visibleBounds)) return;
    canvas.withSavedState(() => {
      if (clip) {
        canvas.writePath(clip.outline, clip.transform);
        canvas.out.ascii(clip.evenOdd ? "W* n\n" : "W n\n");
      }
      const isTransparencyGroup = group.opacity < 1 || group.mask !== undefined || group.blend !== undefined;
      if (isTransparencyGroup || canvas.depth > MAX_SAVED_STATES) this.drawAsForm(canvas, group, isTransparencyGroup);
      else for (const graphic of group.graphics) this.draw(canvas, graphic);
    });
  }

  private draw(canvas: DrawingCanvas, graphic: Graphic): void {
    if (graphic.kind === "shape") this.drawShape(canvas, graphic);
    else if (graphic.kind === "text") this.drawText(canvas, graphic);
    else if (graphic.kind === "image") this.drawImage(canvas, graphic);
    else this.drawGroup(canvas, graphic);
  }
}

/** Writes an XObject that fills the unit square with the picture, upright. */
export function writeDrawing(resources: Resources, { key, width, height, bleed, graphics }: Drawing): Ref {
  const writer = new DrawingWriter(resources, key);
  const visibleBounds = expandBounds([0, 0, width, height], bleed);
  return writer.writeForm(writer.drawOnNewCanvas(visibleBounds, graphics), visibleBounds, {
    Matrix: realArray([1 / width, 0, 0, -1 / height, 0, 1]),
  });
}
