// Hashes the outlines of a TrueType font. A glyph has the same hash whichever other glyphs the subset holds, and with
// or without hinting instructions.
import { hash } from "./object-hash.js";

// The flags of a point in a simple glyph.
const X_SHORT_VECTOR = 0x02;
const Y_SHORT_VECTOR = 0x04;
const REPEAT_FLAG = 0x08;
const X_IS_SAME = 0x10;
const Y_IS_SAME = 0x20;

// The flags of a component in a composite glyph.
const ARG_1_AND_2_ARE_WORDS = 0x01;
const WE_HAVE_A_SCALE = 0x08;
const MORE_COMPONENTS = 0x20;
const WE_HAVE_AN_X_AND_Y_SCALE = 0x40;
const WE_HAVE_A_TWO_BY_TWO = 0x80;
const WE_HAVE_INSTRUCTIONS = 0x100;

/** Finds the end of a simple glyph's points. The padding after it is not hashed, because subsetters pad differently. */
function endOfPoints(record: Buffer, start: number, points: number): number {
  let at = start;
  let coordinates = 0;
  for (let point = 0; point < points; ) {
    const flags = record.readUInt8(at++);
    const count = flags & REPEAT_FLAG ? record.readUInt8(at++) + 1 : 1;
    const xBytes = flags & X_SHORT_VECTOR ? 1 : flags & X_IS_SAME ? 0 : 2;
    const yBytes = flags & Y_SHORT_VECTOR ? 1 : flags & Y_IS_SAME ? 0 : 2;
    coordinates += count * (xBytes + yBytes);
    point += count;
  }
  return at + coordinates;
}

function hashGlyph(record: Buffer, outline: (id: number) => string): string {
  const contours = record.length === 0 ? 0 : record.readInt16BE(0);
  if (contours === 0) return "blank";
  if (contours > 0) {
    const hints = 10 + 2 * contours;
    const start = hints + 2 + record.readUInt16BE(hints);
    const end = endOfPoints(record, start, record.readUInt16BE(hints - 2) + 1);
    return hash(record.subarray(0, hints), record.subarray(start, end));
  }
  let sum = "";
  for (let at = 10, flags = MORE_COMPONENTS; flags & MORE_COMPONENTS; ) {
    flags = record.readUInt16BE(at);
    const scaleBytes =
      flags & WE_HAVE_A_SCALE ? 2 : flags & WE_HAVE_AN_X_AND_Y_SCALE ? 4 : flags & WE_HAVE_A_TWO_BY_TWO ? 8 : 0;
    const size = (flags & ARG_1_AND_2_ARE_WORDS ? 8 : 6) + scaleBytes;
    sum = hash(
      sum,
      `${flags & ~WE_HAVE_INSTRUCTIONS}`,
      outline(record.readUInt16BE(at + 2)),
      record.subarray(at + 4, at + size),
    );
    at += size;
  }
  return sum;
}

/** Returns a function from a glyph's id to its hash, or undefined if the font has no TrueType outlines. */
export function createOutlineHasher(font: Buffer): ((id: number) => string) | undefined {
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
    // This placeholder ends the recursion if a composite glyph contains itself.
    known.set(id, "itself");
    try {
      found = `${head.readUInt16BE(18)} ${hashGlyph(glyf.subarray(startOf(id), startOf(id + 1)), outline)}`;
    } catch {
      // Readers draw the rest of a font that has a broken glyph, so it is no reason to refuse the file.
      found = hash(font, `${id}`);
    }
    known.set(id, found);
    return found;
  };
  return outline;
}
