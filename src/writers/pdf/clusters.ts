// Writes words that have combining marks or clusters, so that text copied from the PDF is what was typed.
//
// In left-to-right text, a cluster is a span with ActualText (ISO 32000, 14.9.4). That fails in right-to-left text,
// because readers reverse all the characters of a line, even those inside a span. There, each character gets an
// invisible glyph of its own, drawn over the cluster in visual order, and the visible glyphs map to no text.

import { atSize, POINT } from "../../base/units.js";
import type { Cluster, Glyph, ShapedWord } from "../../frame/glyphs.js";
import type { GlyphArray } from "./glyph-array.js";
import { utf16Hex } from "./objects.js";

/** Every glyph must map to some character. Readers that ignore ActualText skip this one, or show nothing for it. */
export const ZERO_WIDTH_SPACE = "\u200b";

/** A glyph that is offset by no more than this, in thousandths of an em, does not confuse text extraction. */
const MAX_HARMLESS_OFFSET = 40;
/** A blank glyph of this width is still extracted as a letter of its own, and as part of the same word. */
const NARROW_BLANK_WIDTH = 120;

export class ClusterWriter {
  private rise = 0;

  /** `blank` is the font's space, if it has one. `gap` follows the word, and counts as part of its last glyph. */
  constructor(
    private readonly array: GlyphArray,
    private readonly word: ShapedWord,
    private readonly size: number,
    private readonly blank: Glyph | undefined,
    private readonly gap: number,
  ) {}

  private setRise(height: number): void {
    if (height !== this.rise) this.array.close().decimal(atSize(height, this.size), POINT).ascii("Ts\n");
    this.rise = height;
  }

  /**
   * Writes the glyphs from `from` up to `to`, and returns their width. With `text`, each maps to that and not to its
   * own text.
   */
  private writeRange(from: number, to: number, text?: string): number {
    const { array, word } = this;
    let width = 0;
    word.glyphs.slice(from, to).forEach((glyph, offset) => {
      const index = from + offset;
      const offsetX = word.offsets?.[2 * index] ?? 0;
      const kern = (word.kerns?.[index] ?? 0) + (index === word.glyphs.length - 1 ? this.gap : 0);
      this.setRise(word.offsets?.[2 * index + 1] ?? 0);
      array.pendingMove += offsetX;
      // pdf.js drops all the text of a glyph whose last character is a joiner.
      array.write({
        ...glyph,
        text: text ?? (glyph.text.replace(/([^\u200c\u200d])[\u200c\u200d]+$/, "$1") || ZERO_WIDTH_SPACE),
      });
      array.pendingMove = kern - offsetX;
      width += glyph.advance + kern;
    });
    this.setRise(0);
    return width;
  }

  private withActualText(text: string, draw: () => void): void {
    this.array.close().ascii(`/Span<</ActualText<${text && "FEFF"}${utf16Hex(text)}>>>BDC\n`);
    draw();
    this.array.close().ascii("EMC\n");
  }

  /**
   * Readers take a span's position from its first and last glyphs. If one of those is offset, a blank glyph is added
   * there.
   */
  private writeLeftToRight({ from, to, text }: Cluster): void {
    const { array, word, blank } = this;
    const anchor = blank && { ...blank, text: ZERO_WIDTH_SPACE };
    this.withActualText(text, () => {
      if (anchor && (Math.abs(word.offsets?.[2 * from] ?? 0) > MAX_HARMLESS_OFFSET || word.offsets?.[2 * from + 1])) {
        array.write(anchor);
        array.pendingMove = -anchor.advance;
      }
      this.writeRange(from, to);
      if (anchor && Math.abs(array.pendingMove) > MAX_HARMLESS_OFFSET) {
        array.pendingMove -= anchor.advance;
        array.write(anchor);
      }
    });
  }

  /** Writes a blank glyph for each character, scaled so that they cover the `width` before the text position. */
  private overlayBlanks(characters: readonly string[], width: number, blank: Glyph): void {
    const { array } = this;
    const naturalWidth = characters.length * blank.advance;
    const scale = Math.max(1, Math.round((10_000 * width) / naturalWidth));
    const scaledWidth = Math.round((naturalWidth * scale) / 10_000);
    array.pendingMove -= scaledWidth;
    array.flush().decimal(scale, 100).ascii("Tz\n");
    for (const text of characters) array.write({ ...blank, text });
    array.close().ascii("100 Tz\n");
  }

  private writeRightToLeft({ from, to, text }: Cluster, blank: Glyph): void {
    const characters = Array.from(text).reverse();
    // The commonest case, a ligature of two letters, needs no span, at which pdf.js would cut the line in two.
    if (to - from === 1 && characters.length === 2 && !this.word.offsets?.[2 * from + 1]) {
      this.writeRange(from, to, characters[0]);
      this.overlayBlanks(characters.slice(1), NARROW_BLANK_WIDTH, blank);
      return;
    }
    let width = 0;
    this.withActualText("", () => {
      width = this.writeRange(from, to, ZERO_WIDTH_SPACE);
    });
    if (characters.length > 0) this.overlayBlanks(characters, width, blank);
  }

  write(): void {
    const { word, blank } = this;
    let at = 0;
    for (const cluster of word.clusters ?? []) {
      this.writeRange(at, cluster.from);
      if (word.rtl && blank) this.writeRightToLeft(cluster, blank);
      else this.writeLeftToRight(cluster);
      at = cluster.to;
    }
    this.writeRange(at, word.glyphs.length);
  }
}
