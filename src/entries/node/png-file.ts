// Encodes pixels as a PNG file.

import { promisify } from "node:util";
import { deflate } from "node:zlib";
import { crc32 } from "../../base/checksums.js";
import type { RgbImage } from "./raster.js";

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value >>> 0);
  return bytes;
}

function chunk(type: string, ...parts: Uint8Array[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([uint32(body.length - 4), body, uint32(crc32(body))]);
}

/** Rows are not filtered, because text on white compresses best that way. */
export async function pngFile({ width, height, pixels }: RgbImage, dpi: number): Promise<Uint8Array> {
  const stride = 3 * width;
  const rows = Buffer.alloc((stride + 1) * height);
  for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
  const perMetre = uint32(Math.round(dpi / 0.0254));
  const file = Buffer.concat([
    SIGNATURE,
    chunk("IHDR", uint32(width), uint32(height), Uint8Array.of(8, 2, 0, 0, 0)),
    chunk("pHYs", perMetre, perMetre, Uint8Array.of(1)),
    chunk("IDAT", await promisify(deflate)(rows)),
    chunk("IEND"),
  ]);
  return new Uint8Array(file);
}
