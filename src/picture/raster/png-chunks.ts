// A PNG file's chunks, and its header (ISO 15948, 5 and 11.2).

import { concatBytes, concatBytesIfSeveral } from "../../base/concat-bytes.js";
import { crc32 } from "../../base/crc32.js";
import { cutOff, damaged, Unusable } from "./bitmap.js";
import { fromLatin1, latin1, u8, u32 } from "./bytes.js";

export const PNG_SIGNATURE = "\x89PNG\r\n\x1a\n";

export interface Header {
  readonly columns: number;
  readonly rows: number;
  /** Bits in a sample. */
  readonly depth: number;
  readonly channels: number;
  readonly type: "gray" | "rgb" | "indexed";
  /** Whether the last channel is alpha. */
  readonly hasAlpha: boolean;
  readonly interlaced: boolean;
}

export interface Chunks {
  readonly header: Header;
  /** All IDAT chunks, which make one zlib stream. */
  readonly stream: Uint8Array;
  /** The first of each other type. As in browsers, those after the pixels do not count. */
  readonly others: ReadonlyMap<string, Uint8Array>;
  /** The chunks that count, in order, each with its length and its CRC. */
  readonly wholes: readonly { readonly type: string; readonly bytes: Uint8Array }[];
}

type ColorType = Pick<Header, "type" | "channels" | "hasAlpha"> & { readonly depths: readonly number[] };

const COLOR_TYPES: Readonly<Record<number, ColorType>> = {
  0: { type: "gray", channels: 1, hasAlpha: false, depths: [1, 2, 4, 8, 16] },
  2: { type: "rgb", channels: 3, hasAlpha: false, depths: [8, 16] },
  3: { type: "indexed", channels: 1, hasAlpha: false, depths: [1, 2, 4, 8] },
  4: { type: "gray", channels: 2, hasAlpha: true, depths: [8, 16] },
  6: { type: "rgb", channels: 4, hasAlpha: true, depths: [8, 16] },
};

function readHeader(data: Uint8Array | undefined): Header {
  if (data?.length !== 13) throw damaged("PNG", "it has no header");
  const [columns, rows, depth] = [u32(data, 0), u32(data, 4), u8(data, 8)];
  if (columns === 0 || rows === 0) throw damaged("PNG", `its size is ${columns} × ${rows} pixels`);
  const color = COLOR_TYPES[u8(data, 9)];
  if (!color?.depths.includes(depth)) throw damaged("PNG", `there is no colour type ${data[9]} of ${depth} bits`);
  if (data[10] !== 0 || data[11] !== 0 || u8(data, 12) > 1) throw damaged("PNG", "its header names an unknown method");
  const { type, channels, hasAlpha } = color;
  return { columns, rows, depth, type, channels, hasAlpha, interlaced: data[12] === 1 };
}

/** A capital marks a chunk that the picture cannot be read without. */
function checkKnown(type: string): void {
  if (type === "CgBI")
    throw new Unusable("The file is Apple's CgBI variant of PNG, made for iOS apps.", "export it as a standard PNG.");
  if (/^[A-Z]/.test(type) && !["IHDR", "PLTE", "IDAT", "IEND"].includes(type))
    throw damaged("PNG", `it needs the unknown chunk "${type}"`);
}

/** Whatever follows the last chunk is ignored. */
export function readChunks(file: Uint8Array): Chunks {
  const parts: Uint8Array[] = [];
  const others = new Map<string, Uint8Array>();
  const wholes = [];
  for (let at = PNG_SIGNATURE.length, type = ""; type !== "IEND"; ) {
    const end = at + 8 + u32(file, at);
    if (end + 4 > file.length) throw cutOff("PNG");
    type = latin1(file, at + 4, 4);
    if (!/^[A-Za-z]{4}$/.test(type)) throw damaged("PNG", `no chunk starts at byte ${at}`);
    if (crc32(file, at + 4, end) !== u32(file, end)) throw damaged("PNG", `its ${type} chunk fails its CRC check`);
    checkKnown(type);
    const data = file.subarray(at + 8, end);
    const counts = type === "IDAT" || (parts.length === 0 && !others.has(type));
    if (counts) wholes.push({ type, bytes: file.subarray(at, end + 4) });
    if (type === "IDAT") parts.push(data);
    else if (counts) others.set(type, data);
    at = end + 4;
  }
  const header = readHeader(others.get("IHDR"));
  if (parts.length === 0) throw damaged("PNG", "it has no pixel data");
  return { header, stream: concatBytesIfSeveral(parts), others, wholes };
}

export function writeChunk(type: string, data: Uint8Array = new Uint8Array()): Uint8Array {
  const chunk = concatBytes([new Uint8Array(4), fromLatin1(type), data, new Uint8Array(4)]);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, data.length);
  view.setUint32(8 + data.length, crc32(chunk, 4, 8 + data.length));
  return chunk;
}
