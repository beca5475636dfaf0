// Draws glyph runs in text objects (ISO 32000, 9.4).

import { POINT } from "../../base/units.js";
import type { FrameFont, GlyphRun } from "../../frame/glyphs.js";
import type { Canvas } from "./canvas.js";
import { ClusterWriter } from "./clusters.js";
import { GlyphArray } from "./glyph-array.js";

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

  draw(run: GlyphRun): void {
    const { canvas } = this;
    if (canvas.openText()) {
      this.x = 0;
      this.y = 0;
    }
    const array = this.selectFont(run);
    canvas.setFill(run.paint);
    const x = canvas.gridX(run.x);
    const y = canvas.gridY(run.baseline);
    canvas.out.pair(x - this.x, y - this.y).ascii("Td ");
    this.x = x;
    this.y = y;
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
