// The Huffman tables of a JPEG file (ITU T.81, B.2.4.2 and annex C).

import { u8 } from "./bytes.js";

/** The data of a segment with the four typical tables of K.3. A Motion JPEG frame uses them without stating them. */
export const TYPICAL_HUFFMAN_TABLES = Uint8Array.from([
  0, 0, 1, 5, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 16, 0, 2, 1, 3, 3, 2, 4, 3,
  5, 5, 4, 4, 0, 0, 1, 125, 1, 2, 3, 0, 4, 17, 5, 18, 33, 49, 65, 6, 19, 81, 97, 7, 34, 113, 20, 50, 129, 145, 161, 8,
  35, 66, 177, 193, 21, 82, 209, 240, 36, 51, 98, 114, 130, 9, 10, 22, 23, 24, 25, 26, 37, 38, 39, 40, 41, 42, 52, 53,
  54, 55, 56, 57, 58, 67, 68, 69, 70, 71, 72, 73, 74, 83, 84, 85, 86, 87, 88, 89, 90, 99, 100, 101, 102, 103, 104, 105,
  106, 115, 116, 117, 118, 119, 120, 121, 122, 131, 132, 133, 134, 135, 136, 137, 138, 146, 147, 148, 149, 150, 151,
  152, 153, 154, 162, 163, 164, 165, 166, 167, 168, 169, 170, 178, 179, 180, 181, 182, 183, 184, 185, 186, 194, 195,
  196, 197, 198, 199, 200, 201, 202, 210, 211, 212, 213, 214, 215, 216, 217, 218, 225, 226, 227, 228, 229, 230, 231,
  232, 233, 234, 241, 242, 243, 244, 245, 246, 247, 248, 249, 250, 1, 0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0,
  1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 17, 0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119, 0, 1, 2, 3, 17, 4, 5, 33, 49,
  6, 18, 65, 81, 7, 97, 113, 19, 34, 50, 129, 8, 20, 66, 145, 161, 177, 193, 9, 35, 51, 82, 240, 21, 98, 114, 209, 10,
  22, 36, 52, 225, 37, 241, 23, 24, 25, 26, 38, 39, 40, 41, 42, 53, 54, 55, 56, 57, 58, 67, 68, 69, 70, 71, 72, 73, 74,
  83, 84, 85, 86, 87, 88, 89, 90, 99, 100, 101, 102, 103, 104, 105, 106, 115, 116, 117, 118, 119, 120, 121, 122, 130,
  131, 132, 133, 134, 135, 136, 137, 138, 146, 147, 148, 149, 150, 151, 152, 153, 154, 162, 163, 164, 165, 166, 167,
  168, 169, 170, 178, 179, 180, 181, 182, 183, 184, 185, 186, 194, 195, 196, 197, 198, 199, 200, 201, 202, 210, 211,
  212, 213, 214, 215, 216, 217, 218, 226, 227, 228, 229, 230, 231, 232, 233, 234, 242, 243, 244, 245, 246, 247, 248,
  249, 250,
]);

/** Added to the number of a table for AC coefficients, which are all but the first of a block. */
export const AC_TABLE = 0x10;

export interface HuffmanTable {
  readonly id: number;
  /** How many codes there are of each length, from 1 to 16. */
  readonly counts: Uint8Array;
  readonly symbols: Uint8Array;
}

/** The tables in a segment's data. The last one has too few counts or symbols if the data is cut off. */
export function* huffmanTablesIn(data: Uint8Array): Generator<HuffmanTable> {
  for (let at = 0; at < data.length; ) {
    const counts = data.subarray(at + 1, at + 17);
    const end = at + 17 + counts.reduce((sum, count) => sum + count, 0);
    yield { id: u8(data, at), counts, symbols: data.subarray(at + 17, end) };
    at = end;
  }
}

export function forEachCode(
  { counts, symbols }: HuffmanTable,
  visit: (symbol: number, code: number, length: number) => void,
): void {
  for (let length = 1, code = 0, index = 0; length <= 16; length++, code *= 2)
    for (let left = u8(counts, length - 1); left > 0; left--) visit(u8(symbols, index++), code++, length);
}

const MAX_CODE_LENGTH = 16;

/** How many codes Huffman's method gives each length, for symbols with these counts, once none is too long (K.2). */
function codesByLength(counts: readonly number[]): number[] {
  // One more symbol takes the code of all ones, which must stay unused.
  const trees = [...counts, 0].map((count) => ({ count, depths: [0] }));
  while (trees.length > 1) {
    const pair = trees.sort((a, b) => b.count - a.count).splice(-2);
    const count = pair.reduce((sum, tree) => sum + tree.count, 0);
    trees.unshift({ count, depths: pair.flatMap(({ depths }) => depths.map((depth) => depth + 1)) });
  }
  const codes = new Array<number>(Math.max(MAX_CODE_LENGTH, counts.length) + 1).fill(0);
  const add = (length: number, change: number) => codes.splice(length, 1, (codes[length] ?? 0) + change);
  for (const depth of trees[0]?.depths ?? []) add(depth, 1);
  for (let length = codes.length - 1; length > MAX_CODE_LENGTH; length--)
    while (codes[length]) {
      // Of two longest codes, one takes their common prefix, and the other shares the place of a shorter code.
      const shorter = codes.findLastIndex((count, each) => count > 0 && each < length - 1);
      add(length, -2);
      add(length - 1, 1);
      add(shorter, -1);
      add(shorter + 1, 2);
    }
  add(codes.findLastIndex(Boolean), -1);
  return codes.slice(1, MAX_CODE_LENGTH + 1);
}

/** The data of a segment with the best tables for a scan. A symbol's count is at 256 times its table's id, plus the symbol. */
export function fittedHuffmanTables(counts: Int32Array): Uint8Array {
  const tables = [0, 1, AC_TABLE, AC_TABLE | 1].flatMap((id) => {
    const used = Array.from(counts.subarray(256 * id, 256 * (id + 1)), (count, symbol) => ({ count, symbol }))
      .filter(({ count }) => count > 0)
      .sort((a, b) => b.count - a.count);
    if (used.length === 0) return [];
    return [id, ...codesByLength(used.map(({ count }) => count)), ...used.map(({ symbol }) => symbol)];
  });
  return Uint8Array.from(tables);
}
