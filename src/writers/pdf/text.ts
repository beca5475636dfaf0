// Glyph runs as text objects (ISO 32000, 9.4).

import { POINT } from "../../base/units.js";
import type { FrameFont, GlyphRun } from "../../frame/glyphs.js";
import type { Canvas } from "./canvas.js";
import { ClusterWriter } from "./clusters.js";
import { GlyphArray } from "./glyph-array.js";

export class TextPainter {
  private font: FrameFont | undefined;
  private array: GlyphArray | undefined;
  private size = 0;
  /** Where the last run started, on the grid. */
  private x = 0;
  private y = 0;

  constructor(private readonly canvas: Canvas) {}

  /** Forgets the font, as at the start of a stream. */
  reset(): void {
    this.font = undefined;
  }

  private select({ font, size }: GlyphRun): GlyphArray {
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
    const array = this.select(run);
    canvas.setFill(run.paint);
    const x = canvas.across(run.x);
    const y = canvas.up(run.baseline);
    canvas.out.pair(x - this.x, y - this.y).ascii("Td ");
    this.x = x;
    this.y = y;
    array.owed = 0;
    const { words } = run;
    for (let index = 0; index < words.length; index++) {
      const placed = words[index];
      if (!placed) break;
      const { word, gap } = placed;
      if ("glyphTable" in word) array.spell(word);
      else if (word.offsets || word.clusters) new ClusterWriter(array, word, run.size, run.font.blank, gap).write();
      else {
        array.writeAll(word.glyphs, word.kerns);
        array.owed += gap;
      }
    }
    array.close();
  }
}
