// A composite font (ISO 32000, 9.7) with an embedded subset. Glyphs get their codes in the order of first use.

import { LIMITS, limitExceeded } from "../../base/limits.js";
import type { FrameFont, Glyph, LatinGlyphTable } from "../../frame/glyphs.js";
import { ByteBuffer } from "./byte-buffer.js";
import type { PdfFile } from "./file.js";
import { hex16, RawObject, type Ref, textString, utf16Hex } from "./objects.js";

const SYMBOLIC = 4;
const ITALIC = 64;

/** Six capital letters from a hash of the glyphs, so that different subsets of a font have different names. */
export function subsetTag(glyphs: readonly Glyph[]): string {
  let hash = 0x811c9dc5;
  for (const { id } of glyphs) hash = Math.imul(hash ^ id, 0x01000193) >>> 0;
  let tag = "";
  for (; tag.length < 6; hash = Math.floor(hash / 26)) tag += String.fromCharCode(65 + (hash % 26));
  return tag;
}

/** A CMap's section may have no more entries than this. */
const MAX_ENTRIES_PER_SECTION = 100;

/**
 * The CMap from codes to the characters that they stand for (9.10.3). `texts` is indexed by code. Empty texts are left
 * out.
 */
export function toUnicodeMap(texts: readonly string[], bytesPerCode: 1 | 2): Uint8Array {
  const hexOf = (code: number) => (bytesPerCode === 2 ? hex16(code) : hex16(code).slice(2));
  const entries = texts.map((text, code) => text && `<${hexOf(code)}><${utf16Hex(text)}>\n`).filter(Boolean);
  const map = new ByteBuffer(2048).ascii(
    "/CIDInit/ProcSet findresource begin\n12 dict begin\nbegincmap\n" +
      "/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def\n" +
      "/CMapName/Adobe-Identity-UCS def\n/CMapType 2 def\n" +
      `1 begincodespacerange\n<${hexOf(0)}><${hexOf(0xffff)}>\nendcodespacerange\n`,
  );
  for (let start = 0; start < entries.length; start += MAX_ENTRIES_PER_SECTION) {
    const section = entries.slice(start, start + MAX_ENTRIES_PER_SECTION);
    map.ascii(`${section.length} beginbfchar\n${section.join("")}endbfchar\n`);
  }
  return map.ascii("endcmap\nCMapName currentdict/CMap defineresource pop\nend\nend").take();
}

export class PdfFont {
  /**
   * The glyph of each code. A glyph that stands for several texts has a code for each, so that copied text is as typed.
   */
  private readonly glyphs: Glyph[] = [{ id: 0, text: "", advance: 0 }];
  /** For each glyph id, the code for the first text that it stood for. `otherCodes` has those for any other texts. */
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

  /** The code for each letter number of a glyph table, or 0 until the letter is used. */
  codesOfTable(glyphTable: LatinGlyphTable): Uint16Array {
    let codes = this.letterCodes.get(glyphTable);
    if (!codes) this.letterCodes.set(glyphTable, (codes = new Uint16Array(glyphTable.glyphs.length)));
    return codes;
  }

  codeOfLetter(glyphTable: LatinGlyphTable, letter: number): number {
    const glyph = glyphTable.glyphs[letter];
    if (!glyph) throw new Error("A letter is measured before it is drawn.");
    return (this.codesOfTable(glyphTable)[letter] = this.code(glyph));
  }

  private otherCode(glyph: Glyph, isFirst: boolean): number {
    const key = isFirst ? undefined : `${glyph.id} ${glyph.text}`;
    const knownCode = key === undefined ? undefined : this.otherCodes.get(key);
    if (knownCode !== undefined) return knownCode;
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
      W: new RawObject(`[1[${widths.slice(1).join(" ")}]]`),
      CIDToGIDMap: isTrueType ? "Identity" : undefined,
    });
    const toUnicode = file.writeStream(
      {},
      toUnicodeMap(
        glyphs.map((glyph) => glyph.text),
        2,
      ),
    );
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
