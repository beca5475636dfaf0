// A composite font (ISO 32000, 9.7) with an embedded subset. Codes are given out in the order of first use.

import { LIMITS, limitExceeded } from "../../base/limits.js";
import type { FrameFont, Glyph, LatinGlyphTable } from "../../frame/glyphs.js";
import type { PdfFile } from "./file.js";
import { type Ref, Token, textString } from "./objects.js";
import { toUnicodeMap } from "./to-unicode.js";

const SYMBOLIC = 4;
const ITALIC = 64;

/** Six capitals that follow from the glyphs, so that different subsets of a font have different names. */
function subsetTag(glyphs: readonly Glyph[]): string {
  let hash = 0x811c9dc5;
  for (const { id } of glyphs) hash = Math.imul(hash ^ id, 0x01000193) >>> 0;
  let tag = "";
  for (; tag.length < 6; hash = Math.floor(hash / 26)) tag += String.fromCharCode(65 + (hash % 26));
  return tag;
}

export class PdfFont {
  /** By code. A glyph that stands for different texts has a code for each, so that each copies out as typed. */
  private readonly glyphs: Glyph[] = [{ id: 0, text: "", advance: 0 }];
  /** By glyph id, the code of the first text that it stood for. */
  private firstCodes = new Uint16Array(1024);
  private readonly otherCodes = new Map<string, number>();
  private readonly letterCodes = new Map<LatinGlyphTable, Uint16Array>();

  constructor(
    private readonly font: FrameFont,
    /** Its name among the page's resources. */
    readonly name: string,
  ) {}

  code(glyph: Glyph): number {
    const code = this.firstCodes[glyph.id] ?? 0;
    return code !== 0 && this.glyphs[code]?.text === glyph.text ? code : this.otherCode(glyph, code === 0);
  }

  /** The code of each letter of an alphabet, or 0 until it is used. */
  codesOf(alphabet: LatinGlyphTable): Uint16Array {
    let codes = this.letterCodes.get(alphabet);
    if (!codes) this.letterCodes.set(alphabet, (codes = new Uint16Array(alphabet.glyphs.length)));
    return codes;
  }

  codeOfLetter(alphabet: LatinGlyphTable, letter: number): number {
    const glyph = alphabet.glyphs[letter];
    if (!glyph) throw new Error("A letter is measured before it is drawn.");
    return (this.codesOf(alphabet)[letter] = this.code(glyph));
  }

  private otherCode(glyph: Glyph, isFirst: boolean): number {
    const key = isFirst ? undefined : `${glyph.id} ${glyph.text}`;
    const known = key === undefined ? undefined : this.otherCodes.get(key);
    if (known !== undefined) return known;
    if (this.glyphs.length > LIMITS.fontGlyphs) {
      const hint = "split the document, or set a part of the text in another font.";
      throw limitExceeded("fontGlyphs", `The number of glyphs of ${this.font.postScriptName}`, "fonts", hint);
    }
    const code = this.glyphs.push(glyph) - 1;
    if (key !== undefined) this.otherCodes.set(key, code);
    if (glyph.id >= this.firstCodes.length) {
      const larger = new Uint16Array(2 * glyph.id);
      larger.set(this.firstCodes);
      this.firstCodes = larger;
    }
    if (isFirst) this.firstCodes[glyph.id] = code;
    return code;
  }

  write(file: PdfFile): Ref {
    const { font, glyphs } = this;
    const { ascent, descent, capHeight, italicAngle, bounds } = font.metrics;
    const { format, bytes } = font.subset(glyphs.map((glyph) => glyph.id));
    const isTrueType = format === "TrueType";
    const name = `${subsetTag(glyphs)}+${font.postScriptName}`;
    const program = file.writeStream(isTrueType ? { Length1: bytes.length } : { Subtype: "CIDFontType0C" }, bytes);
    const descriptor = file.write({
      Type: "FontDescriptor",
      FontName: name,
      Flags: SYMBOLIC + (font.italic ? ITALIC : 0),
      FontBBox: bounds,
      ItalicAngle: italicAngle,
      Ascent: ascent,
      Descent: -descent,
      CapHeight: capHeight,
      StemV: Math.round(font.weight / 5),
      [isTrueType ? "FontFile2" : "FontFile3"]: program,
    });
    const widths = glyphs.map((glyph) => glyph.advance);
    const descendant = file.write({
      Type: "Font",
      Subtype: isTrueType ? "CIDFontType2" : "CIDFontType0",
      BaseFont: name,
      CIDSystemInfo: { Registry: textString("Adobe"), Ordering: textString("Identity"), Supplement: 0 },
      FontDescriptor: descriptor,
      W: new Token(`[1[${widths.slice(1).join(" ")}]]`),
      CIDToGIDMap: isTrueType ? "Identity" : undefined,
    });
    const toUnicode = file.writeStream({}, toUnicodeMap(glyphs.map((glyph) => glyph.text)));
    return file.write({
      Type: "Font",
      Subtype: "Type0",
      BaseFont: name,
      Encoding: "Identity-H",
      DescendantFonts: [descendant],
      ToUnicode: toUnicode,
    });
  }
}
