import { messageOf } from "../base/callback.js";
import { OctavoError } from "../base/error.js";
import type { Path } from "../base/path.js";
import type { FontMetrics, FontProgram, FrameFont, Glyph, GlyphOutline } from "../frame/glyphs.js";
import type { Face } from "./face.js";
import { subsetCff } from "./subset-cff.js";
import { subsetTrueType } from "./subset-truetype.js";

/** Where a font comes from, for messages. */
export interface FontOrigin {
  readonly family: string;
  readonly path: Path;
}

/** Fonts are read as they are needed, so a damaged one can fail at any step. Every step reports it like this. */
export function fontError({ family, path }: FontOrigin, cause: unknown): OctavoError {
  if (cause instanceof OctavoError)
    return cause.path === "fonts" ? new OctavoError(cause.code, cause.summary, { ...cause, path }) : cause;
  const isOurs = cause instanceof Error && /^its? /.test(cause.message);
  // The runtime's own words, such as "Offset is outside the bounds of the DataView", would tell a user nothing.
  const isRuntimes = cause instanceof RangeError || cause instanceof TypeError;
  const detail = isRuntimes ? "a table is incomplete, or refers to what is not there" : messageOf(cause);
  const why = isOurs ? cause.message : `it is damaged (${detail})`;
  return new OctavoError("invalid_font", `The font "${family}" cannot be used: ${why}.`, {
    path,
    hint: "pass the bytes of a whole TrueType, OpenType, WOFF or WOFF2 file with outlines.",
    details: { family },
    cause,
  });
}

/** By the `fsType` of its OS/2 table. Where several of the first four bits are set, the most lenient counts. */
function isRestricted({ tables }: Face): boolean {
  const rights = tables.get("OS/2")?.getUint16(8) ?? 0;
  const [NO_EMBEDDING, NO_SUBSETS, ONLY_BITMAPS] = [0x2, 0x100, 0x200];
  return (rights & 0xe) === NO_EMBEDDING || (rights & (NO_SUBSETS | ONLY_BITMAPS)) !== 0;
}

/** A face, as one document knows it. */
export class Font implements FrameFont {
  readonly postScriptName: string;
  readonly weight: number;
  readonly italic: boolean;
  readonly metrics: FontMetrics;
  readonly blank: Glyph | undefined;
  readonly restrictedAt: Path | undefined;

  constructor(
    readonly face: Face,
    readonly origin: FontOrigin,
  ) {
    this.postScriptName = face.postScriptName;
    this.weight = face.weight;
    this.italic = face.italic;
    this.metrics = face.metrics;
    this.restrictedAt = this.reading(() => isRestricted(face)) ? origin.path : undefined;
    const space = this.reading(() => face.glyph(face.glyphId(0x20), " "));
    this.blank = space.id !== 0 && space.advance > 0 ? space : undefined;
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
    return this.reading(() => {
      const font = this.face.parsed();
      const { commands } = font.getGlyph(id).path;
      // fontkit draws on when a glyph's program runs out of numbers.
      if (!commands.every(({ args }) => args.every(Number.isFinite))) throw new Error(`its glyph ${id} is damaged`);
      return { unitsPerEm: font.unitsPerEm, commands };
    });
  }

  reading<T>(read: () => T): T {
    try {
      return read();
    } catch (cause) {
      throw fontError(this.origin, cause);
    }
  }
}
