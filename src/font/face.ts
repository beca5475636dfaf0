import type { Font as ParsedFont } from "fontkit";
import { once } from "../base/lazy.js";
import { EM } from "../base/units.js";
import type { FontMetrics, Glyph } from "../frame/glyphs.js";
import { type Axis, readAxes, type Variation } from "./axes.js";
import { BoundedCache } from "./bounded-cache.js";
import { checkCffIndexes } from "./cff-indexes.js";
import { type CharacterMap, readCharacterMap } from "./cmap.js";
import { NAME, readName } from "./names.js";
import { readFeatures } from "./opentype.js";
import { decodingOnce, parseFont } from "./parse.js";
import { requireTable, type Tables, writeTables } from "./sfnt.js";

const USE_TYPO_METRICS = 0x80;
const ITALIC_OR_OBLIQUE = 0x201;

function readMetrics(tables: Tables, scale: (units: number) => number): FontMetrics {
  const head = requireTable(tables, "head");
  const hhea = requireTable(tables, "hhea");
  const os2 = tables.get("OS/2");
  const post = tables.get("post");
  const typo = os2 && os2.byteLength >= 78 && (os2.getUint16(62) & USE_TYPO_METRICS || hhea.getInt16(4) === 0);
  const ascent = scale(Math.abs(typo ? os2.getInt16(68) : hhea.getInt16(4)));
  return {
    ascent,
    descent: scale(Math.abs(typo ? os2.getInt16(70) : hhea.getInt16(6))),
    capHeight: os2 && os2.byteLength >= 90 ? scale(os2.getInt16(88)) : ascent,
    italicAngle: post ? Math.round(post.getInt32(4) / 0x10000) : 0,
    bounds: [36, 38, 40, 42].map((at) => scale(head.getInt16(at))),
  };
}

/** One weight and style of a font: its characters, its glyphs' widths and its measures. */
export class Face {
  readonly postScriptName: string;
  readonly weight: number;
  readonly italic: boolean;
  readonly metrics: FontMetrics;
  readonly glyphCount: number;
  /** The face alone, as a plain font file, for the libraries that read one. */
  readonly file = once(() => writeTables(this.tables));
  /** The face as fontkit reads it. Nothing is ever shaped with this object itself: see GeneralShaper. */
  readonly parsed: () => ParsedFont = once(() => {
    const font = this.instanceOf ? this.instanceOf.parsed() : parseFont(this.file());
    return this.variation ? decodingOnce(font.getVariation(this.variation)) : font;
  });
  readonly axes: ReadonlyMap<string, Axis>;
  private readonly instances = new BoundedCache<Face>(16);
  private readonly unitsPerEm: number;
  private readonly characters: CharacterMap;
  private readonly widths: DataView;
  private readonly widthCount: number;

  /** With `variation`, it is that instance of the variable font `instanceOf`. */
  constructor(
    readonly tables: Tables,
    readonly variation?: Variation,
    private readonly instanceOf?: Face,
  ) {
    const head = requireTable(tables, "head");
    const os2 = tables.get("OS/2");
    if (["CBDT", "sbix", "COLR"].some((tag) => tables.has(tag)))
      throw new Error("it is a colour font, which cannot be embedded");
    if (!["glyf", "CFF ", "CFF2"].some((tag) => tables.has(tag))) throw new Error("it has no outlines, only bitmaps");
    const cff = tables.get("CFF ");
    if (cff) checkCffIndexes(cff);
    this.axes = readAxes(tables);
    this.unitsPerEm = head.getUint16(18);
    this.glyphCount = requireTable(tables, "maxp").getUint16(4);
    this.widths = requireTable(tables, "hmtx");
    this.widthCount = requireTable(tables, "hhea").getUint16(34);
    if (this.unitsPerEm < 16 || this.widthCount === 0 || this.widths.byteLength < 4 * this.widthCount) {
      throw new Error("its measures are damaged");
    }
    this.characters = readCharacterMap(requireTable(tables, "cmap"));
    this.metrics = readMetrics(tables, (units) => this.scale(units));
    const name =
      readName(tables, NAME.postScript)
        ?.replace(/[^A-Za-z0-9_.-]/g, "")
        .slice(0, 100) || "Font";
    const place = Object.entries(variation ?? {}).map(([tag, value]) => `_${Math.round(value)}${tag}`);
    this.postScriptName = name + place.join("");
    const macStyle = head.getUint16(44);
    this.weight = variation?.wght || os2?.getUint16(4) || (macStyle & 1 ? 700 : 400);
    this.italic =
      Boolean(variation?.ital || variation?.slnt) || (os2 ? os2.getUint16(62) & ITALIC_OR_OBLIQUE : macStyle & 2) !== 0;
  }

  /** The face at a place on its axes. A face that has none is itself. */
  instance(variation: Variation): Face {
    const isUsual = Object.entries(variation).every(([tag, value]) => value === this.axes.get(tag)?.usual);
    if (isUsual && !this.tables.has("CFF2")) return this;
    const key = JSON.stringify(variation);
    return this.instances.get(key) ?? this.instances.set(key, new Face(this.tables, variation, this));
  }

  /** Whether the face has a substitution feature for Latin text. */
  hasFeature(tag: string): boolean {
    const table = this.tables.get("GSUB");
    return table !== undefined && readFeatures(table, "latn", undefined).has(tag);
  }

  /** From the font's own units to thousandths of an em. */
  scale(units: number): number {
    return Math.round((units * EM) / this.unitsPerEm) || 0;
  }

  /** The character's glyph, or 0 if the font lacks it. */
  glyphId(codePoint: number): number {
    const id = this.characters(codePoint);
    return id < this.glyphCount ? id : 0;
  }

  /** In the font's own units. */
  advanceOf(id: number): number {
    if (this.variation) return Math.round(this.parsed().getGlyph(id).advanceWidth);
    return this.widths.getUint16(4 * Math.min(id, this.widthCount - 1));
  }

  /** In the font's own units. */
  leftBearingOf(id: number): number {
    const at = id < this.widthCount ? 4 * id + 2 : 2 * (id + this.widthCount);
    return at + 2 <= this.widths.byteLength ? this.widths.getInt16(at) : 0;
  }

  glyph(id: number, text: string): Glyph {
    return { id, text, advance: this.scale(this.advanceOf(id)) };
  }
}
