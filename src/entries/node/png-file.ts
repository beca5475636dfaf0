// Pixels as a PNG file.

import { promisify } from "node:util";
import { deflate } from "node:zlib";
import { crc32 } from "../../base/checksums.js";
import type { Raster } from "./raster.js";

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value >>> 0);
  return bytes;
}

function chunk(type: string, ...parts: Uint8Array[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([word(body.length - 4), body, word(crc32(body))]);
}

/** Rows are left unfiltered, which packs text on white best. */
export async function pngFile({ width, height, pixels }: Raster, dpi: number): Promise<Uint8Array> {
  const stride = 3 * width;
  const rows = Buffer.alloc((stride + 1) * height);
  for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
  const perMetre = word(Math.round(dpi / 0.0254));
  const file = Buffer.concat([
    SIGNATURE,
    chunk("IHDR", word(width), word(height), Uint8Array.of(8, 2, 0, 0, 0)),
    chunk("pHYs", perMetre, perMetre, Uint8Array.of(1)),
    chunk("IDAT", await promisify(deflate)(rows)),
    chunk("IEND"),
  ]);
  return new Uint8Array(file);
}
