import type { Font as ParsedFont } from "fontkit";
import { BoundedCache } from "../base/cache.js";
import { once } from "../base/lazy.js";
import { EM } from "../base/units.js";
import type { FontMetrics, Glyph } from "../frame/glyphs.js";
import { type Axis, readAxes, type Variation } from "./axes.js";
import { checkCffIndexes } from "./cff-indexes.js";
import { type CharacterMap, readCharacterMap } from "./cmap.js";
import { parseFont, preventDecodeRetries } from "./fontkit-patches.js";
import type { RecordReader } from "./glyf.js";
import { readFeatures } from "./layout-tables.js";
import { NAME, readName } from "./names.js";
import { type FontTables, requireTable, UnusableFontError, writeTables } from "./sfnt.js";

const USE_TYPO_METRICS = 0x80;
const ITALIC_OR_OBLIQUE = 0x201;

/** The measures that lines are sized by, in the font's own units. */
export interface LineMetrics {
  readonly unitsPerEm: number;
  readonly ascent: number;
  /** Below the baseline, as a positive number. */
  readonly descent: number;
  readonly lineGap: number;
  readonly xHeight: number;
}

function readLineMetrics(tables: FontTables, unitsPerEm: number): LineMetrics {
  const hhea = requireTable(tables, "hhea");
  const os2 = tables.get("OS/2");
  const usesTypoMetrics =
    os2 && os2.byteLength >= 78 && (os2.getUint16(62) & USE_TYPO_METRICS || hhea.getInt16(4) === 0);
  const read = (offset: number) => (usesTypoMetrics ? os2.getInt16(68 + offset) : hhea.getInt16(4 + offset));
  const xHeight = (os2 && os2.byteLength >= 90 && os2.getInt16(86)) || unitsPerEm / 2;
  return { unitsPerEm, ascent: Math.abs(read(0)), descent: Math.abs(read(2)), lineGap: Math.max(0, read(4)), xHeight };
}

function readMetrics(tables: FontTables, line: LineMetrics, scale: (units: number) => number): FontMetrics {
  const head = requireTable(tables, "head");
  const os2 = tables.get("OS/2");
  const post = tables.get("post");
  const ascent = scale(line.ascent);
  return {
    ascent,
    descent: scale(line.descent),
    capHeight: os2 && os2.byteLength >= 90 ? scale(os2.getInt16(88)) : ascent,
    italicAngle: post ? Math.round(post.getInt32(4) / 0x10000) : 0,
    bounds: [36, 38, 40, 42].map((at) => scale(head.getInt16(at))),
  };
}

/** One weight and style of a font: its character map, its glyphs' advances and its metrics. Documents share it. */
export class Face {
  readonly postScriptName: string;
  readonly weight: number;
  readonly italic: boolean;
  readonly metrics: FontMetrics;
  readonly lineMetrics: LineMetrics;
  readonly glyphCount: number;
  /** The face as an uncompressed font file of its own, for the libraries that need a file. */
  readonly file = once(() => writeTables(this.tables));
  /** The face as parsed by fontkit. Never shape with this object itself: GeneralShaper's constructor says why. */
  readonly parsed: () => ParsedFont = once(() => {
    const font = this.instanceOf ? this.instanceOf.parsed() : parseFont(this.file());
    return this.variation ? preventDecodeRetries(font.getVariation(this.variation)) : font;
  });
  readonly axes: ReadonlyMap<string, Axis>;
  private readonly instances = new BoundedCache<string, Face>(16);
  private readonly unitsPerEm: number;
  private readonly characterMap: CharacterMap;
  private readonly hmtx: DataView;
  private readonly hMetricCount: number;

  /**
   * With `variation`, the face is that instance of the variable font `instanceOf`. With `slicedRecords`, its outlines come
   * from there and not from its tables.
   */
  constructor(
    readonly tables: FontTables,
    readonly variation?: Variation,
    private readonly instanceOf?: Face,
    readonly slicedRecords?: RecordReader,
  ) {
    const head = requireTable(tables, "head");
    const os2 = tables.get("OS/2");
    const colr = tables.get("COLR");
    if (tables.has("CBDT") || tables.has("sbix") || (colr && (colr.getUint16(0) > 0 || !tables.has("glyf"))))
      throw new UnusableFontError(
        "it is a colour font, and only those in TrueType with COLR version 0 can be embedded",
      );
    if (!["glyf", "CFF ", "CFF2"].some((tag) => tables.has(tag)))
      throw new UnusableFontError("it has no outlines, only bitmaps");
    const cff = tables.get("CFF ");
    if (cff) checkCffIndexes(cff);
    this.axes = readAxes(tables);
    this.unitsPerEm = head.getUint16(18);
    this.glyphCount = requireTable(tables, "maxp").getUint16(4);
    this.hmtx = requireTable(tables, "hmtx");
    this.hMetricCount = requireTable(tables, "hhea").getUint16(34);
    if (this.unitsPerEm < 16 || this.hMetricCount === 0 || this.hmtx.byteLength < 4 * this.hMetricCount) {
      throw new UnusableFontError("its measures are damaged");
    }
    this.characterMap = readCharacterMap(requireTable(tables, "cmap"));
    this.lineMetrics = readLineMetrics(tables, this.unitsPerEm);
    this.metrics = readMetrics(tables, this.lineMetrics, (units) => this.scale(units));
    const name =
      readName(tables, NAME.postScript)
        ?.replace(/[^A-Za-z0-9_.-]/g, "")
        .slice(0, 100) || "Font";
    const axisSuffixes = Object.entries(variation ?? {}).map(([tag, value]) => `_${Math.round(value)}${tag}`);
    this.postScriptName = name + axisSuffixes.join("");
    const macStyle = head.getUint16(44);
    this.weight = variation?.wght || os2?.getUint16(4) || (macStyle & 1 ? 700 : 400);
    this.italic =
      Boolean(variation?.ital || variation?.slnt) || (os2 ? os2.getUint16(62) & ITALIC_OR_OBLIQUE : macStyle & 2) !== 0;
  }

  /** The instance of a variable font at these axis values. A font that is not variable returns itself. */
  instance(variation: Variation): Face {
    const isDefault = Object.entries(variation).every(([tag, value]) => value === this.axes.get(tag)?.default);
    if (isDefault && !this.tables.has("CFF2")) return this;
    const key = JSON.stringify(variation);
    return this.instances.get(key) ?? this.instances.set(key, new Face(this.tables, variation, this));
  }

  /** Whether the face has a substitution feature for Latin text. */
  hasFeature(tag: string): boolean {
    const table = this.tables.get("GSUB");
    return table !== undefined && readFeatures(table, "latn", undefined).has(tag);
  }

  /** Converts font units to thousandths of an em. */
  scale(units: number): number {
    return Math.round((units * EM) / this.unitsPerEm) || 0;
  }

  /** The character's glyph, or 0 if the font lacks it. */
  glyphId(codePoint: number): number {
    const id = this.characterMap(codePoint);
    return id < this.glyphCount ? id : 0;
  }

  /** The advance width, in font units. */
  advanceOf(id: number): number {
    if (this.variation) return Math.round(this.parsed().getGlyph(id).advanceWidth);
    return this.hmtx.getUint16(4 * Math.min(id, this.hMetricCount - 1));
  }

  /** The left side bearing, in font units. */
  leftBearingOf(id: number): number {
    const at = id < this.hMetricCount ? 4 * id + 2 : 2 * (id + this.hMetricCount);
    return at + 2 <= this.hmtx.byteLength ? this.hmtx.getInt16(at) : 0;
  }

  glyph(id: number, text: string): Glyph {
    return { id, text, advance: this.scale(this.advanceOf(id)) };
  }
}
