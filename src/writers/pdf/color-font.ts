// A colour font, such as that of the emoji, as Type 3 fonts (ISO 32000, 9.6.5). Each glyph is a small drawing, so it stays a
// vector and is still text, which can be selected, searched for and copied. A Type 3 font has only 256 codes, so a document
// with more emoji gets several.

import { OPAQUE } from "../../base/paint.js";
import { EM } from "../../base/units.js";
import type { ColorLayer, FrameFont, Glyph, GlyphOutline } from "../../frame/glyphs.js";
import { ByteBuffer } from "./byte-buffer.js";
import type { PdfFile } from "./file.js";
import { subsetTag, toUnicodeMap } from "./font.js";
import { type PdfDictionary, RawObject, type Ref, thousandths } from "./objects.js";

const CODES_PER_FONT = 256;
const SYMBOLIC = 4;

/**
 * Code 0 is a blank glyph named "m", which is never shown. Poppler guesses the size of a Type 3 font from the width of that
 * glyph. Without it, pdftotext would take an emoji for twice as large as its line, and move it to a line of its own.
 */
const SIZE_HINT: Glyph = { id: 0, text: "", advance: 600 };
const nameOf = (code: number) => (code === 0 ? "m" : `g${code}`);

/** Writes an outline in whole thousandths of an em. PDF has only cubic curves. */
function writeOutline(out: ByteBuffer, { commands, unitsPerEm }: GlyphOutline): void {
  const write = (coordinates: readonly number[], operator: string) => {
    for (const units of coordinates) out.integer(Math.round((units * EM) / unitsPerEm)).ascii(" ");
    out.ascii(operator);
  };
  let pen: readonly number[] = [0, 0];
  for (const { command, args } of commands) {
    if (command === "quadraticCurveTo") {
      const end = args.slice(2);
      const controlNear = (point: readonly number[]) => point.map((value, axis) => (value + 2 * (args[axis] ?? 0)) / 3);
      write([...controlNear(pen), ...controlNear(end), ...end], "c\n");
    } else write(args, { moveTo: "m\n", lineTo: "l\n", bezierCurveTo: "c\n", closePath: "h\n" }[command]);
    pen = args.slice(-2);
  }
}

/** The content stream of a glyph. The opacities that it uses are added to `states`. */
function drawGlyph(advance: number, layers: readonly ColorLayer[], states: Map<string, PdfDictionary>): Uint8Array {
  const out = new ByteBuffer(1024).integer(advance).ascii(" 0 d0\n");
  for (const { outline, paint } of layers) {
    if (outline.commands.length === 0) continue;
    out.ascii("q\n");
    if (paint) {
      for (const channel of paint.channels) out.decimal(channel, OPAQUE);
      out.ascii("rg\n");
    }
    if (paint && paint.alpha < OPAQUE) {
      states.set(`A${paint.alpha}`, { ca: thousandths(paint.alpha) });
      out.ascii(`/A${paint.alpha} gs\n`);
    }
    writeOutline(out, outline);
    out.ascii("f\nQ\n");
  }
  return out.take();
}

export class PdfColorFont {
  /** The glyphs of each Type 3 font, by their codes. */
  private readonly parts: Glyph[][] = [];
  private readonly places = new Map<string, { readonly name: string; readonly code: number }>();

  /** The names of its Type 3 fonts among the page's resources start with `prefix`. */
  constructor(
    private readonly font: FrameFont,
    private readonly prefix: string,
  ) {}

  /** The name of the Type 3 font that has the glyph, and its code there. */
  placeOf(glyph: Glyph): { readonly name: string; readonly code: number } {
    const key = `${glyph.id} ${glyph.text}`;
    let place = this.places.get(key);
    if (!place) {
      let part = this.parts.at(-1);
      if (!part || part.length === CODES_PER_FONT) this.parts.push((part = [SIZE_HINT]));
      place = { name: `${this.prefix}${this.parts.length}`, code: part.push(glyph) - 1 };
      this.places.set(key, place);
    }
    return place;
  }

  private writePart(file: PdfFile, glyphs: readonly Glyph[]): Ref {
    const { font } = this;
    const { ascent, descent, bounds } = font.metrics;
    const states = new Map<string, PdfDictionary>();
    const procedures = glyphs.map(({ id, advance }, code) => {
      const layers = code === 0 ? [] : (font.colorLayers?.(id) ?? []);
      return [nameOf(code), file.writeStream({}, drawGlyph(advance, layers, states))];
    });
    const descriptor = file.write({
      Type: "FontDescriptor",
      FontName: `${subsetTag(glyphs)}+${font.postScriptName}`,
      Flags: SYMBOLIC,
      FontBBox: bounds,
      ItalicAngle: 0,
      Ascent: ascent,
      Descent: -descent,
    });
    const texts = glyphs.map(({ text }) => text);
    return file.write({
      Type: "Font",
      Subtype: "Type3",
      FontBBox: bounds,
      FontMatrix: new RawObject("[0.001 0 0 0.001 0 0]"),
      FontDescriptor: descriptor,
      CharProcs: Object.fromEntries(procedures),
      Encoding: { Type: "Encoding", Differences: [0, ...glyphs.map((_, code) => nameOf(code))] },
      FirstChar: 0,
      LastChar: glyphs.length - 1,
      Widths: glyphs.map(({ advance }) => advance),
      Resources: { ExtGState: states.size > 0 ? Object.fromEntries(states) : undefined },
      ToUnicode: file.writeStream({}, toUnicodeMap(texts, 1)),
    });
  }

  /** Writes its Type 3 fonts, and returns each with its name. */
  write(file: PdfFile): [name: string, font: Ref][] {
    return this.parts.map((glyphs, index) => [`${this.prefix}${index + 1}`, this.writePart(file, glyphs)]);
  }
}
