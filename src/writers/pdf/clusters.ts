// Words with marks or clusters, written so that they copy out as typed.
//
// From left to right a cluster is a span with ActualText (ISO 32000, 14.9.4). From right to left that fails, because
// readers reverse a line's characters, those inside a span too. There each character gets a blank glyph of its own,
// laid over the cluster in visual order, and the real glyphs stand for nothing.

import { atSize, POINT } from "../../base/units.js";
import type { Cluster, Glyph, ShapedWord } from "../../frame/glyphs.js";
import type { GlyphArray } from "./glyph-array.js";
import { utf16Hex } from "./objects.js";

/** Every glyph must stand for some character. Readers that do not know ActualText skip this one, or show nothing. */
const NOTHING = "\u200b";

/** A glyph that is this near its place, in thousandths of an em, misleads no reader. */
const NEAR = 40;
/** The width of a blank glyph that readers still take for a letter of its own, and in the same word. */
const SLIVER = 120;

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

  private riseTo(height: number): void {
    if (height !== this.rise) this.array.close().decimal(atSize(height, this.size), POINT).ascii("Ts\n");
    this.rise = height;
  }

  /** Returns their width. With `text`, each stands for that and not for its own. */
  private glyphs(from: number, to: number, text?: string): number {
    const { array, word } = this;
    let width = 0;
    word.glyphs.slice(from, to).forEach((glyph, offset) => {
      const index = from + offset;
      const across = word.offsets?.[2 * index] ?? 0;
      const kern = (word.kerns?.[index] ?? 0) + (index === word.glyphs.length - 1 ? this.gap : 0);
      this.riseTo(word.offsets?.[2 * index + 1] ?? 0);
      array.owed += across;
      // pdf.js drops all the text of a glyph whose last character is a joiner.
      array.write({
        ...glyph,
        text: text ?? (glyph.text.replace(/([^\u200c\u200d])[\u200c\u200d]+$/, "$1") || NOTHING),
      });
      array.owed = kern - across;
      width += glyph.advance + kern;
    });
    this.riseTo(0);
    return width;
  }

  private span(text: string, draw: () => void): void {
    this.array.close().ascii(`/Span<</ActualText<${text && "FEFF"}${utf16Hex(text)}>>>BDC\n`);
    draw();
    this.array.close().ascii("EMC\n");
  }

  /** Readers take a span's place from its first and last glyphs, so a blank one stands in for one that is off. */
  private leftToRight({ from, to, text }: Cluster): void {
    const { array, word, blank } = this;
    const anchor = blank && { ...blank, text: NOTHING };
    this.span(text, () => {
      if (anchor && (Math.abs(word.offsets?.[2 * from] ?? 0) > NEAR || word.offsets?.[2 * from + 1])) {
        array.write(anchor);
        array.owed = -anchor.advance;
      }
      this.glyphs(from, to);
      if (anchor && Math.abs(array.owed) > NEAR) {
        array.owed -= anchor.advance;
        array.write(anchor);
      }
    });
  }

  /** Lays a blank glyph for each character over the last `width` before the pen. */
  private overlay(characters: readonly string[], width: number, blank: Glyph): void {
    const { array } = this;
    const natural = characters.length * blank.advance;
    const scale = Math.max(1, Math.round((10_000 * width) / natural));
    const scaled = Math.round((natural * scale) / 10_000);
    array.owed -= scaled;
    array.flush().decimal(scale, 100).ascii("Tz\n");
    for (const text of characters) array.write({ ...blank, text });
    array.close().ascii("100 Tz\n");
  }

  private rightToLeft({ from, to, text }: Cluster, blank: Glyph): void {
    const characters = Array.from(text).reverse();
    // The commonest case, a ligature of two letters, needs no span, at which pdf.js would cut the line in two.
    if (to - from === 1 && characters.length === 2 && !this.word.offsets?.[2 * from + 1]) {
      this.glyphs(from, to, characters[0]);
      this.overlay(characters.slice(1), SLIVER, blank);
      return;
    }
    let width = 0;
    this.span("", () => {
      width = this.glyphs(from, to, NOTHING);
    });
    if (characters.length > 0) this.overlay(characters, width, blank);
  }

  write(): void {
    const { word, blank } = this;
    let at = 0;
    for (const cluster of word.clusters ?? []) {
      this.glyphs(at, cluster.from);
      if (word.rtl && blank) this.rightToLeft(cluster, blank);
      else this.leftToRight(cluster);
      at = cluster.to;
    }
    this.glyphs(at, word.glyphs.length);
  }
}
