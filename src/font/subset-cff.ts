// Makes the subset of a CFF (PostScript-flavoured) font with @pdf-lib/fontkit. The library's types do not cover the
// parts that are used here, and its subsetter has several faults. Each is worked around below by replacing a method.

import { loadSubsetter } from "../base/lazy.js";
import { buildAccentedCharstring, charstringWidth, readAccentArguments } from "./cff-charstrings.js";
import type { Face } from "./face.js";

/**
 * A subset can hold 256 font dictionaries. Past this many, none is added just to correct a width, which leaves room for
 * the font's own.
 */
const MAX_DICTS = 200;

/** Where a subroutine is in the font's file. */
interface SubroutineLocation {
  readonly offset: number;
  readonly length: number;
}

interface FontDict<Subroutine = SubroutineLocation> {
  FontName?: unknown;
  Private?: { Subrs?: readonly Subroutine[] | null; defaultWidthX?: number; nominalWidthX?: number };
}

interface TopDict<Subroutine = unknown> extends FontDict<Subroutine> {
  FDArray: FontDict<Subroutine>[];
  FDSelect: unknown;
}

/** The parts of the library that are used here. */
interface CffSubset {
  glyphs: number[];
  readonly font: { getGlyph(id: number): { readonly path: unknown; readonly _usedSubrs?: object } };
  readonly cff: {
    length: number;
    readonly isCIDFont: boolean;
    readonly topDict: TopDict<SubroutineLocation>;
    readonly globalSubrIndex: readonly SubroutineLocation[];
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
  create(file: Uint8Array): { createSubset(): CffSubset };
}

/** A glyph's width in the `hmtx` table, which layout uses, less the width that its charstring states. */
function widthDifference({ cff }: CffSubset, id: number, { Private = {} }: FontDict, face: Face): number {
  const toIndex = (locations: readonly SubroutineLocation[] = []) => ({
    count: locations.length,
    at(index: number) {
      const location = locations[index];
      return location && cff.stream.buffer.subarray(location.offset, location.offset + location.length);
    },
  });
  const subroutines = { local: toIndex(Private.Subrs ?? undefined), global: toIndex(cff.globalSubrIndex) };
  const width = charstringWidth(
    cff.getCharString(id),
    subroutines,
    Private.defaultWidthX ?? 0,
    Private.nominalWidthX ?? 0,
  );
  return width === undefined ? 0 : Math.round(face.advanceOf(id) - width);
}

/**
 * Assigns each glyph its font dictionary. The library would assign the one that it read last, and not the glyph's own.
 *
 * PDF/A also requires a glyph's two widths to agree, and those of the space in Noto Sans CJK do not. Such a glyph gets
 * a copy of its dictionary, whose default and nominal widths make up the difference.
 */
function subsetFontDicts(subset: CffSubset, topDict: TopDict, face: Face): void {
  const { cff } = subset;
  const used = new Map<string, { index: number; dict: FontDict; difference: number; subroutines: object }>();
  const selected = subset.glyphs.map((id) => {
    const original = cff.isCIDFont ? (cff.fdForGlyph(id) ?? 0) : 0;
    const dict = (cff.isCIDFont && cff.topDict.FDArray[original]) || { Private: cff.topDict.Private ?? {} };
    const difference = used.size < MAX_DICTS ? widthDifference(subset, id, dict, face) : 0;
    const entry = used.get(`${original} ${difference}`) ?? { index: used.size, dict, difference, subroutines: {} };
    used.set(`${original} ${difference}`, entry);
    // The glyphs' paths were read before this is called, which is what records their subroutines.
    Object.assign(entry.subroutines, subset.font.getGlyph(id)._usedSubrs);
    return entry.index;
  });
  topDict.FDSelect = { version: 0, fds: selected };
  topDict.FDArray = Array.from(used.values(), ({ dict: { FontName: _, ...dict }, difference, subroutines }) => {
    const { Subrs, defaultWidthX = 0, nominalWidthX = 0 } = dict.Private ?? {};
    const widths = { defaultWidthX: defaultWidthX + difference, nominalWidthX: nominalWidthX + difference };
    return { ...dict, Private: { ...dict.Private, ...widths, Subrs: Subrs && subset.subsetSubrs(Subrs, subroutines) } };
  });
}

/** Runs the library's encoder synchronously. It expects a stream, but calls only these methods. */
function encodeSync(subset: CffSubset): Uint8Array {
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

const NO_SUBROUTINES = { count: 0, at: () => undefined };
const EMPTY = new Uint8Array(0);
const parsedFonts = new WeakMap<Face, ReturnType<Subsetter["create"]>>();

export function subsetCff(face: Face, ids: readonly number[]): Uint8Array {
  const font = parsedFonts.get(face) ?? loadSubsetter<Subsetter>().create(face.file());
  parsedFonts.set(face, font);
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
      const charstring: Uint8Array = Object.getPrototypeOf(cff).getCharString.call(cff, id);
      const accentArguments = readAccentArguments(charstring, { local: NO_SUBROUTINES, global: NO_SUBROUTINES });
      return accentArguments ? buildAccentedCharstring(face, accentArguments) : charstring;
    };
  }
  return encodeSync(subset);
}
