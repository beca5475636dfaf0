import { messageOf } from "../base/callback.js";
import { OctavoError } from "../base/error.js";
import type { Path } from "../base/path.js";
import { EM } from "../base/units.js";
import type { ColorLayer, FontMetrics, FontProgram, FrameFont, Glyph, GlyphOutline } from "../frame/glyphs.js";
import { readLayers } from "./color-layers.js";
import type { Face } from "./face.js";
import { parseFont } from "./fontkit-patches.js";
import { UnusableFontError } from "./sfnt.js";
import { subsetCff } from "./subset-cff.js";
import { subsetTrueType } from "./subset-truetype.js";

/** Where a font comes from, for messages. */
export interface FontOrigin {
  readonly family: string;
  readonly path: Path;
}

const USABLE_FONT = "a whole TrueType, OpenType, WOFF or WOFF2 file with outlines";

/**
 * Turns whatever was thrown while reading a font into an error that names the font. Tables are read only when they are
 * needed, so a damaged font can fail at any step.
 */
export function fontError({ family, path }: FontOrigin, cause: unknown): OctavoError {
  // Code that reads a file does not know which font it is, so it reports a limit at the path "fonts".
  if (cause instanceof OctavoError)
    return cause.segments.length === 1 && cause.segments[0] === "fonts" ? cause.with({ path }) : cause;
  // The runtime's own words, such as "Offset is outside the bounds of the DataView", would tell a user nothing.
  const isRuntimeError = cause instanceof RangeError || cause instanceof TypeError;
  const detail = isRuntimeError ? "a table is incomplete, or refers to what is not there" : messageOf(cause);
  const why = cause instanceof UnusableFontError ? cause.message : `it is damaged (${detail})`;
  return new OctavoError("invalid_font", `The font "${family}" cannot be used: ${why}.`, {
    path,
    hint: [{ text: `pass the bytes of ${USABLE_FONT}`, textForFile: `give ${USABLE_FONT}` }],
    details: { family },
    cause,
  });
}

/**
 * Whether the font's licence forbids embedding a subset of it, by `fsType` in the OS/2 table. If several of the lowest
 * four bits are set, the least restrictive one counts.
 */
function isRestricted({ tables }: Face): boolean {
  const fsType = tables.get("OS/2")?.getUint16(8) ?? 0;
  const [NO_EMBEDDING, NO_SUBSETS, ONLY_BITMAPS] = [0x2, 0x100, 0x200];
  return (fsType & 0xe) === NO_EMBEDDING || (fsType & (NO_SUBSETS | ONLY_BITMAPS)) !== 0;
}

/** A face as one document uses it: with the family name and the path that the document's errors report. */
export class Font implements FrameFont {
  readonly postScriptName: string;
  readonly weight: number;
  readonly italic: boolean;
  readonly metrics: FontMetrics;
  readonly blank: Glyph | undefined;
  readonly restrictedAt: Path | undefined;
  readonly colorLayers: FrameFont["colorLayers"];
  private readonly synthetics: Font[] = [];

  constructor(
    readonly face: Face,
    readonly origin: FontOrigin,
    readonly synthetic?: FrameFont["synthetic"],
  ) {
    this.postScriptName = face.postScriptName;
    this.weight = face.weight;
    this.italic = face.italic;
    this.metrics = face.metrics;
    this.restrictedAt = this.reading(() => isRestricted(face)) ? origin.path : undefined;
    const space = this.reading(() => face.glyph(face.glyphId(0x20), " "));
    this.blank = space.id !== 0 && space.advance > 0 ? space : undefined;
    this.colorLayers = face.tables.has("COLR") ? (id) => this.layersOf(id) : undefined;
  }

  /** The font, drawn bolder or slanted. */
  synthesized(isBold: boolean, isSlanted: boolean): Font {
    if (!(isBold || isSlanted) || this.colorLayers) return this;
    const synthetic = { base: this, isBold, isSlanted };
    return (this.synthetics[2 * Number(isBold) + Number(isSlanted)] ??= new Font(this.face, this.origin, synthetic));
  }

  private layersOf(id: number): ColorLayer[] {
    const layers = this.reading(() => readLayers(this.face.tables, id));
    return layers.map((layer) => ({ outline: this.plainOutline(layer.id), paint: layer.paint }));
  }

  has(codePoint: number): boolean {
    return this.reading(() => this.face.glyphId(codePoint) !== 0);
  }

  subset(ids: readonly number[]): FontProgram {
    return this.reading(() =>
      this.face.tables.has("CFF ")
        ? { format: "CFF", bytes: subsetCff(this.face, ids) }
        : { format: "TrueType", bytes: subsetTrueType(this.face, ids) },
    );
  }

  outline(id: number): GlyphOutline {
    const layers = this.colorLayers?.(id).map(({ outline }) => outline);
    if (!layers) return this.plainOutline(id);
    return { unitsPerEm: layers[0]?.unitsPerEm ?? EM, commands: layers.flatMap(({ commands }) => commands) };
  }

  private plainOutline(id: number): GlyphOutline {
    const { face } = this;
    return this.reading(() => {
      // fontkit cannot read slices, and draws nothing from a colour font, so it gets a font of only this glyph.
      const isCutOut = face.slicedRecords !== undefined || this.colorLayers !== undefined;
      const font = isCutOut ? parseFont(subsetTrueType(face, [id])) : face.parsed();
      const { commands } = font.getGlyph(isCutOut ? 0 : id).path;
      // fontkit does not fail when a glyph's charstring has too few numbers. It returns invalid coordinates.
      if (!commands.every(({ args }) => args.every(Number.isFinite)))
        throw new UnusableFontError(`its glyph ${id} is damaged`);
      return { unitsPerEm: font.unitsPerEm, commands };
    });
  }

  /** Runs code that reads the font, and reports any failure as an error of this font. */
  reading<T>(read: () => T): T {
    try {
      return read();
    } catch (cause) {
      throw fontError(this.origin, cause);
    }
  }
}
