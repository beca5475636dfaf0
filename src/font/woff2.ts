// WOFF 2.0: a font's tables in one Brotli stream, some of them transformed. fontkit reads these files too, but only
// to draw from: its subsets of them are corrupt, and it cannot vary them. So they become plain tables here.
import { loadBrotli } from "../base/lazy.js";
import { leftOf, packRecords, words } from "./glyph-record.js";
import { Reader } from "./reader.js";
import { bytesOf, patchedTable, requireTable, type Tables, viewOf } from "./sfnt.js";
import { checkUnpackedSize } from "./woff.js";
import { rebuildRecords } from "./woff2-glyphs.js";

/** The tags that the format numbers, four characters each. */
const KNOWN_TAGS =
  "cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOS" +
  "GSUBEBSCJSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvargvarhstyjustlcarmortmorxopbdprop" +
  "trakZapfSilfGlatGlocFeatSill";
const OWN_TAG = 63;

/** The format's UIntBase128. */
function readLength(reader: Reader): number {
  let value = 0;
  for (let count = 0; count < 5; count++) {
    const byte = reader.u8();
    value = value * 128 + (byte & 0x7f);
    if (byte < 0x80) return value;
  }
  throw new Error("its table directory is damaged");
}

function readEntry(reader: Reader) {
  const flags = reader.u8();
  const known = flags & OWN_TAG;
  const tag = known === OWN_TAG ? String.fromCharCode(...reader.bytes(4)) : KNOWN_TAGS.slice(4 * known, 4 * known + 4);
  const transformed = flags >> 6 !== (tag === "glyf" || tag === "loca" ? 3 : 0);
  const plainLength = readLength(reader);
  return { tag, transformed, length: transformed ? readLength(reader) : plainLength };
}

/** The transformed `hmtx` table leaves out left bearings that equal their glyphs' left edges. */
function rebuildWidths(tables: Tables, records: readonly Uint8Array[]): DataView {
  const reader = new Reader(bytesOf(requireTable(tables, "hmtx")));
  const omitted = reader.u8();
  const advances = Array.from({ length: requireTable(tables, "hhea").getUint16(34) }, () => reader.u16());
  const entries = records.flatMap((record, id) => {
    const advance = advances[id];
    const bearing = omitted & (advance === undefined ? 2 : 1) ? leftOf(record) : reader.i16();
    return advance === undefined ? words(bearing) : words(advance, bearing);
  });
  return viewOf(Uint8Array.from(entries));
}

export function readWoff2(file: Uint8Array): Tables {
  const reader = new Reader(file);
  const header = viewOf(reader.bytes(48));
  if (header.getUint32(4) === 0x74746366) throw new Error("it is a WOFF2 collection, which must be unpacked first");
  const entries = Array.from({ length: header.getUint16(12) }, () => readEntry(reader));
  const size = entries.reduce((sum, entry) => sum + entry.length, 0);
  checkUnpackedSize(size);
  const unpacked = new Reader(loadBrotli().decompress(reader.bytes(header.getUint32(20)), size));
  const tables = new Map<string, DataView>();
  for (const { tag, length } of entries) if (length > 0) tables.set(tag, viewOf(unpacked.bytes(length)));

  const isTransformed = (tag: string) => entries.some((entry) => entry.tag === tag && entry.transformed);
  if (!isTransformed("glyf")) return tables;
  const records = rebuildRecords(bytesOf(requireTable(tables, "glyf")));
  if (isTransformed("hmtx")) tables.set("hmtx", rebuildWidths(tables, records));
  return new Map([...tables, ...packRecords(records), patchedTable(tables, "head", 50, 1)]);
}
