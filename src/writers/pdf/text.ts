// Draws glyph runs in text objects (ISO 32000, 9.4).

import { OPAQUE } from "../../base/paint.js";
import { atSize, EM, POINT } from "../../base/units.js";
import { type FrameFont, type GlyphRun, SYNTHETIC, toShapedWord } from "../../frame/glyphs.js";
import { placeGlyphs } from "../../frame/place-glyphs.js";
import type { Canvas } from "./canvas.js";
import { ClusterWriter, ZERO_WIDTH_SPACE } from "./clusters.js";
import { GlyphArray } from "./glyph-array.js";
import { hex16 } from "./objects.js";

export class TextPainter {
  private font: FrameFont | undefined;
  private array: GlyphArray | undefined;
  private size = 0;
  /** Where the last run started, on the grid. The operator Td moves relative to that. */
  private x = 0;
  private y = 0;

  constructor(private readonly canvas: Canvas) {}

  /** Forgets the current font. Call this at the start of a stream, and after the graphics state is restored. */
  reset(): void {
    this.font = undefined;
  }

  private selectFont({ font, size }: GlyphRun): GlyphArray {
    if (this.array && font === this.font && size === this.size) return this.array;
    const { out, resources } = this.canvas;
    const embedded = resources.font(font);
    out.ascii("/").ascii(embedded.name).ascii(" ").decimal(size, POINT).ascii("Tf\n");
    this.font = font;
    this.size = size;
    this.array = new GlyphArray(out, embedded);
    return this.array;
  }

  private moveTo(left: number, baseline: number): void {
    const { canvas } = this;
    const x = canvas.gridX(left);
    const y = canvas.gridY(baseline);
    canvas.out.pair(x - this.x, y - this.y).ascii("Td ");
    this.x = x;
    this.y = y;
  }

  /** Each glyph is placed by itself, since the next may be in another Type 3 font. */
  private drawInColor(run: GlyphRun): void {
    const { out, resources } = this.canvas;
    const embedded = resources.colorFont(run.font);
    const glyphs = run.words.flatMap(({ word }) => toShapedWord(word).glyphs);
    this.canvas.setFill(run.paint);
    this.font = undefined;
    let selected = "";
    placeGlyphs(run).forEach(([id, x, y], index) => {
      const { text, advance = 0 } = glyphs[index] ?? {};
      const { name, code } = embedded.placeOf({ id, advance, text: text || ZERO_WIDTH_SPACE });
      if (name !== selected) out.ascii(`/${name} `).decimal(run.size, POINT).ascii("Tf\n");
      selected = name;
      this.moveTo(run.x + atSize(x, run.size), run.baseline + atSize(y, run.size));
      out.ascii(`<${hex16(code).slice(2)}>Tj\n`);
    });
  }

  private drawSynthetic(run: GlyphRun, { base, isBold, isSlanted }: NonNullable<FrameFont["synthetic"]>): void {
    const { canvas } = this;
    const { channels } = run.paint;
    canvas.withSavedState(() => {
      if (isSlanted) canvas.transformAbout([run.x, run.baseline], [1, 0, -SYNTHETIC.slant / EM, 1, 0, 0]);
      if (isBold) {
        for (const channel of channels) canvas.out.decimal(channel, OPAQUE);
        canvas.out.ascii(channels.length === 4 ? "K " : "RG ");
        canvas.out.decimal(atSize(SYNTHETIC.stroke, run.size), POINT).ascii("w 1 j 2 Tr\n");
      }
      this.draw({ ...run, font: base });
    });
    this.reset();
  }

  draw(run: GlyphRun): void {
    const { canvas } = this;
    if (run.font.synthetic) {
      this.drawSynthetic(run, run.font.synthetic);
      return;
    }
    if (canvas.openText()) {
      this.x = 0;
      this.y = 0;
    }
    if (run.font.colorLayers) {
      this.drawInColor(run);
      return;
    }
    const array = this.selectFont(run);
    canvas.setFill(run.paint);
    this.moveTo(run.x, run.baseline);
    array.pendingMove = 0;
    const { words } = run;
    for (let index = 0; index < words.length; index++) {
      const placed = words[index];
      if (!placed) break;
      const { word, gap } = placed;
      if ("glyphTable" in word) array.writeUnshaped(word);
      else if (word.offsets || word.clusters) new ClusterWriter(array, word, run.size, run.font.blank, gap).write();
      else {
        array.writeGlyphs(word.glyphs, word.kerns);
        array.pendingMove += gap;
      }
    }
    array.close();
  }
}
