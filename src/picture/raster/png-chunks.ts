// Reads and writes the chunks of a PNG file, and reads its header (ISO 15948, sections 5 and 11.2).

import { concatBytes, concatBytesIfSeveral } from "../../base/bytes.js";
import { crc32 } from "../../base/checksums.js";
import { damagedError, truncatedError, UnusableImageError } from "./bitmap.js";
import { fromLatin1, hasAt, latin1, u8, u32 } from "./bytes.js";

export const PNG_SIGNATURE = "\x89PNG\r\n\x1a\n";

export interface PngHeader {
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

export interface PngChunks {
  readonly header: PngHeader;
  /** All IDAT chunks, which make one zlib stream. */
  readonly stream: Uint8Array;
  /** The first chunk of each other type. As in browsers, chunks after the pixel data are ignored. */
  readonly metadata: ReadonlyMap<string, Uint8Array>;
  /** The chunks that are not ignored, in order, each complete with its length and its CRC. */
  readonly rawChunks: readonly { readonly type: string; readonly bytes: Uint8Array }[];
  /** Whether the file ends before its end chunk. It may still have all its pixels. */
  readonly isCutOff: boolean;
}

type ColorType = Pick<PngHeader, "type" | "channels" | "hasAlpha"> & { readonly depths: readonly number[] };

const COLOR_TYPES: Readonly<Record<number, ColorType>> = {
  0: { type: "gray", channels: 1, hasAlpha: false, depths: [1, 2, 4, 8, 16] },
  2: { type: "rgb", channels: 3, hasAlpha: false, depths: [8, 16] },
  3: { type: "indexed", channels: 1, hasAlpha: false, depths: [1, 2, 4, 8] },
  4: { type: "gray", channels: 2, hasAlpha: true, depths: [8, 16] },
  6: { type: "rgb", channels: 4, hasAlpha: true, depths: [8, 16] },
};

function readHeader(data: Uint8Array | undefined): PngHeader {
  if (data?.length !== 13) throw damagedError("PNG", "it has no header");
  const [columns, rows, depth] = [u32(data, 0), u32(data, 4), u8(data, 8)];
  if (columns === 0 || rows === 0) throw damagedError("PNG", `its size is ${columns} × ${rows} pixels`);
  const color = COLOR_TYPES[u8(data, 9)];
  if (!color?.depths.includes(depth)) throw damagedError("PNG", `there is no colour type ${data[9]} of ${depth} bits`);
  if (data[10] !== 0 || data[11] !== 0 || u8(data, 12) > 1)
    throw damagedError("PNG", "its header names an unknown method");
  const { type, channels, hasAlpha } = color;
  return { columns, rows, depth, type, channels, hasAlpha, interlaced: data[12] === 1 };
}

/** A type that starts with a capital letter marks a critical chunk, without which the picture cannot be read. */
function checkKnown(type: string): void {
  if (type === "CgBI")
    throw new UnusableImageError(
      "The file is Apple's CgBI variant of PNG, made for iOS apps.",
      "export it as a standard PNG.",
    );
  if (/^[A-Z]/.test(type) && !["IHDR", "PLTE", "IDAT", "IEND"].includes(type))
    throw damagedError("PNG", `it needs the unknown chunk "${type}"`);
}

/** The chunks without which the picture would look different, and whose CRC must therefore be right. */
const needsCrc = (type: string) => /^([A-Z]|tRNS)/.test(type);

/** As in viewers, whatever follows the pixel data is ignored, even if the file has no end chunk. */
export function readChunks(file: Uint8Array): PngChunks {
  const parts: Uint8Array[] = [];
  const metadata = new Map<string, Uint8Array>();
  const rawChunks = [];
  let isCutOff = false;
  for (let at = PNG_SIGNATURE.length; !hasAt(file, at + 4, "IEND"); ) {
    const end = at + 8 + u32(file, at);
    const type = latin1(file, at + 4, 4);
    const isChunk = /^[A-Za-z]{4}$/.test(type);
    isCutOff = end + 4 > file.length;
    if (parts.length > 0 && (isCutOff || !isChunk)) break;
    if (isCutOff) throw truncatedError("PNG");
    if (!isChunk) throw damagedError("PNG", `no chunk starts at byte ${at}`);
    const data = file.subarray(at + 8, end);
    if (type === "IDAT" || (parts.length === 0 && !metadata.has(type))) {
      const isSound = crc32(file, at + 4, end) === u32(file, end);
      if (!isSound && needsCrc(type)) throw damagedError("PNG", `its ${type} chunk fails its CRC check`);
      checkKnown(type);
      rawChunks.push({ type, bytes: isSound ? file.subarray(at, end + 4) : writeChunk(type, data) });
      if (type === "IDAT") parts.push(data);
      else metadata.set(type, data);
    }
    at = end + 4;
  }
  const header = readHeader(metadata.get("IHDR"));
  if (parts.length === 0) throw damagedError("PNG", "it has no pixel data");
  return { header, stream: concatBytesIfSeveral(parts), metadata, rawChunks, isCutOff };
}

export function writeChunk(type: string, data: Uint8Array = new Uint8Array()): Uint8Array {
  const chunk = concatBytes([new Uint8Array(4), fromLatin1(type), data, new Uint8Array(4)]);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, data.length);
  view.setUint32(8 + data.length, crc32(chunk, 4, 8 + data.length));
  return chunk;
}
