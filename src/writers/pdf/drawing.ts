// Vector pictures as form XObjects (ISO 32000, 8.10), with transparency groups and soft masks (11.6).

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
import { periodsOf, shading } from "./drawing-gradient.js";
import { grown, overlap, real, realArray, realObject, reals, Sheet } from "./drawing-sheet.js";
import type { Entries, Ref } from "./objects.js";
import { writeRaster } from "./raster.js";
import type { Resources } from "./resources.js";
import { TextPainter } from "./text.js";

/** Old readers, and PDF/A, allow 28 saved states in a stream. */
const DEEPEST = 20;
const CAPS = { butt: 0, round: 1, square: 2 };
const JOINS = { miter: 0, round: 1, bevel: 2 };
const STENCIL_INK: PaintStyle = { source: { kind: "color", paint: BLACK }, opacity: 1 };

/** Filling and stroking with one operator looks the same as with two only for such ink. */
const isPlain = ({ source, opacity }: PaintStyle) =>
  source.kind === "color" && source.paint.alpha === OPAQUE && opacity === 1;

/** Sets a pen for a space in which its lengths are `scale` times as long. */
function setPen(sheet: Sheet, strokeStyle: StrokeStyle, scale: number): void {
  sheet.set("width", `${real(strokeStyle.width * scale)} w`);
  sheet.set("ends", `${CAPS[strokeStyle.cap]} J ${JOINS[strokeStyle.join]} j ${real(strokeStyle.miterLimit)} M`);
  // Readers misplace the phase of an odd number of lengths.
  const dashes = strokeStyle.dashes.length % 2 ? [...strokeStyle.dashes, ...strokeStyle.dashes] : strokeStyle.dashes;
  const period = dashes.reduce((sum, dash) => sum + dash, 0);
  // Dashes too fine to see would keep a reader busy for ever.
  if (period * scale < (sheet.view[2] - sheet.view[0]) / 100_000) sheet.set("dash", "[] 0 d");
  else {
    const phase = ((strokeStyle.dashOffset % period) + period) % period;
    sheet.set("dash", `[${reals(dashes.map((dash) => dash * scale))}] ${real(phase * scale)} d`);
  }
}

function withStroke(bounds: Bounds, { stroke, transform: [a, b, c, d] }: PathGraphic | TextGraphic): Bounds {
  if (!stroke) return bounds;
  const reach = Math.max(1.5, stroke.join === "miter" ? stroke.miterLimit : 0) / 2;
  return grown(bounds, reach * stroke.width * distance(distance(a, b), distance(c, d)));
}

class DrawingWriter {
  private count = 0;
  /** Several marks may share a tile, and so may the marks in that tile. */
  private readonly tiles = new Map<TilingPattern, string>();

  constructor(
    private readonly resources: Resources,
    private readonly key: string,
  ) {}

  /** The name of a resource that only one mark uses. */
  private own(category: Parameters<Resources["name"]>[0], value: Ref | Entries): string {
    return this.resources.name(category, `${this.key} ${this.count++}`, () => value);
  }

  sheet(view: Bounds, graphics: readonly Graphic[]): Sheet {
    const sheet = new Sheet(this.resources, view);
    for (const graphic of graphics) this.draw(sheet, graphic);
    return sheet;
  }

  form(sheet: Sheet, bounds: Bounds, entries: Entries): Ref {
    const { file, ref } = this.resources;
    const form = { Type: "XObject", Subtype: "Form", BBox: realArray(bounds), Resources: ref, ...entries };
    return file.writeStream(form, sheet.finish());
  }

  private setMask(sheet: Sheet, content: Sheet, bounds: Bounds, by: SoftMask["by"]): void {
    const G = this.form(content, bounds, { Group: { S: "Transparency", CS: "DeviceRGB", I: true } });
    const SMask = { Type: "Mask", S: by === "alpha" ? "Alpha" : "Luminosity", G };
    sheet.out.ascii(`/${this.own("ExtGState", { SMask })} gs\n`);
  }

  private gradientPattern(gradient: Gradient, bounds: Bounds): string {
    const { file } = this.resources;
    const periods = periodsOf(gradient, bounds);
    return this.resources.name("Pattern", JSON.stringify([gradient, periods]), () =>
      file.write({
        PatternType: 2,
        Shading: shading(file, gradient, periods, "color"),
        Matrix: realArray(gradient.transform),
      }),
    );
  }

  private tilePattern(tile: TilingPattern): string {
    const known = this.tiles.get(tile);
    if (known) return known;
    const { width, height, graphics, transform } = tile;
    const { file, ref } = this.resources;
    const view: Bounds = [0, 0, width, height];
    const steps = { XStep: realObject(width), YStep: realObject(height) };
    const pattern = { PatternType: 1, PaintType: 1, TilingType: 1, BBox: realArray(view), ...steps, Resources: ref };
    const content = this.sheet(view, graphics).finish();
    const name = this.own("Pattern", file.writeStream({ ...pattern, Matrix: realArray(transform) }, content));
    this.tiles.set(tile, name);
    return name;
  }

  private setInk(sheet: Sheet, { source }: PaintStyle, use: "fill" | "stroke", bounds: Bounds): void {
    const spelled = (operator: string) => (use === "fill" ? operator : operator.toUpperCase());
    if (source.kind === "color") {
      const { channels } = source.paint;
      sheet.set(use, `${reals(channels.map((each) => each / OPAQUE))} ${spelled(channels.length === 4 ? "k" : "rg")}`);
    } else {
      const name = source.kind === "tile" ? this.tilePattern(source) : this.gradientPattern(source, bounds);
      sheet.set(use, `/Pattern ${spelled("cs")}/${name} ${spelled("scn")}`);
    }
  }

  /** A shading has no opacity, so that of its stops is a mask round what it paints. */
  private fadedBy(sheet: Sheet, { source, opacity }: PaintStyle, bounds: Bounds, draw: () => void): void {
    const alpha = Math.round(opacity * (source.kind === "color" ? source.paint.alpha : OPAQUE));
    if (source.kind !== "gradient" || source.stops.every(({ paint }) => paint.alpha === OPAQUE)) {
      sheet.setAlpha(alpha);
      draw();
      return;
    }
    const { file } = this.resources;
    const content = new Sheet(this.resources, bounds);
    const name = this.own("Shading", file.write(shading(file, source, periodsOf(source, bounds), "alpha")));
    // MuPDF would apply an opacity that is set beside a mask to the mask as well.
    content.setAlpha(alpha);
    sheet.setAlpha(OPAQUE);
    content.transform(source.transform);
    content.out.ascii(`/${name} sh\n`);
    sheet.saved(() => {
      this.setMask(sheet, content, bounds, "luminance");
      draw();
    });
  }

  /** Sets a mark's inks, and calls `draw` once for both or once for each. */
  private paint(
    sheet: Sheet,
    graphic: PathGraphic | TextGraphic,
    hull: Bounds,
    draw: (fills: boolean, strokeStyle?: StrokeStyle) => void,
  ): void {
    const { fill, stroke } = graphic;
    const bounds = overlap(withStroke(hull, graphic), sheet.view);
    if (!bounds) return;
    sheet.cover(bounds);
    const pass = (paintStyle: PaintStyle, fills: boolean, strokeStyle?: StrokeStyle) =>
      this.fadedBy(sheet, paintStyle, bounds, () => {
        if (fills && fill) this.setInk(sheet, fill, "fill", bounds);
        if (strokeStyle) this.setInk(sheet, strokeStyle.paintStyle, "stroke", bounds);
        draw(fills, strokeStyle);
      });
    if (fill && stroke && isPlain(fill) && isPlain(stroke.paintStyle)) pass(fill, true, stroke);
    else {
      if (fill) pass(fill, true);
      if (stroke) pass(stroke.paintStyle, false, stroke);
    }
  }

  private drawShape(sheet: Sheet, shape: PathGraphic): void {
    const { outline, transform, evenOdd } = shape;
    const [a, b, c, d, e, f] = transform;
    const scale = scaleOf(transform);
    const isStretched = a * a + b * b + c * c + d * d > 2.0001 * scale * scale;
    this.paint(sheet, shape, hullOf(outline, transform), (fills, strokeStyle) => {
      const operator = `${fills ? (strokeStyle ? "B" : "f") : "S"}${fills && evenOdd ? "*" : ""}\n`;
      if (strokeStyle) setPen(sheet, strokeStyle, scale);
      // The pen must be stretched as the outline is.
      if (strokeStyle && isStretched)
        sheet.saved(() => {
          sheet.transform([a / scale, b / scale, c / scale, d / scale, e, f]);
          sheet.trace(outline, [scale, 0, 0, scale, 0, 0], 100);
          sheet.out.ascii(operator);
        });
      else {
        sheet.trace(outline, transform);
        sheet.out.ascii(operator);
      }
    });
  }

  private drawGlyphs(sheet: Sheet, text: TextGraphic, hull: Bounds): void {
    this.paint(sheet, text, hull, (fills, strokeStyle) => {
      if (strokeStyle) setPen(sheet, strokeStyle, 1);
      sheet.saved(() => {
        sheet.transform(compose(text.transform, [1, 0, 0, -1, 0, 0]));
        if (strokeStyle) sheet.out.ascii(fills ? "2 Tr\n" : "1 Tr\n");
        const painter = new TextPainter(sheet);
        for (const run of text.runs) painter.draw(run);
      });
    });
  }

  /**
   * The stroke of text whose fill is drawn apart. It is a mask over a patch of ink, so that the text copies out only
   * once: pdf.js looks for no text in a mask, and the readers that do heed its empty ActualText.
   */
  private drawEcho(sheet: Sheet, text: TextGraphic, strokeStyle: StrokeStyle, hull: Bounds): void {
    const bounds = overlap(withStroke(hull, text), sheet.view);
    if (!bounds) return;
    const stencil = new Sheet(this.resources, sheet.view);
    stencil.out.ascii("/Span<</ActualText()>>BDC\n");
    this.drawGlyphs(stencil, { ...text, fill: undefined, stroke: { ...strokeStyle, paintStyle: STENCIL_INK } }, hull);
    stencil.out.ascii("EMC\n");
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
    sheet.saved(() => {
      sheet.setAlpha(OPAQUE);
      this.setMask(sheet, stencil, bounds, "alpha");
      if (isPlain(strokeStyle.paintStyle)) this.drawShape(sheet, patch);
      else
        this.drawAsOne(sheet, { kind: "group", graphics: [patch], opacity: 1, clip: undefined, mask: undefined }, true);
    });
  }

  private drawText(sheet: Sheet, text: TextGraphic): void {
    const { runs, fill, stroke, transform } = text;
    const inked = runs.reduce((all, { x, width, baseline, size }) => {
      const line: Bounds = [toPoints(x), toPoints(baseline), toPoints(x + width), toPoints(baseline)];
      return union(all, grown(line, 1.5 * toPoints(size)));
    }, NOWHERE);
    const hull = transformBounds(inked, transform);
    const isApart = stroke && (text.isStrokeOnly || (fill && !(isPlain(fill) && isPlain(stroke.paintStyle))));
    this.drawGlyphs(sheet, isApart ? { ...text, stroke: undefined } : text, hull);
    if (isApart) this.drawEcho(sheet, text, stroke, hull);
  }

  private drawImage(sheet: Sheet, { raster, transform }: ImageGraphic): void {
    const { resources } = this;
    const name = resources.name("XObject", `${raster.kind} ${raster.key}`, () => writeRaster(resources.file, raster));
    sheet.cover(transformBounds([0, 0, 1, 1], transform));
    sheet.saved(() => {
      sheet.setAlpha(OPAQUE);
      sheet.transform(compose(transform, [1, 0, 0, -1, 0, 1]));
      sheet.out.ascii(`/${name} Do\n`);
    });
  }

  private drawAsOne(
    sheet: Sheet,
    { graphics, opacity, mask, blend = "normal" }: GroupGraphic,
    isBlended: boolean,
  ): void {
    const content = this.sheet(sheet.view, graphics);
    // The margin keeps the soft edges of the outermost marks.
    const bounds = overlap(grown(content.inked, (sheet.view[2] - sheet.view[0]) / 50), sheet.view);
    if (!bounds) return;
    sheet.cover(content.inked);
    const form = this.form(content, bounds, { Group: isBlended ? { S: "Transparency", I: true } : undefined });
    sheet.setAlpha(OPAQUE);
    if (mask) this.setMask(sheet, this.sheet(sheet.view, mask.graphics), bounds, mask.by);
    sheet.setAlpha(Math.round(opacity * OPAQUE));
    if (blend !== "normal") {
      const BM = blend.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
      sheet.out.ascii(`/${this.resources.name("ExtGState", `blend ${blend}`, () => ({ BM }))} gs\n`);
    }
    sheet.out.ascii(`/${this.own("XObject", form)} Do\n`);
  }

  private drawGroup(sheet: Sheet, group: GroupGraphic): void {
    const { clip } = group;
    if (clip && !overlap(hullOf(clip.outline, clip.transform), sheet.view)) return;
    sheet.saved(() => {
      if (clip) {
        sheet.trace(clip.outline, clip.transform);
        sheet.out.ascii(clip.evenOdd ? "W* n\n" : "W n\n");
      }
      const isBlended = group.opacity < 1 || group.mask !== undefined || group.blend !== undefined;
      if (isBlended || sheet.depth > DEEPEST) this.drawAsOne(sheet, group, isBlended);
      else for (const graphic of group.graphics) this.draw(sheet, graphic);
    });
  }

  private draw(sheet: Sheet, graphic: Graphic): void {
    if (graphic.kind === "shape") this.drawShape(sheet, graphic);
    else if (graphic.kind === "text") this.drawText(sheet, graphic);
    else if (graphic.kind === "image") this.drawImage(sheet, graphic);
    else this.drawGroup(sheet, graphic);
  }
}

/** Writes an XObject that fills the unit square with the picture, upright. */
export function writeDrawing(resources: Resources, { key, width, height, bleed, graphics }: Drawing): Ref {
  const writer = new DrawingWriter(resources, key);
  const view = grown([0, 0, width, height], bleed);
  return writer.form(writer.sheet(view, graphics), view, { Matrix: realArray([1 / width, 0, 0, -1 / height, 0, 1]) });
}
