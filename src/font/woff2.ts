// Unpacks WOFF 2.0: a font's tables in one Brotli stream, with `glyf`, `loca` and `hmtx` usually transformed. fontkit
// reads these files too, but only to draw from: its subsets of them are corrupt, and it cannot make instances of a
// variable one. So they are turned into ordinary tables here.

import { loadBrotli } from "../base/lazy.js";
import {
  COMPONENT,
  type ContourPoint,
  componentSize,
  encodeSimpleGlyph,
  packRecords,
  type RecordReader,
  uint16Bytes,
  xMinOf,
} from "./glyf.js";
import { ByteReader, bytesOf, type FontTables, patchedTable, requireTable, UnusableFontError, viewOf } from "./sfnt.js";
import { checkUnpackedSize } from "./woff.js";

/** A number in one to three bytes. */
function read255UInt16(stream: ByteReader): number {
  const code = stream.u8();
  if (code === 253) return stream.u16();
  return code < 253 ? code : stream.u8() + (code === 255 ? 253 : 506);
}

/** The change in x and y to the next point. The flag gives the signs, the size of each part, and a base to add. */
function readTriplet(flag: number, stream: ByteReader): [x: number, y: number] {
  const signed = (bit: number, size: number) => (flag & bit ? size : -size);
  if (flag < 10) return [0, signed(1, ((flag >> 1) << 8) + stream.u8())];
  if (flag < 20) return [signed(1, (((flag - 10) >> 1) << 8) + stream.u8()), 0];
  let x: number;
  let y: number;
  if (flag < 84) {
    const both = stream.u8();
    x = 1 + ((flag - 20) & 0x30) + (both >> 4);
    y = 1 + (((flag - 20) & 0x0c) << 2) + (both & 0x0f);
  } else if (flag < 120) {
    x = 1 + (Math.floor((flag - 84) / 12) << 8) + stream.u8();
    y = 1 + ((((flag - 84) % 12) >> 2) << 8) + stream.u8();
  } else if (flag < 124) {
    const both = (stream.u16() << 8) | stream.u8();
    x = both >> 12;
    y = both & 0xfff;
  } else {
    x = stream.u16();
    y = stream.u16();
  }
  return [signed(1, x), signed(2, y)];
}

/** How many bytes `readTriplet` reads for a flag. */
const tripletSize = (flag: number) => (flag < 84 ? 1 : flag < 120 ? 2 : flag < 124 ? 3 : 4);

/**
 * Reads the transformed `glyf` table (section 5.1), glyph by glyph. The transform splits the records into seven streams,
 * each with one kind of value, because those compress better.
 */
function openGlyphStreams(table: Uint8Array) {
  const header = new ByteReader(table);
  header.u32();
  const count = header.u16();
  header.u16();
  const sizes = Array.from({ length: 7 }, () => header.u32());
  const nextStream = () => new ByteReader(header.bytes(sizes.shift() ?? 0));
  const [contourCounts, pointCounts, flags, glyphs, composites, boxes, instructions] = [
    nextStream(),
    nextStream(),
    nextStream(),
    nextStream(),
    nextStream(),
    nextStream(),
    nextStream(),
  ];
  const hasBox = boxes.bytes(4 * Math.ceil(count / 32));
  const readInstructions = () => instructions.bytes(read255UInt16(glyphs));

  const readSimpleGlyph = (contourCount: number, box: Uint8Array | undefined) => {
    let x = 0;
    let y = 0;
    const readPoint = (): ContourPoint => {
      const flag = flags.u8();
      const [dx, dy] = readTriplet(flag & 0x7f, glyphs);
      x += dx;
      y += dy;
      return { x, y, onCurve: flag < 0x80 };
    };
    const contours = Array.from({ length: contourCount }, () =>
      Array.from({ length: read255UInt16(pointCounts) }, readPoint),
    );
    return encodeSimpleGlyph(contours, readInstructions(), box);
  };

  const readCompositeGlyph = (box: Uint8Array | undefined) => {
    if (!box) throw new UnusableFontError("it has a composite glyph with no bounds");
    const record = [...uint16Bytes(-1), ...box];
    let hasInstructions = false;
    for (let bits = COMPONENT.moreComponents; bits & COMPONENT.moreComponents; ) {
      bits = composites.u16();
      hasInstructions ||= (bits & COMPONENT.hasInstructions) !== 0;
      record.push(...uint16Bytes(bits), ...composites.bytes(2 + componentSize(bits)));
    }
    const program = hasInstructions ? readInstructions() : undefined;
    return Uint8Array.from(program ? [...record, ...uint16Bytes(program.length), ...program] : record);
  };

  const readBox = (id: number) => ((hasBox[id >> 3] ?? 0) & (0x80 >> (id & 7)) ? boxes.bytes(8) : undefined);

  /** The streams must stand at the start of that glyph. */
  const readGlyph = (id: number) => {
    const contourCount = contourCounts.i16();
    const box = readBox(id);
    if (contourCount === 0) return new Uint8Array(0);
    return contourCount < 0 ? readCompositeGlyph(box) : readSimpleGlyph(contourCount, box);
  };

  /** Passes over a simple glyph, in a fraction of the time that reading it takes. */
  const skipGlyph = (id: number) => {
    const contourCount = contourCounts.i16();
    readBox(id);
    let pointCount = 0;
    for (let contour = 0; contour < contourCount; contour++) pointCount += read255UInt16(pointCounts);
    const pointFlags = flags.bytes(pointCount);
    for (let point = 0; point < pointCount; point++) glyphs.at += tripletSize((pointFlags[point] ?? 0) & 0x7f);
    if (contourCount > 0) readInstructions();
  };

  return { count, readGlyph, skipGlyph, streams: [contourCounts, pointCounts, flags, glyphs, boxes, instructions] };
}

/** The table tags that a directory entry can give by index, four characters each. */
const KNOWN_TAGS =
  "cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOS" +
  "GSUBEBSCJSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvargvarhstyjustlcarmortmorxopbdprop" +
  "trakZapfSilfGlatGlocFeatSill";
const CUSTOM_TAG = 63;

/** A number in one to five bytes, with seven bits in each. */
function readUIntBase128(reader: ByteReader): number {
  let value = 0;
  for (let count = 0; count < 5; count++) {
    const byte = reader.u8();
    value = value * 128 + (byte & 0x7f);
    if (byte < 0x80) return value;
  }
  throw new UnusableFontError("its table directory is damaged");
}

function readDirectoryEntry(reader: ByteReader) {
  const flags = reader.u8();
  const known = flags & CUSTOM_TAG;
  const tag =
    known === CUSTOM_TAG ? String.fromCharCode(...reader.bytes(4)) : KNOWN_TAGS.slice(4 * known, 4 * known + 4);
  const transformed = flags >> 6 !== (tag === "glyf" || tag === "loca" ? 3 : 0);
  const originalLength = readUIntBase128(reader);
  return { tag, transformed, length: transformed ? readUIntBase128(reader) : originalLength };
}

/** The transformed `hmtx` table leaves out left bearings that equal their glyphs' left edges. */
function rebuildHmtx(tables: FontTables, records: readonly Uint8Array[]): DataView {
  const reader = new ByteReader(bytesOf(requireTable(tables, "hmtx")));
  const omitted = reader.u8();
  const advances = Array.from({ length: requireTable(tables, "hhea").getUint16(34) }, () => reader.u16());
  const entries = records.flatMap((record, id) => {
    const advance = advances[id];
    const bearing = omitted & (advance === undefined ? 2 : 1) ? xMinOf(record) : reader.i16();
    return advance === undefined ? uint16Bytes(bearing) : uint16Bytes(advance, bearing);
  });
  return viewOf(Uint8Array.from(entries));
}

/** The tables as they are stored, of which some may be transformed. */
function unpackTables(file: Uint8Array) {
  const reader = new ByteReader(file);
  const header = viewOf(reader.bytes(48));
  if (header.getUint32(4) === 0x74746366)
    throw new UnusableFontError("it is a WOFF2 collection, which must be unpacked first");
  const entries = Array.from({ length: header.getUint16(12) }, () => readDirectoryEntry(reader));
  const size = entries.reduce((sum, entry) => sum + entry.length, 0);
  checkUnpackedSize(size);
  const unpacked = new ByteReader(loadBrotli().decompress(reader.bytes(header.getUint32(20)), size));
  const tables = new Map<string, DataView>();
  for (const { tag, length } of entries) if (length > 0) tables.set(tag, viewOf(unpacked.bytes(length)));

  const isTransformed = (tag: string) => entries.some((entry) => entry.tag === tag && entry.transformed);
  return { tables, isTransformed };
}

export function readWoff2(file: Uint8Array): FontTables {
  const { tables, isTransformed } = unpackTables(file);
  if (!isTransformed("glyf")) return tables;
  const { count, readGlyph } = openGlyphStreams(bytesOf(requireTable(tables, "glyf")));
  const records = Array.from({ length: count }, (_, id) => readGlyph(id));
  if (isTransformed("hmtx")) tables.set("hmtx", rebuildHmtx(tables, records));
  return new Map([...tables, ...packRecords(records), patchedTable(tables, "head", 50, 1)]);
}

/** Rebuilds only the records that are asked for. The font's `glyf` table must be transformed, and have no composites. */
export function readWoff2Records(file: Uint8Array): RecordReader {
  const { count, readGlyph, skipGlyph, streams } = openGlyphStreams(
    bytesOf(requireTable(unpackTables(file).tables, "glyf")),
  );
  const starts = new Uint32Array(count * streams.length);
  for (let id = 0; id < count; id++) {
    streams.forEach((stream, index) => {
      starts[id * streams.length + index] = stream.at;
    });
    skipGlyph(id);
  }
  return (id) => {
    streams.forEach((stream, index) => {
      stream.at = starts[id * streams.length + index] ?? 0;
    });
    return readGlyph(id);
  };
}
