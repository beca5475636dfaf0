// Subsets of PostScript-flavoured fonts, by @pdf-lib/fontkit. Its types do not cover what is needed here, and its
// subsetter has faults, each mended below.
import { loadSubsetter } from "../base/lazy.js";
import { accentedProgram } from "./cff-accents.js";
import { accentArguments, statedWidth } from "./cff-width.js";
import type { Face } from "./face.js";

/** A subset may have 256 font dictionaries, and the font's own come first. */
const MOST_DICTS = 200;

/** Of a subroutine, in the font's file. */
interface Place {
  readonly offset: number;
  readonly length: number;
}

interface FontDict<Subroutine = Place> {
  FontName?: unknown;
  Private?: { Subrs?: readonly Subroutine[] | null; defaultWidthX?: number; nominalWidthX?: number };
}

interface TopDict<Subroutine = unknown> extends FontDict<Subroutine> {
  FDArray: FontDict<Subroutine>[];
  FDSelect: unknown;
}

/** The parts of the library that are used here. */
interface Subset {
  glyphs: number[];
  readonly font: { getGlyph(id: number): { readonly path: unknown; readonly _usedSubrs?: object } };
  readonly cff: {
    length: number;
    readonly isCIDFont: boolean;
    readonly topDict: TopDict<Place>;
    readonly globalSubrIndex: readonly Place[];
    readonly stream: { readonly buffer: Uint8Array };
    fdForGlyph(id: number): number | null;
    getCharString(id: number): Uint8Array;
  };
  subsetSubrs(subroutines: readonly unknown[], used: object): unknown[];
  subsetFontdict(topDict: TopDict): void;
  createCIDFontdict(topDict: TopDict): void;
  encode(stream: unknown): void;
}

export interface Subsetter {
  create(file: Uint8Array): { createSubset(): Subset };
}

/** How much wider a glyph is by the font's table of widths, which layout goes by, than by its own program. */
function excessOf({ cff }: Subset, id: number, { Private = {} }: FontDict, face: Face): number {
  const listed = (places: readonly Place[] = []) => ({
    count: places.length,
    at(index: number) {
      const place = places[index];
      return place && cff.stream.buffer.subarray(place.offset, place.offset + place.length);
    },
  });
  const routines = { local: listed(Private.Subrs ?? undefined), global: listed(cff.globalSubrIndex) };
  const width = statedWidth(cff.getCharString(id), routines, Private.defaultWidthX ?? 0, Private.nominalWidthX ?? 0);
  return width === undefined ? 0 : Math.round(face.advanceOf(id) - width);
}

/**
 * The library gives each glyph the font dictionary that it met last, and not the glyph's own. And PDF/A wants a glyph's
 * two widths to agree, which those of Noto Sans CJK's space do not: such a glyph gets a dictionary that makes up the rest.
 */
function subsetFontDicts(subset: Subset, topDict: TopDict, face: Face): void {
  const { cff } = subset;
  const used = new Map<string, { index: number; dict: FontDict; excess: number; subroutines: object }>();
  const selected = subset.glyphs.map((id) => {
    const original = cff.isCIDFont ? (cff.fdForGlyph(id) ?? 0) : 0;
    const dict = (cff.isCIDFont && cff.topDict.FDArray[original]) || { Private: cff.topDict.Private ?? {} };
    const excess = used.size < MOST_DICTS ? excessOf(subset, id, dict, face) : 0;
    const own = used.get(`${original} ${excess}`) ?? { index: used.size, dict, excess, subroutines: {} };
    used.set(`${original} ${excess}`, own);
    // The glyphs' paths were read before this is called, which is what records their subroutines.
    Object.assign(own.subroutines, subset.font.getGlyph(id)._usedSubrs);
    return own.index;
  });
  topDict.FDSelect = { version: 0, fds: selected };
  topDict.FDArray = Array.from(used.values(), ({ dict: { FontName: _, ...dict }, excess, subroutines }) => {
    const { Subrs, defaultWidthX = 0, nominalWidthX = 0 } = dict.Private ?? {};
    const widths = { defaultWidthX: defaultWidthX + excess, nominalWidthX: nominalWidthX + excess };
    return { ...dict, Private: { ...dict.Private, ...widths, Subrs: Subrs && subset.subsetSubrs(Subrs, subroutines) } };
  });
}

/** Runs the library's encoder to its end at once. It expects a stream, but needs only these methods of one. */
function encodeNow(subset: Subset): Uint8Array {
  const bytes: number[] = [];
  const integer = (size: number) => (value: number) => {
    for (let shift = 8 * (size - 1); shift >= 0; shift -= 8) bytes.push((value >> shift) & 0xff);
  };
  subset.encode({
    get pos() {
      return bytes.length;
    },
    writeUInt8: integer(1),
    writeInt8: integer(1),
    writeUInt16BE: integer(2),
    writeInt16BE: integer(2),
    writeUInt24BE: integer(3),
    writeUInt32BE: integer(4),
    writeInt32BE: integer(4),
    writeBuffer(buffer: Uint8Array) {
      for (const byte of buffer) bytes.push(byte);
    },
    writeString(text: string) {
      for (let index = 0; index < text.length; index++) bytes.push(text.charCodeAt(index) & 0xff);
    },
    fill(value: number, length: number) {
      for (let index = 0; index < length; index++) bytes.push(value);
    },
  });
  return Uint8Array.from(bytes);
}

const NO_ROUTINES = { count: 0, at: () => undefined };
const EMPTY = new Uint8Array(0);
const parsed = new WeakMap<Face, ReturnType<Subsetter["create"]>>();

export function subsetCff(face: Face, ids: readonly number[]): Uint8Array {
  const font = parsed.get(face) ?? loadSubsetter<Subsetter>().create(face.file());
  parsed.set(face, font);
  const subset = font.createSubset();
  // The library's charset cannot describe a font of the missing glyph alone.
  subset.glyphs = ids.length > 1 ? [...ids] : [0, 0];
  // The library leaves a byte for each subroutine that it drops, and a CJK font has tens of thousands. Left empty,
  // their offsets repeat, and deflate to nothing. The first stays, since FreeType refuses an index with no data.
  const keepUsed = subset.subsetSubrs.bind(subset);
  subset.subsetSubrs = (all, used) =>
    keepUsed(all, used).map((each, index) => (index === 0 || index in used ? each : EMPTY));
  subset.subsetFontdict = (topDict) => subsetFontDicts(subset, topDict, face);
  subset.createCIDFontdict = subset.subsetFontdict;
  // The library writes this property as the header's offset size, which must be from 1 to 4.
  subset.cff.length = 4;
  const { cff } = subset;
  if (!cff.isCIDFont) {
    cff.getCharString = (id) => {
      const program: Uint8Array = Object.getPrototypeOf(cff).getCharString.call(cff, id);
      const accented = accentArguments(program, { local: NO_ROUTINES, global: NO_ROUTINES });
      return accented ? accentedProgram(face, accented) : program;
    };
  }
  return encodeNow(subset);
}
