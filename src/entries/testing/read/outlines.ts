// Hashes of a TrueType font's outlines: the same whichever other glyphs the subset holds, and with or without hints.
import { hash } from "./digest.js";

const LONG_ARGUMENTS = 0x01;
const MORE_PARTS = 0x20;
const HAS_HINTS = 0x100;

/** Where a simple glyph's points end, since subsetters pad records differently. */
function endOfPoints(record: Buffer, start: number, points: number): number {
  let at = start;
  let coordinates = 0;
  for (let point = 0; point < points; ) {
    const flags = record.readUInt8(at++);
    const count = flags & 8 ? record.readUInt8(at++) + 1 : 1;
    coordinates += count * ((flags & 2 ? 1 : flags & 16 ? 0 : 2) + (flags & 4 ? 1 : flags & 32 ? 0 : 2));
    point += count;
  }
  return at + coordinates;
}

function hashOf(record: Buffer, outline: (id: number) => string): string {
  const contours = record.length === 0 ? 0 : record.readInt16BE(0);
  if (contours === 0) return "blank";
  if (contours > 0) {
    const hints = 10 + 2 * contours;
    const start = hints + 2 + record.readUInt16BE(hints);
    const end = endOfPoints(record, start, record.readUInt16BE(hints - 2) + 1);
    return hash(record.subarray(0, hints), record.subarray(start, end));
  }
  let sum = "";
  for (let at = 10, flags = MORE_PARTS; flags & MORE_PARTS; ) {
    flags = record.readUInt16BE(at);
    const size = (flags & LONG_ARGUMENTS ? 8 : 6) + (flags & 8 ? 2 : flags & 0x40 ? 4 : flags & 0x80 ? 8 : 0);
    sum = hash(sum, `${flags & ~HAS_HINTS}`, outline(record.readUInt16BE(at + 2)), record.subarray(at + 4, at + size));
    at += size;
  }
  return sum;
}

/** From a glyph's id to its hash, or undefined if the font has no TrueType outlines. */
export function outlinesOf(font: Buffer): ((id: number) => string) | undefined {
  const tables = new Map<string, Buffer>();
  const directoryEnd = font.length < 12 ? 0 : Math.min(font.length, 12 + 16 * font.readUInt16BE(4));
  for (let at = 12; at + 16 <= directoryEnd; at += 16) {
    const start = font.readUInt32BE(at + 8);
    tables.set(font.toString("latin1", at, at + 4), font.subarray(start, start + font.readUInt32BE(at + 12)));
  }
  const [head, loca, glyf] = ["head", "loca", "glyf"].map((tag) => tables.get(tag));
  if (!head || !loca || !glyf || head.length < 52) return undefined;
  const isLong = head.readUInt16BE(50) === 1;
  const startOf = (id: number) => (isLong ? loca.readUInt32BE(4 * id) : 2 * loca.readUInt16BE(2 * id));
  const known = new Map<number, string>();
  const outline = (id: number): string => {
    let found = known.get(id);
    if (found !== undefined) return found;
    known.set(id, "itself");
    try {
      found = `${head.readUInt16BE(18)} ${hashOf(glyf.subarray(startOf(id), startOf(id + 1)), outline)}`;
    } catch {
      // Readers draw the rest of a font that has a broken glyph, so it is no reason to refuse the file.
      found = hash(font, `${id}`);
    }
    known.set(id, found);
    return found;
  };
  return outline;
}
